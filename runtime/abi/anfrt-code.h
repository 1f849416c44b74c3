/* The vocabulary of the emitted C: calls, forcing, allocation and updates. The macros use the `sp`
   and `hp` of the function that they stand in. A program defines ANF_INCREMENTAL or
   ANF_NO_BLACK_HOLES before it includes anfrt.h. */
#ifndef ANFRT_CODE_H
#define ANFRT_CODE_H

#include "anfrt-layout.h"

#define ANF_UNUSED __attribute__((unused))
#define ANF_COLD __attribute__((cold))

#define ANF_CODE(name)                                                                             \
    ANF_STANDS_ALONE AnfResult name(ANF_UNUSED AnfValue *sp, ANF_UNUSED AnfValue *hp,              \
                                    ANF_UNUSED AnfValue a, ANF_UNUSED AnfValue b,                  \
                                    ANF_UNUSED AnfValue c, ANF_UNUSED AnfValue d)
#define ANF_ENTRY(name)                                                                            \
    ANF_STANDS_ALONE AnfResult name(ANF_UNUSED AnfValue *sp, ANF_UNUSED AnfValue *hp,              \
                                    ANF_UNUSED AnfValue thunk)

/* The heap pointer, while a primitive runs and when the program ends. */
extern AnfValue *anf_hp;

/* Raises what the last primitive noted. */
ANF_COLD _Noreturn void anf_raise_failure(AnfValue *sp, AnfValue *hp, uint32_t site);
/* Runs a primitive that is known to fail on these operands, and raises its error. */
ANF_COLD _Noreturn void anf_primitive_fails(AnfValue *sp, AnfValue *hp, AnfValue first,
                                            AnfValue second, AnfPrimitive *primitive,
                                            uint32_t site);
/* `record` is NULL for a pair. */
ANF_COLD _Noreturn void anf_wrong_shape(AnfValue *sp, AnfValue *hp, AnfValue value,
                                        const AnfInfo *record, uint32_t site);
ANF_COLD _Noreturn void anf_stack_overflow(AnfValue *sp);
ANF_COLD _Noreturn void anf_dead_operand(AnfValue *sp, AnfValue dead, uint32_t site);

/* Runs the primitive `d` on a, b and c, collecting if it asks. Its site is its caller's frame's. */
AnfCode anf_run_primitive;
/* The same, for one that reads or writes, which an early evaluation must not do. */
AnfCode anf_run_effect;
/* Calls the closure `a` on the list `b`. The site is `d`. */
AnfCode anf_apply_list;
/* Forces `a` under a handler, and leaves whether it raised in extra[0]. */
AnfCode anf_catch;
/* Forces `a` in tail position: see Note [Thunks that take another's value]. */
AnfCode anf_force_last;
/* The code for a call that the closure's own code cannot take as it stands. */
AnfCode *anf_adapt_call(uint32_t argument_count, uint32_t site);
/* Updates the thunk in sp[0], whose state is in sp[1], with a value or another thunk. */
AnfEntry anf_update;

/* Calls anf_return_barrier for a frame of `count` slots. The result passes through, so that the
   caller needs no register that is saved across calls, and no larger C frame. */
AnfResult anf_return_to(AnfValue *slots, size_t count, AnfResult result);

/* Note [Two stacks in one]
   The frames grow up and the C stack grows down in one region, so one comparison guards both, and
   one cap covers both. The margin is for the collector and libc, which run on the same C stack. */
enum { ANF_STACK_MARGIN = 256 << 10 };

ANF_INLINE AnfValue anf_c_stack(void) {
    AnfValue top;
#if defined(__x86_64__)
    __asm__("mov %%rsp, %0" : "=r"(top));
#elif defined(__aarch64__)
    __asm__("mov %0, sp" : "=r"(top));
#else
    top = (AnfValue)__builtin_frame_address(0);
#endif
    return top;
}

#define ANF_CHECK_STACK(slots)                                                                     \
    if (ANF_UNLIKELY((AnfValue)(sp + (slots)) + ANF_STACK_MARGIN > anf_c_stack()))                 \
    anf_stack_overflow(sp)

/* A thunk checks before it starts, and so can wait: an early evaluation has a wider margin. */
extern AnfValue anf_stack_margin;
AnfEntry anf_enter_deep;
#define ANF_CHECK_DEPTH()                                                                          \
    if (ANF_UNLIKELY((AnfValue)sp + anf_stack_margin > anf_c_stack()))                             \
    ANF_TAIL return anf_enter_deep(sp, hp, thunk)

/* A loop that allocates nothing calls anf_collect when this holds, so that an early evaluation of
   it can be stopped. Only such an evaluation counts. */
extern bool anf_is_early;
extern int64_t anf_fuel;
#define ANF_LACKS_FUEL() (ANF_UNLIKELY(anf_is_early) && ANF_UNLIKELY(--anf_fuel < 0))

#ifdef ANF_INCREMENTAL
#define ANF_LOAD(slot)                                                                             \
    (ANF_UNLIKELY(anf_range_has(&anf_from_space, slot)) ? anf_read_barrier(&(slot)) : (slot))
#define ANF_RETURNED(slots, count, result)                                                         \
    (ANF_UNLIKELY((AnfValue)(slots) < (AnfValue)anf_unscanned)                                     \
         ? anf_return_to(slots, count, result)                                                     \
         : (result))
#define ANF_ENTERED(thunk) (anf_from_space.bytes ? anf_enter_barrier(thunk) : (void)0)
#else
#define ANF_LOAD(slot) (slot)
#define ANF_RETURNED(slots, count, result) (result)
#define ANF_ENTERED(thunk) ((void)0)
#endif

#define ANF_CHECK_LIVE(value, site)                                                                \
    if (ANF_UNLIKELY(anf_has_byte(value, ANF_DEAD_BYTE)))                                          \
    anf_dead_operand(sp, value, site)

#define ANF_CAR(pair) ANF_LOAD(anf_pair_words(pair)[0])
#define ANF_CDR(pair) ANF_LOAD(anf_pair_words(pair)[1])
#define ANF_FIELD(object, index) ANF_LOAD(anf_object_words(object)[1 + (index)])
#define ANF_VARIABLE(thunk, index) ANF_LOAD(anf_thunk_words(thunk)[1 + (index)])

#define ANF_PAIR_AT(address) ((AnfValue)(address) + ANF_PAIR_TAG)
#define ANF_OBJECT_AT(address) ((AnfValue)(address) + ANF_OBJECT_TAG)
#define ANF_THUNK_AT(address) ((AnfValue)(address))

/* The type of a string literal. */
#define ANF_STRING_OF(Unit, units)                                                                 \
    struct {                                                                                       \
        const AnfInfo *info;                                                                       \
        size_t length;                                                                             \
        Unit text[units];                                                                          \
    }

#define ANF_BOX(result, cell, info, bits)                                                          \
    ((cell)[0] = (AnfValue)(info), (cell)[1] = (bits), (result) = ANF_OBJECT_AT(cell))

#define ANF_HAS_INFO(value, info) (anf_is_object(value) && anf_object_info(value) == (info))

ANF_INLINE bool anf_has_info(AnfValue value, const AnfInfo *info) {
    return ANF_HAS_INFO(value, info);
}

/* Replaces an evaluated thunk by its value. True if what is left has to be entered. */
#define ANF_IS_SUSPENDED(value)                                                                    \
    (anf_is_thunk(value) &&                                                                        \
     (anf_thunk_info(value) != &anf_evaluated_info || ((value) = ANF_VARIABLE(value, 0), false)))

/* Each of these first completes a frame of `slots`, which the caller has filled in. */
#define ANF_ENTER(forced, slots, frame)                                                            \
    do {                                                                                           \
        sp[slots] = (AnfValue)(frame);                                                             \
        AnfResult entered = anf_thunk_info(forced)->enter(sp + (slots) + 1, hp, forced);           \
        entered = ANF_RETURNED(sp, slots, entered);                                                \
        (forced) = entered.value, hp = entered.hp;                                                 \
    } while (0)

/* An argument may be in the slot that the descriptor takes, so all are read first. */
#define ANF_CALL(result, slots, frame, code, first, second, third, fourth)                         \
    do {                                                                                           \
        AnfCode *callee = code;                                                                    \
        AnfValue to_a = (first), to_b = (second), to_c = (third), to_d = (fourth);                 \
        sp[slots] = (AnfValue)(frame);                                                             \
        AnfResult called = callee(sp + (slots) + 1, hp, to_a, to_b, to_c, to_d);                   \
        called = ANF_RETURNED(sp, slots, called);                                                  \
        (result) = called.value, hp = called.hp;                                                   \
    } while (0)

#define ANF_HEAP_LACKS(words) ANF_UNLIKELY((AnfValue)(hp + (words)) > (AnfValue)anf_heap_limit)
#define ANF_COLLECT(words, slots, frame)                                                           \
    (sp[slots] = (AnfValue)(frame), hp = anf_collect(sp + (slots) + 1, hp, words),                 \
     hp = ANF_RETURNED(sp, slots, ((AnfResult){0, hp})).hp)

#define ANF_TAIL_CALL(code, first, second, third, fourth)                                          \
    ANF_TAIL return (code)(sp, hp, first, second, third, fourth)
#define ANF_RETURN(result)                                                                         \
    return (AnfResult) {                                                                           \
        result, hp                                                                                 \
    }

ANF_INLINE AnfCode *anf_code_for(AnfValue closure, uint32_t argument_count, uint32_t site) {
    if (ANF_LIKELY(anf_is_object(closure) &&
                   anf_object_info(closure)->call_key == argument_count + 1)) {
        return anf_object_info(closure)->code;
    }
    return anf_adapt_call(argument_count, site);
}

/* The thunk's variables have been read. From here on the code may treat itself as a function. */
#ifdef ANF_NO_BLACK_HOLES
#define ANF_BEGIN_THUNK() (sp[0] = thunk, sp[1] = (AnfValue)&anf_keeping_update_frame, sp += 2)
#else
#define ANF_BEGIN_THUNK()                                                                          \
    (anf_thunk_words(thunk)[0] = (AnfValue)&anf_black_hole_info, sp[0] = thunk,                    \
     sp[1] = (AnfValue)&anf_update_frame, sp += 2)
#endif

/* A tail call of a thunk's own code has to come back for the update. */
#define ANF_LAST_CALL(result, code, first, second, third, fourth)                                  \
    do {                                                                                           \
        AnfResult called = (code)(sp, hp, first, second, third, fourth);                           \
        (result) = called.value, hp = called.hp;                                                   \
    } while (0)

#define ANF_END_THUNK(result, may_be_thunk, state)                                                 \
    do {                                                                                           \
        sp -= 2;                                                                                   \
        AnfResult ended = {result, hp};                                                            \
        ended = ANF_RETURNED(sp, 1, ended);                                                        \
        hp = ended.hp;                                                                             \
        if (ANF_UNLIKELY(((may_be_thunk) && anf_is_thunk(ended.value)) ||                          \
                         !anf_range_has(&anf_young, sp[0]))) {                                     \
            sp[1] = state;                                                                         \
            ANF_TAIL return anf_update(sp, hp, ended.value);                                       \
        }                                                                                          \
        thunk = sp[0];                                                                             \
        anf_thunk_words(thunk)[0] = (AnfValue)&anf_evaluated_info;                                 \
        anf_thunk_words(thunk)[1] = ended.value;                                                   \
        return ended;                                                                              \
    } while (0)

#endif

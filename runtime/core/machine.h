/* What the parts of the runtime share: the program, its stack, evaluation and failure. */
#ifndef RUNTIME_MACHINE_H
#define RUNTIME_MACHINE_H

#include "runtime/abi/anfrt.h"
#include "runtime/core/watcher.h"

#define ANF_PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

enum { ANF_EXIT_ERROR = 1, ANF_EXIT_USAGE = 2, ANF_EXIT_LIMIT = 3 };

extern const AnfProgram *anf_program;

/* The current stack of frames starts here: see Note [Frames]. */
extern AnfValue *anf_stack_base;
/* The most bytes of frames that the stack has held. */
size_t anf_stack_peak(void);
/* Returns to the system the pages that a deep recursion has left unused above `sp`. */
void anf_stack_release(AnfValue *sp);
/* Ends the program if the stack has no room for another small frame. */
void anf_stack_check(AnfValue *sp);

/* Frames for the runtime's own C code: that many slots, each in ANF_STATE_EVERYTHING. */
enum { ANF_LARGEST_PLAIN_FRAME = 4 };
extern const AnfFrame anf_plain_frames[ANF_LARGEST_PLAIN_FRAME + 1];

/* Loads a value from a cell, whichever collector is running. */
ANF_INLINE AnfValue anf_load(AnfValue *slot) {
    return ANF_UNLIKELY(anf_range_has(&anf_from_space, *slot)) ? anf_read_barrier(slot) : *slot;
}

/* Pushes a plain frame, and gives the new sp. */
ANF_INLINE AnfValue *anf_push(AnfValue *sp, const AnfValue *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        sp[i] = values[i];
    }
    sp[count] = (AnfValue)&anf_plain_frames[count];
    return sp + count + 1;
}

/* An operand that a primitive does not take is 0, which is no value. */
ANF_INLINE AnfValue *anf_push_operands(AnfValue *sp, AnfValue a, AnfValue b, AnfValue c) {
    return anf_push(sp, (AnfValue[]){a ? a : ANF_NIL, b ? b : ANF_NIL, c ? c : ANF_NIL}, 3);
}

/* The descriptor of a frame of one slot, in that state. */
const AnfFrame *anf_frame_in(AnfState state);

ANF_INLINE AnfValue *anf_push_in(AnfValue *sp, AnfValue value, AnfState state) {
    sp[0] = value;
    sp[1] = (AnfValue)anf_frame_in(state);
    return sp + 2;
}

/* Pops a frame of `count` slots, and gives the new sp, which is where those slots are. */
ANF_INLINE AnfValue *anf_pop(AnfValue *sp, size_t count) {
    if (ANF_UNLIKELY((AnfValue)sp <= (AnfValue)anf_unscanned)) {
        anf_return_barrier(sp);
    }
    return sp - count - 1;
}

ANF_INLINE bool anf_is_update_frame(const AnfFrame *frame) {
    return frame == &anf_update_frame || frame == &anf_keeping_update_frame;
}

/* Passes through the thunks that have a value. Gives a thunk if there is none yet. */
ANF_INLINE AnfValue anf_follow(AnfValue value) {
    while (anf_is_thunk(value) && (anf_thunk_info(value) == &anf_evaluated_info ||
                                   anf_thunk_info(value) == &anf_alias_info)) {
        value = anf_load(anf_thunk_words(value) + 1);
    }
    return value;
}

/* The fields of a pair, past any thunks that have a value. */
ANF_INLINE AnfValue anf_first(AnfValue pair) {
    return anf_follow(anf_load(anf_pair_words(pair)));
}

ANF_INLINE AnfValue anf_rest(AnfValue pair) {
    return anf_follow(anf_load(anf_pair_words(anf_used(pair)) + 1));
}

/* Brent's test for a circular list, at each of its pairs in turn. `mark` starts as no pair. */
ANF_INLINE bool anf_comes_round(AnfValue pair, size_t index, AnfValue *mark) {
    bool is_again = pair == *mark;
    *mark = index & (index - 1) ? *mark : pair;
    return is_again;
}

/* Of a list whose spine is evaluated. False, after noting an error, if it does not end in (). */
bool anf_list_length(AnfValue list, size_t *length);

/* Evaluates any value. It may collect and raise. Under --verify it stops at a dead reference. */
AnfResult anf_force(AnfValue *sp, AnfValue *hp, AnfValue value);

/* Parks an early evaluation until the program itself resumes it, and gives the new hp. Leaves the
   operands in sp[0] to sp[2]. */
AnfValue *anf_wait_until_needed(AnfValue *sp, AnfValue *hp, AnfValue a, AnfValue b, AnfValue c);
/* Comes first in a forcing primitive that has an effect. */
#define ANF_WAIT_UNTIL_NEEDED(a, b, c)                                                             \
    if (ANF_UNLIKELY(anf_is_early))                                                                \
    hp = anf_wait_until_needed(sp, hp, a, b, c), (a) = sp[0], (b) = sp[1], (c) = sp[2]

/* Why the last primitive gave ANF_FAILED. Each of these notes a reason and gives ANF_FAILED. A
   primitive that forces goes on to anf_raise_failure. */
AnfValue anf_fail(const char *format, ...) ANF_PRINTF_LIKE(1, 2);
AnfValue anf_fail_as(AnfErrorKind kind, const char *format, ...) ANF_PRINTF_LIKE(2, 3);
/* "expected <what>, got <the value>", as in anf_expected("a pair", value). */
AnfValue anf_expected(const char *what, AnfValue got);
/* The same where only an immediate integer will do, so that a large one is not called no integer.
 */
AnfValue anf_expected_small(const char *what, AnfValue got);
/* Takes what one of those gave, and marks the error as one that unbounded integers would avoid. */
AnfValue anf_as_overflow(AnfValue failed);
/* What a unit of anf_fuel costs, beside allocating a word. */
enum { ANF_POLL_WORK = 4 };
/* Tells early evaluation of a step that takes about as long as allocating `work` words. */
ANF_INLINE void anf_charge(uint64_t work) {
    anf_fuel -= anf_is_early ? (int64_t)(work / ANF_POLL_WORK) : 0;
}
/* The same, for a primitive that may allocate. False if an early evaluation must wait first: the
   primitive then gives ANF_FAILED, and is run again. */
bool anf_affords(uint64_t work);
/* Asks for room for a cell of `words`. anf_allocate calls it. */
AnfValue anf_need_room(size_t words);

/* Flushes the output, prints the message and the innermost frames (none if `sp` is NULL), reports
   the statistics, and exits. */
_Noreturn void anf_die(AnfValue *sp, int code, const char *format, ...) ANF_PRINTF_LIKE(3, 4);
/* Flushes the output, reports the statistics, and exits. */
_Noreturn void anf_exit(int code);

#endif

/* Note [Compact code]
   The C compiler's time goes on branches, and on the variables that must be saved around them. So
   code that runs once, code that can only fail, and all code at -O1, calls these in place of the
   macros that they wrap, and keeps its variables in the frame. Each takes the frame's start, and a
   descriptor that says how long it is. They are static because the macros depend on the collector.
 */
#ifndef ANFRT_COMPACT_H
#define ANFRT_COMPACT_H

#include "anfrt-fast.h"

/* Spares gcc the passes that only make a function faster. Before version 12, the attribute would
   also undo the flags that tail calls and floats depend on. */
#if defined(ANF_BUILT_BY_DRIVER) && !defined(__clang__) && __GNUC__ >= 12
#define ANF_SELDOM_RUN                                                                             \
    __attribute__((optimize("no-tree-dominator-opts,no-thread-jumps,no-tree-forwprop,no-tree-ccp," \
                            "no-forward-propagate,no-if-conversion,no-if-conversion2,no-dce,"      \
                            "no-ssa-phiopt,no-cprop-registers,no-reorder-blocks,no-shrink-wrap,"   \
                            "no-combine-stack-adjustments,no-compare-elim,no-split-wide-types,"    \
                            "no-guess-branch-probability,no-peephole2,optimize-sibling-calls,"     \
                            "no-strict-aliasing")))
#else
#define ANF_SELDOM_RUN
#endif

#define ANF_OUT_OF_LINE static ANF_UNUSED __attribute__((noinline))

ANF_OUT_OF_LINE AnfResult anf_compact_force(AnfValue *sp, AnfValue *hp, AnfValue value,
                                            const AnfFrame *frame) {
    if (ANF_IS_SUSPENDED(value)) {
        ANF_ENTER(value, frame->slots.count, frame);
    }
    ANF_RETURN(value);
}

#define ANF_TAKE(result, call)                                                                     \
    do {                                                                                           \
        AnfResult taken = call;                                                                    \
        (result) = taken.value, hp = taken.hp;                                                     \
    } while (0)

#define ANF_FORCE(result, thunk, slots, frame)                                                     \
    ANF_TAKE(result, anf_compact_force(sp, hp, thunk, frame))

ANF_OUT_OF_LINE AnfValue *anf_compact_reserve(AnfValue *sp, AnfValue *hp, size_t words,
                                              const AnfFrame *frame) {
    if (ANF_HEAP_LACKS(words)) {
        ANF_COLLECT(words, frame->slots.count, frame);
    }
    return hp;
}

#define ANF_RESERVE(words, slots, frame) (hp = anf_compact_reserve(sp, hp, words, frame))

/* For a primitive that does not allocate. */
ANF_OUT_OF_LINE AnfValue anf_compact_primitive(AnfValue *sp, AnfValue *hp, AnfValue first,
                                               AnfValue second, AnfPrimitive *primitive,
                                               uint32_t site) {
    AnfValue result = primitive(first, second, 0);
    if (ANF_UNLIKELY(result == ANF_FAILED)) {
        anf_raise_failure(sp, hp, site);
    }
    return result;
}

/* `record` is NULL for a pair. */
ANF_OUT_OF_LINE void anf_compact_shape(AnfValue *sp, AnfValue *hp, AnfValue value,
                                       const AnfInfo *record, uint32_t site) {
    if (record ? !ANF_HAS_INFO(value, record) : !anf_is_pair(value)) {
        anf_wrong_shape(sp, hp, value, record, site);
    }
}

ANF_OUT_OF_LINE void anf_compact_check_stack(AnfValue *sp) {
    ANF_CHECK_STACK(0);
}

/* A compact thunk has no code of its own. Its info's `row` is that of its function in a table. */
typedef struct {
    AnfCode *code;
    AnfState result;
} AnfCompactThunk;

#define ANF_COMPACT_ENTRY(name, table, extra)                                                      \
    static ANF_ENTRY(name) {                                                                       \
        ANF_CHECK_DEPTH();                                                                         \
        ANF_ENTERED(thunk);                                                                        \
        const AnfInfo *info = anf_thunk_info(thunk);                                               \
        const AnfCompactThunk *function = &(table)[info->row];                                     \
        AnfValue a = 0 < info->size ? ANF_VARIABLE(thunk, 0) : 0;                                  \
        AnfValue b = 1 < info->size ? ANF_VARIABLE(thunk, 1) : 0;                                  \
        AnfValue c = 2 < info->size ? ANF_VARIABLE(thunk, 2) : 0;                                  \
        AnfValue d = 3 < info->size ? ANF_VARIABLE(thunk, 3) : 0;                                  \
        for (uint32_t i = ANF_REGISTER_ARGUMENTS; i < info->size; i++) {                           \
            (extra)[i - ANF_REGISTER_ARGUMENTS] = ANF_VARIABLE(thunk, i);                          \
        }                                                                                          \
        ANF_BEGIN_THUNK();                                                                         \
        ANF_LAST_CALL(a, function->code, a, b, c, d);                                              \
        ANF_END_THUNK(a, true, function->result);                                                  \
    }

#endif

/* What the parts of the runtime share: the program, its stack, evaluation and failure. */
#ifndef RUNTIME_MACHINE_H
#define RUNTIME_MACHINE_H

#include "runtime/anfrt.h"
#include "runtime/watcher.h"

#define ANF_PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

enum { ANF_EXIT_ERROR = 1, ANF_EXIT_USAGE = 2, ANF_EXIT_LIMIT = 3 };

extern const AnfProgram *anf_program;

/* The stack of frames starts here: see Note [Frames]. */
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

/* Of a list whose spine is evaluated. False, after noting an error, if it does not end in (). */
bool anf_list_length(AnfValue list, size_t *length);

/* Evaluates any value. It may collect and raise. Under --verify it stops at a dead reference. */
AnfResult anf_force(AnfValue *sp, AnfValue *hp, AnfValue value);

/* Why the last primitive gave ANF_FAILED. Each of these notes a reason and gives ANF_FAILED. A
   primitive that forces goes on to anf_raise_failure. */
AnfValue anf_fail(const char *format, ...) ANF_PRINTF_LIKE(1, 2);
AnfValue anf_fail_as(AnfErrorKind kind, const char *format, ...) ANF_PRINTF_LIKE(2, 3);
/* "expected <what>, got <the value>", as in anf_expected("a pair", value). */
AnfValue anf_expected(const char *what, AnfValue got);
/* Asks for room for a cell of `words`. anf_allocate calls it. */
AnfValue anf_need_room(size_t words);

/* Flushes the output, prints the message and the innermost frames (none if `sp` is NULL), reports
   the statistics, and exits. */
_Noreturn void anf_die(AnfValue *sp, int code, const char *format, ...) ANF_PRINTF_LIKE(3, 4);
/* Flushes the output, reports the statistics, and exits. */
_Noreturn void anf_exit(int code);

#endif

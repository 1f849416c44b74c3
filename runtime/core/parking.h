/* Evaluations on stacks of their own, which can stop at any GC point and go on later.

   Note [Parking]
   An early evaluation is ordinary compiled code on another stack. When it has to stop, its frames
   stay where they are, and are cut into segments at the update frames. Each thunk that it was
   evaluating becomes a parked thunk, which names its segment. So:

   - Whoever enters a parked thunk switches to that stack, until the thunk is updated. The segments
     below stay parked. The update frame's slot holds ANF_SEGMENT_MARK in place of the thunk, which
     sends the update to the runtime at no cost to other updates.
   - A parked thunk holds the frames of its segment, and the thunk of the segment above, for which
     it waits. Segments that no thunk leads to are garbage.

   An evaluation that the program itself resumes is no longer early: it may collect, read input and
   fail, as the program would have. Nothing is ever undone or done twice.

   Note [Meeting a dead value]
   A frame's descriptor serves all callers, so it can call a thunk live whose variables an earlier,
   more exact state has dropped. An early evaluation may therefore read a dead value. If it does,
   the analysis has proved that nothing needs the thunks under evaluation, so any result will do
   provided that the heap stays sound. ANF_DEAD is an integer, so arithmetic and tests on it give
   well-formed values, and it is an address in the unmapped first pages, so an unchecked load from
   it faults. The evaluation is then abandoned, and its thunks remain black holes. A check before
   each such load would slow every program for the sake of this rare case. */
#ifndef RUNTIME_PARKING_H
#define RUNTIME_PARKING_H

#include "runtime/core/machine.h"
#include "runtime/core/stack.h"

#define ANF_SEGMENT_MARK UINTPTR_MAX /* an integer, and in no range of addresses */

enum { ANF_MOST_EVALUATIONS = 256 };

typedef struct {
    AnfValue thunk;
    AnfValue *frames; /* those above its update frame */
} AnfSegment;

typedef struct AnfEvaluation {
    AnfStack stack;
    AnfSegment *segments;
    size_t first, count, room;    /* those below `first` are garbage */
    size_t awaited;               /* the segment whose end its caller waits for */
    struct AnfEvaluation *caller; /* NULL for the program's own stack */
    bool is_in_use, is_running;
    bool is_resting;     /* no other early evaluation may resume it */
    uint32_t site;       /* of the thunk that it began with */
    uint64_t blocked_in; /* for the scheduler */
    size_t reached;      /* for the collector: the lowest segment that it has found */
    size_t aged;         /* and the segments below this have old thunks */
} AnfEvaluation;

/* Those from anf_evaluation_count on have never been used. */
extern AnfEvaluation anf_evaluations[ANF_MOST_EVALUATIONS];
extern size_t anf_evaluation_count;
/* The one whose stack is in use, or NULL. */
extern AnfEvaluation *anf_evaluation;

/* Why a turn ended. */
typedef enum {
    ANF_FINISHED, /* the thunk is updated, or abandoned */
    ANF_PAUSED,   /* at a GC point: see anf_heap_wanted */
    ANF_TOO_DEEP,
    ANF_FENCED,  /* at a thunk that it was not to enter */
    ANF_BLOCKED, /* at a black hole or an effect, or for want of a stack */
} AnfStop;

/* Evaluates a suspended or parked thunk early, from anf_hp. The thunks that it enters may bring a
   stack up to `depth` words. */
AnfStop anf_turn(AnfValue *sp, AnfValue thunk, size_t depth);

/* These are for an early evaluation. The first returns, with the new hp, when it is resumed. */
AnfValue *anf_park(AnfValue *sp, AnfValue *hp, AnfStop stop);
/* Parks, and then enters the thunk. */
AnfResult anf_park_at(AnfValue *sp, AnfValue *hp, AnfValue thunk, AnfStop stop);
/* Drops the evaluation, which cannot be needed. Returns only if the program itself is running. */
void anf_abandon_if_early(void);
extern uint64_t anf_abandoned;
/* Ends an evaluation whose last frame has gone. */
_Noreturn void anf_end_evaluation(AnfValue *hp);

/* The thunk of the innermost update frame that holds ANF_SEGMENT_MARK. */
AnfValue anf_segment_thunk(void);
/* That thunk has been updated, and its frame popped. Goes on by forcing the value given. */
AnfEntry anf_end_segment;
/* The same, while an exception unwinds the stack. */
void anf_end_raised_segment(AnfValue *sp, AnfValue **hp, AnfValue *exception);

/* The evaluation of a parked thunk, or NULL if it has been dropped. */
AnfEvaluation *anf_evaluation_of(AnfValue thunk);
ANF_INLINE size_t anf_segment_of(AnfValue thunk) {
    return (size_t)anf_integer_of(anf_thunk_words(thunk)[1]) / ANF_MOST_EVALUATIONS;
}
/* Where the frames of a segment end. The current stack's sp must have been stored. */
ANF_INLINE AnfValue *anf_segment_end(const AnfEvaluation *evaluation, size_t segment) {
    return segment + 1 < evaluation->count ? evaluation->segments[segment + 1].frames
                                           : evaluation->stack.sp;
}

/* Frees an evaluation that is not running. */
void anf_evaluation_drop(AnfEvaluation *evaluation);
/* The memory that the evaluations which are not running take. */
size_t anf_parked_words(void);

#endif

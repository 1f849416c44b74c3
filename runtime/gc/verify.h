/* The checks of a --verify build: the minefield of Kumar, Sanyal and Karkare's soundness proof. */
#ifndef GC_VERIFY_H
#define GC_VERIFY_H

#include "runtime/core/machine.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/space.h"

typedef enum {
    ANF_DROPPED_SOMEWHERE,
    ANF_DROPPED_BY_FRAME,   /* `where` is the frame descriptor's site */
    ANF_DROPPED_BY_CAPTURE, /* the site of the thunk or closure */
    ANF_DROPPED_BY_STATE,   /* the site of the root that led to the holder, or 0 */
    ANF_DROPPED_BY_READS,   /* the index of the top-level value */
    ANF_DROPPED_BY_CYCLE,   /* the final overwrite of an incremental cycle, which knows no more */
    ANF_DROPPED_SPACE,      /* no table: the word is in a space that has been collected */
} AnfDropper;

/* A dead reference that says what dropped it. `detail` is a slot, a variable or a state. */
AnfValue anf_dead_reference(AnfDropper dropper, uint32_t where, size_t detail);
/* The same, for a field of a cell that a visit in `state` does not want. */
AnfValue anf_dead_field(const AnfShape *shape, size_t field, AnfState state, uint32_t root_site);

/* Gives the state in which to trace a slot of a frame. If that is ANF_STATE_DEAD, the slot is
   unused or has now been overwritten. */
ANF_INLINE AnfState anf_settle_slot(const AnfFrame *frame, AnfValue *slots, uint32_t index) {
    AnfState state = anf_slot_state(&frame->slots, index);
    if (state == ANF_STATE_UNUSED) {
        return ANF_STATE_DEAD;
    }
    state = anf_root_state(state);
    if (state == ANF_STATE_DEAD && !anf_has_byte(slots[index], ANF_DEAD_BYTE) &&
        (anf_is_pointer(slots[index]) || anf_program->verify)) {
        slots[index] = anf_dead_reference(ANF_DROPPED_BY_FRAME, frame->site, index);
    }
    return state;
}

/* Fills collected memory with dead references, so that a stale pointer finds nothing. */
void anf_poison(AnfValue *start, size_t words);

/* Follows every reference from the roots, whatever its state, and stops the program unless each
   leads to a sound cell inside `spaces`, or to one that is large or static. `stale` are the ranges
   that the collection emptied. */
enum { ANF_MOST_CHECKED_SPACES = 5 };
typedef struct {
    AnfRange spaces[ANF_MOST_CHECKED_SPACES], stale[2];
} AnfHeapMap;
void anf_check_heap(AnfValue *sp, const AnfHeapMap *map);

#endif

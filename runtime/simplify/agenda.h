/* The thunks that wait for a turn, as a stack, and the fences around those that must not have one.
   See Note [Turns]. */
#ifndef SIMPLIFY_AGENDA_H
#define SIMPLIFY_AGENDA_H

#include "runtime/simplify/measure.h"
#include "runtime/simplify/session.h"
#include "runtime/simplify/simplify.h"

typedef struct {
    AnfValue value; /* a thunk, or by now its value */
    AnfState state;
    AnfSimplifierKind kind;
    /* Of a rung, in words from the inner end of the chains: where it is, and where the next on its
       own chain is. Otherwise 0. */
    size_t height, top;
} AnfTask;

/* Starts with the holders that the frames below `sp` lead to, the nearest on top. Only the cells in
   `counted` count as held, until a collection moves them. */
void anf_agenda_start(AnfValue *sp, const AnfLimits *limits, AnfRange counted);

typedef struct {
    size_t count;
    size_t piece, top_part; /* the words between two rungs, and above the fenced one */
} AnfLadders;

/* Adds the rungs of the holders that are long chains, and then those holders once more. Fences off
   a rung near the top of each, until the second function is called. */
AnfLadders anf_agenda_add_ladders(void);
void anf_agenda_unfence_ladders(void);

/* Adds the holders in a value, until such walks have gone as far as the last call of the second
   function allowed. */
void anf_agenda_add_parts(AnfValue value, AnfState state);
void anf_agenda_allow(void);

/* Puts the fences up, or takes them down, as they must be for a collection. */
void anf_agenda_fence(bool is_up);

size_t anf_agenda_count(void);
const AnfTask *anf_agenda_next(void);
AnfTask anf_agenda_pop(void);

/* Around a collection, the holders and the fenced thunks lie in frames. `top` is their end.
 */
AnfValue *anf_agenda_save(AnfValue *sp);
void anf_agenda_restore(AnfValue *top);
void anf_agenda_forget(void);

#endif

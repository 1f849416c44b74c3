/* Finds the thunks that hold the heap, by walking it between collections along live paths.

   The program's own data is what its frames lead to without passing through a thunk. That is walked
   first, and marked. Each thunk that it met is then probed: it is a holder if enough is found
   through it that is not marked. A probe stops as soon as it has found that much, and leaves no
   marks, so several thunks that hold one list are all holders. */
#ifndef SIMPLIFY_MEASURE_H
#define SIMPLIFY_MEASURE_H

#include "runtime/gc/space.h"

/* Forgets the marks, which a collection makes meaningless. Evaluations that were last blocked in
   `session` count as the program's own data, so that their variables are met. */
void anf_measure_begin(uint64_t session);

/* These walk up to `most` words of own data, and give how many that was. They append each thunk
   that they meet to `met`, as an entry with its state, the nearest first. */
size_t anf_measure_roots(AnfValue *sp, size_t most, AnfWords *met);
size_t anf_measure_value(AnfValue value, AnfState state, size_t most, AnfWords *met);
/* Counts a thunk among the program's own data. False if a walk has met it already. */
bool anf_measure_claim(AnfValue thunk);

typedef enum { ANF_HOLDS_LITTLE, ANF_HOLDS_CELLS, ANF_HOLDS_THUNKS } AnfHeld;

/* Looks for `enough` words among the cells in `counted`. */
AnfHeld anf_measure_probe(AnfValue entry, size_t enough, AnfRange counted);

/* Cuts what a holder holds into pieces of about `piece` words, each with a thunk at its head, and
   appends those to `rungs` as entries. Each comes after all that it leads to. What one call has
   cut, later ones leave alone until anf_measure_begin. */
void anf_measure_rungs(AnfValue entry, size_t piece, AnfWords *rungs);

/* The references that have been followed so far. */
extern uint64_t anf_measure_steps;

#endif

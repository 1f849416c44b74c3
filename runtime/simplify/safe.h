/* The safe phase: running, with fuel, thunks that are not cheap. */
#ifndef SIMPLIFY_SAFE_H
#define SIMPLIFY_SAFE_H

#include "runtime/simplify/interpreter.h"

/* True if this collection has a safe phase. */
bool anf_safe_begin(AnfWorkspace *workspace);
/* Runs the thunk if it holds a long chain of thunks or run of cells, and its site has not been
   found not to pay. It may leave the thunk as it was. */
void anf_safe_offer(AnfValue thunk);
/* Evaluates a cheap thunk, and what else that takes if it heads a long chain. */
void anf_safe_offer_cheap(AnfValue thunk);
/* True if scratch space ran out while the phase was paying, so that another round would too. */
bool anf_safe_end(size_t live_words);

#endif

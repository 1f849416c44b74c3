/* The safe phase: running, with fuel, thunks that are not cheap. */
#ifndef SIMPLIFY_SAFE_H
#define SIMPLIFY_SAFE_H

#include "runtime/simplify/interpreter.h"

/* True if this collection has a safe phase. */
bool anf_safe_begin(AnfWorkspace *workspace);
/* Runs the thunk if it is cheap, or if it holds a long chain of thunks or run of cells and its site
   has not been found not to pay. It may leave the thunk as it was. */
void anf_safe_offer(AnfValue thunk);
/* True if another full collection should follow at once: for a trial, or because this one paid. */
bool anf_safe_end(size_t live_words);

#endif

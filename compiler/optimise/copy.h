/* Makes new functions from old ones, and copies one into another. */
#ifndef OPTIMISE_COPY_H
#define OPTIMISE_COPY_H

#include "compiler/optimise/edit.h"

/* Adds a copy that shares nothing with the original, and has the same numbers for its variables
   and blocks. Its recursive calls still go to the original. */
Function *function_copy(Program *program, const Function *original);

bool statement_may_give_thunk(const Statement *statement);
/* Takes TYPE_THUNK from each variable whose definition cannot give one. */
void function_note_evaluated(Function *function);

/* Makes a function of copies of some blocks of `from`, whose exits already name each other by
   their place in `blocks`. Its parameters are their free variables, which are put in `arguments`.
   The first block must have no parameters, and function_note_evaluated must have run. */
Function *function_outline(Program *program, const Function *from, const Block *blocks,
                           uint32_t count, Atoms *arguments);

/* Moves the function's body to a new one, the worker, and leaves it a tail call of itself,
   for the caller to redirect along with all the other calls. */
Function *function_split_off_worker(Program *program, Function *function);

/* Gives the body to put in the place of a call, or NULL to keep the call. */
typedef const Function *BodyChooser(void *context, const Statement *call, bool is_tail);
/* Replaces the chosen calls, and with `again` also those that this brings in. */
bool function_expand_calls(Program *program, Function *function, BodyChooser *choose, void *context,
                           bool again);

#endif

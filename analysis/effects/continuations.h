/* A loop may hand the rest of itself, suspended, to a function that forces it last of all. That
   takes no stack, but forcing it any earlier would. So strictness must not count such a force. */
#ifndef EFFECTS_CONTINUATIONS_H
#define EFFECTS_CONTINUATIONS_H

#include "analysis/calls.h"

/* For each function and variable, whether it may be the rest of a loop. */
bool *const *find_continuations(Arena *arena, const Program *program, const CallGraph *graph);

#endif

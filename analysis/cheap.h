/* Which functions the collector can afford to run. */
#ifndef ANALYSIS_CHEAP_H
#define ANALYSIS_CHEAP_H

#include "compiler/anf/anf.h"

typedef struct {
    /* Its steps and allocation have a small bound, counting its callees and the thunks that it
       builds, but not the thunks that it forces or the closures that it calls. */
    bool is_cheap;
    bool calls_closures; /* so whether it is cheap is known only when it runs */
    bool is_selector;
    /* It is a loop over cells that a thunk may be waiting to run, so the thunk can be advanced by
       making it a call of this function with later arguments. */
    bool can_step;
} Cheapness;

/* By function index. */
const Cheapness *cheapness_analyse(Arena *arena, const Program *program);

/* The block's tail call, also where all that follows it is boxing its result. Or NULL. */
const Statement *block_final_call(const Block *block);

#endif

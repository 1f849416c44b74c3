/* Follows constant counts through the program, without copying any code.

   Note [Counting]
   `(take xs 1000)` reads a thousand pairs, but the summary of `take` says "some way down". A round
   is a function together with the known values of its counters. That decides some of its branches,
   and gives the rounds that it calls: take with 1000 calls take with 999, and take with 0 calls
   nothing. Tabulation solves each round with the rules of the blocks that it can reach, so the
   demand is exactly as deep as the count. Nothing here knows of lists, or which way a count goes.
 */
#ifndef LIVENESS_COUNTS_H
#define LIVENESS_COUNTS_H

#include "analysis/liveness/counters.h"

typedef struct Counts Counts;

typedef struct Round {
    const Function *function;
    const bool *is_reached; /* by block */
    /* For each statement that has a callee, from the function's last to its first: the callee's
       round, or NULL if none of its counters is known. */
    struct Round **calls;
    uint32_t call_count, id;
    bool is_general; /* it stands for every call of the function */
} Round;

/* If `follows` is false, no counter is ever known. */
Counts *counts_start(Arena *arena, const Program *program, const Flow *flow, bool follows);

const CallGraph *counts_graph(const Counts *counts);
/* Whether it is recursive, and a count may end that. */
bool counts_may_limit(const Counts *counts, const Function *function);

/* Fills in `is_reached` and `calls`. NULL stands for the general round, which reaches all blocks.
 */
const Round *counts_open(Counts *counts, const Function *function, const Round *round);

/* How many rounds a recursion takes from this one on, or 0 if they seem to have no end. */
uint32_t counts_length(Counts *counts, const Round *round);

#endif

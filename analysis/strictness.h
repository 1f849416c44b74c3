/* Which of its arguments each function is sure to force, so that its callers may force them.

   Note [Order of failures]
   Forcing an argument early lets its failure overtake one that the function would have met first,
   and a test or `seq` may have ordered the two. So each function has two summaries. `first` lists,
   in order, what it forces before it does anything else that may fail. `quietly` lists what it
   forces on every path that returns, before anything loud (loudness.h), and that is not loud to
   force: there one built-in failure or endless loop may overtake another. The second is what an
   accumulator needs, and only loops use it. The usual rule, that a path that fails is strict in
   everything, would let a value that is never needed raise. */
#ifndef ANALYSIS_STRICTNESS_H
#define ANALYSIS_STRICTNESS_H

#include "analysis/calls.h"
#include "analysis/loudness.h"

/* A longer list is cut short, which is always sound. */
enum { MOST_FORCED = 16 };

typedef struct {
    bool never_returns; /* and is quiet: the list is then empty */
    uint32_t count;
    uint32_t items[MOST_FORCED];
} Forced;

/* The items are the places of parameters. */
typedef struct {
    Forced first, quietly;
} Strictness;

/* One for each function. `graph` follows all mentions. */
const Strictness *strictness_analyse(Arena *arena, const Program *program, const CallGraph *graph,
                                     const Loudness *loudness);

/* Adds the item at the end, unless it is there or the list is full. */
void forced_add(Forced *forced, uint32_t item);

#endif

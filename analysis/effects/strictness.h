/* Which of its arguments each function is sure to force, so that its callers may force them.

   Note [Order of failures]
   Forcing an argument early lets its failure overtake one that the function would have met first,
   and a test or `seq` may have ordered the two. So each function has three summaries.
   - `first` lists, in order, what it forces before it does anything else that may fail.
   - `quietly` lists what it forces on every path that returns, before anything loud (loudness.h),
     and that is not loud to force. There one built-in failure or endless loop may overtake another.
     Only loops use it.
   - `finally` lists what is forced before any output on every path that does not fail, by the
     function or by whoever reads its result. There any failure may overtake any other. Only the
     state of a loop uses it, and only where no handler can see which failure came first: the
   program then ends either way, with the same output and exit code. The usual rule, that a path
   that fails is strict in everything, would let a value that is never needed raise. */
#ifndef EFFECTS_STRICTNESS_H
#define EFFECTS_STRICTNESS_H

#include "analysis/calls.h"
#include "analysis/effects/loudness.h"

/* A longer list is cut short, which is always sound. */
enum { MOST_FORCED = 16 };

/* A set of the first fields of a cell, by their numbers. Those of the cell in its last field are
   numbered on from there, so that a short list counts as one record. */
typedef uint32_t Fields;
enum { MOST_FORCED_FIELDS = 32 };

typedef struct {
    bool never_returns; /* and is quiet: the list is then empty */
    uint32_t count;
    uint32_t items[MOST_FORCED];
    Fields fields[MOST_FORCED]; /* of each item, that are forced too; only `finally` has any */
} Forced;

typedef struct {
    Forced first, quietly, finally; /* the items are the places of parameters */
    Fields result;                  /* of its result, that are finally forced after every call */
    Fields *cells;                  /* the same for each variable that it defines as a cell */
} Strictness;

/* One for each function. `graph` follows all mentions. */
const Strictness *strictness_analyse(Arena *arena, const Program *program, const CallGraph *graph,
                                     const Loudness *loudness);

/* Adds the item at the end, unless it is there or the list is full. */
void forced_add(Forced *forced, uint32_t item, Fields fields);

static inline Fields field_bit(uint32_t field) {
    return field < MOST_FORCED_FIELDS ? (Fields)1 << field : 0;
}

#endif

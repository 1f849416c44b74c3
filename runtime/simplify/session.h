/* A session gives turns to the holders until none is left, or until it meets one of its limits.

   Note [Turns]
   A turn evaluates a holder, and then those parts of its value that are holders themselves, depth
   first and along live paths only. It runs in short slices, between which the limits are checked
   and the heap is collected if it is full.

   The other thunks that the program's own data leads to are its frontier, and are fenced off.
   Otherwise a waiting consumer would overtake the running one, and the leak would change sides. The
   variables of an evaluation that cannot go on get turns too: its accumulator may be a chain.

   An evaluation that has made the heap larger by its share rests, until its variables and the other
   holders have had their turns. So consumers go through a long backlog in step.

   Note [Climbing a chain]
   A chain that is evaluated from its outer end needs a stack as long as itself, and each of its
   links may unfold into many more thunks before any is freed. So a long one is cut into pieces, and
   the thunk at the head of each piece, a rung, gets a turn before the holder does: the innermost
   first, and those of several chains side by side. A rung's value may be far more than the holder
   needs of it, so the climb ends at the first stride that costs too much. It does not begin if the
   holder can be finished with a fence around a rung near the top, as a log that is cut to its last
   entries can.

   There are no fences during a climb: what old
   links need is a shared constant, and not the stream that the program is reading now. */
#ifndef SIMPLIFY_SESSION_H
#define SIMPLIFY_SESSION_H

#include "runtime/gc/space.h"

/* Sizes are in words, and work is as anf_work counts it. */
typedef struct {
    uint64_t deadline; /* of work */
    size_t ceiling;    /* of anf_footprint, after a full collection */
    size_t headroom;   /* how far above the start that is */
    size_t own;        /* the most own data to walk */
    size_t held;       /* what the holders are thought to hold between them */
    AnfRange counted;  /* the cells that count towards that */
    size_t slice;
    size_t price; /* if not 0: chains are climbed, for up to this much work a word, and each word
 that is freed puts the deadline off by as much */
    bool ignores_fences;
    bool takes_any; /* for --provoke: a thunk need hold nothing */
} AnfLimits;

typedef enum {
    ANF_NO_HOLDERS,
    ANF_ALL_RAN, /* as far as they could */
    ANF_OUT_OF_WORK,
    ANF_OUT_OF_ROOM,
} AnfEnding;

typedef struct {
    AnfEnding ending;
    bool met_fence;
    uint32_t site; /* of the first holder */
} AnfSession;

/* Allocates from anf_hp. */
AnfSession anf_session(AnfValue *sp, const AnfLimits *limits);

/* A clock that is the same on every run. A unit is about what allocating a word takes. */
uint64_t anf_work(void);
/* A bound on the live data, with the stacks of the parked evaluations. */
size_t anf_footprint(void);
/* A number below `limit`, from the seed of --provoke. */
size_t anf_random_below(size_t limit);

#endif

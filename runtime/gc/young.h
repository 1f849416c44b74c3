/* The spaces of a young generation: [survivors 0 | eden | survivors 1]. They adjoin,
   so that whichever survivors are condemned make one range with eden. */
#ifndef GC_YOUNG_H
#define GC_YOUNG_H

#include "runtime/gc/trace.h"

enum {
    ANF_YOUNG_PARTS = 3,
    /* One in this many of the collections that --collect-every adds is full. */
    ANF_EXTRAS_PER_FULL = 7,
};

typedef struct {
    AnfSpace survivors[2], eden;
    unsigned side; /* the survivor space in use */
} AnfYoung;

ANF_INLINE AnfSpace *anf_survivors(AnfYoung *young) {
    return &young->survivors[young->side];
}

/* Takes three parts of `part` words from the free end of `whole`, and makes them anf_young. */
void anf_young_lay_out(AnfYoung *young, AnfSpace *whole, size_t part);
/* The plan of a minor collection. */
AnfPlan anf_young_plan(AnfYoung *young, AnfSpace *elders);
/* After a collection: empties what was condemned, keeping the pages of `kept` words of eden. */
void anf_young_turn(AnfYoung *young, size_t kept);

#endif

/* The inner half of the tracer: follows slots, in states, until there are none left. */
#ifndef GC_COPY_H
#define GC_COPY_H

#include "runtime/gc/visits.h"

typedef struct {
    AnfValue *free;
    AnfVisitTable visits; /* covers the part of the space that this collection may fill */
} AnfTarget;

/* The lists hold entries of a slot and a state. */
typedef struct {
    AnfRange condemned[2], fresh;
    AnfTarget survivors, elders;
    AnfWords work;
    AnfWords remembered; /* slots outside anf_young that point to survivors */
    AnfWords unwanted;   /* slots that some visit did not want; each, under --verify, with the dead
                            reference that is to replace it */
    AnfWords vectors;    /* large vectors, in the states that they have yet to be scanned in */
    AnfWords deferred;   /* thunks that wait until the program's own data has been copied */
    AnfWords parked;     /* in a full collection, parked thunks whose frames are yet to be traced */
    size_t may_defer;    /* this many more */
    unsigned cares;      /* those of a recipe that matter in this collection */
    bool is_full, removes_indirections, selects;
    uint32_t root_site; /* under --verify */
} AnfCopier;

extern AnfCopier anf_copier;

ANF_INLINE bool anf_is_condemned(AnfValue reference) {
    return anf_range_has(&anf_copier.condemned[0], reference) ||
           anf_range_has(&anf_copier.condemned[1], reference);
}

/* Empties anf_copier.work. */
void anf_copy_all(void);

#endif

/* Large vectors, arrays, strings and integers. Each has a mapping of its own, and is marked where
 * it lies. */
#ifndef GC_LARGE_H
#define GC_LARGE_H

#include "runtime/gc/visits.h"

#define ANF_SMALLEST_LARGE ANF_KILOBYTES(32)

typedef struct AnfLarge {
    struct AnfLarge *older, *next_in_bucket;
    size_t words, capacity;
    uint64_t birth, visit; /* numbers of collections */
    AnfVisits visits;
    AnfValue cell[];
} AnfLarge;

typedef struct {
    AnfLarge *newest;
    size_t words;
    size_t fresh_words;   /* allocated since the last collection began */
    size_t visited_words; /* in all */
    bool any_condemned;
    /* An incremental cycle can leave the program holding a dead reference to a freed cell. If this
       is set, the address stays that of a valid cell for ever, empty until it is reused. */
    bool keeps_addresses;
} AnfLargeSpace;

extern AnfLargeSpace anf_large;

AnfValue *anf_large_allocate(size_t words);
/* The large cell that a value refers to, or NULL. It never reads through the value. */
AnfLarge *anf_large_find(AnfValue value);

/* Whether the value is a large cell that the next minor collection will condemn. */
bool anf_large_is_fresh(AnfValue value);
/* Makes the fresh ones old. */
void anf_large_age(void);
/* Starts a collection that condemns all the large cells, or only the fresh ones. */
void anf_large_begin(bool is_full);
/* As anf_visits_add. A cell that is not condemned needs no scan. */
AnfState anf_large_visit(AnfLarge *large, AnfState state);
/* Whether it is condemned, and no visit has reached it. */
bool anf_large_is_doomed(const AnfLarge *large);
/* Whether a value refers to such a cell. */
bool anf_refers_to_doomed(AnfValue value);
/* Frees the doomed cells, for about `work` words' worth of time. True when all are gone. */
bool anf_large_sweep(size_t work);

#endif

/* Builds the small hash tables of Note [Lookups]. */
#ifndef LIVENESS_LOOKUP_H
#define LIVENESS_LOOKUP_H

#include "runtime/abi/anfrt-layout.h"
#include "support/vec.h"

typedef struct {
    const AnfBucket *items;
    uint32_t count;
    uint32_t start_count; /* the places where a search may start */
} Lookup;

/* The keys are distinct, and none is 0. */
Lookup lookup_make(Arena *arena, const AnfBucket *listed, uint32_t count, uint32_t other_value);

#endif

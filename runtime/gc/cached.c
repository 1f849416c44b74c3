#include "runtime/gc/cached.h"

#include "runtime/gc/cells.h"
#include "runtime/gc/collector.h"
#include "runtime/simplify/session.h"

enum {
    MOST_STRIKES = 32,
    /* The program thrashes if it does less than this share of its allocation outside them. */
    USEFUL_SHARE = 16,
    /* Values that rest on each other would take exponential time if all were always dropped. */
    MOST_PROVOKED = 2000,
};

static struct {
    bool drops, is_thrashing, is_kept;
    uint64_t allocated, computing; /* in all and inside cached values, at the last drop */
} collection;

void anf_cached_begin(bool drops) {
    const AnfSimplifier *cached = &anf_simplifiers[ANF_SIMPLIFY_CACHED];
    bool is_provoked = anf_options.provoke && cached->count < MOST_PROVOKED && !anf_random_below(4);
    collection.drops = cached->enabled && (drops || is_provoked);
    collection.is_thrashing = collection.is_kept = false;
    if (drops) {
        uint64_t allocated = anf_heap_allocated() - collection.allocated;
        uint64_t computing = anf_cached_words - collection.computing;
        collection.is_thrashing = computing > allocated - allocated / USEFUL_SHARE;
        collection.allocated += allocated;
        collection.computing += computing;
    }
}

void anf_cached_found(AnfValue *cell) {
    int64_t strikes = anf_integer_of(cell[3]);
    if (!anf_is_reference(cell[1]) || strikes >= MOST_STRIKES) {
        return;
    }
    if (collection.drops) {
        cell[1] = ANF_FAILED;
        cell[3] = ANF_INTEGER(collection.is_thrashing ? strikes + 1 : 0);
        anf_simplifiers[ANF_SIMPLIFY_CACHED].count++;
    } else {
        collection.is_kept = anf_simplifiers[ANF_SIMPLIFY_CACHED].enabled;
    }
}

bool anf_cached_is_kept(void) {
    return collection.is_kept;
}

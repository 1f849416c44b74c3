/* A hash table of addresses tells a large cell from a static one. Freed blocks wait in a pool, by
   size, since a program that makes one large vector usually makes many. A full pool gives up the
   size that was last asked for longest ago: a growing integer or string never asks for it again. */
#include "runtime/gc/large.h"

#include "runtime/core/machine.h"

enum {
    HEADER_WORDS = sizeof(AnfLarge) / sizeof(AnfValue),
    BUCKET_COUNT = 4093,
    STEPS_PER_DOUBLING = 4,
    CLASS_COUNT = 64 * STEPS_PER_DOUBLING,
    /* Returning this many words to the system takes about as long as copying one. */
    RELEASED_PER_WORK = 16,
};

#define LARGEST_POOL ANF_MEGABYTES(4)

AnfLargeSpace anf_large;

static AnfLarge *buckets[BUCKET_COUNT];
static struct {
    AnfLarge *resident, *bare; /* bare ones have returned their pages, and kept their addresses */
    uint64_t last_request;
} pools[CLASS_COUNT];
static size_t pooled_words;
static uint64_t collection, oldest_condemned;
static AnfLarge **unswept;
static AnfLarge *dying; /* the block whose pages are being returned */

static size_t class_capacity(size_t class) {
    return (ANF_SMALLEST_LARGE << class / STEPS_PER_DOUBLING) / STEPS_PER_DOUBLING *
           (STEPS_PER_DOUBLING + class % STEPS_PER_DOUBLING);
}

static size_t class_of(size_t capacity) {
    size_t class = 0;
    while (class_capacity(class) < capacity) {
        class += 1;
    }
    return class;
}

static AnfLarge **bucket_of(const AnfValue *cell) {
    return &buckets[(AnfValue)cell / (ANF_SMALLEST_LARGE * sizeof(AnfValue)) % BUCKET_COUNT];
}

static AnfSpace block_of(AnfLarge *large) {
    AnfValue *start = (AnfValue *)large;
    return (AnfSpace){start, start, anf_round_to_pages(large->capacity), large->capacity};
}

static AnfLarge *take_from(AnfLarge **pool) {
    AnfLarge *large = *pool;
    *pool = large->older;
    pooled_words -= large->words;
    return large;
}

static AnfLarge *take_block(size_t class) {
    pools[class].last_request = collection;
    if (pools[class].resident || pools[class].bare) {
        return take_from(pools[class].resident ? &pools[class].resident : &pools[class].bare);
    }
    AnfSpace block = {0};
    anf_space_reserve(&block, class_capacity(class), 0);
    anf_space_shrink(&block, class_capacity(class));
    AnfLarge *large = (AnfLarge *)block.start;
    large->capacity = class_capacity(class);
    return large;
}

AnfValue *anf_large_allocate(size_t words) {
    AnfLarge *large = take_block(class_of(HEADER_WORDS + words));
    AnfLarge **bucket = bucket_of(large->cell);
    *large = (AnfLarge){anf_large.newest, *bucket, words, large->capacity, .birth = collection};
    /* The primitive may fail before it fills the cell in. */
    large->cell[0] = (AnfValue)&anf_vector_info;
    large->cell[1] = 0;
    anf_large.newest = *bucket = large;
    anf_large.words += words;
    anf_large.fresh_words += words;
    return large->cell;
}

AnfLarge *anf_large_find(AnfValue value) {
    if (!anf_is_object(value) || !anf_large.newest) {
        return NULL;
    }
    AnfLarge *large = *bucket_of(anf_cell(value));
    while (large && large->cell != anf_cell(value)) {
        large = large->next_in_bucket;
    }
    return large;
}

bool anf_large_is_fresh(AnfValue value) {
    const AnfLarge *large = anf_large_find(value);
    return large && large->birth == collection;
}

void anf_large_age(void) {
    collection++;
    anf_large.fresh_words = 0;
}

void anf_large_begin(bool is_full) {
    oldest_condemned = is_full ? 0 : collection;
    anf_large.any_condemned = (is_full ? anf_large.words : anf_large.fresh_words) > 0;
    anf_large_age();
    unswept = &anf_large.newest;
}

static bool is_condemned(const AnfLarge *large) {
    return large->birth >= oldest_condemned && large->birth < collection;
}

AnfState anf_large_visit(AnfLarge *large, AnfState state) {
    if (!is_condemned(large)) {
        return ANF_STATE_DEAD;
    }
    if (large->visit != collection) {
        large->visit = collection;
        anf_large.visited_words += large->words;
        large->visits = ANF_UNVISITED;
    }
    return anf_visits_add(&large->visits, state);
}

bool anf_large_is_doomed(const AnfLarge *large) {
    return is_condemned(large) && large->visit != collection;
}

bool anf_refers_to_doomed(AnfValue value) {
    const AnfLarge *large = anf_large.any_condemned ? anf_large_find(value) : NULL;
    return large && anf_large_is_doomed(large);
}

static void add_to_pool(AnfLarge *large) {
    size_t class = class_of(large->capacity);
    AnfLarge **pool = large->words ? &pools[class].resident : &pools[class].bare;
    large->older = *pool;
    *pool = large;
    pooled_words += large->words;
}

static AnfLarge *take_stalest(void) {
    size_t stalest = 0;
    for (size_t class = 1; class < CLASS_COUNT; class += 1) {
        if (pools[class].resident &&
            (!pools[stalest].resident || pools[class].last_request < pools[stalest].last_request)) {
            stalest = class;
        }
    }
    return take_from(&pools[stalest].resident);
}

static void release(AnfLarge *large) {
    if (anf_large.keeps_addresses) {
        dying = large;
    } else {
        AnfSpace block = block_of(large);
        anf_space_shrink(&block, 0);
    }
}

static void free_block(AnfLarge *large) {
    AnfLarge **link = bucket_of(large->cell);
    while (*link != large) {
        link = &(*link)->next_in_bucket;
    }
    *link = large->next_in_bucket;
    anf_large.words -= large->words;
    large->cell[1] = 0;
    (large->words <= LARGEST_POOL ? add_to_pool : release)(large);
}

/* Returns the last pages of the dying block, and gives the work that this took. */
static size_t release_pages(size_t work) {
    size_t released = anf_least(dying->words / RELEASED_PER_WORK + 1, work);
    AnfSpace block = block_of(dying);
    dying->words = anf_excess(dying->words, released * RELEASED_PER_WORK);
    anf_space_trim(&block, HEADER_WORDS + ANF_SMALLEST_CELL + dying->words);
    if (!dying->words) {
        add_to_pool(dying);
        dying = NULL;
    }
    return released;
}

bool anf_large_sweep(size_t work) {
    while (dying || pooled_words > LARGEST_POOL ||
           (*unswept && (*unswept)->birth >= oldest_condemned)) {
        if (!work) {
            return false;
        }
        AnfLarge *large = *unswept;
        if (dying) {
            work -= release_pages(work);
        } else if (pooled_words > LARGEST_POOL) {
            release(take_stalest());
        } else if (anf_large_is_doomed(large)) {
            *unswept = large->older;
            free_block(large);
        } else {
            unswept = &large->older;
        }
        work = anf_excess(work, HEADER_WORDS);
    }
    anf_large.any_condemned = false;
    return true;
}

/* The generational collector.

   The program allocates in a nursery that fits the cache. A minor collection copies the nursery's
   live cells to a survivor space, and the previous survivors to the old space. A full collection
   copies the old space too.

   Note [Ageing]
   A promoted thunk at the end of a stream is updated soon after, and from then on it keeps the
   whole stream alive, dead or not, until the next full collection. So no cell is promoted by the
   first collection that it survives, not even by a full one; and while the old space is small, a
   little growth is enough to bring on a full collection, which is then cheap. */
#include "runtime/core/machine.h"
#include "runtime/gc/cached.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/large.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/verify.h"
#include "runtime/gc/young.h"

#define SMALLEST_NURSERY ANF_KILOBYTES(512)
/* A nursery that many cells survive may grow to this, or in a large heap up to the next. */
#define MODEST_NURSERY ANF_MEGABYTES(1)
#define LARGEST_NURSERY ANF_MEGABYTES(32)
#define LEAST_GROWTH ANF_KILOBYTES(256)
#define GENEROUS_GROWTH ANF_MEGABYTES(2)
/* An old space of up to this size keeps its pages while it is idle. */
#define SMALL_OLD_SPACE ANF_MEGABYTES(1)

enum {
    /* Old cells die without any promotion too. They are looked for once the program has allocated
       this many times what that costs, and less often each time that few are found. */
    LEAST_PATIENCE = 64,
    MOST_PATIENCE = 1024,
    /* The nursery is reviewed after it has filled this often. It doubles if more than one word
       was copied for each CROWDED allocated, and halves if fewer than one for each SPARSE. */
    FILLS_PER_REVIEW = 4,
    CROWDED = 12,
    SPARSE = 256,
    HEAP_PER_NURSERY = 12, /* in a large heap */
    /* Memory is spent on speed only if the run so far has copied a word for each this many. */
    DEAR = 16,
};

static AnfYoung young;
static AnfSpace young_mapping, old, spare;

static struct {
    size_t live;        /* all that it kept, large cells included */
    uint64_t allocated; /* by then */
    size_t patience, extras;
    bool is_asked_for; /* and so says nothing of how the program's heap grows */
    bool freed_little; /* of the old space: it is growing, and copying it again soon is waste */
} last_full = {.patience = LEAST_PATIENCE};

static struct {
    size_t words, capacity;
    uint64_t allocated, copied; /* at the last review */
} nursery = {.words = SMALLEST_NURSERY};

static size_t nursery_words(void) {
    size_t wanted = anf_options.nursery ? anf_options.nursery / sizeof(AnfValue) : nursery.words;
    return anf_least(wanted, anf_heap_room(0) / (anf_options.nursery ? 2 : 4));
}

static bool is_copying_dear(void) {
    return anf_counts.copied_words * DEAR > anf_counts.allocated_words;
}

/* Fitting the cache is worth less than giving cells the time to die. */
static void review_nursery(const AnfValue *sp) {
    uint64_t allocated = anf_counts.allocated_words - nursery.allocated;
    uint64_t copied = anf_counts.copied_words - nursery.copied;
    if (allocated < FILLS_PER_REVIEW * nursery.words) {
        return;
    }
    size_t cost = last_full.live + anf_root_words(sp);
    size_t most = anf_most(anf_most(MODEST_NURSERY, anf_least(cost / 3, 2 * MODEST_NURSERY)),
                           cost / HEAP_PER_NURSERY);
    if (copied * CROWDED > allocated && is_copying_dear()) {
        nursery.words *= 2;
    } else if (copied * SPARSE < allocated) {
        nursery.words /= 2;
    }
    most = anf_least(most, nursery.capacity);
    nursery.words = anf_most(anf_least(nursery.words, most), SMALLEST_NURSERY);
    nursery.allocated = anf_counts.allocated_words;
    nursery.copied = anf_counts.copied_words;
}

static void map_young(size_t nursery_capacity) {
    size_t part = anf_round_to_pages(nursery_capacity + 1);
    anf_space_shrink(&young_mapping, 0);
    anf_space_reserve(&young_mapping, ANF_YOUNG_PARTS * part, 0);
    anf_space_shrink(&young_mapping, ANF_YOUNG_PARTS * part);
    anf_young_lay_out(&young, &young_mapping, part);
    nursery.capacity = nursery_capacity;
}

/* The words outside the nursery that a full collection would condemn and have to copy. */
static size_t aged_words(void) {
    return anf_space_used(&old) + anf_space_used(anf_survivors(&young));
}

/* How far the heap may grow past `live` before the next full collection. The peak is then this,
   `live` and the copy: the larger the heap, the more that matters beside the time. */
static size_t growth(const AnfValue *sp, size_t live) {
    size_t cost = anf_excess(live, anf_heap.debt) + anf_root_words(sp);
    size_t generous = is_copying_dear() ? anf_least(cost, GENEROUS_GROWTH) : 0;
    bool doubles = last_full.freed_little && cost > 2 * GENEROUS_GROWTH;
    return anf_most(anf_most(LEAST_GROWTH, generous), doubles ? cost : cost / 2);
}

static void open_nursery(const AnfRequest *request) {
    size_t room = anf_excess(anf_heap_room(request->large_words), aged_words());
    size_t words = anf_most(anf_least(nursery_words(), room), request->words);
    words = anf_least(words, nursery.capacity);
    anf_heap.free = young.eden.start;
    anf_heap.end = young.eden.start + words;
    anf_heap.large_budget = anf_least(anf_most(words, SMALLEST_NURSERY), anf_excess(room, words));
}

/* The spaces are mapped for the largest nursery only once the heap may want it, because a system
   that does not overcommit counts every writable page. */
static size_t capacity_for(size_t heap_words) {
    size_t most =
        heap_words / HEAP_PER_NURSERY > 2 * MODEST_NURSERY ? LARGEST_NURSERY : 2 * MODEST_NURSERY;
    most = anf_options.nursery ? 0 : anf_least(most, anf_heap_room(0) / 8);
    return anf_most(anf_most(nursery_words(), most), ANF_SMALLEST_LARGE);
}

static AnfValue *start(size_t words) {
    map_young(capacity_for(words));
    size_t needed = words + nursery.capacity;
    anf_space_reserve(&old, needed, needed + 2 * growth(anf_stack_base, words));
    old.free += words;
    open_nursery(&(AnfRequest){0});
    return old.start;
}

static void verify(AnfValue *sp, const AnfPlan *plan) {
    const AnfSpace *kept = plan->survivors;
    AnfHeapMap map = {
        {anf_range(old.start, anf_space_used(&old)), anf_range(kept->start, anf_space_used(kept))},
        {anf_young, anf_range(spare.start, spare.capacity)}};
    anf_poison(spare.start, anf_space_used(&spare));
    anf_check_heap(sp, &map);
}

static void carry_out(AnfValue *sp, AnfPlan *plan) {
    size_t condemned =
        plan->condemned_words + (plan->is_full ? anf_large.words : anf_large.fresh_words);
    size_t held = anf_trace(sp, plan);
    anf_young_turn(&young, anf_most(nursery_words(), SMALLEST_NURSERY) + ANF_KILOBYTES(512));
    if (anf_program->verify) {
        verify(sp, plan);
    }
    anf_on_collection(&(AnfCollection){plan->is_full, condemned, aged_words() + anf_large.words,
                                       (size_t)(sp - anf_stack_base), .held_words = held});
}

/* Swaps the old space for an empty one, with room for what is condemned and for growth. */
static void renew_old_space(const AnfValue *sp, size_t condemned) {
    size_t needed = condemned + nursery.capacity;
    size_t growing = anf_options.heap ? SIZE_MAX / 2 : growth(sp, condemned + anf_large.words);
    size_t wanted = anf_least(condemned + growing, anf_heap_room(0)) + 2 * nursery.capacity;
    anf_space_reserve(&spare, needed, wanted);
    AnfSpace from = old;
    old = spare;
    spare = from;
}

static void note_full(const AnfValue *sp, size_t before) {
    size_t live = aged_words() + anf_large.words;
    if (!last_full.is_asked_for) {
        last_full.patience = live > before / 4 * 3
                                 ? anf_least(2 * last_full.patience, MOST_PATIENCE)
                                 : LEAST_PATIENCE;
        last_full.freed_little = live > last_full.live + growth(sp, last_full.live) / 8 * 7;
    }
    last_full.live = live;
    last_full.allocated = anf_counts.allocated_words;
    anf_space_trim(&old, aged_words() + growth(sp, live) + nursery_words());
    anf_space_clear(&spare, anf_most(aged_words(), SMALL_OLD_SPACE));
}

static void collect_fully(AnfValue *sp, bool drops_cached, bool empties_young) {
    size_t before = aged_words() + anf_large.words;
    AnfPlan plan = anf_young_plan(&young, &old);
    plan.is_full = true;
    plan.condemned[1] = anf_range(old.start, anf_space_used(&old));
    plan.condemned_words += anf_space_used(&old);
    plan.drops_cached = drops_cached;
    plan.fresh.bytes = empties_young ? 0 : plan.fresh.bytes;
    renew_old_space(sp, plan.condemned_words);
    carry_out(sp, &plan);
    note_full(sp, before);
}

static bool is_full_due(const AnfValue *sp, const AnfRequest *request) {
    last_full.is_asked_for = request->is_full;
    if (request->is_full || (request->is_extra && ++last_full.extras % ANF_EXTRAS_PER_FULL == 0)) {
        return true;
    }
    if (aged_words() + anf_space_used(&young.eden) > old.capacity) {
        return true;
    }
    if (anf_options.heap) {
        return false;
    }
    size_t cost = anf_most(last_full.live + anf_root_words(sp), LEAST_GROWTH);
    size_t aged = aged_words() + anf_large.words - anf_large.fresh_words;
    /* A minor collection would keep about as much as the last did, which can be a whole nursery
       too much. A heap that is growing would be no smaller for a full one. */
    size_t coming = last_full.freed_little ? 0 : anf_space_used(anf_survivors(&young));
    return !last_full.allocated || aged + coming > last_full.live + growth(sp, last_full.live) ||
           anf_counts.allocated_words - last_full.allocated > last_full.patience * cost;
}

static bool has_room_for_nursery(const AnfRequest *request) {
    return anf_heap_fits(aged_words() + nursery_words() / 2, request);
}

static void collect(AnfValue *sp, const AnfRequest *request) {
    young.eden.free = anf_heap.free;
    review_nursery(sp);
    bool outgrows_nursery = request->words > nursery.capacity;
    if (!outgrows_nursery && !is_full_due(sp, request)) {
        AnfPlan plan = anf_young_plan(&young, &old);
        carry_out(sp, &plan);
        if (has_room_for_nursery(request)) {
            open_nursery(request);
            return;
        }
    }
    size_t capacity = anf_most(request->words, capacity_for(last_full.live + anf_root_words(sp)));
    bool remaps = outgrows_nursery || capacity > 2 * nursery.capacity;
    collect_fully(sp, false, remaps);
    if (anf_cached_is_kept() && !has_room_for_nursery(request)) {
        collect_fully(sp, true, remaps);
    }
    if (!anf_heap_fits(aged_words(), request)) {
        anf_heap_exhausted(sp);
    }
    if (remaps) {
        map_young(capacity);
    }
    anf_stack_release(sp);
    open_nursery(request);
}

const AnfCollector anf_generational = {"generational", start, collect, false};

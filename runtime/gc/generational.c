/* The generational collector.

   The program allocates in a nursery that fits the cache. A minor collection copies the nursery's
   live cells to a survivor space, and the previous survivors to the old space. A full collection
   copies the old space too.

   Note [Ageing]
   A promoted thunk at the end of a stream is updated soon after, and from then on it keeps the
   whole stream alive, dead or not, until the next full collection. So no cell is promoted by the
   first collection that it survives, not even by a full one; and while the old space is small, a
   little growth is enough to bring on a full collection, which is then cheap. */
#include "runtime/gc/collector.h"
#include "runtime/gc/large.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/verify.h"
#include "runtime/gc/young.h"
#include "runtime/machine.h"

#define SMALLEST_NURSERY ANF_KILOBYTES(512)
/* A nursery that many cells survive may grow to this, or in a large heap up to the next. */
#define MODEST_NURSERY ANF_MEGABYTES(1)
#define LARGEST_NURSERY ANF_MEGABYTES(32)
#define LEAST_GROWTH ANF_KILOBYTES(256)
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
};

static AnfYoung young;
static AnfSpace young_mapping, old, spare;

static struct {
    size_t live;        /* all that it kept, large cells included */
    uint64_t allocated; /* by then */
    size_t patience, extras;
    bool freed_little; /* of the old space: it is growing, and copying it again soon is waste */
} last_full = {.patience = LEAST_PATIENCE};

static struct {
    size_t words, capacity;
    uint64_t allocated, copied; /* at the last review */
    bool feeds_simplifier;
} nursery = {.words = SMALLEST_NURSERY};

static size_t nursery_words(void) {
    size_t wanted = anf_options.nursery ? anf_options.nursery / sizeof(AnfValue) : nursery.words;
    return anf_least(wanted, anf_heap_room(0) / (anf_options.nursery ? 2 : 4));
}

/* Fitting the cache is worth less than giving cells the time to die. */
static void review_nursery(const AnfValue *sp) {
    uint64_t allocated = anf_counts.allocated_words - nursery.allocated;
    uint64_t copied = anf_counts.copied_words - nursery.copied;
    if (allocated < FILLS_PER_REVIEW * nursery.words) {
        return;
    }
    size_t cost = last_full.live + anf_root_words(sp);
    size_t most =
        anf_most(anf_most(MODEST_NURSERY, anf_least(cost / 2, 2 * MODEST_NURSERY)), cost / 12);
    /* The simplifier's work, and the space that it takes, grow with the nursery. */
    if (copied * CROWDED > allocated && !nursery.feeds_simplifier) {
        nursery.words *= 2;
    } else if (copied * SPARSE < allocated || nursery.feeds_simplifier) {
        nursery.words /= 2;
    }
    most = anf_least(most, nursery.capacity);
    nursery.words = anf_most(anf_least(nursery.words, most), SMALLEST_NURSERY);
    nursery.feeds_simplifier = false;
    nursery.allocated = anf_counts.allocated_words;
    nursery.copied = anf_counts.copied_words;
}

static void map_young(size_t nursery_capacity) {
    size_t part = anf_round_to_pages(nursery_capacity + anf_most_scratch_words() + 1);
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
    size_t cost = live + anf_root_words(sp);
    size_t generous = anf_least(cost, ANF_MEGABYTES(2));
    return anf_most(anf_most(LEAST_GROWTH, generous), last_full.freed_little ? cost : cost / 2);
}

static void open_nursery(const AnfRequest *request) {
    size_t room = anf_excess(anf_heap_room(request->large_words), aged_words());
    size_t words = anf_most(anf_least(nursery_words(), room), request->words);
    words = anf_least(words, nursery.capacity);
    anf_heap.free = young.eden.start;
    anf_heap.end = young.eden.start + words;
    anf_heap.large_budget = anf_least(anf_most(words, SMALLEST_NURSERY), anf_excess(room, words));
}

static AnfValue *start(size_t words) {
    size_t largest = anf_options.nursery ? 0 : anf_least(LARGEST_NURSERY, anf_heap_room(0) / 8);
    map_young(anf_most(anf_most(nursery_words(), largest), ANF_SMALLEST_LARGE));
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

static AnfOutcome carry_out(AnfValue *sp, AnfPlan *plan) {
    AnfWorkspace *workspace = &plan->workspace;
    workspace->scratch_end = workspace->scratch + anf_scratch_words(workspace->condemned_words);
    size_t condemned =
        workspace->condemned_words + (workspace->is_full ? anf_large.words : anf_large.fresh_words);
    AnfOutcome outcome = anf_trace(sp, plan);
    nursery.feeds_simplifier |= (size_t)(workspace->scratch - young.eden.free) > nursery.words;
    young.eden.free = workspace->scratch;
    anf_young_turn(&young, anf_most(nursery_words(), SMALLEST_NURSERY) + ANF_KILOBYTES(512));
    if (anf_program->verify) {
        verify(sp, plan);
    }
    anf_on_collection(&(AnfCollection){workspace->is_full, condemned,
                                       aged_words() + anf_large.words,
                                       (size_t)(sp - anf_stack_base)});
    return outcome;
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
    last_full.patience =
        live > before / 4 * 3 ? anf_least(2 * last_full.patience, MOST_PATIENCE) : LEAST_PATIENCE;
    last_full.freed_little = live > last_full.live + growth(sp, last_full.live) / 8 * 7;
    last_full.live = live;
    last_full.allocated = anf_counts.allocated_words;
    anf_space_trim(&old, aged_words() + growth(sp, live) + nursery_words());
    anf_space_clear(&spare, anf_most(aged_words(), SMALL_OLD_SPACE));
}

static AnfOutcome collect_fully(AnfValue *sp, bool drops_cached, bool empties_young) {
    size_t before = aged_words() + anf_large.words;
    AnfPlan plan = anf_young_plan(&young, &old);
    plan.workspace.is_full = true;
    plan.workspace.condemned[1] = anf_range(old.start, anf_space_used(&old));
    plan.workspace.condemned_words += anf_space_used(&old);
    plan.drops_cached = drops_cached;
    size_t condemned = plan.workspace.condemned_words;
    if (empties_young) {
        plan.fresh.bytes = 0;
        condemned += anf_scratch_words(condemned);
    }
    renew_old_space(sp, condemned);
    AnfOutcome outcome = carry_out(sp, &plan);
    note_full(sp, before);
    return outcome;
}

static bool is_full_due(const AnfValue *sp, const AnfRequest *request) {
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
    return !last_full.allocated || aged > last_full.live + growth(sp, last_full.live) ||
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
    AnfOutcome outcome = collect_fully(sp, anf_heap_is_pressed(aged_words()), outgrows_nursery);
    bool is_tight = !has_room_for_nursery(request);
    while (outcome.wants_another || (outcome.kept_cached && is_tight)) {
        outcome =
            collect_fully(sp, is_tight || anf_heap_is_pressed(last_full.live), outgrows_nursery);
        is_tight = !has_room_for_nursery(request);
    }
    if (!anf_heap_fits(aged_words(), request)) {
        anf_heap_exhausted(sp);
    }
    if (outgrows_nursery) {
        map_young(request->words);
    }
    anf_stack_release(sp);
    open_nursery(request);
}

const AnfCollector anf_generational = {"generational", start, collect};

/* The incremental collector's spaces and pacing: see Note [An incremental cycle] for the copying,
   and Note [A nursery between cycles].

   A step does one quantum of work, and steps come often enough that a cycle allocates less than
   half of what it copies. Even from-space goes back to the system a piece at a time. Only a
   heap that reaches its cap finishes a cycle in one pause. */
#include "runtime/core/machine.h"
#include "runtime/gc/baker.h"
#include "runtime/gc/cached.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/large.h"
#include "runtime/gc/minor.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/young.h"

#define LEAST_GROWTH ANF_KILOBYTES(256)
/* A small heap may grow by eight times its size, up to this: its memory matters less than time. */
#define GENEROUS_GROWTH ANF_MEGABYTES(4)
/* The parts of a half come in these units, and a step returns one to the system. */
#define UNIT ANF_MEGABYTES(2)
/* A half with no more room for copies than this always keeps its pages. */
#define SMALL_HALF (4 * UNIT)

enum {
    /* The work that is done for each word allocated during a cycle. A live word costs about three.
     */
    PACE = 8,
    /* Old cells die without any promotion too. They are looked for once the program has allocated
       this many times what that costs. */
    PATIENCE = 256,
    NURSERIES_IN_HEAP = 4,
};

/* One mapping, so that the barrier tests one range: [new cells | copies | visits]. */
typedef struct {
    AnfSpace mapping, fresh;
    size_t allocatable; /* of `fresh` */
    size_t vacant;      /* of what nurseries have taken from `fresh`, all but their old cells */
    AnfCopies copies;
} Half;

static Half current, other;

static struct {
    enum { IDLE, COPYING, RELEASING } phase;
    size_t condemned, live; /* in the last cycle, large cells included */
    uint64_t allocated;     /* by its end */
    size_t extras;
} heap;

static size_t copied_words(const Half *half) {
    const AnfCopies *copies = &half->copies;
    return (size_t)(copies->free - copies->start) + (size_t)(copies->end - copies->leaves);
}

static size_t used_words(const Half *half) {
    return anf_space_used(&half->fresh) - half->vacant + copied_words(half);
}

static size_t growth(const AnfValue *sp, size_t live) {
    size_t cost = live + anf_root_words(sp);
    size_t generous = anf_most(anf_least(8 * cost, GENEROUS_GROWTH), LEAST_GROWTH);
    return anf_options.heap ? SIZE_MAX / 2 : anf_most(cost + cost / 2, generous);
}

static size_t in_units(size_t words) {
    return (words / UNIT + 1) * UNIT;
}

static size_t copy_capacity(const Half *half) {
    return half->mapping.capacity ? (size_t)(half->copies.end - half->copies.start) : 0;
}

/* Keeps the half's mapping, and so its pages, if that has room for `needed` new words. */
static void lay_out(Half *half, size_t needed, size_t allocatable, size_t copiable) {
    if (half->mapping.capacity && copiable <= copy_capacity(half) &&
        anf_least(needed, allocatable) <= half->fresh.capacity) {
        allocatable = anf_least(allocatable, half->fresh.capacity);
    } else {
        size_t fresh = in_units(allocatable);
        size_t copies = in_units(copiable + anf_least(copiable / 4, anf_heap_room(0) / 16));
        size_t visits = anf_round_to_pages(anf_visit_table_words(copies));
        anf_space_shrink(&half->mapping, 0);
        anf_space_reserve(&half->mapping, fresh + copies + visits, 0);
        anf_space_shrink(&half->mapping, fresh + copies + visits);
        half->fresh = anf_space_within(&half->mapping, 0, fresh);
        half->copies.start = anf_space_within(&half->mapping, fresh, copies).start;
        half->copies.end = half->copies.start + copies;
        half->copies.visits = (AnfVisitTable){
            anf_range(half->copies.start, copies),
            anf_space_within(&half->mapping, fresh + copies, visits),
        };
    }
    half->allocatable = allocatable;
    half->vacant = 0;
    half->fresh.free = half->fresh.start;
    half->copies.free = half->copies.start;
    half->copies.leaves = half->copies.end;
}

/* In a small heap, cycles cost less than promoting the streams that dead old thunks hold on to. */
static bool wants_nursery(const AnfValue *sp) {
    return (heap.live + anf_root_words(sp)) / NURSERIES_IN_HEAP > anf_nursery_words();
}

static void flip(AnfValue *sp, const AnfRequest *request, bool drops_cached) {
    size_t used = used_words(&current);
    heap.condemned = used + anf_large.words;
    heap.phase = COPYING;
    size_t extra = request->words + (wants_nursery(sp) ? 2 * anf_nursery_extent() : 0);
    size_t allocatable = extra + growth(sp, heap.condemned);
    size_t needed = anf_options.heap ? allocatable : extra + heap.condemned / 2 + LEAST_GROWTH;
    lay_out(&other, needed, anf_least(allocatable, anf_heap_room(0)), used);
    Half from = current;
    current = other;
    other = from;
    anf_cached_begin(drops_cached);
    anf_cycle_begin(sp, &current.copies, anf_range(from.mapping.start, from.mapping.capacity));
}

static void verify(AnfValue *sp, AnfRange survivors) {
    const AnfCopies *copies = &current.copies;
    AnfRange below = anf_range(current.fresh.start, anf_space_used(&current.fresh));
    AnfRange above = {0, 0};
    if (anf_nursery_is_open()) {
        above.start = anf_young.start + anf_young.bytes;
        above.bytes = (AnfValue)current.fresh.free - above.start;
        below.bytes = anf_young.start - below.start;
    }
    AnfHeapMap map = {{below, survivors, above,
                       anf_range(copies->start, (size_t)(copies->free - copies->start)),
                       anf_range(copies->leaves, (size_t)(copies->end - copies->leaves))},
                      {anf_range(other.mapping.start, other.mapping.capacity),
                       anf_range(current.mapping.start, current.mapping.capacity)}};
    anf_check_heap(sp, &map);
}

static void poison(const Half *half) {
    anf_poison(half->fresh.start, anf_space_used(&half->fresh));
    anf_poison(half->copies.start, (size_t)(half->copies.free - half->copies.start));
    anf_poison(half->copies.leaves, (size_t)(half->copies.end - half->copies.leaves));
}

/* The most that the next cycle can condemn if it is to copy into the idle half as it is. */
static size_t reusable_for(void) {
    return anf_least(copy_capacity(&other) / 9 * 8, anf_excess(other.fresh.capacity, UNIT));
}

/* Fresh pages cost more than the copying does, so a heap of steady size keeps both halves. */
static bool keeps_idle_half(const AnfValue *sp) {
    size_t next = anf_least(heap.live + growth(sp, heap.live), anf_heap_room(0));
    bool is_steady = reusable_for() >= next / 4 * 3 && copy_capacity(&other) / 3 <= next;
    return is_steady || (heap.condemned <= SMALL_HALF && copy_capacity(&other) <= SMALL_HALF);
}

static void end_cycle(AnfValue *sp) {
    heap.live = copied_words(&current) + anf_large.words - anf_large.fresh_words;
    heap.allocated = anf_counts.allocated_words;
    heap.phase = keeps_idle_half(sp) ? IDLE : RELEASING;
    anf_on_collection(&(AnfCollection){true, heap.condemned, heap.live,
                                       .stack_words = (size_t)(sp - anf_stack_base)});
    if (anf_program->verify) {
        poison(&other);
        verify(sp, (AnfRange){0, 0});
    }
}

static void step(AnfValue *sp, size_t work) {
    if (heap.phase == COPYING) {
        if (anf_cycle_advance(work)) {
            end_cycle(sp);
        }
    } else if (other.mapping.capacity) {
        anf_space_shrink(&other.mapping, anf_excess(other.mapping.capacity, anf_most(work, UNIT)));
    } else if (anf_cycle_release(anf_most(work, UNIT))) {
        heap.phase = IDLE;
    }
}

static void finish_cycle(AnfValue *sp) {
    while (heap.phase != IDLE) {
        step(sp, SIZE_MAX);
    }
}

static bool fits(const AnfRequest *request) {
    return anf_space_used(&current.fresh) + request->words <= current.allocatable &&
           anf_heap_fits(used_words(&current), request);
}

/* Otherwise it would soon have to finish another cycle in one pause. */
static bool fits_easily(const AnfRequest *request) {
    return fits(request) && anf_heap_fits(used_words(&current) / 8 * 9, request);
}

/* What the half can still take. A flip needs no room of its own. */
static size_t room_left(void) {
    size_t room = anf_heap_room(0);
    return anf_least(current.allocatable - anf_space_used(&current.fresh),
                     anf_excess(room - room / 16, used_words(&current)));
}

/* How much more the heap may grow before a flip is due. */
static size_t growth_left(const AnfValue *sp) {
    size_t used = used_words(&current);
    size_t left = anf_excess(heap.live + growth(sp, heap.live), used + anf_large.words);
    if (copy_capacity(&other) > SMALL_HALF) {
        left = anf_least(left, anf_excess(reusable_for(), used));
    }
    return left;
}

static size_t quantum_words(void) {
    return anf_options.quantum / sizeof(AnfValue);
}

static bool suits_nursery(const AnfValue *sp, const AnfRequest *request) {
    size_t needed = anf_nursery_extent() * (anf_nursery_is_open() ? 1 : 2) + request->large_words;
    uint64_t allocated = anf_counts.allocated_words - heap.allocated;
    bool is_flip_due = growth_left(sp) <= request->large_words ||
                       allocated > PATIENCE * (heap.live + anf_root_words(sp));
    return heap.phase == IDLE && wants_nursery(sp) && !is_flip_due && room_left() >= needed &&
           request->words <= anf_nursery_words();
}

static void open_heap(AnfValue *sp, const AnfRequest *request) {
    anf_heap.free = current.fresh.free;
    if (!anf_nursery_is_open() && anf_remembered_release(UNIT) && suits_nursery(sp, request)) {
        anf_nursery_open(sp, &current.fresh);
        current.vacant += anf_nursery_extent();
    }
    size_t words = anf_nursery_words();
    if (anf_nursery_is_open()) {
        anf_heap.free = anf_nursery_eden()->start;
    } else {
        words =
            anf_least(room_left(), heap.phase == IDLE ? growth_left(sp) : quantum_words() / PACE);
    }
    anf_heap.end = anf_heap.free + anf_most(words, request->words);
    anf_heap.large_budget = words;
}

static AnfValue *start(size_t words) {
    anf_large.keeps_addresses = true;
    anf_avoid_huge_pages();
    heap.live = words;
    lay_out(&current, words, anf_least(words + growth(anf_stack_base, words), anf_heap_room(0)), 0);
    current.fresh.free += words;
    open_heap(anf_stack_base, &(AnfRequest){0});
    return current.fresh.start;
}

/* A large cell buys no extra work, unless such cells are outrunning the cycle. */
static size_t work_for(const AnfRequest *request) {
    bool is_behind = anf_large.fresh_words > heap.condemned + UNIT;
    size_t allocation = request->words + (is_behind ? request->large_words : 0);
    return anf_most(quantum_words(), allocation * PACE);
}

static void collect_young(AnfValue *sp) {
    size_t condemned = anf_nursery_used() + anf_large.fresh_words;
    AnfRange survivors = anf_minor_collect(sp, &current.fresh);
    size_t kept = used_words(&current) + anf_nursery_used() + anf_large.words;
    anf_on_collection(
        &(AnfCollection){false, condemned, kept, .stack_words = (size_t)(sp - anf_stack_base)});
    if (anf_program->verify) {
        verify(sp, survivors);
    }
}

/* Collects the nursery or closes it. True if no flip is due. */
static bool tend_nursery(AnfValue *sp, const AnfRequest *request) {
    anf_nursery_eden()->free = anf_heap.free;
    bool is_minor =
        !request->is_full && !(request->is_extra && ++heap.extras % ANF_EXTRAS_PER_FULL == 0);
    if (is_minor && anf_minor_is_short(sp)) {
        collect_young(sp);
        if (suits_nursery(sp, request) && fits(request)) {
            return true;
        }
    }
    current.vacant -= anf_nursery_used();
    anf_nursery_close();
    return is_minor && suits_nursery(sp, request);
}

static void collect(AnfValue *sp, const AnfRequest *request) {
    bool is_due = !request->is_full;
    if (anf_nursery_is_open()) {
        is_due &= !tend_nursery(sp, request);
    } else {
        current.fresh.free = anf_heap.free;
    }
    if (is_due && heap.phase == IDLE) {
        flip(sp, request, false);
    } else if (is_due) {
        step(sp, work_for(request));
    }
    if (request->is_full || !fits(request)) {
        finish_cycle(sp);
        flip(sp, request, false);
        finish_cycle(sp);
        if (anf_cached_is_kept() && !fits_easily(request)) {
            flip(sp, request, true);
            finish_cycle(sp);
        }
        anf_stack_release(sp);
    }
    if (!fits(request)) {
        anf_heap_exhausted(sp);
    }
    open_heap(sp, request);
}

const AnfCollector anf_incremental = {"incremental", start, collect, true};

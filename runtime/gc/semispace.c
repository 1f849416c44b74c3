/* The semispace collector: every collection copies all the live cells from one half to the other.
   With --heap a half is exact to the word, which makes this the collector to measure with. */
#include "runtime/core/machine.h"
#include "runtime/gc/cached.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/large.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/trace.h"
#include "runtime/gc/verify.h"

#define LEAST_ALLOCATION ANF_KILOBYTES(256)
/* A half of up to this size keeps its pages while it is idle. */
#define SMALL_HALF ANF_MEGABYTES(4)

static AnfSpace current, spare;
static size_t live_words;

/* The size of a half that starts with `live` words. The more a collection costs, the rarer. */
static size_t half_words(const AnfValue *sp, size_t live, const AnfRequest *request) {
    size_t room = anf_heap_room(request->large_words);
    size_t cost = anf_excess(live + anf_large.words, anf_heap.debt) + anf_root_words(sp);
    size_t wanted = live + request->words + anf_most(cost + cost / 2, LEAST_ALLOCATION);
    return anf_options.heap ? room : anf_least(wanted, room);
}

static void open_heap(size_t half) {
    half = anf_least(half, current.capacity);
    anf_space_trim(&current, half);
    anf_heap.free = current.free;
    anf_heap.end = current.start + half;
    anf_heap.large_budget = anf_least(half - anf_space_used(&current), anf_heap_room(0) - half);
}

static AnfValue *start(size_t words) {
    size_t half = half_words(anf_stack_base, words, &(AnfRequest){0});
    anf_heap.copies_large = anf_options.heap != 0;
    anf_space_reserve(&current, anf_options.heap ? half : words, half);
    current.free += words;
    open_heap(half);
    return current.start;
}

static void verify(AnfValue *sp, const AnfPlan *plan) {
    AnfHeapMap map = {{anf_range(current.start, anf_space_used(&current))}, {plan->condemned[0]}};
    anf_poison(spare.start, anf_space_used(&spare));
    anf_check_heap(sp, &map);
}

static void flip(AnfValue *sp, const AnfRequest *request, bool drops_cached) {
    AnfSpace from = current;
    size_t used = anf_space_used(&from);
    size_t half = half_words(sp, used, request);
    anf_space_reserve(&spare, anf_most(used, anf_options.heap ? half : 0), half);
    current = spare;
    spare = from;

    AnfPlan plan = {
        .condemned = {anf_range(from.start, used)},
        .condemned_words = used,
        .is_full = true,
        .elders = &current,
        .drops_cached = drops_cached,
    };
    size_t condemned = used + anf_large.words;
    size_t held = anf_trace(sp, &plan);
    live_words = anf_space_used(&current);
    anf_on_collection(&(AnfCollection){true, condemned, live_words + anf_large.words,
                                       (size_t)(sp - anf_stack_base), .held_words = held});
    if (anf_program->verify) {
        verify(sp, &plan);
    }
    half = half_words(sp, live_words, request);
    anf_space_clear(&spare, anf_options.heap || half <= SMALL_HALF ? half : live_words);
}

static bool fits(const AnfRequest *request) {
    return anf_heap_fits(live_words, request) && live_words + request->words <= current.capacity;
}

static void collect(AnfValue *sp, const AnfRequest *request) {
    current.free = anf_heap.free;
    flip(sp, request, false);
    if (anf_cached_is_kept() && !(fits(request) && anf_heap_fits(live_words / 8 * 9, request))) {
        flip(sp, request, true);
    }
    if (!fits(request)) {
        anf_heap_exhausted(sp);
    }
    anf_stack_release(sp);
    open_heap(anf_most(half_words(sp, live_words, request), live_words + request->words));
}

const AnfCollector anf_semispace = {"semispace", start, collect, false};

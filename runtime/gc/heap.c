/* The front of every collector: allocation for primitives, the caps, --collect-every, and the
   accounting around each pause. */
#include "runtime/gc/heap.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/large.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/visits.h"
#include "runtime/simplify/early.h"

enum {
    /* What a primitive that is run again may allocate beyond what it asked for, if there is room,
       before a lowered limit stops it a second time. */
    PRIMITIVE_SLACK = 64,
    /* A capped heap that is fuller than this would spend all its time collecting. */
    SPARE_SHARE = 32,
};

AnfValue *anf_heap_limit;
AnfRange anf_young, anf_from_space;
AnfValue *anf_unscanned;
AnfHeap anf_heap;
AnfTables anf_tables;
AnfRequest anf_heap_wanted;

static AnfValue *counted;         /* the allocation below this is in anf_counts */
static AnfValue *primitive_limit; /* what anf_heap_limit is to compiled code */
static bool array_was_refused;
static size_t points_passed;
static size_t stride =
    SIZE_MAX; /* the most to allocate between two calls, beyond what is asked for */

size_t anf_heap_room(size_t more_large) {
    size_t large = anf_large.words + more_large;
    if (anf_options.heap) {
        return anf_excess(anf_options.heap / sizeof(AnfValue), large);
    }
    return anf_excess(anf_options.max_heap / sizeof(AnfValue), large) / 2;
}

bool anf_heap_fits(size_t live, const AnfRequest *request) {
    size_t room = anf_heap_room(request->large_words);
    size_t spare = anf_options.heap ? 0 : room / SPARE_SHARE;
    return room > 0 && live + request->words + spare <= room;
}

void anf_heap_exhausted(AnfValue *sp) {
    ANF_NOTIFY(exhausted, sp);
    if (anf_options.heap) {
        anf_die(sp, ANF_EXIT_LIMIT,
                "out of heap: the live data does not fit in %zu bytes; raise +RTS --heap=SIZE, or "
                "use --max-heap=SIZE for a heap that grows",
                anf_options.heap);
    }
    anf_die(sp, ANF_EXIT_LIMIT,
            "out of heap: the live data and its copy do not fit in %zu bytes; raise the cap with "
            "+RTS --max-heap=SIZE",
            anf_options.max_heap);
}

size_t anf_root_words(const AnfValue *sp) {
    size_t words = (size_t)(sp - anf_stack_base) + anf_program->global_count;
    for (const AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        words += stack == anf_stack ? 0 : (size_t)(stack->sp - stack->floor);
    }
    return words;
}

static bool has_room(const AnfValue *hp, const AnfValue *limit, size_t words) {
    return hp <= limit && words <= (size_t)(limit - hp);
}

static bool can_serve(const AnfRequest *request) {
    return !request->is_full && has_room(anf_hp, anf_heap.end, request->words) &&
           request->large_words <= anf_heap.large_budget;
}

static AnfValue *resume(size_t words, size_t slack) {
    size_t room = (size_t)(anf_heap.end - anf_hp);
    size_t allowed = words + (anf_options.collect_every ? 0 : anf_least(stride, room));
    anf_heap_limit = anf_hp + anf_least(allowed, room);
    primitive_limit = anf_hp + anf_least(allowed + slack, room);
    return anf_hp;
}

void anf_heap_open(size_t words) {
    stride = words;
    resume(0, 0);
}

uint64_t anf_heap_allocated(void) {
    return anf_counts.allocated_words + (size_t)(anf_hp - counted);
}

size_t anf_heap_words(void) {
    return anf_last_collection.kept_words +
           (size_t)(anf_heap_allocated() - anf_last_collection.allocated_words);
}

bool anf_heap_must_collect(const AnfRequest *request) {
    return !can_serve(request) ||
           (anf_options.collect_every && ++points_passed % anf_options.collect_every == 0);
}

void anf_heap_collect(AnfValue *sp, const AnfRequest *request) {
    AnfRequest whole = *request;
    whole.is_extra = anf_options.collect_every && !request->large_words && can_serve(request);
    anf_counts.allocated_words = anf_heap_allocated();
    counted = anf_heap.free = anf_hp;
    anf_on_pause_begin();
    anf_program->collector->collect(sp, &whole);
    anf_on_pause_end();
    anf_hp = counted = anf_heap.free;
    anf_heap.large_budget = anf_most(anf_heap.large_budget, request->large_words);
}

/* An early evaluation leaves the collecting to whoever resumes it. */
static AnfValue *serve(AnfValue *sp, AnfValue *hp, AnfRequest request, size_t slack) {
    anf_hp = hp;
    while (anf_is_early) {
        anf_heap_wanted = request;
        anf_park(sp, anf_hp, ANF_PAUSED);
        if (can_serve(&request)) {
            return resume(request.words, slack);
        }
    }
    if (!anf_options.collect_every || request.large_words || anf_heap_must_collect(&request)) {
        if (!anf_early_before_collection(sp) || !can_serve(&request)) {
            anf_heap_collect(sp, &request);
        }
        request.is_full = false;
        if (anf_early_after_collection(sp) && !can_serve(&request)) {
            anf_heap_collect(sp, &request);
        }
        stride = anf_early_stride((size_t)(anf_heap.end - anf_hp));
    }
    return resume(request.words, slack);
}

AnfValue *anf_collect(AnfValue *sp, AnfValue *hp, size_t words) {
    return serve(sp, hp, (AnfRequest){.words = words}, 0);
}

AnfValue *anf_collect_fully(AnfValue *sp, AnfValue *hp) {
    return serve(sp, hp, (AnfRequest){.is_full = true}, PRIMITIVE_SLACK);
}

AnfValue *anf_make_room(AnfValue *sp, AnfValue *hp, size_t words) {
    /* The primitive will allocate again whatever it had allocated before it failed. */
    bool has_begun = hp < anf_hp && anf_hp <= anf_heap.end;
    AnfRequest request = {.words = has_begun ? (size_t)(anf_hp - hp) : 0};
    words = anf_least(words, SIZE_MAX / 4 / sizeof(AnfValue));
    *(array_was_refused ? &request.large_words : &request.words) += words;
    array_was_refused = false;
    return serve(sp, anf_hp, request, PRIMITIVE_SLACK);
}

AnfValue *anf_allocate(size_t words) {
    if (!has_room(anf_hp, primitive_limit, words)) {
        array_was_refused = false;
        anf_need_room(words);
        return NULL;
    }
    AnfValue *cell = anf_hp;
    anf_hp += words;
    ANF_NOTIFY(allocated, cell, words);
    return cell;
}

AnfValue *anf_allocate_array(size_t words) {
    if (words < ANF_SMALLEST_LARGE || anf_heap.copies_large) {
        return anf_allocate(words);
    }
    if (words > anf_heap.large_budget) {
        array_was_refused = true;
        anf_need_room(words);
        return NULL;
    }
    anf_heap.large_budget -= words;
    anf_counts.allocated_words += words;
    AnfValue *cell = anf_large_allocate(words);
    ANF_NOTIFY(allocated, cell, words);
    return cell;
}

AnfValue *anf_heap_start(void) {
    anf_tables = anf_program->tables;
    anf_young = ANF_ALL_ADDRESSES;
    anf_statistics_start();
    anf_visits_start();
    AnfRequest request = {.words = (size_t)anf_program->global_count * ANF_SMALLEST_CELL};
    if (!anf_heap_fits(0, &request)) {
        anf_heap_exhausted(NULL);
    }
    AnfValue *thunk = anf_program->collector->start(request.words);
    for (uint32_t i = 0; i < anf_program->global_count; i++, thunk += ANF_SMALLEST_CELL) {
        thunk[0] = (AnfValue)anf_program->global_thunks[i];
        thunk[1] = ANF_DEAD;
        anf_program->globals[i] = (AnfValue)thunk;
    }
    anf_counts.allocated_words = request.words;
    anf_hp = counted = anf_heap.free;
    return resume(0, 0);
}

bool anf_heap_finish(void) {
    if (counted < anf_hp && anf_hp <= anf_heap.end) {
        anf_counts.allocated_words += (size_t)(anf_hp - counted);
    }
    counted = anf_hp;
    return anf_statistics_finish(anf_program->collector->name);
}

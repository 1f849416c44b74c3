#include "runtime/simplify/agenda.h"

#include "runtime/core/options.h"
#include "runtime/core/parking.h"
#include "runtime/gc/cells.h"
#include "runtime/simplify/early.h"

#include <stdlib.h>

enum {
    /* A thunk that the program's own data leads to is a holder if it holds this share of the mean,
       from ANF_LEAST_HELD up to this bound. The least also serves for the parts of a value. */
    SHARE_OF_MEAN = 8,
    PLENTY_HELD = 8192,
    MOST_TRUSTED = 64,
    CROWD = 1024, /* of thunks, as in a lazy array: those of one site are taken to be alike */
    RECORD_COUNT = 61,
    MOST_FENCES = 128,
    LEAST_WALKABLE = 1 << 14,
    LEAST_PIECE = 16,
    MOST_RUNGS = 1 << 14,
    /* In words: a shorter chain has no ladder; and the part above the fenced rung. */
    SHORTEST_CHAIN = 1024,
    TOP_PART = 4096,
    MOST_LADDERS = 64,
    TASK_WORDS = sizeof(AnfTask) / sizeof(AnfValue),
};

typedef struct {
    AnfValue thunk, header;
    AnfState state;
} Fence;

/* Of the parts that one site has made: how many probes in a row have found a holder, and how many
   more parts count as holders without one. */
typedef struct {
    const AnfInfo *info;
    AnfHeld held;
    unsigned run, trust;
} Record;

static struct {
    const AnfLimits *limits;
    AnfValue *sp;
    AnfWords stack;
    AnfWords found; /* entries, from the last walk */
    size_t walkable;
    AnfRange counted;
    Fence fences[MOST_FENCES + MOST_LADDERS];
    size_t fence_count, ladder_count;
    bool fences_are_up;
    Record records[RECORD_COUNT];
} agenda;

static AnfTask *task_at(size_t index) {
    return (AnfTask *)agenda.stack.base + index;
}

size_t anf_agenda_count(void) {
    return anf_words_count(&agenda.stack) / TASK_WORDS;
}

const AnfTask *anf_agenda_next(void) {
    return task_at(anf_agenda_count() - 1);
}

AnfTask anf_agenda_pop(void) {
    agenda.stack.top -= TASK_WORDS;
    return *(AnfTask *)agenda.stack.top;
}

/* False if its simplifier is off, or if its frame in a collection would overflow the stack. */
static bool push(AnfValue entry, AnfSimplifierKind kind) {
    size_t frames = 2 * (anf_agenda_count() + MOST_FENCES + MOST_LADDERS);
    if (!anf_simplifiers[kind].enabled ||
        (AnfValue)(agenda.sp + frames) + ANF_STACK_MARGIN > anf_c_stack()) {
        return false;
    }
    if (agenda.stack.end - agenda.stack.top < TASK_WORDS) {
        anf_words_grow(&agenda.stack, TASK_WORDS);
    }
    *(AnfTask *)agenda.stack.top = (AnfTask){
        .value = (AnfValue)anf_entry_address(entry), .state = anf_entry_state(entry), .kind = kind};
    agenda.stack.top += TASK_WORDS;
    return true;
}

static ANF_ENTRY(enter_fenced) {
    return anf_park_at(sp, hp, thunk, ANF_FENCED);
}

/* No collector ever sees one. */
static const AnfInfo fenced_info = {.enter = enter_fenced, .kind = ANF_BLACK_HOLE};

static bool is_suspended(AnfValue value) {
    return anf_is_thunk(value) && anf_thunk_info(value)->kind == ANF_SUSPENDED;
}

static void put_up(Fence *fence) {
    fence->header = is_suspended(fence->thunk) ? anf_thunk_words(fence->thunk)[0] : 0;
    if (fence->header) {
        anf_thunk_words(fence->thunk)[0] = (AnfValue)&fenced_info;
    }
}

void anf_agenda_fence(bool is_up) {
    for (size_t i = 0; i < agenda.fence_count && is_up != agenda.fences_are_up; i++) {
        Fence *fence = &agenda.fences[i];
        if (is_up) {
            put_up(fence);
        } else if (fence->header) {
            anf_thunk_words(fence->thunk)[0] = fence->header;
        }
    }
    agenda.fences_are_up = is_up;
}

static AnfSimplifierKind kind_of(AnfValue entry, AnfHeld held) {
    unsigned flags = anf_thunk_info((AnfValue)anf_entry_address(entry))->flags;
    return flags & ANF_SELECTOR       ? ANF_SIMPLIFY_SELECTORS
           : flags & ANF_CHEAP        ? ANF_SIMPLIFY_CHEAP
           : held == ANF_HOLDS_THUNKS ? ANF_SIMPLIFY_CHAINS
                                      : ANF_SIMPLIFY_STEPPING;
}

/* Along a stream, a probe for each cell would cost more than the evaluation. */
static AnfHeld probe(AnfValue entry, size_t enough, bool may_trust) {
    if (agenda.limits->takes_any) {
        return (AnfHeld)anf_random_below(ANF_HOLDS_THUNKS + 1);
    }
    const AnfInfo *info = anf_thunk_info((AnfValue)anf_entry_address(entry));
    Record *record = &agenda.records[info->site % RECORD_COUNT];
    if (may_trust && record->info == info && record->trust > 0) {
        record->trust--;
        return record->held;
    }
    AnfHeld held = anf_measure_probe(entry, enough, agenda.counted);
    if (may_trust) {
        bool repeats = record->info == info && held != ANF_HOLDS_LITTLE;
        unsigned run = repeats ? record->run + (record->run < MOST_TRUSTED) : 0;
        *record = (Record){info, held, run, run};
    }
    return held;
}

/* Takes the holders out of the thunks that were found. */
static void choose(size_t enough, bool may_trust) {
    for (AnfValue *entry = agenda.found.top; entry != agenda.found.base;) {
        AnfHeld held = probe(*--entry, enough, may_trust);
        if (held != ANF_HOLDS_LITTLE && push(*entry, kind_of(*entry, held))) {
            *entry = 0;
        }
    }
}

/* Nobody can overtake the program through a thunk of which only the outermost cell is wanted. */
static void fence_the_rest(void) {
    bool has_room = !agenda.limits->ignores_fences && !agenda.ladder_count;
    for (const AnfValue *entry = agenda.found.base; has_room && entry != agenda.found.top;
         entry++) {
        has_room = agenda.fence_count < MOST_FENCES;
        if (has_room && *entry && anf_entry_state(*entry) != ANF_STATE_CELL) {
            Fence *fence = &agenda.fences[agenda.fence_count++];
            fence->thunk = (AnfValue)anf_entry_address(*entry);
            fence->state = anf_entry_state(*entry);
            if (agenda.fences_are_up) {
                put_up(fence);
            }
        }
    }
    anf_words_clear(&agenda.found);
}

/* The program may read a stream through a map, or through one half of a lazy pair. A holder could
   go round that thunk, so the thunks that it reads from are fenced too. The fences are down. */
static void fence_sources(void) {
    for (size_t i = 0; i < agenda.fence_count; i++) {
        Fence reader = agenda.fences[i];
        AnfShape shape =
            is_suspended(reader.thunk) ? anf_shape(reader.thunk, reader.state) : (AnfShape){0};
        for (size_t v = 0; v < shape.count && agenda.fence_count < MOST_FENCES / 2; v++) {
            AnfState state = anf_shape_state(&shape, v);
            if (state == ANF_STATE_DEAD || state == ANF_STATE_CELL) {
                continue;
            }
            AnfValue source = anf_follow(anf_load(anf_cell(reader.thunk) + shape.first + v));
            if (is_suspended(source) && anf_measure_claim(source)) {
                agenda.fences[agenda.fence_count++] = (Fence){source, .state = state};
            }
        }
    }
}

void anf_agenda_start(AnfValue *sp, const AnfLimits *limits, AnfRange counted) {
    agenda.limits = limits;
    agenda.sp = sp;
    agenda.counted = counted;
    anf_measure_roots(sp, limits->own, &agenda.found);
    size_t count = anf_words_count(&agenda.found);
    size_t share = limits->held / SHARE_OF_MEAN / (count + 1);
    choose(anf_least(anf_most(share, ANF_LEAST_HELD), PLENTY_HELD), count > CROWD);
    fence_the_rest();
    fence_sources();
}

void anf_agenda_allow(void) {
    agenda.walkable = anf_most(agenda.limits->held / 2, LEAST_WALKABLE);
}

void anf_agenda_add_parts(AnfValue value, AnfState state) {
    size_t words = anf_measure_value(value, state, agenda.walkable, &agenda.found);
    agenda.walkable = anf_excess(agenda.walkable, words);
    choose(ANF_LEAST_HELD, true);
    fence_the_rest();
}

static bool add_ladder(AnfTask holder, size_t piece) {
    anf_measure_rungs(anf_entry(anf_cell(holder.value), holder.state), piece, &agenda.found);
    size_t count = anf_words_count(&agenda.found);
    size_t gap = anf_most(agenda.limits->held / (count + 1), 1);
    bool is_long = count >= (agenda.limits->takes_any ? 2 : anf_most(SHORTEST_CHAIN / piece, 2));
    for (size_t i = 0; is_long && i < count; i++) {
        if (push(agenda.found.base[i], holder.kind)) {
            AnfTask *rung = task_at(anf_agenda_count() - 1);
            rung->height = (i + 1) * gap;
            rung->top = rung->height + gap;
        }
    }
    if (is_long) {
        AnfValue entry = agenda.found.base[count - anf_least(TOP_PART / piece + 1, count / 2)];
        agenda.fences[agenda.fence_count++].thunk = (AnfValue)anf_entry_address(entry);
    }
    anf_words_clear(&agenda.found);
    return is_long;
}

static int highest_first(const void *first, const void *second) {
    const AnfTask *one = first;
    const AnfTask *other = second;
    if (one->height != other->height) {
        return one->height < other->height ? 1 : -1;
    }
    return (one->top < other->top) - (one->top > other->top);
}

AnfLadders anf_agenda_add_ladders(void) {
    /* Their frames may take a quarter of the stack. */
    size_t most_rungs = anf_least(MOST_RUNGS, anf_options.max_stack / sizeof(AnfValue) / 8);
    size_t count = anf_agenda_count();
    size_t piece = agenda.limits->takes_any
                       ? 1 + anf_random_below(LEAST_PIECE)
                       : anf_most(agenda.limits->held / most_rungs, LEAST_PIECE);
    AnfTask chains[MOST_LADDERS] = {0};
    for (size_t i = count; i-- > 0 && agenda.ladder_count < MOST_LADDERS;) {
        chains[agenda.ladder_count] = *task_at(i);
        agenda.ladder_count +=
            task_at(i)->kind != ANF_SIMPLIFY_STEPPING && add_ladder(*task_at(i), piece);
    }
    qsort(task_at(count), anf_agenda_count() - count, sizeof(AnfTask), highest_first);
    AnfLadders ladders = {0, piece, TOP_PART + piece};
    for (size_t i = 0; i < agenda.ladder_count; i++) {
        ladders.count +=
            push(anf_entry(anf_cell(chains[i].value), chains[i].state), chains[i].kind);
    }
    return ladders;
}

void anf_agenda_unfence_ladders(void) {
    anf_agenda_fence(false);
    agenda.fence_count -= agenda.ladder_count;
    agenda.ladder_count = 0;
}

AnfValue *anf_agenda_save(AnfValue *sp) {
    for (size_t i = 0; i < agenda.fence_count; i++) {
        sp = anf_push_in(sp, agenda.fences[i].thunk, ANF_STATE_CELL);
    }
    for (size_t i = 0; i < anf_agenda_count(); i++) {
        sp = anf_push_in(sp, task_at(i)->value, task_at(i)->state);
    }
    return sp;
}

void anf_agenda_restore(AnfValue *top) {
    agenda.counted = ANF_ALL_ADDRESSES;
    for (size_t i = anf_agenda_count(); i-- > 0;) {
        top = anf_pop(top, 1);
        task_at(i)->value = *top;
    }
    for (size_t i = agenda.fence_count; i-- > 0;) {
        top = anf_pop(top, 1);
        agenda.fences[i].thunk = *top;
    }
}

void anf_agenda_forget(void) {
    anf_agenda_fence(false);
    agenda.fence_count = 0;
    anf_words_clear(&agenda.stack);
}

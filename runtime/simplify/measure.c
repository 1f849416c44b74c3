#include "runtime/simplify/measure.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/inclusion.h"
#include "runtime/gc/marks.h"
#include "runtime/gc/reads.h"

enum {
    /* A probe also passes through cells that do not count, but only this many words for each. */
    DETOUR = 4,
    RECENT_BITS = 12,
    /* A holder holds thunks if at least one in this many of its cells is one. */
    THUNK_SHARE = 16,
};

uint64_t anf_measure_steps;

/* The states in which some cells have been visited. It holds the first that come, as they fit. */
typedef struct {
    uint32_t epoch; /* entries of any other are empty */
    struct Visited {
        AnfValue cell;
        uint32_t epoch;
        AnfState state;
    } entries[1 << RECENT_BITS];
} Recent;

static AnfMarks own, cut, shared;
static Recent recently_owned, recently_probed;
static uint64_t current_session;

ANF_INLINE struct Visited *place_in(Recent *recent, AnfValue cell) {
    return &recent->entries[cell * 0x9E3779B97F4A7C15U >> (64 - RECENT_BITS)];
}

/* NULL if it is not there. */
ANF_INLINE struct Visited *find_in(Recent *recent, AnfValue cell) {
    struct Visited *place = place_in(recent, cell);
    return place->epoch == recent->epoch && place->cell == cell ? place : NULL;
}

ANF_INLINE void add_to(Recent *recent, AnfValue cell, AnfState state) {
    struct Visited *place = place_in(recent, cell);
    if (place->epoch != recent->epoch) {
        *place = (struct Visited){cell, recent->epoch, state};
    }
}

static bool covers(const struct Visited *visited, AnfState state) {
    return visited->state == state || anf_state_includes(visited->state, state);
}

/* A cell is visited again in a state that wants more, and that visit counts as the last. */
static bool needs_revisit(struct Visited *visited, AnfState state) {
    if (!visited || covers(visited, state)) {
        return false;
    }
    visited->state = anf_state_includes(state, visited->state) ? state : ANF_STATE_EVERYTHING;
    return true;
}

/* A breadth-first walk. Its queue holds a value and a state for each visit. */
static struct {
    AnfWords queue;
    size_t next;
    size_t room; /* for more visits */
} walk;

static void start_walk(size_t most) {
    anf_words_clear(&walk.queue);
    walk.next = 0;
    walk.room = most;
    anf_reads_begin();
}

ANF_INLINE void queue(AnfValue value, AnfState state) {
    if (state != ANF_STATE_DEAD && anf_is_reference(value) && walk.room) {
        walk.room--;
        anf_words_push(&walk.queue, value);
        anf_words_push(&walk.queue, state);
    }
}

static bool queue_global(void) {
    const AnfReads *reads = walk.room ? anf_reads_next() : NULL;
    if (reads) {
        anf_measure_steps++;
        if (reads->state != ANF_STATE_UNUSED) {
            queue(anf_program->globals[reads->global], anf_root_state(reads->state));
        }
        walk.room -= walk.room > 0;
    }
    return reads;
}

/* Gives the next cell to visit, or ANF_FAILED. The top-level values come after all that is near. */
ANF_INLINE AnfValue next_visit(AnfState *state) {
    for (;;) {
        while (anf_words_count(&walk.queue) == walk.next) {
            if (!queue_global()) {
                return ANF_FAILED;
            }
        }
        const AnfValue *visit = walk.queue.base + walk.next;
        AnfValue value = anf_follow(visit[0]);
        *state = (AnfState)visit[1];
        walk.next += 2;
        /* So that a long list takes no room. */
        if (walk.queue.base + walk.next == walk.queue.top) {
            walk.queue.top = walk.queue.base;
            walk.next = 0;
        }
        anf_measure_steps++;
        if (anf_is_pointer(value)) {
            return value;
        }
    }
}

/* Innermost first. Gives their words. */
static size_t queue_frames(const AnfValue *bottom, const AnfValue *sp, size_t most_words) {
    const AnfValue *top = sp;
    while (sp > bottom && (size_t)(top - sp) < most_words) {
        const AnfFrame *frame = anf_frame_below(sp);
        sp -= frame->slots.count + 1;
        anf_reads_mark(frame->reads);
        for (uint32_t i = 0; i < frame->slots.count; i++) {
            AnfState state = anf_slot_state(&frame->slots, i);
            queue(state == ANF_STATE_UNUSED ? ANF_NIL : sp[i], anf_root_state(state));
        }
        anf_measure_steps++;
    }
    return (size_t)(top - sp);
}

static size_t queue_segment(AnfValue thunk) {
    const AnfEvaluation *evaluation = anf_evaluation_of(thunk);
    if (!evaluation) {
        return 0;
    }
    size_t segment = anf_segment_of(thunk);
    if (segment + 1 < evaluation->count) {
        queue(evaluation->segments[segment + 1].thunk, ANF_STATE_CELL);
    }
    return queue_frames(evaluation->segments[segment].frames, anf_segment_end(evaluation, segment),
                        walk.room);
}

/* Gives the cell's words. */
ANF_INLINE size_t queue_parts(AnfValue value, AnfState state) {
    AnfShape shape = anf_shape(value, state);
    const AnfValue *fields = anf_cell(value) + shape.first;
    size_t count = anf_least(shape.count, walk.room);
    for (size_t i = 0; i < count; i++) {
        queue(fields[i], anf_shape_state(&shape, i));
    }
    anf_measure_steps += count / 4;
    if (shape.info && shape.info->reads) {
        anf_reads_mark(shape.info->reads);
    }
    return shape.words + (shape.info == &anf_parked_info ? queue_segment(value) : 0);
}

static bool can_take_turn(AnfValue value) {
    if (!anf_is_thunk(value)) {
        return false;
    }
    if (anf_thunk_info(value) != &anf_parked_info) {
        return anf_thunk_info(value)->kind == ANF_SUSPENDED;
    }
    const AnfEvaluation *evaluation = anf_evaluation_of(value);
    return evaluation && !evaluation->is_running && evaluation->blocked_in != current_session;
}

static size_t walk_own(size_t most, AnfWords *met) {
    size_t words = 0;
    AnfState state;
    for (AnfValue value; words < most && (value = next_visit(&state));) {
        if (!anf_marks_add(&own, value)) {
            if (needs_revisit(find_in(&recently_owned, value), state) && !can_take_turn(value)) {
                queue_parts(value, state);
            }
            continue;
        }
        add_to(&recently_owned, value, state);
        if (can_take_turn(value)) {
            anf_words_push(met, anf_entry(anf_cell(value), state));
            words += ANF_SMALLEST_CELL;
        } else {
            words += queue_parts(value, state);
        }
    }
    for (AnfValue *entry = met->base; entry != met->top; entry++) {
        const struct Visited *visited =
            find_in(&recently_owned, (AnfValue)anf_entry_address(*entry));
        *entry = visited ? anf_entry(anf_entry_address(*entry), visited->state) : *entry;
    }
    return words;
}

void anf_measure_begin(uint64_t session) {
    current_session = session;
    anf_marks_clear(&own);
    anf_marks_clear(&cut);
    anf_marks_clear(&shared);
    recently_owned.epoch++;
}

size_t anf_measure_roots(AnfValue *sp, size_t most, AnfWords *met) {
    start_walk(2 * most);
    anf_stack->sp = sp;
    for (const AnfEvaluation *running = anf_evaluation; running; running = running->caller) {
        queue_frames(running->segments[running->awaited].frames, running->stack.sp, walk.room / 4);
    }
    queue_frames(anf_main_stack.base, anf_main_stack.sp, walk.room / 4);
    size_t words = walk_own(most, met);
    /* A walk that was cut short may have missed a waiting consumer. */
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        const AnfEvaluation *parked = &anf_evaluations[i];
        AnfValue thunk = parked->is_in_use ? parked->segments[parked->first].thunk : ANF_NIL;
        if (can_take_turn(thunk) && anf_marks_add(&own, thunk)) {
            anf_words_push(met, anf_entry(anf_cell(thunk), ANF_STATE_CELL));
        }
    }
    return words;
}

size_t anf_measure_value(AnfValue value, AnfState state, size_t most, AnfWords *met) {
    start_walk(most);
    queue(value, state);
    return walk_own(most, met);
}

bool anf_measure_claim(AnfValue thunk) {
    return anf_marks_add(&own, thunk);
}

/* The program may want only the start of a list, and a thunk all of it. */
static bool is_all_owned(AnfValue value, AnfState state) {
    const struct Visited *visited = find_in(&recently_owned, value);
    return !visited || anf_is_thunk(value) || covers(visited, state);
}

AnfHeld anf_measure_probe(AnfValue entry, size_t enough, AnfRange counted) {
    recently_probed.epoch++;
    start_walk(DETOUR * enough);
    size_t words = queue_parts((AnfValue)anf_entry_address(entry), anf_entry_state(entry));
    size_t cells = 0;
    size_t thunks = 0;
    AnfState state;
    for (AnfValue value; words < enough && (value = next_visit(&state));) {
        bool is_owned = anf_marks_has(&own, value);
        struct Visited *visited = find_in(&recently_probed, value);
        if ((is_owned && is_all_owned(value, state)) ||
            (visited && !needs_revisit(visited, state))) {
            continue;
        }
        add_to(&recently_probed, value, state);
        size_t size = queue_parts(value, state);
        if (!is_owned && !visited) {
            words += anf_range_has(&counted, value) ? size : 0;
            thunks += anf_is_thunk(value);
            cells++;
        }
    }
    if (words < enough) {
        return ANF_HOLDS_LITTLE;
    }
    return thunks * THUNK_SHARE > cells ? ANF_HOLDS_THUNKS : ANF_HOLDS_CELLS;
}

/* The walk's queue serves as a stack. Under the parts of a thunk lie its entry, and this with the
   words that were in no piece when the walk came to it. */
#define ON_THE_WAY_BACK ((AnfValue)1 << 63)

void anf_measure_rungs(AnfValue entry, size_t piece, AnfWords *rungs) {
    size_t first = anf_words_count(rungs);
    start_walk(SIZE_MAX);
    size_t loose = queue_parts((AnfValue)anf_entry_address(entry), anf_entry_state(entry));
    while (walk.queue.top != walk.queue.base) {
        AnfValue second = *--walk.queue.top;
        AnfValue value = *--walk.queue.top;
        if (second & ON_THE_WAY_BACK) {
            if (loose >= second - ON_THE_WAY_BACK + piece) {
                anf_words_push(rungs, value);
                loose = second - ON_THE_WAY_BACK;
            }
            continue;
        }
        anf_measure_steps++;
        value = anf_follow(value);
        if (!anf_is_pointer(value) || anf_marks_has(&own, value)) {
            continue;
        }
        if (!anf_marks_add(&cut, value)) {
            anf_marks_add(&shared, value);
            continue;
        }
        if (can_take_turn(value)) {
            anf_words_push(&walk.queue, anf_entry(anf_cell(value), (AnfState)second));
            anf_words_push(&walk.queue, ON_THE_WAY_BACK + loose);
        }
        loose += queue_parts(value, (AnfState)second);
    }
    /* Only the first state of each is known. */
    for (AnfValue *rung = rungs->base + first; rung != rungs->top; rung++) {
        if (anf_marks_has(&shared, (AnfValue)anf_entry_address(*rung))) {
            *rung = anf_entry(anf_entry_address(*rung), ANF_STATE_EVERYTHING);
        }
    }
}

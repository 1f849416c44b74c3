/* Baker's copying, directed by the liveness tables.

   Note [An incremental cycle]
   The program sees only to-space: whatever it loads is copied first. But such a copy is not a
   visit, for a load does not say what will be wanted below it. The visits trace the heap as it was
   at the flip, from the roots as they were then; all that the program can ever read again was live
   at that moment, so what it allocates later needs no scan. The only edges that it destroys are
   those of a thunk that it enters, of a frame that it returns to and of an element that it writes
   over, and a barrier scans each of those first. When no visit is left, a field that still points
   to from-space is dead, and is overwritten. */
#include "runtime/gc/baker.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cached.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/large.h"
#include "runtime/gc/reads.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/verify.h"

#include <string.h>

enum {
    /* A longer chain of indirections and selectors keeps one link in this many, until next time. */
    MOST_LINKS = 64,
    SELECTOR_WORK = 8,
    /* Overwriting is a plain pass over memory: this many words count as one of work. */
    BURIED_PER_WORK = 4,
};

/* The slots from `next` up to `end`. */
typedef struct {
    AnfValue *next, *end;
} Run;

static struct {
    enum { FINISHED, TRACING, BURYING, FREEING } phase;
    AnfCopies *copies;
    AnfStack *stack;         /* whose frames are being scanned */
    int64_t work;            /* left in this step */
    AnfWords cells, vectors; /* entries of a reference and a state: the visits to be made */
    Run run;                 /* the elements being scanned, or the slots being buried */
    AnfState element_state;
    const AnfLarge *unburied_large;
    AnfValue *unburied_copy;
} cycle;

ANF_INLINE AnfValue *take(size_t words) {
    AnfValue *copy = cycle.copies->free;
    cycle.copies->free += words;
    anf_visits_set(&cycle.copies->visits, (AnfValue)copy, ANF_UNVISITED);
    return copy;
}

ANF_INLINE AnfValue move(AnfValue value, AnfValue *copy, size_t words) {
    AnfValue *cell = anf_cell(value);
    copy[0] = cell[0];
    copy[1] = cell[1];
    if (words == 3) {
        copy[2] = cell[2];
    } else if (words > 3) {
        memcpy(copy + 2, cell + 2, (words - 2) * sizeof *cell);
    }
    anf_counts.copied_cells++;
    anf_counts.copied_words += words;
    cycle.work -= (int64_t)words;
    anf_forward(cell, (AnfValue)copy | (value & ANF_TAG_MASK));
    return cell[1];
}

static AnfValue copy_with_header(AnfValue value) {
    AnfValue *cell = anf_cell(value);
    AnfShape shape = anf_shape(value, ANF_STATE_EVERYTHING);
    shape.info = anf_header_info(cell[0]);
    if (shape.info->kind == ANF_CACHED) {
        anf_cached_found(cell);
    }
    /* Any thunk may come to have a field, and a bare closure still has reads to be marked. */
    if (!shape.count && anf_is_object(value) && shape.info->kind != ANF_CLOSURE) {
        cycle.copies->leaves -= shape.words;
        return move(value, cycle.copies->leaves, shape.words);
    }
    return move(value, take(shape.words), shape.words);
}

ANF_INLINE AnfValue copy_cell(AnfValue value) {
    if (anf_is_pair(value)) {
        return move(value, take(2), 2);
    }
    const AnfInfo *info = anf_header_info(anf_cell(value)[0]);
    if (info->kind == ANF_RECORD && info->size) {
        return move(value, take(1 + (size_t)info->size), 1 + (size_t)info->size);
    }
    return copy_with_header(value);
}

ANF_INLINE bool is_in_from_space(AnfValue value) {
    return anf_range_has(&anf_from_space, value) && anf_is_pointer(value);
}

/* Gives a value's equal in to-space, after passing through at most `links` thunks. Only a visit,
   which has a state, runs selectors. */
ANF_INLINE AnfValue evacuate(AnfValue value, AnfState state, unsigned links) {
    for (; is_in_from_space(value); links--, cycle.work--) {
        const AnfValue *cell = anf_cell(value);
        if (anf_is_forwarded(cell)) {
            anf_counts.shared_arrivals++;
            return cell[1];
        }
        if (!anf_is_thunk(value) || !links) {
            return copy_cell(value);
        }
        const AnfInfo *info = anf_header_info(cell[0]);
        if (anf_is_indirection(info) && anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS].enabled) {
            anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS].count++;
            value = cell[1];
        } else if (state != ANF_STATE_DEAD && info->path &&
                   anf_simplifiers[ANF_SIMPLIFY_SELECTORS].enabled &&
                   anf_select(value, &anf_from_space, 1)) {
            cycle.work -= SELECTOR_WORK;
        } else {
            return copy_cell(value);
        }
    }
    return value;
}

ANF_INLINE bool is_copy_with_fields(AnfValue value) {
    return (AnfValue)cycle.copies->start <= value && value < (AnfValue)cycle.copies->free;
}

static void reach_large_or_static(AnfValue object, AnfState state) {
    AnfLarge *large = anf_large_find(object);
    if (!large) {
        anf_reads_mark(anf_has_kind(object, ANF_CLOSURE) ? anf_object_info(object)->reads : NULL);
        return;
    }
    const AnfInfo *info = anf_object_info(object);
    state = anf_large_visit(large, anf_elements_worth(info, state));
    if (state != ANF_STATE_DEAD && anf_has_elements(info)) {
        anf_words_push(&cycle.vectors, anf_entry(anf_cell(object), state));
    }
}

/* Evacuates what a slot holds, and queues the visit. */
ANF_INLINE void reach(AnfValue *slot, AnfState state, unsigned links) {
    cycle.work--;
    if (state == ANF_STATE_DEAD || !anf_is_pointer(*slot)) {
        return;
    }
    AnfValue value = *slot = evacuate(*slot, state, links);
    if (anf_is_pointer(value) && is_copy_with_fields(value)) {
        anf_words_push(&cycle.cells, value);
        anf_words_push(&cycle.cells, state);
    } else if (anf_is_object(value)) {
        reach_large_or_static(value, state);
    }
}

ANF_INLINE void scan(AnfValue value, const AnfShape *shape) {
    if (shape->info && shape->info->reads) {
        anf_reads_mark(shape->info->reads);
    }
    AnfValue *fields = anf_cell(value) + shape->first;
    for (size_t field = shape->count; field-- > 0;) {
        reach(&fields[field], anf_shape_state(shape, field), MOST_LINKS);
    }
}

/* One thunk keeps all the segments. An evaluation is parked only while it is shallow. */
static void reach_evaluation(AnfEvaluation *evaluation) {
    if (evaluation && evaluation->reached) {
        evaluation->reached = 0;
        for (size_t i = evaluation->first; i < evaluation->count; i++) {
            reach(&evaluation->segments[i].thunk, ANF_STATE_CELL, 0);
        }
    }
}

/* A visit is recorded only when it is made, since the thunk may be entered while it waits. */
ANF_INLINE void visit(AnfValue value, AnfState state) {
    const AnfVisitTable *table = &cycle.copies->visits;
    if (ANF_LIKELY(anf_visits_of(table, value) == ANF_UNVISITED)) {
        anf_visits_set(table, value, state);
    } else {
        state = anf_visit(table, value, state);
    }
    if (state == ANF_STATE_DEAD) {
        return;
    }
    if (anf_is_object(value) && anf_has_elements(anf_object_info(value))) {
        if (anf_has_kind(value, ANF_ARRAY)) {
            anf_visits_set(table, value, ANF_STATE_EVERYTHING);
        }
        anf_words_push(&cycle.vectors, anf_entry(anf_cell(value), state));
        return;
    }
    AnfShape shape = anf_shape(value, state);
    if (anf_visit_worth(&shape, state) == ANF_STATE_EVERYTHING) {
        anf_visits_set(table, value, ANF_STATE_EVERYTHING);
    }
    if (shape.info == &anf_parked_info) {
        reach_evaluation(anf_evaluation_of(value));
    }
    scan(value, &shape);
}

ANF_INLINE AnfValue **unscanned_of(AnfStack *stack) {
    return stack == anf_stack ? &anf_unscanned : &stack->unscanned;
}

/* Scans the frame that ends at `sp`, which becomes the last that has been scanned. */
static void scan_frame(AnfStack *stack, AnfValue *sp) {
    const AnfFrame *frame = anf_frame_below(sp);
    AnfValue *slots = sp - frame->slots.count - 1;
    /* An update frame must go on pointing to a thunk. */
    unsigned links = anf_is_update_frame(frame) ? 0 : MOST_LINKS;
    for (uint32_t i = 0; i < frame->slots.count; i++) {
        AnfState state = anf_settle_slot(frame, slots, i);
        reach(&slots[i], state, links);
    }
    if (frame->reads) {
        anf_reads_mark(frame->reads);
    }
    *unscanned_of(stack) = slots > stack->floor ? slots : NULL;
}

AnfValue anf_read_barrier(AnfValue *slot) {
    return *slot = evacuate(*slot, ANF_STATE_DEAD, MOST_LINKS);
}

void anf_enter_barrier(AnfValue thunk) {
    if (cycle.phase != TRACING || !is_copy_with_fields(thunk)) {
        return;
    }
    const AnfVisitTable *table = &cycle.copies->visits;
    if (anf_visits_of(table, thunk) != ANF_STATE_EVERYTHING &&
        anf_thunk_info(thunk)->kind == ANF_SUSPENDED) {
        anf_visits_set(table, thunk, ANF_STATE_EVERYTHING);
        AnfShape shape = anf_capture_shape(anf_thunk_info(thunk), ANF_STATE_EVERYTHING);
        shape.states = shape.states ? shape.info->states : NULL; /* those of its site */
        scan(thunk, &shape);
    }
}

/* The visit is made at once, so that writing over one value again and again queues nothing. */
void anf_overwrite_barrier(AnfValue array, AnfValue *slot) {
    if (cycle.phase == TRACING) {
        size_t queued = anf_words_count(&cycle.cells);
        reach(slot, anf_contents_state(anf_object_info(array)), MOST_LINKS);
        if (anf_words_count(&cycle.cells) > queued) {
            cycle.cells.top -= 2;
            visit(cycle.cells.top[0], (AnfState)cycle.cells.top[1]);
        }
    }
}

/* Between cycles, see Note [A nursery between cycles]. */
void anf_return_barrier(AnfValue *sp) {
    if (cycle.phase == TRACING) {
        scan_frame(anf_stack, sp);
    } else {
        anf_unscanned = sp - anf_frame_below(sp)->slots.count - 1;
    }
}

AnfResult anf_return_to(AnfValue *slots, size_t count, AnfResult result) {
    anf_return_barrier(slots + count + 1);
    return result;
}

static Run elements_of(const AnfValue *vector) {
    AnfShape shape = anf_shape(ANF_OBJECT_AT(vector), ANF_STATE_EVERYTHING);
    AnfValue *elements = (AnfValue *)vector + shape.first;
    return (Run){elements, elements + shape.count};
}

static void open_vector(AnfValue entry) {
    AnfValue vector = ANF_OBJECT_AT(anf_entry_address(entry));
    cycle.element_state = anf_shape(vector, anf_entry_state(entry)).other_state;
    if (cycle.element_state != ANF_STATE_DEAD) {
        cycle.run = elements_of(anf_entry_address(entry));
    }
}

/* False if no stack that is known to be live has frames left. */
static bool choose_stack(void) {
    cycle.stack = &anf_main_stack;
    for (size_t i = 0; i < anf_evaluation_count && !*unscanned_of(cycle.stack); i++) {
        AnfEvaluation *evaluation = &anf_evaluations[i];
        reach_evaluation(evaluation->is_running ? evaluation : NULL);
        cycle.stack = evaluation->reached ? cycle.stack : &evaluation->stack;
    }
    return *unscanned_of(cycle.stack) || cycle.cells.top != cycle.cells.base;
}

/* Does one small piece of tracing. False if there is none left. */
ANF_INLINE bool trace(void) {
    const AnfReads *reads = NULL;
    if (cycle.cells.top != cycle.cells.base) {
        cycle.cells.top -= 2;
        visit(cycle.cells.top[0], (AnfState)cycle.cells.top[1]);
    } else if (cycle.run.next != cycle.run.end) {
        reach(cycle.run.next++, cycle.element_state, MOST_LINKS);
    } else if (cycle.vectors.top != cycle.vectors.base) {
        open_vector(*--cycle.vectors.top);
    } else if (*unscanned_of(cycle.stack)) {
        scan_frame(cycle.stack, *unscanned_of(cycle.stack));
    } else {
        reads = anf_reads_next();
        if (reads && reads->state != ANF_STATE_UNUSED) {
            reach(&anf_program->globals[reads->global], anf_root_state(reads->state), MOST_LINKS);
        }
        return reads || choose_stack();
    }
    return true;
}

static void begin_burying(void) {
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        if (anf_evaluations[i].is_in_use && anf_evaluations[i].reached) {
            anf_evaluation_drop(&anf_evaluations[i]);
        }
    }
    cycle.phase = BURYING;
    cycle.run = (Run){NULL, NULL};
    if (anf_program->global_count) {
        cycle.run = (Run){anf_program->globals, anf_program->globals + anf_program->global_count};
    }
    cycle.unburied_large = anf_large.newest;
    cycle.unburied_copy = cycle.copies->start;
}

/* Headers and lengths never look like addresses in from-space, so a run may cross cells. */
static void bury_run(void) {
    size_t count =
        anf_least((size_t)(cycle.run.end - cycle.run.next), (size_t)cycle.work * BURIED_PER_WORK);
    AnfValue dead = anf_dead_reference(ANF_DROPPED_BY_CYCLE, 0, 0);
    AnfRange from = anf_from_space;
    bool any_large = anf_large.any_condemned;
    for (AnfValue *slot = cycle.run.next, *end = slot + count; slot < end; slot++) {
        if ((anf_range_has(&from, *slot) && anf_is_pointer(*slot)) ||
            (any_large && anf_refers_to_doomed(*slot))) {
            *slot = dead;
        }
    }
    cycle.run.next += count;
    cycle.work -= (int64_t)(count / BURIED_PER_WORK);
}

/* The copies come last, since the read barrier can add to them until all else is buried. */
static bool bury(void) {
    if (cycle.run.next != cycle.run.end) {
        bury_run();
    } else if (cycle.unburied_large) {
        /* A fresh one, like any new cell, has only what the program has loaded. */
        const AnfValue *cell = cycle.unburied_large->cell;
        if (!anf_large_is_doomed(cycle.unburied_large) &&
            !anf_large_is_fresh(ANF_OBJECT_AT(cell))) {
            cycle.run = elements_of(cell);
        }
        cycle.unburied_large = cycle.unburied_large->older;
    } else if (cycle.unburied_copy != cycle.copies->free) {
        cycle.run = (Run){cycle.unburied_copy, cycle.copies->free};
        cycle.unburied_copy = cycle.copies->free;
    } else {
        return false;
    }
    return true;
}

void anf_cycle_begin(AnfValue *sp, AnfCopies *copies, AnfRange from_space) {
    cycle.phase = TRACING;
    cycle.copies = copies;
    cycle.stack = &anf_main_stack;
    anf_from_space = from_space;
    anf_visits_begin();
    anf_reads_begin();
    anf_large_begin(true);
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        anf_evaluations[i].reached = SIZE_MAX;
    }
    anf_stacks_mark_unscanned(sp);
    if (anf_unscanned) {
        scan_frame(anf_stack, sp);
    }
}

bool anf_cycle_advance(size_t work) {
    cycle.work = (int64_t)anf_least(work, INT64_MAX / BURIED_PER_WORK / 2);
    for (; cycle.work > 0 && cycle.phase == TRACING; cycle.work--) {
        if (!trace()) {
            begin_burying();
        }
    }
    for (; cycle.work > 0 && cycle.phase == BURYING; cycle.work--) {
        if (!bury()) {
            ANF_NOTIFY(traced, (AnfRange[2]){anf_from_space}, true);
            anf_from_space = (AnfRange){0, 0};
            cycle.phase = FREEING;
        }
    }
    if (cycle.phase == FREEING && cycle.work > 0 && anf_large_sweep((size_t)cycle.work)) {
        cycle.phase = FINISHED;
    }
    return cycle.phase == FINISHED;
}

bool anf_cycle_release(size_t words) {
    return anf_words_release(&cycle.cells, words) && anf_words_release(&cycle.vectors, words);
}

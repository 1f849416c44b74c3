/* The outer half of the tracer: finds the roots, and buries what no visit wanted.

   Note [The remembered set]
   It holds slots, each with a state, that lie outside the young generation and may point into it.
   The program adds the result of each old thunk that it updates, and the elements of Note [Writing
   to an array]. A collection adds each slot that it leaves pointing to a survivor, whether in a
   promoted cell, a large vector, a frame or a top-level value. So a minor collection scans nothing
   else that is old: it marks every frame that it scans, and the next one stops at the first mark,
   after dropping the entries of the frames that have been popped since. Only a full collection
   finds out which parked evaluations are garbage. */
#include "runtime/gc/trace.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cached.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/copy.h"
#include "runtime/gc/large.h"
#include "runtime/gc/reads.h"
#include "runtime/gc/recipes.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/verify.h"
#include "runtime/simplify/early.h"

enum {
    FRAME_SCANNED = 1,
    /* In the remembered set, in place of a state: the slot of an update frame. */
    UPDATE_SLOT = ANF_STATE_UNUSED,
    /* Roots are followed in batches of about this many. */
    BATCH = 64,
    /* Any further thunks count as the program's own data, which bounds the list of them. */
    MOST_DEFERRED = 1 << 18,
};

static AnfWords old_entries; /* the remembered set as the collection found it */

void anf_remember(AnfValue thunk, AnfState state) {
    AnfShape shape = anf_shape(thunk, anf_root_state(state));
    AnfValue *fields = anf_thunk_words(thunk) + shape.first;
    for (size_t i = 0; i < shape.count; i++) {
        if (anf_is_reference(fields[i])) {
            anf_words_push(&anf_copier.remembered,
                           anf_entry(&fields[i], anf_shape_state(&shape, i)));
        }
    }
}

size_t anf_remembered_count(void) {
    return anf_words_count(&anf_copier.remembered);
}

bool anf_remembered_release(size_t words) {
    return anf_words_release(&anf_copier.remembered, words);
}

void anf_trace_forget(AnfValue *sp) {
    anf_words_clear(&anf_copier.remembered);
    anf_stack->sp = sp;
    for (AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        stack->traced = stack->sp;
    }
}

ANF_INLINE void add_root(AnfValue *slot, AnfState state) {
    if (anf_is_pointer(*slot)) {
        anf_words_push(&anf_copier.work, anf_entry(slot, state));
        if (anf_words_count(&anf_copier.work) >= BATCH) {
            anf_copy_all();
        }
    }
}

static void add_unwanted(AnfValue *slot, AnfDropper dropper, uint32_t where, size_t detail) {
    if (anf_is_pointer(*slot)) {
        anf_words_push(&anf_copier.unwanted, (AnfValue)slot);
        if (anf_program->verify) {
            anf_words_push(&anf_copier.unwanted, anf_dead_reference(dropper, where, detail));
        }
    }
}

static AnfValue new_black_hole(void) {
    AnfValue *hole = anf_copier.elders.free;
    anf_copier.elders.free += ANF_SMALLEST_CELL;
    hole[0] = (AnfValue)&anf_black_hole_info;
    anf_visits_set(&anf_copier.elders.visits, (AnfValue)hole, ANF_STATE_EVERYTHING);
    return (AnfValue)hole;
}

/* A thunk under evaluation that was not made a black hole looks like any other, but its update
   frame must go on pointing to a thunk. If it was a selector that has been run, any thunk will do.
 */
static void trace_update_slot(AnfValue *slot) {
    anf_copy_all();
    AnfValue *thunk = anf_thunk_words(*slot);
    if (anf_is_condemned(*slot) && !anf_is_forwarded(thunk) &&
        anf_is_indirection(anf_header_info(thunk[0]))) {
        *slot = new_black_hole();
        return;
    }
    bool selects = anf_copier.selects;
    anf_copier.selects &= anf_is_forwarded(thunk) || !anf_header_info(thunk[0])->path;
    size_t entry = anf_remembered_count();
    add_root(slot, anf_root_state(anf_slot_state(&anf_frame_below(slot + 2)->slots, 0)));
    anf_copy_all();
    anf_copier.selects = selects;
    if (anf_range_has(&anf_copier.survivors.visits.cells, *slot)) {
        anf_copier.remembered.base[entry] = anf_entry(slot, UPDATE_SLOT);
    }
}

ANF_INLINE void trace_frame(const AnfFrame *frame, AnfValue *slots) {
    if (anf_is_update_frame(frame) && anf_is_thunk(slots[0]) &&
        anf_thunk_info(slots[0]) != &anf_black_hole_info) {
        trace_update_slot(slots);
        return;
    }
    for (uint32_t i = 0; i < frame->slots.count; i++) {
        AnfState state = anf_settle_slot(frame, slots, i);
        if (state != ANF_STATE_DEAD) {
            add_root(&slots[i], state);
        }
    }
}

/* Gives the end of the frames that it had no need to scan. */
static AnfValue *trace_frames(const AnfValue *bottom, AnfValue *sp) {
    bool is_full = anf_copier.is_full;
    while (sp > bottom && (is_full || !(sp[-1] & FRAME_SCANNED))) {
        const AnfFrame *frame = anf_frame_below(sp);
        sp[-1] |= FRAME_SCANNED;
        sp -= frame->slots.count + 1;
        anf_copier.root_site = frame->site;
        trace_frame(frame, sp);
        if (is_full && frame->reads) {
            anf_reads_mark(frame->reads);
        }
        if (anf_program->verify) {
            anf_copy_all();
        }
    }
    anf_copier.root_site = 0;
    return sp;
}

/* The copier notes where a parked thunk goes. The table of segments may move, so the remembered
   set must not point into it. */
static void keep_segment_thunk(AnfValue thunk) {
    static AnfValue slot;
    if (anf_is_condemned(thunk)) {
        anf_copy_all();
        size_t remembered = anf_remembered_count();
        size_t may_defer = anf_copier.may_defer;
        anf_copier.may_defer = 0;
        slot = thunk;
        add_root(&slot, ANF_STATE_CELL);
        anf_copy_all();
        anf_copier.may_defer = may_defer;
        if (anf_remembered_count() > remembered) {
            anf_copier.remembered.top--;
        }
    }
}

static void trace_segments(AnfValue thunk) {
    AnfEvaluation *evaluation = anf_evaluation_of(thunk);
    for (size_t lowest = anf_segment_of(thunk); evaluation->reached > lowest;) {
        size_t segment = --evaluation->reached;
        keep_segment_thunk(evaluation->segments[segment].thunk);
        trace_frames(evaluation->segments[segment].frames, anf_segment_end(evaluation, segment));
    }
}

static void keep_young_segments(AnfEvaluation *evaluation) {
    evaluation->aged = anf_most(evaluation->aged, evaluation->first);
    for (size_t i = evaluation->aged; i < evaluation->count; i++) {
        keep_segment_thunk(evaluation->segments[i].thunk);
        evaluation->aged +=
            evaluation->aged == i && !anf_range_has(&anf_young, evaluation->segments[i].thunk);
    }
}

static void drop_unreached_segments(AnfEvaluation *evaluation) {
    if (evaluation->reached < evaluation->count) {
        evaluation->first = evaluation->reached;
        evaluation->stack.floor = evaluation->segments[evaluation->first].frames;
    } else if (evaluation->is_in_use) {
        anf_evaluation_drop(evaluation);
    }
}

/* Traces the frames that are new, and takes those that have gone out of the remembered set. */
static void trace_changes(AnfStack *stack) {
    const AnfValue *bottom = stack->unscanned > stack->floor ? stack->unscanned : stack->floor;
    const AnfValue *unchanged_end = trace_frames(bottom, stack->sp);
    if (unchanged_end >= stack->traced) {
        return;
    }
    AnfRange popped = anf_range(unchanged_end, (size_t)(stack->traced - unchanged_end));
    AnfValue *kept = old_entries.base;
    for (const AnfValue *entry = old_entries.base; entry != old_entries.top; entry++) {
        *kept = *entry;
        kept += !anf_range_has(&popped, (AnfValue)anf_entry_address(*entry));
    }
    old_entries.top = kept;
}

static void trace_remembered(void) {
    anf_counts.old_slots += anf_words_count(&old_entries);
    for (const AnfValue *entry = old_entries.base; entry != old_entries.top; entry++) {
        AnfValue *slot = anf_entry_address(*entry);
        AnfState state = anf_entry_state(*entry);
        if (state == UPDATE_SLOT) {
            trace_update_slot(slot);
        } else if (state == ANF_STATE_DEAD) {
            add_unwanted(slot, ANF_DROPPED_BY_STATE, 0, state);
        } else {
            add_root(slot, state);
        }
    }
}

static void trace_vector(AnfValue entry) {
    AnfValue *vector = anf_entry_address(entry);
    AnfShape shape = anf_shape((AnfValue)vector | ANF_OBJECT_TAG, anf_entry_state(entry));
    anf_counts.old_slots += anf_copier.is_full ? 0 : shape.count;
    for (size_t i = 0; i < shape.count; i++) {
        if (shape.other_state == ANF_STATE_DEAD) {
            add_unwanted(&vector[shape.first + i], ANF_DROPPED_BY_STATE, 0, anf_entry_state(entry));
        } else {
            add_root(&vector[shape.first + i], shape.other_state);
        }
    }
}

/* Follows the roots so far, and the vectors, top-level values and frames that they lead to. */
static void finish_tracing(void) {
    for (;;) {
        anf_copy_all();
        const AnfReads *reads = anf_reads_next();
        if (reads) {
            if (reads->state != ANF_STATE_UNUSED && anf_root_state(reads->state)) {
                add_root(&anf_program->globals[reads->global], anf_root_state(reads->state));
            }
        } else if (anf_words_count(&anf_copier.vectors)) {
            trace_vector(*--anf_copier.vectors.top);
        } else if (anf_words_count(&anf_copier.parked)) {
            trace_segments(*--anf_copier.parked.top);
        } else {
            return;
        }
    }
}

/* A slot that still points to a condemned cell is one that no visit wanted. */
static void bury_unwanted(void) {
    bool verify = anf_program->verify;
    const AnfWords *unwanted = &anf_copier.unwanted;
    for (const AnfValue *entry = unwanted->base; entry != unwanted->top; entry += 1 + verify) {
        AnfValue *slot = (AnfValue *)entry[0];
        if (!anf_is_pointer(*slot)) {
            continue;
        }
        if (anf_is_condemned(*slot) || (anf_large.any_condemned && anf_refers_to_doomed(*slot))) {
            *slot = verify ? entry[1] : ANF_DEAD;
        } else if (anf_range_has(&anf_copier.survivors.visits.cells, *slot) &&
                   !anf_range_has(&anf_young, (AnfValue)slot)) {
            /* A selector may have put it there, in which case no visit has remembered it. */
            anf_words_push(&anf_copier.remembered, anf_entry(slot, ANF_STATE_DEAD));
        }
    }
}

static void open_target(AnfTarget *target, const AnfSpace *space) {
    target->visits.cells = (AnfRange){0, 0};
    if (space) {
        target->free = space->free;
        anf_visit_table_cover(&target->visits, space->free,
                              space->capacity - anf_space_used(space));
    }
}

/* Gives the number of words that were copied. */
static size_t close_target(AnfTarget *target, AnfSpace *space) {
    if (!space) {
        return 0;
    }
    size_t copied = (size_t)(target->free - space->free);
    space->free = target->free;
    anf_visit_table_release(&target->visits, copied);
    return copied;
}

static void begin(AnfPlan *plan) {
    AnfCopier *copier = &anf_copier;
    copier->condemned[0] = plan->condemned[0];
    copier->condemned[1] = plan->condemned[1];
    copier->fresh = plan->fresh;
    copier->is_full = plan->is_full;
    copier->removes_indirections = anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS].enabled;
    copier->selects = anf_simplifiers[ANF_SIMPLIFY_SELECTORS].enabled;
    bool measures =
        plan->is_full && anf_early_wants_census(plan->condemned_words + anf_large.words);
    copier->may_defer = measures ? MOST_DEFERRED : 0;
    copier->cares = ANF_IS_IRREGULAR | ANF_MAY_SELECT | (plan->is_full ? ANF_READS_GLOBALS : 0) |
                    (measures ? ANF_IS_THUNK : 0);
    anf_recipes_begin();
    open_target(&copier->survivors, plan->survivors);
    open_target(&copier->elders, plan->elders);
    anf_cached_begin(plan->drops_cached);
    anf_visits_begin();
    anf_large_begin(copier->is_full);

    anf_counts.most_remembered = anf_most(anf_counts.most_remembered, anf_remembered_count());
    AnfWords empty = old_entries;
    old_entries = copier->remembered;
    copier->remembered = empty;
}

static void trace_young_roots(void) {
    for (AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        trace_changes(stack);
    }
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        keep_young_segments(&anf_evaluations[i]);
    }
    trace_remembered();
    finish_tracing();
}

static size_t words_found(void) {
    return ((AnfValue)anf_copier.survivors.free + (AnfValue)anf_copier.elders.free) /
               sizeof(AnfValue) +
           anf_large.visited_words;
}

/* Gives the words that were found through them, apart from those that are too small to be holders,
   as most of the elements of a lazy array are. */
static size_t trace_deferred(void) {
    size_t held = 0;
    anf_copier.may_defer = 0;
    for (const AnfValue *entry = anf_copier.deferred.base; entry != anf_copier.deferred.top;
         entry++) {
        size_t before = words_found();
        add_root(anf_entry_address(*entry), anf_entry_state(*entry));
        finish_tracing();
        size_t found = words_found() - before;
        held += found >= ANF_LEAST_HELD ? found : 0;
    }
    anf_words_clear(&anf_copier.deferred);
    return held;
}

/* Gives the words that were found only through thunks. */
static size_t trace_all_roots(void) {
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        anf_evaluations[i].reached = anf_evaluations[i].count;
    }
    anf_reads_begin();
    trace_frames(anf_main_stack.base, anf_main_stack.sp);
    for (uint32_t i = 0; i < anf_program->global_count; i++) {
        add_unwanted(&anf_program->globals[i], ANF_DROPPED_BY_READS, i, 0);
    }
    finish_tracing();
    size_t held = trace_deferred();
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        drop_unreached_segments(&anf_evaluations[i]);
    }
    return held;
}

size_t anf_trace(AnfValue *sp, AnfPlan *plan) {
    anf_stack_store(sp);
    begin(plan);
    size_t held = 0;
    if (plan->is_full) {
        held = trace_all_roots();
    } else {
        trace_young_roots();
    }
    for (AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        stack->traced = stack->sp;
    }
    bury_unwanted();
    ANF_NOTIFY(traced, anf_copier.condemned, anf_copier.is_full);
    anf_large_sweep(SIZE_MAX);
    anf_words_clear(&anf_copier.work);
    anf_words_clear(&anf_copier.unwanted);
    anf_words_clear(&old_entries);
    size_t copied = close_target(&anf_copier.survivors, plan->survivors) +
                    close_target(&anf_copier.elders, plan->elders);
    anf_counts.copied_words += copied;
    return held;
}

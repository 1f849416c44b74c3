/* The copying loop.

   Pairs have no header and an updated thunk shrinks, so to-space cannot be scanned in order as in
   Cheney's algorithm. The loop goes depth first instead, from an explicit stack of slots, each with
   the state in which it is wanted. That also puts a cell next to its fields, and it makes a partial
   state cost only a look-up in the transition table. Along a list it goes from pair to pair without
   the stack. The loop is compiled twice, so that an ordinary build pays nothing for --verify. */
#include "runtime/gc/copy.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cached.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/large.h"
#include "runtime/gc/reads.h"
#include "runtime/gc/recipes.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/verify.h"

#include <string.h>

#define OUT_OF_LINE __attribute__((noinline))

AnfCopier anf_copier;

/* What the loop keeps in registers. A function that gives true has set it to the next slot. */
typedef struct {
    AnfValue *slot;
    AnfValue value; /* the slot's */
    AnfState state;
    AnfValue *top; /* of anf_copier.work */
    bool verify;
} Cursor;

ANF_INLINE void reserve(Cursor *cursor, size_t entries) {
    if (ANF_UNLIKELY((size_t)(anf_copier.work.end - cursor->top) < entries)) {
        anf_copier.work.top = cursor->top;
        anf_words_grow(&anf_copier.work, entries);
        cursor->top = anf_copier.work.top;
    }
}

ANF_INLINE void note_unwanted(const Cursor *cursor, AnfValue *fields, const AnfShape *shape,
                              size_t field) {
    anf_words_push(&anf_copier.unwanted, (AnfValue)&fields[field]);
    if (cursor->verify) {
        anf_words_push(&anf_copier.unwanted,
                       anf_dead_field(shape, field, cursor->state, anf_copier.root_site));
    }
}

/* Whether the field has to be followed. */
ANF_INLINE bool wants(const Cursor *cursor, AnfValue *fields, const AnfShape *shape, size_t field,
                      AnfValue value) {
    if (!anf_is_pointer(value)) {
        return false;
    }
    if (ANF_UNLIKELY(anf_shape_state(shape, field) == ANF_STATE_DEAD)) {
        note_unwanted(cursor, fields, shape, field);
        return false;
    }
    return true;
}

/* Queues the fields of a copy, the first on top, taking their values from `source`. */
ANF_INLINE void scan(Cursor *cursor, AnfValue *copy, const AnfValue *source,
                     const AnfShape *shape) {
    AnfValue *fields = copy + shape->first;
    reserve(cursor, shape->count);
    for (size_t field = shape->count; field-- > 0;) {
        AnfValue value = source[shape->first + field];
        fields[field] = value;
        if (wants(cursor, fields, shape, field, value)) {
            __builtin_prefetch((const void *)value, 1);
            *cursor->top++ = anf_entry(&fields[field], anf_shape_state(shape, field));
        }
    }
}

ANF_INLINE void remember_slot(const Cursor *cursor) {
    if (ANF_UNLIKELY(!anf_range_has(&anf_young, (AnfValue)cursor->slot))) {
        anf_words_push(&anf_copier.remembered, anf_entry(cursor->slot, cursor->state));
    }
}

ANF_INLINE AnfValue *take(AnfTarget *target, size_t words, AnfState visit) {
    AnfValue *copy = target->free;
    target->free = copy + words;
    anf_visits_set(&target->visits, (AnfValue)copy, visit);
    return copy;
}

/* Room for the copy of the cursor's cell. */
ANF_INLINE AnfValue *allocate(const Cursor *cursor, size_t words, AnfState visit) {
    anf_counts.copied_cells++;
    if (anf_range_has(&anf_copier.fresh, cursor->value)) {
        remember_slot(cursor);
        return take(&anf_copier.survivors, words, visit);
    }
    return take(&anf_copier.elders, words, visit);
}

ANF_INLINE void redirect(const Cursor *cursor, AnfValue *cell, AnfValue copy) {
    anf_forward(cell, copy);
    *cursor->slot = copy;
}

ANF_INLINE bool copy_pair(Cursor *cursor) {
    AnfValue *cell = anf_pair_words(cursor->value);
    AnfValue car = cell[0];
    AnfValue cdr = cell[1];
    AnfValue *copy = allocate(cursor, 2, cursor->state);
    copy[0] = car;
    copy[1] = cdr;
    redirect(cursor, cell, (AnfValue)copy + ANF_PAIR_TAG);

    const AnfState *next = anf_next_states(cursor->state);
    AnfShape shape = {.words = 2, .count = 2, .states = next};
    bool wants_cdr = wants(cursor, copy, &shape, ANF_FIELD_CDR, cdr);
    if (!wants(cursor, copy, &shape, ANF_FIELD_CAR, car)) {
        *cursor = (Cursor){&copy[1], cdr, next[ANF_FIELD_CDR], cursor->top, cursor->verify};
        return wants_cdr;
    }
    if (wants_cdr) {
        reserve(cursor, 1);
        __builtin_prefetch((const void *)cdr, 1);
        *cursor->top++ = anf_entry(&copy[1], next[ANF_FIELD_CDR]);
    }
    *cursor = (Cursor){&copy[0], car, next[ANF_FIELD_CAR], cursor->top, cursor->verify};
    return true;
}

/* Goes on with the first field that it has to follow, and queues the others. */
ANF_INLINE bool copy_by_recipe(Cursor *cursor, AnfValue *cell, const AnfRecipe *recipe) {
    AnfShape shape = {recipe->words,       1,
                      recipe->count,       anf_header_info(cell[0]),
                      recipe->states,      ANF_STATE_EVERYTHING,
                      ANF_STATE_EVERYTHING};
    AnfValue *copy = allocate(cursor, shape.words, recipe->worth);
    copy[0] = cell[0];
    copy[1] = cell[1];
    reserve(cursor, shape.count);
    Cursor next = *cursor;
    next.slot = NULL;
    for (size_t field = shape.count; field-- > 0;) {
        AnfValue value = copy[1 + field] = cell[1 + field];
        if (wants(cursor, copy + 1, &shape, field, value)) {
            __builtin_prefetch((const void *)value, 1);
            *next.top = anf_entry(next.slot, next.state);
            next.top += next.slot != NULL;
            next.slot = &copy[1 + field];
            next.value = value;
            next.state = anf_shape_state(&shape, field);
        }
    }
    redirect(cursor, cell, (AnfValue)copy | (cursor->value & ANF_TAG_MASK));
    *cursor = next;
    return next.slot != NULL;
}

ANF_INLINE bool defers(const Cursor *cursor) {
    if (ANF_LIKELY(!anf_copier.may_defer)) {
        return false;
    }
    anf_copier.may_defer--;
    anf_words_push(&anf_copier.deferred, anf_entry(cursor->slot, cursor->state));
    return true;
}

/* The functions that are out of line take the cursor by value, and give its new top. */
static OUT_OF_LINE AnfValue *copy_rare(Cursor cursor) {
    AnfValue *cell = anf_cell(cursor.value);
    AnfShape shape = anf_shape(cursor.value, cursor.state);
    if (shape.info->kind == ANF_CACHED) {
        anf_cached_found(cell);
    }
    AnfEvaluation *evaluation =
        shape.info == &anf_parked_info ? anf_evaluation_of(cursor.value) : NULL;
    if (evaluation && !evaluation->is_running && defers(&cursor)) {
        return cursor.top;
    }
    AnfState worth = anf_visit_worth(&shape, anf_elements_worth(shape.info, cursor.state));
    AnfValue *copy = allocate(&cursor, shape.words, worth);
    if (evaluation) {
        evaluation->segments[anf_segment_of(cursor.value)].thunk = ANF_THUNK_AT(copy);
    }
    if (evaluation && anf_copier.is_full) {
        anf_words_push(&anf_copier.parked, ANF_THUNK_AT(copy));
    }
    copy[0] = cell[0];
    copy[1] = cell[1];
    if (shape.first > 2) {
        memcpy(copy + 2, cell + 2, (shape.first - 2) * sizeof *cell);
    }
    scan(&cursor, copy, cell, &shape);
    redirect(&cursor, cell, (AnfValue)copy | (cursor.value & ANF_TAG_MASK));
    return cursor.top;
}

static OUT_OF_LINE AnfValue *rescan(Cursor cursor) {
    AnfShape shape = anf_shape(cursor.value, cursor.state);
    scan(&cursor, anf_cell(cursor.value), anf_cell(cursor.value), &shape);
    return cursor.top;
}

static OUT_OF_LINE void reach_large_or_static(AnfValue object, AnfState state) {
    const AnfInfo *info = anf_object_info(object);
    AnfLarge *large = anf_large.any_condemned ? anf_large_find(object) : NULL;
    if (large) {
        state = anf_large_visit(large, anf_elements_worth(info, state));
        if (state != ANF_STATE_DEAD && anf_has_elements(info)) {
            anf_words_push(&anf_copier.vectors, anf_entry(large->cell, state));
        }
    } else if (anf_copier.is_full && info->kind == ANF_CLOSURE) {
        anf_reads_mark(info->reads);
    }
}

/* The cursor's cell is not condemned: it is a copy, or else old, large or static. */
ANF_INLINE void reach_settled(Cursor *cursor) {
    const AnfVisitTable *visits = &anf_copier.elders.visits;
    if (anf_range_has(&anf_copier.survivors.visits.cells, cursor->value)) {
        visits = &anf_copier.survivors.visits;
        remember_slot(cursor);
    } else if (!anf_range_has(&visits->cells, cursor->value)) {
        if (anf_is_object(cursor->value) && (anf_copier.is_full || anf_large.any_condemned)) {
            reach_large_or_static(cursor->value, cursor->state);
        }
        return;
    }
    anf_counts.shared_arrivals++;
    cursor->state = anf_visit(visits, cursor->value, cursor->state);
    if (cursor->state != ANF_STATE_DEAD) {
        cursor->top = rescan(*cursor);
    }
}

ANF_INLINE bool is_condemned_indirection(AnfValue value) {
    return anf_is_thunk(value) && anf_is_condemned(value) && !anf_is_forwarded(anf_cell(value)) &&
           anf_is_indirection(anf_header_info(anf_cell(value)[0]));
}

/* Points every link of a chain at its end, so that the chain is walked once. */
static OUT_OF_LINE AnfValue compress_path(AnfValue *first) {
    AnfValue end = first[1];
    while (is_condemned_indirection(end)) {
        anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS].count++;
        end = anf_thunk_words(end)[1];
    }
    for (AnfValue *link = first; link[1] != end;) {
        AnfValue *next = anf_thunk_words(link[1]);
        link[0] = (AnfValue)(anf_is_thunk(end) ? &anf_alias_info : &anf_evaluated_info);
        link[1] = end;
        link = next;
    }
    return end;
}

ANF_INLINE bool skip_indirection(Cursor *cursor, AnfValue *cell) {
    anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS].count++;
    cursor->value = ANF_UNLIKELY(anf_is_thunk(cell[1])) ? compress_path(cell) : cell[1];
    *cursor->slot = cursor->value;
    return anf_is_pointer(cursor->value);
}

ANF_INLINE bool copy_with_header(Cursor *cursor, AnfValue *cell) {
    const AnfInfo *info = anf_header_info(cell[0]);
    if (info == &anf_evaluated_info && anf_copier.removes_indirections) {
        return skip_indirection(cursor, cell);
    }
    const AnfRecipe *recipe = anf_recipe(info, cursor->state);
    if (ANF_UNLIKELY(recipe->cares & anf_copier.cares)) {
        if (anf_is_indirection(info) && anf_copier.removes_indirections) {
            return skip_indirection(cursor, cell);
        }
        if (recipe->cares & ANF_IS_IRREGULAR) {
            cursor->top = copy_rare(*cursor);
            return false;
        }
        if (info->path && anf_copier.selects &&
            anf_select(cursor->value, anf_copier.condemned, 2)) {
            return true;
        }
        if (info->kind == ANF_SUSPENDED && defers(cursor)) {
            return false;
        }
        if (anf_copier.is_full && info->reads) {
            anf_reads_mark(info->reads);
        }
    }
    return copy_by_recipe(cursor, cell, recipe);
}

ANF_INLINE bool follow(Cursor *cursor) {
    if (anf_is_condemned(cursor->value)) {
        AnfValue *cell = anf_cell(cursor->value);
        if (!anf_is_forwarded(cell)) {
            return anf_is_pair(cursor->value) ? copy_pair(cursor) : copy_with_header(cursor, cell);
        }
        *cursor->slot = cursor->value = cell[1];
    }
    reach_settled(cursor);
    return false;
}

ANF_INLINE void copy_all(bool verify) {
    Cursor cursor = {.top = anf_copier.work.top, .verify = verify};
    while (cursor.top != anf_copier.work.base) {
        AnfValue entry = *--cursor.top;
        cursor.slot = anf_entry_address(entry);
        cursor.state = anf_entry_state(entry);
        cursor.value = *cursor.slot;
        for (bool has_next = anf_is_pointer(cursor.value); has_next;) {
            has_next = follow(&cursor);
        }
    }
    anf_copier.work.top = cursor.top;
}

static OUT_OF_LINE void copy_all_verifying(void) {
    copy_all(true);
}

void anf_copy_all(void) {
    if (anf_program->verify) {
        copy_all_verifying();
    } else {
        copy_all(false);
    }
}

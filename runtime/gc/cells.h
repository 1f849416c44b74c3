/* All that the collectors know about the shape of cells: their sizes, their fields, and the state
   in which a visit reaches each field under the policy in force. */
#ifndef GC_CELLS_H
#define GC_CELLS_H

#include "runtime/abi/anfrt.h"
#include "runtime/core/options.h"
#include "runtime/simplify/simplify.h"

/* A copy of the program's tables, one load nearer. */
extern AnfTables anf_tables;

typedef struct {
    size_t words;        /* of the whole cell */
    size_t first, count; /* the words that hold values */
    const AnfInfo *info; /* NULL for a pair */
    /* A state for each field; or, if NULL, one for the first field and one for all the others. */
    const AnfState *states;
    AnfState first_state, other_state;
} AnfShape;

ANF_INLINE AnfState anf_shape_state(const AnfShape *shape, size_t field) {
    if (shape->states) {
        return shape->states[field];
    }
    return field ? shape->other_state : shape->first_state;
}

/* Of the fields before ANF_ROW_FIELDS. */
ANF_INLINE const AnfState *anf_next_states(AnfState state) {
    return anf_tables.rows[state].next;
}

ANF_INLINE const AnfState *anf_record_states(AnfState state, uint32_t first_field) {
    const AnfTransitions *row = &anf_tables.rows[state];
    return anf_tables.fields +
           anf_look_up(anf_tables.buckets + row->first_bucket, row->bucket_count, first_field);
}

/* The state that the policy makes of a root's. */
ANF_INLINE AnfState anf_root_state(AnfState state) {
    return anf_options.policy == ANF_POLICY_REACH ? ANF_STATE_EVERYTHING : state;
}

/* The state of an array's elements, whatever state it is reached in. */
ANF_INLINE AnfState anf_contents_state(const AnfInfo *info) {
    return anf_root_state(info->states[0]);
}

/* Whether its cells hold any number of values. */
ANF_INLINE bool anf_has_elements(const AnfInfo *info) {
    return info->kind == ANF_VECTOR || info->kind == ANF_ARRAY;
}

ANF_INLINE const AnfInfo *anf_header_info(AnfValue header) {
    return (const AnfInfo *)header;
}

ANF_INLINE bool anf_is_indirection(const AnfInfo *info) {
    return info->kind == ANF_EVALUATED || info->kind == ANF_ALIAS;
}

ANF_INLINE bool anf_is_forwarded(const AnfValue *cell) {
    return anf_has_byte(cell[0], ANF_FORWARDED_BYTE);
}

ANF_INLINE void anf_forward(AnfValue *cell, AnfValue copy) {
    cell[0] = ANF_FORWARDED_BYTE;
    cell[1] = copy;
}

/* Whether a field refers to a cell. The slot of a cached value may hold ANF_FAILED. */
ANF_INLINE bool anf_is_reference(AnfValue value) {
    return anf_is_pointer(value) && value != ANF_FAILED;
}

ANF_INLINE AnfShape anf_uniform_shape(const AnfInfo *info, size_t words, size_t count,
                                      AnfState state) {
    return (AnfShape){words, words - count, count, info, NULL, state, state};
}

ANF_INLINE AnfShape anf_capture_shape(const AnfInfo *info, AnfState state) {
    size_t words = info->size ? 1 + (size_t)info->size : ANF_SMALLEST_CELL;
    AnfShape shape = anf_uniform_shape(info, words, info->size, ANF_STATE_EVERYTHING);
    if (anf_options.policy == ANF_POLICY_LIVE && info->size) {
        shape.states = anf_variable_states(info, state);
    }
    return shape;
}

ANF_INLINE AnfShape anf_record_shape(const AnfInfo *info, AnfState state) {
    size_t words = info->size ? 1 + (size_t)info->size : ANF_SMALLEST_CELL;
    AnfShape shape = anf_uniform_shape(info, words, info->size, state);
    shape.states = anf_record_states(state, info->first_field);
    return shape;
}

/* Of a cell that is not forwarded, reached in `state`. */
ANF_INLINE AnfShape anf_shape(AnfValue value, AnfState state) {
    if (anf_is_pair(value)) {
        return (AnfShape){.words = 2, .count = 2, .states = anf_next_states(state)};
    }
    const AnfValue *cell = anf_cell(value);
    const AnfInfo *info = anf_header_info(cell[0]);
    switch (info->kind) {
    case ANF_SUSPENDED:
    case ANF_CLOSURE:
        return anf_capture_shape(info, state);
    case ANF_RECORD:
        return anf_record_shape(info, state);
    case ANF_EVALUATED:
    case ANF_ALIAS:
        return anf_uniform_shape(info, 2, 1, state);
    case ANF_RAISED:
    case ANF_FRESH_SYMBOL:
        return anf_uniform_shape(info, 2, 1, ANF_STATE_EVERYTHING);
    case ANF_CACHED:
        return (AnfShape){4, 1, 3, info, NULL, state, ANF_STATE_EVERYTHING};
    case ANF_VECTOR:
        return anf_uniform_shape(info, 2 + cell[1], cell[1],
                                 anf_next_states(state)[ANF_FIELD_ELEMENT]);
    case ANF_ARRAY:
        return anf_uniform_shape(info, ANF_ARRAY_HEADER + cell[1], cell[1],
                                 anf_contents_state(info));
    case ANF_BYTES:
    case ANF_STRING:
    case ANF_WIDE_STRING:
    case ANF_BIG:
        return anf_uniform_shape(info, anf_cell_size(info, cell[1]), 0, state);
    default:
        return anf_uniform_shape(info, ANF_SMALLEST_CELL, 0, state);
    }
}

/* The state that a visit to a vector or array counts as. */
ANF_INLINE AnfState anf_elements_worth(const AnfInfo *info, AnfState state) {
    return info->kind == ANF_ARRAY ? ANF_STATE_EVERYTHING : state;
}

/* What a first visit in `state` is worth: "everything" if no other state could want more. */
ANF_INLINE AnfState anf_visit_worth(const AnfShape *shape, AnfState state) {
    bool is_capture =
        shape->info && (shape->info->kind == ANF_SUSPENDED || shape->info->kind == ANF_CLOSURE);
    bool is_alike = is_capture ? !shape->states || !shape->info->narrowing : !shape->count;
    return is_alike ? ANF_STATE_EVERYTHING : state;
}

#endif

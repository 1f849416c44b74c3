/* Walking lazy data without recursion.

   Note [Walks]
   Printing, comparing and forcing keep the work that is still to do in plain frames of two slots on
   the frame stack, where the collector finds and moves it, and where its depth is bounded by memory
   alone. A frame holds a field, never the cell that it came from, so nothing that a walk has passed
   stays live: an endless list takes constant space. */
#ifndef LIBRARY_WALK_H
#define LIBRARY_WALK_H

#include "runtime/core/machine.h"

typedef struct {
    AnfValue *base, *sp, *hp;
} AnfWalk;

typedef struct {
    AnfValue first, second;
} AnfStep;

ANF_INLINE void anf_walk_push(AnfWalk *walk, AnfValue first, AnfValue second) {
    anf_stack_check(walk->sp);
    walk->sp = anf_push(walk->sp, (AnfValue[]){first, second}, 2);
}

ANF_INLINE AnfStep anf_walk_pop(AnfWalk *walk) {
    walk->sp = anf_pop(walk->sp, 2);
    return (AnfStep){walk->sp[0], walk->sp[1]};
}

ANF_INLINE bool anf_walk_is_done(const AnfWalk *walk) {
    return walk->sp == walk->base;
}

/* A dead reference is forced too, so that a checking build stops at it. */
ANF_INLINE bool anf_needs_forcing(AnfValue value) {
    return anf_is_thunk(value) || anf_has_byte(value, ANF_DEAD_BYTE);
}

/* Any value that is not in a frame is stale afterwards. */
ANF_INLINE AnfValue anf_walk_force(AnfWalk *walk, AnfValue value) {
    if (anf_needs_forcing(value)) {
        AnfResult result = anf_force(walk->sp, walk->hp, value);
        walk->hp = result.hp;
        value = result.value;
    }
    ANF_NOTIFY(walked, walk->base, value);
    return value;
}

typedef struct {
    AnfValue *slots; /* NULL unless the value is a pair, record or vector */
    size_t count;
} AnfFields;

ANF_INLINE AnfFields anf_fields_of(AnfValue value) {
    if (anf_is_pair(value)) {
        return (AnfFields){anf_pair_words(value), 2};
    }
    if (anf_has_kind(value, ANF_RECORD)) {
        return (AnfFields){anf_object_words(value) + 1, anf_object_info(value)->size};
    }
    if (anf_is_vector(value)) {
        return (AnfFields){anf_object_words(value) + 2, anf_length(value)};
    }
    return (AnfFields){NULL, 0};
}

/* The field's value if it has one yet, and otherwise its thunk. */
ANF_INLINE AnfValue anf_field_at(AnfFields fields, size_t index) {
    AnfValue field = anf_follow(anf_load(fields.slots + index));
    ANF_NOTIFY(walked, NULL, field);
    return field;
}

/* An atom that is evaluated already. */
ANF_INLINE bool anf_is_leaf(AnfValue value) {
    return !anf_needs_forcing(value) && !anf_fields_of(value).slots;
}

#endif

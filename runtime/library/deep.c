/* equal? and deep-seq, from left to right: see Note [Walks]. Cells have no identity, so neither
   takes a short cut at shared data: what they force must not depend on what happens to be shared.
 */
#include "runtime/library/primitive.h"
#include "runtime/library/walk.h"

AnfPrimitive anf_primitive_eqv_anf;

/* Cyclic data would keep an early evaluation here for ever. */
ANF_INLINE void poll(AnfWalk *walk, AnfValue *first, AnfValue *second) {
    if (ANF_LACKS_FUEL()) {
        anf_walk_push(walk, *first, *second);
        walk->hp = anf_collect(walk->sp, walk->hp, 0);
        AnfStep kept = anf_walk_pop(walk);
        *first = kept.first, *second = kept.second;
    }
}

ANF_FORCING_1(deep_force, value) {
    AnfWalk walk = {sp, sp, hp};
    for (;;) {
        poll(&walk, &value, &value);
        AnfFields fields = anf_fields_of(anf_walk_force(&walk, value));
        for (size_t i = fields.count; i-- > 0;) {
            AnfValue field = anf_field_at(fields, i);
            if (!anf_is_leaf(field)) {
                anf_walk_push(&walk, field, ANF_NIL);
            }
        }
        if (anf_walk_is_done(&walk)) {
            return (AnfResult){ANF_UNSPECIFIED, walk.hp};
        }
        value = anf_walk_pop(&walk).first;
    }
}

static void force_keeping(AnfWalk *walk, AnfValue *value, AnfValue *kept) {
    if (anf_needs_forcing(*value)) {
        anf_walk_push(walk, *kept, ANF_NIL);
        *value = anf_walk_force(walk, *value);
        *kept = anf_walk_pop(walk).first;
    }
}

static bool same_immediate(AnfValue first, AnfValue second) {
    return first == second && !anf_is_pointer(first) && !anf_needs_forcing(first);
}

static bool same_type(AnfValue first, AnfValue second) {
    if (anf_is_pair(first)) {
        return anf_is_pair(second);
    }
    return anf_is_object(second) && anf_object_info(first) == anf_object_info(second);
}

/* Compares two cells. If they are alike, it leaves their first fields in `step` to be compared
   next, and the others in frames. */
static bool descend(AnfWalk *walk, AnfStep *step) {
    AnfFields first = anf_fields_of(step->first);
    AnfFields second = anf_fields_of(step->second);
    if (!first.slots || !second.slots || !same_type(step->first, step->second) ||
        first.count != second.count) {
        return false;
    }
    *step = (AnfStep){ANF_NIL, ANF_NIL};
    for (size_t i = first.count; i-- > 0;) {
        AnfStep fields = {anf_field_at(first, i), anf_field_at(second, i)};
        if (!same_immediate(fields.first, fields.second)) {
            if (!same_immediate(step->first, step->second)) {
                anf_walk_push(walk, step->first, step->second);
            }
            *step = fields;
        }
    }
    return true;
}

/* Goes down pairs that are evaluated, which is most of the work on most data, and stops at anything
   else. It takes a bounded number of steps, so that a cycle is polled. It has no read barrier, and
   tells the profiler nothing. */
static void descend_pairs(AnfWalk *walk, AnfStep *step) {
    enum { MOST_STEPS = 256 };
    AnfWalk here = *walk;
    AnfValue first = step->first;
    AnfValue second = step->second;
    for (int left = MOST_STEPS; left > 0; left--) {
        if (anf_is_pair(first) && anf_is_pair(second)) {
            AnfStep cars = {anf_pair_words(first)[0], anf_pair_words(second)[0]};
            first = anf_pair_words(first)[1], second = anf_pair_words(second)[1];
            if (!same_immediate(cars.first, cars.second)) {
                if (!same_immediate(first, second)) {
                    anf_walk_push(&here, first, second);
                }
                first = cars.first, second = cars.second;
            }
        } else if (same_immediate(first, second) && !anf_walk_is_done(&here)) {
            AnfStep next = anf_walk_pop(&here);
            first = next.first, second = next.second;
        } else if (anf_follow(first) != first || anf_follow(second) != second) {
            first = anf_follow(first), second = anf_follow(second);
        } else {
            break;
        }
    }
    *walk = here;
    *step = (AnfStep){first, second};
}

static bool are_equal(AnfWalk *walk, AnfStep step, uint32_t site) {
    for (;;) {
        if (!anf_watcher && !anf_from_space.bytes) {
            descend_pairs(walk, &step);
        }
        poll(walk, &step.first, &step.second);
        force_keeping(walk, &step.first, &step.second);
        force_keeping(walk, &step.second, &step.first);
        if (anf_fields_of(step.first).slots) {
            if (!descend(walk, &step)) {
                return false;
            }
            continue;
        }
        if (anf_has_kind(step.first, ANF_CLOSURE) && anf_has_kind(step.second, ANF_CLOSURE)) {
            anf_fail("cannot compare two procedures");
            anf_raise_failure(walk->sp, walk->hp, site);
        }
        if (!same_immediate(step.first, step.second) &&
            anf_primitive_eqv_anf(step.first, step.second, ANF_NIL) != ANF_TRUE) {
            return false;
        }
        if (anf_walk_is_done(walk)) {
            return true;
        }
        step = anf_walk_pop(walk);
    }
}

ANF_FORCING_2(deep_equal, first, second) {
    AnfWalk walk = {sp, sp, hp};
    bool equal = are_equal(&walk, (AnfStep){first, second}, (uint32_t)site);
    while (!anf_walk_is_done(&walk)) {
        anf_walk_pop(&walk);
    }
    return (AnfResult){anf_boolean(equal), walk.hp};
}

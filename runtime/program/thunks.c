/* Forcing and updating, and the code of the thunks that are not suspended calls.

   Note [Thunks that take another's value]
   A thunk whose code ends by forcing a second thunk has nothing left to do but copy the value. If
   it waited for that, a loop that passes through a thunk at each turn would fill the stack. So the
   code returns the second thunk as it is; the first becomes an alias of it and gives up its frame;
   and then the second is entered. Only the caller of an update frame ever sees such a result.
   Pointing the second at the first would be as short, but each thunk has its own demand, and the
   value must stay with the one whose demand covers both. */
#define ANF_MAKES_TAIL_CALLS
#include "runtime/core/thunks.h"

#include "runtime/core/parking.h"
#include "runtime/gc/heap.h"
#include "runtime/library/primitive.h"

#include <stdlib.h>

static const AnfState cell_only[] = {ANF_STATE_CELL};
static const AnfState everything[ANF_LARGEST_PLAIN_FRAME] = {
    ANF_STATE_EVERYTHING, ANF_STATE_EVERYTHING, ANF_STATE_EVERYTHING, ANF_STATE_EVERYTHING};

const AnfFrame anf_update_frame = {.slots = {.count = 1, .states = cell_only}};
const AnfFrame anf_keeping_update_frame = {.slots = {.count = 1, .states = everything}};
const AnfFrame anf_plain_frames[] = {
    {.slots = {.count = 0, .states = everything}}, {.slots = {.count = 1, .states = everything}},
    {.slots = {.count = 2, .states = everything}}, {.slots = {.count = 3, .states = everything}},
    {.slots = {.count = 4, .states = everything}},
};

const AnfFrame *anf_frame_in(AnfState state) {
    enum { IN_BLOCK = 256 };
    static struct {
        AnfFrame frame;
        AnfState state;
    } * blocks[ANF_STATE_UNUSED / IN_BLOCK + 1];
    __typeof__(*blocks) *block = &blocks[state / IN_BLOCK];
    if (!*block && !(*block = calloc(IN_BLOCK, sizeof **block))) {
        anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refuses a table of frames");
    }
    __typeof__(*blocks) made = &(*block)[state % IN_BLOCK];
    made->state = state;
    made->frame.slots = (AnfSlots){.count = 1, .states = &made->state};
    return &made->frame;
}

void anf_overwrite(AnfValue thunk, const AnfInfo *info, AnfValue content, AnfState state) {
    anf_thunk_words(thunk)[0] = (AnfValue)info;
    anf_thunk_words(thunk)[1] = content;
    if (!anf_range_has(&anf_young, thunk)) {
        anf_remember(thunk, state);
    }
}

static ANF_ENTRY(enter_black_hole) {
    if (anf_is_early) {
        return anf_park_at(sp, hp, thunk, ANF_BLOCKED);
    }
    anf_fail_as(ANF_LOOP_ERROR, "<<loop>>: a value depends on itself");
    anf_raise_failure(sp, hp, 0);
}

ANF_ENTRY(anf_update) {
    bool was_parked = sp[0] == ANF_SEGMENT_MARK;
    AnfValue updated = was_parked ? anf_segment_thunk() : sp[0];
    AnfState state = (AnfState)sp[1];
    AnfValue value = anf_follow(thunk);
    if (value == updated) {
        sp[1] = (AnfValue)&anf_update_frame;
        return enter_black_hole(sp + 2, hp, value);
    }
    anf_overwrite(updated, anf_is_thunk(value) ? &anf_alias_info : &anf_evaluated_info, value,
                  state);
    if (was_parked) {
        ANF_TAIL return anf_end_segment(sp, hp, value);
    }
    if (anf_is_thunk(value)) {
        ANF_TAIL return anf_thunk_info(value)->enter(sp, hp, value);
    }
    return (AnfResult){value, hp};
}

static ANF_ENTRY(enter_indirection) {
    AnfValue value = anf_follow(thunk);
    if (anf_is_thunk(value)) {
        ANF_TAIL return anf_thunk_info(value)->enter(sp, hp, value);
    }
    /* Shortens the path for next time, where that needs no barrier. */
    if (anf_range_has(&anf_young, thunk) && !anf_from_space.bytes) {
        anf_overwrite(thunk, &anf_evaluated_info, value, ANF_STATE_EVERYTHING);
    }
    return (AnfResult){value, hp};
}

AnfResult anf_force(AnfValue *sp, AnfValue *hp, AnfValue value) {
    AnfResult result = {anf_follow(value), hp};
    if (anf_is_thunk(result.value)) {
        result = anf_thunk_info(result.value)->enter(sp, hp, result.value);
    }
    if (ANF_UNLIKELY(anf_has_byte(result.value, ANF_DEAD_BYTE))) {
        anf_read_dead(sp, result.value, 0);
    }
    return result;
}

ANF_CODE(anf_force_last) {
    if (anf_is_update_frame(anf_frame_below(sp))) {
        return (AnfResult){a, hp};
    }
    return anf_thunk_info(a)->enter(sp, hp, a);
}

uint64_t anf_cached_words;

static ANF_ENTRY(enter_cached) {
    AnfValue *words = anf_thunk_words(thunk);
    if (words[1] != ANF_FAILED) {
        return (AnfResult){anf_load(words + 1), hp};
    }
    anf_stack_check(sp);
    AnfValue closure = anf_load(words + 2);
    AnfValue *top = anf_push(sp, &thunk, 1);
    anf_hp = hp;
    uint64_t outside = anf_heap_allocated() - anf_cached_words;
    AnfResult result = anf_code_for(closure, 0, 0)(top, hp, closure, 0, 0, 0);
    anf_hp = result.hp;
    anf_cached_words = anf_heap_allocated() - outside;
    anf_pop(top, 1);
    anf_overwrite(sp[0], &anf_cached_info, result.value, ANF_STATE_EVERYTHING);
    return result;
}

ANF_PRIMITIVE_1(cached, a) {
    AnfValue *cell = anf_allocate(anf_cell_size(&anf_cached_info, 0));
    if (!cell) {
        return ANF_FAILED;
    }
    cell[0] = (AnfValue)&anf_cached_info;
    cell[1] = ANF_FAILED;
    cell[2] = a;
    cell[3] = ANF_INTEGER(0);
    return ANF_THUNK_AT(cell);
}

const AnfInfo anf_black_hole_info = {
    .enter = enter_black_hole, .kind = ANF_BLACK_HOLE, .name = "black hole"};
const AnfInfo anf_evaluated_info = {
    .enter = enter_indirection, .kind = ANF_EVALUATED, .size = 1, .name = "evaluated thunk"};
const AnfInfo anf_alias_info = {
    .enter = enter_indirection, .kind = ANF_ALIAS, .size = 1, .name = "alias"};
const AnfInfo anf_cached_info = {
    .enter = enter_cached, .kind = ANF_CACHED, .size = 3, .name = "cached"};

/* Writes one piece of C for all the functions of one name that have turned out alike.

   This goes further than Note [Shared code], for programs whose errors do not name the place of a
   call. Two functions are alike if their statements, types and states are the same, and the
   functions that they mention are alike in turn. So they start in classes by all but their
   mentions, and a class is split while its members mention different ones. */
#include "compiler/emit/likeness.h"

#include <string.h>

/* Each round looks one mention deeper. If that is not enough, nothing is merged. */
enum { MOST_ROUNDS = 64 };

/* Adds the function's name, and what its thunk's and its closure's code depend on. */
static Likeness describe(Arena *arena, const Emitter *emitter, const Function *function) {
    const FunctionUse *use = &emitter->uses[function->index];
    Likeness likeness = likeness_of(arena, emitter, function);
    const uint32_t traits[] = {
        use->is_called,
        use->is_suspended,
        use->is_closed_over,
        use->has_own_entry,
        use->is_in_thunk,
        use->is_repeated,
        use->polls,
        use->follower != NULL,
        function->captured_count,
        function->takes_rest,
        function->is_effectful,
        function->raw_result,
        function_result_count(function),
        emitter->liveness->functions[function->index].result,
    };
    for (size_t i = 0; i < COUNT_OF(traits); i++) {
        vec_push(arena, &likeness.key, traits[i]);
    }
    for (const char *letter = function->name; letter && *letter; letter++) {
        vec_push(arena, &likeness.key, (unsigned char)*letter);
    }
    if (use->follower) {
        vec_push(arena, &likeness.mentions, use->follower->index);
    }
    return likeness;
}

/* A class goes by the index of its first member. */
static uint32_t class_of_key(Arena *arena, Map *classes, const Indices *key, uint32_t index) {
    bool is_new;
    MapValue *first =
        map_insert(arena, classes, key->items, key->count * sizeof(uint32_t), &is_new);
    first->number = is_new ? index : first->number;
    return (uint32_t)first->number;
}

/* True if a class was split. */
static bool refine(const Indices *mentions, uint32_t *class_of, uint32_t count) {
    Arena arena = {0};
    Map classes = {0};
    Indices key = {0};
    const uint32_t *old = arena_copy(&arena, class_of, count * sizeof *class_of);
    for (uint32_t i = 0; i < count; i++) {
        key.count = 0;
        vec_push(&arena, &key, old[i]);
        vec_each (mentioned, &mentions[i]) {
            vec_push(&arena, &key, old[*mentioned]);
        }
        class_of[i] = class_of_key(&arena, &classes, &key, i);
    }
    bool has_split = memcmp(old, class_of, count * sizeof *class_of) != 0;
    arena_free(&arena);
    return has_split;
}

void merge_alike(Emitter *emitter) {
    const Program *program = emitter->program;
    uint32_t count = program->functions.count;
    Arena scratch = {0};
    Indices *mentions = arena_array(&scratch, Indices, count);
    uint32_t *class_of = arena_array(&scratch, uint32_t, count);
    Map classes = {0};
    for (uint32_t i = 0; i < count; i++) {
        Likeness likeness = describe(&scratch, emitter, program->functions.items[i]);
        mentions[i] = likeness.mentions;
        class_of[i] = class_of_key(&scratch, &classes, &likeness.key, i);
    }
    bool is_settled = false;
    for (uint32_t round = 0; !is_settled && round < MOST_ROUNDS; round++) {
        is_settled = !refine(mentions, class_of, count);
    }
    for (uint32_t i = 0; is_settled && i < count; i++) {
        emitter->uses[i].written = program->functions.items[class_of[i]];
        emitter->uses[i].name = emitter->uses[class_of[i]].name;
    }
    arena_free(&scratch);
}

/* Writes one piece of C for all the functions of one name that have turned out alike.

   This goes further than Note [Shared code], for programs whose errors do not name the place of a
   call. Two functions are alike if their statements, types and states are the same, and the
   functions that they mention are alike in turn. So they start in classes by all but their
   mentions, and a class is split while its members mention different ones. */
#include "compiler/emit/emitter.h"

#include <string.h>

/* Each round looks one mention deeper. If that is not enough, nothing is merged. */
enum { MOST_ROUNDS = 64 };

typedef struct {
    Emitter *emitter;
    Arena scratch;
    Indices key;
    Indices *mentions; /* by function, in the order of its key */
    /* Of the function in hand. */
    const Function *function;
    uint32_t *numbers; /* of its variables, from 1, in the order that they are met */
    uint32_t variable_count;
} Likeness;

static void note(Likeness *likeness, uint32_t word) {
    vec_push(&likeness->scratch, &likeness->key, word);
}

static void note_mention(Likeness *likeness, const Function *mentioned) {
    note(likeness, mentioned != NULL);
    if (mentioned) {
        vec_push(&likeness->scratch, &likeness->mentions[likeness->function->index],
                 mentioned->index);
    }
}

static void note_atom(Likeness *likeness, Atom atom) {
    const Function *closed = closure_function(likeness->emitter->program, atom);
    note_mention(likeness, closed);
    if (!atom_is_variable(atom)) {
        note(likeness, closed ? 0 : atom);
        return;
    }
    uint32_t *number = &likeness->numbers[atom];
    *number = *number ? *number : ++likeness->variable_count;
    note(likeness, *number);
    note(likeness, likeness->function->variables.items[atom].type);
}

static void note_atoms(Likeness *likeness, const Atoms *atoms) {
    note(likeness, atoms->count);
    vec_each (atom, atoms) {
        note_atom(likeness, *atom);
    }
}

static void note_capture(Likeness *likeness, const Capture *capture) {
    note(likeness, capture ? capture->size : 0);
    if (!capture || !capture->size) {
        return;
    }
    note(likeness, capture->row_count);
    for (uint32_t i = 0; i < capture->size * capture->row_count; i++) {
        note(likeness, capture->states[i]);
    }
    note(likeness, capture->narrowing.count);
    note(likeness, capture->narrowing.start_count);
    vec_each (bucket, &capture->narrowing) {
        note(likeness, bucket->key);
        note(likeness, bucket->value);
    }
}

static void note_statement(Likeness *likeness, const Statement *statement,
                           const StatementLiveness *after) {
    note(likeness, statement->kind << 2 | statement->unchecked << 1 | statement->performs);
    note(likeness, statement->field);
    note(likeness, statement->cycle);
    if (statement_has_callee(statement)) {
        note_mention(likeness, statement->callee);
    } else if (statement_has_shape(statement)) {
        note(likeness, statement->shape->index);
    } else if (statement->kind == STATEMENT_GLOBAL) {
        note(likeness, statement->global->index);
    } else if (statement->kind == STATEMENT_PRIMITIVE) {
        note(likeness, statement->primitive);
        note(likeness, after->contents);
    }
    note_atoms(likeness, &statement->operands);
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        note(likeness, after->operands[i]);
    }
    note(likeness, statement->result_count);
    for (uint32_t i = 0; i < statement->result_count; i++) {
        note_atom(likeness, statement->results[i]);
        note(likeness, after->results[i]);
    }
    note_capture(likeness, after->capture);
}

static void note_block(Likeness *likeness, const Block *block, const BlockLiveness *liveness) {
    note_atoms(likeness, &block->parameters);
    note(likeness, liveness->on_entry.count);
    vec_each (live, &liveness->on_entry) {
        note_atom(likeness, live->variable);
        note(likeness, live->state);
    }
    note(likeness, block->statements.count);
    for (uint32_t i = 0; i < block->statements.count; i++) {
        note_statement(likeness, &block->statements.items[i], &liveness->statements[i]);
    }
    note(likeness, block->exit.kind);
    for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
        note(likeness, block->exit.targets[i]);
    }
    note_atoms(likeness, &block->exit.operands);
}

/* Spells out all that the function's C depends on, but for its sites and whom it mentions. */
static void describe(Likeness *likeness, const Function *function) {
    const FunctionUse *use = &likeness->emitter->uses[function->index];
    const FunctionLiveness *liveness = &likeness->emitter->liveness->functions[function->index];
    likeness->function = function;
    likeness->numbers = arena_array(&likeness->scratch, uint32_t, function->variables.count);
    likeness->variable_count = likeness->key.count = 0;
    for (const char *letter = function->name; letter && *letter; letter++) {
        note(likeness, (unsigned char)*letter);
    }
    note(likeness, 0);
    const uint32_t traits[] = {
        use->is_called,
        use->is_suspended,
        use->is_closed_over,
        use->has_own_entry,
        use->is_in_thunk,
        use->is_repeated,
        use->is_compact,
        use->polls,
        function->captured_count,
        function->takes_rest,
        function->is_effectful,
        function->raw_result,
        function_result_count(function),
        liveness->result,
        function->blocks.count,
    };
    for (size_t i = 0; i < COUNT_OF(traits); i++) {
        note(likeness, traits[i]);
    }
    note_mention(likeness, use->follower);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        note_block(likeness, function->blocks.items[at], &liveness->blocks[at]);
    }
}

/* A class goes by the index of its first member. */
static uint32_t class_of_key(Likeness *likeness, Arena *arena, Map *classes, uint32_t index) {
    bool is_new;
    MapValue *first = map_insert(arena, classes, likeness->key.items,
                                 likeness->key.count * sizeof(uint32_t), &is_new);
    first->number = is_new ? index : first->number;
    return (uint32_t)first->number;
}

/* True if a class was split. */
static bool refine(Likeness *likeness, uint32_t *class_of, uint32_t count) {
    Arena arena = {0};
    Map classes = {0};
    const uint32_t *old = arena_copy(&arena, class_of, count * sizeof *class_of);
    for (uint32_t i = 0; i < count; i++) {
        likeness->key.count = 0;
        note(likeness, old[i]);
        vec_each (mentioned, &likeness->mentions[i]) {
            note(likeness, old[*mentioned]);
        }
        class_of[i] = class_of_key(likeness, &arena, &classes, i);
    }
    bool has_split = memcmp(old, class_of, count * sizeof *class_of) != 0;
    arena_free(&arena);
    return has_split;
}

void merge_alike(Emitter *emitter) {
    const Program *program = emitter->program;
    uint32_t count = program->functions.count;
    Likeness likeness = {.emitter = emitter};
    likeness.mentions = arena_array(&likeness.scratch, Indices, count);
    uint32_t *class_of = arena_array(&likeness.scratch, uint32_t, count);
    Map classes = {0};
    for (uint32_t i = 0; i < count; i++) {
        describe(&likeness, program->functions.items[i]);
        class_of[i] = class_of_key(&likeness, &likeness.scratch, &classes, i);
    }
    bool is_settled = false;
    for (uint32_t round = 0; !is_settled && round < MOST_ROUNDS; round++) {
        is_settled = !refine(&likeness, class_of, count);
    }
    for (uint32_t i = 0; is_settled && i < count; i++) {
        emitter->uses[i].written = program->functions.items[class_of[i]];
        emitter->uses[i].name = emitter->uses[class_of[i]].name;
    }
    arena_free(&likeness.scratch);
}

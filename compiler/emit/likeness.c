#include "compiler/emit/likeness.h"

static void note(Likeness *likeness, uint32_t word) {
    vec_push(likeness->arena, &likeness->key, word);
}

static void note_mention(Likeness *likeness, const Function *mentioned) {
    note(likeness, mentioned != NULL);
    if (mentioned) {
        vec_push(likeness->arena, &likeness->mentions, mentioned->index);
    }
}

static void note_atom(Likeness *likeness, Atom atom) {
    const Function *closed = closure_function(likeness->program, atom);
    note_mention(likeness, closed);
    if (!atom_is_variable(atom)) {
        note(likeness, closed ? 0 : atom);
        return;
    }
    uint32_t *number = &likeness->numbers[atom];
    *number = *number ? *number : ++likeness->variable_count;
    note(likeness, *number);
    Type type = likeness->function->variables.items[atom].type;
    note(likeness, type_is_raw(type) ? type : type_within(type, TYPE_IMMEDIATE));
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
        Type type = atom_type(likeness->program, likeness->function, statement->operands.items[i]);
        note(likeness, statement_inspects(statement) ? type : 0);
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

Likeness likeness_of(Arena *arena, const Emitter *emitter, const Function *function) {
    const BlockLiveness *blocks = emitter->liveness->functions[function->index].blocks;
    Likeness likeness = {.arena = arena,
                         .program = emitter->program,
                         .function = function,
                         .numbers = arena_array(arena, uint32_t, function->variables.count)};
    note(&likeness, emitter->uses[function->index].is_compact);
    note(&likeness, function->blocks.count);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        note_block(&likeness, function->blocks.items[at], &blocks[at]);
    }
    return likeness;
}

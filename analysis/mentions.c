#include "analysis/mentions.h"

static void note_closures(const Program *program, Mentions *mentioned, const Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(program, *atom);
        if (closed) {
            mentioned[closed->index].is_closed_over = true;
        }
    }
}

static void note_mention(Arena *arena, Mentions *mentions, Mention mention) {
    vec_push(arena, &mentions->all, mention);
    mentions->calls += mention.statement->kind == STATEMENT_CALL;
    mentions->thunks += mention.statement->kind == STATEMENT_THUNK;
    mentions->is_closed_over |= mention.statement->kind == STATEMENT_CLOSURE;
}

Mentions *program_mentions(Arena *arena, const Program *program) {
    Mentions *mentioned = arena_array(arena, Mentions, program->functions.count);
    mentioned[program->main->index].is_entry = true;
    vec_each (global, &program->globals) {
        mentioned[(*global)->function->index].is_entry = true;
    }
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement_has_callee(statement)) {
                    note_mention(arena, &mentioned[statement->callee->index],
                                 (Mention){*function, *block, statement});
                }
                note_closures(program, mentioned, &statement->operands);
            }
            note_closures(program, mentioned, &(*block)->exit.operands);
        }
    }
    return mentioned;
}

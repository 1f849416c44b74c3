#include "analysis/census.h"

static void note_closures(const Program *program, Mentions *census, const Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(program, *atom);
        if (closed) {
            census[closed->index].is_closed_over = true;
        }
    }
}

static void note_site(Arena *arena, Mentions *mentions, Site site) {
    vec_push(arena, &mentions->sites, site);
    mentions->calls += site.statement->kind == STATEMENT_CALL;
    mentions->thunks += site.statement->kind == STATEMENT_THUNK;
    mentions->is_closed_over |= site.statement->kind == STATEMENT_CLOSURE;
}

Mentions *program_census(Arena *arena, const Program *program) {
    Mentions *census = arena_array(arena, Mentions, program->functions.count);
    census[program->main->index].is_entry = true;
    vec_each (global, &program->globals) {
        census[(*global)->function->index].is_entry = true;
    }
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement_has_callee(statement)) {
                    note_site(arena, &census[statement->callee->index],
                              (Site){*function, *block, statement});
                }
                note_closures(program, census, &statement->operands);
            }
            note_closures(program, census, &(*block)->exit.operands);
        }
    }
    return census;
}

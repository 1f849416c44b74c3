#include "analysis/calls.h"

static void add_closures(Arena *arena, const Program *program, const Atoms *atoms, Indices *edges) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(program, *atom);
        if (closed) {
            vec_push(arena, edges, closed->index);
        }
    }
}

static void add_block(Arena *arena, const Program *program, const Block *block, Follow follow,
                      Indices *edges) {
    bool mentions = follow == FOLLOW_MENTIONS;
    vec_each (statement, &block->statements) {
        if (statement->kind == STATEMENT_CALL || (mentions && statement_has_callee(statement)) ||
            (follow == FOLLOW_CALLS_AND_THUNKS && statement->kind == STATEMENT_THUNK)) {
            vec_push(arena, edges, statement->callee->index);
        } else if (mentions && statement->kind == STATEMENT_GLOBAL) {
            vec_push(arena, edges, statement->global->function->index);
        }
        if (mentions) {
            add_closures(arena, program, &statement->operands, edges);
        }
    }
    if (mentions) {
        add_closures(arena, program, &block->exit.operands, edges);
    }
}

CallGraph call_graph(Arena *arena, const Program *program, Follow follow) {
    Indices *edges = arena_array(arena, Indices, program->functions.count);
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            add_block(arena, program, *block, follow, &edges[(*function)->index]);
        }
    }
    return (CallGraph){edges, components_find(arena, edges, program->functions.count)};
}

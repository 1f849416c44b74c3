/* Finds the cheap functions, callees first, by adding up sizes. Having no loop is not enough:
   thirty functions that each call the next twice take 2^30 steps. Then finds the loops that can be
   stepped, by following tail calls from the functions of thunks. */
#include "analysis/cheap.h"

#include "analysis/calls.h"

enum { LARGEST_CHEAP = 200, TOO_LARGE = LARGEST_CHEAP + 1 };

const Statement *block_final_call(const Block *block) {
    const Statements *statements = &block->statements;
    if (block->exit.kind == EXIT_RETURN && block->exit.operands.count == 1 &&
        statements->count >= 2) {
        const Statement *box = &vec_last(statements);
        const Statement *call = box - 1;
        if (box->kind == STATEMENT_PRIMITIVE && box->primitive == PRIMITIVE_BOX &&
            call->kind == STATEMENT_CALL && box->operands.items[0] == call->results[0] &&
            block->exit.operands.items[0] == box->results[0]) {
            return call;
        }
    }
    return block_tail_call(block);
}

typedef struct {
    Cheapness *facts;
    uint32_t *sizes; /* TOO_LARGE until it is known, which makes every recursion too large */
} Costing;

static uint32_t size_of(const Costing *costing, const Statement *statement, Cheapness *facts) {
    facts->is_selector &= statement->kind == STATEMENT_FORCE || statement->kind == STATEMENT_FIELD;
    switch (statement->kind) {
    case STATEMENT_CALL:
    case STATEMENT_THUNK:
        facts->calls_closures |= costing->facts[statement->callee->index].calls_closures;
        return 1 + costing->sizes[statement->callee->index];
    case STATEMENT_APPLY:
        facts->calls_closures = true;
        return 1;
    case STATEMENT_PRIMITIVE:
        return primitives[statement->primitive].traits & (TRAIT_INPUT | TRAIT_OUTPUT) ? TOO_LARGE
                                                                                      : 1;
    case STATEMENT_APPLY_LIST:
    case STATEMENT_CATCH:
        return TOO_LARGE;
    default:
        return 1;
    }
}

static void measure(const Costing *costing, const Function *function) {
    Cheapness facts = {.is_selector = function->blocks.count == 1};
    uint32_t size = 0;
    vec_each (block, &function->blocks) {
        /* The simplifier gives up at once where the code can only fail. */
        if ((*block)->exit.kind != EXIT_UNREACHABLE) {
            vec_each (statement, &(*block)->statements) {
                size += size < TOO_LARGE ? size_of(costing, statement, &facts) : 0;
            }
        }
    }
    facts.is_cheap =
        size <= LARGEST_CHEAP && function->blocks.items[0]->exit.kind != EXIT_UNREACHABLE;
    facts.is_selector &= facts.is_cheap;
    costing->facts[function->index] = facts;
    costing->sizes[function->index] = size < TOO_LARGE ? size : TOO_LARGE;
}

/* Without inlining, a loop's fields are often selected in the thunks that it builds. */
static bool may_pass_cells(const Function *function) {
    vec_each (parameter, function_parameters(function)) {
        if (function->variables.items[*parameter].type & TYPE_COMPOUND) {
            return true;
        }
    }
    return false;
}

static void find_steps(Arena *scratch, const Program *program, Cheapness *facts) {
    bool *is_reached = arena_array(scratch, bool, program->functions.count);
    VEC(const Function *) pending = {0};
    vec_each (global, &program->globals) {
        vec_push(scratch, &pending, (*global)->function);
    }
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement->kind == STATEMENT_THUNK) {
                    vec_push(scratch, &pending, statement->callee);
                }
            }
        }
    }
    while (pending.count) {
        const Function *function = vec_pop(&pending);
        if (is_reached[function->index]) {
            continue;
        }
        is_reached[function->index] = true;
        vec_each (block, &function->blocks) {
            const Statement *call = block_final_call(*block);
            if (call && call->kind == STATEMENT_CALL) {
                vec_push(scratch, &pending, call->callee);
                facts[function->index].can_step |=
                    call->callee == function && call == block_tail_call(*block) &&
                    !function->returned_shape && may_pass_cells(function);
            }
        }
    }
}

const Cheapness *cheapness_analyse(Arena *arena, const Program *program) {
    Arena scratch = {0};
    uint32_t count = program->functions.count;
    Costing costing = {arena_array(arena, Cheapness, count),
                       arena_array(&scratch, uint32_t, count)};
    for (uint32_t i = 0; i < count; i++) {
        costing.sizes[i] = TOO_LARGE;
    }
    Components groups = call_graph(&scratch, program, FOLLOW_CALLS_AND_THUNKS).groups;
    for (uint32_t i = 0; i < count; i++) {
        measure(&costing, program->functions.items[groups.members[i]]);
    }
    find_steps(&scratch, program, costing.facts);
    arena_free(&scratch);
    return costing.facts;
}

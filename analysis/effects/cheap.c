/* Finds the cheap functions, callees first, by adding up sizes. Having no loop is not enough:
   thirty functions that each call the next twice take 2^30 steps. */
#include "analysis/effects/cheap.h"

#include "analysis/calls.h"

enum { LARGEST_CHEAP = 200, TOO_LARGE = LARGEST_CHEAP + 1 };

typedef struct {
    Cheapness *facts;
    uint32_t *sizes; /* TOO_LARGE until it is known, which makes every recursion too large */
} Costing;

static uint32_t size_of(const Costing *costing, const Statement *statement, Cheapness *facts) {
    facts->is_selector &= statement->kind == STATEMENT_FORCE || statement->kind == STATEMENT_FIELD;
    if (statement_calls_or_suspends(statement)) {
        return 1 + costing->sizes[statement->callee->index];
    }
    return statement_is_cheap(statement) || statement_allocates(statement) ? 1 : TOO_LARGE;
}

static void measure(const Costing *costing, const Function *function) {
    Cheapness facts = {.is_selector = function->blocks.count == 1};
    uint32_t size = 0;
    vec_each (block, &function->blocks) {
        /* Code that can only fail does not count. */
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
    arena_free(&scratch);
    return costing.facts;
}

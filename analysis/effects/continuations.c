#include "analysis/effects/continuations.h"

typedef struct {
    Arena *arena;
    const uint32_t *groups;
    bool **continues;
    bool **accumulates; /* whether a parameter's own group passes it a new thunk */
    Indices pending;    /* functions */
} Search;

static void note_new_thunks(Search *search, const Function *function) {
    bool *is_thunk = arena_array(search->arena, bool, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (!statement_has_callee(statement)) {
                continue;
            }
            const Function *callee = statement->callee;
            bool recurs = search->groups[function->index] == search->groups[callee->index];
            for (uint32_t i = 0; recurs && i < statement->operands.count; i++) {
                Atom operand = statement->operands.items[i];
                search->accumulates[callee->index][function_parameters(callee)->items[i]] |=
                    statement->kind == STATEMENT_CALL && atom_is_variable(operand) &&
                    is_thunk[operand];
            }
            if (statement->kind == STATEMENT_THUNK) {
                is_thunk[statement->results[0]] = true;
                search->continues[function->index][statement->results[0]] = recurs;
            }
        }
    }
}

static void hand_on(Search *search, const Function *function, const Statement *call) {
    bool **continues = search->continues;
    uint32_t callee = call->callee->index;
    for (uint32_t i = 0; i < call->operands.count; i++) {
        Atom operand = call->operands.items[i];
        Variable parameter = function_parameters(call->callee)->items[i];
        if (atom_is_variable(operand) && continues[function->index][operand] &&
            !continues[callee][parameter] && !search->accumulates[callee][parameter]) {
            continues[callee][parameter] = true;
            vec_push(search->arena, &search->pending, callee);
        }
    }
}

/* A thunk that waits may stand for a tail call. */
static void follow_tail_calls(Search *search, const Function *function) {
    vec_each (block, &function->blocks) {
        const Statement *tail = block_tail_call(*block);
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_THUNK
                    ? statement->waits
                    : statement->kind == STATEMENT_CALL && statement == tail) {
                hand_on(search, function, statement);
            }
        }
    }
}

bool *const *find_continuations(Arena *arena, const Program *program, const CallGraph *graph) {
    Search search = {.arena = arena,
                     .groups = graph->groups.of,
                     .continues = arena_array(arena, bool *, program->functions.count),
                     .accumulates = arena_array(arena, bool *, program->functions.count)};
    vec_each (function, &program->functions) {
        uint32_t index = (*function)->index;
        search.continues[index] = arena_array(arena, bool, (*function)->variables.count);
        search.accumulates[index] = arena_array(arena, bool, (*function)->variables.count);
        vec_push(arena, &search.pending, index);
    }
    vec_each (function, &program->functions) {
        note_new_thunks(&search, *function);
    }
    while (search.pending.count) {
        follow_tail_calls(&search, program->functions.items[vec_pop(&search.pending)]);
    }
    return search.continues;
}

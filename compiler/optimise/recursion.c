/* Inlines a small recursive function into itself, once. The processor predicts returns from a stack
   of a few dozen addresses, and a deeper recursion mispredicts most of them. This halves the calls,
   the returns and the depth. */
#include "compiler/optimise/passes.h"

enum { MOST_GROWTH = 200, BUDGET = 800 };

typedef struct {
    const Function *function, *copy;
} Doubling;

static uint32_t count_inner_calls(const Function *function) {
    uint32_t calls = 0;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            calls += statement->kind == STATEMENT_CALL && statement->callee == function &&
                     statement != block_tail_call(*block);
        }
    }
    return calls;
}

static const Function *choose(void *context, const Statement *call, bool is_tail) {
    const Doubling *doubling = context;
    return !is_tail && call->callee == doubling->function ? doubling->copy : NULL;
}

bool double_recursions(Program *program) {
    uint64_t budget = BUDGET;
    for (uint32_t index = 0, count = program->functions.count; index < count; index++) {
        Function *function = program->functions.items[index];
        uint64_t growth = (uint64_t)count_inner_calls(function) * function_size(function);
        if (growth > 0 && growth <= MOST_GROWTH && growth <= budget) {
            Doubling doubling = {function, function_copy(program, function)};
            function_expand_calls(program, function, choose, &doubling, false);
            budget -= growth;
        }
    }
    program_prune(program);
    return budget < BUDGET;
}

/* Tests a recursive function's base case before calling it. About half the calls of a recursion
   over a tree end at once, and making the frame costs them far more than the test. So where a
   function starts with a cheap test, and one way returns cheaply, its own calls of itself that are
   not tail calls get a copy of both. */
#include "compiler/optimise/passes.h"

enum { MOST_STATEMENTS = 3, FEWEST_CALLS = 2, MOST_CALLS = 4 };

static bool is_cheap(const Block *block) {
    vec_each (statement, &block->statements) {
        bool is_simple_primitive =
            statement->kind == STATEMENT_PRIMITIVE &&
            !(primitives[statement->primitive].traits & ~(TRAIT_FAILS | TRAIT_ALLOCATES));
        if (statement->kind != STATEMENT_FIELD && statement->kind != STATEMENT_IS &&
            !is_simple_primitive) {
            return false;
        }
    }
    return block->statements.count <= MOST_STATEMENTS;
}

/* A recursion that goes one way reaches its base case only once. */
static bool recurs_many_ways(const Function *function) {
    uint32_t calls = 0;
    uint32_t tail_calls = 0;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_CALL && statement->callee == function) {
                calls++;
                tail_calls += statement == block_tail_call(*block);
            }
        }
    }
    return calls >= FEWEST_CALLS && calls > tail_calls && calls - tail_calls <= MOST_CALLS;
}

/* A copy of the function that handles the base case, and calls the function for the rest. */
static Function *make_guard(Program *program, Function *function) {
    const Block *entry = function->blocks.items[0];
    if (entry->exit.kind != EXIT_BRANCH || !is_cheap(entry)) {
        return NULL;
    }
    for (uint32_t way = 0; way < 2; way++) {
        const Block *base = function->blocks.items[entry->exit.targets[way]];
        if (base->exit.kind == EXIT_RETURN && is_cheap(base)) {
            Function *guard = function_copy(program, function);
            Block *rest = guard->blocks.items[entry->exit.targets[1 - way]];
            rest->statements.count = 0;
            block_end_with_call(program, guard, rest, function, entry->parameters, (Origin){0});
            function_tidy(program, guard);
            return guard;
        }
    }
    return NULL;
}

typedef struct {
    const Function *function;
    Function *guard;
} Guarding;

static const Function *choose(void *context, const Statement *call, bool is_tail) {
    const Guarding *guarding = context;
    if (is_tail || call->callee != guarding->function) {
        return NULL;
    }
    vec_each (block, &guarding->guard->blocks) {
        if (block_tail_call(*block)) {
            vec_last(&(*block)->statements).origin = call->origin;
        }
    }
    return guarding->guard;
}

bool hoist_base_cases(Program *program) {
    bool changed = false;
    for (uint32_t index = program->functions.count; index-- > 0;) {
        Function *function = program->functions.items[index];
        Guarding guarding = {function,
                             recurs_many_ways(function) ? make_guard(program, function) : NULL};
        if (guarding.guard) {
            changed |= function_expand_calls(program, function, choose, &guarding, false);
        }
    }
    program_prune(program);
    return changed;
}

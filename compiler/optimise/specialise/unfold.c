/* Puts a copy of a recursive function, or of its start, in the place of its calls of itself that
   are not tail calls. Each call pays for its copy: see Note [The budget].

   About half the calls of a recursion over a tree end at once, and making the frame costs them far
   more than the test. So where a function starts with a cheap test, and one way returns cheaply,
   the calls get a copy of both. And the processor predicts returns from a stack of a few dozen
   addresses, so a deeper recursion mispredicts most of them. A whole copy halves the depth. */
#include "analysis/effects/cheap.h"
#include "compiler/optimise/specialise/specialiser.h"

/* Past these, the call is too small a part of the work. */
enum { MOST_STATEMENTS = 3, MOST_CALLS = 4, MOST_GROWTH = 200 };

typedef struct {
    Program *program;
    Function *function, *body;
    uint32_t calls, inner_calls;
    bool is_for_tails;
} Unfolding;

static Unfolding survey(Program *program, Function *function) {
    Unfolding unfolding = {program, .function = function};
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            bool recurs = statement->kind == STATEMENT_CALL && statement->callee == function;
            unfolding.calls += recurs;
            unfolding.inner_calls += recurs && statement != block_tail_call(*block);
        }
    }
    return unfolding;
}

static bool is_cheap(const Block *block) {
    vec_each (statement, &block->statements) {
        if (!statement_is_cheap(statement) || statement->kind == STATEMENT_FORCE) {
            return false;
        }
    }
    return block->statements.count <= MOST_STATEMENTS;
}

/* A copy that handles the base case, and calls the function for the rest. A recursion that goes one
   way reaches its base case only once, and gets none. */
static Function *base_case(const Unfolding *unfolding) {
    Function *function = unfolding->function;
    const Block *entry = function->blocks.items[0];
    bool may_end = unfolding->calls > 1 && unfolding->inner_calls <= MOST_CALLS &&
                   entry->exit.kind == EXIT_BRANCH && is_cheap(entry);
    for (uint32_t way = 0; may_end && way < 2; way++) {
        const Block *base = function->blocks.items[entry->exit.targets[way]];
        if (base->exit.kind == EXIT_RETURN && is_cheap(base)) {
            Function *guard = function_copy(unfolding->program, function);
            Block *rest = guard->blocks.items[entry->exit.targets[1 - way]];
            rest->statements.count = 0;
            block_end_with_call(unfolding->program, guard, rest, function, entry->parameters,
                                (Origin){0});
            function_tidy(unfolding->program, guard);
            return guard;
        }
    }
    return NULL;
}

static const Function *choose(void *context, const Statement *call, bool is_tail) {
    const Unfolding *unfolding = context;
    Statement payer = *call;
    if (is_tail != unfolding->is_for_tails || call->callee != unfolding->function ||
        !mention_pays(unfolding->program, &payer, function_size(unfolding->body))) {
        return NULL;
    }
    vec_each (block, &unfolding->body->blocks) {
        const Statement *last = block_tail_call(*block);
        if (last && last->kind == STATEMENT_CALL && last->callee == call->callee) {
            vec_last(&(*block)->statements).origin = call->origin;
        }
    }
    return unfolding->body;
}

/* Whether it neither makes nor forces a thunk, so that its calls are much of its time. */
static bool is_strict(const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_THUNK || statement->kind == STATEMENT_FORCE) {
                return false;
            }
        }
    }
    return true;
}

/* The prelude's recursions go down balanced trees, so they are shallow. Another optimiser has
   copied its loops already, and a copy of each of those costs more to build than it saves. */
static Function *whole_body(const Unfolding *unfolding) {
    uint64_t growth = (uint64_t)unfolding->inner_calls * function_size(unfolding->function);
    if (growth > MOST_GROWTH || unfolding->function->from_prelude ||
        (unfolding->program->is_preoptimised && !is_strict(unfolding->function))) {
        return NULL;
    }
    /* Its tail calls will no longer be turns of a loop. */
    Function *copy = function_copy(unfolding->program, unfolding->function);
    Unfolding tails = *unfolding;
    tails.body = base_case(unfolding);
    tails.is_for_tails = true;
    if (tails.body) {
        function_expand_calls(unfolding->program, copy, choose, &tails, false);
    }
    return copy;
}

static bool unfold(Program *program, Function *(*make_body)(const Unfolding *)) {
    bool changed = false;
    for (uint32_t index = program->functions.count; index-- > 0;) {
        Unfolding unfolding = survey(program, program->functions.items[index]);
        unfolding.body = unfolding.inner_calls ? make_body(&unfolding) : NULL;
        changed |= unfolding.body &&
                   function_expand_calls(program, unfolding.function, choose, &unfolding, false);
    }
    program_prune(program);
    return changed;
}

bool hoist_base_cases(Program *program) {
    return unfold(program, base_case);
}

bool double_recursions(Program *program) {
    return unfold(program, whole_body);
}

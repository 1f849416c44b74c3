/* Inlines small functions, those that are called once and not otherwise mentioned, and a dispatcher
   whose list of arguments is known.

   A depth-first search picks one function on each cycle of calls, as GHC picks its loop breakers,
   and those are never inlined. The rest of a cycle so folds into the function by which it is
   entered, and its tail calls become a loop. Sizes are added up from the callees, and the copying
   is done from the callers down, so a function that is used once is copied once. */
#include "analysis/calls.h"
#include "analysis/cold.h"
#include "compiler/optimise/passes.h"

enum {
    TINY = 4,   /* no larger than the call */
    SLIGHT = 6, /* worth a copy at any call */
    SMALL = 20, /* worth a copy at most calls */
    FEW_CALLS = 3,
    SINGLE_USE = 400, /* worth moving to its only call */
    SINGLE_USE_OF_COPY = 30,
    FULL_CALLER = 2000,
    TRIFLES_IN_A_UNIT = 16,
};

typedef enum { UNSEEN, OPEN, MEASURED } Progress;

typedef struct {
    Progress progress;
    uint32_t next_edge;
    uint32_t size; /* once its own calls are inlined */
    bool breaks_loop, is_inlined, is_single, is_kept;
} Plan;

typedef struct {
    Program *program;
    Arena scratch;
    CallGraph calls, calls_and_thunks;
    Coldness coldness;
    const Mentions *mentioned;
    Plan *plans;
    /* Of the caller at hand. */
    const Function *caller;
    uint32_t size;
    bool *is_built; /* whether each of the variables that it had at first is a cell */
    uint32_t variable_count;
} Inliner;

/* Jumps, returns and loads that need no check cost next to nothing. If they were free, a function
   made of them could double at each round. */
static uint32_t weight(const Function *function) {
    uint32_t total = 0;
    uint32_t trifles = function->blocks.count;
    vec_each (block, &function->blocks) {
        total += (*block)->exit.kind == EXIT_BRANCH;
        vec_each (statement, &(*block)->statements) {
            bool is_large = statement_allocates(statement) || statement->kind >= STATEMENT_CALL;
            bool is_trifle = statement->kind == STATEMENT_FIELD && statement->unchecked;
            total += is_trifle ? 0 : is_large ? 2 + statement->operands.count / 4 : 1;
            trifles += is_trifle;
        }
    }
    return total + trifles / TRIFLES_IN_A_UNIT;
}

static void measure(Inliner *inliner, uint32_t index) {
    Plan *plan = &inliner->plans[index];
    const Mentions *mentions = &inliner->mentioned[index];
    plan->progress = MEASURED;
    const Function *function = inliner->program->functions.items[index];
    plan->size = weight(function);
    vec_each (callee, &inliner->calls.edges[index]) {
        if (inliner->plans[*callee].is_inlined && plan->size < FULL_CALLER) {
            plan->size += inliner->plans[*callee].size;
        }
    }
    plan->is_single = mentions->calls == 1 && is_only_called(mentions);
    /* Copies of the members of a recursion would only unroll it. A helper of the prelude has been
       copied for one caller already, but one of the user's keeps its callers apart by being
       inlined. */
    bool recurs = call_graph_is_recursive(&inliner->calls, function);
    bool may_grow = (!function->from_prelude || mentions->calls <= FEW_CALLS) && !recurs;
    /* A large copy of a library function stays whole, to be written once with those like it. */
    bool may_be_merged = function->from_prelude && inliner->program->is_preoptimised && !recurs;
    uint32_t largest_single = may_be_merged ? SINGLE_USE_OF_COPY : SINGLE_USE;
    plan->is_inlined = !plan->breaks_loop && plan->size <= (plan->is_single ? largest_single
                                                            : may_grow      ? SMALL
                                                                            : SLIGHT);
}

static void search_from(Inliner *inliner, uint32_t root, Indices *path) {
    inliner->plans[root].progress = OPEN;
    vec_push(&inliner->scratch, path, root);
    while (path->count) {
        Plan *plan = &inliner->plans[vec_last(path)];
        const Indices *edges = &inliner->calls.edges[vec_last(path)];
        if (plan->next_edge == edges->count) {
            measure(inliner, vec_pop(path));
            continue;
        }
        uint32_t callee = edges->items[plan->next_edge++];
        inliner->plans[callee].breaks_loop |= inliner->plans[callee].progress == OPEN;
        if (inliner->plans[callee].progress == UNSEEN) {
            inliner->plans[callee].progress = OPEN;
            vec_push(&inliner->scratch, path, callee);
        }
    }
}

static void make_plans(Inliner *inliner) {
    Indices path = {0};
    for (uint32_t i = inliner->program->functions.count; i-- > 0;) {
        uint32_t root = inliner->calls.groups.members[i];
        if (inliner->plans[root].progress == UNSEEN) {
            search_from(inliner, root, &path);
        }
    }
}

static bool dispatches_on_known_list(const Inliner *inliner, const Statement *call) {
    if (!call->callee->is_dispatcher || inliner->plans[call->callee->index].breaks_loop ||
        call->operands.count == 0) {
        return false;
    }
    Atom list = vec_last(&call->operands);
    return !atom_is_variable(list) || (list < inliner->variable_count && inliner->is_built[list]);
}

/* After another optimiser, a second copy gains nothing in cold code, nor as the first turn of a
   stream's producer. */
static bool is_wasted(const Inliner *inliner, const Function *callee) {
    const Plan *plan = &inliner->plans[callee->index];
    if (!inliner->program->is_preoptimised || plan->is_single || plan->size <= TINY) {
        return false;
    }
    const uint32_t *group_of = inliner->calls_and_thunks.groups.of;
    return inliner->coldness.only_fails[callee->index] ||
           inliner->coldness.is_cold[inliner->caller->index] ||
           (plan->size > SLIGHT && call_graph_is_recursive(&inliner->calls_and_thunks, callee) &&
            group_of[callee->index] != group_of[inliner->caller->index]);
}

static const Function *choose(void *context, const Statement *call, bool is_tail) {
    (void)is_tail;
    Inliner *inliner = context;
    const Plan *plan = &inliner->plans[call->callee->index];
    if (plan->is_inlined && (plan->size <= TINY || inliner->size < FULL_CALLER) &&
        !is_wasted(inliner, call->callee)) {
        inliner->size += weight(call->callee);
        return call->callee;
    }
    return dispatches_on_known_list(inliner, call) ? call->callee : NULL;
}

static bool expand(Inliner *inliner, Function *function) {
    if (inliner->calls.edges[function->index].count == 0) {
        return false;
    }
    Statement **definitions = function_definitions(&inliner->scratch, function);
    inliner->caller = function;
    inliner->size = weight(function);
    inliner->variable_count = function->variables.count;
    inliner->is_built = arena_array(&inliner->scratch, bool, function->variables.count);
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        inliner->is_built[variable] = defined_as(definitions, variable, STATEMENT_CELL);
    }
    return function_expand_calls(inliner->program, function, choose, inliner, true);
}

static void keep_function(Inliner *inliner, uint32_t index, Indices *pending) {
    if (!inliner->plans[index].is_kept) {
        inliner->plans[index].is_kept = true;
        vec_push(&inliner->scratch, pending, index);
    }
}

bool inline_calls(Program *program) {
    Inliner inliner = {.program = program};
    inliner.calls = call_graph(&inliner.scratch, program, FOLLOW_CALLS);
    if (program->is_preoptimised) {
        inliner.calls_and_thunks = call_graph(&inliner.scratch, program, FOLLOW_CALLS_AND_THUNKS);
        inliner.coldness = coldness_analyse(&inliner.scratch, program);
    }
    inliner.mentioned = program_mentions(&inliner.scratch, program);
    inliner.plans = arena_array(&inliner.scratch, Plan, program->functions.count);
    make_plans(&inliner);
    Indices pending = {0};
    for (uint32_t index = 0; index < program->functions.count; index++) {
        if (!is_only_called(&inliner.mentioned[index])) {
            keep_function(&inliner, index, &pending);
        }
    }
    bool changed = false;
    while (pending.count) {
        Function *function = program->functions.items[vec_pop(&pending)];
        changed |= expand(&inliner, function);
        vec_each (block, &function->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement->kind == STATEMENT_CALL) {
                    keep_function(&inliner, statement->callee->index, &pending);
                }
            }
        }
    }
    arena_free(&inliner.scratch);
    program_prune(program);
    return changed;
}

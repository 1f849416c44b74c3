/* Makes workers that take evaluated arguments. A function that is sure to force some of its
   parameters moves to a worker, and each call forces those arguments first, in the order in which
   the function would have. A thunk made for such an argument is then forced at once, and later
   passes call its code in place. Thunks and closures keep the old function, which is now a wrapper.
   See Note [Order of failures]. */
#include "analysis/strictness.h"
#include "compiler/optimise/passes.h"

typedef struct {
    Forced forced; /* the places of the parameters that it takes evaluated */
    Function *worker;
} Plan;

typedef struct {
    Program *program;
    Arena scratch;
    CallGraph graph;
    const Mentions *census;
    const Loudness *loudness;
    const Strictness *strictness;
    Statement ***definitions; /* for each function */
    Plan *plans;
} Workshop;

static const Statement *thunk_passed(const Workshop *workshop, const Site *site, uint32_t place) {
    return site->statement->kind == STATEMENT_CALL
               ? defined_as(workshop->definitions[site->caller->index],
                            site->statement->operands.items[place], STATEMENT_THUNK)
               : NULL;
}

static bool is_recursive_site(const Workshop *workshop, const Site *site) {
    const uint32_t *groups = workshop->graph.groups.of;
    return groups[site->caller->index] == groups[site->statement->callee->index];
}

static bool calls_a_loop(const Workshop *workshop, const Function *function) {
    vec_each (callee, &workshop->graph.edges[function->index]) {
        if (call_graph_is_recursive(&workshop->graph,
                                    workshop->program->functions.items[*callee])) {
            return true;
        }
    }
    return false;
}

/* Whether the thunk may walk down a list that the call walks too. Left suspended it can follow the
   call, but run first it would leave the whole list in the caller's frame. */
static bool shares_a_list(const Workshop *workshop, const Site *site, const Statement *thunk) {
    if (is_recursive_site(workshop, site) || !calls_a_loop(workshop, thunk->callee)) {
        return false;
    }
    Arena scratch = {0};
    Map lists = {0};
    vec_each (held, &thunk->operands) {
        if (atom_is_variable(*held) && (*variable_type(site->caller, *held) & TYPE_PAIR)) {
            map_insert(&scratch, &lists, held, sizeof *held, NULL);
        }
    }
    bool shares = false;
    vec_each (passed, &site->statement->operands) {
        shares |= map_find(&lists, passed, sizeof *passed) != NULL;
    }
    arena_free(&scratch);
    return shares;
}

/* A program that can catch a built-in failure gives up their order only for an accumulator. */
static bool may_overtake(const Workshop *workshop, const Function *function, uint32_t place) {
    bool accumulates = false;
    vec_each (site, &workshop->census[function->index].sites) {
        if (site->statement->kind != STATEMENT_CALL) {
            continue;
        }
        const Statement *thunk = thunk_passed(workshop, site, place);
        if (thunk && shares_a_list(workshop, site, thunk)) {
            return false;
        }
        accumulates |= thunk && is_recursive_site(workshop, site);
    }
    return accumulates || !program_catches(workshop->loudness);
}

static Type parameter_type(const Function *function, uint32_t place) {
    return *variable_type(function, function_parameters(function)->items[place]);
}

static Forced choose_parameters(const Workshop *workshop, const Function *function) {
    const Strictness *strictness = &workshop->strictness[function->index];
    Forced forced = {0};
    for (uint32_t i = 0; i < strictness->first.count; i++) {
        if (parameter_type(function, strictness->first.items[i]) & TYPE_CACHED) {
            return forced;
        }
        forced_add(&forced, strictness->first.items[i]);
    }
    bool loops = call_graph_is_recursive(&workshop->graph, function);
    for (uint32_t i = 0; loops && i < strictness->quietly.count; i++) {
        uint32_t place = strictness->quietly.items[i];
        if (!(parameter_type(function, place) & TYPE_CACHED) &&
            may_overtake(workshop, function, place)) {
            forced_add(&forced, place);
        }
    }
    return forced;
}

/* A wrapper costs each thunk a jump, which only the saving of a thunk repays. */
static bool is_worthwhile(const Workshop *workshop, const Function *function,
                          const Forced *forced) {
    const Mentions *mentions = &workshop->census[function->index];
    bool recurs_directly = false;
    vec_each (site, &mentions->sites) {
        for (uint32_t i = 0; i < forced->count; i++) {
            if (thunk_passed(workshop, site, forced->items[i])) {
                return true;
            }
        }
        recurs_directly |= site->caller == function && site->statement->kind == STATEMENT_CALL;
    }
    return forced->count && (recurs_directly || is_only_called(mentions));
}

static void make_worker(Workshop *workshop, Function *function) {
    Plan *plan = &workshop->plans[function->index];
    plan->worker = function_split_off_worker(workshop->program, function);
    for (uint32_t i = 0; i < plan->forced.count; i++) {
        Variable parameter = function_parameters(plan->worker)->items[plan->forced.items[i]];
        *variable_type(plan->worker, parameter) &= TYPE_VALUE;
    }
}

static bool has_evaluated_arguments(const Workshop *workshop, const Function *function,
                                    const Statement *thunk, const Forced *forced) {
    for (uint32_t i = 0; i < forced->count; i++) {
        Atom argument = thunk->operands.items[forced->items[i]];
        if (atom_type(workshop->program, function, argument) & TYPE_THUNK) {
            return false;
        }
    }
    return true;
}

static void redirect_block(Workshop *workshop, Function *function, Block *block, Statements *out) {
    out->count = 0;
    vec_each (statement, &block->statements) {
        const Plan *plan =
            statement_has_callee(statement) ? &workshop->plans[statement->callee->index] : NULL;
        if (plan && plan->worker && statement->kind == STATEMENT_CALL) {
            for (uint32_t i = 0; i < plan->forced.count; i++) {
                Atom *argument = &statement->operands.items[plan->forced.items[i]];
                *argument =
                    append_force(workshop->program, function, out, *argument, statement->origin);
            }
            statement->callee = plan->worker;
        } else if (plan && plan->worker && statement->kind == STATEMENT_THUNK &&
                   has_evaluated_arguments(workshop, function, statement, &plan->forced)) {
            statement->callee = plan->worker;
        }
        vec_push(&workshop->program->arena, out, *statement);
    }
    block_set_statements(workshop->program, block, out);
}

bool make_workers(Program *program) {
    Workshop workshop = {.program = program};
    Arena *scratch = &workshop.scratch;
    uint32_t count = program->functions.count;
    workshop.graph = call_graph(scratch, program, FOLLOW_MENTIONS);
    workshop.census = program_census(scratch, program);
    workshop.loudness = loudness_analyse(scratch, program);
    workshop.strictness = strictness_analyse(scratch, program, &workshop.graph, workshop.loudness);
    workshop.definitions = arena_array(scratch, Statement **, count);
    workshop.plans = arena_array(scratch, Plan, count);
    vec_each (function, &program->functions) {
        workshop.definitions[(*function)->index] = function_definitions(scratch, *function);
    }
    vec_each (function, &program->functions) {
        Forced forced = choose_parameters(&workshop, *function);
        if (is_worthwhile(&workshop, *function, &forced)) {
            workshop.plans[(*function)->index].forced = forced;
        }
    }
    for (uint32_t index = 0; index < count; index++) {
        if (workshop.plans[index].forced.count) {
            make_worker(&workshop, program->functions.items[index]);
        }
    }
    bool changed = program->functions.count > count;
    Statements out = {0};
    for (uint32_t index = 0; changed && index < program->functions.count; index++) {
        vec_each (block, &program->functions.items[index]->blocks) {
            redirect_block(&workshop, program->functions.items[index], *block, &out);
        }
    }
    arena_free(scratch);
    program_prune(program);
    return changed;
}

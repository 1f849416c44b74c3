/* Makes workers that take evaluated arguments. A function that is sure to force some of its
   parameters moves to a worker, and each call forces those arguments first, in the order in which
   the function would have. A thunk made for such an argument is then forced at once, and later
   passes call its code in place. Thunks and closures keep the old function, which is now a wrapper.
   The fields of a loop's state that are sure to be read in the end are forced in the same way. See
   Note [Order of failures]. */
#include "analysis/effects/strictness.h"
#include "compiler/optimise/passes.h"

typedef struct {
    Forced forced; /* the places of the parameters that it takes evaluated */
    Function *worker;
} Plan;

typedef struct {
    Program *program;
    Arena scratch;
    CallGraph graph;
    const Mentions *mentioned;
    const Loudness *loudness;
    const Strictness *strictness;
    Statement ***definitions; /* for each function */
    Plan *plans;
} Workshop;

static const Statement *thunk_passed(const Workshop *workshop, const Mention *site,
                                     uint32_t place) {
    return site->statement->kind == STATEMENT_CALL
               ? defined_as(workshop->definitions[site->caller->index],
                            site->statement->operands.items[place], STATEMENT_THUNK)
               : NULL;
}

static bool is_recursive_site(const Workshop *workshop, const Mention *site) {
    const uint32_t *groups = workshop->graph.groups.of;
    return groups[site->caller->index] == groups[site->statement->callee->index];
}

/* Whether the thunk may walk down a list that the call walks too. Left suspended it can follow the
   call, but run first it would leave the whole list in the caller's frame. */
static bool shares_a_list(const Workshop *workshop, const Mention *site, const Statement *thunk) {
    if (is_recursive_site(workshop, site) || !thunk->waits) {
        return false;
    }
    Arena scratch = {0};
    Map lists = {0};
    vec_each (held, &thunk->operands) {
        if (atom_is_variable(*held) && (*variable_type(site->caller, *held) & TYPE_COMPOUND)) {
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

static Type parameter_type(const Function *function, uint32_t place) {
    return *variable_type(function, function_parameters(function)->items[place]);
}

/* Adds those of a loop's parameters whose failures may overtake the loop's own. An accumulator is
   one for which the loop computes a new value. */
static void add_overtakers(const Workshop *workshop, const Function *function, Forced *chosen,
                           const Forced *candidates, bool only_accumulators) {
    for (uint32_t i = 0; i < candidates->count; i++) {
        uint32_t place = candidates->items[i];
        bool accumulates = false;
        bool must_wait = parameter_type(function, place) & TYPE_CACHED;
        vec_each (site, &workshop->mentioned[function->index].all) {
            const Statement *thunk = thunk_passed(workshop, site, place);
            must_wait |= thunk && shares_a_list(workshop, site, thunk);
            accumulates |= thunk && is_recursive_site(workshop, site);
        }
        if (!must_wait && (accumulates || !only_accumulators)) {
            forced_add(chosen, place, 0);
        }
    }
}

static Forced choose_parameters(const Workshop *workshop, const Function *function) {
    const Strictness *strictness = &workshop->strictness[function->index];
    Forced forced = {0};
    for (uint32_t i = 0; i < strictness->first.count; i++) {
        if (parameter_type(function, strictness->first.items[i]) & TYPE_CACHED) {
            return forced;
        }
        forced_add(&forced, strictness->first.items[i], 0);
    }
    if (call_graph_is_recursive(&workshop->graph, function)) {
        add_overtakers(workshop, function, &forced, &strictness->quietly,
                       program_catches(workshop->loudness));
        if (!is_guarded(workshop->loudness, function)) {
            add_overtakers(workshop, function, &forced, &strictness->finally, true);
        }
    }
    return forced;
}

/* Whether the function may make a loop's next state from the last: it reads a cell's field. */
static bool steps_a_state(const Workshop *workshop, const Function *function) {
    const Forced *finally = &workshop->strictness[function->index].finally;
    Fields fields = 0;
    for (uint32_t i = 0; i < finally->count; i++) {
        fields |= finally->fields[i];
    }
    return fields && !is_guarded(workshop->loudness, function);
}

/* Forces the new thunks that go into those fields of a cell that are sure to be read. One may be
   the rest of the loop, which takes no stack where its reader forces it. */
static bool force_fields(Workshop *workshop, Function *function, Block *block) {
    const uint32_t *groups = workshop->graph.groups.of;
    Statements out = {0};
    vec_each (cell, &block->statements) {
        Fields fields = workshop->strictness[function->index].cells[cell->results[0]];
        for (uint32_t i = 0; fields && i < cell->operands.count; i++) {
            Atom *field = &cell->operands.items[i];
            const Statement *thunk =
                defined_as(workshop->definitions[function->index], *field, STATEMENT_THUNK);
            if (fields & field_bit(i) && thunk && !thunk->waits &&
                groups[thunk->callee->index] != groups[function->index]) {
                *field = append_force(workshop->program, function, &out, *field, thunk->origin);
            }
        }
        vec_push(&workshop->program->arena, &out, *cell);
    }
    bool changed = out.count > block->statements.count;
    block->statements = out;
    return changed;
}

static bool force_states(Workshop *workshop) {
    const Components *groups = &workshop->graph.groups;
    bool *is_repeated =
        arena_copy(&workshop->scratch, groups->is_cyclic, groups->count * sizeof(bool));
    bool changed = false;
    for (uint32_t i = workshop->program->functions.count; i-- > 0;) {
        Function *function = workshop->program->functions.items[groups->members[i]];
        if (!is_repeated[groups->of[function->index]]) {
            continue;
        }
        vec_each (callee, &workshop->graph.edges[function->index]) {
            is_repeated[groups->of[*callee]] = true;
        }
        for (uint32_t at = 0; at < function->blocks.count; at++) {
            changed |= steps_a_state(workshop, function) &&
                       force_fields(workshop, function, function->blocks.items[at]);
        }
    }
    return changed;
}

/* A wrapper costs each thunk a jump, which only the saving of a thunk repays. */
static bool is_worthwhile(const Workshop *workshop, const Function *function,
                          const Forced *forced) {
    const Mentions *mentions = &workshop->mentioned[function->index];
    bool recurs_directly = false;
    vec_each (site, &mentions->all) {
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
    workshop.mentioned = program_mentions(scratch, program);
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
    bool changed = force_states(&workshop);
    for (uint32_t index = 0; index < count; index++) {
        if (workshop.plans[index].forced.count) {
            make_worker(&workshop, program->functions.items[index]);
        }
    }
    changed |= program->functions.count > count;
    Statements out = {0};
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            redirect_block(&workshop, *function, *block, &out);
        }
    }
    arena_free(scratch);
    program_prune(program);
    return changed;
}

/* The liveness analysis, after the paper "Liveness-Based Garbage Collection for Lazy Languages".

   Each function becomes rules (rules.c), which are solved as grammars for its summaries and for the
   demand on its result (demands.c). That demand then gives one to every use of a variable. This
   file walks each function backwards and joins those into the state of each variable at each point,
   and narrowing.c finishes with the states of the variables of thunks and closures. */
#include "analysis/form.h"
#include "analysis/liveness/liveness-private.h"

enum {
    WORK_PER_ROUND = 1000,
    /* Another compiler's monads and parsers arrive as hundreds of closures that call each other,
       and each of those would spend a whole budget to little purpose. */
    PREOPTIMISED_THRIFT = 16,
};

typedef struct {
    LivenessDetail *detail;
    Arena scratch;
    AnfState *globals;
    const Function *function;
    BlockLiveness *blocks;
    Demand *slots;
    const Demand *uses; /* those of the next exit or statement */
    Round *const *call; /* that of the next statement with a callee */
    AnfState *current;
    Indices mentioned; /* in this block or after it */
} Walk;

AnfState state_for(LivenessDetail *detail, const Function *function, Atom atom, Demand demand) {
    Type type = flow_type(detail->flow, function, atom);
    if (type_is_raw(type)) {
        return ANF_STATE_CELL;
    }
    if (demand.paths == DFA_EMPTY || type_is_atomic(type)) {
        return demand.paths == DFA_EMPTY ? ANF_STATE_DEAD : ANF_STATE_CELL;
    }
    if (!atom_is_variable(atom)) {
        return ANF_STATE_EVERYTHING;
    }
    Dfa paths = demand.is_widened ? floor_cut(detail, function, atom, demand.paths) : demand.paths;
    AnfState state = states_number(&detail->states, paths);
    AnfState *widened = &detail->functions[function->index].widened[atom];
    if (paths != DFA_CELL && (demand.is_widened || detail->states.demands.items[state] != paths)) {
        bool is_less = *widened && dfa_includes(&detail->automata,
                                                detail->states.demands.items[*widened], paths);
        *widened = is_less ? *widened : state;
    }
    return state;
}

static Dfa paths_of(const Walk *walk, AnfState state) {
    return state == ANF_STATE_UNUSED ? DFA_EMPTY : walk->detail->states.demands.items[state];
}

static void hold(Walk *walk, Variable variable, AnfState state) {
    LivenessDetail *detail = walk->detail;
    if (state > ANF_STATE_EVERYTHING) {
        vec_push(detail->arena, &detail->holdings,
                 (Holding){flow_node(detail->flow, walk->function, variable), state});
    }
}

static void mention(Walk *walk, Variable variable, Demand demand) {
    AnfState *current = &walk->current[variable];
    if (*current == ANF_STATE_UNUSED) {
        vec_push(&walk->scratch, &walk->mentioned, variable);
    }
    demand =
        demand_join(&walk->detail->automata, (Demand){paths_of(walk, *current), false}, demand);
    AnfState state = state_for(walk->detail, walk->function, variable, demand);
    if (state != *current) {
        hold(walk, variable, *current = state);
    }
}

static void mention_operands(Walk *walk, const Atoms *operands) {
    vec_each (operand, operands) {
        if (atom_is_variable(*operand)) {
            mention(walk, *operand, *walk->uses);
        }
        walk->uses++;
    }
}

/* A constant is not in the heap, but a closure among them keeps the top-level values it reads. */
static const Capture *add_maker(Walk *walk, const Statement *statement) {
    LivenessDetail *detail = walk->detail;
    const Atoms *operands = &statement->operands;
    AnfState *row = arena_array(detail->arena, AnfState, operands->count);
    Dfa demand = walk->slots[SLOT_VARIABLES + statement->results[0]].paths;
    Dfa result = statement->kind == STATEMENT_CLOSURE
                     ? demand_of_field(&detail->automata, demand, ANF_FIELD_RESULT)
                     : demand;
    for (uint32_t i = 0; i < operands->count; i++) {
        Atom atom = operands->items[i];
        row[i] = state_for(detail, walk->function, atom,
                           atom_is_variable(atom)
                               ? walk->uses[i]
                               : demands_of_parameter(&detail->demands, statement->callee->index,
                                                      NULL, i, result));
        if (atom_is_variable(atom)) {
            hold(walk, atom, row[i]);
        }
    }
    Capture *capture = arena_new(detail->arena, Capture);
    *capture = (Capture){.size = operands->count, .row_count = 1, .states = row};
    vec_push(detail->arena, &detail->makers,
             (Maker){walk->function, statement, *walk->call, demand, capture});
    return capture;
}

/* All that the program reads of a top-level value. */
static void add_global(Walk *walk, const Statement *statement, AnfState state) {
    LivenessDetail *detail = walk->detail;
    AnfState *global = &walk->globals[statement->global->index];
    Dfa paths = dfa_union(&detail->automata, paths_of(walk, *global), paths_of(walk, state));
    *global = states_number(&detail->states, paths);
    hold(walk, statement->results[0], *global);
}

static void walk_statement(Walk *walk, const Statement *statement, StatementLiveness *after) {
    AnfState *operands = arena_array(walk->detail->arena, AnfState, statement->operands.count);
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Atom atom = statement->operands.items[i];
        operands[i] = atom_is_variable(atom) ? walk->current[atom] : ANF_STATE_UNUSED;
    }
    after->operands = operands;
    for (uint32_t i = 0; i < statement->result_count; i++) {
        after->results[i] = walk->current[statement->results[i]];
    }
    if (statement->kind == STATEMENT_THUNK || statement->kind == STATEMENT_CLOSURE) {
        after->capture = add_maker(walk, statement);
    } else if (statement->kind == STATEMENT_GLOBAL) {
        add_global(walk, statement, after->results[0]);
    } else if (statement->kind == STATEMENT_PRIMITIVE &&
               primitive_makes_array(statement->primitive)) {
        after->contents = contents_state(walk->detail, walk->function, statement);
    }
    walk->call += statement_has_callee(statement);
    mention_operands(walk, &statement->operands);
}

static void enter_from_successors(Walk *walk, const Exit *exit) {
    for (uint32_t i = 0; i < exit_target_count(exit); i++) {
        vec_each (live, &walk->blocks[exit->targets[i]].on_entry) {
            mention(walk, live->variable, (Demand){paths_of(walk, live->state), false});
        }
        vec_each (parameter, &walk->function->blocks.items[exit->targets[i]]->parameters) {
            walk->current[*parameter] = ANF_STATE_UNUSED;
        }
    }
}

/* Leaves every variable unused, ready for the next block. */
static void record_entry(Walk *walk, const Block *block, BlockLiveness *liveness) {
    vec_each (statement, &block->statements) {
        for (uint32_t i = 0; i < statement->result_count; i++) {
            walk->current[statement->results[i]] = ANF_STATE_UNUSED;
        }
    }
    vec_each (variable, &walk->mentioned) {
        if (walk->current[*variable] != ANF_STATE_UNUSED) {
            vec_push(walk->detail->arena, &liveness->on_entry,
                     (LiveVariable){*variable, walk->current[*variable]});
            walk->current[*variable] = ANF_STATE_UNUSED;
        }
    }
    walk->mentioned.count = 0;
}

static void walk_block(Walk *walk, const Block *block, BlockLiveness *liveness) {
    enter_from_successors(walk, &block->exit);
    mention_operands(walk, &block->exit.operands);
    StatementLiveness *statements =
        arena_array(walk->detail->arena, StatementLiveness, block->statements.count);
    for (uint32_t i = block->statements.count; i-- > 0;) {
        walk_statement(walk, &block->statements.items[i], &statements[i]);
    }
    liveness->statements = statements;
    record_entry(walk, block, liveness);
}

/* The last rounds come first, so that each union along a count finds the one before it. */
static const Demand *evaluate_rounds(Walk *walk, const RuleSet *body, Demand result,
                                     const Rounds *rounds) {
    Demand *uses = arena_array(&walk->scratch, Demand, body->use_count);
    Demand *slots = arena_array(&walk->scratch, Demand, body->slot_count);
    walk->slots = arena_array(&walk->scratch, Demand, body->slot_count);
    for (uint32_t i = rounds->count; i-- > 0;) {
        demands_evaluate(&walk->detail->demands, body, rounds->items[i], result, slots, uses);
        for (Slot slot = 0; slot < body->slot_count; slot++) {
            walk->slots[slot] =
                demand_join(&walk->detail->automata, walk->slots[slot], slots[slot]);
            slots[slot] = (Demand){0};
        }
    }
    return uses;
}

static void walk_function(LivenessDetail *detail, const Function *function, const Rounds *rounds,
                          AnfState *globals) {
    const RuleSet *body = &detail->demands.rules.bodies.items[function->index];
    FunctionLiveness *liveness = &detail->functions[function->index];
    Account account =
        demands_allowance(&detail->demands, body) + (Account)WORK_PER_ROUND * rounds->count;
    automata_charge(&detail->automata, &account);
    Demand result = demands_result(&detail->demands, body);
    Walk walk = {.detail = detail, .globals = globals, .function = function};
    walk.uses = evaluate_rounds(&walk, body, result, rounds);
    walk.call =
        counts_open(detail->demands.counts, function, rounds->count == 1 ? rounds->items[0] : NULL)
            ->calls;
    walk.current = arena_array(&walk.scratch, AnfState, function->variables.count);
    for (uint32_t i = 0; i < function->variables.count; i++) {
        walk.current[i] = ANF_STATE_UNUSED;
    }
    liveness->blocks = walk.blocks =
        arena_array(detail->arena, BlockLiveness, function->blocks.count);
    liveness->widened = arena_array(detail->arena, AnfState, function->variables.count);
    liveness->result = states_number(&detail->states, result.paths);
    for (uint32_t i = function->blocks.count; i-- > 0;) {
        walk_block(&walk, function->blocks.items[i], &walk.blocks[i]);
    }
    automata_charge(&detail->automata, NULL);
    arena_free(&walk.scratch);
}

/* Callers come first, since they say in which rounds a function runs. */
static void walk_functions(LivenessDetail *detail, AnfState *globals) {
    const Components *groups = &counts_graph(detail->demands.counts)->groups;
    Rounds *rounds = rounds_start(detail->arena, detail->program);
    for (uint32_t group = groups->count; group-- > 0;) {
        rounds_complete(detail, rounds, group);
        for (uint32_t i = groups->start[group]; i < groups->start[group + 1]; i++) {
            const Function *function = detail->program->functions.items[groups->members[i]];
            walk_function(detail, function, &rounds[function->index], globals);
            rounds_pass_on(detail, rounds, function);
        }
    }
}

static uint32_t count_widened(const LivenessDetail *detail) {
    uint32_t count = 0;
    vec_each (function, &detail->program->functions) {
        for (uint32_t i = 0; i < (*function)->variables.count; i++) {
            count += detail->functions[(*function)->index].widened[i] != ANF_STATE_DEAD;
        }
    }
    return count;
}

Liveness *liveness_analyse(Arena *arena, const Program *program, LivenessOptions options) {
    LivenessDetail *detail = arena_new(arena, LivenessDetail);
    *detail = (LivenessDetail){.arena = arena,
                               .program = program,
                               .flow = flow_analyse(arena, program),
                               .functions =
                                   arena_array(arena, FunctionLiveness, program->functions.count)};
    Automata *automata = &detail->automata;
    automata_start(automata, arena);
    automata->thrift = program->is_preoptimised ? PREOPTIMISED_THRIFT : 1;
    automata->is_starved = options.starve;
    Counts *counts = counts_start(arena, program, detail->flow, options.count && options.tabulate);
    contents_solve(detail, counts, options.tabulate);

    states_start(&detail->states, automata);
    AnfState *globals = arena_array(arena, AnfState, program->globals.count);
    walk_functions(detail, globals);
    if (options.narrow) {
        narrow_makers(detail);
    }
    Liveness liveness = {states_tables(&detail->states, arena, program), detail->functions, globals,
                         count_widened(detail), detail};
    return arena_copy(arena, &liveness, sizeof liveness);
}

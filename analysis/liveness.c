/* The liveness analysis, after the paper "Liveness-Based Garbage Collection for Lazy Languages".

   Each function becomes rules (rules.c), which are solved as grammars for its summaries and for the
   demand on its result (demands.c). That demand then gives one to every use of a variable. This
   file walks each function backwards and joins those into the state of each variable at each point,
   and narrowing.c finishes with the states of the variables of thunks and closures. */
#include "analysis/form.h"
#include "analysis/liveness-private.h"

enum {
    BASE_WORK = 8000000,
    WORK_PER_STATEMENT = 1000,
    MOST_POINT_STATES = MOST_STATES * 3 / 4, /* the rest are for narrowing */
};

typedef struct {
    LivenessDetail *detail;
    Arena scratch;
    AnfState *globals;
    const Function *function;
    BlockLiveness *blocks;
    Dfa *slots;
    const Dfa *uses; /* those of the next exit or statement */
    AnfState *current;
    Indices mentioned; /* in this block or after it */
} Walk;

static AnfState state_for(LivenessDetail *detail, Dfa demand, Type type) {
    if (type == TYPE_RAW_FLOAT) {
        return ANF_STATE_CELL;
    }
    if (demand == DFA_EMPTY || type_is_atomic(type)) {
        return demand == DFA_EMPTY ? ANF_STATE_DEAD : ANF_STATE_CELL;
    }
    detail->automata.widenings += !states_add(&detail->states, demand, MOST_POINT_STATES);
    return states_round_up(&detail->states, demand);
}

static Dfa demand_of(const Walk *walk, AnfState state) {
    return state == ANF_STATE_UNUSED ? DFA_EMPTY : walk->detail->states.demands.items[state];
}

static Type type_of(const Walk *walk, Atom atom) {
    return flow_type(walk->detail->flow, walk->function, atom);
}

static AnfState join(Walk *walk, AnfState state, Dfa demand, Type type) {
    return state_for(walk->detail,
                     dfa_union(&walk->detail->automata, demand_of(walk, state), demand), type);
}

static void mention(Walk *walk, Variable variable, Dfa demand) {
    if (walk->current[variable] == ANF_STATE_UNUSED) {
        vec_push(&walk->scratch, &walk->mentioned, variable);
    }
    walk->current[variable] = join(walk, walk->current[variable], demand, type_of(walk, variable));
}

static void mention_operands(Walk *walk, const Atoms *operands) {
    vec_each (operand, operands) {
        if (atom_is_variable(*operand)) {
            mention(walk, *operand, *walk->uses);
        }
        walk->uses++;
    }
}

/* The paths that a value may have, as far as its outermost cell tells. */
static Dfa possible_paths(Walk *walk, Type type, const Shape *record) {
    if (type & TYPE_RECORD && !record) {
        return DFA_EVERYTHING;
    }
    static const Type holders[] = {[ANF_FIELD_CAR] = TYPE_PAIR,
                                   [ANF_FIELD_CDR] = TYPE_PAIR,
                                   [ANF_FIELD_ELEMENT] = TYPE_VECTOR,
                                   [ANF_FIELD_RESULT] = TYPE_CLOSURE};
    VEC(Transition) row = {0};
    vec_push(&walk->scratch, &row, (Transition){LETTER_TOUCH, DFA_IDENTITY});
    for (uint32_t field = 0; field < COUNT_OF(holders); field++) {
        if (type & holders[field]) {
            vec_push(&walk->scratch, &row, (Transition){letter_push(field), DFA_EVERYTHING});
        }
    }
    for (uint32_t i = 0; type & TYPE_RECORD && i < record->field_count; i++) {
        vec_push(&walk->scratch, &row,
                 (Transition){letter_push(record->first_field + i), DFA_EVERYTHING});
    }
    return dfa_make(&walk->detail->automata, false, row.items, row.count);
}

static void add_site(Walk *walk, const Statement *statement, const Capture **capture) {
    LivenessDetail *detail = walk->detail;
    const Atoms *operands = &statement->operands;
    AnfState *row = arena_array(detail->arena, AnfState, operands->count);
    bool is_closure = statement->kind == STATEMENT_CLOSURE;
    Variable result = statement->results[0];
    Dfa demand = walk->slots[SLOT_VARIABLES + result];
    Dfa value = is_closure ? demand_of_field(&detail->automata, demand, ANF_FIELD_RESULT) : demand;
    for (uint32_t i = 0; i < operands->count; i++) {
        row[i] = state_for(
            detail, demands_of_parameter(&detail->demands, statement->callee->index, i, value),
            type_of(walk, operands->items[i]));
    }
    Dfa possible = possible_paths(walk, type_of(walk, result),
                                  flow_record_shape(detail->flow, walk->function, result));
    vec_push(
        detail->arena, &detail->sites,
        (Site){capture, statement->callee, is_closure, operands->count, demand, possible, row});
}

static void add_suspended_site(Walk *walk, const Capture **capture) {
    LivenessDetail *detail = walk->detail;
    const Atoms *parameters = function_parameters(walk->function);
    AnfState *row = arena_array(detail->arena, AnfState, parameters->count);
    for (uint32_t i = 0; i < parameters->count; i++) {
        Variable parameter = parameters->items[i];
        row[i] =
            state_for(detail, walk->slots[SLOT_VARIABLES + parameter], type_of(walk, parameter));
    }
    vec_push(detail->arena, &detail->sites,
             (Site){capture, walk->function, false, parameters->count, walk->slots[SLOT_RESULT],
                    DFA_EVERYTHING, row});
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
        add_site(walk, statement, &after->capture);
    } else if (statement->kind == STATEMENT_GLOBAL) {
        AnfState *global = &walk->globals[statement->global->index];
        *global = join(walk, *global, demand_of(walk, after->results[0]), TYPE_LAZY);
    }
    mention_operands(walk, &statement->operands);
}

static void enter_from_successors(Walk *walk, const Exit *exit) {
    for (uint32_t i = 0; i < exit_target_count(exit); i++) {
        vec_each (live, &walk->blocks[exit->targets[i]].on_entry) {
            mention(walk, live->variable, demand_of(walk, live->state));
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

static void walk_function(LivenessDetail *detail, const Function *function, AnfState *globals,
                          FunctionLiveness *liveness) {
    const Body *body = &detail->demands.rules.bodies.items[function->index];
    Dfa result = demands_result(&detail->demands, body);
    Walk walk = {.detail = detail, .globals = globals, .function = function};
    Dfa *uses = arena_array(&walk.scratch, Dfa, body->use_count);
    walk.uses = uses;
    walk.slots = arena_array(&walk.scratch, Dfa, body->slot_count);
    demands_evaluate(&detail->demands, body, result, walk.slots, uses);
    walk.current = arena_array(&walk.scratch, AnfState, function->variables.count);
    for (uint32_t i = 0; i < function->variables.count; i++) {
        walk.current[i] = ANF_STATE_UNUSED;
    }
    liveness->blocks = walk.blocks =
        arena_array(detail->arena, BlockLiveness, function->blocks.count);
    liveness->result = state_for(detail, result, TYPE_VALUE);
    bool loops = false;
    for (uint32_t i = function->blocks.count; i-- > 0;) {
        const Statement *tail = block_tail_call(function->blocks.items[i]);
        loops |= tail && tail->kind == STATEMENT_CALL && tail->callee == function;
        walk_block(&walk, function->blocks.items[i], &walk.blocks[i]);
    }
    if (loops) {
        add_suspended_site(&walk, &liveness->suspended);
    }
    arena_free(&walk.scratch);
}

Liveness *liveness_analyse(Arena *arena, const Program *program, LivenessOptions options) {
    LivenessDetail *detail = arena_new(arena, LivenessDetail);
    *detail =
        (LivenessDetail){.arena = arena, .program = program, .flow = flow_analyse(arena, program)};
    Automata *automata = &detail->automata;
    automata_start(automata, arena, BASE_WORK + WORK_PER_STATEMENT * program_size(program));
    demands_solve(&detail->demands, arena, automata,
                  rules_make(arena, automata, program, detail->flow), options.tabulate);

    states_start(&detail->states, automata);
    FunctionLiveness *functions = arena_array(arena, FunctionLiveness, program->functions.count);
    AnfState *globals = arena_array(arena, AnfState, program->globals.count);
    vec_each (function, &program->functions) {
        walk_function(detail, *function, globals, &functions[(*function)->index]);
    }
    narrow_sites(detail, options.narrow);

    Liveness liveness = {states_tables(&detail->states, arena, program->field_count), functions,
                         globals, automata->widenings, detail};
    return arena_copy(arena, &liveness, sizeof liveness);
}

/* Unrolls a recursion over a list that is given a small constant count, such as (take xs 3), so
   that the liveness analysis sees how deep it reads. Each such call is tried: its callee is copied
   with the count in place, arithmetic and tests on the count are folded, and so on for every
   function that the count reaches. The copies are kept only if the recursion ends within a small
   budget. Nothing is shared between copies, so a recursion that branches soon passes it. */
#include "analysis/flow.h"
#include "compiler/optimise/consumers.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"
#include "compiler/optimise/reducer.h"

enum { LARGEST_COUNT = 16, MOST_OPERANDS = 8, TRIAL_BUDGET = 320, BASE_BUDGET = 1000 };

typedef struct {
    Function *copy;
    const Function *original;
    Atom *values; /* by variable: a constant, or the variable itself */
} Pending;

typedef struct {
    Program *program;
    Arena arena;
    CallGraph graph;
    const Consumer *consumers;
    Map tried;
    uint64_t budget;

    Arena scratch; /* for one trial, like the rest */
    VEC(Pending) pending;
    uint32_t size;
    bool failed, reads_list;
} Unrolling;

static bool is_count(const Program *program, Atom atom) {
    const Constant *constant = atom_constant(program, atom);
    return constant && constant->kind == CONSTANT_INTEGER && constant->integer >= -1 &&
           constant->integer <= LARGEST_COUNT;
}

static Atom value_of(const Atom *values, Atom atom) {
    return atom_is_variable(atom) ? values[atom] : atom;
}

/* The values of the callee's variables on entry. */
static Atom *bind_counts(Unrolling *pass, const Statement *call, const Atom *caller_values) {
    const Function *callee = call->callee;
    Atom *values = arena_array(&pass->scratch, Atom, callee->variables.count);
    for (Variable variable = 0; variable < callee->variables.count; variable++) {
        values[variable] = variable;
    }
    for (uint32_t i = 0; i < call->operands.count; i++) {
        Atom operand = call->operands.items[i];
        operand = caller_values ? value_of(caller_values, operand) : operand;
        if (is_count(pass->program, operand)) {
            values[function_parameters(callee)->items[i]] = operand;
        }
    }
    return values;
}

/* The constant that a statement gives without calling anything, or else its result variable. */
static Atom fold_operation(Program *program, const Statement *statement, const Atom *values) {
    Atom result = statement->results[0];
    if (statement->operands.count == 0) {
        return result;
    }
    Atom first = value_of(values, statement->operands.items[0]);
    Atom last = value_of(values, vec_last(&statement->operands));
    if (atom_is_variable(first) || atom_is_variable(last)) {
        return result;
    }
    TypeTest test;
    if (statement_is_type_test(program, statement, &test)) {
        Type subject = atom_type(program, NULL, value_of(values, test.subject));
        Type outcome = type_test_outcome(test, subject);
        if (outcome != TYPE_BOOLEAN) {
            return constant_boolean(program, outcome == TYPE_TRUE);
        }
    }
    if (statement->kind == STATEMENT_PRIMITIVE && is_count(program, first) &&
        is_count(program, last)) {
        Atom value =
            fold_integers(program, statement->primitive, atom_constant(program, first)->integer,
                          atom_constant(program, last)->integer);
        return value == NO_ATOM ? result : value;
    }
    return statement->kind == STATEMENT_FORCE ? first : result;
}

/* The same, but it also sees through a thunk or call of straight-line arithmetic. */
static Atom fold(Unrolling *pass, const Statement *statement, const Atom *values) {
    enum { LONGEST_LEAF = 8 };
    if (!statement_calls_or_suspends(statement)) {
        return fold_operation(pass->program, statement, values);
    }
    const Function *leaf = statement->callee;
    const Block *body = leaf->blocks.items[0];
    if (body->exit.kind != EXIT_RETURN || leaf->returned_shape ||
        body->statements.count > LONGEST_LEAF) {
        return statement->results[0];
    }
    Atom *inner = bind_counts(pass, statement, values);
    vec_each (step, &body->statements) {
        Atom value = inner[step->results[0]] = fold_operation(pass->program, step, inner);
        if (atom_is_variable(value)) {
            return statement->results[0];
        }
    }
    Atom returned = value_of(inner, body->exit.operands.items[0]);
    return atom_is_variable(returned) ? statement->results[0] : returned;
}

static Function *copy_later(Unrolling *pass, const Statement *call, const Atom *caller_values) {
    pass->size += function_size(call->callee);
    pass->failed |= pass->size > TRIAL_BUDGET;
    if (pass->failed) {
        return call->callee;
    }
    Function *copy = function_copy(pass->program, call->callee);
    vec_push(&pass->scratch, &pass->pending,
             (Pending){copy, call->callee, bind_counts(pass, call, caller_values)});
    return copy;
}

static void follow_count(Unrolling *pass, const Pending *at, Statement *statement) {
    const Function *callee = statement->callee;
    const uint32_t *group = pass->graph.groups.of;
    bool passes_count = false;
    vec_each (operand, &statement->operands) {
        passes_count |= atom_is_variable(*operand) && is_count(pass->program, at->values[*operand]);
    }
    if (passes_count && pass->consumers[callee->index].may_run_long) {
        statement->callee = copy_later(pass, statement, at->values);
    } else if (group[callee->index] == group[at->original->index]) {
        pass->failed = true;
    }
}

static void substitute(const Atom *values, Atoms *atoms) {
    vec_each (atom, atoms) {
        *atom = value_of(values, *atom);
    }
}

static void unroll_statements(Unrolling *pass, const Pending *at, Block *block) {
    uint32_t kept = 0;
    uint32_t cycle_left = 0;
    vec_each (statement, &block->statements) {
        cycle_left = statement->cycle ? statement->cycle : cycle_left - (cycle_left > 0);
        Atom value = cycle_left ? statement->results[0] : fold(pass, statement, at->values);
        at->values[statement->results[0]] = value;
        if (!atom_is_variable(value)) {
            continue;
        }
        if (statement_has_callee(statement)) {
            follow_count(pass, at, statement);
        }
        substitute(at->values, &statement->operands);
        block->statements.items[kept++] = *statement;
    }
    block->statements.count = kept;
}

static void unroll_copy(Unrolling *pass, Pending at) {
    bool *is_reached = arena_array(&pass->scratch, bool, at.copy->blocks.count);
    is_reached[0] = true;
    pass->reads_list |= pass->consumers[at.original->index].takes_cdr &&
                        call_graph_is_recursive(&pass->graph, at.original);
    for (uint32_t i = 0; i < at.copy->blocks.count; i++) {
        Exit *exit = &at.copy->blocks.items[i]->exit;
        if (!is_reached[i]) {
            continue;
        }
        unroll_statements(pass, &at, at.copy->blocks.items[i]);
        substitute(at.values, &exit->operands);
        if (exit->kind == EXIT_BRANCH && !atom_is_variable(exit->operands.items[0])) {
            bool is_false = atom_type(pass->program, NULL, exit->operands.items[0]) == TYPE_FALSE;
            *exit = (Exit){.kind = EXIT_JUMP, .targets = {exit->targets[is_false]}};
        }
        for (uint32_t t = 0; t < exit_target_count(exit); t++) {
            is_reached[exit->targets[t]] = true;
        }
    }
    function_tidy(pass->program, at.copy);
}

/* The unrolled callee, or the callee itself. */
static Function *try_unrolling(Unrolling *pass, const Statement *call) {
    uint32_t function_count = pass->program->functions.count;
    pass->size = 0;
    pass->failed = pass->reads_list = false;
    Function *unrolled = copy_later(pass, call, NULL);
    while (pass->pending.count && !pass->failed) {
        unroll_copy(pass, vec_pop(&pass->pending));
    }
    arena_free(&pass->scratch);
    pass->pending.items = NULL;
    pass->pending.count = pass->pending.capacity = 0;
    if (pass->failed || !pass->reads_list || pass->size > pass->budget) {
        pass->program->functions.count = function_count;
        return call->callee;
    }
    pass->budget -= pass->size;
    return unrolled;
}

/* The callee to use for this statement. */
static Function *choose_callee(Unrolling *pass, const Function *function, const Statement *call) {
    const uint32_t *group = pass->graph.groups.of;
    if (call->operands.count > MOST_OPERANDS ||
        !pass->consumers[call->callee->index].may_run_long ||
        group[call->callee->index] == group[function->index]) {
        return call->callee;
    }
    uint32_t key[1 + MOST_OPERANDS] = {call->callee->index};
    bool has_count = false;
    bool has_list = false;
    for (uint32_t i = 0; i < call->operands.count; i++) {
        Atom operand = call->operands.items[i];
        key[1 + i] = is_count(pass->program, operand) ? operand : 0;
        has_count |= key[1 + i] != 0;
        has_list |=
            atom_is_variable(operand) && function->variables.items[operand].type & TYPE_PAIR;
    }
    if (!has_count || !has_list) {
        return call->callee;
    }
    MapValue *known = map_insert(&pass->arena, &pass->tried, key, sizeof key, NULL);
    if (!known->pointer) {
        known->pointer = try_unrolling(pass, call);
    }
    return known->pointer;
}

typedef struct {
    Statement *statement;
    Function *callee;
} Redirection;

void unroll_producers(Program *program) {
    Unrolling pass = {.program = program, .budget = BASE_BUDGET + program_size(program) / 8};
    pass.graph = call_graph(&pass.arena, program, FOLLOW_MENTIONS);
    pass.consumers = find_consumers(&pass.arena, program, &pass.graph);
    /* Made at the end, so that every trial sees only the functions that the graph describes. */
    VEC(Redirection) redirections = {0};
    for (uint32_t i = 0, count = program->functions.count; i < count; i++) {
        const Function *function = program->functions.items[i];
        vec_each (block, &function->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement_calls_or_suspends(statement)) {
                    vec_push(&pass.arena, &redirections,
                             (Redirection){statement, choose_callee(&pass, function, statement)});
                }
            }
        }
    }
    vec_each (redirection, &redirections) {
        redirection->statement->callee = redirection->callee;
    }
    arena_free(&pass.arena);
    program_prune(program);
}

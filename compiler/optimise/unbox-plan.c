/* Chooses the floats to unbox, without adding allocation. A float is fresh if arithmetic has just
   made it, on every path: boxing it later costs no more than boxing it at once. A fresh float is
   always raw. A parameter that may arrive in a box is raw only if nothing would box it again. For a
   recursive function only its own calls count, since a box on entry is paid for once.

   A function returns a raw float only if that is fresh, so it makes no tail call to a function that
   returns a box. A tail call the other way becomes an ordinary one, which adds at most a frame. */
#include "compiler/optimise/unbox-plan.h"

#include "analysis/calls.h"

enum {
    IS_FLOAT = 1 << 0,
    IS_PARAMETER = 1 << 1, /* of a function or join point, and free to be raw */
    COMPUTED = 1 << 2,     /* arithmetic may have made it */
    STALE = 1 << 3,        /* it may have been in a box */
    ESCAPES = 1 << 4,      /* something needs it in a box */
    IS_ARGUMENT = 1 << 5,  /* it is a parameter of its function */
};

/* A variable, or the result of a function. */
typedef struct {
    unsigned marks;
    Indices next;    /* where its freshness matters */
    Indices sources; /* what it takes its value from */
} Node;

typedef struct {
    Arena *arena;
    const Program *program;
    Components groups;
    Node *nodes;
    uint32_t *first_node; /* by function: its result, and then its variables */
    uint32_t node_count;
} Planner;

static bool is_exact_in_double(const Program *program, const Function *function, Atom atom) {
    const int64_t largest = INT64_C(1) << 53;
    const Constant *constant = atom_constant(program, atom);
    return atom_type(program, function, atom) == TYPE_FLOAT ||
           (constant && constant->kind == CONSTANT_INTEGER && constant->integer <= largest &&
            constant->integer >= -largest);
}

static Primitive raw_counterpart(Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return PRIMITIVE_RAW_ADD;
    case PRIMITIVE_SUBTRACT:
        return PRIMITIVE_RAW_SUBTRACT;
    case PRIMITIVE_MULTIPLY:
        return PRIMITIVE_RAW_MULTIPLY;
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_DIVIDE_ANF:
        return PRIMITIVE_RAW_DIVIDE;
    case PRIMITIVE_SQRT:
        return PRIMITIVE_RAW_SQRT;
    case PRIMITIVE_INEXACT:
        return PRIMITIVE_UNBOX;
    case PRIMITIVE_EQUAL:
        return PRIMITIVE_RAW_EQUAL;
    case PRIMITIVE_LESS:
    case PRIMITIVE_GREATER:
        return PRIMITIVE_RAW_LESS;
    case PRIMITIVE_AT_MOST:
    case PRIMITIVE_AT_LEAST:
        return PRIMITIVE_RAW_AT_MOST;
    default:
        return PRIMITIVE_COUNT;
    }
}

Primitive raw_primitive(const Program *program, const Function *function,
                        const Statement *statement) {
    Primitive raw = statement->kind == STATEMENT_PRIMITIVE ? raw_counterpart(statement->primitive)
                                                           : PRIMITIVE_COUNT;
    if (raw == PRIMITIVE_COUNT) {
        return raw;
    }
    Atom first = statement->operands.items[0];
    Atom last = vec_last(&statement->operands);
    Type first_type = atom_type(program, function, first);
    Type last_type = atom_type(program, function, last);
    bool fits = first_type && last_type && type_within(first_type | last_type, TYPE_NUMBER) &&
                (first_type == TYPE_FLOAT || last_type == TYPE_FLOAT || raw == PRIMITIVE_UNBOX);
    if (primitives[raw].result == TYPE_BOOLEAN) {
        fits &= is_exact_in_double(program, function, first) &&
                is_exact_in_double(program, function, last);
    } else if (raw == PRIMITIVE_RAW_DIVIDE && last_type != TYPE_FLOAT) {
        /* Dividing by an exact zero is an error. */
        fits = fits && !atom_is_variable(last) && atom_constant(program, last)->integer != 0;
    }
    return fits ? raw : PRIMITIVE_COUNT;
}

static uint32_t result_node(const Planner *planner, const Function *function) {
    return planner->first_node[function->index];
}

static uint32_t variable_node(const Planner *planner, const Function *function, Variable variable) {
    return result_node(planner, function) + 1 + variable;
}

static void connect(Planner *planner, uint32_t from, uint32_t to, bool affects_freshness) {
    if (affects_freshness) {
        vec_push(planner->arena, &planner->nodes[from].next, to);
    }
    vec_push(planner->arena, &planner->nodes[to].sources, from);
}

static void pass_atom(Planner *planner, const Function *function, Atom atom, uint32_t to,
                      bool affects_freshness) {
    Type type = atom_type(planner->program, function, atom);
    if (type == TYPE_FLOAT && atom_is_variable(atom)) {
        connect(planner, variable_node(planner, function, atom), to, affects_freshness);
    } else if (!type_within(type, TYPE_FLOAT)) {
        planner->nodes[to].marks |= STALE;
    }
}

static void escape(Planner *planner, const Function *function, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            planner->nodes[variable_node(planner, function, *atom)].marks |= ESCAPES;
        }
    }
}

static void link_call(Planner *planner, const Function *function, const Statement *call) {
    const Function *callee = call->callee;
    uint32_t group = planner->groups.of[callee->index];
    bool recurses = group == planner->groups.of[function->index];
    for (uint32_t i = 0; i < call->operands.count; i++) {
        Atom operand = call->operands.items[i];
        uint32_t parameter = variable_node(planner, callee, function_parameters(callee)->items[i]);
        bool counts = recurses || !planner->groups.is_cyclic[group];
        pass_atom(planner, function, operand, parameter, counts);
        bool is_handed_on =
            !atom_is_variable(operand) ||
            (recurses &&
             planner->nodes[variable_node(planner, function, operand)].marks & IS_ARGUMENT);
        planner->nodes[parameter].marks |= counts && is_handed_on ? STALE : 0;
    }
    for (uint32_t i = 0; i < call->result_count; i++) {
        connect(planner, result_node(planner, callee),
                variable_node(planner, function, call->results[i]), true);
    }
}

static void link_statement(Planner *planner, const Function *function, const Statement *statement) {
    if (statement->kind == STATEMENT_CALL) {
        link_call(planner, function, statement);
        return;
    }
    Primitive raw = raw_primitive(planner->program, function, statement);
    if (raw == PRIMITIVE_COUNT) {
        escape(planner, function, &statement->operands);
    }
    bool computes = raw != PRIMITIVE_COUNT && primitives[raw].result == TYPE_RAW_FLOAT;
    Node *result = &planner->nodes[variable_node(planner, function, statement->results[0])];
    result->marks |= computes ? COMPUTED | IS_FLOAT : STALE;
}

static void link_exit(Planner *planner, const Function *function, const Exit *exit) {
    for (uint32_t i = 0; exit->kind != EXIT_BRANCH && i < exit->operands.count; i++) {
        uint32_t to = result_node(planner, function);
        if (exit->kind == EXIT_JUMP) {
            const Block *join = function->blocks.items[exit->targets[0]];
            to = variable_node(planner, function, join->parameters.items[i]);
        }
        pass_atom(planner, function, exit->operands.items[i], to, true);
    }
}

static void link_function(Planner *planner, const Function *function, bool keeps_boxes) {
    Node *result = &planner->nodes[result_node(planner, function)];
    Node *variables = result + 1;
    result->marks |= keeps_boxes || function->returned_shape ? STALE : IS_FLOAT;
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        bool is_float = function->variables.items[variable].type == TYPE_FLOAT;
        variables[variable].marks |= is_float ? IS_FLOAT : 0;
    }
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        vec_each (parameter, &block->parameters) {
            bool is_free = variables[*parameter].marks & IS_FLOAT && !(at == 0 && keeps_boxes);
            variables[*parameter].marks |=
                (is_free ? IS_PARAMETER : STALE) | (at == 0 ? IS_ARGUMENT : 0);
        }
        vec_each (statement, &block->statements) {
            link_statement(planner, function, statement);
        }
        link_exit(planner, function, &block->exit);
    }
}

static bool is_raw(const Node *node) {
    return (node->marks & (IS_FLOAT | COMPUTED | STALE)) == (IS_FLOAT | COMPUTED) ||
           (node->marks & (IS_PARAMETER | ESCAPES)) == IS_PARAMETER;
}

/* Freshness spreads forwards. The need for a box spreads backwards, from what is not raw. */
static void spread(Planner *planner, unsigned mark) {
    Indices pending = {0};
    for (uint32_t i = 0; i < planner->node_count; i++) {
        if (mark == ESCAPES || planner->nodes[i].marks & mark) {
            vec_push(planner->arena, &pending, i);
        }
    }
    while (pending.count) {
        const Node *node = &planner->nodes[vec_pop(&pending)];
        if (mark == ESCAPES && is_raw(node)) {
            continue;
        }
        const Indices *others = mark == ESCAPES ? &node->sources : &node->next;
        vec_each (other, others) {
            if (!(planner->nodes[*other].marks & mark)) {
                planner->nodes[*other].marks |= mark;
                vec_push(planner->arena, &pending, *other);
            }
        }
    }
}

const UnboxPlan *plan_unboxing(Arena *arena, const Program *program, const bool *keeps_boxes) {
    Planner planner = {.arena = arena, .program = program};
    planner.groups = call_graph(arena, program, FOLLOW_CALLS).groups;
    planner.first_node = arena_array(arena, uint32_t, program->functions.count);
    vec_each (function, &program->functions) {
        planner.first_node[(*function)->index] = planner.node_count;
        planner.node_count += 1 + (*function)->variables.count;
    }
    planner.nodes = arena_array(arena, Node, planner.node_count);
    vec_each (function, &program->functions) {
        link_function(&planner, *function, keeps_boxes[(*function)->index]);
    }
    spread(&planner, COMPUTED);
    spread(&planner, STALE);
    spread(&planner, ESCAPES);

    UnboxPlan *plans = arena_array(arena, UnboxPlan, program->functions.count);
    vec_each (function, &program->functions) {
        UnboxPlan *plan = &plans[(*function)->index];
        const Node *result = &planner.nodes[result_node(&planner, *function)];
        plan->returns_raw = is_raw(result);
        plan->is_raw = arena_array(arena, bool, (*function)->variables.count);
        for (Variable variable = 0; variable < (*function)->variables.count; variable++) {
            plan->is_raw[variable] = is_raw(result + 1 + variable);
        }
    }
    return plans;
}

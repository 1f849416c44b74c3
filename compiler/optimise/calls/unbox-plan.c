/* Chooses the floats and words to unbox, without adding allocation. One is fresh if arithmetic has
   just made it, on every path: boxing it later costs no more than boxing it at once. A fresh one is
   always raw. A parameter that may arrive in a box is raw only if nothing would box it again. For a
   recursive function only its own calls count, since a box on entry is paid for once. So is one on
   the way out of a loop that computes the parameter. A word seldom needs the heap, so one that some
   turns compute and others hand on counts as fresh.

   A function returns a raw number only if it is fresh, so it makes no tail call to a function that
   returns a box. A tail call the other way becomes an ordinary one, which adds at most a frame. */
#include "compiler/optimise/calls/unbox-plan.h"

#include "analysis/calls.h"
#include "compiler/optimise/edit.h"

enum {
    IS_PARAMETER = 1 << 0, /* of a function or join point, and free to be raw */
    COMPUTED = 1 << 1,     /* arithmetic may have made it */
    STALE = 1 << 2,        /* it may have been in a box */
    ESCAPES = 1 << 3,      /* something needs it in a box */
    IS_ARGUMENT = 1 << 4,  /* it is a parameter of its function */
    LEAVES = 1 << 5,       /* its loop needs it in a box, but only on the way out */
};

/* A variable, or the result of a function. */
typedef struct {
    Type raw; /* the raw type that it could have, or TYPE_NOTHING */
    unsigned marks;
    Indices next;    /* where its freshness matters */
    Indices sources; /* what it takes its value from */
    Indices leavers; /* the same, but parameters that are on the way out of their loops */
} Node;

typedef struct {
    Arena *arena;
    const Program *program;
    Components groups;
    Node *nodes;
    uint32_t *first_node; /* by function: its result, and then its variables */
    uint32_t node_count;
    bool is_way_out; /* the block at hand is in a recursive function, and leads to no recursive call
                      */
} Planner;

static bool is_exact_in_double(const Program *program, const Function *function, Atom atom) {
    const int64_t largest = INT64_C(1) << 53;
    const Constant *constant = atom_constant(program, atom);
    return atom_type(program, function, atom) == TYPE_FLOAT ||
           (constant && constant->kind == CONSTANT_INTEGER && constant->integer <= largest &&
            constant->integer >= -largest);
}

Primitive raw_primitive(const Program *program, const Function *function,
                        const Statement *statement) {
    if (statement->kind != STATEMENT_PRIMITIVE || !statement->operands.count) {
        return PRIMITIVE_COUNT;
    }
    Primitive raw = primitives[statement->primitive].raw;
    Primitive on_words = primitives[statement->primitive].on_words;
    Atom first = statement->operands.items[0];
    Atom last = vec_last(&statement->operands);
    Type first_type = atom_type(program, function, first);
    Type last_type = atom_type(program, function, last);
    if (on_words && type_unboxed(first_type | last_type) == TYPE_RAW_WORD) {
        return on_words;
    }
    if (!raw) {
        return PRIMITIVE_COUNT;
    }
    bool fits = first_type && last_type && type_within(first_type | last_type, TYPE_ANY_NUMBER) &&
                (first_type == TYPE_FLOAT || last_type == TYPE_FLOAT || raw == PRIMITIVE_UNBOX);
    if (primitives[raw].result == TYPE_BOOLEAN) {
        fits &= is_exact_in_double(program, function, first) &&
                is_exact_in_double(program, function, last);
    } else if (primitive_has(statement->primitive, TRAIT_DIVIDES) && last_type != TYPE_FLOAT) {
        /* Dividing by an exact zero is an error. */
        fits = fits && !atom_is_variable(last) && last_type == TYPE_INTEGER &&
               atom_constant(program, last)->integer != 0;
    }
    return fits ? raw : PRIMITIVE_COUNT;
}

static uint32_t result_node(const Planner *planner, const Function *function) {
    return planner->first_node[function->index];
}

static uint32_t variable_node(const Planner *planner, const Function *function, Variable variable) {
    return result_node(planner, function) + 1 + variable;
}

static bool is_leaving(const Planner *planner, uint32_t node) {
    return planner->is_way_out && planner->nodes[node].marks & IS_ARGUMENT;
}

static void connect(Planner *planner, uint32_t from, uint32_t to, bool affects_freshness) {
    if (affects_freshness) {
        vec_push(planner->arena, &planner->nodes[from].next, to);
    }
    if (is_leaving(planner, from)) {
        vec_push(planner->arena, &planner->nodes[to].leavers, from);
    } else {
        vec_push(planner->arena, &planner->nodes[to].sources, from);
    }
}

static void pass_atom(Planner *planner, const Function *function, Atom atom, uint32_t to,
                      bool affects_freshness) {
    Type type = atom_type(planner->program, function, atom);
    Node *target = &planner->nodes[to];
    if (!type_within(type, type_boxed(target->raw))) {
        target->marks |= STALE;
    }
    if (type_unboxed(type) && atom_is_variable(atom)) {
        connect(planner, variable_node(planner, function, atom), to, affects_freshness);
    }
}

static void escape(Planner *planner, const Function *function, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            uint32_t node = variable_node(planner, function, *atom);
            planner->nodes[node].marks |= is_leaving(planner, node) ? LEAVES : ESCAPES;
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
        bool is_float = planner->nodes[parameter].raw == TYPE_RAW_FLOAT;
        planner->nodes[parameter].marks |= counts && is_handed_on && is_float ? STALE : 0;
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
    bool is_primitive = statement->kind == STATEMENT_PRIMITIVE;
    if (raw == PRIMITIVE_COUNT && !(is_primitive && primitive_unboxes(statement->primitive))) {
        escape(planner, function, &statement->operands);
    }
    Type computed = raw != PRIMITIVE_COUNT ? primitives[raw].result & TYPE_RAW : TYPE_NOTHING;
    if (is_primitive && primitive_boxes(statement->primitive)) {
        computed = primitive_raw_operand(statement->primitive, 0);
    }
    for (uint32_t i = 0; i < statement->result_count; i++) {
        Node *result = &planner->nodes[variable_node(planner, function, statement->results[i])];
        result->marks |= computed ? COMPUTED : STALE;
        result->raw = computed ? computed : result->raw;
    }
}

static void link_exit(Planner *planner, const Function *function, const Block *block) {
    const Exit *exit = &block->exit;
    /* An immediate integer costs nothing to unbox, but that would end a tail call. */
    if (block_tail_call(block) &&
        *variable_type(function, exit->operands.items[0]) == TYPE_INTEGER) {
        planner->nodes[result_node(planner, function)].marks |= STALE;
    }
    for (uint32_t i = 0; exit->kind != EXIT_BRANCH && i < exit->operands.count; i++) {
        uint32_t to = result_node(planner, function);
        if (exit->kind == EXIT_JUMP) {
            const Block *join = function->blocks.items[exit->targets[0]];
            to = variable_node(planner, function, join->parameters.items[i]);
        }
        pass_atom(planner, function, exit->operands.items[i], to, true);
    }
}

static void add_nodes(Planner *planner, const Function *function, bool keeps_boxes) {
    Node *result = &planner->nodes[result_node(planner, function)];
    result->marks = keeps_boxes || function->returned_shape ? STALE : 0;
    result->raw = type_unboxed(returned_type(planner->program, function));
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        result[1 + variable].raw = type_unboxed(function->variables.items[variable].type);
    }
}

/* By block: whether a recursive call may come after its start. */
static const bool *find_turns(const Planner *planner, const Function *function) {
    const uint32_t *groups = planner->groups.of;
    bool *turns = arena_array(planner->arena, bool, function->blocks.count);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        const Block *block = function->blocks.items[at];
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            turns[at] |= turns[block->exit.targets[i]];
        }
        vec_each (statement, &block->statements) {
            turns[at] |= statement->kind == STATEMENT_CALL &&
                         groups[statement->callee->index] == groups[function->index];
        }
    }
    return turns;
}

static void link_function(Planner *planner, const Function *function, bool keeps_boxes) {
    Node *variables = &planner->nodes[variable_node(planner, function, 0)];
    const bool *turns = find_turns(planner, function);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        planner->is_way_out = turns[0] && !turns[at];
        vec_each (parameter, &block->parameters) {
            bool is_free = variables[*parameter].raw && !(at == 0 && keeps_boxes);
            variables[*parameter].marks |=
                (is_free ? IS_PARAMETER : STALE) | (at == 0 ? IS_ARGUMENT : 0);
        }
        vec_each (statement, &block->statements) {
            link_statement(planner, function, statement);
        }
        link_exit(planner, function, block);
    }
}

static Type chosen_type(const Node *node) {
    unsigned needs_box = node->marks & COMPUTED ? ESCAPES : ESCAPES | LEAVES;
    bool is_raw = (node->marks & (COMPUTED | STALE)) == COMPUTED ||
                  (node->marks & (IS_PARAMETER | needs_box)) == IS_PARAMETER;
    return is_raw ? node->raw : TYPE_NOTHING;
}

static void mark_all(Planner *planner, const Indices *nodes, unsigned mark, Indices *pending) {
    vec_each (node, nodes) {
        if (!(planner->nodes[*node].marks & mark)) {
            planner->nodes[*node].marks |= mark;
            vec_push(planner->arena, pending, *node);
        }
    }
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
        if (mark != ESCAPES) {
            mark_all(planner, &node->next, mark, &pending);
        } else if (!chosen_type(node)) {
            mark_all(planner, &node->sources, ESCAPES, &pending);
            mark_all(planner, &node->leavers, LEAVES, &pending);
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
        add_nodes(&planner, *function, keeps_boxes[(*function)->index]);
    }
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
        plan->raw_result = chosen_type(result) | (*function)->raw_result;
        plan->raw = arena_array(arena, Type, (*function)->variables.count);
        for (Variable variable = 0; variable < (*function)->variables.count; variable++) {
            plan->raw[variable] = chosen_type(result + 1 + variable) |
                                  ((*function)->variables.items[variable].type & TYPE_RAW);
        }
    }
    return plans;
}

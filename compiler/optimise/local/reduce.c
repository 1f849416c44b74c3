/* The reducer. It walks down a function's tree of dominators, knowing for each variable
   its type, its shape, and what else holds the same value. It puts that in the variable's place,
   so that a forced variable gives way to its value, in later thunks and cells too. It drops the
   statements whose results are known or were computed before, takes a branch whose way is known,
   and calls a known closure directly. Nothing that may fail is moved, or dropped unless it has
   already succeeded. */
#include "analysis/flow/flow.h"
#include "compiler/optimise/local/reducer.h"
#include "compiler/optimise/passes.h"

Fact reducer_fact(const Reducer *reducer, Atom atom) {
    if (atom_is_variable(atom)) {
        return reducer->facts.items[atom];
    }
    return (Fact){NO_ATOM, atom_type(reducer->program, NULL, atom),
                  built_shape(reducer->program, NULL, atom)};
}

static void admit_new_variables(Reducer *reducer) {
    while (reducer->facts.count < reducer->function->variables.count) {
        Type type = *variable_type(reducer->function, reducer->facts.count);
        vec_push(&reducer->scratch, &reducer->facts, (Fact){NO_ATOM, type, NULL});
        vec_push(&reducer->scratch, &reducer->definitions, NULL);
    }
}

static Fact *change_fact(Reducer *reducer, Variable variable) {
    vec_push(&reducer->scratch, &reducer->trail,
             (Change){variable, reducer->facts.items[variable]});
    return &reducer->facts.items[variable];
}

static Atom resolve(const Reducer *reducer, Atom atom) {
    while (atom_is_variable(atom) && reducer->facts.items[atom].alias != NO_ATOM) {
        atom = reducer->facts.items[atom].alias;
    }
    return atom;
}

static void resolve_all(Reducer *reducer, Atoms *atoms) {
    vec_each (atom, atoms) {
        Atom resolved = resolve(reducer, *atom);
        reducer->changed |= resolved != *atom;
        *atom = resolved;
    }
}

/* From here on, the atom's value is of one of these kinds. */
static void learn(Reducer *reducer, Atom atom, Type kinds, const Shape *shape) {
    Fact fact = reducer_fact(reducer, atom);
    Type type = fact.type & (kinds | ~TYPE_VALUE);
    if (atom_is_variable(atom) && (type & TYPE_VALUE) && (type != fact.type || shape)) {
        *change_fact(reducer, atom) = (Fact){fact.alias, type, shape ? shape : fact.shape};
    }
}

/* Narrows the type of a variable that is being defined. */
static void declare(Reducer *reducer, Variable variable, Type type, const Shape *shape) {
    Type *declared = variable_type(reducer->function, variable);
    if (*declared & type) {
        *declared &= type;
    }
    reducer->facts.items[variable] = (Fact){NO_ATOM, *declared, shape};
}

static Type result_type(const Reducer *reducer, const Statement *statement) {
    const Atoms *operands = &statement->operands;
    switch (statement->kind) {
    case STATEMENT_CELL:
        return shape_type(reducer->program, statement->shape);
    case STATEMENT_CLOSURE:
        return TYPE_CLOSURE;
    case STATEMENT_THUNK:
        return TYPE_LAZY;
    case STATEMENT_GLOBAL:
    case STATEMENT_FIELD:
        return TYPE_LAZY | TYPE_CACHED;
    case STATEMENT_FORCE:
        return reducer_fact(reducer, operands->items[0]).type & TYPE_VALUE;
    case STATEMENT_IS:
        return TYPE_BOOLEAN;
    case STATEMENT_PRIMITIVE: {
        if (statement->primitive == PRIMITIVE_BOX_WORD &&
            word_is_small(reducer, operands->items[0])) {
            return TYPE_INTEGER;
        }
        Type first = operands->count ? reducer_fact(reducer, operands->items[0]).type : 0;
        Type second = operands->count > 1 ? reducer_fact(reducer, operands->items[1]).type : first;
        Type type = primitive_result_type(statement->primitive, reducer->program->is_unbounded,
                                          first, second);
        return type & TYPE_THUNK ? type | TYPE_CACHED : type;
    }
    case STATEMENT_CALL:
        return statement->callee->returned_shape ? TYPE_LAZY | TYPE_CACHED : TYPE_VALUE;
    default:
        return TYPE_VALUE;
    }
}

/* What is true of a statement's operands once it has succeeded. */
static void learn_from_success(Reducer *reducer, const Statement *statement) {
    const Atom *operands = statement->operands.items;
    if (statement->kind == STATEMENT_FORCE) {
        if (atom_is_variable(operands[0]) &&
            !(reducer_fact(reducer, operands[0]).type & TYPE_CACHED)) {
            change_fact(reducer, operands[0])->alias = statement->results[0];
        }
    } else if (statement->kind == STATEMENT_FIELD) {
        learn(reducer, operands[0], shape_type(reducer->program, statement->shape),
              statement->shape);
    } else if (statement->kind == STATEMENT_PRIMITIVE && primitives[statement->primitive].needs) {
        vec_each (operand, &statement->operands) {
            learn(reducer, *operand, primitives[statement->primitive].needs, NULL);
        }
    }
}

static void keep(Reducer *reducer, const Statement *statement) {
    admit_new_variables(reducer);
    vec_push(&reducer->scratch, &reducer->out, *statement);
    Statement *definition = arena_copy(&reducer->scratch, statement, sizeof *statement);
    for (uint32_t i = 0; i < statement->result_count; i++) {
        reducer->definitions.items[statement->results[i]] = definition;
        declare(reducer, statement->results[i], result_type(reducer, statement),
                statement->kind == STATEMENT_CELL ? statement->shape : NULL);
    }
    learn_from_success(reducer, statement);
}

void reducer_replace(Reducer *reducer, Variable variable, Atom atom) {
    atom = resolve(reducer, atom);
    Type type = reducer->facts.items[variable].type;
    if (!(type & TYPE_THUNK) && (reducer_fact(reducer, atom).type & TYPE_THUNK)) {
        /* The uses rely on a type that the atom does not declare. */
        Variable value =
            variable_like(reducer->program, reducer->function, reducer->function, variable);
        Statement force =
            statement_make(reducer->program, STATEMENT_FORCE, value, &atom, 1, (Origin){0});
        keep(reducer, &force);
        atom = value;
    }
    if (!(type & TYPE_THUNK)) {
        learn(reducer, atom, type, NULL);
    }
    VariableInfo *variables = reducer->function->variables.items;
    if (atom_is_variable(atom) && !variables[atom].name) {
        variables[atom].name = variables[variable].name;
    }
    change_fact(reducer, variable)->alias = atom;
    reducer->changed = true;
}

/* A large result is not kept for longer than the program keeps it. Nor does main, which may be as
   long as the program, keep top-level values in its frame. */
static bool is_worth_reusing(const Reducer *reducer, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_GLOBAL:
        return reducer->function != reducer->program->main;
    case STATEMENT_FIELD:
    case STATEMENT_IS:
        return true;
    case STATEMENT_PRIMITIVE:
        return primitive_has(statement->primitive, TRAIT_SMALL);
    default:
        return false;
    }
}

/* The result of the same computation on the way here. Otherwise NO_ATOM, and this one is noted. */
static Atom find_computed(Reducer *reducer, const Statement *statement) {
    if (!is_worth_reusing(reducer, statement)) {
        return NO_ATOM;
    }
    uint32_t key[3 + MOST_PRIMITIVE_OPERANDS] = {statement->kind};
    key[1] = statement->kind == STATEMENT_PRIMITIVE ? statement->primitive
             : statement->kind == STATEMENT_GLOBAL  ? statement->global->index
                                                    : statement->shape->index;
    key[2] = statement->kind == STATEMENT_FIELD ? statement->field : 0;
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        key[3 + i] = statement->operands.items[i];
    }
    bool added;
    MapValue *entry = map_insert(&reducer->scratch, &reducer->computed, key, sizeof key, &added);
    if (!added && block_dominates(reducer->tree, entry->number >> 32, reducer->block)) {
        return (Atom)entry->number;
    }
    entry->number = (uint64_t)reducer->block << 32 | statement->results[0];
    return NO_ATOM;
}

/* Whether the callee's parameters declare no more than the arguments do. */
static bool accepts(const Reducer *reducer, const Function *callee, const Atoms *arguments) {
    for (uint32_t i = 0; i < arguments->count; i++) {
        Type wanted = *variable_type(callee, function_parameters(callee)->items[i]);
        if (reducer_fact(reducer, arguments->items[i]).type & ~wanted & TYPE_THUNK) {
            return false;
        }
    }
    return true;
}

static void call_known_closure(Reducer *reducer, Statement *apply) {
    Program *program = reducer->program;
    Atom closure = apply->operands.items[0];
    const Statement *made = defined_as(reducer->definitions.items, closure, STATEMENT_CLOSURE);
    Function *callee = made ? made->callee : closure_function(program, closure);
    if (!callee || !closure_accepts(callee, apply->operands.count - 1) ||
        (callee->is_effectful && !apply->performs)) {
        return;
    }
    Atoms operands = {0};
    for (uint32_t i = 0; made && i < made->operands.count; i++) {
        vec_push(&program->arena, &operands, resolve(reducer, made->operands.items[i]));
    }
    for (uint32_t i = 1; i <= closure_arity(callee); i++) {
        vec_push(&program->arena, &operands, apply->operands.items[i]);
    }
    if (!accepts(reducer, callee, &operands)) {
        return;
    }
    if (callee->takes_rest) {
        Statements cells = {0};
        vec_push(&program->arena, &operands,
                 append_rest_list(program, reducer->function, &cells, apply, callee));
        vec_each (cell, &cells) {
            keep(reducer, cell);
        }
    }
    apply->kind = STATEMENT_CALL;
    apply->performs = apply->unchecked = false;
    apply->callee = callee;
    apply->operands = operands;
    reducer->changed = true;
}

void reducer_add(Reducer *reducer, Statement statement) {
    admit_new_variables(reducer);
    resolve_all(reducer, &statement.operands);
    Atom known = fold_statement(reducer, &statement);
    if (known == NO_ATOM) {
        known = find_computed(reducer, &statement);
    }
    if (known != NO_ATOM) {
        reducer_replace(reducer, statement.results[0], known);
        return;
    }
    if (statement.kind == STATEMENT_APPLY) {
        call_known_closure(reducer, &statement);
    } else if (statement.kind == STATEMENT_FIELD) {
        Fact cell = reducer_fact(reducer, statement.operands.items[0]);
        statement.unchecked |= statement.shape == cell.shape ||
                               type_proves_shape(reducer->program, cell.type, statement.shape);
    }
    keep(reducer, &statement);
}

/* A function with no return has no tail call either, so no loop runs through this. */
static bool never_returns(const Statement *statement) {
    if (statement->kind != STATEMENT_CALL) {
        return statement->kind == STATEMENT_PRIMITIVE &&
               (primitives[statement->primitive].traits & TRAIT_ENDS);
    }
    const Function *callee = statement->callee;
    for (uint32_t at = callee->blocks.count; at-- > 0;) {
        if (callee->blocks.items[at]->exit.kind == EXIT_RETURN) {
            return false;
        }
    }
    return true;
}

static void reduce_statements(Reducer *reducer, Block *block) {
    vec_each (statement, &block->statements) {
        resolve_all(reducer, &statement->operands);
        if (statement->cycle) {
            keep(reducer, statement);
        } else if (statement->kind != STATEMENT_THUNK || !speculate_thunk(reducer, statement)) {
            reducer_add(reducer, *statement);
        }
        if (never_returns(statement)) {
            reducer->changed |= block->exit.kind != EXIT_UNREACHABLE;
            block->exit = (Exit){.kind = EXIT_UNREACHABLE};
            break;
        }
    }
}

/* Branches on what a negation or an ANF truth test looks at, where that comes to the same. */
static void see_through_test(Reducer *reducer, Exit *exit) {
    Atom *test = exit->operands.items;
    const Statement *made = defined_as(reducer->definitions.items, *test, STATEMENT_PRIMITIVE);
    if (!made || (made->primitive != PRIMITIVE_NOT && made->primitive != PRIMITIVE_TRUE_ANF)) {
        return;
    }
    Atom subject = resolve(reducer, made->operands.items[0]);
    if (made->primitive == PRIMITIVE_NOT) {
        *exit = (Exit){EXIT_BRANCH, exit->operands, {exit->targets[1], exit->targets[0]}};
    } else if (reducer_fact(reducer, subject).type & TYPE_NUMBER) {
        return;
    }
    *test = subject;
    reducer->changed = true;
}

static void reduce_branch(Reducer *reducer, Exit *exit) {
    see_through_test(reducer, exit);
    Type type = reducer_fact(reducer, exit->operands.items[0]).type;
    if (type == TYPE_FALSE || (type && !(type & TYPE_FALSE))) {
        *exit = (Exit){.kind = EXIT_JUMP, .targets = {exit->targets[type == TYPE_FALSE]}};
        reducer->changed = true;
    }
}

static void learn_from_branch(Reducer *reducer, Atom test, bool passed) {
    learn(reducer, test, passed ? TYPE_VALUE & ~TYPE_FALSE : TYPE_FALSE, NULL);
    const Statement *made = atom_is_variable(test) ? reducer->definitions.items[test] : NULL;
    TypeTest kinds;
    if (made && statement_is_type_test(reducer->program, made, &kinds)) {
        learn(reducer, kinds.subject, passed ? kinds.passing : kinds.failing,
              passed && made->kind == STATEMENT_IS ? made->shape : NULL);
    }
    if (!passed && atom_is_variable(test)) {
        change_fact(reducer, test)->alias = constant_boolean(reducer->program, false);
    }
}

/* What all the jumps to a block so far have in common. */
typedef struct {
    bool reached;
    Fact *arguments;
} Arrival;

static void arrive(Reducer *reducer, Arrival *arrival, const Exit *exit) {
    uint32_t count = exit->kind == EXIT_JUMP ? exit->operands.count : 0;
    if (!arrival->reached && count) {
        arrival->arguments = arena_array(&reducer->scratch, Fact, count);
    }
    for (uint32_t i = 0; i < count; i++) {
        Atom atom = exit->operands.items[i];
        Fact fact = reducer_fact(reducer, atom);
        Fact *common = &arrival->arguments[i];
        if (!arrival->reached) {
            *common = (Fact){atom, fact.type, fact.shape};
        }
        common->alias = common->alias == atom ? atom : NO_ATOM;
        common->type |= fact.type;
        common->shape = common->shape == fact.shape ? fact.shape : NULL;
    }
    arrival->reached = true;
}

static void enter_block(Reducer *reducer, const Block *block, const Arrival *arrival) {
    const Exit *above =
        &reducer->function->blocks.items[reducer->tree[reducer->block].parent]->exit;
    if (exit_branches_to(above, reducer->block)) {
        learn_from_branch(reducer, above->operands.items[0], above->targets[0] == reducer->block);
    }
    for (uint32_t i = 0; arrival->arguments && i < block->parameters.count; i++) {
        Fact common = arrival->arguments[i];
        declare(reducer, block->parameters.items[i], common.type, common.shape);
        if (common.alias != NO_ATOM) {
            reducer_replace(reducer, block->parameters.items[i], common.alias);
        }
    }
}

static void reduce_block(Reducer *reducer, Arrival *arrivals) {
    Block *block = reducer->function->blocks.items[reducer->block];
    reducer->out.count = 0;
    enter_block(reducer, block, &arrivals[reducer->block]);
    reduce_statements(reducer, block);
    block_set_statements(reducer->program, block, &reducer->out);
    resolve_all(reducer, &block->exit.operands);
    if (block->exit.kind == EXIT_BRANCH) {
        reduce_branch(reducer, &block->exit);
    }
    for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
        arrive(reducer, &arrivals[block->exit.targets[i]], &block->exit);
    }
}

/* The blocks in a preorder of their dominators that puts each after its predecessors. */
static uint32_t *walk_order(Arena *arena, const Dominator *tree, uint32_t count) {
    uint32_t *order = arena_array(arena, uint32_t, count);
    uint32_t *next_place = arena_array(arena, uint32_t, count);
    next_place[0] = 1;
    for (uint32_t block = 1; block < count; block++) {
        uint32_t place = next_place[tree[block].parent];
        next_place[tree[block].parent] += tree[block].size;
        next_place[block] = place + 1;
        order[place] = block;
    }
    return order;
}

bool reduce_function(Program *program, Function *function, const Mentions *mentioned) {
    Reducer reducer = {.program = program, .function = function, .mentioned = mentioned};
    Arena *scratch = &reducer.scratch;
    uint32_t count = function->blocks.count;
    reducer.tree = function_dominators(scratch, function);
    const uint32_t *order = walk_order(scratch, reducer.tree, count);
    Arrival *arrivals = arena_array(scratch, Arrival, count);
    uint32_t *trail_after = arena_array(scratch, uint32_t, count);
    admit_new_variables(&reducer);
    arrivals[0].reached = true;
    for (uint32_t i = 0; i < count; i++) {
        reducer.block = order[i];
        if (!arrivals[reducer.block].reached) {
            continue;
        }
        while (reducer.trail.count > trail_after[reducer.tree[reducer.block].parent]) {
            Change change = vec_pop(&reducer.trail);
            reducer.facts.items[change.variable] = change.before;
        }
        reduce_block(&reducer, arrivals);
        trail_after[reducer.block] = reducer.trail.count;
    }
    arena_free(scratch);
    if (reducer.changed) {
        function_tidy(program, function);
    }
    return reducer.changed;
}

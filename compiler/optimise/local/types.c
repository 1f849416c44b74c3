/* Writes what the flow analysis found into the variables, and acts on it: a force of an evaluated
   value goes, a field of a known shape or a call of a known arity is unchecked, a test that the
   types decide is folded, and what follows a statement that never returns is dropped. The analysis
   gives a variable one type for its whole life, so this pass also narrows it below each test,
   walking the dominator tree. */
#include "analysis/flow/flow.h"
#include "analysis/form.h"
#include "compiler/optimise/edit.h"
#include "compiler/optimise/flow-passes.h"
#include "form/dominators.h"
#include "form/effects.h"

/* What is known of a variable at the place that the walk has reached. */
typedef struct {
    Variable variable;
    Type type;
    const Shape *record; /* its shape if it is a record; NULL if unknown */
    Atom stands_for;
    bool is_test;
    TypeTest test;
    const Shape *tested_record;
} Fact;

typedef struct {
    uint32_t block, undo_count;
} Scope;

typedef struct {
    Program *program;
    const Flow *flow;
    Function *function;
    bool returns;
    Arena scratch;
    Fact *facts;
    VEC(Fact) undo;
} Typing;

static Type type_here(const Typing *typing, Atom atom) {
    return atom_is_variable(atom) ? typing->facts[atom].type
                                  : atom_type(typing->program, typing->function, atom);
}

static const Shape *record_here(const Typing *typing, Atom atom) {
    return atom_is_variable(atom) ? typing->facts[atom].record
                                  : atom_constant(typing->program, atom)->shape;
}

/* Learns that the atom is of those kinds, and so how the tests that it came from went. */
static void assume(Typing *typing, Atom atom, Type kinds, const Shape *record) {
    enum { DEEPEST_TEST = 8 };
    for (uint32_t depth = 0; depth < DEEPEST_TEST && atom_is_variable(atom); depth++) {
        Fact *fact = &typing->facts[atom];
        vec_push(&typing->scratch, &typing->undo, *fact);
        fact->type &= kinds;
        fact->record = record ? record : fact->record;
        if (!fact->is_test || fact->type == TYPE_BOOLEAN) {
            return;
        }
        bool passed = fact->type == TYPE_TRUE;
        atom = fact->test.subject;
        kinds = passed ? fact->test.passing : fact->test.failing;
        record = passed ? fact->tested_record : NULL;
    }
}

static void substitute(const Typing *typing, Atoms *atoms) {
    vec_each (atom, atoms) {
        *atom = atom_is_variable(*atom) ? typing->facts[*atom].stands_for : *atom;
    }
}

static void narrow_result(Typing *typing, const Statement *statement, Type type) {
    Variable result = statement->results[0];
    typing->facts[result].type &= type;
    typing->function->variables.items[result].type &= type;
}

/* True if the test is decided. */
static bool fold_test(Typing *typing, const Statement *statement, TypeTest test) {
    Fact *result = &typing->facts[statement->results[0]];
    if (statement->kind == STATEMENT_IS &&
        shape_type(typing->program, statement->shape) == TYPE_RECORD) {
        const Shape *record = record_here(typing, test.subject);
        result->tested_record = statement->shape;
        if (record == statement->shape) {
            test.failing &= ~(Type)TYPE_RECORD;
        } else if (record) {
            test.passing = TYPE_NOTHING;
        }
    }
    result->is_test = true;
    result->test = test;
    Type outcome = type_test_outcome(test, type_here(typing, test.subject));
    if (outcome != TYPE_TRUE && outcome != TYPE_FALSE) {
        return false;
    }
    result->stands_for = constant_boolean(typing->program, outcome == TYPE_TRUE);
    return true;
}

static void type_field(Typing *typing, Statement *statement) {
    Atom cell = statement->operands.items[0];
    Type kind = shape_type(typing->program, statement->shape);
    const Shape *record = kind == TYPE_RECORD ? statement->shape : NULL;
    statement->unchecked |=
        type_here(typing, cell) == kind && (!record || record_here(typing, cell) == record);
    assume(typing, cell, kind, record);
}

/* The signature 0 is also that of a rest list, and of what is no closure. */
static void type_application(const Typing *typing, Statement *apply) {
    Atom closure = apply->operands.items[0];
    uint32_t signature = 0;
    apply->unchecked |= atom_is_variable(closure) &&
                        flow_only_signature(typing->flow, typing->function, closure, &signature) &&
                        signature && signature == wanted_signature(apply, 0);
}

/* False if the statement is no longer needed. */
static bool type_statement(Typing *typing, Statement *statement) {
    substitute(typing, &statement->operands);
    const Atoms *operands = &statement->operands;
    TypeTest test;
    if (statement_is_type_test(typing->program, statement, &test)) {
        return !fold_test(typing, statement, test);
    }
    if (statement->kind == STATEMENT_FORCE &&
        !(type_here(typing, operands->items[0]) & TYPE_THUNK)) {
        typing->facts[statement->results[0]].stands_for = operands->items[0];
        return false;
    }
    uint32_t signature = 0;
    if (statement_is_primitive(statement, PRIMITIVE_SIGNATURE) &&
        atom_is_variable(operands->items[0]) &&
        flow_only_signature(typing->flow, typing->function, operands->items[0], &signature)) {
        typing->facts[statement->results[0]].stands_for =
            constant_integer(typing->program, signature);
        return false;
    }
    if (statement->kind == STATEMENT_FIELD) {
        type_field(typing, statement);
    } else if (statement->kind == STATEMENT_APPLY) {
        type_application(typing, statement);
    } else if (statement->kind == STATEMENT_PRIMITIVE && operands->count &&
               primitive_has(statement->primitive, TRAIT_UNBOUNDED)) {
        narrow_result(typing, statement,
                      primitive_result_type(statement->primitive, typing->program->is_unbounded,
                                            type_here(typing, operands->items[0]),
                                            type_here(typing, vec_last(operands))));
    }
    return true;
}

static void fold_branch(const Typing *typing, Exit *exit) {
    Type condition = type_here(typing, exit->operands.items[0]);
    if (condition == TYPE_NOTHING) {
        *exit = (Exit){.kind = EXIT_UNREACHABLE};
    } else if (condition == TYPE_FALSE || !(condition & TYPE_FALSE)) {
        *exit = (Exit){.kind = EXIT_JUMP, .targets = {exit->targets[condition == TYPE_FALSE]}};
    }
}

/* A tail call that never returns may be a loop, so it stays one. But it cannot lead back to a
   function that does return, or it would have that function's results. */
static void drop_unreachable_end(const Typing *typing, Block *block) {
    const Function *function = typing->function;
    const Statement *tail_call = typing->returns ? NULL : block_tail_call(block);
    for (uint32_t i = 0; i < block->statements.count; i++) {
        const Statement *statement = &block->statements.items[i];
        if (statement != tail_call && !statement_allocates(statement) &&
            statement->result_count == 1 &&
            function->variables.items[statement->results[0]].type == TYPE_NOTHING) {
            block->statements.count = i + 1;
            block->exit = (Exit){.kind = EXIT_UNREACHABLE};
        }
    }
}

static void type_block(Typing *typing, Block *block) {
    uint32_t kept = 0;
    vec_each (statement, &block->statements) {
        if (type_statement(typing, statement)) {
            block->statements.items[kept++] = *statement;
        }
    }
    block->statements.count = kept;
    substitute(typing, &block->exit.operands);
    if (block->exit.kind == EXIT_BRANCH) {
        fold_branch(typing, &block->exit);
    }
    drop_unreachable_end(typing, block);
}

static void enter_branch(Typing *typing, const Exit *exit, uint32_t target) {
    if (exit_branches_to(exit, target)) {
        Type kinds = exit->targets[1] == target ? TYPE_FALSE : TYPE_VALUE & ~TYPE_FALSE;
        assume(typing, exit->operands.items[0], kinds, NULL);
    }
}

static void type_blocks(Typing *typing) {
    Block **blocks = typing->function->blocks.items;
    const Dominator *tree = function_dominators(&typing->scratch, typing->function);
    uint32_t *preorder = arena_array(&typing->scratch, uint32_t, tree[0].size);
    for (uint32_t i = 0; i < typing->function->blocks.count; i++) {
        if (tree[i].reachable) {
            preorder[tree[i].first] = i;
        }
    }
    VEC(Scope) scopes = {0};
    for (uint32_t i = 0; i < tree[0].size; i++) {
        uint32_t at = preorder[i];
        while (scopes.count && !block_dominates(tree, vec_last(&scopes).block, at)) {
            for (Scope left = vec_pop(&scopes); typing->undo.count > left.undo_count;) {
                Fact earlier = vec_pop(&typing->undo);
                typing->facts[earlier.variable] = earlier;
            }
        }
        vec_push(&typing->scratch, &scopes, (Scope){at, typing->undo.count});
        if (at) {
            enter_branch(typing, &blocks[tree[at].parent]->exit, at);
        }
        type_block(typing, blocks[at]);
    }
}

static void type_function(Program *program, const Flow *flow, Function *function) {
    Typing typing = {.program = program, .flow = flow, .function = function};
    typing.facts = arena_array(&typing.scratch, Fact, function->variables.count);
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        Type type = flow_type(flow, function, variable);
        function->variables.items[variable].type = type;
        typing.facts[variable] = (Fact){.variable = variable,
                                        .type = type,
                                        .record = flow_record_shape(flow, function, variable),
                                        .stands_for = variable};
    }
    typing.returns = returned_type(program, function) != TYPE_NOTHING;
    type_blocks(&typing);
    function_tidy(program, function);
    arena_free(&typing.scratch);
}

/* A lone field that is always evaluated is an ordinary result, which may be unboxed or unpacked. */
static void return_plainly(const Program *program, Function *function) {
    if (function_result_count(function) == 1 && !(returned_type(program, function) & TYPE_THUNK)) {
        function->returned_shape = NULL;
    }
}

void infer_types(Program *program) {
    Arena arena = {0};
    const Flow *flow = flow_analyse(&arena, program);
    vec_each (function, &program->functions) {
        type_function(program, flow, *function);
        return_plainly(program, *function);
    }
    arena_free(&arena);
    program_prune(program);
}

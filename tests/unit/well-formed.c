/* anf_check: each test breaks one rule in a well-formed program. */
#include "form/check.h"
#include "form/dominators.h"
#include "tests/unit/unit.h"

#include <string.h>

enum { ENTRY, THEN, ELSE, JOIN };

static Program *program;
static Function *identity, *top;
static Variable suspended, forced, only_in_then, joined;

#define ATOMS(...) atoms_copy(program, (Atom[]){__VA_ARGS__}, COUNT_OF(((Atom[]){__VA_ARGS__})))

static Block *block(uint32_t index) {
    return top->blocks.items[index];
}

static Statement *last(uint32_t index) {
    return &vec_last(&block(index)->statements);
}

static Variable fresh(Function *function) {
    return function_add_variable(program, function, "x", TYPE_LAZY);
}

static Variable add(uint32_t index, Statement statement) {
    statement.result_count = 1;
    statement.results[0] = fresh(top);
    vec_push(&program->arena, &block(index)->statements, statement);
    return statement.results[0];
}

static Variable add_pair(uint32_t index, Atom car, Atom cdr) {
    return add(index,
               (Statement){STATEMENT_CELL, .shape = program->pair, .operands = ATOMS(car, cdr)});
}

static Atom raw_float(void) {
    return constant_atom(program, (Constant){.kind = CONSTANT_RAW_FLOAT, .real = 1});
}

/* A thunk is forced and tested, and both branches pass a value to a join point that returns it. */
static void set_up(void) {
    program = program_new();
    identity = program_add_function(program, "identity", (Position){0});
    Variable parameter = fresh(identity);
    Block *body = identity->blocks.items[0];
    body->parameters = ATOMS(parameter);
    Statement force = {STATEMENT_FORCE, 1, {fresh(identity)}, .operands = ATOMS(parameter)};
    vec_push(&program->arena, &body->statements, force);
    body->exit = (Exit){EXIT_RETURN, .operands = ATOMS(force.results[0])};

    program->main = top = program_add_function(program, "top", (Position){0});
    for (uint32_t index = THEN; index <= JOIN; index++) {
        function_add_block(program, top);
    }
    Atom one = constant_integer(program, 1);
    suspended =
        add(ENTRY, (Statement){STATEMENT_THUNK, .callee = identity, .operands = ATOMS(one)});
    forced = add(ENTRY, (Statement){STATEMENT_FORCE, .operands = ATOMS(suspended)});
    only_in_then = add_pair(THEN, suspended, forced);
    joined = fresh(top);
    block(ENTRY)->exit = (Exit){EXIT_BRANCH, ATOMS(forced), {THEN, ELSE}};
    block(THEN)->exit = (Exit){EXIT_JUMP, ATOMS(only_in_then), {JOIN}};
    block(ELSE)->exit = (Exit){EXIT_JUMP, ATOMS(forced), {JOIN}};
    block(JOIN)->parameters = ATOMS(joined);
    block(JOIN)->exit = (Exit){EXIT_RETURN, .operands = ATOMS(joined)};
    ck_assert_pstr_eq(anf_check(&program->arena, program), NULL);
}

static void tear_down(void) {
    program_free(program);
}

static void expect(const char *text) {
    const char *fault = anf_check(&program->arena, program);
    ck_assert_msg(fault && strstr(fault, text), "wanted '%s', got '%s'", text, fault ? fault : "");
}

START_TEST(exits_lead_forwards) {
    block(ELSE)->exit.targets[0] = THEN;
    expect("(top), block 2: an exit must lead to a later block");
}
END_TEST

START_TEST(a_branch_owns_its_targets) {
    block(THEN)->exit.targets[0] = ELSE;
    expect("has another predecessor");
    block(ELSE)->parameters = ATOMS(fresh(top));
    expect("has parameters");
}
END_TEST

START_TEST(definitions_dominate_uses) {
    block(JOIN)->exit.operands = ATOMS(only_in_then);
    expect("block 3: 'x' is not defined on every path");
    block(ELSE)->exit.operands = ATOMS(only_in_then);
    expect("block 2: 'x' is not defined on every path");
    block(THEN)->exit.operands = ATOMS(99);
    expect("has no variable 99");
}
END_TEST

START_TEST(a_variable_is_defined_once) {
    last(THEN)->results[0] = forced;
    expect("defined twice");
}
END_TEST

START_TEST(only_a_cycle_mentions_itself) {
    last(THEN)->operands.items[1] = only_in_then;
    expect("not defined on every path");
    last(THEN)->cycle = 1;
    ck_assert_pstr_eq(anf_check(&program->arena, program), NULL);
    last(THEN)->cycle = 2;
    expect("past the end");
    add(THEN, (Statement){STATEMENT_FORCE, .operands = ATOMS(forced)});
    expect("only allocations");
}
END_TEST

START_TEST(evaluation_is_explicit) {
    block(ELSE)->exit.operands = ATOMS(suspended);
    expect("block 3: 'x' must be evaluated");
    add(THEN, (Statement){STATEMENT_IS, .shape = program->pair, .operands = ATOMS(suspended)});
    expect("statement 1: 'x' must be evaluated");
    block(ENTRY)->exit.operands = ATOMS(suspended);
    expect("block 0: 'x' must be evaluated");
    top->variables.items[suspended].type = TYPE_VALUE;
    expect("holds a thunk");
}
END_TEST

START_TEST(an_evaluated_parameter_gets_no_thunk) {
    add(JOIN, (Statement){STATEMENT_CALL, .callee = identity, .operands = ATOMS(suspended)});
    ck_assert_pstr_eq(anf_check(&program->arena, program), NULL);
    identity->variables.items[0].type = TYPE_VALUE;
    expect("must be evaluated");
}
END_TEST

START_TEST(counts_agree) {
    add(JOIN,
        (Statement){STATEMENT_PRIMITIVE, .primitive = PRIMITIVE_ADD, .operands = ATOMS(forced)});
    expect("%add takes 2");
    block(ELSE)->exit.operands.count = 0;
    expect("passed to the join point is 0, and should be 1");
    add(THEN, (Statement){STATEMENT_CLOSURE, .callee = identity, .operands = ATOMS(forced)});
    expect("captured variables is 1, and should be 0");
    last(THEN)->kind = STATEMENT_CATCH;
    expect("results is 1, and should be 2");
    add(ENTRY, (Statement){STATEMENT_CALL, .callee = identity});
    expect("identity takes 1");
    block(ENTRY)->statements.items[1] =
        (Statement){STATEMENT_FIELD, .shape = program->pair, .field = 2};
    expect("pair has no field 2");
}
END_TEST

START_TEST(unboxed_floats_stay_out_of_the_heap) {
    add(JOIN,
        (Statement){STATEMENT_PRIMITIVE, .primitive = PRIMITIVE_BOX, .operands = ATOMS(forced)});
    expect("must be an unboxed float");
    add_pair(ELSE, raw_float(), forced);
    expect("must not be an unboxed float");
    top->variables.items[forced].type |= TYPE_RAW_FLOAT;
    expect("mixes an unboxed number");
}
END_TEST

START_TEST(a_suspended_function_returns_one_boxed_value) {
    identity->raw_result = TYPE_RAW_FLOAT;
    identity->blocks.items[0]->exit.operands = ATOMS(raw_float());
    expect("identity is suspended or closed over");
}
END_TEST

START_TEST(the_whole_program_is_checked) {
    Atom closure = constant_atom(program, (Constant){CONSTANT_CLOSURE, .function = identity});
    constant_atom(program, (Constant){CONSTANT_VECTOR, 1, .parts = &closure});
    expect("is a closure or an unboxed number");
    program_add_global(program, "value", identity);
    expect("cannot have parameters");
    program->main = NULL;
    expect("no main function");
}
END_TEST

/* Whether every path to `below` passes `above`, by leaving `above` out. */
static bool dominates_by_search(const Function *function, uint32_t above, uint32_t below) {
    bool *reached = arena_array(&program->arena, bool, function->blocks.count);
    reached[0] = true;
    for (uint32_t at = 0; at < below; at++) {
        const Exit *exit = &function->blocks.items[at]->exit;
        for (uint32_t i = 0; reached[at] && at != above && i < exit_target_count(exit); i++) {
            reached[exit->targets[i]] = true;
        }
    }
    return above == below || !reached[below];
}

START_TEST(dominators_agree_with_a_search) {
    enum { COUNT = 120 };
    Function *function = program_add_function(program, "random", (Position){0});
    uint64_t seed = (uint64_t)_i;
    for (uint32_t at = 0; at + 1 < COUNT; at++) {
        function_add_block(program, function);
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        uint32_t far = at + 1 + (uint32_t)(seed >> 33) % (seed >> 60 ? 3 : 40);
        Exit *exit = &function->blocks.items[at]->exit;
        *exit = (Exit){seed >> 20 & 7 ? EXIT_BRANCH : EXIT_JUMP,
                       .targets = {far < COUNT ? far : COUNT - 1, at + 1}};
    }
    const Dominator *tree = function_dominators(&program->arena, function);
    uint32_t mistakes = 0;
    for (uint32_t above = 0; above < COUNT; above++) {
        for (uint32_t below = 0; tree[above].reachable && below < COUNT; below++) {
            mistakes += tree[below].reachable && block_dominates(tree, above, below) !=
                                                     dominates_by_search(function, above, below);
        }
    }
    ck_assert_uint_eq(mistakes, 0);
}
END_TEST

Suite *unit_suite(void) {
    TCase *rules = tcase_create("rules");
    tcase_add_checked_fixture(rules, set_up, tear_down);
    tcase_add_test(rules, exits_lead_forwards);
    tcase_add_test(rules, a_branch_owns_its_targets);
    tcase_add_test(rules, definitions_dominate_uses);
    tcase_add_test(rules, a_variable_is_defined_once);
    tcase_add_test(rules, only_a_cycle_mentions_itself);
    tcase_add_test(rules, evaluation_is_explicit);
    tcase_add_test(rules, an_evaluated_parameter_gets_no_thunk);
    tcase_add_test(rules, counts_agree);
    tcase_add_test(rules, unboxed_floats_stay_out_of_the_heap);
    tcase_add_test(rules, a_suspended_function_returns_one_boxed_value);
    tcase_add_test(rules, the_whole_program_is_checked);
    tcase_add_loop_test(rules, dominators_agree_with_a_search, 0, 5);
    Suite *suite = suite_create("well-formed");
    suite_add_tcase(suite, rules);
    return suite;
}

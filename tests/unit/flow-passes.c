/* The passes of flow-passes.h, each on the front end's output. tests/programs/flow runs what they
   make. */
#include "compiler/optimise/flow-passes.h"
#include "analysis/form.h"
#include "compiler/optimise/passes.h"
#include "tests/unit/compiled.h"
#include "tests/unit/unit.h"

#include <string.h>

#define FROM "(define (from n) (if (> n 9) '() (cons n (from (+ n 1)))))"
#define WALK "(define (walk xs) (if (null? xs) 0 (walk (cdr xs))))"

static Program *after(const char *text, void (*pass)(Program *)) {
    Program *program = compiled(text);
    run_pass(program, pass);
    return program;
}

static void clone_prelude(Program *program) {
    specialise_for_callers(program, &(Options){0});
}

static void specialise_closures(Program *program) {
    clean_program(program, &(Options){0});
    specialise_for_values(program, &(Options){0});
}

static const Statement *first_statement(const Function *function, StatementKind kind) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == kind) {
                return statement;
            }
        }
    }
    ck_abort_msg("%s has no statement of kind %d", function->name, kind);
    return NULL;
}

static Function *taking(const Program *program, const char *name, const char *parameter) {
    Variable ignored;
    return function_taking(program, name, parameter, &ignored);
}

START_TEST(types_drop_forces_and_tests) {
    Program *program = after("(define (f n) (if (pair? n) (car n) (+ n 1))) (f 1)", infer_types);
    ck_assert_uint_eq(count_statements(program, "f", STATEMENT_FORCE), 0);
    ck_assert_uint_eq(count_statements(program, "f", STATEMENT_IS), 0);
    ck_assert_uint_eq(count_statements(program, "f", STATEMENT_FIELD), 0);
    program_free(program);
}
END_TEST

START_TEST(types_narrow_below_a_test) {
    const char *const texts[] = {"(define (f xs) (if (null? xs) 0 (car xs))) (f '()) (f '(1))",
                                 "(define (f xs) (if (null? xs) 0 (car xs))) (f 'a) (f '(1))"};
    Program *program = after(texts[_i], infer_types);
    ck_assert_int_eq(first_statement(taking(program, "f", "xs"), STATEMENT_FIELD)->unchecked, !_i);
    program_free(program);
}
END_TEST

START_TEST(clones_stand_at_the_users_call) {
    Program *program = after("(length '(1))\n(length '(2))", clone_prelude);
    uint32_t lines_seen = 0;
    vec_each (function, &program->functions) {
        if ((*function)->from_prelude) {
            Origin origin = (*function)->blocks.items[0]->statements.items[0].origin;
            ck_assert_str_eq(origin.position.source->name, "test.scm");
            ck_assert_str_eq(origin.operation, "length");
            lines_seen |= 1U << origin.position.line;
        }
    }
    ck_assert_uint_eq(lines_seen, 1U << 1 | 1U << 2);
    program_free(program);
}
END_TEST

/* The text, with `open` repeated before `middle` and `close` after it. */
static const char *nested(Arena *arena, const char *const parts[5], uint32_t count) {
    Text text = {0};
    for (uint32_t part = 0; part < 5; part++) {
        for (uint32_t i = 0; i < (part % 2 ? count : 1); i++) {
            text_append(arena, &text, parts[part], strlen(parts[part]));
        }
    }
    return text.items;
}

START_TEST(no_clone_depends_on_how_many_there_are) {
    Arena arena = {0};
    const char *const parts[] = {"", "(sort '(2 1) (lambda (a b) #t))", "", "", ""};
    Program *program = after(nested(&arena, parts, 500), clone_prelude);
    ck_assert_uint_eq(count_functions(program, "sort"), 500);
    program_free(program);
    arena_free(&arena);
}
END_TEST

/* Each level calls the one below with two new closures, so there could be 2^30 copies. */
START_TEST(copies_keep_to_a_budget) {
    Arena arena = {0};
    Text text = {0};
    text_format(&arena, &text, "(define (f0 g h) (g (h 1)))");
    for (int i = 1; i <= 30; i++) {
        text_format(&arena, &text,
                    "(define (f%d g h) (+ (f%d (lambda (x) (g x)) h) (f%d g (lambda (x) (h x)))))",
                    i, i - 1, i - 1);
    }
    text_format(&arena, &text, "(f30 (lambda (x) 1) (lambda (x) 2))");
    Program *program = compiled(text.items);
    uint64_t size = program_size(program);
    for (int i = 0; i < 4; i++) {
        run_pass(program, specialise_closures);
    }
    ck_assert_uint_lt(program_size(program), 100 * size);
    program_free(program);
    arena_free(&arena);
}
END_TEST

START_TEST(specialising_removes_applications) {
    Program *program =
        after("(define (each f xs) (if (null? xs) xs (cons (f (car xs)) (each f (cdr xs)))))"
              "(define (add n) (each (lambda (x) (+ x n)) '(1)))"
              "(add 1) (each (lambda all all) '(2))",
              specialise_closures);
    ck_assert_uint_eq(count_statements(program, NULL, STATEMENT_APPLY), 0);
    program_free(program);
}
END_TEST

START_TEST(a_growing_continuation_is_not_unrolled) {
    Program *program = compiled("(define (f n k) (if (= n 0) (k 0) (f (- n 1) (lambda (v) (k v)))))"
                                "(f 9 (lambda (v) v))");
    uint64_t size = program_size(program);
    run_pass(program, specialise_closures);
    ck_assert_uint_le(program_size(program), size);
    program_free(program);
}
END_TEST

START_TEST(counted_callers_share_one_copy) {
    static const struct {
        const char *calls;
        uint32_t copies;
    } cases[] = {{"(nth 3 (from 0)) (nth 100 (from 0))", 1},
                 {"(nth 3 (from 0)) (nth 100 (from 0)) (nth (car (from 1)) (from 0))", 2},
                 {"(nth 1000000 (from 0)) (nth (car (from 1)) (from 0))", 1}};
    Arena arena = {0};
    const char *text = FROM "(define (nth n xs) (if (= n 0) xs (nth (- n 1) (cdr xs))))";
    Program *program = compiled(arena_format(&arena, "%s %s", text, cases[_i].calls));
    specialise_for_counts(program, &(Options){0});
    uint32_t copies = 0;
    vec_each (function, &program->functions) {
        copies += strcmp((*function)->name, "nth") == 0;
    }
    ck_assert_uint_eq(copies, cases[_i].copies);
    program_free(program);
    arena_free(&arena);
}
END_TEST

START_TEST(floats_are_boxed_only_where_they_escape) {
    Program *program = after("(define (f x y) (+ (* x x) (* 2 y))) (define (g z) (cons z z))"
                             "(< (f 1.0 2.0) 0.5) (g 1.5)",
                             infer_types);
    run_pass(program, unbox_numbers);
    Variable x;
    const Function *f = function_taking(program, "f", "x", &x);
    ck_assert_uint_eq(f->raw_result, TYPE_RAW_FLOAT);
    ck_assert_uint_eq(f->variables.items[x].type, TYPE_RAW_FLOAT);
    ck_assert_uint_eq(count_primitives(program, "f", PRIMITIVE_RAW_MULTIPLY), 2);
    ck_assert_uint_eq(count_primitives(program, NULL, PRIMITIVE_BOX), 0);
    program_free(program);
}
END_TEST

/* Comparing each operand with each parameter would take minutes. */
START_TEST(a_wide_loop_is_unboxed_in_linear_time) {
    Arena arena = {0};
    Text names = {0};
    Text floats = {0};
    for (int i = 0; i < 300000; i++) {
        text_format(&arena, &names, " x%d", i);
        text_format(&arena, &floats, " 1.5");
    }
    Program *program = after(arena_format(&arena, "(define (f y%s) (f%s y)) (f 0.5%s)", names.items,
                                          names.items, floats.items),
                             infer_types);
    run_pass(program, unbox_numbers);
    ck_assert_uint_eq(count_primitives(program, NULL, PRIMITIVE_BOX), 0);
    program_free(program);
    arena_free(&arena);
}
END_TEST

static uint32_t count_on_entry(const Function *function, StatementKind kind) {
    uint32_t count = 0;
    vec_each (statement, &function->blocks.items[0]->statements) {
        count += statement->kind == kind;
    }
    return count;
}

static void make_calls_wait(Program *program) {
    suspend_waiting_calls(program);
}

#define THRICE "(walk xs) (walk xs) (walk xs)"

START_TEST(only_a_few_walks_wait_in_each_turn_of_a_recursion) {
    const char *const texts[] = {
        FROM WALK "(define (f xs) (if (= 1 (walk xs)) (+ " THRICE ") (f (from 1)))) (f (from 1))",
        FROM WALK "(define (f xs) (if (= 1 (walk xs)) (+ " THRICE THRICE THRICE THRICE
                  ") (f (from 1)))) (f (from 1))"};
    Program *program = compiled(texts[_i]);
    run_pass(program, make_calls_wait);
    ck_assert_int_eq(count_on_entry(taking(program, "f", "xs"), STATEMENT_THUNK) >= 3, _i == 0);
    program_free(program);
}
END_TEST

START_TEST(allocations_sink_unless_they_wait) {
    Program *program = compiled(FROM WALK "(define (f c xs) (let* ((a (from 1)) (b (walk xs)))"
                                          "  (if (= c (walk xs)) (cons a b) 0))) (f 0 (from 1))");
    const Function *f = taking(program, "f", "c");
    ck_assert_uint_eq(count_on_entry(f, STATEMENT_THUNK), 2);
    run_pass(program, make_calls_wait);
    run_pass(program, sink_allocations);
    ck_assert_uint_eq(count_on_entry(f, STATEMENT_THUNK), 1);
    ck_assert_str_eq(first_statement(f, STATEMENT_THUNK)->callee->name, "walk");
    program_free(program);
}
END_TEST

#define CHAIN                                                                                      \
    "(define-record-type t (link next) link? (next next))"                                         \
    "(define (chain n) (if (> n 9) 0 (link (chain (+ n 1)))))"                                     \
    "(define (follow xs) (if (link? xs) (follow (next xs)) 0))"                                    \
    "(define (show xs) (display (walk xs)))"

/* The body of (f xs), its argument, and how many thunks wait ahead of its first call. */
static const struct {
    const char *body, *list;
    uint32_t waiting;
} walks[] = {
    {"(+ (walk xs) (walk xs))", "(from 0)", 1},
    {"(+ (walk xs) (walk xs) (walk xs))", "(from 0)", 2},
    {"(if (= (walk xs) 0) (walk xs) 1)", "(from 0)", 1},
    {"(+ (follow xs) (follow xs))", "(chain 0)", 1},
    {"(show xs) (show xs) (when (pair? xs) (show xs))", "(from 0)", 2},
    {"(+ (walk xs) (match xs ((_ . more) (walk more))))", "(from 0)", 2},
    /* The test, the value that is passed to the join point, its cdr, and the walk. */
    {"(+ (walk xs) (match (if (null? xs) '(1) xs) ((_ . more) (walk more))))", "(from 0)", 4},
    {"(seq (walk xs) (seq (walk xs) xs))", "(from 0)", 0},
    {"(+ (walk xs) (walk (from 1)))", "(from 0)", 0},
    {"(+ (walk xs) (walk xs))", "'(1 2)", 0},
    {"(if (null? (cdr xs)) (walk xs) (+ 1 (walk xs)))", "(from 0)", 0},
};

START_TEST(a_later_walk_waits_as_a_thunk) {
    Arena arena = {0};
    Program *program = compiled(arena_format(&arena, FROM WALK CHAIN "(define (f xs) %s) (f %s)",
                                             walks[_i].body, walks[_i].list));
    run_pass(program, make_calls_wait);
    uint32_t waiting = 0;
    bool has_called = false;
    vec_each (statement, &taking(program, "f", "xs")->blocks.items[0]->statements) {
        has_called |= statement->kind == STATEMENT_CALL;
        waiting += !has_called && statement->kind == STATEMENT_THUNK && statement->waits;
    }
    ck_assert_uint_eq(waiting, walks[_i].waiting);
    program_free(program);
    arena_free(&arena);
}
END_TEST

static const char *const giants[][5] = {
    {"", "(display 1)", "", "", ""},
    {"(define (f x) ", "(let ((x (+ x 1))) ", "x", ")", ") (f 1)"},
    {"(define (f x) (cond ", "((= x 1) (f 2))", "", "", ")) (f 1)"},
    {"(define (f x) (+ 1 (cond ", "((= x 1) (f 2))", "", "", "))) (f 1)"},
    {"(define (f x) ", "(+ 1 (if (= x 1) ", "x", " 0))", ") (f 1)"},
    {"(define (f x) (if (and ", "(= x 1)", "", "", ") (f 2) (+ 1 (f 3)))) (f 1)"},
    {"(define (f x) (+ 1 (if (and ", "(= x 1)", "", "", ") (f 2) (+ 1 (f 3))))) (f 1)"},
};

START_TEST(giants_are_split) {
    Arena arena = {0};
    Program *program = compiled(nested(&arena, giants[_i], 3000));
    uint64_t size = program_size(program);
    run_pass(program, split_functions);
    ck_assert_uint_le(program_size(program), size + size / 8);
    vec_each (function, &program->functions) {
        ck_assert_uint_le(function_size(*function), 700);
    }
    program_free(program);
    arena_free(&arena);
}
END_TEST

START_TEST(no_trim_keeps_variables_but_also_tail_calls) {
    Program *program =
        after(FROM WALK "(define (f xs) (+ 1 (walk xs))) (f (from 0))", keep_variables_in_scope);
    Variable xs;
    const Function *f = function_taking(program, "f", "xs", &xs);
    const Statement *call = first_statement(f, STATEMENT_CALL);
    ck_assert(call[2].primitive == PRIMITIVE_KEEP && call[2].operands.items[0] == xs);
    uint32_t tail_calls = 0;
    vec_each (block, &taking(program, "walk", "xs")->blocks) {
        tail_calls += block_tail_call(*block) != NULL;
    }
    ck_assert_uint_eq(tail_calls, 1);
    program_free(program);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("flow passes");
    TCase *tests = tcase_create("flow passes");
    tcase_set_timeout(tests, 0);
    tcase_add_test(tests, types_drop_forces_and_tests);
    tcase_add_loop_test(tests, types_narrow_below_a_test, 0, 2);
    tcase_add_test(tests, clones_stand_at_the_users_call);
    tcase_add_test(tests, no_clone_depends_on_how_many_there_are);
    tcase_add_test(tests, copies_keep_to_a_budget);
    tcase_add_test(tests, specialising_removes_applications);
    tcase_add_test(tests, a_growing_continuation_is_not_unrolled);
    tcase_add_loop_test(tests, counted_callers_share_one_copy, 0, 3);
    tcase_add_test(tests, floats_are_boxed_only_where_they_escape);
    tcase_add_test(tests, allocations_sink_unless_they_wait);
    tcase_add_loop_test(tests, only_a_few_walks_wait_in_each_turn_of_a_recursion, 0, 2);
    tcase_add_loop_test(tests, a_later_walk_waits_as_a_thunk, 0, COUNT_OF(walks));
    tcase_add_loop_test(tests, giants_are_split, 0, COUNT_OF(giants));
    tcase_add_test(tests, no_trim_keeps_variables_but_also_tail_calls);
    suite_add_tcase(suite, tests);
    TCase *scaling = tcase_create("scaling");
    tcase_set_timeout(scaling, 60);
    tcase_add_test(scaling, a_wide_loop_is_unboxed_in_linear_time);
    suite_add_tcase(suite, scaling);
    return suite;
}

/* The shape of the code that the front end makes. */
#include "compiler/scheme/front.h"
#include "form/check.h"
#include "tests/unit/unit.h"

#include <string.h>

static Program *program;

static void compile(const char *text, bool eager) {
    static Source source;
    source = (Source){.name = "test.scm", .text = text, .length = strlen(text)};
    Options options = {.dialect = DIALECT_SCHEME, .eager = eager};
    program = program_new();
    ck_assert_int_eq(front_compile(program, &source, &options, stderr), FRONT_OK);
    ck_assert_pstr_eq(anf_check(&program->arena, program), NULL);
}

static void release(void) {
    program_free(program);
}

static uint32_t count_of(StatementKind kind) {
    uint32_t count = 0;
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                count += statement->kind == kind;
            }
        }
    }
    return count;
}

START_TEST(a_call_on_atoms_is_suspended_with_no_wrapper) {
    compile("(define (f a) (let x <- (f a) in (cons a x))) (f 1)", false);
    ck_assert_uint_eq(program->functions.count, 2);
    ck_assert_uint_eq(count_of(STATEMENT_THUNK), 1);
}
END_TEST

START_TEST(eager_code_has_no_thunks) {
    compile("(define (f a) (let ((x (+ a 1))) (cons (car a) (f x)))) (f 1)", true);
    ck_assert_uint_eq(count_of(STATEMENT_THUNK), 0);
}
END_TEST

START_TEST(literal_lists_are_static) {
    compile("(list 1 '(2 #(3)) (cons 4 5))", false);
    ck_assert_uint_eq(count_of(STATEMENT_CELL), 0);
    ck_assert_uint_eq(program->functions.count, 1);
}
END_TEST

START_TEST(local_loops_are_called_directly) {
    compile("(define (f n) (let loop ((i 0)) (if (< i n) (loop i) i))) (f 1)", false);
    ck_assert_uint_eq(count_of(STATEMENT_CLOSURE) + count_of(STATEMENT_APPLY), 0);
    const Function *loop = vec_last(&program->functions);
    ck_assert_str_eq(loop->name, "loop");
    ck_assert_uint_eq(function_parameters(loop)->count, 2);
    ck_assert_ptr_nonnull(block_tail_call(loop->blocks.items[1]));
}
END_TEST

START_TEST(match_asks_nothing_twice) {
    compile("(define (f x) (match x ((1 . a) a) ((2 . b) b) ((c . d) c) (_ 0))) (f 1)", false);
    ck_assert_uint_eq(count_of(STATEMENT_IS), 1);
    ck_assert_uint_eq(count_of(STATEMENT_THUNK), 0);
}
END_TEST

START_TEST(known_statements_need_no_actions) {
    compile("(define (show x) (display x) (newline)) (for-each show '(1 2))", false);
    ck_assert_uint_eq(count_of(STATEMENT_CELL) + count_of(STATEMENT_APPLY), 0);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("front");
    TCase *lowering = tcase_create("lowering");
    tcase_add_checked_fixture(lowering, NULL, release);
    tcase_add_test(lowering, a_call_on_atoms_is_suspended_with_no_wrapper);
    tcase_add_test(lowering, eager_code_has_no_thunks);
    tcase_add_test(lowering, literal_lists_are_static);
    tcase_add_test(lowering, local_loops_are_called_directly);
    tcase_add_test(lowering, match_asks_nothing_twice);
    tcase_add_test(lowering, known_statements_need_no_actions);
    suite_add_tcase(suite, lowering);
    return suite;
}

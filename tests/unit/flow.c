/* The flow analysis. Each program hands a value to (probe x), and the test looks at x. */
#include "analysis/flow/flow.h"
#include "analysis/flow/streams.h"
#include "tests/unit/compiled.h"
#include "tests/unit/unit.h"

#include <string.h>

typedef struct {
    Program *program;
    Flow *flow;
    Function *function;
    Variable variable;
} Probe;

static Probe probe(const char *text) {
    static Arena arena;
    Probe probe = {.program = compiled(arena_format(&arena, "(define (probe x) 0) %s", text))};
    probe.flow = flow_analyse(&probe.program->arena, probe.program);
    probe.function = function_taking(probe.program, "probe", "x", &probe.variable);
    return probe;
}

static Type probed_type(const char *text) {
    Probe found = probe(text);
    Type type = flow_type(found.flow, found.function, found.variable);
    program_free(found.program);
    return type;
}

static uint32_t probed_target_count(const char *text) {
    Probe found = probe(text);
    const Targets *targets = flow_targets(found.flow, found.function, found.variable);
    ck_assert_ptr_eq(targets, flow_targets(found.flow, found.function, found.variable));
    uint32_t count = targets->count;
    program_free(found.program);
    return count;
}

static const struct {
    const char *text;
    Type values;
} examples[] = {
    {"(define (f n) (if (< n 1) 1 (* n (f (- n 1))))) (probe (f 5))", TYPE_INTEGER},
    {"(define (f n) (if (< n 1) 1.0 (* n (f (- n 1))))) (probe (f 5))", TYPE_FLOAT},
    {"(define (f n) (+ n 1)) (f 1.5) (probe (f 1))", TYPE_NUMBER},
    {"(define (f n) (if (string? n) 0.5 (+ n 1))) (probe (f (f 1)))", TYPE_INTEGER},
    {"(define (a) (cons 1 #\\a)) (define (b) (cons 's (a))) (probe (cdr (cdr (b))))", TYPE_CHAR},
    {"(define g (cons \"s\" g)) (probe (car (cdr g)))", TYPE_STRING},
    {"(probe (car (car (cdr '((1 2) (3 4))))))", TYPE_INTEGER},
    {"(probe (vector-ref (list->vector (list 'a 'b)) 0))", TYPE_SYMBOL},
    {"(probe (vector-ref '#(#t #\\a) 0))", TYPE_TRUE | TYPE_CHAR},
    {"(define (on f) (f 1 'a)) (on (lambda (n . more) (probe (car more))))", TYPE_SYMBOL},
    {"(apply (lambda (a b) (probe b)) '(1.5 2.5))", TYPE_FLOAT},
    {"(guard (e (#t (probe e))) (raise 'oops))", TYPE_SYMBOL | TYPE_RECORD},
    {"(guard (e (#t (probe (error-object-message e)))) (car 1))", TYPE_STRING},
    {"(probe (car (cdr (car (input-data)))))", TYPE_DATA},
    {"(probe (floor (length '(a))))", TYPE_INTEGER},
};

START_TEST(follows_values) {
    ck_assert_uint_eq(probed_type(examples[_i].text) & TYPE_VALUE, examples[_i].values);
}
END_TEST

START_TEST(tells_thunks_from_values) {
    ck_assert_uint_eq(probed_type("(probe 1)"), TYPE_INTEGER);
    ck_assert_uint_eq(probed_type("(define (f) (f)) (probe (f))"), TYPE_THUNK);
    ck_assert(probed_type("(define (f) 1) (probe (cached (f)))") & TYPE_CACHED);
}
END_TEST

START_TEST(finds_targets) {
    const char *text = "(define (f) 1) (define (g) 2) (define (h) 3)"
                       "(define (pick n) (if (< n 1) f g)) (list h) (probe (pick 1))";
    ck_assert_uint_eq(probed_target_count(text), 2);
    ck_assert_uint_eq(probed_target_count("(probe 1)"), 0);
}
END_TEST

START_TEST(keeps_every_target_when_sites_merge) {
    enum { COUNT = 100 };
    Arena arena = {0};
    Text text = {0};
    for (int i = 0; i < COUNT; i++) {
        text_format(&arena, &text, "(first-of (cons (lambda () %d) 0))", i);
    }
    text_format(&arena, &text, "(define (first-of p) (probe (car p)))");
    ck_assert_uint_eq(probed_target_count(text.items), COUNT);
    arena_free(&arena);
}
END_TEST

START_TEST(knows_shapes) {
    const char *types = "(define-record-type a (make-a) a?) (define-record-type b (make-b) b?)";
    Arena arena = {0};
    Probe one = probe(arena_format(&arena, "%s (make-b) (probe (make-a))", types));
    ck_assert_str_eq(flow_record_shape(one.flow, one.function, one.variable)->name, "a");
    Probe two = probe(arena_format(&arena, "%s (probe (make-b)) (probe (make-a))", types));
    ck_assert_ptr_null(flow_record_shape(two.flow, two.function, two.variable));
    Probe pair = probe("(probe '(1))");
    ck_assert_uint_eq(flow_type(pair.flow, pair.function, pair.variable), TYPE_PAIR);
    program_free(one.program);
    program_free(two.program);
    program_free(pair.program);
    arena_free(&arena);
}
END_TEST

START_TEST(finds_streams_of_any_shape) {
    const char *const definitions =
        "(define-record-type t (link item next) link? (item item) (next next))"
        "(define (lazy n) (link n (lazy (+ n 1))))";
    static const struct {
        const char *value;
        bool holds_stream;
    } cases[] = {{"(lazy 0)", true},
                 {"(cons 1 (lazy 0))", true},
                 {"(link 1 (+ 1 2))", false},
                 {"'(1 2 3)", false}};
    Arena arena = {0};
    Probe found =
        probe(arena_format(&arena, "%s (lazy 1) (probe %s)", definitions, cases[_i].value));
    const Streams *streams = streams_find(&arena, found.flow);
    ck_assert_int_eq(may_hold_stream(streams, found.function, found.variable),
                     cases[_i].holds_stream);
    vec_each (shape, &found.program->shapes) {
        if (strcmp((*shape)->name, "t") == 0) {
            ck_assert(!field_recurs(streams, *shape, 0) && field_recurs(streams, *shape, 1));
        }
    }
    program_free(found.program);
    arena_free(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("flow");
    TCase *tests = tcase_create("flow");
    tcase_set_timeout(tests, 0);
    tcase_add_loop_test(tests, follows_values, 0, COUNT_OF(examples));
    tcase_add_test(tests, tells_thunks_from_values);
    tcase_add_test(tests, finds_targets);
    tcase_add_test(tests, keeps_every_target_when_sites_merge);
    tcase_add_test(tests, knows_shapes);
    tcase_add_loop_test(tests, finds_streams_of_any_shape, 0, 4);
    suite_add_tcase(suite, tests);
    return suite;
}

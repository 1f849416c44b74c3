/* The liveness analysis on small programs, the papers' worked examples among them. */
#include "analysis/liveness/liveness.h"
#include "tests/unit/sketch.h"
#include "tests/unit/unit.h"

#include <string.h>

#define LENGTH                                                                                     \
    " fun length l : v = force l ; x = %null? v ; br x 1 2 | : ret 0"                              \
    " | : u = cdr v ; y = call length u ; z = %add 1 y ; ret z"
#define COPY                                                                                       \
    " fun copy xs : v = force xs ; e = %null? v ; br e 1 2 | : ret 0"                              \
    " | : h = car v ; t = cdr v ; r = thunk copy t ; c = cons h r ; ret c"
/* Gives something that may have any fields. */
#define DATA " fun data : a = thunk data ; c = cons a a ; ret c"

static Arena arena;
static Program *program;
static const Liveness *liveness;

static void analyse_with(const char *sketch, LivenessOptions options) {
    program = sketch_read(sketch);
    liveness = liveness_analyse(&arena, program, options);
    ck_assert_uint_eq(liveness->widenings, 0);
}

static void analyse(const char *sketch) {
    analyse_with(sketch, (LivenessOptions){.narrow = true, .tabulate = true});
}

static void tear_down(void) {
    program_free(program);
    arena_free(&arena);
}

static const char *written(AnfState state) {
    return liveness_expression(&arena, liveness, state);
}

/* The states after the statement that defines the variable. */
static const StatementLiveness *after(const char *function_name, const char *variable) {
    const Function *function = sketch_function(program, function_name);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const Statements *statements = &function->blocks.items[i]->statements;
        for (uint32_t at = 0; at < statements->count; at++) {
            if (!strcmp(function->variables.items[statements->items[at].results[0]].name,
                        variable)) {
                return &liveness->functions[function->index].blocks[i].statements[at];
            }
        }
    }
    ck_abort_msg("%s does not define %s", function_name, variable);
    return NULL;
}

static const char *defined(const char *function, const char *variable) {
    return written(after(function, variable)->results[0]);
}

static const char *narrowed(const Capture *capture, AnfState state, uint32_t variable) {
    const Lookup *rows = &capture->narrowing;
    uint32_t row = rows->count ? anf_look_up(rows->items, rows->start_count, state) : 0;
    return written(capture->states[row * capture->size + variable]);
}

START_TEST(length_reads_only_the_spine) {
    analyse("fun main : xs = thunk data ; n = call length xs ; p = %print n ; ret p" LENGTH DATA);
    ck_assert_str_eq(defined("main", "xs"), "cdr*");
    ck_assert_str_eq(defined("length", "u"), "cdr*");
    ck_assert_str_eq(written(after("length", "x")->operands[0]), "cdr*");
    ck_assert_str_eq(written(after("length", "u")->operands[0]), "unused");
}
END_TEST

/* Figure 6 of "Liveness-based garbage collection for lazy languages": the big closure is dead. */
START_TEST(an_element_that_is_only_counted_is_dead) {
    analyse("fun main : a = thunk data ; b = thunk increment a ; c = cons b 0 ;"
            " w = call length c ; p = %print w ; ret p"
            " fun increment n : m = force n ; s = %add m 1 ; ret s" LENGTH DATA);
    ck_assert_str_eq(defined("main", "a"), "dead");
    ck_assert_str_eq(defined("main", "b"), "dead");
    ck_assert_str_eq(defined("main", "c"), "cdr*");
}
END_TEST

/* The slides' eager append, of whose result only the second element is read. */
START_TEST(eager_append) {
    analyse("fun main : z = call data ; y = call data ; w = call append y z ; a = cdr w ;"
            " f = force a ; b = car f ; g = force b ; p = %print g ; ret p"
            " fun append l1! l2! : test = %null? l1 ; br test 1 2 | : ret l2"
            " | : t = cdr l1 ; tl = force t ; rec = call append tl l2 ; hd = car l1 ;"
            " ans = cons hd rec ; ret ans" DATA);
    ck_assert_str_eq(defined("main", "w"), "cdr car .*");
    ck_assert_str_eq(defined("main", "y"), "cdr (cdr cdr* | car .*)");
    ck_assert_str_eq(defined("main", "z"), "(car | cdr car) .*");
}
END_TEST

START_TEST(tabulation_keeps_the_depth_of_a_demand) {
    analyse_with("fun main : xs = thunk data ; ys = call copy xs ; t = cdr ys ; u = force t ;"
                 " h = car u ; v = force h ; ret v" COPY DATA,
                 (LivenessOptions){.tabulate = _i});
    ck_assert_str_eq(defined("main", "xs"), _i ? "cdr car" : "cdr* car");
}
END_TEST

START_TEST(a_thunk_is_narrowed_by_the_state_it_is_reached_in) {
    analyse("fun main : xs = thunk data ; ys = thunk copy xs ; v = force ys ; p = %print v ;"
            " n = call length ys ; w = force ys ; ret n" LENGTH COPY DATA);
    const Capture *capture = after("main", "ys")->capture;
    AnfState spine = after("main", "v")->operands[0];
    ck_assert_str_eq(written(spine), "cdr*");
    ck_assert_str_eq(narrowed(capture, ANF_STATE_EVERYTHING, 0), "cdr* car .*");
    ck_assert_str_eq(narrowed(capture, spine, 0), "cdr*");
    ck_assert_str_eq(narrowed(capture, ANF_STATE_CELL, 0), "ε");
}
END_TEST

START_TEST(closures_pass_demands_to_variables_and_arguments) {
    analyse(
        "fun main : xs = thunk data ; ys = thunk data ; f = closure body xs ;"
        " r = apply f ys ; p = %procedure? f ; v = cdr r ; w = force v ; ret w"
        " fun body k a : n = call length a ; c = force k ; h = car c ; g = force h ; ret g" LENGTH
            DATA);
    ck_assert_str_eq(defined("main", "f"), "result cdr");
    ck_assert_str_eq(defined("main", "xs"), "car cdr");
    ck_assert_str_eq(defined("main", "ys"), "cdr*");
    ck_assert_str_eq(narrowed(after("main", "f")->capture, ANF_STATE_CELL, 0), "dead");
}
END_TEST

START_TEST(a_list_of_arguments_is_taken_apart) {
    analyse("fun main : xs = thunk data ; ys = thunk data ; t = cons ys 0 ; all = cons xs t ;"
            " f = closure second ; r = apply-list f all ; ret r"
            " fun second a b : n = call length b ; ret n" LENGTH DATA);
    ck_assert_str_eq(defined("main", "xs"), "dead");
    ck_assert_str_eq(defined("main", "ys"), "cdr*");
}
END_TEST

START_TEST(a_function_that_never_returns_still_reads) {
    analyse("fun main : xs = thunk data ; t = thunk fail xs ; v failed = catch t ; ret 0"
            " fun fail a : c = force a ; h = car c ; g = force h ; r = %raise g ; stop" DATA);
    ck_assert_str_eq(defined("main", "xs"), "car .*");
}
END_TEST

START_TEST(a_cycle_passes_demands_round) {
    analyse("fun main : x = thunk data ; cycle c = cons x c ; a = cdr c ; b = force a ;"
            " h = car b ; n = call length h ; ret n" LENGTH DATA);
    ck_assert_str_eq(defined("main", "x"), "cdr*");
}
END_TEST

START_TEST(the_elements_of_a_vector_share_a_state) {
    analyse("fun main : x = thunk data ; c = cons x 0 ; v = %list->vector c ;"
            " e = %vector-ref v 0 ; n = call length e ; ret n" LENGTH DATA);
    ck_assert_str_eq(defined("main", "v"), "element cdr*");
    ck_assert_str_eq(defined("main", "x"), "cdr*");
}
END_TEST

START_TEST(the_floor_keeps_the_call_of_a_closure_whose_result_is_unread) {
    program = sketch_read("fun main : xs = thunk data ; f = closure body xs ; p = cons f 0 ;"
                          " n = call calls p ; ret n"
                          " fun calls l : v = force l ; t = cdr v ; e = %less 1 2 ; br e 1 2"
                          " | : g = car v ; h = force g ; r = apply h ; ret 0"
                          " | : m = call calls t ; ret m"
                          " fun body k : n = call length k ; ret n" LENGTH DATA);
    liveness = liveness_analyse(&arena, program, (LivenessOptions){.starve = true});
    ck_assert_uint_gt(liveness->widenings, 0);
    ck_assert_str_eq(defined("main", "p"), "cdr | car result");
}
END_TEST

START_TEST(dumps_name_what_they_show) {
    analyse("fun main : a\"&\\ = thunk data ; n = call length a\"&\\ ; ret n" LENGTH DATA);
    Text text = {0};
    liveness_dump_grammar(&arena, &text, liveness);
    ck_assert_ptr_nonnull(strstr(text.items, "summary <length:l> = cdr* touch\n"));
    liveness_dump_points(&arena, &text, liveness);
    ck_assert_ptr_nonnull(strstr(text.items, "on entry\n    l: cdr*\n"));
    ck_assert(liveness_dump_dot(&arena, &text, liveness, "main:a\"&\\"));
    ck_assert_ptr_nonnull(strstr(text.items, "label=\"main:a\\\"&amp;\\\\\"]"));
    ck_assert_ptr_nonnull(strstr(text.items, "state3 -> state3 [label=\"cdr\"]"));
    ck_assert(!liveness_dump_dot(&arena, &text, liveness, "main:l"));
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("liveness");
    TCase *cases = tcase_create("examples");
    tcase_add_checked_fixture(cases, NULL, tear_down);
    tcase_add_test(cases, length_reads_only_the_spine);
    tcase_add_test(cases, an_element_that_is_only_counted_is_dead);
    tcase_add_test(cases, eager_append);
    tcase_add_loop_test(cases, tabulation_keeps_the_depth_of_a_demand, 0, 2);
    tcase_add_test(cases, a_thunk_is_narrowed_by_the_state_it_is_reached_in);
    tcase_add_test(cases, closures_pass_demands_to_variables_and_arguments);
    tcase_add_test(cases, a_list_of_arguments_is_taken_apart);
    tcase_add_test(cases, a_function_that_never_returns_still_reads);
    tcase_add_test(cases, a_cycle_passes_demands_round);
    tcase_add_test(cases, the_elements_of_a_vector_share_a_state);
    tcase_add_test(cases, the_floor_keeps_the_call_of_a_closure_whose_result_is_unread);
    tcase_add_test(cases, dumps_name_what_they_show);
    suite_add_tcase(suite, cases);
    return suite;
}

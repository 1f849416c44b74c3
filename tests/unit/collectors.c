/* The collectors, on heaps and tables that are built by hand. Every heap is checked as --verify
   checks it. A test that loops is run under each collector. */
#include "runtime/gc/heap.h"
#include "runtime/gc/large.h"
#include "runtime/gc/statistics.h"
#include "runtime/gc/trace.h"
#include "runtime/simplify/simplify.h"
#include "tests/unit/toy-heap.h"
#include "tests/unit/unit.h"

#include <stdio.h>

AnfPrimitive anf_primitive_cached;

#define ONE ANF_INTEGER(1)
#define LARGE_LENGTH (ANF_SMALLEST_LARGE * 2)

static AnfValue box(void) {
    return toy_pair(ONE, ANF_NIL);
}

static AnfValue *variables(AnfValue thunk) {
    return anf_thunk_words(thunk) + 1;
}

static AnfValue *elements(AnfValue vector) {
    return anf_object_words(vector) + 2;
}

static void silence(void) {
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stderr));
}

START_TEST(sharing_and_cycles_survive) {
    toy_start(_i, "");
    AnfValue shared = box();
    AnfValue ring = toy_pair(shared, toy_pair(shared, ANF_NIL));
    anf_pair_words(toy_field(ring, CDR))[CDR] = ring;
    AnfValue *root = toy_push(ring, ALL);
    toy_collect_fully();
    AnfValue second = toy_field(*root, CDR);
    ck_assert(*root != ring && toy_field(second, CDR) == *root);
    ck_assert(toy_field(*root, CAR) == toy_field(second, CAR));
    ck_assert_uint_eq(anf_counts.copied_cells, 3);
}
END_TEST

START_TEST(dead_references_are_overwritten) {
    toy_start(_i, "");
    AnfValue *spine = toy_push(toy_pair(box(), toy_pair(box(), ANF_NIL)), SPINE);
    AnfValue *dead = toy_push(box(), DEAD);
    toy_collect_fully();
    ck_assert(toy_length(*spine) == 2 && toy_is_dead(toy_field(*spine, CAR)) && toy_is_dead(*dead));
    ck_assert_uint_eq(anf_counts.copied_cells, 2);
    /* A less precise table may walk into them. */
    toy_push(*spine, ALL);
    toy_collect_fully();
    ck_assert(toy_is_dead(toy_field(*spine, CAR)));
}
END_TEST

START_TEST(two_states_keep_their_union_and_no_more) {
    toy_start(_i, "");
    AnfValue log = box();
    AnfValue cell = toy_pair(toy_pair(box(), log), toy_pair(toy_pair(box(), log), ANF_NIL));
    AnfValue *first = toy_push(cell, CAAR);
    AnfValue *second = toy_push(cell, CAADR);
    toy_collect_fully();
    AnfValue car = toy_field(*first, CAR);
    AnfValue cadr = toy_field(toy_field(*first, CDR), CAR);
    ck_assert(*first == *second && anf_counts.revisits == 1);
    ck_assert(anf_is_pair(toy_field(car, CAR)) && anf_is_pair(toy_field(cadr, CAR)));
    ck_assert(toy_is_dead(toy_field(car, CDR)) && toy_is_dead(toy_field(cadr, CDR)));
}
END_TEST

START_TEST(a_revisit_goes_through_copies) {
    toy_start(_i, "");
    for (int order = 0; order < 2; order++) {
        AnfValue list = toy_pair(ONE, toy_pair(ONE, toy_pair(box(), ANF_NIL)));
        AnfValue *root = toy_push(list, order ? ALL : SPINE);
        toy_push(list, order ? SPINE : ALL);
        toy_collect_fully();
        ck_assert_uint_eq(toy_length(toy_field(toy_field(toy_field(*root, CDR), CDR), CAR)), 1);
    }
}
END_TEST

START_TEST(policies_differ_below_thunks_and_fields) {
    static const char *const policies[] = {"--gc=live", "--gc=mixed", "--gc=reach"};
    int policy = _i / COLLECTOR_COUNT;
    toy_start(_i % COLLECTOR_COUNT, policies[policy]);
    AnfValue *thunk = toy_push(toy_thunk(&toy_thunk_info, box(), box()), CELL);
    AnfValue *pair = toy_push(toy_pair(box(), ANF_NIL), CELL);
    toy_collect_fully();
    ck_assert(anf_is_pair(variables(*thunk)[0]));
    ck_assert_int_eq(toy_is_dead(variables(*thunk)[1]), policy == 0);
    ck_assert_int_eq(toy_is_dead(toy_field(*pair, CAR)), policy != 2);
}
END_TEST

START_TEST(indirections_are_not_copied) {
    toy_start(_i, "--simplify=off");
    AnfValue chain = toy_thunk(&anf_evaluated_info, box(), 0);
    AnfValue *near = toy_push(chain, ALL);
    for (int i = 0; i < 20; i++) {
        chain = toy_thunk(&anf_alias_info, chain, 0);
    }
    AnfValue *far = toy_push(chain, ALL);
    toy_collect_fully();
    ck_assert(anf_is_pair(*far) && *far == *near && anf_counts.copied_cells == 1);
}
END_TEST

START_TEST(an_update_frame_keeps_a_thunk) {
    toy_start(_i, "");
    AnfValue thunk = toy_thunk(&anf_evaluated_info, ONE, 0);
    AnfValue *other = toy_push(thunk, ALL);
    AnfValue *updated = toy_push(thunk, CELL);
    toy_sp[-1] = (AnfValue)&anf_keeping_update_frame;
    toy_collect_fully();
    ck_assert(anf_is_thunk(*updated) && anf_follow(*other) == ONE);
}
END_TEST

START_TEST(top_level_values_live_while_they_are_read) {
    static const AnfReads reads = {.id = 0, .global = 1, .state = SPINE};
    static const AnfInfo reader = {.kind = ANF_CLOSURE, .reads = &reads};
    static AnfValue closure[2];
    closure[0] = (AnfValue)&reader;
    toy_program.global_count = GLOBAL_COUNT;
    toy_start(_i, "");
    toy_update(toy_program.globals[1], toy_pair(box(), ANF_NIL), ALL);
    toy_push(toy_pair((AnfValue)closure + ANF_OBJECT_TAG, ANF_NIL), ALL);
    for (int i = 0; i < 3; i++) {
        toy_collect();
        toy_finish_cycle();
    }
    toy_collect_fully();
    ck_assert(toy_is_dead(toy_program.globals[0]) && toy_length(toy_program.globals[1]) == 1);
    ck_assert(toy_is_dead(toy_field(toy_program.globals[1], CAR)));
    toy_pop();
    toy_collect_fully();
    ck_assert(toy_is_dead(toy_program.globals[1]));
}
END_TEST

START_TEST(large_vectors_stay_where_they_are) {
    toy_start(_i, "");
    AnfValue *root = toy_push(toy_vector(LARGE_LENGTH), ALL);
    toy_finish_cycle();
    AnfValue vector = *root;
    elements(vector)[LARGE_LENGTH - 1] = box();
    for (int i = 0; i < 100; i++) {
        toy_vector(LARGE_LENGTH);
    }
    ck_assert_uint_lt(anf_large.words, 50 * LARGE_LENGTH);
    toy_collect_fully();
    ck_assert(*root == vector && toy_length(elements(vector)[LARGE_LENGTH - 1]) == 1);
    ck_assert_uint_eq(anf_large.words, LARGE_LENGTH + 2);

    AnfValue *holder = toy_push(toy_pair(toy_pop(), ANF_NIL), SPINE);
    toy_collect_fully();
    ck_assert(anf_large.words == 0 && toy_is_dead(toy_field(*holder, CAR)));
}
END_TEST

START_TEST(a_cached_value_goes_under_pressure) {
    toy_start(_i, "--heap=64k");
    AnfValue *list = toy_push(ANF_NIL, ALL);
    toy_extend(list, 1500);
    toy_collect_fully();
    AnfValue *cached = toy_push(anf_primitive_cached(box(), 0, 0), ALL);
    variables(*cached)[0] = *list;
    *list = ANF_NIL;
    toy_collect_fully();
    ck_assert_uint_eq(toy_length(variables(*cached)[0]), 1500);
    toy_extend(toy_push(ANF_NIL, ALL), 3000);
    toy_collect_fully();
    ck_assert(variables(*cached)[0] == ANF_FAILED && anf_is_pair(variables(*cached)[1]));
}
END_TEST

START_TEST(the_heap_grows_and_serves_any_request) {
    toy_start(_i, "");
    AnfValue *list = toy_push(ANF_NIL, SPINE);
    toy_extend(list, 300000);
    anf_hp = anf_collect(toy_sp, anf_hp, 3000000);
    ck_assert(anf_heap_limit - anf_hp >= 3000000);
    anf_hp[2999999] = ONE;
    ck_assert_uint_eq(toy_length(*list), 300000);
}
END_TEST

START_TEST(a_capped_heap_runs_out) {
    silence();
    toy_start(_i, "--max-heap=256k");
    toy_extend(toy_push(ANF_NIL, ALL), 10000);
}
END_TEST

START_TEST(a_half_is_exact) {
    toy_start(SEMISPACE, "--heap=1600");
    AnfValue *list = toy_push(ANF_NIL, ALL);
    toy_extend(list, 100);
    ck_assert(anf_hp == anf_heap_limit && anf_counts.copied_cells == 0);
}
END_TEST

START_TEST(a_word_less_is_too_little) {
    silence();
    toy_start(SEMISPACE, "--heap=1592");
    toy_extend(toy_push(ANF_NIL, ALL), 100);
}
END_TEST

START_TEST(a_corrupt_heap_stops_a_verified_run) {
    silence();
    toy_start(_i, "");
    toy_push(toy_pair(ONE, ANF_IMMEDIATE(ANF_FORWARDED_BYTE, 0)), ALL);
    toy_collect_fully();
}
END_TEST

/* The table says "the spine", and the program reads an element. */
START_TEST(a_wrong_table_stops_a_verified_run) {
    silence();
    toy_start(_i, "");
    AnfValue *list = toy_push(toy_pair(box(), ANF_NIL), SPINE);
    toy_collect_fully();
    anf_force(toy_sp, anf_hp, toy_field(*list, CAR));
}
END_TEST

static AnfValue *push_old_thunk(AnfState state) {
    AnfValue *thunk = toy_push(toy_thunk(&toy_thunk_info, ONE, ONE), state);
    toy_collect();
    ck_assert(anf_range_has(&anf_young, *thunk));
    toy_collect();
    ck_assert(!anf_range_has(&anf_young, *thunk));
    return thunk;
}

START_TEST(a_remembered_thunk_is_a_root_in_its_state) {
    toy_start(GENERATIONAL, "");
    AnfValue *thunk = push_old_thunk(SPINE);
    toy_update(*thunk, toy_pair(box(), box()), SPINE);
    for (size_t age = 1; age <= 3; age++) {
        toy_collect();
        AnfValue list = anf_follow(*thunk);
        ck_assert(toy_length(list) == 2 && toy_is_dead(toy_field(list, CAR)));
        ck_assert_int_eq(anf_range_has(&anf_young, list), age == 1);
        ck_assert_uint_eq(anf_remembered_count(), age == 1);
    }
}
END_TEST

START_TEST(a_promoted_cell_keeps_its_young_fields) {
    toy_start(GENERATIONAL, "");
    AnfValue *root = toy_push(toy_pair(ONE, toy_thunk(&toy_thunk_info, ONE, ONE)), SPINE);
    toy_collect();
    toy_update(toy_field(*root, CDR), toy_pair(box(), box()), ALL);
    toy_collect();
    ck_assert(!anf_range_has(&anf_young, *root));
    ck_assert(anf_range_has(&anf_young, toy_field(*root, CDR)));
    toy_collect();
    ck_assert(toy_length(*root) == 3 && toy_is_dead(toy_field(toy_field(*root, CDR), CAR)));
}
END_TEST

START_TEST(a_dead_promoted_thunk_drags_little) {
    enum { LENGTH = 1000000 };
    toy_start(GENERATIONAL, "");
    AnfValue *tail = push_old_thunk(ALL);
    for (int i = 0; i < LENGTH; i++) {
        if (anf_hp + 5 > anf_heap_limit) {
            toy_collect();
        }
        AnfValue next = toy_thunk(&toy_thunk_info, ONE, ONE);
        toy_update(*tail, toy_pair(ONE, next), ALL);
        toy_pop();
        toy_push(next, ALL);
    }
    ck_assert_uint_lt(anf_counts.copied_cells, LENGTH / 10);
}
END_TEST

START_TEST(old_frames_are_not_rescanned) {
    toy_start(GENERATIONAL, "");
    AnfValue shared = box();
    for (int i = 0; i < 1000; i++) {
        toy_push(shared, ALL);
    }
    toy_collect();
    /* The entries of popped frames must not outlive them. */
    toy_pop();
    toy_sp[0] = (AnfValue)anf_hp;
    toy_collect();
    ck_assert(toy_sp[0] == (AnfValue)anf_hp);
    /* A scan of the oldest frame would find this young cell. */
    AnfValue *hidden = anf_stack_base;
    AnfValue old = *hidden;
    *hidden = box();
    toy_push(ONE, ALL);
    toy_program.verify = false;
    uint64_t copied = anf_counts.copied_cells;
    toy_collect();
    ck_assert(anf_counts.copied_cells == copied);
    ck_assert_uint_eq(toy_length(old), 1);
}
END_TEST

/* Flips with `root` out of the innermost frame's reach, so that nothing of it has been scanned. */
static void flip_above(AnfValue root, AnfState state) {
    toy_push(root, state);
    toy_push(ONE, ALL);
    toy_collect();
    ck_assert(anf_from_space.bytes && anf_counts.copied_cells == 0);
    toy_pop();
}

START_TEST(a_popped_frame_is_scanned_first) {
    toy_start(INCREMENTAL, "--quantum=8");
    flip_above(toy_pair(toy_pair(box(), ANF_NIL), ANF_NIL), ALL);
    AnfValue *root = toy_push(toy_pair(toy_pop(), ANF_NIL), ALL);
    toy_finish_cycle();
    ck_assert_uint_eq(toy_length(toy_field(toy_field(toy_field(*root, CAR), CAR), CAR)), 1);
}
END_TEST

START_TEST(an_entered_thunk_is_scanned_in_its_sites_states) {
    toy_start(INCREMENTAL, "--quantum=8");
    AnfValue thunk = toy_thunk(&toy_thunk_info, ONE, toy_pair(box(), ANF_NIL));
    toy_push(toy_pair(thunk, ANF_NIL), ALL);
    toy_push(thunk, CELL);
    toy_collect();
    anf_hp = anf_collect(toy_sp, anf_hp, 0);
    thunk = toy_pop();
    ck_assert(anf_range_has(&anf_from_space, variables(thunk)[1]));
    anf_enter_barrier(thunk);
    AnfValue *variable = toy_push(anf_load(&variables(thunk)[1]), ALL);
    anf_thunk_words(thunk)[0] = (AnfValue)&anf_black_hole_info;
    toy_finish_cycle();
    ck_assert_uint_eq(toy_length(toy_field(*variable, CAR)), 1);
}
END_TEST

START_TEST(a_barrier_copy_is_not_a_visit) {
    toy_start(INCREMENTAL, "--quantum=8");
    flip_above(toy_pair(toy_pair(box(), ANF_NIL), toy_pair(ONE, box())), SPINE);
    AnfValue list = toy_pop();
    toy_field(list, CDR);
    AnfValue *unwanted = toy_push(toy_field(list, CAR), DEAD);
    AnfValue *root = toy_push(list, SPINE);
    toy_finish_cycle();
    ck_assert(toy_length(*root) == 3 && toy_is_dead(toy_field(*unwanted, CAR)));
}
END_TEST

START_TEST(steps_are_short) {
    enum { COUNT = 20000, QUANTUM_WORDS = 128 };
    toy_start(INCREMENTAL, "--quantum=1k --heap=16m");
    AnfValue vector = toy_vector(COUNT);
    AnfValue chain = box();
    for (size_t i = 0; i < COUNT; i++) {
        elements(vector)[i] = box();
        toy_push(box(), ALL);
        chain = toy_thunk(i ? &anf_alias_info : &anf_evaluated_info, chain, 0);
    }
    toy_push(toy_pair(vector, chain), ALL);
    const AnfSimplifier *indirections = &anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS];
    do {
        uint64_t before = anf_counts.copied_words + indirections->count;
        toy_collect();
        ck_assert_uint_lt(anf_counts.copied_words + indirections->count - before,
                          2 * QUANTUM_WORDS);
    } while (anf_from_space.bytes);
    ck_assert_uint_gt(anf_counts.copied_cells, 2 * COUNT);
}
END_TEST

/* Leaves the incremental collector between cycles, with `count` old thunks in a list. */
static AnfValue *open_nursery(size_t count) {
    toy_start(INCREMENTAL, "--nursery=1k");
    AnfValue *thunks = toy_push(ANF_NIL, ALL);
    for (size_t i = 0; i < count; i++) {
        *thunks = toy_pair(toy_thunk(&toy_thunk_info, ONE, ONE), *thunks);
    }
    toy_collect_fully();
    ck_assert(!anf_range_has(&anf_young, *thunks) && anf_range_has(&anf_young, box()));
    return thunks;
}

START_TEST(a_nursery_spares_the_old_cells) {
    AnfValue *thunks = open_nursery(1000);
    uint64_t copied = anf_counts.copied_cells;
    toy_update(anf_pair_words(*thunks)[CAR], toy_pair(box(), box()), SPINE);
    for (int i = 0; i < 100; i++) {
        box();
        toy_collect();
    }
    AnfValue list = toy_field(*thunks, CAR);
    ck_assert(toy_length(list) == 2 && toy_is_dead(toy_field(list, CAR)));
    ck_assert_uint_eq(anf_counts.copied_cells - copied, 4);
}
END_TEST

START_TEST(a_nursery_with_too_many_roots_is_closed) {
    enum { COUNT = 1000 };
    AnfValue *thunks = open_nursery(COUNT);
    AnfValue vector = _i == 0 ? toy_vector(LARGE_LENGTH) : ONE;
    AnfValue young = box();
    toy_push(vector, ALL);
    for (AnfValue list = *thunks; list != ANF_NIL; list = toy_field(list, CDR)) {
        if (_i == 1) {
            toy_push(young, ALL);
        } else if (_i == 2) {
            toy_update(anf_pair_words(list)[CAR], young, ALL);
        }
    }
    AnfValue *root = toy_push(young, ALL);
    uint64_t copied = anf_counts.copied_cells;
    toy_collect();
    ck_assert(anf_counts.copied_cells == copied && *root == young);
    toy_collect_fully();
    ck_assert_uint_eq(toy_length(*root), 1);
}
END_TEST

START_TEST(a_frame_that_has_run_is_scanned_by_a_minor_collection) {
    open_nursery(1000);
    toy_push(ONE, ALL);
    toy_push(ONE, ALL);
    toy_collect();
    toy_pop();
    toy_pop();
    AnfValue *root = toy_push(box(), ALL);
    toy_push(ONE, ALL);
    toy_collect();
    ck_assert(anf_range_has(&anf_young, *root) && toy_field(*root, CAR) == ONE);
}
END_TEST

static TCase *all_collectors(void) {
    const TTest *tests[] = {
        sharing_and_cycles_survive,
        dead_references_are_overwritten,
        two_states_keep_their_union_and_no_more,
        a_revisit_goes_through_copies,
        indirections_are_not_copied,
        an_update_frame_keeps_a_thunk,
        top_level_values_live_while_they_are_read,
        large_vectors_stay_where_they_are,
        a_cached_value_goes_under_pressure,
        the_heap_grows_and_serves_any_request,
    };
    TCase *cases = tcase_create("all");
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        tcase_add_loop_test(cases, tests[i], 0, COLLECTOR_COUNT);
    }
    tcase_add_loop_test(cases, policies_differ_below_thunks_and_fields, 0, 3 * COLLECTOR_COUNT);
    tcase_add_loop_exit_test(cases, a_capped_heap_runs_out, ANF_EXIT_LIMIT, 0, COLLECTOR_COUNT);
    tcase_add_loop_exit_test(cases, a_corrupt_heap_stops_a_verified_run, ANF_EXIT_ERROR, 0,
                             COLLECTOR_COUNT);
    tcase_add_loop_exit_test(cases, a_wrong_table_stops_a_verified_run, ANF_EXIT_ERROR, 0,
                             COLLECTOR_COUNT);
    return cases;
}

Suite *unit_suite(void) {
    TCase *cases = all_collectors();
    tcase_set_timeout(cases, 120);
    tcase_add_test(cases, a_half_is_exact);
    tcase_add_exit_test(cases, a_word_less_is_too_little, ANF_EXIT_LIMIT);
    tcase_add_test(cases, a_remembered_thunk_is_a_root_in_its_state);
    tcase_add_test(cases, a_promoted_cell_keeps_its_young_fields);
    tcase_add_test(cases, a_dead_promoted_thunk_drags_little);
    tcase_add_test(cases, old_frames_are_not_rescanned);
    tcase_add_test(cases, a_popped_frame_is_scanned_first);
    tcase_add_test(cases, an_entered_thunk_is_scanned_in_its_sites_states);
    tcase_add_test(cases, a_barrier_copy_is_not_a_visit);
    tcase_add_test(cases, steps_are_short);
    tcase_add_test(cases, a_nursery_spares_the_old_cells);
    tcase_add_loop_test(cases, a_nursery_with_too_many_roots_is_closed, 0, 3);
    tcase_add_test(cases, a_frame_that_has_run_is_scanned_by_a_minor_collection);
    Suite *suite = suite_create("collectors");
    suite_add_tcase(suite, cases);
    return suite;
}

/* The automata, against brute force on sets of short paths over two fields. */
#include "analysis/automata/grammar.h"
#include "analysis/liveness/states.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/inclusion.h"
#include "tests/unit/unit.h"

/* Path 1 is the empty one, and path p followed by field f is 2p + f. Paths are kept to DEPTH and
   compared to CHECKED_DEPTH, which leaves room for the pops of a random operation. */
enum { DEPTH = 8, PATHS = 2 << DEPTH, CHECKED_DEPTH = 4, CHECKED = 2 << CHECKED_DEPTH };
enum { ROUNDS = 400, NONTERMINALS = 3 };

typedef struct {
    bool has[PATHS];
} Paths;

/* The same demand twice. */
typedef struct {
    Dfa dfa;
    Paths paths;
} Sample;

typedef enum { STEP_SELECT, STEP_POP, STEP_TOUCH, STEP_ALL, STEP_SAME } StepKind;

typedef struct {
    StepKind kind;
    uint32_t field;
} Step;

AnfTables anf_tables;
static Arena arena;
static Automata automata;
static uint64_t seed;

static void set_up(void) {
    automata_start(&automata, &arena);
    seed = 1;
}

static void tear_down(void) {
    arena_free(&arena);
}

static uint32_t below(uint32_t limit) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(seed >> 33) % limit;
}

static uint32_t length_of(uint32_t path) {
    return 31 - __builtin_clz(path);
}

static Step random_step(void) {
    static const StepKind kinds[] = {STEP_SELECT, STEP_SELECT, STEP_SELECT, STEP_SELECT, STEP_POP,
                                     STEP_POP,    STEP_POP,    STEP_TOUCH,  STEP_ALL,    STEP_SAME};
    StepKind kind = kinds[below(COUNT_OF(kinds))];
    return (Step){kind, below(2)};
}

static Dfa step_dfa(Step step) {
    switch (step.kind) {
    case STEP_SELECT:
        return dfa_union(&automata, DFA_CELL, dfa_letter(&automata, letter_push(step.field)));
    case STEP_POP:
        return dfa_letter(&automata, letter_pop(step.field));
    default:
        return step.kind == STEP_TOUCH ? DFA_CELL
               : step.kind == STEP_ALL ? DFA_EVERYTHING
                                       : DFA_IDENTITY;
    }
}

static Paths step_paths(Step step, const Paths *given) {
    Paths made = step.kind == STEP_SAME ? *given : (Paths){0};
    made.has[1] = step.kind != STEP_POP && given->has[1];
    for (uint32_t path = 1; path < PATHS; path++) {
        uint32_t longer = path + ((1 + step.field) << length_of(path));
        if (step.kind == STEP_ALL) {
            made.has[path] = given->has[1];
        } else if (step.kind == STEP_SELECT && longer < PATHS) {
            made.has[longer] = given->has[path];
        } else if (step.kind == STEP_POP && longer < PATHS) {
            made.has[path] = given->has[longer];
        }
    }
    return made;
}

static void add_paths(Paths *to, const Paths *more) {
    for (uint32_t path = 1; path < PATHS; path++) {
        to->has[path] |= more->has[path];
    }
}

static Paths paths_of(Dfa demand) {
    Dfa reached[PATHS] = {DFA_EMPTY, demand};
    Paths paths = {{false, demand != DFA_EMPTY}};
    for (uint32_t path = 2; path < PATHS; path++) {
        reached[path] = demand_of_field(&automata, reached[path / 2], path % 2);
        paths.has[path] = reached[path] != DFA_EMPTY;
    }
    return paths;
}

static bool paths_include(const Paths *larger, const Paths *smaller, uint32_t end) {
    for (uint32_t path = 1; path < end; path++) {
        if (smaller->has[path] && !larger->has[path]) {
            return false;
        }
    }
    return true;
}

/* Gives whether the automaton has more. */
static bool assert_sound(Dfa demand, const Paths *expected) {
    Paths found = paths_of(demand);
    ck_assert(paths_include(&found, expected, PATHS));
    return !paths_include(expected, &found, CHECKED);
}

/* A union of paths, perhaps under a loop, perhaps ending in everything. */
static Sample random_demand(void) {
    Dfa all = DFA_EMPTY;
    for (uint32_t words = 1 + below(3); words > 0; words--) {
        Dfa word = below(6) ? DFA_CELL : DFA_EVERYTHING;
        for (uint32_t length = below(4); length > 0; length--) {
            uint32_t field = below(2);
            Dfa step =
                below(4) ? step_dfa((Step){STEP_SELECT, field}) : dfa_repeat(&automata, field);
            word = dfa_concatenate(&automata, step, word);
        }
        all = dfa_union(&automata, all, word);
    }
    return (Sample){all, paths_of(all)};
}

/* Composes random steps into a summary before applying it. Gives whether that gave too much. */
static bool check_random_summary(void) {
    Sample given = random_demand();
    Sample made = {DFA_IDENTITY, given.paths};
    for (int i = 0; i < DEPTH - CHECKED_DEPTH; i++) {
        Step first = random_step();
        Step second = random_step();
        Paths other = step_paths(second, &made.paths);
        made.paths = step_paths(first, &made.paths);
        add_paths(&made.paths, &other);
        Dfa either = dfa_union(&automata, step_dfa(first), step_dfa(second));
        made.dfa = dfa_concatenate(&automata, either, made.dfa);
    }
    return assert_sound(dfa_concatenate(&automata, made.dfa, given.dfa), &made.paths);
}

START_TEST(summaries_compose_exactly) {
    for (int round = 0; round < ROUNDS; round++) {
        ck_assert(!check_random_summary());
    }
    ck_assert_uint_eq(automata.widenings, 0);
}
END_TEST

START_TEST(widening_only_adds_paths) {
    automata.most_subsets = 3;
    int widened = 0;
    for (int round = 0; round < ROUNDS; round++) {
        widened += check_random_summary();
    }
    ck_assert_int_gt(widened, 0);
    ck_assert_uint_gt(automata.widenings, 0);
}
END_TEST

START_TEST(spent_work_only_adds_paths) {
    Account account = 20000;
    automata_charge(&automata, &account);
    for (int round = 0; round < ROUNDS; round++) {
        check_random_summary();
    }
    ck_assert_int_lt(automata_balance(&automata), 0);
    ck_assert_uint_gt(automata.widenings, 0);
}
END_TEST

START_TEST(widening_keeps_an_unread_field_dead) {
    Dfa skip = step_dfa((Step){STEP_SELECT, 1});
    for (int i = 0; i < 24; i++) {
        skip = dfa_concatenate(&automata, skip, skip);
    }
    ck_assert_uint_eq(dfa_concatenate(&automata, skip, DFA_CELL),
                      dfa_concatenate(&automata, dfa_repeat(&automata, 1), DFA_CELL));
}
END_TEST

/* "Everything" has other fields too, which sets it apart from all the paths over these two. */
static bool sample_includes(const Sample *larger, const Sample *smaller) {
    Dfa large[PATHS] = {DFA_EMPTY, larger->dfa};
    Dfa small[PATHS] = {DFA_EMPTY, smaller->dfa};
    for (uint32_t path = 1; path < PATHS; path++) {
        if (path > 1) {
            large[path] = demand_of_field(&automata, large[path / 2], path % 2);
            small[path] = demand_of_field(&automata, small[path / 2], path % 2);
        }
        if (small[path] == DFA_EVERYTHING && large[path] != DFA_EVERYTHING) {
            return false;
        }
    }
    return paths_include(&larger->paths, &smaller->paths, PATHS);
}

START_TEST(set_operations_agree) {
    for (int round = 0; round < ROUNDS; round++) {
        Sample a = random_demand();
        Sample b = random_demand();
        Dfa both = demand_intersect(&automata, a.dfa, b.dfa);
        Paths expected = {0};
        for (uint32_t path = 1; path < PATHS; path++) {
            expected.has[path] = a.paths.has[path] && b.paths.has[path];
        }
        ck_assert(!assert_sound(both, &expected));
        ck_assert_uint_eq(both, demand_intersect(&automata, b.dfa, a.dfa));
        ck_assert(dfa_includes(&automata, a.dfa, b.dfa) == sample_includes(&a, &b));
        ck_assert((a.dfa == b.dfa) == (sample_includes(&a, &b) && sample_includes(&b, &a)));
        add_paths(&a.paths, &b.paths);
        ck_assert(!assert_sound(dfa_union(&automata, a.dfa, b.dfa), &a.paths));
    }
}
END_TEST

/* Lists, or trees, of some depth over one of a few ends. */
static Dfa random_run(void) {
    const Dfa ends[] = {DFA_CELL, DFA_EVERYTHING, dfa_repeat(&automata, 0)};
    Dfa run = dfa_concatenate(&automata, ends[below(3)], DFA_CELL);
    Dfa side = below(2) ? DFA_EMPTY : dfa_concatenate(&automata, ends[below(3)], DFA_CELL);
    bool is_tree = below(3) == 0;
    for (uint32_t length = below(DEPTH - 1); length > 0; length--) {
        Transition row[] = {{LETTER_TOUCH, DFA_IDENTITY},
                            {letter_push(0), is_tree ? run : side},
                            {letter_push(1), run}};
        bool has_side = row[1].target != DFA_EMPTY;
        row[1] = has_side ? row[1] : row[2];
        run = dfa_make(&automata, false, row, 2 + has_side);
    }
    return run;
}

START_TEST(runs_are_joined_by_their_depth) {
    for (int round = 0; round < 10 * ROUNDS; round++) {
        Dfa a = random_run();
        Dfa b = random_run();
        Paths either = paths_of(a);
        Paths other = paths_of(b);
        add_paths(&either, &other);
        Paths found = paths_of(dfa_union(&automata, a, b));
        if (!paths_include(&found, &either, PATHS) || !paths_include(&either, &found, PATHS)) {
            ck_abort_msg("round %d", round);
        }
    }
    Dfa deep = DFA_CELL;
    for (int length = 0; length < 10000; length++) {
        uint64_t work = automata.work;
        Transition row[] = {{LETTER_TOUCH, DFA_IDENTITY}, {letter_push(1), deep}};
        deep = dfa_make(&automata, false, row, 2);
        ck_assert(dfa_includes(&automata, deep, dfa_state(&automata, deep)->run_end));
        ck_assert_uint_eq(automata.work, work);
    }
}
END_TEST

static Dfa random_record_demand(const Shape *first, const Shape *second) {
    Dfa all = DFA_CELL;
    const uint32_t fields[] = {ANF_FIELD_CDR, first->first_field + 1, second->first_field};
    for (uint32_t words = below(3); words > 0; words--) {
        Dfa word = random_demand().dfa;
        for (uint32_t length = below(3); length > 0; length--) {
            word =
                dfa_concatenate(&automata, step_dfa((Step){STEP_SELECT, fields[below(3)]}), word);
        }
        all = dfa_union(&automata, all, word);
    }
    return all;
}

START_TEST(the_runtime_reads_the_tables_as_the_automata) {
    Program *program = program_new();
    const char *names[] = {"a", "b"};
    const Shape *shapes[] = {program_add_shape(program, "s", names, 2),
                             program_add_shape(program, "t", names, 2), program->error_object};
    States states;
    states_start(&states, &automata);
    for (int round = 0; round < ROUNDS; round++) {
        states_number(&states, random_record_demand(shapes[0], shapes[1]));
    }
    StateTables tables = states_tables(&states, &arena, program);
    anf_tables = (AnfTables){tables.rows.items, tables.buckets.items, tables.fields.items};
    ck_assert_uint_gt(tables.rows.count, ROUNDS / 2);
    const Dfa *demands = states.demands.items;
    for (AnfState state = 0; state < tables.rows.count; state++) {
        for (uint32_t field = 0; field < 2; field++) {
            ck_assert_uint_eq(demands[anf_next_states(state)[field]],
                              demand_of_field(&automata, demands[state], field));
            for (uint32_t i = 0; i < COUNT_OF(shapes); i++) {
                uint32_t first = shapes[i]->first_field;
                ck_assert_uint_eq(demands[anf_record_states(state, first)[field]],
                                  demand_of_field(&automata, demands[state], first + field));
            }
        }
        for (AnfState other = 0; other < tables.rows.count; other++) {
            if (anf_state_includes(state, other) !=
                dfa_includes(&automata, demands[state], demands[other])) {
                ck_abort_msg("states %u and %u", state, other);
            }
        }
    }
    program_free(program);
}
END_TEST

/* Each nonterminal of a random grammar is: base | step rest | first rest. */
typedef struct {
    Step base, step;
    uint32_t after_step, first, after_first;
} Derivation;

/* NOLINTNEXTLINE(misc-no-recursion): `fuel` deep */
static Paths derive(const Derivation *shapes, uint32_t nonterminal, const Paths *given, int fuel) {
    const Derivation *shape = &shapes[nonterminal];
    Paths all = step_paths(shape->base, given);
    if (fuel > 0) {
        Paths inner = derive(shapes, shape->after_step, given, fuel - 1);
        Paths more = step_paths(shape->step, &inner);
        add_paths(&all, &more);
        inner = derive(shapes, shape->after_first, given, fuel - 1);
        more = derive(shapes, shape->first, &inner, fuel - 1);
        add_paths(&all, &more);
    }
    return all;
}

START_TEST(approximation_includes_every_derivation) {
    automata.most_subsets = _i ? 3 : automata.most_subsets;
    for (int round = 0; round < ROUNDS / 2; round++) {
        Derivation shapes[NONTERMINALS];
        Nonterminal all[NONTERMINALS] = {0};
        for (Derivation *shape = shapes; shape < shapes + NONTERMINALS; shape++) {
            Nonterminal *nonterminal = &all[shape - shapes];
            shape->base = random_step();
            shape->step = random_step();
            shape->after_step = below(NONTERMINALS);
            shape->first = below(NONTERMINALS);
            shape->after_first = below(NONTERMINALS);
            Production three[] = {
                {step_dfa(shape->base), NO_NONTERMINAL, NO_NONTERMINAL, NULL, false},
                {step_dfa(shape->step), NO_NONTERMINAL, shape->after_step, NULL, false},
                {DFA_EMPTY, shape->first, shape->after_first, NULL, false}};
            nonterminal->productions.items = arena_copy(&arena, three, sizeof three);
            nonterminal->productions.count = COUNT_OF(three);
            nonterminal->is_wanted = true;
        }
        grammar_solve(&automata, &(Grammar){.nonterminals = all, .count = NONTERMINALS});
        Sample given = random_demand();
        for (uint32_t i = 0; i < NONTERMINALS; i++) {
            Paths expected = derive(shapes, i, &given.paths, 3);
            assert_sound(dfa_concatenate(&automata, all[i].language, given.dfa), &expected);
        }
    }
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("automata");
    TCase *cases = tcase_create("properties");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_set_timeout(cases, 120);
    tcase_add_test(cases, summaries_compose_exactly);
    tcase_add_test(cases, widening_only_adds_paths);
    tcase_add_test(cases, spent_work_only_adds_paths);
    tcase_add_test(cases, widening_keeps_an_unread_field_dead);
    tcase_add_test(cases, set_operations_agree);
    tcase_add_test(cases, runs_are_joined_by_their_depth);
    tcase_add_test(cases, the_runtime_reads_the_tables_as_the_automata);
    tcase_add_loop_test(cases, approximation_includes_every_derivation, 0, 2);
    suite_add_tcase(suite, cases);
    return suite;
}

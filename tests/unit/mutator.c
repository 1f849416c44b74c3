/* A random program runs on each collector beside a shadow heap that is never collected. It reads
   only what its states allow, and whatever it reads must match the shadow. */
#include "runtime/gc/cells.h"
#include "runtime/gc/statistics.h"
#include "tests/unit/toy-heap.h"
#include "tests/unit/unit.h"

enum { OPERATIONS = 100000, DEEPEST = 40, HAND = 4, LEAF = 0 };

/* A shadow is an index into `nodes`. A node whose fields are LEAF is the integer of its index. A
   thunk evaluates to the pair of its variables, so it has that pair's shadow. */
typedef struct {
    AnfValue value;
    AnfState state;
    uint32_t shadow;
} Root;

static uint32_t nodes[(HAND + 1) * OPERATIONS][2];
static uint32_t node_count = 1;
static Root roots[DEEPEST + HAND];
static size_t depth, reads;

static uint32_t below(uint32_t bound) {
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(seed >> 33) % bound;
}

static void push(Root root) {
    roots[depth++] = root;
    toy_push(root.value, root.state);
}

static Root pop(void) {
    roots[--depth].value = toy_pop();
    return roots[depth];
}

static Root leaf(void) {
    uint32_t shadow = node_count++;
    return (Root){ANF_INTEGER(shadow), ALL, shadow};
}

static bool allows(const Root *root, AnfState state) {
    return toy_includes(root->state, state);
}

static void make_room(void) {
    if (anf_hp + 3 > anf_heap_limit) {
        toy_collect();
    }
}

static void build(void) {
    Root car = pop();
    Root cdr = pop();
    Root cell = {.state = below(2) ? ALL : (AnfState)(1 + below(STATE_COUNT - 1)),
                 .shadow = node_count++};
    nodes[cell.shadow][CAR] = car.shadow;
    nodes[cell.shadow][CDR] = cdr.shadow;
    while (!allows(&car, anf_next_states(cell.state)[CAR]) ||
           !allows(&cdr, anf_next_states(cell.state)[CDR])) {
        cell.state = (AnfState)(1 + below(STATE_COUNT - 1));
    }
    bool is_lazy = car.state == ALL && cdr.state == ALL && below(2);
    cell.value =
        is_lazy ? toy_thunk(&toy_thunk_info, car.value, cdr.value) : toy_pair(car.value, cdr.value);
    push(cell);
}

/* Evaluates the innermost root, with a collection now and then while it is a black hole. */
static void force(void) {
    Root root = pop();
    root.value = anf_follow(root.value);
    push(root);
    if (!anf_is_thunk(root.value)) {
        return;
    }
    AnfValue *words = anf_thunk_words(root.value);
    if (anf_from_space.bytes) {
        anf_enter_barrier(root.value);
    }
    toy_push(anf_load(words + 1), ALL);
    toy_push(anf_load(words + 2), ALL);
    words[0] = (AnfValue)&anf_black_hole_info;
    if (below(8) == 0) {
        toy_collect();
    }
    AnfValue cdr = toy_pop();
    AnfValue pair = toy_pair(toy_pop(), cdr);
    root = pop();
    toy_update(root.value, pair, ALL);
    push(root);
}

static void read_field(void) {
    force();
    Root root = pop();
    push(root);
    bool is_leaf = nodes[root.shadow][CAR] == LEAF;
    AnfValue value = anf_follow(root.value);
    if (is_leaf ? value != ANF_INTEGER(root.shadow) : !anf_is_pair(value)) {
        ck_abort_msg("node %u reads as %#zx", root.shadow, (size_t)value);
    }
    uint32_t field = below(2);
    AnfState state = anf_next_states(root.state)[field];
    if (!is_leaf && state != DEAD) {
        push((Root){anf_load(anf_pair_words(value) + field), state, nodes[root.shadow][field]});
        reads++;
    }
}

/* Returns to a few frames and calls again, with one root twice, perhaps in a narrower state. */
static void shuffle(void) {
    Root hand[HAND];
    for (size_t i = 0; i < HAND; i++) {
        hand[i] = pop();
    }
    uint32_t first = below(HAND);
    for (size_t i = 0; i < HAND; i++) {
        push(hand[(first + i) % HAND]);
    }
    Root twin = hand[below(HAND)];
    AnfState narrower = (AnfState)(1 + below(STATE_COUNT - 1));
    twin.state = below(4) == 0 && allows(&twin, narrower) ? narrower : twin.state;
    push(twin);
}

static void operate(void) {
    make_room();
    while (depth < HAND || depth >= DEEPEST) {
        if (depth < HAND) {
            push(leaf());
        } else {
            pop();
        }
    }
    uint32_t choice = below(17);
    if (choice < 6) {
        build();
    } else if (choice < 10) {
        read_field();
    } else if (choice < 14) {
        shuffle();
    } else if (choice < 16) {
        push(leaf());
    } else {
        pop();
    }
}

static const char *const settings[] = {
    "--nursery=256 --quantum=8 --collect-every=3",
    "--nursery=1k --quantum=256 --collect-every=7 --no-simplifier=indirections",
    "--heap=256k --nursery=512 --quantum=64 --collect-every=5 --gc=mixed",
};

START_TEST(what_is_read_matches_the_shadow) {
    toy_start(_i % COLLECTOR_COUNT, settings[_i / COLLECTOR_COUNT]);
    for (int i = 0; i < OPERATIONS; i++) {
        operate();
    }
    ck_assert_uint_gt(reads, OPERATIONS / 20);
    ck_assert_uint_gt(anf_counts.revisits, 0);
}
END_TEST

Suite *unit_suite(void) {
    TCase *cases = tcase_create("random");
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, what_is_read_matches_the_shadow, 0,
                        COLLECTOR_COUNT * sizeof settings / sizeof *settings);
    Suite *suite = suite_create("mutator");
    suite_add_tcase(suite, cases);
    return suite;
}

#include "tests/unit/toy-heap.h"

#include "runtime/core/options.h"
#include "runtime/core/stack.h"
#include "runtime/gc/heap.h"

#include <check.h>
#include <stdlib.h>

static const AnfTransitions rows[STATE_COUNT] = {
    [ALL] = {{ALL, ALL, ALL, ALL}, .first_bucket = 1},
    [SPINE] = {.next[CDR] = SPINE},
    [FIRST] = {.next[CAR] = CELL},
    [CAAR] = {.next[CAR] = FIRST},
    [CAADR] = {.next[CDR] = CAAR},
};
static const AnfBucket record_buckets[] = {{0, 1}, {0, 5}};
static const AnfState record_states[] = {3, DEAD, DEAD, DEAD, 3, ALL, ALL, ALL};

static const AnfState thunk_rows[] = {ALL, ALL, ALL, DEAD};
static const AnfBucket narrowing[] = {{CELL, 1}, {0, 0}};
const AnfInfo toy_thunk_info = {.kind = ANF_SUSPENDED,
                                .size = 2,
                                .states = thunk_rows,
                                .narrowing = narrowing,
                                .narrowing_count = 1};

static const AnfInfo global_info = {.kind = ANF_SUSPENDED};
static const AnfInfo *const global_thunks[GLOBAL_COUNT] = {&global_info, &global_info};
static AnfValue globals[GLOBAL_COUNT];
static const AnfSite sites[] = {
    {0}, {"toy.scm", "f", "call", 3, 4, NULL}, {"toy.scm", "f", "car", 5, 6, NULL}};

AnfProgram toy_program = {
    .verify = true,
    .tables = {rows, record_buckets, record_states},
    .sites = sites,
    .site_count = sizeof sites / sizeof *sites,
    .globals = globals,
    .global_thunks = global_thunks,
    .reads_count = GLOBAL_COUNT,
};

AnfValue *toy_sp;
static AnfState states[STATE_COUNT];
static AnfFrame frames[STATE_COUNT];

bool toy_includes(AnfState larger, AnfState smaller) {
    return larger == smaller || larger == ALL || smaller == DEAD ||
           (smaller == CELL && larger != DEAD) || (smaller == FIRST && larger == CAAR);
}

static void build_tables(void) {
    for (AnfState state = 0; state < STATE_COUNT; state++) {
        states[state] = state;
        frames[state] = (AnfFrame){.slots = {.count = 1, .states = &states[state]}, .site = 1};
    }
}

void toy_start(int collector, const char *options) {
    static const AnfCollector *const collectors[] = {&anf_semispace, &anf_generational,
                                                     &anf_incremental};
    static char name[] = "toy";
    static char *arguments[] = {name, NULL};
    build_tables();
    toy_program.collector = collectors[collector];
    anf_program = &toy_program;
    setenv("ANFRTS", options, 1);
    anf_options_parse(1, arguments);
    anf_stack_start();
    toy_sp = anf_stack_base;
    anf_hp = anf_heap_start();
}

static AnfValue *allocate(size_t words) {
    if (anf_hp + words > anf_heap_limit) {
        ck_abort_msg("the test has no room for %zu words", words);
    }
    anf_hp += words;
    return anf_hp - words;
}

AnfValue toy_pair(AnfValue car, AnfValue cdr) {
    AnfValue *cell = allocate(2);
    cell[CAR] = car;
    cell[CDR] = cdr;
    return (AnfValue)cell + ANF_PAIR_TAG;
}

AnfValue toy_thunk(const AnfInfo *info, AnfValue first, AnfValue second) {
    AnfValue *cell = allocate(3);
    cell[0] = (AnfValue)info;
    cell[1] = first;
    cell[2] = second;
    return (AnfValue)cell;
}

void toy_extend(AnfValue *root, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (anf_hp + 2 > anf_heap_limit) {
            anf_hp = anf_collect(toy_sp, anf_hp, 2);
            /* As in compiled code, the frame is returned to before it is written. */
            anf_pop(toy_sp, 1);
            toy_sp[-1] = (AnfValue)anf_frame_below(toy_sp);
        }
        *root = toy_pair(ANF_INTEGER(i), *root);
    }
}

AnfValue toy_vector(size_t length) {
    AnfValue *cell = anf_allocate_array(2 + length);
    if (!cell) {
        anf_hp = anf_make_room(toy_sp, anf_hp, 2 + length);
        cell = anf_allocate_array(2 + length);
    }
    cell[0] = (AnfValue)&anf_vector_info;
    cell[1] = length;
    for (size_t i = 0; i < length; i++) {
        cell[2 + i] = ANF_INTEGER(0);
    }
    return (AnfValue)cell + ANF_OBJECT_TAG;
}

AnfValue *toy_push(AnfValue value, AnfState state) {
    toy_sp[0] = value;
    toy_sp[1] = (AnfValue)&frames[state];
    toy_sp += 2;
    return toy_sp - 2;
}

AnfValue toy_pop(void) {
    toy_sp = anf_pop(toy_sp, 1);
    return toy_sp[0];
}

AnfValue toy_field(AnfValue pair, int field) {
    if (!anf_is_pair(pair)) {
        ck_abort_msg("%#zx is not a pair", (size_t)pair);
    }
    return anf_follow(anf_load(anf_pair_words(pair) + field));
}

void toy_update(AnfValue thunk, AnfValue value, AnfState state) {
    const AnfInfo *info = anf_is_thunk(value) ? &anf_alias_info : &anf_evaluated_info;
    anf_thunk_words(thunk)[0] = (AnfValue)info;
    anf_thunk_words(thunk)[1] = value;
    if (!anf_range_has(&anf_young, thunk)) {
        anf_remember(thunk, state);
    }
}

void toy_collect(void) {
    anf_hp = anf_collect(toy_sp, anf_hp, 16);
}

void toy_collect_fully(void) {
    anf_hp = anf_collect_fully(toy_sp, anf_hp);
}

void toy_finish_cycle(void) {
    while (anf_from_space.bytes) {
        toy_collect();
    }
}

bool toy_is_dead(AnfValue value) {
    return value == ANF_DEAD || anf_has_byte(value, ANF_DEAD_BYTE);
}

size_t toy_length(AnfValue list) {
    size_t length = 0;
    for (list = anf_follow(list); list != ANF_NIL; list = toy_field(list, CDR)) {
        length++;
    }
    return length;
}

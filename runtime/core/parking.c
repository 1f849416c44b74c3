#define ANF_MAKES_TAIL_CALLS
#include "runtime/core/parking.h"

#include "runtime/core/options.h"
#include "runtime/core/thunks.h"

#include <stdlib.h>
#include <sys/resource.h>

#define NO_SEGMENT SIZE_MAX

enum {
    /* What an evaluation may have used early, before the program takes it over. */
    HEAD_START_BYTES = 8 << 20,
    /* If addresses are limited, these stacks get a sixth of them: the first a third of that, and
       the others equal parts of the rest. */
    FIRST_SCARCE_SHARE = 18,
    MOST_IF_SCARCE = 48,
    SCARCE_SHARE = 9 * MOST_IF_SCARCE,
    KEPT_SEGMENTS = 1 << 15,
};

bool anf_is_early;
int64_t anf_fuel;
AnfValue anf_scope = ANF_WORLD;
AnfEvaluation anf_evaluations[ANF_MOST_EVALUATIONS];
size_t anf_evaluation_count;
AnfEvaluation *anf_evaluation;
uint64_t anf_abandoned;

static size_t lowest_unused; /* no lower one is */
static size_t parked_words;
static size_t allowed_depth;
static AnfValue first_thunk;
static AnfStop last_stop;

static AnfEvaluation *map_evaluation(void) {
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addresses);
    bool is_scarce = addresses.rlim_cur != RLIM_INFINITY;
    size_t quarter = anf_options.max_heap / 4;
    size_t bytes = anf_main_stack.bytes + (quarter < HEAD_START_BYTES ? quarter : HEAD_START_BYTES);
    size_t share = addresses.rlim_cur / (anf_evaluation_count ? SCARCE_SHARE : FIRST_SCARCE_SHARE);
    bytes = is_scarce && share < bytes ? share : bytes;
    if (anf_evaluation_count == (is_scarce ? MOST_IF_SCARCE : ANF_MOST_EVALUATIONS) ||
        !anf_stack_map(&anf_evaluations[anf_evaluation_count].stack, bytes)) {
        return NULL;
    }
    return &anf_evaluations[anf_evaluation_count++];
}

static AnfEvaluation *new_evaluation(void) {
    while (lowest_unused < anf_evaluation_count && anf_evaluations[lowest_unused].is_in_use) {
        lowest_unused++;
    }
    AnfEvaluation *evaluation = lowest_unused < anf_evaluation_count
                                    ? &anf_evaluations[lowest_unused]
                                : lowest_unused < ANF_MOST_EVALUATIONS ? map_evaluation()
                                                                       : NULL;
    if (evaluation) {
        evaluation->is_in_use = true;
        evaluation->is_resting = false;
        evaluation->blocked_in = 0;
        parked_words += anf_stack_words(&evaluation->stack);
    }
    return evaluation;
}

void anf_evaluation_drop(AnfEvaluation *evaluation) {
    parked_words -= anf_stack_words(&evaluation->stack);
    anf_stack_clear(&evaluation->stack);
    evaluation->first = evaluation->count = evaluation->aged = 0;
    evaluation->is_in_use = false;
    if (evaluation->room > KEPT_SEGMENTS) {
        free(evaluation->segments);
        evaluation->segments = NULL;
        evaluation->room = 0;
    }
    size_t index = (size_t)(evaluation - anf_evaluations);
    lowest_unused = index < lowest_unused ? index : lowest_unused;
}

size_t anf_parked_words(void) {
    return parked_words;
}

/* Only a thunk on a dead path can outlive its segment. */
AnfEvaluation *anf_evaluation_of(AnfValue thunk) {
    size_t index = (size_t)anf_integer_of(anf_thunk_words(thunk)[1]) % ANF_MOST_EVALUATIONS;
    AnfEvaluation *evaluation = &anf_evaluations[index];
    size_t segment = anf_segment_of(thunk);
    bool exists = evaluation->first <= segment && segment < evaluation->count &&
                  anf_load(&evaluation->segments[segment].thunk) == thunk;
    return exists ? evaluation : NULL;
}

static void add_segment(AnfEvaluation *evaluation, AnfSegment segment) {
    if (evaluation->count == evaluation->room) {
        evaluation->room = 2 * evaluation->room + 16;
        evaluation->segments = realloc(evaluation->segments, evaluation->room * sizeof segment);
        if (!evaluation->segments) {
            anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refuses a table of frames");
        }
    }
    evaluation->segments[evaluation->count++] = segment;
}

/* Parks the thunks that have been entered since the evaluation last stopped. */
static void cut_segments(AnfEvaluation *evaluation, AnfValue *sp) {
    size_t known = evaluation->count;
    const AnfValue *bottom = known ? evaluation->segments[known - 1].frames : anf_stack_base;
    for (; sp > bottom; sp -= anf_frame_below(sp)->slots.count + 1) {
        if (anf_frame_below(sp) == &anf_update_frame) {
            add_segment(evaluation, (AnfSegment){sp[-2], sp});
            sp[-2] = ANF_SEGMENT_MARK;
        }
    }
    AnfSegment *segments = evaluation->segments;
    for (size_t low = known, high = evaluation->count; low + 1 < high; low++, high--) {
        AnfSegment outer = segments[high - 1];
        segments[high - 1] = segments[low];
        segments[low] = outer;
    }
    for (size_t i = known; i < evaluation->count; i++) {
        AnfValue *words = anf_thunk_words(segments[i].thunk);
        words[0] = (AnfValue)&anf_parked_info;
        words[1] = ANF_INTEGER(i * ANF_MOST_EVALUATIONS + (size_t)(evaluation - anf_evaluations));
    }
}

static void set_margin(void) {
    size_t bytes = anf_stack->bytes - ANF_STACK_MARGIN;
    size_t allowed = anf_is_early ? allowed_depth * sizeof(AnfValue) : bytes;
    anf_stack_margin = ANF_STACK_MARGIN + (bytes > allowed ? bytes - allowed : 0);
}

static void switch_stack(AnfValue *sp, AnfStack *stack, void (*start)(void)) {
    AnfValue scope = anf_scope;
    anf_stack_switch(sp, stack, start);
    anf_scope = scope;
}

static void leave(AnfValue *sp, AnfStop stop) {
    AnfEvaluation *caller = anf_evaluation->caller;
    last_stop = stop;
    switch_stack(sp, caller ? &caller->stack : &anf_main_stack, NULL);
    set_margin();
}

void anf_end_evaluation(AnfValue *hp) {
    anf_hp = hp;
    anf_evaluation->count = 0;
    leave(anf_stack_base, ANF_FINISHED);
    __builtin_unreachable();
}

static void evaluate_first_thunk(void) {
    set_margin();
    AnfValue *sp = anf_push(anf_stack_base, NULL, 0);
    anf_end_evaluation(anf_thunk_info(first_thunk)->enter(sp, anf_hp, first_thunk).hp);
}

static AnfStop run(AnfValue *sp, AnfEvaluation *evaluation, size_t awaited) {
    evaluation->caller = anf_evaluation;
    evaluation->awaited = awaited;
    evaluation->is_running = true;
    anf_evaluation = evaluation;
    parked_words -= anf_stack_words(&evaluation->stack);
    switch_stack(sp, &evaluation->stack, awaited == NO_SEGMENT ? evaluate_first_thunk : NULL);
    parked_words += anf_stack_words(&evaluation->stack);
    anf_evaluation = evaluation->caller;
    evaluation->is_running = false;
    if (evaluation->count == 0) {
        anf_evaluation_drop(evaluation);
    }
    set_margin();
    return last_stop;
}

/* How far the heap had been filled is lost with the registers, so all that it might be is taken. */
void anf_abandon_if_early(void) {
    if (anf_is_early) {
        anf_abandoned++;
        for (size_t i = anf_evaluation->first; i < anf_evaluation->count; i++) {
            anf_thunk_words(anf_evaluation->segments[i].thunk)[0] = (AnfValue)&anf_black_hole_info;
        }
        anf_end_evaluation(anf_hp > anf_heap_limit ? anf_hp : anf_heap_limit);
    }
}

AnfStop anf_turn(AnfValue *sp, AnfValue thunk, size_t depth) {
    bool is_parked = anf_thunk_info(thunk) == &anf_parked_info;
    AnfEvaluation *evaluation = is_parked ? anf_evaluation_of(thunk) : new_evaluation();
    if (!evaluation || evaluation->is_running) {
        return ANF_BLOCKED;
    }
    evaluation->site = is_parked ? evaluation->site : anf_thunk_info(thunk)->site;
    first_thunk = thunk;
    allowed_depth = depth;
    anf_on_dead_load = anf_abandon_if_early;
    anf_is_early = true;
    AnfStop stop = run(sp, evaluation, is_parked ? anf_segment_of(thunk) : NO_SEGMENT);
    anf_is_early = false;
    set_margin();
    return stop;
}

AnfValue *anf_park(AnfValue *sp, AnfValue *hp, AnfStop stop) {
    cut_segments(anf_evaluation, sp);
    anf_hp = hp;
    leave(sp, stop);
    return anf_hp;
}

static ANF_ENTRY(enter_any) {
    if (!anf_is_thunk(thunk)) {
        return (AnfResult){thunk, hp};
    }
    ANF_TAIL return anf_thunk_info(thunk)->enter(sp, hp, thunk);
}

/* Leaves the thunk, or its value, in sp[0]. */
static AnfValue *park_holding(AnfValue *sp, AnfValue *hp, AnfValue thunk, AnfStop stop) {
    AnfState wanted = anf_frame_below(sp)->forced;
    AnfValue *top = anf_push_in(sp, thunk, wanted ? wanted : ANF_STATE_EVERYTHING);
    hp = anf_park(top, hp, stop);
    anf_pop(top, 1);
    return hp;
}

AnfResult anf_park_at(AnfValue *sp, AnfValue *hp, AnfValue thunk, AnfStop stop) {
    hp = park_holding(sp, hp, thunk, stop);
    return enter_any(sp, hp, sp[0]);
}

AnfValue *anf_wait_until_needed(AnfValue *sp, AnfValue *hp, AnfValue a, AnfValue b, AnfValue c) {
    AnfValue *top = anf_push_operands(sp, a, b, c);
    while (anf_is_early) {
        hp = anf_park(top, hp, ANF_BLOCKED);
    }
    anf_pop(top, 3);
    return hp;
}

AnfValue anf_segment_thunk(void) {
    return anf_load(&anf_evaluation->segments[anf_evaluation->count - 1].thunk);
}

/* True if the caller has what it waited for. */
static bool pop_segment(AnfValue *hp) {
    AnfEvaluation *evaluation = anf_evaluation;
    size_t ended = --evaluation->count;
    evaluation->aged = ended < evaluation->aged ? ended : evaluation->aged;
    if (ended == evaluation->awaited && ended == evaluation->first) {
        anf_end_evaluation(hp);
    }
    return ended == evaluation->awaited;
}

ANF_ENTRY(anf_end_segment) {
    if (pop_segment(hp)) {
        hp = park_holding(sp, hp, thunk, ANF_FINISHED);
        thunk = sp[0];
    }
    ANF_TAIL return enter_any(sp, hp, thunk);
}

void anf_end_raised_segment(AnfValue *sp, AnfValue **hp, AnfValue *exception) {
    if (pop_segment(*hp)) {
        AnfValue *top = anf_push(sp, exception, 1);
        *hp = anf_park(top, *hp, ANF_FINISHED);
        *exception = *anf_pop(top, 1);
    }
}

static ANF_ENTRY(enter_parked) {
    AnfEvaluation *evaluation = anf_evaluation_of(thunk);
    if (!evaluation || evaluation->is_running || (evaluation->is_resting && anf_is_early)) {
        ANF_TAIL return anf_black_hole_info.enter(sp, hp, thunk);
    }
    AnfValue *top = anf_push_in(sp, thunk, ANF_STATE_CELL);
    anf_hp = hp;
    AnfStop stop = run(top, evaluation, anf_segment_of(thunk));
    anf_pop(top, 1);
    hp = stop == ANF_FINISHED ? anf_hp : park_holding(sp, anf_hp, sp[0], stop);
    ANF_TAIL return enter_any(sp, hp, sp[0]);
}

ANF_ENTRY(anf_enter_deep) {
    if (!anf_is_early) {
        anf_stack_overflow(sp);
    }
    /* If it was allowed all of its stack, another turn would get no further. */
    hp = park_holding(sp, hp, thunk,
                      anf_stack_margin > ANF_STACK_MARGIN ? ANF_TOO_DEEP : ANF_BLOCKED);
    ANF_TAIL return enter_any(sp, hp, sp[0]);
}

void anf_stack_check(AnfValue *sp) {
    ANF_CHECK_STACK(0);
}

/* The frames that are complete can be traced, and the rest will never run. */
void anf_stack_overflow(AnfValue *sp) {
    if (anf_is_early) {
        anf_hp = anf_hp > anf_heap_limit ? anf_hp : anf_heap_limit;
    }
    while (anf_is_early) {
        anf_park(sp, anf_hp, ANF_BLOCKED);
    }
    size_t own = anf_main_stack.bytes;
    anf_die(sp, ANF_EXIT_LIMIT,
            "out of stack at %zu bytes; raise the cap with +RTS --max-stack=SIZE",
            (anf_stack->bytes < own ? anf_stack->bytes : own) - ANF_STACK_MARGIN);
}

const AnfInfo anf_parked_info = {.enter = enter_parked, .kind = ANF_PARKED, .name = "parked thunk"};

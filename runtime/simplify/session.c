#include "runtime/simplify/session.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/statistics.h"
#include "runtime/simplify/agenda.h"

enum {
    MOST_PASSES = 8,
    MANY_TURNS = 64,
    MOST_IDLE_STEPS = 2, /* of measuring, for each word that is held */
    /* A word of stack costs less memory than one of heap, which has a copy and room to grow. */
    STACK_DISCOUNT = 3,
    /* What these cost beside allocating a word. */
    COPY_WORK = 3,
    STEP_WORK = 4,
    SLICE_WORK = 32,
};

static struct {
    const AnfLimits *limits;
    AnfValue *sp;
    uint64_t number, turns, start, first_step;
    uint64_t turn_work;
    AnfSession result;
    uint64_t deadline, review; /* of work; the second is when it next looks at what it has freed */
    size_t lowest;             /* footprint that it has been paid for; 0 before the first review */
    AnfRange counted;
    bool may_climb, is_climbing, has_rested;
} session;

static uint64_t turn_work;

uint64_t anf_work(void) {
    return anf_heap_allocated() + turn_work + COPY_WORK * anf_counts.copied_words +
           STEP_WORK * anf_measure_steps;
}

size_t anf_footprint(void) {
    return anf_heap_words() + anf_parked_words() / STACK_DISCOUNT;
}

size_t anf_random_below(size_t limit) {
    static uint64_t state;
    state = state * 6364136223846793005U + 2 * anf_options.provoke + 1;
    return (size_t)(state >> 33) % limit;
}

static void collect(const AnfRequest *request) {
    anf_agenda_fence(false);
    AnfValue *top = anf_agenda_save(session.sp);
    anf_heap_collect(top, request);
    anf_agenda_restore(top);
    session.counted = ANF_ALL_ADDRESSES;
    anf_measure_begin(session.number);
    if (anf_from_space.bytes) {
        session.result.ending = ANF_OUT_OF_WORK;
    }
}

/* The first review comes halfway, and forgives what has been unfolded until then. */
static void review_deadline(void) {
    collect(&(AnfRequest){.is_full = true});
    size_t now = anf_footprint();
    size_t start = session.limits->ceiling - session.limits->headroom;
    size_t lowest = session.lowest ? session.lowest : start;
    /* Work that went mostly on measuring is lost even if the thunks are needed. */
    if (STEP_WORK * (anf_measure_steps - session.first_step) < (anf_work() - session.start) / 2) {
        session.deadline += session.limits->price * anf_excess(lowest, now);
    }
    session.lowest = session.lowest ? anf_least(lowest, now) : now;
    session.review = session.deadline;
}

/* Whether it may do that much more work. */
static bool can_afford(uint64_t work) {
    if (session.result.ending == ANF_ALL_RAN && anf_work() + work >= session.review &&
        session.limits->price && !anf_program->collector->is_incremental) {
        review_deadline();
    }
    if (session.result.ending == ANF_ALL_RAN && anf_work() + work >= session.deadline) {
        session.result.ending = ANF_OUT_OF_WORK;
    }
    return session.result.ending == ANF_ALL_RAN;
}

static bool goes_on(void) {
    return can_afford(0);
}

static bool is_within_ceiling(size_t more) {
    return anf_footprint() + more <= session.limits->ceiling;
}

/* Collects if the next slice needs that, or if only a collection can tell that it may go on. */
static void make_room(const AnfRequest *request) {
    bool is_incremental = anf_program->collector->is_incremental;
    size_t wanted = request->words + request->large_words + session.limits->slice;
    if (!is_within_ceiling(wanted) && !is_incremental) {
        collect(&(AnfRequest){0});
        if (!is_within_ceiling(wanted) && !anf_last_collection.is_full) {
            collect(&(AnfRequest){.is_full = true});
        }
        /* With less to spare, there would be a full collection after every slice. */
        wanted += anf_last_collection.is_full ? session.limits->headroom / 4 : 0;
    }
    if (!is_within_ceiling(wanted)) {
        session.result.ending = ANF_OUT_OF_ROOM;
    } else if (anf_heap_must_collect(request)) {
        if (is_incremental && !session.limits->takes_any) {
            session.result.ending = ANF_OUT_OF_WORK; /* the pause is long enough */
        } else {
            collect(request);
        }
    }
}

static AnfEvaluation *evaluation_of(AnfValue value) {
    bool is_parked = anf_is_thunk(value) && anf_thunk_info(value) == &anf_parked_info;
    return is_parked ? anf_evaluation_of(value) : NULL;
}

static AnfStop run_slice(AnfValue thunk) {
    const AnfLimits *limits = session.limits;
    const AnfEvaluation *parked = evaluation_of(thunk);
    size_t depth = STACK_DISCOUNT * anf_excess(limits->ceiling, anf_footprint()) +
                   (parked && !parked->is_running ? anf_stack_words(&parked->stack) : 0);
    int64_t fuel = anf_fuel = (int64_t)(limits->slice / ANF_POLL_WORK);
    anf_heap_open(limits->slice);
    anf_agenda_fence(!session.is_climbing);
    uint64_t before = anf_work();
    AnfStop stop = anf_turn(session.sp, thunk, limits->takes_any ? 4 * limits->slice : depth);
    turn_work += SLICE_WORK + ANF_POLL_WORK * (uint64_t)(fuel - anf_fuel);
    session.turn_work += anf_work() - before;
    return stop;
}

static AnfValue next_value(void) {
    return anf_follow(anf_agenda_next()->value);
}

static bool can_run(AnfValue value) {
    return anf_is_thunk(value) && (anf_thunk_info(value)->kind == ANF_SUSPENDED ||
                                   anf_thunk_info(value)->kind == ANF_PARKED);
}

static void count_turn(AnfValue thunk) {
    const AnfEvaluation *parked = evaluation_of(thunk);
    anf_simplifiers[anf_agenda_next()->kind].count++;
    session.turns++;
    if (!session.result.site) {
        session.result.site = parked ? parked->site : anf_thunk_info(thunk)->site;
    }
}

/* Runs the next holder until it has a value, stops, or has added its share to the heap. */
static AnfStop run_holder(uint64_t deadline, size_t share) {
    AnfStop stop = ANF_FINISHED;
    AnfRequest request = {0};
    size_t kept = anf_last_collection.kept_words;
    while (stop < ANF_FENCED && can_run(next_value()) && anf_work() < deadline) {
        make_room(&request);
        kept = anf_least(kept, anf_last_collection.kept_words);
        if (session.result.ending != ANF_ALL_RAN || !can_run(next_value())) {
            break;
        }
        AnfEvaluation *parked = evaluation_of(next_value());
        if (parked && anf_last_collection.kept_words - kept > share) {
            parked->is_resting = session.has_rested = true;
            return ANF_BLOCKED;
        }
        stop = run_slice(next_value());
        request = stop == ANF_PAUSED ? anf_heap_wanted : (AnfRequest){0};
    }
    return stop;
}

/* Takes the next holder, and puts its parts in its place. False if it got no value. */
static bool give_turn(uint64_t deadline, size_t share) {
    if (can_run(next_value())) {
        count_turn(next_value());
    }
    AnfStop stop = run_holder(deadline, share);
    AnfValue value = next_value();
    AnfState state = anf_agenda_pop().state;
    session.result.met_fence |= stop == ANF_FENCED;
    if (session.result.ending != ANF_ALL_RAN) {
        return false;
    }
    if (stop >= ANF_FENCED && evaluation_of(value)) {
        evaluation_of(value)->blocked_in = session.number;
    } else if (!anf_is_thunk(value)) {
        anf_agenda_add_parts(value, state);
    }
    return !can_run(value);
}

/* Gives turns to the next holder and its parts, until one of them gets no value. */
static bool finish_holder(uint64_t deadline) {
    size_t others = anf_agenda_count() - 1;
    bool is_finished = true;
    anf_agenda_allow();
    while (anf_agenda_count() > others) {
        if (is_finished && goes_on()) {
            is_finished = give_turn(anf_least(deadline, session.deadline), SIZE_MAX);
        } else {
            anf_agenda_pop();
        }
    }
    return is_finished && goes_on();
}

static bool has_rung(void) {
    return anf_agenda_count() && anf_agenda_next()->top;
}

/* Gives turns to the last rung of each chain up to that height. */
static bool climb_to(size_t height, uint64_t deadline) {
    bool is_finished = true;
    while (is_finished && has_rung() && anf_agenda_next()->height <= height) {
        if (anf_agenda_next()->top <= height) {
            anf_agenda_pop();
        } else {
            is_finished = finish_holder(deadline);
        }
    }
    return is_finished;
}

/* A stride stays short enough that there would be room even if all it allocates stayed live. */
static void climb(size_t piece) {
    size_t most = session.limits->headroom / 8;
    size_t height = 0;
    for (size_t stride = piece; has_rung();) {
        height = anf_most(height + stride, anf_agenda_next()->height);
        uint64_t start = anf_heap_allocated();
        uint64_t work = anf_work();
        /* A collection may fall in any stride. */
        uint64_t allowed =
            session.limits->price * (stride + 8 * piece) + 2 * COPY_WORK * anf_footprint();
        if (!climb_to(height, work + allowed)) {
            return;
        }
        /* Half a stride would leave the heap larger than it need be. */
        if (has_rung() && !can_afford(3 * (anf_work() - work))) {
            return;
        }
        size_t allocated = (size_t)(anf_heap_allocated() - start);
        if (allocated > most) {
            stride = anf_most(stride / 2, piece);
        } else if (2 * allocated < most && 2 * stride < most) {
            stride *= 2;
        }
    }
}

/* An accumulator goes straight down to the fence. A chain that got there only bit by bit, after
   many turns and much work, is one whose later links cut off the earlier. */
static bool tops_need_more(AnfLadders ladders) {
    uint64_t deadline = anf_work() + session.limits->price * ladders.top_part;
    uint64_t allocated = anf_heap_allocated();
    uint64_t turns = session.turns;
    bool is_finished = true;
    for (size_t i = 0; i < ladders.count; i++) {
        if (is_finished) {
            is_finished = finish_holder(deadline);
        } else {
            anf_agenda_pop();
        }
    }
    if (!is_finished && session.turns - turns >= MANY_TURNS * ladders.count &&
        anf_heap_allocated() - allocated >= MANY_TURNS * ladders.top_part) {
        session.may_climb = false;
        session.number++; /* so that what stopped at the fence no longer counts as blocked */
    }
    return !is_finished && session.may_climb;
}

/* See Note [Climbing a chain]. */
static void shorten_chains(void) {
    size_t holders = anf_agenda_count();
    AnfLadders ladders = anf_agenda_add_ladders();
    bool needs_climb = tops_need_more(ladders);
    anf_agenda_unfence_ladders();
    session.is_climbing = true;
    if (needs_climb && goes_on()) {
        climb(ladders.piece);
    }
    session.is_climbing = false;
    while (anf_agenda_count() > holders) {
        anf_agenda_pop();
    }
}

/* False if it finds no holder. */
static bool run_pass(void) {
    anf_measure_begin(session.number);
    anf_agenda_start(session.sp, session.limits, session.counted);
    bool finds_any = anf_agenda_count();
    if (finds_any) {
        session.result.ending = ANF_ALL_RAN;
    }
    if (finds_any && session.may_climb) {
        shorten_chains();
    }
    anf_agenda_allow();
    while (anf_agenda_count() && goes_on()) {
        anf_agenda_fence(true);
        /* Some work is left for the others, in case this one never ends. */
        uint64_t left = session.deadline - anf_work();
        give_turn(session.deadline - (anf_agenda_count() > 1 ? left / 4 : 0),
                  session.limits->headroom / 4);
    }
    anf_agenda_forget();
    return finds_any;
}

/* Each pass walks the program's own data again. If that is large and the turns do next to nothing,
   as in a lazy table whose cells wait for each other, further passes are no use. */
static bool is_worth_another_pass(void) {
    uint64_t steps = anf_measure_steps - session.first_step;
    if (session.result.ending == ANF_ALL_RAN && !session.limits->takes_any &&
        steps > MOST_IDLE_STEPS * session.limits->held && session.turn_work < steps / 8) {
        session.result.ending = ANF_OUT_OF_WORK;
    }
    return goes_on();
}

/* False if no evaluation had to rest. */
static bool run_lap(void) {
    session.number++;
    session.has_rested = false;
    for (int pass = 0; pass < MOST_PASSES && run_pass() && is_worth_another_pass(); pass++) {
    }
    for (size_t i = 0; session.has_rested && i < anf_evaluation_count; i++) {
        anf_evaluations[i].is_resting = false;
    }
    return session.has_rested;
}

AnfSession anf_session(AnfValue *sp, const AnfLimits *limits) {
    session.limits = limits;
    session.sp = sp;
    session.result = (AnfSession){0};
    session.deadline = limits->deadline;
    session.review = (anf_work() + limits->deadline) / 2;
    session.lowest = 0;
    session.turn_work = 0;
    session.start = anf_work();
    session.first_step = anf_measure_steps;
    session.may_climb = limits->price;
    session.counted = limits->counted;
    while (run_lap() && goes_on()) {
    }
    anf_measure_begin(0);
    return session.result;
}

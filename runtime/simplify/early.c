/* Note [One account]
   Early evaluation is worth its risk only if it frees memory, so it pays its way from one account.
   The account starts with a grant, and gets a share of the program's own work.

   A full collection measures how much is found only through thunks. If that is much of the heap,
   a trial follows: the holders get turns, within the credit and under a ceiling, and another full
   collection shows what that freed. Each freed word earns a fixed price. A trial that frees little
   is not repeated until the holders have doubled, so the number of failures is logarithmic.

   What a trial earns beyond its cost pays for rounds: the holders get turns just before each
   collection, while their thunks are young and in the cache, and so are never copied. A round
   cannot see what it saves. So the rounds stop when those earnings are spent, and start again only
   if the holders come back and another trial pays.

   The incremental collector cannot stop for a trial. It holds short rounds on credit instead, which
   earns when a cycle ends with less live data than the one before. */
#include "runtime/simplify/early.h"

#include "runtime/core/parking.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/statistics.h"
#include "runtime/simplify/session.h"

/* Holders of less are not worth a trial. A cap lowers these three. */
#define WORTH ANF_KILOBYTES(256)
/* Where larger batches are cheaper than rounds, they may grow to this. */
#define LARGEST_BATCH ANF_MEGABYTES(2)
/* Evaluating a chain often builds another before it frees anything. With its copy and the room to
   grow, this is within the 16 MB that is promised. */
#define LEAST_HEADROOM ANF_MEGABYTES(4)
/* A backlog that the program forces itself unfolds all at once. So holders that have paid are tried
   again before they stand for this much allocation, if they hold at least LEAST_WORTH. */
#define MOST_UNFOLDED ANF_MEGABYTES(8)
#define LEAST_WORTH ANF_KILOBYTES(16)
#define SLICE ANF_KILOBYTES(64)

enum {
    GRANT = 48 << 20, /* of work: some hundredths of a second */
    LEAST_BUDGET = 4, /* for each word held: a trial with less could not even be judged */
    SHARE = 8,        /* half of what is promised, since work is only roughly time */
    /* Of a word that is freed. It is high because a link of two words may stand for a whole step of
       a simulation, and unfold into thousands when it is needed. */
    PRICE = 4096,
    ROUNDS_FOR_TRIAL = 32, /* they may cost at most this many times what it did */
    LOW_PRICE = 32,
    CREEP = 256, /* words allocated for each that is held */
    HEADROOM_SHARE = 8,
    UNFOLDED_PER_LIVE = 8,
    OWN_IN_ROUND = 2048, /* words: a round walks only what is near the innermost frames */
    OWN_SHARE = 64,      /* or more, if that adds little to its cost */
    MOST_IDLE_ROUNDS = 8,
    PARTS = 64,           /* in which the program and the next round share the free space */
    QUANTA_IN_ROUND = 12, /* of work, for each that the program allocates, if it is incremental */
};

static struct {
    int64_t credit;
    uint64_t settled;   /* the work up to this has been accounted for */
    uint64_t allocated; /* by the end of the last session */
    size_t retry_from;  /* of what thunks hold */
    size_t batch;       /* the same, whether or not trials pay */
    size_t kept;        /* by thunks, after the last trial or round: the rest is a backlog */
    size_t watched;     /* the footprint then */
    int64_t cost;       /* of the last trial without a batch */
    size_t worth;       /* the least backlog that is worth a trial */
    bool has_paid;      /* the last trial */
} account = {.credit = GRANT, .worth = WORTH};

static struct {
    int64_t funds;
    size_t ceiling; /* of the live data */
    /* The trial's cost for each word that the program had allocated. They may cost twice that, and
       carry over what they do not use. */
    double rate, allowance;
    unsigned parts, idle;
    /* For the incremental collector: the live data at the end of the last cycle, and what turns
       may still allocate in this one. */
    size_t live, room;
    bool is_stuck; /* perhaps at a fence */
} rounds = {.parts = PARTS / 2};

static bool is_enabled(void) {
    return anf_options.simplify && !anf_program->keeps_thunks;
}

static bool is_incremental(void) {
    return anf_program->collector->is_incremental;
}

/* A chain of this many words can still be forced under the cap on the stack. */
static size_t safe_backlog(void) {
    return anf_most(anf_options.max_stack / sizeof(AnfValue) / 8, SLICE);
}

static size_t least_held(void) {
    size_t worth = is_incremental() ? WORTH / 4 : anf_most(account.worth, account.batch);
    worth = anf_least(anf_least(worth, safe_backlog()), anf_heap_room(0) / 24);
    size_t kept = account.has_paid ? account.kept : 0;
    return anf_most(kept + anf_most(worth, kept / 16), account.retry_from);
}

static size_t headroom(void) {
    size_t room = anf_heap_room(0);
    size_t capped = anf_least(room / 4, anf_excess(room, anf_footprint()) / 2);
    size_t whole = anf_least(anf_most(LEAST_HEADROOM, anf_footprint() / HEADROOM_SHARE), capped);
    return anf_most(anf_excess(whole, anf_heap.debt), whole / 8);
}

static AnfLimits limits_for(size_t held, int64_t budget) {
    return (AnfLimits){.deadline = anf_work() + (uint64_t)(budget > 0 ? budget : 0),
                       .ceiling = anf_footprint() + headroom(),
                       .headroom = headroom(),
                       .own = anf_footprint(),
                       .held = held,
                       .counted = ANF_ALL_ADDRESSES,
                       .slice = anf_least(SLICE, headroom() / 16 + 1)};
}

static size_t allocated_since_settling(void) {
    return (size_t)(anf_heap_allocated() - account.allocated);
}

/* Gives the work since the last call. */
static int64_t settle(void) {
    int64_t work = (int64_t)(anf_work() - account.settled);
    account.settled = anf_work();
    account.allocated = anf_heap_allocated();
    return work;
}

/* Gives the words that the program has allocated since the last session. */
static size_t collect_share(void) {
    size_t allocated = allocated_since_settling();
    account.credit += settle() / SHARE;
    return allocated;
}

static int64_t take_cost(void) {
    int64_t cost = settle();
    anf_counts.early_work += (uint64_t)cost;
    return cost;
}

static AnfSession try_holders(AnfValue *sp, size_t backlog) {
    size_t before = anf_footprint();
    size_t advance = account.has_paid ? anf_least(PRICE * backlog, GRANT) : 0;
    AnfLimits limits = limits_for(backlog, account.credit + (int64_t)advance);
    limits.price = PRICE;
    for (;; limits.ignores_fences = true) {
        AnfSession session = anf_session(sp, &limits);
        if (session.ending == ANF_ALL_RAN || anf_footprint() > limits.ceiling ||
            (session.ending == ANF_OUT_OF_WORK &&
             anf_heap_words() > anf_last_collection.kept_words)) {
            anf_heap_collect(sp, &(AnfRequest){.is_full = true});
        }
        /* A chain may rest on a thunk of the frontier that the program never forces. */
        if (anf_footprint() + backlog / 4 <= before || session.ending != ANF_ALL_RAN ||
            !session.met_fence || limits.ignores_fences || anf_work() >= limits.deadline) {
            return session;
        }
    }
}

static void share_free_space(size_t by_program, size_t by_turns, size_t most) {
    size_t parts = (PARTS - 4) * by_program / (by_program + by_turns + 1);
    rounds.parts = (unsigned)anf_most(1, anf_least(parts, most));
}

/* A log that is cut to its last entries costs the same to evaluate whatever its backlog. Trials
   then take the place of rounds, for as long as a larger batch costs little more. */
static void review_batch(int64_t cost) {
    if (!account.batch) {
        account.cost = cost;
    } else {
        account.batch =
            2 * cost < 3 * account.cost ? anf_least(2 * account.batch, LARGEST_BATCH) : 0;
    }
}

/* A trial needs full collections, so in a large heap a backlog may unfold into more. */
static size_t worth_after(size_t freed, size_t by_turns) {
    size_t most = anf_most(MOST_UNFOLDED, UNFOLDED_PER_LIVE * anf_footprint());
    return anf_least(WORTH, anf_most(most / (by_turns / freed + 1), LEAST_WORTH));
}

static void report_trial(const AnfSession *session, bool pays, size_t freed) {
    anf_counts.trials++;
    anf_counts.paid_trials += pays;
    AnfVerdict verdict = pays                                 ? ANF_PAID
                         : session->ending == ANF_OUT_OF_WORK ? ANF_COST_TOO_MUCH
                         : session->ending == ANF_OUT_OF_ROOM ? ANF_GREW_TOO_MUCH
                                                              : ANF_FREED_LITTLE;
    if (session->ending != ANF_NO_HOLDERS) {
        ANF_NOTIFY(tried, session->site, verdict, freed);
    }
}

static void hold_trial(AnfValue *sp) {
    size_t by_program = collect_share();
    size_t before = anf_footprint();
    size_t held = anf_last_collection.held_words;
    size_t backlog = anf_excess(held, account.has_paid ? account.kept : 0);
    AnfSession session = try_holders(sp, backlog);
    size_t by_turns = allocated_since_settling();
    share_free_space(by_program, by_turns, PARTS);
    int64_t cost = take_cost();
    size_t freed = anf_excess(before, anf_footprint());
    /* Inserts of new keys leave nearly as much behind as they free. */
    bool pays = freed > backlog / (cost > (int64_t)(LOW_PRICE * freed) ? 2 : 4);
    int64_t balance = (int64_t)(PRICE * freed) - cost;
    account.credit += balance < 0 ? balance : 0;
    account.has_paid = pays;
    account.worth = pays ? worth_after(freed, by_turns) : WORTH;
    anf_heap.debt = anf_excess(anf_heap.debt + anf_footprint(), before);
    report_trial(&session, pays, freed);
    account.kept = anf_excess(held, freed);
    account.retry_from = pays ? 0 : 2 * (held + anf_excess(anf_footprint(), before));
    rounds.funds = balance < ROUNDS_FOR_TRIAL * cost ? balance : ROUNDS_FOR_TRIAL * cost;
    review_batch(cost);
    rounds.funds = pays && !account.batch ? rounds.funds : 0;
    rounds.ceiling = anf_footprint() + (rounds.funds > 0 ? headroom() / 2 : 0);
    account.watched = anf_footprint();
    rounds.idle = 0;
    rounds.rate = (double)cost / (double)(by_program + 1);
    rounds.allowance = (double)cost / 8;
}

static void stop_rounds(void) {
    rounds.funds = 0;
}

static void hold_short_round(AnfValue *sp) {
    size_t by_program = collect_share();
    size_t quantum = anf_options.quantum / sizeof(AnfValue);
    AnfLimits limits = limits_for(anf_least(by_program, quantum), 0);
    limits.deadline += QUANTA_IN_ROUND * quantum;
    limits.own = OWN_IN_ROUND;
    limits.slice = anf_least(limits.slice, quantum);
    limits.ignores_fences = rounds.is_stuck;
    rounds.is_stuck = false;
    anf_on_pause_begin();
    AnfSession session = anf_session(sp, &limits);
    anf_on_pause_end();
    rounds.room = anf_excess(rounds.room, allocated_since_settling());
    anf_counts.rounds++;
    rounds.idle = session.ending == ANF_NO_HOLDERS ? rounds.idle + 1 : 0;
    int64_t cost = take_cost();
    rounds.funds = account.credit -= cost;
    /* Some credit must be left for the holders that then come back. */
    if (rounds.idle == MOST_IDLE_ROUNDS ||
        (account.credit < GRANT / 2 && rounds.live < least_held())) {
        stop_rounds();
    }
}

static void hold_round(AnfValue *sp) {
    size_t by_program = collect_share();
    double expected = rounds.rate * (double)by_program;
    /* A chain that is left half done may be larger than it was. */
    if (expected > (double)rounds.funds) {
        stop_rounds();
        return;
    }
    rounds.allowance += 2 * expected;
    bool is_dear = rounds.allowance < (double)rounds.funds;
    AnfLimits limits = limits_for(by_program, is_dear ? (int64_t)rounds.allowance : rounds.funds);
    limits.own = anf_most(OWN_IN_ROUND, (size_t)expected / OWN_SHARE);
    limits.counted = anf_young;
    AnfSession session = anf_session(sp, &limits);
    share_free_space(by_program, allocated_since_settling(), 2 * (size_t)rounds.parts);
    anf_counts.rounds++;
    rounds.idle = session.ending == ANF_NO_HOLDERS ? rounds.idle + 1 : 0;
    int64_t cost = take_cost();
    rounds.funds -= cost;
    rounds.allowance -= (double)cost;
    account.watched = anf_last_collection.kept_words;
    if (session.ending == ANF_OUT_OF_WORK) {
        account.batch = is_dear ? 4 * WORTH : 0;
    }
    if (session.ending > ANF_ALL_RAN || rounds.idle == MOST_IDLE_ROUNDS) {
        stop_rounds();
    }
}

/* Runs any thunks, and stops them anywhere. */
static void provoke(AnfValue *sp) {
    enum { MOST_WORK = 2000, LONGEST_SLICE = 64 };
    AnfLimits limits = limits_for(MOST_WORK, (int64_t)anf_random_below(MOST_WORK));
    limits.own = anf_random_below(MOST_WORK / 4);
    limits.deadline += 8 * limits.own;
    limits.slice = 1 + anf_random_below(1 + anf_random_below(LONGEST_SLICE));
    limits.ignores_fences = anf_random_below(2);
    limits.price = anf_random_below(4);
    limits.takes_any = true;
    anf_session(sp, &limits);
}

bool anf_early_before_collection(AnfValue *sp) {
    if (!is_enabled() || anf_from_space.bytes) {
        return false;
    }
    if (anf_options.provoke) {
        provoke(sp);
    } else if (rounds.funds > 0 && is_incremental()) {
        if (!rounds.room) {
            return false;
        }
        hold_short_round(sp);
        return true;
    } else if (rounds.funds > 0) {
        hold_round(sp);
    }
    return false;
}

static void after_cycle(size_t live) {
    size_t freed = rounds.ceiling ? anf_excess(rounds.live, live) : 0;
    int64_t earnings = (int64_t)(PRICE * freed);
    account.credit += account.credit < GRANT ? (earnings < GRANT ? earnings : GRANT) : 0;
    if (rounds.ceiling && (rounds.funds <= 0 || live > rounds.ceiling)) {
        account.retry_from = 2 * live;
        rounds.ceiling = 0;
        stop_rounds();
    } else if (!rounds.ceiling && live >= least_held()) {
        collect_share();
        rounds.ceiling = live + headroom() / 2;
        rounds.funds = account.credit;
        rounds.idle = 0;
    }
    rounds.is_stuck = live >= least_held() && live > rounds.live;
    rounds.live = live;
    rounds.room = headroom();
}

/* Holders that grow this slowly beside the program's allocation are more likely its working set. */
static bool is_creeping(const AnfCollection *last) {
    static size_t before;
    bool is_slow = last->kept_words < before + before / 2 &&
                   last->allocated_words - account.allocated > CREEP * last->held_words;
    before = last->kept_words;
    return is_slow && last->held_words < anf_least(LARGEST_BATCH, anf_heap_room(0) / 8);
}

static bool is_trial_due(const AnfCollection *last) {
    int64_t credit = account.credit + (int64_t)(anf_work() - account.settled) / SHARE;
    bool is_promising = !is_creeping(last) && last->held_words >= last->kept_words / 3 &&
                        credit >= (int64_t)(LEAST_BUDGET * last->held_words);
    return last->held_words >= least_held() && (account.has_paid || is_promising);
}

/* Holders that have paid are likely to come back, and a short backlog is the safest to evaluate. */
static bool has_backlog_returned(void) {
    return account.has_paid && rounds.funds <= 0 &&
           anf_last_collection.kept_words + account.kept >= account.watched + least_held();
}

static bool after_full_collection(AnfValue *sp, const AnfCollection *last) {
    account.watched = anf_footprint();
    if (rounds.funds > 0 && anf_footprint() <= rounds.ceiling) {
        account.kept = last->held_words;
        return false;
    }
    stop_rounds();
    if (is_trial_due(last)) {
        hold_trial(sp);
        return true;
    }
    account.kept = anf_least(account.kept, last->held_words);
    return false;
}

bool anf_early_after_collection(AnfValue *sp) {
    static uint64_t seen;
    const AnfCollection *last = &anf_last_collection;
    bool has_collected = is_enabled() && !last->is_full && has_backlog_returned();
    if (has_collected) {
        anf_heap_collect(sp, &(AnfRequest){.is_full = true});
        account.has_paid = last->held_words >= account.kept + (least_held() - account.kept) / 4;
    }
    if (!is_enabled() || !last->is_full || (last->allocated_words == seen && !has_collected)) {
        return false;
    }
    anf_heap.debt = anf_least(anf_heap.debt, anf_footprint());
    account.retry_from = anf_least(account.retry_from, 4 * anf_footprint());
    if (is_incremental()) {
        after_cycle(anf_footprint());
    } else {
        has_collected |= after_full_collection(sp, last);
    }
    seen = last->allocated_words;
    return has_collected;
}

size_t anf_early_stride(size_t room) {
    room = account.has_paid ? anf_least(room, safe_backlog()) : room;
    if (rounds.funds <= 0) {
        /* The backlog is seen only at a collection, so a few come sooner after the rounds stop. */
        bool watches = account.has_paid && !account.batch && rounds.idle++ < MOST_IDLE_ROUNDS;
        return watches ? anf_least(room, account.worth) : room;
    }
    if (is_incremental()) {
        return rounds.room ? anf_options.quantum / sizeof(AnfValue) : room;
    }
    return room / PARTS * rounds.parts;
}

bool anf_early_wants_census(size_t words) {
    return is_enabled() && (account.has_paid || words >= least_held());
}

/* Note [The safe phase]
   Running a thunk that is not cheap may cost more memory than it frees, and is slower here than in
   the program. So it starts only in a full collection, is done only for a thunk that is seen to
   hold something long, and goes on in the next collections only for as long as it pays:

   - A chain of thunks is run from its inner end, a batch at a time, and so are the thunks that each
     batch builds. Pending inserts into a tree vanish that way. A pipeline of stream functions just
     builds itself again, which the first batch shows. Inserts of new keys vanish too, but leave as
     much behind; so a site first has a trial on part of a large chain, in a collection that follows
     another at once, where all that is freed is freed by the trial.
   - A thunk that holds a run of evaluated cells is run in the same way. A waiting fold steps over
     the cells, and a short `take` finishes. A `map` would only trade one list for another.
   - A thunk that is not cheap is run if a very long chain of cheap ones rests on it.

   A site whose attempts do not pay is left alone until the heap has tripled, so the waste is
   logarithmic in the heap's size and a leak that was misjudged still stays within a constant
   factor. Stepping can look as if it pays while another reference keeps the list, so it is judged
   again at the end, by what the collection freed. Ordinary garbage can fool that too, so stepping
   along short lists never carries on into the minor collections. */
#include "runtime/simplify/safe.h"

#include "runtime/simplify/survey.h"

#include <stdlib.h>

enum {
    SMALLEST_LIVE_WORDS = 1 << 13,
    BATCH = 24,
    CHAIN_WORTH_A_TRIAL = 1 << 14, /* links: a shorter chain does less harm than running it here */
    TRIAL_SHARE = 16,
    SHORTEST_TRIAL = 1 << 12,
    WORK_FOR_A_LINK = 48, /* thunks that are not cheap: enough for a tree of any likely depth */
    MOST_BUILT = 1 << 16,
    WORDS_FOR_A_TURN = 256, /* a holder may unroll one thunk for this many condemned words */
    FEWEST_TURNS = 128,
    REACH_FOR_A_WORD = 16,
    MOST_STRIKES = 2,
    MOST_REPEATS = 12,
    CREDIT = 3, /* the collections that have a safe phase after one where it paid */
    CELLS_FOR_CREDIT = 512,
    SAMPLING = 64,
    GROWTH_BEFORE_RETRY = 3,
};

typedef struct {
    size_t retry_words; /* the heap's size from which it is worth trying */
    size_t links, links_run;
    uint32_t misses, strikes, round;
    bool has_stepped, awaits_trial, is_on_trial, is_proven;
} Site;

static struct {
    AnfWorkspace *workspace;
    AnfSurvey survey;
    bool is_running, has_paid, has_run_chain, wants_trial, is_trial;
    size_t trial_links, trial_links_run;
    uint32_t round, credit, repeats;
    size_t heap_words; /* a guess at what is live */
    size_t last_live_words, last_full_words, reach, most_cells_passed;
    Site *sites; /* by routine */
    AnfValue built[MOST_BUILT];
} phase;

bool anf_safe_begin(AnfWorkspace *workspace) {
    bool is_wanted = anf_simplifiers[ANF_SIMPLIFY_STEPPING].enabled ||
                     anf_simplifiers[ANF_SIMPLIFY_CHAINS].enabled;
    phase.workspace = workspace;
    phase.survey = (AnfSurvey){.workspace = workspace};
    bool is_due = phase.credit > 0 || phase.wants_trial ||
                  (workspace->is_full && phase.last_live_words >= SMALLEST_LIVE_WORDS);
    phase.is_running = is_wanted && is_due && !workspace->fuel && anf_program->bytecode;
    phase.credit -= phase.credit > 0;
    if (phase.is_running && !phase.sites) {
        phase.sites = calloc(anf_program->bytecode->routine_count, sizeof *phase.sites);
        phase.is_running = phase.sites;
    }
    phase.round++;
    phase.heap_words = 2 * phase.last_full_words + SMALLEST_LIVE_WORDS;
    if (workspace->is_full && workspace->condemned_words < phase.heap_words) {
        phase.heap_words = workspace->condemned_words;
    }
    phase.is_trial = phase.wants_trial && workspace->is_full;
    phase.has_paid = phase.has_run_chain = phase.wants_trial = false;
    phase.trial_links = phase.trial_links_run = 0;
    phase.reach = workspace->condemned_words * REACH_FOR_A_WORD;
    phase.most_cells_passed = 0;
    return phase.is_running;
}

static const AnfInfo *open_thunk(AnfValue value) {
    return anf_open_thunk(phase.workspace, value);
}

static void run(AnfAttempt *attempt, AnfValue thunk) {
    /* A cyclic list would be walked for ever. */
    size_t allowed = phase.workspace->condemned_words * 2;
    allowed = attempt->reach = allowed < phase.reach ? allowed : phase.reach;
    if (allowed && open_thunk(thunk)) {
        anf_attempt(attempt, thunk);
    }
    phase.reach -= allowed - attempt->reach;
    phase.reach -= phase.reach > 0;
}

/* Runs some thunks, the last first, and then those that they build, up to `work` in all. Gives how
   many thunks stand in their place. */
static size_t drain(AnfAttempt *attempt, const AnfValue *thunks, size_t count, size_t work) {
    *attempt = (AnfAttempt){.workspace = phase.workspace,
                            .runs_loops = true,
                            .fresh = phase.workspace->scratch,
                            .built = phase.built,
                            .built_room = work < MOST_BUILT ? work : MOST_BUILT};
    size_t left = 0;
    for (size_t i = count; i-- > 0;) {
        run(attempt, thunks[i]);
        left += anf_is_thunk(anf_current(thunks[i]));
    }
    size_t done = 0;
    for (; done < attempt->built_count && done < attempt->built_room; done++) {
        run(attempt, attempt->built[done]);
        left += anf_is_thunk(anf_current(attempt->built[done]));
    }
    return left + attempt->built_count - done;
}

static bool lacks_space(void) {
    const AnfWorkspace *workspace = phase.workspace;
    return (size_t)(workspace->scratch_end - workspace->scratch) < (size_t)MOST_BUILT / 16;
}

/* Runs up to `most` of the links that are listed, the innermost first. Gives how many paid. */
static size_t run_chain(size_t count, size_t most) {
    size_t paid = 0;
    while (count > 0 && paid < most) {
        size_t batch = count < BATCH ? count : BATCH;
        AnfAttempt attempt;
        count -= batch;
        size_t left = drain(&attempt, phase.survey.links + count, batch, batch * WORK_FOR_A_LINK);
        anf_simplifiers[ANF_SIMPLIFY_CHAINS].count += attempt.thunks_evaluated;
        if (left * 4 > batch * 3) {
            break;
        }
        paid += batch;
    }
    /* Or else each of the others would be found to head a chain in its turn. */
    while (count-- > 0) {
        if (anf_is_costly(&phase.survey, phase.survey.links[count])) {
            anf_thunk_words(phase.survey.links[count])[0] |= ANF_TRIED;
        }
    }
    return paid;
}

/* Counts the links of a site that has yet to prove itself, and runs some if this is its trial. */
static void try_chain(Site *site, size_t count) {
    site->links += count;
    size_t most = 0;
    if (phase.is_trial && site->links_run < SHORTEST_TRIAL + site->links / TRIAL_SHARE) {
        most = SHORTEST_TRIAL + site->links / TRIAL_SHARE - site->links_run;
        site->is_on_trial = true;
    }
    size_t paid = run_chain(count, most);
    site->links_run += most && !paid ? most : paid;
    phase.trial_links += phase.is_trial ? count : 0;
    phase.trial_links_run += paid;
    site->awaits_trial = !phase.is_trial && site->links >= CHAIN_WORTH_A_TRIAL;
    phase.wants_trial |= site->awaits_trial;
}

static bool run_holder(AnfValue thunk, Site *site) {
    AnfAttempt attempt;
    size_t turns = FEWEST_TURNS + phase.workspace->condemned_words / WORDS_FOR_A_TURN;
    /* What a consumer builds is garbage once it has stepped, so it is run alone first. */
    drain(&attempt, &thunk, 1, 0);
    size_t passed = attempt.cells_passed;
    anf_simplifiers[ANF_SIMPLIFY_STEPPING].count += attempt.steps_kept + attempt.thunks_evaluated;
    if (passed >= ANF_LONG_RUN && (attempt.steps_kept || !anf_is_thunk(anf_current(thunk)))) {
        site->has_stepped = true;
        phase.most_cells_passed =
            passed > phase.most_cells_passed ? passed : phase.most_cells_passed;
        return true;
    }
    AnfValue rest = anf_next_cell(anf_current(thunk));
    if (!rest || !open_thunk(rest)) {
        return !anf_is_thunk(anf_current(thunk));
    }
    size_t left = drain(&attempt, &rest, 1, turns);
    anf_simplifiers[ANF_SIMPLIFY_STEPPING].count += attempt.thunks_evaluated;
    return left == 0 || attempt.cells_passed > attempt.thunks_evaluated * ANF_LONG_RUN;
}

static void rest_site(Site *site) {
    site->strikes = MOST_STRIKES;
    /* A minor collection may only have been stopped by a thunk that is old. */
    if (phase.workspace->is_full) {
        site->retry_words = phase.heap_words * GROWTH_BEFORE_RETRY;
        site->is_proven = false;
    }
}

static void offer_costly(AnfValue thunk) {
    Site *site = &phase.sites[anf_thunk_info(thunk)->routine];
    if (site->round != phase.round) {
        *site = (Site){.retry_words = site->awaits_trial ? 0 : site->retry_words,
                       .is_proven = site->is_proven,
                       .round = phase.round};
    }
    /* A site with many thunks that hold nothing long is only sampled. */
    if (phase.heap_words < site->retry_words || site->strikes >= MOST_STRIKES || lacks_space() ||
        (site->misses >= SAMPLING && ++site->misses % SAMPLING)) {
        return;
    }
    size_t links =
        anf_simplifiers[ANF_SIMPLIFY_CHAINS].enabled ? anf_list_chain(&phase.survey, thunk) : 0;
    bool is_chain = anf_is_costly_chain(&phase.survey, links);
    bool pays;
    if (is_chain && !site->is_proven) {
        try_chain(site, links);
        return;
    }
    if (is_chain) {
        pays = run_chain(links, links) > 0;
    } else if (anf_simplifiers[ANF_SIMPLIFY_STEPPING].enabled &&
               (links >= ANF_LONG_CHAIN || anf_holds_long_run(&phase.survey, thunk))) {
        pays = run_holder(thunk, site);
    } else {
        site->misses += site->misses < SAMPLING;
        return;
    }
    phase.has_paid |= pays;
    phase.has_run_chain |= pays && (is_chain || links >= ANF_LONG_CHAIN);
    if (pays) {
        site->misses = 0;
        site->retry_words = 0;
    } else if (!lacks_space() && (++site->strikes >= MOST_STRIKES || is_chain)) {
        rest_site(site);
    }
}

static void offer_cheap(AnfValue thunk) {
    AnfAttempt attempt = {.workspace = phase.workspace,
                          .reach = SIZE_MAX,
                          .fresh = phase.workspace->scratch,
                          .loop_reach = phase.reach};
    if (anf_simplifiers[ANF_SIMPLIFY_CHAINS].enabled) {
        attempt.loop_depth = SHORTEST_TRIAL;
    }
    bool is_finished = anf_attempt(&attempt, thunk);
    if (attempt.runs_loops) {
        phase.reach = attempt.reach;
        phase.has_paid |= attempt.thunks_evaluated && is_finished;
        phase.has_run_chain |= attempt.thunks_evaluated && is_finished;
        anf_simplifiers[ANF_SIMPLIFY_CHAINS].count += attempt.thunks_evaluated;
    }
}

void anf_safe_offer(AnfValue thunk) {
    const AnfInfo *info = anf_thunk_info(thunk);
    if (info->flags & ANF_CHEAP) {
        offer_cheap(thunk);
        if (anf_is_surely_cheap(info) ||
            anf_thunk_words(thunk)[0] != ((AnfValue)info | ANF_TRIED)) {
            return;
        }
        anf_thunk_words(thunk)[0] = (AnfValue)info;
    }
    offer_costly(thunk);
}

static void judge_sites(bool steps_paid, bool trial_paid) {
    if (steps_paid && !phase.is_trial) {
        return;
    }
    for (uint32_t i = 0; i < anf_program->bytecode->routine_count; i++) {
        Site *site = &phase.sites[i];
        if (site->round != phase.round) {
            continue;
        }
        site->is_proven |= site->is_on_trial && trial_paid;
        if ((site->has_stepped && !steps_paid) || (site->is_on_trial && !trial_paid)) {
            rest_site(site);
        }
    }
}

bool anf_safe_end(size_t live_words) {
    const AnfWorkspace *workspace = phase.workspace;
    phase.last_live_words = workspace->is_full ? live_words : phase.last_live_words + live_words;
    phase.last_full_words = workspace->is_full ? live_words : phase.last_full_words;
    if (!phase.is_running) {
        return false;
    }
    free(phase.survey.links);
    /* A loop selects about two fields of each cell, and a cell has at least two words. */
    bool steps_paid = live_words + phase.most_cells_passed / 2 <= workspace->condemned_words;
    /* At the trial's rate, running every link must free half of the heap. */
    double freed = (double)workspace->condemned_words - (double)live_words;
    bool trial_paid = phase.trial_links_run &&
                      freed * (double)phase.trial_links * 2 >=
                          (double)workspace->condemned_words * (double)phase.trial_links_run;
    judge_sites(steps_paid, trial_paid);
    bool has_shrunk =
        phase.has_paid && steps_paid && live_words < workspace->condemned_words / 8 * 7;
    bool is_lasting = phase.has_run_chain || phase.most_cells_passed >= CELLS_FOR_CREDIT;
    phase.credit = (has_shrunk && is_lasting) || trial_paid ? CREDIT : phase.credit;
    bool goes_on = phase.wants_trial || trial_paid || (has_shrunk && lacks_space());
    goes_on &= workspace->is_full && phase.repeats < MOST_REPEATS;
    phase.wants_trial &= goes_on;
    phase.repeats = goes_on ? phase.repeats + 1 : 0;
    return goes_on;
}

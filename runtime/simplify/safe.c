/* Note [The safe phase]
   Running a thunk that is not cheap may cost more memory than it frees, and is slower here than in
   the program. So it starts only in a full collection, is done only for a thunk that is seen to
   hold something long, and goes on in the next collections only for as long as it pays:

   - A chain of thunks is run from its inner end, a batch at a time, and so are the thunks that each
     batch builds. Pending inserts into a tree vanish that way. A pipeline of stream functions just
     builds itself again, which the first batch shows. Inserts of new keys vanish too, but leave as
     much behind; so a site first has a trial on part of a large chain, in a collection that follows
     another at once, where all that is freed is freed by the trial.
   - A long chain of cheap thunks that rests on one that is not cheap is worth running that one for.
   - A thunk that holds a run of evaluated cells is run in the same way. A waiting fold steps over
     the cells, and a short `take` finishes. A `map` would only trade one list for another.

   A site whose attempts do not pay is left alone until the heap has tripled, so the waste is
   logarithmic in the heap's size and a leak that was misjudged still stays within a constant
   factor. Stepping can look as if it pays while another reference keeps the list, so it is judged
   again at the end, by what the collection freed. */
#include "runtime/simplify/safe.h"

#include <stdlib.h>

enum {
    SMALLEST_LIVE_WORDS = 1 << 13,
    LONG_CHAIN = 24,
    LONG_RUN = 48,
    MOST_SETTLED = 256,
    DEEPEST_PIPELINE = 8,
    NEIGHBOURS = 16,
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
    bool is_running, has_paid, wants_trial, is_trial;
    size_t trial_links, trial_links_run;
    uint32_t round, credit, repeats;
    size_t heap_words; /* a guess at what is live */
    size_t last_live_words, last_full_words, reach, most_cells_passed;
    Site *sites; /* by routine */
    AnfValue *links;
    size_t link_room;
    AnfValue built[MOST_BUILT];
} phase;

bool anf_safe_begin(AnfWorkspace *workspace) {
    bool is_wanted = anf_simplifiers[ANF_SIMPLIFY_STEPPING].enabled ||
                     anf_simplifiers[ANF_SIMPLIFY_CHAINS].enabled;
    phase.workspace = workspace;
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
    phase.has_paid = phase.wants_trial = false;
    phase.trial_links = phase.trial_links_run = 0;
    phase.reach = workspace->condemned_words * REACH_FOR_A_WORD;
    phase.most_cells_passed = 0;
    return phase.is_running;
}

static const AnfInfo *open_thunk(AnfValue value) {
    return anf_open_thunk(phase.workspace, value);
}

static bool is_costly(AnfValue value) {
    return open_thunk(value) && !anf_is_surely_cheap(anf_thunk_info(value));
}

/* Adds the first few references in a cell to a list that has room for NEIGHBOURS. */
static size_t add_parts(AnfValue *list, size_t count, AnfValue cell) {
    const AnfValue *words = anf_cell(cell);
    size_t first = 0;
    size_t size = 2;
    if (!anf_is_pair(cell)) {
        const AnfInfo *info = (const AnfInfo *)(words[0] & ~(AnfValue)ANF_TRIED);
        first = info->kind == ANF_VECTOR ? 2 : 1;
        size = info->kind == ANF_VECTOR ? words[1] : info->size;
    }
    for (size_t i = 0; i < size && i < NEIGHBOURS && count < NEIGHBOURS; i++) {
        AnfValue part = anf_current(words[first + i]);
        if (anf_is_pointer(part) && anf_is_condemned(phase.workspace, part)) {
            list[count++] = part;
        }
    }
    return count;
}

/* Lists the thunks that a thunk leads to through a few cells, nearest first, unless one is `same`
   as it, which is then the only one. */
static size_t list_neighbours(AnfValue thunk, const AnfInfo *same, AnfValue *found) {
    AnfValue near[NEIGHBOURS];
    size_t found_count = 0;
    for (size_t at = 0, count = add_parts(near, 0, thunk); at < count; at++) {
        const AnfInfo *info = open_thunk(near[at]);
        if (info && info == same) {
            found[0] = near[at];
            return 1;
        }
        if (info) {
            found[found_count++] = near[at];
        } else if (!anf_is_thunk(near[at])) {
            count = add_parts(near, count, near[at]);
        }
    }
    return found_count;
}

/* The thunk that most looks like the next link of a chain, or 0. */
static AnfValue next_link(AnfValue thunk, const AnfInfo *info) {
    AnfValue found[NEIGHBOURS];
    AnfValue further[NEIGHBOURS];
    size_t count = list_neighbours(thunk, info, found);
    AnfValue best = count ? found[0] : 0;
    bool best_leads_on = false;
    for (size_t i = 0; count > 1 && i < count; i++) {
        size_t further_count = list_neighbours(found[i], info, further);
        if (further_count && anf_thunk_info(further[0]) == info) {
            return found[i];
        }
        /* The rest of an input stream is near each link too, but leads to no earlier one. */
        if (further_count && !best_leads_on) {
            best = found[i];
            best_leads_on = true;
        }
    }
    return best;
}

/* Lists the chain below a thunk, outermost first. The links are marked meanwhile, for cycles. */
static size_t list_chain(AnfValue thunk) {
    size_t count = 0;
    while (thunk) {
        if (count == phase.link_room) {
            size_t room = 2 * count + LONG_CHAIN;
            AnfValue *larger = realloc(phase.links, room * sizeof *larger);
            if (!larger) {
                break;
            }
            phase.links = larger;
            phase.link_room = room;
        }
        const AnfInfo *info = anf_thunk_info(thunk);
        anf_thunk_words(thunk)[0] |= ANF_TRIED;
        phase.links[count++] = thunk;
        thunk = next_link(thunk, info);
    }
    for (size_t i = 0; i < count; i++) {
        anf_thunk_words(phase.links[i])[0] &= ~(AnfValue)ANF_TRIED;
    }
    return count;
}

/* The field that a list of this kind of cell most likely goes on in, or 0. */
static AnfValue next_cell(AnfValue cell) {
    if (anf_is_pair(cell)) {
        return anf_current(anf_pair_words(cell)[1]);
    }
    for (uint32_t i = anf_has_kind(cell, ANF_RECORD) ? anf_object_info(cell)->size : 0; i > 0;
         i--) {
        AnfValue field = anf_current(anf_object_words(cell)[i]);
        if (anf_has_info(field, anf_object_info(cell))) {
            return field;
        }
    }
    return 0;
}

typedef struct {
    AnfValue thunks[DEEPEST_PIPELINE];
    size_t count;
} Pipeline;

/* A value that is only a few cells is followed on, to the thunk that produces the rest. */
static bool is_long_run(Pipeline *pipeline, AnfValue value) {
    int condemned = 0;
    int others = 0; /* another holder may have had the first few copied */
    for (value = anf_current(value); value && !anf_is_thunk(value); value = next_cell(value)) {
        ++*(anf_is_condemned(phase.workspace, value) ? &condemned : &others);
        if (condemned == LONG_RUN || others == MOST_SETTLED) {
            return condemned == LONG_RUN;
        }
    }
    if (value && pipeline->count < DEEPEST_PIPELINE && open_thunk(value)) {
        pipeline->thunks[pipeline->count++] = value;
    }
    return false;
}

/* Looks at the variables and top-level values of the thunks of a short pipeline. */
static bool holds_long_run(AnfValue thunk) {
    Pipeline pipeline = {{thunk}, 1};
    for (size_t at = 0; at < pipeline.count; at++) {
        const AnfInfo *info = anf_thunk_info(pipeline.thunks[at]);
        for (uint32_t i = 1; i <= info->size; i++) {
            if (is_long_run(&pipeline, anf_thunk_words(pipeline.thunks[at])[i])) {
                return true;
            }
        }
        const AnfReads *reads = info->reads;
        for (int i = 0; reads && i < NEIGHBOURS; i++, reads = reads->first) {
            if (reads->state != ANF_STATE_UNUSED &&
                is_long_run(&pipeline, anf_program->globals[reads->global])) {
                return true;
            }
        }
    }
    return false;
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
        size_t left = drain(&attempt, phase.links + count, batch, batch * WORK_FOR_A_LINK);
        anf_simplifiers[ANF_SIMPLIFY_CHAINS].count += attempt.thunks_evaluated;
        if (left * 4 > batch * 3) {
            break;
        }
        paid += batch;
    }
    /* Or else each of the others would be found to head a chain in its turn. */
    while (count-- > 0) {
        if (is_costly(phase.links[count])) {
            anf_thunk_words(phase.links[count])[0] |= ANF_TRIED;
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
    if (passed >= LONG_RUN && (attempt.steps_kept || !anf_is_thunk(anf_current(thunk)))) {
        site->has_stepped = true;
        phase.most_cells_passed =
            passed > phase.most_cells_passed ? passed : phase.most_cells_passed;
        return true;
    }
    AnfValue rest = next_cell(anf_current(thunk));
    if (!rest || !open_thunk(rest)) {
        return !anf_is_thunk(anf_current(thunk));
    }
    size_t left = drain(&attempt, &rest, 1, turns);
    anf_simplifiers[ANF_SIMPLIFY_STEPPING].count += attempt.thunks_evaluated;
    return left == 0 || attempt.cells_passed > attempt.thunks_evaluated * LONG_RUN;
}

/* A chain that is cheap but for its head is only a list that has yet to be selected. */
static bool is_costly_chain(size_t links) {
    size_t costly = 0;
    for (size_t i = 0; i < links && costly < LONG_CHAIN / 3; i++) {
        costly += is_costly(phase.links[i]);
    }
    return links >= LONG_CHAIN && costly == LONG_CHAIN / 3;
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
    size_t links = anf_simplifiers[ANF_SIMPLIFY_CHAINS].enabled ? list_chain(thunk) : 0;
    bool is_chain = is_costly_chain(links);
    bool pays;
    if (is_chain && !site->is_proven) {
        try_chain(site, links);
        return;
    }
    if (is_chain) {
        pays = run_chain(links, links) > 0;
    } else if (anf_simplifiers[ANF_SIMPLIFY_STEPPING].enabled &&
               (links >= LONG_CHAIN || holds_long_run(thunk))) {
        pays = run_holder(thunk, site);
    } else {
        site->misses += site->misses < SAMPLING;
        return;
    }
    phase.has_paid |= pays;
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
    free(phase.links);
    phase.links = NULL;
    phase.link_room = 0;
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
    phase.credit = has_shrunk || trial_paid ? CREDIT : phase.credit;
    bool goes_on = phase.wants_trial || trial_paid || (has_shrunk && lacks_space());
    goes_on &= workspace->is_full && phase.repeats < MOST_REPEATS;
    phase.wants_trial &= goes_on;
    phase.repeats = goes_on ? phase.repeats + 1 : 0;
    return goes_on;
}

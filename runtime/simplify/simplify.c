/* Decides what is done with each thunk that a collector offers. */
#include "runtime/simplify/safe.h"

#include <string.h>

AnfSimplifier anf_simplifiers[ANF_SIMPLIFIER_COUNT] = {
    [ANF_SIMPLIFY_INDIRECTIONS] = {"indirections", true, 0},
    [ANF_SIMPLIFY_SELECTORS] = {"selectors", true, 0},
    [ANF_SIMPLIFY_CHEAP] = {"cheap", true, 0},
    [ANF_SIMPLIFY_STEPPING] = {"stepping", true, 0},
    [ANF_SIMPLIFY_CHAINS] = {"chains", true, 0},
    [ANF_SIMPLIFY_CACHED] = {"cached", true, 0},
};

AnfWorkspace *anf_simplifying;

/* Most thunks that survive one minor collection are forced soon after, and faster than here. So in
   each a site gets only so many attempts that do not go down a chain; a full one tries them all. */
enum { SITE_BUCKETS = 256, MOST_SHALLOW = 128, SHORTEST_CHAIN = 6 };

static struct {
    AnfWorkspace *workspace;
    const AnfValue *first_scratch;
    bool has_safe_phase;
    uint8_t shallow[SITE_BUCKETS];
} collection;

bool anf_simplify_begin(AnfWorkspace *workspace) {
    collection.workspace = workspace;
    collection.first_scratch = workspace->scratch;
    collection.has_safe_phase = anf_safe_begin(workspace);
    memset(collection.shallow, 0, sizeof collection.shallow);
    return collection.has_safe_phase;
}

static void offer_cheap(AnfValue thunk, uint32_t routine) {
    AnfWorkspace *workspace = collection.workspace;
    uint8_t *shallow = &collection.shallow[routine % SITE_BUCKETS];
    if (*shallow < MOST_SHALLOW) {
        size_t reach = workspace->fuel ? workspace->fuel : SIZE_MAX;
        AnfAttempt attempt = {.workspace = workspace, .reach = reach, .fresh = workspace->scratch};
        bool is_deep = anf_attempt(&attempt, thunk) && reach - attempt.reach >= SHORTEST_CHAIN;
        *shallow = is_deep || workspace->is_full ? 0 : *shallow + 1;
    }
}

void anf_simplify(AnfValue thunk) {
    const AnfInfo *info = anf_thunk_info(thunk);
    bool is_new = thunk >= (AnfValue)collection.first_scratch &&
                  thunk < (AnfValue)collection.workspace->scratch;
    /* A new thunk is run only if that surely ends: it could be the rest of an endless stream. */
    bool may_run = info->routine && (!is_new || anf_is_surely_cheap(info));
    if (may_run && collection.has_safe_phase && !is_new) {
        anf_safe_offer(thunk);
    } else if (may_run && info->flags & ANF_CHEAP) {
        offer_cheap(thunk, info->routine);
    }
    if (anf_thunk_info(thunk) == info) {
        anf_thunk_words(thunk)[0] |= ANF_TRIED;
    }
}

bool anf_simplify_end(size_t live_words) {
    anf_interpreter_rest();
    return anf_safe_end(live_words);
}

/* Decides what is done with each thunk that a collector offers. */
#include "runtime/simplify/safe.h"

AnfSimplifier anf_simplifiers[ANF_SIMPLIFIER_COUNT] = {
    [ANF_SIMPLIFY_INDIRECTIONS] = {"indirections", true, 0},
    [ANF_SIMPLIFY_SELECTORS] = {"selectors", true, 0},
    [ANF_SIMPLIFY_CHEAP] = {"cheap", true, 0},
    [ANF_SIMPLIFY_STEPPING] = {"stepping", true, 0},
    [ANF_SIMPLIFY_CHAINS] = {"chains", true, 0},
    [ANF_SIMPLIFY_CACHED] = {"cached", true, 0},
};

AnfWorkspace *anf_simplifying;

static struct {
    AnfWorkspace *workspace;
    const AnfValue *first_scratch;
    bool has_safe_phase;
} collection;

bool anf_simplify_begin(AnfWorkspace *workspace) {
    collection.workspace = workspace;
    collection.first_scratch = workspace->scratch;
    collection.has_safe_phase = anf_safe_begin(workspace);
    return collection.has_safe_phase;
}

void anf_simplify(AnfValue thunk, ANF_UNUSED AnfState state) {
    AnfWorkspace *workspace = collection.workspace;
    const AnfInfo *info = anf_thunk_info(thunk);
    bool is_new =
        thunk >= (AnfValue)collection.first_scratch && thunk < (AnfValue)workspace->scratch;
    bool is_cheap = info->flags & ANF_CHEAP;
    if (!info->routine) {
        /* It has no bytecode. */
    } else if (collection.has_safe_phase && !is_new) {
        (is_cheap ? anf_safe_offer_cheap : anf_safe_offer)(thunk);
    } else if (is_cheap &&
               !(is_new && anf_program->bytecode->routines[info->routine].calls_closures)) {
        /* A new thunk is run only if that surely ends: it could be the rest of a stream. */
        AnfAttempt attempt = {.workspace = workspace,
                              .reach = workspace->fuel ? workspace->fuel : SIZE_MAX,
                              .fresh = workspace->scratch};
        anf_attempt(&attempt, thunk);
    }
    if (anf_thunk_info(thunk) == info) {
        anf_thunk_words(thunk)[0] |= ANF_TRIED;
    }
}

bool anf_simplify_end(size_t live_words) {
    anf_interpreter_rest();
    return anf_safe_end(live_words);
}

#include "runtime/simplify/simplify.h"

AnfSimplifier anf_simplifiers[ANF_SIMPLIFIER_COUNT] = {
    [ANF_SIMPLIFY_INDIRECTIONS] = {"indirections", true, 0},
    [ANF_SIMPLIFY_SELECTORS] = {"selectors", true, 0},
    [ANF_SIMPLIFY_CHEAP] = {"cheap", true, 0},
    [ANF_SIMPLIFY_STEPPING] = {"stepping", true, 0},
    [ANF_SIMPLIFY_CHAINS] = {"chains", true, 0},
    [ANF_SIMPLIFY_CACHED] = {"cached", true, 0},
};

bool anf_simplify_begin(ANF_UNUSED AnfWorkspace *workspace) {
    return false;
}

void anf_simplify(AnfValue thunk, ANF_UNUSED AnfState state) {
    anf_thunk_words(thunk)[0] |= ANF_TRIED;
}

bool anf_simplify_end(ANF_UNUSED size_t live_words) {
    return false;
}

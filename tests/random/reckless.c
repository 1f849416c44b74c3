/* The runtime runs costly thunks and drops cached values only in heaps far larger than a random
   program's. Linked in with --wrap, and with $RECKLESS set, this does both at nearly every chance,
   and stops each attempt at an arbitrary point. The output must still be the same. */
#include "runtime/gc/baker.h"
#include "runtime/gc/trace.h"
#include "runtime/simplify/interpreter.h"

#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
#define WRAP(name) __typeof__(name) __real_##name, __wrap_##name
WRAP(anf_trace);
WRAP(anf_cycle_begin);
WRAP(anf_simplify_begin);
WRAP(anf_simplify);

enum { LONGEST_REACH = 40, ATTEMPTS_IN_A_COLLECTION = 30, MOST_DROPPED = 2000 };

static AnfWorkspace *workspace;
static const AnfValue *first_scratch;
static unsigned attempts_left;

static unsigned random_below(unsigned limit) {
    static uint64_t state;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(state >> 33) % limit;
}

static bool dares(void) {
    return getenv("RECKLESS") && random_below(3);
}

/* Cached values that rest on each other would take exponential time if all were always dropped. */
static bool dares_to_drop(void) {
    return anf_simplifiers[ANF_SIMPLIFY_CACHED].count < MOST_DROPPED && dares();
}

AnfOutcome __wrap_anf_trace(AnfValue *sp, AnfPlan *plan) {
    plan->drops_cached |= plan->workspace.is_full && dares_to_drop() && dares();
    return __real_anf_trace(sp, plan);
}

void __wrap_anf_cycle_begin(AnfValue *sp, AnfCopies *copies, const AnfWorkspace *space,
                            bool drops_cached) {
    __real_anf_cycle_begin(sp, copies, space, drops_cached || dares_to_drop());
}

/* The incremental collector, which sets the fuel, never runs costly thunks. */
bool __wrap_anf_simplify_begin(AnfWorkspace *space) {
    workspace = space;
    first_scratch = space->scratch;
    attempts_left = !space->fuel && anf_program->bytecode && dares() ? ATTEMPTS_IN_A_COLLECTION : 0;
    return __real_anf_simplify_begin(space) || attempts_left;
}

void __wrap_anf_simplify(AnfValue thunk) {
    bool is_new = thunk >= (AnfValue)first_scratch && thunk < (AnfValue)workspace->scratch;
    if (!attempts_left || is_new || !anf_thunk_info(thunk)->routine || random_below(2)) {
        __real_anf_simplify(thunk);
        return;
    }
    attempts_left--;
    AnfAttempt attempt = {.workspace = workspace,
                          .runs_loops = true,
                          .reach = random_below(1 + random_below(LONGEST_REACH)),
                          .fresh = workspace->scratch};
    anf_attempt(&attempt, thunk);
    anf_simplifiers[ANF_SIMPLIFY_STEPPING].count += attempt.steps_kept;
    anf_simplifiers[ANF_SIMPLIFY_CHAINS].count += attempt.thunks_evaluated;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

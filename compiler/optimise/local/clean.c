/* Runs the local passes until they find no more. Each makes work for the others. */
#include "analysis/calls.h"
#include "compiler/optimise/passes.h"

/* Later rounds find next to nothing. */
enum { MOST_ROUNDS = 6 };

bool clean_function(Program *program, const Options *options, Function *function,
                    const Mentions *mentions) {
    const bool *off = options->disabled;
    uint32_t round = 0;
    for (bool changed = true; changed && round < MOST_ROUNDS; round += changed) {
        changed = !off[TECHNIQUE_REDUCE] &&
                  reduce_function(program, function, off[TECHNIQUE_SPECULATE] ? NULL : mentions);
        changed |= !off[TECHNIQUE_DEAD_CODE] && drop_dead_code(program, function);
        changed |= !off[TECHNIQUE_THREAD] && merge_blocks(program, function);
        changed |= !off[TECHNIQUE_THREAD] && thread_jumps(program, function);
        changed |= !off[TECHNIQUE_UNPACK] && unpack_joins(program, function);
        changed |= !off[TECHNIQUE_UNSUSPEND] && unsuspend_thunks(program, function);
    }
    return round > 0;
}

void clean_program(Program *program, const Options *options) {
    Arena scratch = {0};
    const uint32_t *callees_first = call_graph(&scratch, program, FOLLOW_MENTIONS).groups.members;
    const Mentions *mentions = program_mentions(&scratch, program);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        clean_function(program, options, program->functions.items[callees_first[i]], mentions);
    }
    arena_free(&scratch);
    program_prune(program);
}

/* The passes that make a program faster, as docs/optimiser.md describes them. Each takes a tidy
   function or program, leaves it tidy, and says whether it changed anything. A pass over the whole
   program also leaves it pruned. */
#ifndef OPTIMISE_PASSES_H
#define OPTIMISE_PASSES_H

#include "compiler/optimise/copy.h"

/* Thunks are computed ahead of need only if `census` is given. It may be out of date. */
bool reduce_function(Program *program, Function *function, const Mentions *census);
bool drop_dead_code(Program *program, Function *function);
bool merge_blocks(Program *program, Function *function);
bool thread_jumps(Program *program, Function *function);
bool unsuspend_thunks(Program *program, Function *function);
bool unpack_joins(Program *program, Function *function);

/* Runs the passes above on a function. */
typedef struct {
    void (*clean)(const void *context, Function *function);
    const void *context;
} Cleaner;

bool fuse_sources(Program *program, Cleaner cleaner);
bool inline_calls(Program *program);
bool hoist_base_cases(Program *program);
bool double_recursions(Program *program);
bool drop_arguments(Program *program);
bool make_workers(Program *program);
bool unpack_arguments(Program *program);
bool unpack_results(Program *program);

bool program_uses_cached(const Program *program);
/* Flags the variables that may hold a cached thunk although their type does not say so. */
void flag_cached_variables(Program *program);

#endif

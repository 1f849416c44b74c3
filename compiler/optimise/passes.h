/* The passes that make a program faster, as docs/optimiser.md describes them. Each takes a tidy
   function or program, leaves it tidy, and says whether it changed anything. A pass over the whole
   program also leaves it pruned. */
#ifndef OPTIMISE_PASSES_H
#define OPTIMISE_PASSES_H

#include "compiler/optimise/copy.h"
#include "compiler/options.h"

/* Thunks are computed ahead of need only if `mentioned` is given. It may be out of date. */
bool reduce_function(Program *program, Function *function, const Mentions *mentioned);
bool drop_dead_code(Program *program, Function *function);
bool merge_blocks(Program *program, Function *function);
bool thread_jumps(Program *program, Function *function);
bool unsuspend_thunks(Program *program, Function *function);
bool unpack_joins(Program *program, Function *function);

/* These run the passes above. */
bool clean_function(Program *program, const Options *options, Function *function,
                    const Mentions *mentions);
void clean_program(Program *program, const Options *options);

/* The specialiser's policies. */
bool specialise_for_callers(Program *program, const Options *options);
bool specialise_for_values(Program *program, const Options *options);
bool specialise_for_counts(Program *program, const Options *options);
bool specialise_for_floats(Program *program, const Options *options);
bool fuse_sources(Program *program, const Options *options);

/* It must come before every other pass. */
void expand_curried_calls(Program *program);
bool straighten_reports(Program *program, const Options *options);
bool inline_calls(Program *program);
bool hoist_base_cases(Program *program);
bool double_recursions(Program *program);
bool accumulate_results(Program *program);
bool drop_arguments(Program *program);
bool make_workers(Program *program);
bool unpack_arguments(Program *program);
bool unpack_results(Program *program);

/* Flags the variables that may hold a cached thunk although their type does not say so. */
void flag_cached_variables(Program *program);

#endif

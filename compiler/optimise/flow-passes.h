/* The passes that follow values through the whole program, and those that settle where its code
   and allocations stand. Each takes a tidy program, and leaves it tidy and pruned. They are
   described in docs/flow.md. */
#ifndef OPTIMISE_FLOW_PASSES_H
#define OPTIMISE_FLOW_PASSES_H

#include "compiler/anf/anf.h"

void clone_prelude(Program *program);
void specialise_closures(Program *program);
void unroll_producers(Program *program);
void infer_types(Program *program);
/* Reads the types that infer_types wrote. */
void unbox_floats(Program *program);
void sink_allocations(Program *program);
/* No pass that evaluates thunks early, or sinks them, may follow this one. */
void suspend_waiting_calls(Program *program);
void split_functions(Program *program);
/* For -fno-trim. No pass that drops dead code may follow this one. */
void keep_variables_in_scope(Program *program);

#endif

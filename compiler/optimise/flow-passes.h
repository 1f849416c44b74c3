/* The passes that follow values through the whole program, and those that settle where its code
   and allocations stand. Each takes a tidy program, and leaves it tidy and pruned. They are
   described in docs/flow.md. */
#ifndef OPTIMISE_FLOW_PASSES_H
#define OPTIMISE_FLOW_PASSES_H

#include "form/anf.h"

bool drop_useless_values(Program *program);
void infer_types(Program *program);
/* Reads the types that infer_types wrote. */
void unbox_numbers(Program *program);
void sink_allocations(Program *program);
/* It must come before infer_types. True if it put helpers in line. */
bool suspend_waiting_calls(Program *program);
void forget_proofs(Program *program);
void split_functions(Program *program);
/* For -fno-trim. No pass that drops dead code may follow this one. */
void keep_variables_in_scope(Program *program);

#endif

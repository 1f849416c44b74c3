/* Whole-program flow analysis: what each variable may hold, and which closures each application
   may call. The result describes the program as it was when it was analysed. */
#ifndef ANALYSIS_FLOW_H
#define ANALYSIS_FLOW_H

#include "compiler/anf/anf.h"

typedef struct Flow Flow;

/* Equal sets are the same pointer, and their ids are dense, so that work can be shared. */
typedef struct {
    uint32_t id, count;
    Function *const *functions;
} Targets;

Flow *flow_analyse(Arena *arena, const Program *program);

/* The functions of all the closures that the atom may evaluate to. Never NULL. */
const Targets *flow_targets(Flow *flow, const Function *function, Atom atom);

Type flow_type(const Flow *flow, const Function *function, Atom atom);

#endif

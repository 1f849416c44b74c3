/* Which values the program can ever read. A value is useful if running code inspects it, or if it
   flows to a useful place. A function runs if running code calls it, or if its thunk is useful. So
   a field of an allocation site is useful only if some selection of it has a useful result. The
   work is linear in the flow graph, and there is no budget. */
#ifndef FLOW_USEFUL_H
#define FLOW_USEFUL_H

#include "analysis/flow/flow.h"

typedef struct {
    const bool *nodes; /* by FlowNode: whether it is useful */
    const bool *runs;  /* by function */
} Usefulness;

Usefulness useful_find(Arena *arena, const Program *program, const Flow *flow);

#endif

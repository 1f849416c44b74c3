/* Which calls the collector can advance while they wait: see "Stepping" in docs/space.md. */
#ifndef OPTIMISE_CONSUMERS_H
#define OPTIMISE_CONSUMERS_H

#include "analysis/calls.h"

typedef struct {
    bool may_run_long; /* it is recursive, or may run something that is */
    bool takes_cdr;    /* itself, or through a small helper */
    /* It walks down a list by tail-calling itself, or it tail-calls a function that does. */
    bool consumes;
} Consumer;

/* One for each function. The graph follows mentions. */
const Consumer *find_consumers(Arena *arena, const Program *program, const CallGraph *graph);

#endif

/* Which functions mention which, and the recursive groups that they form. */
#ifndef ANALYSIS_CALLS_H
#define ANALYSIS_CALLS_H

#include "form/anf.h"
#include "support/components.h"

typedef enum {
    FOLLOW_CALLS, /* direct calls only */
    FOLLOW_CALLS_AND_THUNKS,
    FOLLOW_MENTIONS, /* also closures and top-level values */
} Follow;

/* The nodes are the indices of functions. An edge is listed once for each mention. */
typedef struct {
    Indices *edges;
    Components groups; /* callees first */
} CallGraph;

CallGraph call_graph(Arena *arena, const Program *program, Follow follow);

static inline bool call_graph_is_recursive(const CallGraph *graph, const Function *function) {
    return graph->groups.is_cyclic[graph->groups.of[function->index]];
}

#endif

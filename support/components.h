/* The strongly connected components of a graph, by Tarjan's algorithm without recursion. */
#ifndef SUPPORT_COMPONENTS_H
#define SUPPORT_COMPONENTS_H

#include "support/vec.h"

#include <stdbool.h>

/* Components are numbered so that each comes after every other that it has an edge to. */
typedef struct {
    uint32_t count;
    uint32_t *of;      /* each node's component */
    uint32_t *members; /* the nodes, grouped by component */
    uint32_t *start;   /* where each component starts in `members`, and where the last one ends */
    bool *is_cyclic;   /* whether each component has an edge inside it */
} Components;

/* `edges[n]` lists the successors of node n. */
Components components_find(Arena *arena, const Indices *edges, uint32_t node_count);

#endif

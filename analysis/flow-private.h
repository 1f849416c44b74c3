/* What flow.c finds, for flow-query.c to read. */
#ifndef ANALYSIS_FLOW_PRIVATE_H
#define ANALYSIS_FLOW_PRIVATE_H

#include "analysis/flow-graph.h"
#include "analysis/flow.h"

typedef struct {
    FlowNode variables, results; /* the first of each run of nodes */
    FlowSite closure;            /* 0 until a closure of it is made */
    bool *is_reached;            /* by block */
} FunctionFlow;

/* A statement whose result depends on its operands' types, or else the block's exit. */
typedef struct {
    const Function *function;
    const Block *block;
    const Statement *statement;
} FlowPlace;

struct Flow {
    Arena *arena;
    const Program *program;
    FlowGraph graph;
    FunctionFlow *functions;
    FlowNode *constant_nodes;
    FlowSite *constant_sites;
    FlowNode data, raised, exception;
    VEC(FlowPlace) watchers, pending_blocks;
    Map targets_by_sites, targets_by_functions;
};

#endif

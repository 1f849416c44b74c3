/* What flow.c finds, for flow-query.c to read. */
#ifndef FLOW_FLOW_PRIVATE_H
#define FLOW_FLOW_PRIVATE_H

#include "analysis/flow/flow-graph.h"
#include "analysis/flow/flow.h"
#include "analysis/form.h"
#include "runtime/abi/anfrt-layout.h"

/* Labels beyond the path symbols. The arguments from the last position on share one. */
enum { LAST_POSITION = 8, LABEL_ARGUMENT = 1 << 30, LABEL_ARGUMENT_LIST = LABEL_ARGUMENT - 1 };

static inline uint32_t argument_label(uint32_t position) {
    return LABEL_ARGUMENT + (position < LAST_POSITION ? position : LAST_POSITION);
}

/* What a closure returns to an application of that many arguments, so that none gets the results of
   closures that it cannot call. ANF_FIELD_RESULT has them for any number. */
static inline uint32_t result_label(uint32_t count) {
    return argument_label(count) + LAST_POSITION + 1;
}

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

/* A curried application of `count` arguments. */
typedef struct {
    const Statement *statement;
    uint32_t count;
    FlowNode result;
    FlowNode *stages;       /* by the number of arguments taken */
    Signatures *signatures; /* by stage: those that have been seen there */
} Curried;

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
    VEC(Curried) curried;
    Map curried_places;
    uint32_t largest_signature;
};

/* flow-curried.c */
void flow_add_curried(Flow *flow, const Statement *statement, const FlowNode *operands,
                      FlowNode result);
/* True if it added constraints. */
bool flow_reconsider_curried(Flow *flow);

#endif

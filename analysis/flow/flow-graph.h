/* The constraint graph behind the flow analysis. It knows nothing of programs. */
#ifndef FLOW_FLOW_GRAPH_H
#define FLOW_FLOW_GRAPH_H

#include "form/anf.h"

/* A node is a place that holds values. A site stands for all the cells or closures that one or
   more statements make, and has a node for each of their fields. Number 0 is neither. */
typedef uint32_t FlowNode;
typedef uint32_t FlowSite;

enum { FLOW_MOST_SITES = 12 };

typedef struct {
    Type type, allowed;
    Type sent_type;
    uint8_t site_count, sent_count;
    bool is_queued, is_saturated;
    FlowSite *sites;
    uint32_t first_edge;
} FlowNodeInfo;

/* A set of the signatures of closures. All those from LARGE_SIGNATURE on count as one. */
typedef uint64_t Signatures;
enum { LARGE_SIGNATURE = 63 };

static inline Signatures signature_set(uint32_t signature) {
    return (Signatures)1 << (signature < LARGE_SIGNATURE ? signature : LARGE_SIGNATURE);
}

typedef struct {
    FlowSite merged_into; /* itself if it stands alone */
    const Shape *record;
    bool has_many_records;
    Signatures signatures;
    Indices closures; /* the indices of their functions */
    Indices fields;   /* the labels that have a node */
} FlowSiteInfo;

typedef enum { EDGE_COPY, EDGE_LOAD, EDGE_STORE, EDGE_WATCH } EdgeKind;

/* A load or store adds a copy for each site that it finds. Edge 0 ends each node's list. */
typedef struct {
    EdgeKind kind;
    uint32_t other; /* a node or a watcher */
    uint32_t label, next;
} FlowEdge;

typedef struct {
    Arena *arena;
    VEC(FlowNodeInfo) nodes;
    VEC(FlowSiteInfo) sites;
    VEC(FlowEdge) edges;
    Map fields;
    Indices changed, merges;
    Indices woken; /* the watchers of nodes whose type has grown, for the client to take */
} FlowGraph;

void flow_graph_start(FlowGraph *graph, Arena *arena);

/* A node that only ever holds the allowed kinds. */
FlowNode flow_graph_node(FlowGraph *graph, Type allowed);
FlowSite flow_graph_site(FlowGraph *graph);
/* The site that now stands for `site`. */
FlowSite flow_graph_find(const FlowGraph *graph, FlowSite site);
FlowNode flow_graph_field(FlowGraph *graph, FlowSite site, uint32_t label);
/* The same, but 0 if nothing has mentioned that field. */
FlowNode flow_graph_known_field(const FlowGraph *graph, FlowSite site, uint32_t label);
void flow_graph_note_record(FlowGraph *graph, FlowSite site, const Shape *shape);

/* `site` may be 0. */
void flow_graph_add(FlowGraph *graph, FlowNode node, Type type, FlowSite site);
void flow_graph_copy(FlowGraph *graph, FlowNode from, FlowNode to);
void flow_graph_load(FlowGraph *graph, FlowNode holder, uint32_t label, FlowNode to);
void flow_graph_store(FlowGraph *graph, FlowNode holder, uint32_t label, FlowNode from);
void flow_graph_watch(FlowGraph *graph, FlowNode node, uint32_t watcher);

/* Propagates until nothing changes. */
void flow_graph_solve(FlowGraph *graph);

#endif

/* Recursive data is a cycle in the graph of sites, whose edges are their fields. */
#include "analysis/flow/streams.h"

#include "analysis/flow/flow-private.h"
#include "runtime/abi/anfrt-layout.h"
#include "support/components.h"

struct Streams {
    const Flow *flow;
    Components components; /* of the sites */
    bool *holds_stream;    /* by component */
    bool *recurs;          /* by path symbol */
};

/* What a site's cells hold under that label. A closure's arguments and result are not held. */
static const FlowNodeInfo *held_under(const Flow *flow, FlowSite site, uint32_t label) {
    bool is_held = label < flow->program->field_count && label != ANF_FIELD_RESULT;
    return &flow->graph.nodes
                .items[is_held ? flow_graph_known_field(&flow->graph, site, label) : 0];
}

static Components find_cycles(Arena *arena, const Flow *flow) {
    const FlowGraph *graph = &flow->graph;
    Indices *edges = arena_array(arena, Indices, graph->sites.count);
    for (FlowSite site = 0; site < graph->sites.count; site++) {
        vec_each (label, &graph->sites.items[site].fields) {
            const FlowNodeInfo *field = held_under(flow, site, *label);
            for (uint32_t i = 0; i < field->site_count; i++) {
                vec_push(arena, &edges[site], flow_graph_find(graph, field->sites[i]));
            }
        }
    }
    return components_find(arena, edges, graph->sites.count);
}

static uint32_t component_of(const Streams *streams, FlowSite site) {
    return streams->components.of[flow_graph_find(&streams->flow->graph, site)];
}

static void read_site(Streams *streams, FlowSite site) {
    uint32_t own = streams->components.of[site];
    vec_each (label, &streams->flow->graph.sites.items[site].fields) {
        const FlowNodeInfo *field = held_under(streams->flow, site, *label);
        for (uint32_t i = 0; i < field->site_count; i++) {
            uint32_t other = component_of(streams, field->sites[i]);
            streams->recurs[*label] |= other == own;
            streams->holds_stream[own] |=
                other == own ? (field->type & TYPE_THUNK) != 0
                             : !(field->type & TYPE_CACHED) && streams->holds_stream[other];
        }
    }
}

const Streams *streams_find(Arena *arena, const Flow *flow) {
    Streams *streams = arena_new(arena, Streams);
    streams->flow = flow;
    streams->components = find_cycles(arena, flow);
    streams->holds_stream = arena_array(arena, bool, streams->components.count);
    streams->recurs = arena_array(arena, bool, flow->program->field_count);
    for (uint32_t i = 0; i < flow->graph.sites.count; i++) {
        read_site(streams, streams->components.members[i]);
    }
    return streams;
}

bool field_recurs(const Streams *streams, const Shape *shape, uint32_t field) {
    return streams->recurs[shape->first_field + field];
}

bool may_hold_stream(const Streams *streams, const Function *function, Atom atom) {
    const Flow *flow = streams->flow;
    FlowNode at = atom_is_variable(atom) ? flow->functions[function->index].variables + atom : 0;
    const FlowNodeInfo *node = &flow->graph.nodes.items[at];
    for (uint32_t i = 0; !(node->type & TYPE_CACHED) && i < node->site_count; i++) {
        if (streams->holds_stream[component_of(streams, node->sites[i])]) {
            return true;
        }
    }
    return false;
}

/* Solves inclusion constraints in near-linear time. Kinds and sites flow along directed edges, as
   in Andersen's analysis, but a node holds only a few sites. When one more arrives they are all
   merged, as in Steensgaard's, and so is each that arrives later. A node therefore changes a
   bounded number of times, and precision is lost only where many sites really meet. */
#include "analysis/flow/flow-graph.h"

void flow_graph_start(FlowGraph *graph, Arena *arena) {
    *graph = (FlowGraph){.arena = arena};
    flow_graph_node(graph, TYPE_NOTHING);
    flow_graph_site(graph);
    vec_push(arena, &graph->edges, (FlowEdge){0});
}

FlowNode flow_graph_node(FlowGraph *graph, Type allowed) {
    vec_push(graph->arena, &graph->nodes, (FlowNodeInfo){.allowed = allowed});
    return graph->nodes.count - 1;
}

FlowSite flow_graph_site(FlowGraph *graph) {
    vec_push(graph->arena, &graph->sites, (FlowSiteInfo){.merged_into = graph->sites.count});
    return graph->sites.count - 1;
}

FlowSite flow_graph_find(const FlowGraph *graph, FlowSite site) {
    FlowSiteInfo *sites = graph->sites.items;
    while (sites[site].merged_into != site) {
        sites[site].merged_into = sites[sites[site].merged_into].merged_into;
        site = sites[site].merged_into;
    }
    return site;
}

FlowNode flow_graph_field(FlowGraph *graph, FlowSite site, uint32_t label) {
    uint32_t key[] = {flow_graph_find(graph, site), label};
    bool added;
    MapValue *node = map_insert(graph->arena, &graph->fields, key, sizeof key, &added);
    if (added) {
        node->number = flow_graph_node(graph, TYPE_LAZY | TYPE_CACHED);
        vec_push(graph->arena, &graph->sites.items[key[0]].fields, label);
    }
    return (FlowNode)node->number;
}

FlowNode flow_graph_known_field(const FlowGraph *graph, FlowSite site, uint32_t label) {
    uint32_t key[] = {flow_graph_find(graph, site), label};
    const MapValue *node = map_find(&graph->fields, key, sizeof key);
    return node ? (FlowNode)node->number : 0;
}

void flow_graph_note_record(FlowGraph *graph, FlowSite site, const Shape *shape) {
    FlowSiteInfo *info = &graph->sites.items[flow_graph_find(graph, site)];
    info->has_many_records |= info->record && info->record != shape;
    info->record = shape;
}

static void merge_later(FlowGraph *graph, FlowSite first, FlowSite second) {
    vec_push(graph->arena, &graph->merges, first);
    vec_push(graph->arena, &graph->merges, second);
}

/* True if the node has one more site than before. */
static bool add_site(FlowGraph *graph, FlowNodeInfo *node, FlowSite site) {
    site = flow_graph_find(graph, site);
    for (uint32_t i = 0; i < node->site_count; i++) {
        if (flow_graph_find(graph, node->sites[i]) == site) {
            return false;
        }
    }
    if (node->site_count == FLOW_MOST_SITES) {
        for (uint32_t i = 1; !node->is_saturated && i < node->site_count; i++) {
            merge_later(graph, node->sites[0], node->sites[i]);
        }
        node->is_saturated = true;
        merge_later(graph, node->sites[0], site);
        return false;
    }
    if (!node->sites) {
        node->sites = arena_array(graph->arena, FlowSite, FLOW_MOST_SITES);
    }
    node->sites[node->site_count++] = site;
    return true;
}

void flow_graph_add(FlowGraph *graph, FlowNode node, Type type, FlowSite site) {
    FlowNodeInfo *info = &graph->nodes.items[node];
    bool grew = !type_within(type & info->allowed, info->type);
    info->type |= type & info->allowed;
    if (site && info->allowed & TYPE_COMPOUND) {
        grew |= add_site(graph, info, site);
    }
    if (grew && !info->is_queued) {
        info->is_queued = true;
        vec_push(graph->arena, &graph->changed, node);
    }
}

static const FlowNodeInfo *link_edge(FlowGraph *graph, FlowNode from, FlowEdge edge) {
    FlowNodeInfo *node = &graph->nodes.items[from];
    edge.next = node->first_edge;
    node->first_edge = graph->edges.count;
    vec_push(graph->arena, &graph->edges, edge);
    return node;
}

static void add_all(FlowGraph *graph, FlowNode to, Type type, const FlowSite *sites,
                    uint32_t count) {
    flow_graph_add(graph, to, type, 0);
    for (uint32_t i = 0; i < count; i++) {
        flow_graph_add(graph, to, TYPE_NOTHING, sites[i]);
    }
}

void flow_graph_copy(FlowGraph *graph, FlowNode from, FlowNode to) {
    const FlowNodeInfo *node = link_edge(graph, from, (FlowEdge){.kind = EDGE_COPY, .other = to});
    add_all(graph, to, node->sent_type, node->sites, node->sent_count);
}

/* Sends a type, which may be empty, and some sites along one edge. */
static void send(FlowGraph *graph, FlowEdge edge, Type type, const FlowSite *sites,
                 uint32_t count) {
    if (edge.kind == EDGE_COPY) {
        add_all(graph, edge.other, type, sites, count);
    } else if (edge.kind == EDGE_WATCH && type) {
        vec_push(graph->arena, &graph->woken, edge.other);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (edge.kind == EDGE_LOAD) {
            flow_graph_copy(graph, flow_graph_field(graph, sites[i], edge.label), edge.other);
        } else if (edge.kind == EDGE_STORE) {
            flow_graph_copy(graph, edge.other, flow_graph_field(graph, sites[i], edge.label));
        }
    }
}

static void add_edge(FlowGraph *graph, FlowNode from, FlowEdge edge) {
    const FlowNodeInfo *node = link_edge(graph, from, edge);
    send(graph, edge, node->sent_type, node->sites, node->sent_count);
}

void flow_graph_load(FlowGraph *graph, FlowNode holder, uint32_t label, FlowNode to) {
    add_edge(graph, holder, (FlowEdge){.kind = EDGE_LOAD, .other = to, .label = label});
}

void flow_graph_store(FlowGraph *graph, FlowNode holder, uint32_t label, FlowNode from) {
    add_edge(graph, holder, (FlowEdge){.kind = EDGE_STORE, .other = from, .label = label});
}

void flow_graph_watch(FlowGraph *graph, FlowNode node, uint32_t watcher) {
    add_edge(graph, node, (FlowEdge){.kind = EDGE_WATCH, .other = watcher});
}

static void propagate(FlowGraph *graph, FlowNode from) {
    FlowNodeInfo *node = &graph->nodes.items[from];
    Type type = node->type & ~node->sent_type;
    uint32_t count = (uint32_t)node->site_count - node->sent_count;
    const FlowSite *sites = count ? node->sites + node->sent_count : NULL;
    node->sent_type = node->type;
    node->sent_count = node->site_count;
    node->is_queued = false;
    for (uint32_t at = node->first_edge; at; at = graph->edges.items[at].next) {
        send(graph, graph->edges.items[at], type, sites, count);
    }
}

static uint32_t site_size(const FlowGraph *graph, FlowSite site) {
    return graph->sites.items[site].fields.count + graph->sites.items[site].closures.count;
}

static void merge(FlowGraph *graph, FlowSite first, FlowSite second) {
    bool first_is_larger = site_size(graph, first) >= site_size(graph, second);
    FlowSite kept = first_is_larger ? first : second;
    FlowSite gone = first_is_larger ? second : first;
    const FlowSiteInfo *info = &graph->sites.items[gone];
    vec_each (label, &info->fields) {
        FlowNode old = flow_graph_field(graph, gone, *label);
        FlowNode shared = flow_graph_field(graph, kept, *label);
        flow_graph_copy(graph, old, shared);
        flow_graph_copy(graph, shared, old);
    }
    vec_each (function, &info->closures) {
        vec_push(graph->arena, &graph->sites.items[kept].closures, *function);
    }
    graph->sites.items[kept].signatures |= info->signatures;
    if (info->record) {
        flow_graph_note_record(graph, kept, info->record);
        graph->sites.items[kept].has_many_records |= info->has_many_records;
    }
    graph->sites.items[gone].merged_into = kept;
}

void flow_graph_solve(FlowGraph *graph) {
    while (graph->merges.count || graph->changed.count) {
        if (graph->merges.count) {
            FlowSite first = flow_graph_find(graph, vec_pop(&graph->merges));
            FlowSite second = flow_graph_find(graph, vec_pop(&graph->merges));
            if (first != second) {
                merge(graph, first, second);
            }
        } else {
            propagate(graph, vec_pop(&graph->changed));
        }
    }
}

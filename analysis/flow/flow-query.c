/* Answers questions from a solved flow graph. */
#include "analysis/flow/flow-private.h"

#include <stdlib.h>

static const FlowNodeInfo *node_of(const Flow *flow, const Function *function, Variable variable) {
    return &flow->graph.nodes.items[flow_node(flow, function, variable)];
}

static const FlowSiteInfo *site_of(const Flow *flow, const FlowNodeInfo *node, uint32_t index) {
    return &flow->graph.sites.items[flow_graph_find(&flow->graph, node->sites[index])];
}

bool flow_reaches(const Flow *flow, const Function *function, uint32_t block) {
    return flow->functions[function->index].is_reached[block];
}

Type flow_type(const Flow *flow, const Function *function, Atom atom) {
    if (!atom_is_variable(atom)) {
        return atom_type(flow->program, function, atom);
    }
    const FlowNodeInfo *node = node_of(flow, function, atom);
    return type_is_raw(node->allowed) ? node->allowed : node->type;
}

const Shape *flow_record_shape(const Flow *flow, const Function *function, Atom atom) {
    if (!(flow_type(flow, function, atom) & TYPE_RECORD)) {
        return NULL;
    }
    if (!atom_is_variable(atom)) {
        return atom_constant(flow->program, atom)->shape;
    }
    const FlowNodeInfo *node = node_of(flow, function, atom);
    const Shape *shape = NULL;
    for (uint32_t i = 0; i < node->site_count; i++) {
        const FlowSiteInfo *site = site_of(flow, node, i);
        if (site->has_many_records || (shape && site->record && site->record != shape)) {
            return NULL;
        }
        shape = site->record ? site->record : shape;
    }
    return shape;
}

static int compare_indices(const void *first, const void *second) {
    uint32_t a = *(const uint32_t *)first;
    uint32_t b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

/* The distinct sites of the closures that a variable may hold, in order. Gives their number. */
static uint32_t closure_sites(const Flow *flow, const FlowNodeInfo *node, FlowSite *sites) {
    uint32_t count = 0;
    for (uint32_t i = 0; node->type & TYPE_CLOSURE && i < node->site_count; i++) {
        const FlowSiteInfo *site = site_of(flow, node, i);
        uint32_t seen = 0;
        while (seen < count && sites[seen] != site->merged_into) {
            seen++;
        }
        if (seen == count && site->closures.count) {
            sites[count++] = site->merged_into;
        }
    }
    qsort(sites, count, sizeof *sites, compare_indices);
    return count;
}

Function *flow_only_target(const Flow *flow, const Function *function, Atom atom) {
    if (!atom_is_variable(atom)) {
        return closure_function(flow->program, atom);
    }
    FlowSite sites[FLOW_MOST_SITES];
    if (closure_sites(flow, node_of(flow, function, atom), sites) != 1) {
        return NULL;
    }
    const Indices *closures = &flow->graph.sites.items[sites[0]].closures;
    return closures->count == 1 ? flow->program->functions.items[closures->items[0]] : NULL;
}

static Targets *intern_targets(Flow *flow, const uint32_t *indices, uint32_t count) {
    bool added;
    MapValue *known = map_insert(flow->arena, &flow->targets_by_functions, indices,
                                 count * sizeof *indices, &added);
    if (added) {
        Function **functions = arena_array(flow->arena, Function *, count);
        for (uint32_t i = 0; i < count; i++) {
            functions[i] = flow->program->functions.items[indices[i]];
        }
        Targets targets = {flow->targets_by_functions.count - 1, count, functions};
        known->pointer = arena_copy(flow->arena, &targets, sizeof targets);
    }
    return known->pointer;
}

const Targets *flow_targets(Flow *flow, const Function *function, Atom atom) {
    FlowSite sites[FLOW_MOST_SITES] = {0};
    const Function *only = flow_only_target(flow, function, atom);
    if (only) {
        return intern_targets(flow, &only->index, 1);
    }
    uint32_t count =
        atom_is_variable(atom) ? closure_sites(flow, node_of(flow, function, atom), sites) : 0;
    bool added;
    MapValue *known =
        map_insert(flow->arena, &flow->targets_by_sites, sites, count * sizeof *sites, &added);
    if (added) {
        Indices all = {0};
        vec_reserve(flow->arena, &all, 1);
        for (uint32_t i = 0; i < count; i++) {
            vec_each (index, &flow->graph.sites.items[sites[i]].closures) {
                vec_push(flow->arena, &all, *index);
            }
        }
        qsort(all.items, all.count, sizeof *all.items, compare_indices);
        known->pointer = intern_targets(flow, all.items, all.count);
    }
    return known->pointer;
}

FlowNode flow_elements(const Flow *flow, FlowSite site) {
    return flow_graph_known_field(&flow->graph, flow_graph_find(&flow->graph, site),
                                  ANF_FIELD_ELEMENT);
}

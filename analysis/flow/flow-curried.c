/* The flow of values through curried applications.

   An application has a stage for each number of arguments that may have been taken so far, which
   holds what is applied to the rest. A closure there leads to a later stage, to the result, or to a
   partial application, which is a site of its own. Each signature adds its constraints when it is
   first seen at a stage, so the result holds no partial application that cannot be made. */
#include "analysis/flow/flow-private.h"

static void add_partial_application(Flow *flow, const Curried *call, uint32_t taken,
                                    uint32_t signature) {
    FlowGraph *graph = &flow->graph;
    uint32_t held = call->count - taken;
    uint32_t arity = signature / 2;
    FlowSite partial = flow_graph_site(graph);
    graph->sites.items[partial].signatures = signature_set(signature - 2 * held);
    for (uint32_t i = held; i < arity; i++) {
        flow_graph_store(graph, call->stages[taken], argument_label(i),
                         flow_graph_field(graph, partial, argument_label(i - held)));
    }
    FlowNode result = flow_graph_field(graph, partial, result_label(arity - held));
    flow_graph_load(graph, call->stages[taken], result_label(arity), result);
    flow_graph_copy(graph, result, flow_graph_field(graph, partial, ANF_FIELD_RESULT));
    flow_graph_add(graph, call->result, TYPE_CLOSURE, partial);
}

void flow_add_curried(Flow *flow, const Statement *statement, const FlowNode *operands,
                      FlowNode result) {
    FlowGraph *graph = &flow->graph;
    Curried call = {statement, statement->operands.count - 1, .result = result};
    call.stages = arena_array(flow->arena, FlowNode, call.count + 1);
    call.signatures = arena_array(flow->arena, Signatures, call.count + 1);
    for (uint32_t taken = 0; taken <= call.count; taken++) {
        FlowNode stage = taken ? flow_graph_node(graph, TYPE_VALUE) : operands[0];
        call.stages[taken] = stage;
        for (uint32_t i = taken; i < call.count; i++) {
            flow_graph_store(graph, stage, argument_label(i - taken), operands[1 + i]);
        }
        flow_graph_load(graph, stage, result_label(call.count - taken), result);
    }
    map_insert(flow->arena, &flow->curried_places, &statement, sizeof statement, NULL)->number =
        flow->curried.count;
    vec_push(flow->arena, &flow->curried, call);
}

static Signatures signatures_at(const Flow *flow, FlowNode node) {
    const FlowGraph *graph = &flow->graph;
    const FlowNodeInfo *info = &graph->nodes.items[node];
    Signatures signatures = info->type & TYPE_VALUE & ~TYPE_CLOSURE ? signature_set(0) : 0;
    for (uint32_t i = 0; info->type & TYPE_CLOSURE && i < info->site_count; i++) {
        signatures |= graph->sites.items[flow_graph_find(graph, info->sites[i])].signatures;
    }
    return signatures;
}

/* True if there were new signatures. */
static bool reconsider_stage(Flow *flow, const Curried *call, uint32_t taken) {
    Signatures fresh = signatures_at(flow, call->stages[taken]) & ~call->signatures[taken];
    call->signatures[taken] |= fresh;
    for (uint32_t signature = 1; fresh && signature <= flow->largest_signature; signature++) {
        Fit fit = fresh & signature_set(signature) ? curried_fit(call->statement, taken, signature)
                                                   : FIT_PLAIN;
        if (fit == FIT_TOO_MANY) {
            flow_graph_load(&flow->graph, call->stages[taken], result_label(signature / 2),
                            call->stages[taken + signature / 2]);
        } else if (fit == FIT_TOO_FEW) {
            add_partial_application(flow, call, taken, signature);
        }
    }
    return fresh != 0;
}

/* A watcher would not do, since a node's signatures also grow when its sites are merged. */
bool flow_reconsider_curried(Flow *flow) {
    bool changed = false;
    vec_each (call, &flow->curried) {
        for (uint32_t taken = 0; taken <= call->count; taken++) {
            if (reconsider_stage(flow, call, taken)) {
                flow_graph_solve(&flow->graph);
                changed = true;
            }
        }
    }
    return changed;
}

Indices flow_curried_signatures(const Flow *flow, const Statement *statement, uint32_t taken) {
    const MapValue *place = map_find(&flow->curried_places, &statement, sizeof statement);
    Signatures found = place ? flow->curried.items[place->number].signatures[taken] : 0;
    Indices list = {0};
    for (uint32_t signature = 0; signature <= flow->largest_signature; signature++) {
        if (found & signature_set(signature)) {
            vec_push(flow->arena, &list, signature);
        }
    }
    return list;
}

bool flow_only_signature(const Flow *flow, const Function *function, Variable variable,
                         uint32_t *signature) {
    Signatures found = signatures_at(flow, flow_node(flow, function, variable));
    *signature = found ? (uint32_t)__builtin_ctzll(found) : LARGE_SIGNATURE;
    return *signature < LARGE_SIGNATURE && found == signature_set(*signature);
}

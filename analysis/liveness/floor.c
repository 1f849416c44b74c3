/* The floor under widening: whatever budget has run out, a field that no useful selection reads is
   dead. Sites that meet in a useful node form a class, and so do the sites in each useful field of
   a class. The classes are then the states of a DFA as they stand, so this cannot widen. */
#include "analysis/flow/useful.h"
#include "analysis/liveness/liveness-private.h"

#include "analysis/automata/pool.h"

#include <stdlib.h>

typedef struct {
    Arena scratch;
    const FlowGraph *graph;
    FlowSite *leaders;
    Indices *fields; /* by leader: its useful fields */
    Map site_of;     /* by leader and field: one site that it holds, or 0 */
    Indices pending; /* pairs of sites to merge */
} Classes;

static FlowSite leader_of(const Classes *classes, FlowSite site) {
    while (classes->leaders[site] != site) {
        site = classes->leaders[site] = classes->leaders[classes->leaders[site]];
    }
    return site;
}

static void merge_later(Classes *classes, FlowSite first, FlowSite second) {
    if (first && second) {
        vec_push(&classes->scratch, &classes->pending, first);
        vec_push(&classes->scratch, &classes->pending, second);
    }
}

static MapValue *field_entry(Classes *classes, FlowSite leader, uint32_t field) {
    uint32_t key[] = {leader, field};
    bool added;
    MapValue *held = map_insert(&classes->scratch, &classes->site_of, key, sizeof key, &added);
    if (added) {
        vec_push(&classes->scratch, &classes->fields[leader], field);
    }
    return held;
}

static void add_field(Classes *classes, FlowSite leader, uint32_t field, FlowSite site) {
    MapValue *held = field_entry(classes, leader, field);
    merge_later(classes, (FlowSite)held->number, site);
    held->number = site ? site : held->number;
}

static void merge_pending(Classes *classes) {
    while (classes->pending.count) {
        FlowSite first = leader_of(classes, vec_pop(&classes->pending));
        FlowSite second = leader_of(classes, vec_pop(&classes->pending));
        FlowSite kept =
            classes->fields[first].count > classes->fields[second].count ? first : second;
        FlowSite gone = first + second - kept;
        classes->leaders[gone] = kept;
        for (uint32_t i = 0; gone != kept && i < classes->fields[gone].count; i++) {
            uint32_t field = classes->fields[gone].items[i];
            add_field(classes, kept, field, (FlowSite)field_entry(classes, gone, field)->number);
        }
    }
}

static FlowSite first_site(const FlowGraph *graph, FlowNode node) {
    return graph->nodes.items[node].site_count ? graph->nodes.items[node].sites[0] : 0;
}

static void find_classes(Classes *classes, const bool *is_useful, uint32_t field_count) {
    const FlowGraph *graph = classes->graph;
    for (FlowSite site = 0; site < graph->sites.count; site++) {
        classes->leaders[site] = site;
        merge_later(classes, site, flow_graph_find(graph, site));
        vec_each (field, &graph->sites.items[site].fields) {
            FlowNode node = flow_graph_known_field(graph, site, *field);
            if (*field < field_count && is_useful[node]) {
                add_field(classes, site, *field, first_site(graph, node));
            }
        }
    }
    for (FlowNode node = 0; node < graph->nodes.count; node++) {
        for (uint32_t i = 1; is_useful[node] && i < graph->nodes.items[node].site_count; i++) {
            merge_later(classes, first_site(graph, node), graph->nodes.items[node].sites[i]);
        }
    }
    merge_pending(classes);
}

static int compare_transitions(const void *first, const void *second) {
    Letter a = ((const Transition *)first)->letter;
    Letter b = ((const Transition *)second)->letter;
    return (a > b) - (a < b);
}

static void add_row(Classes *classes, Draft *draft, FlowSite leader) {
    uint32_t first = draft->transitions.count;
    vec_push(&classes->scratch, &draft->transitions, (Transition){LETTER_TOUCH, DFA_IDENTITY});
    vec_each (field, &classes->fields[leader]) {
        FlowSite held = (FlowSite)field_entry(classes, leader, *field)->number;
        vec_push(&classes->scratch, &draft->transitions,
                 (Transition){letter_push(*field), DRAFT_ROW | leader_of(classes, held)});
    }
    uint32_t count = draft->transitions.count - first;
    qsort(draft->transitions.items + first, count, sizeof(Transition), compare_transitions);
    vec_push(&classes->scratch, &draft->rows, (DraftRow){first, count, false});
}

/* Site 0 has no fields, so it stands for a value that has no site. */
static const Dfa *find_floors(LivenessDetail *detail) {
    const FlowGraph *graph = flow_graph_of(detail->flow);
    Classes classes = {.graph = graph};
    classes.leaders = arena_array(&classes.scratch, FlowSite, graph->sites.count);
    classes.fields = arena_array(&classes.scratch, Indices, graph->sites.count);
    const bool *is_useful = useful_find(&classes.scratch, detail->program, detail->flow).nodes;
    find_classes(&classes, is_useful, detail->program->field_count);
    Draft draft = {0};
    for (FlowSite site = 0; site < graph->sites.count; site++) {
        add_row(&classes, &draft, leader_of(&classes, site) == site ? site : 0);
    }
    const Dfa *by_site = draft_minimise(&detail->automata, &classes.scratch, &draft, UINT64_MAX);
    Dfa *floors = arena_array(detail->arena, Dfa, graph->nodes.count);
    for (FlowNode node = 0; node < graph->nodes.count; node++) {
        floors[node] =
            is_useful[node] ? by_site[leader_of(&classes, first_site(graph, node))] : DFA_EMPTY;
    }
    arena_free(&classes.scratch);
    return floors;
}

Dfa floor_of(LivenessDetail *detail, FlowNode node) {
    if (!detail->floors) {
        Account *account = detail->automata.account;
        automata_charge(&detail->automata, NULL);
        detail->floors = find_floors(detail);
        automata_charge(&detail->automata, account);
    }
    return detail->floors[node];
}

Dfa floor_cut(LivenessDetail *detail, const Function *function, Variable variable, Dfa demand) {
    Dfa floor = floor_of(detail, flow_node(detail->flow, function, variable));
    return demand_intersect(&detail->automata, demand, floor == DFA_EMPTY ? DFA_CELL : floor);
}

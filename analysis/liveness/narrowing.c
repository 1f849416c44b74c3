/* Gives each thunk and closure a row of states for each state that it may be reached in.

   A thunk reached in state q needs of each variable only what its function asks when q is asked of
   it. To find those states, every holding is followed through the graph of the flow analysis, as
   the collector would follow it through the heap: forwards into the fields of cells, and backwards
   to the statements that make the thunks. A new row has holdings of its own. Row 0, that of the
   creation site, is the sound answer for any state that is not listed. */
#include "analysis/liveness/liveness-private.h"

#include <string.h>

enum {
    MOST_GENERATIONS = 3,        /* of states that narrowing adds for states that it added */
    CROWD = 32,                  /* states that any node or site admits */
    MOST_STATES = 2048,          /* at one, apart from deep ones */
    MOST_DEEP_MEETINGS = 64,     /* of one deep state */
    MOST_CROWDED_MEETINGS = 128, /* of any other, at places that have a crowd */
    WORK_PER_MAKER = 2000000,
    WORK_PER_ROW = 1000,
};

/* What the search knows of a node that may hold a thunk, or of a site. */
typedef struct {
    uint64_t fields; /* that the thunks which come here may be asked for, as DfaState has them */
    Indices sources; /* the nodes that they come from */
    Indices makers;
    uint32_t state_count;
    bool has_cut; /* one of those thunks reads only a counted part of a variable */
} Stop;

typedef struct {
    VEC(AnfState) rows;
    VEC(AnfBucket) listed;
    Account account;
} Narrowed;

typedef struct {
    uint32_t stop;
    AnfState state;
} Meeting;

typedef struct {
    Map met; /* its stops; one table for all states would not fit in the processor's cache */
    uint32_t meetings;
    uint64_t work;
} Effort;

typedef struct {
    LivenessDetail *detail;
    const FlowGraph *graph;
    Arena scratch;
    Stop *stops;        /* the nodes, and then the sites */
    Narrowed *narrowed; /* by maker */
    Map rows;
    VEC(Effort) efforts; /* by state */
    Indices key;
    VEC(Meeting) pending;
    uint32_t generation;
} Narrower;

static const DfaState *state_of(const Narrower *narrower, AnfState state) {
    return dfa_state(&narrower->detail->automata, narrower->detail->states.demands.items[state]);
}

static bool is_deep(const Narrower *narrower, AnfState state) {
    return demand_is_deep(&narrower->detail->automata,
                          narrower->detail->states.demands.items[state]);
}

/* Whether any of its variables may need less in a smaller state. */
static bool may_narrow(const LivenessDetail *detail, const Maker *maker) {
    const RuleSet *body = &detail->demands.rules.bodies.items[maker->statement->callee->index];
    for (uint32_t i = 0; maker->demand > DFA_CELL && i < maker->capture->size; i++) {
        const DfaState *summary =
            dfa_state(&detail->automata,
                      demands_summary(&detail->demands, body, body->parameters.items[i])->language);
        bool is_constant = maker->capture->states[i] == ANF_STATE_CELL
                               ? summary->transitions.count &&
                                     summary->transitions.items[0].letter == LETTER_TOUCH &&
                                     summary->transitions.items[0].target == DFA_IDENTITY
                               : summary->is_demand;
        if (maker->capture->states[i] != ANF_STATE_DEAD &&
            (maker->statement->kind == STATEMENT_CLOSURE || !is_constant)) {
            return true;
        }
    }
    return false;
}

static bool is_cut(const Narrower *narrower, const Maker *maker) {
    for (uint32_t i = 0; maker->round && i < maker->capture->size; i++) {
        if (is_deep(narrower, maker->capture->states[i])) {
            return true;
        }
    }
    return false;
}

/* Marks the nodes that a thunk can come to before it is forced. */
static void spread_thunk(Narrower *narrower, FlowNode first, uint64_t fields, bool cuts) {
    const FlowGraph *graph = narrower->graph;
    Indices *pending = &narrower->key;
    pending->count = 0;
    vec_push(&narrower->scratch, pending, first);
    while (pending->count) {
        FlowNode node = vec_pop(pending);
        Stop *stop = &narrower->stops[node];
        uint64_t before = stop->fields;
        bool grows = fields & ~before || cuts > stop->has_cut;
        stop->fields |= fields;
        stop->has_cut |= cuts;
        for (uint32_t at = grows ? graph->nodes.items[node].first_edge : 0; at;
             at = graph->edges.items[at].next) {
            const FlowEdge *edge = &graph->edges.items[at];
            if (edge->kind == EDGE_COPY && graph->nodes.items[edge->other].type & TYPE_THUNK) {
                vec_push(&narrower->scratch, pending, edge->other);
                if (!before) {
                    vec_push(&narrower->scratch, &narrower->stops[edge->other].sources, node);
                }
            }
        }
    }
}

static void add_maker(Narrower *narrower, uint32_t index) {
    const LivenessDetail *detail = narrower->detail;
    const Maker *maker = &detail->makers.items[index];
    FlowNode node = flow_node(detail->flow, maker->function, maker->statement->results[0]);
    const FlowNodeInfo *info = &narrower->graph->nodes.items[node];
    uint32_t stop = node;
    if (maker->statement->kind == STATEMENT_THUNK) {
        spread_thunk(narrower, node, dfa_state(&detail->automata, maker->demand)->fields,
                     is_cut(narrower, maker));
    } else if (info->site_count) {
        stop = narrower->graph->nodes.count + flow_graph_find(narrower->graph, info->sites[0]);
    }
    vec_push(&narrower->scratch, &narrower->stops[stop].makers, index);
    narrower->narrowed[index].account =
        automata_budget(&detail->automata, RESERVED_WORK + 2 * WORK_PER_MAKER);
}

static Effort *effort_of(Narrower *narrower, AnfState state) {
    while (narrower->efforts.count <= state) {
        vec_push(&narrower->scratch, &narrower->efforts, (Effort){0});
    }
    return &narrower->efforts.items[state];
}

/* Where many structures flow together, every state would meet every thunk. So a state joins only
   a few crowds, and only where the thunks have its fields. */
static bool may_join_crowd(Narrower *narrower, uint32_t stop, AnfState state) {
    const Stop *info = &narrower->stops[stop];
    return effort_of(narrower, state)->meetings < MOST_CROWDED_MEETINGS &&
           info->state_count < MOST_STATES &&
           (stop >= narrower->graph->nodes.count ||
            !(state_of(narrower, state)->fields & ~info->fields));
}

static void meet(Narrower *narrower, uint32_t stop, AnfState state) {
    Effort *effort = effort_of(narrower, state);
    bool deep = is_deep(narrower, state);
    bool is_crowded = narrower->stops[stop].state_count >= CROWD;
    bool added = false;
    if (deep ? effort->meetings < MOST_DEEP_MEETINGS
             : !is_crowded || may_join_crowd(narrower, stop, state)) {
        map_insert(&narrower->scratch, &effort->met, &stop, sizeof stop, &added);
    }
    if (added) {
        effort->meetings += deep || is_crowded;
        narrower->stops[stop].state_count += !deep;
        vec_push(&narrower->scratch, &narrower->pending, (Meeting){stop, state});
    }
}

/* A thunk meets a deep state only where that is held, not at every depth inside a structure. The
   exception is a cut: a log that is cut at each entry holds one at every depth, and without a row
   for each, every one of them would start the count afresh. */
static void hold(Narrower *narrower, FlowNode node, AnfState state, bool is_in_cell) {
    const FlowGraph *graph = narrower->graph;
    if (state == ANF_STATE_DEAD || state == ANF_STATE_EVERYTHING) {
        return;
    }
    const Stop *stop = &narrower->stops[node];
    if (stop->fields && (stop->has_cut || !is_in_cell || !is_deep(narrower, state))) {
        meet(narrower, node, state);
    }
    for (uint32_t i = 0; i < graph->nodes.items[node].site_count; i++) {
        FlowSite site = flow_graph_find(graph, graph->nodes.items[node].sites[i]);
        meet(narrower, graph->nodes.count + site, state);
    }
}

/* A sound part of `limit`. Two deep demands would take as long to intersect as they are deep. */
static Dfa within(Automata *automata, Dfa wanted, Dfa limit) {
    if (demand_is_deep(automata, wanted) && demand_is_deep(automata, limit)) {
        return dfa_state(automata, wanted)->depth < dfa_state(automata, limit)->depth ? wanted
                                                                                      : limit;
    }
    return demand_intersect(automata, wanted, limit);
}

static AnfState narrow_variable(Narrower *narrower, const Maker *maker, uint32_t index,
                                Dfa result) {
    LivenessDetail *detail = narrower->detail;
    AnfState widest = maker->capture->states[index];
    if (widest == ANF_STATE_DEAD) {
        return widest;
    }
    Demand wanted = demands_of_parameter(&detail->demands, maker->statement->callee->index,
                                         maker->round, index, result);
    if (wanted.is_widened) {
        return widest;
    }
    wanted.paths = within(&detail->automata, wanted.paths, detail->states.demands.items[widest]);
    if (narrower->generation >= MOST_GENERATIONS && !states_has(&detail->states, wanted.paths)) {
        return widest;
    }
    return state_for(detail, maker->function, maker->statement->operands.items[index], wanted);
}

/* The key is the maker and then the row. */
static uint32_t row_number(Narrower *narrower, uint32_t index) {
    LivenessDetail *detail = narrower->detail;
    const Maker *maker = &detail->makers.items[index];
    Narrowed *narrowed = &narrower->narrowed[index];
    const AnfState *row = narrower->key.items + 1;
    if (memcmp(row, maker->capture->states, maker->capture->size * sizeof *row) == 0) {
        return 0;
    }
    MapValue *number = map_insert(&narrower->scratch, &narrower->rows, narrower->key.items,
                                  narrower->key.count * sizeof *row, NULL);
    if (!number->number) {
        number->number = maker->capture->row_count++;
        for (uint32_t i = 0; i < maker->capture->size; i++) {
            Atom atom = maker->statement->operands.items[i];
            vec_push(&narrower->scratch, &narrowed->rows, row[i]);
            if (atom_is_variable(atom)) {
                vec_push(detail->arena, &detail->holdings,
                         (Holding){flow_node(detail->flow, maker->function, atom), row[i]});
            }
        }
    }
    return (uint32_t)number->number;
}

static void narrow(Narrower *narrower, uint32_t index, AnfState state) {
    LivenessDetail *detail = narrower->detail;
    Automata *automata = &detail->automata;
    const Maker *maker = &detail->makers.items[index];
    automata_charge(automata, &narrower->narrowed[index].account);
    narrower->narrowed[index].account += WORK_PER_ROW;
    if (automata_balance(automata) < automata_budget(automata, RESERVED_WORK + WORK_PER_MAKER)) {
        return;
    }
    Dfa cut = within(automata, detail->states.demands.items[state], maker->demand);
    if (cut == maker->demand) {
        return;
    }
    if (maker->statement->kind == STATEMENT_CLOSURE) {
        cut = demand_of_field(automata, cut, ANF_FIELD_RESULT);
    }
    narrower->key.count = 0;
    vec_push(&narrower->scratch, &narrower->key, index);
    for (uint32_t i = 0; i < maker->capture->size; i++) {
        vec_push(&narrower->scratch, &narrower->key, narrow_variable(narrower, maker, i, cut));
    }
    uint32_t row = row_number(narrower, index);
    if (row) {
        vec_push(&narrower->scratch, &narrower->narrowed[index].listed, (AnfBucket){state, row});
    }
}

static void go_on(Narrower *narrower, Meeting meeting) {
    const FlowGraph *graph = narrower->graph;
    const Stop *stop = &narrower->stops[meeting.stop];
    Effort *effort =
        is_deep(narrower, meeting.state) ? &narrower->efforts.items[meeting.state] : &(Effort){0};
    for (uint32_t i = 0; i < stop->makers.count && effort->work < WORK_PER_MAKER; i++) {
        uint64_t before = narrower->detail->automata.work;
        narrow(narrower, stop->makers.items[i], meeting.state);
        effort->work += narrower->detail->automata.work - before;
    }
    vec_each (source, &stop->sources) {
        meet(narrower, *source, meeting.state);
    }
    if (meeting.stop < graph->nodes.count) {
        return;
    }
    FlowSite site = meeting.stop - graph->nodes.count;
    DfaState state = *state_of(narrower, meeting.state);
    vec_each (transition, &state.transitions) {
        uint32_t field = letter_field(transition->letter);
        FlowNode node = letter_is_guard(transition->letter) || field == ANF_FIELD_RESULT
                            ? 0
                            : flow_graph_known_field(graph, site, field);
        if (node) {
            hold(narrower, node, states_next(&narrower->detail->states, meeting.state, field),
                 true);
        }
    }
}

static void finish_capture(Arena *arena, Capture *capture, const Narrowed *narrowed) {
    AnfState *states = arena_array(arena, AnfState, (size_t)capture->size + narrowed->rows.count);
    memcpy(states, capture->states, capture->size * sizeof *states);
    memcpy(states + capture->size, narrowed->rows.items, narrowed->rows.count * sizeof *states);
    capture->states = states;
    capture->narrowing = lookup_make(arena, narrowed->listed.items, narrowed->listed.count, 0);
}

void narrow_makers(LivenessDetail *detail) {
    const FlowGraph *graph = flow_graph_of(detail->flow);
    Narrower narrower = {.detail = detail, .graph = graph};
    narrower.stops = arena_array(&narrower.scratch, Stop, graph->nodes.count + graph->sites.count);
    narrower.narrowed = arena_array(&narrower.scratch, Narrowed, detail->makers.count);
    for (uint32_t i = 0; i < detail->makers.count; i++) {
        if (may_narrow(detail, &detail->makers.items[i])) {
            add_maker(&narrower, i);
        }
    }
    for (; detail->holdings.count; narrower.generation++) {
        vec_each (holding, &detail->holdings) {
            hold(&narrower, holding->node, holding->state, false);
        }
        detail->holdings.count = 0;
        for (uint32_t i = 0; i < narrower.pending.count; i++) {
            go_on(&narrower, narrower.pending.items[i]);
        }
        narrower.pending.count = 0;
    }
    automata_charge(&detail->automata, NULL);
    for (uint32_t i = 0; i < detail->makers.count; i++) {
        if (narrower.narrowed[i].listed.count) {
            finish_capture(detail->arena, detail->makers.items[i].capture, &narrower.narrowed[i]);
        }
    }
    arena_free(&narrower.scratch);
}

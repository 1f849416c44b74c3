#include "analysis/liveness/contents.h"

#include "analysis/liveness/liveness-private.h"
#include "form/effects.h"

/* Each costs a whole solution. Two suffice for cells that hold one another's contents. */
enum { MOST_GROWTHS = 3 };

typedef struct {
    uint32_t count;
    FlowNode items[FLOW_MOST_SITES];
} Elements;

static Elements elements_of(const Flow *flow, const Function *function, Atom array) {
    Elements elements = {0};
    FlowNode at = atom_is_variable(array) ? flow_node(flow, function, array) : 0;
    const FlowNodeInfo *node = &flow_graph_of(flow)->nodes.items[at];
    for (uint32_t i = 0; node->type & TYPE_ARRAY && i < node->site_count; i++) {
        elements.items[elements.count] = flow_elements(flow, node->sites[i]);
        elements.count += elements.items[elements.count] != 0;
    }
    return elements;
}

Dfa contents_of(Automata *automata, const Flow *flow, const Dfa *contents, const Function *function,
                Atom array) {
    Elements elements = elements_of(flow, function, array);
    Dfa paths = DFA_EMPTY;
    for (uint32_t i = 0; i < elements.count; i++) {
        paths = dfa_union(automata, paths, contents[elements.items[i]]);
    }
    return paths;
}

AnfState contents_state(LivenessDetail *detail, const Function *function, const Statement *maker) {
    Elements elements = elements_of(detail->flow, function, maker->results[0]);
    if (!elements.count) {
        return ANF_STATE_DEAD; /* it never runs */
    }
    AnfState state = states_number(&detail->states, detail->contents[elements.items[0]]);
    if (state > ANF_STATE_EVERYTHING) {
        vec_push(detail->arena, &detail->holdings, (Holding){elements.items[0], state});
    }
    return state;
}

typedef struct {
    LivenessDetail *detail;
    Arena scratch;
    Indices nodes; /* the elements of the arrays that are made */
    bool gives_up; /* so whatever grows gets its floor */
    bool has_grown;
} Growth;

static void find_arrays(Growth *growth, const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_PRIMITIVE &&
                primitive_makes_array(statement->primitive)) {
                Elements made = elements_of(growth->detail->flow, function, statement->results[0]);
                for (uint32_t i = 0; i < made.count; i++) {
                    vec_push(&growth->scratch, &growth->nodes, made.items[i]);
                }
            }
        }
    }
}

static void ask(Growth *growth, const Function *function, Atom array, Dfa paths) {
    LivenessDetail *detail = growth->detail;
    Elements elements = elements_of(detail->flow, function, array);
    for (uint32_t i = 0; i < elements.count; i++) {
        Dfa *known = &detail->contents[elements.items[i]];
        Dfa floor = floor_of(detail, elements.items[i]);
        Dfa asked = demand_intersect(&detail->automata, paths, floor);
        if (*known != floor && !dfa_includes(&detail->automata, *known, asked)) {
            Dfa both = dfa_union(&detail->automata, *known, asked);
            *known = growth->gives_up ? floor : demand_intersect(&detail->automata, both, floor);
            growth->has_grown = true;
        }
    }
}

static void ask_as_function_reads(Growth *growth, const Function *function) {
    LivenessDetail *detail = growth->detail;
    const RuleSet *body = &detail->demands.rules.bodies.items[function->index];
    Demand *slots = NULL;
    Account account = demands_allowance(&detail->demands, body);
    automata_charge(&detail->automata, &account);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            const Atom *operands = statement->operands.items;
            if (statement_is_primitive(statement, PRIMITIVE_ARRAY_COPY)) {
                ask(growth, function, operands[0],
                    contents_of(&detail->automata, detail->flow, detail->contents, function,
                                operands[2]));
            } else if (statement->kind == STATEMENT_PRIMITIVE &&
                       primitives[statement->primitive].access &&
                       primitives[statement->primitive].result == TYPE_LAZY) {
                if (!slots) {
                    slots = arena_array(&growth->scratch, Demand, body->slot_count);
                    demands_evaluate(&detail->demands, body, NULL,
                                     demands_result(&detail->demands, body), slots, NULL);
                }
                ask(growth, function, operands[0],
                    slots[SLOT_VARIABLES + statement->results[0]].paths);
            }
        }
    }
    automata_charge(&detail->automata, NULL);
}

void contents_solve(LivenessDetail *detail, Counts *counts, bool tabulate) {
    const Program *program = detail->program;
    Growth growth = {.detail = detail};
    vec_each (function, &program->functions) {
        find_arrays(&growth, *function);
    }
    if (growth.nodes.count) {
        detail->contents =
            arena_array(detail->arena, Dfa, flow_graph_of(detail->flow)->nodes.count);
    }
    for (uint32_t round = 0; round == 0 || growth.has_grown; round++) {
        bool may_grow = false;
        vec_each (node, &growth.nodes) {
            Dfa floor = floor_of(detail, *node);
            if (round == 0 || round > MOST_GROWTHS) {
                detail->contents[*node] = round == 0 && floor != DFA_EMPTY ? DFA_CELL : floor;
            }
            may_grow |= detail->contents[*node] != floor;
        }
        Rules rules = rules_make(detail->arena, &detail->automata, program, detail->flow, counts,
                                 detail->contents);
        demands_solve(&detail->demands, detail->arena, &detail->automata, counts, rules, tabulate);
        growth.gives_up = round + 1 >= MOST_GROWTHS;
        growth.has_grown = false;
        for (uint32_t i = 0; may_grow && i < program->functions.count; i++) {
            ask_as_function_reads(&growth, program->functions.items[i]);
        }
    }
    arena_free(&growth.scratch);
}

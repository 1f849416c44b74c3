#include "analysis/flow/useful.h"
#include "analysis/flow/flow-private.h"
#include "runtime/abi/anfrt-layout.h"

/* What is done with a value: any set of these, as bits. The others follow Reads. */
enum { IS_APPLIED = 1 << (READS_RAW + 1) };

typedef struct {
    FlowNode node;
    unsigned use;
} Use;

typedef struct {
    Arena scratch;
    const Program *program;
    const Flow *flow;
    const FlowGraph *graph;
    bool *is_useful, *runs;
    Indices *sources;        /* by node: those that are copied to it */
    const Function **thunks; /* by node: the function of the thunk that is made there */
    uint16_t *site_uses;
    VEC(Use) pending;
    VEC(const Function *) started;
} Finder;

static void use_node(Finder *finder, FlowNode node, unsigned use) {
    if (node) {
        vec_push(&finder->scratch, &finder->pending, (Use){node, use});
    }
}

static void use_atom(Finder *finder, const Function *function, Atom atom, unsigned use) {
    use_node(finder,
             atom_is_variable(atom) ? flow_node(finder->flow, function, atom)
                                    : finder->flow->constant_nodes[atom_index(atom)],
             use);
}

static void run(Finder *finder, const Function *function) {
    if (!finder->runs[function->index]) {
        finder->runs[function->index] = true;
        vec_push(&finder->scratch, &finder->started, function);
    }
}

static void use_site(Finder *finder, FlowSite site, unsigned use) {
    const FlowSiteInfo *info = &finder->graph->sites.items[site];
    if (use == 1 << READS_CELL || finder->site_uses[site] & use) {
        return;
    }
    finder->site_uses[site] |= use;
    for (uint32_t i = 0; use == IS_APPLIED && i < info->closures.count; i++) {
        run(finder, finder->program->functions.items[info->closures.items[i]]);
    }
    vec_each (field, &info->fields) {
        FlowNode node = flow_graph_known_field(finder->graph, site, *field);
        bool is_data = *field < finder->program->field_count && *field != ANF_FIELD_RESULT;
        if (use == 1 << READS_ALL ? is_data : use != IS_APPLIED && *field == ANF_FIELD_CDR) {
            use_node(finder, node, use);
        } else if ((use == 1 << READS_ITEMS && *field == ANF_FIELD_CAR) ||
                   (use == IS_APPLIED && *field == ANF_FIELD_RESULT)) {
            use_node(finder, node, 1 << READS_CELL);
        }
    }
}

static void follow(Finder *finder, Use use) {
    const FlowNodeInfo *node = &finder->graph->nodes.items[use.node];
    for (uint32_t i = 0; i < node->site_count; i++) {
        use_site(finder, flow_graph_find(finder->graph, node->sites[i]), use.use);
    }
    if (!finder->is_useful[use.node]) {
        finder->is_useful[use.node] = true;
        vec_each (source, &finder->sources[use.node]) {
            use_node(finder, *source, 1 << READS_CELL);
        }
        if (finder->thunks[use.node]) {
            run(finder, finder->thunks[use.node]);
        }
    }
}

static void run_statement(Finder *finder, const Function *function, const Statement *statement) {
    const Atom *operands = statement->operands.items;
    bool is_cached =
        statement->kind == STATEMENT_PRIMITIVE && statement->primitive == PRIMITIVE_CACHED;
    if (statement->kind == STATEMENT_CALL) {
        run(finder, statement->callee);
    } else if (statement->kind == STATEMENT_APPLY || statement->kind == STATEMENT_APPLY_LIST ||
               is_cached) {
        use_atom(finder, function, operands[0], IS_APPLIED);
        if (statement->kind == STATEMENT_APPLY_LIST) {
            use_atom(finder, function, operands[1], 1 << READS_SPINE);
        }
    } else if (statement->kind == STATEMENT_PRIMITIVE) {
        for (uint32_t i = 0; i < statement->operands.count; i++) {
            Reads reads = primitives[statement->primitive].reads[i];
            if (reads != READS_STORED) {
                use_atom(finder, function, operands[i], 1U << reads);
            }
        }
    } else if (statement_inspects(statement) || statement->kind == STATEMENT_CATCH) {
        use_atom(finder, function, operands[0], 1 << READS_CELL);
    }
}

static void run_function(Finder *finder, const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            run_statement(finder, function, statement);
        }
        if ((*block)->exit.kind == EXIT_BRANCH) {
            use_atom(finder, function, (*block)->exit.operands.items[0], 1 << READS_CELL);
        }
    }
}

static void find_thunks(Finder *finder, const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_THUNK || statement->kind == STATEMENT_GLOBAL) {
                finder->thunks[flow_node(finder->flow, function, statement->results[0])] =
                    statement->kind == STATEMENT_THUNK ? statement->callee
                                                       : statement->global->function;
            }
        }
    }
}

Usefulness useful_find(Arena *arena, const Program *program, const Flow *flow) {
    const FlowGraph *graph = &flow->graph;
    Finder finder = {.program = program,
                     .flow = flow,
                     .graph = graph,
                     .is_useful = arena_array(arena, bool, graph->nodes.count),
                     .runs = arena_array(arena, bool, program->functions.count)};
    finder.sources = arena_array(&finder.scratch, Indices, graph->nodes.count);
    finder.thunks = arena_array(&finder.scratch, const Function *, graph->nodes.count);
    finder.site_uses = arena_array(&finder.scratch, uint16_t, graph->sites.count);
    for (FlowNode node = 0; node < graph->nodes.count; node++) {
        for (uint32_t at = graph->nodes.items[node].first_edge; at;
             at = graph->edges.items[at].next) {
            if (graph->edges.items[at].kind == EDGE_COPY) {
                vec_push(&finder.scratch, &finder.sources[graph->edges.items[at].other], node);
            }
        }
    }
    vec_each (function, &program->functions) {
        find_thunks(&finder, *function);
    }
    run(&finder, program->main);
    while (finder.started.count || finder.pending.count) {
        if (finder.started.count) {
            run_function(&finder, vec_pop(&finder.started));
        } else {
            follow(&finder, vec_pop(&finder.pending));
        }
    }
    arena_free(&finder.scratch);
    return (Usefulness){finder.is_useful, finder.runs};
}

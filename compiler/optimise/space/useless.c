/* Builds nothing that is never read. A field that no useful selection reads gets the unspecified
   value, and so does each use of a variable that only leads to such fields. What made the value is
   then dead code. This does not depend on any budget of the liveness analysis. */
#include "analysis/flow/useful.h"
#include "compiler/optimise/edit.h"
#include "compiler/optimise/flow-passes.h"

typedef struct {
    Program *program;
    const Flow *flow;
    const bool *is_useful;
    const Function *function;
    bool has_dropped;
} Dropper;

static bool is_useless(const Dropper *dropper, Variable variable) {
    return !dropper->is_useful[flow_node(dropper->flow, dropper->function, variable)] &&
           !type_is_raw(*variable_type(dropper->function, variable));
}

static void drop(Dropper *dropper, Atom *atom) {
    dropper->has_dropped = true;
    *atom = constant_of_kind(dropper->program, CONSTANT_UNSPECIFIED);
}

static void drop_useless_variables(Dropper *dropper, Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom) && is_useless(dropper, *atom)) {
            drop(dropper, atom);
        }
    }
}

/* The variable may be useful elsewhere, but this cell need not keep it. */
static void drop_useless_fields_of(Dropper *dropper, Statement *cell) {
    const FlowGraph *graph = flow_graph_of(dropper->flow);
    const FlowNodeInfo *made =
        &graph->nodes.items[flow_node(dropper->flow, dropper->function, cell->results[0])];
    for (uint32_t i = 0; made->site_count && i < cell->operands.count; i++) {
        FlowNode field =
            flow_graph_known_field(graph, made->sites[0], cell->shape->first_field + i);
        if (atom_is_variable(cell->operands.items[i]) && !dropper->is_useful[field]) {
            drop(dropper, &cell->operands.items[i]);
        }
    }
}

static void drop_in_function(Dropper *dropper) {
    const Function *function = dropper->function;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        Block *block = function->blocks.items[i];
        if (!flow_reaches(dropper->flow, function, i)) {
            continue;
        }
        vec_each (statement, &block->statements) {
            if (statement->kind == STATEMENT_CELL) {
                drop_useless_fields_of(dropper, statement);
            }
            drop_useless_variables(dropper, &statement->operands);
        }
        if (!block_tail_call(block)) {
            drop_useless_variables(dropper, &block->exit.operands);
        }
    }
}

bool drop_useless_values(Program *program) {
    Arena scratch = {0};
    const Flow *flow = flow_analyse(&scratch, program);
    Usefulness useful = useful_find(&scratch, program, flow);
    Dropper dropper = {program, flow, useful.nodes, NULL, false};
    vec_each (function, &program->functions) {
        dropper.function = *function;
        if (useful.runs[(*function)->index]) {
            drop_in_function(&dropper);
        }
        for (Variable variable = 0; variable < (*function)->variables.count; variable++) {
            *variable_type(*function, variable) |= is_useless(&dropper, variable) ? TYPE_OTHER : 0;
        }
    }
    arena_free(&scratch);
    return dropper.has_dropped;
}

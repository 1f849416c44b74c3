/* Goes backwards from each test that can end a recursion, through arithmetic, arguments and the
   results of functions that are not recursive. */
#include "analysis/liveness/counters.h"

typedef struct {
    const Program *program;
    const Flow *flow;
    const CallGraph *graph;
    Arena scratch;
    FunctionCounters *counters;
    uint32_t *first_node; /* by function: its variables, and then its result */
    Indices *sources;     /* by node: those that it is computed from */
    Indices roots;
} Finder;

static uint32_t result_node(const Finder *finder, const Function *function) {
    return finder->first_node[function->index] + function->variables.count;
}

static Type type_of(const Finder *finder, const Function *function, Variable variable) {
    return finder->flow ? flow_type(finder->flow, function, variable)
                        : function->variables.items[variable].type;
}

static void add_source(Finder *finder, uint32_t node, const Function *function, Atom atom) {
    if (atom_is_variable(atom) && type_of(finder, function, atom) & (TYPE_COUNT | TYPE_BOOLEAN)) {
        vec_push(&finder->scratch, &finder->sources[node],
                 finder->first_node[function->index] + atom);
    }
}

static void add_arguments(Finder *finder, const Function *from, const Atoms *arguments,
                          const Function *to, const Atoms *parameters) {
    for (uint32_t i = 0; i < arguments->count; i++) {
        add_source(finder, finder->first_node[to->index] + parameters->items[i], from,
                   arguments->items[i]);
    }
}

static void add_statement(Finder *finder, const Function *function, const Statement *statement) {
    uint32_t result = finder->first_node[function->index] + statement->results[0];
    const Function *source = statement_source(statement);
    if (statement_has_callee(statement)) {
        add_arguments(finder, function, &statement->operands, statement->callee,
                      function_parameters(statement->callee));
    }
    if (source && !source->returned_shape && !call_graph_is_recursive(finder->graph, source)) {
        vec_push(&finder->scratch, &finder->sources[result], result_node(finder, source));
    }
    for (uint32_t i = 0; statement_computes(statement) && i < statement->operands.count; i++) {
        add_source(finder, result, function, statement->operands.items[i]);
    }
}

static void add_block(Finder *finder, const Function *function, uint32_t index) {
    const Block *block = function->blocks.items[index];
    const Exit *exit = &block->exit;
    const uint32_t *group_of = finder->graph->groups.of;
    bool *may_recurse = finder->counters[function->index].may_recurse;
    vec_each (statement, &block->statements) {
        add_statement(finder, function, statement);
        may_recurse[index] |= statement_has_callee(statement) &&
                              group_of[statement->callee->index] == group_of[function->index];
    }
    for (uint32_t i = 0; i < exit_target_count(exit); i++) {
        may_recurse[index] |= may_recurse[exit->targets[i]];
    }
    if (exit->kind == EXIT_RETURN && !function->returned_shape) {
        add_source(finder, result_node(finder, function), function, exit->operands.items[0]);
    } else if (exit->kind == EXIT_JUMP) {
        add_arguments(finder, function, &exit->operands, function,
                      &function->blocks.items[exit->targets[0]]->parameters);
    } else if (exit->kind == EXIT_BRANCH && atom_is_variable(exit->operands.items[0]) &&
               call_graph_is_recursive(finder->graph, function)) {
        vec_push(&finder->scratch, &finder->roots,
                 finder->first_node[function->index] + exit->operands.items[0]);
    }
}

static void mark_sources(Finder *finder, bool *is_counter) {
    while (finder->roots.count) {
        uint32_t node = vec_pop(&finder->roots);
        for (uint32_t i = 0; !is_counter[node] && i < finder->sources[node].count; i++) {
            vec_push(&finder->scratch, &finder->roots, finder->sources[node].items[i]);
        }
        is_counter[node] = true;
    }
}

const FunctionCounters *counters_find(Arena *arena, const Program *program, const Flow *flow,
                                      const CallGraph *graph) {
    uint32_t count = program->functions.count;
    Finder finder = {program, flow, graph, .counters = arena_array(arena, FunctionCounters, count)};
    finder.first_node = arena_array(&finder.scratch, uint32_t, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        finder.first_node[i + 1] = result_node(&finder, program->functions.items[i]) + 1;
    }
    finder.sources = arena_array(&finder.scratch, Indices, finder.first_node[count]);
    bool *is_counter = arena_array(arena, bool, finder.first_node[count]);
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[i];
        finder.counters[i] = (FunctionCounters){
            is_counter + finder.first_node[i], arena_array(arena, bool, function->blocks.count), 0};
        for (uint32_t block = function->blocks.count; block-- > 0;) {
            add_block(&finder, function, block);
        }
    }
    mark_sources(&finder, is_counter);
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[i];
        vec_each (parameter, function_parameters(function)) {
            finder.counters[i].takes_counter |= finder.counters[i].is_counter[*parameter] &&
                                                type_of(&finder, function, *parameter) & TYPE_COUNT;
        }
    }
    arena_free(&finder.scratch);
    return finder.counters;
}

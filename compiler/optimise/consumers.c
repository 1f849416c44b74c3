#include "compiler/optimise/consumers.h"

#include "analysis/cheap.h"

typedef struct {
    bool loops, tail_calls_consumer;
    bool cannot_step; /* it writes output, or calls something long other than by a tail call */
} Body;

typedef struct {
    const Program *program;
    Consumer *consumers;
    Body *bodies;
} Search;

static void read_statement(const Search *search, const Function *function,
                           const Statement *statement, bool is_final) {
    Body *body = &search->bodies[function->index];
    Consumer *consumer = &search->consumers[function->index];
    consumer->takes_cdr |= statement->kind == STATEMENT_FIELD &&
                           statement->shape == search->program->pair && statement->field == 1;
    body->cannot_step |= statement->kind == STATEMENT_PRIMITIVE &&
                         primitives[statement->primitive].traits & TRAIT_OUTPUT;
    if (!statement_has_callee(statement)) {
        return;
    }
    const Consumer *callee = &search->consumers[statement->callee->index];
    if (!callee->may_run_long) {
        consumer->takes_cdr |= callee->takes_cdr;
        body->cannot_step |= search->bodies[statement->callee->index].cannot_step;
    } else if (statement->kind == STATEMENT_CALL && is_final) {
        body->loops |= statement->callee == function;
        body->tail_calls_consumer |= callee->consumes;
    } else if (statement->kind == STATEMENT_CALL) {
        body->cannot_step = true;
    }
}

static void classify(const Search *search, const Function *function) {
    vec_each (block, &function->blocks) {
        const Statement *final = block_final_call(*block);
        vec_each (statement, &(*block)->statements) {
            read_statement(search, function, statement, statement == final);
        }
    }
    const Body *body = &search->bodies[function->index];
    Consumer *consumer = &search->consumers[function->index];
    consumer->consumes =
        body->loops ? consumer->takes_cdr && !body->cannot_step : body->tail_calls_consumer;
}

const Consumer *find_consumers(Arena *arena, const Program *program, const CallGraph *graph) {
    uint32_t count = program->functions.count;
    Search search = {program, arena_array(arena, Consumer, count), arena_array(arena, Body, count)};
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[graph->groups.members[i]];
        Consumer *consumer = &search.consumers[function->index];
        consumer->may_run_long = call_graph_is_recursive(graph, function);
        vec_each (callee, &graph->edges[function->index]) {
            consumer->may_run_long |= search.consumers[*callee].may_run_long;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        classify(&search, program->functions.items[graph->groups.members[i]]);
    }
    return search.consumers;
}

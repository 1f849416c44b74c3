#include "compiler/optimise/consumers.h"

typedef struct {
    Type tails; /* of the cdr fields that it reads, with its small helpers */
    bool loops;
    bool calls_long;    /* other than by a tail call */
    Consumer successor; /* all that it tail-calls, together */
} Body;

typedef struct {
    const Program *program;
    Consumer *consumers;
    Body *bodies;
} Search;

static void read_statement(const Search *search, const Function *function,
                           const Statement *statement, bool is_tail) {
    Body *body = &search->bodies[function->index];
    if (statement->kind == STATEMENT_FIELD && statement->shape == search->program->pair &&
        statement->field == 1) {
        body->tails |= function->variables.items[statement->results[0]].type;
    }
    if (!statement_has_callee(statement)) {
        return;
    }
    const Consumer *callee = &search->consumers[statement->callee->index];
    body->tails |= callee->may_run_long ? 0 : search->bodies[statement->callee->index].tails;
    if (statement->kind == STATEMENT_CALL && is_tail) {
        body->loops |= statement->callee == function;
        body->successor.consumes |= callee->consumes;
        body->successor.meets_thunks |= callee->meets_thunks;
    } else if (statement->kind == STATEMENT_CALL) {
        body->calls_long |= callee->may_run_long;
    }
}

static void classify(const Search *search, const Function *function) {
    vec_each (block, &function->blocks) {
        const Statement *tail = block_tail_call(*block);
        vec_each (statement, &(*block)->statements) {
            read_statement(search, function, statement, statement == tail);
        }
    }
    const Body *body = &search->bodies[function->index];
    Consumer *consumer = &search->consumers[function->index];
    bool walks = body->loops && body->tails & TYPE_PAIR && !body->calls_long;
    consumer->consumes = walks || (!body->loops && body->successor.consumes);
    consumer->meets_thunks = walks ? body->tails & TYPE_THUNK : body->successor.meets_thunks;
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

/* An early evaluation stops at a heap check, so a loop that allocates nothing needs another place
   to stop: a poll at the start of one of its functions. This finds the cycles of calls that a thunk
   can reach and that may go round without allocating. Forcing makes no such cycle, since each thunk
   is entered once. */
#include "compiler/emit/emitter.h"
#include "support/components.h"

/* Node 0 stands for any closure, and node n + 1 for function n. */
enum { ANY_CLOSURE };

typedef struct {
    Indices *calls;
    Indices *bare_calls; /* those that may come before any allocation */
} Graph;

static bool surely_allocates(Emitter *emitter, const Statement *statement) {
    if (statement->kind == STATEMENT_THUNK) {
        return statement->cycle || !attempt_of(emitter, statement->callee);
    }
    return statement_allocates(statement);
}

static void add_calls(Emitter *emitter, Arena *arena, const Graph *graph, const Function *caller) {
    bool *may_be_bare = arena_array(arena, bool, caller->blocks.count);
    may_be_bare[0] = true;
    for (uint32_t at = 0; at < caller->blocks.count; at++) {
        const Block *block = caller->blocks.items[at];
        bool is_bare = may_be_bare[at];
        vec_each (statement, &block->statements) {
            is_bare = is_bare && !surely_allocates(emitter, statement);
            if (statement->kind == STATEMENT_CALL || statement->kind == STATEMENT_APPLY ||
                statement->kind == STATEMENT_APPLY_LIST) {
                uint32_t callee =
                    statement->kind == STATEMENT_CALL ? statement->callee->index + 1 : ANY_CLOSURE;
                vec_push(arena, &graph->calls[caller->index + 1], callee);
                if (is_bare) {
                    vec_push(arena, &graph->bare_calls[caller->index + 1], callee);
                }
            }
        }
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            may_be_bare[block->exit.targets[i]] |= is_bare;
        }
    }
}

static bool *reached_from_thunks(const Emitter *emitter, Arena *arena, const Graph *graph) {
    uint32_t count = emitter->program->functions.count;
    bool *is_reached = arena_array(arena, bool, count + 1);
    Indices pending = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (emitter->uses[i].is_suspended) {
            vec_push(arena, &pending, i + 1);
        }
    }
    while (pending.count) {
        uint32_t node = vec_pop(&pending);
        if (!is_reached[node]) {
            is_reached[node] = true;
            vec_each (callee, &graph->calls[node]) {
                vec_push(arena, &pending, *callee);
            }
        }
    }
    return is_reached;
}

void find_polls(Emitter *emitter) {
    Arena scratch = {0};
    uint32_t nodes = emitter->program->functions.count + 1;
    Graph graph = {arena_array(&scratch, Indices, nodes), arena_array(&scratch, Indices, nodes)};
    vec_each (function, &emitter->program->functions) {
        add_calls(emitter, &scratch, &graph, *function);
        if (emitter->uses[(*function)->index].is_closed_over) {
            vec_push(&scratch, &graph.calls[ANY_CLOSURE], (*function)->index + 1);
        }
    }
    graph.bare_calls[ANY_CLOSURE] = graph.calls[ANY_CLOSURE];
    const bool *is_reached = reached_from_thunks(emitter, &scratch, &graph);
    Components groups = components_find(&scratch, graph.bare_calls, nodes);
    /* Every cycle has an edge to a node that is no higher. */
    for (uint32_t node = 1; node < nodes; node++) {
        vec_each (callee, &graph.bare_calls[node]) {
            emitter->uses[emitter->uses[node - 1].written->index].polls |=
                is_reached[node] && *callee <= node && groups.of[*callee] == groups.of[node];
        }
    }
    arena_free(&scratch);
}

/* The rounds in which each function can be called (see Note [Counting]). Its frames are described
   once, for all of them, so a function that is always given a constant count keeps no more than the
   largest count needs. */
#include "analysis/liveness/liveness-private.h"
#include "analysis/mentions.h"

enum {
    MOST_RULES = 1000000, /* in all the rounds of one function */
    /* Of a function that suspends nothing. Only its frames would gain, and only while it runs. */
    MOST_STRICT_ROUNDS = 1024,
};

Rounds *rounds_start(Arena *arena, const Program *program) {
    Rounds *rounds = arena_array(arena, Rounds, program->functions.count);
    Arena scratch = {0};
    const Mentions *mentioned = program_mentions(&scratch, program);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        if (mentioned[i].is_closed_over || mentioned[i].is_entry) {
            vec_push(arena, &rounds[i], NULL);
        }
    }
    arena_free(&scratch);
    return rounds;
}

/* Adds the rounds that one calls, either inside its own group or outside it. */
static void add_calls(LivenessDetail *detail, Rounds *rounds, const Function *function,
                      const Round *round, bool inside) {
    const CallGraph *graph = counts_graph(detail->demands.counts);
    round = counts_open(detail->demands.counts, function, round);
    Round *const *call = round->calls + round->call_count;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        vec_each (statement, &function->blocks.items[i]->statements) {
            call -= statement_has_callee(statement);
            if (!statement_has_callee(statement) || !(round->is_general || round->is_reached[i]) ||
                inside != (graph->groups.of[statement->callee->index] ==
                           graph->groups.of[function->index])) {
                continue;
            }
            bool is_followed = *call && (inside || demands_has_counted(&detail->demands, *call) ||
                                         !call_graph_is_recursive(graph, statement->callee));
            uint32_t key[] = {statement->callee->index, is_followed ? (*call)->id : 0};
            bool added;
            map_insert(detail->arena, &detail->called_rounds, key, sizeof key, &added);
            if (added) {
                vec_push(detail->arena, &rounds[key[0]], is_followed ? *call : NULL);
            }
        }
    }
}

static bool group_suspends(const LivenessDetail *detail, uint32_t member) {
    const Components *groups = &counts_graph(detail->demands.counts)->groups;
    uint32_t group = groups->of[member];
    bool suspends = false;
    for (uint32_t i = groups->start[group]; i < groups->start[group + 1]; i++) {
        vec_each (block, &detail->program->functions.items[groups->members[i]]->blocks) {
            vec_each (statement, &(*block)->statements) {
                suspends |= statement->kind == STATEMENT_THUNK;
            }
        }
    }
    return suspends;
}

static bool may_stay_counted(const LivenessDetail *detail, const Rounds *rounds, uint32_t function,
                             uint32_t index) {
    uint64_t rules = detail->demands.rules.bodies.items[function].rules.count;
    return rounds[function].items[index] && rules * index < MOST_RULES &&
           (index != MOST_STRICT_ROUNDS || group_suspends(detail, function));
}

void rounds_complete(LivenessDetail *detail, Rounds *rounds, uint32_t group) {
    const Components *groups = &counts_graph(detail->demands.counts)->groups;
    const uint32_t *members = groups->members + groups->start[group];
    uint32_t size = groups->start[group + 1] - groups->start[group];
    Arena scratch = {0};
    uint32_t *done = arena_array(&scratch, uint32_t, size);
    bool is_counted = true;
    for (uint32_t i = 0, quiet = 0; is_counted && quiet < size; i = (i + 1) % size, quiet++) {
        for (; is_counted && done[i] < rounds[members[i]].count; done[i]++, quiet = 0) {
            is_counted = may_stay_counted(detail, rounds, members[i], done[i]);
            if (is_counted && groups->is_cyclic[group]) {
                add_calls(detail, rounds, detail->program->functions.items[members[i]],
                          rounds[members[i]].items[done[i]], true);
            }
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        if (!is_counted || !rounds[members[i]].count) {
            rounds[members[i]].count = 0;
            vec_push(detail->arena, &rounds[members[i]], NULL);
        }
    }
    arena_free(&scratch);
}

void rounds_pass_on(LivenessDetail *detail, Rounds *rounds, const Function *function) {
    for (uint32_t i = 0; i < rounds[function->index].count; i++) {
        add_calls(detail, rounds, function, rounds[function->index].items[i], false);
    }
}

/* Finds what running each function may do. The call graph is joined with the flow analysis: an
   application leads to a node for its set of targets, and that to each of them. */
#include "analysis/calls.h"
#include "compiler/optimise/space/waiting.h"
#include "form/effects.h"

typedef VEC(Indices) Edges;

/* The conduct that a top-level value passes on to its readers. Any effects that it has, as
   Haskell's standard handles do, happen once whoever needs it, like those of any thunk that they
   are given. */
enum { OF_A_VALUE = MAY_RUN_LONG | MAY_READ_GLOBAL_STREAM };

static unsigned own_conduct(const Survey *survey, const Function *function,
                            const Statement *statement) {
    if (statement->kind == STATEMENT_GLOBAL &&
        may_hold_stream(survey->streams, function, statement->results[0])) {
        return MAY_READ_GLOBAL_STREAM;
    }
    unsigned traits =
        statement->kind == STATEMENT_PRIMITIVE ? primitives[statement->primitive].traits : 0;
    /* An effect shows in each statement that leads to it, so it need not be spread. */
    bool hides_output = traits & TRAIT_OUTPUT &&
                        (traits & TRAIT_INPUT || !statement_has_effect(survey->program, statement));
    bool differs =
        traits & TRAIT_INPUT || statement_is_primitive(statement, PRIMITIVE_ENTER_PRIVATE);
    return (hides_output ? MAY_PRINT : 0) | (differs ? MAY_DIFFER : 0) |
           ((traits & (TRAIT_FORCES | TRAIT_ENDS)) == TRAIT_FORCES ? MAY_RUN_LONG : 0);
}

static uint32_t add_targets(Arena *arena, Survey *survey, Edges *edges, const Targets *targets) {
    MapValue *node = map_insert(arena, &survey->sets, &targets->id, sizeof targets->id, NULL);
    if (!node->number) {
        node->number = edges->count;
        vec_push(arena, edges, (Indices){0});
        for (uint32_t i = 0; i < targets->count; i++) {
            vec_push(arena, &vec_last(edges), targets->functions[i]->index);
        }
    }
    return (uint32_t)node->number;
}

/* Adds the function's applications to the graph, and gives what its own statements may do. */
static unsigned read_function(Arena *arena, Survey *survey, Edges *edges,
                              const Function *function) {
    unsigned conduct = 0;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            conduct |= own_conduct(survey, function, statement);
            if (statement_applies(statement)) {
                Atom closure = statement->operands.items[0];
                uint32_t set = add_targets(arena, survey, edges,
                                           flow_targets(survey->flow, function, closure));
                vec_push(arena, &edges->items[function->index], set);
            }
        }
    }
    return conduct;
}

static void spread(Arena *arena, Survey *survey, const Edges *edges, const unsigned *own) {
    Components groups = components_find(arena, edges->items, edges->count);
    unsigned *conduct = arena_array(arena, unsigned, groups.count);
    bool *is_repeated = arena_copy(arena, groups.is_cyclic, groups.count * sizeof(bool));
    uint32_t function_count = survey->program->functions.count;
    bool *runs_once = arena_array(arena, bool, edges->count);
    vec_each (global, &survey->program->globals) {
        runs_once[(*global)->function->index] = true;
    }
    for (uint32_t i = 0; i < edges->count; i++) {
        uint32_t node = groups.members[i];
        uint32_t group = groups.of[node];
        conduct[group] |= node < function_count ? own[node] : 0;
        conduct[group] |= groups.is_cyclic[group] ? MAY_RUN_LONG : 0;
        vec_each (next, &edges->items[node]) {
            conduct[group] |= conduct[groups.of[*next]] & (runs_once[*next] ? OF_A_VALUE : ~0U);
        }
    }
    survey->habits = arena_array(arena, Habits, edges->count);
    for (uint32_t i = edges->count; i-- > 0;) {
        uint32_t node = groups.members[i];
        uint32_t group = groups.of[node];
        vec_each (next, &edges->items[node]) {
            is_repeated[groups.of[*next]] |= is_repeated[group] && !runs_once[*next];
        }
        survey->habits[node] = (Habits){.conduct = conduct[group],
                                        .group = group,
                                        .is_recursive = groups.is_cyclic[group],
                                        .is_repeated = is_repeated[group]};
        if (node < function_count) {
            vec_push(arena, &survey->order, node);
        }
    }
}

Survey survey_program(Arena *arena, Program *program) {
    Survey survey = {.program = program, .flow = flow_analyse(arena, program)};
    survey.streams = streams_find(arena, survey.flow);
    uint32_t count = program->functions.count;
    Edges edges = {call_graph(arena, program, FOLLOW_MENTIONS).edges, count, count};
    unsigned *own = arena_array(arena, unsigned, count);
    for (uint32_t index = 0; index < count; index++) {
        own[index] = read_function(arena, &survey, &edges, program->functions.items[index]);
    }
    spread(arena, &survey, &edges, own);
    return survey;
}

Habits statement_habits(const Survey *survey, const Function *function,
                        const Statement *statement) {
    Habits habits = {.group = UINT32_MAX};
    if (statement_has_callee(statement)) {
        habits = survey->habits[statement->callee->index];
    } else if (statement->kind == STATEMENT_GLOBAL) {
        habits = survey->habits[statement->global->function->index];
        habits.conduct &= OF_A_VALUE;
    } else if (statement_applies(statement)) {
        uint32_t id = flow_targets(survey->flow, function, statement->operands.items[0])->id;
        habits = survey->habits[map_find(&survey->sets, &id, sizeof id)->number];
    }
    habits.conduct |= own_conduct(survey, function, statement);
    habits.conduct |= statement_has_effect(survey->program, statement) ? MAY_PRINT : 0;
    return habits;
}

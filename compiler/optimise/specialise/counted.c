/* Specialises a recursion for the callers that give it a constant count, where other callers do
   not. They share one copy, which is not unrolled: the liveness analysis follows the counts, and
   with no other caller it can bound what the copy's own thunks and frames keep. */
#include "analysis/liveness/counters.h"
#include "compiler/optimise/specialise/specialiser.h"

typedef struct {
    CallGraph graph;
    const FunctionCounters *counters;
    bool *has_uncounted_caller; /* by group */
    uint32_t function_count;
} Policy;

static bool gives_count(const Program *program, const Policy *policy, const Statement *mention) {
    const Atoms *parameters = function_parameters(mention->callee);
    bool has_count = false;
    bool has_cells = false;
    for (uint32_t i = 0; i < mention->operands.count; i++) {
        const Constant *constant = atom_constant(program, mention->operands.items[i]);
        has_count |= constant_is_count(constant) && constant->integer > 1 &&
                     constant->integer <= LONGEST_COUNT &&
                     policy->counters[mention->callee->index].is_counter[parameters->items[i]];
        has_cells |= !constant && *variable_type(mention->callee, parameters->items[i]) &
                                      (TYPE_PAIR | TYPE_RECORD);
    }
    return has_count && has_cells;
}

static void visit(Specialiser *specialiser, Statement *mention) {
    const Policy *policy = specialiser->policy;
    const uint32_t *group_of = policy->graph.groups.of;
    const Function *callee = mention->callee;
    if (callee->index >= policy->function_count || !mention->operands.count ||
        mention->operands.count > MOST_PARAMETERS) {
        return;
    }
    const Statement *owner = specialiser->owner;
    uint32_t group = group_of[callee->index];
    bool is_inside = group == group_of[(owner ? owner->callee : specialiser->caller)->index];
    if (is_inside ? owner != NULL
                  : policy->has_uncounted_caller[group] &&
                        gives_count(specialiser->program, policy, mention)) {
        /* Knowing no more than the original does, it is a plain copy. */
        Known arguments[MOST_PARAMETERS] = {
            {.type = *variable_type(callee, function_parameters(callee)->items[0])}};
        specialise(specialiser, mention, arguments);
    }
}

bool specialise_for_counts(Program *program, const Options *options) {
    Policy policy = {.function_count = program->functions.count};
    Specialiser specialiser = {program, options, .visit = visit, .policy = &policy};
    Arena *arena = &specialiser.arena;
    policy.graph = call_graph(arena, program, FOLLOW_MENTIONS);
    policy.counters = counters_find(arena, program, NULL, &policy.graph);
    policy.has_uncounted_caller = arena_array(arena, bool, policy.graph.groups.count);
    const Mentions *mentioned = program_mentions(arena, program);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        uint32_t group = policy.graph.groups.of[i];
        vec_each (site, &mentioned[i].all) {
            policy.has_uncounted_caller[group] |=
                policy.graph.groups.is_cyclic[group] &&
                policy.graph.groups.of[site->caller->index] != group &&
                !gives_count(program, &policy, site->statement);
        }
    }
    return specialiser_run(&specialiser);
}

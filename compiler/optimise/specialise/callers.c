/* Specialises the prelude for its callers. Each mention gets its own copy of the function, with its
   helpers, thunks and lambdas. The copy stands at the user's call, so that errors and profiles
   point there, and the analyses keep the types and demands of two callers of `map` apart. Some are
   made one again in the end: see Note [Shared code].

   Where no error is reported at the caller, all cold code shares the original. */
#include "analysis/cold.h"
#include "compiler/optimise/specialise/specialiser.h"

typedef struct {
    Coldness coldness; /* of the originals */
    uint32_t original_count;
    const Function *surveyed;
    Map cold_mentions;
} Policy;

/* It looks at a function before any of its mentions has been changed. */
static void survey(Specialiser *specialiser, Policy *policy) {
    Arena *arena = &specialiser->arena;
    const Function *caller = policy->surveyed = specialiser->caller;
    const uint32_t *starts = cold_starts(arena, specialiser->program, &policy->coldness, caller);
    for (uint32_t at = 0; at < caller->blocks.count; at++) {
        const Statements *statements = &caller->blocks.items[at]->statements;
        for (uint32_t i = starts[at]; i < statements->count; i++) {
            const Statement *statement = &statements->items[i];
            map_insert(arena, &policy->cold_mentions, &statement, sizeof(Statement *), NULL);
        }
    }
}

/* `mention` is NULL for a closure constant. */
static bool is_cold(Specialiser *specialiser, const Statement *mention) {
    Policy *policy = specialiser->policy;
    if (!policy) {
        return false;
    }
    if (policy->surveyed != specialiser->caller) {
        survey(specialiser, policy);
    }
    uint32_t index = specialiser->caller->index;
    return (index < policy->original_count && policy->coldness.is_cold[index]) ||
           map_find(&policy->cold_mentions, &mention, sizeof(Statement *));
}

static Function *own_copy(Specialiser *specialiser, Function *target, Statement mention) {
    const Function *caller = specialiser->caller;
    Statement *owner = specialiser->owner;
    if (!target->from_prelude || (caller->from_prelude && !owner)) {
        return target;
    }
    mention.origin = mention.origin.position.source ? mention.origin : function_origin(caller);
    mention.origin.operation = target->name;
    return copy_for_caller(specialiser, target, owner ? owner : &mention);
}

static void visit(Specialiser *specialiser, Statement *mention) {
    if (!is_cold(specialiser, mention)) {
        mention->callee = own_copy(specialiser, mention->callee, *mention);
    }
}

static void visit_closure(Specialiser *specialiser, Atom *closure, Origin origin) {
    if (is_cold(specialiser, NULL)) {
        return;
    }
    Program *program = specialiser->program;
    Function *target = closure_function(program, *closure);
    *closure =
        constant_closure(program, own_copy(specialiser, target, (Statement){.origin = origin}));
}

bool specialise_for_callers(Program *program, const Options *options) {
    Policy policy = {.original_count = program->functions.count};
    Specialiser specialiser = {program, options, .visit = visit, .visit_closure = visit_closure};
    if (program->is_preoptimised) {
        policy.coldness = coldness_analyse(&specialiser.arena, program);
        specialiser.policy = &policy;
    }
    return specialiser_run(&specialiser);
}

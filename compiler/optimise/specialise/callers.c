/* Specialises the prelude for its callers. Each mention gets its own copy of the function, with its
   helpers, thunks and lambdas. The copy stands at the user's call, so that errors and profiles
   point there, and the analyses keep the types and demands of two callers of `map` apart. Some are
   made one again in the end: see Note [Shared code]. */
#include "compiler/optimise/specialise/specialiser.h"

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
    mention->callee = own_copy(specialiser, mention->callee, *mention);
}

static void visit_closure(Specialiser *specialiser, Atom *closure, Origin origin) {
    Program *program = specialiser->program;
    Function *target = closure_function(program, *closure);
    *closure =
        constant_closure(program, own_copy(specialiser, target, (Statement){.origin = origin}));
}

bool specialise_for_callers(Program *program, const Options *options) {
    return specialiser_run(
        &(Specialiser){program, options, .visit = visit, .visit_closure = visit_closure});
}

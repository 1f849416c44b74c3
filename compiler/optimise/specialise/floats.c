/* Specialises a loop for the floats that it hands itself. A parameter that starts as any number, or
   as the integer 0, may be a float in every later turn, and the copy for those can unbox it. */
#include "compiler/optimise/specialise/specialiser.h"

static Function *original_of(const Specialiser *specialiser, Function *function) {
    const Statement *owner = specialiser->owners.items[function->index];
    return owner ? owner->callee : function;
}

static void visit(Specialiser *specialiser, Statement *call) {
    Known arguments[MOST_PARAMETERS] = {0};
    Function *caller = specialiser->caller;
    Function *loop = original_of(specialiser, call->callee);
    if (call->kind != STATEMENT_CALL || loop != original_of(specialiser, caller) ||
        call->operands.count > MOST_PARAMETERS) {
        return;
    }
    call->callee = loop;
    for (uint32_t i = 0; i < call->operands.count; i++) {
        if (atom_type(specialiser->program, caller, call->operands.items[i]) == TYPE_FLOAT &&
            *variable_type(loop, function_parameters(loop)->items[i]) != TYPE_FLOAT) {
            arguments[i].type = TYPE_FLOAT;
        }
    }
    specialise(specialiser, call, arguments);
}

bool specialise_for_floats(Program *program, const Options *options) {
    return specialiser_run(&(Specialiser){program, options, .visit = visit});
}

/* Finds the parameters that may be held in single precision, because all that reads them rounds
   them first. A loop on singles then converts nothing from one turn to the next. */
#include "compiler/emit/statement.h"

static bool rounds_operands(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE &&
           (statement->primitive == PRIMITIVE_SINGLE_ADD ||
            statement->primitive == PRIMITIVE_SINGLE_SUBTRACT ||
            statement->primitive == PRIMITIVE_SINGLE_MULTIPLY ||
            statement->primitive == PRIMITIVE_SINGLE_DIVIDE ||
            statement->primitive == PRIMITIVE_SINGLE_SQRT);
}

/* `own` is NULL, or the parameters that the atoms are passed to in the same function. */
static void rule_out(bool *is_single, const Atoms *atoms, const Atoms *own) {
    for (uint32_t i = 0; i < atoms->count; i++) {
        if (atom_is_variable(atoms->items[i]) && (!own || own->items[i] != atoms->items[i])) {
            is_single[atoms->items[i]] = false;
        }
    }
}

const bool *single_parameters(Arena *arena, const Function *function) {
    bool *is_single = arena_array(arena, bool, function->variables.count);
    const Atoms *parameters = function_parameters(function);
    vec_each (parameter, parameters) {
        is_single[*parameter] = function->variables.items[*parameter].type == TYPE_RAW_FLOAT;
    }
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            bool recurs = statement->kind == STATEMENT_CALL && statement->callee == function;
            if (!rounds_operands(statement)) {
                rule_out(is_single, &statement->operands, recurs ? parameters : NULL);
            }
        }
        rule_out(is_single, &(*block)->exit.operands, NULL);
    }
    return is_single;
}

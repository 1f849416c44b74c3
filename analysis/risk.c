/* Finds which statements cannot fail, from the types of their operands. */
#include "analysis/risk.h"

static bool is_surely(Type type, Type kinds) {
    return type != TYPE_NOTHING && type_within(type, kinds);
}

static bool divides_safely(const Program *program, const Statement *statement, const Type *types) {
    const Constant *divisor = atom_constant(program, statement->operands.items[1]);
    return types[0] == TYPE_INTEGER && divisor && divisor->kind == CONSTANT_INTEGER &&
           divisor->integer > 0;
}

static bool cannot_fail(const Program *program, const Statement *statement, const Type *types) {
    bool numbers = is_surely(types[0], TYPE_NUMBER) && is_surely(types[1], TYPE_NUMBER);
    switch (statement->primitive) {
    case PRIMITIVE_ADD:
    case PRIMITIVE_SUBTRACT:
    case PRIMITIVE_MULTIPLY:
        return numbers && (types[0] == TYPE_FLOAT || types[1] == TYPE_FLOAT);
    case PRIMITIVE_DIVIDE:
        return numbers && types[1] == TYPE_FLOAT;
    case PRIMITIVE_DIVIDE_ANF:
    case PRIMITIVE_QUOTIENT:
    case PRIMITIVE_REMAINDER:
    case PRIMITIVE_MODULO:
        return divides_safely(program, statement, types);
    case PRIMITIVE_EQUAL:
    case PRIMITIVE_LESS:
    case PRIMITIVE_AT_MOST:
    case PRIMITIVE_GREATER:
    case PRIMITIVE_AT_LEAST:
        return numbers;
    case PRIMITIVE_EQV:
        return is_surely(types[0], ~TYPE_COMPOUND) || is_surely(types[1], ~TYPE_COMPOUND);
    case PRIMITIVE_CHAR_CODE:
        return types[0] == TYPE_CHAR;
    case PRIMITIVE_STRING_LENGTH:
        return types[0] == TYPE_STRING;
    case PRIMITIVE_VECTOR_LENGTH:
        return types[0] == TYPE_VECTOR;
    case PRIMITIVE_INEXACT:
    case PRIMITIVE_UNBOX:
        return is_surely(types[0], TYPE_NUMBER);
    default:
        return (primitives[statement->primitive].traits & ~TRAIT_ALLOCATES) == 0;
    }
}

static Risk primitive_risk(const Program *program, const Statement *statement, const Type *types) {
    if (cannot_fail(program, statement, types)) {
        return RISK_NONE;
    }
    Primitive primitive = statement->primitive;
    bool overflows = primitive == PRIMITIVE_ADD || primitive == PRIMITIVE_SUBTRACT ||
                     primitive == PRIMITIVE_MULTIPLY;
    return overflows && is_surely(types[0], TYPE_NUMBER) && is_surely(types[1], TYPE_NUMBER)
               ? RISK_OVERFLOW
               : RISK_ANY;
}

Risk statement_risk_given(const Program *program, const Statement *statement, const Type *types) {
    switch (statement->kind) {
    case STATEMENT_CELL:
    case STATEMENT_THUNK:
    case STATEMENT_CLOSURE:
    case STATEMENT_GLOBAL:
    case STATEMENT_IS:
        return RISK_NONE;
    case STATEMENT_FORCE:
        return is_surely(types[0], TYPE_VALUE) ? RISK_NONE : RISK_ANY;
    case STATEMENT_FIELD:
        return statement->unchecked || (statement->shape == program->pair && types[0] == TYPE_PAIR)
                   ? RISK_NONE
                   : RISK_ANY;
    case STATEMENT_PRIMITIVE:
        return primitive_risk(program, statement, types);
    default:
        return RISK_ANY;
    }
}

Risk statement_risk(const Program *program, const Function *function, const Statement *statement) {
    Type types[MOST_PRIMITIVE_OPERANDS] = {0};
    for (uint32_t i = 0; i < statement->operands.count && i < COUNT_OF(types); i++) {
        types[i] = atom_type(program, function, statement->operands.items[i]);
    }
    return statement_risk_given(program, statement, types);
}

/* Finds which statements cannot fail, from the types of their operands. */
#include "analysis/effects/risk.h"

#include "analysis/form.h"

static bool is_surely(Type type, Type kinds) {
    return type != TYPE_NOTHING && type_within(type, kinds);
}

static Risk division_risk(const Program *program, const Statement *statement, const Type *types) {
    const Constant *divisor = atom_constant(program, statement->operands.items[1]);
    bool is_safe = primitive_has(statement->primitive, TRAIT_EXACTLY)
                       ? types[1] == TYPE_FLOAT
                       : types[0] == TYPE_INTEGER && divisor && divisor->kind == CONSTANT_INTEGER &&
                             divisor->integer > 0;
    return is_safe ? RISK_NONE : RISK_ANY;
}

static Risk primitive_risk(const Program *program, const Statement *statement, const Type *types) {
    const PrimitiveInfo *info = &primitives[statement->primitive];
    if (!(info->traits & TRAIT_EFFECTS) ||
        (info->traits & TRAIT_IDENTITY &&
         (is_surely(types[0], ~TYPE_COMPOUND) || is_surely(types[1], ~TYPE_COMPOUND)))) {
        return RISK_NONE;
    }
    if (info->traits & TRAIT_ON_RAW) { /* those of two operands fail only on a divisor of zero */
        const Constant *divisor = atom_constant(program, vec_last(&statement->operands));
        return info->arity == 2 && divisor && divisor->integer ? RISK_NONE : RISK_ANY;
    }
    Type safe = info->traits & TRAIT_SAMENESS ? TYPE_ANY_NUMBER : info->needs;
    if (!is_surely(types[0], safe) || (info->arity > 1 && !is_surely(types[1], safe))) {
        return RISK_ANY;
    }
    if (info->traits & TRAIT_DIVIDES) {
        return division_risk(program, statement, types);
    }
    bool has_float = types[0] == TYPE_FLOAT || types[1] == TYPE_FLOAT;
    return info->traits & TRAIT_OVERFLOWS && !has_float ? RISK_OVERFLOW : RISK_NONE;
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
        return statement->unchecked || type_proves_shape(program, types[0], statement->shape)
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

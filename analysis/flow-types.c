/* How the type of a primitive's result follows from the types of its operands. */
#include "analysis/flow.h"

static Type kinds_tested_by(Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_NOT:
        return TYPE_FALSE;
    case PRIMITIVE_IS_NULL:
        return TYPE_NIL;
    case PRIMITIVE_IS_INTEGER:
        return TYPE_INTEGER;
    case PRIMITIVE_IS_FLOAT:
        return TYPE_FLOAT;
    case PRIMITIVE_IS_BOOLEAN:
        return TYPE_BOOLEAN;
    case PRIMITIVE_IS_CHAR:
        return TYPE_CHAR;
    case PRIMITIVE_IS_SYMBOL:
        return TYPE_SYMBOL;
    case PRIMITIVE_IS_STRING:
        return TYPE_STRING;
    case PRIMITIVE_IS_VECTOR:
        return TYPE_VECTOR;
    case PRIMITIVE_IS_PROCEDURE:
        return TYPE_CLOSURE;
    case PRIMITIVE_IS_COMPOUND:
        return TYPE_COMPOUND;
    default:
        return TYPE_NOTHING;
    }
}

static TypeTest test_for(Atom subject, Type kinds, bool accepts_all_of_them) {
    return (TypeTest){subject, kinds, accepts_all_of_them ? TYPE_VALUE & ~kinds : TYPE_VALUE};
}

/* Comparing with a constant atom never fails, and is true only for a value of its kind. */
static bool compares_with_atom(const Program *program, const Atom *operands, TypeTest *test) {
    for (uint32_t i = 0; i < 2; i++) {
        Type kind = atom_is_variable(operands[i]) ? 0 : atom_type(program, NULL, operands[i]);
        if (kind && !(kind & TYPE_COMPOUND)) {
            *test = test_for(operands[1 - i], kind, kind & (TYPE_NIL | TYPE_BOOLEAN));
            return true;
        }
    }
    return false;
}

bool statement_is_type_test(const Program *program, const Statement *statement, TypeTest *test) {
    const Atom *operands = statement->operands.items;
    if (statement->kind == STATEMENT_IS) {
        bool is_pair = statement->shape == program->pair;
        *test = test_for(operands[0], is_pair ? TYPE_PAIR : TYPE_RECORD, is_pair);
        return true;
    }
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return false;
    }
    if (statement->primitive == PRIMITIVE_EQV || statement->primitive == PRIMITIVE_EQV_ANF) {
        return compares_with_atom(program, operands, test);
    }
    if (statement->primitive == PRIMITIVE_TRUE_ANF) {
        *test = (TypeTest){operands[0], TYPE_VALUE & ~TYPE_FALSE, TYPE_FALSE | TYPE_NUMBER};
        return true;
    }
    Type kinds = kinds_tested_by(statement->primitive);
    if (kinds) {
        *test = test_for(operands[0], kinds, true);
    }
    return kinds != TYPE_NOTHING;
}

Type primitive_result_type(Primitive primitive, Type first, Type second) {
    switch (primitive) {
    case PRIMITIVE_ADD:
    case PRIMITIVE_SUBTRACT:
    case PRIMITIVE_MULTIPLY:
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_DIVIDE_ANF:
    case PRIMITIVE_QUOTIENT:
    case PRIMITIVE_REMAINDER:
    case PRIMITIVE_MODULO:
    case PRIMITIVE_EXPT:
    case PRIMITIVE_FLOOR:
    case PRIMITIVE_CEILING:
    case PRIMITIVE_ROUND:
    case PRIMITIVE_TRUNCATE:
        return (first & second & TYPE_INTEGER) | ((first | second) & TYPE_FLOAT);
    case PRIMITIVE_SQRT:
        return first & TYPE_INTEGER ? TYPE_NUMBER : first & TYPE_FLOAT;
    default:
        return primitives[primitive].result;
    }
}

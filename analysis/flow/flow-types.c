/* What the result of a test says about the type of its subject. */
#include "analysis/flow/flow.h"
#include "analysis/form.h"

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
        Type kind = shape_type(program, statement->shape);
        *test = test_for(operands[0], kind, type_proves_shape(program, kind, statement->shape));
        return true;
    }
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return false;
    }
    if (primitive_has(statement->primitive, TRAIT_IDENTITY)) {
        return compares_with_atom(program, operands, test);
    }
    if (statement->primitive == PRIMITIVE_TRUE_ANF) {
        *test = (TypeTest){operands[0], TYPE_VALUE & ~TYPE_FALSE, TYPE_FALSE | TYPE_NUMBER};
        return true;
    }
    Type kinds = primitives[statement->primitive].tests;
    if (kinds) {
        *test = test_for(operands[0], kinds, true);
    }
    return kinds != TYPE_NOTHING;
}

#include "compiler/haskell/primops.h"

#include "form/effects.h"

#include <string.h>

static const struct {
    const char *name;
    OperationKind kind;
    const char *primitive;
} primops[] = {
#define PRIMOP(name, kind, primitive) {name, OPERATION_##kind, primitive},
#include "compiler/haskell/primops.def"
#undef PRIMOP
};

static Operation describe(const Program *program, OperationKind kind, Primitive primitive) {
    if (kind <= OPERATION_NEGATED_TEST) {
        bool has_effect = statement_has_effect(
            program, &(Statement){STATEMENT_PRIMITIVE, .primitive = primitive});
        return (Operation){kind, primitive, primitives[primitive].arity + has_effect, has_effect,
                           false};
    }
    bool takes_token = kind >= OPERATION_RAISE_IN_ORDER && kind <= OPERATION_CATCH;
    return (Operation){kind, primitive, 1U + (kind == OPERATION_CATCH) + takes_token, takes_token,
                       false};
}

bool operation_find(const Program *program, const Datum *head, Operation *operation) {
    const char *name = core_text(head, 1);
    size_t row = 0;
    while (row < COUNT_OF(primops) && strcmp(primops[row].name, name) != 0) {
        row++;
    }
    bool is_listed = row < COUNT_OF(primops);
    OperationKind kind = is_listed ? primops[row].kind : OPERATION_PRIMITIVE;
    Primitive primitive = primitive_named(is_listed ? primops[row].primitive : name);
    if (kind <= OPERATION_NEGATED_TEST && primitive == PRIMITIVE_COUNT) {
        return false;
    }
    *operation = describe(program, kind, primitive);
    /* The type that a pure primitive is given at may go on past its result. */
    operation->gives_cell =
        core_number(head, 2) && (operation->takes_token || core_kind(head) == CORE_PRIMOP);
    return true;
}

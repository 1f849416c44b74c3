/* Primops and primitives that have all of their arguments. */
#include "compiler/haskell/lower.h"

static const Shape *result_shape(Lowering *lowering) {
    return constructor_shape(lowering, lowering->linker->result);
}

static Value lower_test(Lowering *lowering, Operation operation, const Atom *operands) {
    Atom swapped[] = {operands[1], operands[0]};
    Atom truth = add_primitive(lowering, operation.primitive,
                               operation.kind == OPERATION_SWAPPED_TEST ? swapped : operands);
    if (operation.kind == OPERATION_NEGATED_TEST) {
        truth = add_primitive(lowering, PRIMITIVE_NOT, &truth);
    }
    return (Value){add_primitive(lowering, PRIMITIVE_BOOLEAN_WORD, &truth), truth, true};
}

/* A pure function that performs an action in the scope that `enter` opens. */
static Unit *add_performer(Lowering *lowering, Primitive enter, Atom action, bool opens_result) {
    Cursor outer = lowering->at;
    lowering->at = add_inner_unit(lowering, NULL, "action");
    Unit *unit = lowering->at.unit;
    action = add_force(lowering, capture(&lowering->lifter, unit, (Place){outer.unit, action}));
    Atom scope = add_primitive(lowering, enter, NULL);
    Atom result = add_application(lowering, action, (Atoms){0}, true);
    add_primitive(lowering, PRIMITIVE_LEAVE, &scope);
    if (opens_result) {
        result = add_force(lowering, add_field(lowering, result_shape(lowering), 0, result));
    }
    deliver(lowering, result);
    lowering->at = outer;
    return unit;
}

/* The action is evaluated under the handler too. */
static Atom lower_catch(Lowering *lowering, Atom action, Atom handler) {
    add_primitive(lowering, PRIMITIVE_SEQUENCE, NULL);
    Unit *performer = add_performer(lowering, PRIMITIVE_ENTER_WORLD, action, false);
    Atom attempt = add_mention(lowering, STATEMENT_THUNK, performer, (Atoms){0});
    Variable raised = add_variable(lowering, TYPE_BOOLEAN);
    Statement *catcher = add_statement(lowering, STATEMENT_CATCH, &attempt, 1, TYPE_VALUE);
    catcher->results[catcher->result_count++] = raised;
    Atom outcome = catcher->results[0];

    Destination outer = lowering->at.to;
    lowering->at.to = add_block(lowering, 1, TYPE_VALUE);
    Block *finished = add_branch(lowering, raised);
    Atom exception = add_field(lowering, lowering->program->pair, 0, outcome);
    deliver(lowering, add_application(lowering, handler, (Atoms){&exception, 1, 1}, true));
    lowering->at.block = finished;
    deliver(lowering, outcome);
    lowering->at.block = block_numbered(lowering, lowering->at.to);
    lowering->at.to = outer;
    return lowering->at.block->parameters.items[0];
}

static Atom lower_plain(Lowering *lowering, Operation operation, const Atom *operands) {
    switch (operation.kind) {
    case OPERATION_SAME:
        return operands[0];
    case OPERATION_IS_TRUE:
        return add_primitive(lowering, PRIMITIVE_WORD_EQUAL,
                             (Atom[]){operands[0], constant_integer(lowering->program, 1)});
    case OPERATION_RAISE_IN_ORDER:
        add_primitive(lowering, PRIMITIVE_SEQUENCE, NULL);
        return add_primitive(lowering, PRIMITIVE_RAISE, operands);
    case OPERATION_FORCE_IN_ORDER: {
        add_primitive(lowering, PRIMITIVE_SEQUENCE, NULL);
        Atom value = add_force(lowering, operands[0]);
        add_primitive(lowering, PRIMITIVE_SEQUENCE, NULL);
        return value;
    }
    case OPERATION_PRIVATE:
    case OPERATION_UNSAFE: {
        Primitive enter =
            operation.kind == OPERATION_PRIVATE ? PRIMITIVE_ENTER_PRIVATE : PRIMITIVE_ENTER_WORLD;
        return add_mention(lowering, STATEMENT_CALL,
                           add_performer(lowering, enter, operands[0], true), (Atoms){0});
    }
    default:
        return add_primitive(lowering, operation.primitive, operands);
    }
}

Value lower_operation(Lowering *lowering, Operation operation, Datum *const *arguments) {
    if (operation.kind == OPERATION_IS_TRUE) {
        Meaning flag = atom_meaning(lowering, arguments[0]);
        if (flag.value.has_truth && flag.owner == lowering->at.unit) {
            return (Value){.atom = flag.value.truth};
        }
    }
    Atom operands[MOST_PRIMITIVE_OPERANDS] = {0};
    for (uint32_t i = 0; i < operation.arity - operation.takes_token; i++) {
        operands[i] = lower_atom(lowering, arguments[i]);
    }
    if (operation.kind >= OPERATION_TEST && operation.kind <= OPERATION_NEGATED_TEST) {
        return lower_test(lowering, operation, operands);
    }
    if (operation.kind == OPERATION_CATCH) {
        return (Value){.atom = lower_catch(lowering, operands[0], operands[1])};
    }
    Atom result = lower_plain(lowering, operation, operands);
    return (Value){.atom = operation.gives_cell
                               ? add_cell(lowering, result_shape(lowering), &result)
                               : add_force(lowering, result)};
}

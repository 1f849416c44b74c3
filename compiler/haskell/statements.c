/* Makes statements and exits, with the forces and conversions that the form requires. */
#include "compiler/haskell/lower.h"
#include "form/numbers.h"

static Type type_of(const Lowering *lowering, Atom atom) {
    return atom_type(lowering->program, lowering->at.unit->function, atom);
}

Variable add_variable(Lowering *lowering, Type type) {
    return function_add_variable(lowering->program, lowering->at.unit->function, NULL, type);
}

Block *block_numbered(const Lowering *lowering, uint32_t index) {
    return lowering->at.unit->function->blocks.items[index];
}

uint32_t add_block(Lowering *lowering, uint32_t parameter_count, Type type) {
    uint32_t index = function_add_block(lowering->program, lowering->at.unit->function);
    for (uint32_t i = 0; i < parameter_count; i++) {
        vec_push(&lowering->program->arena, &block_numbered(lowering, index)->parameters,
                 add_variable(lowering, type));
    }
    return index;
}

Statement *add_statement(Lowering *lowering, StatementKind kind, const Atom *operands,
                         uint32_t count, Type type) {
    Statements *statements = &lowering->at.block->statements;
    vec_push(&lowering->program->arena, statements,
             statement_make(lowering->program, kind, add_variable(lowering, type), operands, count,
                            lowering->at.origin));
    return &vec_last(statements);
}

Atom add_force(Lowering *lowering, Atom atom) {
    if (!(type_of(lowering, atom) & TYPE_THUNK)) {
        return atom;
    }
    Variable value = add_statement(lowering, STATEMENT_FORCE, &atom, 1, TYPE_VALUE)->results[0];
    VariableInfo *variables = lowering->at.unit->function->variables.items;
    variables[value].name = variables[atom].name;
    return value;
}

static Atom add_plain_primitive(Lowering *lowering, Primitive primitive, const Atom *operands) {
    Statement *statement =
        add_statement(lowering, STATEMENT_PRIMITIVE, operands, primitives[primitive].arity,
                      primitive_result(primitive, true));
    statement->primitive = primitive;
    return statement->results[0];
}

static Atom converted(Lowering *lowering, Atom atom, Type to) {
    Type from = type_of(lowering, atom) & TYPE_RAW;
    if (from == to || (!atom_is_variable(atom) && constant_convert(lowering->program, &atom, to))) {
        return atom;
    }
    return add_plain_primitive(lowering, primitive_converting(from, to), &atom);
}

Atom add_primitive(Lowering *lowering, Primitive primitive, const Atom *operands) {
    Atom ready[MOST_PRIMITIVE_OPERANDS] = {0};
    for (uint32_t i = 0; i < primitives[primitive].arity; i++) {
        Atom operand =
            primitive_takes_thunk(primitive, i) ? operands[i] : add_force(lowering, operands[i]);
        ready[i] = converted(lowering, operand, primitive_raw_operand(primitive, i));
    }
    Atom result = add_plain_primitive(lowering, primitive, ready);
    if (primitive_has(primitive, TRAIT_ENDS)) { /* what follows goes where nothing leads */
        lowering->at.block = block_numbered(lowering, add_block(lowering, 0, TYPE_NOTHING));
    }
    return converted(lowering, result, TYPE_NOTHING);
}

Atom add_cell(Lowering *lowering, const Shape *shape, const Atom *fields) {
    bool is_static = true;
    for (uint32_t i = 0; i < shape->field_count; i++) {
        is_static &=
            !atom_is_variable(fields[i]) && !closure_function(lowering->program, fields[i]);
    }
    if (is_static) {
        return constant_atom(lowering->program, (Constant){CONSTANT_CELL, shape->field_count,
                                                           .parts = fields, .shape = shape});
    }
    Statement *cell = add_statement(lowering, STATEMENT_CELL, fields, shape->field_count,
                                    shape == lowering->program->pair ? TYPE_PAIR : TYPE_RECORD);
    cell->shape = shape;
    return cell->results[0];
}

/* GHC's types vouch for the shape. */
Atom add_field(Lowering *lowering, const Shape *shape, uint32_t field, Atom cell) {
    Statement *load = add_statement(lowering, STATEMENT_FIELD, &cell, 1, TYPE_LAZY);
    load->shape = shape;
    load->field = field;
    load->unchecked = true;
    return load->results[0];
}

Atom add_mention(Lowering *lowering, StatementKind kind, const Unit *callee, Atoms operands) {
    Type type = kind == STATEMENT_CALL    ? TYPE_VALUE
                : kind == STATEMENT_THUNK ? TYPE_LAZY
                                          : TYPE_CLOSURE;
    Statement *mention = add_statement(lowering, kind, operands.items, operands.count, type);
    mention->callee = callee->function;
    return mention->results[0];
}

Atom add_application(Lowering *lowering, Atom procedure, Atoms arguments, bool performs) {
    procedure = add_force(lowering, procedure);
    Statement *apply = add_statement(lowering, STATEMENT_APPLY, &procedure, 1, TYPE_VALUE);
    vec_each (argument, &arguments) {
        vec_push(&lowering->program->arena, &apply->operands, *argument);
    }
    apply->is_curried = true;
    apply->performs = performs;
    return apply->results[0];
}

Block *add_branch(Lowering *lowering, Atom test) {
    uint32_t yes = add_block(lowering, 0, TYPE_NOTHING);
    uint32_t no = add_block(lowering, 0, TYPE_NOTHING);
    lowering->at.block->exit =
        (Exit){EXIT_BRANCH, atoms_copy(lowering->program, &test, 1), {yes, no}};
    lowering->at.block = block_numbered(lowering, yes);
    return block_numbered(lowering, no);
}

void deliver(Lowering *lowering, Atom value) {
    Atoms operands = atoms_copy(lowering->program, &value, 1);
    lowering->at.block->exit = lowering->at.to == TO_RETURN
                                   ? (Exit){EXIT_RETURN, operands, {0}}
                                   : (Exit){EXIT_JUMP, operands, {lowering->at.to}};
}

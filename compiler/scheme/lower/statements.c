/* Makes the statement for each operation, once its operands are atoms. */
#include "compiler/scheme/lower/lower.h"

Variable new_variable(Lowering *lowering, Type type) {
    return function_add_variable(lowering->program, lowering->unit->function, NULL, type);
}

Type known_type(const Lowering *lowering, Atom atom) {
    return atom_type(lowering->program, lowering->unit->function, atom);
}

Statement *emit(Lowering *lowering, StatementKind kind, const Expr *origin, const Atom *operands,
                uint32_t count, Type type) {
    Statement statement = {
        .kind = kind,
        .result_count = 1,
        .results = {new_variable(lowering, type)},
        .operands = atoms_copy(lowering->program, operands, count),
        .origin = {origin->position, origin->operation, lowering->unit->source_name},
    };
    vec_push(&lowering->program->arena, &lowering->block->statements, statement);
    return &vec_last(&lowering->block->statements);
}

void end_block(Lowering *lowering, ExitKind kind, const Atom *operands, uint32_t count,
               uint32_t target) {
    lowering->block->exit = (Exit){kind, atoms_copy(lowering->program, operands, count), {target}};
}

void bind_atom(Lowering *lowering, Binding *binding, Atom atom) {
    binding->place = (Place){lowering->unit, atom};
    VariableInfo *variables = lowering->unit->function->variables.items;
    if (binding->symbol && atom_is_variable(atom) && !variables[atom].name) {
        variables[atom].name = binding->symbol->name;
    }
}

Atom emit_force(Lowering *lowering, const Expr *origin, Atom atom) {
    Type type = known_type(lowering, atom);
    if (!(type & TYPE_THUNK)) {
        return atom;
    }
    Variable value =
        emit(lowering, STATEMENT_FORCE, origin, &atom, 1, type & TYPE_VALUE)->results[0];
    VariableInfo *variables = lowering->unit->function->variables.items;
    variables[value].name = variables[atom].name;
    return value;
}

static Atom emit_with_callee(Lowering *lowering, StatementKind kind, const Expr *origin,
                             const Unit *callee, const Atom *operands, uint32_t count) {
    Type type = kind == STATEMENT_CALL ? TYPE_VALUE : TYPE_LAZY;
    Statement *statement = emit(lowering, kind, origin, operands, count,
                                kind == STATEMENT_CLOSURE ? TYPE_CLOSURE : type);
    statement->callee = callee->function;
    return statement->results[0];
}

Atom emit_thunk(Lowering *lowering, Expr *body, const Binding *binding) {
    const Unit *unit = unit_for_thunk(lowering, body, binding);
    return emit_with_callee(lowering, STATEMENT_THUNK, body, unit, NULL, 0);
}

Atom emit_suspended_call(Lowering *lowering, const Expr *call, const Atom *operands) {
    const Unit *unit = unit_for_lambda(lowering, call->lambda, MODE_OPEN);
    return emit_with_callee(lowering, STATEMENT_THUNK, call, unit, operands, call->count);
}

static Atom emit_closure(Lowering *lowering, const Expr *origin, Lambda *lambda) {
    const Unit *unit = unit_for_lambda(lowering, lambda, MODE_OPEN);
    return emit_with_callee(lowering, STATEMENT_CLOSURE, origin, unit, NULL, 0);
}

static const Shape *shape_of(Lowering *lowering, Record *record) {
    if (!record->shape) {
        record->shape = program_add_shape(lowering->program, record->name, record->field_names,
                                          record->field_count);
    }
    return record->shape;
}

static Statement *emit_with_shape(Lowering *lowering, StatementKind kind, const Expr *expr,
                                  const Atom *operands, Type type) {
    Statement *statement = emit(lowering, kind, expr, operands, expr->count, type);
    statement->shape = shape_of(lowering, expr->record);
    statement->field = expr->field;
    statement->unchecked = expr->kind == EXPR_PEEK;
    return statement;
}

static Atom emit_global(Lowering *lowering, const Expr *variable) {
    Binding *binding = variable->binding;
    const Global *global = global_for(lowering, binding);
    Statement *load = emit(lowering, STATEMENT_GLOBAL, variable, NULL, 0, TYPE_LAZY);
    load->global = global;
    Atom value = load->results[0];
    lowering->unit->function->variables.items[value].name = global->name;
    if (binding->value->kind != EXPR_CACHED) {
        return value;
    }
    Atom box = emit_force(lowering, variable, value);
    Statement *field = emit(lowering, STATEMENT_FIELD, variable, &box, 1, TYPE_LAZY);
    field->shape = lowering->program->pair;
    return field->results[0];
}

Atom emit_simple(Lowering *lowering, const Expr *expr) {
    if (expr->kind == EXPR_CONSTANT) {
        return expr->constant;
    }
    if (expr->kind == EXPR_LAMBDA) {
        declare_lambda(lowering, expr->lambda);
        return emit_closure(lowering, expr, expr->lambda);
    }
    const Binding *binding = expr->binding;
    if (binding_lambda(binding)) {
        return emit_closure(lowering, expr, binding_lambda(binding));
    }
    if (!binding->is_top_level) {
        return capture(&lowering->lifter, lowering->unit, binding->place);
    }
    return binding->value->kind == EXPR_CONSTANT ? binding->value->constant
                                                 : emit_global(lowering, expr);
}

static Atom emit_cell(Lowering *lowering, const Expr *cell, const Atom *fields) {
    for (uint32_t i = 0; i < cell->count; i++) {
        if (atom_is_variable(fields[i])) {
            Type type = cell->record == lowering->tree->pair ? TYPE_PAIR : TYPE_RECORD;
            return emit_with_shape(lowering, STATEMENT_CELL, cell, fields, type)->results[0];
        }
    }
    return constant_atom(lowering->program, (Constant){CONSTANT_CELL, cell->count, .parts = fields,
                                                       .shape = shape_of(lowering, cell->record)});
}

static Atom emit_primitive(Lowering *lowering, const Expr *origin, Primitive primitive,
                           const Atom *operands) {
    const PrimitiveInfo *info = &primitives[primitive];
    Statement *statement = emit(lowering, STATEMENT_PRIMITIVE, origin, operands, info->arity,
                                primitive_result(primitive, lowering->program->is_unbounded));
    statement->primitive = primitive;
    if (primitive == PRIMITIVE_FAIL && expr_in_prelude(origin)) {
        statement->origin.operation = NULL; /* "match" or "fail" is nothing that the user wrote */
    }
    if (info->traits & TRAIT_ENDS) { /* what follows goes in a block that nothing leads to */
        Function *function = lowering->unit->function;
        uint32_t unreachable = function_add_block(lowering->program, function);
        lowering->block = function->blocks.items[unreachable];
    }
    return statement->results[0];
}

Atom emit_operation(Lowering *lowering, const Expr *expr, const Atom *operands, Mode mode) {
    switch (expr->kind) {
    case EXPR_TRUTH:
        return known_type(lowering, operands[0]) & TYPE_INTEGER
                   ? emit_primitive(lowering, expr, PRIMITIVE_TRUE_ANF, operands)
                   : operands[0];
    case EXPR_CELL:
        return emit_cell(lowering, expr, operands);
    case EXPR_FIELD:
    case EXPR_PEEK:
        return emit_with_shape(lowering, STATEMENT_FIELD, expr, operands, TYPE_LAZY)->results[0];
    case EXPR_IS:
        return emit_with_shape(lowering, STATEMENT_IS, expr, operands, TYPE_BOOLEAN)->results[0];
    case EXPR_PRIMITIVE:
        return emit_primitive(lowering, expr, expr->primitive, operands);
    case EXPR_CACHED:
        return emit_primitive(lowering, expr, PRIMITIVE_CACHED, operands);
    case EXPR_CALL: {
        Mode version = expr->output && mode == MODE_STATEMENT ? MODE_STATEMENT : MODE_OPEN;
        return emit_with_callee(lowering, STATEMENT_CALL, expr,
                                unit_for_lambda(lowering, expr->lambda, version), operands,
                                expr->count);
    }
    default: {
        StatementKind kind = expr->kind == EXPR_APPLY ? STATEMENT_APPLY : STATEMENT_APPLY_LIST;
        return emit(lowering, kind, expr, operands, expr->count, TYPE_VALUE)->results[0];
    }
    }
}

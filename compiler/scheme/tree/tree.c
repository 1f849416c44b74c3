/* Makes the nodes of the syntax tree. */
#include "compiler/scheme/tree/tree.h"

Expr *make_expr(Tree *tree, ExprKind kind, Expr *const *parts, uint32_t count) {
    Arena *arena = tree->front->arena;
    Expr *expr = arena_new(arena, Expr);
    expr->kind = kind;
    expr->count = count;
    expr->parts = count ? arena_copy(arena, parts, count * sizeof(Expr *)) : NULL;
    expr->position = tree->position;
    expr->operation = tree->operation;
    vec_push(arena, &tree->all, expr);
    return expr;
}

Expr *make_constant(Tree *tree, Atom constant) {
    Expr *expr = make_expr(tree, EXPR_CONSTANT, NULL, 0);
    expr->constant = constant;
    return expr;
}

Expr *make_nil(Tree *tree) {
    return make_constant(tree, constant_of_kind(tree->front->program, CONSTANT_NIL));
}

Expr *make_unspecified(Tree *tree) {
    return make_constant(tree, constant_of_kind(tree->front->program, CONSTANT_UNSPECIFIED));
}

Expr *make_boolean(Tree *tree, bool truth) {
    return make_constant(tree, constant_boolean(tree->front->program, truth));
}

Expr *make_integer(Tree *tree, int64_t integer) {
    return make_constant(tree, constant_integer(tree->front->program, integer));
}

Expr *make_quoted(Tree *tree, const Datum *datum) {
    return make_constant(tree, datum_constant(tree->front->program, datum));
}

Expr *make_variable(Tree *tree, Binding *binding) {
    Expr *expr = make_expr(tree, EXPR_VARIABLE, NULL, 0);
    expr->binding = binding;
    return expr;
}

Expr *make_if(Tree *tree, Expr *test, Expr *consequent, Expr *alternative) {
    return make_expr(tree, EXPR_IF, PARTS(test, consequent, alternative));
}

Expr *make_let(Tree *tree, Binding *binding, Expr *value, Expr *body) {
    Expr *expr = make_expr(tree, EXPR_LET, PARTS(value, body));
    expr->binding = binding;
    binding->value = value;
    return expr;
}

Expr *make_strict_let(Tree *tree, Binding *binding, Expr *value, Expr *body) {
    Expr *expr = make_expr(tree, EXPR_STRICT_LET, PARTS(value, body));
    expr->binding = binding;
    return expr;
}

Expr *make_sequence(Tree *tree, Expr *first, Expr *rest) {
    return make_expr(tree, EXPR_SEQUENCE, PARTS(first, rest));
}

Expr *make_primitive(Tree *tree, Primitive primitive, Expr *const *operands, uint32_t count) {
    Expr *expr = make_expr(tree, EXPR_PRIMITIVE, operands, count);
    expr->primitive = primitive;
    return expr;
}

Expr *make_construction(Tree *tree, Record *record, Expr *const *fields, uint32_t count) {
    Expr *expr = make_expr(tree, EXPR_CELL, fields, count);
    expr->record = record;
    return expr;
}

Expr *make_access(Tree *tree, ExprKind kind, Record *record, uint32_t field, Expr *cell) {
    Expr *expr = make_expr(tree, kind, PARTS(cell));
    expr->record = record;
    expr->field = field;
    return expr;
}

Expr *make_pair(Tree *tree, Expr *car, Expr *cdr) {
    return make_construction(tree, tree->pair, PARTS(car, cdr));
}

Expr *make_list(Tree *tree, Expr *const *items, uint32_t count, Expr *tail) {
    while (count--) {
        tail = make_pair(tree, items[count], tail);
    }
    return tail;
}

Expr *make_apply(Tree *tree, Expr *procedure, Expr *const *arguments, uint32_t count) {
    Expr *expr = make_expr(tree, EXPR_APPLY, NULL, 0);
    expr->count = count + 1;
    expr->parts = arena_array(tree->front->arena, Expr *, count + 1);
    expr->parts[0] = procedure;
    for (uint32_t i = 0; i < count; i++) {
        expr->parts[i + 1] = arguments[i];
    }
    return expr;
}

Expr *make_lambda(Tree *tree, Bindings parameters, bool takes_rest, Expr *body) {
    Expr *expr = make_expr(tree, EXPR_LAMBDA, PARTS(body));
    expr->lambda = arena_new(tree->front->arena, Lambda);
    *expr->lambda = (Lambda){.expr = expr, .parameters = parameters, .takes_rest = takes_rest};
    return expr;
}

Expr *make_loop(Tree *tree, Binding *loop, Bindings parameters, Expr **arguments, Expr *body) {
    Expr *start = make_apply(tree, make_variable(tree, loop), arguments, parameters.count);
    return make_let(tree, loop, make_lambda(tree, parameters, false, body), start);
}

Expr *make_join(Tree *tree, Label *label, Expr *body, Expr *target) {
    label->join = make_expr(tree, EXPR_JOIN, PARTS(body, target));
    label->join->label = label;
    return label->join;
}

Expr *make_jump(Tree *tree, Label *label, Expr *const *arguments, uint32_t count) {
    Expr *expr = make_expr(tree, EXPR_JUMP, arguments, count);
    expr->label = label;
    label->uses++;
    return expr;
}

Expr *make_in_mode(Tree *tree, Mode mode, Expr *body) {
    Expr *expr = make_expr(tree, EXPR_IN_MODE, PARTS(body));
    expr->mode = mode;
    return expr;
}

Expr *make_failure(Tree *tree, const char *message, Expr *at_fault) {
    Expr *text = make_constant(tree, string_atom(tree->front->program, message));
    Expr *value = at_fault ? at_fault : make_unspecified(tree);
    return make_primitive(tree, PRIMITIVE_FAIL, PARTS(text, value));
}

Binding *make_binding(Tree *tree, Symbol *symbol) {
    Binding *binding = arena_new(tree->front->arena, Binding);
    binding->symbol = symbol;
    vec_push(tree->front->arena, &tree->bindings, binding);
    return binding;
}

Bindings one_parameter(Tree *tree, Binding *parameter) {
    Bindings parameters = {0};
    vec_push(tree->front->arena, &parameters, parameter);
    return parameters;
}

Record *make_record(Tree *tree, const char *name, const char **field_names, uint32_t field_count) {
    Record *record = arena_new(tree->front->arena, Record);
    *record = (Record){.name = name, .field_names = field_names, .field_count = field_count};
    return record;
}

void fill_hole(Tree *tree, Expr *hole, Expr *expr) {
    hole->parts = arena_copy(tree->front->arena, &expr, sizeof(Expr *));
    hole->count = 1;
}

Expr *expr_settled(Expr *expr) {
    while (expr->kind == EXPR_HOLE && expr->count) {
        expr = expr->parts[0];
    }
    return expr;
}

Lambda *binding_lambda(const Binding *binding) {
    const Expr *value = binding->value ? expr_settled(binding->value) : NULL;
    return value && value->kind == EXPR_LAMBDA ? value->lambda : NULL;
}

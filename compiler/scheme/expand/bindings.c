/* The forms that bind names: lambda, the lets, and do. */
#include "compiler/scheme/expand/expand.h"

/* The prelude has a record type for each number of multiple values up to this. */
enum { MOST_VALUES_IN_RECORD = 4 };

Datums formal_names(Expander *expander, const Datum *formals) {
    Datums names = {0};
    bool is_list = formals->kind == DATUM_LIST;
    for (uint32_t i = 0; is_list && i < formals->count; i++) {
        vec_push(expander->arena, &names, formals->items[i]);
    }
    if (!is_list || formals->tail) {
        vec_push(expander->arena, &names, is_list ? formals->tail : (Datum *)formals);
    }
    return names;
}

Bindings bind_names(Expander *expander, Binding **scope, const Binding *base, Datums names) {
    Binding *outer = expander->scope;
    Bindings bindings = {0};
    vec_each (name, &names) {
        vec_push(expander->arena, &bindings, bind_name(expander, scope, base, *name));
    }
    enter_scope(expander, outer);
    return bindings;
}

Expr *expand_procedure(Expander *expander, const Datum *form, const Datum *formals,
                       uint32_t first) {
    Binding *scope = expander->scope;
    Bindings parameters = bind_names(expander, &scope, scope, formal_names(expander, formals));
    Expr *body = expand_body(expander, form, first, scope);
    return make_lambda(expander->tree, parameters, !datum_is_list(formals, 0), body);
}

Expr *expand_lambda(Expander *expander, const Datum *form) {
    return expand_procedure(expander, form, form->items[1], 2);
}

/* (define ((name a) b) body) has a header for each procedure, and the innermost is called first. */
Expr *expand_defined_procedure(Expander *expander, const Datum *form) {
    Datums headers = {0};
    for (Datum *at = form->items[1]; at->kind == DATUM_LIST && at->count; at = at->items[0]) {
        vec_push(expander->arena, &headers, datum_drop(expander->arena, at, 1));
    }
    Bindings *parameters = arena_array(expander->arena, Bindings, headers.count);
    Binding *scope = expander->scope;
    for (uint32_t i = headers.count; i-- > 0;) {
        enter_scope(expander, scope);
        parameters[i] =
            bind_names(expander, &scope, scope, formal_names(expander, headers.items[i]));
    }
    Expr *body = expand_body(expander, form, 2, scope);
    for (uint32_t i = 0; i < headers.count; i++) {
        body =
            make_lambda(expander->tree, parameters[i], !datum_is_list(headers.items[i], 0), body);
    }
    return body;
}

/* Calls `clause` if the list has its number of arguments, and otherwise jumps to `next`. */
static Expr *try_clause(Tree *tree, Binding *list, Lambda *clause, Label *next) {
    Arena *arena = tree->front->arena;
    uint32_t fixed = clause->parameters.count - clause->takes_rest;
    Binding **tails = arena_array(arena, Binding *, fixed + 1);
    Expr **arguments = arena_array(arena, Expr *, fixed + 1);
    tails[0] = list;
    for (uint32_t i = 0; i < fixed; i++) {
        tails[i + 1] = make_binding(tree, NULL);
        arguments[i] = make_access(tree, EXPR_PEEK, tree->pair, 0, make_variable(tree, tails[i]));
    }
    arguments[fixed] = make_variable(tree, tails[fixed]);
    Expr *expr = make_expr(tree, EXPR_CALL, arguments, clause->parameters.count);
    expr->lambda = clause;
    for (uint32_t i = fixed + !clause->takes_rest; i-- > 0;) {
        Expr *cell = make_variable(tree, tails[i]);
        Expr *ends = make_primitive(tree, PRIMITIVE_IS_NULL, PARTS(cell));
        Expr *refusal = make_jump(tree, next, NULL, 0);
        if (i == fixed) {
            expr = make_if(tree, ends, expr, refusal);
        } else {
            /* Checked, since `apply` may have handed over what is no list. */
            Expr *tail =
                make_access(tree, EXPR_FIELD, tree->pair, 1, make_variable(tree, tails[i]));
            expr = make_if(tree, ends, refusal, make_strict_let(tree, tails[i + 1], tail, expr));
        }
    }
    return expr;
}

Expr *expand_case_lambda(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Expr **parts = arena_array(expander->arena, Expr *, form->count);
    for (uint32_t i = 1; i < form->count; i++) {
        const Datum *clause = form->items[i];
        if (!datum_is_list(clause, 2)) {
            return malformed(expander, form, clause);
        }
        parts[i] = expand_procedure(expander, clause, clause->items[0], 1);
        parts[i]->is_only_called = true;
    }
    Bindings parameters = one_parameter(tree, make_binding(tree, NULL));
    Binding *list = make_binding(tree, NULL);
    Expr *body = make_failure(tree, "wrong number of arguments: no clause takes that many", NULL);
    for (uint32_t i = form->count - 1; i > 0; i--) {
        Label *next = arena_new(expander->arena, Label);
        body = make_join(tree, next, try_clause(tree, list, parts[i]->lambda, next), body);
    }
    parts[0] = make_strict_let(tree, list, make_variable(tree, parameters.items[0]), body);
    Expr *dispatcher = make_lambda(tree, parameters, true, parts[0]);
    dispatcher->parts = parts;
    dispatcher->count = form->count;
    return dispatcher;
}

bool check_clauses(Expander *expander, const Datum *form, const Datum *clauses, uint32_t most) {
    if (!datum_is_list(clauses, 0)) {
        malformed(expander, form, clauses);
        return false;
    }
    for (uint32_t i = 0; i < clauses->count; i++) {
        if (!datum_is_list(clauses->items[i], 2) || clauses->items[i]->count > most) {
            malformed(expander, form, clauses->items[i]);
            return false;
        }
    }
    return true;
}

Datums clause_names(Expander *expander, const Datum *clauses) {
    Datums names = {0};
    for (uint32_t i = 0; i < clauses->count; i++) {
        vec_push(expander->arena, &names, clauses->items[i]->items[0]);
    }
    return names;
}

static Exprs clause_values(Expander *expander, const Datum *clauses) {
    Exprs values = {0};
    for (uint32_t i = 0; i < clauses->count; i++) {
        vec_push(expander->arena, &values, expand_here(expander, clauses->items[i]->items[1]));
    }
    return values;
}

static Expr *make_lets(Tree *tree, Bindings bindings, Exprs values, Expr *body) {
    for (uint32_t i = bindings.count; i-- > 0;) {
        body = make_let(tree, bindings.items[i], values.items[i], body);
    }
    return body;
}

static Expr *expand_core_let(Expander *expander, const Datum *form) {
    if (form->count != 6 || !datum_is_named(form->items[4], "in")) {
        return wrong(expander, form, "malformed let: expected (let name <- value in body)");
    }
    Group *group = group_new(expander);
    group_define(expander, group, form->items[1],
                 (Item){.form = expand_datum, .datum = form->items[3]});
    vec_push(expander->arena, &group->items, (Item){.form = expand_datum, .datum = form->items[5]});
    return group_expand(expander, group);
}

Expr *expand_let(Expander *expander, const Datum *form) {
    if (datum_is_arrow(form->items[2])) {
        return expand_core_let(expander, form);
    }
    bool is_named = form->items[1]->kind == DATUM_SYMBOL;
    const Datum *clauses = form->items[1 + is_named];
    if (!check_clauses(expander, form, clauses, 2)) {
        return make_unspecified(expander->tree);
    }
    Exprs values = clause_values(expander, clauses);
    Binding *scope = expander->scope;
    Binding *loop = is_named ? bind_name(expander, &scope, scope, form->items[1]) : NULL;
    Bindings bindings = bind_names(expander, &scope, scope, clause_names(expander, clauses));
    Expr *body = expand_body(expander, form, 2 + is_named, scope);
    return loop ? make_loop(expander->tree, loop, bindings, values.items, body)
                : make_lets(expander->tree, bindings, values, body);
}

Expr *expand_let_star(Expander *expander, const Datum *form) {
    const Datum *clauses = form->items[1];
    if (!check_clauses(expander, form, clauses, 2)) {
        return make_unspecified(expander->tree);
    }
    Binding *scope = expander->scope;
    Bindings bindings = {0};
    Exprs values = {0};
    for (uint32_t i = 0; i < clauses->count; i++) {
        Datum *const *clause = clauses->items[i]->items;
        vec_push(expander->arena, &values, expand(expander, clause[1], scope));
        vec_push(expander->arena, &bindings, bind_name(expander, &scope, scope, clause[0]));
    }
    return make_lets(expander->tree, bindings, values, expand_body(expander, form, 2, scope));
}

static Expr *expand_letrec_body(Expander *expander, const Datum *form) {
    return expand_body(expander, form, 2, expander->scope);
}

Expr *expand_letrec(Expander *expander, const Datum *form) {
    const Datum *clauses = form->items[1];
    if (!check_clauses(expander, form, clauses, 2)) {
        return make_unspecified(expander->tree);
    }
    Group *group = group_new(expander);
    for (uint32_t i = 0; i < clauses->count; i++) {
        Datum *const *clause = clauses->items[i]->items;
        group_define(expander, group, clause[0], (Item){.form = expand_datum, .datum = clause[1]});
    }
    vec_push(expander->arena, &group->items, (Item){.form = expand_letrec_body, .datum = form});
    return group_expand(expander, group);
}

static Expr *select_value(Expander *expander, Binding *source, uint32_t index, uint32_t fixed,
                          bool takes_rest) {
    Tree *tree = expander->tree;
    Expr *values = make_variable(tree, source);
    if (takes_rest || fixed == 1 || fixed > MOST_VALUES_IN_RECORD) {
        Expr *arguments[] = {values, make_integer(tree, index), make_integer(tree, fixed),
                             make_boolean(tree, takes_rest)};
        return call_prelude(expander, "%select-value", arguments, COUNT_OF(arguments));
    }
    Record *record = prelude_record(expander, arena_format(expander->arena, "%%%u-values", fixed));
    return make_access(tree, EXPR_FIELD, record, index, values);
}

Exprs select_values(Expander *expander, const Datum *formals, Binding *source) {
    bool takes_rest = !datum_is_list(formals, 0);
    uint32_t count = formal_names(expander, formals).count;
    Exprs values = {0};
    for (uint32_t i = 0; i < count; i++) {
        vec_push(expander->arena, &values,
                 select_value(expander, source, i, count - takes_rest, takes_rest));
    }
    return values;
}

Expr *expand_let_values(Expander *expander, const Datum *form) {
    const Datum *clauses = form->items[1];
    if (!check_clauses(expander, form, clauses, 2)) {
        return make_unspecified(expander->tree);
    }
    bool in_sequence = is_headed_by(form, "let*-values");
    Binding *outer = expander->scope;
    Binding *scope = outer;
    Bindings bindings = {0};
    Exprs values = {0};
    for (uint32_t i = 0; i < clauses->count; i++) {
        Datum *const *clause = clauses->items[i]->items;
        Binding *base = in_sequence ? scope : outer;
        Binding *source = make_binding(expander->tree, NULL);
        vec_push(expander->arena, &bindings, source);
        vec_push(expander->arena, &values, expand(expander, clause[1], base));
        Datums names = formal_names(expander, clause[0]);
        Exprs selected = select_values(expander, clause[0], source);
        for (uint32_t n = 0; n < names.count && n < selected.count; n++) {
            vec_push(expander->arena, &bindings, bind_name(expander, &scope, base, names.items[n]));
            vec_push(expander->arena, &values, selected.items[n]);
        }
    }
    return make_lets(expander->tree, bindings, values, expand_body(expander, form, 2, scope));
}

Expr *expand_do(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    const Datum *clauses = form->items[1];
    const Datum *ending = form->items[2];
    if (!datum_is_list(ending, 1)) {
        return malformed(expander, form, ending);
    }
    if (!check_clauses(expander, form, clauses, 3)) {
        return make_unspecified(tree);
    }
    Exprs starts = clause_values(expander, clauses);
    Binding *scope = expander->scope;
    Bindings variables = bind_names(expander, &scope, scope, clause_names(expander, clauses));
    Exprs steps = {0};
    for (uint32_t i = 0; i < clauses->count; i++) {
        const Datum *clause = clauses->items[i];
        vec_push(expander->arena, &steps,
                 expand(expander, clause->items[clause->count == 3 ? 2 : 0], scope));
    }
    Expr *test = as_test(expander, expand(expander, ending->items[0], scope));
    Expr *result =
        ending->count > 1 ? expand_body(expander, ending, 1, scope) : make_unspecified(tree);
    Binding *loop = make_binding(tree, form->items[0]->symbol);
    Expr *again = make_apply(tree, make_variable(tree, loop), steps.items, steps.count);
    if (form->count > 3) {
        again = make_sequence(tree, expand_body(expander, form, 3, scope), again);
    }
    return make_loop(tree, loop, variables, starts.items, make_if(tree, test, result, again));
}

/* The forms that choose and repeat: if, cond, case, and, or, when, guard and for-each. */
#include "compiler/scheme/expand/expand.h"

/* Fills a slot with an expression that ends in `choice`. Gives the slot for its alternative. */
static Expr **put(Expr **slot, Expr *expr, Expr *choice) {
    *slot = expr;
    return &choice->parts[2];
}

Expr *expand_if(Expander *expander, const Datum *form) {
    Exprs parts = expand_each(expander, form, 1, expander->scope);
    return make_if(expander->tree, as_test(expander, parts.items[0]), parts.items[1],
                   parts.count == 3 ? parts.items[2] : make_unspecified(expander->tree));
}

Expr *expand_when(Expander *expander, const Datum *form) {
    Expr *test = as_test(expander, expand_here(expander, form->items[1]));
    Expr *body = expand_body(expander, form, 2, expander->scope);
    Expr *nothing = make_unspecified(expander->tree);
    return is_headed_by(form, "when") ? make_if(expander->tree, test, body, nothing)
                                      : make_if(expander->tree, test, nothing, body);
}

Expr *expand_begin(Expander *expander, const Datum *form) {
    return expand_body(expander, form, 1, expander->scope);
}

static Expr *expand_connective(Expander *expander, const Datum *form, bool stops_on) {
    Tree *tree = expander->tree;
    Exprs operands = expand_each(expander, form, 1, expander->scope);
    Expr *rest = operands.count ? vec_pop(&operands) : make_boolean(tree, !stops_on);
    while (operands.count) {
        Expr *operand = vec_pop(&operands);
        if (!stops_on && !in_anf_dialect(expander)) {
            rest = make_if(tree, operand, rest, make_boolean(tree, false));
            continue;
        }
        Binding *value = make_binding(tree, NULL);
        Expr *test = as_test(expander, make_variable(tree, value));
        Expr *stop = make_variable(tree, value);
        rest = make_if(tree, test, stops_on ? stop : rest, stops_on ? rest : stop);
        rest = make_strict_let(tree, value, operand, rest);
    }
    return rest;
}

Expr *expand_and(Expander *expander, const Datum *form) {
    return expand_connective(expander, form, false);
}

Expr *expand_or(Expander *expander, const Datum *form) {
    return expand_connective(expander, form, true);
}

static bool has_arrow(const Datum *clause) {
    return clause->count == 3 && is_keyword(clause->items[1], "=>");
}

/* What a clause does once it is chosen for `value`. */
static Expr *expand_outcome(Expander *expander, const Datum *clause, Binding *value) {
    if (clause->count > 1 && !has_arrow(clause)) {
        return expand_body(expander, clause, 1, expander->scope);
    }
    Expr *argument = make_variable(expander->tree, value);
    return has_arrow(clause) ? expand_call(expander, clause->items[2], &argument, 1) : argument;
}

static bool is_else(Expander *expander, const Datum *clauses, uint32_t index) {
    const Datum *clause = clauses->items[index];
    if (is_keyword(clause->items[0], "else") && index + 1 < clauses->count) {
        wrong(expander, clause, "the else clause must be the last");
    }
    return is_keyword(clause->items[0], "else");
}

/* The clauses of cond or guard, which follow the first item of `clauses`. */
static Expr *expand_clauses(Expander *expander, const Datum *form, const Datum *clauses,
                            Expr *otherwise) {
    Tree *tree = expander->tree;
    Expr *whole = NULL;
    Expr **slot = &whole;
    for (uint32_t i = 1; i < clauses->count; i++) {
        const Datum *clause = clauses->items[i];
        if (!datum_is_list(clause, 1)) {
            return malformed(expander, form, clause);
        }
        if (is_else(expander, clauses, i)) {
            otherwise = expand_body(expander, clause, 1, expander->scope);
            continue;
        }
        Binding *value = make_binding(tree, NULL);
        Expr *test = expand_here(expander, clause->items[0]);
        Expr *outcome = expand_outcome(expander, clause, value);
        Expr *choice = make_if(tree, as_test(expander, make_variable(tree, value)), outcome, NULL);
        slot = put(slot, make_strict_let(tree, value, test, choice), choice);
    }
    *slot = otherwise;
    return whole;
}

Expr *expand_cond(Expander *expander, const Datum *form) {
    return expand_clauses(expander, form, form, make_unspecified(expander->tree));
}

/* Adds a test for each datum, and gives the slot for what follows when all fail. */
static Expr **add_cases(Tree *tree, Expr **slot, Binding *key, const Datum *data, Label *label) {
    for (uint32_t i = 0; i < data->count; i++) {
        Expr *datum = make_quoted(tree, data->items[i]);
        Expr *value = make_variable(tree, key);
        Expr *test = make_primitive(tree, PRIMITIVE_EQV_ANF, PARTS(value, datum));
        Expr *choice = make_if(tree, test, make_jump(tree, label, NULL, 0), NULL);
        slot = put(slot, choice, choice);
    }
    return slot;
}

/* Each clause is a join point, so that the tests are one chain: see Note [Switches]. */
Expr *expand_case(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Binding *key = make_binding(tree, NULL);
    Expr *whole = make_strict_let(tree, key, expand_here(expander, form->items[1]), NULL);
    Expr **tests = &whole->parts[1]; /* inside all the join points so far */
    Expr *chain = NULL;
    Expr **slot = &chain;
    Expr *otherwise = make_unspecified(tree);
    for (uint32_t i = 2; i < form->count; i++) {
        const Datum *clause = form->items[i];
        if (datum_is_list(clause, 2) && is_else(expander, form, i)) {
            otherwise = expand_outcome(expander, clause, key);
        } else if (datum_is_list(clause, 2) && datum_is_list(clause->items[0], 0)) {
            Label *label = arena_new(expander->arena, Label);
            slot = add_cases(tree, slot, key, clause->items[0], label);
            *tests = make_join(tree, label, NULL, expand_outcome(expander, clause, key));
            tests = &(*tests)->parts[0];
        } else {
            malformed(expander, form, clause);
        }
    }
    *slot = otherwise;
    *tests = chain;
    return whole;
}

Expr *expand_guard(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    const Datum *clauses = form->items[1];
    if (!datum_is_list(clauses, 1)) {
        return malformed(expander, form, clauses);
    }
    Binding *scope = expander->scope;
    Expr *body = expand_body(expander, form, 2, scope);
    Binding *exception = make_binding(tree, NULL);
    Binding *raised = bind_name(expander, &scope, scope, clauses->items[0]);
    Expr *operand = make_variable(tree, exception);
    Expr *handler = expand_clauses(expander, form, clauses,
                                   make_primitive(tree, PRIMITIVE_RERAISE, PARTS(operand)));
    Expr *payload = make_access(tree, EXPR_PEEK, tree->pair, 0, make_variable(tree, exception));
    handler = make_let(tree, raised, payload, handler);
    Expr *guard = make_expr(tree, EXPR_CATCH, PARTS(body, handler));
    guard->binding = exception;
    return guard;
}

/* Goes on to `body` with `cell` bound to the first pair of `list`, or ends the loop. */
static Expr *if_more(Tree *tree, Binding *list, Binding *cell, Expr *body) {
    Expr *value = make_variable(tree, cell);
    Expr *ended =
        make_if(tree, make_primitive(tree, PRIMITIVE_IS_NULL, PARTS(value)), make_unspecified(tree),
                make_failure(tree, "expected a list, got", make_variable(tree, cell)));
    Expr *is_pair = make_access(tree, EXPR_IS, tree->pair, 0, make_variable(tree, cell));
    return make_strict_let(tree, cell, make_variable(tree, list),
                           make_if(tree, is_pair, body, ended));
}

static Expr *as_list(Expander *expander, const Datum *form, Expr *sequence) {
    if (is_headed_by(form, "for-each")) {
        return sequence;
    }
    const char *name = is_headed_by(form, "vector-for-each") ? "vector->list" : "string->list";
    return call_prelude(expander, name, PARTS(sequence));
}

/* The loop is written out in place, so that a known procedure is called as a statement. */
Expr *expand_for_each(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Arena *arena = expander->arena;
    const Datum *procedure = form->items[1];
    Exprs starts = expand_each(expander, form, 2, expander->scope);
    Bindings lists = {0};
    Bindings cells = {0};
    Exprs heads = {0};
    Exprs tails = {0};
    vec_each (start, &starts) {
        *start = as_list(expander, form, *start);
        Binding *cell = make_binding(tree, NULL);
        vec_push(arena, &lists, make_binding(tree, NULL));
        vec_push(arena, &cells, cell);
        vec_push(arena, &heads,
                 make_access(tree, EXPR_PEEK, tree->pair, 0, make_variable(tree, cell)));
        vec_push(arena, &tails,
                 make_access(tree, EXPR_PEEK, tree->pair, 1, make_variable(tree, cell)));
    }
    Binding *shared = procedure->kind == DATUM_SYMBOL ? NULL : make_binding(tree, NULL);
    Expr *call = shared ? make_apply(tree, make_variable(tree, shared), heads.items, heads.count)
                        : expand_call(expander, procedure, heads.items, heads.count);
    Binding *loop = make_binding(tree, form->items[0]->symbol);
    Expr *again = make_apply(tree, make_variable(tree, loop), tails.items, tails.count);
    Expr *body = make_sequence(tree, call, again);
    for (uint32_t i = lists.count; i-- > 0;) {
        body = if_more(tree, lists.items[i], cells.items[i], body);
    }
    Expr *whole = make_loop(tree, loop, lists, starts.items, body);
    return shared ? make_let(tree, shared, expand_here(expander, procedure), whole) : whole;
}

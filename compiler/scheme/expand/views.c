/* Makes procedures of the patterns that choose or repeat. See Note [Views] in match.h. */
#include "compiler/scheme/expand/match.h"

/* Adds a clause with no body yet, and gives the view's result for it. */
static Expr *add_view_clause(Match *match, const Datum *pattern, Quoting quoting) {
    Tree *tree = match->expander->tree;
    Arena *arena = match->expander->arena;
    Clause *clause = add_clause(match, pattern, quoting);
    Exprs values = {0};
    vec_push(arena, &values, make_boolean(tree, true));
    for (uint32_t i = 0; i < clause->names.count; i++) {
        Binding *parameter = make_binding(tree, NULL);
        vec_push(arena, &clause->label->parameters, parameter);
        vec_push(arena, &values, make_variable(tree, parameter));
    }
    return make_list(tree, values.items, values.count, make_nil(tree));
}

static Expr *make_unary(Tree *tree, Binding *parameter, Expr *body) {
    return make_lambda(tree, one_parameter(tree, parameter), false, body);
}

static Expr *finish_view(Match *match, Expr *failure) {
    Tree *tree = match->expander->tree;
    Binding *value = make_binding(tree, NULL);
    return make_unary(tree, value, match_finish(match, make_variable(tree, value), failure));
}

static Expr *make_view(Match *match, const Datum *pattern, Quoting quoting) {
    Expr *values = add_view_clause(match, pattern, quoting);
    vec_last(&match->clauses).body = values;
    return finish_view(match, make_boolean(match->expander->tree, false));
}

Expr *expand_or_view(Expander *expander, const Datum *form) {
    Match match = match_new(expander);
    return make_view(&match, form, PLAIN);
}

Expr *expand_not_view(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Match match = match_new(expander);
    for (uint32_t i = 1; i < form->count; i++) {
        add_view_clause(&match, form->items[i], PLAIN);
        vec_last(&match.clauses).body = make_boolean(tree, false);
    }
    return finish_view(&match, make_list(tree, PARTS(make_boolean(tree, true)), make_nil(tree)));
}

Expr *expand_repetition_view(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Match match = match_new(expander);
    Expr *each = make_view(&match, form->items[0], (Quoting)expander->level);
    uint32_t least = 0;
    is_ellipsis(form->items[1], &least);
    Binding *list = make_binding(tree, NULL);
    Expr *arguments[] = {each, make_integer(tree, match.clauses.items[0].names.count),
                         make_integer(tree, least), make_integer(tree, form->count - 2),
                         make_variable(tree, list)};
    return make_unary(tree, list,
                      call_prelude(expander, "%match-repeated", arguments, COUNT_OF(arguments)));
}

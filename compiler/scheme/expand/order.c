/* Makes one expression of a group, once all its items are expanded. The mentions between them tell
   whether the values can be made one after another, as plain lets, or must be allocated together
   because one is needed before its turn. */
#include "compiler/scheme/expand/expand.h"

static bool is_procedure(const Item *item) {
    return item->binding && binding_lambda(item->binding);
}

/* Whether an item needs a value that is not made yet, itself or through the group's procedures. */
static bool is_recursive(Arena *arena, const Group *group) {
    bool *reached = arena_array(arena, bool, group->items.count);
    Indices pending = {0};
    for (uint32_t turn = 0; turn < group->items.count; turn++) {
        if (!is_procedure(&group->items.items[turn])) {
            vec_push(arena, &pending, turn);
        }
        while (pending.count) {
            const Item *item = &group->items.items[vec_pop(&pending)];
            vec_each (mention, &item->mentions) {
                bool calls = is_procedure(&group->items.items[*mention]);
                if (!calls && *mention >= turn) {
                    return true;
                }
                if (calls && !reached[*mention]) {
                    reached[*mention] = true;
                    vec_push(arena, &pending, *mention);
                }
            }
        }
    }
    return false;
}

/* Warns if the first thing that a value does is to force itself. */
static void check_self_need(Expander *expander, const Item *item) {
    Exprs pending = {0};
    vec_push(expander->arena, &pending, item->value);
    while (pending.count) {
        const Expr *expr = expr_settled(vec_pop(&pending));
        if (expr->kind == EXPR_VARIABLE && expr->binding == item->binding) {
            diagnose(expander->front->diagnostics, SEVERITY_WARNING, expr->position,
                     "'%s' needs its own value: here the name means the new binding, so using it "
                     "stops the program with <<loop>>",
                     item->binding->symbol->name);
            return;
        }
        bool forces_first = expr->kind == EXPR_IF || expr->kind == EXPR_TRUTH ||
                            expr->kind == EXPR_FIELD || expr->kind == EXPR_IS ||
                            expr->kind == EXPR_STRICT_LET;
        uint32_t forced = expr->kind == EXPR_PRIMITIVE ? expr->count : forces_first;
        for (uint32_t i = 0; i < forced; i++) {
            vec_push(expander->arena, &pending, expr->parts[i]);
        }
    }
}

static Expr *allocate_together(Expander *expander, const Group *group, Expr *body) {
    Expr *letrec = make_expr(expander->tree, EXPR_LETREC, PARTS(body));
    letrec->members = arena_new(expander->arena, Bindings);
    vec_each (item, &group->items) {
        if (item->binding && !is_procedure(item)) {
            check_self_need(expander, item);
            vec_push(expander->arena, letrec->members, item->binding);
        }
    }
    return letrec;
}

void group_finish(Expander *expander, Group *group) {
    Tree *tree = expander->tree;
    bool recursive = is_recursive(expander->arena, group);
    tree->operation = NULL;
    Expr *body = vec_last(&group->items).value;
    for (uint32_t i = group->items.count - 1; i-- > 0;) {
        const Item *item = &group->items.items[i];
        tree->position = item->datum->position;
        if (!item->binding) {
            body = make_sequence(tree, item->value, body);
        } else if (!is_procedure(item) && !recursive) {
            body = make_let(tree, item->binding, item->value, body);
        } else if (!is_procedure(item) && tree->options->eager) {
            body = make_strict_let(tree, NULL, make_variable(tree, item->binding), body);
        }
    }
    body = recursive ? allocate_together(expander, group, body) : body;
    vec_each (item, &group->items) {
        body = is_procedure(item) ? make_let(tree, item->binding, item->value, body) : body;
    }
    fill_hole(tree, group->hole, body);
}

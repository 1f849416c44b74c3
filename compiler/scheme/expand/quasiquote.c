/* Quasiquotation builds its data with constructors. Lowering folds the constant parts. */
#include "compiler/scheme/expand/expand.h"

static Form expand_template;

static Expr *template(Expander *expander, const Datum *datum, uint32_t level) {
    return schedule(expander,
                    (Task){NULL, expand_template, datum, expander->scope, .level = level});
}

/* Whether a list ends with (keyword datum) from item `at` on. */
static bool ends_with(const Datum *list, uint32_t at, const char *keyword) {
    return datum_is_list(list, 2) && at + 2 == list->count && is_keyword(list->items[at], keyword);
}

static bool ends_with_mark(const Datum *list, uint32_t at) {
    return ends_with(list, at, "unquote") || ends_with(list, at, "unquote-splicing") ||
           ends_with(list, at, "quasiquote");
}

static Expr *expand_mark(Expander *expander, const Datum *datum) {
    Tree *tree = expander->tree;
    uint32_t level = expander->level + (ends_with(datum, 0, "quasiquote") ? 1 : -1U);
    if (level == 0) {
        return ends_with(datum, 0, "unquote")
                   ? expand_here(expander, datum->items[1])
                   : wrong(expander, datum, "',@' must stand for elements of a list or vector");
    }
    Expr *mark = make_quoted(tree, datum->items[0]);
    Expr *rest = template(expander, datum_drop(expander->arena, datum, 1), level);
    return make_pair(tree, mark, rest);
}

static Expr *expand_items(Expander *expander, const Datum *datum) {
    uint32_t count = datum->count;
    if (count > 2 && ends_with_mark(datum, count - 2)) {
        count -= 2;
    }
    bool has_tail = count < datum->count || datum->tail;
    Expr *rest =
        has_tail ? template(expander, datum_drop(expander->arena, datum, count), expander->level)
                 : make_nil(expander->tree);
    for (uint32_t i = count; i-- > 0;) {
        const Datum *item = datum->items[i];
        if (expander->level == 1 && ends_with(item, 0, "unquote-splicing")) {
            Expr *spliced = expand_here(expander, item->items[1]);
            bool is_last = i + 1 == count && !has_tail;
            rest = is_last ? spliced : call_prelude(expander, "append", PARTS(spliced, rest));
        } else {
            Expr *element = template(expander, item, expander->level);
            rest = make_pair(expander->tree, element, rest);
        }
    }
    return rest;
}

static Expr *expand_template(Expander *expander, const Datum *datum) {
    if (datum->kind == DATUM_VECTOR) {
        Expr *items = expand_items(expander, datum);
        return call_prelude(expander, "list->vector", PARTS(items));
    }
    if (datum->kind != DATUM_LIST) {
        return make_quoted(expander->tree, datum);
    }
    return ends_with_mark(datum, 0) ? expand_mark(expander, datum) : expand_items(expander, datum);
}

Expr *expand_quasiquote(Expander *expander, const Datum *form) {
    return template(expander, form->items[1], 1);
}

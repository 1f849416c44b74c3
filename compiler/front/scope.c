/* Scopes, and what a name means in one. */
#include "compiler/front/expand.h"

#include <string.h>

enum { LONGEST_SUGGESTED_NAME = 64 };

static uint32_t depth_of(const Binding *scope) {
    return scope ? scope->depth : 0;
}

void enter_scope(Expander *expander, Binding *scope) {
    Binding *from = expander->scope;
    for (Binding *to = scope; from != to;) {
        if (from && depth_of(from) >= depth_of(to)) {
            from->symbol->local = from->hidden;
            from = from->outer;
        } else if (to) {
            vec_push(expander->arena, &expander->entering, to);
            to = to->outer;
        }
    }
    while (expander->entering.count) {
        Binding *binding = vec_pop(&expander->entering);
        binding->hidden = binding->symbol->local;
        binding->symbol->local = binding;
    }
    expander->scope = scope;
}

Binding *bind_name(Expander *expander, Binding **scope, const Binding *base, const Datum *name) {
    if (name->kind != DATUM_SYMBOL) {
        wrong(expander, name, "expected a name to bind");
        return make_binding(expander->tree, NULL);
    }
    Binding *binding = make_binding(expander->tree, name->symbol);
    binding->outer = *scope;
    binding->depth = depth_of(*scope) + 1;
    enter_scope(expander, *scope = binding);
    if (depth_of(binding->hidden) > depth_of(base)) {
        wrong(expander, name, "'%s' is bound twice here", name->symbol->name);
    }
    return binding;
}

Binding *own_binding(const Datum *name) {
    const Symbol *symbol = name->symbol;
    return symbol->local || name->position.source->is_prelude ? symbol->local : symbol->top_level;
}

const Builtin *builtin_of(const Datum *datum) {
    return datum->kind == DATUM_SYMBOL && !own_binding(datum) ? datum->symbol->builtin : NULL;
}

bool is_keyword(const Datum *datum, const char *name) {
    return datum_is_named(datum, name) && !own_binding(datum);
}

bool is_form(const Datum *datum, const char *keyword) {
    return datum->kind == DATUM_LIST && datum->count && is_keyword(datum->items[0], keyword);
}

Expr *use_binding(Expander *expander, Binding *binding) {
    if (binding->postponed) {
        vec_push(expander->arena, &expander->prelude_tasks, *binding->postponed);
        binding->postponed = NULL;
    }
    Group *group = binding->group;
    if (group && !group->is_top_level) {
        vec_push(expander->arena, &group->items.items[group->current].mentions, binding->item);
    }
    return make_variable(expander->tree, binding);
}

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* The fewest insertions, deletions, replacements and swaps that turn one name into the other. */
static uint32_t edit_distance(const Symbol *a, const Symbol *b) {
    uint32_t cost[LONGEST_SUGGESTED_NAME + 1][LONGEST_SUGGESTED_NAME + 1];
    for (uint32_t i = 0; i <= a->length; i++) {
        for (uint32_t j = 0; j <= b->length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const char *x = a->name + i - 1;
            const char *y = b->name + j - 1;
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (*x != *y));
            if (i > 1 && j > 1 && x[0] == y[-1] && x[-1] == y[0]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a->length][b->length];
}

static bool may_suggest(const Symbol *symbol) {
    bool is_offered =
        (symbol->prelude || (symbol->builtin && symbol->builtin->usage)) && symbol->name[0] != '%';
    return (symbol->local || symbol->top_level || is_offered) &&
           symbol->length <= LONGEST_SUGGESTED_NAME && !strchr(symbol->name, ' ');
}

/* Of two names that are equally near, the program's own is the likelier. */
static const Symbol *nearest_name(const Front *front, const Symbol *unbound) {
    if (unbound->length > LONGEST_SUGGESTED_NAME || unbound->length < 2) {
        return NULL;
    }
    const Symbol *nearest = NULL;
    uint32_t best = 2 * (smaller((unbound->length + 1) / 3, 3) + 1);
    vec_each (symbol, &front->symbols) {
        if (may_suggest(*symbol)) {
            uint32_t score =
                2 * edit_distance(unbound, *symbol) + !((*symbol)->local || (*symbol)->top_level);
            if (score < best) {
                best = score;
                nearest = *symbol;
            }
        }
    }
    return nearest;
}

static Expr *report_unbound(Expander *expander, const Datum *name) {
    const Front *front = expander->front;
    bool is_shown = front->diagnostics->error_count < MOST_DIAGNOSTICS;
    const Symbol *nearest = is_shown ? nearest_name(front, name->symbol) : NULL;
    return nearest ? wrong(expander, name, "unbound name '%s'; did you mean '%s'?",
                           name->symbol->name, nearest->name)
                   : wrong(expander, name, "unbound name '%s'", name->symbol->name);
}

Expr *expand_name(Expander *expander, const Datum *name) {
    const Symbol *symbol = name->symbol;
    Binding *binding = own_binding(name);
    if (binding || symbol->prelude) {
        return use_binding(expander, binding ? binding : symbol->prelude);
    }
    if (datum_is_named(name, "nil") || datum_is_named(name, "null")) {
        return make_nil(expander->tree);
    }
    const Builtin *builtin = symbol->builtin;
    if (!builtin || !builtin->form) {
        return report_unbound(expander, name);
    }
    /* What is not part of the language has no usage, and a form that says why. */
    return builtin->usage ? wrong(expander, name, "'%s' is syntax, and has no value", symbol->name)
                          : builtin->form(expander, name);
}

/* Groups of definitions: the top level, bodies, letrec and the core let. Scanning finds all of a
   group's names before any of its items is expanded. */
#include "compiler/front/expand.h"

#include <string.h>

Group *group_new(Expander *expander) {
    Group *group = arena_new(expander->arena, Group);
    group->scope = expander->scope;
    return group;
}

static Binding *bind_top_level(Expander *expander, const Datum *name) {
    Binding *binding = make_binding(expander->tree, name->symbol);
    Binding **slot =
        name->position.source->is_prelude ? &name->symbol->prelude : &name->symbol->top_level;
    if (*slot) {
        const Datum *first = (*slot)->group->items.items[(*slot)->item].datum;
        wrong(expander, name, "'%s' is defined twice; the first definition is at %s:%u",
              name->symbol->name, first->position.source->name, first->position.line);
    } else {
        *slot = binding;
    }
    return binding;
}

/* The name may be NULL, for a value that only other items use. */
Binding *group_define(Expander *expander, Group *group, const Datum *name, Item item) {
    if (!name) {
        item.binding = make_binding(expander->tree, NULL);
    } else if (group->is_top_level && name->kind == DATUM_SYMBOL) {
        item.binding = bind_top_level(expander, name);
    } else {
        item.binding = bind_name(expander, &group->scope, group->scope, name);
        if (item.binding->hidden && item.binding->hidden->group == group) {
            wrong(expander, name, "'%s' is defined twice here", name->symbol->name);
        }
    }
    item.binding->is_top_level = group->is_top_level;
    item.binding->group = group;
    item.binding->item = group->items.count;
    vec_push(expander->arena, &group->items, item);
    return item.binding;
}

static Expr *expand_defined_procedure(Expander *expander, const Datum *form) {
    return expand_procedure(expander, form, datum_drop(expander->arena, form->items[1], 1), 2);
}

static void scan_define(Expander *expander, Group *group, const Datum *form) {
    const Datum *target = form->count > 1 ? form->items[1] : form;
    if (datum_is_list(form, 3) && target->kind == DATUM_LIST && target->count) {
        group_define(expander, group, target->items[0],
                     (Item){.form = expand_defined_procedure, .datum = form});
    } else if (datum_is_list(form, 3) && form->count == 3) {
        group_define(expander, group, target,
                     (Item){.form = expand_datum, .datum = form->items[2]});
    } else {
        Expr *error = malformed(expander, form, form);
        const Datum *name = target->kind == DATUM_LIST && target != form && target->count
                                ? target->items[0]
                                : target;
        group_define(expander, group, name->kind == DATUM_SYMBOL ? name : NULL,
                     (Item){.value = error, .datum = form});
    }
}

static void scan_define_values(Expander *expander, Group *group, const Datum *form) {
    if (!datum_is_list(form, 3) || form->count != 3) {
        malformed(expander, form, form);
        return;
    }
    Binding *source =
        group_define(expander, group, NULL, (Item){.form = expand_datum, .datum = form->items[2]});
    Datums names = formal_names(expander, form->items[1]);
    Exprs values = select_values(expander, form->items[1], source);
    for (uint32_t i = 0; i < names.count; i++) {
        Item item = {.value = values.items[i], .datum = form};
        vec_push(expander->arena, &item.mentions, source->item);
        group_define(expander, group, names.items[i], item);
    }
}

/* Binds the name of a macro, so that its uses add no errors to that of its definition. */
static void scan_macro(Expander *expander, Group *group, const Datum *form) {
    Expr *error = form->items[0]->symbol->builtin->form(expander, form);
    const Datum *name = form->count > 1 ? form->items[1] : NULL;
    if (name && name->kind == DATUM_LIST) {
        name = name->count ? name->items[0] : NULL;
    }
    group_define(expander, group, name, (Item){.value = error, .datum = form})->is_macro = true;
}

static void scan_import(Expander *expander, const Datum *form) {
    for (uint32_t i = 1; i < form->count; i++) {
        const Datum *set = form->items[i];
        while (datum_is_headed(set, "only", 1) || datum_is_headed(set, "except", 1)) {
            set = set->items[1];
        }
        const Datum *family = datum_is_list(set, 1) ? set->items[0] : set;
        if (!datum_is_named(family, "scheme") && !datum_is_named(family, "srfi") &&
            !datum_is_named(family, "rnrs")) {
            wrong(expander, set,
                  "only (scheme ...) and (srfi ...) can be imported, under their own names; for "
                  "a file of your own, use (include \"file\")");
        }
    }
}

static void push_reversed(Expander *expander, Datums *pending, const Datum *list, uint32_t first) {
    for (uint32_t i = list->count; i > first; i--) {
        vec_push(expander->arena, pending, list->items[i - 1]);
    }
}

/* At top level, a `begin` of expressions alone is one expression with one value. */
static bool is_spliced(const Group *group, const Datum *form) {
    if (!is_form(form, "begin") || form->tail) {
        return false;
    }
    static const char *const definers[] = {"define", "define-values", "define-record-type",
                                           "include", "begin"};
    for (uint32_t i = 1; i < form->count; i++) {
        for (size_t d = 0; d < COUNT_OF(definers); d++) {
            if (is_form(form->items[i], definers[d])) {
                return true;
            }
        }
    }
    return !group->is_top_level || form->count == 1;
}

static void scan_form(Expander *expander, Group *group, const Datum *form, Datums *pending) {
    if (is_spliced(group, form)) {
        push_reversed(expander, pending, form, 1);
    } else if (is_form(form, "include")) {
        for (uint32_t i = form->count; i > 1; i--) {
            const Datum *forms = read_included(expander, form->items[i - 1]);
            if (forms) {
                push_reversed(expander, pending, forms, 0);
            } else { /* it may have held the body's expression, whose lack is no second error */
                Item stand_in = {.value = make_unspecified(expander->tree), .datum = form};
                vec_push(expander->arena, &group->items, stand_in);
            }
        }
    } else if (is_form(form, "define")) {
        scan_define(expander, group, form);
    } else if (is_form(form, "define-values")) {
        scan_define_values(expander, group, form);
    } else if (is_form(form, "define-record-type")) {
        define_record_type(expander, group, form);
    } else if (is_form(form, "define-syntax") || is_form(form, "define-syntax-rule") ||
               is_form(form, "define-macro")) {
        scan_macro(expander, group, form);
    } else if (group->is_top_level && is_form(form, "import")) {
        scan_import(expander, form);
    } else if (!group->is_top_level || !is_form(form, "provide")) {
        vec_push(expander->arena, &group->items, (Item){.form = expand_datum, .datum = form});
    }
}

void group_scan(Expander *expander, Group *group, const Datum *list, uint32_t first) {
    Position outer = expander->tree->position;
    Datums pending = {0};
    push_reversed(expander, &pending, list, first);
    while (pending.count) {
        const Datum *form = vec_pop(&pending);
        expander->tree->position = form->position;
        scan_form(expander, group, form, &pending);
    }
    expander->tree->position = outer;
}

Expr *group_expand(Expander *expander, Group *group) {
    for (uint32_t i = 0; i < group->items.count; i++) {
        Item *item = &group->items.items[i];
        if (!item->value) {
            item->value = schedule(expander, (Task){NULL, item->form, item->datum, group->scope,
                                                    .group = group, .item = i});
            if (group->is_top_level && item->binding && item->datum->position.source->is_prelude) {
                item->binding->postponed =
                    arena_copy(expander->arena, &vec_pop(&expander->tasks), sizeof(Task));
            }
        }
        if (item->binding) {
            item->binding->value = item->value;
        }
    }
    if (group->is_top_level) {
        return NULL;
    }
    /* A lone expression may be a lambda, which the group around it must see to order its items. */
    if (group->items.count == 1) {
        return group->items.items[0].value;
    }
    group->hole = make_expr(expander->tree, EXPR_HOLE, NULL, 0);
    vec_push(expander->arena, &expander->groups, group);
    return group->hole;
}

static bool may_define(const Datum *datum) {
    const Builtin *builtin =
        datum->kind == DATUM_LIST && datum->count ? builtin_of(datum->items[0]) : NULL;
    return builtin && (!strncmp(builtin->name, "define", strlen("define")) ||
                       is_form(datum, "begin") || is_form(datum, "include"));
}

Expr *expand_body(Expander *expander, const Datum *form, uint32_t first, Binding *scope) {
    Binding *outer = expander->scope;
    enter_scope(expander, scope);
    Expr *body = NULL;
    if (form->count == first + 1 && !may_define(form->items[first])) {
        body = expand_here(expander, form->items[first]);
    } else {
        Group *group = group_new(expander);
        group_scan(expander, group, form, first);
        if (!group->items.count || vec_last(&group->items).binding) {
            Expr *error = wrong(expander, form, "this body does not end with an expression");
            vec_push(expander->arena, &group->items, (Item){.value = error, .datum = form});
        }
        body = group_expand(expander, group);
    }
    enter_scope(expander, outer);
    return body;
}

/* Groups of definitions: the top level, bodies, letrec and the core let. All of a group's names are
   bound before any of its items is expanded. */
#include "compiler/scheme/expand/expand.h"

Group *group_new(Expander *expander) {
    Group *group = arena_new(expander->arena, Group);
    group->scope = expander->scope;
    return group;
}

Group *top_level_group(Expander *expander, Library *library) {
    Group *group = group_new(expander);
    group->is_top_level = true;
    group->library = library;
    return group;
}

static Binding **top_level_slot(const Expander *expander, const Group *group, Symbol *symbol) {
    bool is_shared = group->library == expander->prelude && !symbol->macro;
    return is_shared ? &symbol->plain->prelude : &symbol->top_level;
}

static Binding *bind_top_level(Expander *expander, const Group *group, const Datum *name) {
    Binding *binding = make_binding(expander->tree, name->symbol);
    Binding **slot = top_level_slot(expander, group, name->symbol);
    binding->name = name;
    if (*slot) {
        Position first = (*slot)->name->position;
        wrong(expander, name, "'%s' is defined twice; the first definition is at %s:%u",
              name->symbol->name, first.source->name, first.line);
    } else {
        *slot = binding;
    }
    return binding;
}

Binding *group_bind(Expander *expander, Group *group, const Datum *name) {
    Binding *binding = NULL;
    if (!name) {
        binding = make_binding(expander->tree, NULL);
    } else if (group->is_top_level && name->kind == DATUM_SYMBOL) {
        binding = bind_top_level(expander, group, name);
    } else {
        binding = bind_name(expander, &group->scope, group->scope, name);
        if (binding->hidden && binding->hidden->group == group) {
            wrong(expander, name, "'%s' is defined twice here", name->symbol->name);
        }
    }
    binding->is_top_level = group->is_top_level;
    binding->group = group;
    return binding;
}

/* The name may be NULL, for a value that only other items use. */
Binding *group_define(Expander *expander, Group *group, const Datum *name, Item item) {
    item.binding = group_bind(expander, group, name);
    item.binding->item = group->items.count;
    vec_push(expander->arena, &group->items, item);
    return item.binding;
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
            Expr *error = expander->lacks_definitions
                              ? make_unspecified(expander->tree)
                              : wrong(expander, form, "this body does not end with an expression");
            vec_push(expander->arena, &group->items, (Item){.value = error, .datum = form});
        }
        body = group_expand(expander, group);
    }
    enter_scope(expander, outer);
    return body;
}

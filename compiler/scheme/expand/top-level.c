/* Expands a whole program. All the names of the prelude are defined, but a definition is expanded
   only once something uses it. */
#include "compiler/scheme/expand/libraries.h"
#include "compiler/scheme/prelude/prelude.h"

static void load_prelude(Expander *expander) {
    Program *program = expander->front->program;
    expander->prelude = arena_new(expander->arena, Library);
    Group *group = top_level_group(expander, expander->prelude);
    expander->tree->position = (Position){&prelude_sources[0], 1, 1};
    define_error_object(expander, group);
    for (size_t i = 0; i < prelude_source_count; i++) {
        vec_push(&program->arena, &program->sources, &prelude_sources[i]);
        Datum *forms = read_source(expander->front, &prelude_sources[i]);
        if (forms) {
            group_scan(expander, group, adopt_names(expander, expander->prelude, forms), 0);
        }
    }
    group_expand(expander, group);
}

static void call_main_if_idle(Expander *expander, Group *group, const Datum *forms) {
    vec_each (item, &group->items) {
        if (!item->binding) {
            return;
        }
    }
    Symbol *main = symbol_named(expander->front, "main");
    Binding *binding = meaning_of(main).binding;
    if (binding && !binding->macro) {
        const Datum *definition = binding->group->items.items[binding->item].datum;
        expander->tree->position = definition->position;
        Expr *call = make_apply(expander->tree, use_binding(expander, binding), NULL, 0);
        call->operation = main->name;
        vec_push(expander->arena, &group->items, (Item){.value = call, .datum = definition});
    } else if (expander->front->diagnostics->status == FRONT_OK) {
        wrong(expander, forms, "nothing to run: there is no top-level expression and no (main)");
    }
}

static Expr *print_value(Expander *expander, Expr *expr, bool may_be_several) {
    Tree *tree = expander->tree;
    Binding *value = make_binding(tree, NULL);
    Expr *operand = make_variable(tree, value);
    Expr *print = may_be_several ? call_prelude(expander, "%print-values", PARTS(operand))
                                 : make_primitive(tree, PRIMITIVE_PRINT, PARTS(operand));
    return make_strict_let(tree, value, make_in_mode(tree, MODE_STATEMENT, expr), print);
}

static Expr *run_in_order(Expander *expander, const Group *group, Expr *rest) {
    Tree *tree = expander->tree;
    bool has_values = !symbol_named(expander->front, "values")->prelude->postponed;
    tree->operation = NULL;
    for (uint32_t i = group->items.count; i-- > 0;) {
        const Item *item = &group->items.items[i];
        tree->position = item->datum->position;
        if (!item->binding && item->is_quiet) {
            rest = make_sequence(tree, item->value, rest);
        } else if (!item->binding) {
            rest = make_sequence(tree, print_value(expander, item->value, has_values), rest);
        } else if (tree->options->eager && !binding_lambda(item->binding)) {
            rest = make_strict_let(tree, NULL, make_variable(tree, item->binding), rest);
        }
    }
    return rest;
}

/* A library runs before the first that imports it, and the program last. */
static Expr *run_all(Expander *expander, const Group *program) {
    Tree *tree = expander->tree;
    Expr *rest = run_in_order(expander, program, make_unspecified(tree));
    Position start = tree->position;
    for (uint32_t i = expander->top_levels.count; i-- > 0;) {
        rest = run_in_order(expander, expander->top_levels.items[i], rest);
    }
    tree->position = start;
    return make_in_mode(tree, MODE_STATEMENT, rest);
}

static void close_holes(Tree *tree) {
    vec_each (expr, &tree->all) {
        for (uint32_t i = 0; (*expr)->kind != EXPR_HOLE && i < (*expr)->count; i++) {
            (*expr)->parts[i] = expr_settled((*expr)->parts[i]);
        }
    }
    vec_each (binding, &tree->bindings) {
        if ((*binding)->value) {
            (*binding)->value = expr_settled((*binding)->value);
        }
    }
}

Expr *expand_program(Tree *tree, Datum *forms) {
    Front *front = tree->front;
    Expander expander = {.tree = tree, .front = front, .arena = front->arena};
    expander.included_bytes = forms->position.source->length;
    install_keywords(front);
    install_builtins(front);
    load_prelude(&expander);

    Group *group = top_level_group(&expander, NULL);
    tree->position = forms->position;
    group_scan(&expander, group, forms, 0);
    call_main_if_idle(&expander, group, forms);
    group_expand(&expander, group);
    reverse_tasks(&expander, 0);
    run_tasks(&expander);
    Expr *top_level = run_all(&expander, group);
    run_tasks(&expander);
    if (front->diagnostics->status != FRONT_OK) {
        return NULL;
    }
    vec_each (inner, &expander.groups) {
        group_finish(&expander, *inner);
    }
    close_holes(tree);
    return top_level;
}

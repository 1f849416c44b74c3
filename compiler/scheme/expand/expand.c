/* Runs the tasks of expansion, and expands calls. See Note [Holes] in expand.h. */
#include "compiler/scheme/expand/expand.h"

Expr *wrong(Expander *expander, const Datum *datum, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(expander->arena, format, arguments);
    va_end(arguments);
    diagnose(expander->front->diagnostics, SEVERITY_ERROR, datum->position, "%s", message);
    return make_unspecified(expander->tree);
}

Expr *malformed(Expander *expander, const Datum *form, const Datum *part) {
    const Symbol *keyword = keyword_of(form);
    if (!keyword->builtin) { /* define-macro */
        report_unbound(expander, form->items[0]);
        return make_unspecified(expander->tree);
    }
    if (!keyword->builtin->usage) {
        return keyword->builtin->form(expander, form);
    }
    return wrong(expander, part, "malformed %s: expected (%s %s)", keyword->name, keyword->name,
                 keyword->builtin->usage);
}

bool in_anf_dialect(const Expander *expander) {
    const Tree *tree = expander->tree;
    return tree->options->dialect == DIALECT_ANF && !tree->position.source->is_prelude;
}

Expr *as_test(Expander *expander, Expr *value) {
    return in_anf_dialect(expander) ? make_expr(expander->tree, EXPR_TRUTH, PARTS(value)) : value;
}

Expr *schedule(Expander *expander, Task task) {
    task.hole = make_expr(expander->tree, EXPR_HOLE, NULL, 0);
    vec_push(expander->arena, &expander->tasks, task);
    return task.hole;
}

Expr *expand(Expander *expander, const Datum *datum, Binding *scope) {
    if (datum->kind == DATUM_LITERAL || datum->kind == DATUM_VECTOR) {
        return make_quoted(expander->tree, datum);
    }
    return schedule(expander, (Task){.form = expand_datum, .datum = datum, .scope = scope});
}

Expr *expand_here(Expander *expander, const Datum *datum) {
    return expand(expander, datum, expander->scope);
}

Exprs expand_each(Expander *expander, const Datum *list, uint32_t first, Binding *scope) {
    Exprs exprs = {0};
    vec_reserve(expander->arena, &exprs, list->count - first);
    for (uint32_t i = first; i < list->count; i++) {
        vec_push(expander->arena, &exprs, expand(expander, list->items[i], scope));
    }
    return exprs;
}

Expr *call_prelude(Expander *expander, const char *name, Expr *const *arguments, uint32_t count) {
    Binding *binding = symbol_named(expander->front, name)->prelude;
    return make_apply(expander->tree, use_binding(expander, binding), arguments, count);
}

static Expr *call_name(Expander *expander, const Datum *name, Expr **arguments, uint32_t count) {
    const Builtin *builtin = builtin_of(name);
    if (builtin && builtin->call) {
        return count < builtin->least || count > builtin->most
                   ? make_wrong_call(expander->tree, name->symbol->name, builtin->least,
                                     builtin->most, count)
                   : builtin->call(expander, builtin, arguments, count);
    }
    bool may_be_primitive = name->symbol->name[0] == '%' && meaning_of(name->symbol).plain;
    Expr *call = may_be_primitive ? call_primitive(expander, name, arguments, count) : NULL;
    return call ? call : make_apply(expander->tree, expand_name(expander, name), arguments, count);
}

Expr *expand_call(Expander *expander, const Datum *procedure, Expr **arguments, uint32_t count) {
    Tree *tree = expander->tree;
    const char *operation = tree->operation;
    bool is_name = procedure->kind == DATUM_SYMBOL;
    tree->operation = is_name ? procedure->symbol->name : NULL;
    Expr *call = is_name ? call_name(expander, procedure, arguments, count)
                         : make_apply(tree, expand_here(expander, procedure), arguments, count);
    tree->operation = operation;
    return call;
}

static Expr *expand_list(Expander *expander, const Datum *form) {
    const Datum *head = form->items[0];
    const Builtin *builtin = builtin_of(head);
    if (builtin && builtin->form) {
        expander->tree->operation = head->symbol->name;
        uint32_t count = form->count - 1;
        return form->tail || count < builtin->least || count > builtin->most
                   ? malformed(expander, form, form)
                   : builtin->form(expander, form);
    }
    if (is_unbound(head) && head->symbol->name[0] != '%') {
        if (!report_unbound(expander, head)) {
            expand_each(expander, form, 1, expander->scope);
        }
        return make_unspecified(expander->tree);
    }
    if (form->tail) {
        return wrong(expander, form, "a call cannot have a dot; to make a pair, quote it");
    }
    Exprs arguments = expand_each(expander, form, 1, expander->scope);
    return expand_call(expander, head, arguments.items, arguments.count);
}

Expr *expand_datum(Expander *expander, const Datum *datum) {
    while (is_macro_use(datum)) {
        datum = expand_macro(expander, datum);
        expander->tree->position = datum->position;
    }
    if (datum->kind == DATUM_SYMBOL) {
        return expand_name(expander, datum);
    }
    if (datum->kind == DATUM_LIST) {
        return datum->count ? expand_list(expander, datum) : make_nil(expander->tree);
    }
    return expand_here(expander, datum);
}

void reverse_tasks(Expander *expander, uint32_t first) {
    Task *tasks = expander->tasks.items;
    for (uint32_t last = expander->tasks.count; first + 1 < last; first++, last--) {
        Task swapped = tasks[first];
        tasks[first] = tasks[last - 1];
        tasks[last - 1] = swapped;
    }
}

static void run_task(Expander *expander, Task task) {
    enter_scope(expander, task.scope);
    expander->level = task.level;
    expander->tree->position = task.datum->position;
    expander->tree->operation = NULL;
    if (task.group) {
        task.group->current = task.item;
    }
    uint32_t first = expander->tasks.count;
    fill_hole(expander->tree, task.hole, task.form(expander, task.datum));
    reverse_tasks(expander, first);
}

void run_tasks(Expander *expander) {
    while (expander->tasks.count || expander->prelude_tasks.count) {
        run_task(expander, expander->tasks.count ? vec_pop(&expander->tasks)
                                                 : vec_pop(&expander->prelude_tasks));
    }
    enter_scope(expander, NULL);
}

/* The forms that define macros, and the errors of using one. See Note [Hygiene] in macros.h. */
#include "compiler/scheme/expand/macros.h"

enum { MOST_PATTERNS_SHOWN = 4 };

Macro *macro_of(const Datum *name) {
    if (name->kind != DATUM_SYMBOL) {
        return NULL;
    }
    const Binding *binding = binding_meant(meaning_of(name->symbol));
    return binding ? binding->macro : NULL;
}

bool is_macro_use(const Datum *datum) {
    return datum->kind == DATUM_LIST && datum->count && macro_of(datum->items[0]);
}

static void report_no_rule(Expander *expander, const Macro *macro, const Datum *use) {
    Arena *arena = expander->arena;
    const char *name = use->items[0]->symbol->name;
    Text text = {0};
    text_format(arena, &text, "no rule of the macro '%s' matches ", name);
    datum_excerpt(arena, &text, use);
    for (uint32_t i = 0; macro->rules.count <= MOST_PATTERNS_SHOWN && i < macro->rules.count; i++) {
        Datum *operands = (Datum *)macro->rules.items[i].pattern->datum;
        Datum pattern = {DATUM_LIST, 1, .items = use->items, .tail = operands};
        text_format(arena, &text, i ? " or " : "; expected ");
        datum_excerpt(arena, &text, &pattern);
    }
    wrong(expander, use, "%s", text.items);
}

static void give_up(Expander *expander, const Datum *use, const char *reason) {
    diagnose(expander->front->diagnostics, SEVERITY_LIMIT, use->position,
             "the macro '%s' %s; it may never end", use->items[0]->symbol->name, reason);
    expander->has_given_up = true;
}

static const Datum *try_macro(Expander *expander, Macro *macro, const Datum *use) {
    if (use->generation >= DEEPEST_NESTING) {
        give_up(expander, use, "expands past the limit of 100,000 uses, one from another");
        return NULL;
    }
    const Datum *result = transcribe(expander, macro, use);
    if (is_overworked(expander)) {
        give_up(expander, use, "expands past the limit on the size of expansions");
        return NULL;
    }
    if (!result) {
        report_no_rule(expander, macro, use);
    }
    return result == use ? NULL : result;
}

const Datum *expand_macro(Expander *expander, const Datum *use) {
    Macro *macro = macro_of(use->items[0]);
    const Datum *result =
        macro->is_wrong || expander->has_given_up ? NULL : try_macro(expander, macro, use);
    Datum nothing = {DATUM_LITERAL, 0, use->position, .literal.kind = CONSTANT_UNSPECIFIED};
    return result ? result : arena_copy(expander->arena, &nothing, sizeof nothing);
}

static Macro *new_macro(Expander *expander, Binding *const *scope) {
    Macro macro = {.scope = scope, .work = &expander->work};
    return arena_copy(expander->arena, &macro, sizeof macro);
}

static Macro *make_macro(Expander *expander, const Datum *rules, Binding *const *scope) {
    uint32_t errors = expander->front->diagnostics->error_count;
    while (is_macro_use(rules)) {
        rules = expand_macro(expander, rules);
    }
    if (macro_of(rules)) {
        return macro_of(rules);
    }
    Macro *macro = new_macro(expander, scope);
    if (is_form(rules, "syntax-rules")) {
        compile_rules(expander, macro, rules);
        return macro;
    }
    if (errors == expander->front->diagnostics->error_count) {
        wrong(expander, rules, "expected (syntax-rules ...): it is the only kind of macro");
    }
    macro->is_wrong = true;
    return macro;
}

/* The name is bound even after an error, so that its uses add no more. */
void define_macro(Expander *expander, Group *group, const Datum *form) {
    const Datum *name = form->count > 1 ? form->items[1] : form;
    bool has_pattern = form->count > 1 && name->kind == DATUM_LIST && name->count;
    bool is_whole = datum_is_list(form, 3) && form->count == 3;
    Macro *macro = new_macro(expander, &group->scope);
    if (is_whole && is_form(form, "define-syntax") && name->kind == DATUM_SYMBOL) {
        macro = make_macro(expander, form->items[2], &group->scope);
    } else if (is_whole && is_form(form, "define-syntax-rule") && has_pattern) {
        compile_lone_rule(expander, macro, name, form->items[2]);
    } else {
        malformed(expander, form, form);
        macro->is_wrong = true;
    }
    name = has_pattern ? name->items[0] : name;
    if (name->kind == DATUM_SYMBOL || !macro->is_wrong) {
        group_bind(expander, group, name)->macro = macro;
    }
}

Expr *expand_let_syntax(Expander *expander, const Datum *form) {
    const Datum *clauses = form->items[1];
    if (!check_clauses(expander, form, clauses, 2)) {
        return make_unspecified(expander->tree);
    }
    Binding *scope = expander->scope;
    Bindings names = bind_names(expander, &scope, scope, clause_names(expander, clauses));
    Binding **home = arena_new(expander->arena, Binding *);
    *home = is_headed_by(form, "letrec-syntax") ? scope : expander->scope;
    enter_scope(expander, *home);
    for (uint32_t i = 0; i < names.count; i++) {
        names.items[i]->macro = make_macro(expander, clauses->items[i]->items[1], home);
    }
    return expand_body(expander, form, 2, scope);
}

Expr *expand_syntax_error(Expander *expander, const Datum *form) {
    if (!datum_is_literal(form->items[1], CONSTANT_STRING)) {
        return malformed(expander, form, form->items[1]);
    }
    Text text = {0};
    text_format(expander->arena, &text, "%s", form->items[1]->literal.text);
    for (uint32_t i = 2; i < form->count; i++) {
        text_format(expander->arena, &text, " ");
        datum_excerpt(expander->arena, &text, form->items[i]);
    }
    return wrong(expander, form, "%s", text.items);
}

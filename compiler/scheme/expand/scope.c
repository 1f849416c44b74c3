/* Scopes, and what a name means in one. */
#include "compiler/scheme/expand/macros.h"

#include <string.h>

/* A step of a look-up takes no memory, so it counts for less of the budget for macros. */
enum { STEPS_PER_WORK = 4 };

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

/* Follows a name to its origins, among values or record types, and sees no binding deeper than
   `depth`. See Note [Hygiene] in macros.h. */
static Meaning look_up(const Symbol *symbol, uint32_t depth, bool is_type) {
    uint64_t steps = 0;
    uint64_t *work = symbol->macro ? symbol->macro->work : NULL;
    Binding *binding = NULL;
    for (;; symbol = symbol->origin, steps++) {
        const Symbol *named = is_type ? symbol->type : symbol;
        for (binding = named ? named->local : NULL; depth_of(binding) > depth; steps++) {
            binding = binding->hidden;
        }
        binding = binding || !named ? binding : named->top_level;
        if (binding || !symbol->origin) {
            break;
        }
        depth = symbol->macro ? depth_of(*symbol->macro->scope) : 0;
    }
    if (work) {
        *work += steps / STEPS_PER_WORK;
    }
    return (Meaning){binding, binding ? NULL : symbol->plain};
}

Meaning meaning_of(const Symbol *symbol) {
    return look_up(symbol, UINT32_MAX, false);
}

Meaning meaning_within(const Symbol *symbol, const Binding *scope) {
    return look_up(symbol, depth_of(scope), false);
}

Record *record_named(const Symbol *symbol) {
    Meaning meaning = look_up(symbol, UINT32_MAX, true);
    const Binding *binding =
        meaning.plain && meaning.plain->type ? meaning.plain->type->prelude : meaning.binding;
    return binding ? binding->record : NULL;
}

static bool is_nil_name(const Symbol *plain) {
    return !strcmp(plain->name, "nil") || !strcmp(plain->name, "null");
}

static bool is_bound(Meaning meaning) {
    return binding_meant(meaning) || meaning.plain->builtin || is_nil_name(meaning.plain);
}

bool is_unbound(const Datum *datum) {
    return datum->kind == DATUM_SYMBOL && !is_bound(meaning_of(datum->symbol));
}

bool has_meaning(const Symbol *symbol) {
    return is_bound(meaning_of(symbol)) || record_named(symbol);
}

const Builtin *builtin_of(const Datum *datum) {
    const Symbol *plain = datum->kind == DATUM_SYMBOL ? meaning_of(datum->symbol).plain : NULL;
    return plain ? plain->builtin : NULL;
}

bool is_keyword(const Datum *datum, const char *name) {
    const Symbol *plain = datum->kind == DATUM_SYMBOL ? meaning_of(datum->symbol).plain : NULL;
    return plain && !strcmp(plain->name, name);
}

const Symbol *keyword_of(const Datum *form) {
    const Symbol *symbol = (form->kind == DATUM_LIST ? form->items[0] : form)->symbol;
    while (symbol->origin) {
        symbol = symbol->origin;
    }
    return symbol->plain;
}

bool is_headed_by(const Datum *form, const char *keyword) {
    return !strcmp(keyword_of(form)->name, keyword);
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

Expr *expand_name(Expander *expander, const Datum *name) {
    Meaning meaning = meaning_of(name->symbol);
    Binding *binding = binding_meant(meaning);
    if (binding && binding->macro) {
        return wrong(expander, name, "'%s' is a macro, and has no value", name->symbol->name);
    }
    if (binding) {
        return use_binding(expander, binding);
    }
    if (is_nil_name(meaning.plain)) {
        return make_nil(expander->tree);
    }
    const Builtin *builtin = meaning.plain->builtin;
    if (!builtin || !builtin->form) {
        report_unbound(expander, name);
        return make_unspecified(expander->tree);
    }
    /* What stands only inside another form has no usage, and a form that says where. */
    return builtin->usage
               ? wrong(expander, name, "'%s' is syntax, and has no value", name->symbol->name)
               : builtin->form(expander, name);
}

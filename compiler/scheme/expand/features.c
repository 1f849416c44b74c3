/* cond-expand, which chooses code by what the compiler has. */
#include "compiler/scheme/expand/libraries.h"

/* Requirements are tested by recursion, which this bounds. */
enum { DEEPEST_REQUIREMENT = 1000 };

static bool has_feature(Expander *expander, const Datum *name) {
    static const char *const features[] = {"else", "anfc", "r7rs", "full-unicode", "ieee-float"};
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        if (datum_is_named(name, features[i])) {
            return true;
        }
    }
    return datum_is_named(name, expander->tree->options->eager ? "eager" : "lazy");
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool holds(Expander *expander, const Datum *requirement, uint32_t depth) {
    if (requirement->kind == DATUM_SYMBOL) {
        return has_feature(expander, requirement);
    }
    if (depth == DEEPEST_REQUIREMENT) {
        diagnose(expander->front->diagnostics, SEVERITY_LIMIT, requirement->position,
                 "requirements are nested past the limit of 1,000 deep");
        return false;
    }
    if (datum_is_headed(requirement, "library", 1) && requirement->count == 2) {
        return library_exists(expander, requirement->items[1]);
    }
    if (datum_is_headed(requirement, "not", 1) && requirement->count == 2) {
        return !holds(expander, requirement->items[1], depth + 1);
    }
    bool wants_all = datum_is_headed(requirement, "and", 0);
    if (!wants_all && !datum_is_headed(requirement, "or", 0)) {
        wrong(expander, requirement, "expected a feature, (library name), and, or or not");
        return false;
    }
    for (uint32_t i = 1; i < requirement->count; i++) {
        if (holds(expander, requirement->items[i], depth + 1) != wants_all) {
            return !wants_all;
        }
    }
    return wants_all;
}

const Datum *chosen_forms(Expander *expander, const Datum *form) {
    for (uint32_t i = 1; i < form->count; i++) {
        const Datum *clause = form->items[i];
        if (!datum_is_list(clause, 1)) {
            wrong(expander, clause, "malformed cond-expand: expected (requirement form ...)");
        } else if (holds(expander, clause->items[0], 0)) {
            return datum_drop(expander->arena, clause, 1);
        }
    }
    Datum none = {DATUM_LIST, 0, form->position, .items = form->items};
    return arena_copy(expander->arena, &none, sizeof none);
}

Expr *expand_cond_expand(Expander *expander, const Datum *form) {
    const Datum *forms = chosen_forms(expander, form);
    return forms->count ? expand_body(expander, forms, 0, expander->scope)
                        : make_unspecified(expander->tree);
}

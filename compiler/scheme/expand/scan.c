/* Finds a group's definitions and expressions among its forms.

   Definitions come in any order, so what is written as one is bound before any use of a macro is
   looked at. Each use is then replaced in turn by the items that it expands to. */
#include "compiler/scheme/expand/expand.h"

#include <string.h>

typedef VEC(Item) Items;

static void scan_define(Expander *expander, Group *group, const Datum *form) {
    const Datum *target = form->count > 1 ? form->items[1] : NULL;
    const Datum *name = target;
    while (name && name->kind == DATUM_LIST && name->count) {
        name = name->items[0];
    }
    if (datum_is_list(form, 3) && name != target) {
        group_define(expander, group, name,
                     (Item){.form = expand_defined_procedure, .datum = form});
    } else if (datum_is_list(form, 3) && form->count == 3) {
        group_define(expander, group, name, (Item){.form = expand_datum, .datum = form->items[2]});
    } else {
        Expr *error = malformed(expander, form, form);
        group_define(expander, group, name && name->kind == DATUM_SYMBOL ? name : NULL,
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
        Item item = {.value = values.items[i], .datum = form, .source = source};
        group_define(expander, group, names.items[i], item);
    }
}

static const struct {
    const char *keyword;
    void (*scan)(Expander *expander, Group *group, const Datum *form);
} definers[] = {
    {"define", scan_define},
    {"define-values", scan_define_values},
    {"define-record-type", define_record_type},
    {"define-syntax", define_macro},
    {"define-syntax-rule", define_macro},
    {"define-macro", define_macro},
};

/* The number of the form's definer, or their count. */
static size_t definer_of(const Datum *form) {
    bool has_name = form->kind == DATUM_LIST && form->count && form->items[0]->kind == DATUM_SYMBOL;
    const Symbol *plain = has_name ? meaning_of(form->items[0]->symbol).plain : NULL;
    size_t number = plain ? 0 : COUNT_OF(definers);
    while (number < COUNT_OF(definers) && strcmp(plain->name, definers[number].keyword) != 0) {
        number++;
    }
    return number;
}

static bool plainly_defines(const Datum *datum) {
    return definer_of(datum) < COUNT_OF(definers) || is_form(datum, "begin") ||
           is_form(datum, "include");
}

bool may_define(const Datum *datum) {
    return plainly_defines(datum) || is_macro_use(datum) || is_form(datum, "cond-expand") ||
           is_form(datum, "include-ci");
}

static bool has_operand(const Datum *form, bool (*is_wanted)(const Datum *datum)) {
    for (uint32_t i = 1; i < form->count; i++) {
        if (is_wanted(form->items[i])) {
            return true;
        }
    }
    return false;
}

static bool is_begin(const Datum *form) {
    return is_form(form, "begin") && !form->tail;
}

/* The program may yet define a procedure of this name, so the rest must look right too. */
static bool is_library_definition(const Datum *form) {
    static const char *const openers[] = {"export",  "import",      "begin",
                                          "include", "cond-expand", "include-library-declarations"};
    if (!is_form(form, "define-library") || form->count < 3 || form->position.source->macro) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(openers); i++) {
        if (datum_is_headed(form->items[2], openers[i], 0)) {
            return true;
        }
    }
    return false;
}

static void scan_form(Expander *expander, Group *group, Item item) {
    const Datum *form = item.datum;
    size_t definer = definer_of(form);
    if (definer < COUNT_OF(definers)) {
        definers[definer].scan(expander, group, form);
    } else if (group->is_top_level && is_form(form, "import")) {
        import_all(expander, group->library, form);
    } else if (group->is_top_level && !group->library && is_library_definition(form)) {
        declare_library(expander, form);
    } else if (!group->is_top_level || !is_form(form, "provide")) {
        vec_push(expander->arena, &group->items, item);
    }
}

void push_reversed(Expander *expander, Datums *pending, const Datum *list, uint32_t first) {
    for (uint32_t i = list->count; i > first; i--) {
        vec_push(expander->arena, pending, list->items[i - 1]);
    }
}

typedef enum { ALL_PRINT, LAST_PRINTS, NONE_PRINTS } Printing;

static void push_forms(Expander *expander, Items *pending, const Datum *list, uint32_t first,
                       Printing printing) {
    for (uint32_t i = list->count; i > first; i--) {
        bool is_quiet = printing == NONE_PRINTS || (printing == LAST_PRINTS && i < list->count);
        vec_push(expander->arena, pending,
                 (Item){.form = expand_datum, .datum = list->items[i - 1], .is_quiet = is_quiet});
    }
}

/* At top level, a `begin` of expressions alone is one expression with one value. One that a macro
   has made is always spliced, but still prints only its last value. */
static void scan_forms(Expander *expander, Group *group, Items *pending, Printing in_begin) {
    while (pending->count) {
        Item item = vec_pop(pending);
        const Datum *form = item.datum;
        expander->tree->position = form->position;
        if (is_begin(form) && (!group->is_top_level || in_begin != ALL_PRINT || form->count == 1 ||
                               has_operand(form, plainly_defines))) {
            push_forms(expander, pending, form, 1, item.is_quiet ? NONE_PRINTS : in_begin);
        } else if (is_form(form, "include")) {
            push_forms(expander, pending, read_included(expander, form), 0,
                       item.is_quiet ? NONE_PRINTS : ALL_PRINT);
        } else {
            scan_form(expander, group, item);
        }
    }
}

/* Pushes the forms that an item stands for, and says whether it stands for any but itself. */
static bool push_expansion(Expander *expander, Items *forms, Item item) {
    const Datum *form = item.datum;
    Printing printing = item.is_quiet ? NONE_PRINTS : LAST_PRINTS;
    if (item.binding) {
        return false;
    }
    if (is_macro_use(form)) {
        item.datum = expand_macro(expander, form);
        expander->lacks_definitions |= datum_is_literal(item.datum, CONSTANT_UNSPECIFIED) &&
                                       expander->front->diagnostics->status != FRONT_OK;
        vec_push(expander->arena, forms, item);
    } else if (is_form(form, "cond-expand")) {
        push_forms(expander, forms, chosen_forms(expander, form), 0, printing);
    } else if (is_form(form, "include-ci")) {
        push_forms(expander, forms, read_included(expander, form), 0,
                   item.is_quiet ? NONE_PRINTS : ALL_PRINT);
    } else if (is_begin(form) && has_operand(form, may_define)) {
        push_forms(expander, forms, form, 1, printing);
    } else {
        return false;
    }
    return true;
}

static void settle(Expander *expander, Group *group, Item item) {
    if (item.binding) {
        item.binding->item = group->items.count;
    }
    if (item.source) {
        vec_push(expander->arena, &item.mentions, item.source->item);
    }
    vec_push(expander->arena, &group->items, item);
}

void group_scan(Expander *expander, Group *group, const Datum *list, uint32_t first) {
    Position outer = expander->tree->position;
    uint32_t settled = group->items.count;
    Items forms = {0};
    Items waiting = {0};
    push_forms(expander, &forms, list, first, group->library ? NONE_PRINTS : ALL_PRINT);
    scan_forms(expander, group, &forms, ALL_PRINT);
    while (group->items.count > settled || waiting.count) {
        while (group->items.count > settled) {
            vec_push(expander->arena, &waiting, vec_pop(&group->items));
        }
        Item item = vec_pop(&waiting);
        if (push_expansion(expander, &forms, item)) {
            scan_forms(expander, group, &forms, LAST_PRINTS);
        } else {
            settle(expander, group, item);
            settled++;
        }
    }
    expander->tree->position = outer;
}

/* Import sets. See Note [A library's names] in libraries.h. */
#include "compiler/scheme/expand/libraries.h"

typedef struct {
    Expander *expander;
    const Library *library;
    Exports exports;
} Importer;

static bool is_modifier(const Datum *set) {
    return datum_is_list(set, 2) &&
           (set->items[1]->kind == DATUM_LIST || has_standard_name(set->items[1])) &&
           (datum_is_headed(set, "only", 1) || datum_is_headed(set, "except", 1) ||
            datum_is_headed(set, "prefix", 1) || datum_is_headed(set, "rename", 1));
}

/* The program can use the prelude's names without an import, so asking a standard library for
   what it lacks is only worth a warning. */
static void complain(const Importer *importer, const Datum *name, const char *complaint) {
    diagnose(importer->expander->front->diagnostics,
             importer->library->is_standard ? SEVERITY_WARNING : SEVERITY_ERROR, name->position,
             "'%s' %s %s", name->symbol->name, complaint, importer->library->name);
}

static Export *find_export(const Importer *importer, const Datum *name) {
    if (name->kind != DATUM_SYMBOL) {
        wrong(importer->expander, name, "expected a name");
        return NULL;
    }
    vec_each (export, &importer->exports) {
        if (export->name == name->symbol->plain) {
            return export;
        }
    }
    complain(importer, name, "is not among the names that come from");
    return NULL;
}

static void select_names(Importer *importer, const Datum *set, bool keeps) {
    bool *is_named = arena_array(importer->expander->arena, bool, importer->exports.count);
    for (uint32_t i = 2; i < set->count; i++) {
        const Export *export = find_export(importer, set->items[i]);
        if (export) {
            is_named[export - importer->exports.items] = true;
        }
        if (export && keeps && importer->library->is_standard && !has_meaning(export->inside)) {
            complain(importer, set->items[i], "is not supported, though it is in");
        }
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < importer->exports.count; i++) {
        if (is_named[i] == keeps) {
            importer->exports.items[count++] = importer->exports.items[i];
        }
    }
    importer->exports.count = count;
}

static void add_prefix(Importer *importer, const Datum *set) {
    Expander *expander = importer->expander;
    if (set->count != 3 || set->items[2]->kind != DATUM_SYMBOL) {
        wrong(expander, set, "malformed prefix: expected (prefix library name)");
        return;
    }
    vec_each (export, &importer->exports) {
        export->name = symbol_named(
            expander->front,
            arena_format(expander->arena, "%s%s", set->items[2]->symbol->name, export->name->name));
    }
}

/* All at once, so that two names can be exchanged. */
static void rename_names(Importer *importer, const Datum *set) {
    Export **found = arena_array(importer->expander->arena, Export *, set->count);
    for (uint32_t i = 2; i < set->count; i++) {
        const Datum *pair = set->items[i];
        if (datum_is_list(pair, 2) && pair->count == 2 && pair->items[1]->kind == DATUM_SYMBOL) {
            found[i] = find_export(importer, pair->items[0]);
        } else {
            wrong(importer->expander, pair,
                  "malformed rename: expected (rename library (name new-name) ...)");
        }
    }
    for (uint32_t i = 2; i < set->count; i++) {
        if (found[i]) {
            found[i]->name = set->items[i]->items[1]->symbol->plain;
        }
    }
}

static void bring(Importer *importer, Library *into, const Datum *set, const Export *export) {
    Expander *expander = importer->expander;
    Symbol *symbol = library_symbol(expander, into, export->name);
    Meaning meaning = meaning_of(export->inside);
    if (meaning.plain == export->name && !record_named(export->inside)) {
        return; /* it means that everywhere */
    }
    if (!symbol->origin) {
        symbol->origin = export->inside;
    } else if (!is_same_meaning(meaning_of(symbol->origin), meaning) ||
               record_named(symbol->origin) != record_named(export->inside)) {
        wrong(expander, set, "'%s' is imported from both %s and %s; use except, prefix or rename",
              symbol->name, symbol->origin->library->name, importer->library->name);
    }
}

static void import_set(Expander *expander, Library *into, const Datum *whole) {
    Datums modifiers = {0};
    const Datum *name = whole;
    for (; is_modifier(name); name = name->items[1]) {
        vec_push(expander->arena, &modifiers, (Datum *)name);
    }
    Importer importer = {.expander = expander, .library = load_library(expander, name)};
    if (!importer.library) {
        expander->lacks_definitions |= expander->front->diagnostics->status != FRONT_OK;
        return;
    }
    vec_each (export, &importer.library->exports) {
        vec_push(expander->arena, &importer.exports, *export);
    }
    while (modifiers.count) {
        const Datum *set = vec_pop(&modifiers);
        if (datum_is_headed(set, "prefix", 1)) {
            add_prefix(&importer, set);
        } else if (datum_is_headed(set, "rename", 1)) {
            rename_names(&importer, set);
        } else {
            select_names(&importer, set, datum_is_headed(set, "only", 1));
        }
    }
    vec_each (export, &importer.exports) {
        bring(&importer, into, whole, export);
    }
}

void import_all(Expander *expander, Library *into, const Datum *form) {
    for (uint32_t i = 1; i < form->count; i++) {
        import_set(expander, into, form->items[i]);
    }
}

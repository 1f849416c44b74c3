/* Finds libraries, and expands their declarations. See Note [A library's names] in libraries.h. */
#include "compiler/scheme/expand/libraries.h"

#include "compiler/scheme/prelude/prelude.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

/* Loading recurses on the imports, which this bounds. */
enum { DEEPEST_IMPORT = 1000 };

Symbol *library_symbol(Expander *expander, Library *library, Symbol *plain) {
    if (!library) {
        return plain;
    }
    MapValue *entry = map_insert(expander->arena, &library->symbols, &plain, sizeof plain, NULL);
    if (!entry->pointer) {
        Symbol *symbol = symbol_twin(expander->front, plain);
        symbol->library = library;
        vec_push(expander->arena, &expander->front->symbols, symbol);
        entry->pointer = symbol;
    }
    return entry->pointer;
}

Datum *adopt_names(Expander *expander, Library *library, Datum *datum) {
    Datums *pending = &expander->made;
    if (library && datum) {
        vec_push(expander->arena, pending, datum);
    }
    while (pending->count) {
        Datum *next = vec_pop(pending);
        for (uint32_t i = 0; i < next->count; i++) {
            vec_push(expander->arena, pending, next->items[i]);
        }
        if (next->kind == DATUM_SYMBOL) {
            next->symbol = library_symbol(expander, library, next->symbol->plain);
        } else if (next->kind == DATUM_LIST && next->tail) {
            vec_push(expander->arena, pending, next->tail);
        }
    }
    return datum;
}

/* The parts of a library's name, joined. NULL unless each would do as the name of a file. */
static const char *joined(Arena *arena, const Datum *name, const char *separator) {
    Text text = {0};
    for (uint32_t i = 0; datum_is_list(name, 1) && i < name->count; i++) {
        const Datum *part = name->items[i];
        text_format(arena, &text, "%s", i ? separator : "");
        if (datum_is_literal(part, CONSTANT_INTEGER) && part->literal.integer >= 0) {
            text_format(arena, &text, "%" PRId64, part->literal.integer);
        } else if (part->kind == DATUM_SYMBOL && !strchr(part->symbol->name, '/') &&
                   part->symbol->name[strspn(part->symbol->name, ".")]) {
            text_format(arena, &text, "%s", part->symbol->name);
        } else {
            return NULL;
        }
    }
    return text.items;
}

static MapValue *entry_of(Expander *expander, const char *stem) {
    return map_insert(expander->arena, &expander->libraries, stem, strlen(stem), NULL);
}

static void report_bad_name(Expander *expander, const Datum *name) {
    wrong(expander, name, "expected the name of a library, such as (scheme base) or (my tools)");
}

void declare_library(Expander *expander, const Datum *form) {
    const Datum *name = datum_is_list(form, 2) ? form->items[1] : form;
    const char *stem = name == form ? NULL : joined(expander->arena, name, "/");
    if (!stem) {
        report_bad_name(expander, name);
        return;
    }
    Library *first = entry_of(expander, stem)->pointer;
    if (first) {
        wrong(expander, name, "the library %s is defined twice; the first definition is at %s:%u",
              first->name, first->form->position.source->name, first->form->position.line);
        return;
    }
    Library *library = arena_new(expander->arena, Library);
    library->name = arena_format(expander->arena, "(%s)", joined(expander->arena, name, " "));
    library->form = (Datum *)form;
    library->is_standard = form->position.source->is_prelude;
    entry_of(expander, stem)->pointer = library;
    if (library->is_standard) {
        vec_push(expander->arena, &expander->standard_libraries, library);
    }
}

static bool declare_all(Expander *expander, const Datum *forms) {
    for (uint32_t i = 0; forms && i < forms->count; i++) {
        if (!datum_is_headed(forms->items[i], "define-library", 0)) {
            wrong(expander, forms->items[i],
                  "a library's file holds only (define-library ...); for a file of plain "
                  "definitions, use (include \"file\")");
            return false;
        }
        declare_library(expander, forms->items[i]);
    }
    return forms;
}

/* They are read only for a program that asks for one, or has an unbound name. */
static void declare_standard_libraries(Expander *expander) {
    size_t count = expander->has_standard_libraries ? 0 : library_source_count;
    expander->has_standard_libraries = true;
    for (size_t i = 0; i < count; i++) {
        declare_all(expander, read_source(expander->front, &library_sources[i]));
    }
}

bool has_standard_name(const Datum *name) {
    const Datum *family = datum_is_list(name, 1) ? name->items[0] : name;
    return datum_is_named(family, "scheme") || datum_is_named(family, "srfi") ||
           datum_is_named(family, "rnrs");
}

static const char *find_file(Expander *expander, const char *stem) {
    static const char *const extensions[] = {"sld", "sls", "scm"};
    Program *program = expander->front->program;
    const Options *options = expander->tree->options;
    for (uint32_t f = 0; f <= options->library_folders.count; f++) {
        const char *base =
            f ? arena_format(expander->arena, "%s/%s", options->library_folders.items[f - 1], stem)
              : path_beside(expander->arena, program->sources.items[0], stem);
        for (size_t e = 0; e < COUNT_OF(extensions); e++) {
            const char *path = arena_format(expander->arena, "%s.%s", base, extensions[e]);
            struct stat file;
            if (stat(path, &file) == 0) {
                return path;
            }
        }
    }
    return NULL;
}

static Library *declared_library(Expander *expander, const Datum *name, const char *stem) {
    if (has_standard_name(name)) {
        declare_standard_libraries(expander);
    }
    return entry_of(expander, stem)->pointer;
}

bool library_exists(Expander *expander, const Datum *name) {
    const char *stem = joined(expander->arena, name, "/");
    return stem && (declared_library(expander, name, stem) || find_file(expander, stem));
}

static void warn_unsupported(Expander *expander, const Datum *name) {
    Text spelling = {0};
    datum_excerpt(expander->arena, &spelling, name);
    diagnose(expander->front->diagnostics, SEVERITY_WARNING, name->position,
             "%s is not supported, so this import brings none of its names; the prelude may have "
             "some of them",
             spelling.items);
}

static Library *read_library(Expander *expander, const Datum *name, const char *stem) {
    const char *spelling = joined(expander->arena, name, " ");
    const char *path = find_file(expander, stem);
    if (!path && has_standard_name(name)) {
        warn_unsupported(expander, name);
    } else if (!path) {
        wrong(expander, name,
              "cannot find the library (%s): there is no %s.sld beside the program, or in a "
              "folder given by -i",
              spelling, stem);
    } else if (declare_all(expander, read_file(expander, name, path, "import", false)) &&
               !entry_of(expander, stem)->pointer) {
        wrong(expander, name, "%s does not define the library (%s)", path, spelling);
    }
    return entry_of(expander, stem)->pointer;
}

static void add_export(Expander *expander, Library *library, const Datum *export, Map *exported) {
    bool renames = datum_is_headed(export, "rename", 2) && export->count == 3;
    const Datum *inside = renames ? export->items[1] : export;
    const Datum *outside = renames ? export->items[2] : export;
    bool is_new = false;
    if (inside->kind != DATUM_SYMBOL || outside->kind != DATUM_SYMBOL) {
        wrong(expander, export, "expected a name to export, or (rename name new-name)");
        return;
    }
    map_insert(expander->arena, exported, &outside->symbol->plain, sizeof(Symbol *), &is_new);
    if (!is_new) {
        wrong(expander, outside, "'%s' is exported twice", outside->symbol->name);
    } else if (!library->is_standard && !has_meaning(inside->symbol) && !inside->symbol->origin) {
        wrong(expander, inside, "'%s' is exported, but %s does not define it", inside->symbol->name,
              library->name);
    }
    vec_push(expander->arena, &library->exports, (Export){outside->symbol->plain, inside->symbol});
}

typedef struct {
    Library *library;
    Datums pending, exports, body;
} Declarations;

static void append_items(Expander *expander, Datums *datums, const Datum *list, uint32_t first) {
    for (uint32_t i = first; i < list->count; i++) {
        vec_push(expander->arena, datums, list->items[i]);
    }
}

static void add_declaration(Expander *expander, Declarations *found, const Datum *form) {
    if (datum_is_headed(form, "export", 0)) {
        append_items(expander, &found->exports, form, 1);
    } else if (datum_is_headed(form, "import", 0)) {
        import_all(expander, found->library, form);
    } else if (datum_is_headed(form, "begin", 0)) {
        append_items(expander, &found->body, form, 1);
    } else if (datum_is_headed(form, "include", 1) || datum_is_headed(form, "include-ci", 1)) {
        append_items(expander, &found->body, read_included(expander, form), 0);
    } else if (datum_is_headed(form, "include-library-declarations", 1)) {
        push_reversed(expander, &found->pending, read_included(expander, form), 0);
    } else if (datum_is_headed(form, "cond-expand", 0)) {
        push_reversed(expander, &found->pending, chosen_forms(expander, form), 0);
    } else {
        wrong(expander, form,
              "expected export, import, begin or include; a library's definitions go inside "
              "(begin ...)");
    }
}

static void expand_library(Expander *expander, Library *library) {
    Binding *outer = expander->scope;
    enter_scope(expander, NULL);
    library->state = LIBRARY_LOADING;
    Declarations found = {.library = library};
    push_reversed(expander, &found.pending, adopt_names(expander, library, library->form), 2);
    while (found.pending.count) {
        add_declaration(expander, &found, vec_pop(&found.pending));
    }
    Group *group = top_level_group(expander, library);
    group_scan(expander, group, &(Datum){DATUM_LIST, found.body.count, .items = found.body.items},
               0);
    group_expand(expander, group);
    if (!library->is_standard) {
        vec_push(expander->arena, &expander->top_levels, group);
    }
    Map exported = {0};
    vec_each (export, &found.exports) {
        add_export(expander, library, *export, &exported);
    }
    library->state = LIBRARY_LOADED;
    enter_scope(expander, outer);
}

Library *load_library(Expander *expander, const Datum *name) {
    const char *stem = joined(expander->arena, name, "/");
    if (!stem && has_standard_name(name)) { /* as in (rnrs (6)) */
        warn_unsupported(expander, name);
        return NULL;
    }
    if (!stem) {
        report_bad_name(expander, name);
        return NULL;
    }
    Library *library = declared_library(expander, name, stem);
    library = library ? library : read_library(expander, name, stem);
    if (!library || library->state == LIBRARY_LOADED) {
        return library;
    }
    if (library->state == LIBRARY_LOADING) {
        wrong(expander, name, "%s is already being imported, so this is a cycle", library->name);
        return NULL;
    }
    if (expander->import_depth == DEEPEST_IMPORT) {
        diagnose(expander->front->diagnostics, SEVERITY_LIMIT, name->position,
                 "imports are nested past the limit of 1,000 deep");
        return NULL;
    }
    expander->import_depth++;
    expand_library(expander, library);
    expander->import_depth--;
    return library;
}

const char *standard_exporter(Expander *expander, const Symbol *name, bool *is_defined) {
    declare_standard_libraries(expander);
    vec_each (library, &expander->standard_libraries) {
        if ((*library)->state == LIBRARY_DECLARED) {
            expand_library(expander, *library);
        }
        vec_each (export, &(*library)->exports) {
            if (export->name == name->plain) {
                *is_defined = has_meaning(export->inside);
                return (*library)->name;
            }
        }
    }
    return NULL;
}

/* Reads the files that a program includes or imports. */
#include "compiler/scheme/expand/expand.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

/* However small, a file counts as this much, so that files that each include the next twice end. */
enum { SMALLEST_CHARGE = 4096 };

const char *path_beside(Arena *arena, const Source *source, const char *name) {
    const char *slash = strrchr(source->name, '/');
    int folder = slash && *name != '/' ? (int)(slash + 1 - source->name) : 0;
    return arena_format(arena, "%.*s%s", folder, source->name, name);
}

static MapValue *includer_of(Expander *expander, const Source *source) {
    uintptr_t key = (uintptr_t)source->text; /* the same for code that a macro made there */
    return map_insert(expander->arena, &expander->inclusions, &key, sizeof key, NULL);
}

static bool is_being_read(Expander *expander, const Source *source, const struct stat *file) {
    for (; source; source = includer_of(expander, source)->pointer) {
        struct stat other;
        if (stat(source->name, &other) == 0 && other.st_dev == file->st_dev &&
            other.st_ino == file->st_ino) {
            return true;
        }
    }
    return false;
}

static Source *load(Program *program, const char *path, size_t size) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        return NULL;
    }
    char *text = arena_alloc(&program->arena, size + 1);
    Source *source = arena_new(&program->arena, Source);
    *source = (Source){.name = arena_format(&program->arena, "%s", path),
                       .text = text,
                       .length = fread(text, 1, size, file)};
    bool failed = ferror(file);
    return fclose(file) || failed ? NULL : source;
}

static const char *obstacle(Expander *expander, const Source *reader, const char *path,
                            struct stat *file) {
    if (stat(path, file) != 0) {
        return strerror(errno);
    }
    if (!S_ISREG(file->st_mode)) {
        return "it is not a regular file";
    }
    return is_being_read(expander, reader, file) ? "it is already being read, so this is a cycle"
                                                 : NULL;
}

Datum *read_file(Expander *expander, const Datum *place, const char *path, const char *verb,
                 bool folds_case) {
    Program *program = expander->front->program;
    struct stat file;
    const char *cause = obstacle(expander, place->position.source, path, &file);
    if (!cause) {
        expander->included_bytes += file.st_size > SMALLEST_CHARGE ? file.st_size : SMALLEST_CHARGE;
    }
    if (expander->included_bytes > LARGEST_SOURCE_FILE) {
        diagnose(expander->front->diagnostics, SEVERITY_LIMIT, place->position,
                 "with its included files, the source is larger than the limit of 64 MB");
        return NULL;
    }
    Source *source = cause ? NULL : load(program, path, (size_t)file.st_size);
    if (!source) {
        wrong(expander, place, "cannot %s %s: %s", verb, path, cause ? cause : strerror(errno));
        return NULL;
    }
    source->folds_case = folds_case;
    includer_of(expander, source)->pointer = (void *)place->position.source;
    vec_push(&program->arena, &program->sources, source);
    return read_source(expander->front, source);
}

static Datum *read_named(Expander *expander, const Datum *form, const Datum *name) {
    if (!datum_is_literal(name, CONSTANT_STRING)) {
        wrong(expander, name, "malformed include: expected (include \"file\" ...)");
        return NULL;
    }
    const char *path = path_beside(expander->arena, name->position.source, name->literal.text);
    Datum *forms = read_file(expander, name, path, "include", is_headed_by(form, "include-ci"));
    return adopt_names(expander, form->items[0]->symbol->library, forms);
}

const Datum *read_included(Expander *expander, const Datum *form) {
    Datums all = {0};
    for (uint32_t i = 1; i < form->count; i++) {
        const Datum *forms = read_named(expander, form, form->items[i]);
        expander->lacks_definitions |= !forms;
        for (uint32_t f = 0; forms && f < forms->count; f++) {
            vec_push(expander->arena, &all, forms->items[f]);
        }
    }
    Datum list = {DATUM_LIST, all.count, form->position, .items = all.items};
    return arena_copy(expander->arena, &list, sizeof list);
}

/* Reads the files that `include` names. */
#include "compiler/front/expand.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

/* However small, a file counts as this much, so that files that each include the next twice end. */
enum { SMALLEST_CHARGE = 4096 };

static const char *path_beside(Arena *arena, const Source *source, const char *name) {
    const char *slash = strrchr(source->name, '/');
    int folder = slash && *name != '/' ? (int)(slash + 1 - source->name) : 0;
    return arena_format(arena, "%.*s%s", folder, source->name, name);
}

static MapValue *includer_of(Expander *expander, const Source *source) {
    uintptr_t key = (uintptr_t)source;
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
    *source = (Source){path, text, fread(text, 1, size, file), false};
    bool failed = ferror(file);
    return fclose(file) || failed ? NULL : source;
}

static Datum *refuse(Expander *expander, const Datum *name, const char *path, const char *cause) {
    wrong(expander, name, "cannot include %s: %s", path, cause);
    return NULL;
}

Datum *read_included(Expander *expander, const Datum *name) {
    Program *program = expander->front->program;
    const Source *includer = name->position.source;
    if (!datum_is_literal(name, CONSTANT_STRING)) {
        wrong(expander, name, "malformed include: expected (include \"file\" ...)");
        return NULL;
    }
    const char *path = path_beside(&program->arena, includer, name->literal.text);
    struct stat file;
    if (stat(path, &file) != 0) {
        return refuse(expander, name, path, strerror(errno));
    }
    if (!S_ISREG(file.st_mode)) {
        return refuse(expander, name, path, "it is not a regular file");
    }
    if (is_being_read(expander, includer, &file)) {
        return refuse(expander, name, path, "it is already being included, so this is a cycle");
    }
    expander->included_bytes += file.st_size > SMALLEST_CHARGE ? file.st_size : SMALLEST_CHARGE;
    if (expander->included_bytes > LARGEST_SOURCE) {
        diagnose(expander->front->diagnostics, SEVERITY_LIMIT, name->position,
                 "with its included files, the source is larger than the limit of 64 MB");
        return NULL;
    }
    Source *source = load(program, path, (size_t)file.st_size);
    if (!source) {
        return refuse(expander, name, path, strerror(errno));
    }
    includer_of(expander, source)->pointer = (void *)includer;
    vec_push(&program->arena, &program->sources, source);
    return read_source(expander->front, source);
}

#include "compiler/haskell/core.h"

#include <ctype.h>
#include <string.h>

/* In the order of CoreKind. */
static const char *const keywords[] = {
    "token", "void",   "else",   "call", "case",   "cell",  "con",   "at",        "let",
    "word",  "primop", "lambda", "join", "letrec", "bytes", "float", "primitive",
};

CoreKind core_kind(const Datum *datum) {
    if (datum->kind == DATUM_LITERAL) {
        return datum->literal.kind == CONSTANT_STRING ? CORE_GLOBAL : CORE_LOCAL;
    }
    const Datum *head = datum_is_list(datum, 1) ? datum->items[0] : datum;
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (datum_is_named(head, keywords[i])) {
            return (CoreKind)(CORE_TOKEN + i);
        }
    }
    return CORE_UNSUPPORTED;
}

const Datum *core_bare(const Datum *expression) {
    while (core_kind(expression) == CORE_AT) {
        expression = expression->items[AT_EXPRESSION];
    }
    return expression;
}

const char *core_short_name(Arena *arena, const char *global) {
    const char *name = strchr(strchr(global, ':') + 1, ':') + 1;
    return arena_string(arena, name, strcspn(name, " "));
}

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* GHC marks its workers, specialisations and methods at the front of a name. */
static const char *without_marks(const char *name) {
    static const char *const marks[] = {"$w", "$s", "$c", "$dm", "$W", "poly_"};
    const char *owned = strstr(name, "_$");
    name = owned ? owned + 1 : name;
    for (size_t i = 0; i < COUNT_OF(marks);) {
        bool is_marked = starts_with(name, marks[i]) && name[strlen(marks[i])];
        name += is_marked ? strlen(marks[i]) : 0;
        i = is_marked ? 0 : i + 1;
    }
    return name;
}

const char *core_source_name(Arena *arena, const char *name) {
    static const char *const made_up[] = {"sat", "lvl", "ds", "wild", "lwild", "ipv",  "w",
                                          "ww",  "eta", "dt", "sc",   "$j",    "exit", "fail"};
    name = without_marks(name);
    size_t length = strlen(name);
    while (length && isdigit((unsigned char)name[length - 1])) {
        length--;
    }
    for (size_t i = 0; i < COUNT_OF(made_up); i++) {
        if (strlen(made_up[i]) == length && starts_with(name, made_up[i])) {
            return NULL;
        }
    }
    return arena_string(arena, name, strlen(name));
}

bool core_is_atom(const Datum *expression) {
    CoreKind kind = core_kind(expression);
    return kind <= CORE_VOID || kind == CORE_WORD || kind == CORE_FLOAT || kind == CORE_BYTES ||
           kind == CORE_PRIMOP || kind == CORE_PRIMITIVE;
}

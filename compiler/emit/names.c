/* Turns the user's names and strings into C that says nothing else. */
#include "compiler/emit/emitter.h"

#include <string.h>

enum { LONGEST_STEM = 40, LONGEST_COMMENT = 120 };

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

const char *c_identifier(Arena *arena, const char *name, char kind, uint32_t number) {
    char stem[LONGEST_STEM + 2];
    size_t length = 0;
    for (; name && *name && length < LONGEST_STEM; name++) {
        if (is_letter(*name) || (length > 0 && *name >= '0' && *name <= '9')) {
            stem[length++] = *name;
        } else if (length > 0 && stem[length - 1] != '_') {
            stem[length++] = '_';
        }
    }
    if (length > 0 && stem[length - 1] != '_') {
        stem[length++] = '_';
    }
    stem[length] = '\0';
    /* The runtime owns every name that starts like this. */
    const char *guard = strncmp(stem, "anf", 3) == 0 ? "my_" : "";
    return arena_format(arena, "%s%s%c%u", guard, stem, kind, number);
}

const char *c_string(Arena *arena, const char *bytes, size_t length) {
    Text text = {0};
    text_append(arena, &text, "\"", 1);
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte == '"' || byte == '\\' || (byte == '?' && i > 0 && bytes[i - 1] == '?')) {
            text_format(arena, &text, "\\%c", byte);
        } else if (byte >= ' ' && byte <= '~') {
            text_append(arena, &text, bytes + i, 1);
        } else {
            text_format(arena, &text, "\\%03o", byte);
        }
    }
    text_append(arena, &text, "\"", 1);
    return text.items;
}

const char *c_name(Arena *arena, const char *name) {
    return name ? c_string(arena, name, strlen(name)) : "NULL";
}

const char *c_comment(Arena *arena, const char *text) {
    char *safe = arena_alloc(arena, 2 * LONGEST_COMMENT + 1);
    size_t length = 0;
    for (size_t i = 0; text && text[i] && i < LONGEST_COMMENT; i++) {
        char c = text[i];
        char before = i ? text[i - 1] : ' ';
        if ((c == '/' && before == '*') || (c == '*' && before == '/') ||
            (c == '?' && before == '?')) {
            safe[length++] = ' ';
        }
        safe[length++] = c >= ' ' && c <= '~' && c != '\\' ? c : '_';
    }
    return safe;
}

const char *c_position(Arena *arena, Position position) {
    if (!position.source) {
        return "no position";
    }
    return arena_format(arena, "%s:%u:%u", c_comment(arena, position.source->name), position.line,
                        position.column);
}

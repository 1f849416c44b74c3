/* Building and reading strings and symbols. A string is canonical: it is wide only if it must be,
   so equal strings have equal bytes. */
#ifndef LIBRARY_TEXT_H
#define LIBRARY_TEXT_H

#include "runtime/library/buffer.h"
#include "runtime/library/library.h"
#include "runtime/library/utf8.h"

#include <string.h>

static inline bool anf_string_is_wide(AnfValue string) {
    return anf_object_info(string)->kind == ANF_WIDE_STRING;
}

static inline char *anf_string_bytes(AnfValue string) {
    return (char *)(anf_object_words(string) + 2);
}

/* Only for a string that is being built. */
static inline void anf_string_put(AnfValue string, size_t index, uint32_t code) {
    if (anf_string_is_wide(string)) {
        memcpy(anf_string_bytes(string) + index * sizeof code, &code, sizeof code);
    } else {
        anf_string_bytes(string)[index] = (char)code;
    }
}

typedef struct {
    size_t length;
    bool is_wide;
} AnfStringShape;

static inline void anf_shape_add(AnfStringShape *shape, uint32_t code) {
    shape->length++;
    shape->is_wide |= code >= ANF_NARROW_END;
}

size_t anf_string_words(AnfStringShape shape);
/* Lays out a string in anf_string_words(shape) words. The caller fills in its characters. */
AnfValue anf_string_start(AnfValue *words, AnfStringShape shape);
/* The same in the heap: ANF_FAILED if there is no room. */
AnfValue anf_new_string(AnfStringShape shape);
AnfValue anf_new_narrow_string(const char *bytes, size_t length);

/* These two read each invalid byte as U+FFFD. */
AnfStringShape anf_utf8_shape(const char *bytes, size_t length);
void anf_string_fill_utf8(AnfValue string, const char *bytes, size_t length);
/* Replaces the buffer's contents, and gives them with a NUL after. */
const char *anf_string_to_utf8(AnfValue string, AnfBuffer *buffer);

/* symbols.c: the program's own symbol of that name, or ANF_FALSE. */
AnfValue anf_known_symbol(const char *name, size_t length);

#endif

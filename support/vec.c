#include "support/vec.h"

#include <stdio.h>
#include <string.h>

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
    size_t doubled = (size_t)*capacity * 2;
    size_t count = wanted > doubled ? wanted : doubled;
    /* A count past 32 bits asks for more than any machine has, which the arena reports. */
    void *larger = arena_alloc(arena, count > UINT32_MAX ? SIZE_MAX / 4 : count * item_size);
    if (items) {
        memcpy(larger, items, *capacity * item_size);
    }
    *capacity = (uint32_t)count;
    return larger;
}

void text_append(Arena *arena, Text *text, const char *bytes, size_t length) {
    vec_reserve(arena, text, text->count + length + 1);
    if (length) {
        memcpy(text->items + text->count, bytes, length);
    }
    text->count += (uint32_t)length;
    text->items[text->count] = '\0';
}

void text_vformat(Arena *arena, Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    vec_reserve(arena, text, (size_t)text->count + 1);
    size_t room = text->capacity - text->count;
    size_t length = (size_t)vsnprintf(text->items + text->count, room, format, arguments);
    if (length >= room) {
        vec_reserve(arena, text, text->count + length + 1);
        vsnprintf(text->items + text->count, length + 1, format, again);
    }
    va_end(again);
    text->count += (uint32_t)length;
}

void text_format(Arena *arena, Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(arena, text, format, arguments);
    va_end(arguments);
}

/* The one growable array. It lives in an arena, so it is never freed on its own, and a zeroed one
   is empty. Growing moves the items. */
#ifndef SUPPORT_VEC_H
#define SUPPORT_VEC_H

#include "support/arena.h"

#include <stdint.h>

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        uint32_t count, capacity;                                                                  \
    }

typedef VEC(uint32_t) Indices;

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size)
    __attribute__((returns_nonnull));

#define vec_reserve(arena, vec, wanted)                                                            \
    ((vec)->items = (size_t)(wanted) > (vec)->capacity                                             \
                        ? vec_grow(arena, (vec)->items, &(vec)->capacity, wanted,                  \
                                   sizeof(__typeof__(*(vec)->items)))                              \
                        : (vec)->items)

/* The item is computed first, so computing it may push on the same array. */
#define vec_push(arena, vec, ...)                                                                  \
    do {                                                                                           \
        __typeof__(*(vec)->items) pushed_item = __VA_ARGS__;                                       \
        vec_reserve(arena, vec, (size_t)(vec)->count + 1);                                         \
        (vec)->items[(vec)->count++] = pushed_item;                                                \
    } while (0)

#define vec_pop(vec) ((vec)->items[--(vec)->count])
#define vec_last(vec) ((vec)->items[(vec)->count - 1])

/* Binds `item` to a pointer to each item in turn. The array must not grow meanwhile. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define vec_each(item, vec)                                                                        \
    for (__typeof__(&*(vec)->items) item = (vec)->items;                                           \
         item && item < (vec)->items + (vec)->count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Text under construction: always terminated once anything has been appended. */
typedef VEC(char) Text;

void text_append(Arena *arena, Text *text, const char *bytes, size_t length);
void text_format(Arena *arena, Text *text, const char *format, ...) PRINTF_LIKE(3, 4);
void text_vformat(Arena *arena, Text *text, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

#endif

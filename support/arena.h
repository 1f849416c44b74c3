/* Memory that is freed all at once. Running out of it ends the compiler with exit code 3. */
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed Arena is empty and ready for use. */
typedef struct {
    struct ArenaChunk *chunks;
    char *next, *end;
    size_t bytes;
} Arena;

/* Zeroed, aligned for pointers and doubles, and never NULL. */
void *arena_alloc(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *source, size_t size) __attribute__((returns_nonnull));
char *arena_string(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void arena_free(Arena *arena);

#define arena_array(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (count)))
#define arena_new(arena, Type) arena_array(arena, Type, 1)

#endif

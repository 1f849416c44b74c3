#include "support/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, SMALLEST_CHUNK = 4 << 10, LARGEST_CHUNK = 1 << 20, EXIT_LIMIT = 3 };

struct ArenaChunk {
    struct ArenaChunk *next;
    char bytes[];
};

static char *add_chunk(Arena *arena, size_t size) {
    struct ArenaChunk *chunk = calloc(1, sizeof *chunk + size);
    if (!chunk) {
        fputs("anfc: error: out of memory\n", stderr);
        exit(EXIT_LIMIT);
    }
    chunk->next = arena->chunks;
    arena->chunks = chunk;
    arena->bytes += size;
    return chunk->bytes;
}

void *arena_alloc(Arena *arena, size_t size) {
#ifdef ARENA_CHECKED
    return add_chunk(arena, size); /* so that AddressSanitizer sees where it ends */
#endif
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (!arena->next || size > (size_t)(arena->end - arena->next)) {
        /* Chunks grow with the arena, so that a short-lived one stays cheap. */
        size_t chunk = arena->bytes < LARGEST_CHUNK ? arena->bytes + SMALLEST_CHUNK : LARGEST_CHUNK;
        if (size > chunk / 4) {
            return add_chunk(arena, size);
        }
        arena->next = add_chunk(arena, chunk);
        arena->end = arena->next + chunk;
    }
    arena->next += size;
    return arena->next - size;
}

void *arena_copy(Arena *arena, const void *source, size_t size) {
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, source, size) : copy;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_alloc(arena, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_alloc(arena, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(Arena *arena) {
    while (arena->chunks) {
        struct ArenaChunk *chunk = arena->chunks;
        arena->chunks = chunk->next;
        free(chunk);
    }
    *arena = (Arena){0};
}

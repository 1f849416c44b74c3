/* The one hash table: from a string of bytes to a number or a pointer. It lives in an arena, and a
   zeroed one is empty. It cannot be iterated, so no output depends on the order of hashes. */
#ifndef SUPPORT_MAP_H
#define SUPPORT_MAP_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef union {
    uint64_t number;
    void *pointer;
} MapValue;

typedef struct {
    struct MapEntry *entries;
    uint32_t count, capacity;
} Map;

/* The value for a key, or NULL. The pointer is good until the next insertion. */
MapValue *map_find(const Map *map, const void *key, size_t length);

/* The same, but a missing key is copied in with a zero value. `added` may be NULL. */
MapValue *map_insert(Arena *arena, Map *map, const void *key, size_t length, bool *added)
    __attribute__((returns_nonnull));

#endif

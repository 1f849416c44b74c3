#include "compiler/support/map.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

struct MapEntry {
    const void *key;
    uint32_t length, hash;
    MapValue value;
};

static uint32_t hash_bytes(const unsigned char *bytes, size_t length) {
    const uint64_t multiplier = 0x9E3779B97F4A7C15U;
    uint64_t hash = length;
    for (; length >= sizeof hash; bytes += sizeof hash, length -= sizeof hash) {
        uint64_t word;
        memcpy(&word, bytes, sizeof word);
        hash = (hash ^ word) * multiplier;
        hash ^= hash >> 32;
    }
    while (length-- > 0) {
        hash = (hash ^ bytes[length]) * multiplier;
    }
    return (uint32_t)((hash * multiplier) >> 32);
}

/* The entry that holds the key, or the empty one where it belongs. */
static struct MapEntry *probe(const Map *map, const void *key, size_t length, uint32_t hash) {
    for (uint32_t at = hash;; at++) {
        struct MapEntry *entry = &map->entries[at & (map->capacity - 1)];
        if (!entry->key || (entry->hash == hash && entry->length == length &&
                            (length == 0 || memcmp(entry->key, key, length) == 0))) {
            return entry;
        }
    }
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    map->entries = arena_array(arena, struct MapEntry, map->capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        const struct MapEntry *entry = &old.entries[i];
        if (entry->key) {
            *probe(map, entry->key, entry->length, entry->hash) = *entry;
        }
    }
}

MapValue *map_find(const Map *map, const void *key, size_t length) {
    if (map->count == 0) {
        return NULL;
    }
    struct MapEntry *entry = probe(map, key, length, hash_bytes(key, length));
    return entry->key ? &entry->value : NULL;
}

MapValue *map_insert(Arena *arena, Map *map, const void *key, size_t length, bool *added) {
    if (map->count >= map->capacity / 4 * 3) {
        grow(arena, map);
    }
    uint32_t hash = hash_bytes(key, length);
    struct MapEntry *entry = probe(map, key, length, hash);
    if (added) {
        *added = !entry->key;
    }
    if (!entry->key) {
        *entry = (struct MapEntry){arena_copy(arena, key, length), (uint32_t)length, hash, {0}};
        map->count++;
    }
    return &entry->value;
}

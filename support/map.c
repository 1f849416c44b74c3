#include "support/map.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

/* A short key stands in its entry, so that finding it touches no other memory. */
typedef union {
    uint64_t bytes;
    const void *pointer;
} Key;

struct MapEntry {
    Key key;
    uint32_t length, hash; /* the hash is 0 only in an empty entry */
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
    return (uint32_t)((hash * multiplier) >> 32) | 1U << 31;
}

static struct MapEntry describe(const void *key, size_t length) {
    struct MapEntry entry = {.length = (uint32_t)length, .hash = hash_bytes(key, length)};
    if (length > sizeof entry.key) {
        entry.key.pointer = key;
    } else if (length == sizeof entry.key) {
        memcpy(&entry.key, key, sizeof entry.key);
    } else if (length) {
        memcpy(&entry.key, key, length);
    }
    return entry;
}

static bool have_one_key(const struct MapEntry *first, const struct MapEntry *second) {
    return first->hash == second->hash && first->length == second->length &&
           (first->length <= sizeof first->key
                ? first->key.bytes == second->key.bytes
                : memcmp(first->key.pointer, second->key.pointer, first->length) == 0);
}

/* The entry that has the same key, or the empty one where it belongs. */
static struct MapEntry *probe(const Map *map, const struct MapEntry *wanted) {
    for (uint32_t at = wanted->hash;; at++) {
        struct MapEntry *entry = &map->entries[at & (map->capacity - 1)];
        if (!entry->hash || have_one_key(entry, wanted)) {
            return entry;
        }
    }
}

static void grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : FIRST_CAPACITY;
    map->entries = arena_array(arena, struct MapEntry, map->capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].hash) {
            *probe(map, &old.entries[i]) = old.entries[i];
        }
    }
}

MapValue *map_find(const Map *map, const void *key, size_t length) {
    if (map->count == 0) {
        return NULL;
    }
    struct MapEntry wanted = describe(key, length);
    struct MapEntry *entry = probe(map, &wanted);
    return entry->hash ? &entry->value : NULL;
}

MapValue *map_insert(Arena *arena, Map *map, const void *key, size_t length, bool *added) {
    if (map->count >= map->capacity / 4 * 3) {
        grow(arena, map);
    }
    struct MapEntry wanted = describe(key, length);
    struct MapEntry *entry = probe(map, &wanted);
    if (added) {
        *added = !entry->hash;
    }
    if (!entry->hash) {
        *entry = wanted;
        if (length > sizeof entry->key) {
            entry->key.pointer = arena_copy(arena, key, length);
        }
        map->count++;
    }
    return &entry->value;
}

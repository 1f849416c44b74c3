#include "analysis/liveness/lookup.h"

Lookup lookup_make(Arena *arena, const AnfBucket *listed, uint32_t count, uint32_t other_value) {
    uint32_t start_count = count + count / 2;
    AnfBucket *items = arena_array(arena, AnfBucket, start_count + count + 1);
    size_t end = start_count + 1;
    for (uint32_t i = 0; i < count; i++) {
        size_t at = anf_first_bucket(start_count, listed[i].key);
        while (items[at].key) {
            at++;
        }
        items[at] = listed[i];
        end = at + 2 > end ? at + 2 : end;
    }
    for (size_t at = 0; at < end; at++) {
        items[at].value = items[at].key ? items[at].value : other_value;
    }
    return (Lookup){items, (uint32_t)end, start_count};
}

/* The twin of hash.anf. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int64_t n = argc > 1 ? atoll(argv[1]) : 0;
    uint64_t hash = 0xcbf29ce484222325U;
    for (int64_t i = 0; i < n; i++) {
        hash = (hash ^ (uint64_t)i) * 0xbf58476d1ce4e5b9U;
        hash ^= hash >> 29;
    }
    printf("%" PRIu64 "\n", hash);
    return 0;
}

/* The twin of sieve.anf. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { LEAST_LIMIT = 1000000 };

static int64_t count_primes(int64_t limit) {
    uint8_t *marks = calloc((size_t)limit, 1);
    if (!marks) {
        abort();
    }
    int64_t count = 0;
    for (int64_t i = 2; i < limit; i++) {
        if (!marks[i]) {
            count++;
            for (int64_t multiple = i * i; multiple < limit; multiple += i) {
                marks[multiple] = 1;
            }
        }
    }
    free(marks);
    return count;
}

int main(int argc, char **argv) {
    int64_t total = 0;
    for (int64_t rounds = argc > 1 ? strtoll(argv[1], NULL, 10) : 0; rounds > 0; rounds--) {
        total += count_primes(LEAST_LIMIT + rounds);
    }
    printf("%" PRId64 "\n", total);
    return 0;
}

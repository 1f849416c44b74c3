/* Hashes and random numbers, which are the same on every machine and in every run. */
#include "runtime/library/primitive.h"

/* The output function of SplitMix64, from Steele, Lea and Flood, "Fast Splittable Pseudorandom
   Number Generators". */
static uint64_t mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

#define GOLDEN_GAMMA UINT64_C(0x9E3779B97F4A7C15)

static bool is_bound(AnfValue bound) {
    return anf_is_integer(bound) && anf_integer_of(bound) > 0;
}

/* FNV-1a on code points, mixed so that the low bits are as good as the high. */
ANF_PRIMITIVE_2(string_hash, string, bound) {
    if (!anf_is_string(string)) {
        return anf_expected("a string", string);
    }
    if (!is_bound(bound)) {
        return anf_expected_small("a positive integer", bound);
    }
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < anf_length(string); i++) {
        hash = (hash ^ anf_string_at(string, i)) * UINT64_C(0x100000001B3);
    }
    return ANF_INTEGER(mix(hash) % (uint64_t)anf_integer_of(bound));
}

/* Draws again from the few values that would make some remainders likelier than others. */
static uint64_t below(uint64_t bound, uint64_t bits) {
    while (bits < -bound % bound) {
        bits = mix(bits + GOLDEN_GAMMA);
    }
    return bits % bound;
}

ANF_PRIMITIVE_3(random, seed, index, bound) {
    if (!anf_is_integer(seed) || !anf_is_integer(index)) {
        return anf_expected_small("an exact integer", anf_is_integer(seed) ? index : seed);
    }
    uint64_t steps = (uint64_t)anf_integer_of(index) + 1;
    uint64_t bits = mix((uint64_t)anf_integer_of(seed) + steps * GOLDEN_GAMMA);
    if (bound == ANF_FALSE) {
        return anf_new_float((double)(bits >> 11) * 0x1p-53);
    }
    return is_bound(bound) ? ANF_INTEGER(below((uint64_t)anf_integer_of(bound), bits))
                           : anf_expected_small("a positive integer", bound);
}

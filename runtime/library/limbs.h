/* Integers of any size, outside the heap. The compiler shares this, and none of it needs GMP. */
#ifndef LIBRARY_LIMBS_H
#define LIBRARY_LIMBS_H

#include "runtime/abi/anfrt-layout.h"

enum { ANF_LIMB_BITS = 64 };

/* A sign and a magnitude, whose limbs come lowest first. The highest is not 0, so zero has none. */
typedef struct {
    const uint64_t *limbs;
    size_t count;
    bool is_negative;
} AnfInteger;

/* Leaves out the high limbs that are 0. */
static inline AnfInteger anf_trimmed(const uint64_t *limbs, size_t count, bool is_negative) {
    while (count && !limbs[count - 1]) {
        count--;
    }
    return (AnfInteger){limbs, count, is_negative && count};
}

/* In two's complement. */
static inline uint64_t anf_low_bits(AnfInteger integer) {
    return !integer.count ? 0 : integer.is_negative ? -integer.limbs[0] : integer.limbs[0];
}

static inline bool anf_fits_word(AnfInteger integer) {
    return integer.count <= 1 && ((int64_t)anf_low_bits(integer) < 0) == integer.is_negative;
}

/* Of the magnitude. */
static inline uint64_t anf_bit_length(AnfInteger integer) {
    return integer.count ? integer.count * ANF_LIMB_BITS -
                               (unsigned)__builtin_clzll(integer.limbs[integer.count - 1])
                         : 0;
}

/* The room that each of the two conversions needs for its result. */
size_t anf_limbs_bound(size_t digit_count, unsigned radix);
size_t anf_digits_bound(size_t limb_count, unsigned radix);

/* Digits here are values below the radix, highest first. Each gives how many it wrote, perhaps with
   zeros at the high end, and takes quadratic time. The second overwrites the limbs. */
size_t anf_limbs_from_digits(uint64_t *limbs, const unsigned char *digits, size_t count,
                             unsigned radix);
size_t anf_limbs_to_digits(unsigned char *digits, uint64_t *limbs, size_t count, unsigned radix);

/* Turns the digits at text + 1 into a numeral at `text`, and gives its length. */
size_t anf_spell_digits(char *text, size_t count, bool is_negative);

#endif

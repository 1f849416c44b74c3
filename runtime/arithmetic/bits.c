/* Bit operations, on integers in two's complement. */
#include "runtime/library/integers.h"
#include "runtime/library/primitive.h"
#include "runtime/library/unbounded.h"

enum { INTEGER_BITS = 63 };

static AnfValue on_others(AnfOperation operation, AnfValue first, AnfValue second) {
    return ANF_IS_ANY_INTEGER(first) && ANF_IS_ANY_INTEGER(second)
               ? anf_on_large(operation, first, second)
               : anf_expected("an exact integer", ANF_IS_ANY_INTEGER(first) ? second : first);
}

ANF_PRIMITIVE_2(bitwise_and, first, second) {
    return anf_is_integer(first & second) ? first & second : on_others(ANF_AND, first, second);
}

ANF_PRIMITIVE_2(bitwise_or, first, second) {
    return anf_is_integer(first & second) ? first | second : on_others(ANF_OR, first, second);
}

ANF_PRIMITIVE_2(bitwise_xor, first, second) {
    return anf_is_integer(first & second) ? (first ^ second) | ANF_INTEGER(0)
                                          : on_others(ANF_XOR, first, second);
}

ANF_PRIMITIVE_2(shift, number, amount) {
    if (!anf_is_integer(number & amount)) {
        return on_others(ANF_SHIFT, number, amount);
    }
    int64_t bits = anf_integer_of(number);
    int64_t left = anf_integer_of(amount);
    int64_t distance = left < 0 ? -left : left;
    distance = distance < INTEGER_BITS ? distance : INTEGER_BITS;
    if (left < 0) {
        return ANF_INTEGER(bits >> distance);
    }
    AnfValue shifted = ANF_INTEGER((uint64_t)bits << distance);
    return anf_integer_of(shifted) >> distance == bits ? shifted
                                                       : anf_on_large(ANF_SHIFT, number, amount);
}

/* Of an integer that is not 0. */
static uint64_t trailing_zeros(AnfInteger integer) {
    size_t lowest = 0;
    while (lowest + 1 < integer.count && !integer.limbs[lowest]) {
        lowest++;
    }
    anf_charge(lowest);
    return lowest * ANF_LIMB_BITS + (unsigned)__builtin_ctzll(integer.limbs[lowest]);
}

/* Of a negative number, the zeros, as in SRFI 151. They are the ones of its magnitude less 1. */
ANF_PRIMITIVE_1(bit_count, number) {
    if (anf_is_integer(number)) {
        int64_t bits = anf_integer_of(number);
        return ANF_INTEGER(__builtin_popcountll((uint64_t)(bits < 0 ? ~bits : bits)));
    }
    if (!ANF_IS_LARGE(number)) {
        return anf_expected("an exact integer", number);
    }
    uint64_t spare;
    AnfInteger integer = anf_integer_in(number, &spare);
    if (anf_admit_large(number) == ANF_FAILED || !anf_affords(2 * integer.count)) {
        return ANF_FAILED;
    }
    uint64_t count = integer.is_negative ? trailing_zeros(integer) - 1 : 0;
    for (size_t i = 0; i < integer.count; i++) {
        count += (unsigned)__builtin_popcountll(integer.limbs[i]);
    }
    return ANF_INTEGER(count);
}

ANF_PRIMITIVE_1(integer_length, number) {
    if (!ANF_IS_ANY_INTEGER(number)) {
        return anf_expected("an exact integer", number);
    }
    uint64_t spare;
    AnfInteger integer = anf_integer_in(number, &spare);
    uint64_t length = anf_bit_length(integer);
    return ANF_INTEGER(length - (integer.is_negative && trailing_zeros(integer) + 1 == length));
}

/* Bit operations, on integers in two's complement. */
#include "runtime/library/primitive.h"

enum { INTEGER_BITS = 63 };

static AnfValue expected_integers(AnfValue first, AnfValue second) {
    return anf_expected("an exact integer", anf_is_integer(first) ? second : first);
}

ANF_PRIMITIVE_2(bitwise_and, first, second) {
    return anf_is_integer(first & second) ? first & second : expected_integers(first, second);
}

ANF_PRIMITIVE_2(bitwise_or, first, second) {
    return anf_is_integer(first & second) ? first | second : expected_integers(first, second);
}

ANF_PRIMITIVE_2(bitwise_xor, first, second) {
    return anf_is_integer(first & second) ? (first ^ second) | ANF_INTEGER(0)
                                          : expected_integers(first, second);
}

ANF_PRIMITIVE_2(shift, number, amount) {
    if (!anf_is_integer(number & amount)) {
        return expected_integers(number, amount);
    }
    int64_t bits = anf_integer_of(number);
    int64_t left = anf_integer_of(amount);
    int64_t distance = left < 0 ? -left : left;
    distance = distance < INTEGER_BITS ? distance : INTEGER_BITS;
    if (left < 0) {
        return ANF_INTEGER(bits >> distance);
    }
    AnfValue shifted = ANF_INTEGER((uint64_t)bits << distance);
    return anf_integer_of(shifted) >> distance == bits ? shifted : anf_fail("integer overflow");
}

/* Of a negative number, the zeros, as in SRFI 151. */
ANF_PRIMITIVE_1(bit_count, number) {
    if (!anf_is_integer(number)) {
        return expected_integers(number, number);
    }
    int64_t bits = anf_integer_of(number);
    return ANF_INTEGER(__builtin_popcountll((uint64_t)(bits < 0 ? ~bits : bits)));
}

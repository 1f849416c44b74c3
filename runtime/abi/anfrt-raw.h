/* A C function anf_<c_name> for each primitive of anfrt-raw.def, and anf_<c_name>_allows for each
   that is checked. All take three operands, and ignore those that the primitive lacks. */
#ifndef ANFRT_RAW_H
#define ANFRT_RAW_H

#include "anfrt-layout.h"

__extension__ typedef unsigned __int128 AnfTwoWords;
__extension__ typedef __int128 AnfSignedTwoWords;
#define ANF_SIGN_BIT (UINT64_C(1) << 63)

ANF_INLINE AnfSignedTwoWords anf_signed_product(uint64_t a, uint64_t b) {
    return (AnfSignedTwoWords)(int64_t)a * (int64_t)b;
}

ANF_INLINE uint64_t anf_reverse_bits(uint64_t word) {
    word = (word & 0x5555555555555555U) << 1 | (word >> 1 & 0x5555555555555555U);
    word = (word & 0x3333333333333333U) << 2 | (word >> 2 & 0x3333333333333333U);
    word = (word & 0x0F0F0F0F0F0F0F0FU) << 4 | (word >> 4 & 0x0F0F0F0F0F0F0F0FU);
    return __builtin_bswap64(word);
}

/* Spreads the low bits of `word` over the places where `mask` has ones. */
ANF_INLINE uint64_t anf_deposit_bits(uint64_t word, uint64_t mask) {
    uint64_t result = 0;
    for (; mask; mask &= mask - 1, word >>= 1) {
        result |= word & 1 ? mask & -mask : 0;
    }
    return result;
}

/* Gathers them again. */
ANF_INLINE uint64_t anf_extract_bits(uint64_t word, uint64_t mask) {
    uint64_t result = 0;
    for (uint64_t bit = 1; mask; mask &= mask - 1, bit <<= 1) {
        result |= word & mask & -mask ? bit : 0;
    }
    return result;
}

ANF_INLINE uint64_t anf_truncate_to_word(double number) {
    return __builtin_fabs(number) < 0x1p63 ? (uint64_t)(int64_t)number : ANF_SIGN_BIT;
}

ANF_INLINE uint32_t anf_bits_of_single(double number) {
    float single = (float)number;
    uint32_t bits;
    __builtin_memcpy(&bits, &single, sizeof bits);
    return bits;
}

ANF_INLINE double anf_single_of_bits(uint32_t bits) {
    float single;
    __builtin_memcpy(&single, &bits, sizeof single);
    return single;
}

/* mantissa * 2^exponent. The mantissa has all the bits of the precision, unless both are 0. */
typedef struct {
    int64_t mantissa, exponent;
} AnfDecoded;

ANF_INLINE AnfDecoded anf_decode_bits(uint64_t bits, int fraction_bits, int exponent_bits) {
    uint64_t leading_bit = UINT64_C(1) << fraction_bits;
    uint64_t field = bits >> fraction_bits & ((UINT64_C(1) << exponent_bits) - 1);
    uint64_t digits = (bits & (leading_bit - 1)) | (field ? leading_bit : 0);
    if (!digits) {
        return (AnfDecoded){0, 0};
    }
    int shift = __builtin_clzll(digits) - __builtin_clzll(leading_bit);
    int64_t mantissa = (int64_t)(digits << shift);
    int64_t bias = (INT64_C(1) << (exponent_bits - 1)) - 1 + fraction_bits;
    return (AnfDecoded){bits >> (fraction_bits + exponent_bits) ? -mantissa : mantissa,
                        (field ? (int64_t)field : 1) - bias - shift};
}

#define anf_decode_float(number) anf_decode_bits(anf_bits_of_double(number), 52, 11)
#define anf_decode_single(number) anf_decode_bits(anf_bits_of_single(number), 23, 8)

/* The C type of each kind of operand and result. */
#define ANF_C_WORD uint64_t
#define ANF_C_RAW double
#define ANF_C_CELL AnfValue
#define ANF_C_NONE int
#define ANF_C_RAW_WORD uint64_t
#define ANF_C_RAW_FLOAT double
#define ANF_C_BOOLEAN bool

#define ANF_RAW_HEAD(name, result, first, second, third)                                           \
    ANF_C_##result anf_##name(ANF_C_##first a __attribute__((unused)),                             \
                              ANF_C_##second b __attribute__((unused)),                            \
                              ANF_C_##third c __attribute__((unused)))

#define ANF_RAW(ID, name, c_name, result, first, second, third, expression)                        \
    ANF_INLINE ANF_RAW_HEAD(c_name, result, first, second, third) {                                \
        return (ANF_C_##result)(expression);                                                       \
    }
#define ANF_RAW_CHECKED(ID, name, c_name, result, first, second, third, expression, condition,     \
                        complaint)                                                                 \
    ANF_RAW(ID, name, c_name, result, first, second, third, expression)                            \
    ANF_RAW(ID, name, c_name##_allows, BOOLEAN, first, second, third, condition)
#define ANF_RAW_CALLED(ID, name, c_name, result, first, second, third, expression)                 \
    __attribute__((const)) ANF_RAW_HEAD(c_name, result, first, second, third);
#include "anfrt-raw.def"

/* For callers that hold every operand and result as 64 bits. */
#define ANF_FROM_BITS_WORD(bits) (bits)
#define ANF_FROM_BITS_RAW(bits) anf_double_of_bits(bits)
#define ANF_FROM_BITS_CELL(bits) (bits)
#define ANF_FROM_BITS_NONE(bits) 0
#define ANF_TO_BITS_RAW_WORD(value) (value)
#define ANF_TO_BITS_RAW_FLOAT(value) anf_bits_of_double(value)
#define ANF_TO_BITS_BOOLEAN(value) anf_boolean(value)
#define ANF_RAW_ON_BITS(c_name, result, first, second, third, operands)                            \
    ANF_TO_BITS_##result(anf_##c_name(ANF_FROM_BITS_##first((operands)[0]),                        \
                                      ANF_FROM_BITS_##second((operands)[1]),                       \
                                      ANF_FROM_BITS_##third((operands)[2])))

#endif

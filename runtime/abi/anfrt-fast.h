/* The common case of each primitive that compiled code performs in line. The caller has checked
   the types of the operands, as listed in compiler/emit/fast.c. One that takes `result` may
   still decline, and the full primitive then finds the answer or the error. */
#ifndef ANFRT_FAST_H
#define ANFRT_FAST_H

#include "anfrt-code.h"

ANF_INLINE bool anf_is_char(AnfValue value) {
    return anf_has_byte(value, ANF_CHAR_BYTE);
}

/* What has more than one test is a macro, so that each test branches straight to where it leads. A
   function's boolean would need a pass of the C compiler that is left out: see Note [Few passes].
 */
#define ANF_IS_FLOAT(value) ANF_HAS_INFO(value, &anf_float_info)
#define ANF_IS_LARGE(value)                                                                        \
    (anf_is_object(value) && 1U << anf_object_info(value)->kind & (1U << ANF_LONG | 1U << ANF_BIG))
#define ANF_IS_WORD(value)                                                                         \
    (ANF_LIKELY(anf_is_integer(value)) || ANF_HAS_INFO(value, &anf_long_info))
#define ANF_IS_ANY_INTEGER(value) (ANF_LIKELY(anf_is_integer(value)) || ANF_IS_LARGE(value))
#define ANF_IS_NUMBER(value) (ANF_IS_FLOAT(value) || ANF_IS_ANY_INTEGER(value))
#define ANF_IS_VECTOR(value) ANF_HAS_INFO(value, &anf_vector_info)
#define ANF_IS_STRING(value)                                                                       \
    (anf_is_object(value) && (anf_object_info(value) == &anf_string_info ||                        \
                              anf_object_info(value) == &anf_wide_string_info))
#define ANF_IS_SYMBOL(value)                                                                       \
    (anf_has_byte(value, ANF_SYMBOL_BYTE) || ANF_HAS_INFO(value, &anf_fresh_symbol_info))
#define ANF_IS_PROCEDURE(value)                                                                    \
    (anf_is_object(value) && anf_object_info(value)->kind == ANF_CLOSURE)
#define ANF_IS_COMPOUND(value)                                                                     \
    (anf_is_pair(value) ||                                                                         \
     (anf_is_object(value) && (1U << anf_object_info(value)->kind &                                \
                               (1U << ANF_RECORD | 1U << ANF_CLOSURE | 1U << ANF_VECTOR |          \
                                1U << ANF_ARRAY | 1U << ANF_BYTES))))
#define ANF_SIGNATURE(value) (anf_is_object(value) ? anf_object_info(value)->signature : 0)
#define ANF_IS_LISTED_SYMBOL(value) anf_has_byte(value, ANF_SYMBOL_BYTE)
/* The keys of switches. The second is a constant expression if its argument is. */
#define ANF_SHAPE_OF(object) (anf_object_info(object)->shape)
#define ANF_PAYLOAD(immediate) ((immediate) >> ANF_PAYLOAD_SHIFT)
#define ANF_IS_ATOM(value) (ANF_LIKELY(anf_is_integer(value)) || !ANF_IS_COMPOUND(value))
/* Whether comparing the two words decides eqv. */
#define ANF_EITHER_IS_WORD(a, b)                                                                   \
    (anf_is_integer((a) | (b)) || ((a)&ANF_TAG_MASK) == ANF_IMMEDIATE_TAG ||                       \
     ((b)&ANF_TAG_MASK) == ANF_IMMEDIATE_TAG)

ANF_INLINE bool anf_is_float(AnfValue value) {
    return ANF_IS_FLOAT(value);
}

ANF_INLINE bool anf_is_vector(AnfValue value) {
    return ANF_IS_VECTOR(value);
}

ANF_INLINE bool anf_is_string(AnfValue value) {
    return ANF_IS_STRING(value);
}

ANF_INLINE bool anf_is_symbol(AnfValue value) {
    return ANF_IS_SYMBOL(value);
}

ANF_INLINE bool anf_is_compound(AnfValue value) {
    return ANF_IS_COMPOUND(value);
}

/* Of an integer that is not ANF_BIG. */
ANF_INLINE uint64_t anf_word_of(AnfValue integer) {
    return ANF_LIKELY(anf_is_integer(integer)) ? (uint64_t)anf_integer_of(integer)
                                               : anf_object_words(integer)[1];
}

/* The low 64 bits of any integer, in two's complement. */
ANF_INLINE uint64_t anf_low_word(AnfValue integer) {
    if (ANF_LIKELY(anf_is_integer(integer)) || anf_object_info(integer) == &anf_long_info) {
        return anf_word_of(integer);
    }
    uint64_t limb = anf_object_words(integer)[2];
    return anf_object_info(integer) == &anf_big_info ? limb : -limb;
}

/* It uses the two words at `cell` only if it must. */
ANF_INLINE AnfValue anf_box_word(AnfValue *cell, uint64_t word) {
    AnfValue boxed = ANF_INTEGER(word);
    return anf_word_is_small(word) ? boxed : ANF_BOX(boxed, cell, &anf_long_info, word);
}

/* The nearest float. */
double anf_real_of_large(AnfValue large);

/* Tagged integers are added as they are, so that the machine's overflow is the language's. */
ANF_INLINE bool anf_fast_add(AnfValue a, AnfValue b, AnfValue *result) {
    int64_t sum;
    bool overflows = __builtin_add_overflow((int64_t)a, (int64_t)(b - 1), &sum);
    *result = (AnfValue)sum;
    return !overflows;
}

ANF_INLINE bool anf_fast_subtract(AnfValue a, AnfValue b, AnfValue *result) {
    int64_t difference;
    bool overflows = __builtin_sub_overflow((int64_t)a, (int64_t)(b - 1), &difference);
    *result = (AnfValue)difference;
    return !overflows;
}

ANF_INLINE bool anf_untagged_product(AnfValue a, AnfValue b, AnfValue *result) {
    int64_t doubled;
    bool overflows = __builtin_mul_overflow((int64_t)(a - 1), anf_integer_of(b), &doubled);
    *result = (AnfValue)doubled;
    return !overflows;
}

ANF_INLINE AnfValue anf_modulo_by_positive(int64_t dividend, int64_t divisor) {
    if (__builtin_constant_p(divisor) && (divisor & (divisor - 1)) == 0) {
        return ANF_INTEGER(dividend & (divisor - 1));
    }
    int64_t remainder = dividend % divisor;
    return ANF_INTEGER(remainder < 0 ? remainder + divisor : remainder);
}

#define ANF_GIVES(result, value) (*(result) = (value), true)
/* A divisor below one may overflow or fail, and is left to the full primitive. */
#define ANF_IS_POSITIVE(integer) ((int64_t)(integer) > (int64_t)ANF_INTEGER(0))
#define ANF_IS_INDEX(index, object) ((size_t)anf_integer_of(index) < anf_length(object))

/* The test comes before the tag is added, or gcc saves the overflow flag in a register. */
#define anf_fast_multiply(a, b, result)                                                            \
    (anf_untagged_product(a, b, result) && ANF_GIVES(result, *(result) + 1))
#define anf_fast_quotient(a, b, result)                                                            \
    (ANF_IS_POSITIVE(b) && ANF_GIVES(result, ANF_INTEGER(anf_integer_of(a) / anf_integer_of(b))))
#define anf_fast_remainder(a, b, result)                                                           \
    (ANF_IS_POSITIVE(b) && ANF_GIVES(result, ANF_INTEGER(anf_integer_of(a) % anf_integer_of(b))))
#define anf_fast_modulo(a, b, result)                                                              \
    (ANF_IS_POSITIVE(b) &&                                                                         \
     ANF_GIVES(result, anf_modulo_by_positive(anf_integer_of(a), anf_integer_of(b))))
#define anf_fast_divide(a, b, result)                                                              \
    (anf_fast_quotient(a, b, result) && anf_integer_of(a) % anf_integer_of(b) == 0)
#define anf_fast_divide_anf anf_fast_quotient
#define anf_fast_code_char(code, result)                                                           \
    ((uint64_t)anf_integer_of(code) < 0xD800 && ANF_GIVES(result, ANF_CHAR(anf_integer_of(code))))
#define anf_fast_string_ref(string, index, result)                                                 \
    (ANF_IS_INDEX(index, string) &&                                                                \
     ANF_GIVES(result, ANF_CHAR(anf_string_at(string, (size_t)anf_integer_of(index)))))
#define anf_fast_vector_ref(vector, index, result)                                                 \
    (ANF_IS_INDEX(index, vector) && ANF_GIVES(result, ANF_FIELD(vector, 1 + anf_integer_of(index))))
#define anf_fast_unbox(number, result)                                                             \
    ((anf_is_integer(number) && ANF_GIVES(result, (double)anf_integer_of(number))) ||              \
     (ANF_IS_FLOAT(number) && ANF_GIVES(result, anf_float_of(number))))
#define anf_unbox_any(number, result)                                                              \
    (anf_fast_unbox(number, result) ||                                                             \
     (ANF_IS_LARGE(number) && ANF_GIVES(result, anf_real_of_large(number))))

#endif

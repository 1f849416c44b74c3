/* The common case of each primitive that compiled code performs in line. The caller has checked
   the types of the operands, as listed in compiler/emit/fast.c. One that takes `result` may
   still decline, and the full primitive then finds the answer or the error. */
#ifndef ANFRT_FAST_H
#define ANFRT_FAST_H

#include "anfrt-code.h"

ANF_INLINE bool anf_is_char(AnfValue value) {
    return anf_has_byte(value, ANF_CHAR_BYTE);
}

ANF_INLINE bool anf_is_float(AnfValue value) {
    return anf_has_info(value, &anf_float_info);
}

ANF_INLINE bool anf_is_vector(AnfValue value) {
    return anf_has_info(value, &anf_vector_info);
}

ANF_INLINE bool anf_is_string(AnfValue value) {
    return anf_has_info(value, &anf_string_info) || anf_has_info(value, &anf_wide_string_info);
}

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

/* The test comes before the tag is added, or gcc saves the overflow flag in a register. */
ANF_INLINE bool anf_fast_multiply(AnfValue a, AnfValue b, AnfValue *result) {
    int64_t doubled;
    if (__builtin_mul_overflow((int64_t)(a - 1), anf_integer_of(b), &doubled)) {
        return false;
    }
    *result = (AnfValue)doubled + 1;
    return true;
}

/* A divisor below one may overflow or fail, and is left to the full primitive. */
ANF_INLINE bool anf_fast_quotient(AnfValue a, AnfValue b, AnfValue *result) {
    if (anf_integer_of(b) < 1) {
        return false;
    }
    *result = ANF_INTEGER(anf_integer_of(a) / anf_integer_of(b));
    return true;
}

ANF_INLINE bool anf_fast_remainder(AnfValue a, AnfValue b, AnfValue *result) {
    if (anf_integer_of(b) < 1) {
        return false;
    }
    *result = ANF_INTEGER(anf_integer_of(a) % anf_integer_of(b));
    return true;
}

ANF_INLINE bool anf_fast_modulo(AnfValue a, AnfValue b, AnfValue *result) {
    int64_t divisor = anf_integer_of(b);
    if (divisor < 1) {
        return false;
    }
    if (__builtin_constant_p(divisor) && (divisor & (divisor - 1)) == 0) {
        *result = ANF_INTEGER(anf_integer_of(a) & (divisor - 1));
        return true;
    }
    int64_t remainder = anf_integer_of(a) % divisor;
    *result = ANF_INTEGER(remainder < 0 ? remainder + divisor : remainder);
    return true;
}

ANF_INLINE bool anf_fast_divide(AnfValue a, AnfValue b, AnfValue *result) {
    return anf_fast_quotient(a, b, result) && anf_integer_of(a) % anf_integer_of(b) == 0;
}

ANF_INLINE bool anf_fast_divide_anf(AnfValue a, AnfValue b, AnfValue *result) {
    return anf_fast_quotient(a, b, result);
}

ANF_INLINE bool anf_fast_code_char(AnfValue code, AnfValue *result) {
    *result = ANF_CHAR(anf_integer_of(code));
    return (uint64_t)anf_integer_of(code) < 0xD800;
}

ANF_INLINE bool anf_fast_string_ref(AnfValue string, AnfValue index, AnfValue *result) {
    if ((size_t)anf_integer_of(index) >= anf_length(string)) {
        return false;
    }
    *result = ANF_CHAR(anf_string_at(string, (size_t)anf_integer_of(index)));
    return true;
}

ANF_INLINE bool anf_fast_vector_ref(AnfValue vector, AnfValue index, AnfValue *result) {
    if ((size_t)anf_integer_of(index) >= anf_length(vector)) {
        return false;
    }
    *result = ANF_FIELD(vector, 1 + anf_integer_of(index));
    return true;
}

ANF_INLINE bool anf_fast_unbox(AnfValue number, double *result) {
    if (anf_is_integer(number)) {
        *result = (double)anf_integer_of(number);
        return true;
    }
    if (!anf_is_float(number)) {
        return false;
    }
    *result = anf_float_of(number);
    return true;
}

ANF_INLINE bool anf_is_symbol(AnfValue value) {
    return anf_has_byte(value, ANF_SYMBOL_BYTE) || anf_has_info(value, &anf_fresh_symbol_info);
}

ANF_INLINE bool anf_is_compound(AnfValue value) {
    return anf_is_pair(value) || anf_is_vector(value) || anf_has_kind(value, ANF_RECORD) ||
           anf_has_kind(value, ANF_CLOSURE);
}

ANF_INLINE bool anf_is_atom(AnfValue value) {
    return ANF_LIKELY(anf_is_integer(value)) || !anf_is_compound(value);
}

/* Whether comparing the two words decides eqv. */
ANF_INLINE bool anf_either_is_word(AnfValue a, AnfValue b) {
    return anf_is_integer(a | b) || !anf_is_pointer(a) || !anf_is_pointer(b);
}

#endif

/* What needs no GMP of the integers of any size: making and comparing them, and converting them to
   and from floats and text. */
#include "runtime/library/integers.h"

#include "runtime/abi/anfrt-raw.h"
#include "runtime/library/buffer.h"
#include "runtime/library/primitive.h"
#include "runtime/library/unbounded.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

AnfValue anf_new_integer(AnfInteger integer) {
    size_t words = anf_integer_words(integer);
    if (!words) {
        return ANF_INTEGER(anf_low_bits(integer));
    }
    AnfValue *cell = anf_allocate_array(words);
    return cell ? anf_integer_start(cell, integer) : ANF_FAILED;
}

int anf_compare_integers(AnfInteger first, AnfInteger second) {
    int sign = first.is_negative ? -1 : 1;
    if (first.is_negative != second.is_negative) {
        return sign;
    }
    if (first.count != second.count) {
        return first.count > second.count ? sign : -sign;
    }
    size_t left = first.count;
    while (left && first.limbs[left - 1] == second.limbs[left - 1]) {
        left--;
    }
    anf_charge(first.count - left);
    return !left ? 0 : first.limbs[left - 1] > second.limbs[left - 1] ? sign : -sign;
}

AnfInteger anf_integer_of_real(double whole, uint64_t limbs[static ANF_LIMBS_OF_FLOAT]) {
    AnfDecoded parts = anf_decode_float(fabs(whole));
    size_t shift = parts.exponent > 0 ? (size_t)parts.exponent : 0;
    uint64_t digits = shift ? (uint64_t)parts.mantissa : (uint64_t)fabs(whole);
    AnfTwoWords placed = (AnfTwoWords)digits << shift % ANF_LIMB_BITS;
    memset(limbs, 0, ANF_LIMBS_OF_FLOAT * sizeof *limbs);
    limbs[shift / ANF_LIMB_BITS] = (uint64_t)placed;
    limbs[shift / ANF_LIMB_BITS + 1] = (uint64_t)(placed >> ANF_LIMB_BITS);
    return anf_trimmed(limbs, ANF_LIMBS_OF_FLOAT, whole < 0);
}

/* The highest 64 bits. The last of them is also set if any bit below it is. */
static uint64_t leading_bits(AnfInteger integer) {
    const uint64_t *high = integer.limbs + integer.count - 1;
    AnfTwoWords top = ((AnfTwoWords)*high << ANF_LIMB_BITS | (integer.count > 1 ? high[-1] : 0))
                      << __builtin_clzll(*high);
    bool has_more = (uint64_t)top != 0;
    size_t read = 0;
    while (read + 2 < integer.count && !has_more) {
        has_more = integer.limbs[read++] != 0;
    }
    anf_charge(read);
    return (uint64_t)(top >> ANF_LIMB_BITS) | has_more;
}

/* value * 2^exponent, rounded once: to `precision` bits, of which none is below 2^`lowest`. */
static double scaled(AnfValue value, int64_t exponent, int precision, int lowest) {
    uint64_t spare;
    AnfInteger integer = anf_integer_in(value, &spare);
    const int64_t far = INT64_MAX / 4;
    exponent = exponent > far ? far : exponent < -far ? -far : exponent;
    int64_t end = exponent + (int64_t)anf_bit_length(integer);
    int64_t kept = end - lowest < precision ? end - lowest : precision;
    double magnitude = 0;
    if (integer.count && end > DBL_MAX_EXP) {
        magnitude = INFINITY;
    } else if (integer.count && kept >= 0) {
        AnfTwoWords split = (AnfTwoWords)leading_bits(integer) << kept;
        uint64_t digits = (uint64_t)(split >> ANF_LIMB_BITS);
        uint64_t rest = (uint64_t)split;
        digits += rest > ANF_SIGN_BIT || (rest == ANF_SIGN_BIT && digits % 2);
        magnitude = ldexp((double)digits, (int)(end - kept));
    }
    return integer.is_negative ? -magnitude : magnitude;
}

static double scaled_float(AnfValue value, int64_t exponent) {
    return scaled(value, exponent, DBL_MANT_DIG, DBL_MIN_EXP - DBL_MANT_DIG);
}

double anf_real_of_large(AnfValue large) {
    return scaled_float(large, 0);
}

double anf_log_of_large(AnfValue large) {
    uint64_t spare;
    uint64_t bits = anf_bit_length(anf_integer_in(large, &spare));
    int64_t excess = bits < DBL_MAX_EXP ? 0 : (int64_t)bits;
    return log(scaled_float(large, -excess)) + (double)excess * M_LN2;
}

double anf_root_of_large(AnfValue large) {
    uint64_t spare;
    uint64_t half = anf_bit_length(anf_integer_in(large, &spare)) / 2;
    double root = sqrt(scaled_float(large, -2 * (int64_t)half));
    return ldexp(root, half > DBL_MAX_EXP ? 2 * DBL_MAX_EXP : (int)half);
}

static AnfValue encode(AnfValue mantissa, AnfValue exponent, bool is_single) {
    if (!ANF_IS_ANY_INTEGER(mantissa) || !ANF_IS_ANY_INTEGER(exponent)) {
        return anf_expected("an exact integer", ANF_IS_ANY_INTEGER(mantissa) ? exponent : mantissa);
    }
    int64_t power = (int64_t)anf_low_word(exponent);
    if (anf_has_kind(exponent, ANF_BIG)) {
        power = anf_object_info(exponent) == &anf_big_info ? INT64_MAX : INT64_MIN;
    }
    /* Both factors are exact, so their product is rounded once. */
    if (!is_single && anf_is_integer(mantissa) &&
        llabs(anf_integer_of(mantissa)) <= INT64_C(1) << DBL_MANT_DIG && power >= DBL_MIN_EXP - 1 &&
        power < DBL_MAX_EXP) {
        uint64_t bits = (uint64_t)(power + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1);
        return anf_new_float((double)anf_integer_of(mantissa) * anf_double_of_bits(bits));
    }
    return anf_new_float(
        is_single ? (float)scaled(mantissa, power, FLT_MANT_DIG, FLT_MIN_EXP - FLT_MANT_DIG)
                  : scaled_float(mantissa, power));
}

ANF_PRIMITIVE_2(encode_float, mantissa, exponent) {
    return encode(mantissa, exponent, false);
}

ANF_PRIMITIVE_2(encode_single, mantissa, exponent) {
    return encode(mantissa, exponent, true);
}

ANF_PRIMITIVE_1(unsigned_integer, word) {
    if (!ANF_IS_ANY_INTEGER(word)) {
        return anf_expected("an exact integer", word);
    }
    uint64_t bits = anf_low_word(word);
    return anf_new_integer(anf_trimmed(&bits, 1, false));
}

static AnfBuffer digit_buffer, limb_buffer;

static void *room_in(AnfBuffer *buffer, size_t size) {
    anf_buffer_clear(buffer);
    anf_buffer_grow(buffer, size);
    return buffer->bytes;
}

const char *anf_integer_text(AnfValue value, unsigned radix, size_t *length) {
    uint64_t spare;
    AnfInteger integer = anf_integer_in(value, &spare);
    anf_charge(anf_recursive_work(integer.count));
    char *text = room_in(&digit_buffer, 1 + anf_digits_bound(integer.count, radix));
    uint64_t *limbs = room_in(&limb_buffer, (integer.count + 1) * sizeof *limbs);
    memcpy(limbs, integer.limbs, integer.count * sizeof *limbs);
    size_t count =
        (anf_program->unbounded ? anf_program->unbounded->to_digits : anf_limbs_to_digits)(
            (unsigned char *)text + 1, limbs, integer.count, radix);
    *length = anf_spell_digits(text, count, integer.is_negative);
    return text;
}

AnfInteger anf_integer_of_digits(const AnfDigits *digits) {
    unsigned char *values = room_in(&digit_buffer, anf_digit_count(digits));
    size_t count = anf_digit_values(digits, values);
    uint64_t *limbs = room_in(&limb_buffer, anf_limbs_bound(count, digits->radix) * sizeof *limbs);
    return anf_trimmed(limbs,
                       anf_program->unbounded->from_digits(limbs, values, count, digits->radix),
                       *digits->text == '-');
}

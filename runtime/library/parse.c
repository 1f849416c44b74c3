/* Reading numbers, in the syntax of R7RS. One that is valid there and has no value here, such as
   1/3, is told apart from text that is no number. */
#include "runtime/library/numerals.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const AnfNumeral no_number = {.kind = ANF_NO_NUMBER};
static const AnfNumeral too_large = {.kind = ANF_UNSUPPORTED_NUMBER,
                                     .problem = "the integer is too large"};
static const AnfNumeral fraction = {.kind = ANF_UNSUPPORTED_NUMBER,
                                    .problem = "there are no exact fractions"};

static AnfNumeral exact(int64_t integer) {
    return (AnfNumeral){.kind = ANF_EXACT_NUMBER, .integer = integer};
}

static AnfNumeral inexact(double real) {
    return (AnfNumeral){.kind = ANF_INEXACT_NUMBER, .real = real};
}

static const char *after_sign(const char *text) {
    return text + (*text == '+' || *text == '-');
}

static const char *after_digits(const char *text, unsigned radix) {
    while (anf_digit_of((unsigned char)*text) < radix) {
        text++;
    }
    return text;
}

/* The text starts with digits, perhaps after a sign. */
static AnfNumeral parse_integer(const char *text, unsigned radix) {
    int64_t sign = *text == '-' ? -1 : 1;
    int64_t value = 0;
    for (text = after_sign(text); anf_digit_of((unsigned char)*text) < radix; text++) {
        if (__builtin_mul_overflow(value, (int64_t)radix, &value) ||
            __builtin_add_overflow(value, sign * anf_digit_of((unsigned char)*text), &value)) {
            return too_large;
        }
    }
    return value < ANF_SMALLEST_INTEGER || value > ANF_LARGEST_INTEGER ? too_large : exact(value);
}

static AnfNumeral parse_ratio(const char *text, const char *below, unsigned radix,
                              bool is_inexact) {
    if (!*below || *after_digits(below, radix)) {
        return no_number;
    }
    AnfNumeral top = parse_integer(text, radix);
    AnfNumeral bottom = parse_integer(below, radix);
    if (top.kind != ANF_EXACT_NUMBER || bottom.kind != ANF_EXACT_NUMBER) {
        return too_large;
    }
    if (is_inexact) {
        return inexact((double)top.integer / (double)bottom.integer);
    }
    if (bottom.integer == 0) {
        return no_number;
    }
    return top.integer % bottom.integer ? fraction : exact(top.integer / bottom.integer);
}

static bool is_decimal(const char *text) {
    const char *whole = after_sign(text);
    const char *at = after_digits(whole, 10);
    bool has_point = *at == '.';
    if (has_point) {
        at = after_digits(at + 1, 10);
    }
    if (at == whole + has_point) {
        return false;
    }
    if (*at == 'e' || *at == 'E') {
        const char *exponent = after_sign(at + 1);
        return *exponent && !*after_digits(exponent, 10);
    }
    return !*at;
}

static AnfNumeral parse_unprefixed(const char *text, unsigned radix, bool is_inexact) {
    const char *digits = after_sign(text);
    const char *end = after_digits(digits, radix);
    if (end != digits && !*end && !(is_inexact && radix == 10)) {
        return parse_integer(text, radix);
    }
    if (end != digits && *end == '/') {
        return parse_ratio(text, end + 1, radix, is_inexact);
    }
    if (digits != text && strcasecmp(digits, "inf.0") == 0) {
        return inexact(*text == '-' ? -INFINITY : INFINITY);
    }
    if (digits != text && strcasecmp(digits, "nan.0") == 0) {
        return inexact(NAN);
    }
    return radix == 10 && is_decimal(text) ? inexact(strtod(text, NULL)) : no_number;
}

static AnfNumeral make_exact(double real) {
    if (anf_fits_integer(real)) {
        return exact((int64_t)real);
    }
    return !isfinite(real) ? no_number : trunc(real) == real ? too_large : fraction;
}

static unsigned radix_of(int letter) {
    return letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'd' ? 10 : letter == 'x' ? 16 : 0;
}

AnfNumeral anf_parse_number(const char *text, size_t length, unsigned radix) {
    if (strlen(text) != length) {
        return no_number;
    }
    int exactness = 0;
    for (bool has_radix = false; *text == '#'; text += 2) {
        int letter = text[1] | 0x20;
        if (!exactness && (letter == 'e' || letter == 'i')) {
            exactness = letter;
        } else if (!has_radix && radix_of(letter)) {
            has_radix = true;
            radix = radix_of(letter);
        } else {
            return no_number;
        }
    }
    AnfNumeral numeral = parse_unprefixed(text, radix, exactness == 'i');
    if (exactness == 'i' && numeral.kind == ANF_EXACT_NUMBER) {
        return inexact((double)numeral.integer);
    }
    return exactness == 'e' && numeral.kind == ANF_INEXACT_NUMBER ? make_exact(numeral.real)
                                                                  : numeral;
}

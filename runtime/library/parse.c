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
static const AnfNumeral undefined = {.kind = ANF_NO_NUMBER, .problem = "it has no exact value"};
static const AnfNumeral complex_number = {
    .kind = ANF_UNSUPPORTED_NUMBER, .problem = "there are no complex numbers", .is_complex = true};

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

static bool is_infinite_or_nan(const char *text) {
    return (*text == '+' || *text == '-') &&
           (strncasecmp(text + 1, "inf.0", 5) == 0 || strncasecmp(text + 1, "nan.0", 5) == 0);
}

/* Where the real number that starts the text ends. That is its start, if there is none. */
static const char *after_real(const char *text, unsigned radix) {
    if (is_infinite_or_nan(text)) {
        return text + strlen("+inf.0");
    }
    const char *whole = after_sign(text);
    const char *at = after_digits(whole, radix);
    if (at != whole && *at == '/' && after_digits(at + 1, radix) != at + 1) {
        return after_digits(at + 1, radix);
    }
    bool has_point = radix == 10 && *at == '.';
    at = has_point ? after_digits(at + 1, radix) : at;
    if (at == whole + has_point) {
        return text;
    }
    const char *exponent = radix == 10 && (*at | 0x20) == 'e' ? after_sign(at + 1) : NULL;
    return exponent && after_digits(exponent, radix) != exponent ? after_digits(exponent, radix)
                                                                 : at;
}

static bool is_imaginary(const char *text, unsigned radix) {
    if (*text != '+' && *text != '-') {
        return false;
    }
    const char *end = after_real(text, radix);
    return strcasecmp(end == text ? text + 1 : end, "i") == 0;
}

static bool is_complex(const char *text, unsigned radix) {
    const char *end = after_real(text, radix);
    if (end != text && *end == '@') {
        return end[1] && !*after_real(end + 1, radix);
    }
    return is_imaginary(text, radix) || is_imaginary(end, radix);
}

size_t anf_digit_values(const AnfDigits *digits, unsigned char *values) {
    size_t count = 0;
    for (const char *at = after_sign(digits->text); at < digits->end; at++) {
        if (*at != '.') {
            values[count++] = (unsigned char)anf_digit_of((unsigned char)*at);
        }
    }
    memset(values + count, 0, digits->zeros);
    return count + digits->zeros;
}

/* The operands are those of AnfDigits. */
static AnfNumeral parse_integer(const char *text, const char *end, int64_t zeros, unsigned radix) {
    enum { MOST_ZEROS = 100000 }; /* or a few characters could ask for any amount of work */
    AnfNumeral large = too_large;
    if (zeros <= MOST_ZEROS) {
        large.large = (AnfDigits){text, end, zeros > 0 ? (size_t)zeros : 0, radix};
    }
    int64_t sign = *text == '-' ? -1 : 1;
    int64_t value = 0;
    for (text = after_sign(text); text < end || (value && zeros-- > 0);) {
        int digit = text < end ? *text++ : '0';
        if (digit != '.' &&
            (__builtin_mul_overflow(value, (int64_t)radix, &value) ||
             __builtin_add_overflow(value, sign * anf_digit_of((uint32_t)digit), &value))) {
            return large;
        }
    }
    return value < ANF_SMALLEST_INTEGER || value > ANF_LARGEST_INTEGER ? large : exact(value);
}

static AnfNumeral parse_ratio(const char *text, const char *bar, unsigned radix, bool is_inexact) {
    AnfNumeral top = parse_integer(text, bar, 0, radix);
    AnfNumeral bottom = parse_integer(bar + 1, bar + strlen(bar), 0, radix);
    if (top.kind != ANF_EXACT_NUMBER || bottom.kind != ANF_EXACT_NUMBER) {
        return too_large;
    }
    if (is_inexact) {
        return inexact((double)top.integer / (double)bottom.integer);
    }
    if (bottom.integer == 0) {
        return undefined;
    }
    return top.integer % bottom.integer ? fraction : exact(top.integer / bottom.integer);
}

/* It works on the digits, since a double would round them. */
static AnfNumeral parse_exact_decimal(const char *text) {
    const char *end = text + strcspn(text, "eE");
    const char *point = strchr(text, '.');
    /* Any exponent past this has the same outcome, and no sum with it overflows. */
    int64_t zeros = *end ? (int64_t)fmax(-0x1p60, fmin(strtod(end + 1, NULL), 0x1p60)) : 0;
    zeros -= point ? end - point - 1 : 0;
    for (; zeros < 0 && end > after_sign(text); end--) {
        if (end[-1] != '0' && end[-1] != '.') {
            return fraction;
        }
        zeros += end[-1] == '0';
    }
    return parse_integer(text, end, zeros, 10);
}

static AnfNumeral parse_unprefixed(const char *text, unsigned radix, int exactness) {
    if (!*text || *after_real(text, radix)) {
        return is_complex(text, radix) ? complex_number : no_number;
    }
    if (is_infinite_or_nan(text)) {
        double infinity = *text == '-' ? -INFINITY : INFINITY;
        return exactness == 'e' ? undefined : inexact((text[1] | 0x20) == 'i' ? infinity : NAN);
    }
    const char *end = after_digits(after_sign(text), radix);
    if (*end == '/') {
        return parse_ratio(text, end, radix, exactness == 'i');
    }
    if (!*end && !(exactness == 'i' && radix == 10)) {
        return parse_integer(text, end, 0, radix);
    }
    return exactness == 'e' ? parse_exact_decimal(text) : inexact(strtod(text, NULL));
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
    AnfNumeral numeral = parse_unprefixed(text, radix, exactness);
    if (exactness == 'i' && numeral.large.text) {
        return too_large;
    }
    return exactness == 'i' && numeral.kind == ANF_EXACT_NUMBER ? inexact((double)numeral.integer)
                                                                : numeral;
}

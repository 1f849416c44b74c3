/* Writing numbers. The program never calls setlocale, so libc's conversions use a full stop. */
#include "runtime/library/numerals.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t anf_format_integer(int64_t number, unsigned radix, char text[static ANF_NUMERAL_SIZE]) {
    char digits[ANF_NUMERAL_SIZE];
    char *first = digits + sizeof digits;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do {
        /* Dividing by a constant is several times faster. */
        uint64_t higher = radix == 10 ? rest / 10 : rest / radix;
        *--first = "0123456789abcdefghijklmnopqrstuvwxyz"[rest - higher * radix];
        rest = higher;
    } while (rest);
    if (number < 0) {
        *--first = '-';
    }
    size_t length = (size_t)(digits + sizeof digits - first);
    memcpy(text, first, length);
    return length;
}

/* digits * 10^exponent */
typedef struct {
    int64_t digits;
    int exponent;
} Decimal;

/* Most floats that people print have at most 15 digits. Such digits and a power of ten up to 1e22
   are exact doubles, so their quotient is just what reading them would give. */
static bool find_short_decimal(double number, Decimal *decimal) {
    double scale = 1;
    int exponent = 0;
    for (; scale < 1e22 && number * scale < 1e14; exponent--) {
        scale *= 10;
    }
    if (number * scale >= 1e15) {
        return false;
    }
    *decimal = (Decimal){llrint(number * scale), exponent};
    return (double)decimal->digits / scale == number;
}

static Decimal round_to_digits(double number, int count) {
    char text[ANF_NUMERAL_SIZE];
    (void)snprintf(text, sizeof text, "%.*e", count - 1, number);
    Decimal decimal = {0};
    const char *at = text;
    for (; *at != 'e'; at++) {
        if (*at != '.') {
            decimal.digits = decimal.digits * 10 + (*at - '0');
        }
    }
    decimal.exponent = (int)strtol(at + 1, NULL, 10) - (count - 1);
    return decimal;
}

static double value_of(Decimal decimal, bool is_single) {
    char text[2 * ANF_NUMERAL_SIZE];
    size_t length = anf_format_integer(decimal.digits, 10, text);
    text[length++] = 'e';
    length += anf_format_integer(decimal.exponent, 10, text + length);
    text[length] = '\0';
    return is_single ? strtof(text, NULL) : strtod(text, NULL);
}

static Decimal find_long_decimal(double number, bool is_single) {
    int fewest = number < (is_single ? FLT_MIN : DBL_MIN) ? 1 : is_single ? FLT_DIG : DBL_DIG;
    int most = is_single ? FLT_DECIMAL_DIG : DBL_DECIMAL_DIG;
    for (int count = fewest; count < most; count++) {
        Decimal nearest = round_to_digits(number, count);
        double value = value_of(nearest, is_single);
        if (value == number) {
            return nearest;
        }
        /* Floats are further apart above a power of two than below it, so the decimal above may
           read back when the nearer one below does not. */
        Decimal above = {nearest.digits + 1, nearest.exponent};
        int power;
        if (value < number && frexp(number, &power) == 0.5 &&
            value_of(above, is_single) == number) {
            return above;
        }
    }
    return round_to_digits(number, most);
}

static Decimal shortest_decimal(double number, bool is_single) {
    Decimal decimal;
    if (is_single || !find_short_decimal(number, &decimal)) {
        decimal = find_long_decimal(number, is_single);
    }
    for (; decimal.digits && decimal.digits % 10 == 0; decimal.exponent++) {
        decimal.digits /= 10;
    }
    return decimal.digits ? decimal : (Decimal){0};
}

/* From 0.001 up to ten digits before the point, a number is written without an exponent. */
enum { LOWEST_PLAIN_POWER = -3, HIGHEST_PLAIN_POWER = 9 };

static size_t lay_out(Decimal decimal, char *text) {
    char digits[ANF_NUMERAL_SIZE];
    int count = (int)anf_format_integer(decimal.digits, 10, digits);
    int power = count - 1 + decimal.exponent; /* of the first digit */
    bool is_plain = power >= LOWEST_PLAIN_POWER && power <= HIGHEST_PLAIN_POWER;
    int point = is_plain ? power + 1 : 1; /* how many of the digits precede it */
    int end = is_plain && count <= point ? point + 1 : count;
    size_t length = 0;
    for (int i = point > 0 ? 0 : point - 1; i < end; i++) {
        if (i == point) {
            text[length++] = '.';
        }
        text[length++] = (char)(i >= 0 && i < count ? digits[i] : '0');
    }
    if (!is_plain) {
        text[length++] = 'e';
        size_t width = anf_format_integer(power, 10, digits);
        memcpy(text + length, digits, width);
        length += width;
    }
    return length;
}

static size_t format_real(double number, bool is_single, char text[static ANF_NUMERAL_SIZE]) {
    if (!isfinite(number)) {
        const char *name = isnan(number) ? "+nan.0" : number > 0 ? "+inf.0" : "-inf.0";
        return (size_t)snprintf(text, ANF_NUMERAL_SIZE, "%s", name);
    }
    size_t length = 0;
    if (signbit(number)) {
        text[length++] = '-';
    }
    return length + lay_out(shortest_decimal(fabs(number), is_single), text + length);
}

size_t anf_format_float(double number, char text[static ANF_NUMERAL_SIZE]) {
    return format_real(number, false, text);
}

size_t anf_format_single(float number, char text[static ANF_NUMERAL_SIZE]) {
    return format_real(number, true, text);
}

/* Rounding, powers and the mathematical functions. There are no complex numbers, so a function
   gives a NaN outside its real domain. */
#include "runtime/library/numerals.h"
#include "runtime/library/primitive.h"

#include <math.h>

static AnfValue apply_one(double (*function)(double), AnfValue number) {
    double x;
    return anf_to_real(number, &x) ? anf_new_float(function(x)) : ANF_FAILED;
}

static AnfValue apply_two(double (*function)(double, double), AnfValue first, AnfValue second) {
    double x;
    double y;
    return anf_to_real(first, &x) && anf_to_real(second, &y) ? anf_new_float(function(x, y))
                                                             : ANF_FAILED;
}

#define FUNCTION(name)                                                                             \
    ANF_PRIMITIVE_1(name, number) {                                                                \
        return apply_one(name, number);                                                            \
    }
FUNCTION(exp)
FUNCTION(log)
FUNCTION(sin)
FUNCTION(cos)
FUNCTION(tan)
FUNCTION(asin)
FUNCTION(acos)
FUNCTION(atan)

#define ROUNDING(name, function)                                                                   \
    ANF_PRIMITIVE_1(name, number) {                                                                \
        return anf_is_integer(number) ? number : apply_one(function, number);                      \
    }
ROUNDING(floor, floor)
ROUNDING(ceiling, ceil)
ROUNDING(round, rint) /* halves go to the even neighbour */
ROUNDING(truncate, trunc)

ANF_PRIMITIVE_2(atan2, y, x) {
    return apply_two(atan2, y, x);
}

/* Unlike fmax and fmin, these pass a NaN on. */
static double larger(double x, double y) {
    return x > y || isnan(x) ? x : y;
}

static double smaller(double x, double y) {
    return x < y || isnan(x) ? x : y;
}

ANF_PRIMITIVE_2(float_max, first, second) {
    return apply_two(larger, first, second);
}

ANF_PRIMITIVE_2(float_min, first, second) {
    return apply_two(smaller, first, second);
}

ANF_PRIMITIVE_1(exact, number) {
    if (anf_is_integer(number)) {
        return number;
    }
    double real;
    if (!anf_to_real(number, &real)) {
        return ANF_FAILED;
    }
    if (anf_fits_integer(real)) {
        return ANF_INTEGER((int64_t)real);
    }
    return anf_expected(trunc(real) == real ? "a number in the range of the integers"
                                            : "a whole number (there are no exact fractions)",
                        number);
}

/* Multiplies in place. False if the product is outside the range of the integers. */
static bool multiply(int64_t *product, int64_t factor) {
    return !__builtin_mul_overflow(*product, factor, product) && *product >= ANF_SMALLEST_INTEGER &&
           *product <= ANF_LARGEST_INTEGER;
}

static AnfValue exact_power(int64_t base, int64_t exponent) {
    if (exponent < 0 && base != 1 && base != -1) {
        return anf_fail("%s", base ? "there are no exact fractions: make the base a float"
                                   : "division by zero");
    }
    int64_t power = 1;
    for (int64_t rest = exponent < 0 ? -exponent : exponent; rest; rest /= 2) {
        if ((rest % 2 && !multiply(&power, base)) || (rest > 1 && !multiply(&base, base))) {
            return anf_fail("integer overflow");
        }
    }
    return ANF_INTEGER(power);
}

ANF_PRIMITIVE_2(expt, base, exponent) {
    if (anf_is_integer(base) && anf_is_integer(exponent)) {
        return exact_power(anf_integer_of(base), anf_integer_of(exponent));
    }
    return apply_two(pow, base, exponent);
}

ANF_PRIMITIVE_1(integer_sqrt, number) {
    if (!anf_is_integer(number) || anf_integer_of(number) < 0) {
        return anf_expected("an exact integer that is not negative", number);
    }
    /* Rounding a large operand to a double can make the root one too large, but not too small. */
    int64_t root = (int64_t)sqrt((double)anf_integer_of(number));
    return ANF_INTEGER(root - (root * root > anf_integer_of(number)));
}

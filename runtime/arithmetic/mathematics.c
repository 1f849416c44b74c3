/* Rounding, powers and the mathematical functions. There are no complex numbers, so a function
   gives a NaN outside its real domain. */
#include "runtime/library/integers.h"
#include "runtime/library/primitive.h"
#include "runtime/library/unbounded.h"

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
FUNCTION(sin)
FUNCTION(cos)
FUNCTION(tan)
FUNCTION(asin)
FUNCTION(acos)
FUNCTION(atan)

ANF_PRIMITIVE_1(log, number) {
    return ANF_IS_LARGE(number) ? anf_new_float(anf_log_of_large(number)) : apply_one(log, number);
}

#define ROUNDING(name, function)                                                                   \
    ANF_PRIMITIVE_1(name, number) {                                                                \
        return anf_is_integer(number) ? number                                                     \
               : ANF_IS_LARGE(number) ? anf_admit_large(number)                                    \
                                      : apply_one(function, number);                               \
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
    if (ANF_IS_LARGE(number)) {
        return anf_admit_large(number);
    }
    double real;
    if (!anf_to_real(number, &real)) {
        return ANF_FAILED;
    }
    if (anf_fits_integer(real)) {
        return ANF_INTEGER((int64_t)real);
    }
    if (trunc(real) != real) {
        return anf_expected("a whole number (there are no exact fractions)", number);
    }
    uint64_t limbs[ANF_LIMBS_OF_FLOAT];
    if (isfinite(real) && anf_program->unbounded) {
        return anf_new_integer(anf_integer_of_real(real, limbs));
    }
    anf_expected("a number in the range of the integers", number);
    return isfinite(real) ? anf_as_overflow(ANF_FAILED) : ANF_FAILED;
}

/* Multiplies in place. False if the product is outside the range of the integers. */
static bool multiply(int64_t *product, int64_t factor) {
    return !__builtin_mul_overflow(*product, factor, product) && *product >= ANF_SMALLEST_INTEGER &&
           *product <= ANF_LARGEST_INTEGER;
}

static AnfValue exact_power(AnfValue base, AnfValue exponent) {
    if (base == ANF_INTEGER(1) || base == ANF_INTEGER(-1)) {
        return anf_low_word(exponent) % 2 ? base : ANF_INTEGER(1);
    }
    if (anf_is_negative(exponent)) {
        return anf_fail("%s", base == ANF_INTEGER(0)
                                  ? "division by zero"
                                  : "there are no exact fractions: make the base a float");
    }
    if (base == ANF_INTEGER(0)) {
        return ANF_INTEGER(exponent == ANF_INTEGER(0));
    }
    bool fits = anf_is_integer(base & exponent);
    int64_t power = 1;
    int64_t square = anf_integer_of(base);
    for (int64_t rest = anf_integer_of(exponent); fits && rest; rest /= 2) {
        fits =
            (rest % 2 == 0 || multiply(&power, square)) && (rest == 1 || multiply(&square, square));
    }
    return fits ? ANF_INTEGER(power) : anf_on_large(ANF_POWER, base, exponent);
}

ANF_PRIMITIVE_2(expt, base, exponent) {
    if (ANF_IS_ANY_INTEGER(base) && ANF_IS_ANY_INTEGER(exponent)) {
        return exact_power(base, exponent);
    }
    return apply_two(pow, base, exponent);
}

ANF_PRIMITIVE_1(integer_sqrt, number) {
    if (!ANF_IS_ANY_INTEGER(number) || anf_is_negative(number)) {
        return anf_expected("an exact integer that is not negative", number);
    }
    if (!anf_is_integer(number)) {
        return anf_on_large(ANF_ROOT, number, number);
    }
    /* Rounding a large operand to a double can make the root one too large, but not too small. */
    int64_t root = (int64_t)sqrt((double)anf_integer_of(number));
    return ANF_INTEGER(root - (root * root > anf_integer_of(number)));
}

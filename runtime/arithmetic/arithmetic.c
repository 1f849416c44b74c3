/* Arithmetic and comparison in full: floats, mixed operands, and every error. */
#include "runtime/library/integers.h"
#include "runtime/library/library.h"
#include "runtime/library/primitive.h"
#include "runtime/library/unbounded.h"

#include <math.h>
#include <stdlib.h>

typedef enum { BELOW, SAME, ABOVE, UNORDERED, NOT_NUMBERS } Order;

static bool are_integers(AnfValue a, AnfValue b) {
    return anf_is_integer(a & b);
}

ANF_INLINE bool are_exact(AnfValue a, AnfValue b) {
    return ANF_IS_ANY_INTEGER(a) && ANF_IS_ANY_INTEGER(b);
}

#define ARITHMETIC(name, operation, operator)                                                      \
    ANF_PRIMITIVE_2(name, a, b) {                                                                  \
        AnfValue result;                                                                           \
        double x, y;                                                                               \
        if (are_integers(a, b) && anf_fast_##name(a, b, &result)) {                                \
            return result;                                                                         \
        }                                                                                          \
        if (anf_fast_unbox(a, &x) && anf_fast_unbox(b, &y) && !are_integers(a, b)) {               \
            return anf_new_float(x operator y);                                                    \
        }                                                                                          \
        if (are_exact(a, b)) {                                                                     \
            return anf_on_large(operation, a, b);                                                  \
        }                                                                                          \
        return anf_to_real(a, &x) && anf_to_real(b, &y) ? anf_new_float(x operator y)              \
                                                        : ANF_FAILED;                              \
    }

ARITHMETIC(add, ANF_ADD, +)
ARITHMETIC(subtract, ANF_SUBTRACT, -)
ARITHMETIC(multiply, ANF_MULTIPLY, *)

/* Of integers of any size. */
static AnfValue divide_integers(AnfValue a, AnfValue b, AnfOperation division) {
    if (b == ANF_INTEGER(0)) {
        return anf_fail("division by zero");
    }
    if (!are_integers(a, b)) {
        return anf_on_large(division, a, b);
    }
    int64_t divisor = anf_integer_of(b);
    int64_t quotient = anf_integer_of(a) / divisor;
    int64_t remainder = anf_integer_of(a) % divisor;
    if (division == ANF_EXACT_QUOTIENT && remainder) {
        return ANF_FALSE;
    }
    if (division == ANF_QUOTIENT || division == ANF_EXACT_QUOTIENT) {
        return quotient > ANF_LARGEST_INTEGER ? anf_on_large(division, a, b)
                                              : ANF_INTEGER(quotient);
    }
    bool adjusts = division == ANF_MODULO && remainder != 0 && (remainder < 0) != (divisor < 0);
    return ANF_INTEGER(adjusts ? remainder + divisor : remainder);
}

static bool unbox_whole(AnfValue value, double *number) {
    if (anf_unbox_any(value, number) && isfinite(*number) && *number == trunc(*number)) {
        return true;
    }
    anf_expected("an integer", value);
    return false;
}

static AnfValue divide_whole(AnfValue a, AnfValue b, AnfOperation division) {
    double x, y;
    if (are_exact(a, b)) {
        return divide_integers(a, b, division);
    }
    if (!unbox_whole(a, &x) || !unbox_whole(b, &y)) {
        return ANF_FAILED;
    }
    if (y == 0) {
        return anf_fail("division by zero");
    }
    double remainder = fmod(x, y);
    if (division == ANF_QUOTIENT) {
        return anf_new_float(round((x - remainder) / y));
    }
    bool adjusts = division == ANF_MODULO && remainder != 0 && (remainder < 0) != (y < 0);
    return anf_new_float((adjusts ? remainder + y : remainder) + 0.0);
}

ANF_PRIMITIVE_2(quotient, a, b) {
    return divide_whole(a, b, ANF_QUOTIENT);
}

ANF_PRIMITIVE_2(remainder, a, b) {
    return divide_whole(a, b, ANF_REMAINDER);
}

ANF_PRIMITIVE_2(modulo, a, b) {
    return divide_whole(a, b, ANF_MODULO);
}

ANF_PRIMITIVE_2(divide_anf, a, b) {
    double x, y;
    if (are_exact(a, b)) {
        return divide_integers(a, b, ANF_QUOTIENT);
    }
    if (!anf_to_real(a, &x) || !anf_to_real(b, &y)) {
        return ANF_FAILED;
    }
    return b == ANF_INTEGER(0) ? anf_fail("division by zero") : anf_new_float(x / y);
}

static AnfValue refuse_fraction(AnfValue a, AnfValue b) {
    char texts[2][ANF_NUMERAL_SIZE];
    anf_describe(a, texts[0], sizeof texts[0]);
    anf_describe(b, texts[1], sizeof texts[1]);
    return anf_fail("%s/%s is no integer, and there are no rationals: use quotient, a float, or "
                    "--dialect=anf",
                    texts[0], texts[1]);
}

ANF_PRIMITIVE_2(divide, a, b) {
    if (!are_exact(a, b)) {
        return anf_primitive_divide_anf(a, b, 0);
    }
    AnfValue quotient = divide_integers(a, b, ANF_EXACT_QUOTIENT);
    return quotient == ANF_FALSE ? refuse_fraction(a, b) : quotient;
}

ANF_PRIMITIVE_2(gcd, a, b) {
    if (!are_exact(a, b)) {
        return anf_expected("an exact integer", ANF_IS_ANY_INTEGER(a) ? b : a);
    }
    if (are_integers(a, b)) {
        int64_t common = llabs(anf_integer_of(a));
        for (int64_t other = llabs(anf_integer_of(b)); other;) {
            int64_t remainder = common % other;
            common = other;
            other = remainder;
        }
        if (common <= ANF_LARGEST_INTEGER) {
            return ANF_INTEGER(common);
        }
    }
    return anf_on_large(ANF_GCD, a, b);
}

/* Of an integer, or a finite float that is whole. */
static AnfInteger exact_value(AnfValue number, uint64_t limbs[static ANF_LIMBS_OF_FLOAT]) {
    return anf_is_float(number) ? anf_integer_of_real(anf_float_of(number), limbs)
                                : anf_integer_in(number, limbs);
}

static Order compare_exactly(AnfValue a, AnfValue b) {
    uint64_t first[ANF_LIMBS_OF_FLOAT], second[ANF_LIMBS_OF_FLOAT];
    int order = anf_compare_integers(exact_value(a, first), exact_value(b, second));
    return order < 0 ? BELOW : order > 0 ? ABOVE : SAME;
}

/* Exact for a large integer beside a float: only a tie after rounding needs a second look. */
static Order compare(AnfValue a, AnfValue b) {
    double x, y;
    if (are_integers(a, b)) {
        return (int64_t)a < (int64_t)b ? BELOW : a == b ? SAME : ABOVE;
    }
    if (are_exact(a, b)) {
        /* One that is not immediate lies beyond all that are. */
        return anf_is_integer(a)   ? (anf_is_negative(b) ? ABOVE : BELOW)
               : anf_is_integer(b) ? (anf_is_negative(a) ? BELOW : ABOVE)
                                   : compare_exactly(a, b);
    }
    if (!anf_to_real(a, &x) || !anf_to_real(b, &y)) {
        return NOT_NUMBERS;
    }
    if (x != y || fabs(x) < 0x1p53 || (anf_is_float(a) && anf_is_float(b))) {
        return x < y ? BELOW : x > y ? ABOVE : x == y ? SAME : UNORDERED;
    }
    if (isinf(x)) {
        return anf_is_float(a) == (x > 0) ? ABOVE : BELOW;
    }
    return compare_exactly(a, b);
}

static AnfValue is_ordered(AnfValue a, AnfValue b, Order either, Order other) {
    Order order = compare(a, b);
    return order == NOT_NUMBERS ? ANF_FAILED : anf_boolean(order == either || order == other);
}

ANF_PRIMITIVE_2(less, a, b) {
    return is_ordered(a, b, BELOW, BELOW);
}

ANF_PRIMITIVE_2(at_most, a, b) {
    return is_ordered(a, b, BELOW, SAME);
}

ANF_PRIMITIVE_2(greater, a, b) {
    return is_ordered(a, b, ABOVE, ABOVE);
}

ANF_PRIMITIVE_2(at_least, a, b) {
    return is_ordered(a, b, ABOVE, SAME);
}

ANF_PRIMITIVE_2(eqv_anf, a, b) {
    if (!anf_is_object(a) || !anf_is_object(b)) {
        return anf_boolean(a == b && !anf_is_pair(a));
    }
    if (anf_object_info(a) != anf_object_info(b)) {
        return ANF_FALSE;
    }
    switch (anf_object_info(a)->kind) {
    case ANF_FLOAT:
        return anf_boolean(anf_object_words(a)[1] == anf_object_words(b)[1] ||
                           (isnan(anf_float_of(a)) && isnan(anf_float_of(b))));
    case ANF_LONG:
    case ANF_BIG:
        return anf_boolean(compare_exactly(a, b) == SAME);
    case ANF_FRESH_SYMBOL:
        return anf_boolean(
            anf_same_string(anf_load(anf_object_words(a) + 1), anf_load(anf_object_words(b) + 1)));
    case ANF_STRING:
    case ANF_WIDE_STRING:
        return anf_boolean(anf_same_string(a, b));
    default:
        return ANF_FALSE;
    }
}

/* Compound values of different kinds differ in Scheme too. */
static bool could_be_identical(AnfValue a, AnfValue b) {
    if (anf_is_object(a) && anf_is_object(b)) {
        const AnfInfo *info = anf_object_info(a);
        return anf_is_compound(a) && (info->kind == ANF_RECORD ? info == anf_object_info(b)
                                                               : anf_has_kind(b, info->kind));
    }
    return anf_is_pair(a) && anf_is_pair(b);
}

ANF_PRIMITIVE_2(eqv, a, b) {
    if (could_be_identical(a, b)) {
        return anf_fail(
            ANF_IS_ANY_ARRAY(a)
                ? "arrays are compared with %%array-same?"
                : "pairs, records, vectors and procedures have no identity: use equal?");
    }
    return anf_primitive_eqv_anf(a, b, 0);
}

ANF_PRIMITIVE_2(equal, a, b) {
    if (anf_is_compound(a) || anf_is_compound(b)) {
        return anf_expected("a number or another atom", anf_is_compound(a) ? a : b);
    }
    if (ANF_IS_NUMBER(a) && ANF_IS_NUMBER(b)) {
        return is_ordered(a, b, SAME, SAME);
    }
    return anf_primitive_eqv_anf(a, b, 0);
}

ANF_PRIMITIVE_1(unbox, a) {
    double x;
    return anf_to_real(a, &x) ? a : ANF_FAILED;
}

ANF_PRIMITIVE_1(inexact, a) {
    double x;
    return anf_is_float(a) ? a : anf_to_real(a, &x) ? anf_new_float(x) : ANF_FAILED;
}

ANF_PRIMITIVE_1(sqrt, a) {
    double x;
    if (!anf_to_real(a, &x)) {
        return ANF_FAILED;
    }
    if (ANF_IS_LARGE(a) && x >= 0) {
        AnfValue root = anf_on_large(ANF_EXACT_ROOT, a, a);
        return root == ANF_FALSE ? anf_new_float(anf_root_of_large(a)) : root;
    }
    if (anf_is_integer(a) && x >= 0) {
        int64_t root = llround(sqrt(x));
        if (root * root == anf_integer_of(a)) {
            return ANF_INTEGER(root);
        }
    }
    return anf_new_float(sqrt(x));
}

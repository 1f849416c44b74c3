/* Arithmetic and comparison in full: floats, mixed operands, and every error. */
#include "runtime/library/library.h"
#include "runtime/library/primitive.h"

#include <math.h>

typedef enum { BELOW, SAME, ABOVE, UNORDERED, NOT_NUMBERS } Order;

static bool are_integers(AnfValue a, AnfValue b) {
    return anf_is_integer(a & b);
}

static AnfValue overflow(AnfValue a, AnfValue b) {
    return anf_fail("integer overflow on %lld and %lld", (long long)anf_integer_of(a),
                    (long long)anf_integer_of(b));
}

#define ARITHMETIC(name, operator)                                                                 \
    ANF_PRIMITIVE_2(name, a, b) {                                                                  \
        AnfValue result;                                                                           \
        double x, y;                                                                               \
        if (are_integers(a, b)) {                                                                  \
            return anf_fast_##name(a, b, &result) ? result : overflow(a, b);                       \
        }                                                                                          \
        return anf_to_real(a, &x) && anf_to_real(b, &y) ? anf_new_float(x operator y)              \
                                                        : ANF_FAILED;                              \
    }

ARITHMETIC(add, +)
ARITHMETIC(subtract, -)
ARITHMETIC(multiply, *)

typedef enum { QUOTIENT, REMAINDER, MODULO } Division;

static AnfValue divide_integers(AnfValue a, AnfValue b, Division division) {
    int64_t dividend = anf_integer_of(a);
    int64_t divisor = anf_integer_of(b);
    if (divisor == 0) {
        return anf_fail("division by zero");
    }
    int64_t quotient = dividend / divisor;
    int64_t remainder = dividend % divisor;
    if (division == QUOTIENT) {
        return quotient > ANF_LARGEST_INTEGER ? overflow(a, b) : ANF_INTEGER(quotient);
    }
    bool adjusts = division == MODULO && remainder != 0 && (remainder < 0) != (divisor < 0);
    return ANF_INTEGER(adjusts ? remainder + divisor : remainder);
}

static bool unbox_whole(AnfValue value, double *number) {
    if (anf_fast_unbox(value, number) && isfinite(*number) && *number == trunc(*number)) {
        return true;
    }
    anf_expected("an integer", value);
    return false;
}

static AnfValue divide_whole(AnfValue a, AnfValue b, Division division) {
    double x, y;
    if (are_integers(a, b)) {
        return divide_integers(a, b, division);
    }
    if (!unbox_whole(a, &x) || !unbox_whole(b, &y)) {
        return ANF_FAILED;
    }
    if (y == 0) {
        return anf_fail("division by zero");
    }
    double remainder = fmod(x, y);
    if (division == QUOTIENT) {
        return anf_new_float(round((x - remainder) / y));
    }
    bool adjusts = division == MODULO && remainder != 0 && (remainder < 0) != (y < 0);
    return anf_new_float((adjusts ? remainder + y : remainder) + 0.0);
}

ANF_PRIMITIVE_2(quotient, a, b) {
    return divide_whole(a, b, QUOTIENT);
}

ANF_PRIMITIVE_2(remainder, a, b) {
    return divide_whole(a, b, REMAINDER);
}

ANF_PRIMITIVE_2(modulo, a, b) {
    return divide_whole(a, b, MODULO);
}

ANF_PRIMITIVE_2(divide_anf, a, b) {
    double x, y;
    if (are_integers(a, b)) {
        return divide_integers(a, b, QUOTIENT);
    }
    if (!anf_to_real(a, &x) || !anf_to_real(b, &y)) {
        return ANF_FAILED;
    }
    return b == ANF_INTEGER(0) ? anf_fail("division by zero") : anf_new_float(x / y);
}

ANF_PRIMITIVE_2(divide, a, b) {
    if (are_integers(a, b) && b != ANF_INTEGER(0) && anf_integer_of(a) % anf_integer_of(b) != 0) {
        return anf_fail("%lld/%lld is no integer, and there are no rationals: use quotient, a "
                        "float, or --dialect=anf",
                        (long long)anf_integer_of(a), (long long)anf_integer_of(b));
    }
    return anf_primitive_divide_anf(a, b, 0);
}

/* Exact for a large integer beside a float: only a tie after rounding needs a second look. */
static Order compare(AnfValue a, AnfValue b) {
    double x, y;
    if (!anf_to_real(a, &x) || !anf_to_real(b, &y)) {
        return NOT_NUMBERS;
    }
    if (x != y || !anf_is_integer(a | b)) {
        return x < y ? BELOW : x > y ? ABOVE : x == y ? SAME : UNORDERED;
    }
    int64_t m = anf_is_integer(a) ? anf_integer_of(a) : (int64_t)x;
    int64_t n = anf_is_integer(b) ? anf_integer_of(b) : (int64_t)y;
    return m < n ? BELOW : m > n ? ABOVE : SAME;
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
        return anf_is_compound(a) && (info->kind == ANF_CLOSURE ? anf_has_kind(b, ANF_CLOSURE)
                                                                : info == anf_object_info(b));
    }
    return anf_is_pair(a) && anf_is_pair(b);
}

ANF_PRIMITIVE_2(eqv, a, b) {
    if (could_be_identical(a, b)) {
        return anf_fail("pairs, records, vectors and procedures have no identity: use equal?");
    }
    return anf_primitive_eqv_anf(a, b, 0);
}

ANF_PRIMITIVE_2(equal, a, b) {
    if (anf_is_compound(a) || anf_is_compound(b)) {
        return anf_expected("a number or another atom", anf_is_compound(a) ? a : b);
    }
    if ((anf_is_integer(a) || anf_is_float(a)) && (anf_is_integer(b) || anf_is_float(b))) {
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
    if (anf_is_integer(a) && x >= 0) {
        int64_t root = llround(sqrt(x));
        if (root * root == anf_integer_of(a)) {
            return ANF_INTEGER(root);
        }
    }
    return anf_new_float(sqrt(x));
}

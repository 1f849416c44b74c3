#include "form/primitive.h"

#include "runtime/abi/anfrt-raw.h"

#include <string.h>

/* The list spells traits without their prefix. */
enum {
    TOTAL = TRAIT_TOTAL,
    FAILS = TRAIT_FAILS,
    ALLOCATES = TRAIT_ALLOCATES,
    FORCES = TRAIT_FORCES,
    INPUT = TRAIT_INPUT,
    OUTPUT = TRAIT_OUTPUT,
    ENDS = TRAIT_ENDS,
    EFFECTFUL = TRAIT_EFFECTFUL,
    SMALL = TRAIT_SMALL,
    CONTAGIOUS = TRAIT_CONTAGIOUS,
    OVERFLOWS = TRAIT_OVERFLOWS,
    DIVIDES = TRAIT_DIVIDES,
    EXACTLY = TRAIT_EXACTLY,
    SAMENESS = TRAIT_SAMENESS,
    IDENTITY = TRAIT_IDENTITY,
    SWAPS = TRAIT_SWAPS,
    ON_RAW = TRAIT_ON_RAW,
    GROWS = TRAIT_GROWS,
    CARRIES = TRAIT_CARRIES,
};

/* Integers have 63 bits, so only a product can overflow here. */
#define ON_INTEGERS(name, condition, value)                                                        \
    static bool name(int64_t a, int64_t b, int64_t *result) {                                      \
        (void)b;                                                                                   \
        return (condition) && (*result = (value), true);                                           \
    }
ON_INTEGERS(same, true, a)
ON_INTEGERS(is_nonzero, true, a != 0)
ON_INTEGERS(add, true, a + b)
ON_INTEGERS(subtract, true, a - b)
ON_INTEGERS(multiply, !__builtin_mul_overflow(a, b, result), *result)
ON_INTEGERS(divide, b &&a % b == 0, a / b)
ON_INTEGERS(quotient, b, a / b)
ON_INTEGERS(remaining, b, a % b)
ON_INTEGERS(modulo, b, (a % b + b) % b)
ON_INTEGERS(equal, true, a == b)
ON_INTEGERS(less, true, a < b)
ON_INTEGERS(at_most, true, a <= b)

#define ON_BITS(c_name, result, first, second, third, condition)                                   \
    static bool fold_##c_name(const uint64_t *operands, uint64_t *bits) {                          \
        return (condition) &&                                                                      \
               (*bits = ANF_RAW_ON_BITS(c_name, result, first, second, third, operands), true);    \
    }
#define ANF_RAW(ID, name, c_name, result, first, second, third, ...)                               \
    ON_BITS(c_name, result, first, second, third, true)
#define ANF_RAW_CHECKED(ID, name, c_name, result, first, second, third, ...)                       \
    ON_BITS(c_name, result, first, second, third,                                                  \
            ANF_RAW_ON_BITS(c_name##_allows, BOOLEAN, first, second, third, operands) == ANF_TRUE)
#define ANF_RAW_CALLED(...)
#include "runtime/abi/anfrt-raw.def"

#define PRESENT(reads) ((reads) == READS_NONE ? 0U : 1U)
#define PRESENT_OF(third, fourth, fifth, ...) (PRESENT(third) + PRESENT(fourth) + PRESENT(fifth))
#define LATER_PRESENT(...) PRESENT_OF(__VA_ARGS__, READS_NONE, READS_NONE, )
#define READS_OF_THIRD(third, ...) READS_##third
/* In the place of the third operand, these stand for it and those after it. */
#define READS_CELL_STORED READS_CELL, READS_STORED
#define READS_TWO_CELLS READS_CELL, READS_CELL
#define READS_THREE_CELLS READS_CELL, READS_CELL, READS_CELL
#define FURTHER_FACTS(third, ...) __VA_ARGS__

const PrimitiveInfo primitives[PRIMITIVE_COUNT] = {
#define ANF_PRIMITIVE(ID, NAME, C_NAME, TRAITS, RESULT, first, second, ...)                        \
    {.name = (NAME),                                                                               \
     .c_name = #C_NAME,                                                                            \
     .traits = (TRAITS),                                                                           \
     .result = TYPE_##RESULT,                                                                      \
     .arity = PRESENT(READS_##first) + PRESENT(READS_##second) +                                   \
              LATER_PRESENT(READS_OF_THIRD(__VA_ARGS__, )),                                        \
     .reads = {READS_##first, READS_##second, READS_OF_THIRD(__VA_ARGS__, )},                      \
     FURTHER_FACTS(__VA_ARGS__, )},
#include "runtime/abi/anfrt-primitives.def"
#undef ANF_PRIMITIVE
};

_Static_assert(PRIMITIVE_ADD == 0, "0 stands for no unboxed form, so it must not be one");

Primitive primitive_named(const char *name) {
    Primitive primitive = 0;
    while (primitive < PRIMITIVE_COUNT && strcmp(primitives[primitive].name, name) != 0) {
        primitive++;
    }
    return primitive;
}

Type primitive_result(Primitive primitive, bool is_unbounded) {
    bool overflows = !is_unbounded && primitive_has(primitive, TRAIT_UNBOUNDED);
    return primitives[primitive].result & ~(Type)(overflows ? TYPE_LARGE : 0);
}

Type primitive_result_type(Primitive primitive, bool is_unbounded, Type first, Type second) {
    Type bounds = primitive_has(primitive, TRAIT_DIVIDES) ? second : first | second;
    bool stays_small = primitive_has(primitive, TRAIT_CARRIES) && !(bounds & TYPE_LARGE);
    Type result = primitive_result(primitive, is_unbounded && !stays_small);
    if (primitive_has(primitive, TRAIT_CONTAGIOUS)) {
        bool are_integers = first & TYPE_ANY_INTEGER && second & TYPE_ANY_INTEGER;
        return (are_integers ? result & TYPE_ANY_INTEGER : 0) | ((first | second) & TYPE_FLOAT);
    }
    bool gives_float = primitive == PRIMITIVE_SQRT && !(first & TYPE_ANY_INTEGER);
    return gives_float ? first & TYPE_FLOAT : result;
}

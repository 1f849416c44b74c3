/* The parts of the primitives on unboxed numbers that are not in line: the calls of libm, and the
   errors. Compiled code calls an error only once it knows that the primitive fails. */
#include "runtime/abi/anfrt-raw.h"
#include "runtime/library/primitive.h"

#include <math.h>

#define ANF_RAW(...)
#define ANF_RAW_CHECKED(ID, name, c_name, result, first, second, third, expression, condition,     \
                        complaint)                                                                 \
    ANF_PRIMITIVE_0(c_name) {                                                                      \
        return anf_fail(complaint);                                                                \
    }
#define ANF_RAW_CALLED(ID, name, c_name, result, first, second, third, expression)                 \
    ANF_RAW_HEAD(c_name, result, first, second, third) {                                           \
        return expression;                                                                         \
    }
#include "runtime/abi/anfrt-raw.def"

ANF_PRIMITIVE_1(unbox_word, a) {
    return ANF_IS_ANY_INTEGER(a) ? a : anf_expected("an exact integer", a);
}

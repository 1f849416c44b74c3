/* The tests that compiled code always does in line, as functions for the reference evaluator. */
#include "runtime/library/primitive.h"

#define PREDICATE(name, test)                                                                      \
    ANF_PRIMITIVE_1(name, a) {                                                                     \
        return anf_boolean(test);                                                                  \
    }

PREDICATE(negation, a == ANF_FALSE)
PREDICATE(true_anf, a != ANF_FALSE && a != ANF_INTEGER(0))
PREDICATE(is_null, a == ANF_NIL)
PREDICATE(is_integer, ANF_IS_ANY_INTEGER(a))
PREDICATE(is_float, anf_is_float(a))
PREDICATE(is_boolean, anf_has_byte(a, ANF_BOOLEAN_BYTE))
PREDICATE(is_char, anf_is_char(a))
PREDICATE(is_symbol, anf_is_symbol(a))
PREDICATE(is_string, anf_is_string(a))
PREDICATE(is_vector, anf_is_vector(a))
PREDICATE(is_procedure, anf_has_kind(a, ANF_CLOSURE))
PREDICATE(is_compound, anf_is_compound(a))
PREDICATE(is_ready, !anf_is_thunk(a))

ANF_PRIMITIVE_1(signature, a) {
    return ANF_INTEGER(ANF_SIGNATURE(a));
}

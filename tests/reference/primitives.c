/* The primitives. What compiled code does in line is done again here, plainly: predicates, and
   arithmetic on two integers or two floats. Mixed operands, errors and the library go to the
   runtime's own functions, which compiled code only calls. */
#include "form/effects.h"
#include "runtime/library/integers.h"
#include "tests/reference/reference.h"

#include <math.h>

__extension__ typedef __int128 Wide;

/* clang-format off */
#define BORROWED(X) \
    X(ADD, add) X(SUBTRACT, subtract) X(MULTIPLY, multiply) \
    X(DIVIDE, divide) X(DIVIDE_ANF, divide_anf) X(QUOTIENT, quotient) \
    X(REMAINDER, remainder) X(MODULO, modulo) X(EQUAL, equal) \
    X(LESS, less) X(AT_MOST, at_most) X(GREATER, greater) \
    X(AT_LEAST, at_least) X(EQV, eqv) X(EQV_ANF, eqv_anf) \
    X(CHAR_CODE, char_code) X(CODE_CHAR, code_char) X(STRING_LENGTH, string_length) \
    X(STRING_REF, string_ref) X(VECTOR_LENGTH, vector_length) X(INEXACT, inexact) \
    X(SQRT, sqrt) X(VECTOR_REF, vector_ref) X(LIST_VECTOR, list_vector) \
    X(FAIL, fail) X(RAISE, raise) X(RERAISE, reraise)
/* clang-format on */

/* Some are an AnfPrimitive and some an AnfCode, so each is declared under a name of its own. */
typedef void Routine(void);
#define DECLARE(ID, c_name) Routine borrowed_##c_name __asm__("anf_primitive_" #c_name);
#define ENTRY(ID, c_name) [PRIMITIVE_##ID] = borrowed_##c_name,

BORROWED(DECLARE)
#define ANF_PRIMITIVE(ID, name, c_name, ...) DECLARE(ID, c_name)
#include "runtime/abi/anfrt-library.def"
#undef ANF_PRIMITIVE

static Routine *const borrowed[PRIMITIVE_COUNT] = {
#define ANF_PRIMITIVE(ID, name, c_name, ...) ENTRY(ID, c_name)
#include "runtime/abi/anfrt-library.def"
#undef ANF_PRIMITIVE
    BORROWED(ENTRY)};

static const Type predicates[PRIMITIVE_COUNT] = {
    [PRIMITIVE_NOT] = TYPE_FALSE,
    [PRIMITIVE_IS_NULL] = TYPE_NIL,
    [PRIMITIVE_IS_INTEGER] = TYPE_ANY_INTEGER,
    [PRIMITIVE_IS_FLOAT] = TYPE_FLOAT,
    [PRIMITIVE_IS_BOOLEAN] = TYPE_BOOLEAN,
    [PRIMITIVE_IS_CHAR] = TYPE_CHAR,
    [PRIMITIVE_IS_SYMBOL] = TYPE_SYMBOL,
    [PRIMITIVE_IS_STRING] = TYPE_STRING,
    [PRIMITIVE_IS_VECTOR] = TYPE_VECTOR,
    [PRIMITIVE_IS_PROCEDURE] = TYPE_CLOSURE,
    [PRIMITIVE_IS_COMPOUND] = TYPE_COMPOUND,
};

/* Never a value: the operation is not one of those that are done here. */
#define NOT_HERE ANF_IMMEDIATE(ANF_DEAD_BYTE, 0)

static AnfValue integer(Wide number) {
    bool fits = number >= ANF_SMALLEST_INTEGER && number <= ANF_LARGEST_INTEGER;
    if (!fits && anf_program->unbounded) {
        __extension__ unsigned __int128 size = number < 0 ? -number : number;
        uint64_t limbs[] = {(uint64_t)size, (uint64_t)(size >> ANF_LIMB_BITS)};
        return anf_new_integer(anf_trimmed(limbs, COUNT_OF(limbs), number < 0));
    }
    return fits ? ANF_INTEGER((int64_t)number) : ANF_FAILED;
}

static AnfValue on_integers(Primitive primitive, Wide a, Wide b) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return integer(a + b);
    case PRIMITIVE_SUBTRACT:
        return integer(a - b);
    case PRIMITIVE_MULTIPLY:
        return integer(a * b);
    case PRIMITIVE_DIVIDE:
        return b && a % b == 0 ? integer(a / b) : ANF_FAILED;
    case PRIMITIVE_DIVIDE_ANF:
    case PRIMITIVE_QUOTIENT:
        return b ? integer(a / b) : ANF_FAILED;
    case PRIMITIVE_REMAINDER:
        return b ? integer(a % b) : ANF_FAILED;
    case PRIMITIVE_MODULO:
        return b ? integer((a % b + b) % b) : ANF_FAILED;
    case PRIMITIVE_EQUAL:
    case PRIMITIVE_EQV:
    case PRIMITIVE_EQV_ANF:
        return anf_boolean(a == b);
    case PRIMITIVE_LESS:
        return anf_boolean(a < b);
    case PRIMITIVE_AT_MOST:
        return anf_boolean(a <= b);
    case PRIMITIVE_GREATER:
        return anf_boolean(a > b);
    case PRIMITIVE_AT_LEAST:
        return anf_boolean(a >= b);
    default:
        return NOT_HERE;
    }
}

static AnfValue on_floats(Primitive primitive, double a, double b) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return make_float(a + b);
    case PRIMITIVE_SUBTRACT:
        return make_float(a - b);
    case PRIMITIVE_MULTIPLY:
        return make_float(a * b);
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_DIVIDE_ANF:
        return make_float(a / b);
    case PRIMITIVE_EQUAL:
        return anf_boolean(a == b);
    case PRIMITIVE_LESS:
        return anf_boolean(a < b);
    case PRIMITIVE_AT_MOST:
        return anf_boolean(a <= b);
    case PRIMITIVE_GREATER:
        return anf_boolean(a > b);
    case PRIMITIVE_AT_LEAST:
        return anf_boolean(a >= b);
    default:
        return NOT_HERE;
    }
}

static AnfValue on_values(Machine *machine, Primitive primitive, AnfValue a, AnfValue b) {
    if (predicates[primitive]) {
        return anf_boolean(predicates[primitive] & type_of(a));
    }
    if (primitive == PRIMITIVE_TRUE_ANF) {
        return anf_boolean(a != ANF_FALSE && a != ANF_INTEGER(0));
    }
    if (primitive == PRIMITIVE_SIGNATURE) {
        const AnfInfo *info = type_of(a) == TYPE_CLOSURE ? anf_object_info(a) : NULL;
        bool has_one = info && !(info->flags & ANF_TAKES_REST);
        return ANF_INTEGER(has_one ? 2 * info->arity + !!(info->flags & ANF_EFFECTFUL) : 0);
    }
    if (primitive == PRIMITIVE_CACHED) { /* with no collector, nothing drops its value */
        AnfValue thunk = make_cell(&machine->cached.info, 1);
        cell_fields(thunk)[0] = a;
        return thunk;
    }
    if (type_of(a) == TYPE_INTEGER && type_of(b) == TYPE_INTEGER) {
        return on_integers(primitive, anf_integer_of(a), anf_integer_of(b));
    }
    if (type_of(a) == TYPE_FLOAT && type_of(b) == TYPE_FLOAT) {
        return on_floats(primitive, anf_float_of(a), anf_float_of(b));
    }
    return NOT_HERE;
}

Outcome run_primitive(Machine *machine, const Statement *statement, const AnfValue *operands) {
    Primitive primitive = statement->primitive;
    const PrimitiveInfo *info = &primitives[primitive];
    AnfValue a = info->arity > 0 ? operands[0] : ANF_FAILED;
    AnfValue b = info->arity > 1 ? operands[1] : ANF_FAILED;
    AnfValue c = info->arity > 2 ? operands[2] : ANF_FAILED;
    if (anf_scope != ANF_WORLD && (info->traits & (TRAIT_OUTPUT | TRAIT_INPUT)) == TRAIT_OUTPUT &&
        statement_has_effect(machine->program, statement)) {
        anf_fail_in_private();
        return library_failure(machine, statement);
    }
    for (uint32_t i = DIRECT_OPERANDS; i < info->arity; i++) {
        machine->runtime.extra[i - DIRECT_OPERANDS] = operands[i];
    }
    if (is_state_primitive(primitive)) {
        return run_state_primitive(machine, statement, operands);
    }
    if (info->traits & TRAIT_ON_RAW || primitive_boxes(primitive) || primitive_unboxes(primitive)) {
        return run_on_raw(machine, statement, (AnfValue[]){a, b, c});
    }
    if (primitive == PRIMITIVE_IS_READY) {
        return (Outcome){.value = ANF_FALSE};
    }
    if (primitive == PRIMITIVE_KEEP) {
        return (Outcome){.value = ANF_UNSPECIFIED};
    }
    AnfValue own = on_values(machine, primitive, a, b);
    if (own != NOT_HERE && own != ANF_FAILED) {
        return (Outcome){.value = own};
    }
    if (!borrowed[primitive]) {
        anf_die(NULL, EXIT_BROKEN, "%%%s is not implemented", info->name);
    }
    if (info->traits & TRAIT_FORCES) {
        return library_call(machine, statement, (AnfCode *)borrowed[primitive],
                            (AnfValue[]){a, b, c});
    }
    AnfValue result = ((AnfPrimitive *)borrowed[primitive])(a, b, c);
    if (own == ANF_FAILED && result != ANF_FAILED) {
        anf_die(NULL, EXIT_BROKEN, "the runtime's %%%s succeeds where it must fail", info->name);
    }
    return result == ANF_FAILED ? library_failure(machine, statement) : (Outcome){.value = result};
}

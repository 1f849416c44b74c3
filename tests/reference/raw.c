/* The primitives on unboxed numbers, which the evaluator holds as their bits. Their arithmetic is
   the runtime's own, so tests/test_numbers.py compares it with Python's. */
#include "runtime/abi/anfrt-raw.h"
#include "tests/reference/reference.h"

#define ANF_RAW(ID, name, c_name, result, first, second, third, ...)                               \
    static AnfValue run_##c_name(const AnfValue *operands) {                                       \
        return ANF_RAW_ON_BITS(c_name, result, first, second, third, operands);                    \
    }
#define ANF_RAW_CALLED ANF_RAW
#define ANF_RAW_CHECKED(ID, name, c_name, result, first, second, third, ...)                       \
    AnfPrimitive anf_primitive_##c_name;                                                           \
    ANF_RAW(ID, name, c_name, result, first, second, third, )                                      \
    ANF_RAW(ID, name, c_name##_allows, BOOLEAN, first, second, third, )
#include "runtime/abi/anfrt-raw.def"

static const struct {
    AnfValue (*run)(const AnfValue *operands), (*allows)(const AnfValue *operands);
    AnfPrimitive *fail;
} operations[PRIMITIVE_COUNT] = {
#define ANF_RAW(ID, name, c_name, ...) [PRIMITIVE_##ID] = {.run = run_##c_name},
#define ANF_RAW_CALLED ANF_RAW
#define ANF_RAW_CHECKED(ID, name, c_name, ...)                                                     \
    [PRIMITIVE_##ID] = {run_##c_name, run_##c_name##_allows, anf_primitive_##c_name},
#include "runtime/abi/anfrt-raw.def"
};

static Outcome unbox(Machine *machine, const Statement *statement, AnfValue value) {
    Type type = type_of(value);
    bool wants_word = statement->primitive == PRIMITIVE_UNBOX_WORD;
    if (!(type & (wants_word ? TYPE_ANY_INTEGER : TYPE_ANY_NUMBER))) {
        anf_expected(wants_word ? "an exact integer" : "a number", value);
        return library_failure(machine, statement);
    }
    if (wants_word) {
        return (Outcome){.value = anf_low_word(value)};
    }
    double number = type == TYPE_FLOAT ? anf_float_of(value)
                    : type == TYPE_BIG ? anf_real_of_large(value)
                                       : (double)(int64_t)anf_word_of(value);
    return (Outcome){.value = anf_bits_of_double(number)};
}

Outcome run_on_raw(Machine *machine, const Statement *statement, const AnfValue *operands) {
    Primitive primitive = statement->primitive;
    if (primitive_unboxes(primitive)) {
        return unbox(machine, statement, operands[0]);
    }
    if (primitive_boxes(primitive)) {
        return (Outcome){.value = primitive == PRIMITIVE_BOX
                                      ? make_float(anf_double_of_bits(operands[0]))
                                      : make_word(operands[0])};
    }
    if (operations[primitive].allows && operations[primitive].allows(operands) == ANF_FALSE) {
        operations[primitive].fail(0, 0, 0);
        return library_failure(machine, statement);
    }
    return (Outcome){.value = operations[primitive].run(operands)};
}

/* The built-in kinds of object, and the primitives that index them, with every error. */
#include "runtime/library/primitive.h"
#include "runtime/library/utf8.h"

const AnfInfo anf_vector_info = {.kind = ANF_VECTOR, .name = "vector"};
const AnfInfo anf_string_info = {.kind = ANF_STRING, .name = "string"};
const AnfInfo anf_wide_string_info = {.kind = ANF_WIDE_STRING, .name = "string"};
const AnfInfo anf_float_info = {.kind = ANF_FLOAT, .name = "float"};
const AnfInfo anf_long_info = {.kind = ANF_LONG, .name = "integer"};
const AnfInfo anf_big_info = {.kind = ANF_BIG, .name = "integer"};
const AnfInfo anf_negative_big_info = {.kind = ANF_BIG, .name = "integer"};
const AnfInfo anf_fresh_symbol_info = {.kind = ANF_FRESH_SYMBOL, .size = 1, .name = "symbol"};
const AnfInfo anf_error_object_info = {
    .kind = ANF_RECORD, .size = 3, .first_field = ANF_FIELD_MESSAGE, .name = "error-object"};

ANF_PRIMITIVE_1(char_code, a) {
    return anf_is_char(a) ? ANF_INTEGER(anf_payload_of(a)) : anf_expected("a character", a);
}

ANF_PRIMITIVE_1(code_char, a) {
    int64_t code = anf_integer_of(a);
    if (!anf_is_integer(a) || !anf_is_code_point((uint64_t)code)) {
        return anf_expected("a Unicode scalar value", a);
    }
    return ANF_CHAR(code);
}

ANF_PRIMITIVE_1(string_length, a) {
    return anf_is_string(a) ? ANF_INTEGER(anf_length(a)) : anf_expected("a string", a);
}

ANF_PRIMITIVE_1(vector_length, a) {
    return anf_is_vector(a) ? ANF_INTEGER(anf_length(a)) : anf_expected("a vector", a);
}

static AnfValue bad_index(AnfValue object, AnfValue index) {
    if (!anf_is_integer(index)) {
        return anf_expected_small("an integer index", index);
    }
    return anf_fail("index %lld is out of range for a %s of length %zu",
                    (long long)anf_integer_of(index), anf_object_info(object)->name,
                    anf_length(object));
}

ANF_PRIMITIVE_2(string_ref, a, b) {
    AnfValue result;
    if (!anf_is_string(a)) {
        return anf_expected("a string", a);
    }
    return anf_is_integer(b) && anf_fast_string_ref(a, b, &result) ? result : bad_index(a, b);
}

ANF_PRIMITIVE_2(vector_ref, a, b) {
    if (!anf_is_vector(a)) {
        return anf_expected("a vector", a);
    }
    if (!anf_is_integer(b) || (size_t)anf_integer_of(b) >= anf_length(a)) {
        return bad_index(a, b);
    }
    return anf_load(anf_object_words(a) + 2 + anf_integer_of(b));
}

ANF_PRIMITIVE_1(list_vector, a) {
    size_t length;
    if (!anf_list_length(a, &length)) {
        return ANF_FAILED;
    }
    AnfValue *cell = anf_allocate_array(anf_cell_size(&anf_vector_info, length));
    if (!cell) {
        return ANF_FAILED;
    }
    cell[0] = (AnfValue)&anf_vector_info;
    cell[1] = length;
    for (size_t i = 0; i < length; i++, a = anf_rest(a)) {
        cell[2 + i] = anf_first(a);
    }
    return ANF_OBJECT_AT(cell);
}

bool anf_list_length(AnfValue list, size_t *length) {
    AnfValue mark = ANF_NIL;
    for (*length = 0; anf_is_pair(list); list = anf_rest(list)) {
        if (anf_comes_round(list, (*length)++, &mark)) {
            return anf_fail("expected a list that ends, got a circular one");
        }
    }
    return list == ANF_NIL || anf_expected(*length ? "a list that ends in ()" : "a list", list);
}

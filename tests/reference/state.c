/* Scopes and arrays, done again plainly. Only the wording of errors is the runtime's. */
#include "runtime/gc/heap.h"
#include "tests/reference/reference.h"

#include <string.h>

AnfPrimitive anf_primitive_array_new, anf_primitive_array_fill, anf_primitive_bytes_new,
    anf_primitive_bytes_fill, anf_primitive_array_copy, anf_primitive_array_thaw,
    anf_primitive_array_freeze, anf_primitive_array_length, anf_primitive_array_same;

/* For the errors alone. */
static AnfPrimitive *const borrowed[PRIMITIVE_COUNT] = {
    [PRIMITIVE_ARRAY_NEW] = anf_primitive_array_new,
    [PRIMITIVE_ARRAY_FILL] = anf_primitive_array_fill,
    [PRIMITIVE_BYTES_NEW] = anf_primitive_bytes_new,
    [PRIMITIVE_BYTES_FILL] = anf_primitive_bytes_fill,
    [PRIMITIVE_ARRAY_COPY] = anf_primitive_array_copy,
    [PRIMITIVE_ARRAY_THAW] = anf_primitive_array_thaw,
    [PRIMITIVE_ARRAY_FREEZE] = anf_primitive_array_freeze,
    [PRIMITIVE_ARRAY_LENGTH] = anf_primitive_array_length,
    [PRIMITIVE_ARRAY_SAME] = anf_primitive_array_same,
};

bool is_state_primitive(Primitive primitive) {
    static const bool members[PRIMITIVE_COUNT] = {
#define ANF_PRIMITIVE(ID, ...) [PRIMITIVE_##ID] = true,
#include "runtime/abi/anfrt-state.def"
#undef ANF_PRIMITIVE
    };
    return members[primitive];
}

static bool is_array(AnfValue value) {
    return type_of(value) & (TYPE_ARRAY | TYPE_BYTES);
}

static bool is_count(AnfValue value) {
    return anf_is_integer(value) && anf_integer_of(value) >= 0;
}

static size_t count_of(AnfValue value) {
    return (size_t)anf_integer_of(value);
}

static size_t unit_of(AnfValue array) {
    return type_of(array) == TYPE_BYTES ? 1 : sizeof(AnfValue);
}

static char *address_of(AnfValue array, size_t index) {
    return (char *)ANF_ELEMENTS(array) + index * unit_of(array);
}

static bool allows(AnfValue array, AnfAccess access) {
    if (ANF_OWNER(array) == ANF_FROZEN) {
        return access != ANF_WRITING;
    }
    return access != ANF_INDEXING && (anf_scope == ANF_WORLD || anf_scope == ANF_OWNER(array));
}

static bool has_run(AnfValue array, Type types, AnfAccess access, AnfValue start, AnfValue count) {
    return type_of(array) & types && allows(array, access) && is_count(start) && is_count(count) &&
           count_of(start) + count_of(count) <= anf_length(array);
}

/* The heap is fresh, and so holds zeros. */
static AnfValue make_array(Type type, size_t length) {
    static const AnfInfo values = {.kind = ANF_ARRAY};
    static const AnfInfo bytes = {.kind = ANF_BYTES};
    const AnfInfo *info = type == TYPE_ARRAY ? &values : &bytes;
    AnfValue array = make_cell(info, anf_cell_size(info, length) - 1);
    cell_fields(array)[0] = length;
    ANF_OWNER(array) = anf_scope;
    return array;
}

static AnfValue fill(AnfValue array, size_t start, size_t count, AnfValue value) {
    for (size_t i = start; i < start + count; i++) {
        memcpy(address_of(array, i), &value, unit_of(array));
    }
    return array;
}

/* Both machines are little-endian, so a narrow integer is the first bytes of a word. */
static AnfValue load_number(const PrimitiveInfo *info, const char *element) {
    AnfValue bits = 0;
    memcpy(&bits, element, info->width);
    if (info->result == TYPE_RAW_FLOAT && info->width == sizeof(float)) {
        float single;
        memcpy(&single, element, sizeof single);
        return anf_bits_of_double(single);
    }
    AnfValue sign = info->is_signed ? (AnfValue)1 << (8 * info->width - 1) : 0;
    return (bits ^ sign) - sign;
}

static void store_number(const PrimitiveInfo *info, char *element, AnfValue bits) {
    if (info->reads[2] == READS_RAW && info->width == sizeof(float)) {
        float single = (float)anf_double_of_bits(bits);
        memcpy(element, &single, sizeof single);
    } else {
        memcpy(element, &bits, info->width);
    }
}

static Outcome access_element(Machine *machine, const Statement *statement,
                              const AnfValue *operands) {
    const PrimitiveInfo *info = &primitives[statement->primitive];
    bool writes = info->access == ANF_WRITING;
    AnfValue array = operands[0];
    size_t index = info->arity > 1U + writes ? operands[1] : 0;
    size_t step = info->width ? info->width : 1;
    if (type_of(array) != (info->width ? TYPE_BYTES : TYPE_ARRAY) || !allows(array, info->access) ||
        index >= anf_length(array) / step) {
        anf_fail_access(array, (int64_t)index, info->access, info->width);
        return library_failure(machine, statement);
    }
    char *element = address_of(array, index * step);
    if (!writes) {
        return (Outcome){.value =
                             info->width ? load_number(info, element) : ANF_ELEMENTS(array)[index]};
    }
    if (info->width) {
        store_number(info, element, operands[2]);
    } else {
        ANF_ELEMENTS(array)[index] = operands[info->arity - 1];
    }
    return (Outcome){.value = ANF_UNSPECIFIED};
}

static AnfValue make_new(Primitive primitive, const AnfValue *operands) {
    if (primitive == PRIMITIVE_REF_NEW) {
        return fill(make_array(TYPE_ARRAY, 1), 0, 1, operands[0]);
    }
    if (!is_count(operands[0])) {
        return ANF_FAILED;
    }
    AnfValue array = make_array(primitives[primitive].result, count_of(operands[0]));
    return primitive == PRIMITIVE_ARRAY_NEW ? fill(array, 0, anf_length(array), operands[1])
                                            : array;
}

static AnfValue change_run(Primitive primitive, const AnfValue *operands) {
    AnfValue array = operands[0];
    if (primitive == PRIMITIVE_ARRAY_COPY) {
        if (!has_run(array, TYPE_ARRAY | TYPE_BYTES, ANF_READING, operands[1], operands[4]) ||
            !has_run(operands[2], type_of(array), ANF_WRITING, operands[3], operands[4])) {
            return ANF_FAILED;
        }
        memmove(address_of(operands[2], count_of(operands[3])),
                address_of(array, count_of(operands[1])), count_of(operands[4]) * unit_of(array));
        return ANF_UNSPECIFIED;
    }
    bool is_bytes = primitive == PRIMITIVE_BYTES_FILL;
    if (!has_run(array, is_bytes ? TYPE_BYTES : TYPE_ARRAY, ANF_WRITING, operands[1],
                 operands[2]) ||
        (is_bytes && !anf_is_integer(operands[3]))) {
        return ANF_FAILED;
    }
    fill(array, count_of(operands[1]), count_of(operands[2]),
         is_bytes ? count_of(operands[3]) : operands[3]);
    return ANF_UNSPECIFIED;
}

static AnfValue thaw(AnfValue array, AnfValue start, AnfValue count) {
    if (!has_run(array, TYPE_ARRAY | TYPE_BYTES, ANF_READING, start, count)) {
        return ANF_FAILED;
    }
    AnfValue copy = make_array(type_of(array), count_of(count));
    memcpy(address_of(copy, 0), address_of(array, count_of(start)),
           count_of(count) * unit_of(array));
    return copy;
}

static AnfValue enter(AnfValue scope) {
    AnfValue outer = anf_scope;
    anf_scope = scope;
    return outer;
}

static AnfValue run(Primitive primitive, const AnfValue *operands) {
    static uint64_t scopes;
    switch (primitive) {
    case PRIMITIVE_ENTER_PRIVATE:
        scopes++;
        return enter(ANF_INTEGER(scopes));
    case PRIMITIVE_ENTER_WORLD:
        return enter(ANF_WORLD);
    case PRIMITIVE_LEAVE:
        enter(operands[0]);
        return ANF_UNSPECIFIED;
    case PRIMITIVE_SEQUENCE:
        return ANF_UNSPECIFIED;
    case PRIMITIVE_REF_NEW:
    case PRIMITIVE_ARRAY_NEW:
    case PRIMITIVE_BYTES_NEW:
        return make_new(primitive, operands);
    case PRIMITIVE_ARRAY_LENGTH:
        return is_array(operands[0]) ? ANF_INTEGER(anf_length(operands[0])) : ANF_FAILED;
    case PRIMITIVE_ARRAY_SAME:
        return is_array(operands[0]) && is_array(operands[1])
                   ? anf_boolean(operands[0] == operands[1])
                   : ANF_FAILED;
    case PRIMITIVE_ARRAY_FREEZE:
        if (!is_array(operands[0]) || !allows(operands[0], ANF_READING)) {
            return ANF_FAILED;
        }
        ANF_OWNER(operands[0]) = ANF_FROZEN;
        return operands[0];
    case PRIMITIVE_ARRAY_THAW:
        return thaw(operands[0], operands[1], operands[2]);
    default:
        return change_run(primitive, operands);
    }
}

Outcome run_state_primitive(Machine *machine, const Statement *statement,
                            const AnfValue *operands) {
    const PrimitiveInfo *info = &primitives[statement->primitive];
    if (info->access) {
        return access_element(machine, statement, operands);
    }
    AnfValue result = run(statement->primitive, operands);
    if (result != ANF_FAILED) {
        return (Outcome){.value = result};
    }
    AnfPrimitive *theirs = borrowed[statement->primitive];
    if (!theirs || theirs(operands[0], operands[1], operands[2]) != ANF_FAILED) {
        anf_die(NULL, EXIT_BROKEN, "the runtime's %%%s succeeds where it must fail", info->name);
    }
    return library_failure(machine, statement);
}

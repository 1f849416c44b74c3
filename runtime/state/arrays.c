/* Making arrays, the operations on many elements, and the errors of those on one. */
#include "runtime/state/arrays.h"

#include "runtime/library/primitive.h"

#include <inttypes.h>
#include <string.h>

static const AnfInfo bytes_info = {.kind = ANF_BYTES, .name = "bytes"};

bool anf_expect_array(AnfValue value, AnfKind kind) {
    return anf_has_kind(value, kind) ||
           anf_expected(kind == ANF_BYTES ? "an array of bytes" : "an array of values", value);
}

static bool expect_any_array(AnfValue value) {
    return ANF_IS_ANY_ARRAY(value) || anf_expected("an array", value);
}

static bool expect_count(AnfValue count, const char *what) {
    return (anf_is_integer(count) && anf_integer_of(count) >= 0) || anf_expected(what, count);
}

static size_t count_of(AnfValue count) {
    return (size_t)anf_integer_of(count);
}

static bool is_allowed(AnfValue array, AnfAccess access) {
    if (access == ANF_INDEXING) {
        return ANF_MAY_INDEX(array) || anf_fail("the array is not frozen");
    }
    return (access == ANF_WRITING ? ANF_MAY_WRITE(array) : ANF_MAY_READ(array)) ||
           anf_fail(ANF_MAY_INDEX(array) ? "the array is frozen"
                                         : "a private call can use only the arrays that it made");
}

bool anf_may_access(AnfValue array, AnfAccess access, AnfValue start, AnfValue count) {
    if (!is_allowed(array, access) || !expect_count(start, "an index that is not negative") ||
        !expect_count(count, "a count that is not negative")) {
        return false;
    }
    return count_of(start) + count_of(count) <= anf_length(array) ||
           anf_fail("%zu elements from index %zu are out of range for an array of length %zu",
                    count_of(count), count_of(start), anf_length(array));
}

AnfValue anf_fail_access(AnfValue array, int64_t index, AnfAccess access, size_t width) {
    if (!anf_expect_array(array, width ? ANF_BYTES : ANF_ARRAY) || !is_allowed(array, access)) {
        return ANF_FAILED;
    }
    return anf_fail("index %" PRId64 " is out of range for an array of length %zu", index,
                    anf_length(array) / (width ? width : 1));
}

/* A loop of these must use up an early evaluation's turn as fast as it uses time. */
static void charge(const AnfInfo *info, size_t count) {
    anf_charge(anf_cell_size(info, count));
}

static AnfValue new_array(const AnfInfo *info, size_t length) {
    AnfValue *cell = anf_allocate_array(anf_cell_size(info, length));
    if (!cell) {
        return ANF_FAILED;
    }
    cell[0] = (AnfValue)info;
    cell[1] = length;
    cell[2] = anf_scope;
    return ANF_OBJECT_AT(cell);
}

static char *bytes_at(AnfValue array, AnfValue index) {
    return (char *)ANF_ELEMENTS(array) + count_of(index);
}

ANF_PRIMITIVE_3(array_new, length, value, tagged_info) {
    if (!expect_count(length, "a length that is not negative")) {
        return ANF_FAILED;
    }
    AnfValue array = new_array((const AnfInfo *)(tagged_info - 1), count_of(length));
    for (size_t i = 0; array != ANF_FAILED && i < count_of(length); i++) {
        ANF_ELEMENTS(array)[i] = value;
    }
    return array;
}

AnfValue anf_new_bytes(size_t length) {
    AnfValue array = new_array(&bytes_info, length);
    if (array != ANF_FAILED) {
        memset(ANF_ELEMENTS(array), 0, length);
    }
    return array;
}

ANF_PRIMITIVE_1(bytes_new, length) {
    if (!expect_count(length, "a length that is not negative")) {
        return ANF_FAILED;
    }
    return anf_new_bytes(count_of(length));
}

static void store(AnfValue array, size_t index, AnfValue value) {
    if (anf_from_space.bytes) {
        anf_overwrite_barrier(array, ANF_ELEMENTS(array) + index);
    }
    ANF_STORE(array, index, value, true);
}

ANF_PRIMITIVE_3(array_fill, array, start, count) {
    if (!anf_expect_array(array, ANF_ARRAY) || !anf_may_access(array, ANF_WRITING, start, count)) {
        return ANF_FAILED;
    }
    AnfValue value = anf_program->extra[0];
    for (size_t i = 0; i < count_of(count); i++) {
        store(array, count_of(start) + i, value);
    }
    charge(anf_object_info(array), count_of(count));
    return ANF_UNSPECIFIED;
}

ANF_PRIMITIVE_3(bytes_fill, array, start, count) {
    AnfValue byte = anf_program->extra[0];
    if (!anf_expect_array(array, ANF_BYTES) || !anf_may_access(array, ANF_WRITING, start, count)) {
        return ANF_FAILED;
    }
    if (!anf_is_integer(byte)) {
        return anf_expected("an integer", byte);
    }
    memset(bytes_at(array, start), (uint8_t)anf_integer_of(byte), count_of(count));
    charge(&bytes_info, count_of(count));
    return ANF_UNSPECIFIED;
}

/* The two runs may overlap. */
static void copy_values(AnfValue from, size_t source, AnfValue to, size_t target, size_t count) {
    for (size_t done = 0; done < count; done++) {
        size_t i = target <= source ? done : count - 1 - done;
        store(to, target + i, anf_load(ANF_ELEMENTS(from) + source + i));
    }
}

ANF_PRIMITIVE_3(array_copy, from, source, to) {
    AnfValue target = anf_program->extra[0];
    AnfValue count = anf_program->extra[1];
    if (!expect_any_array(from) || !anf_expect_array(to, anf_object_info(from)->kind) ||
        !anf_may_access(from, ANF_READING, source, count) ||
        !anf_may_access(to, ANF_WRITING, target, count)) {
        return ANF_FAILED;
    }
    if (ANF_IS_BYTES(from)) {
        memmove(bytes_at(to, target), bytes_at(from, source), count_of(count));
    } else {
        copy_values(from, count_of(source), to, count_of(target), count_of(count));
    }
    charge(anf_object_info(from), count_of(count));
    return ANF_UNSPECIFIED;
}

ANF_PRIMITIVE_3(array_thaw, from, start, count) {
    if (!expect_any_array(from) || !anf_may_access(from, ANF_READING, start, count)) {
        return ANF_FAILED;
    }
    AnfValue array = new_array(anf_object_info(from), count_of(count));
    if (array != ANF_FAILED && ANF_IS_BYTES(from)) {
        memcpy(ANF_ELEMENTS(array), bytes_at(from, start), count_of(count));
    } else if (array != ANF_FAILED) {
        for (size_t i = 0; i < count_of(count); i++) {
            ANF_ELEMENTS(array)[i] = anf_load(ANF_ELEMENTS(from) + count_of(start) + i);
        }
    }
    return array;
}

ANF_PRIMITIVE_1(array_freeze, array) {
    if (!expect_any_array(array) || !is_allowed(array, ANF_READING)) {
        return ANF_FAILED;
    }
    ANF_OWNER(array) = ANF_FROZEN;
    return array;
}

ANF_PRIMITIVE_1(array_length, array) {
    return expect_any_array(array) ? ANF_INTEGER(anf_length(array)) : ANF_FAILED;
}

ANF_PRIMITIVE_2(array_same, a, b) {
    return expect_any_array(a) && expect_any_array(b) ? anf_boolean(a == b) : ANF_FAILED;
}

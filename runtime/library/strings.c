/* Joining, cutting, comparing and searching strings. */
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

static AnfValue expected_string(AnfValue got) {
    return anf_expected("a string", got);
}

/* False after noting the failure. */
static bool check_strings(AnfValue first, AnfValue second) {
    if (anf_is_string(first) && anf_is_string(second)) {
        return true;
    }
    expected_string(anf_is_string(first) ? second : first);
    return false;
}

static bool check_index(AnfValue index, size_t least, size_t most) {
    if (!anf_is_integer(index)) {
        anf_expected_small("an index", index);
        return false;
    }
    int64_t number = anf_integer_of(index);
    if (number < (int64_t)least || number > (int64_t)most) {
        anf_fail("expected an index from %zu to %zu, got %lld", least, most, (long long)number);
        return false;
    }
    return true;
}

static void copy_range(AnfValue to, size_t at, AnfValue from, size_t start, size_t count) {
    if (anf_string_is_wide(to) == anf_string_is_wide(from)) {
        size_t width = anf_string_is_wide(to) ? sizeof(uint32_t) : 1;
        memcpy(anf_string_bytes(to) + at * width, anf_string_bytes(from) + start * width,
               count * width);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        anf_string_put(to, at + i, anf_string_at(from, start + i));
    }
}

static bool measure_pieces(AnfValue list, AnfStringShape *shape) {
    AnfValue mark = ANF_NIL;
    for (size_t i = 0; anf_is_pair(list) && !anf_comes_round(list, i, &mark);
         list = anf_rest(list), i++) {
        AnfValue piece = anf_first(list);
        if (anf_is_integer(piece) && anf_is_code_point((uint64_t)anf_integer_of(piece))) {
            anf_shape_add(shape, (uint32_t)anf_integer_of(piece));
        } else if (anf_is_string(piece)) {
            shape->length += anf_length(piece);
            shape->is_wide |= anf_string_is_wide(piece);
        } else {
            return false;
        }
    }
    return list == ANF_NIL;
}

ANF_PRIMITIVE_1(join_reversed, list) {
    AnfStringShape shape = {0};
    if (!measure_pieces(list, &shape)) {
        return anf_fail("expected an evaluated list of strings and code points");
    }
    AnfValue string = anf_new_string(shape);
    if (string == ANF_FAILED) {
        return ANF_FAILED;
    }
    for (size_t at = shape.length; list != ANF_NIL; list = anf_rest(list)) {
        AnfValue piece = anf_first(list);
        if (anf_is_integer(piece)) {
            anf_string_put(string, --at, (uint32_t)anf_integer_of(piece));
        } else {
            at -= anf_length(piece);
            copy_range(string, at, piece, 0, anf_length(piece));
        }
    }
    return string;
}

ANF_PRIMITIVE_1(expect_string, value) {
    return anf_is_string(value) ? value : expected_string(value);
}

ANF_PRIMITIVE_2(string_append, first, second) {
    if (!check_strings(first, second)) {
        return ANF_FAILED;
    }
    AnfValue string =
        anf_new_string((AnfStringShape){anf_length(first) + anf_length(second),
                                        anf_string_is_wide(first) || anf_string_is_wide(second)});
    if (string != ANF_FAILED) {
        copy_range(string, 0, first, 0, anf_length(first));
        copy_range(string, anf_length(first), second, 0, anf_length(second));
    }
    return string;
}

ANF_PRIMITIVE_3(substring, string, from, to) {
    if (!check_strings(string, string) || !check_index(from, 0, anf_length(string)) ||
        !check_index(to, (size_t)anf_integer_of(from), anf_length(string))) {
        return ANF_FAILED;
    }
    size_t start = (size_t)anf_integer_of(from);
    AnfStringShape shape = {(size_t)anf_integer_of(to) - start, false};
    for (size_t i = 0; anf_string_is_wide(string) && !shape.is_wide && i < shape.length; i++) {
        shape.is_wide = anf_string_at(string, start + i) >= ANF_NARROW_END;
    }
    AnfValue part = anf_new_string(shape);
    if (part != ANF_FAILED) {
        copy_range(part, 0, string, start, shape.length);
    }
    return part;
}

ANF_PRIMITIVE_2(make_string, length, fill) {
    if (!anf_is_integer(length) || anf_integer_of(length) < 0) {
        return anf_expected_small("a length", length);
    }
    if (!anf_is_char(fill)) {
        return anf_expected("a character", fill);
    }
    size_t count = (size_t)anf_integer_of(length);
    uint32_t code = anf_payload_of(fill);
    AnfValue string = anf_new_string((AnfStringShape){count, count && code >= ANF_NARROW_END});
    for (size_t i = 0; string != ANF_FAILED && i < count; i++) {
        anf_string_put(string, i, code);
    }
    return string;
}

ANF_PRIMITIVE_2(string_compare, first, second) {
    if (!check_strings(first, second)) {
        return ANF_FAILED;
    }
    int64_t longer = (int64_t)anf_length(first) - (int64_t)anf_length(second);
    size_t shared = anf_length(longer < 0 ? first : second);
    int64_t order = 0;
    if (anf_string_is_wide(first) || anf_string_is_wide(second)) {
        for (size_t i = 0; !order && i < shared; i++) {
            order = (int64_t)anf_string_at(first, i) - anf_string_at(second, i);
        }
    } else {
        order = memcmp(anf_string_bytes(first), anf_string_bytes(second), shared);
    }
    return ANF_INTEGER(order ? order : longer);
}

static bool occurs_at(AnfValue string, size_t at, AnfValue pattern) {
    size_t same = 0;
    while (same < anf_length(pattern) &&
           anf_string_at(string, at + same) == anf_string_at(pattern, same)) {
        same++;
    }
    return same == anf_length(pattern);
}

ANF_PRIMITIVE_3(string_search, string, pattern, from) {
    if (!check_strings(string, pattern) || !check_index(from, 0, anf_length(string))) {
        return ANF_FAILED;
    }
    size_t at = (size_t)anf_integer_of(from);
    if (!anf_string_is_wide(string) && !anf_string_is_wide(pattern)) {
        const char *bytes = anf_string_bytes(string);
        const char *found = memmem(bytes + at, anf_length(string) - at, anf_string_bytes(pattern),
                                   anf_length(pattern));
        return ANF_INTEGER(found ? found - bytes : -1);
    }
    for (; at + anf_length(pattern) <= anf_length(string); at++) {
        if (occurs_at(string, at, pattern)) {
            return ANF_INTEGER(at);
        }
    }
    return ANF_INTEGER(-1);
}

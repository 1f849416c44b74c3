/* Strings to and from UTF-8. */
#include "runtime/library/text.h"

#include "runtime/library/primitive.h"

static const AnfInfo *info_of(AnfStringShape shape) {
    return shape.is_wide ? &anf_wide_string_info : &anf_string_info;
}

size_t anf_string_words(AnfStringShape shape) {
    return anf_cell_size(info_of(shape), shape.length);
}

AnfValue anf_string_start(AnfValue *words, AnfStringShape shape) {
    words[anf_string_words(shape) - 1] = 0;
    words[0] = (AnfValue)info_of(shape);
    words[1] = shape.length;
    return ANF_OBJECT_AT(words);
}

AnfValue anf_new_string(AnfStringShape shape) {
    AnfValue *words = anf_allocate_array(anf_string_words(shape));
    return words ? anf_string_start(words, shape) : ANF_FAILED;
}

AnfValue anf_new_narrow_string(const char *bytes, size_t length) {
    AnfValue string = anf_new_string((AnfStringShape){length, false});
    if (string != ANF_FAILED) {
        memcpy(anf_string_bytes(string), bytes, length);
    }
    return string;
}

AnfStringShape anf_utf8_shape(const char *bytes, size_t length) {
    AnfStringShape shape = {anf_ascii_prefix(bytes, length), false};
    for (size_t at = shape.length; at < length;) {
        anf_shape_add(&shape, anf_utf8_next(bytes, length, &at));
    }
    return shape;
}

void anf_string_fill_utf8(AnfValue string, const char *bytes, size_t length) {
    if (!anf_string_is_wide(string) && anf_length(string) == length) {
        memcpy(anf_string_bytes(string), bytes, length);
        return;
    }
    for (size_t at = 0, index = 0; at < length; index++) {
        anf_string_put(string, index, anf_utf8_next(bytes, length, &at));
    }
}

AnfValue anf_string_from_utf8(const char *bytes, size_t length) {
    AnfValue string = anf_new_string(anf_utf8_shape(bytes, length));
    if (string != ANF_FAILED) {
        anf_string_fill_utf8(string, bytes, length);
    }
    return string;
}

const char *anf_string_to_utf8(AnfValue string, AnfBuffer *buffer) {
    anf_buffer_clear(buffer);
    for (size_t i = 0; i < anf_length(string); i++) {
        anf_buffer_add_utf8(buffer, anf_string_at(string, i));
    }
    return anf_buffer_text(buffer);
}

bool anf_same_string(AnfValue first, AnfValue second) {
    bool is_wide = anf_string_is_wide(first);
    size_t length = anf_length(first);
    return length == anf_length(second) && is_wide == anf_string_is_wide(second) &&
           memcmp(anf_string_bytes(first), anf_string_bytes(second),
                  is_wide ? length * sizeof(uint32_t) : length) == 0;
}

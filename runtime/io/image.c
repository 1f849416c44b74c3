#include "runtime/io/image.h"

#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

static void add_word(AnfImage *image, AnfValue word) {
    anf_buffer_add(&image->words, &word, sizeof word);
}

static void add_field(AnfImage *image, AnfValue value) {
    if (anf_is_pointer(value)) {
        size_t index = image->words.length / sizeof value;
        anf_buffer_add(&image->pointers, &index, sizeof index);
    }
    add_word(image, value);
}

static AnfValue start_object(AnfImage *image, const AnfInfo *info) {
    AnfValue object = image->words.length + ANF_OBJECT_TAG;
    add_word(image, (AnfValue)info);
    return object;
}

AnfValue anf_image_pair(AnfImage *image, AnfValue car, AnfValue cdr) {
    AnfValue pair = image->words.length + ANF_PAIR_TAG;
    add_field(image, car);
    add_field(image, cdr);
    return pair;
}

AnfValue anf_image_vector(AnfImage *image, const AnfValue *elements, size_t count) {
    AnfValue vector = start_object(image, &anf_vector_info);
    add_word(image, count);
    for (size_t i = 0; i < count; i++) {
        add_field(image, elements[i]);
    }
    return vector;
}

AnfValue anf_image_float(AnfImage *image, double number) {
    AnfValue object = start_object(image, &anf_float_info);
    add_word(image, anf_bits_of_double(number));
    return object;
}

/* Gives the object that will be made of that many words, and where they are for now. */
static AnfValue add_object(AnfImage *image, size_t count, void **words) {
    size_t offset = image->words.length;
    anf_buffer_grow(&image->words, count * sizeof(AnfValue));
    image->words.length += count * sizeof(AnfValue);
    *words = image->words.bytes + offset;
    return offset + ANF_OBJECT_TAG;
}

AnfValue anf_image_integer(AnfImage *image, AnfInteger large) {
    void *words;
    AnfValue object = add_object(image, anf_integer_words(large), &words);
    anf_integer_start(words, large);
    return object;
}

AnfValue anf_image_string(AnfImage *image, const char *utf8, size_t length) {
    AnfStringShape shape = anf_utf8_shape(utf8, length);
    void *words;
    AnfValue object = add_object(image, anf_string_words(shape), &words);
    anf_string_fill_utf8(anf_string_start(words, shape), utf8, length);
    return object;
}

AnfValue anf_image_symbol(AnfImage *image, const char *utf8, size_t length) {
    AnfValue known = anf_known_symbol(utf8, length);
    if (known != ANF_FALSE) {
        return known;
    }
    AnfValue name = anf_image_string(image, utf8, length);
    AnfValue symbol = start_object(image, &anf_fresh_symbol_info);
    add_field(image, name);
    return symbol;
}

AnfValue anf_image_install(AnfImage *image, AnfValue root) {
    if (anf_is_pointer(root)) {
        AnfValue *words = anf_allocate(image->words.length / sizeof *words);
        if (!words) {
            return ANF_FAILED;
        }
        memcpy(words, image->words.bytes, image->words.length);
        const size_t *pointers = (const void *)image->pointers.bytes;
        for (size_t i = 0; i < image->pointers.length / sizeof *pointers; i++) {
            words[pointers[i]] += (AnfValue)words;
        }
        root += (AnfValue)words;
    }
    anf_buffer_clear(&image->words);
    anf_buffer_clear(&image->pointers);
    return root;
}

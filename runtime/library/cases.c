/* Changing case. A character maps to one character. A string takes Unicode's full mappings, so its
   length may change, and a sigma that ends a word is written as such. */
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"
#include "runtime/library/unicode.h"

enum { CAPITAL_SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2 };

static inline uint32_t convert_ascii(const AnfCase *wanted, uint32_t code) {
    uint32_t first = wanted == &anf_upper_case ? 'a' : 'A';
    return code - first < 26 ? code ^ ('a' - 'A') : code;
}

static inline uint32_t convert_simply(const AnfCase *wanted, uint32_t code) {
    if (code < ANF_ASCII_END) {
        return convert_ascii(wanted, code);
    }
    const AnfCodeRun *run = anf_run_of(wanted->simple, code);
    return run ? code + (uint32_t)run->offset : code;
}

static inline AnfValue convert_char(const AnfCase *wanted, AnfValue character) {
    return anf_is_char(character) ? ANF_CHAR(convert_simply(wanted, anf_payload_of(character)))
                                  : anf_expected("a character", character);
}

/* Whether the nearest character in one direction, other than marks and the like, has case. */
static bool has_cased_neighbour(AnfValue string, size_t at, ptrdiff_t step) {
    for (at += (size_t)step; at < anf_length(string); at += (size_t)step) {
        uint32_t code = anf_string_at(string, at);
        if (!anf_run_of(&anf_case_ignorable_runs, code)) {
            return anf_run_of(&anf_cased_runs, code) != NULL;
        }
    }
    return false;
}

/* Gives the number of characters that the one at `at` becomes. */
static size_t convert_fully(const AnfCase *wanted, AnfValue string, size_t at,
                            uint32_t codes[static ANF_LONGEST_EXPANSION]) {
    uint32_t code = anf_string_at(string, at);
    if (code < ANF_ASCII_END) {
        codes[0] = convert_ascii(wanted, code);
        return 1;
    }
    if (code == CAPITAL_SIGMA && wanted == &anf_lower_case && has_cased_neighbour(string, at, -1) &&
        !has_cased_neighbour(string, at, 1)) {
        codes[0] = FINAL_SIGMA;
        return 1;
    }
    return anf_convert_case(wanted, code, codes);
}

/* Eight characters at a time: a string takes whole words. Adding 0x80 - c to seven bits sets the
   eighth if they are at least c. */
static AnfValue convert_ascii_string(const AnfCase *wanted, const char *bytes, size_t length) {
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t first = wanted == &anf_upper_case ? 'a' : 'A';
    AnfValue converted = anf_new_string((AnfStringShape){length, false});
    for (size_t at = 0; converted != ANF_FAILED && at < length; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, bytes + at, sizeof word);
        word &= ones * 0x7F;
        uint64_t letters = (word + ones * (0x80 - first)) & ~(word + ones * (0x80 - first - 26));
        word ^= (letters & ones * 0x80) >> 2;
        memcpy(anf_string_bytes(converted) + at, &word, sizeof word);
    }
    return converted;
}

static AnfValue convert_string(const AnfCase *wanted, AnfValue string) {
    if (!anf_is_string(string)) {
        return anf_expected("a string", string);
    }
    size_t length = anf_length(string);
    const char *bytes = anf_string_bytes(string);
    if (!anf_string_is_wide(string) && anf_ascii_prefix(bytes, length) == length) {
        return convert_ascii_string(wanted, bytes, length);
    }
    uint32_t codes[ANF_LONGEST_EXPANSION];
    AnfStringShape shape = {0};
    for (size_t at = 0; at < length; at++) {
        for (size_t i = 0, count = convert_fully(wanted, string, at, codes); i < count; i++) {
            anf_shape_add(&shape, codes[i]);
        }
    }
    AnfValue converted = anf_new_string(shape);
    for (size_t at = 0, filled = 0; converted != ANF_FAILED && at < length; at++) {
        for (size_t i = 0, count = convert_fully(wanted, string, at, codes); i < count; i++) {
            anf_string_put(converted, filled++, codes[i]);
        }
    }
    return converted;
}

#define CONVERSIONS(name, wanted)                                                                  \
    ANF_PRIMITIVE_1(char_##name, character) {                                                      \
        return convert_char(&(wanted), character);                                                 \
    }                                                                                              \
    ANF_PRIMITIVE_1(string_##name, string) {                                                       \
        return convert_string(&(wanted), string);                                                  \
    }
CONVERSIONS(upcase, anf_upper_case)
CONVERSIONS(downcase, anf_lower_case)
CONVERSIONS(foldcase, anf_folded_case)

/* The classes of characters. ASCII needs no table. */
#include "runtime/library/primitive.h"
#include "runtime/library/unicode.h"
#include "runtime/library/utf8.h"

static inline AnfValue is_in(AnfValue character, const AnfCodeRuns *table, bool if_ascii) {
    if (!anf_is_char(character)) {
        return anf_expected("a character", character);
    }
    uint32_t code = anf_payload_of(character);
    return anf_boolean(code < ANF_ASCII_END ? if_ascii : anf_run_of(table, code) != NULL);
}

static inline bool is_between(AnfValue character, uint32_t first, uint32_t last) {
    return anf_payload_of(character) - first <= last - first;
}

ANF_PRIMITIVE_1(is_alphabetic, character) {
    return is_in(character, &anf_alphabetic_runs,
                 is_between(character, 'a', 'z') || is_between(character, 'A', 'Z'));
}

ANF_PRIMITIVE_1(is_upper_case, character) {
    return is_in(character, &anf_uppercase_runs, is_between(character, 'A', 'Z'));
}

ANF_PRIMITIVE_1(is_lower_case, character) {
    return is_in(character, &anf_lowercase_runs, is_between(character, 'a', 'z'));
}

ANF_PRIMITIVE_1(is_whitespace, character) {
    return is_in(character, &anf_whitespace_runs,
                 character == ANF_CHAR(' ') || is_between(character, '\t', '\r'));
}

ANF_PRIMITIVE_1(is_mark, character) {
    return is_in(character, &anf_mark_runs, false);
}

ANF_PRIMITIVE_1(digit_value, character) {
    AnfValue is_digit = is_in(character, &anf_digit_runs, is_between(character, '0', '9'));
    if (is_digit != ANF_TRUE) {
        return is_digit;
    }
    uint32_t code = anf_payload_of(character);
    int32_t offset = code < ANF_ASCII_END ? -'0' : anf_run_of(&anf_digit_runs, code)->offset;
    return ANF_INTEGER((int64_t)code + offset);
}

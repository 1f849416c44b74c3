/* number->string and string->number. */
#include "runtime/library/numerals.h"

#include "runtime/library/integers.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"
#include "runtime/library/unbounded.h"

/* 0 after noting the failure. */
static unsigned checked_radix(AnfValue radix) {
    if (anf_is_integer(radix) && anf_integer_of(radix) >= 2 && anf_integer_of(radix) <= 36) {
        return (unsigned)anf_integer_of(radix);
    }
    anf_expected("a radix from 2 to 36", radix);
    return 0;
}

ANF_PRIMITIVE_2(number_string, number, base) {
    char text[ANF_NUMERAL_SIZE];
    unsigned radix = checked_radix(base);
    if (!radix) {
        return ANF_FAILED;
    }
    if (anf_is_integer(number)) {
        return anf_new_narrow_string(text, anf_format_integer(anf_integer_of(number), radix, text));
    }
    if (ANF_IS_LARGE(number)) {
        uint64_t spare;
        if (!anf_affords(anf_recursive_work(anf_integer_in(number, &spare).count))) {
            return ANF_FAILED;
        }
        size_t length;
        const char *digits = anf_integer_text(number, radix, &length);
        return anf_new_narrow_string(digits, length);
    }
    if (!anf_is_float(number)) {
        return anf_expected("a number", number);
    }
    if (radix != 10) {
        return anf_expected("radix 10 for a float", base);
    }
    return anf_new_narrow_string(text, anf_format_float(anf_float_of(number), text));
}

ANF_PRIMITIVE_1(single_string, number) {
    char text[ANF_NUMERAL_SIZE];
    return anf_is_float(number)
               ? anf_new_narrow_string(text, anf_format_single((float)anf_float_of(number), text))
               : anf_expected("a float", number);
}

ANF_PRIMITIVE_2(string_number, string, base) {
    static AnfBuffer text;
    unsigned radix = checked_radix(base);
    if (!radix) {
        return ANF_FAILED;
    }
    if (!anf_is_string(string)) {
        return anf_expected("a string", string);
    }
    anf_string_to_utf8(string, &text);
    AnfNumeral numeral = anf_parse_number(text.bytes, text.length, radix);
    switch (numeral.kind) {
    case ANF_EXACT_NUMBER:
        return ANF_INTEGER(numeral.integer);
    case ANF_INEXACT_NUMBER:
        return anf_new_float(numeral.real);
    case ANF_UNSUPPORTED_NUMBER:
        if (numeral.large.text && anf_program->unbounded) {
            size_t limbs = anf_limbs_bound(anf_digit_count(&numeral.large), numeral.large.radix);
            return anf_affords(anf_recursive_work(limbs))
                       ? anf_new_integer(anf_integer_of_digits(&numeral.large))
                       : ANF_FAILED;
        }
        anf_fail("cannot read %.40s: %s", text.bytes, numeral.problem);
        return numeral.large.text ? anf_as_overflow(ANF_FAILED) : ANF_FAILED;
    default:
        return ANF_FALSE;
    }
}

/* Numbers as text. */
#ifndef LIBRARY_NUMERALS_H
#define LIBRARY_NUMERALS_H

#include "runtime/abi/anfrt.h"

/* Room for a sign and 63 binary digits. */
enum { ANF_NUMERAL_SIZE = 72 };

/* format.c. Both give the length, and write no NUL. */
size_t anf_format_integer(int64_t number, unsigned radix, char text[static ANF_NUMERAL_SIZE]);
/* The fewest digits that read back as the same number. */
size_t anf_format_float(double number, char text[static ANF_NUMERAL_SIZE]);
/* The same for a single. */
size_t anf_format_single(float number, char text[static ANF_NUMERAL_SIZE]);

/* An integer as it is written: the digits before `end`, perhaps with a sign and a point, and then
   `zeros` more. */
typedef struct {
    const char *text, *end;
    size_t zeros;
    unsigned radix;
} AnfDigits;

typedef struct {
    enum { ANF_NO_NUMBER, ANF_EXACT_NUMBER, ANF_INEXACT_NUMBER, ANF_UNSUPPORTED_NUMBER } kind;
    int64_t integer;
    double real;
    const char *problem; /* why it has no value, if it is written like a number */
    bool is_complex;
    AnfDigits large; /* has text if the only problem is that the integer is not immediate */
} AnfNumeral;

/* parse.c. The text has a NUL after its length. */
AnfNumeral anf_parse_number(const char *text, size_t length, unsigned radix);

/* Writes the value of each digit, and gives their number: at most anf_digit_count. */
size_t anf_digit_values(const AnfDigits *digits, unsigned char *values);

static inline size_t anf_digit_count(const AnfDigits *digits) {
    return (size_t)(digits->end - digits->text) + digits->zeros;
}

/* 36 or more if the character is no digit in any radix. */
static inline unsigned anf_digit_of(uint32_t code) {
    uint32_t letter = (code | 0x20) - 'a';
    return code - '0' < 10 ? code - '0' : letter < 26 ? letter + 10 : 36;
}

/* Whether the float is a whole number in the range of the exact integers. */
static inline bool anf_fits_integer(double real) {
    return real >= -0x1p62 && real < 0x1p62 && (double)(int64_t)real == real;
}

#endif

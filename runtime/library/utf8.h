/* Encoding and decoding UTF-8. */
#ifndef LIBRARY_UTF8_H
#define LIBRARY_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    ANF_ASCII_END = 0x80,
    ANF_NARROW_END = 0x100,
    ANF_REPLACEMENT = 0xFFFD,
    ANF_LONGEST_UTF8 = 4,
    ANF_UTF8_CUT = 0,
    ANF_UTF8_INVALID = -1,
};

static inline bool anf_is_code_point(uint64_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

static inline bool anf_utf8_continues(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Gives the number of bytes written. */
size_t anf_utf8_encode(uint32_t code, char bytes[static ANF_LONGEST_UTF8]);
/* Gives the width of the first character of `length` > 0 bytes, ANF_UTF8_CUT if more bytes could
   complete it, or ANF_UTF8_INVALID. */
int anf_utf8_decode(const char *bytes, size_t length, uint32_t *code);
/* The number of leading bytes that are ASCII. */
size_t anf_ascii_prefix(const char *bytes, size_t length);
/* The number of leading bytes that are whole, valid characters. */
size_t anf_utf8_prefix(const char *bytes, size_t length);

/* Decodes the character at `*at`, and moves past it. An invalid byte gives ANF_REPLACEMENT. */
static inline uint32_t anf_utf8_next(const char *bytes, size_t length, size_t *at) {
    uint32_t code;
    int width = anf_utf8_decode(bytes + *at, length - *at, &code);
    *at += width > 0 ? (size_t)width : 1;
    return width > 0 ? code : ANF_REPLACEMENT;
}

#endif

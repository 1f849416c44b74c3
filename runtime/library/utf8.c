#include "runtime/library/utf8.h"

#include <string.h>

size_t anf_utf8_encode(uint32_t code, char bytes[static ANF_LONGEST_UTF8]) {
    if (code < ANF_ASCII_END) {
        bytes[0] = (char)code;
        return 1;
    }
    size_t width = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = width - 1; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (char)(0xFF00U >> width | code);
    return width;
}

int anf_utf8_decode(const char *bytes, size_t length, uint32_t *code) {
    static const uint32_t least[] = {0, 0, ANF_ASCII_END, 0x800, 0x10000};
    unsigned lead = (unsigned char)bytes[0];
    *code = lead;
    if (lead < ANF_ASCII_END) {
        return 1;
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return ANF_UTF8_INVALID;
    }
    size_t width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    *code &= 0x7FU >> width;
    for (size_t i = 1; i < width; i++) {
        if (i == length) {
            return ANF_UTF8_CUT;
        }
        if (!anf_utf8_continues(bytes[i])) {
            return ANF_UTF8_INVALID;
        }
        *code = *code << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    return *code >= least[width] && anf_is_code_point(*code) ? (int)width : ANF_UTF8_INVALID;
}

size_t anf_ascii_prefix(const char *bytes, size_t length) {
    size_t at = 0;
    for (uint64_t word; length - at >= sizeof word; at += sizeof word) {
        memcpy(&word, bytes + at, sizeof word);
        if (word & UINT64_C(0x8080808080808080)) {
            break;
        }
    }
    while (at < length && (unsigned char)bytes[at] < ANF_ASCII_END) {
        at++;
    }
    return at;
}

size_t anf_utf8_prefix(const char *bytes, size_t length) {
    size_t at = anf_ascii_prefix(bytes, length);
    while (at < length) {
        uint32_t code;
        int width = anf_utf8_decode(bytes + at, length - at, &code);
        if (width <= 0) {
            break;
        }
        at += (size_t)width;
    }
    return at;
}

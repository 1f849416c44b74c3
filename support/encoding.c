#include "support/encoding.h"

#include <string.h>

static const uint32_t smallest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};

bool is_scalar_value(uint64_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

bool is_control_character(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

size_t utf8_decode(const char *at, const char *end, uint32_t *code) {
    uint32_t lead = (unsigned char)*at;
    if (lead < 0x80) {
        *code = lead;
        return 1;
    }
    size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (lead < 0xC0 || lead >= 0xF8 || (size_t)(end - at) < length) {
        return 0;
    }
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (at[i] & 0x3F);
    }
    *code = value;
    return value >= smallest_of_length[length] && is_scalar_value(value) ? length : 0;
}

void utf8_append(Arena *arena, Text *text, uint32_t code) {
    static const uint32_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1;
    while (length < 4 && code >= smallest_of_length[length + 1]) {
        length++;
    }
    char bytes[4];
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (char)(leads[length] | code);
    text_append(arena, text, bytes, length);
}

size_t byte_order_mark_length(const char *text, size_t length) {
    return length >= 3 && !memcmp(text, "\xEF\xBB\xBF", 3) ? 3 : 0;
}

const char *misleading_character(uint32_t code) {
    static const struct {
        uint32_t first, last;
        const char *complaint;
    } ranges[] = {
        {0x00A0, 0x00A0, "a no-break space; use a plain space"},
        {0x202F, 0x202F, "a narrow no-break space; use a plain space"},
        {0x2000, 0x200A, "a typographic space; use a plain space"},
        {0x3000, 0x3000, "an ideographic space; use a plain space"},
        {0x200B, 0x200B, "a zero-width space; delete it"},
        {0x2060, 0x2060, "an invisible word joiner; delete it"},
        {0xFEFF, 0xFEFF, "a byte-order mark in the middle of the file; delete it"},
        {0x2028, 0x2029, "a Unicode line or paragraph separator; use a plain line end"},
        {0x202A, 0x202E, "an invisible change of writing direction; delete it"},
        {0x2018, 0x201B, "a typographic quote; use '"},
        {0x201C, 0x201F, "a typographic quote; use \""},
        {0x2013, 0x2014, "a typographic dash; use -"},
        {0x2212, 0x2212, "a typographic minus sign; use -"},
    };
    for (size_t i = 0; code >= 0xA0 && i < COUNT_OF(ranges); i++) {
        if (code >= ranges[i].first && code <= ranges[i].last) {
            return ranges[i].complaint;
        }
    }
    return is_control_character(code) ? "a control character; delete it" : NULL;
}

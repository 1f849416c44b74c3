/* UTF-8, UTF-16, UTF-32 and the encodings of single bytes. */
#include "runtime/io/codecs.h"

#include "runtime/library/utf8.h"

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    SURROGATE_MASK = (1 << SURROGATE_BITS) - 1,
    FIRST_PAIRED = 0x10000,
};

static size_t unit_size(AnfEncoding encoding) {
    return encoding < ANF_UTF16_MARKED || encoding >= ANF_ASCII ? 1
           : encoding < ANF_UTF32_MARKED                        ? 2
                                                                : 4;
}

/* How far the byte at `index` of a unit is shifted. */
static size_t shift_of(AnfEncoding encoding, size_t index) {
    bool is_little = encoding == ANF_UTF16_LITTLE || encoding == ANF_UTF32_LITTLE;
    return 8 * (is_little ? index : unit_size(encoding) - 1 - index);
}

static uint32_t get_unit(AnfEncoding encoding, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < unit_size(encoding); i++) {
        unit |= (uint32_t)(unsigned char)bytes[i] << shift_of(encoding, i);
    }
    return unit;
}

static int put_unit(AnfEncoding encoding, uint32_t unit, char *bytes) {
    for (size_t i = 0; i < unit_size(encoding); i++) {
        bytes[i] = (char)(unit >> shift_of(encoding, i));
    }
    return (int)unit_size(encoding);
}

static bool has_character(AnfEncoding encoding, uint32_t code) {
    return encoding == ANF_ASCII    ? code < ANF_ASCII_END
           : encoding == ANF_LATIN1 ? code < ANF_NARROW_END
                                    : encoding == ANF_LOW_BYTE || anf_is_code_point(code);
}

static int decode_strictly(AnfEncoding encoding, const char *bytes, size_t length, uint32_t *code) {
    if (encoding == ANF_UTF8) {
        int width = anf_utf8_decode(bytes, length, code);
        return width == ANF_UTF8_CUT ? ANF_NEEDS_MORE : width > 0 ? width : ANF_REFUSED;
    }
    size_t size = unit_size(encoding);
    if (length < size) {
        return ANF_NEEDS_MORE;
    }
    *code = get_unit(encoding, bytes);
    if (size != 2 || *code - HIGH_SURROGATES > SURROGATE_MASK) {
        return has_character(encoding, *code) ? (int)size : ANF_REFUSED;
    }
    if (length < 2 * size) {
        return ANF_NEEDS_MORE;
    }
    uint32_t low = get_unit(encoding, bytes + size) - LOW_SURROGATES;
    *code = FIRST_PAIRED + ((*code & SURROGATE_MASK) << SURROGATE_BITS) + low;
    return low <= SURROGATE_MASK ? 2 * (int)size : ANF_REFUSED;
}

int anf_decode(AnfCodec codec, const char *bytes, size_t length, bool is_last, uint32_t *code) {
    int width = decode_strictly(codec.encoding, bytes, length, code);
    if (width > 0 || (width == ANF_NEEDS_MORE && !is_last)) {
        return width;
    }
    uint32_t byte = (unsigned char)*bytes;
    *code = codec.recovery == ANF_DROP      ? ANF_DROPPED
            : codec.recovery == ANF_REPLACE ? ANF_REPLACEMENT
            : byte < ANF_ASCII_END          ? byte
                                            : LOW_SURROGATES + byte;
    return codec.recovery == ANF_REFUSE ? ANF_REFUSED : 1;
}

int anf_encode(AnfCodec codec, uint32_t code, char bytes[static ANF_LONGEST_CHARACTER]) {
    AnfEncoding encoding = codec.encoding;
    if (!has_character(encoding, code)) {
        uint32_t byte = code - LOW_SURROGATES;
        if (codec.recovery == ANF_ESCAPE && byte >= ANF_ASCII_END && byte < ANF_NARROW_END) {
            return put_unit(ANF_LOW_BYTE, byte, bytes);
        }
        return codec.recovery == ANF_REPLACE ? put_unit(encoding, '?', bytes)
               : codec.recovery == ANF_DROP  ? 0
                                             : ANF_REFUSED;
    }
    if (encoding == ANF_UTF8) {
        return (int)anf_utf8_encode(code, bytes);
    }
    if (unit_size(encoding) != 2 || code < FIRST_PAIRED) {
        return put_unit(encoding, code, bytes);
    }
    int width =
        put_unit(encoding, HIGH_SURROGATES + ((code - FIRST_PAIRED) >> SURROGATE_BITS), bytes);
    return width + put_unit(encoding, LOW_SURROGATES + (code & SURROGATE_MASK), bytes + width);
}

AnfEncoding anf_unmarked(AnfEncoding encoding) {
    return encoding == ANF_UTF8_MARKED    ? ANF_UTF8
           : encoding == ANF_UTF16_MARKED ? ANF_UTF16_BIG
           : encoding == ANF_UTF32_MARKED ? ANF_UTF32_BIG
                                          : encoding;
}

size_t anf_read_mark(AnfEncoding *encoding, const char *bytes, size_t length, bool is_last) {
    AnfEncoding usual = anf_unmarked(*encoding);
    AnfEncoding orders[] = {usual, usual == ANF_UTF16_BIG   ? ANF_UTF16_LITTLE
                                   : usual == ANF_UTF32_BIG ? ANF_UTF32_LITTLE
                                                            : usual};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        char mark[ANF_LONGEST_CHARACTER];
        size_t width = (size_t)anf_encode((AnfCodec){orders[i], ANF_REFUSE}, ANF_ORDER_MARK, mark);
        if (length >= width && memcmp(bytes, mark, width) == 0) {
            *encoding = orders[i];
            return width;
        }
        if (length < width && !is_last && memcmp(bytes, mark, length) == 0) {
            return 0;
        }
    }
    *encoding = usual;
    return 0;
}

/* Reads the tokens that stand for themselves: numbers, names, characters, strings and booleans. */
#include "compiler/front/encoding.h"
#include "compiler/front/reader.h"
#include "runtime/anfrt-layout.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DECIMAL_DIGITS "0123456789"
#define HEX_DIGITS "0123456789abcdefABCDEF"

static Datum *literal(Reader *reader, Constant constant) {
    Datum *datum = arena_new(reader->front->arena, Datum);
    *datum = (Datum){DATUM_LITERAL, 0, reader->token, .literal = constant};
    return datum;
}

static Datum *immediate(Reader *reader, ConstantKind kind, int64_t integer) {
    return literal(reader, (Constant){.kind = kind, .integer = integer});
}

static Datum *real(Reader *reader, double value) {
    return literal(reader, (Constant){.kind = CONSTANT_FLOAT, .real = value});
}

static Datum *symbol(Reader *reader, const char *text, size_t length) {
    Datum *datum = arena_new(reader->front->arena, Datum);
    *datum = (Datum){DATUM_SYMBOL, 0, reader->token,
                     .symbol = symbol_intern(reader->front, text, length)};
    return datum;
}

static Datum *refuse(Reader *reader, const char *complaint, const char *text) {
    misread(reader, reader->token, "%s: %s", complaint, text);
    return immediate(reader, CONSTANT_INTEGER, 0);
}

/* The position of `at` within the current token, which starts at `text`. */
static Position position_in_token(const Reader *reader, const char *text, const char *at) {
    Reader walker = {.next = reader->token};
    reader_advance(&walker, text, (size_t)(at - text));
    return walker.next;
}

static const char *after_sign(const char *text) {
    return text + (*text == '+' || *text == '-');
}

static bool is_all(const char *text, const char *digits) {
    return *text && !text[strspn(text, digits)];
}

static bool is_decimal(const char *text) {
    size_t whole = strspn(text, DECIMAL_DIGITS);
    text += whole;
    size_t fraction = *text == '.' ? strspn(++text, DECIMAL_DIGITS) : 0;
    text += fraction;
    return whole + fraction > 0 && (!*text || (tolower((unsigned char)*text) == 'e' &&
                                               is_all(after_sign(text + 1), DECIMAL_DIGITS)));
}

/* NULL if the text is no number. */
static Datum *read_number(Reader *reader, const char *text, int radix) {
    const char *digits =
        radix == 16 ? HEX_DIGITS : (const char *[]){"01", "01234567", DECIMAL_DIGITS}[radix / 5];
    const char *magnitude = after_sign(text);
    if (is_all(magnitude, digits)) {
        errno = 0;
        long long value = strtoll(text, NULL, radix);
        if (errno || value > ANF_LARGEST_INTEGER || value < ANF_SMALLEST_INTEGER) {
            return refuse(reader, "this integer does not fit in 63 bits", text);
        }
        return immediate(reader, CONSTANT_INTEGER, value);
    }
    size_t numerator = strspn(magnitude, digits);
    if (numerator && magnitude[numerator] == '/' && is_all(magnitude + numerator + 1, digits)) {
        return refuse(reader, "there are no rationals; write a float, or use quotient", text);
    }
    if (magnitude != text && !strcasecmp(magnitude, "inf.0")) {
        return real(reader, *text == '-' ? -INFINITY : INFINITY);
    }
    if (magnitude != text && !strcasecmp(magnitude, "nan.0")) {
        return real(reader, NAN);
    }
    return radix == 10 && is_decimal(magnitude) ? real(reader, strtod(text, NULL)) : NULL;
}

Datum *read_word(Reader *reader, const char *text, size_t length) {
    Datum *number = strchr(DECIMAL_DIGITS "+-.", *text) ? read_number(reader, text, 10) : NULL;
    if (number) {
        return number;
    }
    for (const char *at = text; at < text + length;) {
        uint32_t code = 0;
        size_t size = utf8_decode(at, text + length, &code);
        const char *complaint = misleading_character(code);
        if (complaint) {
            misread(reader, position_in_token(reader, text, at), "U+%04X is %s", code, complaint);
            break;
        }
        at += size;
    }
    return symbol(reader, text, length);
}

static Datum *with_exactness(Reader *reader, Datum *number, int exactness, const char *text) {
    Constant value = number->literal;
    if (exactness == 'i' && value.kind == CONSTANT_INTEGER) {
        return real(reader, (double)value.integer);
    }
    if (exactness != 'e' || value.kind != CONSTANT_FLOAT) {
        return number;
    }
    /* Past 2^53 the float is no longer the number that was written. */
    if (!(fabs(value.real) <= 0x1p53) || (double)(int64_t)value.real != value.real) {
        return refuse(reader, "this number has no exact form", text);
    }
    return immediate(reader, CONSTANT_INTEGER, (int64_t)value.real);
}

static Datum *read_prefixed_number(Reader *reader, const char *text) {
    static const char letters[] = "bodx";
    static const int radixes[] = {2, 8, 10, 16};
    int radix = 0;
    int exactness = 0;
    const char *at = text;
    for (; at[0] == '#' && at[1]; at += 2) {
        int letter = tolower((unsigned char)at[1]);
        if (!exactness && (letter == 'e' || letter == 'i')) {
            exactness = letter;
        } else if (!radix && strchr(letters, letter)) {
            radix = radixes[strchr(letters, letter) - letters];
        } else {
            return NULL;
        }
    }
    Datum *number = read_number(reader, at, radix ? radix : 10);
    return number ? with_exactness(reader, number, exactness, text) : NULL;
}

Datum *read_hash_word(Reader *reader, const char *text, size_t length) {
    if (!strcasecmp(text, "#t") || !strcasecmp(text, "#true")) {
        return immediate(reader, CONSTANT_BOOLEAN, true);
    }
    if (!strcasecmp(text, "#f") || !strcasecmp(text, "#false")) {
        return immediate(reader, CONSTANT_BOOLEAN, false);
    }
    if (!strcmp(text, "#!eof")) {
        return immediate(reader, CONSTANT_EOF, 0);
    }
    if (!strcmp(text, "#!unspecified")) {
        return immediate(reader, CONSTANT_UNSPECIFIED, 0);
    }
    if (!strcmp(text, "#u8") || !strcmp(text, "#vu8")) {
        return refuse(reader, "bytevectors are not part of the language", text);
    }
    if (length > 1 && isdigit((unsigned char)text[1])) {
        return refuse(reader, "datum labels are not part of the language", text);
    }
    Datum *number = read_prefixed_number(reader, text);
    return number ? number : refuse(reader, "unknown syntax", text);
}

/* Reads hexadecimal digits as a code point. Gives where they end, or NULL if they name none. */
static const char *read_code_point(const char *digits, uint32_t *code) {
    size_t count = strspn(digits, HEX_DIGITS);
    char *end = NULL;
    unsigned long long value = strtoull(digits, &end, 16);
    *code = (uint32_t)value;
    return count && end == digits + count && is_scalar_value(value) ? end : NULL;
}

Datum *read_character(Reader *reader, const char *text, size_t length) {
    static const struct {
        const char *name;
        uint32_t code;
    } names[] = {
        {"alarm", 7},    {"backspace", 8}, {"delete", 127}, {"escape", 27}, {"altmode", 27},
        {"newline", 10}, {"linefeed", 10}, {"null", 0},     {"nul", 0},     {"return", 13},
        {"space", ' '},  {"tab", 9},       {"rubout", 127}, {"page", 12},
    };
    const char *name = text + 2;
    const char *end = text + length;
    uint32_t code = 0;
    if (name + utf8_decode(name, end, &code) == end ||
        (*name == 'x' && read_code_point(name + 1, &code) == end)) {
        return immediate(reader, CONSTANT_CHAR, code);
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!strcmp(name, names[i].name)) {
            return immediate(reader, CONSTANT_CHAR, names[i].code);
        }
    }
    return refuse(reader, "unknown character", text);
}

static const char *after_line_end(const char *at) {
    at += *at == '\r';
    return at + (*at == '\n');
}

/* Appends what the escape after a backslash means. Gives where it ends, or NULL if it is wrong. */
static const char *read_escape(Arena *arena, Text *out, const char *at) {
    static const char letters[] = "abtnr\"\\|'";
    static const char meanings[] = "\a\b\t\n\r\"\\|'";
    const char *letter = strchr(letters, *at);
    if (letter) {
        text_append(arena, out, &meanings[letter - letters], 1);
        return at + 1;
    }
    if (*at == 'x' || *at == 'X') {
        uint32_t code = 0;
        const char *end = read_code_point(at + 1, &code);
        if (!end || *end != ';') {
            return NULL;
        }
        utf8_append(arena, out, code);
        return end + 1;
    }
    at += strspn(at, " \t");
    const char *next_line = after_line_end(at);
    return next_line == at ? NULL : next_line + strspn(next_line, " \t");
}

Datum *read_quoted(Reader *reader, const char *text, size_t length) {
    Arena *arena = reader->front->arena;
    Text out = {0};
    text_append(arena, &out, "", 0);
    for (const char *at = text + 1; at < text + length - 1;) {
        if (*at == '\r') {
            text_append(arena, &out, "\n", 1);
            at = after_line_end(at);
        } else if (*at != '\\') {
            text_append(arena, &out, at++, 1);
        } else {
            const char *next = read_escape(arena, &out, at + 1);
            if (!next) {
                misread(reader, position_in_token(reader, text, at),
                        "unknown escape; the escapes are \\n \\t \\r \\a \\b \\\" \\\\ \\| "
                        "and \\xHEX;");
                break;
            }
            at = next;
        }
    }
    return *text == '|'
               ? symbol(reader, out.items, out.count)
               : literal(reader, (Constant){CONSTANT_STRING, out.count, .text = out.items});
}

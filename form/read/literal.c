/* Reads the tokens that stand for themselves: numbers, names, characters, strings and booleans. */
#include "form/numbers.h"
#include "form/read/reader.h"
#include "runtime/library/numerals.h"
#include "runtime/library/unicode.h"
#include "support/encoding.h"

#include <ctype.h>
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

/* Format 2 of the ANF form always may, since that is how a word is written. */
static bool may_have_large_integers(const Reader *reader) {
    bool has_form = reader->openings.count && reader->openings.items[0].first_item > 0;
    const Datum *first = has_form ? reader->items.items[0] : NULL;
    return reader->front->program->is_unbounded ||
           (first && datum_is_headed(first, "anf-format", 1) &&
            datum_is_literal(first->items[1], CONSTANT_INTEGER) &&
            first->items[1]->literal.integer >= 2);
}

/* NULL if the text is no number. */
static Datum *read_number(Reader *reader, const char *text, size_t length) {
    AnfNumeral numeral = anf_parse_number(text, length, 10);
    if (numeral.is_complex && *text != '#') { /* such as 1-i, which serves as a name */
        diagnose(reader->front->diagnostics, SEVERITY_WARNING, reader->token,
                 "%s, so this is a symbol; to say so, write |%s|", numeral.problem, text);
        return NULL;
    }
    if (numeral.large.text && may_have_large_integers(reader)) {
        return literal(reader, large_constant(reader->front->arena, &numeral.large));
    }
    if (numeral.problem) {
        misread(reader, reader->token, "cannot read %s: %s%s", text, numeral.problem,
                numeral.large.text ? " without --integers=unbounded" : "");
        return immediate(reader, CONSTANT_INTEGER, 0);
    }
    if (numeral.kind == ANF_NO_NUMBER) {
        return NULL;
    }
    return numeral.kind == ANF_EXACT_NUMBER ? immediate(reader, CONSTANT_INTEGER, numeral.integer)
                                            : real(reader, numeral.real);
}

static Datum *folded_symbol(Reader *reader, const char *text, size_t length) {
    Text folded = {0};
    for (const char *at = text; at < text + length;) {
        uint32_t codes[ANF_LONGEST_EXPANSION];
        at += utf8_decode(at, text + length, codes);
        size_t count = anf_convert_case(&anf_folded_case, codes[0], codes);
        for (size_t i = 0; i < count; i++) {
            utf8_append(reader->front->arena, &folded, codes[i]);
        }
    }
    return symbol(reader, folded.items, folded.count);
}

Datum *read_word(Reader *reader, const char *text, size_t length) {
    Datum *number = strchr(DECIMAL_DIGITS "+-.", *text) ? read_number(reader, text, length) : NULL;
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
    return (reader->folds_case ? folded_symbol : symbol)(reader, text, length);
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
    if (!strcmp(text, "#:when") || !strcmp(text, "#:strict")) {
        return symbol(reader, text, length);
    }
    if (text[1] == ':') {
        return refuse(reader, "there are no keywords but #:when and #:strict", text);
    }
    if (!strcasecmp(text, "#u8") || !strcasecmp(text, "#vu8")) {
        return refuse(reader, "bytevectors are not part of the language", text);
    }
    if (length > 1 && isdigit((unsigned char)text[1])) {
        return refuse(reader, "datum labels are not part of the language", text);
    }
    Datum *number = read_number(reader, text, length);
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
        {"space", ' '},  {"tab", 9},       {"rubout", 127}, {"page", 12},   {"esc", 27},
    };
    const char *name = text + 2;
    const char *end = text + length;
    uint32_t code = 0;
    if (name + utf8_decode(name, end, &code) == end ||
        ((*name == 'x' || *name == 'X') && read_code_point(name + 1, &code) == end)) {
        return immediate(reader, CONSTANT_CHAR, code);
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!(reader->folds_case ? strcasecmp : strcmp)(name, names[i].name)) {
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

#include "runtime/io/tokens.h"

#include "runtime/core/machine.h"
#include "runtime/library/notation.h"
#include "runtime/library/numerals.h"
#include "runtime/library/text.h"
#include "runtime/library/unicode.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

static const AnfToken failed = {.kind = ANF_TOKEN_FAILED};

static AnfToken token(AnfTokenKind kind, AnfValue value) {
    return (AnfToken){.kind = kind, .value = value};
}

static AnfToken atom(AnfValue value) {
    return token(ANF_TOKEN_ATOM, value);
}

ANF_PRINTF_LIKE(2, 3) static AnfToken fail(AnfScanner *scanner, const char *format, ...) {
    char problem[160];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    anf_reader_fail(scanner->reader, scanner->lines_before, problem);
    return failed;
}

static int32_t take(AnfScanner *scanner) {
    int32_t code = anf_reader_peek(scanner->reader);
    if (code >= 0) {
        anf_reader_advance(scanner->reader);
    }
    return code;
}

static bool accept(AnfScanner *scanner, int32_t code) {
    return anf_reader_peek(scanner->reader) == code && take(scanner) == code;
}

/* Like take, inside something that must be closed. Any negative result has noted a failure. */
static int32_t take_inside(AnfScanner *scanner, const char *what) {
    int32_t code = take(scanner);
    if (code == ANF_READ_ENDED) {
        fail(scanner, "this %s is never closed", what);
    }
    return code;
}

static bool is_space(int32_t code) {
    return code == ' ' || (code >= '\t' && code <= '\r') || code == ANF_BYTE_ORDER_MARK;
}

static bool is_delimiter(int32_t code) {
    return code < 0 || is_space(code) ||
           (code > 0 && code < ANF_ASCII_END && strchr("()[]\";|", code));
}

/* Adds to the text, up to a delimiter. False after noting a failure. */
static bool take_word(AnfScanner *scanner) {
    int32_t code;
    while (!is_delimiter(code = anf_reader_peek(scanner->reader))) {
        const char *stray =
            anf_is_control((uint32_t)code) ? "a control character" : anf_lookalike((uint32_t)code);
        if (stray) {
            fail(scanner, "%s (U+%04X) outside a string", stray, (unsigned)code);
            return false;
        }
        uint32_t codes[ANF_LONGEST_EXPANSION] = {(uint32_t)code};
        size_t count = scanner->folds_case ? anf_convert_case(&anf_folded_case, *codes, codes) : 1;
        for (size_t i = 0; i < count; i++) {
            anf_buffer_add_utf8(&scanner->text, codes[i]);
        }
        anf_reader_advance(scanner->reader);
    }
    return code != ANF_READ_FAILED;
}

/* Gives -1 unless all of the text is a code point in hexadecimal. */
static int32_t parse_code(const char *text) {
    uint64_t code = 0;
    const char *at = text;
    for (; anf_digit_of((unsigned char)*at) < 16 && code <= INT32_MAX; at++) {
        code = code * 16 + anf_digit_of((unsigned char)*at);
    }
    return at != text && !*at && anf_is_code_point(code) ? (int32_t)code : -1;
}

static bool take_hex_escape(AnfScanner *scanner) {
    char digits[16] = {0};
    int32_t code = take(scanner);
    for (size_t i = 0; i < sizeof digits - 1 && anf_digit_of((uint32_t)code) < 16; i++) {
        digits[i] = (char)code;
        code = take(scanner);
    }
    if (code != ';' || parse_code(digits) < 0) {
        fail(scanner, "\\x needs a code point in hexadecimal, and a semicolon");
        return false;
    }
    anf_buffer_add_utf8(&scanner->text, (uint32_t)parse_code(digits));
    return true;
}

/* A backslash at the end of a line drops the line end and the blanks around it. */
static bool skip_continuation(AnfScanner *scanner, int32_t code) {
    while (code == ' ' || code == '\t') {
        code = take(scanner);
    }
    if (code != '\n') {
        fail(scanner, "unknown escape after a backslash");
        return false;
    }
    while (accept(scanner, ' ') || accept(scanner, '\t')) {
    }
    return true;
}

static bool take_escape(AnfScanner *scanner, int32_t code) {
    static const char letters[] = ANF_ESCAPE_LETTERS "\\\"|'";
    static const char meanings[] = ANF_ESCAPED_CONTROLS "\\\"|'";
    const char *letter = code < ANF_ASCII_END ? memchr(letters, code, sizeof letters - 1) : NULL;
    if (letter) {
        anf_buffer_add(&scanner->text, meanings + (letter - letters), 1);
        return true;
    }
    return code == 'x' || code == 'X' ? take_hex_escape(scanner) : skip_continuation(scanner, code);
}

/* A string, or a symbol between bars. */
static AnfToken scan_quoted(AnfScanner *scanner, int32_t quote) {
    const char *what = quote == '"' ? "string" : "symbol";
    for (int32_t code; (code = take_inside(scanner, what)) != quote;) {
        bool is_escaped = code == '\\';
        code = is_escaped ? take_inside(scanner, what) : code;
        if (code < 0 || (is_escaped && !take_escape(scanner, code))) {
            return failed;
        }
        if (!is_escaped) {
            anf_buffer_add_utf8(&scanner->text, (uint32_t)code);
        }
    }
    const char *text = anf_buffer_text(&scanner->text);
    return atom((quote == '"' ? anf_image_string : anf_image_symbol)(&scanner->image, text,
                                                                     scanner->text.length));
}

static AnfToken scan_char(AnfScanner *scanner) {
    int32_t first = take(scanner);
    if (first < 0) {
        return first == ANF_READ_ENDED ? fail(scanner, "#\\ needs a character") : failed;
    }
    anf_buffer_add_utf8(&scanner->text, (uint32_t)first);
    size_t width = scanner->text.length;
    if (!is_delimiter(first) && !take_word(scanner)) {
        return failed;
    }
    if (scanner->text.length == width) {
        return atom(ANF_CHAR(first));
    }
    const char *name = anf_buffer_text(&scanner->text);
    for (const AnfCharName *named = anf_char_names; named->name; named++) {
        if ((scanner->folds_case ? strcasecmp : strcmp)(named->name, name) == 0) {
            return atom(ANF_CHAR(named->code));
        }
    }
    int32_t code = first == 'x' || first == 'X' ? parse_code(name + 1) : -1;
    return code < 0 ? fail(scanner, "unknown character #\\%.40s", name) : atom(ANF_CHAR(code));
}

static AnfToken classify_name(AnfScanner *scanner, const char *text) {
    if (text[0] != '#') {
        return strcmp(text, ".") == 0
                   ? token(ANF_TOKEN_DOT, ANF_NIL)
                   : atom(anf_image_symbol(&scanner->image, text, scanner->text.length));
    }
    if (strcasecmp(text, "#t") == 0 || strcasecmp(text, "#true") == 0) {
        return atom(ANF_TRUE);
    }
    if (strcasecmp(text, "#f") == 0 || strcasecmp(text, "#false") == 0) {
        return atom(ANF_FALSE);
    }
    if (strcasecmp(text, "#!fold-case") == 0 || strcasecmp(text, "#!no-fold-case") == 0) {
        scanner->folds_case = strcasecmp(text, "#!fold-case") == 0;
        return token(ANF_TOKEN_DIRECTIVE, ANF_NIL);
    }
    return fail(scanner, "unknown syntax %.40s", text);
}

static AnfToken scan_word(AnfScanner *scanner) {
    if (!take_word(scanner)) {
        return failed;
    }
    const char *text = anf_buffer_text(&scanner->text);
    AnfNumeral numeral = anf_parse_number(text, scanner->text.length, 10);
    switch (numeral.kind) {
    case ANF_EXACT_NUMBER:
        return atom(ANF_INTEGER(numeral.integer));
    case ANF_INEXACT_NUMBER:
        return atom(anf_image_float(&scanner->image, numeral.real));
    case ANF_UNSUPPORTED_NUMBER:
        if (numeral.large.text && anf_program->unbounded) {
            return atom(anf_image_integer(&scanner->image, anf_integer_of_digits(&numeral.large)));
        }
        /* +i and -i are likelier to be meant as symbols. */
        return numeral.is_complex && scanner->text.length == strlen("-i")
                   ? classify_name(scanner, text)
                   : fail(scanner, "cannot read %.40s: %s", text, numeral.problem);
    default:
        return classify_name(scanner, text);
    }
}

static AnfToken scan_after_hash(AnfScanner *scanner) {
    if (accept(scanner, '(')) {
        return token(ANF_TOKEN_OPEN_VECTOR, ANF_CHAR(')'));
    }
    if (accept(scanner, ';')) {
        return token(ANF_TOKEN_DATUM_COMMENT, ANF_NIL);
    }
    if (accept(scanner, '\\')) {
        return scan_char(scanner);
    }
    anf_buffer_add(&scanner->text, "#", 1);
    return scan_word(scanner);
}

static AnfToken abbreviation(AnfScanner *scanner, const char *name) {
    return token(ANF_TOKEN_QUOTE, anf_image_symbol(&scanner->image, name, strlen(name)));
}

/* The character has been taken. */
static AnfToken scan_punctuation(AnfScanner *scanner, int32_t code) {
    switch (code) {
    case '(':
    case '[':
        return token(ANF_TOKEN_OPEN, ANF_CHAR(code == '(' ? ')' : ']'));
    case '"':
    case '|':
        return scan_quoted(scanner, code);
    case '\'':
        return abbreviation(scanner, "quote");
    case '`':
        return abbreviation(scanner, "quasiquote");
    case ',':
        return abbreviation(scanner, accept(scanner, '@') ? "unquote-splicing" : "unquote");
    case '#':
        return scan_after_hash(scanner);
    default:
        return token(ANF_TOKEN_CLOSE, ANF_CHAR(code));
    }
}

static bool skip_block_comment(AnfScanner *scanner) {
    for (size_t depth = 1; depth > 0;) {
        int32_t code = take_inside(scanner, "comment");
        if (code < 0) {
            return false;
        }
        depth += code == '#' && accept(scanner, '|');
        depth -= code == '|' && accept(scanner, '#');
    }
    return true;
}

static AnfToken scan(AnfScanner *scanner) {
    for (;;) {
        int32_t code = anf_reader_peek(scanner->reader);
        scanner->lines_before = scanner->reader->place.lines;
        if (code < 0) {
            return code == ANF_READ_ENDED ? token(ANF_TOKEN_END, ANF_EOF) : failed;
        }
        if (!is_delimiter(code) && code != '#' && code != '\'' && code != '`' && code != ',') {
            return scan_word(scanner);
        }
        anf_reader_advance(scanner->reader);
        if (code == ';') {
            while (code >= 0 && code != '\n') {
                code = take(scanner);
            }
        } else if (code == '#' && accept(scanner, '|')) {
            if (!skip_block_comment(scanner)) {
                return failed;
            }
        } else if (!is_space(code)) {
            return scan_punctuation(scanner, code);
        }
    }
}

AnfToken anf_next_token(AnfScanner *scanner) {
    AnfToken next;
    do {
        anf_buffer_clear(&scanner->text);
        next = scan(scanner);
    } while (next.kind == ANF_TOKEN_DIRECTIVE);
    next.lines_before = scanner->lines_before;
    return next;
}

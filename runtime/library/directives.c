/* A directive is ~[width][,decimals][,'fill][@]letter. */
#include "runtime/library/directives.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const AnfTemplate *template;
    size_t at;
} Cursor;

/* 0 past the end. */
static inline uint32_t peek(const Cursor *cursor, size_t ahead) {
    const unsigned char *bytes = cursor->template->codes;
    size_t at = cursor->at + ahead;
    uint32_t code = 0;
    if (at < cursor->template->length && cursor->template->is_wide) {
        memcpy(&code, bytes + at * sizeof code, sizeof code);
    } else if (at < cursor->template->length) {
        code = bytes[at];
    }
    return code;
}

static bool accept(Cursor *cursor, uint32_t code) {
    bool is_next = peek(cursor, 0) == code;
    cursor->at += is_next;
    return is_next;
}

static bool is_digit(uint32_t code) {
    return code >= '0' && code <= '9';
}

/* It stops growing once it is past every limit. */
static int read_number(Cursor *cursor) {
    int number = 0;
    for (; is_digit(peek(cursor, 0)); cursor->at++) {
        if (number <= ANF_WIDEST_FIELD) {
            number = 10 * number + (int)(peek(cursor, 0) - '0');
        }
    }
    return number;
}

static void read_options(Cursor *cursor, AnfDirective *directive) {
    directive->width = read_number(cursor);
    if (peek(cursor, 0) == ',' && is_digit(peek(cursor, 1))) {
        cursor->at++;
        directive->decimals = read_number(cursor);
    }
    if (peek(cursor, 0) == ',' && peek(cursor, 1) == '\'' && peek(cursor, 2)) {
        directive->fill = peek(cursor, 2);
        cursor->at += 3;
    }
    directive->pads_left = accept(cursor, '@');
}

/* As in Racket: all of it, up to the second line end. Says whether there was any. */
static bool skip_white_space(Cursor *cursor) {
    size_t start = cursor->at;
    while (accept(cursor, ' ') || accept(cursor, '\t')) {
    }
    accept(cursor, '\r');
    accept(cursor, '\n');
    while (accept(cursor, ' ') || accept(cursor, '\t')) {
    }
    return cursor->at > start;
}

typedef struct {
    char letter;
    AnfPrinted printed;
    unsigned radix;
} Letter;

/* The commonest are first. */
static const Letter letters[] = {
    {'a', ANF_PRINTS_DISPLAYED, 0}, {'n', ANF_PRINTS_NEWLINE, 0}, {'s', ANF_PRINTS_WRITTEN, 0},
    {'%', ANF_PRINTS_NEWLINE, 0},   {'d', ANF_PRINTS_NUMBER, 0},  {'f', ANF_PRINTS_NUMBER, 0},
    {'c', ANF_PRINTS_CHAR, 0},      {'~', ANF_PRINTS_TILDE, 0},   {'x', ANF_PRINTS_DIGITS, 16},
    {'b', ANF_PRINTS_DIGITS, 2},    {'o', ANF_PRINTS_DIGITS, 8},  {'v', ANF_PRINTS_WRITTEN, 0},
    {'e', ANF_PRINTS_WRITTEN, 0},
};

/* NULL if what comes next is no directive's letter. */
static inline const Letter *read_letter(Cursor *cursor, AnfDirective *directive) {
    uint32_t code = peek(cursor, 0);
    code += code >= 'A' && code <= 'Z' ? 'a' - 'A' : 0;
    for (const Letter *known = letters; known < letters + sizeof letters / sizeof *known; known++) {
        if ((uint32_t)known->letter == code) {
            directive->printed = known->printed;
            directive->radix = known->radix;
            cursor->at++;
            return known;
        }
    }
    return NULL;
}

static const char *read_with_options(Cursor *cursor, AnfDirective *directive) {
    read_options(cursor, directive);
    const Letter *known = read_letter(cursor, directive);
    if (!known) {
        return "is none of ~a ~s ~c ~d ~f ~b ~o ~x ~n; write ~~ for a tilde";
    }
    if (!anf_takes_argument(directive)) {
        return "takes no width or other option";
    }
    if (directive->decimals >= 0 && known->letter != 'f') {
        return "has decimals, which only ~f takes";
    }
    if (directive->decimals > ANF_MOST_DECIMALS) {
        return "has more than 100 decimals";
    }
    directive->pads_left |= known->printed == ANF_PRINTS_NUMBER || known->radix;
    return directive->width > ANF_WIDEST_FIELD ? "is wider than 1000" : NULL;
}

const char *anf_read_directive(const AnfTemplate *template, size_t *at, AnfDirective *directive) {
    Cursor cursor = {template, *at + 1};
    *directive = (AnfDirective){ANF_PRINTS_NOTHING, .decimals = -1, .fill = ' '};
    bool is_plain = read_letter(&cursor, directive) || skip_white_space(&cursor);
    const char *fault = is_plain ? NULL : read_with_options(&cursor, directive);
    *at = cursor.at;
    return fault;
}

bool anf_check_template(const AnfTemplate *template, size_t given,
                        char complaint[static ANF_LONGEST_COMPLAINT]) {
    size_t wanted = 0;
    for (Cursor cursor = {template, 0}; cursor.at < template->length;) {
        size_t start = cursor.at;
        if (peek(&cursor, 0) != '~') {
            cursor.at++;
            continue;
        }
        AnfDirective directive;
        const char *fault = anf_read_directive(template, &cursor.at, &directive);
        if (fault) {
            (void)snprintf(complaint, ANF_LONGEST_COMPLAINT,
                           "the directive at index %zu of the template %s", start, fault);
            return false;
        }
        wanted += anf_takes_argument(&directive);
    }
    if (given != wanted) {
        (void)snprintf(complaint, ANF_LONGEST_COMPLAINT,
                       "the template takes %zu argument%s, but is given %zu", wanted,
                       wanted == 1 ? "" : "s", given);
    }
    return given == wanted;
}

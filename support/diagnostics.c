/* Collects diagnostics, and prints each with its source line and a caret. */
#include "support/diagnostics.h"

#include "support/encoding.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 400, WINDOW_WIDTH = 160, WINDOW_MARGIN = 60 };

static bool precedes(Position a, Position b) {
    int order = strcmp(a.source->name, b.source->name);
    if (order) {
        return order < 0;
    }
    return a.line != b.line ? a.line < b.line : a.column < b.column;
}

static bool is_repeat(const Diagnostics *diagnostics, const Diagnostic *fresh) {
    vec_each (old, &diagnostics->kept) {
        if (!precedes(old->position, fresh->position) &&
            !precedes(fresh->position, old->position) && !strcmp(old->message, fresh->message)) {
            return true;
        }
    }
    return false;
}

static void keep_in_order(Diagnostics *diagnostics, Diagnostic fresh) {
    vec_push(diagnostics->arena, &diagnostics->kept, fresh);
    Diagnostic *kept = diagnostics->kept.items;
    uint32_t at = diagnostics->kept.count - 1;
    for (; at > 0 && precedes(fresh.position, kept[at - 1].position); at--) {
        kept[at] = kept[at - 1];
    }
    kept[at] = fresh;
}

void diagnose(Diagnostics *diagnostics, Severity severity, Position position, const char *format,
              ...) {
    uint32_t *count =
        severity == SEVERITY_WARNING ? &diagnostics->warning_count : &diagnostics->error_count;
    if (severity == SEVERITY_LIMIT) {
        diagnostics->status = FRONT_PAST_LIMIT;
    } else if (severity == SEVERITY_ERROR && diagnostics->status == FRONT_OK) {
        diagnostics->status = FRONT_WRONG;
    }
    if (*count >= MOST_DIAGNOSTICS && severity != SEVERITY_LIMIT) {
        ++*count;
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    Diagnostic fresh = {severity, position, arena_vformat(diagnostics->arena, format, arguments)};
    va_end(arguments);
    if (!is_repeat(diagnostics, &fresh)) {
        ++*count;
        keep_in_order(diagnostics, fresh);
    }
}

static bool ends_line(char c) {
    return c == '\n' || c == '\r';
}

static const char *line_start(const Source *source, uint32_t line) {
    const char *end = source->text + source->length;
    const char *at = source->text + byte_order_mark_length(source->text, source->length);
    for (; line > 1 && at < end; at++) {
        line -= ends_line(*at) && !(*at == '\r' && at + 1 < end && at[1] == '\n');
    }
    return at;
}

/* Prints the character at `at`, or a stand-in if a terminal would misread it. Gives the next. */
static const char *print_character(FILE *out, const char *at, const char *end) {
    uint32_t code = 0;
    size_t length = utf8_decode(at, end, &code);
    if (length && (code == '\t' || !is_control_character(code))) {
        fwrite(at, 1, length, out);
    } else {
        fputc(code == '\f' ? ' ' : '?', out);
    }
    return at + (length ? length : 1);
}

static void print_excerpt(FILE *out, Position position, bool colour) {
    if (!position.source->text) {
        return;
    }
    const char *end = position.source->text + position.source->length;
    const char *at = line_start(position.source, position.line);
    uint32_t first =
        position.column > WINDOW_WIDTH - WINDOW_MARGIN ? position.column - WINDOW_MARGIN : 1;
    char indent[WINDOW_WIDTH + 1] = {0};
    uint32_t column = 1;
    for (uint32_t code = 0; column < first && at < end; column++) {
        size_t length = utf8_decode(at, end, &code);
        at += length ? length : 1;
    }
    fputs(first > 1 ? "..." : "", out);
    for (; at < end && !ends_line(*at) && column < first + WINDOW_WIDTH; column++) {
        if (column < position.column) {
            indent[column - first] = *at == '\t' ? '\t' : ' ';
        }
        at = print_character(out, at, end);
    }
    fprintf(out, "%s\n%s%s%s\n", at < end && !ends_line(*at) ? "..." : "", first > 1 ? "   " : "",
            indent, colour ? "\033[1;32m^\033[0m" : "^");
}

static void print_heading(FILE *out, Position position, const char *label) {
    fprintf(out, "%s:%u:%u: %s ", position.source->name, position.line, position.column, label);
}

static void print_message(FILE *out, const char *message) {
    const char *at = message;
    const char *end = at + strlen(at);
    while (at < end && at < message + LONGEST_MESSAGE) {
        at = print_character(out, at, end);
    }
    fputs(at < end ? "..." : "", out);
}

static void print_diagnostic(FILE *out, const Diagnostic *diagnostic, bool colour) {
    static const char *const labels[2][2] = {
        {"error:", "\033[1;31merror:\033[0m"},
        {"warning:", "\033[1;35mwarning:\033[0m"},
    };
    Position position = diagnostic->position;
    print_heading(out, position, labels[diagnostic->severity == SEVERITY_WARNING][colour]);
    print_message(out, diagnostic->message);
    if (position.source->macro) {
        fputs(" (in the macro '", out);
        print_message(out, position.source->macro);
        fputs("')", out);
    }
    fputc('\n', out);
    print_excerpt(out, position, colour);
    if (position.source->template.source) {
        print_heading(out, position.source->template, "note:");
        fputs("the code comes from this template\n", out);
        print_excerpt(out, position.source->template, colour);
    }
}

static void print_omitted(FILE *out, uint32_t count, const char *kind) {
    if (count > MOST_DIAGNOSTICS) {
        fprintf(out, "anfc: %u more %s not shown\n", count - MOST_DIAGNOSTICS, kind);
    }
}

void diagnostics_print(const Diagnostics *diagnostics, FILE *out) {
    const char *refusal = getenv("NO_COLOR");
    bool colour = isatty(fileno(out)) && !(refusal && *refusal);
    vec_each (diagnostic, &diagnostics->kept) {
        print_diagnostic(out, diagnostic, colour);
    }
    print_omitted(out, diagnostics->warning_count, "warnings");
    print_omitted(out, diagnostics->error_count, "errors");
}

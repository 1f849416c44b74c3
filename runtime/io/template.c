/* format and printf. The template and the number of arguments are checked before anything is
   printed. Each argument is then forced as it is printed, and let go. */
#include "runtime/io/ports.h"
#include "runtime/io/printer.h"
#include "runtime/library/directives.h"
#include "runtime/library/integers.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    AnfPrinter printer;
    AnfValue template, arguments; /* stale after a force, unless they were saved */
    uint32_t site;
} Formatter;

static void save(Formatter *formatter) {
    anf_walk_push(&formatter->printer.walk, formatter->template, formatter->arguments);
}

static void restore(Formatter *formatter) {
    AnfStep saved = anf_walk_pop(&formatter->printer.walk);
    formatter->template = saved.first;
    formatter->arguments = saved.second;
}

static AnfValue force(Formatter *formatter, AnfValue value) {
    if (anf_needs_forcing(value)) {
        save(formatter);
        value = anf_printer_force(&formatter->printer, value);
        restore(formatter);
    }
    return value;
}

/* Raises the failure that has been noted. */
static _Noreturn void fail(const Formatter *formatter) {
    if (formatter->printer.gathering) {
        free(formatter->printer.gathering->overflow.bytes);
    }
    anf_raise_failure(formatter->printer.walk.sp, formatter->printer.walk.hp, formatter->site);
}

static void expect(const Formatter *formatter, bool holds, const char *what, AnfValue value) {
    if (!holds) {
        anf_expected(what, value);
        fail(formatter);
    }
}

static AnfValue next_argument(Formatter *formatter) {
    AnfValue list = force(formatter, formatter->arguments);
    expect(formatter, anf_is_pair(list), "a list of arguments", list);
    formatter->arguments = anf_field_at(anf_fields_of(list), ANF_FIELD_CDR);
    return anf_field_at(anf_fields_of(list), ANF_FIELD_CAR);
}

/* It is stale after a force. */
static AnfTemplate text_of(AnfValue string) {
    return (AnfTemplate){anf_string_bytes(string), anf_length(string), anf_string_is_wide(string)};
}

static void check_template(Formatter *formatter) {
    expect(formatter, anf_is_string(formatter->template), "a template string", formatter->template);
    size_t given = 0;
    for (AnfValue list = force(formatter, formatter->arguments); anf_is_pair(list); given++) {
        list = force(formatter, anf_field_at(anf_fields_of(list), ANF_FIELD_CDR));
    }
    AnfTemplate text = text_of(formatter->template);
    char complaint[ANF_LONGEST_COMPLAINT];
    if (!anf_check_template(&text, given, complaint)) {
        anf_fail("%s", complaint);
        fail(formatter);
    }
}

static void put_fixed(AnfSink *sink, AnfValue number, int decimals) {
    char text[DBL_MAX_10_EXP + ANF_MOST_DECIMALS + sizeof "-0."];
    if (ANF_IS_ANY_INTEGER(number)) { /* not through a float, which has fewer digits */
        anf_put_atom(sink, number, ANF_DISPLAYED);
        (void)snprintf(text, sizeof text, "%.*f", decimals, 0.0);
        anf_put_text(sink, text + 1);
    } else if (isfinite(anf_float_of(number))) {
        (void)snprintf(text, sizeof text, "%.*f", decimals, anf_float_of(number));
        anf_put_text(sink, text);
    } else {
        anf_put_atom(sink, number, ANF_DISPLAYED);
    }
}

/* For the directives that take one type of atom. */
static void put_typed(const Formatter *formatter, const AnfDirective *directive, AnfValue value) {
    AnfSink *sink = formatter->printer.sink;
    if (directive->printed == ANF_PRINTS_DIGITS) {
        expect(formatter, ANF_IS_ANY_INTEGER(value), "an exact integer", value);
        char text[ANF_NUMERAL_SIZE];
        size_t length;
        const char *digits = text;
        if (anf_is_integer(value)) {
            length = anf_format_integer(anf_integer_of(value), directive->radix, text);
        } else {
            digits = anf_integer_text(value, directive->radix, &length);
        }
        anf_put(sink, digits, length);
        return;
    }
    if (directive->printed == ANF_PRINTS_CHAR) {
        expect(formatter, anf_is_char(value), "a character", value);
    } else {
        expect(formatter, ANF_IS_NUMBER(value), "a number", value);
    }
    if (directive->decimals >= 0) {
        put_fixed(sink, value, directive->decimals);
    } else {
        anf_put_atom(sink, value, ANF_DISPLAYED);
    }
}

static void put_argument(Formatter *formatter, const AnfDirective *directive) {
    AnfValue value = next_argument(formatter);
    bool is_written = directive->printed == ANF_PRINTS_WRITTEN;
    if (!is_written && directive->printed != ANF_PRINTS_DISPLAYED) {
        put_typed(formatter, directive, force(formatter, value));
        return;
    }
    formatter->printer.style = is_written ? ANF_WRITTEN : ANF_DISPLAYED;
    if (anf_is_leaf(value)) {
        anf_put_atom(formatter->printer.sink, value, formatter->printer.style);
        return;
    }
    save(formatter);
    anf_print_keeping(&formatter->printer, value, ANF_NIL);
    restore(formatter);
}

/* Holds text back only while it may still be narrower than its field, so a long value streams. */
typedef struct {
    AnfSink sink;
    AnfSink *outer;
    bool is_too_wide;
} Field;

static void pass_on(AnfSink *sink) {
    Field *field = (Field *)sink;
    anf_put(field->outer, sink->bytes, sink->filled);
    sink->filled = 0;
    field->is_too_wide = true;
}

static void pause_field(AnfSink *sink) {
    Field *field = (Field *)sink;
    if (field->is_too_wide) {
        pass_on(sink);
    }
    field->outer->pause(field->outer);
}

static void put_padded(const Field *field, const AnfDirective *directive) {
    const char *text = field->sink.bytes;
    size_t length = field->sink.filled;
    int padding = field->is_too_wide ? 0 : directive->width;
    for (size_t i = 0; i < length; i++) {
        padding -= !anf_utf8_continues(text[i]);
    }
    size_t before = directive->pads_left ? 0 : length;
    if (directive->pads_left && directive->fill == '0' && length && *text == '-') {
        before = 1;
    }
    anf_put(field->outer, text, before);
    for (; padding > 0; padding--) {
        anf_put_atom(field->outer, ANF_CHAR(directive->fill), ANF_DISPLAYED);
    }
    anf_put(field->outer, text + before, length - before);
}

/* Not in line, so that its buffer is on the stack only for a directive that has a width. */
__attribute__((noinline)) static void put_field(Formatter *formatter,
                                                const AnfDirective *directive) {
    char text[ANF_WIDEST_FIELD * ANF_LONGEST_UTF8];
    Field field = {{.bytes = text,
                    .capacity = (size_t)directive->width * ANF_LONGEST_UTF8,
                    .drain = pass_on,
                    .pause = pause_field},
                   .outer = formatter->printer.sink};
    formatter->printer.sink = &field.sink;
    put_argument(formatter, directive);
    formatter->printer.sink = field.outer;
    put_padded(&field, directive);
}

static void put_directive(Formatter *formatter, const AnfDirective *directive) {
    if (anf_takes_argument(directive)) {
        (directive->width ? put_field : put_argument)(formatter, directive);
    } else if (directive->printed != ANF_PRINTS_NOTHING) {
        anf_put_byte(formatter->printer.sink, directive->printed == ANF_PRINTS_TILDE ? '~' : '\n');
    }
}

static void fill_in(Formatter *formatter) {
    anf_hp = formatter->printer.walk.hp; /* any write may end the program */
    check_template(formatter);
    for (size_t at = 0; at < anf_length(formatter->template);) {
        uint32_t code = anf_string_at(formatter->template, at);
        if (code != '~') {
            anf_put_code(formatter->printer.sink, code);
            at++;
        } else {
            AnfTemplate text = text_of(formatter->template);
            AnfDirective directive;
            anf_read_directive(&text, &at, &directive);
            put_directive(formatter, &directive);
        }
    }
}

ANF_FORCING_2(format, template, arguments) {
    AnfGathering gathering;
    anf_gathering_start(&gathering);
    Formatter formatter = {{{sp, sp, hp}, &gathering.sink, .gathering = &gathering},
                           template,
                           arguments,
                           (uint32_t)site};
    fill_in(&formatter);
    AnfValue string = anf_gathering_finish(&gathering, &formatter.printer.walk);
    return (AnfResult){string, formatter.printer.walk.hp};
}

ANF_FORCING_3(print_formatted, port, template, arguments) {
    ANF_WAIT_UNTIL_NEEDED(port, template, arguments);
    AnfSink *sink = anf_sink_of(port);
    Formatter formatter = {{{sp, sp, hp}, .sink = sink}, template, arguments, (uint32_t)site};
    if (!sink) {
        fail(&formatter);
    }
    fill_in(&formatter);
    sink->pause(sink);
    return (AnfResult){ANF_UNSPECIFIED, formatter.printer.walk.hp};
}

/* Printing the values that have no fields, and describing any value for an error message. */
#include "runtime/core/machine.h"
#include "runtime/library/integers.h"
#include "runtime/library/notation.h"
#include "runtime/library/sink.h"
#include "runtime/library/text.h"

#include <stdio.h>

const AnfCharName anf_char_names[] = {
    {"null", 0},      {"alarm", 7},       {"backspace", 8}, {"tab", '\t'},    {"newline", '\n'},
    {"return", '\r'}, {"escape", 0x1B},   {"space", ' '},   {"delete", 0x7F}, {"nul", 0},
    {"esc", 0x1B},    {"linefeed", '\n'}, {"page", '\f'},   {"rubout", 0x7F}, {NULL, 0}};

static void put_integer(AnfSink *sink, int64_t number, unsigned radix) {
    char text[ANF_NUMERAL_SIZE];
    anf_put(sink, text, anf_format_integer(number, radix, text));
}

static void write_char(AnfSink *sink, uint32_t code) {
    anf_put_text(sink, "#\\");
    /* R7RS has no name for the form feed. */
    for (const AnfCharName *named = anf_char_names; named->name && code != '\f'; named++) {
        if (named->code == code) {
            anf_put_text(sink, named->name);
            return;
        }
    }
    if (anf_is_control(code) || code == 0xA0) {
        anf_put_byte(sink, 'x');
        put_integer(sink, code, 16);
    } else {
        anf_put_code(sink, code);
    }
}

/* One character between a pair of `quote`. */
static void put_escaped(AnfSink *sink, uint32_t code, char quote) {
    static const char controls[] = ANF_ESCAPED_CONTROLS;
    if (!anf_is_control(code)) {
        if (code == (uint32_t)quote || code == '\\') {
            anf_put_byte(sink, '\\');
        }
        anf_put_code(sink, code);
        return;
    }
    anf_put_byte(sink, '\\');
    const char *control = memchr(controls, (int)code, sizeof controls - 1);
    if (control) {
        anf_put_byte(sink, ANF_ESCAPE_LETTERS[control - controls]);
    } else {
        anf_put_byte(sink, 'x');
        put_integer(sink, code, 16);
        anf_put_byte(sink, ';');
    }
}

static void write_string(AnfSink *sink, AnfValue string) {
    anf_put_byte(sink, '"');
    for (size_t i = 0; i < anf_length(string) && !sink->is_cut; i++) {
        put_escaped(sink, anf_string_at(string, i), '"');
    }
    anf_put_byte(sink, '"');
}

static void display_string(AnfSink *sink, AnfValue string) {
    size_t length = anf_length(string);
    for (size_t at = 0; at < length && !sink->is_cut;) {
        if (!anf_string_is_wide(string)) {
            const char *bytes = anf_string_bytes(string) + at;
            size_t run = anf_ascii_prefix(bytes, length - at);
            anf_put(sink, bytes, run);
            at += run;
        }
        if (at < length) {
            anf_put_code(sink, anf_string_at(string, at++));
        }
    }
}

/* Whether the name would read back as anything but itself. */
static bool needs_bars(const char *name, size_t length) {
    if (length == 0 || name[0] == '#' || (length == 1 && name[0] == '.')) {
        return true;
    }
    for (size_t at = 0; at < length;) {
        uint32_t code = anf_utf8_next(name, length, &at);
        if (anf_is_control(code) || anf_lookalike(code) || code == ANF_BYTE_ORDER_MARK ||
            (code < ANF_ASCII_END && strchr(" ()[]{}\"';`,|\\", (int)code))) {
            return true;
        }
    }
    return anf_parse_number(name, length, 10).kind != ANF_NO_NUMBER;
}

static void put_symbol(AnfSink *sink, const char *name, size_t length, AnfStyle style) {
    if (style == ANF_DISPLAYED || !needs_bars(name, length)) {
        anf_put(sink, name, length);
        return;
    }
    anf_put_byte(sink, '|');
    for (size_t at = 0; at < length;) {
        put_escaped(sink, anf_utf8_next(name, length, &at), '|');
    }
    anf_put_byte(sink, '|');
}

static void put_object(AnfSink *sink, AnfValue object, AnfStyle style) {
    static AnfBuffer name;
    char text[ANF_NUMERAL_SIZE];
    switch (anf_object_info(object)->kind) {
    case ANF_STRING:
    case ANF_WIDE_STRING:
        (style == ANF_WRITTEN ? write_string : display_string)(sink, object);
        break;
    case ANF_FLOAT:
        anf_put(sink, text, anf_format_float(anf_float_of(object), text));
        break;
    case ANF_LONG:
    case ANF_BIG: {
        size_t length;
        const char *digits = anf_integer_text(object, 10, &length);
        anf_put(sink, digits, length);
        break;
    }
    case ANF_FRESH_SYMBOL:
        anf_string_to_utf8(anf_load(anf_object_words(object) + 1), &name);
        put_symbol(sink, name.bytes, name.length, style);
        break;
    case ANF_ARRAY:
        anf_put_text(sink, "#<array>");
        break;
    case ANF_BYTES:
        anf_put_text(sink, "#<bytes>");
        break;
    default:
        anf_put_text(sink, "#<procedure>");
    }
}

static const char *name_of_constant(AnfValue constant) {
    switch (constant) {
    case ANF_TRUE:
        return "#t";
    case ANF_FALSE:
        return "#f";
    case ANF_NIL:
        return "()";
    case ANF_EOF:
        return "#<eof>";
    case ANF_UNSPECIFIED:
        return "#<unspecified>";
    default:
        return "#<dead>";
    }
}

void anf_put_atom(AnfSink *sink, AnfValue atom, AnfStyle style) {
    if (anf_is_integer(atom)) {
        put_integer(sink, anf_integer_of(atom), 10);
    } else if (anf_is_object(atom)) {
        put_object(sink, atom, style);
    } else if (anf_is_char(atom)) {
        (style == ANF_WRITTEN ? write_char : anf_put_code)(sink, anf_payload_of(atom));
    } else if (anf_has_byte(atom, ANF_SYMBOL_BYTE)) {
        const char *name = anf_program->symbols[anf_payload_of(atom)];
        put_symbol(sink, name, strlen(name), style);
    } else {
        anf_put_text(sink, name_of_constant(atom));
    }
}

static void put_description(AnfSink *sink, AnfValue value) {
    if (anf_is_pair(value)) {
        anf_put_text(sink, "a pair");
    } else if (anf_is_thunk(value)) {
        anf_put_text(sink, "a thunk");
    } else if (anf_is_vector(value)) {
        anf_put_text(sink, "a vector");
    } else if (anf_has_kind(value, ANF_CLOSURE)) {
        anf_put_text(sink, "a procedure");
    } else if (!anf_has_kind(value, ANF_RECORD)) {
        anf_put_atom(sink, value, ANF_WRITTEN);
    } else if (anf_object_info(value) == &anf_error_object_info) {
        anf_put_text(sink, "an error object");
    } else {
        anf_put_text(sink, "a record of type ");
        anf_put_text(sink, anf_object_info(value)->name);
    }
}

void anf_describe(AnfValue value, char *text, size_t size) {
    static const char ellipsis[] = "...";
    AnfSink sink = {.bytes = text, .capacity = size > sizeof ellipsis ? size - sizeof ellipsis : 0};
    put_description(&sink, value);
    (void)snprintf(text + sink.filled, size - sink.filled, "%s", sink.is_cut ? ellipsis : "");
}

/* Writes the start of a datum, for a message about code that may have no text of its own. */
#include "form/read/datum.h"
#include "support/encoding.h"

#include <inttypes.h>

enum { LONGEST_EXCERPT = 60 };

static void write_literal(Arena *arena, Text *out, const Constant *literal) {
    switch (literal->kind) {
    case CONSTANT_BIG:
        text_format(arena, out, "%s", literal->text);
        break;
    case CONSTANT_INTEGER:
    case CONSTANT_LONG:
        text_format(arena, out, "%" PRId64, literal->integer);
        break;
    case CONSTANT_FLOAT:
        text_format(arena, out, "%g", literal->real);
        break;
    case CONSTANT_BOOLEAN:
        text_format(arena, out, literal->integer ? "#t" : "#f");
        break;
    case CONSTANT_CHAR:
        text_format(arena, out, "#\\");
        utf8_append(arena, out, (uint32_t)literal->integer);
        break;
    case CONSTANT_STRING:
        text_format(arena, out, "\"%s\"", literal->text);
        break;
    default:
        text_format(arena, out, literal->kind == CONSTANT_EOF ? "#!eof" : "#!unspecified");
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): each level adds to the text, which stops at `end` */
static void write_datum(Arena *arena, Text *out, const Datum *datum, uint32_t end) {
    if (datum->kind == DATUM_LITERAL) {
        write_literal(arena, out, &datum->literal);
        return;
    }
    if (datum->kind == DATUM_SYMBOL) {
        text_format(arena, out, "%s", datum->symbol->name);
        return;
    }
    text_format(arena, out, datum->kind == DATUM_LIST ? "(" : "#(");
    const char *space = "";
    do {
        for (uint32_t i = 0; i < datum->count; i++, space = " ") {
            text_format(arena, out, "%s", space);
            if (out->count >= end) {
                text_format(arena, out, "...)");
                return;
            }
            write_datum(arena, out, datum->items[i], end);
        }
        datum = datum->tail;
    } while (datum && datum->kind == DATUM_LIST);
    if (datum) {
        text_format(arena, out, " . ");
        write_datum(arena, out, datum, end);
    }
    text_format(arena, out, ")");
}

void datum_excerpt(Arena *arena, Text *out, const Datum *datum) {
    write_datum(arena, out, datum, out->count + LONGEST_EXCERPT);
}

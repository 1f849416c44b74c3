/* The reader turns source text into datums. The scanner and the parser say what the tokens and the
   structure are; this file tracks positions, builds the lists, and enforces the limits. */
#include "form/read/reader.h"

#include "support/encoding.h"

#include <string.h>

void reader_advance(Reader *reader, const char *text, size_t length) {
    reader->token = reader->next;
    for (const char *at = text; at < text + length; at++) {
        if (*at == '\r' || *at == '\n') {
            reader->next.line += *at == '\r' || !reader->after_return;
            reader->next.column = 1;
        } else if ((*at & 0xC0) != 0x80) {
            reader->next.column++;
        }
        reader->after_return = *at == '\r';
    }
}

/* The body of a core `let` follows it more than it nests in it, so it does not count as deeper. */
static bool awaits_let_body(const Reader *reader, const Opening *list) {
    if (reader->items.count - list->first_item != 5) {
        return false;
    }
    Datum *const *items = reader->items.items + list->first_item;
    return datum_is_named(items[0], "let") && datum_is_arrow(items[2]) &&
           datum_is_named(items[4], "in");
}

bool reader_open(Reader *reader, Position position, const char *spelling, bool is_prefix) {
    uint32_t depth = 1;
    if (reader->openings.count) {
        const Opening *outer = &vec_last(&reader->openings);
        bool is_level = outer->is_prefix ? !is_prefix : awaits_let_body(reader, outer);
        depth = outer->depth + !is_level;
    }
    if (depth > DEEPEST_NESTING) {
        diagnose(reader->front->diagnostics, SEVERITY_LIMIT, position,
                 "expressions are nested past the limit of 100,000 deep");
        return false;
    }
    vec_push(reader->front->arena, &reader->openings,
             (Opening){position, spelling, reader->items.count, depth, is_prefix});
    return true;
}

bool reader_add(Reader *reader, Datum *item) {
    vec_push(reader->front->arena, &reader->items, item);
    if (!reader->openings.count) {
        return true;
    }
    const Opening *list = &vec_last(&reader->openings);
    uint32_t count = reader->items.count - list->first_item;
    if (count <= LONGEST_LIST) {
        return true;
    }
    const Datum *head = reader->items.items[list->first_item];
    if (count == LONGEST_LIST + 1 &&
        (datum_is_named(head, "list") || datum_is_named(head, "vector"))) {
        return true;
    }
    diagnose(reader->front->diagnostics, SEVERITY_LIMIT, list->position,
             "this list is longer than the limit of 1,000,000 elements");
    return false;
}

void reader_check_bracket(Reader *reader, Position position, const char *closer) {
    const Opening *list = &vec_last(&reader->openings);
    if ((*list->spelling == '[') != (*closer == ']')) {
        misread(reader, position, "'%s' does not match the '%s' at line %u, column %u", closer,
                list->spelling, list->position.line, list->position.column);
    }
}

Datum *reader_close(Reader *reader, DatumKind kind, Datum *tail) {
    Arena *arena = reader->front->arena;
    Opening opening = vec_pop(&reader->openings);
    if (tail && tail->kind == DATUM_LIST) { /* an abbreviation, as in (a . ,b) */
        vec_push(arena, &reader->items, tail->items[0]);
        vec_push(arena, &reader->items, tail->items[1]);
        tail = NULL;
    }
    Datum *list = arena_new(arena, Datum);
    *list = (Datum){kind, reader->items.count - opening.first_item, opening.position, .tail = tail};
    list->items =
        arena_copy(arena, reader->items.items + opening.first_item, list->count * sizeof(Datum *));
    reader->items.count = opening.first_item;
    return list;
}

Datum *reader_abbreviation(Reader *reader, Datum *operand) {
    Arena *arena = reader->front->arena;
    const Opening *prefix = &vec_last(&reader->openings);
    Datum *keyword = arena_new(arena, Datum);
    *keyword = (Datum){DATUM_SYMBOL, 0, prefix->position,
                       .symbol = symbol_named(reader->front, prefix->spelling)};
    vec_push(arena, &reader->items, keyword);
    vec_push(arena, &reader->items, operand);
    return reader_close(reader, DATUM_LIST, NULL);
}

void reader_report_unclosed(Reader *reader) {
    const Opening *outermost = NULL;
    vec_each (opening, &reader->openings) {
        outermost = outermost || opening->is_prefix ? outermost : opening;
    }
    const Opening *innermost = &vec_last(&reader->openings);
    if (innermost->is_prefix) {
        misread(reader, innermost->position, "the file ends before the datum for this %s",
                innermost->spelling);
    } else if (innermost != outermost) {
        misread(reader, innermost->position, "unclosed parenthesis: this '%s' is never closed",
                innermost->spelling);
    }
    if (outermost) {
        misread(reader, outermost->position, "unclosed parenthesis: this '%s' is never closed",
                outermost->spelling);
    }
}

static bool looks_like_utf16(const char *text, size_t length) {
    return length >= 2 && (!memcmp(text, "\xFF\xFE", 2) || !memcmp(text, "\xFE\xFF", 2) ||
                           (text[0] == '\0') != (text[1] == '\0'));
}

static bool check_encoding(Reader *reader, const char *text, size_t length) {
    if (looks_like_utf16(text, length)) {
        misread(reader, reader->next, "this file is in UTF-16; save it as UTF-8");
        return false;
    }
    for (const char *at = text, *end = text + length; at < end;) {
        uint32_t code = 0;
        size_t size = utf8_decode(at, end, &code);
        if (size && code) {
            at += size;
            continue;
        }
        reader_advance(reader, text, (size_t)(at - text));
        if (size) {
            misread(reader, reader->next, "a NUL byte: this is not a text file");
        } else {
            misread(reader, reader->next,
                    "the byte 0x%02X is not UTF-8; if the file is in Latin-1 or "
                    "Windows-1252, save it as UTF-8",
                    (unsigned char)*at);
        }
        return false;
    }
    return true;
}

Datum *read_source(Front *front, const Source *source) {
    Position start = {source, 1, 1};
    Reader reader = {.front = front, .next = start, .folds_case = source->folds_case};
    if (source->length > LARGEST_SOURCE_FILE) {
        diagnose(front->diagnostics, SEVERITY_LIMIT, start,
                 "the source is larger than the limit of 64 MB");
        return NULL;
    }
    size_t mark = byte_order_mark_length(source->text, source->length);
    size_t length = source->length - mark;
    if (!check_encoding(&reader, source->text + mark, length)) {
        return NULL;
    }
    Arena scratch = {0};
    char *text = arena_alloc(&scratch, length + 2);
    memcpy(text, source->text + mark, length);
    vec_reserve(front->arena, &reader.items, 1);
    uint32_t errors_before = front->diagnostics->error_count;
    bool parsed = reader_run(&reader, text, length);
    arena_free(&scratch);
    if (!parsed || front->diagnostics->error_count != errors_before) {
        return NULL;
    }
    Datum *all = arena_new(front->arena, Datum);
    *all = (Datum){DATUM_LIST, reader.items.count, start, .items = reader.items.items};
    return all;
}

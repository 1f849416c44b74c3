/* Positions in another compiler's source. Until the program has been checked, each statement stands
   where it does in the text, which is where a fault in it must be mended. The (at ...) that it
   comes under is kept aside, by that place, and is put on at the end. */
#include "form/read/flat.h"

#include <string.h>

struct Mark {
    Position position;
    bool names_function, names_operation;
    const char *function, *operation; /* either may be NULL */
};

static const char *read_text(FlatReader *reader, const Datum *string) {
    if (!datum_is_literal(string, CONSTANT_STRING) ||
        memchr(string->literal.text, '\0', string->literal.length)) {
        flat_error(reader, string, "expected a string, with no null character");
        return "";
    }
    return arena_string(&reader->program->arena, string->literal.text, string->literal.length);
}

/* `file` is NULL for code whose place is that of its caller. */
static const Source *source_for(FlatReader *reader, const char *file, const char *macro) {
    Program *program = reader->program;
    const char *key = arena_format(reader->front->arena, "%d%d %zu %s%s", !file, !macro,
                                   file ? strlen(file) : 0, file ? file : "", macro ? macro : "");
    MapValue *known = map_insert(reader->front->arena, &reader->sources, key, strlen(key), NULL);
    if (!known->pointer) {
        Source *source = known->pointer = arena_new(&program->arena, Source);
        *source = (Source){.name = file ? file : "<library>",
                           .is_prelude = !file,
                           .is_foreign = true,
                           .macro = macro};
        if (file && !macro) {
            vec_push(&program->arena, &program->sources, source);
        }
    }
    return known->pointer;
}

static uint32_t read_ordinal(FlatReader *reader, const Datum *number) {
    if (!datum_is_literal(number, CONSTANT_INTEGER) || number->literal.integer < 1 ||
        number->literal.integer > INT32_MAX) {
        flat_error(reader, number, "expected a line or column, from 1 to %d", INT32_MAX);
        return 1;
    }
    return (uint32_t)number->literal.integer;
}

static void read_detail(FlatReader *reader, const Datum *detail, Mark *mark, const char **macro) {
    const char *text =
        datum_is_list(detail, 2) && detail->count == 2 ? read_text(reader, detail->items[1]) : NULL;
    if (datum_is_headed(detail, "in", 0) && detail->count <= 2) {
        mark->names_function = true;
        mark->function = text;
    } else if (datum_is_headed(detail, "as", 0) && detail->count <= 2) {
        mark->names_operation = true;
        mark->operation = text;
    } else if (datum_is_headed(detail, "macro", 1) && text) {
        *macro = text;
    } else {
        flat_error(reader, detail, "expected (in \"name\"), (as \"name\") or (macro \"name\")");
    }
}

void flat_read_mark(FlatReader *reader, const Datum *form) {
    if (!flat_needs_format(reader, form, 2, "a source position")) {
        return;
    }
    Mark *mark = arena_new(reader->front->arena, Mark);
    uint32_t end = 1;
    while (end < form->count && form->items[end]->kind != DATUM_LIST) {
        end++;
    }
    const Source *earlier = reader->mark ? reader->mark->position.source : NULL;
    const char *file = NULL;
    if (end == 4 || (end == 3 && earlier && !earlier->is_prelude)) {
        file = end == 4 ? read_text(reader, form->items[1]) : earlier->name;
        mark->position.line = read_ordinal(reader, form->items[end - 2]);
        mark->position.column = read_ordinal(reader, form->items[end - 1]);
    } else if (end != 1) {
        flat_error(reader, form,
                   "expected (at \"file\" line column), where only the same file as "
                   "in the function's last position may be left out");
    }
    const char *macro = NULL;
    for (uint32_t i = end; i < form->count; i++) {
        read_detail(reader, form->items[i], mark, &macro);
    }
    mark->position.source = source_for(reader, file, macro);
    reader->mark = mark;
}

static MapValue *mark_entry(FlatReader *reader, Position position) {
    uint32_t key[] = {position.line, position.column};
    return map_insert(reader->front->arena, &reader->marks, key, sizeof key, NULL);
}

void flat_note_mark(FlatReader *reader, const Datum *datum) {
    if (reader->mark) {
        mark_entry(reader, datum->position)->pointer = reader->mark;
    }
}

void flat_resume_mark(FlatReader *reader, const Datum *datum) {
    reader->mark = mark_entry(reader, datum->position)->pointer;
}

Origin flat_origin(FlatReader *reader, const Datum *datum, const char *operation) {
    flat_note_mark(reader, datum);
    return (Origin){datum->position, operation, reader->function->name};
}

static void move_origin(FlatReader *reader, Origin *origin) {
    const Mark *mark = mark_entry(reader, origin->position)->pointer;
    if (mark) {
        origin->position = mark->position;
        origin->function = mark->names_function ? mark->function : origin->function;
        origin->operation = mark->names_operation ? mark->operation : origin->operation;
    }
}

void flat_apply_marks(FlatReader *reader) {
    for (uint32_t i = 0; reader->sources.count && i < reader->program->functions.count; i++) {
        Function *function = reader->program->functions.items[i];
        const Mark *mark = mark_entry(reader, function->position)->pointer;
        function->position = mark ? mark->position : function->position;
        vec_each (block, &function->blocks) {
            vec_each (statement, &(*block)->statements) {
                move_origin(reader, &statement->origin);
            }
        }
    }
}

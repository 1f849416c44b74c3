/* The profiler's half in the emitter. It runs after every decision about the code has been made,
   and only adds lines that count: one where a cell is built, and one where a cell is read. Its
   tables give the runtime the words for a report: names, regular expressions and the source. */
#include "compiler/emit/profile.h"

#include "compiler/emit/units.h"

#include <string.h>

enum { LONGEST_PIECE = 2000, LONGEST_NAME = 100 };

struct Profile {
    Table makers, names;
    Map named;
};

static uint32_t maker_of(Emitter *emitter, Origin origin, bool is_thunk, const char *what) {
    const char *entry = arena_format(emitter->arena, "{%u, %s, %s},", site_of(emitter, origin),
                                     is_thunk ? "true" : "false", c_name(emitter->arena, what));
    return table_intern(emitter, &emitter->profile->makers, entry);
}

void profile_start(Emitter *emitter) {
    if (!emitter->options->profile) {
        return;
    }
    emitter->profile = arena_new(emitter->arena, struct Profile);
    maker_of(emitter, (Origin){.function = NULL}, false, "runtime's data");
}

/* An attempt stands outside any frame. */
static const char *stack_of(const Body *body) {
    return body->places ? "sp" : "NULL";
}

/* Haskell's constructors are no nouns, and its pairs are not those of the form. */
static const char *cell_noun(Emitter *emitter, const Shape *shape) {
    return !emitter->program->is_haskell     ? shape->name
           : shape == emitter->program->pair ? "list cell"
           : shape->name[0] == '('           ? "tuple"
                                             : arena_format(emitter->arena, "%s cell", shape->name);
}

void profile_birth(Body *body, const Statement *statement, uint32_t offset) {
    Emitter *emitter = body->emitter;
    if (emitter->profile) {
        bool is_thunk = statement->kind == STATEMENT_THUNK;
        const char *what = is_thunk ? "thunk"
                           : statement->kind == STATEMENT_CLOSURE
                               ? "closure"
                               : cell_noun(emitter, statement->shape);
        line(body, "ANF_BORN(sp, hp + %u, %u, countdowns, %u);", offset,
             cell_words(emitter, statement), maker_of(emitter, statement->origin, is_thunk, what));
    }
}

void profile_box(Body *body, Origin origin, Type type) {
    if (body->emitter->profile) {
        line(body, "%sANF_BORN(%s, hp, 2, countdowns, %u);", body->places ? "" : "if (boxed) ",
             stack_of(body),
             maker_of(body->emitter, origin, false, type & TYPE_LONG ? "integer" : "float"));
    }
}

void profile_use(Body *body, Atom atom, Origin origin) {
    if (body->emitter->profile && atom_is_variable(atom) &&
        !type_within(type_of(body, atom), TYPE_IMMEDIATE | TYPE_RAW)) {
        line(body, "ANF_USE(%s, %s, %u);", stack_of(body), operand(body, atom),
             site_of(body->emitter, origin));
    }
}

void profile_thunk_entry(Body *body) {
    if (body->emitter->profile) {
        line(body, "ANF_USE(sp, thunk, %u);",
             site_of(body->emitter, function_origin(body->function)));
    }
}

static const char *made_by(const Body *body, const Statement *statement) {
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return "rest list";
    }
    Type type = type_of(body, statement->results[0]);
    return type_within(type, TYPE_INTEGER | TYPE_FLOAT | TYPE_FALSE) ? "float"
           : type_within(type, TYPE_ANY_INTEGER)                     ? "integer"
           : type_within(type, TYPE_ANY_NUMBER | TYPE_FALSE)         ? "number"
           : type_within(type, TYPE_STRING | TYPE_FALSE)             ? "string"
           : type_within(type, TYPE_ARRAY | TYPE_BYTES)              ? "array"
           : type == TYPE_VECTOR                                     ? "vector"
                                                                     : "data";
}

void profile_call(Body *body, const Statement *statement) {
    bool allocates =
        statement->kind == STATEMENT_APPLY ||
        (statement->kind == STATEMENT_PRIMITIVE &&
         primitive_allocates(statement->primitive, body->emitter->program->is_unbounded));
    if (body->emitter->profile && allocates) {
        line(body, "ANF_CHARGE(%u);",
             maker_of(body->emitter, statement->origin, false, made_by(body, statement)));
    }
}

static bool is_widened(const Emitter *emitter, const Function *function, Atom atom) {
    return atom_is_variable(atom) && emitter->liveness->functions[function->index].widened[atom];
}

static void add_names(Emitter *emitter, const char *descriptor, const char *names,
                      uint32_t widened) {
    Arena *arena = emitter->arena;
    bool is_new = false;
    map_insert(arena, &emitter->profile->named, descriptor, strlen(descriptor), &is_new);
    if (is_new) {
        table_intern(
            emitter, &emitter->profile->names,
            arena_format(arena, "{%s, %s, %uU},", descriptor, c_name(arena, names), widened));
    }
}

void profile_names(Emitter *emitter, const char *descriptor, const Function *function,
                   const Atom *slots, uint32_t count) {
    if (!emitter->profile || !count) {
        return;
    }
    Text names = {0};
    uint32_t widened = 0;
    for (uint32_t i = 0; i < count && i < MOST_NAMED_SLOTS; i++) {
        const char *name =
            atom_is_variable(slots[i]) ? function->variables.items[slots[i]].name : NULL;
        /* The optimiser names a variable after its field, and Haskell's may have just a number. */
        name = name && emitter->program->is_haskell && strchr(name, '-') ? NULL : name;
        int length = name ? (int)strcspn(name, "\n") : 0;
        text_format(emitter->arena, &names, "%.*s\n", length < LONGEST_NAME ? length : LONGEST_NAME,
                    name ? name : "");
        widened |= (uint32_t)is_widened(emitter, function, slots[i]) << i;
    }
    add_names(emitter, descriptor, names.items, widened);
}

void profile_global(Body *body, const Statement *statement) {
    Emitter *emitter = body->emitter;
    if (emitter->profile && is_widened(emitter, body->function, statement->results[0])) {
        add_names(emitter, arena_format(emitter->arena, "globals + %u", statement->global->index),
                  "", 1);
    }
}

void write_profile_counters(Emitter *emitter, Text *out) {
    if (emitter->profile) {
        text_format(emitter->arena, out, "\n%s;\n",
                    shared_array(emitter, "int64_t", "countdowns", emitter->profile->makers.count));
    }
}

static void write_sources(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    text_format(arena, out, "static const AnfSource sources[] = {\n");
    vec_each (each, &emitter->program->sources) {
        const Source *source = *each;
        if (source->is_prelude || !source->text) {
            continue;
        }
        text_format(arena, out, "    {%s, (const char *const[]){\n", c_name(arena, source->name));
        for (size_t at = 0; at < source->length; at += LONGEST_PIECE) {
            size_t left = source->length - at;
            text_format(
                arena, out, "        %s,\n",
                c_string(arena, source->text + at, left < LONGEST_PIECE ? left : LONGEST_PIECE));
        }
        text_format(arena, out, "        NULL}, %s},\n", source->is_foreign ? "true" : "false");
    }
    text_format(arena, out, "    {NULL, NULL, false},\n};\n");
}

static void write_vocabulary(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    text_format(arena, out, "static const char *const expressions[] = {\n");
    for (uint32_t state = 0; state < emitter->liveness->tables.rows.count; state++) {
        const char *expression = liveness_expression(arena, emitter->liveness, (AnfState)state);
        text_format(arena, out, "    %s,\n",
                    c_string(arena, expression, strnlen(expression, LONGEST_PIECE)));
    }
    text_format(arena, out,
                "};\nstatic const char *const field_names[%u] = {\n"
                "    [ANF_FIELD_ELEMENT] = \"element\",\n",
                emitter->program->field_count);
    vec_each (shape, &emitter->program->shapes) {
        for (uint32_t i = 0; i < (*shape)->field_count; i++) {
            text_format(arena, out, "    [%u] = %s,\n", (*shape)->first_field + i,
                        c_name(arena, (*shape)->field_names[i]));
        }
    }
    text_format(arena, out, "};\n");
}

void write_profile_tables(Emitter *emitter, Text *out) {
    const struct Profile *profile = emitter->profile;
    if (!profile) {
        return;
    }
    text_format(emitter->arena, out,
                "\n/* For the profiler. */\nstatic const AnfMaker makers[] = {\n%s};\n"
                "static const AnfNames slot_names[] = {\n%s    {NULL, NULL, 0},\n};\n",
                profile->makers.text.items, profile->names.count ? profile->names.text.items : "");
    write_vocabulary(emitter, out);
    write_sources(emitter, out);
    text_format(emitter->arena, out,
                "static const AnfProfileTables profile_tables = {\n"
                "    makers, countdowns, %u, slot_names, expressions, field_names, "
                "sources};\n",
                profile->makers.count);
}

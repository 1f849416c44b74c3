/* The static tables that the runtime is handed: the automaton, sites, frame descriptors and the
   infos of cells. Equal entries are written once. */
#include "compiler/emit/profile.h"
#include "compiler/emit/units.h"

#include <string.h>

enum { WIDEST_FLAT_FRAME = 32, NUMBERS_ON_A_LINE = 24 };

uint32_t table_intern(Emitter *emitter, Table *table, const char *entry) {
    bool added;
    MapValue *index = map_insert(emitter->arena, &table->index, entry, strlen(entry), &added);
    if (added) {
        index->number = table->count;
        text_format(emitter->arena, &table->text, "    /* %u */ %s\n", table->count++, entry);
    }
    return (uint32_t)index->number;
}

static const char *list_numbers(Arena *arena, const uint16_t *numbers, size_t count, size_t row) {
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        const char *space = i == 0 ? "" : i % row ? " " : "\n        ";
        if (numbers[i] == ANF_STATE_UNUSED) {
            text_format(arena, &text, "%sUNUSED,", space);
        } else {
            text_format(arena, &text, "%s%u,", space, numbers[i]);
        }
    }
    return count ? text.items : "0,";
}

static uint32_t intern_numbers(Emitter *emitter, Table *table, const uint16_t *numbers,
                               uint32_t count) {
    if (count == 0) {
        return 0;
    }
    /* Most runs have been seen before, and are found here without being spelled out. */
    bool added;
    MapValue *index =
        map_insert(emitter->arena, &table->index, numbers, count * sizeof *numbers, &added);
    if (added) {
        index->number = table->count;
        text_format(emitter->arena, &table->text, "    /* %u */ %s\n", table->count,
                    list_numbers(emitter->arena, numbers, count, NUMBERS_ON_A_LINE));
        table->count += count;
    }
    return (uint32_t)index->number;
}

uint32_t site_of(Emitter *emitter, Origin origin) {
    Arena *arena = emitter->arena;
    Position at = origin.position;
    bool is_users = at.source && !at.source->is_prelude;
    const char *entry = arena_format(
        arena, "{%s, %s, %s, %u, %u},", c_name(arena, is_users ? at.source->name : NULL),
        c_name(arena, origin.function), c_name(arena, origin.operation), is_users ? at.line : 0,
        is_users ? at.column : 0);
    return table_intern(emitter, &emitter->sites, entry);
}

/* A wide run is cut at a power of two, so that frames of different widths share their parts. */
/* NOLINTNEXTLINE(misc-no-recursion): each level halves the run */
static const char *slots_text(Emitter *emitter, const AnfState *states, uint32_t count) {
    if (count <= WIDEST_FLAT_FRAME) {
        return arena_format(emitter->arena, "{%u, states + %u, NULL, NULL}", count,
                            intern_numbers(emitter, &emitter->states, states, count));
    }
    uint32_t cut = WIDEST_FLAT_FRAME;
    while (cut * 2 < count) {
        cut *= 2;
    }
    Arena *arena = emitter->arena;
    const char *low = arena_format(arena, "%s,", slots_text(emitter, states, cut));
    const char *high = arena_format(arena, "%s,", slots_text(emitter, states + cut, count - cut));
    uint32_t low_index = table_intern(emitter, &emitter->parts, low);
    uint32_t high_index = table_intern(emitter, &emitter->parts, high);
    return arena_format(arena, "{%u, NULL, parts + %u, parts + %u}", count, low_index, high_index);
}

const char *frame_of(Emitter *emitter, const AnfState *states, uint32_t count, ReadSet reads,
                     Origin origin) {
    const char *slots = slots_text(emitter, states, count);
    const char *entry = arena_format(emitter->arena, "{%s, %s, %u},", slots,
                                     reads_text(emitter, reads), site_of(emitter, origin));
    return arena_format(emitter->arena, "frames + %u",
                        table_intern(emitter, &emitter->frames, entry));
}

static const char *info_of(Emitter *emitter, const Function *function, const Capture *capture,
                           Origin origin, const char *particulars) {
    Arena *arena = emitter->arena;
    Text entry = {0};
    uint32_t size = capture ? capture->size : 0;
    text_format(arena, &entry, "{%s, .size = %u, .site = %u,\n        ", particulars, size,
                site_of(emitter, origin));
    text_format(
        arena, &entry, ".routine = %u, .states = states + %u, ",
        bytecode_routine(emitter, function),
        size ? intern_numbers(emitter, &emitter->states, capture->states, size * capture->row_count)
             : 0);
    if (size && capture->narrowing) {
        text_format(arena, &entry, ".narrowing = narrowings + %u, ",
                    intern_numbers(emitter, &emitter->narrowings, capture->narrowing,
                                   emitter->liveness->tables.state_count));
    }
    text_format(arena, &entry, ".reads = %s, .name = %s},",
                reads_text(emitter, reads_of_function(emitter, function)),
                c_name(arena, function->name ? function->name : "lambda"));
    const char *info =
        arena_format(arena, "infos + %u", table_intern(emitter, &emitter->infos, entry.items));
    profile_names(emitter, info, function, function_parameters(function)->items, size);
    return info;
}

const char *thunk_info(Emitter *emitter, const Function *function, const Capture *capture,
                       Origin origin) {
    const Cheapness *cost = &emitter->cheapness[function->index];
    const char *flags = cost->is_selector ? "ANF_CHEAP | ANF_SELECTOR"
                        : cost->is_cheap  ? "ANF_CHEAP"
                                          : "0";
    return info_of(emitter, function, capture, origin,
                   arena_format(emitter->arena,
                                ".enter = %s_thunk, .kind = ANF_SUSPENDED, .flags = %s",
                                emitter->uses[function->index].name, flags));
}

const char *closure_info(Emitter *emitter, const Function *function, const Capture *capture,
                         Origin origin) {
    uint32_t arity = closure_arity(function);
    return info_of(
        emitter, function, capture, origin,
        arena_format(
            emitter->arena,
            ".code = %s_closure, .kind = ANF_CLOSURE, .flags = %s, .call_key = %u, .arity = %u",
            emitter->uses[function->index].name, function->takes_rest ? "ANF_TAKES_REST" : "0",
            function->takes_rest ? 0 : arity + 1, arity));
}

const char *record_info(const Emitter *emitter, const Shape *shape) {
    if (shape == emitter->program->error_object) {
        return "&anf_error_object_info";
    }
    return arena_format(emitter->arena, "&%s",
                        c_identifier(emitter->arena, shape->name, 'r', shape->index));
}

uint32_t cell_tag(const Emitter *emitter, const Statement *statement) {
    if (statement->kind == STATEMENT_CELL && statement->shape == emitter->program->pair) {
        return ANF_PAIR_TAG;
    }
    return statement->kind == STATEMENT_THUNK ? ANF_THUNK_TAG : ANF_OBJECT_TAG;
}

uint32_t cell_words(const Emitter *emitter, const Statement *statement) {
    uint32_t words = statement->operands.count + (cell_tag(emitter, statement) != ANF_PAIR_TAG);
    return words < ANF_SMALLEST_CELL ? ANF_SMALLEST_CELL : words;
}

const char *cell_header(Emitter *emitter, const Statement *statement, const Capture *capture) {
    switch (statement->kind) {
    case STATEMENT_THUNK:
        return thunk_info(emitter, statement->callee, capture, statement->origin);
    case STATEMENT_CLOSURE:
        return closure_info(emitter, statement->callee, capture, statement->origin);
    default:
        return cell_tag(emitter, statement) == ANF_PAIR_TAG
                   ? NULL
                   : record_info(emitter, statement->shape);
    }
}

const char *primitive_function(Emitter *emitter, Primitive primitive) {
    emitter->primitive_used[primitive] = true;
    return arena_format(emitter->arena, "anf_primitive_%s", primitives[primitive].c_name);
}

static void write_automaton(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    const AnfTables *tables = &emitter->liveness->tables;
    text_format(arena, out,
                "\n/* The transition table: a row for each state, and a column for each field:\n"
                "   car, cdr, vector element, closure result, then those of each record. */\n"
                "static const AnfState transitions[] = {\n");
    for (uint32_t state = 0; state < tables->state_count; state++) {
        text_format(arena, out, "    /* %u */ %s\n", state,
                    list_numbers(arena, tables->next + (size_t)state * tables->field_count,
                                 tables->field_count, NUMBERS_ON_A_LINE));
    }
    text_format(arena, out,
                "};\n\n/* Which states include which. */\nstatic const uint8_t inclusions[] = {");
    size_t bytes = ((size_t)tables->state_count * tables->state_count + 7) / 8;
    for (size_t i = 0; i < bytes; i++) {
        text_format(arena, out, "%s%u,", i % NUMBERS_ON_A_LINE ? " " : "\n    ",
                    tables->includes[i]);
    }
    text_format(arena, out, "\n};\n");
}

static void write_table(Emitter *emitter, Text *out, const Table *table, const char *comment,
                        const char *type, const char *name) {
    if (table->count) {
        text_format(emitter->arena, out, "\n/* %s */\n%s = {\n%s};\n", comment,
                    shared_array(emitter, type, name, table->count), table->text.items);
    }
}

static void write_records(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    vec_each (each, &emitter->program->shapes) {
        const Shape *shape = *each;
        if (shape != emitter->program->pair && shape != emitter->program->error_object) {
            const char *name = record_info(emitter, shape) + 1;
            text_format(arena, out,
                        "\nANF_UNUSED %s = {\n"
                        "    .kind = ANF_RECORD, .size = %u, .first_field = %u, .name = %s};\n",
                        shared(emitter, name, arena_format(arena, "const AnfInfo %s", name)),
                        shape->field_count, shape->first_field, c_name(arena, shape->name));
        }
    }
}

void write_tables(Emitter *emitter, Text *out) {
    const AnfState unused = ANF_STATE_UNUSED;
    intern_numbers(emitter, &emitter->states, &unused, 1);
    write_automaton(emitter, out);
    write_table(emitter, out, &emitter->sites, "Sites: file, function, operation, line, column.",
                "const AnfSite", "sites");
    text_format(emitter->arena, out, "\nenum { UNUSED = ANF_STATE_UNUSED };\n");
    write_table(emitter, out, &emitter->states,
                "The start states of the slots of frames, and of the variables of cells.",
                "const AnfState ANF_UNUSED", "states");
    write_table(emitter, out, &emitter->narrowings,
                "Narrowing: which row of states a cell has, by the state that it is reached in.",
                "const uint16_t", "narrowings");
    write_table(emitter, out, &emitter->parts, "The shared parts of wide frames.", "const AnfSlots",
                "parts");
    write_table(emitter, out, &emitter->frames,
                "Frame descriptors: slots, top-level values still read, site.", "const AnfFrame",
                "frames");
    write_table(emitter, out, &emitter->infos,
                "Thunks and closures, by the place that builds them.", "const AnfInfo", "infos");
    write_records(emitter, out);
}

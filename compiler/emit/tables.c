/* The static tables that the runtime is handed: the automaton, sites, frame descriptors and the
   infos of cells. Equal entries are written once. */
#include "compiler/emit/profile.h"
#include "compiler/emit/units.h"

#include <inttypes.h>
#include <string.h>

enum { WIDEST_FLAT_FRAME = 32, NUMBERS_ON_A_LINE = 24, BUCKETS_ON_A_LINE = 8 };

uint32_t table_intern(Emitter *emitter, Table *table, const char *entry) {
    bool added;
    MapValue *index = map_insert(emitter->arena, &table->index, entry, strlen(entry), &added);
    if (added) {
        index->number = table->count;
        text_format(emitter->arena, &table->text, "    /* %u */ %s\n", table->count++, entry);
    }
    return (uint32_t)index->number;
}

static const char *list_numbers(Arena *arena, const AnfState *numbers, size_t count) {
    Text text = {0};
    for (size_t i = 0; i < count; i++) {
        const char *space = i == 0 ? "" : i % NUMBERS_ON_A_LINE ? " " : "\n        ";
        if (numbers[i] == ANF_STATE_UNUSED) {
            text_format(arena, &text, "%sUNUSED,", space);
        } else {
            text_format(arena, &text, "%s%u,", space, numbers[i]);
        }
    }
    return count ? text.items : "0,";
}

static uint32_t intern_numbers(Emitter *emitter, Table *table, const AnfState *numbers,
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
                    list_numbers(emitter->arena, numbers, count));
        table->count += count;
    }
    return (uint32_t)index->number;
}

static void write_buckets(Arena *arena, Text *out, const AnfBucket *buckets, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        text_format(arena, out, "%s{%u, %u},%s", i % BUCKETS_ON_A_LINE ? " " : "    ",
                    buckets[i].key, buckets[i].value,
                    i + 1 == count || (i + 1) % BUCKETS_ON_A_LINE == 0 ? "\n" : "");
    }
}

static uint32_t intern_narrowing(Emitter *emitter, Lookup buckets) {
    Table *table = &emitter->narrowings;
    bool added;
    MapValue *index = map_insert(emitter->arena, &table->index, buckets.items,
                                 buckets.count * sizeof *buckets.items, &added);
    if (added) {
        index->number = table->count;
        write_buckets(emitter->arena, &table->text, buckets.items, buckets.count);
        table->count += buckets.count;
    }
    return (uint32_t)index->number;
}

uint32_t site_of(Emitter *emitter, Origin origin) {
    Arena *arena = emitter->arena;
    origin = emitter->shared ? (Origin){.function = emitter->shared->name} : origin;
    Position at = origin.position;
    bool is_users = at.source && !at.source->is_prelude;
    const char *entry = arena_format(
        arena, "{%s, %s, %s, %u, %u, %s},", c_name(arena, is_users ? at.source->name : NULL),
        c_name(arena, origin.function), c_name(arena, origin.operation), is_users ? at.line : 0,
        is_users ? at.column : 0, c_name(arena, is_users ? at.source->macro : NULL));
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
                     Origin origin, AnfState forced) {
    const char *slots = slots_text(emitter, states, count);
    const char *entry = arena_format(emitter->arena, "{%s, %s, %u, %u},", slots,
                                     reads_text(emitter, reads), site_of(emitter, origin), forced);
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
        arena, &entry, ".states = states + %u, ",
        size ? intern_numbers(emitter, &emitter->states, capture->states, size * capture->row_count)
             : 0);
    if (size && capture->narrowing.count) {
        text_format(arena, &entry, ".narrowing = narrowings + %u, .narrowing_count = %u, ",
                    intern_narrowing(emitter, capture->narrowing), capture->narrowing.start_count);
    }
    text_format(arena, &entry, ".reads = %s, .name = %s},",
                reads_text(emitter, reads_of_function(emitter, function)),
                c_name(arena, function->name ? function->name : "lambda"));
    const char *info =
        arena_format(arena, "infos + %u", table_intern(emitter, &emitter->infos, entry.items));
    profile_names(emitter, info, function, function_parameters(function)->items, size);
    return info;
}

/* As AnfInfo has it, if the function only forces its way down from its one parameter. */
static uint64_t path_of_selector(const Function *function) {
    const Block *block = function->blocks.items[0];
    if (function_parameters(function)->count != 1 || block->exit.operands.count != 1) {
        return 0;
    }
    Atom reached = function_parameters(function)->items[0];
    uint64_t path = 0;
    uint32_t shift = 0;
    vec_each (statement, &block->statements) {
        bool selects = statement->kind == STATEMENT_FIELD;
        uint64_t step = selects ? statement->shape->first_field + statement->field + 1 : 0;
        if (statement->operands.items[0] != reached || step > ANF_PATH_MASK ||
            (selects && shift == 64)) {
            return 0;
        }
        path |= selects ? step << shift : 0;
        shift += selects ? ANF_PATH_BITS : 0;
        reached = statement->results[0];
    }
    return block->exit.operands.items[0] == reached ? path : 0;
}

const char *thunk_info(Emitter *emitter, const Function *function, const Capture *capture,
                       Origin origin) {
    const Cheapness *cost = &emitter->cheapness[function->index];
    const char *flags =
        cost->is_selector
            ? arena_format(emitter->arena, "ANF_CHEAP | ANF_SELECTOR, .path = 0x%" PRIX64,
                           path_of_selector(function))
        : cost->is_cheap ? "ANF_CHEAP"
                         : "0";
    Arena *arena = emitter->arena;
    const FunctionUse *use = &emitter->uses[function->index];
    const char *entry = arena_format(arena, "%s_thunk", use->name);
    if (!use->has_own_entry) {
        const char *row = arena_format(arena, "{%s, %u},", use->name,
                                       emitter->liveness->functions[function->index].result);
        entry = arena_format(arena, "enter_compact, .row = %u",
                             table_intern(emitter, &emitter->compact_thunks, row));
    }
    return info_of(
        emitter, function, capture, origin,
        arena_format(arena, ".enter = %s, .kind = ANF_SUSPENDED, .flags = %s", entry, flags));
}

const char *closure_info(Emitter *emitter, const Function *function, const Capture *capture,
                         Origin origin) {
    uint32_t arity = closure_arity(function);
    bool is_effectful = function->is_effectful;
    return info_of(
        emitter, function, capture, origin,
        arena_format(emitter->arena,
                     ".code = %s_closure, .kind = ANF_CLOSURE, .flags = %s%s, .call_key = %u%s, "
                     ".arity = %u,\n"
                     "        .signature = %u",
                     emitter->uses[function->index].name,
                     function->takes_rest ? "ANF_TAKES_REST" : "0",
                     is_effectful ? " | ANF_EFFECTFUL" : "", function->takes_rest ? 0 : arity + 1,
                     is_effectful ? " + ANF_PERFORMS" : "", arity, closure_signature(function)));
}

const char *array_info(Emitter *emitter, AnfState contents, Origin origin) {
    const char *entry = arena_format(
        emitter->arena,
        "{.kind = ANF_ARRAY, .size = 1, .site = %u, .states = states + %u, .name = \"array\"},",
        site_of(emitter, origin), intern_numbers(emitter, &emitter->states, &contents, 1));
    return arena_format(emitter->arena, "infos + %u",
                        table_intern(emitter, &emitter->infos, entry));
}

uint32_t shape_number(const Program *program, const Shape *shape) {
    bool has_one = shape != program->pair && shape != program->error_object;
    return has_one && shape->index <= UINT16_MAX ? shape->index : 0;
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
    const StateTables *tables = &emitter->liveness->tables;
    text_format(arena, out,
                "\n/* The automaton, a row for each state: where car, cdr, a vector's element and\n"
                "   a closure's result lead, and the state's buckets for records. */\n"
                "static const AnfTransitions transitions[] = {\n");
    vec_each (row, &tables->rows) {
        text_format(arena, out, "    /* %u */ {{%u, %u, %u, %u}, %u, %u},\n",
                    (uint32_t)(row - tables->rows.items), row->next[ANF_FIELD_CAR],
                    row->next[ANF_FIELD_CDR], row->next[ANF_FIELD_ELEMENT],
                    row->next[ANF_FIELD_RESULT], row->first_bucket, row->bucket_count);
    }
    text_format(arena, out,
                "};\n\n/* From a state and a record type to where the record's fields lead. */\n"
                "static const AnfBucket record_buckets[] = {\n");
    write_buckets(arena, out, tables->buckets.items, tables->buckets.count);
    text_format(arena, out, "};\nstatic const AnfState record_states[] = {\n        %s\n};\n",
                list_numbers(arena, tables->fields.items, tables->fields.count));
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
                        "    .kind = ANF_RECORD, .shape = %u, .size = %u, .first_field = %u, .name "
                        "= %s};\n",
                        shared(emitter, name, arena_format(arena, "const AnfInfo %s", name)),
                        shape_number(emitter->program, shape), shape->field_count,
                        shape->first_field, c_name(arena, shape->name));
        }
    }
}

void write_tables(Emitter *emitter, Text *out) {
    const AnfState unused = ANF_STATE_UNUSED;
    intern_numbers(emitter, &emitter->states, &unused, 1);
    write_automaton(emitter, out);
    write_table(emitter, out, &emitter->sites,
                "Sites: file, function, operation, line, column, macro.", "const AnfSite", "sites");
    text_format(emitter->arena, out, "\nenum { UNUSED = ANF_STATE_UNUSED };\n");
    write_table(emitter, out, &emitter->states,
                "The start states of the slots of frames, and of the variables of cells.",
                "const AnfState ANF_UNUSED", "states");
    write_table(emitter, out, &emitter->narrowings,
                "Narrowing: which row of states a cell has, by the state that it is reached in.",
                "const AnfBucket", "narrowings");
    write_table(emitter, out, &emitter->parts, "The shared parts of wide frames.", "const AnfSlots",
                "parts");
    write_table(emitter, out, &emitter->frames,
                "Frame descriptors: slots, top-level values still read, site, state forced.",
                "const AnfFrame", "frames");
    write_table(emitter, out, &emitter->infos,
                "Thunks, closures and arrays, by the place that builds them.", "const AnfInfo",
                "infos");
    write_records(emitter, out);
}

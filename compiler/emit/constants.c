/* Literal data. Pairs, records, vectors, numbers and bare closures lie in one static array, so that
   a list of a million elements is one C object. Each string is an object of its own. */
#include "compiler/emit/units.h"
#include "form/numbers.h"
#include "support/encoding.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { UNPLACED = 0, LONGEST_LITERAL = 4000, CODES_ON_A_LINE = 16 };

struct Constants {
    uint32_t *place; /* one more than the constant's offset in the array, or its symbol's index */
    Indices cells, strings, symbols;
    uint32_t words;
};

void constants_start(Emitter *emitter) {
    emitter->constants = arena_new(emitter->arena, struct Constants);
    emitter->constants->place =
        arena_array(emitter->arena, uint32_t, emitter->program->constants.count);
}

static uint32_t words_of(const Emitter *emitter, const Constant *constant) {
    const Program *program = emitter->program;
    if (constant->kind == CONSTANT_BIG) {
        return 2 + (uint32_t)big_constant_value(emitter->arena, constant).count;
    }
    if (constant->kind == CONSTANT_VECTOR) {
        return 2 + constant->length;
    }
    bool is_record = constant->kind == CONSTANT_CELL && constant->shape != program->pair;
    return is_record && constant->length ? 1 + constant->length : ANF_SMALLEST_CELL;
}

static uint32_t place_of(Emitter *emitter, uint32_t index) {
    struct Constants *constants = emitter->constants;
    const Constant *constant = &emitter->program->constants.items[index];
    if (constants->place[index] == UNPLACED) {
        Indices *list = constant->kind == CONSTANT_SYMBOL   ? &constants->symbols
                        : constant->kind == CONSTANT_STRING ? &constants->strings
                                                            : &constants->cells;
        constants->place[index] = 1 + (list == &constants->cells ? constants->words : list->count);
        constants->words += list == &constants->cells ? words_of(emitter, constant) : 0;
        vec_push(emitter->arena, list, index);
    }
    return constants->place[index] - 1;
}

const char *constant_text(Emitter *emitter, Atom atom) {
    Arena *arena = emitter->arena;
    const Constant *constant = atom_constant(emitter->program, atom);
    switch (constant->kind) {
    case CONSTANT_NIL:
        return "ANF_NIL";
    case CONSTANT_UNSPECIFIED:
        return "ANF_UNSPECIFIED";
    case CONSTANT_EOF:
        return "ANF_EOF";
    case CONSTANT_BOOLEAN:
        return constant->integer ? "ANF_TRUE" : "ANF_FALSE";
    case CONSTANT_INTEGER:
        return arena_format(arena, "ANF_INTEGER(%" PRId64 ")", constant->integer);
    case CONSTANT_CHAR:
        return arena_format(arena, "ANF_CHAR(%" PRId64 ")", constant->integer);
    case CONSTANT_RAW_WORD:
        return constant->integer == (int32_t)constant->integer
                   ? arena_format(arena, "(uint64_t)%" PRId64, constant->integer)
                   : arena_format(arena, "0x%" PRIX64 "U", constant_bits(constant));
    case CONSTANT_RAW_FLOAT:
        return isfinite(constant->real) ? arena_format(arena, "(%a)", constant->real)
                                        : arena_format(arena, "anf_double_of_bits(0x%" PRIX64 "U)",
                                                       anf_bits_of_double(constant->real));
    case CONSTANT_SYMBOL:
        return arena_format(arena, "ANF_SYMBOL(%u /* %s */)", place_of(emitter, atom_index(atom)),
                            c_comment(arena, constant->text));
    case CONSTANT_STRING:
        return arena_format(arena, "ANF_OBJECT_AT(&string%u)", place_of(emitter, atom_index(atom)));
    default:
        return arena_format(arena, "ANF_%s_AT(data + %u)",
                            constant->shape == emitter->program->pair ? "PAIR" : "OBJECT",
                            place_of(emitter, atom_index(atom)));
    }
}

static void write_cell(Emitter *emitter, Text *out, const Constant *constant) {
    Arena *arena = emitter->arena;
    if (constant->kind == CONSTANT_FLOAT) {
        text_format(arena, out, " (AnfValue)&anf_float_info, 0x%" PRIX64 "U /* %g */,",
                    anf_bits_of_double(constant->real), constant->real);
        return;
    }
    if (constant->kind == CONSTANT_LONG) {
        text_format(arena, out, " (AnfValue)&anf_long_info, 0x%" PRIX64 "U,",
                    (uint64_t)constant->integer);
        return;
    }
    if (constant->kind == CONSTANT_BIG) {
        AnfInteger big = big_constant_value(arena, constant);
        text_format(arena, out, " (AnfValue)&anf_%sbig_info, %zu,",
                    big.is_negative ? "negative_" : "", big.count);
        for (size_t i = 0; i < big.count; i++) {
            text_format(arena, out, "%s0x%" PRIX64 "U,", i % 4 == 3 ? "\n        " : " ",
                        big.limbs[i]);
        }
        return;
    }
    if (constant->kind == CONSTANT_CLOSURE) {
        const Function *function = constant->function;
        Origin origin = function_origin(function);
        text_format(arena, out, " (AnfValue)(%s), 0,",
                    closure_info(emitter, function, NULL, origin));
        return;
    }
    if (constant->kind == CONSTANT_VECTOR) {
        text_format(arena, out, " (AnfValue)&anf_vector_info, %u,", constant->length);
    } else if (constant->shape != emitter->program->pair) {
        text_format(arena, out, " (AnfValue)%s,%s", record_info(emitter, constant->shape),
                    constant->length ? "" : " 0,");
    }
    for (uint32_t i = 0; i < constant->length; i++) {
        text_format(arena, out, "%s%s,", i && i % 4 == 0 ? "\n        " : " ",
                    constant_text(emitter, constant->parts[i]));
    }
}

/* The front end has checked that the text is UTF-8. */
static Indices decode(Arena *arena, const Constant *string) {
    Indices codes = {0};
    const char *end = string->text + string->length;
    for (const char *at = string->text; at < end;) {
        uint32_t code = 0;
        size_t length = utf8_decode(at, end, &code);
        vec_push(arena, &codes, code);
        at += length ? length : 1;
    }
    return codes;
}

static void write_string(Emitter *emitter, Text *out, uint32_t number, const Constant *string) {
    Arena scratch = {0};
    Indices codes = decode(&scratch, string);
    char *bytes = arena_alloc(&scratch, (size_t)codes.count + 1);
    bool is_wide = false;
    for (uint32_t i = 0; i < codes.count; i++) {
        is_wide |= codes.items[i] > UINT8_MAX;
        bytes[i] = (char)codes.items[i];
    }
    Arena *arena = emitter->arena;
    const char *name = arena_format(&scratch, "string%u", number);
    const char *declarator =
        arena_format(&scratch, "const ANF_STRING_OF(%s, %u) %s",
                     is_wide ? "uint32_t" : "unsigned char", codes.count + 1, name);
    text_format(arena, out, "%s = {&anf_%sstring_info, %u, ", shared(emitter, name, declarator),
                is_wide ? "wide_" : "", codes.count);
    if (!is_wide && codes.count <= LONGEST_LITERAL) {
        text_format(arena, out, "%s};\n", c_string(&scratch, bytes, codes.count));
    } else {
        text_format(arena, out, "{");
        for (uint32_t i = 0; i < codes.count; i++) {
            text_format(arena, out, "%s%u,", i % CODES_ON_A_LINE ? " " : "\n    ", codes.items[i]);
        }
        text_format(arena, out, "}};\n");
    }
    arena_free(&scratch);
}

uint32_t write_constants(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    struct Constants *constants = emitter->constants;
    const Constant *all = emitter->program->constants.items;
    Text cells = {0};
    /* Writing a cell places its parts, which lengthens the list. */
    for (uint32_t i = 0; i < constants->cells.count; i++) {
        uint32_t index = constants->cells.items[i];
        text_format(arena, &cells, "    /* %u */", place_of(emitter, index));
        write_cell(emitter, &cells, &all[index]);
        text_append(arena, &cells, "\n", 1);
    }
    for (uint32_t i = 0; i < constants->strings.count; i++) {
        text_format(arena, out, "%s", i ? "" : "\n/* String literals. */\n");
        write_string(emitter, out, i, &all[constants->strings.items[i]]);
    }
    if (constants->words) {
        text_format(arena, out, "\n/* Other literals. */\n%s = {\n%s};\n",
                    shared_array(emitter, "const AnfValue", "data", constants->words), cells.items);
    }
    text_format(arena, out, "\nstatic const char *const symbols[] = {\n");
    vec_each (index, &constants->symbols) {
        text_format(arena, out, "    %s,\n", c_string(arena, all[*index].text, all[*index].length));
    }
    text_format(arena, out, "    NULL,\n};\n");
    return constants->symbols.count;
}

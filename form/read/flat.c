/* The declarations of the ANF form's text. Shapes come first and function bodies last, so that the
   text may have them in any order. What reading does not catch, anf_check does. */
#include "form/read/flat.h"

#include "form/check.h"
#include "form/numbers.h"
#include "form/text.h"

#include <string.h>

static const char *const kinds_of_name[] = {"shape",    "function", "top-level value",
                                            "constant", "block",    "variable"};

bool is_flat_form(const Datum *forms) {
    return forms->count && datum_is_headed(forms->items[0], "anf-format", 0);
}

const char *flat_spelling(FlatReader *reader, const Datum *name) {
    const char *text = name->kind == DATUM_SYMBOL ? name->symbol->name : "_";
    const char *dot = strrchr(text, '.');
    bool is_numbered = dot && dot > text && dot[1] && !dot[1 + strspn(dot + 1, "0123456789")];
    size_t length = is_numbered ? (size_t)(dot - text) : strlen(text);
    return length == 1 && *text == '_' ? NULL : arena_string(&reader->program->arena, text, length);
}

/* The entry holds the index plus one. */
static MapValue *entry_for(FlatReader *reader, Namespace space, const Symbol *name) {
    uintptr_t key[] = {space, space >= NAMES_BLOCK ? (uintptr_t)reader->function : 0,
                       (uintptr_t)name};
    return map_insert(reader->front->arena, &reader->names, key, sizeof key, NULL);
}

static bool is_name(FlatReader *reader, Namespace space, const Datum *name) {
    if (name->kind != DATUM_SYMBOL) {
        flat_error(reader, name, "expected the name of a %s", kinds_of_name[space]);
    }
    return name->kind == DATUM_SYMBOL;
}

void flat_define(FlatReader *reader, Namespace space, const Datum *name, uint32_t index) {
    if (!is_name(reader, space, name)) {
        return;
    }
    MapValue *entry = entry_for(reader, space, name->symbol);
    if (entry->number) {
        flat_error(reader, name, "the %s '%s' is defined twice", kinds_of_name[space],
                   name->symbol->name);
    }
    entry->number = (uint64_t)index + 1;
}

bool flat_find(FlatReader *reader, Namespace space, const Datum *name, uint32_t *index) {
    if (!is_name(reader, space, name)) {
        return false;
    }
    uint64_t number = entry_for(reader, space, name->symbol)->number;
    if (!number) {
        flat_error(reader, name, "there is no %s '%s' here", kinds_of_name[space],
                   name->symbol->name);
    }
    *index = (uint32_t)number - 1;
    return number != 0;
}

bool flat_count(FlatReader *reader, const Datum *number, uint32_t end, uint32_t *count) {
    if (!datum_is_literal(number, CONSTANT_INTEGER) || number->literal.integer < 0 ||
        number->literal.integer >= end) {
        flat_error(reader, number, "expected a whole number below %u", end);
        return false;
    }
    *count = (uint32_t)number->literal.integer;
    return true;
}

const Shape *flat_shape(FlatReader *reader, const Datum *name) {
    uint32_t index = 0;
    return flat_find(reader, NAMES_SHAPE, name, &index) ? reader->program->shapes.items[index]
                                                        : NULL;
}

Function *flat_function(FlatReader *reader, const Datum *name) {
    uint32_t index = 0;
    return flat_find(reader, NAMES_FUNCTION, name, &index) ? reader->program->functions.items[index]
                                                           : NULL;
}

Atom flat_atom(FlatReader *reader, const Datum *datum) {
    Program *program = reader->program;
    Atom atom = 0;
    if (datum->kind == DATUM_SYMBOL) {
        bool is_variable =
            reader->function && entry_for(reader, NAMES_VARIABLE, datum->symbol)->number;
        Namespace space =
            !is_variable && datum->symbol->name[0] == '$' ? NAMES_CONSTANT : NAMES_VARIABLE;
        if (flat_find(reader, space, datum, &atom)) {
            return atom;
        }
    } else if (datum->kind != DATUM_LIST || datum->count == 0) {
        return datum_constant(program, datum);
    } else if (datum_is_headed(datum, "quote", 1) && datum->count == 2) {
        return datum_constant(program, datum->items[1]);
    } else if (datum_is_headed(datum, "raw", 1) &&
               datum_is_literal(datum->items[1], CONSTANT_FLOAT)) {
        return constant_atom(
            program, (Constant){.kind = CONSTANT_RAW_FLOAT, .real = datum->items[1]->literal.real});
    } else if (datum_is_headed(datum, "word", 1)) {
        atom = datum_constant(program, datum->items[1]);
        if (datum->count == 2 && constant_convert(program, &atom, TYPE_RAW_WORD)) {
            flat_needs_format(reader, datum, 2, "a word");
            return atom;
        }
        flat_error(reader, datum, "expected (word integer)");
    } else if (datum_is_headed(datum, "procedure", 1)) {
        Function *function = flat_function(reader, datum->items[1]);
        if (function) {
            return constant_atom(program,
                                 (Constant){.kind = CONSTANT_CLOSURE, .function = function});
        }
    } else {
        flat_error(reader, datum, "expected a variable or a constant");
    }
    return constant_of_kind(program, CONSTANT_UNSPECIFIED);
}

static const char *spelling_or_blank(FlatReader *reader, const Datum *name) {
    const char *spelling = flat_spelling(reader, name);
    return spelling ? spelling : "_";
}

static void read_shape(FlatReader *reader, const Datum *form) {
    uint32_t count = form->count - 2;
    const char **fields = arena_array(&reader->program->arena, const char *, count);
    for (uint32_t i = 0; i < count; i++) {
        fields[i] = spelling_or_blank(reader, form->items[i + 2]);
    }
    const char *name = spelling_or_blank(reader, form->items[1]);
    flat_define(reader, NAMES_SHAPE, form->items[1],
                program_add_shape(reader->program, name, fields, count)->index);
}

static void read_attribute(FlatReader *reader, Function *function, const Datum *attribute) {
    if (datum_is_named(attribute, "rest")) {
        function->takes_rest = true;
    } else if (datum_is_named(attribute, "returns-raw")) {
        function->raw_result = TYPE_RAW_FLOAT;
    } else if (datum_is_named(attribute, "returns-word")) {
        flat_needs_format(reader, attribute, 2, "a word");
        function->raw_result = TYPE_RAW_WORD;
    } else if (datum_is_named(attribute, "effectful")) {
        function->is_effectful = flat_needs_format(reader, attribute, 2, "effectful");
    } else if (datum_is_named(attribute, "dispatcher")) {
        function->is_dispatcher = true;
    } else if (datum_is_headed(attribute, "at", 0)) {
        flat_read_mark(reader, attribute);
    } else if (datum_is_headed(attribute, "captures", 1)) {
        flat_count(reader, attribute->items[1], function_parameters(function)->count + 1,
                   &function->captured_count);
    } else if (datum_is_headed(attribute, "returns-fields", 1)) {
        function->returned_shape = flat_shape(reader, attribute->items[1]);
        if (function_result_count(function) - 1 >= MOST_RESULTS) {
            flat_error(reader, attribute, "a function returns from 1 to %d fields", MOST_RESULTS);
        }
    } else {
        flat_error(reader, attribute, "expected an attribute of the function, or (block ...)");
    }
}

static uint32_t first_block_item(const Datum *form) {
    uint32_t at = 3;
    while (at < form->count && !datum_is_headed(form->items[at], "block", 0)) {
        at++;
    }
    return at;
}

static void read_function_head(FlatReader *reader, const Datum *form) {
    Function *function = program_add_function(
        reader->program, spelling_or_blank(reader, form->items[1]), form->position);
    flat_define(reader, NAMES_FUNCTION, form->items[1], function->index);
    reader->function = function;
    flat_read_parameters(reader, function->blocks.items[0], form->items[2], TYPE_LAZY);
    reader->function = NULL;
    reader->mark = NULL;
    for (uint32_t i = 3, end = first_block_item(form); i < end; i++) {
        read_attribute(reader, function, form->items[i]);
    }
    flat_note_mark(reader, form);
}

static void read_function_body(FlatReader *reader, const Datum *form) {
    reader->function = flat_function(reader, form->items[1]);
    flat_resume_mark(reader, form);
    flat_read_blocks(reader, form, first_block_item(form));
}

static void read_global(FlatReader *reader, const Datum *form) {
    const char *name = spelling_or_blank(reader, form->items[1]);
    Function *function = flat_function(reader, form->items[2]);
    flat_define(reader, NAMES_GLOBAL, form->items[1],
                program_add_global(reader->program, name, function)->index);
}

static void read_constant(FlatReader *reader, const Datum *form) {
    const Datum *data = form->items[2];
    bool is_cell = datum_is_headed(data, "cell", 1);
    if (!is_cell && !datum_is_headed(data, "vector", 0)) {
        flat_error(reader, data, "expected (cell shape part ...) or (vector part ...)");
        return;
    }
    Constant constant = {is_cell ? CONSTANT_CELL : CONSTANT_VECTOR, data->count - 1 - is_cell,
                         .shape = is_cell ? flat_shape(reader, data->items[1]) : NULL};
    if (constant.shape && constant.shape->field_count != constant.length) {
        flat_error(reader, data, "%s has %u fields", constant.shape->name,
                   constant.shape->field_count);
    }
    Atom *parts = arena_array(reader->front->arena, Atom, constant.length);
    for (uint32_t i = 0; i < constant.length; i++) {
        const Datum *part = data->items[i + 1 + is_cell];
        parts[i] = flat_atom(reader, part);
        if (atom_type(reader->program, NULL, parts[i]) & (TYPE_CLOSURE | TYPE_RAW)) {
            flat_error(reader, part, "static data cannot hold a procedure or an unboxed number");
        }
    }
    constant.parts = parts;
    flat_define(reader, NAMES_CONSTANT, form->items[1], constant_atom(reader->program, constant));
}

static void read_entry(FlatReader *reader, const Datum *form) {
    if (reader->program->main) {
        flat_error(reader, form, "there is an entry already");
    }
    reader->program->main = flat_function(reader, form->items[1]);
}

static void read_output(FlatReader *reader, const Datum *form) {
    if (!datum_is_named(form->items[1], "inferred")) {
        flat_error(reader, form, "expected (output inferred)");
    }
    flat_needs_format(reader, form, 2, "this declaration");
    reader->program->checks_output = false;
}

static void read_integers(FlatReader *reader, const Datum *form) {
    if (!datum_is_named(form->items[1], "unbounded")) {
        flat_error(reader, form, "expected (integers unbounded)");
    }
    flat_needs_format(reader, form, 2, "this declaration");
    reader->program->is_unbounded = true;
}

static const struct {
    const char *keyword;
    uint32_t least, most;
    void (*read)(FlatReader *reader, const Datum *form);
} stages[] = {
    {"output", 1, 1, read_output},        {"integers", 1, 1, read_integers},
    {"shape", 1, UINT32_MAX, read_shape}, {"function", 2, UINT32_MAX, read_function_head},
    {"constant", 2, 2, read_constant},    {"global", 2, 2, read_global},
    {"entry", 1, 1, read_entry},          {"function", 2, UINT32_MAX, read_function_body},
};

static bool belongs_to(const Datum *form, size_t stage) {
    return datum_is_headed(form, stages[stage].keyword, stages[stage].least) &&
           form->count - 1 <= stages[stage].most;
}

static void check_outline(FlatReader *reader, const Datum *forms) {
    const Datum *version = forms->items[0];
    if (version->count != 2 || !datum_is_literal(version->items[1], CONSTANT_INTEGER) ||
        version->items[1]->literal.integer < 1 || version->items[1]->literal.integer > ANF_FORMAT) {
        flat_error(reader, version, "this compiler reads (anf-format 1) to (anf-format %d)",
                   ANF_FORMAT);
        return;
    }
    reader->format = (uint32_t)version->items[1]->literal.integer;
    reader->program->checks_output = reader->format > 1;
    for (uint32_t i = 1; i < forms->count; i++) {
        size_t stage = 0;
        while (stage < COUNT_OF(stages) && !belongs_to(forms->items[i], stage)) {
            stage++;
        }
        if (stage == COUNT_OF(stages)) {
            flat_error(reader, forms->items[i],
                       "expected (entry function), (shape name field ...), (constant $name data), "
                       "(global name function) or (function name (parameter ...) block ...)");
        }
    }
}

static void finish(FlatReader *reader, const Datum *forms) {
    Program *program = reader->program;
    if (!program->main) {
        flat_error(reader, forms->items[0], "there is no (entry function)");
        return;
    }
    program->main->is_effectful |= program->checks_output;
    Fault fault = anf_find_fault(reader->front->arena, program);
    if (fault.message) {
        const Datum *exit = fault.is_at_exit ? flat_exit_of(reader, fault.block) : NULL;
        Position position = exit              ? exit->position
                            : fault.statement ? fault.statement->origin.position
                            : fault.function  ? fault.function->position
                                              : forms->items[0]->position;
        diagnose(reader->front->diagnostics, SEVERITY_ERROR, position, "%s", fault.message);
        return;
    }
    flat_apply_marks(reader);
    flat_keep_cached_values(program);
    vec_each (function, &program->functions) {
        function_tidy(program, *function);
    }
    program_prune(program);
}

void read_flat_form(Front *front, const Datum *forms) {
    FlatReader reader = {.front = front, .program = front->program};
    vec_each (shape, &front->program->shapes) {
        entry_for(&reader, NAMES_SHAPE, symbol_named(front, (*shape)->name))->number =
            (*shape)->index + 1;
    }
    check_outline(&reader, forms);
    for (size_t stage = 0; stage < COUNT_OF(stages) && !front->diagnostics->error_count; stage++) {
        for (uint32_t i = 1; i < forms->count; i++) {
            if (belongs_to(forms->items[i], stage)) {
                stages[stage].read(&reader, forms->items[i]);
            }
        }
    }
    if (!front->diagnostics->error_count) {
        finish(&reader, forms);
    }
}

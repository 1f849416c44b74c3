/* Making and inspecting values. */
#include "form/numbers.h"
#include "runtime/gc/heap.h"
#include "runtime/library/integers.h"
#include "runtime/library/library.h"
#include "tests/reference/reference.h"

AnfValue make_cell(const AnfInfo *info, size_t size) {
    if (!info) {
        return (AnfValue)anf_allocate(size) + ANF_PAIR_TAG;
    }
    AnfValue *words = anf_allocate(size ? 1 + size : ANF_SMALLEST_CELL);
    words[0] = (AnfValue)info;
    return (AnfValue)words + (info->kind == ANF_SUSPENDED ? ANF_THUNK_TAG : ANF_OBJECT_TAG);
}

AnfValue *cell_fields(AnfValue cell) {
    return anf_cell(cell) + !anf_is_pair(cell);
}

AnfValue make_float(double number) {
    AnfValue cell = make_cell(&anf_float_info, 1);
    cell_fields(cell)[0] = anf_bits_of_double(number);
    return cell;
}

AnfValue make_word(uint64_t word) {
    if ((int64_t)word >= ANF_SMALLEST_INTEGER && (int64_t)word <= ANF_LARGEST_INTEGER) {
        return ANF_INTEGER(word);
    }
    AnfValue cell = make_cell(&anf_long_info, 1);
    cell_fields(cell)[0] = word;
    return cell;
}

bool has_shape(const Machine *machine, AnfValue value, const Shape *shape) {
    const AnfInfo *info = machine->records[shape->index];
    return info ? anf_is_object(value) && anf_object_info(value) == info : anf_is_pair(value);
}

Type type_of(AnfValue value) {
    static const Type objects[] = {
        [ANF_RECORD] = TYPE_RECORD,
        [ANF_CLOSURE] = TYPE_CLOSURE,
        [ANF_VECTOR] = TYPE_VECTOR,
        [ANF_STRING] = TYPE_STRING,
        [ANF_WIDE_STRING] = TYPE_STRING,
        [ANF_FLOAT] = TYPE_FLOAT,
        [ANF_FRESH_SYMBOL] = TYPE_SYMBOL,
        [ANF_LONG] = TYPE_LONG,
        [ANF_BIG] = TYPE_BIG,
        [ANF_ARRAY] = TYPE_ARRAY,
        [ANF_BYTES] = TYPE_BYTES,
    };
    if (anf_is_integer(value)) {
        return TYPE_INTEGER;
    }
    if (anf_is_object(value)) {
        return objects[anf_object_info(value)->kind];
    }
    if (anf_is_pointer(value)) {
        return anf_is_pair(value) ? TYPE_PAIR : TYPE_THUNK;
    }
    switch ((uint8_t)value) {
    case ANF_BOOLEAN_BYTE:
        return value == ANF_TRUE ? TYPE_TRUE : TYPE_FALSE;
    case ANF_CHAR_BYTE:
        return TYPE_CHAR;
    case ANF_SYMBOL_BYTE:
        return TYPE_SYMBOL;
    case ANF_NIL_BYTE:
        return TYPE_NIL;
    default:
        return TYPE_OTHER;
    }
}

static AnfValue make_compound(const Machine *machine, const Constant *constant) {
    bool is_vector = constant->kind == CONSTANT_VECTOR;
    const AnfInfo *info = is_vector ? &anf_vector_info : machine->records[constant->shape->index];
    AnfValue cell = make_cell(info, (size_t)constant->length + is_vector);
    AnfValue *field = cell_fields(cell);
    if (is_vector) {
        *field++ = constant->length;
    }
    for (uint32_t i = 0; i < constant->length; i++) {
        field[i] = machine->constants[atom_index(constant->parts[i])];
    }
    return cell;
}

/* `symbols` is the number of symbols before this constant. */
static AnfValue make_constant(Machine *machine, const Constant *constant, uint32_t symbols) {
    switch (constant->kind) {
    case CONSTANT_NIL:
        return ANF_NIL;
    case CONSTANT_EOF:
        return ANF_EOF;
    case CONSTANT_BOOLEAN:
        return anf_boolean(constant->integer);
    case CONSTANT_INTEGER:
        return ANF_INTEGER(constant->integer);
    case CONSTANT_CHAR:
        return ANF_CHAR(constant->integer);
    case CONSTANT_FLOAT:
        return make_float(constant->real);
    case CONSTANT_LONG:
        return make_word((uint64_t)constant->integer);
    case CONSTANT_BIG:
        return anf_new_integer(big_constant_value(&machine->arena, constant));
    case CONSTANT_RAW_FLOAT:
    case CONSTANT_RAW_WORD:
        return constant_bits(constant);
    case CONSTANT_SYMBOL:
        return ANF_SYMBOL(symbols);
    case CONSTANT_STRING:
        return anf_string_from_utf8(constant->text, constant->length);
    case CONSTANT_CELL:
    case CONSTANT_VECTOR:
        return make_compound(machine, constant);
    case CONSTANT_CLOSURE:
        return program_has(machine->program, constant->function)
                   ? make_cell(&machine->closures[constant->function->index].info, 0)
                   : ANF_UNSPECIFIED;
    default:
        return ANF_UNSPECIFIED;
    }
}

static void load_records(Machine *machine) {
    const Program *program = machine->program;
    machine->records = arena_array(&machine->arena, const AnfInfo *, program->shapes.count);
    vec_each (shape, &program->shapes) {
        AnfInfo *info = arena_new(&machine->arena, AnfInfo);
        *info = (AnfInfo){.kind = ANF_RECORD,
                          .size = (*shape)->field_count,
                          .first_field = (*shape)->first_field,
                          .name = (*shape)->name};
        machine->records[(*shape)->index] = info;
    }
    machine->records[program->pair->index] = NULL;
    machine->records[program->error_object->index] = &anf_error_object_info;
}

static void load_codes(Machine *machine) {
    const Program *program = machine->program;
    AnfInfo thunk = {.kind = ANF_SUSPENDED, .enter = library_enter, .name = "thunk"};
    machine->cached = (Code){thunk, machine, NULL};
    machine->thunks = arena_array(&machine->arena, Code, program->functions.count);
    machine->closures = arena_array(&machine->arena, Code, program->functions.count);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        uint32_t given = function_parameters(function)->count - function->captured_count;
        AnfInfo closure = {.kind = ANF_CLOSURE,
                           .flags = (function->takes_rest ? ANF_TAKES_REST : 0) |
                                    (function->is_effectful ? ANF_EFFECTFUL : 0),
                           .arity = given - function->takes_rest,
                           .size = function->captured_count,
                           .name = function->name};
        machine->thunks[i] = (Code){thunk, machine, function};
        machine->closures[i] = (Code){closure, machine, function};
    }
}

void load_values(Machine *machine) {
    const Program *program = machine->program;
    load_records(machine);
    load_codes(machine);
    machine->constants = arena_array(&machine->arena, AnfValue, program->constants.count);
    uint32_t symbols = 0;
    for (uint32_t i = 0; i < program->constants.count; i++) {
        machine->constants[i] = make_constant(machine, &program->constants.items[i], symbols);
        symbols += program->constants.items[i].kind == CONSTANT_SYMBOL;
    }
    machine->globals = arena_array(&machine->arena, AnfValue, program->globals.count);
    vec_each (global, &program->globals) {
        const Code *code = &machine->thunks[(*global)->function->index];
        machine->globals[(*global)->index] = make_cell(&code->info, 0);
    }
}

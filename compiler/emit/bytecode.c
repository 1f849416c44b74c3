/* Writes the functions that a thunk can reach as bytecode: see Note [Bytecode]. */
#include "analysis/calls.h"
#include "compiler/emit/emitter.h"
#include "runtime/anfrt-bytecode.h"

#include <inttypes.h>
#include <string.h>

enum { WORDS_ON_A_LINE = 24 };

struct Bytecode {
    uint32_t *routine_of;
    VEC(const Function *) routines;
    Text code, rows;
    uint32_t words;
    Table constants;
};

typedef struct {
    Emitter *emitter;
    Arena *arena;
    const Function *function;
    uint32_t *registers; /* one more than each variable's, or 0 */
    uint32_t register_count;
    Indices words;
    Indices jumps; /* the words that still hold a block's number */
} Assembly;

static bool fits(const Function *function) {
    /* A literal float takes a register too. */
    size_t registers = 0;
    vec_each (block, &function->blocks) {
        registers += (*block)->parameters.count + (*block)->exit.operands.count;
        vec_each (statement, &(*block)->statements) {
            registers += statement->result_count + statement->operands.count;
        }
    }
    return registers <= ANF_MOST_REGISTERS;
}

void bytecode_start(Emitter *emitter) {
    const Program *program = emitter->program;
    Arena *arena = emitter->arena;
    struct Bytecode *bytecode = emitter->bytecode = arena_new(arena, struct Bytecode);
    bytecode->routine_of = arena_array(arena, uint32_t, program->functions.count);
    const Indices *callees = call_graph(arena, program, FOLLOW_CALLS).edges;
    Indices pending = {0};
    for (uint32_t i = program->functions.count; i-- > 0;) {
        if (emitter->uses[i].is_suspended || emitter->uses[i].is_closed_over) {
            vec_push(arena, &pending, i);
        }
    }
    while (pending.count) {
        const Function *function = program->functions.items[vec_pop(&pending)];
        if (!bytecode->routine_of[function->index] && fits(function)) {
            vec_push(arena, &bytecode->routines, function);
            bytecode->routine_of[function->index] = bytecode->routines.count;
            vec_each (callee, &callees[function->index]) {
                vec_push(arena, &pending, *callee);
            }
        }
    }
}

uint32_t bytecode_routine(const Emitter *emitter, const Function *function) {
    return emitter->bytecode->routine_of[function->index];
}

static void put(Assembly *assembly, uint32_t word) {
    vec_push(assembly->arena, &assembly->words, word);
}

static uint32_t register_of(Assembly *assembly, Variable variable) {
    if (!assembly->registers[variable]) {
        assembly->registers[variable] = ++assembly->register_count;
    }
    return assembly->registers[variable] - 1;
}

static uint32_t literal(Assembly *assembly, const char *expression) {
    const char *entry = arena_format(assembly->arena, "(AnfValue)(%s),", expression);
    return table_intern(assembly->emitter, &assembly->emitter->bytecode->constants, entry) * 2 + 1;
}

/* A literal float is boxed by an instruction, so this comes before the one that uses the value. */
static uint32_t value_of(Assembly *assembly, Atom atom) {
    const Constant *constant = atom_constant(assembly->emitter->program, atom);
    if (!constant) {
        return register_of(assembly, atom) * 2;
    }
    if (constant->kind != CONSTANT_RAW_FLOAT) {
        return literal(assembly, constant_text(assembly->emitter, atom));
    }
    uint64_t bits;
    memcpy(&bits, &constant->real, sizeof bits);
    put(assembly, ANF_OP_FLOAT);
    put(assembly, assembly->register_count);
    put(assembly, literal(assembly, arena_format(assembly->arena, "0x%" PRIX64 "U", bits)));
    return assembly->register_count++ * 2;
}

static Indices values_of(Assembly *assembly, const Atoms *atoms) {
    Indices values = {0};
    vec_each (atom, atoms) {
        vec_push(assembly->arena, &values, value_of(assembly, *atom));
    }
    return values;
}

static void put_list(Assembly *assembly, const Indices *values, uint32_t skipped) {
    put(assembly, values->count - skipped);
    for (uint32_t i = skipped; i < values->count; i++) {
        put(assembly, values->items[i]);
    }
}

static void put_result(Assembly *assembly, AnfOpcode opcode, const Statement *statement) {
    put(assembly, opcode);
    put(assembly, register_of(assembly, statement->results[0]));
}

static void put_cells(Assembly *assembly, const Statement *first, const StatementLiveness *after,
                      uint32_t count) {
    Emitter *emitter = assembly->emitter;
    for (uint32_t i = 0; i < count; i++) {
        put_result(assembly, ANF_OP_RESERVE, &first[i]);
        put(assembly, cell_tag(emitter, &first[i]));
        put(assembly, cell_words(emitter, &first[i]));
    }
    for (uint32_t i = 0; i < count; i++) {
        const char *header = cell_header(emitter, &first[i], after[i].capture);
        Indices values = values_of(assembly, &first[i].operands);
        put(assembly, ANF_OP_FILL);
        put(assembly, value_of(assembly, first[i].results[0]));
        put(assembly, values.count + (header != NULL));
        if (header) {
            put(assembly, literal(assembly, header));
        }
        vec_each (value, &values) {
            put(assembly, *value);
        }
    }
}

static Primitive on_boxed_floats(Primitive primitive) {
    static const struct {
        Primitive raw, boxed;
    } pairs[] = {
        {PRIMITIVE_UNBOX, PRIMITIVE_INEXACT},         {PRIMITIVE_RAW_ADD, PRIMITIVE_ADD},
        {PRIMITIVE_RAW_SUBTRACT, PRIMITIVE_SUBTRACT}, {PRIMITIVE_RAW_MULTIPLY, PRIMITIVE_MULTIPLY},
        {PRIMITIVE_RAW_DIVIDE, PRIMITIVE_DIVIDE},     {PRIMITIVE_RAW_SQRT, PRIMITIVE_SQRT},
        {PRIMITIVE_RAW_EQUAL, PRIMITIVE_EQUAL},       {PRIMITIVE_RAW_LESS, PRIMITIVE_LESS},
        {PRIMITIVE_RAW_AT_MOST, PRIMITIVE_AT_MOST},   {PRIMITIVE_BOX, PRIMITIVE_INEXACT}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (pairs[i].raw == primitive) {
            return pairs[i].boxed;
        }
    }
    return primitive;
}

static bool can_run(const PrimitiveInfo *info) {
    for (uint32_t i = 0; i < info->arity; i++) {
        if (info->reads[i] == READS_ALL) {
            return false;
        }
    }
    return !(info->traits & (TRAIT_FORCES | TRAIT_INPUT | TRAIT_OUTPUT | TRAIT_ENDS));
}

static bool put_primitive(Assembly *assembly, const Statement *statement, const Indices *values) {
    Primitive primitive = on_boxed_floats(statement->primitive);
    if (primitive == PRIMITIVE_DEEP_EQUAL) {
        /* It fails on two compound values, and agrees on all others. */
        primitive = PRIMITIVE_EQV;
    }
    if (primitive == PRIMITIVE_KEEP) {
        return true;
    }
    if (!can_run(&primitives[primitive])) {
        return false;
    }
    for (uint32_t i = 0; i < values->count; i++) {
        if (primitives[primitive].reads[i] != READS_CELL) {
            put(assembly, ANF_OP_COPY_LIST);
            put(assembly, assembly->register_count);
            put(assembly, values->items[i]);
            values->items[i] = assembly->register_count++ * 2;
        }
    }
    put_result(assembly, ANF_OP_PRIMITIVE, statement);
    put(assembly, literal(assembly, primitive_function(assembly->emitter, primitive)));
    put_list(assembly, values, 0);
    return true;
}

static bool put_call(Assembly *assembly, const Statement *statement, const Indices *values,
                     bool is_last) {
    if (statement->kind == STATEMENT_FORCE) {
        put(assembly, is_last ? ANF_OP_FORCE_LAST : ANF_OP_FORCE);
        put(assembly, values->items[0]);
    } else if (statement->kind == STATEMENT_CALL) {
        put(assembly, is_last ? ANF_OP_TAIL_CALL : ANF_OP_CALL);
        put(assembly, bytecode_routine(assembly->emitter, statement->callee));
        put_list(assembly, values, 0);
    } else {
        put(assembly, is_last ? ANF_OP_TAIL_APPLY : ANF_OP_APPLY);
        put(assembly, values->items[0]);
        put_list(assembly, values, 1);
    }
    for (uint32_t i = 0; !is_last && i < statement->result_count; i++) {
        put(assembly, register_of(assembly, statement->results[i]));
    }
    return true;
}

/* False if the interpreter cannot do it. */
static bool put_statement(Assembly *assembly, const Statement *statement, bool is_last) {
    Emitter *emitter = assembly->emitter;
    Indices values = values_of(assembly, &statement->operands);
    switch (statement->kind) {
    case STATEMENT_GLOBAL:
        put_result(assembly, ANF_OP_GLOBAL, statement);
        put(assembly, statement->global->index);
        return true;
    case STATEMENT_FIELD:
    case STATEMENT_IS: {
        bool is_pair = statement->shape == emitter->program->pair;
        put_result(assembly, statement->kind == STATEMENT_IS ? ANF_OP_IS : ANF_OP_FIELD, statement);
        put(assembly, values.items[0]);
        put(assembly,
            literal(assembly, is_pair ? "ANF_NIL" : record_info(emitter, statement->shape)));
        if (statement->kind == STATEMENT_FIELD) {
            put(assembly, statement->field + !is_pair);
        }
        return true;
    }
    case STATEMENT_PRIMITIVE:
        return put_primitive(assembly, statement, &values);
    case STATEMENT_FORCE:
    case STATEMENT_CALL:
    case STATEMENT_APPLY:
        return put_call(assembly, statement, &values, is_last);
    default:
        return false;
    }
}

static void put_target(Assembly *assembly, uint32_t block) {
    vec_push(assembly->arena, &assembly->jumps, assembly->words.count);
    put(assembly, block);
}

static void put_exit(Assembly *assembly, const Exit *exit, uint32_t next_block) {
    Indices values = values_of(assembly, &exit->operands);
    if (exit->kind == EXIT_RETURN) {
        put(assembly, ANF_OP_RETURN);
        put_list(assembly, &values, 0);
        return;
    }
    const Atoms *parameters = &assembly->function->blocks.items[exit->targets[0]]->parameters;
    if (exit->kind == EXIT_BRANCH) {
        put(assembly, ANF_OP_BRANCH);
        put(assembly, values.items[0]);
        put_target(assembly, exit->targets[1]);
    }
    for (uint32_t i = 0; i < parameters->count; i++) {
        put(assembly, ANF_OP_MOVE);
        put(assembly, register_of(assembly, parameters->items[i]));
        put(assembly, values.items[i]);
    }
    if (exit->targets[0] != next_block) {
        put(assembly, ANF_OP_JUMP);
        put_target(assembly, exit->targets[0]);
    }
}

/* False if the block has to end by giving up. */
static bool put_block(Assembly *assembly, uint32_t at) {
    const Block *block = assembly->function->blocks.items[at];
    const StatementLiveness *after =
        assembly->emitter->liveness->functions[assembly->function->index].blocks[at].statements;
    if (block->exit.kind == EXIT_UNREACHABLE) {
        return false;
    }
    const Statement *last = block_final_call(block);
    for (uint32_t i = 0; i < block->statements.count; i++) {
        const Statement *statement = &block->statements.items[i];
        if (statement_allocates(statement)) {
            uint32_t count = statement_span(statement);
            put_cells(assembly, statement, &after[i], count);
            i += count - 1;
        } else if (!put_statement(assembly, statement, statement == last)) {
            return false;
        } else if (statement == last) {
            return true;
        }
    }
    put_exit(assembly, &block->exit, at + 1);
    return true;
}

static void assemble(Assembly *assembly) {
    const Function *function = assembly->function;
    uint32_t *starts = arena_array(assembly->arena, uint32_t, function->blocks.count);
    vec_each (parameter, function_parameters(function)) {
        register_of(assembly, *parameter);
    }
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        starts[at] = assembly->words.count;
        if (!put_block(assembly, at)) {
            put(assembly, ANF_OP_STOP);
        }
    }
    vec_each (jump, &assembly->jumps) {
        assembly->words.items[*jump] = starts[assembly->words.items[*jump]];
    }
}

/* A stepped thunk holds an unboxed argument in a box, which the tables know nothing of. */
static const char *step_info(Emitter *emitter, const Function *function) {
    const Capture *given = emitter->liveness->functions[function->index].suspended;
    if (!emitter->cheapness[function->index].can_step || !given) {
        return "NULL";
    }
    Capture capture = *given;
    size_t count = (size_t)capture.size * capture.row_count;
    AnfState *states = arena_copy(emitter->arena, capture.states, count * sizeof *states);
    for (size_t i = 0; i < count; i++) {
        Variable parameter = function_parameters(function)->items[i % capture.size];
        if (function->variables.items[parameter].type == TYPE_RAW_FLOAT) {
            states[i] = ANF_STATE_CELL;
        }
    }
    capture.states = states;
    return thunk_info(emitter, function, &capture, function_origin(function));
}

static void write_routine(Emitter *emitter, const Function *function) {
    struct Bytecode *bytecode = emitter->bytecode;
    Arena scratch = {0};
    Assembly assembly = {.emitter = emitter,
                         .arena = &scratch,
                         .function = function,
                         .registers = arena_array(&scratch, uint32_t, function->variables.count)};
    assemble(&assembly);
    const Cheapness *cost = &emitter->cheapness[function->index];
    const char *name = emitter->uses[function->index].name;
    text_format(emitter->arena, &bytecode->rows, "    {%u, %u, %u, %d, %d, %s}, /* %s */\n",
                bytecode->words, assembly.register_count, function_parameters(function)->count,
                cost->is_cheap, cost->calls_closures, step_info(emitter, function), name);
    text_format(emitter->arena, &bytecode->code, "    /* %s */", name);
    for (uint32_t i = 0; i < assembly.words.count; i++) {
        text_format(emitter->arena, &bytecode->code, "%s%u,", i % WORDS_ON_A_LINE ? "" : "\n    ",
                    assembly.words.items[i]);
    }
    text_append(emitter->arena, &bytecode->code, "\n", 1);
    bytecode->words += assembly.words.count;
    arena_free(&scratch);
}

void write_bytecode(Emitter *emitter, Text *out) {
    struct Bytecode *bytecode = emitter->bytecode;
    text_format(emitter->arena, &bytecode->code, "    ANF_OP_STOP,\n");
    text_format(emitter->arena, &bytecode->rows, "    {0, 0, 0, 0, 0, NULL},\n");
    table_intern(emitter, &bytecode->constants, "ANF_NIL,");
    bytecode->words = 1;
    vec_each (function, &bytecode->routines) {
        write_routine(emitter, *function);
    }
    text_format(emitter->arena, out,
                "\n/* The same functions again, for the simplifier: see anfrt-bytecode.h. */\n"
                "static const uint32_t instructions[] = {\n%s};\n"
                "static const AnfValue literals[] = {\n%s};\n"
                "static const AnfRoutine routines[] = {\n%s};\n"
                "static const AnfBytecode bytecode = {instructions, literals, routines, %u};\n",
                bytecode->code.items, bytecode->constants.text.items, bytecode->rows.items,
                bytecode->routines.count + 1);
}

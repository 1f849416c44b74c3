/* Builds the parts of a program, and interns its constants. */
#include "form/anf.h"
#include "runtime/abi/anfrt-layout.h"

#include <string.h>

Program *program_new(void) {
    static const char *pair_fields[] = {"car", "cdr"};
    static const char *error_fields[] = {"message", "irritants", "kind"};
    Arena arena = {0};
    Program *program = arena_new(&arena, Program);
    program->arena = arena;
    program->pair = program_add_shape(program, "pair", pair_fields, COUNT_OF(pair_fields));
    program->field_count = ANF_FIELD_MESSAGE;
    program->error_object =
        program_add_shape(program, "error-object", error_fields, COUNT_OF(error_fields));
    return program;
}

void program_free(Program *program) {
    Arena arena = program->arena;
    arena_free(&arena);
}

Function *program_add_function(Program *program, const char *name, Position position) {
    Function *function = arena_new(&program->arena, Function);
    *function = (Function){.name = name, .position = position, .index = program->functions.count};
    vec_push(&program->arena, &program->functions, function);
    function_add_block(program, function);
    return function;
}

Shape *program_add_shape(Program *program, const char *name, const char **field_names,
                         uint32_t field_count) {
    Shape *shape = arena_new(&program->arena, Shape);
    *shape = (Shape){name, field_names, field_count, program->field_count, program->shapes.count};
    program->field_count += field_count;
    vec_push(&program->arena, &program->shapes, shape);
    return shape;
}

Global *program_add_global(Program *program, const char *name, Function *function) {
    Global *global = arena_new(&program->arena, Global);
    *global = (Global){name, function, program->globals.count};
    vec_push(&program->arena, &program->globals, global);
    return global;
}

Variable function_add_variable(Program *program, Function *function, const char *name, Type type) {
    vec_push(&program->arena, &function->variables, (VariableInfo){name, type});
    return function->variables.count - 1;
}

uint32_t function_add_block(Program *program, Function *function) {
    Block *block = arena_new(&program->arena, Block);
    block->exit.kind = EXIT_UNREACHABLE;
    vec_push(&program->arena, &function->blocks, block);
    return function->blocks.count - 1;
}

Statement statement_make(Program *program, StatementKind kind, Variable result,
                         const Atom *operands, uint32_t count, Origin origin) {
    return (Statement){.kind = kind,
                       .result_count = 1,
                       .results = {result},
                       .operands = atoms_copy(program, operands, count),
                       .origin = origin};
}

Variable block_append(Program *program, Function *function, Block *block, Statement statement,
                      Type type) {
    statement.result_count = 1;
    statement.results[0] = function_add_variable(program, function, NULL, type);
    vec_push(&program->arena, &block->statements, statement);
    return statement.results[0];
}

Atoms atoms_copy(Program *program, const Atom *atoms, uint32_t count) {
    return (Atoms){arena_copy(&program->arena, atoms, count * sizeof *atoms), count, count};
}

/* The bytes that tell two constants of one kind and shape apart. */
static size_t content_of(const Constant *constant, const void **bytes) {
    switch (constant->kind) {
    case CONSTANT_BIG:
    case CONSTANT_SYMBOL:
    case CONSTANT_STRING:
        *bytes = constant->text;
        return constant->length;
    case CONSTANT_CELL:
    case CONSTANT_VECTOR:
        *bytes = constant->parts;
        return constant->length * sizeof(Atom);
    default:
        *bytes = &constant->integer;
        return sizeof constant->integer;
    }
}

Atom constant_atom(Program *program, Constant constant) {
    const void *content;
    size_t size = content_of(&constant, &content);
    uint32_t header[] = {constant.kind, constant.shape ? constant.shape->index : 0};
    Arena scratch = {0};
    char small[64];
    size_t key_size = sizeof header + size;
    char *key = key_size <= sizeof small ? small : arena_alloc(&scratch, key_size);
    memcpy(key, header, sizeof header);
    if (size) {
        memcpy(key + sizeof header, content, size);
    }
    bool added;
    MapValue *index = map_insert(&program->arena, &program->interned, key, key_size, &added);
    arena_free(&scratch);
    if (added) {
        if (constant.kind == CONSTANT_SYMBOL || constant.kind == CONSTANT_STRING ||
            constant.kind == CONSTANT_BIG) {
            constant.text = arena_string(&program->arena, content, size);
        } else if (constant_has_parts(&constant)) {
            constant.parts = arena_copy(&program->arena, content, size);
        }
        index->number = program->constants.count;
        vec_push(&program->arena, &program->constants, constant);
    }
    return (Atom)index->number | ATOM_CONSTANT_BIT;
}

Atom constant_integer(Program *program, int64_t integer) {
    return constant_atom(program, (Constant){.kind = CONSTANT_INTEGER, .integer = integer});
}

Atom constant_boolean(Program *program, bool truth) {
    return constant_atom(program, (Constant){.kind = CONSTANT_BOOLEAN, .integer = truth});
}

Atom constant_of_kind(Program *program, ConstantKind kind) {
    return constant_atom(program, (Constant){.kind = kind, .integer = 0});
}

const Constant *atom_constant(const Program *program, Atom atom) {
    return atom_is_variable(atom) ? NULL : &program->constants.items[atom_index(atom)];
}

Function *closure_function(const Program *program, Atom atom) {
    const Constant *constant = atom_constant(program, atom);
    return constant && constant->kind == CONSTANT_CLOSURE ? constant->function : NULL;
}

Type atom_type(const Program *program, const Function *function, Atom atom) {
    static const Type types[] = {
        [CONSTANT_NIL] = TYPE_NIL,           [CONSTANT_UNSPECIFIED] = TYPE_OTHER,
        [CONSTANT_EOF] = TYPE_OTHER,         [CONSTANT_INTEGER] = TYPE_INTEGER,
        [CONSTANT_LONG] = TYPE_LONG,         [CONSTANT_BIG] = TYPE_BIG,
        [CONSTANT_RAW_WORD] = TYPE_RAW_WORD, [CONSTANT_CHAR] = TYPE_CHAR,
        [CONSTANT_FLOAT] = TYPE_FLOAT,       [CONSTANT_RAW_FLOAT] = TYPE_RAW_FLOAT,
        [CONSTANT_SYMBOL] = TYPE_SYMBOL,     [CONSTANT_STRING] = TYPE_STRING,
        [CONSTANT_VECTOR] = TYPE_VECTOR,     [CONSTANT_CLOSURE] = TYPE_CLOSURE,
    };
    if (atom_is_variable(atom)) {
        return function->variables.items[atom].type;
    }
    const Constant *constant = &program->constants.items[atom_index(atom)];
    switch (constant->kind) {
    case CONSTANT_BOOLEAN:
        return constant->integer ? TYPE_TRUE : TYPE_FALSE;
    case CONSTANT_CELL:
        return constant->shape == program->pair ? TYPE_PAIR : TYPE_RECORD;
    default:
        return types[constant->kind];
    }
}

const Statement *block_tail_call(const Block *block) {
    if (block->exit.kind != EXIT_RETURN || block->statements.count == 0) {
        return NULL;
    }
    const Statement *last = &vec_last(&block->statements);
    const Atoms *returned = &block->exit.operands;
    bool calls = last->kind == STATEMENT_CALL || last->kind == STATEMENT_APPLY ||
                 last->kind == STATEMENT_APPLY_LIST || last->kind == STATEMENT_FORCE;
    bool returns_results = returned->count == last->result_count &&
                           !memcmp(returned->items, last->results, returned->count * sizeof(Atom));
    return calls && returns_results ? last : NULL;
}

static void count_uses(uint32_t *counts, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            counts[*atom]++;
        }
    }
}

uint32_t *function_use_counts(Arena *arena, const Function *function) {
    uint32_t *counts = arena_array(arena, uint32_t, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            count_uses(counts, &statement->operands);
        }
        count_uses(counts, &(*block)->exit.operands);
    }
    return counts;
}

uint32_t *function_reading_counts(Arena *arena, const Function *function) {
    uint32_t *counts = arena_array(arena, uint32_t, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_FIELD || statement->kind == STATEMENT_IS) {
                count_uses(counts, &statement->operands);
            }
        }
    }
    return counts;
}

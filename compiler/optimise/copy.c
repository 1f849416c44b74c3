#include "compiler/optimise/copy.h"

static Atoms unshared(Program *program, Atoms atoms) {
    return atoms_copy(program, atoms.items, atoms.count);
}

static Block *block_copy(Program *program, const Block *original) {
    Block *block = arena_new(&program->arena, Block);
    block->parameters = unshared(program, original->parameters);
    vec_reserve(&program->arena, &block->statements, original->statements.count);
    vec_each (statement, &original->statements) {
        Statement copy = *statement;
        copy.operands = unshared(program, copy.operands);
        vec_push(&program->arena, &block->statements, copy);
    }
    block->exit = original->exit;
    block->exit.operands = unshared(program, original->exit.operands);
    return block;
}

Function *function_copy(Program *program, const Function *original) {
    Function *copy = program_add_function(program, original->name, original->position);
    Function empty = *copy;
    *copy = *original;
    copy->index = empty.index;
    copy->variables = empty.variables;
    copy->blocks = empty.blocks;
    copy->blocks.count = 0;
    vec_reserve(&program->arena, &copy->variables, original->variables.count);
    vec_each (variable, &original->variables) {
        vec_push(&program->arena, &copy->variables, *variable);
    }
    vec_each (block, &original->blocks) {
        vec_push(&program->arena, &copy->blocks, block_copy(program, *block));
    }
    return copy;
}

uint32_t function_size(const Function *function) {
    uint32_t size = function->blocks.count;
    vec_each (block, &function->blocks) {
        size += (*block)->statements.count;
    }
    return size;
}

uint64_t program_size(const Program *program) {
    uint64_t size = 0;
    vec_each (function, &program->functions) {
        size += function_size(*function);
    }
    return size;
}

Statement statement_make(Program *program, StatementKind kind, Variable result,
                         const Atom *operands, uint32_t count, Origin origin) {
    return (Statement){.kind = kind,
                       .result_count = 1,
                       .results = {result},
                       .operands = atoms_copy(program, operands, count),
                       .origin = origin};
}

void block_end_with_call(Program *program, Function *function, Block *block, Function *callee,
                         Atoms operands, Origin origin) {
    Statement call = statement_make(program, STATEMENT_CALL, 0, operands.items, operands.count,
                                    origin);
    Type type = callee->returned_shape      ? TYPE_LAZY
                : callee->returns_raw_float ? TYPE_RAW_FLOAT
                                            : TYPE_VALUE;
    call.callee = callee;
    call.result_count = function_result_count(callee);
    for (uint32_t i = 0; i < call.result_count; i++) {
        call.results[i] = function_add_variable(program, function, NULL, type);
    }
    vec_push(&program->arena, &block->statements, call);
    block->exit = (Exit){.kind = EXIT_RETURN,
                         .operands = atoms_copy(program, call.results, call.result_count)};
}

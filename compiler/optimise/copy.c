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

Statement primitive_make(Program *program, Primitive primitive, Variable result, Atom operand,
                         Origin origin) {
    Statement statement = statement_make(program, STATEMENT_PRIMITIVE, result, &operand, 1, origin);
    statement.primitive = primitive;
    return statement;
}

void block_end_with_call(Program *program, Function *function, Block *block, Function *callee,
                         Atoms operands, Origin origin) {
    Statement call =
        statement_make(program, STATEMENT_CALL, 0, operands.items, operands.count, origin);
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

Atom constant_closure(Program *program, Function *function) {
    return constant_atom(program, (Constant){.kind = CONSTANT_CLOSURE, .function = function});
}

static bool may_give_thunk(const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_THUNK:
    case STATEMENT_GLOBAL:
    case STATEMENT_FIELD:
        return true;
    case STATEMENT_CALL:
        return statement->callee->returned_shape;
    case STATEMENT_PRIMITIVE:
        return primitives[statement->primitive].result & TYPE_THUNK;
    default:
        return false;
    }
}

void function_note_evaluated(Function *function) {
    const Type lazy = TYPE_THUNK | TYPE_CACHED;
    VariableInfo *variables = function->variables.items;
    Arena scratch = {0};
    bool *is_passed_thunk = arena_array(&scratch, bool, function->variables.count);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        vec_each (parameter, &block->parameters) {
            variables[*parameter].type &= at == 0 || is_passed_thunk[*parameter] ? ~0U : ~lazy;
        }
        vec_each (statement, &block->statements) {
            for (uint32_t i = 0; !may_give_thunk(statement) && i < statement->result_count; i++) {
                variables[statement->results[i]].type &= ~lazy;
            }
        }
        for (uint32_t i = 0; block->exit.kind == EXIT_JUMP && i < block->exit.operands.count; i++) {
            Atom atom = block->exit.operands.items[i];
            Variable parameter =
                function->blocks.items[block->exit.targets[0]]->parameters.items[i];
            is_passed_thunk[parameter] |= atom_is_variable(atom) && variables[atom].type & lazy;
        }
    }
    arena_free(&scratch);
}

typedef struct {
    Program *program;
    const Function *from;
    Function *to;
    Arena scratch;
    Map renamed;
    Atoms *arguments; /* once set, a variable that is met for the first time is free */
} Outline;

static void rename_atoms(Outline *outline, Atom *atoms, uint32_t count) {
    Arena *arena = &outline->program->arena;
    for (uint32_t i = 0; i < count; i++) {
        Atom old = atoms[i];
        if (!atom_is_variable(old)) {
            continue;
        }
        bool added;
        MapValue *name = map_insert(&outline->scratch, &outline->renamed, &old, sizeof old, &added);
        if (added) {
            name->number = outline->to->variables.count;
            vec_push(arena, &outline->to->variables, outline->from->variables.items[old]);
        }
        atoms[i] = (Variable)name->number;
        if (added && outline->arguments) {
            vec_push(arena, outline->arguments, old);
            vec_push(arena, &outline->to->blocks.items[0]->parameters, atoms[i]);
        }
    }
}

Function *function_outline(Program *program, const Function *from, const Block *blocks,
                           uint32_t count, Atoms *arguments) {
    Function *to = program_add_function(program, from->name, from->position);
    Outline outline = {.program = program, .from = from, .to = to};
    to->from_prelude = from->from_prelude;
    to->blocks.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        Block *block = block_copy(program, &blocks[i]);
        vec_push(&program->arena, &to->blocks, block);
        rename_atoms(&outline, block->parameters.items, block->parameters.count);
        vec_each (statement, &block->statements) {
            rename_atoms(&outline, statement->results, statement->result_count);
        }
    }
    *arguments = (Atoms){0};
    outline.arguments = arguments;
    vec_each (block, &to->blocks) {
        vec_each (statement, &(*block)->statements) {
            rename_atoms(&outline, statement->operands.items, statement->operands.count);
        }
        rename_atoms(&outline, (*block)->exit.operands.items, (*block)->exit.operands.count);
    }
    arena_free(&outline.scratch);
    return to;
}

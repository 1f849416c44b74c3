#include "compiler/optimise/edit.h"

#include <string.h>

Statement **function_definitions(Arena *arena, const Function *function) {
    Statement **definitions = arena_array(arena, Statement *, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            for (uint32_t i = 0; i < statement->result_count; i++) {
                definitions[statement->results[i]] = statement;
            }
        }
    }
    return definitions;
}

Indices *function_predecessors(Arena *arena, const Function *function) {
    Indices *predecessors = arena_array(arena, Indices, function->blocks.count);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Exit *exit = &function->blocks.items[at]->exit;
        for (uint32_t i = 0; i < exit_target_count(exit); i++) {
            vec_push(arena, &predecessors[exit->targets[i]], at);
        }
    }
    return predecessors;
}

const Shape *built_shape(const Program *program, Statement *const *definitions, Atom atom) {
    const Constant *constant = atom_constant(program, atom);
    if (constant) {
        return constant->kind == CONSTANT_CELL ? constant->shape : NULL;
    }
    const Statement *cell = defined_as(definitions, atom, STATEMENT_CELL);
    return cell ? cell->shape : NULL;
}

const Statement *global_cell(const Global *global) {
    const Block *entry = global->function->blocks.items[0];
    const Statement *last = entry->statements.count ? &vec_last(&entry->statements) : NULL;
    bool is_returned = last && entry->exit.kind == EXIT_RETURN &&
                       entry->exit.operands.items[0] == last->results[0];
    return is_returned && last->kind == STATEMENT_CELL ? last : NULL;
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
    Type type = callee->returned_shape ? TYPE_LAZY
                : callee->raw_result   ? callee->raw_result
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

Type returned_type(const Program *program, const Function *function) {
    Type type = TYPE_NOTHING;
    vec_each (block, &function->blocks) {
        if ((*block)->exit.kind == EXIT_RETURN) {
            type |= atom_type(program, function, (*block)->exit.operands.items[0]);
        }
    }
    return type;
}

Atom constant_closure(Program *program, Function *function) {
    return constant_atom(program, (Constant){.kind = CONSTANT_CLOSURE, .function = function});
}

Variable variable_like(Program *program, Function *function, const Function *owner,
                       Variable model) {
    VariableInfo info = owner->variables.items[model];
    return function_add_variable(program, function, info.name, info.type);
}

Atoms atoms_renamed(Program *program, const Atoms *atoms, const Atom *renamed) {
    Atoms copy = atoms_copy(program, atoms->items, atoms->count);
    vec_each (atom, &copy) {
        *atom = atom_is_variable(*atom) ? renamed[*atom] : *atom;
    }
    return copy;
}

uint32_t atoms_occurrences(const Atoms *atoms, Variable variable) {
    uint32_t count = 0;
    vec_each (atom, atoms) {
        count += *atom == variable;
    }
    return count;
}

void atoms_splice(Program *program, Atoms *atoms, uint32_t place, const Atoms *replacement) {
    Atoms spliced = atoms_copy(program, atoms->items, place);
    vec_each (atom, replacement) {
        vec_push(&program->arena, &spliced, *atom);
    }
    for (uint32_t i = place + 1; i < atoms->count; i++) {
        vec_push(&program->arena, &spliced, atoms->items[i]);
    }
    *atoms = spliced;
}

Statement statement_renamed(Program *program, Function *function, const Function *owner,
                            const Statement *statement, Atom *renamed) {
    Statement copy = *statement;
    for (uint32_t i = 0; i < copy.result_count; i++) {
        copy.results[i] = variable_like(program, function, owner, statement->results[i]);
        renamed[statement->results[i]] = copy.results[i];
    }
    copy.operands = atoms_renamed(program, &statement->operands, renamed);
    return copy;
}

void block_set_statements(Program *program, Block *block, const Statements *statements) {
    block->statements.count = 0;
    vec_reserve(&program->arena, &block->statements, statements->count);
    vec_each (statement, statements) {
        block->statements.items[block->statements.count++] = *statement;
    }
}

void block_prepend(Program *program, Block *block, Statement statement) {
    Statements *statements = &block->statements;
    vec_push(&program->arena, statements, statement);
    memmove(statements->items + 1, statements->items, (statements->count - 1) * sizeof statement);
    statements->items[0] = statement;
}

Atom append_force(Program *program, Function *function, Statements *out, Atom atom, Origin origin) {
    Type type = atom_type(program, function, atom);
    if (!(type & TYPE_THUNK)) {
        return atom;
    }
    Variable value = variable_like(program, function, function, atom);
    *variable_type(function, value) = type & TYPE_VALUE;
    vec_push(&program->arena, out,
             statement_make(program, STATEMENT_FORCE, value, &atom, 1, origin));
    return value;
}

static Atom append_conversion(Program *program, Function *function, Statements *out,
                              Primitive primitive, Atom atom) {
    Variable result = function_add_variable(program, function, NULL, primitives[primitive].result);
    vec_push(&program->arena, out,
             primitive_make(program, primitive, result, atom, function_origin(function)));
    return result;
}

Atom append_boxed(Program *program, Function *function, Statements *out, Atom atom) {
    Type type = atom_type(program, function, atom);
    Primitive box = type == TYPE_RAW_WORD ? PRIMITIVE_BOX_WORD : PRIMITIVE_BOX;
    return type_is_raw(type) ? append_conversion(program, function, out, box, atom) : atom;
}

Atom append_as(Program *program, Function *function, Statements *out, Atom atom, Type type,
               Origin origin) {
    Primitive unbox = type == TYPE_RAW_WORD ? PRIMITIVE_UNBOX_WORD : PRIMITIVE_UNBOX;
    atom = type & TYPE_THUNK ? atom : append_force(program, function, out, atom, origin);
    return type_is_raw(type) ? append_conversion(program, function, out, unbox, atom) : atom;
}

void append_fields(Program *program, Function *function, Statements *out, Atom cell,
                   const Shape *shape, const Statement *check, Atoms *fields) {
    for (uint32_t i = 0; i < shape->field_count; i++) {
        Variable field = function_add_variable(program, function, shape->field_names[i], TYPE_LAZY);
        Statement load = statement_make(program, STATEMENT_FIELD, field, &cell, 1,
                                        check ? check->origin : (Origin){0});
        load.shape = shape;
        load.field = i;
        load.unchecked = !check || i > 0;
        vec_push(&program->arena, out, load);
        vec_push(&program->arena, fields, field);
    }
}

Atom append_rest_list(Program *program, Function *function, Statements *out,
                      const Statement *application, const Function *callee) {
    Atom list = constant_of_kind(program, CONSTANT_NIL);
    for (uint32_t i = application->operands.count - 1; i > closure_arity(callee); i--) {
        Atom fields[] = {application->operands.items[i], list};
        list = function_add_variable(program, function, NULL, TYPE_PAIR);
        Statement cell =
            statement_make(program, STATEMENT_CELL, list, fields, 2, application->origin);
        cell.shape = program->pair;
        vec_push(&program->arena, out, cell);
    }
    return list;
}

Statement cell_of_new_variables(Program *program, Function *function, Variable result,
                                const Shape *shape, Origin origin) {
    Statement cell = statement_make(program, STATEMENT_CELL, result, NULL, 0, origin);
    cell.shape = shape;
    for (uint32_t i = 0; i < shape->field_count; i++) {
        vec_push(&program->arena, &cell.operands,
                 function_add_variable(program, function, shape->field_names[i], TYPE_LAZY));
    }
    return cell;
}

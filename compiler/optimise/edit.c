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

Function *function_split_off_worker(Program *program, Function *function) {
    Function *worker = program_add_function(program, function->name, function->position);
    Function empty = *worker;
    *worker = *function;
    worker->index = empty.index;
    worker->captured_count = 0;
    worker->takes_rest = false;
    function->blocks = empty.blocks;
    function->variables = empty.variables;
    Block *entry = function->blocks.items[0];
    vec_each (parameter, function_parameters(worker)) {
        vec_push(&program->arena, &entry->parameters,
                 variable_like(program, function, worker, *parameter));
    }
    block_end_with_call(program, function, entry, function, entry->parameters,
                        (Origin){.position = function->position, .function = function->name});
    return worker;
}

/* The caller may know that a returned field is evaluated where the body's own types do not. */
static void force_known_results(Program *program, Function *function, Block *block,
                                const Statement *call) {
    for (uint32_t i = 0; i < call->result_count; i++) {
        Atom *result = &block->exit.operands.items[i];
        if (!(*variable_type(function, call->results[i]) & TYPE_THUNK)) {
            *result = append_force(program, function, &block->statements, *result, call->origin);
        }
    }
}

static bool is_in_prelude(Origin origin) {
    return origin.position.source && origin.position.source->is_prelude;
}

/* Copies the body's blocks to the end of the function. Its returns become jumps to the block after
   them, unless the call is a tail call. */
static void append_body(Program *program, Function *function, const Function *body,
                        const Statement *call, bool is_tail) {
    Arena scratch = {0};
    Atom *renamed = arena_array(&scratch, Atom, body->variables.count);
    for (Variable variable = 0; variable < body->variables.count; variable++) {
        renamed[variable] = variable_like(program, function, body, variable);
    }
    uint32_t first = function->blocks.count;
    vec_each (original, &body->blocks) {
        function_add_block(program, function);
        Block *block = vec_last(&function->blocks);
        block->parameters = atoms_renamed(program, &(*original)->parameters, renamed);
        block_set_statements(program, block, &(*original)->statements);
        vec_each (statement, &block->statements) {
            /* The call's frame goes, and it alone knew where the user called the prelude. */
            if (is_in_prelude(statement->origin) && !is_in_prelude(call->origin)) {
                statement->origin = call->origin;
            }
            statement->operands = atoms_renamed(program, &statement->operands, renamed);
            for (uint32_t i = 0; i < statement->result_count; i++) {
                statement->results[i] = renamed[statement->results[i]];
            }
        }
        const Exit *exit = &(*original)->exit;
        block->exit = (Exit){exit->kind,
                             atoms_renamed(program, &exit->operands, renamed),
                             {first + exit->targets[0], first + exit->targets[1]}};
        if (exit->kind == EXIT_RETURN && !is_tail) {
            block->exit.kind = EXIT_JUMP;
            block->exit.targets[0] = first + body->blocks.count;
            force_known_results(program, function, block, call);
        }
    }
    arena_free(&scratch);
}

/* Cuts the block at its first chosen call, and gives the new block that holds what came after the
   call. NULL if nothing did, or no call was chosen. */
static Block *expand_first_call(Program *program, Function *function, Block *block,
                                BodyChooser *choose, void *context) {
    vec_each (call, &block->statements) {
        bool is_tail = call == &vec_last(&block->statements) && block_tail_call(block);
        const Function *body = call->kind == STATEMENT_CALL ? choose(context, call, is_tail) : NULL;
        if (!body) {
            continue;
        }
        Block whole = *block;
        uint32_t before = call - whole.statements.items;
        uint32_t after = whole.statements.count - before - 1;
        block->statements.count = block->statements.capacity = before;
        block->exit = (Exit){EXIT_JUMP, call->operands, {function->blocks.count}};
        append_body(program, function, body, call, is_tail);
        if (is_tail) {
            return NULL;
        }
        function_add_block(program, function);
        Block *rest = vec_last(&function->blocks);
        *rest = (Block){atoms_copy(program, call->results, call->result_count),
                        {call + 1, after, after},
                        whole.exit};
        return rest;
    }
    return NULL;
}

bool function_expand_calls(Program *program, Function *function, BodyChooser *choose, void *context,
                           bool again) {
    uint32_t count = function->blocks.count;
    for (uint32_t at = 0; at < (again ? function->blocks.count : count); at++) {
        Block *block = function->blocks.items[at];
        do {
            block = expand_first_call(program, function, block, choose, context);
        } while (block && !again);
    }
    if (function->blocks.count == count) {
        return false;
    }
    function_tidy(program, function);
    return true;
}

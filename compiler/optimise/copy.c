#include "compiler/optimise/copy.h"

#include "form/effects.h"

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

bool statement_may_give_thunk(const Statement *statement) {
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
            for (uint32_t i = 0;
                 !statement_may_give_thunk(statement) && i < statement->result_count; i++) {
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
            to->is_effectful |= statement_has_effect(program, statement);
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
                        function_origin(function));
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
                const char *own = statement->origin.operation;
                statement->origin = call->origin;
                statement->origin.operation = call->origin.operation ? call->origin.operation : own;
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

/* Marks the functions that have effects though they do not take the token last. GHC makes such of
   join points and specialisations, and nearly always calls them directly. One that is suspended or
   closed over must look pure, so its body moves behind the brackets of the world's scope. */
#include "form/effects.h"
#include "compiler/haskell/lower.h"

typedef VEC(Function *) Functions;

typedef struct {
    Functions callers;
    bool is_inferred, is_entered_by_runtime;
    Function *body; /* where that has moved to */
} Facts;

static void note_closures(const Program *program, Facts *facts, const Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(program, *atom);
        if (closed) {
            facts[closed->index].is_entered_by_runtime = true;
        }
    }
}

/* Says whether it has an effect of its own. Brackets hold all of their function's effects. */
static bool survey(const Program *program, Arena *arena, Facts *facts, Function *function) {
    bool has_effect = false;
    bool has_brackets = false;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            has_effect |= statement_has_effect(program, statement);
            has_brackets |= statement_opens_bracket(statement);
            note_closures(program, facts, &statement->operands);
            if (statement->kind == STATEMENT_CALL) {
                vec_push(arena, &facts[statement->callee->index].callers, function);
            } else if (statement_has_callee(statement)) {
                facts[statement->callee->index].is_entered_by_runtime = true;
            }
        }
        note_closures(program, facts, &(*block)->exit.operands);
    }
    return has_effect && !has_brackets;
}

/* Gives the function that now has the body. */
static Function *hide_effects(Program *program, Function *function) {
    Function *body = program_add_function(program, function->name, function->position);
    Function empty = *body;
    *body = *function;
    body->index = empty.index;
    body->captured_count = 0;
    function->blocks = empty.blocks;
    function->variables = empty.variables;
    function->is_effectful = false;
    Block *block = function->blocks.items[0];
    for (uint32_t i = 0; i < function_parameters(body)->count; i++) {
        vec_push(&program->arena, &block->parameters,
                 function_add_variable(program, function, NULL, TYPE_LAZY));
    }
    Variable result = function_add_variable(program, function, NULL, TYPE_VALUE);
    Statement call = statement_make(program, STATEMENT_CALL, result, block->parameters.items,
                                    block->parameters.count,
                                    (Origin){function->position, .function = function->name});
    call.callee = body;
    block_append_bracketed(program, function, block, PRIMITIVE_ENTER_WORLD, call);
    block->exit = (Exit){.kind = EXIT_RETURN, .operands = atoms_copy(program, &result, 1)};
    return body;
}

static void call_bodies(const Facts *facts, uint32_t count, Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (call, &(*block)->statements) {
            if (call->kind == STATEMENT_CALL && call->callee->index < count &&
                facts[call->callee->index].body) {
                call->callee = facts[call->callee->index].body;
            }
        }
    }
}

void infer_effects(Program *program, Arena *arena) {
    uint32_t count = program->functions.count;
    Facts *facts = arena_array(arena, Facts, count);
    Functions pending = {0};
    vec_each (function, &program->functions) {
        if (survey(program, arena, facts, *function)) {
            vec_push(arena, &pending, *function);
        }
    }
    vec_each (global, &program->globals) {
        facts[(*global)->function->index].is_entered_by_runtime = true;
    }
    while (pending.count) {
        Function *function = vec_pop(&pending);
        if (!function->is_effectful) {
            function->is_effectful = facts[function->index].is_inferred = true;
            vec_each (caller, &facts[function->index].callers) {
                vec_push(arena, &pending, *caller);
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (facts[i].is_inferred && facts[i].is_entered_by_runtime) {
            facts[i].body = hide_effects(program, program->functions.items[i]);
        }
    }
    vec_each (function, &program->functions) {
        call_bodies(facts, count, *function);
    }
}

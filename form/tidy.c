/* Restores order after a pass: blocks sorted and reachable, functions reachable. */
#include "form/anf.h"

/* The reachable blocks, each after all of its successors. */
static Indices postorder(Arena *scratch, const Function *function) {
    uint32_t *visits = arena_array(scratch, uint32_t, function->blocks.count);
    Indices order = {0};
    Indices path = {0};
    vec_push(scratch, &path, 0);
    while (path.count) {
        uint32_t at = vec_last(&path);
        const Exit *exit = &function->blocks.items[at]->exit;
        uint32_t count = exit_target_count(exit);
        if (visits[at]++ == count) {
            vec_push(scratch, &order, vec_pop(&path));
        } else if (visits[exit->targets[count - visits[at]]] == 0) {
            vec_push(scratch, &path, exit->targets[count - visits[at]]);
        }
    }
    return order;
}

static void forward_return(Program *program, const Function *function, Block *block) {
    if (block->exit.kind != EXIT_JUMP) {
        return;
    }
    const Block *target = function->blocks.items[block->exit.targets[0]];
    if (target->statements.count || target->exit.kind != EXIT_RETURN) {
        return;
    }
    Atoms returned = atoms_copy(program, target->exit.operands.items, target->exit.operands.count);
    vec_each (atom, &returned) {
        for (uint32_t i = 0; i < target->parameters.count; i++) {
            if (*atom == target->parameters.items[i]) {
                *atom = block->exit.operands.items[i];
                break;
            }
        }
    }
    block->exit = (Exit){.kind = EXIT_RETURN, .operands = returned};
}

void function_tidy(Program *program, Function *function) {
    Arena scratch = {0};
    Indices order = postorder(&scratch, function);
    vec_each (at, &order) {
        forward_return(program, function, function->blocks.items[*at]);
    }
    order = postorder(&scratch, function);
    uint32_t *number = arena_array(&scratch, uint32_t, function->blocks.count);
    Block **old =
        arena_copy(&scratch, function->blocks.items, function->blocks.count * sizeof(Block *));
    function->blocks.count = order.count;
    for (uint32_t i = 0; i < order.count; i++) {
        Block *block = old[order.items[i]];
        number[order.items[i]] = order.count - 1 - i;
        function->blocks.items[order.count - 1 - i] = block;
        for (uint32_t t = 0; t < exit_target_count(&block->exit); t++) {
            block->exit.targets[t] = number[block->exit.targets[t]];
        }
    }
    arena_free(&scratch);
}

typedef struct {
    const Program *program;
    Arena scratch;
    bool *function_used, *global_used;
    VEC(const Function *) pending;
} Marking;

static void mark_function(Marking *marking, const Function *function) {
    if (!marking->function_used[function->index]) {
        marking->function_used[function->index] = true;
        vec_push(&marking->scratch, &marking->pending, function);
    }
}

static void mark_closures(Marking *marking, const Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *closed = closure_function(marking->program, *atom);
        if (closed) {
            mark_function(marking, closed);
        }
    }
}

static void mark_block(Marking *marking, const Block *block) {
    vec_each (statement, &block->statements) {
        if (statement_has_callee(statement)) {
            mark_function(marking, statement->callee);
        } else if (statement->kind == STATEMENT_GLOBAL) {
            marking->global_used[statement->global->index] = true;
            mark_function(marking, statement->global->function);
        }
        mark_closures(marking, &statement->operands);
    }
    mark_closures(marking, &block->exit.operands);
}

void program_prune(Program *program) {
    Marking marking = {.program = program};
    marking.function_used = arena_array(&marking.scratch, bool, program->functions.count);
    marking.global_used = arena_array(&marking.scratch, bool, program->globals.count);
    mark_function(&marking, program->main);
    while (marking.pending.count) {
        const Function *function = vec_pop(&marking.pending);
        vec_each (block, &function->blocks) {
            mark_block(&marking, *block);
        }
    }
    uint32_t kept = 0;
    vec_each (function, &program->functions) {
        if (marking.function_used[(*function)->index]) {
            (*function)->index = kept;
            program->functions.items[kept++] = *function;
        }
    }
    program->functions.count = kept;
    kept = 0;
    vec_each (global, &program->globals) {
        if (marking.global_used[(*global)->index]) {
            (*global)->index = kept;
            program->globals.items[kept++] = *global;
        }
    }
    program->globals.count = kept;
    arena_free(&marking.scratch);
}

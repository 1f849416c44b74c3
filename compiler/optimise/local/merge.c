/* Straightens the flow of control. A block that only one jump leads to is merged with that jump's
   block, and a jump to a jump goes straight on. */
#include "compiler/optimise/passes.h"

enum { MOST_PARAMETERS = 4 };

/* Whether the block does nothing but pass its parameters on. */
static bool only_jumps(const Block *block, const uint32_t *uses) {
    if (block->statements.count || block->exit.kind != EXIT_JUMP ||
        block->parameters.count > MOST_PARAMETERS) {
        return false;
    }
    vec_each (parameter, &block->parameters) {
        if (atoms_occurrences(&block->exit.operands, *parameter) != uses[*parameter]) {
            return false;
        }
    }
    return true;
}

static void skip_block(Program *program, Exit *jump, const Block *skipped, uint32_t *uses) {
    Atoms operands =
        atoms_copy(program, skipped->exit.operands.items, skipped->exit.operands.count);
    vec_each (operand, &jump->operands) {
        if (atom_is_variable(*operand)) {
            uses[*operand]--;
        }
    }
    vec_each (operand, &operands) {
        for (uint32_t i = 0; i < skipped->parameters.count; i++) {
            if (*operand == skipped->parameters.items[i]) {
                *operand = jump->operands.items[i];
                break;
            }
        }
        if (atom_is_variable(*operand)) {
            uses[*operand]++;
        }
    }
    *jump = (Exit){EXIT_JUMP, operands, {skipped->exit.targets[0]}};
}

static bool skip_empty_blocks(Program *program, Function *function, Arena *scratch) {
    uint32_t *uses = function_use_counts(scratch, function);
    bool changed = false;
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        Exit *exit = &function->blocks.items[at]->exit;
        if (exit->kind == EXIT_JUMP && only_jumps(function->blocks.items[exit->targets[0]], uses)) {
            skip_block(program, exit, function->blocks.items[exit->targets[0]], uses);
            changed = true;
        }
    }
    return changed;
}

static bool merge_chains(Program *program, Function *function, Arena *scratch) {
    const Indices *predecessors = function_predecessors(scratch, function);
    bool changed = false;
    vec_each (at, &function->blocks) {
        Block *block = *at;
        while (block->exit.kind == EXIT_JUMP && block->exit.operands.count == 0 &&
               predecessors[block->exit.targets[0]].count == 1) {
            Block *next = function->blocks.items[block->exit.targets[0]];
            vec_each (statement, &next->statements) {
                vec_push(&program->arena, &block->statements, *statement);
            }
            block->exit = next->exit;
            *next = (Block){.exit.kind = EXIT_UNREACHABLE};
            changed = true;
        }
    }
    return changed;
}

bool merge_blocks(Program *program, Function *function) {
    if (function->blocks.count == 1) {
        return false;
    }
    Arena scratch = {0};
    bool skipped = skip_empty_blocks(program, function, &scratch);
    if (skipped) {
        function_tidy(program, function);
    }
    bool merged = merge_chains(program, function, &scratch);
    if (merged) {
        function_tidy(program, function);
    }
    arena_free(&scratch);
    return skipped || merged;
}

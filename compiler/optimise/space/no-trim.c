/* The papers' baseline, for -fno-trim: every variable in scope stays a root of its frame until the
   function returns or makes a tail call. Each gets a last use, which does nothing, where it goes
   out of scope. */
#include "compiler/optimise/edit.h"
#include "compiler/optimise/flow-passes.h"
#include "form/dominators.h"

typedef struct {
    Program *program;
    Function *function;
    Statements uses;
} Keeping;

static void keep(Keeping *keeping, const Variable *variables, uint32_t count) {
    Program *program = keeping->program;
    Function *function = keeping->function;
    for (uint32_t i = 0; i < count; i++) {
        if (!type_within(function->variables.items[variables[i]].type, TYPE_IMMEDIATE | TYPE_RAW)) {
            Variable nothing = function_add_variable(program, function, NULL, TYPE_OTHER);
            Origin origin = {.position = function->position};
            vec_push(&program->arena, &keeping->uses,
                     primitive_make(program, PRIMITIVE_KEEP, nothing, variables[i], origin));
        }
    }
}

/* Blocks are taken last first, so those that dominate this one have no new statements yet. */
static void keep_until_exit(Keeping *keeping, const Dominator *tree, uint32_t at) {
    Block *block = keeping->function->blocks.items[at];
    const Statement *tail_call = block_tail_call(block);
    bool is_last = tail_call || (block->exit.kind == EXIT_UNREACHABLE && block->statements.count);
    Statement last = is_last ? vec_pop(&block->statements) : (Statement){0};
    keeping->uses = (Statements){0};
    for (uint32_t scope = at;; scope = tree[scope].parent) {
        if (block->exit.kind == EXIT_JUMP && block_dominates(tree, scope, block->exit.targets[0])) {
            break;
        }
        const Block *definer = keeping->function->blocks.items[scope];
        keep(keeping, definer->parameters.items, definer->parameters.count);
        vec_each (statement, &definer->statements) {
            keep(keeping, statement->results, statement->result_count);
        }
        if (scope == 0) {
            break;
        }
    }
    vec_each (use, &keeping->uses) {
        vec_push(&keeping->program->arena, &block->statements, *use);
    }
    if (is_last) {
        vec_push(&keeping->program->arena, &block->statements, last);
    }
}

void keep_variables_in_scope(Program *program) {
    vec_each (function, &program->functions) {
        Arena scratch = {0};
        const Dominator *tree = function_dominators(&scratch, *function);
        Keeping keeping = {.program = program, .function = *function};
        for (uint32_t at = (*function)->blocks.count; at-- > 0;) {
            if ((*function)->blocks.items[at]->exit.kind != EXIT_BRANCH) {
                keep_until_exit(&keeping, tree, at);
            }
        }
        arena_free(&scratch);
    }
}

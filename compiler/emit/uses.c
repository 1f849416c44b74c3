/* Decides which C functions each function needs: plain code, a thunk's, a closure's.

   Most thunks of a stream force one variable and then tail-call a small loop, such as `filter`'s. A
   thunk cannot make a real tail call, because of its update, so that loop is written again inside
   the thunk's code. */
#include "analysis/census.h"
#include "compiler/emit/emitter.h"

enum { LARGEST_REPEATED = 32 };

static bool is_small(const Function *function) {
    uint32_t size = 0;
    vec_each (block, &function->blocks) {
        size += (*block)->exit.kind == EXIT_UNREACHABLE ? 0 : (*block)->statements.count;
    }
    return size <= LARGEST_REPEATED;
}

/* Marks the callees of `function`, but not for tail calls of itself or of `follower`. */
static void note_calls(bool *is_called, const Function *function, const Function *follower) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_CALL) {
                is_called[statement->callee->index] |=
                    statement != block_tail_call(*block) ||
                    (statement->callee != function && statement->callee != follower);
            }
        }
    }
}

static const Function *find_follower(const Function *function) {
    vec_each (block, &function->blocks) {
        const Statement *call = block_tail_call(*block);
        if (call && call->kind == STATEMENT_CALL && call->callee != function &&
            is_small(call->callee)) {
            return call->callee;
        }
    }
    return NULL;
}

void find_uses(Emitter *emitter) {
    const Program *program = emitter->program;
    uint32_t count = program->functions.count;
    emitter->uses = arena_array(emitter->arena, FunctionUse, count);
    bool *is_mentioned = arena_array(emitter->arena, bool, count);
    bool *is_called = arena_array(emitter->arena, bool, count);
    const Mentions *census = program_census(emitter->arena, program);
    vec_each (function, &program->functions) {
        uint32_t index = (*function)->index;
        emitter->uses[index].is_suspended = census[index].thunks > 0;
        emitter->uses[index].is_closed_over = census[index].is_closed_over;
        note_calls(is_mentioned, *function, NULL);
    }
    vec_each (global, &program->globals) {
        emitter->uses[(*global)->function->index].is_suspended = true;
    }
    is_mentioned[program->main->index] = is_called[program->main->index] = true;
    bool may_repeat = emitter->options->optimise;
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[i];
        FunctionUse *use = &emitter->uses[i];
        bool is_only_suspended = !is_mentioned[i] && !use->is_closed_over;
        use->name = c_identifier(emitter->arena, function->name, 'f', i);
        use->is_in_thunk =
            use->is_suspended && (is_only_suspended || (may_repeat && is_small(function)));
        use->follower = may_repeat && is_only_suspended ? find_follower(function) : NULL;
        use->is_suspended |=
            emitter->cheapness[i].can_step && emitter->liveness->functions[i].suspended;
        is_called[i] |= use->is_suspended && !use->is_in_thunk;
        note_calls(is_called, function, use->follower);
    }
    for (uint32_t i = 0; i < count; i++) {
        emitter->uses[i].is_called = is_called[i];
    }
}

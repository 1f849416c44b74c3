/* Decides which C functions each function needs: plain code, a thunk's, a closure's.

   Most thunks of a stream force one variable and then tail-call a small loop, such as `filter`'s. A
   thunk cannot make a real tail call, because of its update, so that loop is written again inside
   the thunk's code. */
#include "analysis/calls.h"
#include "analysis/cold.h"
#include "analysis/mentions.h"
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

/* After another optimiser, a second copy is worth its build time only in a stream's own loop. */
static bool is_worth_repeating(const Emitter *emitter, const CallGraph *graph,
                               const Function *thunk, const Function *repeated) {
    const uint32_t *group_of = graph->groups.of;
    return is_small(repeated) && (!emitter->program->is_preoptimised ||
                                  (group_of[thunk->index] == group_of[repeated->index] &&
                                   call_graph_is_recursive(graph, thunk)));
}

static const Function *find_follower(const Emitter *emitter, const CallGraph *graph,
                                     const Function *function) {
    vec_each (block, &function->blocks) {
        const Statement *call = block_tail_call(*block);
        if (call && call->kind == STATEMENT_CALL && call->callee != function &&
            is_worth_repeating(emitter, graph, function, call->callee) &&
            !emitter->uses[call->callee->index].is_shared) {
            return call->callee;
        }
    }
    return NULL;
}

/* The functions that may run many times: those in a recursion, closures, and what they call or
   suspend on a path that does not end in failure. Cold ones are left out. */
static const bool *find_repeated(Arena *arena, const Program *program, const CallGraph *graph,
                                 const Mentions *mentioned) {
    const bool *is_cold = coldness_analyse(arena, program).is_cold;
    bool *is_repeated = arena_array(arena, bool, program->functions.count);
    for (uint32_t i = program->functions.count; i-- > 0;) {
        uint32_t index = graph->groups.members[i];
        is_repeated[index] = mentioned[index].is_closed_over ||
                             call_graph_is_recursive(graph, program->functions.items[index]);
        vec_each (site, &mentioned[index].all) {
            is_repeated[index] |=
                is_repeated[site->caller->index] && site->block->exit.kind != EXIT_UNREACHABLE;
        }
        is_repeated[index] &= !is_cold[index];
    }
    return is_repeated;
}

static bool is_often_suspended(const bool *is_repeated, const Mentions *mentions) {
    vec_each (site, &mentions->all) {
        if (site->statement->kind == STATEMENT_THUNK && is_repeated[site->caller->index]) {
            return true;
        }
    }
    return false;
}

void find_uses(Emitter *emitter) {
    const Program *program = emitter->program;
    uint32_t count = program->functions.count;
    emitter->uses = arena_array(emitter->arena, FunctionUse, count);
    bool *is_mentioned = arena_array(emitter->arena, bool, count);
    bool *is_called = arena_array(emitter->arena, bool, count);
    const Mentions *mentioned = program_mentions(emitter->arena, program);
    vec_each (function, &program->functions) {
        uint32_t index = (*function)->index;
        emitter->uses[index].is_suspended = mentioned[index].thunks > 0;
        emitter->uses[index].is_closed_over = mentioned[index].is_closed_over;
        note_calls(is_mentioned, *function, NULL);
    }
    vec_each (global, &program->globals) {
        emitter->uses[(*global)->function->index].is_suspended = true;
    }
    is_mentioned[program->main->index] = is_called[program->main->index] = true;
    CallGraph graph = call_graph(emitter->arena, program, FOLLOW_CALLS_AND_THUNKS);
    const bool *is_repeated = find_repeated(emitter->arena, program, &graph, mentioned);
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[i];
        FunctionUse *use = &emitter->uses[i];
        use->name = c_identifier(emitter->arena, function->name, 'f', i);
        use->is_repeated = is_repeated[i];
        use->is_compact =
            is_all_compact(emitter) || (!is_repeated[i] && !emitter->options->profile);
        use->has_own_entry =
            use->is_suspended && !use->is_compact &&
            (emitter->options->profile || is_often_suspended(is_repeated, &mentioned[i]));
    }
    share_functions(emitter);
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[i];
        FunctionUse *use = &emitter->uses[i];
        bool is_only_suspended = !is_mentioned[i] && !use->is_closed_over;
        bool may_repeat = emitter->options->optimise && use->has_own_entry;
        use->is_in_thunk =
            use->has_own_entry &&
            (is_only_suspended ||
             (may_repeat && is_worth_repeating(emitter, &graph, function, function)));
        use->follower =
            may_repeat && is_only_suspended ? find_follower(emitter, &graph, function) : NULL;
        is_called[i] |= use->is_suspended && !use->is_in_thunk;
        note_calls(is_called, function, use->follower);
    }
    for (uint32_t i = 0; i < count; i++) {
        emitter->uses[emitter->uses[i].written->index].is_called |= is_called[i];
    }
}

#include "analysis/cold.h"

#include "analysis/calls.h"
#include "form/effects.h"

static bool is_library(const Function *function) {
    const Source *source = function->position.source;
    return function->from_prelude || (source && source->is_prelude);
}

static bool fails(const Coldness *coldness, const Statement *statement) {
    return statement->kind == STATEMENT_CALL
               ? coldness->only_fails[statement->callee->index]
               : statement_is_primitive(statement, PRIMITIVE_RAISE) ||
                     statement_is_primitive(statement, PRIMITIVE_FAIL);
}

/* A %sequence does nothing but keep a raise in its place. */
static bool has_other_effect(const Program *program, const Coldness *coldness,
                             const Statement *statement) {
    return statement_has_effect(program, statement) && !fails(coldness, statement) &&
           !statement_is_primitive(statement, PRIMITIVE_SEQUENCE);
}

static bool ends_in_failure(const Coldness *coldness, const Block *block) {
    return block->statements.count && fails(coldness, &vec_last(&block->statements));
}

static bool only_fails(const Program *program, const Coldness *coldness, const Function *function) {
    vec_each (block, &function->blocks) {
        bool may_go_on = (*block)->exit.kind == EXIT_RETURN || block_tail_call(*block);
        bool may_loop = (*block)->exit.kind == EXIT_UNREACHABLE && (*block)->statements.count &&
                        vec_last(&(*block)->statements).kind >= STATEMENT_CALL;
        if ((may_go_on || may_loop) && !ends_in_failure(coldness, *block)) {
            return false;
        }
        vec_each (statement, &(*block)->statements) {
            if (has_other_effect(program, coldness, statement)) {
                return false;
            }
        }
    }
    return true;
}

static uint32_t failure_start(const Program *program, const Coldness *coldness,
                              const Block *block) {
    uint32_t start = block->statements.count;
    while (ends_in_failure(coldness, block) && start > 0 &&
           !has_other_effect(program, coldness, &block->statements.items[start - 1])) {
        start--;
    }
    return start;
}

static bool branches_on_catch(const Block *block) {
    const Statement *last = block->statements.count ? &vec_last(&block->statements) : NULL;
    return last && last->kind == STATEMENT_CATCH && block->exit.kind == EXIT_BRANCH &&
           block->exit.operands.items[0] == last->results[1];
}

uint32_t *cold_starts(Arena *arena, const Program *program, const Coldness *coldness,
                      const Function *function) {
    uint32_t *starts = arena_array(arena, uint32_t, function->blocks.count);
    /* A copy for a caller may hold that caller's handler. */
    bool has_own_handlers = is_library(function) && !function->from_prelude;
    /* An action that only fails may do the program's work first, and then exit. */
    if (!function->is_effectful && only_fails(program, coldness, function)) {
        return starts;
    }
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        const Block *block = function->blocks.items[at];
        starts[at] = failure_start(program, coldness, block);
        if (has_own_handlers && branches_on_catch(block)) {
            starts[block->exit.targets[0]] = 0;
        }
    }
    return starts;
}

static void warm(Arena *arena, Coldness *coldness, Indices *pending, const Function *function) {
    if (function && coldness->is_cold[function->index]) {
        coldness->is_cold[function->index] = false;
        vec_push(arena, pending, function->index);
    }
}

static void warm_mentioned(Arena *arena, const Program *program, Coldness *coldness,
                           Indices *pending, const Function *function) {
    const uint32_t *starts = cold_starts(arena, program, coldness, function);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        for (uint32_t i = 0; i < starts[at]; i++) {
            const Statement *statement = &block->statements.items[i];
            if (statement_has_callee(statement)) {
                warm(arena, coldness, pending, statement->callee);
            } else if (statement->kind == STATEMENT_GLOBAL) {
                warm(arena, coldness, pending, statement->global->function);
            }
            vec_each (atom, &statement->operands) {
                warm(arena, coldness, pending, closure_function(program, *atom));
            }
        }
        vec_each (atom, &block->exit.operands) {
            warm(arena, coldness, pending, closure_function(program, *atom));
        }
    }
}

Coldness coldness_analyse(Arena *arena, const Program *program) {
    uint32_t count = program->functions.count;
    Coldness coldness = {arena_array(arena, bool, count), arena_array(arena, bool, count)};
    CallGraph graph = call_graph(arena, program, FOLLOW_CALLS_AND_THUNKS);
    const uint32_t *callees_first = call_graph(arena, program, FOLLOW_CALLS).groups.members;
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[callees_first[i]];
        coldness.only_fails[function->index] = only_fails(program, &coldness, function);
        coldness.is_cold[function->index] = true;
    }
    Indices pending = {0};
    vec_each (function, &program->functions) {
        if (*function == program->main ||
            (!is_library(*function) && call_graph_is_recursive(&graph, *function))) {
            warm(arena, &coldness, &pending, *function);
        }
    }
    while (pending.count) {
        const Function *function = program->functions.items[vec_pop(&pending)];
        warm_mentioned(arena, program, &coldness, &pending, function);
    }
    return coldness;
}

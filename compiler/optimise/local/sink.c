/* Moves each allocation down into the innermost branch that holds all of its uses, so that the
   other branches neither pay for it nor keep its variables. Within a block, allocations wait past
   forces and primitives until one of them is needed, and so share a heap check. They do not wait
   past a call for nothing: the collector can simplify a thunk, but not a frame. For the same reason
   a thunk that waits on a shared stream stays where it is. Functions have no loops, so nothing is
   ever allocated more often than before. */
#include "analysis/form.h"
#include "compiler/optimise/flow-passes.h"
#include "form/dominators.h"

#define NOWHERE UINT32_MAX

typedef struct {
    Program *program;
    Arena scratch;
    const Dominator *tree;
    uint32_t *branch_of;  /* by block: the nearest branch target that dominates it, or the entry */
    uint32_t *used_under; /* by variable: the lowest block that dominates its uses */
    bool *is_waiting;     /* by variable */
    Statements *arrivals; /* by block, last first */
} Sinking;

static uint32_t common_dominator(const Dominator *tree, uint32_t first, uint32_t second) {
    if (first == NOWHERE || second == NOWHERE) {
        return first == NOWHERE ? second : first;
    }
    while (!block_dominates(tree, first, second)) {
        uint32_t skip = tree[first].skip;
        first = block_dominates(tree, skip, second) ? tree[first].parent : skip;
    }
    return first;
}

static void note_uses(Sinking *sinking, const Atoms *atoms, uint32_t block) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            uint32_t *under = &sinking->used_under[*atom];
            *under = common_dominator(sinking->tree, *under, block);
        }
    }
}

/* Where a statement or a whole cycle belongs; NOWHERE if it is an allocation that nothing uses. */
static uint32_t destination(const Sinking *sinking, const Statement *first, uint32_t count,
                            uint32_t home) {
    if (!statement_allocates(first)) {
        return home;
    }
    uint32_t under = NOWHERE;
    bool stays = false;
    for (uint32_t i = 0; i < count; i++) {
        under = common_dominator(sinking->tree, under, sinking->used_under[first[i].results[0]]);
        stays |= first[i].waits;
    }
    if (under == NOWHERE) {
        return NOWHERE;
    }
    return stays || sinking->branch_of[under] < home ? home : sinking->branch_of[under];
}

/* Sends each statement of a block to where it belongs, which may be the same block. */
static void distribute(Sinking *sinking, const Block *block, uint32_t home) {
    const Statement *statements = block->statements.items;
    Indices starts = {0};
    for (uint32_t at = 0; at < block->statements.count;) {
        vec_push(&sinking->scratch, &starts, at);
        at += statement_span(&statements[at]);
    }
    note_uses(sinking, &block->exit.operands, home);
    for (uint32_t end = block->statements.count; starts.count;) {
        uint32_t start = vec_pop(&starts);
        uint32_t target = destination(sinking, &statements[start], end - start, home);
        for (; target != NOWHERE && end > start; end--) {
            note_uses(sinking, &statements[end - 1].operands, target);
            vec_push(&sinking->scratch, &sinking->arrivals[target], statements[end - 1]);
        }
        end = start;
    }
}

static bool can_overtake(const Sinking *sinking, const Statement *statement) {
    vec_each (operand, &statement->operands) {
        if (atom_is_variable(*operand) && sinking->is_waiting[*operand]) {
            return false;
        }
    }
    if (statement->kind == STATEMENT_PRIMITIVE) {
        return !(primitives[statement->primitive].traits & (TRAIT_FORCES | TRAIT_ENDS));
    }
    return statement->kind == STATEMENT_FORCE || statement->kind == STATEMENT_FIELD ||
           statement->kind == STATEMENT_IS || statement->kind == STATEMENT_GLOBAL;
}

static void release(Sinking *sinking, Statements *waiting, Block *block) {
    vec_each (statement, waiting) {
        sinking->is_waiting[statement->results[0]] = false;
        vec_push(&sinking->program->arena, &block->statements, *statement);
    }
    waiting->count = 0;
}

static void rebuild(Sinking *sinking, Block *block, Statements *arrivals) {
    Statements waiting = {0};
    bool must_release = false;
    block->statements.count = 0;
    while (arrivals->count) {
        Statement statement = vec_pop(arrivals);
        if (statement_allocates(&statement)) {
            sinking->is_waiting[statement.results[0]] = true;
            must_release |= statement.waits;
            vec_push(&sinking->scratch, &waiting, statement);
            continue;
        }
        bool ends_function = arrivals->count == 0 && block->exit.kind == EXIT_UNREACHABLE;
        if (must_release || ends_function || !can_overtake(sinking, &statement)) {
            release(sinking, &waiting, block);
            must_release = false;
        }
        vec_push(&sinking->program->arena, &block->statements, statement);
    }
    release(sinking, &waiting, block);
}

static void sink_function(Program *program, Function *function) {
    Sinking sinking = {.program = program};
    Arena *scratch = &sinking.scratch;
    uint32_t count = function->blocks.count;
    sinking.tree = function_dominators(scratch, function);
    sinking.branch_of = arena_array(scratch, uint32_t, count);
    sinking.arrivals = arena_array(scratch, Statements, count);
    sinking.used_under = arena_array(scratch, uint32_t, function->variables.count);
    sinking.is_waiting = arena_array(scratch, bool, function->variables.count);
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        sinking.used_under[variable] = NOWHERE;
    }
    for (uint32_t at = 1; at < count; at++) {
        uint32_t parent = sinking.tree[at].parent;
        bool is_branch = exit_branches_to(&function->blocks.items[parent]->exit, at);
        sinking.branch_of[at] = is_branch ? at : sinking.branch_of[parent];
    }
    for (uint32_t at = count; at-- > 0;) {
        distribute(&sinking, function->blocks.items[at], at);
    }
    for (uint32_t at = 0; at < count; at++) {
        rebuild(&sinking, function->blocks.items[at], &sinking.arrivals[at]);
    }
    function_tidy(program, function);
    arena_free(scratch);
}

void sink_allocations(Program *program) {
    vec_each (function, &program->functions) {
        sink_function(program, *function);
    }
    program_prune(program);
}

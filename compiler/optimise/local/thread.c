/* Jump threading is case of case, with join points: a short join point that ends in a branch is
   copied into each of its predecessors, where the test is often known, and the two ways of the
   branch become the join points. So no more than the test is ever copied. */
#include "analysis/effects/cheap.h"
#include "compiler/optimise/passes.h"
#include "form/dominators.h"

enum { MOST_COPIED = 4, MOST_LOOKED_BACK = 8 };
enum { USED_IF_TRUE = 1, USED_IF_FALSE = 2, USED_ELSEWHERE = 4 };

typedef struct {
    Program *program;
    Function *function;
    Arena scratch;
    const Dominator *tree;
    Indices *predecessors;
    Statement **definitions;
    /* For each variable. */
    uint32_t *home;      /* the join point to be copied that defines it, or 0 */
    uint8_t *used;       /* where it is used outside that block */
    Atom *name_if_false; /* under the true way it keeps its name */
    Atom *renamed;
} Threader;

static Block *block_at(const Threader *threader, uint32_t at) {
    return threader->function->blocks.items[at];
}

static bool is_telling(const Threader *threader, Atom atom) {
    return !atom_is_variable(atom) || defined_as(threader->definitions, atom, STATEMENT_CELL);
}

/* Whether the only way to the block, not far back, is a branch on `tested`. */
static bool follows_test(const Threader *threader, uint32_t at, Atom tested) {
    for (int i = 0; i < MOST_LOOKED_BACK && threader->predecessors[at].count == 1; i++) {
        at = threader->predecessors[at].items[0];
        const Exit *exit = &block_at(threader, at)->exit;
        if (exit->kind == EXIT_BRANCH && exit->operands.items[0] == tested) {
            return true;
        }
    }
    return false;
}

/* Whether the block is a short test that some jump has made already, or that depends on a parameter
   for which some jump is telling. */
static bool is_worth_copying(const Threader *threader, uint32_t at) {
    const Block *block = block_at(threader, at);
    if (block->exit.kind != EXIT_BRANCH || threader->predecessors[at].count < 2 ||
        block->statements.count > MOST_COPIED || block->parameters.count > MOST_COPIED) {
        return false;
    }
    Atom tested = block->exit.operands.items[0];
    vec_each (from, &threader->predecessors[at]) {
        if (block->statements.count == 0 && follows_test(threader, *from, tested)) {
            return true;
        }
    }
    for (uint32_t i = block->statements.count; i-- > 0;) {
        const Statement *statement = &block->statements.items[i];
        if (!statement_is_cheap(statement)) {
            return false;
        }
        if (statement->results[0] == tested && statement->operands.count) {
            tested = statement->operands.items[0];
        }
    }
    for (uint32_t i = 0; i < block->parameters.count; i++) {
        vec_each (from, &threader->predecessors[at]) {
            if (block->parameters.items[i] == tested &&
                (block->statements.count == 0 ||
                 is_telling(threader, block_at(threader, *from)->exit.operands.items[i]))) {
                return true;
            }
        }
    }
    return false;
}

static Atoms defined_in(Threader *threader, const Block *block) {
    Atoms defined = {0};
    vec_each (parameter, &block->parameters) {
        vec_push(&threader->scratch, &defined, *parameter);
    }
    vec_each (statement, &block->statements) {
        vec_push(&threader->scratch, &defined, statement->results[0]);
    }
    return defined;
}

/* Notes where variables are used, or once they have their second names, renames them. */
static void visit_uses(Threader *threader, uint32_t at, Atoms *atoms) {
    vec_each (atom, atoms) {
        uint32_t home = atom_is_variable(*atom) ? threader->home[*atom] : 0;
        if (home == 0 || home == at) {
            continue;
        }
        const uint32_t *ways = block_at(threader, home)->exit.targets;
        uint8_t place = block_dominates(threader->tree, ways[0], at)   ? USED_IF_TRUE
                        : block_dominates(threader->tree, ways[1], at) ? USED_IF_FALSE
                                                                       : USED_ELSEWHERE;
        threader->used[*atom] |= place;
        if (place == USED_IF_FALSE && threader->name_if_false[*atom]) {
            *atom = threader->name_if_false[*atom];
        }
    }
}

static void visit_all_uses(Threader *threader) {
    for (uint32_t at = 0; at < threader->function->blocks.count; at++) {
        vec_each (statement, &block_at(threader, at)->statements) {
            visit_uses(threader, at, &statement->operands);
        }
        visit_uses(threader, at, &block_at(threader, at)->exit.operands);
    }
}

/* Gives the two ways the block's variables as parameters, unless they are needed further on. */
static bool open_ways(Threader *threader, const Block *block) {
    Program *program = threader->program;
    Atoms defined = defined_in(threader, block);
    vec_each (variable, &defined) {
        if (threader->used[*variable] & USED_ELSEWHERE) {
            return false;
        }
    }
    vec_each (variable, &defined) {
        Variable second = variable_like(program, threader->function, threader->function, *variable);
        threader->name_if_false[*variable] = second;
        vec_push(&program->arena, &block_at(threader, block->exit.targets[0])->parameters,
                 *variable);
        vec_push(&program->arena, &block_at(threader, block->exit.targets[1])->parameters, second);
    }
    return true;
}

static Atoms atoms_in_copy(Threader *threader, uint32_t at, const Atoms *atoms) {
    Atoms copy = atoms_copy(threader->program, atoms->items, atoms->count);
    vec_each (atom, &copy) {
        bool is_local = atom_is_variable(*atom) && threader->home[*atom] == at;
        *atom = is_local ? threader->renamed[*atom] : *atom;
    }
    return copy;
}

/* Gives one predecessor a copy of the join point to itself. */
static void copy_test(Threader *threader, uint32_t at, Block *predecessor) {
    Program *program = threader->program;
    Function *function = threader->function;
    const Block *block = block_at(threader, at);
    Atoms defined = defined_in(threader, block);
    vec_each (variable, &defined) {
        threader->renamed[*variable] = variable_like(program, function, function, *variable);
    }
    predecessor->exit.targets[0] = function_add_block(program, function);
    Block *copy = vec_last(&function->blocks);
    copy->parameters = atoms_in_copy(threader, at, &block->parameters);
    block_set_statements(program, copy, &block->statements);
    vec_each (statement, &copy->statements) {
        statement->operands = atoms_in_copy(threader, at, &statement->operands);
        statement->results[0] = threader->renamed[statement->results[0]];
    }
    copy->exit = (Exit){EXIT_BRANCH, atoms_in_copy(threader, at, &block->exit.operands), {0}};
    for (uint32_t way = 0; way < 2; way++) {
        copy->exit.targets[way] = function_add_block(program, function);
        vec_last(&function->blocks)->exit =
            (Exit){EXIT_JUMP, atoms_in_copy(threader, at, &defined), {block->exit.targets[way]}};
    }
}

static bool thread_through(Threader *threader, const Indices *candidates) {
    Arena *scratch = &threader->scratch;
    /* Each variable may get a second name, which is then looked up too. */
    uint32_t count = 2 * threader->function->variables.count;
    threader->tree = function_dominators(scratch, threader->function);
    threader->home = arena_array(scratch, uint32_t, count);
    threader->used = arena_array(scratch, uint8_t, count);
    threader->name_if_false = arena_array(scratch, Atom, count);
    threader->renamed = arena_array(scratch, Atom, count);
    vec_each (at, candidates) {
        Atoms defined = defined_in(threader, block_at(threader, *at));
        vec_each (variable, &defined) {
            threader->home[*variable] = *at;
        }
    }
    visit_all_uses(threader);
    Indices chosen = {0};
    vec_each (at, candidates) {
        if (open_ways(threader, block_at(threader, *at))) {
            vec_push(scratch, &chosen, *at);
        }
    }
    visit_all_uses(threader);
    vec_each (at, &chosen) {
        vec_each (from, &threader->predecessors[*at]) {
            copy_test(threader, *at, block_at(threader, *from));
        }
    }
    return chosen.count > 0;
}

/* A join point that only applies its parameter, as a tail call, is copied to each jump that has
   just made a closure for it. That is how a monadic loop goes round. */
static bool thread_application(const Threader *threader, Block *from) {
    const Block *join =
        from->exit.kind == EXIT_JUMP ? block_at(threader, from->exit.targets[0]) : NULL;
    const Statement *apply = join && join->statements.count == 1 && join->parameters.count == 1
                                 ? block_tail_call(join)
                                 : NULL;
    if (!apply || apply->kind != STATEMENT_APPLY ||
        apply->operands.items[0] != join->parameters.items[0]) {
        return false;
    }
    Atom closure = from->exit.operands.items[0];
    if (atom_is_variable(closure) &&
        !defined_as(threader->definitions, closure, STATEMENT_CLOSURE)) {
        return false;
    }
    Program *program = threader->program;
    Statement copy = *apply;
    copy.results[0] =
        variable_like(program, threader->function, threader->function, apply->results[0]);
    copy.operands = atoms_copy(program, apply->operands.items, apply->operands.count);
    vec_each (operand, &copy.operands) {
        *operand = *operand == join->parameters.items[0] ? closure : *operand;
    }
    vec_push(&program->arena, &from->statements, copy);
    from->exit = (Exit){.kind = EXIT_RETURN, .operands = atoms_copy(program, copy.results, 1)};
    return true;
}

bool thread_jumps(Program *program, Function *function) {
    if (function->blocks.count == 1) {
        return false;
    }
    Threader threader = {.program = program, .function = function};
    threader.predecessors = function_predecessors(&threader.scratch, function);
    threader.definitions = function_definitions(&threader.scratch, function);
    Indices candidates = {0};
    for (uint32_t at = 1; at < function->blocks.count; at++) {
        if (is_worth_copying(&threader, at)) {
            vec_push(&threader.scratch, &candidates, at);
        }
    }
    bool changed = candidates.count && thread_through(&threader, &candidates);
    bool may_apply = !changed;
    for (uint32_t at = 0; may_apply && at < function->blocks.count; at++) {
        changed |= thread_application(&threader, block_at(&threader, at));
    }
    arena_free(&threader.scratch);
    if (changed) {
        function_tidy(program, function);
    }
    return changed;
}

/* Drops the statements whose results are unused and that cannot fail, loop or have an effect, the
   unused parameters of join points, and branches whose two ways do the same. Each cycle of
   allocations is cut into its strongly connected parts first. The variables that remain are then
   numbered afresh. */
#include "analysis/effects/risk.h"
#include "compiler/optimise/passes.h"
#include "support/components.h"

#include <string.h>

typedef struct {
    Program *program;
    Function *function;
    Arena scratch;
    bool *used;
    const Global **globals; /* by variable: the top-level value that it is, or NULL */
    uint32_t *member;       /* one more than a variable's place in the cycle at hand */
    bool changed;
} Sweep;

static void split_cycle(Sweep *sweep, Statement *first) {
    Arena *scratch = &sweep->scratch;
    uint32_t count = first->cycle;
    const Statement *members = arena_copy(scratch, first, count * sizeof *first);
    Indices *edges = arena_array(scratch, Indices, count);
    for (uint32_t i = 0; i < count; i++) {
        sweep->member[members[i].results[0]] = i + 1;
    }
    for (uint32_t i = 0; i < count; i++) {
        vec_each (operand, &members[i].operands) {
            if (atom_is_variable(*operand) && sweep->member[*operand]) {
                vec_push(scratch, &edges[i], sweep->member[*operand] - 1);
            }
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        sweep->member[members[i].results[0]] = 0;
    }
    Components parts = components_find(scratch, edges, count);
    if (parts.count == 1 && parts.is_cyclic[0]) {
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t part = parts.of[parts.members[i]];
        first[i] = members[parts.members[i]];
        first[i].cycle = parts.is_cyclic[part] ? parts.start[part + 1] - i : 0;
    }
    sweep->changed = true;
}

static void mark(Sweep *sweep, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            sweep->used[*atom] = true;
        }
    }
}

/* Forcing a top-level cell, such as a dictionary, only builds it. */
static bool forces_plain_cell(const Sweep *sweep, const Statement *statement) {
    if (statement->kind != STATEMENT_FORCE || !atom_is_variable(statement->operands.items[0])) {
        return false;
    }
    const Global *global = sweep->globals[statement->operands.items[0]];
    if (!global || !global_cell(global)) {
        return false;
    }
    vec_each (step, &global->function->blocks.items[0]->statements) {
        if (!statement_allocates(step) && step->kind != STATEMENT_GLOBAL) {
            return false;
        }
    }
    return true;
}

static bool is_needed(const Sweep *sweep, const Statement *statement) {
    return sweep->used[statement->results[0]] || statement_marks_proof(sweep->program, statement) ||
           (statement_risk(sweep->program, sweep->function, statement) != RISK_NONE &&
            !forces_plain_cell(sweep, statement));
}

static void sweep_statements(Sweep *sweep, Statements *statements) {
    Indices starts = {0}; /* of each statement, or cycle: it stays or goes as a whole */
    for (uint32_t at = 0; at < statements->count;) {
        if (statements->items[at].cycle) {
            split_cycle(sweep, &statements->items[at]);
        }
        vec_push(&sweep->scratch, &starts, at);
        at += statement_span(&statements->items[at]);
    }
    uint32_t kept = statements->count;
    for (uint32_t end = statements->count; starts.count;) {
        uint32_t start = vec_pop(&starts);
        bool needed = false;
        for (uint32_t at = start; at < end; at++) {
            needed |= is_needed(sweep, &statements->items[at]);
        }
        for (uint32_t at = end; needed && at-- > start;) {
            mark(sweep, &statements->items[at].operands);
            statements->items[--kept] = statements->items[at];
        }
        end = start;
    }
    if (kept) {
        statements->count -= kept;
        memmove(statements->items, statements->items + kept, statements->count * sizeof(Statement));
        sweep->changed = true;
    }
}

/* Keeps the atoms that stand where a used parameter does. */
static void keep_used(Sweep *sweep, Atoms *atoms, const Atom *parameters) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < atoms->count; i++) {
        if (sweep->used[parameters[i]]) {
            atoms->items[kept++] = atoms->items[i];
        }
    }
    sweep->changed |= kept < atoms->count;
    atoms->count = kept;
}

static bool do_the_same(const Block *a, const Block *b) {
    const Atoms *operands = &a->exit.operands;
    bool same_exit = a->exit.kind == b->exit.kind &&
                     (a->exit.kind == EXIT_RETURN ||
                      (a->exit.kind == EXIT_JUMP && a->exit.targets[0] == b->exit.targets[0]));
    return same_exit && !a->statements.count && !b->statements.count &&
           (!operands->count ||
            !memcmp(operands->items, b->exit.operands.items, operands->count * sizeof(Atom)));
}

static void sweep_exit(Sweep *sweep, Exit *exit) {
    Block **blocks = sweep->function->blocks.items;
    if (exit->kind == EXIT_JUMP) {
        keep_used(sweep, &exit->operands, blocks[exit->targets[0]]->parameters.items);
    } else if (exit->kind == EXIT_BRANCH &&
               do_the_same(blocks[exit->targets[0]], blocks[exit->targets[1]])) {
        *exit = (Exit){.kind = EXIT_JUMP, .targets = {exit->targets[0]}};
        sweep->changed = true;
    }
    mark(sweep, &exit->operands);
}

static void renumber(const uint32_t *numbers, Atom *atoms, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        atoms[i] = atom_is_variable(atoms[i]) ? numbers[atoms[i]] : atoms[i];
    }
}

static void compact_variables(Sweep *sweep) {
    Function *function = sweep->function;
    Statement **definitions = function_definitions(&sweep->scratch, function);
    uint32_t *numbers = arena_array(&sweep->scratch, uint32_t, function->variables.count);
    uint32_t count = 0;
    mark(sweep, function_parameters(function));
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        if (sweep->used[variable] || definitions[variable]) {
            numbers[variable] = count;
            function->variables.items[count++] = function->variables.items[variable];
        }
    }
    if (count == function->variables.count) {
        return;
    }
    function->variables.count = count;
    vec_each (block, &function->blocks) {
        renumber(numbers, (*block)->parameters.items, (*block)->parameters.count);
        vec_each (statement, &(*block)->statements) {
            renumber(numbers, statement->results, statement->result_count);
            renumber(numbers, statement->operands.items, statement->operands.count);
        }
        renumber(numbers, (*block)->exit.operands.items, (*block)->exit.operands.count);
    }
}

bool drop_dead_code(Program *program, Function *function) {
    Sweep sweep = {.program = program, .function = function};
    sweep.used = arena_array(&sweep.scratch, bool, function->variables.count);
    sweep.member = arena_array(&sweep.scratch, uint32_t, function->variables.count);
    sweep.globals = arena_array(&sweep.scratch, const Global *, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_GLOBAL) {
                sweep.globals[statement->results[0]] = statement->global;
            }
        }
    }
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        sweep_exit(&sweep, &function->blocks.items[at]->exit);
        sweep_statements(&sweep, &function->blocks.items[at]->statements);
    }
    for (uint32_t at = 1; at < function->blocks.count; at++) {
        Atoms *parameters = &function->blocks.items[at]->parameters;
        keep_used(&sweep, parameters, parameters->items);
    }
    compact_variables(&sweep);
    arena_free(&sweep.scratch);
    if (sweep.changed) {
        function_tidy(program, function);
    }
    return sweep.changed;
}

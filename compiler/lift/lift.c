/* Lambda lifting. A function captures the outer variables that it mentions, and those that the
   functions it calls, suspends or closes over capture. They become its leading parameters. After
   that, all the operands of a letrec's allocations are known, so these are put in order and their
   cycles are marked. */
#include "compiler/lift/lift.h"
#include "support/components.h"

/* See Note [Environments]. Fewer are better passed one by one, where the optimiser sees them. */
enum { MOST_CAPTURES = 32 };

Unit *lifter_add_unit(Lifter *lifter, Unit *parent, const char *name, Position position) {
    Unit *unit = arena_new(lifter->arena, Unit);
    *unit = (Unit){program_add_function(lifter->program, name, position), name,
                   .depth = parent->depth + 1, .parent = parent, .procedure = parent->procedure};
    vec_push(lifter->arena, &lifter->units, unit);
    return unit;
}

static MapValue *capture_entry(Lifter *lifter, const Unit *unit, Place place, bool *added) {
    uint32_t key[] = {unit->function->index, place.unit->function->index, place.atom};
    return map_insert(lifter->arena, &lifter->captures, key, sizeof key, added);
}

Atom capture(Lifter *lifter, Unit *unit, Place place) {
    if (place.unit == unit || !atom_is_variable(place.atom)) {
        return place.atom;
    }
    bool added = false;
    MapValue *entry = capture_entry(lifter, unit, place, &added);
    if (added) {
        VariableInfo outer = place.unit->function->variables.items[place.atom];
        entry->number =
            function_add_variable(lifter->program, unit->function, outer.name, outer.type);
        vec_push(lifter->arena, &unit->captured, place);
        vec_push(lifter->arena, &unit->capturing, (Variable)entry->number);
    }
    return (Atom)entry->number;
}

static Unit *callee_of(const Lifter *lifter, const Statement *statement) {
    return statement_has_callee(statement) ? lifter->units.items[statement->callee->index] : NULL;
}

static void note_references(Lifter *lifter, Unit *unit) {
    vec_each (block, &unit->function->blocks) {
        vec_each (statement, &(*block)->statements) {
            Unit *callee = callee_of(lifter, statement);
            if (callee && (!callee->referrers.count || vec_last(&callee->referrers) != unit)) {
                vec_push(lifter->arena, &callee->referrers, unit);
            }
        }
    }
}

static void pass_up(Lifter *lifter, Units *pending, Unit *unit, Place place) {
    uint32_t before = unit->captured.count;
    capture(lifter, unit, place);
    if (unit->captured.count > before) {
        vec_push(lifter->arena, pending, unit);
    }
}

typedef struct {
    uint32_t spread, outside; /* counts of a unit's captures */
} Progress;

/* With `may_make_records`, true if it did, and then the captures may be more than are needed. */
static bool spread_captures(Lifter *lifter, bool may_make_records) {
    Progress *progress = arena_array(lifter->arena, Progress, lifter->units.count);
    bool made_record = false;
    Units pending = {0};
    vec_each (unit, &lifter->units) {
        vec_push(lifter->arena, &pending, *unit);
    }
    while (pending.count) {
        Unit *unit = vec_pop(&pending);
        Environment *environment = unit->environment;
        for (Progress *done = &progress[unit->function->index];
             done->spread < unit->captured.count;) {
            Place place = unit->captured.items[done->spread++];
            if (may_make_records && is_outside(unit, place) && !environment->is_record &&
                ++done->outside > MOST_CAPTURES) {
                made_record = environment->is_record = true;
                environment->record =
                    (Place){environment->definer,
                            function_add_variable(lifter->program, environment->definer->function,
                                                  "environment", TYPE_RECORD)};
            }
            if (is_field(unit, place)) {
                pass_up(lifter, &pending, environment->definer, place);
                capture(lifter, unit, environment->record);
                continue;
            }
            vec_each (referrer, &unit->referrers) {
                pass_up(lifter, &pending, *referrer, place);
            }
        }
    }
    return made_record;
}

/* Goes back to what each unit mentions itself. */
static void forget_spread_captures(Lifter *lifter) {
    lifter->captures = (Map){0};
    vec_each (each, &lifter->units) {
        Unit *unit = *each;
        unit->captured.count = unit->capturing.count = unit->own_captures;
        for (uint32_t i = 0; i < unit->own_captures; i++) {
            capture_entry(lifter, unit, unit->captured.items[i], NULL)->number =
                unit->capturing.items[i];
        }
    }
}

static void prepend(Program *program, Atoms *atoms, Atoms first) {
    vec_each (atom, atoms) {
        vec_push(&program->arena, &first, *atom);
    }
    *atoms = first;
}

/* A closure that captures nothing is a constant, and its statement goes. */
static void pass_captures(Lifter *lifter, Unit *unit, Block *block) {
    Program *program = lifter->program;
    uint32_t kept = 0;
    vec_each (statement, &block->statements) {
        const Unit *callee = callee_of(lifter, statement);
        if (callee && callee->captured.count) {
            Atoms passed = {0};
            for (uint32_t i = 0; i < callee->captured.count; i++) {
                vec_push(&program->arena, &passed,
                         capture(lifter, unit, callee->captured.items[i]));
            }
            prepend(program, &statement->operands, passed);
        }
        if (statement->kind == STATEMENT_CLOSURE && !statement->operands.count) {
            Constant closure = {.kind = CONSTANT_CLOSURE, .function = statement->callee};
            vec_push(lifter->arena, &unit->replacements, statement->results[0]);
            vec_push(lifter->arena, &unit->replacements, constant_atom(program, closure));
            continue;
        }
        if (statement->kind == STATEMENT_CLOSURE) {
            statement->callee->captured_count = statement->operands.count;
        }
        block->statements.items[kept++] = *statement;
    }
    block->statements.count = kept;
}

static const Atom *apply_replacements(Arena *scratch, const Unit *unit) {
    Function *function = unit->function;
    Atom *meanings = arena_array(scratch, Atom, function->variables.count);
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        meanings[variable] = variable;
    }
    for (uint32_t i = 0; i < unit->replacements.count; i += 2) {
        meanings[unit->replacements.items[i]] = unit->replacements.items[i + 1];
    }
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            replace_atoms(meanings, &statement->operands);
        }
        replace_atoms(meanings, &(*block)->exit.operands);
    }
    return meanings;
}

/* `definers` gives each variable that the block defines the number of its statement, plus one. */
typedef struct {
    Arena *scratch;
    Program *program;
    Block *block;
    uint32_t *definers;
} Sorter;

static void note_definers(const Sorter *sorter, bool present) {
    for (uint32_t at = 0; at < sorter->block->statements.count; at++) {
        sorter->definers[sorter->block->statements.items[at].results[0]] = present ? at + 1 : 0;
    }
}

/* The statements whose results each one uses. NULL if all is in order. */
static Indices *find_dependencies(const Sorter *sorter) {
    const Statements *statements = &sorter->block->statements;
    Indices *edges = arena_array(sorter->scratch, Indices, statements->count);
    bool in_order = true;
    for (uint32_t at = 0; at < statements->count; at++) {
        vec_each (operand, &statements->items[at].operands) {
            uint32_t definer = atom_is_variable(*operand) ? sorter->definers[*operand] : 0;
            if (definer) {
                vec_push(sorter->scratch, &edges[at], definer - 1);
                in_order &= definer <= at;
            }
        }
    }
    return in_order ? NULL : edges;
}

/* Only allocations can be in a cycle, so cached data that refers to itself is a plain thunk. */
static void stop_caching(const Sorter *sorter, Statement *cached) {
    const Statement *recipe =
        &sorter->block->statements.items[sorter->definers[cached->operands.items[0]] - 1];
    cached->kind = STATEMENT_THUNK;
    cached->callee = recipe->callee;
    cached->operands = atoms_copy(sorter->program, recipe->operands.items, recipe->operands.count);
}

/* The search takes the statements in order, so only those that are needed early move. */
static void sort_block(const Sorter *sorter, const Indices *edges) {
    Statements *statements = &sorter->block->statements;
    Components components = components_find(sorter->scratch, edges, statements->count);
    Statement *sorted = arena_array(&sorter->program->arena, Statement, statements->count);
    for (uint32_t at = 0; at < statements->count; at++) {
        uint32_t component = components.of[components.members[at]];
        sorted[at] = statements->items[components.members[at]];
        if (components.is_cyclic[component] && sorted[at].kind == STATEMENT_PRIMITIVE) {
            stop_caching(sorter, &sorted[at]);
        }
        if (components.is_cyclic[component]) {
            sorted[at].cycle = components.start[component + 1] - at;
        }
    }
    *statements = (Statements){sorted, statements->count, statements->count};
}

static void close_function(Lifter *lifter, Unit *unit) {
    Program *program = lifter->program;
    Function *function = unit->function;
    prepend(program, &function->blocks.items[0]->parameters,
            atoms_copy(program, unit->capturing.items, unit->capturing.count));
    bool has_letrec = unit->replacements.count > 0;
    vec_each (block, &function->blocks) {
        pass_captures(lifter, unit, *block);
    }
    const Atom *meanings =
        unit->replacements.count ? apply_replacements(lifter->arena, unit) : NULL;
    vec_each (environment, &unit->records) {
        if ((*environment)->fields.count) {
            build_environment(lifter, *environment, meanings);
        }
    }
    if (!has_letrec) {
        return;
    }
    Sorter sorter = {lifter->arena, program, NULL,
                     arena_array(lifter->arena, uint32_t, function->variables.count)};
    vec_each (block, &function->blocks) {
        sorter.block = *block;
        note_definers(&sorter, true);
        const Indices *edges = find_dependencies(&sorter);
        if (edges) {
            sort_block(&sorter, edges);
        }
        note_definers(&sorter, false);
    }
}

void lift_functions(Lifter *lifter) {
    vec_each (unit, &lifter->units) {
        note_references(lifter, *unit);
        (*unit)->own_captures = (*unit)->captured.count;
    }
    find_environments(lifter);
    if (spread_captures(lifter, true)) {
        forget_spread_captures(lifter);
        spread_captures(lifter, false);
        load_environments(lifter);
    }
    vec_each (unit, &lifter->units) {
        close_function(lifter, *unit);
    }
}

/* Note [Environments]
   A thousand local procedures that call each other would each take all the variables that any of
   them mentions. So when one of them would take more than MOST_CAPTURES from outside, those
   variables go into a record, which is made as soon as they all exist. Each procedure loads the
   fields that it mentions, and hands on the record. Liveness keeps the fields apart. */
#include "compiler/lift/lift.h"
#include "support/components.h"

#include <stdlib.h>
#include <string.h>

/* A larger record is a tree of such, because each demand on a record lists all of its fields. */
enum { MOST_FIELDS = 64 };

/* The procedure beside `callee` that the unit is, or is a part of. */
static const Unit *sibling_around(const Unit *unit, const Unit *callee) {
    const Unit *procedure = unit->procedure;
    while (procedure && procedure->depth > callee->depth) {
        procedure = procedure->parent->procedure;
    }
    return procedure && procedure->parent == callee->parent ? procedure : NULL;
}

void find_environments(Lifter *lifter) {
    Arena *arena = lifter->arena;
    Unit **units = lifter->units.items;
    Indices *edges = arena_array(arena, Indices, lifter->units.count);
    for (uint32_t i = 0; i < lifter->units.count; i++) {
        vec_each (referrer, &units[i]->referrers) {
            const Unit *sibling =
                units[i]->procedure == units[i] ? sibling_around(*referrer, units[i]) : NULL;
            if (sibling) {
                vec_push(arena, &edges[sibling->function->index], i);
            }
        }
    }
    Components groups = components_find(arena, edges, lifter->units.count);
    Environment *environments = arena_array(arena, Environment, groups.count);
    for (uint32_t i = 0; i < lifter->units.count; i++) {
        Unit *unit = units[groups.members[i]];
        if (unit->procedure) {
            unit->environment = &environments[groups.of[unit->procedure->function->index]];
        }
        if (unit->procedure == unit && !unit->environment->definer) {
            unit->environment->definer = unit->parent;
            vec_push(arena, &unit->parent->records, unit->environment);
        }
    }
}

bool is_outside(const Unit *unit, Place place) {
    return unit->environment && place.unit->depth <= unit->environment->definer->depth;
}

bool is_field(const Unit *unit, Place place) {
    const Environment *environment = unit->environment;
    return is_outside(unit, place) && environment->is_record &&
           (place.unit != environment->record.unit || place.atom != environment->record.atom);
}

static void insert_statements(Program *program, Block *block, uint32_t at, const Statements *new) {
    Statements *statements = &block->statements;
    vec_reserve(&program->arena, statements, (size_t)statements->count + new->count);
    memmove(statements->items + at + new->count, statements->items + at,
            (statements->count - at) * sizeof(Statement));
    memcpy(statements->items + at, new->items, new->count * sizeof(Statement));
    statements->count += new->count;
}

/* Where a variable comes among the environment's. It is added if it is new. */
static MapValue *number_of(Lifter *lifter, Environment *environment, Atom atom) {
    bool added;
    MapValue *number =
        map_insert(lifter->arena, &environment->field_numbers, &atom, sizeof atom, &added);
    if (added) {
        vec_push(&lifter->program->arena, &environment->fields, atom);
    }
    return number;
}

/* NOLINTNEXTLINE(misc-no-recursion): each level has a 64th of the variables */
static void make_shape(Program *program, Environment *environment) {
    Atoms all = environment->fields;
    environment->span = 1;
    while (all.count > (uint64_t)environment->span * MOST_FIELDS) {
        environment->span *= MOST_FIELDS;
    }
    environment->fields = environment->span > 1 ? (Atoms){0} : all;
    for (uint32_t at = 0; environment->span > 1 && at < all.count; at += environment->span) {
        Environment *part = arena_new(&program->arena, Environment);
        part->definer = environment->definer;
        part->record.atom =
            function_add_variable(program, part->definer->function, "environment", TYPE_RECORD);
        part->fields =
            atoms_copy(program, all.items + at,
                       all.count - at < environment->span ? all.count - at : environment->span);
        make_shape(program, part);
        vec_push(&program->arena, &environment->parts, part);
        vec_push(&program->arena, &environment->fields, part->record.atom);
    }
    const VariableInfo *variables = environment->definer->function->variables.items;
    const char **names = arena_array(&program->arena, const char *, environment->fields.count);
    for (uint32_t i = 0; i < environment->fields.count; i++) {
        const char *name = variables[environment->fields.items[i]].name;
        names[i] = arena_format(&program->arena, "%s-%u", name ? name : "value", i);
    }
    environment->shape =
        program_add_shape(program, "environment", names, environment->fields.count);
}

static int by_number(const void *first, const void *second) {
    return (*(const Atom *)first > *(const Atom *)second) -
           (*(const Atom *)first < *(const Atom *)second);
}

/* In the order of their definitions, so that each part can be made as soon as it is full. */
static void lay_out(Lifter *lifter, Environment *environment) {
    qsort(environment->fields.items, environment->fields.count, sizeof(Atom), by_number);
    for (uint32_t i = 0; i < environment->fields.count; i++) {
        number_of(lifter, environment, environment->fields.items[i])->number = i;
    }
    make_shape(lifter->program, environment);
}

static void append_load(Lifter *lifter, Unit *unit, Statements *loads, Place place,
                        Variable variable) {
    Environment *environment = unit->environment;
    Atom record = capture(lifter, unit, environment->record);
    uint64_t number =
        number_of(lifter, environment, capture(lifter, environment->definer, place))->number;
    while (environment) {
        uint32_t field = (uint32_t)(number / environment->span);
        Variable result =
            environment->parts.count
                ? function_add_variable(lifter->program, unit->function, NULL, TYPE_RECORD)
                : variable;
        vec_push(lifter->arena, loads,
                 (Statement){STATEMENT_FIELD,
                             1,
                             {result},
                             atoms_copy(lifter->program, &record, 1),
                             .shape = environment->shape,
                             .field = field,
                             .unchecked = true});
        record = result;
        number %= environment->span;
        environment = environment->parts.count ? environment->parts.items[field] : NULL;
    }
}

/* Leaves as the unit's captures only those that it is passed. */
static void load_fields(Lifter *lifter, Unit *unit) {
    Statements loads = {0};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < unit->captured.count; i++) {
        Place place = unit->captured.items[i];
        Variable variable = unit->capturing.items[i];
        if (is_field(unit, place)) {
            append_load(lifter, unit, &loads, place, variable);
        } else {
            unit->captured.items[kept] = place;
            unit->capturing.items[kept++] = variable;
        }
    }
    unit->captured.count = unit->capturing.count = kept;
    if (loads.count) {
        insert_statements(lifter->program, unit->function->blocks.items[0], 0, &loads);
    }
}

void load_environments(Lifter *lifter) {
    vec_each (unit, &lifter->units) {
        vec_each (place, &(*unit)->captured) {
            if (is_field(*unit, *place)) {
                Environment *environment = (*unit)->environment;
                number_of(lifter, environment, capture(lifter, environment->definer, *place));
            }
        }
    }
    vec_each (unit, &lifter->units) {
        vec_each (environment, &(*unit)->records) {
            if ((*environment)->fields.count) {
                lay_out(lifter, *environment);
            }
        }
    }
    vec_each (unit, &lifter->units) {
        load_fields(lifter, *unit);
    }
}

/* Takes the variables off the set of those that are awaited, and says if that left none. */
static bool completes(bool *is_awaited, uint32_t *left, const Variable *variables, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        *left -= is_awaited[variables[i]];
        is_awaited[variables[i]] = false;
    }
    return *left == 0;
}

/* If some field is never defined, only code that cannot run mentions the procedures. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as make_shape */
void build_environment(Lifter *lifter, Environment *environment, const Atom *meanings) {
    vec_each (part, &environment->parts) {
        build_environment(lifter, *part, meanings);
    }
    replace_atoms(meanings, &environment->fields);
    const Function *definer = environment->definer->function;
    Arena scratch = {0};
    bool *is_awaited = arena_array(&scratch, bool, definer->variables.count);
    uint32_t left = 0;
    vec_each (field, &environment->fields) {
        if (atom_is_variable(*field) && !is_awaited[*field]) {
            is_awaited[*field] = true;
            left++;
        }
    }
    Statement cell = {STATEMENT_CELL,
                      1,
                      {environment->record.atom},
                      environment->fields,
                      .shape = environment->shape,
                      .origin = {definer->position, .function = environment->definer->source_name}};
    bool is_ready = false;
    for (uint32_t b = 0; !is_ready && b < definer->blocks.count; b++) {
        Block *block = definer->blocks.items[b];
        uint32_t at = 0;
        is_ready = completes(is_awaited, &left, block->parameters.items, block->parameters.count);
        for (; !is_ready && at < block->statements.count; at++) {
            const Statement *statement = &block->statements.items[at];
            is_ready = completes(is_awaited, &left, statement->results, statement->result_count);
        }
        if (is_ready) {
            insert_statements(lifter->program, block, at, &(Statements){&cell, 1, 1});
        }
    }
    arena_free(&scratch);
}

/* Strictness analysis. Each block is read backwards, keeping the list of variables that the code
   after a point is sure to force. A thunk on the list passes that on to the variables that its own
   code forces. A recursive group starts from "never returns" and goes down to a fixed point.

   What is forced of a function's result flows the other way, from callers to callees. It starts
   from every field and goes down too, so the program is swept in each direction in turn. */
#include "analysis/effects/strictness.h"

#include "analysis/effects/continuations.h"
#include "analysis/effects/risk.h"
#include "analysis/mentions.h"
#include "form/effects.h"

#include <string.h>

/* Past these, a group is strict in nothing, and nothing is forced of any result. */
enum { MOST_GROUP_SWEEPS = 24, MOST_PROGRAM_SWEEPS = 12 };

#define ALL_FIELDS UINT32_MAX

typedef enum { FIRST, QUIETLY, FINALLY } Mode;

typedef struct {
    const Program *program;
    const CallGraph *graph;
    const Loudness *loudness;
    Strictness *summaries;
    bool *const *continues;
    const Indices *callers;
    bool *is_stale; /* by group */
    Mode mode;
    const Function *function;
} Analysis;

static uint32_t place_of(const uint32_t *items, uint32_t count, uint32_t item) {
    uint32_t place = 0;
    while (place < count && items[place] != item) {
        place++;
    }
    return place;
}

void forced_add(Forced *forced, uint32_t item, Fields fields) {
    uint32_t place = place_of(forced->items, forced->count, item);
    if (place < forced->count) {
        forced->fields[place] |= fields;
    } else if (place < MOST_FORCED) {
        forced->items[forced->count] = item;
        forced->fields[forced->count++] = fields;
    }
}

static Forced *summary_of(const Analysis *analysis, const Function *function) {
    Strictness *summary = &analysis->summaries[function->index];
    return analysis->mode == FIRST     ? &summary->first
           : analysis->mode == QUIETLY ? &summary->quietly
                                       : &summary->finally;
}

static Noise barrier(const Analysis *analysis) {
    return analysis->mode == FINALLY ? NOISE_OUTPUT : NOISE_ANY;
}

static void add_atom(const Analysis *analysis, Forced *forced, Atom atom, Fields fields) {
    bool is_lazy = atom_type(analysis->program, analysis->function, atom) & TYPE_THUNK;
    if ((is_lazy || (fields && atom_is_variable(atom))) &&
        (analysis->mode == FIRST ||
         !(noise_of_force(analysis->loudness, analysis->function, atom) & barrier(analysis)))) {
        forced_add(forced, atom, fields);
    }
}

/* One field of a cell, and what is forced of that in turn. */
static Fields field_with(const Shape *shape, uint32_t field, Fields inner) {
    bool is_last = field + 1 == shape->field_count && field + 1 < MOST_FORCED_FIELDS;
    return field_bit(field) | (is_last ? inner << (field + 1) : 0);
}

/* Adds the atoms that are the given fields of a cell. */
static void add_fields(const Analysis *analysis, Forced *forced, const Atoms *atoms,
                       Fields fields) {
    for (uint32_t i = 0; fields && i < atoms->count; i++) {
        if (fields & field_bit(i)) {
            bool is_last = i + 1 == atoms->count && i + 1 < MOST_FORCED_FIELDS;
            add_atom(analysis, forced, atoms->items[i], is_last ? fields >> (i + 1) : 0);
        }
    }
}

static void add_all(Forced *forced, const Forced *later) {
    for (uint32_t i = 0; i < later->count; i++) {
        forced_add(forced, later->items[i], later->fields[i]);
    }
    if (forced->never_returns || later->never_returns) {
        *forced = (Forced){.never_returns = true};
    }
}

/* Adds what the statement's callee forces. */
static void add_arguments(const Analysis *analysis, Forced *forced, const Statement *statement) {
    const Forced *summary = summary_of(analysis, statement->callee);
    for (uint32_t i = 0; i < summary->count; i++) {
        add_atom(analysis, forced, statement->operands.items[summary->items[i]],
                 summary->fields[i]);
    }
    forced->never_returns |= summary->never_returns;
}

static void limit_result(const Analysis *analysis, const Function *function, Fields fields) {
    Fields *result = &analysis->summaries[function->index].result;
    analysis->is_stale[analysis->graph->groups.of[function->index]] |= (*result & ~fields) != 0;
    *result &= fields;
}

/* What is forced of the statement's result. Nothing is, of a part of a cycle: its fields might need
   the part itself to be finished. */
static Fields fields_wanted(const Forced *forced, const Statement *statement) {
    const Shape *shape =
        statement->kind == STATEMENT_CALL ? statement->callee->returned_shape : NULL;
    Fields fields = forced->never_returns ? ALL_FIELDS : 0;
    for (uint32_t i = 0; i < statement->result_count; i++) {
        uint32_t place = place_of(forced->items, forced->count, statement->results[i]);
        if (place < forced->count) {
            fields |= shape ? field_with(shape, i, forced->fields[place]) : forced->fields[place];
        }
    }
    return statement->cycle ? 0 : fields;
}

/* Takes a variable off the list at its definition. Forcing it may fail, so an exact list ends. */
static void pass_definition(const Analysis *analysis, Forced *forced, Variable variable,
                            const Statement *definition) {
    uint32_t place = place_of(forced->items, forced->count, variable);
    if (place == forced->count) {
        return;
    }
    Fields inner = forced->fields[place];
    Forced later = {0};
    for (uint32_t i = place + 1; i < forced->count && analysis->mode != FIRST; i++) {
        forced_add(&later, forced->items[i], forced->fields[i]);
    }
    forced->count = place;
    if (definition->kind == STATEMENT_THUNK && !definition->cycle) {
        add_arguments(analysis, forced, definition);
    } else if (definition->kind == STATEMENT_FIELD && analysis->mode == FINALLY) {
        add_atom(analysis, forced, definition->operands.items[0],
                 field_with(definition->shape, definition->field, inner));
    }
    add_all(forced, &later);
}

/* Cuts the list down to what may be forced ahead of the statement. */
static void overtake(const Analysis *analysis, Forced *forced, const Statement *statement) {
    const Function *function = analysis->function;
    Risk risk = statement_risk(analysis->program, function, statement);
    if (risk == RISK_NONE) {
        return;
    }
    if (analysis->mode != FIRST) {
        bool reads = statement->kind == STATEMENT_PRIMITIVE &&
                     primitive_has(statement->primitive, TRAIT_INPUT);
        /* Only a handler can see what was stored before a failure. */
        bool stores = statement_has_effect(analysis->program, statement) &&
                      is_guarded(analysis->loudness, function);
        if (reads || stores ||
            noise_of_run(analysis->loudness, function, statement) & barrier(analysis)) {
            *forced = (Forced){0};
        }
    } else if (risk == RISK_OVERFLOW && !program_catches(analysis->loudness)) {
        uint32_t quiet = 0;
        while (quiet < forced->count &&
               !noise_of_force(analysis->loudness, function, forced->items[quiet])) {
            quiet++;
        }
        forced->count = quiet;
    } else if (statement->kind != STATEMENT_FORCE || statement->waits) {
        forced->count = 0;
    }
}

static void pass_statement(const Analysis *analysis, Forced *forced, const Statement *statement,
                           bool is_tail) {
    const Function *function = analysis->function;
    Fields wanted = analysis->mode == FINALLY ? fields_wanted(forced, statement) : 0;
    if (analysis->mode == FINALLY && statement_calls_or_suspends(statement)) {
        limit_result(analysis, statement->callee, wanted);
    }
    for (uint32_t i = 0; i < statement->result_count; i++) {
        pass_definition(analysis, forced, statement->results[i], statement);
    }
    overtake(analysis, forced, statement);
    Forced before = {0};
    if (statement->kind == STATEMENT_FORCE && !statement->waits) {
        Atom operand = statement->operands.items[0];
        if (!is_tail || !atom_is_variable(operand) ||
            !analysis->continues[function->index][operand]) {
            add_atom(analysis, &before, operand, wanted);
        }
    } else if (statement->kind == STATEMENT_CALL && !statement->waits) {
        add_arguments(analysis, &before, statement);
    } else if (statement->kind == STATEMENT_CELL && analysis->mode == FINALLY) {
        analysis->summaries[function->index].cells[statement->results[0]] =
            forced->never_returns ? 0 : wanted;
        add_fields(analysis, &before, &statement->operands, wanted);
    } else {
        return;
    }
    add_all(&before, forced);
    *forced = before;
}

static Forced meet(const Analysis *analysis, const Forced *a, const Forced *b) {
    if (a->never_returns || b->never_returns) {
        return a->never_returns ? *b : *a;
    }
    Forced both = {0};
    for (uint32_t i = 0; i < a->count; i++) {
        uint32_t place = place_of(b->items, b->count, a->items[i]);
        if (place < b->count && (analysis->mode != FIRST || (place == i && both.count == i))) {
            forced_add(&both, a->items[i], a->fields[i] & b->fields[place]);
        }
    }
    return both;
}

static Forced pass_exit(const Analysis *analysis, const Exit *exit, const Forced *at_entry) {
    const Function *function = analysis->function;
    if (exit->kind == EXIT_BRANCH) {
        return meet(analysis, &at_entry[exit->targets[0]], &at_entry[exit->targets[1]]);
    }
    Forced forced = {.never_returns = exit->kind == EXIT_UNREACHABLE && analysis->mode != FIRST};
    Fields wanted = analysis->mode == FINALLY ? analysis->summaries[function->index].result : 0;
    if (exit->kind == EXIT_RETURN && function->returned_shape) {
        add_fields(analysis, &forced, &exit->operands, wanted);
    } else if (exit->kind == EXIT_RETURN && wanted) {
        add_atom(analysis, &forced, exit->operands.items[0], wanted);
    } else if (exit->kind == EXIT_JUMP) {
        const Atoms *parameters = &function->blocks.items[exit->targets[0]]->parameters;
        const Forced *after = &at_entry[exit->targets[0]];
        forced.never_returns = after->never_returns;
        for (uint32_t i = 0; i < after->count; i++) {
            uint32_t place = place_of(parameters->items, parameters->count, after->items[i]);
            add_atom(analysis, &forced,
                     place < parameters->count ? exit->operands.items[place] : after->items[i],
                     after->fields[i]);
        }
    }
    return forced;
}

static Forced pass_block(const Analysis *analysis, const Block *block, const Forced *at_entry) {
    Forced forced = pass_exit(analysis, &block->exit, at_entry);
    const Statement *tail = block_tail_call(block);
    for (uint32_t at = block->statements.count; at-- > 0;) {
        const Statement *statement = &block->statements.items[at];
        pass_statement(analysis, &forced, statement, statement == tail);
    }
    return forced;
}

static Forced summarise(Analysis *analysis, const Function *function) {
    Arena scratch = {0};
    analysis->function = function;
    Forced *at_entry = arena_array(&scratch, Forced, function->blocks.count);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        at_entry[at] = pass_block(analysis, function->blocks.items[at], at_entry);
    }
    const Atoms *parameters = function_parameters(function);
    Forced summary = {.never_returns = at_entry->never_returns};
    for (uint32_t i = 0; i < at_entry->count; i++) {
        uint32_t place = place_of(parameters->items, parameters->count, at_entry->items[i]);
        if (place < parameters->count) { /* a cycle may mention a variable ahead of its place */
            forced_add(&summary, place, at_entry->fields[i]);
        }
    }
    arena_free(&scratch);
    return summary;
}

static bool is_same(const Forced *a, const Forced *b) {
    return a->never_returns == b->never_returns && a->count == b->count &&
           memcmp(a->fields, b->fields, a->count * sizeof *a->fields) == 0;
}

static void solve_group(Analysis *analysis, uint32_t group) {
    const Components *groups = &analysis->graph->groups;
    for (uint32_t sweep = 0; analysis->is_stale[group]; sweep++) {
        analysis->is_stale[group] = false;
        for (uint32_t at = groups->start[group]; at < groups->start[group + 1]; at++) {
            const Function *function = analysis->program->functions.items[groups->members[at]];
            Forced *summary = summary_of(analysis, function);
            Forced found = summarise(analysis, function);
            if (sweep >= MOST_GROUP_SWEEPS) {
                found = (Forced){0};
                limit_result(analysis, function, 0);
            }
            /* The order is the new one, unless nothing has gone. */
            Forced kept = meet(analysis, summary, &found);
            if (!is_same(&kept, summary)) {
                *summary = meet(analysis, &found, summary);
                vec_each (caller, &analysis->callers[function->index]) {
                    analysis->is_stale[groups->of[*caller]] = true;
                }
            }
        }
    }
}

/* Says whether it found anything to do. */
static bool sweep_program(Analysis *analysis, bool callers_first) {
    uint32_t count = analysis->graph->groups.count;
    bool any = false;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t group = callers_first ? count - 1 - i : i;
        any |= analysis->is_stale[group];
        solve_group(analysis, group);
    }
    return any;
}

static void solve(Analysis *analysis, Mode mode) {
    analysis->mode = mode;
    vec_each (function, &analysis->program->functions) {
        summary_of(analysis, *function)->never_returns = true;
        analysis->is_stale[analysis->graph->groups.of[(*function)->index]] = true;
    }
    for (uint32_t sweep = 0;
         sweep_program(analysis, sweep % 2 && sweep < MOST_PROGRAM_SWEEPS) || sweep < 2; sweep++) {
        /* A result that no call has limited is followed by nothing but a failure. */
        vec_each (function, &analysis->program->functions) {
            if (mode == FINALLY && sweep > 0 &&
                (sweep >= MOST_PROGRAM_SWEEPS ||
                 analysis->summaries[(*function)->index].result == ALL_FIELDS)) {
                limit_result(analysis, *function, 0);
            }
        }
    }
}

const Strictness *strictness_analyse(Arena *arena, const Program *program, const CallGraph *graph,
                                     const Loudness *loudness) {
    uint32_t count = program->functions.count;
    const Mentions *mentioned = program_mentions(arena, program);
    Indices *callers = arena_array(arena, Indices, count);
    Analysis analysis = {.program = program,
                         .graph = graph,
                         .loudness = loudness,
                         .summaries = arena_array(arena, Strictness, count),
                         .continues = find_continuations(arena, program, graph),
                         .callers = callers,
                         .is_stale = arena_array(arena, bool, graph->groups.count)};
    for (uint32_t i = 0; i < count; i++) {
        const Function *function = program->functions.items[graph->groups.members[i]];
        const Mentions *mentions = &mentioned[function->index];
        Strictness *summary = &analysis.summaries[function->index];
        summary->first = summarise(&analysis, function);
        summary->result = mentions->is_closed_over || mentions->is_entry ? 0 : ALL_FIELDS;
        summary->cells = arena_array(arena, Fields, function->variables.count);
        vec_each (site, &mentions->all) {
            vec_push(arena, &callers[function->index], site->caller->index);
        }
    }
    solve(&analysis, QUIETLY);
    solve(&analysis, FINALLY);
    return analysis.summaries;
}

/* Strictness analysis. Each block is read backwards, keeping the list of variables that the code
   after a point is sure to force. A thunk on the list passes that on to the variables that its own
   code forces. A recursive group starts from "never returns" and goes down to a fixed point. */
#include "analysis/strictness.h"

#include "analysis/risk.h"

enum { MOST_SWEEPS = 24 };

typedef struct {
    const Program *program;
    const CallGraph *graph;
    const Loudness *loudness;
    Strictness *summaries;
    bool **continues; /* for each function and variable: see find_continuations */
    bool is_exact;    /* whether `first` is being found, or `quietly` */
    const Function *function;
} Analysis;

static uint32_t place_of(const uint32_t *items, uint32_t count, uint32_t item) {
    uint32_t place = 0;
    while (place < count && items[place] != item) {
        place++;
    }
    return place;
}

static bool forced_has(const Forced *forced, uint32_t item) {
    return place_of(forced->items, forced->count, item) < forced->count;
}

void forced_add(Forced *forced, uint32_t item) {
    if (forced->count < MOST_FORCED && !forced_has(forced, item)) {
        forced->items[forced->count++] = item;
    }
}

static Forced *summary_of(const Analysis *analysis, const Function *function) {
    Strictness *summary = &analysis->summaries[function->index];
    return analysis->is_exact ? &summary->first : &summary->quietly;
}

static void add_atom(const Analysis *analysis, Forced *forced, Atom atom) {
    if ((atom_type(analysis->program, analysis->function, atom) & TYPE_THUNK) &&
        (analysis->is_exact || !is_loud_to_force(analysis->loudness, analysis->function, atom))) {
        forced_add(forced, atom);
    }
}

static void add_all(Forced *forced, const Forced *later) {
    for (uint32_t i = 0; i < later->count; i++) {
        forced_add(forced, later->items[i]);
    }
    if (forced->never_returns || later->never_returns) {
        *forced = (Forced){.never_returns = true};
    }
}

/* Adds what the statement's callee forces. */
static void add_arguments(const Analysis *analysis, Forced *forced, const Statement *statement) {
    const Forced *summary = summary_of(analysis, statement->callee);
    for (uint32_t i = 0; i < summary->count; i++) {
        add_atom(analysis, forced, statement->operands.items[summary->items[i]]);
    }
    forced->never_returns |= summary->never_returns;
}

/* Takes a variable off the list at its definition. Forcing it may fail, so an exact list ends. */
static void pass_definition(const Analysis *analysis, Forced *forced, Variable variable,
                            const Statement *definition) {
    uint32_t place = place_of(forced->items, forced->count, variable);
    if (place == forced->count) {
        return;
    }
    Forced later = {0};
    for (uint32_t i = place + 1; i < forced->count && !analysis->is_exact; i++) {
        forced_add(&later, forced->items[i]);
    }
    forced->count = place;
    if (definition && definition->kind == STATEMENT_THUNK) {
        add_arguments(analysis, forced, definition);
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
    if (!analysis->is_exact) {
        bool reads = statement->kind == STATEMENT_PRIMITIVE &&
                     (primitives[statement->primitive].traits & TRAIT_INPUT);
        if (reads || is_loud_to_run(analysis->loudness, function, statement)) {
            *forced = (Forced){0};
        }
    } else if (risk == RISK_OVERFLOW && !program_catches(analysis->loudness)) {
        uint32_t quiet = 0;
        while (quiet < forced->count &&
               !is_loud_to_force(analysis->loudness, function, forced->items[quiet])) {
            quiet++;
        }
        forced->count = quiet;
    } else if (statement->kind != STATEMENT_FORCE) {
        forced->count = 0;
    }
}

static void pass_statement(const Analysis *analysis, Forced *forced, const Statement *statement,
                           bool is_tail, bool in_cycle) {
    for (uint32_t i = 0; i < statement->result_count; i++) {
        pass_definition(analysis, forced, statement->results[i], in_cycle ? NULL : statement);
    }
    overtake(analysis, forced, statement);
    Forced before = {0};
    if (statement->kind == STATEMENT_FORCE) {
        Atom operand = statement->operands.items[0];
        if (!is_tail || !atom_is_variable(operand) ||
            !analysis->continues[analysis->function->index][operand]) {
            add_atom(analysis, &before, operand);
        }
    } else if (statement->kind == STATEMENT_CALL) {
        add_arguments(analysis, &before, statement);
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
        if (analysis->is_exact ? both.count == i && i < b->count && a->items[i] == b->items[i]
                               : forced_has(b, a->items[i])) {
            forced_add(&both, a->items[i]);
        }
    }
    return both;
}

static Forced pass_exit(const Analysis *analysis, const Exit *exit, const Forced *at_entry) {
    if (exit->kind == EXIT_BRANCH) {
        return meet(analysis, &at_entry[exit->targets[0]], &at_entry[exit->targets[1]]);
    }
    if (exit->kind != EXIT_JUMP) {
        return (Forced){.never_returns = exit->kind == EXIT_UNREACHABLE && !analysis->is_exact};
    }
    const Atoms *parameters = &analysis->function->blocks.items[exit->targets[0]]->parameters;
    const Forced *after = &at_entry[exit->targets[0]];
    Forced forced = {.never_returns = after->never_returns};
    for (uint32_t i = 0; i < after->count; i++) {
        uint32_t place = place_of(parameters->items, parameters->count, after->items[i]);
        add_atom(analysis, &forced,
                 place < parameters->count ? exit->operands.items[place] : after->items[i]);
    }
    return forced;
}

static Forced pass_block(const Analysis *analysis, const Block *block, const Forced *at_entry) {
    Forced forced = pass_exit(analysis, &block->exit, at_entry);
    uint32_t cycles_end = 0;
    for (uint32_t at = 0; at < block->statements.count; at++) {
        cycles_end =
            block->statements.items[at].cycle ? at + block->statements.items[at].cycle : cycles_end;
    }
    const Statement *tail = block_tail_call(block);
    for (uint32_t at = block->statements.count; at-- > 0;) {
        const Statement *statement = &block->statements.items[at];
        pass_statement(analysis, &forced, statement, statement == tail, at < cycles_end);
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
        forced_add(&summary, place_of(parameters->items, parameters->count, at_entry->items[i]));
    }
    arena_free(&scratch);
    return summary;
}

static void solve_group(Analysis *analysis, uint32_t group) {
    const Components *groups = &analysis->graph->groups;
    Function *const *functions = analysis->program->functions.items;
    const uint32_t *first = &groups->members[groups->start[group]];
    const uint32_t *end = &groups->members[groups->start[group + 1]];
    analysis->is_exact = true;
    for (const uint32_t *member = first; member < end; member++) {
        analysis->summaries[*member].first = summarise(analysis, functions[*member]);
        analysis->summaries[*member].quietly.never_returns = true;
    }
    analysis->is_exact = false;
    bool changed = true;
    for (uint32_t sweep = 0; changed; sweep++) {
        changed = false;
        for (const uint32_t *member = first; member < end; member++) {
            Forced *summary = &analysis->summaries[*member].quietly;
            Forced found =
                sweep < MOST_SWEEPS ? summarise(analysis, functions[*member]) : (Forced){0};
            found = meet(analysis, &found, summary);
            changed |= groups->is_cyclic[group] && (found.count != summary->count ||
                                                    found.never_returns != summary->never_returns);
            *summary = found;
        }
    }
}

typedef struct {
    Analysis *analysis;
    Arena *arena;
    bool **accumulates; /* whether a parameter's own group passes it a new thunk */
    Indices pending;    /* functions */
} Search;

static bool same_group(const Analysis *analysis, const Function *a, const Function *b) {
    return analysis->graph->groups.of[a->index] == analysis->graph->groups.of[b->index];
}

static void note_new_thunks(Search *search, const Function *function) {
    bool *is_thunk = arena_array(search->arena, bool, function->variables.count);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (!statement_has_callee(statement)) {
                continue;
            }
            const Function *callee = statement->callee;
            bool recurs = same_group(search->analysis, function, callee);
            for (uint32_t i = 0; recurs && i < statement->operands.count; i++) {
                Atom operand = statement->operands.items[i];
                search->accumulates[callee->index][function_parameters(callee)->items[i]] |=
                    statement->kind == STATEMENT_CALL && atom_is_variable(operand) &&
                    is_thunk[operand];
            }
            if (statement->kind == STATEMENT_THUNK) {
                is_thunk[statement->results[0]] = true;
                search->analysis->continues[function->index][statement->results[0]] = recurs;
            }
        }
    }
}

static void follow_tail_calls(Search *search, const Function *function) {
    bool **continues = search->analysis->continues;
    vec_each (block, &function->blocks) {
        const Statement *call = block_tail_call(*block);
        for (uint32_t i = 0; call && call->kind == STATEMENT_CALL && i < call->operands.count;
             i++) {
            Atom operand = call->operands.items[i];
            uint32_t callee = call->callee->index;
            Variable parameter = function_parameters(call->callee)->items[i];
            if (atom_is_variable(operand) && continues[function->index][operand] &&
                !continues[callee][parameter] && !search->accumulates[callee][parameter]) {
                continues[callee][parameter] = true;
                vec_push(search->arena, &search->pending, callee);
            }
        }
    }
}

/* A loop may hand the rest of itself, suspended, to a function that forces it last of all. That
   takes no stack, but forcing it any earlier would. So such a force does not count. */
static void find_continuations(Analysis *analysis, Arena *arena) {
    const Program *program = analysis->program;
    Search search = {analysis, arena, arena_array(arena, bool *, program->functions.count), {0}};
    analysis->continues = arena_array(arena, bool *, program->functions.count);
    vec_each (function, &program->functions) {
        uint32_t index = (*function)->index;
        analysis->continues[index] = arena_array(arena, bool, (*function)->variables.count);
        search.accumulates[index] = arena_array(arena, bool, (*function)->variables.count);
        vec_push(arena, &search.pending, index);
    }
    vec_each (function, &program->functions) {
        note_new_thunks(&search, *function);
    }
    while (search.pending.count) {
        follow_tail_calls(&search, program->functions.items[vec_pop(&search.pending)]);
    }
}

const Strictness *strictness_analyse(Arena *arena, const Program *program, const CallGraph *graph,
                                     const Loudness *loudness) {
    Analysis analysis = {.program = program, .graph = graph, .loudness = loudness};
    analysis.summaries = arena_array(arena, Strictness, program->functions.count);
    find_continuations(&analysis, arena);
    for (uint32_t group = 0; group < graph->groups.count; group++) {
        solve_group(&analysis, group);
    }
    return analysis.summaries;
}

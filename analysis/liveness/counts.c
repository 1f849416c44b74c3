/* Runs the arithmetic of a round on the integers that are known. See Note [Counting]. */
#include "analysis/liveness/counts.h"
#include "analysis/form.h"

enum {
    MOST_STEPS = 1500000,     /* the statements of all the rounds of one recursion */
    MOST_IDLE_ROUNDS = 64,    /* in a row, that come no nearer to any end */
    DEEPEST_RESULT = 16,      /* calls whose results are worked out inside each other */
    LARGEST_CALCULATION = 64, /* the size of a function whose result is worked out */
};

typedef enum { VALUE_UNKNOWN, VALUE_INTEGER, VALUE_BOOLEAN } ValueKind;

/* What a variable gives if it is evaluated. */
typedef struct {
    int64_t number;
    ValueKind kind;
    uint32_t gap; /* for a comparison: how far apart its operands are, plus one */
} Value;

/* A decided branch that has an arm with no recursion. */
typedef struct {
    const Block *block;
    uint32_t gap;
} Test;

typedef struct {
    Round round;
    const Value *parameters; /* NULL for a general round */
    Value result;
    VEC(Test) tests;
    bool is_measured;
    uint32_t length, search;
} KnownRound;

struct Counts {
    Arena *arena;
    const Program *program;
    const Flow *flow;
    CallGraph graph;
    const FunctionCounters *counters;
    bool follows;
    Map rounds;
    VEC(Value) key;
    uint32_t depth, search;
};

typedef struct {
    Counts *counts;
    KnownRound *known;
    Value *values;
    bool *is_reached;
    bool has_returned;
} Run;

Counts *counts_start(Arena *arena, const Program *program, const Flow *flow, bool follows) {
    Counts *counts = arena_new(arena, Counts);
    *counts = (Counts){arena, program, flow, call_graph(arena, program, FOLLOW_MENTIONS),
                       .follows = follows};
    counts->counters = counters_find(arena, program, flow, &counts->graph);
    return counts;
}

const CallGraph *counts_graph(const Counts *counts) {
    return &counts->graph;
}

bool counts_may_limit(const Counts *counts, const Function *function) {
    return counts->follows && counts->counters[function->index].takes_counter &&
           call_graph_is_recursive(&counts->graph, function);
}

static Value value_of(const Run *run, Atom atom) {
    const Constant *constant = atom_constant(run->counts->program, atom);
    if (constant_is_count(constant)) {
        return (Value){constant->integer, VALUE_INTEGER, 0};
    }
    Type type = flow_type(run->counts->flow, run->known->round.function, atom) & TYPE_VALUE;
    if (!constant && run->values[atom].kind != VALUE_UNKNOWN) {
        return run->values[atom];
    }
    return type == TYPE_TRUE || type == TYPE_FALSE ? (Value){type == TYPE_TRUE, VALUE_BOOLEAN, 0}
                                                   : (Value){0};
}

/* The key is the function, and then its parameters if any counter is known. */
static KnownRound *round_for(Counts *counts, const Function *function, const Run *run,
                             const Atoms *arguments) {
    const Atoms *parameters = function_parameters(function);
    bool is_general = true;
    counts->key.count = 0;
    vec_push(counts->arena, &counts->key, (Value){.number = function->index});
    for (uint32_t i = 0; run && counts->follows && i < parameters->count; i++) {
        bool counts_it = i < arguments->count &&
                         counts->counters[function->index].is_counter[parameters->items[i]];
        Value value = counts_it ? value_of(run, arguments->items[i]) : (Value){0};
        vec_push(counts->arena, &counts->key,
                 value.kind == VALUE_INTEGER ? (Value){value.number, VALUE_INTEGER, 0}
                                             : (Value){0});
        is_general &= value.kind != VALUE_INTEGER;
    }
    size_t size = (is_general ? 1 : counts->key.count) * sizeof(Value);
    MapValue *entry = map_insert(counts->arena, &counts->rounds, counts->key.items, size, NULL);
    if (!entry->pointer) {
        const Value *key = is_general ? NULL : arena_copy(counts->arena, counts->key.items, size);
        KnownRound known = {{function, .id = counts->rounds.count, .is_general = is_general},
                            .parameters = key ? key + 1 : NULL};
        entry->pointer = arena_copy(counts->arena, &known, sizeof known);
    }
    return entry->pointer;
}

static bool compute_on_words(const PrimitiveInfo *info, int64_t a, int64_t b, int64_t *result) {
    uint64_t bits = 0;
    bool succeeds = info->on_bits((uint64_t[]){(uint64_t)a, (uint64_t)b, 0}, &bits);
    *result = info->result == TYPE_BOOLEAN ? bits == ANF_TRUE : (int64_t)bits;
    return succeeds;
}

static Value compute(const Run *run, const Statement *statement) {
    Value first = value_of(run, statement->operands.items[0]);
    Value last = value_of(run, vec_last(&statement->operands));
    if (statement->kind == STATEMENT_FORCE || first.kind == VALUE_UNKNOWN) {
        return first;
    }
    const PrimitiveInfo *info = &primitives[statement->primitive];
    if (statement->primitive == PRIMITIVE_BOOLEAN_WORD) {
        return (Value){first.kind != VALUE_BOOLEAN || first.number, VALUE_INTEGER, first.gap};
    }
    if (info->tests ||
        (first.kind == VALUE_BOOLEAN && statement->primitive == PRIMITIVE_TRUE_ANF)) {
        Type kind = first.kind == VALUE_INTEGER ? TYPE_INTEGER
                    : first.number              ? TYPE_TRUE
                                                : TYPE_FALSE;
        return (Value){(kind & (info->tests ? info->tests : TYPE_TRUE)) != 0, VALUE_BOOLEAN,
                       first.gap};
    }
    int64_t a = info->traits & TRAIT_SWAPS ? last.number : first.number;
    int64_t b = info->traits & TRAIT_SWAPS ? first.number : info->arity > 1 ? last.number : 0;
    int64_t result = a == b;
    if (first.kind != VALUE_INTEGER || last.kind != VALUE_INTEGER ||
        (info->needs && !(info->needs & TYPE_INTEGER)) ||
        (info->on_bits && !compute_on_words(info, a, b, &result)) ||
        (info->on_integers && !info->on_integers(a, b, &result))) {
        return (Value){0};
    }
    if (info->result == TYPE_BOOLEAN) {
        int64_t gap = a > b ? a - b : b - a;
        if (first.gap || last.gap) { /* a comparison that was made a word, and is tested again */
            return (Value){result, VALUE_BOOLEAN, first.gap ? first.gap : last.gap};
        }
        return (Value){result, VALUE_BOOLEAN, gap <= LONGEST_COUNT ? (uint32_t)gap + 1 : 0};
    }
    bool is_integer =
        type_within(primitive_result_type(statement->primitive, false, TYPE_INTEGER, TYPE_INTEGER),
                    TYPE_COUNT | TYPE_LARGE) &&
        result >= INT32_MIN && result <= INT32_MAX;
    return is_integer ? (Value){result, VALUE_INTEGER, 0} : (Value){0};
}

static void open_round(Counts *counts, KnownRound *known);

/* NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST_RESULT deep */
static void run_statement(Run *run, const Statement *statement, Round **call) {
    Counts *counts = run->counts;
    const Function *source = statement_source(statement);
    const Function *callee = statement_has_callee(statement) ? statement->callee : source;
    bool is_counter =
        statement->result_count == 1 &&
        counts->counters[run->known->round.function->index].is_counter[statement->results[0]];
    if (callee && (is_counter || counts->counters[callee->index].takes_counter)) {
        KnownRound *round = round_for(counts, callee, run, &statement->operands);
        if (call && !round->round.is_general) {
            *call = &round->round;
        }
        if (is_counter && source && !source->returned_shape && counts->depth < DEEPEST_RESULT &&
            !call_graph_is_recursive(&counts->graph, source) &&
            function_size(source) <= LARGEST_CALCULATION) {
            open_round(counts, round);
            run->values[statement->results[0]] = round->result;
        }
    } else if (is_counter && statement_computes(statement)) {
        run->values[statement->results[0]] = compute(run, statement);
    }
}

static void meet(Value *value, bool is_first, Value other) {
    bool agree = value->kind == other.kind && value->number == other.number;
    *value = is_first || agree ? other : (Value){0};
}

static void run_exit(Run *run, const Block *block) {
    KnownRound *known = run->known;
    const Function *function = known->round.function;
    const Exit *exit = &block->exit;
    if (exit->kind == EXIT_RETURN && !function->returned_shape) {
        meet(&known->result, !run->has_returned, value_of(run, exit->operands.items[0]));
        run->has_returned = true;
    } else if (exit->kind == EXIT_JUMP) {
        const Atoms *parameters = &function->blocks.items[exit->targets[0]]->parameters;
        for (uint32_t i = 0; i < parameters->count; i++) {
            meet(&run->values[parameters->items[i]], !run->is_reached[exit->targets[0]],
                 value_of(run, exit->operands.items[i]));
        }
        run->is_reached[exit->targets[0]] = true;
    } else if (exit->kind == EXIT_BRANCH) {
        Value test = known->round.is_general ? (Value){0} : value_of(run, exit->operands.items[0]);
        run->is_reached[exit->targets[0]] = test.kind != VALUE_BOOLEAN || test.number;
        run->is_reached[exit->targets[1]] = test.kind != VALUE_BOOLEAN || !test.number;
        const bool *may_recurse = run->counts->counters[function->index].may_recurse;
        if (test.gap && !(may_recurse[exit->targets[0]] && may_recurse[exit->targets[1]])) {
            vec_push(run->counts->arena, &known->tests, (Test){block, test.gap});
        }
    }
}

static uint32_t count_calls(const Function *function) {
    uint32_t count = 0;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            count += statement_has_callee(statement);
        }
    }
    return count;
}

/* NOLINTNEXTLINE(misc-no-recursion): see run_statement */
static void open_round(Counts *counts, KnownRound *known) {
    if (known->round.is_reached) {
        return;
    }
    const Function *function = known->round.function;
    Arena scratch = {0};
    Run run = {counts, known, arena_array(&scratch, Value, function->variables.count),
               arena_array(counts->arena, bool, function->blocks.count), false};
    known->round.is_reached = run.is_reached;
    known->round.call_count = count_calls(function);
    known->round.calls = arena_array(counts->arena, Round *, known->round.call_count);
    for (uint32_t i = 0; known->parameters && i < function_parameters(function)->count; i++) {
        run.values[function_parameters(function)->items[i]] = known->parameters[i];
    }
    counts->depth++;
    run.is_reached[0] = true;
    Round **call = known->round.calls + known->round.call_count;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        vec_each (statement, &function->blocks.items[i]->statements) {
            call -= statement_has_callee(statement);
            if (run.is_reached[i]) {
                run_statement(&run, statement, statement_has_callee(statement) ? call : NULL);
            }
        }
        if (run.is_reached[i]) {
            run_exit(&run, function->blocks.items[i]);
        }
    }
    counts->depth--;
    arena_free(&scratch);
}

const Round *counts_open(Counts *counts, const Function *function, const Round *round) {
    KnownRound *known = round ? (KnownRound *)round : round_for(counts, function, NULL, NULL);
    open_round(counts, known);
    return &known->round;
}

static bool comes_nearer(Arena *scratch, Map *least_gaps, const KnownRound *known) {
    bool is_nearer = false;
    vec_each (test, &known->tests) {
        MapValue *least =
            map_insert(scratch, least_gaps, (const void *)&test->block, sizeof(void *), NULL);
        if (!least->number || test->gap < least->number) {
            least->number = test->gap;
            is_nearer = true;
        }
    }
    return is_nearer;
}

uint32_t counts_length(Counts *counts, const Round *round) {
    KnownRound *first = (KnownRound *)round;
    if (first->is_measured) {
        return first->length;
    }
    Arena scratch = {0};
    Map least_gaps = {0};
    VEC(KnownRound *) found = {0};
    vec_push(&scratch, &found, first);
    first->search = ++counts->search;
    const uint32_t *group_of = counts->graph.groups.of;
    uint32_t done = 0;
    uint32_t further = 0; /* the rounds after those that were measured before */
    for (uint32_t idle = 0, steps = 0;
         done < found.count && idle < MOST_IDLE_ROUNDS && steps < MOST_STEPS; done++) {
        KnownRound *known = found.items[done];
        open_round(counts, known);
        steps += function_size(known->round.function);
        idle = comes_nearer(&scratch, &least_gaps, known) ? 0 : idle + 1;
        for (uint32_t i = 0; i < known->round.call_count; i++) {
            KnownRound *next = (KnownRound *)known->round.calls[i];
            if (!next || next->search == counts->search ||
                group_of[next->round.function->index] != group_of[round->function->index]) {
                continue;
            }
            next->search = counts->search;
            further = next->length > further ? next->length : further;
            if (!next->length) {
                vec_push(&scratch, &found, next);
            }
        }
    }
    first->is_measured = true;
    for (uint32_t i = 0; done == found.count && i < found.count; i++) {
        found.items[i]->is_measured = true;
        found.items[i]->length = found.count - i + further;
    }
    arena_free(&scratch);
    return first->length;
}

/* Flattens a pattern into a row of tests and the parts that its variables stand for. */
#include "compiler/front/match.h"

typedef enum { PLAIN, QUASI, QUOTED } Quoting;

typedef struct {
    const Datum *pattern;
    Part *part;
    Quoting quoting;
    bool is_rest; /* of a list pattern, so that its head is just an element */
} Subpattern;

typedef struct {
    Match *match;
    Expander *expander;
    Row row;
    VEC(Subpattern) pending;
    Datums names;
} Flattener;

enum { KEY_PART, KEY_RECORD, KEY_LITERAL, KEY_PREDICATE };

static void *intern(Match *match, const uintptr_t key[4], const void *fresh, size_t size) {
    Arena *arena = match->expander->arena;
    MapValue *entry = map_insert(arena, &match->interned, key, 4 * sizeof *key, NULL);
    if (!entry->pointer) {
        entry->pointer = arena_copy(arena, fresh, size);
    }
    return entry->pointer;
}

static Test *add_test(Flattener *flattener, uintptr_t kind, uintptr_t detail, Test fresh) {
    uintptr_t key[] = {kind, (uintptr_t)fresh.part, detail, 0};
    Test *test = intern(flattener->match, key, &fresh, sizeof fresh);
    vec_push(flattener->expander->arena, &flattener->row.tests, test);
    return test;
}

static void postpone(Flattener *flattener, const Datum *pattern, Part *part, Quoting quoting) {
    vec_push(flattener->expander->arena, &flattener->pending,
             (Subpattern){pattern, part, quoting, false});
}

static void add_cell(Flattener *flattener, Subpattern at, Record *record, Datum *const *fields) {
    add_test(flattener, KEY_RECORD, (uintptr_t)record, (Test){.part = at.part, .record = record});
    for (uint32_t i = record->field_count; i-- > 0;) {
        uintptr_t key[] = {KEY_PART, (uintptr_t)at.part, (uintptr_t)record, i};
        Part fresh = {.parent = at.part, .record = record, .field = i};
        postpone(flattener, fields[i], intern(flattener->match, key, &fresh, sizeof fresh),
                 at.quoting);
    }
}

static void add_literal(Flattener *flattener, Part *part, Atom literal) {
    add_test(flattener, KEY_LITERAL, literal, (Test){.part = part, .literal = literal});
}

static void add_all(Flattener *flattener, Subpattern at, uint32_t first) {
    for (uint32_t i = at.pattern->count; i > first; i--) {
        postpone(flattener, at.pattern->items[i - 1], at.part, PLAIN);
    }
}

static void add_predicate(Flattener *flattener, Subpattern at) {
    const Datum *predicate = at.pattern->items[1];
    bool is_name = predicate->kind == DATUM_SYMBOL;
    Test *test = add_test(flattener, KEY_PREDICATE,
                          is_name ? (uintptr_t)predicate->symbol : (uintptr_t)predicate,
                          (Test){.part = at.part, .predicate = predicate});
    if (!is_name) {
        test->procedure = make_binding(flattener->expander->tree, NULL);
        vec_push(flattener->expander->arena, &flattener->match->computed_predicates, test);
    }
    add_all(flattener, at, 2);
}

static void add_record(Flattener *flattener, Subpattern at) {
    const Datum *pattern = at.pattern;
    Record *record = find_record(flattener->expander, pattern->items[1]);
    if (record && pattern->count - 2 == record->field_count) {
        add_cell(flattener, at, record, pattern->items + 2);
        return;
    }
    if (record) {
        wrong(flattener->expander, pattern, "%s has %u field%s, but this pattern has %u",
              record->name, record->field_count, record->field_count == 1 ? "" : "s",
              pattern->count - 2);
    } else {
        wrong(flattener->expander, pattern->items[1], "expected the name of a record type");
    }
    add_all(flattener, at, 2); /* so that its variables are not reported as unbound */
}

static const char *complaint_about(const Datum *head) {
    if (datum_is_named(head, "cons")) {
        return "'cons' is not a pattern: write (a . b) for (cons a b)";
    }
    if (datum_is_named(head, "list")) {
        return "'list' is not a pattern: write (a b c) for (list a b c)";
    }
    if (datum_is_named(head, "or") || datum_is_named(head, "not")) {
        return "'or' and 'not' patterns are not supported: use several clauses, or (? predicate)";
    }
    if (datum_is_named(head, "unquote") || datum_is_named(head, "unquote-splicing")) {
        return "a comma stands only inside a quasi-pattern";
    }
    if (datum_is_named(head, "?") || datum_is_named(head, "$")) {
        return "malformed pattern: expected (? predicate pattern ...) or ($ type pattern ...)";
    }
    return NULL;
}

static bool is_marked(const Datum *pattern, const char *mark) {
    return datum_is_list(pattern, 2) && pattern->count == 2 &&
           datum_is_named(pattern->items[0], mark);
}

/* Handles a list that is more than a list of patterns, and says whether this was one. */
static bool add_special(Flattener *flattener, Subpattern at) {
    const Datum *pattern = at.pattern;
    const Datum *head = pattern->items[0];
    if (at.quoting == QUASI &&
        (is_marked(pattern, "unquote") || is_marked(pattern, "unquote-splicing"))) {
        if (is_marked(pattern, "unquote-splicing")) {
            wrong(flattener->expander, pattern, "in a pattern, ',@' stands only last in a list");
        }
        postpone(flattener, pattern->items[1], at.part, PLAIN);
        return true;
    }
    if (at.quoting == QUASI && !pattern->tail && pattern->count == 1 &&
        is_marked(head, "unquote-splicing")) {
        postpone(flattener, head->items[1], at.part, PLAIN);
        return true;
    }
    if (at.quoting != PLAIN) {
        return false;
    }
    if (is_marked(pattern, "quote") || is_marked(pattern, "quasiquote")) {
        postpone(flattener, pattern->items[1], at.part,
                 is_marked(pattern, "quote") ? QUOTED : QUASI);
    } else if (datum_is_list(pattern, 2) && datum_is_named(head, "?")) {
        add_predicate(flattener, at);
    } else if (datum_is_list(pattern, 2) && datum_is_named(head, "$")) {
        add_record(flattener, at);
    } else if (datum_is_list(pattern, 1) && datum_is_named(head, "and")) {
        add_all(flattener, at, 1);
    } else if (complaint_about(head) && !at.is_rest) {
        wrong(flattener->expander, pattern, "%s", complaint_about(head));
        add_all(flattener, at, 1);
    } else {
        return false;
    }
    return true;
}

static void add_name(Flattener *flattener, Subpattern at) {
    Expander *expander = flattener->expander;
    if (is_keyword(at.pattern, "nil") || is_keyword(at.pattern, "null")) {
        add_literal(flattener, at.part, constant_of_kind(expander->front->program, CONSTANT_NIL));
    } else if (!datum_is_named(at.pattern, "_")) {
        vec_push(expander->arena, &flattener->names, (Datum *)at.pattern);
        vec_push(expander->arena, &flattener->row.bound, at.part);
    }
}

static void add_subpattern(Flattener *flattener, Subpattern at) {
    Expander *expander = flattener->expander;
    const Datum *pattern = at.pattern;
    if (at.quoting != QUOTED &&
        (datum_is_named(pattern, "...") || datum_is_named(pattern, "___"))) {
        wrong(expander, pattern, "'...' is not supported in patterns: write (first . rest)");
    } else if (pattern->kind == DATUM_VECTOR) {
        wrong(expander, pattern, "vector patterns are not supported: use (? vector? name)");
    } else if (pattern->kind == DATUM_SYMBOL && at.quoting == PLAIN) {
        add_name(flattener, at);
    } else if (pattern->kind != DATUM_LIST || pattern->count == 0) {
        add_literal(flattener, at.part, datum_constant(expander->front->program, pattern));
    } else if (!add_special(flattener, at)) {
        Datum *fields[] = {pattern->items[0], datum_drop(expander->arena, pattern, 1)};
        add_cell(flattener, at, expander->tree->pair, fields);
        flattener->pending.items[flattener->pending.count - 2].is_rest = true;
    }
}

void add_row(Match *match, const Datum *pattern) {
    Expander *expander = match->expander;
    Flattener flattener = {.match = match, .expander = expander};
    postpone(&flattener, pattern, match->whole, PLAIN);
    while (flattener.pending.count) {
        add_subpattern(&flattener, vec_pop(&flattener.pending));
    }
    Row *row = &flattener.row;
    row->label = arena_new(expander->arena, Label);
    row->scope = expander->scope;
    row->label->parameters = bind_names(expander, &row->scope, row->scope, flattener.names);
    vec_push(expander->arena, &match->rows, *row);
}

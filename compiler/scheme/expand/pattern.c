/* Flattens a pattern into a row of tests and the parts that its variables stand for. */
#include "compiler/scheme/expand/match.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const Datum *pattern;
    Part *part;
    Quoting quoting;
    bool is_rest; /* of a list pattern, so that its head is just an element */
    /* Inside a view, which makes the tests, only the names matter. This is the cell of its result
       that gave the last of them. */
    Part **result;
} Subpattern;

typedef struct {
    Match *match;
    Expander *expander;
    Row row;
    VEC(Subpattern) pending;
    Datums names;
} Flattener;

enum { KEY_PART, KEY_RECORD, KEY_LITERAL, KEY_PREDICATE, KEY_VIEW };

static void *intern(Match *match, const uintptr_t key[4], const void *fresh, size_t size) {
    Arena *arena = match->expander->arena;
    MapValue *entry = map_insert(arena, &match->interned, key, 4 * sizeof *key, NULL);
    if (!entry->pointer) {
        entry->pointer = arena_copy(arena, fresh, size);
    }
    return entry->pointer;
}

static void add_test(Flattener *flattener, uintptr_t kind, uintptr_t detail, Test fresh) {
    if (!fresh.part) {
        return;
    }
    uintptr_t key[] = {kind, (uintptr_t)fresh.part, detail, 0};
    Test *test = intern(flattener->match, key, &fresh, sizeof fresh);
    vec_push(flattener->expander->arena, &flattener->row.tests, test);
}

static void postpone(Flattener *flattener, Subpattern at, const Datum *pattern, Quoting quoting) {
    vec_push(flattener->expander->arena, &flattener->pending,
             (Subpattern){pattern, at.part, quoting, false, at.result});
}

/* What is wrong inside a view is reported when the view is made. */
static void complain(Flattener *flattener, Subpattern at, const Datum *place, const char *message) {
    if (!at.result) {
        wrong(flattener->expander, place, "%s", message);
    }
}

static void add_type_test(Flattener *flattener, Part *part, Record *record) {
    add_test(flattener, KEY_RECORD, (uintptr_t)record, (Test){.part = part, .record = record});
}

static Part *field_of(Flattener *flattener, Part *cell, Record *record, uint32_t field) {
    uintptr_t key[] = {KEY_PART, (uintptr_t)cell, (uintptr_t)record, field};
    Part fresh = {.parent = cell, .record = record, .field = field};
    return intern(flattener->match, key, &fresh, sizeof fresh);
}

static Part *view_of(Flattener *flattener, Part *part, Binding *view) {
    uintptr_t key[] = {KEY_VIEW, (uintptr_t)part, (uintptr_t)view, 0};
    Part fresh = {.parent = part, .view = view};
    return intern(flattener->match, key, &fresh, sizeof fresh);
}

static void add_cell(Flattener *flattener, Subpattern at, Record *record, Datum *const *fields) {
    Part *cell = at.part;
    add_type_test(flattener, cell, record);
    for (uint32_t i = record->field_count; i-- > 0;) {
        at.part = cell ? field_of(flattener, cell, record, i) : NULL;
        postpone(flattener, at, fields[i], at.quoting);
    }
}

static Binding *add_helper(Flattener *flattener, Expr *value) {
    Helper helper = {make_binding(flattener->expander->tree, NULL), value};
    vec_push(flattener->expander->arena, &flattener->match->helpers, helper);
    return helper.binding;
}

static Binding *prelude_procedure(Expander *expander, const char *name) {
    return use_binding(expander, symbol_named(expander->front, name)->prelude)->binding;
}

static void add_prelude_test(Flattener *flattener, Subpattern at, const char *name) {
    Binding *procedure = prelude_procedure(flattener->expander, name);
    add_test(flattener, KEY_PREDICATE, (uintptr_t)procedure,
             (Test){.part = at.part, .predicate = at.pattern, .procedure = procedure});
}

/* Tests the pattern by a view, and gives the place of its subpatterns. See Note [Views]. */
static Subpattern add_view(Flattener *flattener, Subpattern at, Form *form) {
    Expander *expander = flattener->expander;
    if (!at.result) {
        Task task = {NULL, form, at.pattern, expander->scope, .level = at.quoting};
        Part *result = view_of(flattener, at.part, add_helper(flattener, schedule(expander, task)));
        add_type_test(flattener, result, expander->tree->pair);
        at.result = arena_copy(expander->arena, &result, sizeof(Part *));
        at.part = NULL;
    }
    return at;
}

static void add_literal(Flattener *flattener, Part *part, Atom literal) {
    add_test(flattener, KEY_LITERAL, literal, (Test){.part = part, .literal = literal});
}

static void add_all(Flattener *flattener, Subpattern at, uint32_t first) {
    for (uint32_t i = at.pattern->count; i > first; i--) {
        postpone(flattener, at, at.pattern->items[i - 1], PLAIN);
    }
}

static void add_predicate(Flattener *flattener, Subpattern at) {
    const Datum *predicate = at.pattern->items[1];
    bool is_name = predicate->kind == DATUM_SYMBOL;
    Test test = {.part = at.part, .predicate = predicate};
    if (!is_name && !at.result) {
        test.procedure = add_helper(flattener, expand_here(flattener->expander, predicate));
    }
    add_test(flattener, KEY_PREDICATE,
             is_name ? (uintptr_t)predicate->symbol : (uintptr_t)predicate, test);
    add_all(flattener, at, 2);
}

static void add_record(Flattener *flattener, Subpattern at) {
    const Datum *pattern = at.pattern;
    Record *record = find_record(pattern->items[1]);
    if (record && pattern->count - 2 == record->field_count) {
        add_cell(flattener, at, record, pattern->items + 2);
        return;
    }
    if (record) {
        complain(flattener, at, pattern,
                 arena_format(flattener->expander->arena,
                              "%s has %u field%s, but this pattern has %u", record->name,
                              record->field_count, record->field_count == 1 ? "" : "s",
                              pattern->count - 2));
    } else {
        complain(flattener, at, pattern->items[1],
                 why_no_record(flattener->expander, pattern->items[1]));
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
    if (datum_is_named(head, "unquote") || datum_is_named(head, "unquote-splicing")) {
        return "a comma stands only inside a quasi-pattern";
    }
    if (datum_is_named(head, "?") || datum_is_named(head, "$")) {
        return "malformed pattern: expected (? predicate pattern ...) or ($ type pattern ...)";
    }
    return NULL;
}

static bool is_marked(const Datum *pattern, const char *mark) {
    return datum_is_headed(pattern, mark, 1) && pattern->count == 2;
}

/* The pattern itself, unless it is an `or`. None of them is one. */
static Datums alternatives_of(Arena *arena, const Datum *pattern, Quoting quoting) {
    Datums found = {0};
    Datums pending = {0};
    vec_push(arena, &pending, (Datum *)pattern);
    while (pending.count) {
        Datum *next = vec_pop(&pending);
        if (quoting == PLAIN && datum_is_headed(next, "or", 0)) {
            for (uint32_t i = next->count; i-- > 1;) {
                vec_push(arena, &pending, next->items[i]);
            }
        } else {
            vec_push(arena, &found, next);
        }
    }
    return found;
}

/* Its names are those of its first alternative. */
static void add_choice(Flattener *flattener, Subpattern at) {
    Datums choices = alternatives_of(flattener->expander->arena, at.pattern, PLAIN);
    at = add_view(flattener, at, expand_or_view);
    if (choices.count) {
        postpone(flattener, at, choices.items[0], PLAIN);
    }
}

/* Handles a list that is more than a list of patterns, and says whether this was one. */
static bool add_special(Flattener *flattener, Subpattern at) {
    const Datum *pattern = at.pattern;
    const Datum *head = pattern->items[0];
    if (at.quoting == QUASI &&
        (is_marked(pattern, "unquote") || is_marked(pattern, "unquote-splicing"))) {
        if (is_marked(pattern, "unquote-splicing")) {
            complain(flattener, at, pattern, "in a pattern, ',@' stands only last in a list");
        }
        postpone(flattener, at, pattern->items[1], PLAIN);
        return true;
    }
    if (at.quoting == QUASI && !pattern->tail && pattern->count == 1 &&
        is_marked(head, "unquote-splicing")) {
        postpone(flattener, at, head->items[1], PLAIN);
        return true;
    }
    if (at.quoting != PLAIN) {
        return false;
    }
    if (is_marked(pattern, "quote") || is_marked(pattern, "quasiquote")) {
        postpone(flattener, at, pattern->items[1], is_marked(pattern, "quote") ? QUOTED : QUASI);
    } else if (datum_is_headed(pattern, "?", 1)) {
        add_predicate(flattener, at);
    } else if (datum_is_headed(pattern, "$", 1)) {
        add_record(flattener, at);
    } else if (datum_is_headed(pattern, "and", 0)) {
        add_all(flattener, at, 1);
    } else if (datum_is_headed(pattern, "or", 0)) {
        add_choice(flattener, at);
    } else if (datum_is_headed(pattern, "not", 0)) {
        add_view(flattener, at, expand_not_view);
    } else if (complaint_about(head) && !at.is_rest) {
        complain(flattener, at, pattern, complaint_about(head));
        add_all(flattener, at, 1);
    } else {
        return false;
    }
    return true;
}

static bool is_nil(const Datum *pattern) {
    return is_keyword(pattern, "nil") || is_keyword(pattern, "null");
}

static void add_name(Flattener *flattener, Subpattern at) {
    Expander *expander = flattener->expander;
    if (is_nil(at.pattern)) {
        add_literal(flattener, at.part, constant_of_kind(expander->front->program, CONSTANT_NIL));
    } else if (!datum_is_named(at.pattern, "_")) {
        if (at.result) {
            Record *pair = expander->tree->pair;
            *at.result = field_of(flattener, *at.result, pair, 1);
            add_type_test(flattener, *at.result, pair);
            at.part = field_of(flattener, *at.result, pair, 0);
        }
        vec_push(expander->arena, &flattener->names, (Datum *)at.pattern);
        vec_push(expander->arena, &flattener->row.bound, at.part);
    }
}

bool is_ellipsis(const Datum *datum, uint32_t *least) {
    enum { MOST_DIGITS = 6, DECIMAL = 10 };
    const char *name = datum->kind == DATUM_SYMBOL ? datum->symbol->name : "";
    if (strncmp(name, "..", 2) != 0 && strncmp(name, "__", 2) != 0) {
        return false;
    }
    size_t digits = strspn(name + 2, "0123456789");
    if (digits == 0 || digits > MOST_DIGITS || name[2 + digits]) {
        *least = 0;
        return name[2] == name[0] && !name[3];
    }
    *least = (uint32_t)strtoul(name + 2, NULL, DECIMAL);
    return true;
}

/* Whether the list's length says how many elements follow its repeated ones. */
static bool has_fixed_end(const Datum *list, Quoting quoting) {
    for (uint32_t i = 2, least; i < list->count; i++) {
        const Datum *item = list->items[i];
        if (is_ellipsis(item, &least) ||
            (quoting == QUASI &&
             (datum_is_named(item, "unquote") || is_marked(item, "unquote-splicing")))) {
            return false;
        }
    }
    return !list->tail;
}

/* The car of the view's result is the rest of the list, after the elements that repeat. */
static void add_repetition(Flattener *flattener, Subpattern at, uint32_t least) {
    Expander *expander = flattener->expander;
    const Datum *list = at.pattern;
    const Datum *each = list->items[0];
    if (!has_fixed_end(list, at.quoting)) {
        complain(flattener, at, list->items[1], "only a fixed number of patterns may follow '...'");
    }
    if (list->count == 2 && least == 0 && at.quoting == PLAIN && each->kind == DATUM_SYMBOL &&
        !is_nil(each)) {
        add_prelude_test(flattener, at, "list?");
        postpone(flattener, at, each, PLAIN);
        return;
    }
    Subpattern inside = add_view(flattener, at, expand_repetition_view);
    at.part = at.result ? NULL : field_of(flattener, *inside.result, expander->tree->pair, 0);
    postpone(flattener, at, datum_drop(expander->arena, list, 2), at.quoting);
    vec_last(&flattener->pending).is_rest = true;
    postpone(flattener, inside, each, at.quoting);
}

static void add_elements(Flattener *flattener, Subpattern at) {
    Expander *expander = flattener->expander;
    const Datum *list = at.pattern;
    uint32_t least;
    if (list->count == 0) {
        add_literal(flattener, at.part, constant_of_kind(expander->front->program, CONSTANT_NIL));
    } else if (at.quoting != QUOTED && list->count > 1 && is_ellipsis(list->items[1], &least)) {
        add_repetition(flattener, at, least);
    } else {
        Datum *fields[] = {list->items[0], datum_drop(expander->arena, list, 1)};
        add_cell(flattener, at, expander->tree->pair, fields);
        flattener->pending.items[flattener->pending.count - 2].is_rest = true;
    }
}

static void add_vector(Flattener *flattener, Subpattern at) {
    Expander *expander = flattener->expander;
    add_prelude_test(flattener, at, "vector?");
    Datum *list = arena_copy(expander->arena, at.pattern, sizeof *list);
    list->kind = DATUM_LIST;
    at.pattern = list;
    if (!at.result) {
        at.part = view_of(flattener, at.part, prelude_procedure(expander, "vector->list"));
    }
    add_elements(flattener, at);
}

static void add_subpattern(Flattener *flattener, Subpattern at) {
    const Datum *pattern = at.pattern;
    uint32_t least;
    if (at.quoting != QUOTED && is_ellipsis(pattern, &least)) {
        complain(flattener, at, pattern, "'...' must follow a pattern in a list or vector");
    } else if (pattern->kind == DATUM_VECTOR) {
        add_vector(flattener, at);
    } else if (pattern->kind == DATUM_SYMBOL && at.quoting == PLAIN) {
        add_name(flattener, at);
    } else if (pattern->kind != DATUM_LIST) {
        add_literal(flattener, at.part,
                    datum_constant(flattener->expander->front->program, pattern));
    } else if (pattern->count == 0 || !add_special(flattener, at)) {
        add_elements(flattener, at);
    }
}

/* Puts a later alternative's parts in the order of the first's names. False if the names differ. */
static bool align_names(Flattener *flattener, Datums names) {
    Datum **own = flattener->names.items;
    Part **parts = flattener->row.bound.items;
    if (flattener->names.count != names.count) {
        return false;
    }
    for (uint32_t i = 0; i < names.count; i++) {
        uint32_t found = i;
        while (found < names.count && own[found]->symbol != names.items[i]->symbol) {
            found++;
        }
        if (found == names.count) {
            return false;
        }
        Part *part = parts[found];
        own[found] = own[i];
        parts[found] = parts[i];
        parts[i] = part;
    }
    return true;
}

static void add_row(Match *match, Clause *clause, Subpattern whole, bool is_first) {
    Expander *expander = match->expander;
    Flattener flattener = {.match = match, .expander = expander, .row.label = clause->label};
    vec_push(expander->arena, &flattener.pending, whole);
    while (flattener.pending.count) {
        add_subpattern(&flattener, vec_pop(&flattener.pending));
    }
    if (is_first) {
        clause->names = flattener.names;
    } else if (!align_names(&flattener, clause->names)) {
        wrong(expander, whole.pattern, "each alternative of 'or' must bind the same names");
        return;
    }
    vec_push(expander->arena, &match->rows, flattener.row);
}

Clause *add_clause(Match *match, const Datum *pattern, Quoting quoting) {
    Arena *arena = match->expander->arena;
    Clause clause = {.label = arena_new(arena, Label)};
    Datums choices = alternatives_of(arena, pattern, quoting);
    for (uint32_t i = 0; i < choices.count; i++) {
        Subpattern whole = {choices.items[i], match->whole, .quoting = quoting};
        add_row(match, &clause, whole, i == 0);
    }
    vec_push(arena, &match->clauses, clause);
    return &vec_last(&match->clauses);
}

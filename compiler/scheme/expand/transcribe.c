/* Matches a use of a macro against its rules, and fills in the template of the first that fits.
   See Note [Hygiene] in macros.h. */
#include "compiler/scheme/expand/macros.h"

#include <string.h>

/* All of a program's expansions share a budget of work, which bounds their time and memory. A unit
   is about a word. The fixed part lets a macro recurse over some thousands of operands. */
enum { FREE_WORK = 16 << 20, WORK_PER_SOURCE_BYTE = 32, WORK_PER_DATUM = 8 };

/* What a variable matched: a datum, or under an ellipsis a run of captures. */
struct Capture {
    const Datum *datum;
    uint32_t first, count, parent;
    bool is_used;
};

typedef struct {
    Expander *expander;
    Macro *macro;
    const Datum *use;
    const Rule *rule;
    uint32_t *cursors; /* the current capture of each variable, and later of each mention */
    bool failed;
} Transcriber;

bool is_overworked(const Expander *expander) {
    return expander->work > FREE_WORK + (uint64_t)WORK_PER_SOURCE_BYTE * expander->included_bytes;
}

static bool spend(Transcriber *transcriber, uint64_t work) {
    transcriber->expander->work += work;
    transcriber->failed |= is_overworked(transcriber->expander);
    return !transcriber->failed;
}

static Capture *capture_at(const Transcriber *transcriber, uint32_t cursor) {
    return &transcriber->expander->captures.items[transcriber->cursors[cursor]];
}

/* Moves a cursor to repetition `index` of `count`, from the one before. The last move leaves them.
 */
static void step(Transcriber *transcriber, uint32_t cursor, uint32_t index, uint32_t count) {
    const Capture *capture = capture_at(transcriber, cursor);
    uint32_t *at = &transcriber->cursors[cursor];
    if (count) {
        *at = index == 0 ? capture->first : index == count ? capture->parent : *at + 1;
    }
}

static uint32_t add_captures(Expander *expander, uint32_t count, uint32_t parent) {
    uint32_t first = expander->captures.count;
    for (uint32_t i = 0; i < count; i++) {
        vec_push(expander->arena, &expander->captures, (Capture){.parent = parent});
    }
    return first;
}

static bool is_same_literal(const Transcriber *transcriber, const Datum *a, const Datum *b) {
    Program *program = transcriber->expander->front->program;
    return a->kind == b->kind && datum_constant(program, a) == datum_constant(program, b);
}

/* NOLINTBEGIN(misc-no-recursion): on the rule, whose depth has a limit */

static bool matches(Transcriber *transcriber, const Piece *pattern, const Datum *datum);

static bool matches_each(Transcriber *transcriber, const Piece *pattern, Datum *const *items,
                         uint32_t count) {
    if (!spend(transcriber, (uint64_t)(count + 1) * (pattern->end - pattern->first))) {
        return false;
    }
    for (uint32_t v = pattern->first; v < pattern->end; v++) {
        uint32_t first = add_captures(transcriber->expander, count, transcriber->cursors[v]);
        capture_at(transcriber, v)->first = first;
        capture_at(transcriber, v)->count = count;
    }
    for (uint32_t i = 0; i <= count; i++) {
        for (uint32_t v = pattern->first; v < pattern->end; v++) {
            step(transcriber, v, i, count);
        }
        if (i < count && !matches(transcriber, pattern, items[i])) {
            return false;
        }
    }
    return true;
}

static bool matches_sequence(Transcriber *transcriber, const Piece *pattern, const Datum *datum) {
    uint32_t fixed = pattern->items.count - pattern->repeats;
    if (datum->kind != pattern->datum->kind) { /* any datum is a dotted list of no items */
        Datum none = {DATUM_LIST, 0, datum->position, .tail = (Datum *)datum};
        return pattern->tail && !fixed && matches_sequence(transcriber, pattern, &none);
    }
    if (datum->count < fixed ||
        (!pattern->tail && (datum->tail || (!pattern->repeats && datum->count > fixed)))) {
        return false;
    }
    uint32_t at = 0;
    vec_each (item, &pattern->items) {
        uint32_t count = (*item)->ellipses ? datum->count - fixed : 1;
        Datum *const *items = count ? datum->items + at : NULL;
        if ((*item)->ellipses ? !matches_each(transcriber, *item, items, count)
                              : !matches(transcriber, *item, *items)) {
            return false;
        }
        at += count;
    }
    return !pattern->tail || (spend(transcriber, WORK_PER_DATUM) &&
                              matches(transcriber, pattern->tail,
                                      datum_drop(transcriber->expander->arena, datum, at)));
}

static bool matches(Transcriber *transcriber, const Piece *pattern, const Datum *datum) {
    spend(transcriber, 1);
    switch (pattern->kind) {
    case PIECE_VARIABLE:
        capture_at(transcriber, pattern->first)->datum = datum;
        return true;
    case PIECE_NAME:
        return datum->kind == DATUM_SYMBOL &&
               is_same_meaning(meaning_of(datum->symbol),
                               meaning_within(pattern->datum->symbol, *transcriber->macro->scope));
    case PIECE_LITERAL:
        return is_same_literal(transcriber, pattern->datum, datum);
    case PIECE_SEQUENCE:
        return matches_sequence(transcriber, pattern, datum);
    default:
        return true;
    }
}

/* NOLINTEND(misc-no-recursion) */

/* An operand is shared, not copied, but later passes walk it once for each place that it has. */
static const Datum *substitute(Transcriber *transcriber, Capture *capture) {
    Expander *expander = transcriber->expander;
    Datums *pending = &expander->made;
    uint32_t base = pending->count;
    if (capture->is_used) {
        vec_push(expander->arena, pending, (Datum *)capture->datum);
    }
    while (pending->count > base && spend(transcriber, WORK_PER_DATUM)) {
        const Datum *datum = vec_pop(pending);
        for (uint32_t i = 0; i < datum->count; i++) {
            vec_push(expander->arena, pending, datum->items[i]);
        }
        if (datum->kind == DATUM_LIST && datum->tail) {
            vec_push(expander->arena, pending, datum->tail);
        }
    }
    pending->count = base;
    capture->is_used = true;
    return capture->datum;
}

static Symbol *alias_for(Transcriber *transcriber, Symbol *name) {
    Expander *expander = transcriber->expander;
    if (name->aliased_in != expander->expansions) {
        spend(transcriber, WORK_PER_DATUM);
        name->aliased_in = expander->expansions;
        name->alias = symbol_twin(expander->front, name);
        name->alias->origin = name;
        name->alias->macro = transcriber->macro;
    }
    return name->alias;
}

/* What a template makes lies where the user wrote the use, in a source that names the macro. */
static Position position_for(const Transcriber *transcriber, Piece *template) {
    Position position = transcriber->use->position;
    Source source = *position.source;
    source.macro = source.macro ? source.macro : transcriber->use->items[0]->symbol->name;
    Position written = template->datum->position;
    written = written.source->macro ? written.source->template : written;
    if (written.source && !written.source->is_prelude) {
        source.template = written;
    }
    const Source *last = template->source;
    if (!last || last->text != source.text || last->macro != source.macro ||
        memcmp(&last->template, &source.template, sizeof(Position)) != 0) {
        transcriber->expander->work += WORK_PER_DATUM;
        template->source =
            arena_copy(&transcriber->expander->front->program->arena, &source, sizeof source);
    }
    position.source = template->source;
    return position;
}

static bool drives(const Transcriber *transcriber, uint32_t mention, uint32_t depth) {
    return transcriber->rule->mentions.items[mention].idle_levels <= depth;
}

static uint32_t count_repetitions(Transcriber *transcriber, const Piece *item, uint32_t depth) {
    uint32_t count = UINT32_MAX;
    for (uint32_t m = item->first; m < item->end && !transcriber->failed; m++) {
        uint32_t own = drives(transcriber, m, depth) ? capture_at(transcriber, m)->count : count;
        if (count != UINT32_MAX && own != count) {
            wrong(transcriber->expander, transcriber->use,
                  "'%s' repeats parts of this use together, but there are %u of one and %u of "
                  "another",
                  transcriber->use->items[0]->symbol->name, count, own);
            transcriber->failed = true;
        }
        count = own;
    }
    return count;
}

/* NOLINTBEGIN(misc-no-recursion): on the rule, whose depth has a limit */

static const Datum *fill(Transcriber *transcriber, Piece *template, uint32_t depth);

static void add_filled(Transcriber *transcriber, Piece *item, uint32_t depth, uint32_t ellipses) {
    Expander *expander = transcriber->expander;
    if (!ellipses) {
        vec_push(expander->arena, &expander->made, (Datum *)fill(transcriber, item, depth));
        return;
    }
    uint32_t count = count_repetitions(transcriber, item, depth);
    for (uint32_t i = 0; i <= count && spend(transcriber, item->end - item->first); i++) {
        for (uint32_t m = item->first; m < item->end; m++) {
            step(transcriber, m, i, drives(transcriber, m, depth) ? count : 0);
        }
        if (i < count) {
            add_filled(transcriber, item, depth + 1, ellipses - 1);
        }
    }
}

static const Datum *fill_sequence(Transcriber *transcriber, Piece *template, uint32_t depth,
                                  Datum *list) {
    Expander *expander = transcriber->expander;
    Datums *made = &expander->made;
    uint32_t base = made->count;
    vec_each (item, &template->items) {
        add_filled(transcriber, *item, depth, (*item)->ellipses);
    }
    const Datum *tail = template->tail ? fill(transcriber, template->tail, depth) : NULL;
    if (tail && tail->kind == DATUM_LIST) {
        for (uint32_t i = 0; i < tail->count && spend(transcriber, 1); i++) {
            vec_push(expander->arena, made, tail->items[i]);
        }
        tail = tail->tail;
    }
    list->count = made->count - base;
    list->items = arena_copy(expander->arena, made->items + base, list->count * sizeof(Datum *));
    list->tail = (Datum *)tail;
    list->generation = transcriber->use->generation + 1;
    made->count = base;
    return tail && !list->count ? tail : list;
}

static const Datum *fill(Transcriber *transcriber, Piece *template, uint32_t depth) {
    if (!spend(transcriber, template->kind == PIECE_VARIABLE ? 0 : WORK_PER_DATUM)) {
        return transcriber->use;
    }
    if (template->kind == PIECE_VARIABLE) {
        return substitute(transcriber, capture_at(transcriber, template->first));
    }
    Datum *datum = arena_copy(transcriber->expander->arena, template->datum, sizeof *datum);
    datum->position = position_for(transcriber, template);
    if (template->kind == PIECE_NAME) {
        datum->symbol = alias_for(transcriber, datum->symbol);
    }
    return template->kind == PIECE_SEQUENCE ? fill_sequence(transcriber, template, depth, datum)
                                            : datum;
}

/* NOLINTEND(misc-no-recursion) */

/* Puts each cursor at the whole of what its variable matched. */
static void reset_cursors(Transcriber *transcriber, uint32_t count, const MacroMention *mentions) {
    Expander *expander = transcriber->expander;
    spend(transcriber, count);
    vec_reserve(expander->arena, &expander->cursors, count);
    transcriber->cursors = expander->cursors.items;
    for (uint32_t i = 0; i < count; i++) {
        transcriber->cursors[i] = mentions ? mentions[i].variable : i;
    }
}

const Datum *transcribe(Expander *expander, Macro *macro, const Datum *use) {
    Transcriber transcriber = {.expander = expander, .macro = macro, .use = use};
    const Datum *operands = datum_drop(expander->arena, use, 1);
    spend(&transcriber, WORK_PER_DATUM);
    vec_reserve(expander->arena, &expander->made, 1);
    vec_each (rule, &macro->rules) {
        transcriber.rule = rule;
        expander->captures.count = 0;
        add_captures(expander, rule->pattern->end, 0);
        reset_cursors(&transcriber, rule->pattern->end, NULL);
        if (matches(&transcriber, rule->pattern, operands) || transcriber.failed) {
            expander->expansions++;
            reset_cursors(&transcriber, rule->mentions.count, rule->mentions.items);
            const Datum *result = fill(&transcriber, rule->template, 0);
            return transcriber.failed ? use : result;
        }
    }
    return NULL;
}

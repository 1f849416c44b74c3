/* Checks the rules of a macro, and makes pieces of their patterns and templates. */
#include "compiler/scheme/expand/macros.h"

/* Everything that walks a rule recurses on it, which this bounds. */
enum { DEEPEST_RULE = 1000 };

typedef struct {
    uint32_t number;
    uint32_t depth; /* how many ellipses follow it in the pattern */
} PatternVariable;

typedef struct {
    Expander *expander;
    Macro *macro;
    const Symbol *ellipsis; /* NULL for the usual one */
    Map literals;
    bool is_escaped; /* inside (... template) */
    uint32_t nesting;

    Rule rule;
    Map variables; /* of the rule, by symbol */
    uint32_t variable_count;
} Compiler;

static void reject(Compiler *compiler, const Datum *datum, const char *message) {
    if (!compiler->macro->is_wrong) {
        wrong(compiler->expander, datum, "%s", message);
    }
    compiler->macro->is_wrong = true;
}

static void reject_name(Compiler *compiler, const Datum *name, const char *message) {
    reject(compiler, name,
           arena_format(compiler->expander->arena, "'%s' %s", name->symbol->name, message));
}

static MapValue *entry_for(const Map *map, const Datum *datum) {
    return datum->kind == DATUM_SYMBOL ? map_find(map, &datum->symbol, sizeof(Symbol *)) : NULL;
}

static bool is_rule_ellipsis(const Compiler *compiler, const Datum *datum) {
    if (datum->kind != DATUM_SYMBOL || compiler->is_escaped ||
        entry_for(&compiler->literals, datum)) {
        return false;
    }
    return compiler->ellipsis ? datum->symbol == compiler->ellipsis : is_keyword(datum, "...");
}

static uint32_t ellipses_after(const Compiler *compiler, const Datum *list, uint32_t item) {
    uint32_t next = item + 1;
    while (next < list->count && is_rule_ellipsis(compiler, list->items[next])) {
        next++;
    }
    return next - item - 1;
}

/* It counts as a literal, so that nothing looks inside, if it is nested too deep. */
static Piece *new_piece(Compiler *compiler, const Datum *datum, uint32_t depth, uint32_t first) {
    Piece *piece = arena_new(compiler->expander->arena, Piece);
    *piece = (Piece){.kind = PIECE_LITERAL, .datum = datum, .first = first, .end = first};
    if (compiler->nesting + depth > DEEPEST_RULE) {
        if (!compiler->macro->is_wrong) {
            diagnose(compiler->expander->front->diagnostics, SEVERITY_LIMIT, datum->position,
                     "a macro's rule is nested past the limit of 1,000 deep");
        }
        compiler->macro->is_wrong = true;
    } else if (is_rule_ellipsis(compiler, datum)) {
        reject_name(compiler, datum, "must follow what it repeats, in a list or vector");
    } else if (datum->kind != DATUM_LITERAL) {
        piece->kind = datum->kind == DATUM_SYMBOL ? PIECE_NAME : PIECE_SEQUENCE;
    }
    return piece;
}

typedef Piece *PieceMaker(Compiler *compiler, const Datum *datum, uint32_t depth);

static void add_items(Compiler *compiler, Piece *piece, uint32_t depth, PieceMaker *make) {
    const Datum *list = piece->datum;
    compiler->nesting++;
    for (uint32_t i = 0; i < list->count; i++) {
        uint32_t ellipses = ellipses_after(compiler, list, i);
        Piece *item = make(compiler, list->items[i], depth + ellipses);
        item->ellipses = ellipses;
        piece->repeats |= ellipses > 0;
        vec_push(compiler->expander->arena, &piece->items, item);
        i += ellipses;
    }
    piece->tail = list->tail ? make(compiler, list->tail, depth) : NULL;
    compiler->nesting--;
}

static void add_variable(Compiler *compiler, const Datum *name, uint32_t depth) {
    Arena *arena = compiler->expander->arena;
    bool is_new = false;
    PatternVariable variable = {compiler->variable_count++, depth};
    map_insert(arena, &compiler->variables, &name->symbol, sizeof(Symbol *), &is_new)->pointer =
        arena_copy(arena, &variable, sizeof variable);
    if (!is_new) {
        reject_name(compiler, name, "occurs twice in this pattern");
    }
}

static Piece *make_pattern(Compiler *compiler, const Datum *datum, uint32_t depth) {
    Piece *piece = new_piece(compiler, datum, depth, compiler->variable_count);
    if (piece->kind == PIECE_SEQUENCE) {
        add_items(compiler, piece, depth, make_pattern);
    } else if (piece->kind == PIECE_NAME && !entry_for(&compiler->literals, datum)) {
        piece->kind = is_keyword(datum, "_") ? PIECE_ANYTHING : PIECE_VARIABLE;
    }
    if (piece->kind == PIECE_VARIABLE) {
        add_variable(compiler, datum, depth);
    }
    uint32_t ellipses = 0;
    vec_each (item, &piece->items) {
        ellipses += (*item)->ellipses;
    }
    if (ellipses > 1) {
        reject(compiler, datum, "a list or vector in a pattern may have only one ellipsis");
    }
    piece->end = compiler->variable_count;
    return piece;
}

static void add_mention(Compiler *compiler, const Datum *name, uint32_t depth) {
    const PatternVariable *variable = entry_for(&compiler->variables, name)->pointer;
    if (depth < variable->depth) {
        reject_name(compiler, name, "is followed by fewer ellipses here than in the pattern");
    }
    vec_push(compiler->expander->arena, &compiler->rule.mentions,
             (MacroMention){variable->number, depth - variable->depth});
}

/* Whether a variable in the item tells how often the outermost of its ellipses repeats it. */
static bool has_count(const Compiler *compiler, const Piece *item, uint32_t depth) {
    for (uint32_t i = item->first; i < item->end; i++) {
        if (compiler->rule.mentions.items[i].idle_levels <= depth) {
            return true;
        }
    }
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): escapes do not nest */
static Piece *make_template(Compiler *compiler, const Datum *datum, uint32_t depth) {
    if (datum_is_list(datum, 2) && datum->count == 2 &&
        is_rule_ellipsis(compiler, datum->items[0])) {
        compiler->is_escaped = true;
        Piece *escaped = make_template(compiler, datum->items[1], depth);
        compiler->is_escaped = false;
        return escaped;
    }
    Piece *piece = new_piece(compiler, datum, depth, compiler->rule.mentions.count);
    if (piece->kind == PIECE_SEQUENCE) {
        add_items(compiler, piece, depth, make_template);
    } else if (piece->kind == PIECE_NAME && entry_for(&compiler->variables, datum)) {
        piece->kind = PIECE_VARIABLE;
        add_mention(compiler, datum, depth);
    }
    vec_each (item, &piece->items) {
        if ((*item)->ellipses && !has_count(compiler, *item, depth)) {
            reject(compiler, (*item)->datum,
                   "this is followed by more ellipses than any variable in it has in the pattern; "
                   "for dots that stay as they are, write (... ...)");
        }
    }
    piece->end = compiler->rule.mentions.count;
    return piece;
}

/* The head of the pattern stands for the macro's name, whatever it is. */
static void add_rule(Compiler *compiler, const Datum *pattern, const Datum *template) {
    Arena *arena = compiler->expander->arena;
    if (pattern->kind != DATUM_LIST || !pattern->count) {
        reject(compiler, pattern, "a macro's pattern is a list, such as (_ operand ...)");
        return;
    }
    compiler->rule = (Rule){0};
    compiler->variables = (Map){0};
    compiler->variable_count = 0;
    compiler->rule.pattern = make_pattern(compiler, datum_drop(arena, pattern, 1), 0);
    compiler->rule.template = make_template(compiler, template, 0);
    vec_push(arena, &compiler->macro->rules, compiler->rule);
}

static bool add_literals(Compiler *compiler, const Datum *names) {
    if (!datum_is_list(names, 0)) {
        return false;
    }
    for (uint32_t i = 0; i < names->count; i++) {
        if (names->items[i]->kind != DATUM_SYMBOL) {
            return false;
        }
        map_insert(compiler->expander->arena, &compiler->literals, &names->items[i]->symbol,
                   sizeof(Symbol *), NULL);
    }
    return true;
}

void compile_rules(Expander *expander, Macro *macro, const Datum *form) {
    static const char usage[] =
        "malformed syntax-rules: expected (syntax-rules (literal ...) (pattern template) ...)";
    Compiler compiler = {.expander = expander, .macro = macro};
    uint32_t literals = 1;
    if (form->count > 1 && form->items[1]->kind == DATUM_SYMBOL) {
        compiler.ellipsis = form->items[literals++]->symbol;
    }
    if (!datum_is_list(form, literals + 1) || !add_literals(&compiler, form->items[literals])) {
        reject(&compiler, form, usage);
    }
    for (uint32_t i = literals + 1; i < form->count; i++) {
        const Datum *rule = form->items[i];
        if (datum_is_list(rule, 2) && rule->count == 2) {
            add_rule(&compiler, rule->items[0], rule->items[1]);
        } else {
            reject(&compiler, rule, usage);
        }
    }
}

void compile_lone_rule(Expander *expander, Macro *macro, const Datum *pattern,
                       const Datum *template) {
    add_rule(&(Compiler){.expander = expander, .macro = macro}, pattern, template);
}

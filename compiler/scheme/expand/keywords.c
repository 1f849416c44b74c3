/* The table of keywords, and the forms that are too small for a file of their own. */
#include "compiler/scheme/expand/expand.h"

static Expr *expand_quote(Expander *expander, const Datum *form) {
    return make_quoted(expander->tree, form->items[1]);
}

static Expr *expand_return(Expander *expander, const Datum *form) {
    return expand_here(expander, form->items[1]);
}

static Expr *expand_include(Expander *expander, const Datum *form) {
    Datum *body = arena_copy(expander->arena, form, sizeof *form);
    body->items = arena_copy(expander->arena, &form, sizeof(Datum *));
    body->count = 1;
    return expand_body(expander, body, 0, expander->scope);
}

static Expr *suspend(Expander *expander, const Datum *datum) {
    Expr *value = expand_here(expander, datum);
    return make_expr(expander->tree, EXPR_LAZY, PARTS(value));
}

static Expr *expand_lazy(Expander *expander, const Datum *form) {
    return suspend(expander, form->items[1]);
}

static Expr *make_promise(Expander *expander, Expr *suspended) {
    return make_construction(expander->tree, prelude_record(expander, "%promise"),
                             PARTS(suspended));
}

static Expr *expand_delay(Expander *expander, const Datum *form) {
    return make_promise(expander, suspend(expander, form->items[1]));
}

static Expr *expand_delay_force(Expander *expander, const Datum *form) {
    Expr *promise = expand_here(expander, form->items[1]);
    Expr *value = call_prelude(expander, "force", PARTS(promise));
    return make_promise(expander, make_expr(expander->tree, EXPR_LAZY, PARTS(value)));
}

static Expr *expand_cons_stream(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Expr *head = expand_here(expander, form->items[1]);
    Expr *tail = tree->options->eager ? make_promise(expander, suspend(expander, form->items[2]))
                                      : expand_here(expander, form->items[2]);
    return make_pair(tree, head, tail);
}

static Expr *expand_cached(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Expr *body = make_in_mode(tree, MODE_VALUE, expand_here(expander, form->items[1]));
    Expr *recipe = make_lambda(tree, (Bindings){0}, false, body);
    return make_expr(tree, EXPR_CACHED, PARTS(recipe));
}

static Expr *expand_setting(Expander *expander, const Datum *form) {
    const Options *options = expander->tree->options;
    bool setting = is_headed_by(form, "%eager?")       ? options->eager
                   : is_headed_by(form, "%unbounded?") ? options->has_unbounded_integers
                                                       : options->dialect == DIALECT_ANF;
    return make_boolean(expander->tree, setting);
}

/* The names that have a meaning only in some place. */
static const struct {
    const char *name, *place;
} confined[] = {
    {"import", "at top level"},
    {"provide", "at top level"},
    {"define-library", "at top level, as (define-library (name ...) (export name ...) "
                       "(import library ...) (begin definition ...))"},
    {"export", "in define-library"},
    {"unquote", "inside a quasiquote, where it is written as a comma"},
    {"unquote-splicing", "inside a quasiquote, where it is written as ,@"},
    {"else", "in a clause of cond, case or guard"},
    {"=>", "in a clause of cond, case or guard"},
    {"syntax-rules", "in define-syntax, let-syntax or letrec-syntax"},
    {"_", "in a pattern"},
    {"...", "in a pattern, or in a macro's template"},
    {"#:when", "after a pattern of match, before a test and a body"},
    {"#:strict", "last in a field of define-record-type"},
};

/* It takes a form, or its keyword alone. Those that the table lacks are the definitions. */
static Expr *refuse(Expander *expander, const Datum *form) {
    const Datum *keyword = form->kind == DATUM_LIST ? form->items[0] : form;
    const char *place = "at top level or in a body, not in an expression";
    for (size_t i = 0; i < COUNT_OF(confined); i++) {
        place = is_headed_by(form, confined[i].name) ? confined[i].place : place;
    }
    return wrong(expander, keyword, "'%s' stands only %s", keyword->symbol->name, place);
}

#define KEYWORD(name, form, usage, least, most)                                                    \
    { name, form, usage, least, most, .call = NULL }
#define LET_USAGE "((name value) ...) body ..."
#define SYNTAX_USAGE "((name (syntax-rules ...)) ...) body ..."
#define VALUES_USAGE "(((name ...) value) ...) body ..."

static const Builtin keywords[] = {
    KEYWORD("quote", expand_quote, "datum", 1, 1),
    KEYWORD("quasiquote", expand_quasiquote, "template", 1, 1),
    KEYWORD("return", expand_return, "value", 1, 1),
    KEYWORD("if", expand_if, "test consequent [alternative]", 2, 3),
    KEYWORD("cond", expand_cond, "(test body ...) ...", 0, ANY_NUMBER),
    KEYWORD("case", expand_case, "key ((datum ...) body ...) ...", 1, ANY_NUMBER),
    KEYWORD("and", expand_and, "test ...", 0, ANY_NUMBER),
    KEYWORD("or", expand_or, "test ...", 0, ANY_NUMBER),
    KEYWORD("when", expand_when, "test body ...", 2, ANY_NUMBER),
    KEYWORD("unless", expand_when, "test body ...", 2, ANY_NUMBER),
    KEYWORD("begin", expand_begin, "body ...", 1, ANY_NUMBER),
    KEYWORD("include", expand_include, "\"file\" ...", 1, ANY_NUMBER),
    KEYWORD("include-ci", expand_include, "\"file\" ...", 1, ANY_NUMBER),
    KEYWORD("cond-expand", expand_cond_expand, "(requirement form ...) ...", 0, ANY_NUMBER),
    KEYWORD("let-syntax", expand_let_syntax, SYNTAX_USAGE, 2, ANY_NUMBER),
    KEYWORD("letrec-syntax", expand_let_syntax, SYNTAX_USAGE, 2, ANY_NUMBER),
    KEYWORD("syntax-error", expand_syntax_error, "\"message\" datum ...", 1, ANY_NUMBER),
    KEYWORD("record-update", expand_record_update, "type record (field value) ...", 2, ANY_NUMBER),
    KEYWORD("lambda", expand_lambda, "(parameter ...) body ...", 2, ANY_NUMBER),
    KEYWORD("\xCE\xBB", expand_lambda, "(parameter ...) body ...", 2, ANY_NUMBER),
    KEYWORD("case-lambda", expand_case_lambda, "((parameter ...) body ...) ...", 1, ANY_NUMBER),
    KEYWORD("let", expand_let, LET_USAGE, 2, ANY_NUMBER),
    KEYWORD("let*", expand_let_star, LET_USAGE, 2, ANY_NUMBER),
    KEYWORD("letrec", expand_letrec, LET_USAGE, 2, ANY_NUMBER),
    KEYWORD("letrec*", expand_letrec, LET_USAGE, 2, ANY_NUMBER),
    KEYWORD("let-values", expand_let_values, VALUES_USAGE, 2, ANY_NUMBER),
    KEYWORD("let*-values", expand_let_values, VALUES_USAGE, 2, ANY_NUMBER),
    KEYWORD("do", expand_do, "((name start [step]) ...) (test result ...) body ...", 2, ANY_NUMBER),
    KEYWORD("for-each", expand_for_each, "procedure list ...", 2, ANY_NUMBER),
    KEYWORD("vector-for-each", expand_for_each, "procedure vector ...", 2, ANY_NUMBER),
    KEYWORD("string-for-each", expand_for_each, "procedure string ...", 2, ANY_NUMBER),
    KEYWORD("match", expand_match, "value (pattern body ...) ...", 1, ANY_NUMBER),
    KEYWORD("guard", expand_guard, "(name (test body ...) ...) body ...", 2, ANY_NUMBER),
    KEYWORD("delay", expand_delay, "value", 1, 1),
    KEYWORD("delay-force", expand_delay_force, "promise", 1, 1),
    KEYWORD("cons-stream", expand_cons_stream, "head tail", 2, 2),
    KEYWORD("cached", expand_cached, "value", 1, 1),
    KEYWORD("%lazy", expand_lazy, "value", 1, 1),
    KEYWORD("%anf?", expand_setting, "", 0, 0),
    KEYWORD("%eager?", expand_setting, "", 0, 0),
    KEYWORD("%unbounded?", expand_setting, "", 0, 0),
    KEYWORD("define", refuse, "name value) or (define (name parameter ...) body ...", 0,
            ANY_NUMBER),
    KEYWORD("define-syntax", refuse, "name (syntax-rules ...)", 0, ANY_NUMBER),
    KEYWORD("define-syntax-rule", refuse, "(name pattern ...) template", 0, ANY_NUMBER),
    KEYWORD("define-values", refuse, "(name ...) value", 0, ANY_NUMBER),
    KEYWORD("define-record-type", refuse,
            "name (constructor field ...) predicate (field accessor) ...", 0, ANY_NUMBER),
};

void install_keywords(Front *front) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        symbol_named(front, keywords[i].name)->builtin = &keywords[i];
    }
    for (size_t i = 0; i < COUNT_OF(confined); i++) {
        Builtin refusal = KEYWORD(confined[i].name, refuse, NULL, 0, ANY_NUMBER);
        symbol_named(front, refusal.name)->builtin =
            arena_copy(front->arena, &refusal, sizeof refusal);
    }
}

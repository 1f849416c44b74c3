/* The table of keywords, and the forms that are too small for a file of their own. */
#include "compiler/front/expand.h"

#include <string.h>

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
    bool is_eager = datum_is_named(form->items[0], "%eager?");
    return make_boolean(expander->tree,
                        is_eager ? options->eager : options->dialect == DIALECT_ANF);
}

/* Each refusal takes a form, or its keyword alone. */
static Expr *refuse(Expander *expander, const Datum *form, const char *reason) {
    const Datum *keyword = form->kind == DATUM_LIST ? form->items[0] : form;
    return wrong(expander, keyword, "'%s' %s", keyword->symbol->name, reason);
}

static Expr *refuse_definition(Expander *expander, const Datum *form) {
    return refuse(expander, form, "stands only at top level or in a body, not in an expression");
}

static Expr *refuse_declaration(Expander *expander, const Datum *form) {
    return refuse(expander, form, "stands only at top level");
}

static Expr *refuse_unquote(Expander *expander, const Datum *form) {
    return refuse(expander, form, "(a comma) stands only inside a quasiquote");
}

static Expr *refuse_auxiliary(Expander *expander, const Datum *form) {
    return refuse(expander, form, "stands only in a clause of cond, case or guard");
}

static Expr *refuse_mutation(Expander *expander, const Datum *form) {
    return refuse(expander, form, "is not supported: mutation is not part of the language");
}

static Expr *refuse_continuation(Expander *expander, const Datum *form) {
    return refuse(expander, form,
                  "is not supported: continuations are not part of the language; to leave early "
                  "or handle an error, use raise and guard");
}

static Expr *refuse_macro(Expander *expander, const Datum *form) {
    return refuse(expander, form, "is not supported: macros are not part of the language");
}

static Expr *refuse_port(Expander *expander, const Datum *form) {
    return refuse(expander, form,
                  "is not supported: ports are not part of the language; read with input-lines, "
                  "input-chars, input-data or file-lines, and write with display");
}

static Expr *refuse_module(Expander *expander, const Datum *form) {
    return refuse(expander, form,
                  "is not supported: modules are not part of the language; use (include \"file\")");
}

static Expr *refuse_struct(Expander *expander, const Datum *form) {
    return refuse(expander, form, "is not supported; use define-record-type");
}

static Expr *refuse_other(Expander *expander, const Datum *form) {
    return refuse(expander, form, "is not supported: it is not part of the language");
}

#define KEYWORD(name, form, usage, least, most)                                                    \
    { name, form, usage, least, most, .call = NULL }
#define LET_USAGE "((name value) ...) body ..."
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
    KEYWORD("define", refuse_definition, "name value) or (define (name parameter ...) body ...", 0,
            ANY_NUMBER),
    KEYWORD("define-values", refuse_definition, "(name ...) value", 0, ANY_NUMBER),
    KEYWORD("define-record-type", refuse_definition,
            "name (constructor field ...) predicate (field accessor) ...", 0, ANY_NUMBER),
};

static const struct {
    Form *form;
    const char *names;
} refusals[] = {
    {refuse_declaration, "import provide"},
    {refuse_unquote, "unquote unquote-splicing"},
    {refuse_auxiliary, "else =>"},
    {refuse_mutation, "set! set-car! set-cdr! list-set! vector-set! vector-fill! vector-copy! "
                      "string-set! string-fill! string-copy! set-box! append! reverse! sort! "
                      "make-hash-table make-hash hash-set! hash-table-set! make-parameter "
                      "parameterize fluid-let"},
    {refuse_continuation, "call/cc call-with-current-continuation call-with-escape-continuation "
                          "let/cc call/ec dynamic-wind with-exception-handler raise-continuable"},
    {refuse_macro, "define-syntax define-syntax-rule define-macro let-syntax letrec-syntax "
                   "syntax-rules syntax-case"},
    {refuse_port, "read read-line read-char peek-char read-string current-input-port "
                  "current-output-port current-error-port open-input-file open-output-file "
                  "open-input-string open-output-string with-output-to-string "
                  "call-with-input-file call-with-output-file flush-output-port"},
    {refuse_module, "define-library library module require load export"},
    {refuse_struct, "struct define-struct define-structure"},
    {refuse_other, "eval cond-expand bytevector make-bytevector"},
};

void install_keywords(Front *front) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        symbol_named(front, keywords[i].name)->builtin = &keywords[i];
    }
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        for (const char *name = refusals[i].names; *name; name += strspn(name, " ")) {
            Symbol *symbol = symbol_intern(front, name, strcspn(name, " "));
            Builtin refusal = KEYWORD(symbol->name, refusals[i].form, NULL, 0, ANY_NUMBER);
            symbol->builtin = arena_copy(front->arena, &refusal, sizeof refusal);
            name += symbol->length;
        }
    }
}

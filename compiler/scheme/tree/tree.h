/* The syntax tree: a few kinds of expression, with every name resolved to its binding. */
#ifndef TREE_TREE_H
#define TREE_TREE_H

#include "compiler/lift/lift.h"
#include "compiler/options.h"
#include "form/read/datum.h"

typedef struct Expr Expr;
typedef struct Binding Binding;
typedef VEC(Expr *) Exprs;
typedef VEC(Binding *) Bindings;

/* A record type. It gets a shape only if code that uses it is lowered. */
typedef struct {
    const char *name;
    const char **field_names;
    uint32_t field_count;
    const Shape *shape;
    struct Field *fields; /* as they were declared; NULL for a built-in type */
} Record;

struct Binding {
    Symbol *symbol; /* NULL if the program cannot name it */
    Expr *value;    /* NULL for a parameter */
    Record *record; /* for the name of a record type */
    struct Macro *macro;
    bool is_top_level;

    /* For expansion. A local binding is also the scope that it ends. */
    Binding *outer, *hidden;
    uint32_t depth;
    struct Group *group;
    uint32_t item;
    const Datum *name;      /* as it is defined, at top level */
    struct Task *postponed; /* for a part of the prelude that nothing has used yet */

    /* For lowering. */
    Place place;
    Global *global;
};

/* Why evaluating an expression as a statement might write output. See Note [Statements]. */
typedef enum { OUTPUT_NONE, OUTPUT_BY_UNKNOWN_CALL, OUTPUT_KNOWN } Output;
typedef enum { MODE_VALUE, MODE_OPEN, MODE_STATEMENT } Mode;

typedef struct {
    const char *name;
    Expr *expr;
    Bindings parameters;
    bool takes_rest, escapes;
    bool is_accessor; /* made by define-record-type */
    Exprs calls;

    /* For lowering: where it is bound, and its open version and statement clone. */
    struct Unit *definer, *versions[2];
} Lambda;

typedef struct {
    Expr *join;
    Bindings parameters;
    uint32_t uses, block;
} Label;

/* Each comment lists the parts. */
typedef enum {
    EXPR_HOLE, /* what it stands for, once that is expanded; none outlasts expansion */
    EXPR_CONSTANT,
    EXPR_VARIABLE,
    EXPR_LAMBDA,     /* body; a case-lambda's clauses follow */
    EXPR_IF,         /* test, consequent, alternative */
    EXPR_TRUTH,      /* a value, to be tested as the ANF dialect does */
    EXPR_LET,        /* value, body */
    EXPR_STRICT_LET, /* value, body; the binding may be NULL */
    EXPR_LETREC,     /* body; the members hold their own values */
    EXPR_SEQUENCE,   /* statement, rest */
    EXPR_CELL,       /* fields */
    EXPR_FIELD,      /* cell */
    EXPR_PEEK,       /* a variable known to hold an evaluated cell of the right type */
    EXPR_IS,         /* value */
    EXPR_PRIMITIVE,  /* operands */
    EXPR_CALL,       /* arguments */
    EXPR_APPLY,      /* procedure, arguments */
    EXPR_APPLY_LIST, /* procedure, list */
    EXPR_CATCH,      /* body, handler; the binding is the exception */
    EXPR_JOIN,       /* body, and where jumps to the label lead */
    EXPR_JUMP,       /* arguments */
    EXPR_LAZY,       /* what is suspended, even under --eager */
    EXPR_CACHED,     /* a lambda of no parameters */
    EXPR_IN_MODE,    /* what is lowered in that mode */
} ExprKind;

struct Expr {
    ExprKind kind;
    uint32_t count;
    Expr **parts;
    Position position;
    const char *operation;
    union {
        Atom constant;
        Binding *binding;
        Bindings *members;
        Lambda *lambda;
        Primitive primitive;
        Record *record;
        Label *label;
        Mode mode;
    };
    uint32_t field;
    uint8_t output;
    bool is_only_called; /* a procedure that does not escape from here */
    Expr *parent;        /* if it is a statement whenever its parent is */
};

/* Makes expressions. New ones take its position and operation. */
typedef struct {
    Front *front;
    const Options *options;
    Position position;
    const char *operation;
    Exprs all;
    Bindings bindings;
    Record *pair, *action;
} Tree;

/* An array of expressions and its length, as two arguments. */
#define PARTS(...) (Expr *[]){__VA_ARGS__}, (uint32_t)COUNT_OF(((Expr *[]){__VA_ARGS__}))

Expr *make_expr(Tree *tree, ExprKind kind, Expr *const *parts, uint32_t count);
Expr *make_constant(Tree *tree, Atom constant);
Expr *make_nil(Tree *tree);
Expr *make_unspecified(Tree *tree);
Expr *make_boolean(Tree *tree, bool truth);
Expr *make_integer(Tree *tree, int64_t integer);
Expr *make_quoted(Tree *tree, const Datum *datum);
Expr *make_variable(Tree *tree, Binding *binding);
Expr *make_if(Tree *tree, Expr *test, Expr *consequent, Expr *alternative);
Expr *make_let(Tree *tree, Binding *binding, Expr *value, Expr *body);
Expr *make_strict_let(Tree *tree, Binding *binding, Expr *value, Expr *body);
Expr *make_sequence(Tree *tree, Expr *first, Expr *rest);
Expr *make_primitive(Tree *tree, Primitive primitive, Expr *const *operands, uint32_t count);
Expr *make_construction(Tree *tree, Record *record, Expr *const *fields, uint32_t count);
/* An EXPR_FIELD, EXPR_PEEK or EXPR_IS. */
Expr *make_access(Tree *tree, ExprKind kind, Record *record, uint32_t field, Expr *cell);
Expr *make_pair(Tree *tree, Expr *car, Expr *cdr);
Expr *make_list(Tree *tree, Expr *const *items, uint32_t count, Expr *tail);
Expr *make_apply(Tree *tree, Expr *procedure, Expr *const *arguments, uint32_t count);
Expr *make_lambda(Tree *tree, Bindings parameters, bool takes_rest, Expr *body);
/* Binds `loop` to a procedure, and calls it. */
Expr *make_loop(Tree *tree, Binding *loop, Bindings parameters, Expr **arguments, Expr *body);
Expr *make_join(Tree *tree, Label *label, Expr *body, Expr *target);
Expr *make_jump(Tree *tree, Label *label, Expr *const *arguments, uint32_t count);
Expr *make_in_mode(Tree *tree, Mode mode, Expr *body);
/* A run-time error. The value at fault may be NULL. */
Expr *make_failure(Tree *tree, const char *message, Expr *at_fault);
Binding *make_binding(Tree *tree, Symbol *symbol);
Bindings one_parameter(Tree *tree, Binding *parameter);
Record *make_record(Tree *tree, const char *name, const char **field_names, uint32_t field_count);

void fill_hole(Tree *tree, Expr *hole, Expr *expr);
/* What a hole stands for. Any other expression stands for itself. */
Expr *expr_settled(Expr *expr);
/* The lambda that a binding is defined as, or NULL. */
Lambda *binding_lambda(const Binding *binding);

/* Whether only a statement may do it. A trace is output that any value may do. */
static inline bool expr_is_output(const Expr *expr) {
    return expr->kind == EXPR_PRIMITIVE && expr->primitive != PRIMITIVE_TRACE &&
           (primitives[expr->primitive].traits & TRAIT_OUTPUT);
}

static inline bool expr_in_prelude(const Expr *expr) {
    return expr->position.source->is_prelude;
}

/* The stages, in order. The first gives the program's top level, or NULL after an error. */
Expr *expand_program(Tree *tree, Datum *forms);
void resolve_calls(Tree *tree);
void mark_output(Tree *tree);
void lower_program(Tree *tree, Expr *top_level);

/* calls.c: warns of a call that has the wrong number of arguments, and gives its failure. */
Expr *make_wrong_call(Tree *tree, const char *name, uint32_t least, uint32_t most, uint32_t given);
#define ANY_NUMBER UINT32_MAX

/* output.c: an expression that does in `mode` what one marked with output should, and is not marked
   itself. NULL if it can be lowered as it stands. */
Expr *adapt_output(Tree *tree, Expr *expr, Mode mode, bool may_clone);

#endif

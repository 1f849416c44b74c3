/* Expansion turns datums into the syntax tree.

   Note [Holes]
   Expanding a form never expands its subforms. It asks `expand` for each, which gives a hole at
   once and schedules a task to fill it. So the code of each form reads like recursive descent, and
   the depth of the source costs no C stack.

   A scope is its innermost binding, which links to the one outside it. Each symbol points to its
   binding in the current scope, so a look-up takes one step. Tasks run depth first, so moving from
   one task's scope to the next one's takes a constant number of steps on average. */
#ifndef FRONT_EXPAND_H
#define FRONT_EXPAND_H

#include "compiler/front/tree.h"

typedef struct Expander Expander;
typedef struct Task Task;
typedef struct Group Group;

/* Expands a form. The expander's scope and the tree's position are the form's. */
typedef Expr *Form(Expander *expander, const Datum *form);

struct Task {
    Expr *hole;
    Form *form;
    const Datum *datum;
    Binding *scope;
    uint32_t level; /* of quasiquotation */
    Group *group;   /* if the task is an item of a group */
    uint32_t item;
};

/* A keyword has a `form`. A procedure whose direct calls are built in has a `call`. */
typedef struct Builtin Builtin;
typedef Expr *BuiltinCall(Expander *expander, const Builtin *builtin, Expr **arguments,
                          uint32_t count);
struct Builtin {
    const char *name;
    Form *form;
    const char *usage;
    uint32_t least, most; /* of the operands */
    BuiltinCall *call;
    Primitive scheme, anf; /* the primitive in each dialect */
};

/* A definition, or an expression if there is no binding. */
typedef struct {
    Binding *binding;
    Expr *value; /* if it is NULL, `form` makes it from `datum` */
    Form *form;
    const Datum *datum;
    Indices mentions; /* of the group's items */
} Item;

/* A body or a letrec: items that run in order, and whose bindings are in scope in all of them. */
struct Group {
    VEC(Item) items;
    Binding *scope;
    uint32_t current; /* the item being expanded */
    bool is_top_level;
    Expr *hole;
};

struct Expander {
    Tree *tree;
    Front *front;
    Arena *arena;
    Binding *scope;
    uint32_t level;
    VEC(Task) tasks, prelude_tasks;
    Bindings entering;
    VEC(Group *) groups;
    Map inclusions;
    size_t included_bytes;
};

/* expand.c */
Expr *expand(Expander *expander, const Datum *datum, Binding *scope);
Expr *expand_here(Expander *expander, const Datum *datum);
Expr *schedule(Expander *expander, Task task);
Expr *expand_datum(Expander *expander, const Datum *datum);
Exprs expand_each(Expander *expander, const Datum *list, uint32_t first, Binding *scope);
/* A call of the procedure that a datum of the current scope gives. */
Expr *expand_call(Expander *expander, const Datum *procedure, Expr **arguments, uint32_t count);
Expr *call_prelude(Expander *expander, const char *name, Expr *const *arguments, uint32_t count);
/* Makes a value into a test, as the dialect of the code being expanded does. */
Expr *as_test(Expander *expander, Expr *value);
bool in_anf_dialect(const Expander *expander);
/* Makes the tasks from `first` on run in the order in which they were scheduled. */
void reverse_tasks(Expander *expander, uint32_t first);
void run_tasks(Expander *expander);
/* Each reports an error, and gives an expression to go on with. */
Expr *wrong(Expander *expander, const Datum *datum, const char *format, ...) PRINTF_LIKE(3, 4);
Expr *malformed(Expander *expander, const Datum *form, const Datum *part);

/* scope.c */
void enter_scope(Expander *expander, Binding *scope);
/* Extends a scope with a name, and enters it. It is an error if it has the name inside `base`. */
Binding *bind_name(Expander *expander, Binding **scope, const Binding *base, const Datum *name);
/* The binding of a name, unless it is built in or the prelude's. */
Binding *own_binding(const Datum *name);
/* What a datum means if it is a built-in name that nothing hides; otherwise NULL. */
const Builtin *builtin_of(const Datum *datum);
bool is_keyword(const Datum *datum, const char *name);
bool is_form(const Datum *datum, const char *keyword);
Expr *use_binding(Expander *expander, Binding *binding);
Expr *expand_name(Expander *expander, const Datum *name);

/* body.c */
Group *group_new(Expander *expander);
Binding *group_define(Expander *expander, Group *group, const Datum *name, Item item);
void group_scan(Expander *expander, Group *group, const Datum *list, uint32_t first);
/* Schedules the items. Gives a hole for the whole, or NULL at top level. */
Expr *group_expand(Expander *expander, Group *group);
Expr *expand_body(Expander *expander, const Datum *form, uint32_t first, Binding *scope);

/* order.c: fills the group's hole. */
void group_finish(Expander *expander, Group *group);

/* include.c: the datums of the file that a string names, or NULL after an error. */
Datum *read_included(Expander *expander, const Datum *name);

/* records.c */
void define_record_type(Expander *expander, Group *group, const Datum *form);
void define_error_object(Expander *expander, Group *group);
/* The record type that a name means, or NULL. */
Record *find_record(Expander *expander, const Datum *name);
Record *prelude_record(Expander *expander, const char *name);

/* bindings.c */
/* Extends a scope with several names, and does not enter it. */
Bindings bind_names(Expander *expander, Binding **scope, const Binding *base, Datums names);
Expr *expand_procedure(Expander *expander, const Datum *form, const Datum *formals, uint32_t first);
/* The values that `formals` take from the multiple values in `source`. */
Exprs select_values(Expander *expander, const Datum *formals, Binding *source);
/* The names among formals, with the rest parameter last. */
Datums formal_names(Expander *expander, const Datum *formals);
Form expand_lambda, expand_case_lambda, expand_let, expand_let_star, expand_letrec,
    expand_let_values, expand_do;

/* control.c, quasiquote.c and match.c */
Form expand_if, expand_cond, expand_case, expand_and, expand_or, expand_when, expand_begin,
    expand_guard, expand_for_each, expand_quasiquote, expand_match;

/* keywords.c and builtins.c */
void install_keywords(Front *front);
void install_builtins(Front *front);
Expr *call_primitive(Expander *expander, const Datum *name, Expr **arguments, uint32_t count);

#endif

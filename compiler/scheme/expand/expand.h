/* Expansion turns datums into the syntax tree.

   Note [Holes]
   Expanding a form never expands its subforms. It asks `expand` for each, which gives a hole at
   once and schedules a task to fill it. So the code of each form reads like recursive descent, and
   the depth of the source costs no C stack.

   A scope is its innermost binding, which links to the one outside it. Each symbol points to its
   binding in the current scope, so a look-up takes one step. Tasks run depth first, so moving from
   one task's scope to the next one's takes a constant number of steps on average. */
#ifndef EXPAND_EXPAND_H
#define EXPAND_EXPAND_H

#include "compiler/scheme/tree/tree.h"

typedef struct Expander Expander;
typedef struct Task Task;
typedef struct Group Group;
typedef struct Macro Macro;
typedef struct Capture Capture;
typedef struct Library Library;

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
    Binding *source;  /* another item, which its value mentions */
    bool is_quiet;    /* an expression at top level whose value is not printed */
} Item;

/* A body or a letrec: items that run in order, and whose bindings are in scope in all of them. */
struct Group {
    VEC(Item) items;
    Binding *scope;
    uint32_t current; /* the item being expanded */
    bool is_top_level;
    Library *library; /* whose top level it is; NULL for the program's */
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
    bool lacks_definitions; /* after an error, which unbound names would only repeat */

    /* For macros. */
    uint64_t work;
    uint32_t expansions;
    bool has_given_up;
    VEC(Capture) captures;
    Indices cursors;
    Datums made;

    /* For libraries. */
    Library *prelude;
    Map libraries;
    VEC(Library *) standard_libraries;
    bool has_standard_libraries;
    uint32_t import_depth;
    VEC(Group *) top_levels; /* of the user's libraries, in the order in which they run */
};

/* A name means a binding of the program's or a library's, or else what its plain symbol does: the
   built-in, the prelude's definition, or nothing. One of the two is NULL. */
typedef struct {
    Binding *binding;
    Symbol *plain;
} Meaning;

static inline bool is_same_meaning(Meaning a, Meaning b) {
    return a.binding == b.binding && a.plain == b.plain;
}

static inline Binding *binding_meant(Meaning meaning) {
    return meaning.plain ? meaning.plain->prelude : meaning.binding;
}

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
Meaning meaning_of(const Symbol *symbol);
/* The same in a scope that is an outer part of the current one. */
Meaning meaning_within(const Symbol *symbol, const Binding *scope);
/* The record type that a name means, or NULL. */
Record *record_named(const Symbol *symbol);
bool is_unbound(const Datum *datum);
/* Whether it is a value, a keyword or a record type. */
bool has_meaning(const Symbol *symbol);
/* What a datum means if it is a built-in name that nothing hides; otherwise NULL. */
const Builtin *builtin_of(const Datum *datum);
bool is_keyword(const Datum *datum, const char *name);
bool is_form(const Datum *datum, const char *keyword);
/* For a built-in form, or its keyword: the keyword's own name, though an import has changed it. */
const Symbol *keyword_of(const Datum *form);
bool is_headed_by(const Datum *form, const char *keyword);
Expr *use_binding(Expander *expander, Binding *binding);
Expr *expand_name(Expander *expander, const Datum *name);

/* unbound.c: says whether the name may be syntax elsewhere, so that its operands mean nothing. */
bool report_unbound(Expander *expander, const Datum *name);

/* body.c */
Group *group_new(Expander *expander);
Group *top_level_group(Expander *expander, Library *library);
/* Binds a name that has no item, as a macro's. */
Binding *group_bind(Expander *expander, Group *group, const Datum *name);
Binding *group_define(Expander *expander, Group *group, const Datum *name, Item item);
/* Schedules the items. Gives a hole for the whole, or NULL at top level. */
Expr *group_expand(Expander *expander, Group *group);
Expr *expand_body(Expander *expander, const Datum *form, uint32_t first, Binding *scope);

/* scan.c */
void group_scan(Expander *expander, Group *group, const Datum *list, uint32_t first);
bool may_define(const Datum *datum);
void push_reversed(Expander *expander, Datums *pending, const Datum *list, uint32_t first);

/* macros.c */
Macro *macro_of(const Datum *name);
bool is_macro_use(const Datum *datum);
/* What the use stands for, which may be another. After an error it is a constant. */
const Datum *expand_macro(Expander *expander, const Datum *use);
void define_macro(Expander *expander, Group *group, const Datum *form);
Form expand_let_syntax, expand_syntax_error;

/* libraries.c and import.c. A NULL library is the program. */
Symbol *library_symbol(Expander *expander, Library *library, Symbol *plain);
/* Gives a datum that was just read the library's own symbols. It may be NULL. */
Datum *adopt_names(Expander *expander, Library *library, Datum *datum);
void declare_library(Expander *expander, const Datum *form);
void import_all(Expander *expander, Library *into, const Datum *form);
/* The name of a standard library that should export a name, or NULL. */
const char *standard_exporter(Expander *expander, const Symbol *name, bool *is_defined);

/* features.c: the list of the forms that a cond-expand chooses. */
const Datum *chosen_forms(Expander *expander, const Datum *form);
Form expand_cond_expand;

/* order.c: fills the group's hole. */
void group_finish(Expander *expander, Group *group);

/* formats.c */
BuiltinCall call_formatter;

/* include.c */
const char *path_beside(Arena *arena, const Source *source, const char *name);
/* The datums of a file, or NULL after an error, which is put at `place` and uses the verb. */
Datum *read_file(Expander *expander, const Datum *place, const char *path, const char *verb,
                 bool folds_case);
/* The list of the datums in all the files that a form names. */
const Datum *read_included(Expander *expander, const Datum *form);

/* records.c */
void define_record_type(Expander *expander, Group *group, const Datum *form);
void define_error_object(Expander *expander, Group *group);
Record *find_record(const Datum *name);
const char *why_no_record(Expander *expander, const Datum *name);
Record *prelude_record(Expander *expander, const char *name);
Form expand_record_update;

/* bindings.c */
/* Extends a scope with several names, and does not enter it. */
Bindings bind_names(Expander *expander, Binding **scope, const Binding *base, Datums names);
Expr *expand_procedure(Expander *expander, const Datum *form, const Datum *formals, uint32_t first);
/* Checks a list of (name value), whose clauses may have up to `most` items. */
bool check_clauses(Expander *expander, const Datum *form, const Datum *clauses, uint32_t most);
Datums clause_names(Expander *expander, const Datum *clauses);
/* The values that `formals` take from the multiple values in `source`. */
Exprs select_values(Expander *expander, const Datum *formals, Binding *source);
/* The names among formals, with the rest parameter last. */
Datums formal_names(Expander *expander, const Datum *formals);
Form expand_lambda, expand_defined_procedure, expand_case_lambda, expand_let, expand_let_star,
    expand_letrec, expand_let_values, expand_do;

/* control.c, quasiquote.c and match.c */
Form expand_if, expand_cond, expand_case, expand_and, expand_or, expand_when, expand_begin,
    expand_guard, expand_for_each, expand_quasiquote, expand_match;

/* keywords.c and builtins.c */
void install_keywords(Front *front);
void install_builtins(Front *front);
Expr *call_primitive(Expander *expander, const Datum *name, Expr **arguments, uint32_t count);

#endif

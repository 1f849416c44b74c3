/* The clauses of a match, as rows of tests. pattern.c makes them, and match.c compiles them.

   Note [Views]
   A row is a conjunction, so a pattern that chooses or repeats does not fit in one. An `or` that is
   a whole pattern is several rows. Any other, and `not` and `...`, becomes a procedure with a match
   of its own (views.c). It gives #f, or a pair whose cdr lists the values of the pattern's
   variables from left to right. That result is one more part, which the row takes apart. */
#ifndef EXPAND_MATCH_H
#define EXPAND_MATCH_H

#include "compiler/scheme/expand/expand.h"

typedef struct Test Test;

typedef enum { PLAIN, QUASI, QUOTED } Quoting;

/* A part of the matched value: the whole, or a field or a view of another part. */
typedef struct Part {
    struct Part *parent;
    Record *record;
    uint32_t field;
    Binding *view; /* the procedure that makes it from its parent */
    /* On the way to the node of the decision tree that is being built: */
    Binding *value;     /* the part, evaluated, once a test has looked at it */
    const Test *passed; /* the test of its type or literal value that succeeded */
} Part;

/* One question about a part: it has a record, a predicate or else a literal. Equal tests are one.
 */
struct Test {
    Part *part;
    Record *record;
    const Datum *predicate;
    Binding *procedure; /* the predicate's value, unless it is the user's name for it */
    Atom literal;
    enum { UNANSWERED, PASSED, FAILED } answer;
};

typedef struct {
    VEC(Test *) tests; /* from left to right, and outside in */
    VEC(Part *) bound; /* what each of the label's parameters is */
    Label *label;
} Row;

/* The rows of a clause jump to its label, which has a parameter for each name. */
typedef struct {
    Label *label;
    Datums names;
    Expr *body;
} Clause;

typedef struct {
    Binding *binding;
    Expr *value;
} Helper;

typedef struct {
    Expander *expander;
    Part *whole;
    Binding *subject;
    Map interned;
    VEC(Row) rows;
    VEC(Clause) clauses;
    VEC(Helper) helpers; /* views and computed predicates, which are bound around the tree */
} Match;

/* pattern.c. The caller gives the clause its body, and its label the parameters. */
Clause *add_clause(Match *match, const Datum *pattern, Quoting quoting);
/* Whether it is `...`, or `..k` for at least k. */
bool is_ellipsis(const Datum *datum, uint32_t *least);

/* match.c */
Match match_new(Expander *expander);
Expr *match_finish(Match *match, Expr *subject, Expr *failure);

/* views.c. The last takes the list from its repeated pattern on, and its quoting as the level. */
Form expand_or_view, expand_not_view, expand_repetition_view;

#endif

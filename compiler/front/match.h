/* The clauses of a match, as rows of tests. pattern.c makes them, and match.c compiles them. */
#ifndef FRONT_MATCH_H
#define FRONT_MATCH_H

#include "compiler/front/expand.h"

typedef struct Test Test;

/* A part of the matched value: the whole, or a field of another part. */
typedef struct Part {
    struct Part *parent;
    Record *record;
    uint32_t field;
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
    Binding *procedure; /* the predicate's value, unless it is a name */
    Atom literal;
    enum { UNANSWERED, PASSED, FAILED } answer;
};

typedef struct {
    VEC(Test *) tests; /* from left to right, and outside in */
    VEC(Part *) bound; /* what each of the label's parameters is */
    Label *label;
    Binding *scope;
} Row;

typedef struct {
    Expander *expander;
    Part *whole;
    Binding *subject;
    Map interned;
    VEC(Row) rows;
    VEC(Test *) computed_predicates;
} Match;

void add_row(Match *match, const Datum *pattern);

#endif

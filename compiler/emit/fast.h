/* The C for the statements that need no frame in the common case. */
#ifndef EMIT_FAST_H
#define EMIT_FAST_H

#include "compiler/emit/places.h"

typedef enum {
    OTHERWISE_FAILS,   /* when the guard does not hold, the primitive surely fails */
    OTHERWISE_ANSWERS, /* it may give an answer, but does not allocate */
    OTHERWISE_RUNS,    /* it may allocate */
} Otherwise;

/* If `guard` holds (or is NULL), the result is `test` as a boolean, or else `value`; with neither,
   the guard has set it. */
typedef struct {
    bool exists;
    const char *guard, *test, *value;
    Otherwise otherwise;
} FastPath;

/* For a primitive or a shape test. An attempt cannot trust types: its operands may be dead. */
FastPath fast_path(Body *body, const Statement *statement, bool trusts_types);
/* Whether the primitive has a fast path for operands of these types. */
bool has_fast_path(const Body *body, const Statement *statement);
Otherwise otherwise_of(const Body *body, const Statement *statement);

const char *shape_test(Body *body, const Shape *shape, Atom atom, bool trusts_types);
const char *field_load(Body *body, const Statement *statement);
/* Whether it boxes a number that may need the heap. */
bool may_make_box(const Body *body, const Statement *statement);
/* Writes the boxing of a number at hp, into room that has been checked. */
void write_box(Body *body, const Statement *statement);
/* Makes a word immediate, and opens a block of C for when it does not fit. */
void open_word_box(Body *body, const Statement *statement);

#endif

/* The C for making arrays of values, and for reading and writing elements. */
#ifndef EMIT_ARRAYS_H
#define EMIT_ARRAYS_H

#include "compiler/emit/places.h"

/* A new cell is allocated like a record, unless the profiler has to be told of it. */
bool makes_ref_in_line(const Body *body, const Statement *statement);
void write_new_ref(Body *body, const Statement *statement, const StatementLiveness *after);
/* As prepare_call. */
const char *prepare_new_array(Body *body, GcPoint point);
/* At the start of a function: see Note [Checks ahead of a loop]. */
void write_extents(Body *body);

/* The rest are for a primitive that has an `access`. */

/* Whether it is allowed. An attempt cannot trust types: its operands may be dead. */
const char *access_guard(Body *body, const Statement *statement, bool trusts_types);
/* Raises its error unless it is allowed. */
void check_access(Body *body, const Statement *statement);
/* It must have been allowed. */
void write_access(Body *body, const Statement *statement);

#endif

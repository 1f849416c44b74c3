/* Finds the switches in a function.

   Note [Switches]
   The form has no exit with many targets. A switch is a chain of branches, each of which tests the
   same variable for a shape, an immediate constant or a word, and leads to the next if that fails.
   The reader makes such chains of the text's switches, and a front end may make them itself. So
   every pass and analysis knows as much in an arm as it knows below a test, and a chain that only
   comes about by inlining is a switch too. The printer and the emitter put the chains together
   again. */
#ifndef FORM_SWITCH_H
#define FORM_SWITCH_H

#include "form/anf.h"

/* Fewer tests than this are as quick in a row as through a table. */
enum { SHORTEST_SWITCH = 4 };

typedef struct {
    const Statement *test;
    const Shape *shape; /* or if this is NULL, */
    Atom constant;      /* the value that it matches */
    uint32_t target;
} Case;

/* No two cases match one value, and no test fails, so their order does not matter. */
typedef struct {
    Variable subject;
    VEC(Case) cases; /* empty if the block starts no switch */
    uint32_t otherwise;
    bool is_link; /* the block is only a later test of some switch */
} Switch;

/* By block. A switch takes the place of its block's last statement and exit. */
const Switch *function_switches(Arena *arena, const Program *program, const Function *function);

#endif

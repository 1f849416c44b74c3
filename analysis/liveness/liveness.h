/* The liveness analysis: which access paths may still be read from each variable at each point, as
   states of one automaton. It runs last, on the code that is emitted. */
#ifndef LIVENESS_LIVENESS_H
#define LIVENESS_LIVENESS_H

#include "analysis/liveness/lookup.h"
#include "form/anf.h"
#include "support/diagnostics.h"

typedef struct {
    Variable variable;
    AnfState state;
} LiveVariable;

/* The states of the variables of a thunk or closure, as an AnfInfo holds them. */
typedef struct {
    uint32_t size, row_count;
    const AnfState *states; /* row_count rows of `size`; row 0 is that of the creation site */
    Lookup narrowing;       /* from states to rows; it has no items if row 0 serves for all */
} Capture;

/* The states just after a statement. A variable that no later code mentions is ANF_STATE_UNUSED,
   and so is every constant; one that is mentioned but never read is ANF_STATE_DEAD. */
typedef struct {
    AnfState results[MOST_RESULTS];
    const AnfState *operands; /* one for each operand */
    const Capture *capture;   /* for a thunk or closure */
    AnfState contents;        /* for a new array: the state of its elements */
} StatementLiveness;

typedef struct {
    /* Every variable, parameters included, that is defined on entry and mentioned from here on. */
    VEC(LiveVariable) on_entry;
    const StatementLiveness *statements;
} BlockLiveness;

typedef struct {
    const BlockLiveness *blocks;
    AnfState result; /* all that any caller may read of its result */
    /* By variable: the most that it keeps because a budget was passed, or else ANF_STATE_DEAD. */
    AnfState *widened;
} FunctionLiveness;

/* The arrays of an AnfTables. */
typedef struct {
    VEC(AnfTransitions) rows;
    VEC(AnfBucket) buckets;
    VEC(AnfState) fields;
} StateTables;

typedef struct {
    StateTables tables;
    const FunctionLiveness *functions; /* by index */
    const AnfState *globals;           /* by index: all that the program may read of each */
    uint32_t widenings;                /* the variables that are widened */
    struct LivenessDetail *detail;
} Liveness;

typedef struct {
    bool starve;   /* act as if every budget had run out, which leaves the floor */
    bool narrow;   /* give thunks and closures a row for each state */
    bool tabulate; /* solve functions again for each concrete demand, to keep its depth */
    bool count;    /* in tabulation, follow constant counts through recursions */
} LivenessOptions;

Liveness *liveness_analyse(Arena *arena, const Program *program, LivenessOptions options);

/* A state as a regular expression over the names of fields. */
const char *liveness_expression(Arena *arena, const Liveness *liveness, AnfState state);

/* A warning for each variable that is widened. */
void liveness_warn(Diagnostics *diagnostics, const Liveness *liveness);

void liveness_dump_grammar(Arena *arena, Text *out, const Liveness *liveness);
void liveness_dump_points(Arena *arena, Text *out, const Liveness *liveness);
/* Draws the automaton of `variable`, given as NAME or FUNCTION:NAME, or all of it for NULL. False
   if there is no such variable. */
bool liveness_dump_dot(Arena *arena, Text *out, const Liveness *liveness, const char *variable);

#endif

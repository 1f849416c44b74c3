/* Where each variable of a function is while its code is written: in a C local, or in the frame. */
#ifndef EMIT_PLACES_H
#define EMIT_PLACES_H

#include "compiler/emit/emitter.h"

/* The function that is being written. */
typedef struct {
    Emitter *emitter;
    Arena *arena; /* freed when the function is done */
    const Function *function;
    const FunctionLiveness *liveness;
    const char **names;
    Text text;
    uint32_t indent;
    /* Its code stands inside its thunk's, so it ends with the update and makes no tail call. */
    bool is_in_thunk;
    const Function *follower; /* whose code comes next in the same thunk */
    const char *label;        /* what its blocks' labels start with */
    bool is_compact;          /* the block in hand: see Note [Compact code] */
    bool may_end_with_thunk, ends_thunk, loops, has_checked_stack;
    ReadSet reads_before, reads_after; /* around the statement in hand */
    Map extents;                       /* their names: see Note [Checks ahead of a loop] */
    struct Places *places;
} Body;

void line(Body *body, const char *format, ...) PRINTF_LIKE(2, 3);
/* The C local of a variable. */
const char *local(Body *body, Variable variable);
/* An expression for an atom, wherever it is. */
const char *operand(Body *body, Atom atom);
Type type_of(const Body *body, Atom atom);

/* Whether the statement is a call, so that every root must be in the frame across it. */
typedef bool IsCall(const Body *body, const Statement *statement);
void places_start(Body *body, IsCall *is_call);
uint32_t places_widest_frame(const Body *body);

void places_enter_block(Body *body, uint32_t block);
/* Puts the variables that `target` needs where it expects them. */
void places_leave_for(Body *body, uint32_t target);
/* Notes the states after a statement. Its results are in their locals. */
void places_pass(Body *body, const Statement *statement, const StatementLiveness *after);
/* Moves the locals to the frame if there are so many that saving them at each GC point would make
   the code quadratic. */
void places_relieve(Body *body);

/* `statement` is the one during which the collector may run, or NULL if that is before the
   statement in hand. */
typedef struct {
    const Statement *statement;
    const StatementLiveness *after;
    Origin origin;
} GcPoint;

/* These give "slots, descriptor", as the macros of anfrt-code.h take them. For a call, the roots go
   to the frame and stay there. */
const char *places_spill(Body *body, GcPoint point);
/* The same, for a collection before the statement in hand. */
const char *places_spill_before(Body *body, Origin origin);
/* For a path that is seldom taken: the roots go to the frame until places_restore. */
const char *places_save(Body *body, GcPoint point);
void places_restore(Body *body);

#endif

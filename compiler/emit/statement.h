/* The C for one statement. */
#ifndef EMIT_STATEMENT_H
#define EMIT_STATEMENT_H

#include "compiler/emit/fast.h"

/* function.c */

Body body_start(Emitter *emitter, Arena *arena, const Function *function);
/* Declares the locals that the body has named. */
void write_locals(Body *body, Text *out);
void write_jump_arguments(Body *body, const Exit *exit);

/* statement.c */

IsCall statement_is_call;
/* Whether the collector may run during it, which ends a run of allocations. */
bool statement_may_collect(Body *body, const Statement *statement);
/* Any statement but an allocation. If `wants_test` and the result is a plain C condition, that is
   given back instead of being stored. */
const char *write_statement(Body *body, const Statement *statement, const StatementLiveness *after,
                            bool wants_test);
/* Gives "code, a, b, c, d" for a call or application, after storing any further arguments. */
const char *prepare_call(Body *body, const Statement *statement);
void write_fast_result(Body *body, const FastPath *path, const char *result);
void check_stack(Body *body);
/* Under --verify, stops at a dead operand. */
void check_live(Body *body, Atom atom, Origin origin);
/* An atom as a word, whether or not it is an unboxed float, and the reverse for a variable. */
const char *as_word(Body *body, Atom atom);
void assign_word(Body *body, Variable variable, const char *word);
/* Where an argument or result is passed if it has no register. */
const char *extra_word(Body *body, uint32_t index);

/* allocate.c */

/* The words that the statement allocates in line, or 0. */
uint32_t allocated_words(const Body *body, const Statement *statement);
/* Checks the heap for the run of allocations that starts at `first`. Gives where the run ends. */
uint32_t write_heap_check(Body *body, const Block *block, uint32_t first);
/* Writes one allocation, or a whole cycle. Gives how many statements that was. */
uint32_t write_allocation(Body *body, const Statement *first, const StatementLiveness *after);

#endif

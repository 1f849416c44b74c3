/* The C for one statement. */
#ifndef EMIT_STATEMENT_H
#define EMIT_STATEMENT_H

#include "compiler/emit/fast.h"
#include "form/switch.h"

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
/* The code reads this operand: --verify stops if it is dead, and --profile notes the use. */
void check_live(Body *body, Atom atom, Origin origin);
/* An atom as a word, whether or not it is an unboxed float, and the reverse for a variable. */
const char *as_word(Body *body, Atom atom);
void assign_word(Body *body, Variable variable, const char *word);
/* Where an argument or result is passed if it has no register. */
const char *extra_word(Body *body, uint32_t index);

/* singles.c: by variable, whether it is a parameter that C may hold as a float. */

const bool *single_parameters(Arena *arena, const Function *function);

/* switch.c */

/* Every way out is a goto. */
void write_switch(Body *body, const Switch *choice);

/* allocate.c */

/* The words that the statement allocates in line, or 0. */
uint32_t allocated_words(const Body *body, const Statement *statement);
/* Calls the collector if `test` holds, for `words`. */
void write_collection(Body *body, const char *test, uint32_t words, Origin origin);
/* Writes statement `at`, which allocates, or its whole cycle, and gives how many statements that
   was. The heap has been checked for those before `*checked_until`. */
uint32_t write_allocation(Body *body, const Block *block, uint32_t at,
                          const StatementLiveness *after, uint32_t *checked_until);

#endif

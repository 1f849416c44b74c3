/* Which statements have effects, and where they may stand.

   Note [Effects]
   An effect is a use of mutable state or of the world. It may stand in an effectful function, or
   between the brackets %enter-private or %enter-world and %leave. An effectful function is never
   suspended, and its closure is run only by an application that `performs`, which the runtime
   checks. So a statement shows by itself whether it has an effect, however little is known of the
   closures that it may call, and a thunk has none but between brackets.

   A pass keeps effects in order by leaving such statements where they are. What private brackets
   hold cannot be seen from outside, since the runtime refuses it the world and all other arrays:
   see Note [Scopes]. %enter-world counts as both input and output, as %trace does, so a thunk that
   may reach it is loud, and an early evaluation parks there.

   Passing a token from effect to effect, as GHC does, would order them without any help from the
   passes. But it would cost a register, and each pass could still copy or drop a token. */
#ifndef FORM_EFFECTS_H
#define FORM_EFFECTS_H

#include "form/anf.h"

bool statement_has_effect(const Program *program, const Statement *statement);

static inline bool statement_is_primitive(const Statement *statement, Primitive primitive) {
    return statement->kind == STATEMENT_PRIMITIVE && statement->primitive == primitive;
}

static inline bool statement_opens_bracket(const Statement *statement) {
    return statement_is_primitive(statement, PRIMITIVE_ENTER_PRIVATE) ||
           statement_is_primitive(statement, PRIMITIVE_ENTER_WORLD);
}

/* Appends the statement between `enter` and its %leave. */
void block_append_bracketed(Program *program, Function *function, Block *block, Primitive enter,
                            Statement inner);

bool program_uses(const Program *program, Primitive primitive);

typedef struct {
    const char *message; /* NULL if all is well */
    const Statement *statement;
    uint32_t block;
} EffectFault;

/* For a function that obeys the form's other rules. */
EffectFault effects_check(Arena *arena, const Program *program, const Function *function);

#endif

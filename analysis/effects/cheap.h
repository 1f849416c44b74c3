/* What is cheap: a statement, and a function. */
#ifndef EFFECTS_CHEAP_H
#define EFFECTS_CHEAP_H

#include "form/anf.h"

/* It takes a few instructions, if what it reads is evaluated. Every pass that asks whether code is
   cheap adds these up, against a bound that suits what it would do with the code. */
static inline bool statement_is_cheap(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE
               ? primitive_has(statement->primitive, TRAIT_SMALL)
               : statement->kind == STATEMENT_GLOBAL || statement_inspects(statement);
}

typedef struct {
    /* Its steps and allocation have a small bound, counting its callees and the thunks that it
       builds, but not the thunks that it forces. */
    bool is_cheap;
    bool is_selector;
} Cheapness;

/* By function index. */
const Cheapness *cheapness_analyse(Arena *arena, const Program *program);

#endif

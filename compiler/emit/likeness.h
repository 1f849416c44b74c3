/* Tells which functions would be the same C, but for their sites and whom they mention. */
#ifndef EMIT_LIKENESS_H
#define EMIT_LIKENESS_H

#include "compiler/emit/emitter.h"

typedef struct {
    Indices key;      /* all that the C of its blocks depends on, apart from those two */
    Indices mentions; /* the functions, in the order of the key */
    /* While it is made. */
    Arena *arena;
    const Program *program;
    const Function *function;
    uint32_t *numbers; /* of its variables, from 1, in the order that they are met */
    uint32_t variable_count;
} Likeness;

Likeness likeness_of(Arena *arena, const Emitter *emitter, const Function *function);

#endif

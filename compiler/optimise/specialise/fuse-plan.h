/* Which functions the fusion pass may join: sources of lists, and the loops that consume them. */
#ifndef SPECIALISE_FUSE_PLAN_H
#define SPECIALISE_FUSE_PLAN_H

#include "compiler/optimise/specialise/specialiser.h"

typedef struct {
    /* It gives a constant, or from one place a new cell whose last field is a thunk of a source. It
       walks along no data, so the collector could free nothing by running it. */
    bool is_source;
    /* A bit for each parameter that it uses once: to hand it, or its rest, to another consumer. */
    uint32_t consumed;
} FusionRole;

/* One for each function. */
FusionRole *fusion_roles(Arena *arena, const Program *program);

/* Whether no path through the function uses the variable twice. `uses` are its use counts. */
bool is_used_once(const Function *function, const uint32_t *uses, Variable variable);

/* Whether the block of a source goes on to the next element without giving one. */
static inline bool skips(const Function *source, const Block *block) {
    const Statement *call = block_tail_call(block);
    return call && call->kind == STATEMENT_CALL && call->callee == source;
}

#endif

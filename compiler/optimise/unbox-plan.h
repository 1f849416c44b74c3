/* Which floats unbox.c keeps out of the heap. */
#ifndef OPTIMISE_UNBOX_PLAN_H
#define OPTIMISE_UNBOX_PLAN_H

#include "compiler/anf/anf.h"

typedef struct {
    bool *is_raw; /* by variable */
    bool returns_raw;
} UnboxPlan;

/* The raw primitive that can do a statement's work, or PRIMITIVE_COUNT. */
Primitive raw_primitive(const Program *program, const Function *function,
                        const Statement *statement);

/* One for each function. Those marked in `keeps_boxes` take and return boxed values. */
const UnboxPlan *plan_unboxing(Arena *arena, const Program *program, const bool *keeps_boxes);

#endif

/* Which numbers unbox.c keeps unboxed. */
#ifndef CALLS_UNBOX_PLAN_H
#define CALLS_UNBOX_PLAN_H

#include "form/anf.h"

typedef struct {
    Type *raw; /* by variable: its raw type, or TYPE_NOTHING */
    Type raw_result;
} UnboxPlan;

/* The raw primitive that can do a statement's work, or PRIMITIVE_COUNT. */
Primitive raw_primitive(const Program *program, const Function *function,
                        const Statement *statement);

/* One for each function. Those marked in `keeps_boxes` take and return boxed values. */
const UnboxPlan *plan_unboxing(Arena *arena, const Program *program, const bool *keeps_boxes);

#endif

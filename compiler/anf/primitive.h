/* What the compiler knows about each primitive. The list is runtime/anfrt-primitives.def. */
#ifndef ANF_PRIMITIVE_H
#define ANF_PRIMITIVE_H

#include "compiler/anf/type.h"

typedef enum {
#define ANF_PRIMITIVE(ID, ...) PRIMITIVE_##ID,
#include "runtime/anfrt-primitives.def"
#undef ANF_PRIMITIVE
    PRIMITIVE_COUNT
} Primitive;

enum {
    TRAIT_TOTAL = 0,
    TRAIT_FAILS = 1 << 0,
    TRAIT_ALLOCATES = 1 << 1,
    TRAIT_FORCES = 1 << 2, /* it evaluates thunks, so it is compiled like a call */
    /* It consumes input. Only data dependencies order it, but it must run at most once for each
       time that the program asks, and never ahead of need. */
    TRAIT_INPUT = 1 << 3,
    TRAIT_OUTPUT = 1 << 4, /* nothing that may fail or loop moves across it */
    TRAIT_ENDS = 1 << 5,   /* it never returns */
};

/* How much of an operand a primitive reads. Without TRAIT_FORCES, all that must be evaluated. */
typedef enum {
    READS_NONE,  /* there is no such operand */
    READS_CELL,  /* the value, and none of its fields */
    READS_SPINE, /* cdr* */
    READS_ITEMS, /* cdr* and cdr* car */
    READS_ALL,
    READS_RAW, /* an unboxed float */
} Reads;

enum { MOST_PRIMITIVE_OPERANDS = 3 };

typedef struct {
    const char *name, *c_name;
    unsigned traits;
    Type result;
    uint32_t arity;
    Reads reads[MOST_PRIMITIVE_OPERANDS];
} PrimitiveInfo;

extern const PrimitiveInfo primitives[PRIMITIVE_COUNT];

/* Finds a primitive by its name without the %. Gives PRIMITIVE_COUNT if there is none. */
Primitive primitive_named(const char *name);

#endif

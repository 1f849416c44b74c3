#include "compiler/anf/primitive.h"

#include <string.h>

/* The list spells traits without their prefix. */
enum {
    TOTAL = TRAIT_TOTAL,
    FAILS = TRAIT_FAILS,
    ALLOCATES = TRAIT_ALLOCATES,
    FORCES = TRAIT_FORCES,
    INPUT = TRAIT_INPUT,
    OUTPUT = TRAIT_OUTPUT,
    ENDS = TRAIT_ENDS,
};

#define PRESENT(reads) ((reads) == READS_NONE ? 0U : 1U)

const PrimitiveInfo primitives[PRIMITIVE_COUNT] = {
#define ANF_PRIMITIVE(ID, name, c_name, traits, result, first, second, third)                      \
    {name,                                                                                         \
     #c_name,                                                                                      \
     traits,                                                                                       \
     TYPE_##result,                                                                                \
     PRESENT(READS_##first) + PRESENT(READS_##second) + PRESENT(READS_##third),                    \
     {READS_##first, READS_##second, READS_##third}},
#include "runtime/anfrt-primitives.def"
#undef ANF_PRIMITIVE
};

Primitive primitive_named(const char *name) {
    Primitive primitive = 0;
    while (primitive < PRIMITIVE_COUNT && strcmp(primitives[primitive].name, name) != 0) {
        primitive++;
    }
    return primitive;
}

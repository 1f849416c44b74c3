/* Note [Unbounded integers]
   Each primitive that GROWS does what it can on immediate integers, and hands the rest to
   anf_on_large. That is an overflow unless the program's description has an AnfUnbounded. Only
   gmp.c defines one and only that file calls GMP, so no other program is linked with either. */
#ifndef LIBRARY_UNBOUNDED_H
#define LIBRARY_UNBOUNDED_H

#include "runtime/library/limbs.h"

typedef enum {
    ANF_ADD,
    ANF_SUBTRACT,
    ANF_MULTIPLY,
    /* The divisor is not 0. */
    ANF_QUOTIENT,
    ANF_REMAINDER,
    ANF_MODULO,
    ANF_EXACT_QUOTIENT, /* #f if there is a remainder */
    ANF_GCD,
    ANF_AND,
    ANF_OR,
    ANF_XOR,
    ANF_SHIFT,
    ANF_POWER, /* of a base beyond -1 to 1, and an exponent that is not negative */
    /* Of the first operand, which is not negative. */
    ANF_ROOT,
    ANF_EXACT_ROOT, /* #f if it is no square */
} AnfOperation;

struct AnfUnbounded {
    AnfValue (*compute)(AnfOperation operation, AnfValue first, AnfValue second);
    /* As their namesakes in limbs.h, but faster. Neither takes a count of 0. */
    size_t (*from_digits)(uint64_t *limbs, const unsigned char *digits, size_t count,
                          unsigned radix);
    size_t (*to_digits)(unsigned char *digits, uint64_t *limbs, size_t count, unsigned radix);
};

/* Takes integers of any size, and follows Note [Primitives]. */
AnfValue anf_on_large(AnfOperation operation, AnfValue first, AnfValue second);
/* Gives a large integer back if the program may compute with it, and is otherwise an overflow. */
AnfValue anf_admit_large(AnfValue large);

/* Roughly the time that a product takes, in the units of anf_affords. */
static inline uint64_t anf_product_work(size_t limbs, size_t other_limbs) {
    enum { MOST_FOR_A_LIMB = 256 }; /* GMP's faster methods hold it near this */
    size_t fewer = limbs < other_limbs ? limbs : other_limbs;
    return (limbs + other_limbs) * (fewer < MOST_FOR_A_LIMB ? fewer : MOST_FOR_A_LIMB) / 2;
}

/* The same for changing between limbs and digits, and for a greatest common divisor. */
static inline uint64_t anf_recursive_work(size_t limbs) {
    return anf_product_work(limbs, limbs) * (limbs < 256 ? 2 : 16);
}

#endif

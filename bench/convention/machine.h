/* What the two hand-compiled versions share: values, a root stack and a small copying collector.
   Every cell is three words here, and every frame is its slots under a descriptor. */
#ifndef CONVENTION_MACHINE_H
#define CONVENTION_MACHINE_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uintptr_t Value;
typedef void AnyCode(void);
typedef struct {
    AnyCode *code;
    size_t slots;
} Info;

enum { PAIR_TAG = 2, NIL = 6, CELL_WORDS = 3, HALF_WORDS = 1 << 19, STACK_WORDS = 1 << 22 };
enum { TAK_X = 36, TAK_Y = 18, TAK_Z = 10, PRIME_INDEX = 8000, APPEND_DEPTH = 8000 };

#define INTEGER(n) (((Value)(n) << 1) | 1)
#define NUMBER(v) ((intptr_t)(v) >> 1)
#define CELL(v) ((Value *)((v) & ~(Value)7))
#define CAR(v) (((Value *)((v)-PAIR_TAG))[1])
#define CDR(v) (((Value *)((v)-PAIR_TAG))[2])
#define IS_THUNK(v) (((v)&7) == 0)
#define IS_EVALUATED(v) (((Value *)(v))[0] == (Value)&evaluated)
#define NOINLINE __attribute__((noinline))

static const Info pair = {NULL, 2}, evaluated = {NULL, 1}, black_hole = {NULL, 0};
static const Info forwarded = {NULL, 0};
static Value halves[2][HALF_WORDS], stack[STACK_WORDS];
static Value *limit = halves[0] + HALF_WORDS - (size_t)2 * CELL_WORDS;

static inline Value allocate(Value **hp, const Info *info, Value first, Value second) {
    Value *cell = *hp;
    cell[0] = (Value)info;
    cell[1] = first;
    cell[2] = second;
    *hp += CELL_WORDS;
    return (Value)cell + (info == &pair ? PAIR_TAG : 0);
}

static inline Value decrement(Value n) {
    intptr_t result;
    if (__builtin_sub_overflow((intptr_t)n, 2, &result)) {
        abort();
    }
    return (Value)result;
}

static inline void copy(Value *slot, Value **hp) {
    Value value = *slot;
    while (IS_THUNK(value) && IS_EVALUATED(value)) {
        value = CELL(value)[1];
    }
    if (IS_THUNK(value) || (value & 7) == PAIR_TAG) {
        Value *cell = CELL(value);
        if (cell[0] != (Value)&forwarded) {
            cell[1] = allocate(hp, (const Info *)cell[0], cell[1], cell[2]);
            cell[0] = (Value)&forwarded;
        }
        value = cell[1];
    }
    *slot = value;
}

static NOINLINE Value *collect(Value *sp) {
    Value *scan = halves[limit < halves[1]], *hp = scan;
    limit = scan + HALF_WORDS - (size_t)2 * CELL_WORDS;
    while (sp > stack) {
        size_t slots = ((const Info *)*--sp)->slots;
        while (slots-- > 0) {
            copy(--sp, &hp);
        }
    }
    for (; scan < hp; scan += CELL_WORDS) {
        for (size_t i = 1; i <= ((const Info *)scan[0])->slots; i++) {
            copy(&scan[i], &hp);
        }
    }
    return hp;
}

static const Info two_roots = {NULL, 2};

#define CHECK_HEAP(a, b)                                                                           \
    if (__builtin_expect(hp > limit, 0)) {                                                         \
        sp[0] = (a), sp[1] = (b), sp[2] = (Value)&two_roots;                                       \
        hp = collect(sp + 3);                                                                      \
        (a) = sp[0], (b) = sp[1];                                                                  \
    }

#define CHECK_STACK()                                                                              \
    if (__builtin_expect(sp > stack + STACK_WORDS - 16, 0)) {                                      \
        abort();                                                                                   \
    }

#endif

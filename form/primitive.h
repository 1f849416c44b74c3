/* What the compiler knows about each primitive. The list is runtime/abi/anfrt-primitives.def. */
#ifndef FORM_PRIMITIVE_H
#define FORM_PRIMITIVE_H

#include "form/type.h"
#include "runtime/abi/anfrt-layout.h"

typedef enum {
#define ANF_PRIMITIVE(ID, ...) PRIMITIVE_##ID,
#include "runtime/abi/anfrt-primitives.def"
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
    /* It takes a few instructions and its result is small, so that may be kept to be used again. */
    TRAIT_SMALL = 1 << 6,
    TRAIT_CONTAGIOUS = 1 << 7, /* it gives an integer for integers, and a float if given one */
    TRAIT_OVERFLOWS = 1 << 8,  /* it may fail on two integers, for their size */
    TRAIT_DIVIDES = 1 << 9,    /* it fails on a second operand of zero, */
    TRAIT_EXACTLY = 1 << 10,   /* and also on integers that leave a remainder */
    TRAIT_SAMENESS = 1 << 11,  /* it says whether two values are the same, */
    TRAIT_IDENTITY = 1 << 12,  /* and values of different kinds never are */
    TRAIT_SWAPS = 1 << 13,     /* `on_integers` and the raw forms take its operands in reverse */
    TRAIT_ON_RAW = 1 << 14,    /* anfrt-raw.def defines it */
    /* If the program's integers are unbounded, it may allocate and give a large one. If not, it
       fails rather than do so, or than compute on one. */
    TRAIT_GROWS = 1 << 15,
    TRAIT_CARRIES = 1 << 16, /* the same, but only if an operand is large, or its divisor if any */
    TRAIT_EFFECTFUL = 1 << 20, /* only effectful code may use it: see Note [Effects] */

    TRAIT_UNBOUNDED = TRAIT_GROWS | TRAIT_CARRIES,
    TRAIT_EFFECTS =
        TRAIT_FAILS | TRAIT_FORCES | TRAIT_INPUT | TRAIT_OUTPUT | TRAIT_ENDS | TRAIT_EFFECTFUL,
};

/* How much of an operand a primitive reads. Without TRAIT_FORCES, all that must be evaluated. */
typedef enum {
    READS_NONE,  /* there is no such operand */
    READS_CELL,  /* the value, and none of its fields */
    READS_SPINE, /* cdr* */
    READS_ITEMS, /* cdr* and cdr* car */
    READS_ALL,
    READS_STORED, /* nothing: it goes into an array as it is, and may be a thunk */
    READS_WORD,   /* an unboxed word */
    READS_RAW,    /* an unboxed float */
} Reads;

/* Those past the third go through the program's `extra` array. */
enum { DIRECT_OPERANDS = 3, MOST_PRIMITIVE_OPERANDS = 5 };

typedef struct {
    const char *name, *c_name;
    unsigned traits;
    Type result;
    uint32_t arity;
    Reads reads[MOST_PRIMITIVE_OPERANDS];
    /* The further facts, each 0 where it does not apply. */
    Type needs; /* it fails on an operand of another kind, and otherwise only as its traits say */
    Type tests; /* it says whether its operand is of these kinds */
    AnfAccess access; /* to an element of its first operand. Compiled code does that in line. */
    uint8_t width;    /* of that element, if the array is of bytes */
    bool is_signed;
    Primitive raw;      /* the same on unboxed floats */
    Primitive on_words; /* the same on unboxed words */
    /* For folding. A character counts as its code, and a vector as its length. False if it fails.
     */
    bool (*on_integers)(int64_t a, int64_t b, int64_t *result);
    /* The same for one on unboxed numbers. A boolean is the value that stands for it at run time.
     */
    bool (*on_bits)(const uint64_t *operands, uint64_t *result);
} PrimitiveInfo;

extern const PrimitiveInfo primitives[PRIMITIVE_COUNT];

/* Finds a primitive by its name without the %. Gives PRIMITIVE_COUNT if there is none. */
Primitive primitive_named(const char *name);

static inline bool primitive_has(Primitive primitive, unsigned any_of_traits) {
    return primitives[primitive].traits & any_of_traits;
}

/* The raw type of an operand, or TYPE_NOTHING if it is boxed. */
static inline Type primitive_raw_operand(Primitive primitive, uint32_t index) {
    Reads reads = index < primitives[primitive].arity ? primitives[primitive].reads[index] : 0;
    return reads == READS_RAW ? TYPE_RAW_FLOAT : reads == READS_WORD ? TYPE_RAW_WORD : 0;
}

static inline bool primitive_boxes(Primitive primitive) {
    return primitive == PRIMITIVE_BOX || primitive == PRIMITIVE_BOX_WORD;
}

static inline bool primitive_unboxes(Primitive primitive) {
    return primitive == PRIMITIVE_UNBOX || primitive == PRIMITIVE_UNBOX_WORD;
}

/* The primitive that converts a value of one raw type to another. One of them is TYPE_NOTHING. */
static inline Primitive primitive_converting(Type from, Type to) {
    if ((from | to) == TYPE_RAW_WORD) {
        return from ? PRIMITIVE_BOX_WORD : PRIMITIVE_UNBOX_WORD;
    }
    return from ? PRIMITIVE_BOX : PRIMITIVE_UNBOX;
}

static inline bool primitive_takes_thunk(Primitive primitive, uint32_t operand) {
    return primitive == PRIMITIVE_KEEP || primitive == PRIMITIVE_IS_READY ||
           (operand < primitives[primitive].arity &&
            primitives[primitive].reads[operand] == READS_STORED);
}

/* Whether it makes an array of values, and stores its last operand there. */
static inline bool primitive_makes_array(Primitive primitive) {
    return primitives[primitive].result == TYPE_ARRAY;
}

static inline bool primitive_allocates(Primitive primitive, bool is_unbounded) {
    return primitive_has(primitive, TRAIT_ALLOCATES | (is_unbounded ? TRAIT_UNBOUNDED : 0));
}

/* What it may give in a program whose integers are unbounded, or are not. */
Type primitive_result(Primitive primitive, bool is_unbounded);
/* The same, for operands of these types. `second` repeats `first` if there is one. */
Type primitive_result_type(Primitive primitive, bool is_unbounded, Type first, Type second);

#endif

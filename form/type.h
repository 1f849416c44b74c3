/* What a variable may hold, as a set of kinds of value. */
#ifndef FORM_TYPE_H
#define FORM_TYPE_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Type;

enum {
    TYPE_NOTHING = 0,
    TYPE_INTEGER = 1 << 0, /* an immediate one */
    TYPE_FLOAT = 1 << 1,
    TYPE_FALSE = 1 << 2,
    TYPE_TRUE = 1 << 3,
    TYPE_CHAR = 1 << 4,
    TYPE_SYMBOL = 1 << 5,
    TYPE_STRING = 1 << 6,
    TYPE_NIL = 1 << 7,
    TYPE_OTHER = 1 << 8, /* the unspecified value and end of file */
    TYPE_PAIR = 1 << 9,
    TYPE_RECORD = 1 << 10,
    TYPE_VECTOR = 1 << 11,
    TYPE_CLOSURE = 1 << 12,
    TYPE_LONG = 1 << 13,  /* any other integer that fits a signed word */
    TYPE_BIG = 1 << 14,   /* an integer that does not */
    TYPE_ARRAY = 1 << 15, /* of values, mutable or frozen */
    TYPE_BYTES = 1 << 16,
    /* It may be a thunk. The other members then say what forcing it may give. */
    TYPE_THUNK = 1 << 17,
    /* It may be a thunk made by `cached`, so its value must not be kept in its place. */
    TYPE_CACHED = TYPE_THUNK << 1,
    /* Never mixed with another member: an unboxed double or 64-bit word, which is no reference. */
    TYPE_RAW_FLOAT = TYPE_THUNK << 2,
    TYPE_RAW_WORD = TYPE_THUNK << 3,

    TYPE_RAW = TYPE_RAW_FLOAT | TYPE_RAW_WORD,
    TYPE_LARGE = TYPE_LONG | TYPE_BIG,
    TYPE_BOXED_WORD = TYPE_INTEGER | TYPE_LONG,
    TYPE_ANY_INTEGER = TYPE_INTEGER | TYPE_LARGE,
    TYPE_NUMBER = TYPE_INTEGER | TYPE_FLOAT,
    TYPE_ANY_NUMBER = TYPE_NUMBER | TYPE_LARGE,
    TYPE_BOOLEAN = TYPE_FALSE | TYPE_TRUE,
    TYPE_COMPOUND = TYPE_PAIR | TYPE_RECORD | TYPE_VECTOR | TYPE_CLOSURE | TYPE_ARRAY | TYPE_BYTES,
    TYPE_IMMEDIATE = TYPE_INTEGER | TYPE_BOOLEAN | TYPE_CHAR | TYPE_NIL | TYPE_OTHER,
    TYPE_VALUE = TYPE_THUNK - 1,
    TYPE_LAZY = TYPE_VALUE | TYPE_THUNK,
    /* What `read` could give. As a primitive's result, its parts are evaluated data too. */
    TYPE_DATA = TYPE_VALUE & ~(TYPE_RECORD | TYPE_CLOSURE | TYPE_LARGE | TYPE_ARRAY | TYPE_BYTES),
};

static inline bool type_within(Type type, Type larger) {
    return (type & ~larger) == 0;
}

static inline bool type_is_raw(Type type) {
    return type & TYPE_RAW;
}

/* What boxing a value of a raw type gives. */
static inline Type type_boxed(Type raw) {
    return raw == TYPE_RAW_FLOAT ? TYPE_FLOAT : raw == TYPE_RAW_WORD ? TYPE_BOXED_WORD : 0;
}

/* The raw type that it pays to keep such values in, or TYPE_NOTHING. */
static inline Type type_unboxed(Type type) {
    bool is_word = type & TYPE_LONG && type_within(type, TYPE_BOXED_WORD);
    return type == TYPE_FLOAT ? TYPE_RAW_FLOAT : is_word ? TYPE_RAW_WORD : TYPE_NOTHING;
}

#endif

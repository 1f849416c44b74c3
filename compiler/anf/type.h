/* What a variable may hold, as a set of kinds of value. */
#ifndef ANF_TYPE_H
#define ANF_TYPE_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Type;

enum {
    TYPE_NOTHING = 0,
    TYPE_INTEGER = 1 << 0,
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
    /* It may be a thunk. The other members then say what forcing it may give. */
    TYPE_THUNK = 1 << 13,
    /* It may be a thunk made by `cached`, so its value must not be kept in its place. */
    TYPE_CACHED = 1 << 14,
    /* Never mixed with another member: an unboxed double, which is no reference. */
    TYPE_RAW_FLOAT = 1 << 15,

    TYPE_NUMBER = TYPE_INTEGER | TYPE_FLOAT,
    TYPE_BOOLEAN = TYPE_FALSE | TYPE_TRUE,
    TYPE_COMPOUND = TYPE_PAIR | TYPE_RECORD | TYPE_VECTOR | TYPE_CLOSURE,
    TYPE_IMMEDIATE = TYPE_INTEGER | TYPE_BOOLEAN | TYPE_CHAR | TYPE_NIL | TYPE_OTHER,
    TYPE_VALUE = TYPE_THUNK - 1,
    TYPE_LAZY = TYPE_VALUE | TYPE_THUNK,
    /* What `read` could give. As a primitive's result, its parts are evaluated data too. */
    TYPE_DATA = TYPE_VALUE & ~(TYPE_RECORD | TYPE_CLOSURE),
};

static inline bool type_within(Type type, Type larger) {
    return (type & ~larger) == 0;
}

#endif

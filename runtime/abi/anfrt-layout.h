/* The layout of values, frames, descriptors and tables: all that the emitter, the compiled code
   and the collectors must agree on. */
#ifndef ANFRT_LAYOUT_H
#define ANFRT_LAYOUT_H

#include "anfrt-flags.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ANF_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define ANF_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Note [Values]
   A value is one word, and its low bits say what it is:

     xx1  a 63-bit integer
     000  a thunk:  [info, variable...], evaluated or not
     010  a pair:   [car, cdr], with no header
     100  an object: [info, ...]: a record, closure, vector, string, number or run-time symbol
     110  another immediate: bits 3 to 7 say which kind, and the rest is its payload

   So testing for a thunk, an integer or a pair needs no load. Every cell has at least two words,
   which leaves room for a thunk's result and for a forwarding address. */
typedef uintptr_t AnfValue;
_Static_assert(sizeof(AnfValue) == 8, "the runtime needs a 64-bit machine");

enum {
    ANF_TAG_MASK = 7,
    ANF_THUNK_TAG = 0,
    ANF_PAIR_TAG = 2,
    ANF_OBJECT_TAG = 4,
    ANF_IMMEDIATE_TAG = 6,
    ANF_PAYLOAD_SHIFT = 8,
    ANF_SMALLEST_CELL = 2,
};

/* The low byte of each kind of immediate. */
enum {
    ANF_BOOLEAN_BYTE = 0x06,
    ANF_CHAR_BYTE = 0x0E,   /* payload: the code point */
    ANF_SYMBOL_BYTE = 0x16, /* payload: an index into the program's symbols */
    ANF_NIL_BYTE = 0x1E,
    ANF_UNSPECIFIED_BYTE = 0x26,
    ANF_EOF_BYTE = 0x2E,
    ANF_DEAD_BYTE = 0x36,      /* under --verify; payload: which table dropped the reference */
    ANF_FORWARDED_BYTE = 0x3E, /* never a value: the first word of a cell that has been copied */
};

#define ANF_IMMEDIATE(byte, payload) ((AnfValue)(payload) << ANF_PAYLOAD_SHIFT | (byte))
#define ANF_INTEGER(number) ((AnfValue)(number) << 1 | 1)
#define ANF_CHAR(code) ANF_IMMEDIATE(ANF_CHAR_BYTE, code)
#define ANF_SYMBOL(index) ANF_IMMEDIATE(ANF_SYMBOL_BYTE, index)
#define ANF_FALSE ANF_IMMEDIATE(ANF_BOOLEAN_BYTE, 0)
#define ANF_TRUE ANF_IMMEDIATE(ANF_BOOLEAN_BYTE, 1)
#define ANF_NIL ANF_IMMEDIATE(ANF_NIL_BYTE, 0)
#define ANF_UNSPECIFIED ANF_IMMEDIATE(ANF_UNSPECIFIED_BYTE, 0)
#define ANF_EOF ANF_IMMEDIATE(ANF_EOF_BYTE, 0)
/* What replaces a dead reference, except under --verify: see Note [Meeting a dead value]. */
#define ANF_DEAD ((AnfValue)0xDEAD)
/* Never a value: what a primitive returns when it has no answer. */
#define ANF_FAILED ((AnfValue)0)

#define ANF_LARGEST_INTEGER (INT64_MAX / 2)
#define ANF_SMALLEST_INTEGER (INT64_MIN / 2)

/* Note [Integers]
   An integer has one form, the first that it fits: immediate, ANF_LONG or ANF_BIG. A boxed word is
   the integer with its signed value, so it is seldom in the heap, and it prints and compares as any
   integer does. Neither kind of cell holds a reference. */
ANF_INLINE bool anf_word_is_small(uint64_t word) {
    return (int64_t)(word + (UINT64_C(1) << 62)) >= 0;
}

/* A state of the liveness automaton: the access paths that may still be read from a reference. */
typedef uint32_t AnfState;
enum {
    ANF_STATE_DEAD = 0,
    ANF_STATE_EVERYTHING = 1,
    ANF_STATE_CELL = 2,  /* the cell, and none of its fields */
    ANF_STATE_BITS = 19, /* all that fit in a word beside the address of another word */
    ANF_STATE_UNUSED = (1 << ANF_STATE_BITS) - 1, /* in a frame: the slot holds no value at all */
};

/* The automaton's alphabet. The fields of the program's records follow these. */
enum {
    ANF_FIELD_CAR,
    ANF_FIELD_CDR,
    ANF_FIELD_ELEMENT, /* any element of a vector */
    ANF_FIELD_RESULT,  /* what a closure returns */
    ANF_FIELD_MESSAGE, /* the fields of an error object */
    ANF_FIELD_IRRITANTS,
    ANF_FIELD_ERROR_KIND,
    ANF_FIXED_FIELDS,
    ANF_ROW_FIELDS = ANF_FIELD_MESSAGE, /* those that are not a record's */
};

/* The prelude's file-error? and read-error? know these numbers. */
typedef enum {
    ANF_OTHER_ERROR,
    ANF_FILE_ERROR,
    ANF_READ_ERROR,
    ANF_OVERFLOW_ERROR,
    ANF_LOOP_ERROR
} AnfErrorKind;

/* Note [Lookups]
   A state meets few of a program's record types, and a thunk is reached in few of its states, so
   each has a small hash table in place of a full row. A search starts at one of the first `count`
   buckets, and goes on to the key or to an empty bucket. That has key 0, and the value of every key
   that is not listed. There is an empty bucket after the first `count`. */
typedef struct {
    uint32_t key, value;
} AnfBucket;

/* The transitions of one state. Its buckets lead from a record type's first_field to the place in
   `fields` where the next states of all its fields start. Their number stands before them. */
typedef struct {
    AnfState next[ANF_ROW_FIELDS];
    uint32_t first_bucket, bucket_count;
} AnfTransitions;

typedef struct {
    const AnfTransitions *rows; /* by state */
    const AnfBucket *buckets;
    const AnfState *fields;
} AnfTables;

/* A place in the source. Site 0 is "unknown". */
typedef struct {
    const char *file, *function, *operation;
    uint32_t line, column;
    const char *macro; /* whose use is there, if a macro made the code */
} AnfSite;

/* The top-level values that some code may still read: one of them in one state, and two more such
   sets. The sets form a graph, with cycles. A full collection keeps only the top-level values that
   it finds through the frames, thunks and closures that it visits. */
typedef struct AnfReads {
    uint32_t id; /* below the program's reads_count, for marking */
    uint32_t global;
    AnfState state; /* ANF_STATE_UNUSED if this set only joins the other two */
    const struct AnfReads *first, *second;
} AnfReads;

/* The start states of a run of slots. A wide frame is split in two, again and again, so that its
   descriptors share every part that they have in common. */
typedef struct AnfSlots {
    uint32_t count;
    const AnfState *states; /* NULL if split */
    const struct AnfSlots *low, *high;
} AnfSlots;

/* Note [Frames]
   Returns go through the C stack, and the roots through a stack of their own, which grows upwards.
   A frame is its slots and then the address of its descriptor, so sp[-1] describes the innermost
   one. The code writes that word afresh for every call. A collector may therefore mark it in its
   two low bits: a frame that still has the mark is unchanged, and so is every frame below it. */
typedef struct {
    AnfSlots slots;
    const AnfReads *reads;
    uint32_t site;
    AnfState forced; /* at a force: what is wanted of the value; otherwise 0 */
} AnfFrame;
enum { ANF_FRAME_MARKS = 3 };
_Static_assert(_Alignof(AnfFrame) > ANF_FRAME_MARKS, "a descriptor's address has room for marks");

/* Every compiled function has this type, so that any can tail-call any other. The arguments past
   the fourth, and the results past the first, go through the program's `extra` array. */
typedef struct {
    AnfValue value;
    AnfValue *hp;
} AnfResult;
typedef AnfResult AnfCode(AnfValue *sp, AnfValue *hp, AnfValue a, AnfValue b, AnfValue c,
                          AnfValue d);
enum { ANF_REGISTER_ARGUMENTS = 4 };
/* Evaluates a thunk. */
typedef AnfResult AnfEntry(AnfValue *sp, AnfValue *hp, AnfValue thunk);

typedef enum {
    /* Under the thunk tag. An update keeps only the first two words. */
    ANF_SUSPENDED,  /* [info, variable...] */
    ANF_BLACK_HOLE, /* [info, nothing]: under evaluation */
    ANF_EVALUATED,  /* [info, value] */
    ANF_ALIAS,      /* [info, thunk]: has whatever value that thunk has */
    ANF_RAISED,     /* [info, exception]: raises it again; live in "everything" */
    ANF_PARKED,     /* [info, integer]: part evaluated; see Note [Parking] */
    ANF_CACHED,     /* [info, value or ANF_FAILED, closure, integer]: see gc/cached.h */
    /* Under the object tag. */
    ANF_RECORD,       /* [info, field...] */
    ANF_CLOSURE,      /* [info, variable...] */
    ANF_VECTOR,       /* [info, length, element...] */
    ANF_ARRAY,        /* [info, length, owner, element...]: see Note [Writing to an array] */
    ANF_BYTES,        /* [info, length, owner, bytes...] */
    ANF_STRING,       /* [info, length, bytes...]: every code point is below 256 */
    ANF_WIDE_STRING,  /* [info, length, 32-bit code points...]: some code point is not */
    ANF_FLOAT,        /* [info, bits] */
    ANF_LONG,         /* [info, signed word] */
    ANF_BIG,          /* [info, length, limb...], lowest first: the info gives the sign */
    ANF_FRESH_SYMBOL, /* [info, string]: a symbol that the program's text does not contain */
} AnfKind;

enum { ANF_ARRAY_HEADER = 3 };
/* What is done to an element of an array. Indexing is reading a frozen one, which is no effect. */
typedef enum { ANF_NO_ACCESS, ANF_READING, ANF_WRITING, ANF_INDEXING } AnfAccess;

enum {
    ANF_TAKES_REST = 1, /* a closure whose last parameter is a list of the remaining arguments */
    ANF_CHEAP = 2,      /* a thunk whose own code is short */
    ANF_SELECTOR = 4,   /* a cheap thunk that only selects fields */
    ANF_EFFECTFUL = 8,  /* a closure that only `perform` may call */
};
/* Added to the number of arguments by `perform`, and to the call_key of an effectful closure. */
enum { ANF_PERFORMS = 1 << 30 };

/* A path lists fields of the alphabet, each plus one, the first in the lowest bits. */
enum { ANF_PATH_BITS = 16, ANF_PATH_MASK = (1 << ANF_PATH_BITS) - 1 };

/* What a cell's first word points to. A thunk or closure has one for each place that builds it. */
typedef struct {
    union {
        AnfCode *code; /* a closure's: its first argument is the closure itself */
        AnfEntry *enter;
    };
    uint8_t kind, flags;
    uint16_t shape;    /* for switches: a record type's number, if it has one, and 0 for all else */
    uint32_t call_key; /* arity + 1 for a closure with no rest list, and 0 for all else */
    union {
        uint32_t arity; /* the number of arguments that a closure needs; a rest list is not one */
        uint32_t row;   /* a compact thunk's: see anfrt-compact.h */
    };
    uint32_t size;        /* the number of fields or variables */
    uint32_t first_field; /* a record's first field in the automaton's alphabet */
    uint32_t site;
    uint32_t narrowing_count;
    uint32_t signature;     /* a closure's, as %signature gives it, and 0 for all else */
    uint64_t path;          /* if not 0: the thunk's value is at this path from its one variable */
    const AnfState *states; /* rows of `size` states for the variables; row 0 is always sound */
    const AnfBucket *narrowing; /* from a state that the cell is reached in to its row, or NULL */
    const AnfReads *reads;
    const char *name;
} AnfInfo;

typedef struct AnfCollector AnfCollector;
typedef struct AnfUnbounded AnfUnbounded;

typedef struct {
    AnfCode *main;
    const AnfCollector *collector;
    const AnfUnbounded *unbounded; /* NULL if arithmetic overflows */
    bool verify;
    bool keeps_thunks; /* it makes no black holes */
    AnfTables tables;
    const AnfSite *sites;
    uint32_t site_count;
    uint32_t state_count;       /* or 0, if it is not known */
    const char *const *symbols; /* UTF-8, all distinct */
    uint32_t symbol_count;
    /* A top-level value starts as a thunk with no variables. Its slot is written only by the
       collector. */
    AnfValue *globals;
    const AnfInfo *const *global_thunks;
    uint32_t global_count, reads_count;
    AnfValue *extra; /* no root: it is empty at every GC point */
} AnfProgram;

/* Emitted code is mostly made of these, and inlining them as functions would take the C compiler
   a twentieth longer. Each evaluates its argument once. */
#define anf_is_integer(value) (((value)&1) != 0)
#define anf_is_thunk(value) (((value)&ANF_TAG_MASK) == ANF_THUNK_TAG)
#define anf_is_pair(value) ((((value)-ANF_PAIR_TAG) & ANF_TAG_MASK) == 0)
#define anf_is_object(value) ((((value)-ANF_OBJECT_TAG) & ANF_TAG_MASK) == 0)
#define anf_integer_of(value) ((int64_t)(value) >> 1)
#define anf_boolean(truth) ((truth) ? ANF_TRUE : ANF_FALSE)
#define anf_thunk_words(thunk) ((AnfValue *)(thunk))
#define anf_pair_words(pair) ((AnfValue *)((pair)-ANF_PAIR_TAG))
#define anf_object_words(object) ((AnfValue *)((object)-ANF_OBJECT_TAG))
#define anf_thunk_info(thunk) ((const AnfInfo *)anf_thunk_words(thunk)[0])
#define anf_object_info(object) ((const AnfInfo *)anf_object_words(object)[0])

/* Whether the value points to a cell. The cell may be static: literals and bare closures are. */
ANF_INLINE bool anf_is_pointer(AnfValue value) {
    return !anf_is_integer(value) && (value & ANF_TAG_MASK) != ANF_IMMEDIATE_TAG;
}

ANF_INLINE bool anf_has_byte(AnfValue value, unsigned byte) {
    return (uint8_t)value == byte;
}

ANF_INLINE uint32_t anf_payload_of(AnfValue value) {
    return (uint32_t)(value >> ANF_PAYLOAD_SHIFT);
}

ANF_INLINE AnfValue *anf_cell(AnfValue pointer) {
    return (AnfValue *)(pointer & ~(AnfValue)ANF_TAG_MASK);
}

ANF_INLINE bool anf_has_kind(AnfValue value, AnfKind kind) {
    return anf_is_object(value) && anf_object_info(value)->kind == kind;
}

/* Of a vector, array, string or big integer. The length is stored as a plain number. */
ANF_INLINE size_t anf_length(AnfValue object) {
    return anf_object_words(object)[1];
}

ANF_INLINE double anf_double_of_bits(AnfValue bits) {
    double number;
    __builtin_memcpy(&number, &bits, sizeof number);
    return number;
}

ANF_INLINE AnfValue anf_bits_of_double(double number) {
    AnfValue bits;
    __builtin_memcpy(&bits, &number, sizeof bits);
    return bits;
}

ANF_INLINE double anf_float_of(AnfValue object) {
    return anf_double_of_bits(anf_object_words(object)[1]);
}

ANF_INLINE uint32_t anf_string_at(AnfValue string, size_t index) {
    const unsigned char *bytes = (const unsigned char *)(anf_object_words(string) + 2);
    if (anf_object_info(string)->kind == ANF_STRING) {
        return bytes[index];
    }
    uint32_t code;
    __builtin_memcpy(&code, bytes + index * sizeof code, sizeof code);
    return code;
}

/* The words that a cell with a header takes. `length` matters only if it has one. */
ANF_INLINE size_t anf_cell_size(const AnfInfo *info, size_t length) {
    switch (info->kind) {
    case ANF_VECTOR:
    case ANF_BIG:
        return 2 + length;
    case ANF_ARRAY:
        return ANF_ARRAY_HEADER + length;
    case ANF_BYTES:
        return ANF_ARRAY_HEADER + (length + 7) / 8;
    case ANF_STRING:
        return 2 + (length + 7) / 8;
    case ANF_WIDE_STRING:
        return 2 + (length + 1) / 2;
    default:
        return info->size ? 1 + (size_t)info->size : ANF_SMALLEST_CELL;
    }
}

ANF_INLINE const AnfFrame *anf_frame_below(const AnfValue *sp) {
    return (const AnfFrame *)(sp[-1] & ~(AnfValue)ANF_FRAME_MARKS);
}

ANF_INLINE AnfState anf_slot_state(const AnfSlots *slots, uint32_t index) {
    while (!slots->states) {
        bool is_low = index < slots->low->count;
        index -= is_low ? 0 : slots->low->count;
        slots = is_low ? slots->low : slots->high;
    }
    return slots->states[index];
}

ANF_INLINE size_t anf_first_bucket(uint32_t count, uint32_t key) {
    return (uint64_t)(key * 0x9E3779B1U) * count >> 32;
}

ANF_INLINE uint32_t anf_look_up(const AnfBucket *buckets, uint32_t count, uint32_t key) {
    const AnfBucket *found = buckets + anf_first_bucket(count, key);
    while (found->key != key && found->key) {
        found++;
    }
    return found->value;
}

/* The states of the variables of a thunk or closure that is reached in `state`. */
ANF_INLINE const AnfState *anf_variable_states(const AnfInfo *info, AnfState state) {
    size_t row = info->narrowing ? anf_look_up(info->narrowing, info->narrowing_count, state) : 0;
    return info->states + row * info->size;
}

#endif

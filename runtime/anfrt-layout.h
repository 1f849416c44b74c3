/* The layout of values, frames, descriptors and tables: all that the emitter, the compiled code
   and the collectors must agree on. */
#ifndef ANFRT_LAYOUT_H
#define ANFRT_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ANF_INLINE static inline __attribute__((always_inline, unused))
#define ANF_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define ANF_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* Note [Values]
   A value is one word, and its low bits say what it is:

     xx1  a 63-bit integer
     000  a thunk:  [info, variable...], evaluated or not
     010  a pair:   [car, cdr], with no header
     100  an object: [info, ...]: a record, closure, vector, string, float or run-time symbol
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
    ANF_DEAD_BYTE = 0x36,      /* payload: under --verify, which table dropped the reference */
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
#define ANF_DEAD ANF_IMMEDIATE(ANF_DEAD_BYTE, 0)
/* Never a value: what a primitive returns when it has no answer. */
#define ANF_FAILED ((AnfValue)0)

#define ANF_LARGEST_INTEGER (INT64_MAX / 2)
#define ANF_SMALLEST_INTEGER (INT64_MIN / 2)

/* A state of the liveness automaton: the access paths that may still be read from a reference. */
typedef uint16_t AnfState;
enum {
    ANF_STATE_DEAD = 0,
    ANF_STATE_EVERYTHING = 1,
    ANF_STATE_CELL = 2,        /* the cell, and none of its fields */
    ANF_STATE_UNUSED = 0xFFFF, /* in a frame: the slot holds no value at all */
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
};

/* The prelude's file-error? and read-error? know these numbers. */
typedef enum { ANF_OTHER_ERROR, ANF_FILE_ERROR, ANF_READ_ERROR } AnfErrorKind;

typedef struct {
    uint32_t state_count, field_count;
    const AnfState *next;    /* [state * field_count + field] */
    const uint8_t *includes; /* bit (larger * state_count + smaller), lowest bit first */
} AnfTables;

/* A place in the source. Site 0 is "unknown". */
typedef struct {
    const char *file, *function, *operation;
    uint32_t line, column;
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
    ANF_CACHED,     /* [info, value or ANF_FAILED, closure]: the value may be dropped */
    /* Under the object tag. */
    ANF_RECORD,       /* [info, field...] */
    ANF_CLOSURE,      /* [info, variable...] */
    ANF_VECTOR,       /* [info, length, element...] */
    ANF_STRING,       /* [info, length, bytes...]: every code point is below 256 */
    ANF_WIDE_STRING,  /* [info, length, 32-bit code points...]: some code point is not */
    ANF_FLOAT,        /* [info, bits] */
    ANF_FRESH_SYMBOL, /* [info, string]: a symbol that the program's text does not contain */
} AnfKind;

enum {
    ANF_TAKES_REST = 1, /* a closure whose last parameter is a list of the remaining arguments */
    ANF_CHEAP = 2,      /* a thunk that the collector tries to evaluate at every collection */
    ANF_SELECTOR = 4,   /* a cheap thunk that only selects fields */
};

/* What a cell's first word points to. A thunk or closure has one for each place that builds it. */
typedef struct {
    union {
        AnfCode *code; /* a closure's: its first argument is the closure itself */
        AnfEntry *enter;
    };
    uint8_t kind, flags;
    uint32_t call_key;    /* arity + 1 for a closure with no rest list, and 0 for all else */
    uint32_t arity;       /* the number of arguments that a closure needs; a rest list is not one */
    uint32_t size;        /* the number of fields or variables */
    uint32_t first_field; /* a record's first column of the transition table */
    uint32_t site;
    uint32_t routine;          /* for the simplifier: its function in the bytecode, or 0 */
    const AnfState *states;    /* rows of `size` states for the variables; row 0 is always sound */
    const uint16_t *narrowing; /* the row for each state that the cell is reached in, or NULL */
    const AnfReads *reads;
    const char *name;
} AnfInfo;

typedef struct AnfCollector AnfCollector;
typedef struct AnfBytecode AnfBytecode;

typedef struct {
    AnfCode *main;
    const AnfCollector *collector;
    bool verify;
    AnfTables tables;
    const AnfSite *sites;
    uint32_t site_count;
    const char *const *symbols; /* UTF-8, all distinct */
    uint32_t symbol_count;
    /* A top-level value starts as a thunk with no variables. Its slot is written only by the
       collector. */
    AnfValue *globals;
    const AnfInfo *const *global_thunks;
    uint32_t global_count, reads_count;
    const AnfBytecode *bytecode;
    AnfValue *extra; /* no root: it is empty at every GC point */
} AnfProgram;

ANF_INLINE bool anf_is_integer(AnfValue value) {
    return value & 1;
}

ANF_INLINE bool anf_is_thunk(AnfValue value) {
    return (value & ANF_TAG_MASK) == ANF_THUNK_TAG;
}

ANF_INLINE bool anf_is_pair(AnfValue value) {
    return ((value - ANF_PAIR_TAG) & ANF_TAG_MASK) == 0;
}

ANF_INLINE bool anf_is_object(AnfValue value) {
    return ((value - ANF_OBJECT_TAG) & ANF_TAG_MASK) == 0;
}

/* Whether the value points to a cell. The cell may be static: literals and bare closures are. */
ANF_INLINE bool anf_is_pointer(AnfValue value) {
    return !anf_is_integer(value) && (value & ANF_TAG_MASK) != ANF_IMMEDIATE_TAG;
}

ANF_INLINE bool anf_has_byte(AnfValue value, unsigned byte) {
    return (uint8_t)value == byte;
}

ANF_INLINE int64_t anf_integer_of(AnfValue value) {
    return (int64_t)value >> 1;
}

ANF_INLINE uint32_t anf_payload_of(AnfValue value) {
    return (uint32_t)(value >> ANF_PAYLOAD_SHIFT);
}

ANF_INLINE AnfValue anf_boolean(bool truth) {
    return truth ? ANF_TRUE : ANF_FALSE;
}

ANF_INLINE AnfValue *anf_cell(AnfValue pointer) {
    return (AnfValue *)(pointer & ~(AnfValue)ANF_TAG_MASK);
}

ANF_INLINE AnfValue *anf_thunk_words(AnfValue thunk) {
    return (AnfValue *)thunk;
}

ANF_INLINE AnfValue *anf_pair_words(AnfValue pair) {
    return (AnfValue *)(pair - ANF_PAIR_TAG);
}

ANF_INLINE AnfValue *anf_object_words(AnfValue object) {
    return (AnfValue *)(object - ANF_OBJECT_TAG);
}

ANF_INLINE const AnfInfo *anf_thunk_info(AnfValue thunk) {
    return (const AnfInfo *)anf_thunk_words(thunk)[0];
}

ANF_INLINE const AnfInfo *anf_object_info(AnfValue object) {
    return (const AnfInfo *)anf_object_words(object)[0];
}

ANF_INLINE bool anf_has_kind(AnfValue value, AnfKind kind) {
    return anf_is_object(value) && anf_object_info(value)->kind == kind;
}

/* Of a vector or string. The length is stored as a plain number. */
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

/* The words that a cell with a header takes. `length` matters only for vectors and strings. */
ANF_INLINE size_t anf_cell_size(const AnfInfo *info, size_t length) {
    switch (info->kind) {
    case ANF_VECTOR:
        return 2 + length;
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

/* The states of the variables of a thunk or closure that is reached in `state`. */
ANF_INLINE const AnfState *anf_variable_states(const AnfInfo *info, AnfState state) {
    return info->states + (info->narrowing ? (size_t)info->narrowing[state] * info->size : 0);
}

#endif

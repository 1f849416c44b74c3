/* Note [Bytecode]
   The simplifier runs thunks in the middle of a collection, where it must be able to stop at any
   step and leave no trace. So the emitter writes each function a second time, as data for a small
   interpreter. Native code with checks for fuel and for moved cells would be faster, but it would
   double the C compiler's work for code that most programs hardly run.

   An instruction is an opcode and its operands. R is a register that is written. V is a value: a
   register times two, or a constant's index times two plus one. A function's parameters are its
   first registers, and are never written. Floats are always boxed. */
#ifndef ANFRT_BYTECODE_H
#define ANFRT_BYTECODE_H

#include "anfrt-layout.h"

typedef enum {
    ANF_OP_STOP,       /* gives up */
    ANF_OP_MOVE,       /* R V */
    ANF_OP_FLOAT,      /* R V: V holds the bits */
    ANF_OP_GLOBAL,     /* R index */
    ANF_OP_RESERVE,    /* R tag words: a new cell, which ANF_OP_FILL completes */
    ANF_OP_FILL,       /* V count V...: the words of the cell, its header included */
    ANF_OP_FORCE,      /* V R */
    ANF_OP_FORCE_LAST, /* V */
    ANF_OP_FIELD,      /* R V info word: the info is a V, which is nil for a pair */
    ANF_OP_IS,         /* R V info */
    ANF_OP_COPY_LIST,  /* R V: for a primitive, which could not follow cells that have moved */
    ANF_OP_PRIMITIVE,  /* R function count V...: the function is a V */
    ANF_OP_CALL,       /* routine count V... R...: as many R as the routine returns */
    ANF_OP_TAIL_CALL,  /* routine count V... */
    ANF_OP_APPLY,      /* V count V... R */
    ANF_OP_TAIL_APPLY, /* V count V... */
    ANF_OP_RETURN,     /* count V... */
    ANF_OP_BRANCH,     /* V offset: jumps, from the routine's start, if V is #f */
    ANF_OP_JUMP,       /* offset */
} AnfOpcode;

enum { ANF_MOST_REGISTERS = 2048 };

typedef struct {
    uint32_t start;
    uint16_t registers, parameters;
    bool is_cheap, calls_closures;
    const AnfInfo *step; /* a thunk that calls it, if a waiting call of it may be advanced */
} AnfRoutine;

/* Routine 0 stands for every function that has no bytecode. */
struct AnfBytecode {
    const uint32_t *code;
    const AnfValue *constants;
    const AnfRoutine *routines;
    uint32_t routine_count;
};

#endif

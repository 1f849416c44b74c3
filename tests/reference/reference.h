/* The reference evaluator: the tests' oracle for the optimiser, the emitter and the collectors.

   It walks the ANF form with a stack of its own, and has its own thunks, handlers and core
   arithmetic. It knows no liveness and never collects. It lays values out as the runtime does, so
   that it can borrow the library (strings, printing, input) and the wording of errors. */
#ifndef REFERENCE_REFERENCE_H
#define REFERENCE_REFERENCE_H

#include "form/anf.h"
#include "runtime/core/machine.h"

/* The exit code when the program breaks a promise of the ANF form, such as a variable's type. */
enum { EXIT_BROKEN = 70 };

typedef struct Machine Machine;

/* What the first word of a thunk or closure points to. */
typedef struct {
    AnfInfo info;
    Machine *machine;
    const Function *function; /* NULL if it calls the closure that it holds first */
} Code;

typedef struct {
    const Statement *statement;
    const AnfValue *values;
    uint32_t count;
} Arguments;

typedef enum { FRAME_CALL, FRAME_UPDATE, FRAME_APPLY, FRAME_HANDLER, FRAME_BOTTOM } FrameKind;

typedef struct {
    FrameKind kind;
    uint32_t first_slot;
    union {
        struct {
            const Function *function;
            const Block *block;
            uint32_t next; /* the statement that runs, or waits for its results */
        };
        AnfValue thunk;      /* to update */
        Arguments left_over; /* of a curried application */
        AnfValue scope;      /* to go back to after an exception */
    };
} Frame;

/* A value, or the exception that was raised in its place. */
typedef struct {
    AnfValue value;
    bool raised;
} Outcome;

typedef VEC(AnfValue) Values;

struct Machine {
    Arena arena;
    const Program *program;
    AnfProgram runtime; /* the program as the library sees it */
    AnfValue *sp;       /* of the runtime's stack, which only the library uses */

    AnfValue *constants, *globals;
    Code *thunks, *closures, cached;
    const AnfInfo **records;
    VEC(AnfSite) sites;
    Map site_numbers;

    VEC(Frame) frames;
    Values slots;
    Values arguments; /* the operands of the current statement or exit */
    Outcome outcome;  /* what reached the last bottom frame */
};

/* evaluate.c */

/* Forces a value. The library comes back in through this. */
Outcome evaluate_value(Machine *machine, AnfValue value);

/* values.c */

/* Makes the infos, the constants and the thunks of the top-level values. */
void load_values(Machine *machine);
/* The cell has `size` fields or variables, which the caller fills in. `info` is NULL for a pair. */
AnfValue make_cell(const AnfInfo *info, size_t size);
AnfValue *cell_fields(AnfValue cell);
AnfValue make_float(double number);
AnfValue make_word(uint64_t word);
bool has_shape(const Machine *machine, AnfValue value, const Shape *shape);
Type type_of(AnfValue value);

/* primitives.c */

Outcome run_primitive(Machine *machine, const Statement *statement, const AnfValue *operands);

/* state.c: the primitives of anfrt-state.def. */

bool is_state_primitive(Primitive primitive);
Outcome run_state_primitive(Machine *machine, const Statement *statement, const AnfValue *operands);

/* raw.c */

/* A primitive of anfrt-raw.def, or one that boxes or unboxes. */
Outcome run_on_raw(Machine *machine, const Statement *statement, const AnfValue *operands);

/* library.c */

/* Runs a primitive of the library that may force and raise. */
Outcome library_call(Machine *machine, const Statement *statement, AnfCode *code,
                     const AnfValue *operands);
/* The exception for the failure that was last noted. `statement` may be NULL. */
Outcome library_failure(Machine *machine, const Statement *statement);
Outcome library_wrong_shape(Machine *machine, const Statement *statement, AnfValue value);
/* How the library forces a thunk of the evaluator's. */
AnfEntry library_enter;

#endif

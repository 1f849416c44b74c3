/* Lowers Core to the ANF form. Core is a lazy ANF already, so this is mostly a matter of giving
   each lambda and thunk a function, and each case its tests.

   Note [Representation]
   Every variable holds a boxed value, and the optimiser unboxes. So an Int# is an integer of the
   form, an Int is the same or a thunk of it, and I# does nothing; likewise the other numbers, and
   Char. An Integer is the form's own. A list is made of pairs, a Bool is a boolean, and any other
   constructor without fields is its number. A function must return an evaluated value, so an
   unboxed tuple is a cell, which the optimiser removes where it can. The state token is not passed:
   a function that takes it last is effectful, and a call that gives it last performs. */
#ifndef HASKELL_LOWER_H
#define HASKELL_LOWER_H

#include "compiler/haskell/link.h"
#include "compiler/haskell/primops.h"
#include "compiler/lift/lift.h"

/* Where a value goes: this, or the number of a block with one parameter. */
typedef uint32_t Destination;
#define TO_RETURN UINT32_MAX

/* Where statements are being added. */
typedef struct {
    Unit *unit;
    Block *block;
    Destination to;
    Origin origin;
} Cursor;

/* An evaluated value. If it is GHC's 0 or 1 for a test, the boolean is kept too. */
typedef struct {
    Atom atom, truth;
    bool has_truth;
} Value;

typedef struct {
    Cursor from;
    Atoms arguments;
} Jump;

typedef VEC(Jump) Jumps;

/* What a variable of Core stands for: a join point, a known function, or else a value. */
typedef struct {
    Jumps *jumps;
    Unit *function;
    const Datum *parameters; /* of the function */
    Unit *owner;             /* of the value */
    Value value;
} Meaning;

typedef struct Lowering Lowering;
typedef struct Task Task;

/* Work that waits on a stack, so that the depth of an expression costs no C stack. All the tasks
   within a variable's scope end before any other begins. */
struct Task {
    void (*run)(Lowering *lowering, const Task *task);
    Cursor cursor;
    const Datum *datum;
    Jumps *jumps; /* for a join point */
    Atom subject; /* for an alternative */
};

struct Lowering {
    Linker *linker;
    Program *program;
    Arena *arena;
    Lifter lifter;
    Cursor at;
    VEC(Task) tasks, definitions; /* within the definition in hand, and other definitions */
    Map locals;
};

/* lower.c */
void lower_haskell(Linker *linker, const Datum *entry);
void later(Lowering *lowering, Task task);
/* Sends an expression's value to the cursor's destination. */
void evaluate(Lowering *lowering, const Task *task);
/* Takes the cursor's origin from any positions, and gives what is inside them. */
const Datum *enter_positions(Lowering *lowering, const Datum *expression);
/* A function within the cursor's, with nothing in it yet. `name` may be NULL. */
Cursor add_inner_unit(Lowering *lowering, const char *name, const char *role);
/* The task that fills a new function from a lambda, or from any other expression for a thunk. */
Task body_task(Program *program, Cursor cursor, const Datum *expression);
/* A closure or a thunk of the expression. */
Atom suspend_in_function(Lowering *lowering, const Datum *expression, const char *name);

/* statements.c: each adds to the cursor's block. */
Variable add_variable(Lowering *lowering, Type type);
/* Gives its index. */
uint32_t add_block(Lowering *lowering, uint32_t parameter_count, Type type);
Block *block_numbered(const Lowering *lowering, uint32_t index);
Statement *add_statement(Lowering *lowering, StatementKind kind, const Atom *operands,
                         uint32_t count, Type type);
Atom add_force(Lowering *lowering, Atom atom);
/* It evaluates and unboxes the operands, and boxes the result, as the primitive requires. */
Atom add_primitive(Lowering *lowering, Primitive primitive, const Atom *operands);
Atom add_cell(Lowering *lowering, const Shape *shape, const Atom *fields);
Atom add_field(Lowering *lowering, const Shape *shape, uint32_t field, Atom cell);
/* A call, thunk or closure. */
Atom add_mention(Lowering *lowering, StatementKind kind, const Unit *callee, Atoms operands);
Atom add_application(Lowering *lowering, Atom procedure, Atoms arguments, bool performs);
/* Ends the block. Gives the block for #f, and goes on in the other. */
Block *add_branch(Lowering *lowering, Atom test);
void deliver(Lowering *lowering, Atom value);

/* values.c: variables, constants and constructors. */
void bind_meaning(Lowering *lowering, const Datum *binder, Meaning meaning);
void bind_atom_to(Lowering *lowering, const Datum *binder, Atom atom);
/* The binder's name in the source, or NULL. */
const char *binder_name(Lowering *lowering, const Datum *binder);
/* A zeroed one for an atom that is no variable, or is a top-level value. */
Meaning atom_meaning(Lowering *lowering, const Datum *atom);
/* False if the expression is no literal, constructor without fields, or short string. */
bool literal_constant(Lowering *lowering, const Datum *atom, Atom *constant);
/* Its value, perhaps unevaluated. */
Atom lower_atom(Lowering *lowering, const Datum *atom);
Atoms lower_atoms(Lowering *lowering, Datum *const *atoms, uint32_t count);
/* In a letrec, nothing may be evaluated. */
Atom lower_cell(Lowering *lowering, const Datum *cell, bool may_evaluate);
const Shape *constructor_shape(Lowering *lowering, Constructor *constructor);

/* calls.c */
/* For a call, a cell, a lambda or an atom. */
Value lower_call(Lowering *lowering, const Datum *datum);
/* Evaluates nothing. False if the call needs a function of its own for that. */
bool suspend_call(Lowering *lowering, const Datum *datum, const char *name, Atom *suspended);
/* The lambda that gives a known function or an operation the arguments that it still lacks. */
const Datum *completed_call(Lowering *lowering, const Datum *datum);

/* operations.c */
Value lower_operation(Lowering *lowering, Operation operation, Datum *const *arguments);

/* cases.c */
void lower_case(Lowering *lowering, const Datum *expression);

/* effects.c: after lifting. */
void infer_effects(Program *program, Arena *arena);

#endif

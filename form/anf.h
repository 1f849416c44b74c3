/* The ANF form: the one language between passes.

   Nothing in it nests. A program is a list of closed, first-order functions; a function is a list
   of blocks; a block is a list of statements and an exit. A `let` that suspends an expression is a
   suspended call of the function that the expression was lifted into, and a lambda is a function
   with some of its arguments supplied. So no pass needs to recurse, and what an analysis knows
   about calls it knows about thunks and closures too.

   A well-formed program (anf_check) obeys these rules:
   - Block 0 is the entry, and its parameters are the function's. Every exit leads to a later block,
     so the only loops are calls. A block with parameters is a join point.
   - Each target of a branch has no parameters and no other predecessor.
   - A variable is defined once, and its definition dominates its uses, except within a cycle.
   - Evaluation is explicit. An operand that the comments below call evaluated is never a thunk.
   - A function returns evaluated values, except the fields of a returned_shape. A call, application
     or force whose results its block returns at once is a tail call, and takes no stack.
   - Effects stand only where Note [Effects] in effects.h allows.
   - Unboxed numbers are only in variables, parameters and results: never in a cell, thunk or
     closure. A function that is suspended or closed over returns one boxed value. */
#ifndef FORM_ANF_H
#define FORM_ANF_H

#include "form/primitive.h"
#include "form/type.h"
#include "support/map.h"
#include "support/source.h"
#include "support/vec.h"

typedef struct Function Function;

/* A variable of the enclosing function, or a constant of the program. Equal constants are equal
   atoms. */
typedef uint32_t Atom;
typedef uint32_t Variable;
typedef VEC(uint32_t) Atoms;
#define ATOM_CONSTANT_BIT 0x80000000U

static inline bool atom_is_variable(Atom atom) {
    return !(atom & ATOM_CONSTANT_BIT);
}

static inline uint32_t atom_index(Atom atom) {
    return atom & ~ATOM_CONSTANT_BIT;
}

/* Where a statement came from, in the words that a run-time error uses. */
typedef struct {
    Position position;
    const char *operation; /* such as "cadr"; may be NULL */
    const char *function;  /* the source function that it stands in; may be NULL */
} Origin;

/* The kind of a cell with fields: the pair, the error object, or a record type. */
typedef struct {
    const char *name;
    const char **field_names;
    uint32_t field_count;
    uint32_t first_field; /* the path symbol of its first field */
    uint32_t index;
} Shape;

/* A top-level value: a thunk of a function with no parameters. */
typedef struct {
    const char *name;
    Function *function;
    uint32_t index;
} Global;

typedef enum {
    CONSTANT_NIL,
    CONSTANT_UNSPECIFIED,
    CONSTANT_EOF,
    CONSTANT_BOOLEAN,   /* integer: 0 or 1 */
    CONSTANT_INTEGER,   /* integer */
    CONSTANT_LONG,      /* integer: one that is not immediate */
    CONSTANT_BIG,       /* text: in decimal, an integer that fits no signed word */
    CONSTANT_RAW_WORD,  /* integer */
    CONSTANT_CHAR,      /* integer: the code point */
    CONSTANT_FLOAT,     /* real */
    CONSTANT_RAW_FLOAT, /* real */
    CONSTANT_SYMBOL,    /* text, in UTF-8 */
    CONSTANT_STRING,    /* text, in UTF-8 */
    CONSTANT_CELL,      /* shape and parts */
    CONSTANT_VECTOR,    /* parts */
    CONSTANT_CLOSURE,   /* function, with nothing captured */
} ConstantKind;

/* Static data. The parts of a constant are earlier constants, and are never closures. */
typedef struct {
    ConstantKind kind;
    uint32_t length; /* of the text or the parts */
    union {
        int64_t integer;
        double real;
        const char *text;
        const Atom *parts;
        Function *function;
    };
    const Shape *shape;
} Constant;

typedef enum {
    /* These allocate and evaluate nothing else. */
    STATEMENT_CELL,    /* a cell of `shape`, with the operands as its fields */
    STATEMENT_THUNK,   /* a suspended call of `callee` */
    STATEMENT_CLOSURE, /* `callee` with its first captured_count arguments supplied */

    STATEMENT_GLOBAL, /* the top-level value `global`, perhaps unevaluated */
    STATEMENT_FORCE,  /* the operand, evaluated */
    /* Field number `field` of an evaluated operand, perhaps unevaluated. It fails if the operand
       does not have `shape`. */
    STATEMENT_FIELD,
    STATEMENT_IS,        /* whether an evaluated operand has `shape` */
    STATEMENT_PRIMITIVE, /* `primitive` on evaluated operands */
    STATEMENT_CALL,      /* `callee`, with one operand for each parameter */
    /* Calls the first operand, which is evaluated, on the others. It fails if that is no closure,
       or takes another number of arguments. */
    STATEMENT_APPLY,
    /* The same, with the arguments in the second operand: a list whose spine is evaluated. */
    STATEMENT_APPLY_LIST,
    /* Forces the operand under a handler. The results are its value and #f, or an exception and
       #t. An exception is a pair whose car is what was raised, evaluated. */
    STATEMENT_CATCH,
} StatementKind;

enum { MOST_RESULTS = 4 };

typedef struct {
    StatementKind kind;
    uint32_t result_count;
    Variable results[MOST_RESULTS];
    Atoms operands;
    union {
        Function *callee;
        const Shape *shape;
        const Global *global;
        Primitive primitive;
    };
    uint32_t field;
    /* A cycle is a row of allocations that may mention each other and themselves. This counts down
       along it, to 1 on its last statement. It is 0 outside a cycle. */
    uint32_t cycle;
    bool performs; /* an application that may run an effectful closure */
    /* An application that may have fewer or more arguments than the closure takes. Only the reader
       makes these, and the optimiser starts by turning them into plain ones. */
    bool is_curried;
    /* A field whose operand is known to have the shape, or an application whose closure is known
       to fit it exactly. */
    bool unchecked;
    /* On a thunk: it shares a stream with other code, and stands here so that the runtime can
       evaluate it early. No pass may move it down or call it in place. On another statement: such
       thunks are made for it, so the function's callers must not force its operands ahead of it. */
    bool waits;
    Origin origin;
    uint32_t *allowance; /* for the specialiser: see Note [The budget] */
} Statement;

typedef enum {
    EXIT_RETURN,      /* the operands */
    EXIT_JUMP,        /* to targets[0], with the operands as its parameters */
    EXIT_BRANCH,      /* on one evaluated operand: to targets[1] if it is #f, else to targets[0] */
    EXIT_UNREACHABLE, /* the last statement never returns */
} ExitKind;

typedef struct {
    ExitKind kind;
    Atoms operands;
    uint32_t targets[2];
} Exit;

typedef VEC(Statement) Statements;

typedef struct {
    Atoms parameters;
    Statements statements;
    Exit exit;
} Block;

typedef struct {
    const char *name; /* from the source, or NULL; not unique */
    Type type;        /* sound at all times: TYPE_LAZY says nothing */
} VariableInfo;

struct Function {
    const char *name; /* for people; not unique */
    Position position;
    uint32_t index;
    VEC(Block *) blocks;
    VEC(VariableInfo) variables;
    /* As a closure: how many leading parameters are captured, and whether the last one is a list of
       the remaining arguments. A direct call supplies all of them as they stand. */
    uint32_t captured_count;
    bool takes_rest;
    /* If set, it returns the fields of such a cell, perhaps unevaluated, and not the cell. */
    const Shape *returned_shape;
    Type raw_result; /* TYPE_NOTHING if it returns a boxed value */
    bool is_effectful;
    bool from_prelude;
    bool is_dispatcher; /* it only picks a clause of a case-lambda by the length of its rest list */
};

typedef struct {
    Arena arena; /* holds everything below */
    VEC(Function *) functions;
    VEC(Shape *) shapes;
    VEC(Global *) globals;
    VEC(Constant) constants;
    VEC(const Source *) sources;
    Function *main; /* takes no arguments; runs the top-level expressions */
    const Shape *pair, *error_object;
    uint32_t field_count; /* the number of path symbols */
    /* Whether the primitives that print count as effects. If not they may stand anywhere, and the
       analyses find them. */
    bool checks_output;
    bool is_unbounded; /* arithmetic gives integers of any size, and does not overflow */
    /* Another optimiser has inlined what pays, and no error names a library function's caller. */
    bool is_preoptimised;
    /* Each %keep stands after a match on a GADT. Unchecked code that follows it may rely on what
       the match proved of other values, and so must not run ahead of it. */
    bool marks_proofs;
    bool is_haskell; /* which decides only the words of a report */
    Map interned;
} Program;

/* program.c: building a program. */

Program *program_new(void);
void program_free(Program *program);
/* The new function has an empty entry block. */
Function *program_add_function(Program *program, const char *name, Position position);
Shape *program_add_shape(Program *program, const char *name, const char **field_names,
                         uint32_t field_count);
Global *program_add_global(Program *program, const char *name, Function *function);
Variable function_add_variable(Program *program, Function *function, const char *name, Type type);
/* The new block ends in EXIT_UNREACHABLE. */
uint32_t function_add_block(Program *program, Function *function);
Atoms atoms_copy(Program *program, const Atom *atoms, uint32_t count);
/* A statement with one result and a copy of the operands. The caller sets its callee, shape or
   primitive. */
Statement statement_make(Program *program, StatementKind kind, Variable result,
                         const Atom *operands, uint32_t count, Origin origin);
/* Gives the statement a new variable of that type as its one result. */
Variable block_append(Program *program, Function *function, Block *block, Statement statement,
                      Type type);

/* Interns a constant, copying its text or parts. */
Atom constant_atom(Program *program, Constant constant);
Atom constant_integer(Program *program, int64_t integer);
Atom constant_boolean(Program *program, bool truth);
Atom constant_of_kind(Program *program, ConstantKind kind);
/* NULL for a variable. The pointer is good until another constant is made. */
const Constant *atom_constant(const Program *program, Atom atom);
/* The function of a closure constant, or NULL for any other atom. */
Function *closure_function(const Program *program, Atom atom);
Type atom_type(const Program *program, const Function *function, Atom atom);

static inline bool constant_has_parts(const Constant *constant) {
    return constant->kind == CONSTANT_CELL || constant->kind == CONSTANT_VECTOR;
}

static inline const Atoms *function_parameters(const Function *function) {
    return &function->blocks.items[0]->parameters;
}

static inline uint32_t function_result_count(const Function *function) {
    return function->returned_shape ? function->returned_shape->field_count : 1;
}

static inline uint32_t exit_target_count(const Exit *exit) {
    return exit->kind == EXIT_BRANCH ? 2 : exit->kind == EXIT_JUMP ? 1 : 0;
}

static inline bool statement_allocates(const Statement *statement) {
    return statement->kind <= STATEMENT_CLOSURE;
}

static inline bool statement_has_shape(const Statement *statement) {
    return statement->kind == STATEMENT_CELL || statement->kind == STATEMENT_FIELD ||
           statement->kind == STATEMENT_IS;
}

static inline bool statement_has_callee(const Statement *statement) {
    return statement->kind == STATEMENT_THUNK || statement->kind == STATEMENT_CLOSURE ||
           statement->kind == STATEMENT_CALL;
}

static inline bool statement_calls_or_suspends(const Statement *statement) {
    return statement->kind == STATEMENT_CALL || statement->kind == STATEMENT_THUNK;
}

static inline bool statement_applies(const Statement *statement) {
    return statement->kind == STATEMENT_APPLY || statement->kind == STATEMENT_APPLY_LIST;
}

/* A force, a field, a test of shape or a primitive. */
static inline bool statement_inspects(const Statement *statement) {
    return statement->kind >= STATEMENT_FORCE && statement->kind <= STATEMENT_PRIMITIVE;
}

/* Whether it puts its last operand in an array. */
static inline bool statement_stores(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE && statement->operands.count &&
           primitives[statement->primitive].reads[statement->operands.count - 1] == READS_STORED;
}

/* By variable: how many operands name it. */
uint32_t *function_use_counts(Arena *arena, const Function *function);
/* The same, but only the uses that look into a cell. */
uint32_t *function_reading_counts(Arena *arena, const Function *function);

/* The block's last statement if it is a tail call, or NULL. */
const Statement *block_tail_call(const Block *block);

/* tidy.c: restoring order after a pass. */

/* Drops unreachable blocks and sorts the others so that exits lead forwards. Turns a jump to a
   block that only returns into that return, so that no tail call hides behind a join point. */
void function_tidy(Program *program, Function *function);
/* Drops the functions and top-level values that `main` cannot reach, and renumbers the others. A
   closure constant that no code mentions may be left pointing to a dropped function. */
void program_prune(Program *program);

/* Whether `function` is still among the program's. */
static inline bool program_has(const Program *program, const Function *function) {
    return function->index < program->functions.count &&
           program->functions.items[function->index] == function;
}

#endif

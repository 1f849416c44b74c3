/* What reduce.c knows at one point of a function, and shares with fold.c and speculate.c. */
#ifndef LOCAL_REDUCER_H
#define LOCAL_REDUCER_H

#include "compiler/optimise/edit.h"
#include "form/dominators.h"

typedef struct {
    Atom alias;         /* what to use in the variable's place, or NO_ATOM */
    Type type;          /* it may be a thunk exactly when its declared type says so */
    const Shape *shape; /* or NULL */
} Fact;

typedef struct {
    Variable variable;
    Fact before;
} Change;

typedef struct {
    Program *program;
    Function *function;
    const Mentions *mentioned;
    Arena scratch;
    const Dominator *tree;
    uint32_t block;
    VEC(Fact) facts;
    VEC(Statement *) definitions;
    VEC(Change) trail; /* undone on leaving a subtree of dominators */
    Map computed;
    Statements out; /* the block so far */
    bool changed;
} Reducer;

/* reduce.c */
Fact reducer_fact(const Reducer *reducer, Atom atom);
/* Simplifies a statement, whose results may be new variables, and appends what is left of it. */
void reducer_add(Reducer *reducer, Statement statement);
void reducer_replace(Reducer *reducer, Variable variable, Atom atom);

/* fold.c: the atom that a statement is known to give, or NO_ATOM. */
Atom fold_statement(Reducer *reducer, const Statement *statement);
/* The same for a primitive on integers. `b` repeats `a` if there is one operand. */
Atom fold_integers(Program *program, Primitive primitive, int64_t a, int64_t b);

/* ranges.c: whether an unboxed word is sure to fit an immediate integer. */
bool word_is_small(const Reducer *reducer, Atom word);

/* speculate.c: adds the code of a thunk in its place, if that is safe and small. */
bool speculate_thunk(Reducer *reducer, const Statement *thunk);

#endif

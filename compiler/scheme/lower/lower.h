/* Lowering turns the syntax tree into the ANF form, one function at a time. */
#ifndef LOWER_LOWER_H
#define LOWER_LOWER_H

#include "compiler/scheme/tree/tree.h"

typedef struct Body {
    Expr *expr;
    Mode mode;
    Lambda *lambda;       /* NULL for a thunk */
    uint32_t clone_depth; /* how many procedures around it may be lowered twice */
    Units children;       /* they are lowered after it, when all that they can capture exists */
    uint32_t next_child;
} Body;

typedef struct {
    Tree *tree;
    Program *program;
    Arena *arena;
    Lifter lifter;

    Unit *unit;
    Block *block;
    VEC(struct Step) steps;
    Atoms values;
} Lowering;

/* units.c */
Unit *unit_for_lambda(Lowering *lowering, Lambda *lambda, Mode mode);
Unit *unit_for_thunk(Lowering *lowering, Expr *body, const Binding *binding);
const Global *global_for(Lowering *lowering, Binding *binding);
void declare_lambda(Lowering *lowering, Lambda *lambda);
bool may_clone(const Expr *call);

/* statements.c: each adds to the current block. */
Variable new_variable(Lowering *lowering, Type type);
Type known_type(const Lowering *lowering, Atom atom);
Statement *emit(Lowering *lowering, StatementKind kind, const Expr *origin, const Atom *operands,
                uint32_t count, Type type);
void end_block(Lowering *lowering, ExitKind kind, const Atom *operands, uint32_t count,
               uint32_t target);
Atom emit_force(Lowering *lowering, const Expr *origin, Atom atom);
Atom emit_thunk(Lowering *lowering, Expr *body, const Binding *binding);
/* The value of a constant, variable or lambda, perhaps unevaluated. */
Atom emit_simple(Lowering *lowering, const Expr *expr);
/* Performs the operation of an expression on its operands. The result may be unevaluated. */
Atom emit_operation(Lowering *lowering, const Expr *expr, const Atom *operands, Mode mode);
Atom emit_suspended_call(Lowering *lowering, const Expr *call, const Atom *operands);
void bind_atom(Lowering *lowering, Binding *binding, Atom atom);

/* lower.c */
void lower_unit(Lowering *lowering, Unit *unit);

#endif

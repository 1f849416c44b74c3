/* Lowering turns the syntax tree into the ANF form, one function at a time. */
#ifndef LOWER_LOWER_H
#define LOWER_LOWER_H

#include "compiler/scheme/tree/tree.h"

typedef struct Unit Unit;
typedef VEC(Unit *) Units;

/* What local procedures that call each other take from around them. See Note [Environments]. */
typedef struct Environment {
    Unit *definer;
    bool is_record; /* then the rest is set */
    Place record;
    Atoms fields; /* as the definer calls them */
    Map field_numbers;
    const Shape *shape;
    VEC(struct Environment *) parts; /* the records that its fields are, if it had too many */
    uint32_t span;                   /* how many variables each field stands for */
} Environment;

/* A function, with what it is made from and what it takes from the functions around it. */
struct Unit {
    Function *function;
    const char *source_name; /* of the source function that it is, or is a part of */
    Expr *body;
    Mode mode;
    Lambda *lambda;       /* NULL for a thunk */
    uint32_t clone_depth; /* how many procedures around it may be lowered twice */
    Units children;       /* they are lowered after it, when all that they can capture exists */
    uint32_t next_child, depth;
    Unit *parent;
    Unit *procedure; /* the innermost local one that it is, or is a part of; or NULL */

    VEC(Place) captured;
    Atoms capturing;    /* its own variable for each captured place */
    Atoms replacements; /* pairs of a variable that is never defined, and what it stands for */
    Units referrers;
    uint32_t own_captures;      /* how many of the captured places it mentions itself */
    Environment *environment;   /* its procedure's */
    VEC(Environment *) records; /* those that it makes, each after any that it holds */
};

typedef struct {
    Tree *tree;
    Program *program;
    Arena *arena;
    Units units; /* by the index of their function */
    Map captures;
    Unit *root; /* where top-level definitions are bound */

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

/* environments.c */
/* Needs the referrers. */
void find_environments(Lowering *lowering);
/* Whether the place is outside the unit's environment, and whether it is in that one's record. */
bool is_outside(const Unit *unit, Place place);
bool is_field(const Unit *unit, Place place);
/* Replaces the captures that are fields by loads. */
void load_environments(Lowering *lowering);
/* `meanings` says what each variable of the definer stands for, or is NULL. */
void build_environment(Lowering *lowering, Environment *environment, const Atom *meanings);

static inline void replace_atoms(const Atom *meanings, Atoms *atoms) {
    vec_each (atom, atoms) {
        while (meanings && atom_is_variable(*atom) && meanings[*atom] != *atom) {
            *atom = meanings[*atom];
        }
    }
}

/* lift.c */
/* What a unit calls a value, which may belong to a unit around it. */
Atom capture(Lowering *lowering, Unit *unit, Place place);
void lift_functions(Lowering *lowering);

#endif

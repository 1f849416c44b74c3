/* Lambda lifting, for the front ends. They lower each lambda and each suspended expression to a
   function of its own, and leave its free variables to this. */
#ifndef LIFT_LIFT_H
#define LIFT_LIFT_H

#include "form/anf.h"

typedef struct Unit Unit;
typedef VEC(Unit *) Units;

/* A value in a function being built. */
typedef struct {
    Unit *unit;
    Atom atom;
} Place;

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

/* A function, with what it takes from the functions around it. Until it has been lifted, a call,
   thunk or closure of it has only the operands that the source gives. */
struct Unit {
    Function *function;
    const char *source_name; /* of the source function that it is, or is a part of */
    struct Body *body;       /* what the front end makes it from */
    uint32_t depth;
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
    Program *program;
    Arena *arena;
    Units units; /* one for each of the program's functions, by its index */
    Map captures;
    Unit root; /* where top-level definitions are bound */
} Lifter;

/* lift.c */
Unit *lifter_add_unit(Lifter *lifter, Unit *parent, const char *name, Position position);
/* What a unit calls a value, which may belong to a unit around it. */
Atom capture(Lifter *lifter, Unit *unit, Place place);
void lift_functions(Lifter *lifter);

/* environments.c: only for lift.c. */
/* Needs the referrers. */
void find_environments(Lifter *lifter);
/* Whether the place is outside the unit's environment, and whether it is in that one's record. */
bool is_outside(const Unit *unit, Place place);
bool is_field(const Unit *unit, Place place);
/* Replaces the captures that are fields by loads. */
void load_environments(Lifter *lifter);
/* `meanings` says what each variable of the definer stands for, or is NULL. */
void build_environment(Lifter *lifter, Environment *environment, const Atom *meanings);

static inline void replace_atoms(const Atom *meanings, Atoms *atoms) {
    vec_each (atom, atoms) {
        while (meanings && atom_is_variable(*atom) && meanings[*atom] != *atom) {
            *atom = meanings[*atom];
        }
    }
}

#endif

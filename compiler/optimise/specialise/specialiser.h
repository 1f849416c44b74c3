/* The one place where functions are copied.

   A policy says what it knows of a mention of a function: who the caller is, or how an argument was
   made. The copy takes the argument's unknown parts in its place and makes it again on entry, where
   the local passes usually remove it. Copies are memoised on that knowledge, and their own mentions
   are specialised in turn, so a loop finds the copy that it stands in. This is Peyton Jones's
   call-pattern specialisation, with closures and thunks among the patterns.

   Note [The budget]
   Each mention in the source may pay for ALLOWANCE statements of copies, in all the passes
   together. What a copy mentions is charged to the mention that it was made for. So the code grows
   at most linearly, and what happens to one part of a program never depends on how much other code
   there is. A budget for the whole program would go to whichever part came first. */
#ifndef SPECIALISE_SPECIALISER_H
#define SPECIALISE_SPECIALISER_H

#include "compiler/optimise/passes.h"

enum { MOST_PARAMETERS = 16 };

/* What is known of an argument. A zeroed one says nothing. */
typedef struct Known {
    const Statement *made; /* the statement that made it, */
    struct Known *parts;   /* and what is known of that one's operands, or NULL */
    Atom constant;         /* or the constant that it is, */
    Type type;             /* or only its type */
} Known;

typedef struct Specialiser Specialiser;
struct Specialiser {
    Program *program;
    const Options *options;
    /* The policy. It calls `specialise` or `copy_for_caller`. */
    void (*visit)(Specialiser *specialiser, Statement *mention);
    void (*visit_closure)(Specialiser *specialiser, Atom *closure, Origin origin);
    /* Sees each new copy, which starts with the statements that make what is known. */
    void (*prepare)(Specialiser *specialiser, Function *copy, const Function *original,
                    const Known *arguments);
    void *policy;

    Arena arena;
    Map copies;
    VEC(Statement *) owners; /* by function */
    Function *caller;        /* the function in hand */
    Statement *owner;        /* the mention that it was copied for, or NULL */
    Statement **definitions;
    uint32_t *uses;
};

/* Visits each mention of a function, in the copies too. True if it made any. */
bool specialiser_run(Specialiser *specialiser);

/* Turns a mention into one of the copy for what is known of each operand, if it can pay for that.
 */
void specialise(Specialiser *specialiser, Statement *mention, const Known *arguments);

/* A copy for this mention alone, which stands at its origin. The original if it cannot pay. */
Function *copy_for_caller(Specialiser *specialiser, Function *original, Statement *mention);

/* Takes the cost from the mention's allowance, if there is enough. */
bool mention_pays(Program *program, Statement *mention, uint32_t cost);

#endif

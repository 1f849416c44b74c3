/* What the parts of the liveness analysis share. */
#ifndef LIVENESS_LIVENESS_PRIVATE_H
#define LIVENESS_LIVENESS_PRIVATE_H

#include "analysis/liveness/demands.h"
#include "analysis/liveness/liveness.h"
#include "analysis/liveness/states.h"

/* A statement that builds a thunk or closure. Its Capture has only row 0 until it is narrowed. */
typedef struct {
    const Function *function;
    const Statement *statement;
    const Round *round; /* the callee's, if it is always the same */
    Dfa demand;         /* on what it builds */
    Capture *capture;
} Maker;

/* A state that a frame, thunk, closure or top-level value gives to what a node holds. */
typedef struct {
    FlowNode node;
    AnfState state;
} Holding;

typedef VEC(const Round *) Rounds;

typedef struct LivenessDetail {
    Arena *arena;
    const Program *program;
    Flow *flow;
    Automata automata;
    Demands demands;
    States states;
    FunctionLiveness *functions;
    VEC(Maker) makers;
    VEC(Holding) holdings;
    Map called_rounds;
    Dfa *contents;     /* by FlowNode, for the elements of arrays */
    const Dfa *floors; /* by FlowNode; made when one is first needed */
} LivenessDetail;

/* rounds.c */

/* By function: the rounds that it is called in, so far. NULL among them is the general one. */
Rounds *rounds_start(Arena *arena, const Program *program);
/* Gives each function of a group all its rounds, once its callers have passed theirs on. A function
   that has the general round has no other. */
void rounds_complete(LivenessDetail *detail, Rounds *rounds, uint32_t group);
void rounds_pass_on(LivenessDetail *detail, Rounds *rounds, const Function *function);

/* floor.c */

/* The paths from a node's values that useful selections read. */
Dfa floor_of(LivenessDetail *detail, FlowNode node);
/* A widened demand on a variable, without the fields that no useful selection reads. */
Dfa floor_cut(LivenessDetail *detail, const Function *function, Variable variable, Dfa demand);

/* contents.c */

/* Solves the program's demands, and with them what is read from its arrays. */
void contents_solve(LivenessDetail *detail, Counts *counts, bool tabulate);
/* The state of the elements of the array that a statement makes. */
AnfState contents_state(LivenessDetail *detail, const Function *function, const Statement *maker);

/* narrowing.c */

void narrow_makers(LivenessDetail *detail);

/* liveness.c */

/* The state for a demand on an atom. It notes a variable whose demand is widened. */
AnfState state_for(LivenessDetail *detail, const Function *function, Atom atom, Demand demand);

/* expression.c */

const char *field_name(Arena *arena, const Program *program, uint32_t field);
/* Writes a summary in full, but of a demand only enough paths that the rest are their prefixes. */
const char *dfa_expression(Arena *arena, const LivenessDetail *detail, Dfa dfa, bool as_demand);

#endif

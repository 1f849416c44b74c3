/* What the parts of the liveness analysis share. */
#ifndef ANALYSIS_LIVENESS_PRIVATE_H
#define ANALYSIS_LIVENESS_PRIVATE_H

#include "analysis/demands.h"
#include "analysis/liveness.h"
#include "analysis/states.h"

/* A place that builds a thunk or closure, and waits for its Capture. */
typedef struct {
    const Capture **capture;
    const Function *callee;
    bool is_closure;
    uint32_t size;
    Dfa demand;          /* on what it builds */
    Dfa possible;        /* every path that a value of its type can have */
    const AnfState *row; /* the states of its variables under that demand */
} Site;

typedef struct LivenessDetail {
    Arena *arena;
    const Program *program;
    Flow *flow;
    Automata automata;
    Demands demands;
    States states;
    VEC(Site) sites;
} LivenessDetail;

/* narrowing.c: gives every site its Capture, perhaps adding states. */
void narrow_sites(LivenessDetail *detail, bool narrow);

/* expression.c */

const char *field_name(Arena *arena, const Program *program, uint32_t field);
/* Writes a summary in full, but of a demand only enough paths that the rest are their prefixes. */
const char *dfa_expression(Arena *arena, const LivenessDetail *detail, Dfa dfa, bool as_demand);

#endif

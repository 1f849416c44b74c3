/* The demands that become states of the emitted automaton. */
#ifndef ANALYSIS_STATES_H
#define ANALYSIS_STATES_H

#include "analysis/automata.h"
#include "runtime/anfrt-layout.h"

enum { MOST_STATES = 1024 };

/* The fields of every state are states too. */
typedef struct {
    Automata *automata;
    VEC(Dfa) demands; /* by state */
    Indices known;    /* by Dfa: its state, or else what it was rounded up to; see states.c */
} States;

void states_start(States *states, Automata *automata);

/* Makes the demand a state, unless there would then be more than `most`. */
bool states_add(States *states, Dfa demand, uint32_t most);

/* A least state that includes the demand, among those that existed when it was first asked. */
AnfState states_round_up(States *states, Dfa demand);

AnfTables states_tables(const States *states, Arena *arena, uint32_t field_count);

#endif

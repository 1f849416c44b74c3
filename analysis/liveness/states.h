/* The demands that become states of the emitted automaton. */
#ifndef LIVENESS_STATES_H
#define LIVENESS_STATES_H

#include "analysis/automata/automata.h"
#include "analysis/liveness/liveness.h"

/* The fields of every state are states too. */
typedef struct {
    Automata *automata;
    VEC(Dfa) demands; /* by state */
    Indices known;    /* by Dfa: its state, or ANF_STATE_UNUSED */
    uint32_t most;
} States;

void states_start(States *states, Automata *automata);

bool states_has(States *states, Dfa demand);
/* Makes the demand a state. Once the numbers have run out, a new one is ANF_STATE_EVERYTHING. */
AnfState states_number(States *states, Dfa demand);
AnfState states_next(const States *states, AnfState state, uint32_t field);

StateTables states_tables(const States *states, Arena *arena, const Program *program);

#endif

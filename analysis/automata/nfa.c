/* Builds a nondeterministic automaton. */
#include "analysis/automata/nfa.h"

Nfa nfa_start(Automata *automata, bool gives_demands) {
    Nfa nfa = {automata, .gives_demands = gives_demands,
               .serial = (uint64_t)++automata->nfa_count << 32};
    vec_push(&nfa.arena, &nfa.edges, (NfaEdge){.source = UINT32_MAX});
    return nfa;
}

uint32_t nfa_add_state(Nfa *nfa) {
    vec_push(&nfa->arena, &nfa->states, (NfaState){0, 0});
    return nfa->states.count - 1;
}

void nfa_add_edge(Nfa *nfa, uint32_t source, Letter letter, uint32_t target) {
    if (letter == LETTER_SILENT && source == target) {
        return;
    }
    if (letter_is_guard(letter)) {
        uint32_t depth = dfa_state(nfa->automata, letter_given(letter))->depth;
        nfa->given_depth = depth > nfa->given_depth ? depth : nfa->given_depth;
    }
    NfaState *states = nfa->states.items;
    vec_push(&nfa->arena, &nfa->edges,
             (NfaEdge){letter, source, target, states[source].first_out, states[target].first_in});
    states[source].first_out = states[target].first_in = nfa->edges.count - 1;
    nfa->automata->work++;
}

/* Copies that lead to the same target are shared, which keeps subsets small. */
static uint32_t copy_of(Nfa *nfa, Dfa dfa, uint32_t target) {
    if (dfa == DFA_IDENTITY) {
        return target;
    }
    DfaState *state = &nfa->automata->states.items[dfa];
    if (state->copy_serial != nfa->serial + target) {
        state->copy_serial = nfa->serial + target;
        state->copy = nfa_add_state(nfa);
        vec_push(&nfa->arena, &nfa->pending, dfa);
    }
    return state->copy;
}

void nfa_add_copy(Nfa *nfa, uint32_t source, Dfa dfa, uint32_t target) {
    nfa_add_edge(nfa, source, LETTER_SILENT, copy_of(nfa, dfa, target));
    while (nfa->pending.count) {
        const DfaState *state = dfa_state(nfa->automata, vec_pop(&nfa->pending));
        vec_each (transition, &state->transitions) {
            nfa_add_edge(nfa, state->copy, transition->letter,
                         copy_of(nfa, transition->target, target));
        }
        if (state->accepts) {
            nfa_add_edge(nfa, state->copy, LETTER_SILENT, target);
        }
    }
}

void nfa_add_dfa(Nfa *nfa, uint32_t source, Dfa dfa, uint32_t target) {
    if (dfa == DFA_EMPTY) {
        return;
    }
    if (nfa->gives_demands && dfa_state(nfa->automata, dfa)->is_demand) {
        nfa_add_edge(nfa, source, letter_give(dfa), target);
    } else {
        nfa_add_copy(nfa, source, dfa, target);
    }
}

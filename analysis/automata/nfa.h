/* The way from a nondeterministic automaton to the pool of minimal ones. */
#ifndef AUTOMATA_NFA_H
#define AUTOMATA_NFA_H

#include "analysis/automata/pool.h"

enum { LETTER_SILENT = FIRST_GIVE - 2 }; /* neither a guard nor a pop */

typedef struct {
    uint32_t first_out, first_in;
} NfaState;

/* Edge 0 is unused, and ends each list. */
typedef struct {
    Letter letter;
    uint32_t source, target, next_out, next_in;
} NfaEdge;

typedef struct {
    Automata *automata;
    Arena arena;
    bool gives_demands; /* every word ends in a guard, and the paths are closed under prefixes */
    VEC(NfaState) states;
    VEC(NfaEdge) edges;
    Indices pending;
    uint64_t serial;
    uint32_t given_depth; /* of the deepest demand that a guard gives */
    uint64_t last_work;   /* if not 0: no deadline is later */
    bool is_too_large;
} Nfa;

/* nfa.c */

Nfa nfa_start(Automata *automata, bool gives_demands);
uint32_t nfa_add_state(Nfa *nfa);
void nfa_add_edge(Nfa *nfa, uint32_t source, Letter letter, uint32_t target);
/* Leads from `source` to `target` by the words of `dfa`. */
void nfa_add_dfa(Nfa *nfa, uint32_t source, Dfa dfa, uint32_t target);
/* The same, but a demand is spelled out even where one guard could stand for it. */
void nfa_add_copy(Nfa *nfa, uint32_t source, Dfa dfa, uint32_t target);

static inline uint64_t nfa_deadline(const Nfa *nfa) {
    uint64_t own = automata_deadline(nfa->automata, (uint64_t)nfa->edges.count + nfa->given_depth);
    return nfa->last_work && nfa->last_work < own ? nfa->last_work : own;
}

/* Binds `edge` to a copy of each edge that leaves `state`, or that enters it. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define nfa_each_edge(edge, nfa, state)                                                            \
    for (NfaEdge edge = (nfa)->edges.items[(nfa)->states.items[state].first_out];                  \
         edge.source != UINT32_MAX; edge = (nfa)->edges.items[edge.next_out])
#define nfa_each_edge_into(edge, nfa, state)                                                       \
    for (NfaEdge edge = (nfa)->edges.items[(nfa)->states.items[state].first_in];                   \
         edge.source != UINT32_MAX; edge = (nfa)->edges.items[edge.next_in])
/* NOLINTEND(bugprone-macro-parentheses) */

/* cancel.c */

/* Adds edges until the normal form of each of its words is one of its words too. */
void nfa_cancel(Nfa *nfa);

/* guards.c */

/* The part of nfa_cancel that is about guards. If it `widens`, it forgets the depth of the deep
   demands that they give. False if it takes too much work. */
bool nfa_pop_guards(Nfa *nfa, bool widens);

/* determinise.c */

/* Replaces each of the `count` states in `starts` by the Dfa of the normal-form words that lead
   from it to `final`, or of more words. */
void nfa_determinise(Nfa *nfa, uint32_t *starts, uint32_t count, uint32_t final);

/* Forgets all but the last letter, after the first few. */
Dfa dfa_widen(Automata *automata, Dfa dfa);

#endif

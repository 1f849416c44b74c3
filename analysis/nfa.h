/* The way from a nondeterministic automaton to the pool of minimal ones. */
#ifndef ANALYSIS_NFA_H
#define ANALYSIS_NFA_H

#include "analysis/automata.h"

#define LETTER_SILENT UINT32_MAX

/* Edge 0 is unused, and ends each list. */
typedef struct NfaEdge {
    Letter letter;
    uint32_t source, target, next_out, next_in;
} NfaEdge;

/* nfa.c. There is one NFA at a time, and every dfa_ operation that builds anything uses it. */

void nfa_start(Automata *automata);
uint32_t nfa_add_state(Automata *automata);
void nfa_add_edge(Automata *automata, uint32_t source, Letter letter, uint32_t target);
/* Leads from `source` to `target` by the words of `dfa`. */
void nfa_add_dfa(Automata *automata, uint32_t source, Dfa dfa, uint32_t target);
/* Adds an edge over every pop that cancels. False if that took too much work. */
bool nfa_cancel(Automata *automata);
/* Allows the next step an amount of work that suits the size of the NFA. */
void nfa_allow_work(Automata *automata);

static inline bool nfa_is_spent(const Automata *automata) {
    return automata->work > automata->nfa_most_work;
}

/* Binds `edge` to a copy of each edge that leaves `state`. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define nfa_each_edge(edge, automata, state)                                                       \
    for (NfaEdge edge =                                                                            \
             (automata)->nfa_edges.items[(automata)->nfa_states.items[state].first_out];           \
         edge.source != UINT32_MAX; edge = (automata)->nfa_edges.items[edge.next_out])
/* NOLINTEND(bugprone-macro-parentheses) */

/* determinise.c */

/* Replaces each of the `count` states in `starts` by the Dfa of the normal-form words that lead
   from it to `final`, or of more words. If `are_demands`, the paths are closed under prefixes. */
void nfa_determinise(Automata *automata, uint32_t *starts, uint32_t count, uint32_t final,
                     bool are_demands);

/* minimise.c */

typedef struct {
    uint32_t first, count;
    bool accepts;
} DraftRow;

/* A DFA whose targets are its own rows. Every row leads to one that accepts. */
typedef struct {
    VEC(DraftRow) rows;
    VEC(Transition) transitions;
} Draft;

/* The Dfa of each row, or NULL if a cycle has more than `largest_cycle` states or the work that
   the NFA is allowed runs out. */
const Dfa *draft_minimise(Automata *automata, Arena *scratch, const Draft *draft,
                          uint32_t largest_cycle);

#endif

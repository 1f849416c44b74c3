/* What the operations on automata share: remembered results, and the way into the pool. */
#ifndef AUTOMATA_POOL_H
#define AUTOMATA_POOL_H

#include "analysis/automata/automata.h"

typedef enum { OPERATION_UNION, OPERATION_INTERSECT, OPERATION_CONCATENATE } Operation;

/* automata.c */

bool result_recall(Automata *automata, Operation operation, Dfa first, Dfa second, Dfa *result);
void result_remember(Automata *automata, Operation operation, Dfa first, Dfa second, Dfa result,
                     bool is_widened);

/* Whether the account is spent, which counts as a widening. */
bool automata_give_up(Automata *automata);

/* The value of `work` at which a construction of this size must widen. */
uint64_t automata_deadline(const Automata *automata, uint64_t size);

/* minimise.c */

#define DRAFT_ROW 0x80000000U /* marks a target as a row of the draft, not a state of the pool */

typedef struct {
    uint32_t first, count;
    bool accepts;
} DraftRow;

/* A DFA under construction. Every row leads to a word. */
typedef struct {
    VEC(DraftRow) rows;
    VEC(Transition) transitions;
} Draft;

/* The Dfa of each row, or NULL if the deadline passes. */
const Dfa *draft_minimise(Automata *automata, Arena *scratch, const Draft *draft,
                          uint64_t deadline);

static inline Dfa draft_target(const Dfa *dfas, uint32_t target) {
    return target & DRAFT_ROW ? dfas[target & ~DRAFT_ROW] : target;
}

#endif

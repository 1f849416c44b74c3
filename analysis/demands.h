/* The solved rules: summaries, the demand on each result, and what follows from a given demand. */
#ifndef ANALYSIS_DEMANDS_H
#define ANALYSIS_DEMANDS_H

#include "analysis/grammar.h"
#include "analysis/rules.h"

typedef struct {
    Arena *arena;
    Automata *automata;
    Rules rules;
    /* Each has a nonterminal for every slot. The first is solved for parameters and the members of
       cycles, and the second for results. */
    Grammar summaries, totals;
    /* Tabulation: see tabulate.c. */
    Map entries;
    uint32_t *entry_counts; /* by body */
    struct Entry *solving;
    uint32_t depth;
    uint64_t steps, most_steps;
} Demands;

/* demands.c */

void demands_solve(Demands *demands, Arena *arena, Automata *automata, Rules rules, bool tabulate);

static inline const Nonterminal *demands_summary(const Demands *demands, const Body *body,
                                                 Slot slot) {
    return &demands->summaries.nonterminals[body->first_slot + slot];
}

/* All that any caller may read of the body's result. It includes the cell. */
static inline Dfa demands_result(const Demands *demands, const Body *body) {
    return demands->totals.nonterminals[body->first_slot + SLOT_RESULT].language;
}

/* tabulate.c */

/* What a body asks of one parameter when `result` is asked of it. */
Dfa demands_of_parameter(Demands *demands, uint32_t body, uint32_t parameter, Dfa result);

/* Fills in the zeroed demands on a body's slots, and on its uses unless `uses` is NULL. */
void demands_evaluate(Demands *demands, const Body *body, Dfa result, Dfa *slots, Dfa *uses);

#endif

/* The solved rules: summaries, the demand on each result, and what follows from a given demand. */
#ifndef LIVENESS_DEMANDS_H
#define LIVENESS_DEMANDS_H

#include "analysis/automata/grammar.h"
#include "analysis/liveness/counts.h"
#include "analysis/liveness/rules.h"

typedef struct {
    Dfa paths;
    bool is_widened; /* it may have more paths because a budget was passed */
} Demand;

/* Each grammar has a nonterminal for every slot. The first is solved for parameters and the members
   of cycles, and the second for results. */
typedef struct {
    Grammar summaries, totals;
} Solution;

typedef struct {
    Arena *arena;
    Automata *automata;
    Counts *counts;
    Rules rules;
    Account *accounts; /* by body */
    /* The second is there only if some call is counted. See Note [Bounds] in demands.c. */
    Solution plain, bounded;
    /* Tabulation: see tabulate.c. */
    bool tabulates;
    Map entries, counted;
    uint32_t era;            /* entries from before the bounds are not used after them */
    uint32_t *large_entries; /* by body */
    uint64_t climbed_rules;
    VEC(struct Solving) solving;
    VEC(Demand) slots;
    struct Entry **innermost; /* by body: its last entry that is being solved */
} Demands;

/* demands.c */

void demands_solve(Demands *demands, Arena *arena, Automata *automata, Counts *counts, Rules rules,
                   bool tabulate);

static inline const Nonterminal *demands_summary(const Demands *demands, const RuleSet *body,
                                                 Slot slot) {
    return &demands->plain.summaries.nonterminals[body->first_slot + slot];
}

/* The part of an account that tabulation leaves for the summaries that take its place. */
enum { RESERVED_WORK = 6000000 };

/* What one pass over a body may spend. */
Account demands_allowance(const Demands *demands, const RuleSet *body);

/* What the summaries ask of a slot. */
Demand demands_by_summary(Demands *demands, const RuleSet *body, Slot slot, Dfa result);

/* All that any caller may read of the body's result. It includes the cell. */
Demand demands_result(Demands *demands, const RuleSet *body);

Demand demand_join(Automata *automata, Demand first, Demand second);

/* tabulate.c. A round is the callee's, or NULL if its counters are not known. */

/* What a body asks of one parameter when `result` is asked of it. */
Demand demands_of_parameter(Demands *demands, uint32_t body, const Round *round, uint32_t parameter,
                            Dfa result);

/* Whether following the count of a recursion from this round has been of use. */
bool demands_has_counted(const Demands *demands, const Round *round);

/* Fills in the zeroed demands on a body's slots, and adds to those on its uses. */
void demands_evaluate(Demands *demands, const RuleSet *body, const Round *round, Demand result,
                      Demand *slots, Demand *uses);

#endif

/* Minimal deterministic automata over path operations.

   Note [Words]
   A demand is a prefix-closed set of access paths. A word of operations, read from right to left,
   turns one demand into another:

     push(f)  puts field f in front of every path: what selecting f asks of the cell
     pop(f)   keeps the paths that start with f, without it: what a cell asks of its field f
     touch    gives the empty path, if it is given the empty path
     all      gives every path, if it is given the empty path

   pop(f) push(f) cancels, and so on, until every word that can give anything has the normal form
   "pushes, then perhaps touch or all, then pops". A summary is a language of such words. A demand
   is the summary that ignores what it is given: each of its paths followed by touch. So one type
   and one set of operations serve for both, and DFA_EVERYTHING is a sound answer to any question.

   Every state is hash-consed in one pool. A Dfa is a state of that pool, so equal languages are
   equal numbers, and an operation is remembered by the numbers of its operands. */
#ifndef ANALYSIS_AUTOMATA_H
#define ANALYSIS_AUTOMATA_H

#include "compiler/support/map.h"
#include "compiler/support/vec.h"

typedef uint32_t Dfa;
enum {
    DFA_EMPTY,      /* no word */
    DFA_IDENTITY,   /* the empty word */
    DFA_CELL,       /* touch */
    DFA_EVERYTHING, /* all */
};

typedef uint32_t Letter;
enum { LETTER_ALL, LETTER_TOUCH };

static inline Letter letter_push(uint32_t field) {
    return 2 + 2 * field;
}

static inline Letter letter_pop(uint32_t field) {
    return 3 + 2 * field;
}

static inline bool letter_is_guard(Letter letter) {
    return letter <= LETTER_TOUCH;
}

static inline bool letter_is_pop(Letter letter) {
    return !letter_is_guard(letter) && letter % 2 == 1;
}

static inline uint32_t letter_field(Letter letter) {
    return letter / 2 - 1;
}

typedef struct {
    Letter letter;
    Dfa target;
} Transition;

typedef struct {
    struct {
        const Transition *items; /* in the order of their letters */
        uint32_t count;
    } transitions;
    bool accepts;
    bool is_demand;
    bool is_finite;   /* it has neither a cycle nor `all` */
    uint64_t letters; /* a bit for each of its first letters, modulo 64 */
    /* For nfa_add_dfa: its last copy, and what that copy leads to. */
    uint32_t copy;
    uint64_t copy_serial;
} DfaState;

typedef struct {
    uint32_t first_out, first_in;
} NfaState;

/* Work is counted in steps of the inner loops. */
typedef struct {
    Arena *arena;
    VEC(DfaState) states;
    Map by_row, by_cycle, results;
    uint32_t most_subsets; /* in one construction */
    uint64_t work, most_work;
    uint32_t widenings;
    /* The one NFA under construction: see nfa.h. */
    VEC(NfaState) nfa_states;
    VEC(struct NfaEdge) nfa_edges;
    uint64_t nfa_serial, nfa_most_work;
    Indices pending;
} Automata;

/* Once `most_work` is spent, every new construction gives DFA_EVERYTHING. */
void automata_start(Automata *automata, Arena *arena, uint64_t most_work);

static inline bool automata_are_spent(const Automata *automata) {
    return automata->work > automata->most_work;
}

/* The pointer is good until another automaton is made. */
static inline const DfaState *dfa_state(const Automata *automata, Dfa dfa) {
    return &automata->states.items[dfa];
}

/* The state with these transitions, which are in order, lead to no DFA_EMPTY, and leave every word
   in normal form. */
Dfa dfa_make(Automata *automata, bool accepts, const Transition *transitions, uint32_t count);
Dfa dfa_letter(Automata *automata, Letter letter);
/* push(field)* */
Dfa dfa_repeat(Automata *automata, uint32_t field);

/* Each of these may give more than is asked, if a budget is passed. */
Dfa dfa_union(Automata *automata, Dfa first, Dfa second);
/* Does `second`, and then `first`. */
Dfa dfa_concatenate(Automata *automata, Dfa first, Dfa second);
Dfa demand_intersect(Automata *automata, Dfa first, Dfa second);

/* What a demand on a cell asks of one field. */
Dfa demand_of_field(const Automata *automata, Dfa demand, uint32_t field);

/* Never wrongly true. Exact for demands of a moderate size. */
bool dfa_includes(Automata *automata, Dfa larger, Dfa smaller);
/* Whether `larger`, which includes `smaller`, is finite along every path where `smaller` is. */
bool demand_is_close(Automata *automata, Dfa larger, Dfa smaller);

#endif

/* Minimal deterministic automata over path operations.

   Note [Words]
   A demand is a prefix-closed set of access paths. A word of operations, read from right to left,
   turns one demand into another:

     push(f)  puts field f in front of every path: what selecting f asks of the cell
     pop(f)   keeps the paths that start with f, without it: what a cell asks of its field f
     give(D)  gives the demand D, if it is given anything at all

   The gives are called guards. The usual ones are `touch`, which gives the empty path, and `all`.
   pop(f) push(f) cancels, and pop(f) give(D) gives a part of D, until every word that can give
   anything has the normal form "pushes, then perhaps a guard, then pops". A summary is a language
   of such words. A demand is the summary that ignores what it is given: each of its paths followed
   by touch. So one type and one set of operations serve for both, and DFA_EVERYTHING is a sound
   answer to any question.

   Every state is hash-consed in one pool. A Dfa is a state of that pool, so equal demands are equal
   numbers, and an operation is remembered by the numbers of its operands. An operation builds only
   the states that are new, so one step along a demand that is thousands deep is one step of work.
 */
#ifndef AUTOMATA_AUTOMATA_H
#define AUTOMATA_AUTOMATA_H

#include "support/map.h"
#include "support/vec.h"

typedef uint32_t Dfa;
enum {
    DFA_EMPTY,      /* no word */
    DFA_IDENTITY,   /* the empty word */
    DFA_CELL,       /* touch */
    DFA_EVERYTHING, /* all */
};

typedef uint32_t Letter;
enum { LETTER_ALL, LETTER_TOUCH, FIRST_GIVE = 1 << 30 };

static inline Letter letter_push(uint32_t field) {
    return 2 + 2 * field;
}

static inline Letter letter_pop(uint32_t field) {
    return 3 + 2 * field;
}

/* The demand is not empty. */
static inline Letter letter_give(Dfa demand) {
    return demand == DFA_EVERYTHING ? LETTER_ALL
           : demand == DFA_CELL     ? LETTER_TOUCH
                                    : FIRST_GIVE + demand;
}

static inline bool letter_is_guard(Letter letter) {
    return letter <= LETTER_TOUCH || letter >= FIRST_GIVE;
}

static inline bool letter_is_pop(Letter letter) {
    return !letter_is_guard(letter) && letter % 2 == 1;
}

static inline uint32_t letter_field(Letter letter) {
    return letter / 2 - 1;
}

static inline Dfa letter_given(Letter guard) {
    return guard == LETTER_ALL     ? DFA_EVERYTHING
           : guard == LETTER_TOUCH ? DFA_CELL
                                   : guard - FIRST_GIVE;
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
    bool leads_to_cycle;
    uint32_t depth;  /* of its longest word, where a cycle counts as one letter */
    Dfa cycle;       /* the first member of its cycle, whose others follow; or DFA_EMPTY */
    uint64_t fields; /* a bit for each field that any of its words has, modulo 64 */
    /* Counting makes runs of demands, each like its deepest target but one step longer. */
    Dfa deepest, run_end; /* the second is the state itself if it repeats no other */
    bool includes_deepest;
    /* For nfa_add_dfa: its last copy, and what that copy leads to. */
    uint32_t copy;
    uint64_t copy_serial;
} DfaState;

/* Note [Accounts]
   Work is counted in steps of the inner loops. Each operation has limits of its own, past which it
   widens: it gives more than is asked. It is also charged to the account of the function that it is
   done for, and once that is spent, every new operation gives DFA_EVERYTHING. Nothing is shared but
   remembered results, which are free, so no function loses precision by the cost of another. */
typedef int64_t Account;

typedef struct {
    Arena *arena;
    VEC(DfaState) states;
    Map by_row, by_cycle, results;
    uint32_t most_subsets; /* in one construction */
    uint32_t thrift;       /* divides the fixed part of every budget */
    uint64_t work;
    Account *account; /* NULL for no limit; it has yet to pay for the work since `charged` */
    uint64_t charged;
    bool is_starved;    /* every account is spent from the start */
    uint32_t widenings; /* grows whenever a widened result is given, even a remembered one */
    uint32_t nfa_count;
    Indices key;
} Automata;

void automata_start(Automata *automata, Arena *arena);

static inline Account automata_budget(const Automata *automata, Account fixed) {
    return fixed / automata->thrift;
}

/* Charges the work from now on to `account`. */
void automata_charge(Automata *automata, Account *account);
Account automata_balance(const Automata *automata);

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
Dfa dfa_follow(const Automata *automata, Dfa dfa, Letter letter);

/* Each of these may widen. */
Dfa dfa_union(Automata *automata, Dfa first, Dfa second);
/* Overwrites the array. */
Dfa dfa_union_all(Automata *automata, Dfa *parts, uint32_t count);
/* Does `second`, and then `first`. */
Dfa dfa_concatenate(Automata *automata, Dfa first, Dfa second);
/* Widens to `second`. */
Dfa demand_intersect(Automata *automata, Dfa first, Dfa second);

/* What a demand on a cell asks of one field. */
static inline Dfa demand_of_field(const Automata *automata, Dfa demand, uint32_t field) {
    return dfa_follow(automata, demand, letter_push(field));
}

/* Never wrongly true. */
bool dfa_includes(Automata *automata, Dfa larger, Dfa smaller);

/* Demands this deep come from counting. */
static inline bool demand_is_deep(const Automata *automata, Dfa demand) {
    return dfa_state(automata, demand)->depth > 24;
}

#endif

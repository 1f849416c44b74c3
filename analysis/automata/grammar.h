/* Context-free grammars over path operations, and their regular approximation. */
#ifndef AUTOMATA_GRAMMAR_H
#define AUTOMATA_GRAMMAR_H

#include "analysis/automata/automata.h"

#define NO_NONTERMINAL UINT32_MAX

/* `first` or else `operation`, and then `rest` if there is one. */
typedef struct {
    Dfa operation;
    uint32_t first, rest;
    const void *label; /* for `apply`; may be NULL */
    bool is_widened;   /* its operation is */
} Production;

typedef struct {
    VEC(Production) productions;
    Account *account;
    bool is_wanted;
    bool is_counted;     /* its recursion may end sooner than the grammar can tell */
    Dfa language;        /* found only if it is wanted */
    bool is_approximate; /* recursion on both sides, or a counted one, went into it */
    bool is_widened;
} Nonterminal;

typedef struct {
    Nonterminal *nonterminals;
    uint32_t count;
    bool gives_demands;
    /* Stands in for the concatenation in a labelled production, once its `rest` is solved. */
    Dfa (*apply)(void *context, const void *label, Dfa rest);
    void *context;
} Grammar;

void grammar_solve(Automata *automata, Grammar *grammar);

#endif

/* Context-free grammars over path operations, and their regular approximation. */
#ifndef ANALYSIS_GRAMMAR_H
#define ANALYSIS_GRAMMAR_H

#include "analysis/automata.h"

#define NO_NONTERMINAL UINT32_MAX

/* `first` or else `operation`, and then `rest` if there is one. */
typedef struct {
    Dfa operation;
    uint32_t first, rest;
    const void *label; /* for `apply`; may be NULL */
} Production;

typedef struct {
    VEC(Production) productions;
    bool is_wanted;
    Dfa language;        /* found only if it is wanted */
    bool is_approximate; /* recursion on both sides went into it */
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

/* Which blocks of a function lie on every path to which others. */
#ifndef ANF_DOMINATORS_H
#define ANF_DOMINATORS_H

#include "compiler/anf/anf.h"

/* A block's place in the tree of dominators. */
typedef struct {
    bool reachable;
    uint32_t parent, depth;
    uint32_t skip;        /* an ancestor, placed so that any other is a logarithmic walk away */
    uint32_t first, size; /* its subtree, in preorder */
} Dominator;

/* One for each block. Every exit must lead to a later block. */
const Dominator *function_dominators(Arena *arena, const Function *function);

/* Both blocks must be reachable. A block dominates itself. */
static inline bool block_dominates(const Dominator *tree, uint32_t above, uint32_t below) {
    return tree[below].first - tree[above].first < tree[above].size;
}

#endif

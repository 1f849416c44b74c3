/* Which blocks of a function lie on every path to which others, and which on some path. */
#ifndef FORM_DOMINATORS_H
#define FORM_DOMINATORS_H

#include "form/anf.h"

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

/* The later blocks that a block may lead to. */
typedef struct {
    uint64_t near; /* bit i stands for the block i places on */
    uint32_t last;
} BlockReach;

/* One for each block. */
const BlockReach *function_reach(Arena *arena, const Function *function);
/* Exact for blocks that are near each other. For the rest it errs towards true. */
bool blocks_may_share_a_path(const BlockReach *reach, uint32_t a, uint32_t b);

#endif

/* Exits lead forwards, so one sweep finds the dominators: a block's parent is the nearest common
   ancestor of its predecessors, all of which come before it. */
#include "form/dominators.h"

static uint32_t common_ancestor(const Dominator *tree, uint32_t a, uint32_t b) {
    if (tree[a].depth < tree[b].depth) {
        uint32_t deeper = b;
        b = a;
        a = deeper;
    }
    while (tree[a].depth > tree[b].depth) {
        a = tree[tree[a].skip].depth >= tree[b].depth ? tree[a].skip : tree[a].parent;
    }
    while (a != b) {
        bool far = tree[a].skip != tree[b].skip;
        a = far ? tree[a].skip : tree[a].parent;
        b = far ? tree[b].skip : tree[b].parent;
    }
    return a;
}

/* The skips are those of Myers's random-access stack. */
static void attach(Dominator *tree, uint32_t block) {
    const Dominator *parent = &tree[tree[block].parent];
    const Dominator *skip = &tree[parent->skip];
    bool doubles = parent->depth - skip->depth == skip->depth - tree[skip->skip].depth;
    tree[block].depth = parent->depth + 1;
    tree[block].skip = doubles ? skip->skip : tree[block].parent;
}

static void number_in_preorder(Dominator *tree, uint32_t count) {
    for (uint32_t block = count - 1; block > 0; block--) {
        if (tree[block].reachable) {
            tree[block].first = tree[tree[block].parent].size;
            tree[tree[block].parent].size += tree[block].size;
        }
    }
    for (uint32_t block = 1; block < count; block++) {
        tree[block].first += tree[tree[block].parent].first;
    }
}

const Dominator *function_dominators(Arena *arena, const Function *function) {
    Dominator *tree = arena_array(arena, Dominator, function->blocks.count);
    tree[0].reachable = true;
    for (uint32_t block = 0; block < function->blocks.count; block++) {
        if (!tree[block].reachable) {
            continue;
        }
        tree[block].size = 1;
        if (block > 0) {
            attach(tree, block);
        }
        const Exit *exit = &function->blocks.items[block]->exit;
        for (uint32_t i = 0; i < exit_target_count(exit); i++) {
            Dominator *next = &tree[exit->targets[i]];
            next->parent = next->reachable ? common_ancestor(tree, next->parent, block) : block;
            next->reachable = true;
        }
    }
    number_in_preorder(tree, function->blocks.count);
    return tree;
}

enum { NEAR = 64 };

const BlockReach *function_reach(Arena *arena, const Function *function) {
    BlockReach *reach = arena_array(arena, BlockReach, function->blocks.count);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        const Exit *exit = &function->blocks.items[at]->exit;
        reach[at] = (BlockReach){1, at};
        for (uint32_t i = 0; i < exit_target_count(exit); i++) {
            uint32_t next = exit->targets[i];
            reach[at].near |= next - at < NEAR ? reach[next].near << (next - at) : 0;
            reach[at].last = reach[next].last > reach[at].last ? reach[next].last : reach[at].last;
        }
    }
    return reach;
}

bool blocks_may_share_a_path(const BlockReach *reach, uint32_t a, uint32_t b) {
    uint32_t first = a < b ? a : b;
    uint32_t later = a < b ? b : a;
    return later - first < NEAR ? reach[first].near >> (later - first) & 1
                                : later <= reach[first].last;
}

#include "support/components.h"

#define UNASSIGNED UINT32_MAX

typedef struct {
    Arena scratch;
    const Indices *edges;
    uint32_t *order, *low, *next_edge;
    uint32_t discovered;
    Indices path, open;
    Components found;
} Search;

static void discover(Search *search, uint32_t node) {
    search->order[node] = search->low[node] = ++search->discovered;
    search->found.of[node] = UNASSIGNED;
    vec_push(&search->scratch, &search->path, node);
    vec_push(&search->scratch, &search->open, node);
}

static void close_component(Search *search, uint32_t root) {
    Components *found = &search->found;
    uint32_t end = found->start[found->count];
    uint32_t member;
    do {
        member = vec_pop(&search->open);
        found->of[member] = found->count;
        found->members[end++] = member;
    } while (member != root);
    vec_each (successor, &search->edges[root]) {
        found->is_cyclic[found->count] |= found->of[*successor] == found->count;
    }
    found->start[++found->count] = end;
}

/* An edge is passed only once its target has been searched, so that its low link is final. */
static void step(Search *search) {
    uint32_t node = vec_last(&search->path);
    if (search->next_edge[node] == search->edges[node].count) {
        search->path.count--;
        if (search->low[node] == search->order[node]) {
            close_component(search, node);
        }
        return;
    }
    uint32_t successor = search->edges[node].items[search->next_edge[node]];
    if (!search->order[successor]) {
        discover(search, successor);
        return;
    }
    if (search->found.of[successor] == UNASSIGNED && search->low[successor] < search->low[node]) {
        search->low[node] = search->low[successor];
    }
    search->next_edge[node]++;
}

Components components_find(Arena *arena, const Indices *edges, uint32_t node_count) {
    Search search = {.edges = edges};
    search.order = arena_array(&search.scratch, uint32_t, node_count);
    search.low = arena_array(&search.scratch, uint32_t, node_count);
    search.next_edge = arena_array(&search.scratch, uint32_t, node_count);
    search.found = (Components){.of = arena_array(arena, uint32_t, node_count),
                                .members = arena_array(arena, uint32_t, node_count),
                                .start = arena_array(arena, uint32_t, (size_t)node_count + 1),
                                .is_cyclic = arena_array(arena, bool, node_count)};
    for (uint32_t node = 0; node < node_count; node++) {
        if (!search.order[node]) {
            discover(&search, node);
        }
        while (search.path.count) {
            step(&search);
        }
    }
    arena_free(&search.scratch);
    return search.found;
}

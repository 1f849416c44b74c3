/* Takes the guards of an NFA back through its pops, by adding edges: pop(f) give(D) gives what D
   asks of f. See Note [Words]. */
#include "analysis/automata/nfa.h"

enum { WORK_PER_PART = 30 };

/* A demand that guards give on the way to one target. */
typedef struct {
    uint32_t target;
    Dfa demand;
    Indices sources; /* that have not yet been followed back */
} Gift;

/* The demands that pops have left between two states. */
typedef struct {
    uint32_t source, target;
    Indices demands;
} Parts;

typedef struct {
    Nfa *nfa;
    Map gifts, seen, parts_by_ends;
    VEC(Gift *) pending;
    VEC(Parts *) parts;
    uint32_t *searches, search; /* by state: the last that came to it */
} Spreader;

static void add_gift(Spreader *spreader, uint32_t source, Dfa demand, uint32_t target) {
    Arena *arena = &spreader->nfa->arena;
    uint32_t key[] = {target, demand};
    MapValue *known = map_insert(arena, &spreader->gifts, key, sizeof key, NULL);
    if (!known->pointer) {
        known->pointer = arena_copy(arena, &(Gift){target, demand, {0}}, sizeof(Gift));
    }
    Gift *gift = known->pointer;
    if (!gift->sources.count) {
        vec_push(arena, &spreader->pending, gift);
    }
    vec_push(arena, &gift->sources, source);
}

/* Each step along a deep demand mostly gives a part of the step before, and then the rest do. */
static void add_part(Spreader *spreader, uint32_t source, Dfa demand, uint32_t target) {
    Nfa *nfa = spreader->nfa;
    uint32_t key[] = {source, target, demand};
    bool added;
    nfa->automata->work += WORK_PER_PART;
    map_insert(&nfa->arena, &spreader->seen, key, sizeof key, &added);
    if (!added) {
        return;
    }
    MapValue *known = map_insert(&nfa->arena, &spreader->parts_by_ends, key, 2 * sizeof *key, NULL);
    if (!known->pointer) {
        known->pointer = arena_copy(&nfa->arena, &(Parts){source, target, {0}}, sizeof(Parts));
        vec_push(&nfa->arena, &spreader->parts, known->pointer);
    }
    Indices *demands = &((Parts *)known->pointer)->demands;
    if (!demands->count || !demand_is_deep(nfa->automata, demand) ||
        !dfa_includes(nfa->automata, vec_last(demands), demand)) {
        vec_push(&nfa->arena, demands, demand);
        add_gift(spreader, source, demand, target);
    }
}

static void reach(Spreader *spreader, uint32_t state) {
    if (spreader->searches[state] != spreader->search) {
        spreader->searches[state] = spreader->search;
        vec_push(&spreader->nfa->arena, &spreader->nfa->pending, state);
    }
}

static void follow_back(Spreader *spreader, Gift *gift) {
    Nfa *nfa = spreader->nfa;
    spreader->search++;
    while (gift->sources.count) {
        reach(spreader, vec_pop(&gift->sources));
    }
    while (nfa->pending.count) {
        uint32_t state = vec_pop(&nfa->pending);
        nfa_each_edge_into(edge, nfa, state) {
            nfa->automata->work++;
            Dfa part = letter_is_pop(edge.letter)
                           ? demand_of_field(nfa->automata, gift->demand, letter_field(edge.letter))
                           : DFA_EMPTY;
            if (part != DFA_EMPTY) {
                add_part(spreader, edge.source, part, gift->target);
            } else if (edge.letter == LETTER_SILENT) {
                reach(spreader, edge.source);
            }
        }
    }
}

bool nfa_pop_guards(Nfa *nfa, bool widens) {
    Automata *automata = nfa->automata;
    Spreader spreader = {nfa, .searches = arena_array(&nfa->arena, uint32_t, nfa->states.count)};
    for (uint32_t i = 1; i < nfa->edges.count; i++) {
        NfaEdge edge = nfa->edges.items[i];
        if (letter_is_guard(edge.letter) && edge.letter != LETTER_TOUCH) {
            Dfa given = letter_given(edge.letter);
            given = widens && demand_is_deep(automata, given) ? dfa_widen(automata, given) : given;
            add_gift(&spreader, edge.source, given, edge.target);
        }
    }
    uint64_t deadline = nfa_deadline(nfa);
    for (uint32_t i = 0; i < spreader.pending.count; i++) {
        if (automata->work > deadline) {
            return false;
        }
        if (spreader.pending.items[i]->demand != DFA_CELL) {
            follow_back(&spreader, spreader.pending.items[i]);
        }
    }
    vec_each (parts, &spreader.parts) {
        Dfa all = dfa_union_all(automata, (*parts)->demands.items, (*parts)->demands.count);
        nfa_add_edge(nfa, (*parts)->source, letter_give(all), (*parts)->target);
    }
    return true;
}

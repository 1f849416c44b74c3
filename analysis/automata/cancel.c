/* Cancels the pops of an NFA against its pushes, by adding edges: pop(f) push(f) is the empty word.

   A large recursion has hundreds of each, all leading to each other. So the pushes are taken 64 at
   a time, as the bits of a word, and one pass over the silent edges finds which of them follow each
   pop. Pops that are followed by the same ones share a new state that leads to their targets. */
#include "analysis/automata/nfa.h"
#include "support/components.h"

#include <stdlib.h>

enum { BLOCK = 64, WORK_PER_STATE = 8 };

typedef VEC(NfaEdge) Edges;

/* The pushes of a block whose source, and whose target, a state leads to by silent edges. */
typedef struct {
    uint64_t sources, targets;
} Reach;

/* The silent edges as they were when a round began. */
typedef struct {
    Nfa *nfa;
    Arena scratch;
    Indices *silent;
    Components cycles;
    Reach *reach; /* by cycle */
} Canceller;

static int compare_letters(const void *first, const void *second) {
    const NfaEdge *a = first;
    const NfaEdge *b = second;
    return a->letter != b->letter ? (a->letter > b->letter) - (a->letter < b->letter)
                                  : (a->next_out > b->next_out) - (a->next_out < b->next_out);
}

static Reach *reach_of(const Canceller *canceller, uint32_t state) {
    return &canceller->reach[canceller->cycles.of[state]];
}

static void find_reach(Canceller *canceller, const NfaEdge *pushes, uint32_t count) {
    const Components *cycles = &canceller->cycles;
    for (uint32_t i = 0; i < cycles->count; i++) {
        canceller->reach[i] = (Reach){0};
    }
    for (uint32_t i = 0; i < count; i++) {
        reach_of(canceller, pushes[i].source)->sources |= 1ULL << i;
        reach_of(canceller, pushes[i].target)->targets |= 1ULL << i;
    }
    for (uint32_t i = 0; i < cycles->start[cycles->count]; i++) {
        Reach *reach = reach_of(canceller, cycles->members[i]);
        canceller->nfa->automata->work += 1 + canceller->silent[cycles->members[i]].count;
        vec_each (next, &canceller->silent[cycles->members[i]]) {
            reach->sources |= reach_of(canceller, *next)->sources;
            reach->targets |= reach_of(canceller, *next)->targets;
        }
    }
}

/* A state that leads to the targets of the chosen pushes. */
static uint32_t junction_for(Canceller *canceller, Map *junctions, const NfaEdge *pushes,
                             uint64_t chosen) {
    if (!(chosen & (chosen - 1))) {
        return pushes[__builtin_ctzll(chosen)].target;
    }
    bool added;
    MapValue *junction = map_insert(&canceller->scratch, junctions, &chosen, sizeof chosen, &added);
    if (added) {
        junction->number = nfa_add_state(canceller->nfa);
        for (; chosen; chosen &= chosen - 1) {
            nfa_add_edge(canceller->nfa, (uint32_t)junction->number, LETTER_SILENT,
                         pushes[__builtin_ctzll(chosen)].target);
        }
    }
    return (uint32_t)junction->number;
}

/* `pop` is the first whose field is not before those of the pushes. */
static void cancel_block(Canceller *canceller, const NfaEdge *pushes, uint32_t count,
                         const NfaEdge *pop, const NfaEdge *end) {
    find_reach(canceller, pushes, count);
    Map junctions = {0};
    for (uint32_t next = 0; next < count;) {
        Letter letter = letter_pop(letter_field(pushes[next].letter));
        uint64_t same_field = 0;
        for (uint32_t first = next; next < count && pushes[next].letter == pushes[first].letter;) {
            same_field |= 1ULL << next++;
        }
        for (; pop < end && pop->letter <= letter; pop++) {
            uint64_t missing = reach_of(canceller, pop->target)->sources & same_field &
                               ~reach_of(canceller, pop->source)->targets;
            canceller->nfa->automata->work++;
            if (missing && pop->letter == letter) {
                reach_of(canceller, pop->source)->targets |= missing;
                nfa_add_edge(canceller->nfa, pop->source, LETTER_SILENT,
                             junction_for(canceller, &junctions, pushes, missing));
            }
        }
    }
}

static void cancel_round(Nfa *nfa, const Edges *pushes, const Edges *pops, uint64_t deadline) {
    Canceller canceller = {.nfa = nfa};
    canceller.silent = arena_array(&canceller.scratch, Indices, nfa->states.count);
    vec_each (edge, &nfa->edges) {
        if (edge->letter == LETTER_SILENT) {
            vec_push(&canceller.scratch, &canceller.silent[edge->source], edge->target);
        }
    }
    nfa->automata->work += (uint64_t)WORK_PER_STATE * nfa->states.count + nfa->edges.count;
    canceller.cycles = components_find(&canceller.scratch, canceller.silent, nfa->states.count);
    canceller.reach = arena_array(&canceller.scratch, Reach, canceller.cycles.count);
    const NfaEdge *pop = pops->items;
    const NfaEdge *end = pops->items + pops->count;
    for (uint32_t at = 0; at < pushes->count && nfa->automata->work < deadline; at += BLOCK) {
        while (pop < end && pop->letter < pushes->items[at].letter) {
            pop++;
        }
        uint32_t count = pushes->count - at < BLOCK ? pushes->count - at : BLOCK;
        cancel_block(&canceller, pushes->items + at, count, pop, end);
    }
    arena_free(&canceller.scratch);
}

static bool cancel_pushes(Nfa *nfa, Edges *pushes, Edges *pops) {
    if (!pushes->count) {
        return true;
    }
    qsort(pushes->items, pushes->count, sizeof(NfaEdge), compare_letters);
    qsort(pops->items, pops->count, sizeof(NfaEdge), compare_letters);
    uint64_t deadline = nfa_deadline(nfa);
    for (uint32_t before = 0; before < nfa->edges.count && nfa->automata->work < deadline;) {
        before = nfa->edges.count;
        cancel_round(nfa, pushes, pops, deadline);
    }
    return nfa->automata->work < deadline;
}

void nfa_cancel(Nfa *nfa) {
    Edges pushes = {0};
    Edges pops = {0};
    for (uint32_t i = 1; i < nfa->edges.count; i++) {
        NfaEdge edge = nfa->edges.items[i];
        edge.next_out = i; /* so that the order does not depend on qsort */
        if (edge.letter != LETTER_SILENT && !letter_is_guard(edge.letter)) {
            Edges *alike = letter_is_pop(edge.letter) ? &pops : &pushes;
            vec_push(&nfa->arena, alike, edge);
        }
    }
    nfa->is_too_large = pops.count && (!cancel_pushes(nfa, &pushes, &pops) ||
                                       (!nfa_pop_guards(nfa, false) && !nfa_pop_guards(nfa, true)));
}

/* Builds a nondeterministic automaton, and cancels its pops against its pushes by adding edges, so
   that the normal form of each of its words is one of its words too. See Note [Words]. */
#include "analysis/nfa.h"

enum { BASE_WORK = 30000, WORK_PER_EDGE = 100 };

void nfa_start(Automata *automata) {
    automata->nfa_serial += automata->nfa_states.count + 1;
    automata->nfa_states.count = automata->nfa_edges.count = 0;
    vec_push(automata->arena, &automata->nfa_edges, (NfaEdge){.source = UINT32_MAX});
}

uint32_t nfa_add_state(Automata *automata) {
    vec_push(automata->arena, &automata->nfa_states, (NfaState){0, 0});
    return automata->nfa_states.count - 1;
}

void nfa_add_edge(Automata *automata, uint32_t source, Letter letter, uint32_t target) {
    if (letter == LETTER_SILENT && source == target) {
        return;
    }
    NfaState *states = automata->nfa_states.items;
    vec_push(automata->arena, &automata->nfa_edges,
             (NfaEdge){letter, source, target, states[source].first_out, states[target].first_in});
    states[source].first_out = states[target].first_in = automata->nfa_edges.count - 1;
    automata->work++;
}

void nfa_allow_work(Automata *automata) {
    automata->nfa_most_work =
        automata->work + BASE_WORK + (uint64_t)WORK_PER_EDGE * automata->nfa_edges.count;
}

/* Copies that lead to the same target are shared, which keeps subsets small. */
static uint32_t copy_of(Automata *automata, Dfa dfa, uint32_t target) {
    if (dfa == DFA_IDENTITY) {
        return target;
    }
    DfaState *state = &automata->states.items[dfa];
    if (state->copy_serial != automata->nfa_serial + target) {
        state->copy_serial = automata->nfa_serial + target;
        state->copy = nfa_add_state(automata);
        vec_push(automata->arena, &automata->pending, dfa);
    }
    return state->copy;
}

void nfa_add_dfa(Automata *automata, uint32_t source, Dfa dfa, uint32_t target) {
    if (dfa == DFA_EMPTY) {
        return;
    }
    nfa_add_edge(automata, source, LETTER_SILENT, copy_of(automata, dfa, target));
    while (automata->pending.count) {
        const DfaState *state = dfa_state(automata, vec_pop(&automata->pending));
        vec_each (transition, &state->transitions) {
            nfa_add_edge(automata, state->copy, transition->letter,
                         copy_of(automata, transition->target, target));
        }
        if (state->accepts) {
            nfa_add_edge(automata, state->copy, LETTER_SILENT, target);
        }
    }
}

/* The search that last marked a state: as seen, and as a target of the pop's source. */
typedef struct {
    uint32_t seen, has_silent, has_all;
} Marks;

static void add_once(Automata *automata, uint32_t *mark, uint32_t search, NfaEdge edge) {
    if (*mark != search) {
        *mark = search;
        nfa_add_edge(automata, edge.source, edge.letter, edge.target);
    }
}

/* pop(f) push(f) is the empty word, and pop(f) all is all. */
static void cancel_pop(Automata *automata, NfaEdge pop, Marks *marks, uint32_t search) {
    nfa_each_edge(edge, automata, pop.source) {
        automata->work++;
        if (edge.letter == LETTER_SILENT) {
            marks[edge.target].has_silent = search;
        } else if (edge.letter == LETTER_ALL) {
            marks[edge.target].has_all = search;
        }
    }
    marks[pop.target].seen = search;
    vec_push(automata->arena, &automata->pending, pop.target);
    while (automata->pending.count) {
        uint32_t state = vec_pop(&automata->pending);
        nfa_each_edge(edge, automata, state) {
            Marks *target = &marks[edge.target];
            automata->work++;
            edge.source = pop.source;
            if (edge.letter == LETTER_SILENT && target->seen != search) {
                target->seen = search;
                vec_push(automata->arena, &automata->pending, edge.target);
            } else if (edge.letter == LETTER_ALL) {
                add_once(automata, &target->has_all, search, edge);
            } else if (edge.letter == letter_push(letter_field(pop.letter))) {
                edge.letter = LETTER_SILENT;
                add_once(automata, &target->has_silent, search, edge);
            }
        }
    }
}

bool nfa_cancel(Automata *automata) {
    Arena scratch = {0};
    Indices pops = {0};
    for (uint32_t i = automata->nfa_edges.count; i-- > 1;) {
        Letter letter = automata->nfa_edges.items[i].letter;
        if (letter != LETTER_SILENT && letter_is_pop(letter)) {
            vec_push(&scratch, &pops, i);
        }
    }
    nfa_allow_work(automata);
    Marks *marks = pops.count ? arena_array(&scratch, Marks, automata->nfa_states.count) : NULL;
    /* It ends when every pop has been tried since the last edge was added. */
    uint32_t quiet = 0;
    for (uint32_t search = 0; quiet < pops.count && !nfa_is_spent(automata); search++) {
        uint32_t before = automata->nfa_edges.count;
        cancel_pop(automata, automata->nfa_edges.items[pops.items[search % pops.count]], marks,
                   search + 1);
        quiet = automata->nfa_edges.count == before ? quiet + 1 : 0;
    }
    arena_free(&scratch);
    automata->widenings += quiet < pops.count;
    return quiet == pops.count;
}

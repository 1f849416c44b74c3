/* Minimises a DFA by Moore's refinement, and enters its states in the pool, successors first. A
   state outside any cycle is found there by its row. A cycle is found by its description, breadth
   first from one member, and so is entered once for each member. */
#include "analysis/nfa.h"
#include "compiler/support/components.h"

#include <string.h>

#define INSIDE 0x80000000U /* marks a target as a position in the description */

typedef struct {
    Automata *automata;
    Arena *scratch;
    const Draft *draft;
    uint32_t *class_of, class_count;
    uint32_t *row_of; /* a row of each class */
    Dfa *dfa_of;      /* by part */
    Components components;
    uint32_t *position;
    Indices key, order;
} Minimiser;

/* The key of a row is its transitions and then whether it accepts. */
static MapValue *row_entry(Automata *automata, bool accepts, const Transition *transitions,
                           uint32_t count, bool *added) {
    Indices *key = &automata->pending;
    vec_reserve(automata->arena, key, 2 * count + 1);
    if (count) {
        memcpy(key->items, transitions, count * sizeof *transitions);
    }
    key->items[2 * count] = accepts;
    return map_insert(automata->arena, &automata->by_row, key->items,
                      (2 * count + 1) * sizeof *key->items, added);
}

/* Targets that are not yet in the pool are in a cycle with this state. */
static DfaState describe(Automata *automata, bool accepts, const Transition *transitions,
                         uint32_t count) {
    DfaState state = {
        .transitions = {arena_copy(automata->arena, transitions, count * sizeof *transitions),
                        count},
        .accepts = accepts,
        .is_demand = !accepts && (count == 0 || letter_is_guard(transitions[0].letter)),
        .is_finite = true};
    vec_each (transition, &state.transitions) {
        bool is_known = transition->target < automata->states.count;
        const DfaState *target = is_known ? dfa_state(automata, transition->target) : NULL;
        state.letters |= (uint64_t)1 << transition->letter % 64;
        state.is_finite &= is_known && target->is_finite && transition->letter != LETTER_ALL;
        state.is_demand &=
            letter_is_guard(transition->letter)
                ? transition->target == DFA_IDENTITY
                : !letter_is_pop(transition->letter) && (!target || target->is_demand);
    }
    return state;
}

Dfa dfa_make(Automata *automata, bool accepts, const Transition *transitions, uint32_t count) {
    bool added;
    MapValue *entry = row_entry(automata, accepts, transitions, count, &added);
    if (added) {
        entry->number = automata->states.count;
        vec_push(automata->arena, &automata->states,
                 describe(automata, accepts, transitions, count));
    }
    return (Dfa)entry->number;
}

static const Transition *transitions_of(const Minimiser *minimiser, uint32_t row) {
    return minimiser->draft->transitions.items + minimiser->draft->rows.items[row].first;
}

static void add_to_key(Minimiser *minimiser, uint32_t first, uint32_t second) {
    vec_push(minimiser->scratch, &minimiser->key, first);
    vec_push(minimiser->scratch, &minimiser->key, second);
}

static bool rows_agree(const Minimiser *minimiser, uint32_t a, uint32_t b) {
    const DraftRow *rows = minimiser->draft->rows.items;
    if (rows[a].accepts != rows[b].accepts || rows[a].count != rows[b].count) {
        return false;
    }
    for (uint32_t i = 0; i < rows[a].count; i++) {
        Transition first = transitions_of(minimiser, a)[i];
        Transition second = transitions_of(minimiser, b)[i];
        if (first.letter != second.letter ||
            minimiser->class_of[first.target] != minimiser->class_of[second.target]) {
            return false;
        }
    }
    return true;
}

static uint32_t hash_row(const Minimiser *minimiser, uint32_t row) {
    const uint32_t multiplier = 0x9E3779B1U;
    uint32_t hash = 0;
    for (uint32_t i = 0; i < minimiser->draft->rows.items[row].count; i++) {
        Transition transition = transitions_of(minimiser, row)[i];
        hash = (hash + transition.letter) * multiplier;
        hash = (hash + minimiser->class_of[transition.target]) * multiplier;
    }
    return hash ^ hash >> 15;
}

/* Each round needs an empty table of rows, so a plain array serves better than a Map. */
static bool refine(Minimiser *minimiser) {
    uint32_t count = minimiser->draft->rows.count;
    uint32_t size = 4;
    while (size < 2 * count) {
        size *= 2;
    }
    uint32_t *table = arena_array(minimiser->scratch, uint32_t, size);
    uint32_t *refined = arena_array(minimiser->scratch, uint32_t, count);
    for (uint32_t before = 0; !nfa_is_spent(minimiser->automata);) {
        memset(table, 0, size * sizeof *table);
        minimiser->class_count = 0;
        for (uint32_t row = 0; row < count; row++) {
            uint32_t at = hash_row(minimiser, row) & (size - 1);
            while (table[at] && !rows_agree(minimiser, table[at] - 1, row)) {
                at = (at + 1) & (size - 1);
            }
            if (!table[at]) {
                table[at] = row + 1;
                refined[row] = minimiser->class_count;
                minimiser->row_of[minimiser->class_count++] = row;
            }
            refined[row] = refined[table[at] - 1];
        }
        memcpy(minimiser->class_of, refined, count * sizeof *refined);
        minimiser->automata->work += minimiser->draft->transitions.count;
        if (minimiser->class_count == before || minimiser->class_count == count) {
            return true;
        }
        before = minimiser->class_count;
    }
    return false;
}

static const DraftRow *row_of_class(const Minimiser *minimiser, uint32_t part) {
    return &minimiser->draft->rows.items[minimiser->row_of[part]];
}

/* Transition number `index` of a class, with a class as its target. */
static Transition class_transition(const Minimiser *minimiser, uint32_t part, uint32_t index) {
    Transition transition = transitions_of(minimiser, minimiser->row_of[part])[index];
    return (Transition){transition.letter, minimiser->class_of[transition.target]};
}

static const Transition *pooled_transitions(Minimiser *minimiser, uint32_t part) {
    uint32_t count = row_of_class(minimiser, part)->count;
    Transition *pooled = arena_array(minimiser->scratch, Transition, count);
    for (uint32_t i = 0; i < count; i++) {
        Transition transition = class_transition(minimiser, part, i);
        pooled[i] = (Transition){transition.letter, minimiser->dfa_of[transition.target]};
    }
    return pooled;
}

/* The pool's entry for the cycle as seen from `first`. It leaves the members in `order`. */
static MapValue *cycle_entry(Minimiser *minimiser, uint32_t first) {
    minimiser->key.count = minimiser->order.count = 0;
    vec_push(minimiser->scratch, &minimiser->order, first);
    minimiser->position[first] = INSIDE;
    for (uint32_t next = 0; next < minimiser->order.count; next++) {
        uint32_t part = minimiser->order.items[next];
        const DraftRow *row = row_of_class(minimiser, part);
        add_to_key(minimiser, row->accepts, row->count);
        for (uint32_t i = 0; i < row->count; i++) {
            Transition transition = class_transition(minimiser, part, i);
            uint32_t target = transition.target;
            bool is_inside = minimiser->components.of[target] == minimiser->components.of[first];
            if (is_inside && !minimiser->position[target]) {
                minimiser->position[target] = INSIDE | minimiser->order.count;
                vec_push(minimiser->scratch, &minimiser->order, target);
            }
            add_to_key(minimiser, transition.letter,
                       is_inside ? minimiser->position[target] : minimiser->dfa_of[target]);
        }
    }
    vec_each (part, &minimiser->order) {
        minimiser->position[*part] = 0;
    }
    Automata *automata = minimiser->automata;
    automata->work += minimiser->key.count / 2;
    return map_insert(automata->arena, &automata->by_cycle, minimiser->key.items,
                      minimiser->key.count * sizeof(uint32_t), NULL);
}

static void add_cycle(Minimiser *minimiser, const uint32_t *members, uint32_t count) {
    Automata *automata = minimiser->automata;
    Dfa first = automata->states.count;
    for (uint32_t i = 0; i < count; i++) {
        minimiser->dfa_of[members[i]] = first + i;
    }
    vec_reserve(automata->arena, &automata->states, first + count);
    bool are_demands = true;
    for (uint32_t i = 0; i < count; i++) {
        const DraftRow *row = row_of_class(minimiser, members[i]);
        const Transition *transitions = pooled_transitions(minimiser, members[i]);
        automata->states.items[first + i] =
            describe(automata, row->accepts, transitions, row->count);
        are_demands &= automata->states.items[first + i].is_demand;
        row_entry(automata, row->accepts, transitions, row->count, NULL)->number = first + i;
        cycle_entry(minimiser, members[i])->number = first + i;
    }
    for (uint32_t i = 0; i < count; i++) {
        automata->states.items[automata->states.count++].is_demand = are_demands;
    }
}

static void enter_cycle(Minimiser *minimiser, const uint32_t *members, uint32_t count) {
    minimiser->dfa_of[members[0]] = (Dfa)cycle_entry(minimiser, members[0])->number;
    if (minimiser->dfa_of[members[0]] == DFA_EMPTY) {
        add_cycle(minimiser, members, count);
        return;
    }
    vec_each (part, &minimiser->order) {
        const DfaState *known = dfa_state(minimiser->automata, minimiser->dfa_of[*part]);
        for (uint32_t i = 0; i < known->transitions.count; i++) {
            minimiser->dfa_of[class_transition(minimiser, *part, i).target] =
                known->transitions.items[i].target;
        }
    }
}

static Components find_cycles(const Minimiser *minimiser) {
    Indices *edges = arena_array(minimiser->scratch, Indices, minimiser->class_count);
    for (uint32_t part = 0; part < minimiser->class_count; part++) {
        uint32_t count = row_of_class(minimiser, part)->count;
        edges[part] = (Indices){arena_array(minimiser->scratch, uint32_t, count), count, count};
        for (uint32_t i = 0; i < count; i++) {
            edges[part].items[i] = class_transition(minimiser, part, i).target;
        }
    }
    return components_find(minimiser->scratch, edges, minimiser->class_count);
}

const Dfa *draft_minimise(Automata *automata, Arena *scratch, const Draft *draft,
                          uint32_t largest_cycle) {
    uint32_t count = draft->rows.count;
    Minimiser minimiser = {.automata = automata,
                           .scratch = scratch,
                           .draft = draft,
                           .class_of = arena_array(scratch, uint32_t, count),
                           .row_of = arena_array(scratch, uint32_t, count),
                           .dfa_of = arena_array(scratch, Dfa, count),
                           .position = arena_array(scratch, uint32_t, count)};
    if (!refine(&minimiser)) {
        return NULL;
    }
    minimiser.components = find_cycles(&minimiser);
    for (uint32_t i = 0; i < minimiser.components.count; i++) {
        const uint32_t *members = minimiser.components.members + minimiser.components.start[i];
        uint32_t size = minimiser.components.start[i + 1] - minimiser.components.start[i];
        if (size > largest_cycle ||
            automata->work + (uint64_t)size * size > automata->nfa_most_work) {
            return NULL;
        }
        if (minimiser.components.is_cyclic[i]) {
            enter_cycle(&minimiser, members, size);
        } else {
            const DraftRow *row = row_of_class(&minimiser, *members);
            minimiser.dfa_of[*members] = dfa_make(
                automata, row->accepts, pooled_transitions(&minimiser, *members), row->count);
        }
    }
    for (uint32_t row = 0; row < count; row++) {
        minimiser.class_of[row] = minimiser.dfa_of[minimiser.class_of[row]];
    }
    return minimiser.class_of;
}

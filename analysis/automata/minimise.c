/* Enters the rows of a draft in the pool, successors first, so that no two states have the same
   words. A state outside any cycle is found there by its transitions. A cycle is first minimised by
   Moore's refinement. It may then prove to be an unrolling of a cycle that it leads to, or else it
   is found by its description, from a member that is chosen by its words alone. */
#include "analysis/automata/pool.h"
#include "support/components.h"

#include <string.h>

/* The key of a row is its transitions and then whether it accepts. */
static MapValue *row_entry(Automata *automata, bool accepts, const Transition *transitions,
                           uint32_t count, bool *added) {
    Indices *key = &automata->key;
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
        .is_demand = !accepts && (count == 0 || transitions[0].letter <= LETTER_TOUCH)};
    vec_each (transition, &state.transitions) {
        Letter letter = transition->letter;
        DfaState target = transition->target < automata->states.count
                              ? *dfa_state(automata, transition->target)
                              : (DfaState){.is_demand = true, .leads_to_cycle = true};
        state.leads_to_cycle |= target.leads_to_cycle;
        state.depth = target.depth >= state.depth ? target.depth + 1 : state.depth;
        state.fields |= target.fields | (letter == LETTER_ALL      ? UINT64_MAX
                                         : letter_is_guard(letter) ? 0
                                                                   : 1ULL << letter / 2 % 64);
        state.is_demand &= letter_is_guard(letter)
                               ? letter <= LETTER_TOUCH && transition->target == DFA_IDENTITY
                               : !letter_is_pop(letter) && target.is_demand;
    }
    return state;
}

static void find_run(const Automata *automata, DfaState *state, Dfa dfa) {
    vec_each (transition, &state->transitions) {
        bool is_deepest = dfa_state(automata, transition->target)->depth + 1 == state->depth;
        state->deepest = is_deepest && !state->deepest ? transition->target : state->deepest;
    }
    const DfaState *next = dfa_state(automata, state->deepest);
    bool repeats = next->deepest && next->transitions.count == state->transitions.count;
    state->includes_deepest = true;
    vec_each (transition, &next->transitions) {
        Dfa own = dfa_follow(automata, dfa, transition->letter);
        bool is_step = transition->target == next->deepest;
        repeats &= own == (is_step ? state->deepest : transition->target);
        state->includes_deepest &= own == transition->target ||
                                   (transition->target == DFA_CELL && own != DFA_EMPTY) ||
                                   (is_step && own == state->deepest && next->includes_deepest);
    }
    state->run_end = repeats ? next->run_end : dfa;
}

Dfa dfa_make(Automata *automata, bool accepts, const Transition *transitions, uint32_t count) {
    bool added;
    MapValue *entry = row_entry(automata, accepts, transitions, count, &added);
    if (added) {
        entry->number = automata->states.count;
        vec_push(automata->arena, &automata->states,
                 describe(automata, accepts, transitions, count));
        DfaState *state = &vec_last(&automata->states);
        state->run_end = (Dfa)entry->number;
        if (state->is_demand && state->run_end > DFA_EVERYTHING) {
            find_run(automata, state, state->run_end);
        }
    }
    return (Dfa)entry->number;
}

/* What the refinement knows of a row of the cycle at hand. */
typedef struct {
    uint32_t leader, next_leader; /* a row that stands for all that it cannot be told from */
    uint64_t colour, next_colour; /* a hash of what tells it from the others */
    uint32_t position;            /* of a leader in the description, plus one */
} Member;

typedef struct {
    Automata *automata;
    Arena *scratch;
    const Draft *draft;
    uint64_t deadline;
    Dfa *dfas; /* by row; DFA_EMPTY until it is entered, and so in the cycle at hand */
    Member *members;
    const uint32_t *cycle;
    uint32_t size;
    Indices order, key;
    VEC(Transition) pooled;
} Minimiser;

static const DraftRow *row_at(const Minimiser *minimiser, uint32_t row) {
    return &minimiser->draft->rows.items[row];
}

/* Its target is a state of the pool, or else a row of the cycle. */
static Transition transition_at(const Minimiser *minimiser, uint32_t row, uint32_t index) {
    Transition found = minimiser->draft->transitions.items[row_at(minimiser, row)->first + index];
    Dfa target = draft_target(minimiser->dfas, found.target);
    return (Transition){found.letter, target == DFA_EMPTY ? found.target : target};
}

static Member *member_at(const Minimiser *minimiser, uint32_t target) {
    return &minimiser->members[target & ~DRAFT_ROW];
}

static uint32_t leading_target(const Minimiser *minimiser, uint32_t target) {
    return target & DRAFT_ROW ? DRAFT_ROW | member_at(minimiser, target)->leader : target;
}

static bool rows_agree(const Minimiser *minimiser, uint32_t a, uint32_t b) {
    const DraftRow *row = row_at(minimiser, a);
    bool agree =
        row->accepts == row_at(minimiser, b)->accepts && row->count == row_at(minimiser, b)->count;
    for (uint32_t i = 0; agree && i < row->count; i++) {
        Transition first = transition_at(minimiser, a, i);
        Transition second = transition_at(minimiser, b, i);
        agree = first.letter == second.letter &&
                leading_target(minimiser, first.target) == leading_target(minimiser, second.target);
    }
    return agree;
}

static uint64_t colour_of(const Minimiser *minimiser, uint32_t row) {
    const uint64_t multiplier = 0x9E3779B97F4A7C15U;
    uint64_t hash = row_at(minimiser, row)->accepts;
    for (uint32_t i = 0; i < row_at(minimiser, row)->count; i++) {
        Transition step = transition_at(minimiser, row, i);
        hash = (hash + step.letter) * multiplier;
        hash ^= step.target & DRAFT_ROW ? member_at(minimiser, step.target)->colour : step.target;
        hash = (hash ^ hash >> 32) * multiplier;
    }
    minimiser->automata->work += 2 * (uint64_t)row_at(minimiser, row)->count;
    return hash ^ hash >> 32;
}

/* Gives the number of leaders. Each round needs an empty table, so an array serves for a Map. */
static uint32_t refine_once(Minimiser *minimiser, uint32_t *table, uint32_t table_size) {
    uint32_t leaders = 0;
    memset(table, 0, table_size * sizeof *table);
    for (uint32_t i = 0; i < minimiser->size; i++) {
        uint32_t row = minimiser->cycle[i];
        Member *member = &minimiser->members[row];
        member->next_colour = colour_of(minimiser, row);
        uint32_t at = (uint32_t)(member->next_colour % table_size);
        while (table[at] && !rows_agree(minimiser, table[at] - 1, row)) {
            at = (at + 1) % table_size;
        }
        leaders += !table[at];
        table[at] = table[at] ? table[at] : row + 1;
        member->next_leader = table[at] - 1;
    }
    for (uint32_t i = 0; i < minimiser->size; i++) {
        Member *member = &minimiser->members[minimiser->cycle[i]];
        *member = (Member){.leader = member->next_leader, .colour = member->next_colour};
    }
    return leaders;
}

static bool refine(Minimiser *minimiser) {
    uint32_t table_size = 2 * minimiser->size;
    uint32_t *table = arena_array(minimiser->scratch, uint32_t, table_size);
    for (uint32_t before = 1; minimiser->automata->work < minimiser->deadline;) {
        uint32_t leaders = refine_once(minimiser, table, table_size);
        if (leaders == before) {
            return true;
        }
        before = leaders;
    }
    return false;
}

/* Whether `row` has the words of `state`. If so, the whole cycle is entered. */
static bool match(Minimiser *minimiser, uint32_t row, Dfa state) {
    Indices *matched = &minimiser->order;
    matched->count = 0;
    vec_push(minimiser->scratch, matched, row);
    minimiser->dfas[row] = state;
    bool agrees = true;
    for (uint32_t next = 0; agrees && next < matched->count; next++) {
        row = matched->items[next];
        const DfaState *known = dfa_state(minimiser->automata, minimiser->dfas[row]);
        agrees = known->accepts == row_at(minimiser, row)->accepts &&
                 known->transitions.count == row_at(minimiser, row)->count;
        for (uint32_t i = 0; agrees && i < known->transitions.count; i++) {
            Transition step = transition_at(minimiser, row, i);
            Transition wanted = known->transitions.items[i];
            if (step.target & DRAFT_ROW) {
                vec_push(minimiser->scratch, matched, step.target & ~DRAFT_ROW);
                step.target = minimiser->dfas[vec_last(matched)] = wanted.target;
            }
            agrees = step.letter == wanted.letter && step.target == wanted.target;
            minimiser->automata->work++;
        }
    }
    for (uint32_t i = 0; !agrees && i < matched->count; i++) {
        minimiser->dfas[matched->items[i]] = DFA_EMPTY;
    }
    return agrees;
}

/* Only the newest state that the cycle leads to can be in a cycle with the same words. */
static bool match_successor(Minimiser *minimiser) {
    const Automata *automata = minimiser->automata;
    Transition newest = {0, DFA_EMPTY};
    uint32_t row = 0;
    for (uint32_t i = 0; i < minimiser->size; i++) {
        for (uint32_t j = 0; j < row_at(minimiser, minimiser->cycle[i])->count; j++) {
            Transition step = transition_at(minimiser, minimiser->cycle[i], j);
            if (!(step.target & DRAFT_ROW) && step.target > newest.target) {
                newest = step;
                row = minimiser->cycle[i];
            }
        }
    }
    Dfa cycle = dfa_state(automata, newest.target)->cycle;
    for (Dfa state = cycle;
         cycle && state < automata->states.count && dfa_state(automata, state)->cycle == cycle;
         state++) {
        minimiser->automata->work++;
        if (dfa_follow(automata, state, newest.letter) == newest.target &&
            match(minimiser, row, state)) {
            return true;
        }
    }
    return false;
}

/* Numbers the leaders breadth first from the least colour, and gives the pool's entry for them. */
static MapValue *cycle_entry(Minimiser *minimiser) {
    const Member *least = &minimiser->members[minimiser->cycle[0]];
    for (uint32_t i = 1; i < minimiser->size; i++) {
        const Member *member = &minimiser->members[minimiser->cycle[i]];
        least = member->colour < least->colour ? member : least;
    }
    minimiser->key.count = minimiser->order.count = 0;
    vec_push(minimiser->scratch, &minimiser->order, least->leader);
    minimiser->members[least->leader].position = 1;
    for (uint32_t next = 0; next < minimiser->order.count; next++) {
        uint32_t row = minimiser->order.items[next];
        vec_push(minimiser->scratch, &minimiser->key,
                 2 * row_at(minimiser, row)->count + row_at(minimiser, row)->accepts);
        for (uint32_t i = 0; i < row_at(minimiser, row)->count; i++) {
            Transition step = transition_at(minimiser, row, i);
            uint32_t target = leading_target(minimiser, step.target);
            if (target & DRAFT_ROW && !member_at(minimiser, target)->position) {
                vec_push(minimiser->scratch, &minimiser->order, target & ~DRAFT_ROW);
                member_at(minimiser, target)->position = minimiser->order.count;
            }
            vec_push(minimiser->scratch, &minimiser->key, step.letter);
            vec_push(minimiser->scratch, &minimiser->key,
                     target & DRAFT_ROW ? DRAFT_ROW | member_at(minimiser, target)->position
                                        : target);
        }
    }
    return map_insert(minimiser->automata->arena, &minimiser->automata->by_cycle,
                      minimiser->key.items, minimiser->key.count * sizeof(uint32_t), NULL);
}

static const Transition *pooled_transitions(Minimiser *minimiser, uint32_t row) {
    minimiser->pooled.count = 0;
    for (uint32_t i = 0; i < row_at(minimiser, row)->count; i++) {
        vec_push(minimiser->scratch, &minimiser->pooled, transition_at(minimiser, row, i));
    }
    return minimiser->pooled.items;
}

/* What holds of the words of one member holds of them all. */
static void add_cycle(Minimiser *minimiser) {
    Automata *automata = minimiser->automata;
    Dfa first = automata->states.count;
    uint32_t count = minimiser->order.count;
    vec_reserve(automata->arena, &automata->states, first + count);
    DfaState all = {.is_demand = true, .leads_to_cycle = true, .cycle = first};
    for (uint32_t i = 0; i < count; i++) {
        const DraftRow *row = row_at(minimiser, minimiser->order.items[i]);
        const Transition *transitions = pooled_transitions(minimiser, minimiser->order.items[i]);
        DfaState state = automata->states.items[first + i] =
            describe(automata, row->accepts, transitions, row->count);
        row_entry(automata, row->accepts, transitions, row->count, NULL)->number = first + i;
        all.is_demand &= state.is_demand;
        all.fields |= state.fields;
        all.depth = state.depth > all.depth ? state.depth : all.depth;
    }
    for (uint32_t i = 0; i < count; i++) {
        DfaState *state = &automata->states.items[automata->states.count++];
        all.transitions = state->transitions;
        all.accepts = state->accepts;
        all.run_end = first + i;
        *state = all;
    }
}

static bool enter_cycle(Minimiser *minimiser) {
    if (match_successor(minimiser)) {
        return true;
    }
    if (!refine(minimiser)) {
        return false;
    }
    MapValue *first = cycle_entry(minimiser);
    bool is_new = !first->number;
    first->number = is_new ? minimiser->automata->states.count : first->number;
    for (uint32_t i = 0; i < minimiser->size; i++) {
        const Member *leader = &minimiser->members[minimiser->members[minimiser->cycle[i]].leader];
        minimiser->dfas[minimiser->cycle[i]] = (Dfa)first->number + leader->position - 1;
    }
    if (is_new) {
        add_cycle(minimiser);
    }
    return true;
}

static Components find_cycles(Arena *scratch, const Draft *draft) {
    Indices *edges = arena_array(scratch, Indices, draft->rows.count);
    uint32_t *targets = arena_array(scratch, uint32_t, draft->transitions.count);
    for (uint32_t row = 0; row < draft->rows.count; row++) {
        DraftRow span = draft->rows.items[row];
        edges[row].items = targets + span.first;
        for (uint32_t i = span.first; i < span.first + span.count; i++) {
            if (draft->transitions.items[i].target & DRAFT_ROW) {
                edges[row].items[edges[row].count++] =
                    draft->transitions.items[i].target & ~DRAFT_ROW;
            }
        }
    }
    return components_find(scratch, edges, draft->rows.count);
}

const Dfa *draft_minimise(Automata *automata, Arena *scratch, const Draft *draft,
                          uint64_t deadline) {
    Minimiser minimiser = {.automata = automata,
                           .scratch = scratch,
                           .draft = draft,
                           .deadline = deadline,
                           .dfas = arena_array(scratch, Dfa, draft->rows.count),
                           .members = arena_array(scratch, Member, draft->rows.count)};
    Components cycles = find_cycles(scratch, draft);
    for (uint32_t i = 0; i < cycles.count; i++) {
        minimiser.cycle = cycles.members + cycles.start[i];
        minimiser.size = cycles.start[i + 1] - cycles.start[i];
        uint32_t row = minimiser.cycle[0];
        if (!cycles.is_cyclic[i]) {
            minimiser.dfas[row] =
                dfa_make(automata, draft->rows.items[row].accepts,
                         pooled_transitions(&minimiser, row), draft->rows.items[row].count);
        } else if (!enter_cycle(&minimiser)) {
            return NULL;
        }
    }
    return minimiser.dfas;
}

/* The operations on pooled automata. Each is done once for the same operands. */
#include "analysis/nfa.h"

enum { MOST_SUBSETS = 64, MOST_PAIRS = 192, WORK_PER_CONSTRUCTION = 100 };

typedef enum { OPERATION_UNION, OPERATION_CONCATENATE, OPERATION_INTERSECT } Operation;

/* The pairs of states that two automata reach by the same words. */
typedef struct {
    struct {
        Dfa first, second;
    } items[MOST_PAIRS];
    uint32_t count;
} Pairs;

void automata_start(Automata *automata, Arena *arena, uint64_t most_work) {
    *automata = (Automata){.arena = arena, .most_subsets = MOST_SUBSETS, .most_work = most_work};
    dfa_make(automata, false, NULL, 0);
    dfa_make(automata, true, NULL, 0);
    dfa_letter(automata, LETTER_TOUCH);
    dfa_letter(automata, LETTER_ALL);
}

Dfa dfa_letter(Automata *automata, Letter letter) {
    return dfa_make(automata, false, &(Transition){letter, DFA_IDENTITY}, 1);
}

Dfa dfa_repeat(Automata *automata, uint32_t field) {
    nfa_start(automata);
    uint32_t state = nfa_add_state(automata);
    nfa_add_edge(automata, state, letter_push(field), state);
    nfa_determinise(automata, &state, 1, state, false);
    return state;
}

static Dfa follow(const Automata *automata, Dfa dfa, Letter letter) {
    if (dfa == DFA_EVERYTHING) {
        return letter_is_guard(letter) ? DFA_IDENTITY : DFA_EVERYTHING;
    }
    const DfaState *state = dfa_state(automata, dfa);
    for (uint32_t low = 0, high = state->transitions.count; low < high;) {
        uint32_t middle = (low + high) / 2;
        Transition transition = state->transitions.items[middle];
        if (transition.letter == letter) {
            return transition.target;
        }
        low = transition.letter < letter ? middle + 1 : low;
        high = transition.letter < letter ? high : middle;
    }
    return DFA_EMPTY;
}

Dfa demand_of_field(const Automata *automata, Dfa demand, uint32_t field) {
    return follow(automata, demand, letter_push(field));
}

/* The pair's position, or MOST_PAIRS if there is no room for it. */
static uint32_t add_pair(Automata *automata, Pairs *pairs, Dfa first, Dfa second) {
    automata->work += 1 + pairs->count / 8;
    for (uint32_t i = 0; i < pairs->count; i++) {
        if (pairs->items[i].first == first && pairs->items[i].second == second) {
            return i;
        }
    }
    if (pairs->count == MOST_PAIRS) {
        return MOST_PAIRS;
    }
    pairs->items[pairs->count].first = first;
    pairs->items[pairs->count].second = second;
    return pairs->count++;
}

/* False if `larger` plainly lacks something. Otherwise the pair is noted, unless it plainly does
   not. */
static bool may_include(Automata *automata, Pairs *pairs, Dfa larger, Dfa smaller) {
    if (larger == smaller || larger == DFA_EVERYTHING || smaller == DFA_EMPTY) {
        return true;
    }
    const DfaState *large = dfa_state(automata, larger);
    const DfaState *small = dfa_state(automata, smaller);
    return !(small->letters & ~large->letters) && large->accepts >= small->accepts &&
           large->is_finite <= small->is_finite &&
           add_pair(automata, pairs, larger, smaller) < MOST_PAIRS;
}

bool dfa_includes(Automata *automata, Dfa larger, Dfa smaller) {
    Pairs pairs;
    pairs.count = 0;
    if (!may_include(automata, &pairs, larger, smaller)) {
        return false;
    }
    for (uint32_t i = 0; i < pairs.count; i++) {
        vec_each (transition, &dfa_state(automata, pairs.items[i].second)->transitions) {
            Dfa target = follow(automata, pairs.items[i].first, transition->letter);
            if (!may_include(automata, &pairs, target, transition->target)) {
                return false;
            }
        }
    }
    return true;
}

bool demand_is_close(Automata *automata, Dfa larger, Dfa smaller) {
    Pairs pairs;
    pairs.count = 0;
    add_pair(automata, &pairs, larger, smaller);
    for (uint32_t i = 0; i < pairs.count; i++) {
        larger = pairs.items[i].first;
        smaller = pairs.items[i].second;
        if (larger == smaller || dfa_state(automata, larger)->is_finite) {
            continue;
        }
        if (larger == DFA_EVERYTHING || dfa_state(automata, smaller)->is_finite) {
            return false;
        }
        vec_each (transition, &dfa_state(automata, larger)->transitions) {
            add_pair(automata, &pairs, transition->target,
                     follow(automata, smaller, transition->letter));
        }
    }
    return true;
}

static Dfa build_union(Automata *automata, Dfa first, Dfa second) {
    nfa_start(automata);
    uint32_t start = nfa_add_state(automata);
    uint32_t final = nfa_add_state(automata);
    nfa_add_dfa(automata, start, first, final);
    nfa_add_dfa(automata, start, second, final);
    nfa_determinise(automata, &start, 1, final, false);
    return start;
}

static Dfa build_concatenation(Automata *automata, Dfa first, Dfa second) {
    nfa_start(automata);
    uint32_t start = nfa_add_state(automata);
    uint32_t middle = nfa_add_state(automata);
    uint32_t final = nfa_add_state(automata);
    nfa_add_dfa(automata, start, first, middle);
    nfa_add_dfa(automata, middle, second, final);
    if (!nfa_cancel(automata)) {
        return DFA_EVERYTHING;
    }
    nfa_determinise(automata, &start, 1, final, dfa_state(automata, second)->is_demand);
    return start;
}

/* Adds the row of the product for one pair. False if there are too many pairs. */
static bool add_product_row(Automata *automata, Arena *scratch, Pairs *pairs, Draft *draft) {
    Dfa first = pairs->items[draft->rows.count].first;
    Dfa second = pairs->items[draft->rows.count].second;
    Dfa guide = first == DFA_EVERYTHING ? second : first;
    DraftRow row = {draft->transitions.count, 0, guide == DFA_IDENTITY};
    vec_each (transition, &dfa_state(automata, guide)->transitions) {
        Dfa other = follow(automata, guide == first ? second : first, transition->letter);
        if (other != DFA_EMPTY) {
            uint32_t target = add_pair(automata, pairs, transition->target, other);
            if (target == MOST_PAIRS) {
                return false;
            }
            vec_push(scratch, &draft->transitions, (Transition){transition->letter, target});
            row.count++;
        }
    }
    vec_push(scratch, &draft->rows, row);
    return true;
}

static Dfa build_intersection(Automata *automata, Dfa first, Dfa second) {
    Arena scratch = {0};
    Draft draft = {0};
    Pairs pairs;
    pairs.count = 0;
    add_pair(automata, &pairs, first, second);
    bool fits = true;
    while (fits && draft.rows.count < pairs.count) {
        fits = add_product_row(automata, &scratch, &pairs, &draft);
    }
    nfa_start(automata);
    nfa_allow_work(automata);
    const Dfa *dfas = fits ? draft_minimise(automata, &scratch, &draft, MOST_SUBSETS) : NULL;
    Dfa result = dfas ? dfas[0] : second;
    automata->widenings += !dfas;
    arena_free(&scratch);
    return result;
}

static Dfa perform(Automata *automata, Operation operation, Dfa first, Dfa second) {
    if (operation != OPERATION_CONCATENATE) {
        if (dfa_includes(automata, first, second)) {
            return operation == OPERATION_UNION ? first : second;
        }
        if (dfa_includes(automata, second, first)) {
            return operation == OPERATION_UNION ? second : first;
        }
    }
    if (automata_are_spent(automata)) {
        automata->widenings++;
        return operation == OPERATION_INTERSECT ? second : DFA_EVERYTHING;
    }
    automata->work += WORK_PER_CONSTRUCTION;
    switch (operation) {
    case OPERATION_UNION:
        return build_union(automata, first, second);
    case OPERATION_CONCATENATE:
        return build_concatenation(automata, first, second);
    default:
        return build_intersection(automata, first, second);
    }
}

static Dfa remembered(Automata *automata, Operation operation, Dfa first, Dfa second) {
    uint64_t key = (uint64_t)operation << 62 | (uint64_t)first << 31 | second;
    bool added;
    MapValue *result = map_insert(automata->arena, &automata->results, &key, sizeof key, &added);
    if (added) {
        result->number = perform(automata, operation, first, second);
    }
    return (Dfa)result->number;
}

Dfa dfa_union(Automata *automata, Dfa first, Dfa second) {
    Dfa low = first < second ? first : second;
    Dfa high = first < second ? second : first;
    return low == DFA_EMPTY || low == high ? high
                                           : remembered(automata, OPERATION_UNION, low, high);
}

Dfa dfa_concatenate(Automata *automata, Dfa first, Dfa second) {
    if (first == DFA_IDENTITY || second == DFA_EMPTY) {
        return second;
    }
    if (second == DFA_IDENTITY || first == DFA_EMPTY) {
        return first;
    }
    const DfaState *state = dfa_state(automata, first);
    if (dfa_state(automata, second)->is_demand) {
        if (state->is_demand) {
            return first;
        }
        const Transition *only = state->transitions.items;
        if (state->transitions.count == 1 && !state->accepts && letter_is_pop(only->letter) &&
            only->target == DFA_IDENTITY) {
            return demand_of_field(automata, second, letter_field(only->letter));
        }
    }
    return remembered(automata, OPERATION_CONCATENATE, first, second);
}

Dfa demand_intersect(Automata *automata, Dfa first, Dfa second) {
    if (first == DFA_EVERYTHING || second == DFA_EVERYTHING) {
        return first == DFA_EVERYTHING ? second : first;
    }
    return remembered(automata, OPERATION_INTERSECT, first, second);
}

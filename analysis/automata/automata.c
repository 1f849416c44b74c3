/* The accounts, the remembered results, and concatenation. */
#include "analysis/automata/nfa.h"

enum {
    MOST_SUBSETS = 4096,
    BASE_WORK = 2000000, /* of one construction */
    WORK_PER_EDGE = 800,
    WORK_PER_CONSTRUCTION = 100,
    DEEPEST_DIRECT = 6,
};

#define IS_WIDENED ((uint64_t)1 << 32)

void automata_start(Automata *automata, Arena *arena) {
    *automata = (Automata){.arena = arena, .most_subsets = MOST_SUBSETS, .thrift = 1};
    dfa_make(automata, false, NULL, 0);
    dfa_make(automata, true, NULL, 0);
    dfa_letter(automata, LETTER_TOUCH);
    dfa_letter(automata, LETTER_ALL);
}

Account automata_balance(const Automata *automata) {
    return !automata->account ? INT64_MAX
           : automata->is_starved
               ? -1
               : *automata->account - (Account)(automata->work - automata->charged);
}

void automata_charge(Automata *automata, Account *account) {
    if (automata->account) {
        *automata->account = automata_balance(automata);
    }
    automata->account = account;
    automata->charged = automata->work;
}

bool automata_give_up(Automata *automata) {
    bool is_spent = automata_balance(automata) < 0;
    automata->widenings += is_spent;
    return is_spent;
}

uint64_t automata_deadline(const Automata *automata, uint64_t size) {
    return automata->work + (uint64_t)automata_budget(automata, BASE_WORK) + WORK_PER_EDGE * size;
}

static uint64_t result_key(Operation operation, Dfa first, Dfa second) {
    return (uint64_t)operation << 62 | (uint64_t)first << 31 | second;
}

bool result_recall(Automata *automata, Operation operation, Dfa first, Dfa second, Dfa *result) {
    uint64_t key = result_key(operation, first, second);
    const MapValue *known = map_find(&automata->results, &key, sizeof key);
    if (known) {
        *result = (Dfa)known->number;
        automata->widenings += (known->number & IS_WIDENED) != 0;
    }
    return known != NULL;
}

/* What a spent account made of it would be wrong for another. */
void result_remember(Automata *automata, Operation operation, Dfa first, Dfa second, Dfa result,
                     bool is_widened) {
    if (!is_widened || automata_balance(automata) >= 0) {
        uint64_t key = result_key(operation, first, second);
        map_insert(automata->arena, &automata->results, &key, sizeof key, NULL)->number =
            result | (is_widened ? IS_WIDENED : 0);
    }
}

Dfa dfa_letter(Automata *automata, Letter letter) {
    return dfa_make(automata, false, &(Transition){letter, DFA_IDENTITY}, 1);
}

Dfa dfa_repeat(Automata *automata, uint32_t field) {
    Nfa nfa = nfa_start(automata, false);
    uint32_t state = nfa_add_state(&nfa);
    nfa_add_edge(&nfa, state, letter_push(field), state);
    nfa_determinise(&nfa, &state, 1, state);
    arena_free(&nfa.arena);
    return state;
}

Dfa dfa_follow(const Automata *automata, Dfa dfa, Letter letter) {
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

static Dfa concatenate_by_nfa(Automata *automata, Dfa first, Dfa second) {
    automata->work += WORK_PER_CONSTRUCTION;
    Nfa nfa = nfa_start(automata, dfa_state(automata, second)->is_demand);
    uint32_t start = nfa_add_state(&nfa);
    uint32_t middle = nfa_add_state(&nfa);
    uint32_t final = nfa_add_state(&nfa);
    nfa_add_dfa(&nfa, start, first, middle);
    nfa_add_dfa(&nfa, middle, second, final);
    nfa_cancel(&nfa);
    nfa_determinise(&nfa, &start, 1, final);
    arena_free(&nfa.arena);
    return start;
}

/* For a summary whose words are short. */
/* NOLINTNEXTLINE(misc-no-recursion): at most DEEPEST_DIRECT deep */
static Dfa apply_directly(Automata *automata, Dfa summary, Dfa demand) {
    DfaState state = *dfa_state(automata, summary);
    Transition short_row[8];
    Transition *row = state.transitions.count < COUNT_OF(short_row)
                          ? short_row
                          : arena_array(automata->arena, Transition, state.transitions.count + 1);
    row[0] = (Transition){LETTER_TOUCH, DFA_IDENTITY};
    uint32_t count = 1;
    Dfa others = state.accepts ? demand : DFA_EMPTY;
    vec_each (transition, &state.transitions) {
        Letter letter = transition->letter;
        Dfa rest = dfa_concatenate(automata, transition->target, demand);
        if (letter_is_pop(letter)) {
            rest = demand_of_field(automata, rest, letter_field(letter));
            others = dfa_union(automata, others, rest);
        } else if (rest != DFA_EMPTY && letter_is_guard(letter)) {
            others = dfa_union(automata, others, letter_given(letter));
        } else if (rest != DFA_EMPTY) {
            row[count++] = (Transition){letter, rest};
        }
    }
    automata->work += 4 * (uint64_t)state.transitions.count;
    return count == 1 ? others : dfa_union(automata, others, dfa_make(automata, false, row, count));
}

/* NOLINTNEXTLINE(misc-no-recursion): see apply_directly */
Dfa dfa_concatenate(Automata *automata, Dfa first, Dfa second) {
    if (first == DFA_IDENTITY || second == DFA_EMPTY) {
        return second;
    }
    const DfaState *state = dfa_state(automata, first);
    bool is_applied = dfa_state(automata, second)->is_demand;
    if (second == DFA_IDENTITY || first == DFA_EMPTY || (is_applied && state->is_demand)) {
        return first;
    }
    bool is_direct = is_applied && !state->leads_to_cycle && state->depth <= DEEPEST_DIRECT;
    if (is_direct && state->depth == 1 && state->transitions.count <= 2) {
        return apply_directly(automata, first, second); /* sooner done than looked up */
    }
    Dfa result;
    if (result_recall(automata, OPERATION_CONCATENATE, first, second, &result)) {
        return result;
    }
    uint32_t widenings = automata->widenings;
    result = automata_give_up(automata) ? DFA_EVERYTHING
             : is_direct                ? apply_directly(automata, first, second)
                                        : concatenate_by_nfa(automata, first, second);
    result_remember(automata, OPERATION_CONCATENATE, first, second, result,
                    automata->widenings != widenings);
    return result;
}

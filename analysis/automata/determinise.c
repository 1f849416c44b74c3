/* The subset construction, restricted to words in normal form (see Note [Words]). Where the result
   is a demand, a subset also has the union of what its guards give, and one that has nothing else
   is that state of the pool.

   If it passes its budget it starts again and widens: after a few exact moves, every move on a
   letter leads to one subset, that of all the states which that letter leads to. The result
   remembers only the last letter, so it still knows which fields are read under which. If that
   takes too long as well, the answer is DFA_EVERYTHING. */
#include "analysis/automata/nfa.h"

#include <stdlib.h>

enum {
    SUBSETS_PER_START = 4,
    SUBSETS_PER_LEVEL = 2,
    EXACT_MOVES = 8,
    SHORT_SORT = 24,
    LARGE_NFA = 64
};
/* A summary that selects more deeply was made by doubling, and would make every demand as deep. */
enum { MOST_PUSHES = 256 };

/* How far into its normal form a word is. */
typedef enum { PHASE_NONE, PHASE_PUSHING, PHASE_GUARDED, PHASE_POPPING } Phase;

/* A letter in the high half and a state in the low half, so that sorting groups by letter. */
typedef uint64_t Move;
typedef VEC(Move) Moves;
#define NO_STATE UINT32_MAX /* in a move that only the given demand makes */

typedef struct {
    const Move *states;
    uint32_t count;
    Phase phase;
    Dfa given;
    uint32_t length; /* of the shortest word that leads to it */
    bool is_merged;
} Subset;

typedef struct {
    Nfa *nfa;
    Arena scratch;
    uint32_t final;
    bool widens;
    uint8_t *last_phase; /* the last in which each state can still reach the final one */
    uint32_t *seen, search;
    Moves moves, closure;
    Indices givens;
    Map rows_by_subset, targets_by_moves, merged_targets;
    VEC(Subset) subsets;
    Draft draft;
    uint32_t exact_moves, length;
} Construction;

static int compare_moves(const void *first, const void *second) {
    Move a = *(const Move *)first;
    Move b = *(const Move *)second;
    return (a > b) - (a < b);
}

static void sort_moves(Move *moves, uint32_t count) {
    if (count > SHORT_SORT) {
        qsort(moves, count, sizeof *moves, compare_moves);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        Move move = moves[i];
        uint32_t at = i;
        for (; at > 0 && moves[at - 1] > move; at--) {
            moves[at] = moves[at - 1];
        }
        moves[at] = move;
    }
}

static Letter move_letter(Move move) {
    return (Letter)(move >> 32);
}

static Phase phase_after(Letter letter) {
    return letter_is_guard(letter) ? PHASE_GUARDED
           : letter_is_pop(letter) ? PHASE_POPPING
                                   : PHASE_PUSHING;
}

/* A guard directly after another changes nothing. */
static bool is_silent(Letter letter, Phase phase) {
    return letter == LETTER_SILENT || (phase == PHASE_GUARDED && letter_is_guard(letter));
}

static bool leads_on(const Construction *construction, NfaEdge edge, Phase phase) {
    return !is_silent(edge.letter, phase) && phase_after(edge.letter) >= phase &&
           construction->last_phase[edge.target] >= phase_after(edge.letter);
}

static bool is_move(const Construction *construction, NfaEdge edge, Phase phase) {
    return leads_on(construction, edge, phase) &&
           !(construction->nfa->gives_demands && letter_is_guard(edge.letter));
}

static void find_last_phases(Construction *construction) {
    const Nfa *nfa = construction->nfa;
    uint32_t *found = arena_array(&construction->scratch, uint32_t, nfa->states.count);
    uint32_t count = 0;
    found[count++] = construction->final;
    Phase last = nfa->gives_demands ? PHASE_GUARDED : PHASE_POPPING;
    construction->last_phase[construction->final] = last;
    for (Phase phase = last; phase != PHASE_NONE; phase--) {
        for (uint32_t i = 0; i < count; i++) {
            nfa_each_edge_into(edge, nfa, found[i]) {
                nfa->automata->work++;
                if (!construction->last_phase[edge.source] &&
                    (edge.letter == LETTER_SILENT || phase_after(edge.letter) == phase)) {
                    construction->last_phase[edge.source] = phase;
                    found[count++] = edge.source;
                }
            }
        }
    }
}

static void reach(Construction *construction, uint32_t state, Phase phase) {
    if (state != NO_STATE && construction->seen[state] != construction->search &&
        construction->last_phase[state] >= phase) {
        construction->seen[state] = construction->search;
        vec_push(&construction->nfa->arena, &construction->nfa->pending, state);
    }
}

/* Adds to `closure` the states that have a move or are final, and to `givens` what guards give. */
static void close_over_silence(Construction *construction, Phase phase) {
    Nfa *nfa = construction->nfa;
    while (nfa->pending.count) {
        uint32_t state = vec_pop(&nfa->pending);
        bool matters = state == construction->final;
        nfa_each_edge(edge, nfa, state) {
            nfa->automata->work++;
            if (is_silent(edge.letter, phase)) {
                reach(construction, edge.target, phase);
            } else if (is_move(construction, edge, phase)) {
                matters = true;
            } else if (leads_on(construction, edge, phase)) {
                bool is_spelled_out = construction->widens && edge.letter >= FIRST_GIVE;
                vec_push(&construction->scratch, &construction->givens,
                         is_spelled_out ? DFA_CELL : letter_given(edge.letter));
            }
        }
        if (matters) {
            vec_push(&construction->scratch, &construction->closure, state);
        }
    }
}

/* The row or the pool's state for `given` and the states that the moves lead to. A row's key is its
   phase and given demand, and then its states. */
static uint32_t target_after(Construction *construction, const Move *moves, uint32_t count,
                             Phase phase, Dfa given) {
    Arena *scratch = &construction->scratch;
    Moves *key = &construction->closure;
    key->count = construction->givens.count = 0;
    vec_push(scratch, key, 0);
    vec_push(scratch, &construction->givens, given);
    construction->search++;
    for (uint32_t i = 0; i < count; i++) {
        reach(construction, (uint32_t)moves[i], phase);
    }
    close_over_silence(construction, phase);
    /* Demands are closed under prefixes, so a bare guard includes any guard that pops. */
    if (phase == PHASE_GUARDED && construction->seen[construction->final] == construction->search) {
        return DFA_IDENTITY;
    }
    given = dfa_union_all(construction->nfa->automata, construction->givens.items,
                          construction->givens.count);
    if (key->count == 1 || given == DFA_EVERYTHING) {
        return given;
    }
    key->items[0] = (Move)given << 32 | phase;
    sort_moves(key->items + 1, key->count - 1);
    size_t size = key->count * sizeof(Move);
    bool added;
    MapValue *row = map_insert(scratch, &construction->rows_by_subset, key->items, size, &added);
    if (added) {
        row->number = construction->subsets.count;
        const Move *copy = arena_copy(scratch, key->items, size);
        vec_push(scratch, &construction->subsets,
                 (Subset){copy + 1, key->count - 1, phase, given, construction->length, false});
    }
    return DRAFT_ROW | (uint32_t)row->number;
}

static uint32_t same_letters(const Moves *moves, uint32_t first) {
    uint32_t end = first;
    while (end < moves->count &&
           move_letter(moves->items[end]) == move_letter(moves->items[first])) {
        end++;
    }
    return end - first;
}

static void add_move(Construction *construction, Letter letter, uint32_t target) {
    construction->nfa->automata->work++;
    vec_push(&construction->scratch, &construction->moves, (Move)letter << 32 | target);
}

/* Gives whether the subset accepts. */
static bool gather_moves(Construction *construction, Subset subset) {
    const Nfa *nfa = construction->nfa;
    bool accepts = false;
    construction->moves.count = 0;
    for (uint32_t i = 0; i < subset.count; i++) {
        accepts |= subset.states[i] == construction->final;
        nfa_each_edge(edge, nfa, subset.states[i]) {
            nfa->automata->work++;
            if (is_move(construction, edge, subset.phase)) {
                add_move(construction, edge.letter, edge.target);
            }
        }
    }
    if (nfa->gives_demands) {
        add_move(construction, LETTER_TOUCH, construction->final);
    }
    vec_each (transition, &dfa_state(nfa->automata, subset.given)->transitions) {
        add_move(construction, transition->letter, NO_STATE);
    }
    sort_moves(construction->moves.items, construction->moves.count);
    return accepts;
}

static uint32_t target_of(Construction *construction, Subset subset, const Move *moves,
                          uint32_t count) {
    Letter letter = move_letter(moves[0]);
    const MapValue *merged = map_find(&construction->merged_targets, &letter, sizeof letter);
    if (merged && (subset.is_merged || construction->exact_moves == 0)) {
        return (uint32_t)merged->number;
    }
    construction->exact_moves -= merged && !letter_is_guard(letter);
    Dfa given = dfa_follow(construction->nfa->automata, subset.given, letter);
    if (given != DFA_EMPTY || construction->nfa->states.count < LARGE_NFA) {
        return target_after(construction, moves, count, phase_after(letter), given);
    }
    /* Most subsets of a large recursion have the same moves. */
    bool added;
    MapValue *known = map_insert(&construction->scratch, &construction->targets_by_moves, moves,
                                 count * sizeof *moves, &added);
    construction->nfa->automata->work += count;
    if (added) {
        known->number = target_after(construction, moves, count, phase_after(letter), given);
    }
    return (uint32_t)known->number;
}

static void expand(Construction *construction, Subset subset) {
    Draft *draft = &construction->draft;
    construction->length = subset.length + 1;
    DraftRow row = {draft->transitions.count, 0, gather_moves(construction, subset)};
    for (uint32_t at = 0, count; at < construction->moves.count; at += count) {
        const Move *moves = construction->moves.items + at;
        count = same_letters(&construction->moves, at);
        Transition made = {move_letter(*moves), target_of(construction, subset, moves, count)};
        vec_push(&construction->scratch, &draft->transitions, made);
        row.count++;
        if (made.letter == LETTER_ALL && made.target == DFA_IDENTITY) {
            row.accepts = false; /* it comes first, and includes all the rest */
            break;
        }
    }
    vec_push(&construction->scratch, &draft->rows, row);
}

/* Makes the one target that each letter leads to after widening. */
static void merge_by_letter(Construction *construction, const uint32_t *starts, uint32_t count) {
    Nfa *nfa = construction->nfa;
    construction->search++;
    construction->moves.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        reach(construction, starts[i], PHASE_PUSHING);
    }
    while (nfa->pending.count) {
        uint32_t state = vec_pop(&nfa->pending);
        nfa_each_edge(edge, nfa, state) {
            bool moves = is_move(construction, edge, PHASE_PUSHING);
            if (moves) {
                add_move(construction, edge.letter, edge.target);
            }
            if (moves || edge.letter == LETTER_SILENT) {
                reach(construction, edge.target, PHASE_PUSHING);
            }
        }
    }
    sort_moves(construction->moves.items, construction->moves.count);
    for (uint32_t at = 0, same; at < construction->moves.count; at += same) {
        Letter letter = move_letter(construction->moves.items[at]);
        same = same_letters(&construction->moves, at);
        uint32_t target = target_after(construction, construction->moves.items + at, same,
                                       phase_after(letter), DFA_EMPTY);
        if (target & DRAFT_ROW) {
            construction->subsets.items[target & ~DRAFT_ROW].is_merged = true;
        }
        map_insert(&construction->scratch, &construction->merged_targets, &letter, sizeof letter,
                   NULL)
            ->number = target;
    }
    construction->exact_moves = count == 1 ? EXACT_MOVES : 0;
}

/* Widening has to merge the states of the given demands too. */
static void spell_out_givens(Nfa *nfa) {
    for (uint32_t i = nfa->gives_demands ? nfa->edges.count : 0; i-- > 1;) {
        NfaEdge edge = nfa->edges.items[i];
        if (edge.letter >= FIRST_GIVE) {
            nfa_add_copy(nfa, edge.source, letter_given(edge.letter), edge.target);
        }
    }
}

static bool construct(Construction *construction, uint32_t *starts, uint32_t count) {
    Nfa *nfa = construction->nfa;
    Automata *automata = nfa->automata;
    Arena *scratch = &construction->scratch;
    uint64_t deadline = nfa_deadline(nfa);
    construction->last_phase = arena_array(scratch, uint8_t, nfa->states.count);
    construction->seen = arena_array(scratch, uint32_t, nfa->states.count);
    find_last_phases(construction);
    uint32_t *targets = arena_array(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        if (automata->work > deadline) {
            return false;
        }
        targets[i] = target_after(construction, &(Move){starts[i]}, 1, PHASE_PUSHING, DFA_EMPTY);
    }
    if (construction->widens) {
        merge_by_letter(construction, starts, count);
    }
    uint32_t most = automata->most_subsets + SUBSETS_PER_START * (count - 1) +
                    SUBSETS_PER_LEVEL * (nfa->given_depth ? nfa->given_depth - 1 : 0);
    while (construction->draft.rows.count < construction->subsets.count) {
        Subset subset = construction->subsets.items[construction->draft.rows.count];
        bool is_too_large =
            construction->subsets.count > most ||
            (!nfa->gives_demands && subset.phase == PHASE_PUSHING && subset.length > MOST_PUSHES);
        if ((is_too_large && !construction->widens) || automata->work > deadline) {
            return false;
        }
        expand(construction, subset);
    }
    const Dfa *dfas = draft_minimise(automata, scratch, &construction->draft, deadline);
    for (uint32_t i = 0; dfas && i < count; i++) {
        starts[i] = draft_target(dfas, targets[i]);
    }
    return dfas != NULL;
}

static bool attempt(Nfa *nfa, uint32_t *starts, uint32_t count, uint32_t final, bool widens) {
    Construction construction = {.nfa = nfa, .final = final, .widens = widens};
    nfa->automata->widenings += widens;
    if (nfa->is_too_large) {
        return false;
    }
    if (widens) {
        spell_out_givens(nfa);
    }
    bool is_done = construct(&construction, starts, count);
    arena_free(&construction.scratch);
    return is_done;
}

void nfa_determinise(Nfa *nfa, uint32_t *starts, uint32_t count, uint32_t final) {
    if (!attempt(nfa, starts, count, final, false) && !attempt(nfa, starts, count, final, true)) {
        for (uint32_t i = 0; i < count; i++) {
            starts[i] = DFA_EVERYTHING;
        }
    }
}

Dfa dfa_widen(Automata *automata, Dfa dfa) {
    Nfa nfa = nfa_start(automata, false);
    uint32_t start = nfa_add_state(&nfa);
    uint32_t final = nfa_add_state(&nfa);
    nfa_add_copy(&nfa, start, dfa, final);
    Dfa widened = attempt(&nfa, &start, 1, final, true) ? start : DFA_EVERYTHING;
    arena_free(&nfa.arena);
    return widened;
}

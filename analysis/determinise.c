/* The subset construction, restricted to words in normal form (see Note [Words]).

   If it passes its budget it starts again and widens: after a few exact moves, every move on a
   letter leads to one subset, that of all the states which that letter leads to. The result
   remembers only the last letter, so it still knows which fields are read under which. If that
   takes too long as well, the answer is DFA_EVERYTHING. */
#include "analysis/nfa.h"

#include <stdlib.h>

enum { ACCEPTING_ROW = 0, SUBSETS_PER_START = 4, EXACT_MOVES = 8, SHORT_SORT = 24 };

/* How far into its normal form a word is. */
typedef enum { PHASE_NONE, PHASE_PUSHING, PHASE_GUARDED, PHASE_POPPING } Phase;

/* A letter in the high half and a state in the low half, so that sorting groups by letter. */
typedef uint64_t Move;
typedef VEC(Move) Moves;

typedef struct {
    const Move *states;
    uint32_t count;
    Phase phase;
    bool is_merged;
} Subset;

typedef struct {
    Automata *automata;
    Arena scratch;
    uint32_t final;
    bool are_demands;
    uint8_t *last_phase; /* the last in which each state can still reach the final one */
    uint32_t *seen, search;
    Moves moves, closure;
    Map rows_by_subset, merged_rows;
    VEC(Subset) subsets;
    Draft draft;
    uint32_t exact_moves;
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

static bool is_move(const Construction *construction, NfaEdge edge, Phase phase) {
    return !is_silent(edge.letter, phase) && phase_after(edge.letter) >= phase &&
           construction->last_phase[edge.target] >= phase_after(edge.letter);
}

static void find_last_phases(Construction *construction) {
    const Automata *automata = construction->automata;
    uint32_t *found = arena_array(&construction->scratch, uint32_t, automata->nfa_states.count);
    uint32_t count = 0;
    found[count++] = construction->final;
    construction->last_phase[construction->final] = PHASE_POPPING;
    for (Phase phase = PHASE_POPPING; phase != PHASE_NONE; phase--) {
        for (uint32_t i = 0; i < count; i++) {
            for (uint32_t at = automata->nfa_states.items[found[i]].first_in; at;) {
                const NfaEdge *edge = &automata->nfa_edges.items[at];
                if (!construction->last_phase[edge->source] &&
                    (edge->letter == LETTER_SILENT || phase_after(edge->letter) == phase)) {
                    construction->last_phase[edge->source] = phase;
                    found[count++] = edge->source;
                }
                at = edge->next_in;
            }
        }
    }
    construction->automata->work += automata->nfa_edges.count;
}

static void reach(Construction *construction, uint32_t state, Phase phase) {
    if (construction->seen[state] != construction->search &&
        construction->last_phase[state] >= phase) {
        construction->seen[state] = construction->search;
        vec_push(construction->automata->arena, &construction->automata->pending, state);
    }
}

/* The row for the states that the moves lead to. Its key is the phase, and then those states of
   their closure that do anything. */
static uint32_t row_after(Construction *construction, const Move *moves, uint32_t count,
                          Phase phase) {
    Automata *automata = construction->automata;
    Moves *key = &construction->closure;
    key->count = 0;
    vec_push(&construction->scratch, key, phase);
    construction->search++;
    for (uint32_t i = 0; i < count; i++) {
        reach(construction, (uint32_t)moves[i], phase);
    }
    while (automata->pending.count) {
        uint32_t state = vec_pop(&automata->pending);
        bool matters = state == construction->final;
        nfa_each_edge(edge, automata, state) {
            automata->work++;
            if (is_silent(edge.letter, phase)) {
                reach(construction, edge.target, phase);
            } else {
                matters = matters || is_move(construction, edge, phase);
            }
        }
        if (matters) {
            vec_push(&construction->scratch, key, state);
        }
    }
    /* Demands are closed under prefixes, so a bare guard includes any guard that pops. */
    if (phase == PHASE_GUARDED && construction->seen[construction->final] == construction->search) {
        return ACCEPTING_ROW;
    }
    sort_moves(key->items + 1, key->count - 1);
    size_t size = key->count * sizeof(Move);
    bool added;
    MapValue *row =
        map_insert(&construction->scratch, &construction->rows_by_subset, key->items, size, &added);
    if (added) {
        row->number = construction->subsets.count;
        const Move *copy = arena_copy(&construction->scratch, key->items, size);
        vec_push(&construction->scratch, &construction->subsets,
                 (Subset){copy + 1, key->count - 1, phase, false});
    }
    return (uint32_t)row->number;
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
    vec_push(&construction->scratch, &construction->moves, (Move)letter << 32 | target);
}

/* Gives whether the subset accepts. */
static bool gather_moves(Construction *construction, Subset subset) {
    bool accepts = false;
    construction->moves.count = 0;
    for (uint32_t i = 0; i < subset.count; i++) {
        accepts |= subset.states[i] == construction->final;
        nfa_each_edge(edge, construction->automata, subset.states[i]) {
            construction->automata->work++;
            if (is_move(construction, edge, subset.phase)) {
                add_move(construction, edge.letter, edge.target);
            }
        }
    }
    if (construction->are_demands && subset.phase == PHASE_PUSHING && subset.count) {
        add_move(construction, LETTER_TOUCH, construction->final);
    }
    sort_moves(construction->moves.items, construction->moves.count);
    return accepts;
}

static uint32_t target_row(Construction *construction, Subset subset, const Move *moves,
                           uint32_t count) {
    Letter letter = move_letter(moves[0]);
    const MapValue *merged = map_find(&construction->merged_rows, &letter, sizeof letter);
    if (merged && (subset.is_merged || construction->exact_moves == 0)) {
        return (uint32_t)merged->number;
    }
    construction->exact_moves -= merged && !letter_is_guard(letter);
    return row_after(construction, moves, count, phase_after(letter));
}

static void expand(Construction *construction, Subset subset) {
    Draft *draft = &construction->draft;
    DraftRow row = {draft->transitions.count, 0, gather_moves(construction, subset)};
    for (uint32_t at = 0, count; at < construction->moves.count; at += count) {
        const Move *moves = construction->moves.items + at;
        count = same_letters(&construction->moves, at);
        Transition made = {move_letter(*moves), target_row(construction, subset, moves, count)};
        vec_push(&construction->scratch, &draft->transitions, made);
        row.count++;
        if (made.letter == LETTER_ALL && made.target == ACCEPTING_ROW) {
            row.accepts = false; /* it comes first, and includes all the rest */
            break;
        }
    }
    vec_push(&construction->scratch, &draft->rows, row);
}

/* Makes the one row that each letter leads to after widening. */
static void merge_by_letter(Construction *construction, const uint32_t *starts, uint32_t count) {
    Automata *automata = construction->automata;
    construction->search++;
    construction->moves.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        reach(construction, starts[i], PHASE_PUSHING);
    }
    while (automata->pending.count) {
        uint32_t state = vec_pop(&automata->pending);
        nfa_each_edge(edge, automata, state) {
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
        uint32_t row =
            row_after(construction, construction->moves.items + at, same, phase_after(letter));
        construction->subsets.items[row].is_merged = true;
        map_insert(&construction->scratch, &construction->merged_rows, &letter, sizeof letter, NULL)
            ->number = row;
    }
    construction->exact_moves = count == 1 ? EXACT_MOVES : 0;
}

static bool construct(Construction *construction, uint32_t *starts, uint32_t count, bool widens) {
    Automata *automata = construction->automata;
    Arena *scratch = &construction->scratch;
    nfa_allow_work(automata);
    construction->last_phase = arena_array(scratch, uint8_t, automata->nfa_states.count);
    construction->seen = arena_array(scratch, uint32_t, automata->nfa_states.count);
    find_last_phases(construction);
    vec_push(scratch, &construction->subsets, (Subset){0});
    vec_push(scratch, &construction->draft.rows, (DraftRow){.accepts = true});
    uint32_t *rows = arena_array(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count && !nfa_is_spent(automata); i++) {
        if (construction->last_phase[starts[i]]) {
            rows[i] = row_after(construction, &(Move){starts[i]}, 1, PHASE_PUSHING);
        }
    }
    if (widens) {
        merge_by_letter(construction, starts, count);
    }
    uint32_t most = widens ? UINT32_MAX : automata->most_subsets + SUBSETS_PER_START * (count - 1);
    while (construction->draft.rows.count < construction->subsets.count) {
        if (construction->subsets.count > most || nfa_is_spent(automata)) {
            return false;
        }
        expand(construction, construction->subsets.items[construction->draft.rows.count]);
    }
    const Dfa *dfas = draft_minimise(automata, scratch, &construction->draft,
                                     widens ? UINT32_MAX : automata->most_subsets);
    for (uint32_t i = 0; dfas && i < count; i++) {
        starts[i] = construction->last_phase[starts[i]] ? dfas[rows[i]] : DFA_EMPTY;
    }
    return dfas != NULL;
}

void nfa_determinise(Automata *automata, uint32_t *starts, uint32_t count, uint32_t final,
                     bool are_demands) {
    for (int attempt = 0; attempt < 2; attempt++) {
        Construction construction = {
            .automata = automata, .final = final, .are_demands = are_demands};
        bool is_done = construct(&construction, starts, count, attempt > 0);
        arena_free(&construction.scratch);
        if (is_done) {
            return;
        }
        automata->widenings++;
    }
    for (uint32_t i = 0; i < count; i++) {
        starts[i] = DFA_EVERYTHING;
    }
}

/* Union and intersection, by following two automata along the same words. The result for every pair
   of states is remembered, and ends the search of a later product that comes to it. */
#include "analysis/automata/nfa.h"

#include <stdlib.h>

enum { PAIRS_PER_SUBSET = 4, PAIRS_PER_LEVEL = 4, WORK_PER_PAIR = 80 };

typedef struct {
    Dfa first, second;
} Pair;

typedef struct {
    Automata *automata;
    Operation operation;
    Arena scratch;
    VEC(Pair) pairs; /* by row */
    Map rows;
    Draft draft;
} Product;

static Pair ordered(Dfa first, Dfa second) {
    return first < second ? (Pair){first, second} : (Pair){second, first};
}

static bool is_known(Automata *automata, Operation operation, Pair pair, Dfa *result) {
    bool is_union = operation == OPERATION_UNION;
    const DfaState *second = dfa_state(automata, pair.second);
    bool is_within =
        (pair.first == DFA_CELL && second->is_demand) ||
        (second->includes_deepest && second->run_end == dfa_state(automata, pair.first)->run_end);
    if (pair.first == DFA_EVERYTHING && pair.second != DFA_EVERYTHING) {
        *result = is_union ? pair.first : pair.second;
    } else if (pair.first == pair.second || pair.first == DFA_EMPTY || is_within ||
               pair.second == DFA_EVERYTHING) {
        *result = is_union ? pair.second : pair.first;
    } else {
        return result_recall(automata, operation, pair.first, pair.second, result);
    }
    return true;
}

static uint32_t target_for(Product *product, Pair pair) {
    Dfa known;
    if (is_known(product->automata, product->operation, pair, &known)) {
        return known;
    }
    bool added;
    MapValue *row = map_insert(&product->scratch, &product->rows, &pair, sizeof pair, &added);
    if (added) {
        row->number = product->pairs.count;
        vec_push(&product->scratch, &product->pairs, pair);
    }
    return DRAFT_ROW | (uint32_t)row->number;
}

/* Demands are closed under prefixes, so a bare guard includes the same guard with pops. */
static void add_transition(Product *product, Letter letter, Pair pair) {
    bool is_bare = letter_is_guard(letter) && pair.first == DFA_IDENTITY;
    uint32_t target = is_bare ? DFA_IDENTITY : target_for(product, pair);
    if (target != DFA_EMPTY) {
        vec_push(&product->scratch, &product->draft.transitions, (Transition){letter, target});
    }
}

static void add_row(Product *product, Pair pair) {
    const DfaState *first = dfa_state(product->automata, pair.first);
    const DfaState *second = dfa_state(product->automata, pair.second);
    DraftRow row = {product->draft.transitions.count, 0, first->accepts || second->accepts};
    for (uint32_t i = 0, j = 0; i < first->transitions.count || j < second->transitions.count;) {
        const Transition end = {UINT32_MAX, DFA_EMPTY};
        Transition one = i < first->transitions.count ? first->transitions.items[i] : end;
        Transition other = j < second->transitions.count ? second->transitions.items[j] : end;
        Letter letter = one.letter < other.letter ? one.letter : other.letter;
        i += one.letter == letter;
        j += other.letter == letter;
        add_transition(product, letter,
                       ordered(one.letter == letter ? one.target : DFA_EMPTY,
                               other.letter == letter ? other.target : DFA_EMPTY));
    }
    row.count = product->draft.transitions.count - row.first;
    product->automata->work += WORK_PER_PAIR + first->transitions.count + second->transitions.count;
    vec_push(&product->scratch, &product->draft.rows, row);
}

/* False if the product is too large. */
static bool multiply(Automata *automata, Operation operation, Pair pair, Dfa *result) {
    Product product = {.automata = automata, .operation = operation};
    uint32_t widenings = automata->widenings;
    uint64_t levels =
        (uint64_t)dfa_state(automata, pair.first)->depth + dfa_state(automata, pair.second)->depth;
    uint64_t most = (uint64_t)PAIRS_PER_SUBSET * automata->most_subsets + PAIRS_PER_LEVEL * levels;
    uint64_t deadline = automata_deadline(automata, levels);
    target_for(&product, pair);
    while (product.draft.rows.count < product.pairs.count && product.pairs.count <= most &&
           automata->work < deadline) {
        add_row(&product, product.pairs.items[product.draft.rows.count]);
    }
    const Dfa *dfas = product.draft.rows.count == product.pairs.count
                          ? draft_minimise(automata, &product.scratch, &product.draft, deadline)
                          : NULL;
    for (uint32_t i = 0; dfas && i < product.pairs.count; i++) {
        result_remember(automata, operation, product.pairs.items[i].first,
                        product.pairs.items[i].second, dfas[i], automata->widenings != widenings);
    }
    *result = dfas ? dfas[0] : DFA_EMPTY;
    arena_free(&product.scratch);
    return dfas != NULL;
}

/* The subset construction knows how to widen. */
static Dfa unite_by_nfa(Automata *automata, Pair pair) {
    Nfa nfa = nfa_start(automata, false);
    uint32_t start = nfa_add_state(&nfa);
    uint32_t final = nfa_add_state(&nfa);
    nfa_add_dfa(&nfa, start, pair.first, final);
    nfa_add_dfa(&nfa, start, pair.second, final);
    uint32_t widenings = automata->widenings;
    nfa_determinise(&nfa, &start, 1, final);
    result_remember(automata, OPERATION_UNION, pair.first, pair.second, start,
                    automata->widenings != widenings);
    arena_free(&nfa.arena);
    return start;
}

Dfa dfa_union(Automata *automata, Dfa first, Dfa second) {
    Pair pair = ordered(first, second);
    Dfa result;
    if (is_known(automata, OPERATION_UNION, pair, &result)) {
        return result;
    }
    return automata_give_up(automata)                           ? DFA_EVERYTHING
           : multiply(automata, OPERATION_UNION, pair, &result) ? result
                                                                : unite_by_nfa(automata, pair);
}

static int compare_dfas(const void *first, const void *second) {
    return (*(const Dfa *)first > *(const Dfa *)second) -
           (*(const Dfa *)first < *(const Dfa *)second);
}

/* The parts of a deep demand are joined from its far end, so that each product finds the one before
   it. Others are joined in pairs, so that no large union is copied many times. */
Dfa dfa_union_all(Automata *automata, Dfa *parts, uint32_t count) {
    if (count < 2) {
        return count ? parts[0] : DFA_EMPTY;
    }
    qsort(parts, count, sizeof *parts, compare_dfas);
    if (demand_is_deep(automata, parts[count - 1])) {
        for (uint32_t i = 1; i < count; i++) {
            parts[0] = dfa_union(automata, parts[0], parts[i]);
        }
        return parts[0];
    }
    for (uint32_t step = 1; step < count; step *= 2) {
        for (uint32_t i = 0; i + step < count; i += 2 * step) {
            parts[i] = dfa_union(automata, parts[i], parts[i + step]);
        }
    }
    return parts[0];
}

Dfa demand_intersect(Automata *automata, Dfa first, Dfa second) {
    Pair pair = ordered(first, second);
    Dfa result;
    if (is_known(automata, OPERATION_INTERSECT, pair, &result)) {
        return result;
    }
    if (automata_give_up(automata)) {
        return second;
    }
    bool fits = multiply(automata, OPERATION_INTERSECT, pair, &result);
    automata->widenings += !fits;
    return fits ? result : second;
}

/* A widened union costs the question its answer, and no demand its precision. */
bool dfa_includes(Automata *automata, Dfa larger, Dfa smaller) {
    uint32_t widenings = automata->widenings;
    bool includes = dfa_union(automata, larger, smaller) == larger;
    automata->widenings = widenings;
    return includes;
}

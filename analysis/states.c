/* Numbers the demands that the collector needs, and makes its two tables. */
#include "analysis/states.h"

#include <stdlib.h>

/* The flags of an item of `known`, whose low half is a state. */
enum { IS_STATE = 1 << 16, IS_ROUNDED = 1 << 17, IS_PENDING = 1 << 18 };

static uint32_t *known(States *states, Dfa demand) {
    while (states->known.count <= demand) {
        vec_push(states->automata->arena, &states->known, 0);
    }
    return &states->known.items[demand];
}

static void number(States *states, Dfa demand) {
    *known(states, demand) = IS_STATE | states->demands.count;
    vec_push(states->automata->arena, &states->demands, demand);
}

void states_start(States *states, Automata *automata) {
    *states = (States){.automata = automata};
    _Static_assert(ANF_STATE_DEAD == 0 && ANF_STATE_EVERYTHING == 1 && ANF_STATE_CELL == 2,
                   "the fixed states come first, in this order");
    number(states, DFA_EMPTY);
    number(states, DFA_EVERYTHING);
    number(states, DFA_CELL);
}

static int compare_dfas(const void *first, const void *second) {
    return (*(const Dfa *)first > *(const Dfa *)second) -
           (*(const Dfa *)first < *(const Dfa *)second);
}

bool states_add(States *states, Dfa demand, uint32_t most) {
    if (*known(states, demand) & IS_STATE) {
        return true;
    }
    uint32_t room = most > states->demands.count ? most - states->demands.count : 0;
    Dfa added[MOST_STATES + 1] = {demand};
    uint32_t count = 1;
    *known(states, demand) |= IS_PENDING;
    for (uint32_t i = 0; i < count; i++) {
        vec_each (transition, &dfa_state(states->automata, added[i])->transitions) {
            uint32_t *flags = known(states, transition->target);
            if (count <= room && !letter_is_guard(transition->letter) &&
                !(*flags & (IS_STATE | IS_PENDING))) {
                *flags |= IS_PENDING;
                added[count++] = transition->target;
            }
        }
    }
    /* In the pool's order, fields mostly come first, so the inclusion table needs few passes. */
    qsort(added, count, sizeof *added, compare_dfas);
    for (uint32_t i = 0; i < count; i++) {
        *known(states, added[i]) &= ~(uint32_t)IS_PENDING;
        if (count <= room) {
            number(states, added[i]);
        }
    }
    return count <= room;
}

AnfState states_round_up(States *states, Dfa demand) {
    if (*known(states, demand)) {
        return (AnfState)*known(states, demand);
    }
    Automata *automata = states->automata;
    const Dfa *demands = states->demands.items;
    AnfState best = ANF_STATE_EVERYTHING;
    for (uint32_t state = ANF_STATE_CELL;
         state < states->demands.count && !automata_are_spent(automata); state++) {
        if (dfa_includes(automata, demands[state], demand) &&
            dfa_includes(automata, demands[best], demands[state])) {
            best = (AnfState)state;
        }
    }
    automata->work += states->demands.count / 2;
    *known(states, demand) = IS_ROUNDED | best;
    return best;
}

static bool has_bit(const uint8_t *bits, size_t index) {
    return bits[index / 8] >> index % 8 & 1;
}

/* Whether the table so far lets `larger` include `smaller`, field by field. */
static bool may_include(const States *states, const AnfTables *tables, uint32_t larger,
                        uint32_t smaller) {
    if (larger == ANF_STATE_EVERYTHING || smaller == ANF_STATE_DEAD) {
        return true;
    }
    if (larger == ANF_STATE_DEAD || smaller == ANF_STATE_EVERYTHING) {
        return false;
    }
    vec_each (transition,
              &dfa_state(states->automata, states->demands.items[smaller])->transitions) {
        if (!letter_is_guard(transition->letter)) {
            const AnfState *column = tables->next + letter_field(transition->letter);
            size_t large = column[(size_t)larger * tables->field_count];
            size_t small = column[(size_t)smaller * tables->field_count];
            if (!has_bit(tables->includes, large * tables->state_count + small)) {
                return false;
            }
        }
    }
    return true;
}

/* Inclusion is the greatest relation that holds field by field. */
static void find_inclusions(const States *states, const AnfTables *tables, uint8_t *includes) {
    size_t count = tables->state_count;
    for (size_t bit = 0; bit < count * count; bit++) {
        includes[bit / 8] |= 1U << bit % 8;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t larger = 0, bit = 0; larger < count; larger++) {
            for (size_t smaller = 0; smaller < count; smaller++, bit++) {
                if (has_bit(includes, bit) && !may_include(states, tables, larger, smaller)) {
                    includes[bit / 8] &= ~(1U << bit % 8);
                    changed = true;
                }
            }
        }
    }
}

AnfTables states_tables(const States *states, Arena *arena, uint32_t field_count) {
    size_t count = states->demands.count;
    AnfState *next = arena_array(arena, AnfState, count * field_count);
    for (uint32_t field = 0; field < field_count; field++) {
        next[ANF_STATE_EVERYTHING * field_count + field] = ANF_STATE_EVERYTHING;
    }
    for (size_t state = 0; state < count; state++) {
        vec_each (transition,
                  &dfa_state(states->automata, states->demands.items[state])->transitions) {
            if (!letter_is_guard(transition->letter)) {
                next[state * field_count + letter_field(transition->letter)] =
                    (AnfState)states->known.items[transition->target];
            }
        }
    }
    uint8_t *includes = arena_array(arena, uint8_t, (count * count + 7) / 8);
    AnfTables tables = {(uint32_t)count, field_count, next, includes};
    find_inclusions(states, &tables, includes);
    return tables;
}

/* Gives each thunk and closure a row of states for each state that it may be reached in.

   A thunk reached in state q needs of each variable only what its function asks when q is asked of
   it, with q cut down to the site's own demand. Many states give the same cut, and many sites have
   the same demand and the same summaries, so each of those is worked out once. A result is rounded
   up to an existing state if that keeps no more than a bounded amount extra along any path.
   Otherwise it becomes a state, within a budget; the new state needs rows of its own. Row 0, that
   of the creation site, is the sound fallback. */
#include "analysis/liveness-private.h"

#include <string.h>

enum {
    MOST_GENERATIONS = 2, /* of states that narrowing adds for states that it added */
    BASE_NEW_STATES = 24,
    BASE_WORK = 700000,
    WORK_PER_SITE = 100,
    WORK_PER_CUT = 10,
};

/* How the states divide under one demand. The first cut is the demand itself. */
typedef struct {
    Dfa demand;
    VEC(Dfa) cuts;
    Indices cut_of; /* by state */
} Cuts;

/* Sites that must get the same Capture. */
typedef struct {
    const Site *site;
    Cuts *cuts; /* NULL if one row serves */
    VEC(AnfState) rows;
    uint32_t row_count;
    VEC(uint16_t) row_of; /* by cut */
    const Capture *capture;
} Family;

typedef struct {
    LivenessDetail *detail;
    Arena scratch;
    VEC(Cuts *) all_cuts;
    VEC(Family *) families;
    Map cuts_by_demand, cut_numbers, families_by_key, narrowings, captures;
    uint32_t most_states;
    uint64_t most_work;
} Narrower;

static bool is_spent(const Narrower *narrower) {
    const Automata *automata = &narrower->detail->automata;
    return automata->work > narrower->most_work || automata_are_spent(automata);
}

static uint32_t cut_number(Narrower *narrower, Cuts *cuts, Dfa cut) {
    Dfa key[] = {cuts->demand, cut};
    bool added;
    MapValue *number =
        map_insert(&narrower->scratch, &narrower->cut_numbers, key, sizeof key, &added);
    if (added) {
        number->number = cuts->cuts.count;
        vec_push(&narrower->scratch, &cuts->cuts, cut);
    }
    return (uint32_t)number->number;
}

static Cuts *cuts_for(Narrower *narrower, Dfa demand) {
    MapValue *known =
        map_insert(&narrower->scratch, &narrower->cuts_by_demand, &demand, sizeof demand, NULL);
    if (!known->pointer) {
        Cuts *cuts = known->pointer = arena_new(&narrower->scratch, Cuts);
        cuts->demand = demand;
        cut_number(narrower, cuts, demand);
        vec_push(&narrower->scratch, &cuts->cut_of, 0); /* nothing is reached while dead */
        vec_push(&narrower->scratch, &narrower->all_cuts, cuts);
    }
    return known->pointer;
}

/* The key of a site's family. Gives whether its rows can differ. */
static bool describe_site(Narrower *narrower, const Site *site, Dfa demand, Indices *key) {
    const Demands *demands = &narrower->detail->demands;
    const Body *body = &demands->rules.bodies.items[site->callee->index];
    bool varies = false;
    bool is_approximate = false;
    key->count = 0;
    for (uint32_t i = 0; i < site->size; i++) {
        const Nonterminal *summary = demands_summary(demands, body, body->parameters.items[i]);
        bool is_constant = site->row[i] == ANF_STATE_CELL
                               ? dfa_includes(demands->automata, summary->language, DFA_CELL)
                               : dfa_state(demands->automata, summary->language)->is_demand;
        if (site->row[i] != ANF_STATE_DEAD) {
            varies |= site->is_closure || !is_constant;
            is_approximate |= summary->is_approximate;
        }
        vec_push(&narrower->scratch, key, site->row[i]);
        vec_push(&narrower->scratch, key, summary->language);
    }
    vec_push(&narrower->scratch, key, is_approximate ? site->callee->index : UINT32_MAX);
    vec_push(&narrower->scratch, key, site->is_closure);
    vec_push(&narrower->scratch, key, demand);
    return varies && demand != DFA_CELL && demand != DFA_EMPTY;
}

static Family *family_of(Narrower *narrower, const Site *site, bool narrow, Indices *key) {
    Arena *scratch = &narrower->scratch;
    Dfa demand = demand_intersect(&narrower->detail->automata, site->possible, site->demand);
    bool varies = describe_site(narrower, site, demand, key) && narrow;
    MapValue *known = map_insert(scratch, &narrower->families_by_key, key->items,
                                 key->count * sizeof *key->items, NULL);
    if (!known->pointer) {
        Family *family = known->pointer = arena_new(scratch, Family);
        *family = (Family){
            .site = site, .cuts = varies ? cuts_for(narrower, demand) : NULL, .row_count = 1};
        vec_reserve(scratch, &family->rows, site->size + 1);
        memcpy(family->rows.items, site->row, site->size * sizeof *site->row);
        vec_push(scratch, &family->row_of, 0);
        vec_push(scratch, &narrower->families, family);
    }
    return known->pointer;
}

/* A state that includes `wanted`, and that `fallback` includes. */
static AnfState choose_state(Narrower *narrower, Dfa wanted, AnfState fallback) {
    States *states = &narrower->detail->states;
    Automata *automata = states->automata;
    Dfa limit = states->demands.items[fallback];
    if (wanted == limit || !dfa_includes(automata, limit, wanted)) {
        return fallback;
    }
    AnfState state = states_round_up(states, wanted);
    if (!dfa_includes(automata, limit, states->demands.items[state])) {
        state = fallback;
    }
    if (states->demands.count < narrower->most_states &&
        !demand_is_close(automata, states->demands.items[state], wanted) &&
        states_add(states, wanted, narrower->most_states)) {
        return states_round_up(states, wanted);
    }
    return state;
}

static uint16_t row_for(Narrower *narrower, Family *family, Dfa cut) {
    LivenessDetail *detail = narrower->detail;
    const Site *site = family->site;
    if (is_spent(narrower)) {
        return 0;
    }
    Dfa result = site->is_closure ? demand_of_field(&detail->automata, cut, ANF_FIELD_RESULT) : cut;
    family->rows.count = family->row_count * site->size;
    for (uint32_t i = 0; i < site->size; i++) {
        AnfState state = site->row[i];
        if (state != ANF_STATE_DEAD) {
            Dfa wanted = demands_of_parameter(&detail->demands, site->callee->index, i, result);
            state = choose_state(narrower, wanted, state);
        }
        vec_push(&narrower->scratch, &family->rows, state);
    }
    const AnfState *rows = family->rows.items;
    uint32_t row = 0;
    while (memcmp(rows + (size_t)row * site->size, rows + (size_t)family->row_count * site->size,
                  site->size * sizeof *rows) != 0) {
        row++;
    }
    detail->automata.work += site->size + row;
    family->row_count += row == family->row_count;
    return (uint16_t)row;
}

/* Gives rows to the states that lack them. One cut of every family comes before the next cut of
   any, so that all share the budgets. */
static void narrow_new_states(Narrower *narrower) {
    LivenessDetail *detail = narrower->detail;
    vec_each (each, &narrower->all_cuts) {
        Cuts *cuts = *each;
        while (cuts->cut_of.count < detail->states.demands.count && !is_spent(narrower)) {
            Dfa state = detail->states.demands.items[cuts->cut_of.count];
            Dfa cut = demand_intersect(&detail->automata, state, cuts->demand);
            vec_push(&narrower->scratch, &cuts->cut_of, cut_number(narrower, cuts, cut));
            detail->automata.work += WORK_PER_CUT;
        }
    }
    for (bool progress = true; progress && !is_spent(narrower);) {
        progress = false;
        vec_each (each, &narrower->families) {
            Family *family = *each;
            if (family->cuts && family->row_of.count < family->cuts->cuts.count) {
                Dfa cut = family->cuts->cuts.items[family->row_of.count];
                vec_push(&narrower->scratch, &family->row_of, row_for(narrower, family, cut));
                progress = true;
            }
        }
    }
}

static const uint16_t *narrowing_of(Narrower *narrower, const Family *family) {
    uint16_t rows[MOST_STATES] = {0};
    for (uint32_t state = 0; state < family->cuts->cut_of.count; state++) {
        uint32_t cut = family->cuts->cut_of.items[state];
        rows[state] = cut < family->row_of.count ? family->row_of.items[cut] : 0;
    }
    size_t size = narrower->detail->states.demands.count * sizeof *rows;
    MapValue *known = map_insert(&narrower->scratch, &narrower->narrowings, rows, size, NULL);
    if (!known->pointer) {
        known->pointer = arena_copy(narrower->detail->arena, rows, size);
    }
    return known->pointer;
}

static const Capture *capture_of(Narrower *narrower, const Family *family) {
    Arena *arena = narrower->detail->arena;
    const uint16_t *narrowing = family->row_count > 1 ? narrowing_of(narrower, family) : NULL;
    size_t size = (size_t)family->row_count * family->site->size * sizeof(AnfState);
    char *key = arena_alloc(&narrower->scratch, sizeof narrowing + size);
    memcpy(key, (const void *)&narrowing, sizeof narrowing);
    memcpy(key + sizeof narrowing, family->rows.items, size);
    MapValue *known =
        map_insert(&narrower->scratch, &narrower->captures, key, sizeof narrowing + size, NULL);
    if (!known->pointer) {
        Capture capture = {family->site->size, family->row_count,
                           arena_copy(arena, family->rows.items, size), narrowing};
        known->pointer = arena_copy(arena, &capture, sizeof capture);
    }
    return known->pointer;
}

void narrow_sites(LivenessDetail *detail, bool narrow) {
    uint32_t count = detail->states.demands.count;
    uint32_t most_states = count + BASE_NEW_STATES + count / 2;
    Narrower narrower = {.detail = detail,
                         .most_states = most_states < MOST_STATES ? most_states : MOST_STATES,
                         .most_work = detail->automata.work + BASE_WORK +
                                      (uint64_t)WORK_PER_SITE * detail->sites.count};
    Family **families = arena_array(&narrower.scratch, Family *, detail->sites.count);
    Indices key = {0};
    for (uint32_t i = 0; i < detail->sites.count; i++) {
        families[i] = family_of(&narrower, &detail->sites.items[i], narrow, &key);
    }
    for (int generation = 0; generation <= MOST_GENERATIONS; generation++) {
        narrower.most_states = generation < MOST_GENERATIONS ? narrower.most_states : 0;
        narrow_new_states(&narrower);
    }
    detail->automata.widenings += is_spent(&narrower);
    vec_each (family, &narrower.families) {
        (*family)->capture = capture_of(&narrower, *family);
    }
    for (uint32_t i = 0; i < detail->sites.count; i++) {
        *detail->sites.items[i].capture = families[i]->capture;
    }
    arena_free(&narrower.scratch);
}

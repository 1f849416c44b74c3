/* Solves a grammar one recursive group at a time. Each result is a minimal DFA in normal form
   before anything uses it, which is what keeps the analysis fast.

   Inside a group, a nonterminal is entered and left without matching the two, as Mohri and
   Nederhof do. That is exact where the recursion is on one side only. */
#include "analysis/automata/grammar.h"
#include "analysis/automata/nfa.h"
#include "support/components.h"

/* Each way out of a group costs a subset construction. Past this many they are merged. */
enum { MOST_EXITS = 256 };
enum { BASE_WORK = 20000000, WORK_PER_MEMBER = 4000, WORK_PER_EXIT = 1500000 };

typedef struct {
    Automata *automata;
    Grammar *grammar;
    Arena scratch;
    Indices *mentions;
    Components groups;
    uint32_t *position; /* of each nonterminal in its group */
    uint32_t group;
    const uint32_t *members;
    uint32_t size;
    Indices parts;
} Solver;

static void select_group(Solver *solver, uint32_t group) {
    solver->group = group;
    solver->members = solver->groups.members + solver->groups.start[group];
    solver->size = solver->groups.start[group + 1] - solver->groups.start[group];
}

static Nonterminal *member(const Solver *solver, uint32_t position) {
    return &solver->grammar->nonterminals[solver->members[position]];
}

static bool is_member(const Solver *solver, uint32_t nonterminal) {
    return nonterminal != NO_NONTERMINAL && solver->groups.of[nonterminal] == solver->group;
}

static bool group_is_wanted(const Solver *solver) {
    for (uint32_t i = 0; i < solver->size; i++) {
        if (member(solver, i)->is_wanted) {
            return true;
        }
    }
    return false;
}

static Dfa first_language(const Solver *solver, const Production *production) {
    return production->first == NO_NONTERMINAL
               ? production->operation
               : solver->grammar->nonterminals[production->first].language;
}

static Dfa rest_language(const Solver *solver, const Production *production) {
    return production->rest == NO_NONTERMINAL
               ? DFA_IDENTITY
               : solver->grammar->nonterminals[production->rest].language;
}

/* What a nonterminal gives without recursion. */
static Dfa base_language(Solver *solver, const Nonterminal *nonterminal) {
    const Grammar *grammar = solver->grammar;
    solver->parts.count = 0;
    vec_each (production, &nonterminal->productions) {
        if (!is_member(solver, production->first) && !is_member(solver, production->rest)) {
            Dfa rest = rest_language(solver, production);
            Dfa one = production->label ? grammar->apply(grammar->context, production->label, rest)
                                        : dfa_concatenate(solver->automata,
                                                          first_language(solver, production), rest);
            /* A summary stays small if one letter stands for a deep demand in it. */
            if (!grammar->gives_demands && dfa_state(solver->automata, one)->is_demand &&
                demand_is_deep(solver->automata, one)) {
                one = dfa_letter(solver->automata, letter_give(one));
            }
            vec_push(&solver->scratch, &solver->parts, one);
        }
    }
    return dfa_union_all(solver->automata, solver->parts.items, solver->parts.count);
}

/* Members that end each other's productions are left through one state. Gives each member's. */
static uint32_t *find_exits(Solver *solver, Arena *arena, uint32_t *count) {
    Indices *tails = arena_array(arena, Indices, solver->size);
    for (uint32_t i = 0; i < solver->size; i++) {
        vec_each (production, &member(solver, i)->productions) {
            if (is_member(solver, production->rest)) {
                vec_push(arena, &tails[i], solver->position[production->rest]);
            } else if (is_member(solver, production->first) &&
                       rest_language(solver, production) == DFA_IDENTITY) {
                vec_push(arena, &tails[i], solver->position[production->first]);
            }
        }
    }
    Components exits = components_find(arena, tails, solver->size);
    bool *is_wanted = arena_array(arena, bool, exits.count);
    uint32_t wanted = 0;
    for (uint32_t i = 0; i < solver->size; i++) {
        wanted += member(solver, i)->is_wanted && !is_wanted[exits.of[i]];
        is_wanted[exits.of[i]] |= member(solver, i)->is_wanted;
    }
    *count = wanted > MOST_EXITS ? 1 : exits.count;
    solver->automata->widenings += wanted > MOST_EXITS;
    return wanted > MOST_EXITS ? arena_array(arena, uint32_t, solver->size) : exits.of;
}

/* A member is entered at the NFA state whose number is its position, and the exits follow. */
static void add_production(Solver *solver, Nfa *nfa, const uint32_t *exits, uint32_t position,
                           const Production *production) {
    uint32_t here = position;
    uint32_t end = solver->size + exits[position];
    Dfa between;
    if (is_member(solver, production->first)) {
        nfa_add_edge(nfa, here, LETTER_SILENT, solver->position[production->first]);
        here = solver->size + exits[solver->position[production->first]];
        between =
            is_member(solver, production->rest) ? DFA_IDENTITY : rest_language(solver, production);
    } else if (is_member(solver, production->rest)) {
        between = first_language(solver, production);
    } else {
        return;
    }
    if (is_member(solver, production->rest)) {
        uint32_t rest = solver->position[production->rest];
        nfa_add_edge(nfa, solver->size + exits[rest], LETTER_SILENT, end);
        end = rest;
    }
    solver->automata->widenings += production->is_widened;
    nfa_add_dfa(nfa, here, between, end);
}

static void solve_recursive_group(Solver *solver) {
    Nfa nfa = nfa_start(solver->automata, solver->grammar->gives_demands);
    uint32_t exit_count;
    const uint32_t *exits = find_exits(solver, &nfa.arena, &exit_count);
    for (uint32_t i = 0; i < solver->size + exit_count; i++) {
        nfa_add_state(&nfa);
    }
    Indices *starts = arena_array(&nfa.arena, Indices, exit_count);
    for (uint32_t i = 0; i < solver->size; i++) {
        nfa_add_dfa(&nfa, i, member(solver, i)->language, solver->size + exits[i]);
        vec_each (production, &member(solver, i)->productions) {
            add_production(solver, &nfa, exits, i, production);
        }
        if (member(solver, i)->is_wanted) {
            vec_push(&nfa.arena, &starts[exits[i]], i);
        }
    }
    /* Past this, the first exit would find the account spent. */
    Account for_exit = automata_budget(solver->automata, WORK_PER_EXIT);
    nfa.last_work =
        solver->automata->work + (uint64_t)(automata_balance(solver->automata) + for_exit);
    nfa_cancel(&nfa);
    nfa.last_work = 0;
    for (uint32_t exit = 0; exit < exit_count; exit++) {
        if (starts[exit].count) {
            *solver->automata->account += for_exit;
            nfa.is_too_large |= automata_give_up(solver->automata);
            nfa_determinise(&nfa, starts[exit].items, starts[exit].count, solver->size + exit);
        }
    }
    for (uint32_t i = solver->size; i-- > 0;) {
        member(solver, i)->language =
            member(solver, i)->is_wanted ? vec_pop(&starts[exits[i]]) : DFA_EVERYTHING;
    }
    arena_free(&nfa.arena);
}

static bool has_fields(const Automata *automata, Dfa dfa) {
    vec_each (transition, &dfa_state(automata, dfa)->transitions) {
        if (!letter_is_guard(transition->letter) || transition->target != DFA_IDENTITY) {
            return true;
        }
    }
    return false;
}

/* Whether the group has fields before its recursion, and a count or fields after it, or mentions
   such a group. */
static bool is_approximate(const Solver *solver) {
    bool before = false;
    bool after = false;
    for (uint32_t i = 0; i < solver->size; i++) {
        vec_each (mention, &solver->mentions[solver->members[i]]) {
            if (solver->grammar->nonterminals[*mention].is_approximate) {
                return true;
            }
        }
        after |= member(solver, i)->is_counted;
        vec_each (production, &member(solver, i)->productions) {
            bool first = is_member(solver, production->first);
            bool rest = is_member(solver, production->rest);
            before |= rest && (first || first_language(solver, production) != DFA_IDENTITY);
            after |=
                first && (rest || has_fields(solver->automata, rest_language(solver, production)));
        }
    }
    return before && after;
}

static bool mentions_widened(const Solver *solver) {
    for (uint32_t i = 0; i < solver->size; i++) {
        vec_each (mention, &solver->mentions[solver->members[i]]) {
            if (solver->grammar->nonterminals[*mention].is_widened) {
                return true;
            }
        }
    }
    return false;
}

/* A recursive group may span many functions, so it has an account of its own. */
static void solve_group(Solver *solver) {
    Automata *automata = solver->automata;
    bool approximate = is_approximate(solver);
    uint32_t widenings = automata->widenings;
    automata->widenings += mentions_widened(solver);
    for (uint32_t i = 0; i < solver->size; i++) {
        automata_charge(automata, member(solver, i)->account);
        solver->position[solver->members[i]] = i;
        member(solver, i)->language = base_language(solver, member(solver, i));
        member(solver, i)->is_approximate = approximate;
    }
    if (solver->groups.is_cyclic[solver->group]) {
        Account account =
            automata_budget(automata, BASE_WORK) + (Account)WORK_PER_MEMBER * solver->size;
        automata_charge(automata, &account);
        solve_recursive_group(solver);
        automata_charge(automata, NULL);
    }
    for (uint32_t i = 0; i < solver->size; i++) {
        member(solver, i)->is_widened =
            automata->widenings != widenings && member(solver, i)->language > DFA_CELL;
    }
}

static void find_groups(Solver *solver) {
    const Grammar *grammar = solver->grammar;
    solver->mentions = arena_array(&solver->scratch, Indices, grammar->count);
    for (uint32_t i = 0; i < grammar->count; i++) {
        vec_each (production, &grammar->nonterminals[i].productions) {
            if (production->first != NO_NONTERMINAL) {
                vec_push(&solver->scratch, &solver->mentions[i], production->first);
            }
            if (production->rest != NO_NONTERMINAL) {
                vec_push(&solver->scratch, &solver->mentions[i], production->rest);
            }
        }
    }
    solver->groups = components_find(&solver->scratch, solver->mentions, grammar->count);
}

static void want_mentions(const Solver *solver) {
    for (uint32_t i = 0; i < solver->size; i++) {
        vec_each (mention, &solver->mentions[solver->members[i]]) {
            solver->grammar->nonterminals[*mention].is_wanted |= !is_member(solver, *mention);
        }
    }
}

void grammar_solve(Automata *automata, Grammar *grammar) {
    Solver solver = {.automata = automata, .grammar = grammar};
    solver.position = arena_array(&solver.scratch, uint32_t, grammar->count);
    find_groups(&solver);
    for (uint32_t group = solver.groups.count; group-- > 0;) {
        select_group(&solver, group);
        if (group_is_wanted(&solver)) {
            want_mentions(&solver);
        }
    }
    for (uint32_t group = 0; group < solver.groups.count; group++) {
        select_group(&solver, group);
        if (group_is_wanted(&solver)) {
            solve_group(&solver);
        }
    }
    arena_free(&solver.scratch);
}

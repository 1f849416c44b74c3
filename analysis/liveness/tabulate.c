/* Runs a body's rules on a concrete demand.

   The summary of `copy` is cdr^n car pop(car) pop(cdr)^n, and its regular approximation forgets
   that the two n are equal: any demand on the copy asks for the whole spine. So where a summary is
   approximate, the body is solved for the demand at hand. An entry of the table holds the demands
   on the parameters for one body, one demand and one round (see Note [Counting]). Entries start
   empty and grow to a fixed point, each being solved again when one that it read has grown. A
   parameter that keeps growing, as under a demand on a whole list, is settled by its summary. So is
   a recursion that asks ever more of its own result. */
#include "analysis/liveness/demands.h"

#include <string.h>

enum {
    MOST_GROWTHS = 2,
    SETTLED = 255,
    MOST_CLIMBS = 6,           /* on the way to one entry */
    MOST_CLIMBED_RULES = 2000, /* in answer to one question */
    LARGE_BODY = 200,          /* in rules */
    MOST_LARGE_ENTRIES = 24,   /* of such a body, apart from those along a count */
    WORK_PER_RULE = 10,
    WORK_PER_ROUND = 1000, /* that a count adds to the account */
};

typedef struct Entry {
    const RuleSet *body;
    const Round *round;
    Dfa result;
    Demand *parameters;
    uint8_t *growths;
    uint32_t climbs; /* the open entries of its body whose demands were no smaller than the last */
    bool is_stable, is_open;
    bool is_unbounded; /* its own recursion had to be settled */
    struct Entry *outer;
    VEC(struct Entry *) readers;
} Entry;

/* An open entry. A count may open thousands at once, so they are not on the C stack. */
typedef struct Solving {
    Entry *entry;
    const Round *round; /* opened */
    uint32_t next_rule, first_slot;
} Solving;

/* What a rule gives, unless an entry has to be solved first. */
typedef struct {
    Demand demand;
    Entry *unsolved;
} Answer;

static uint32_t body_index(const Demands *demands, const RuleSet *body) {
    return (uint32_t)(body - demands->rules.bodies.items);
}

static bool is_spent(const Demands *demands) {
    return automata_balance(demands->automata) < automata_budget(demands->automata, RESERVED_WORK);
}

static bool in_one_group(const Demands *demands, const RuleSet *first, const RuleSet *second) {
    const uint32_t *group_of = counts_graph(demands->counts)->groups.of;
    return first->function && second->function &&
           group_of[first->function->index] == group_of[second->function->index];
}

static uint32_t climbs_of(const Demands *demands, const RuleSet *body, const Round *round,
                          Dfa result) {
    const Entry *outer = demands->innermost[body_index(demands, body)];
    if (!outer) {
        return 0;
    }
    const DfaState *now = dfa_state(demands->automata, result);
    const DfaState *before = dfa_state(demands->automata, outer->result);
    bool descends = now->depth < before->depth || (round && round != outer->round) ||
                    (now->cycle && now->cycle == before->cycle);
    return outer->climbs + !descends;
}

/* NULL if there is none, and there may not be one. */
static Entry *find_entry(Demands *demands, const RuleSet *body, const Round *round, Dfa result) {
    uint32_t key[] = {body_index(demands, body), round ? round->id : 0, result, demands->era};
    const MapValue *known = map_find(&demands->entries, key, sizeof key);
    if (known) {
        return known->pointer;
    }
    uint32_t climbs = climbs_of(demands, body, round, result);
    const Entry *outer = demands->innermost[key[0]];
    demands->climbed_rules += outer && climbs > outer->climbs ? body->rules.count : 0;
    bool is_large =
        body->rules.count > LARGE_BODY && !round && !demand_is_deep(demands->automata, result);
    if (is_spent(demands) || climbs > MOST_CLIMBS ||
        (climbs && demands->climbed_rules > MOST_CLIMBED_RULES) ||
        (is_large && demands->large_entries[key[0]]++ >= MOST_LARGE_ENTRIES)) {
        return NULL;
    }
    Entry *entry = arena_new(demands->arena, Entry);
    *entry = (Entry){body,
                     round,
                     result,
                     arena_array(demands->arena, Demand, body->parameters.count),
                     arena_array(demands->arena, uint8_t, body->parameters.count),
                     .climbs = climbs};
    for (uint32_t i = 0; i < body->parameters.count; i++) {
        bool is_exact = !demands_summary(demands, body, body->parameters.items[i])->is_approximate;
        entry->growths[i] = is_exact ? SETTLED : 0;
    }
    map_insert(demands->arena, &demands->entries, key, sizeof key, NULL)->pointer = entry;
    return entry;
}

static bool needs_solving(const Entry *entry) {
    return entry && !entry->is_stable && !entry->is_open;
}

bool demands_has_counted(const Demands *demands, const Round *round) {
    return map_find(&demands->counted, &round->id, sizeof round->id) != NULL;
}

/* A count is followed into a recursion only where the demand would be deeper without it. */
static bool is_worth_counting(Demands *demands, const Entry *uncounted, const Round *round) {
    bool is_deep = demand_is_deep(demands->automata, uncounted->result) ||
                   !dfa_state(demands->automata, uncounted->result)->leads_to_cycle;
    uint32_t length = !uncounted->is_open && (uncounted->is_unbounded || is_deep)
                          ? counts_length(demands->counts, round)
                          : 0;
    if (!length || (!uncounted->is_unbounded &&
                    dfa_state(demands->automata, uncounted->result)->depth <= length)) {
        return false;
    }
    bool added;
    map_insert(demands->arena, &demands->counted, &round->id, sizeof round->id, &added);
    bool is_asked_outright =
        demands->solving.count == 0 || !vec_last(&demands->solving).entry->round;
    if (added && is_asked_outright && demands->automata->account) {
        *demands->automata->account += (Account)WORK_PER_ROUND * length;
    }
    return true;
}

/* `is_counting` says that the round comes from an earlier one of the same recursion. */
static Answer ask(Demands *demands, const RuleSet *body, const Round *round, bool is_counting,
                  uint32_t parameter, Dfa result) {
    Slot slot = body->parameters.items[parameter];
    if (!demands->tabulates || result == DFA_EMPTY ||
        !demands_summary(demands, body, slot)->is_approximate) {
        return (Answer){demands_by_summary(demands, body, slot, result), NULL};
    }
    bool starts_count = round && !is_counting &&
                        call_graph_is_recursive(counts_graph(demands->counts), body->function);
    Entry *entry = find_entry(demands, body, starts_count ? NULL : round, result);
    if (starts_count && entry && !needs_solving(entry) &&
        is_worth_counting(demands, entry, round)) {
        entry = find_entry(demands, body, round, result);
    }
    Entry *reader = demands->solving.count ? vec_last(&demands->solving).entry : NULL;
    if (reader && (!entry || entry->is_unbounded) && in_one_group(demands, reader->body, body)) {
        reader->is_unbounded = true;
    }
    if (!entry) {
        Demand demand = demands_by_summary(demands, body, slot, result);
        return (Answer){{demand.paths, demand.is_widened || is_spent(demands)}, NULL};
    }
    if (needs_solving(entry)) {
        return (Answer){.unsolved = entry};
    }
    if (reader && entry->growths[parameter] != SETTLED &&
        (!entry->readers.count || vec_last(&entry->readers) != reader)) {
        vec_push(demands->arena, &entry->readers, reader);
    }
    return (Answer){entry->parameters[parameter], NULL};
}

/* `round` is the body's, opened, or NULL for a dispatcher. */
static Answer apply_rule(Demands *demands, const RuleSet *body, const Round *round,
                         const Rule *rule, Demand *slots) {
    Automata *automata = demands->automata;
    Demand source = slots[rule->kind == RULE_CYCLE ? SLOT_RESULT : rule->source];
    Answer answer = {0};
    if (rule->kind == RULE_RESULT || source.paths == DFA_EMPTY ||
        (round && !round->is_general && !round->is_reached[rule->block])) {
        return answer;
    }
    automata->work += WORK_PER_RULE;
    if (rule->kind == RULE_OPERATION) {
        uint32_t widenings = automata->widenings;
        answer.demand.paths = dfa_concatenate(automata, rule->operation, source.paths);
        answer.demand.is_widened = automata->widenings != widenings;
    } else if (rule->kind == RULE_CYCLE) {
        answer.demand = demands_by_summary(demands, body, rule->target, source.paths);
    } else {
        const RuleSet *callee = &demands->rules.bodies.items[rule->callee];
        bool is_counting = round && !round->is_general && in_one_group(demands, body, callee);
        answer =
            ask(demands, callee, round && rule->call != NO_CALL ? round->calls[rule->call] : NULL,
                is_counting, rule->parameter, source.paths);
    }
    answer.demand.is_widened =
        answer.demand.paths > DFA_CELL && (answer.demand.is_widened || source.is_widened);
    slots[rule->target] = demand_join(automata, slots[rule->target], answer.demand);
    return answer;
}

static const Round *open_round(Demands *demands, const RuleSet *body, const Round *round) {
    return body->function ? counts_open(demands->counts, body->function, round) : NULL;
}

static void unsettle_readers(Entry *grown) {
    Arena scratch = {0};
    VEC(Entry *) pending = {0};
    for (Entry *entry = grown; entry; entry = pending.count ? vec_pop(&pending) : NULL) {
        vec_each (reader, &entry->readers) {
            (*reader)->is_stable = false;
            vec_push(&scratch, &pending, *reader);
        }
        entry->readers.count = 0;
    }
    arena_free(&scratch);
}

/* `slots` is NULL if the account is spent. */
static void update(Demands *demands, Entry *entry, const Demand *slots) {
    bool changed = false;
    for (uint32_t i = 0; i < entry->body->parameters.count; i++) {
        if (entry->growths[i] == SETTLED) {
            continue;
        }
        Slot slot = entry->body->parameters.items[i];
        Demand before = entry->parameters[i];
        Demand after = slots ? demand_join(demands->automata, before, slots[slot]) : before;
        if (!slots || (after.paths != before.paths && ++entry->growths[i] > MOST_GROWTHS)) {
            entry->growths[i] = SETTLED;
            entry->is_unbounded = true;
            after = demands_by_summary(demands, entry->body, slot, entry->result);
            after.is_widened |= !slots;
        }
        entry->parameters[i] = after;
        changed |= after.paths != before.paths;
    }
    if (changed) {
        unsettle_readers(entry);
    }
}

static void start_pass(Demands *demands, Solving *solving) {
    Demand *slots = demands->slots.items + solving->first_slot;
    memset(slots, 0, solving->entry->body->slot_count * sizeof *slots);
    slots[SLOT_RUNS].paths = DFA_CELL;
    slots[SLOT_RESULT].paths = solving->entry->result;
    solving->next_rule = 0;
    solving->entry->is_stable = true;
}

static void open_entry(Demands *demands, Entry *entry) {
    Entry **innermost = &demands->innermost[body_index(demands, entry->body)];
    entry->outer = *innermost;
    entry->is_open = true;
    *innermost = entry;
    Solving solving = {entry, open_round(demands, entry->body, entry->round), 0,
                       demands->slots.count};
    vec_reserve(demands->arena, &demands->slots, solving.first_slot + entry->body->slot_count);
    demands->slots.count += entry->body->slot_count;
    start_pass(demands, &solving);
    vec_push(demands->arena, &demands->solving, solving);
}

static void solve(Demands *demands, Entry *first) {
    demands->climbed_rules = 0;
    open_entry(demands, first);
    while (demands->solving.count) {
        Solving *solving = &vec_last(&demands->solving);
        Entry *entry = solving->entry;
        Demand *slots = is_spent(demands) ? NULL : demands->slots.items + solving->first_slot;
        Entry *unsolved = NULL;
        while (slots && !unsolved && solving->next_rule < entry->body->rules.count) {
            const Rule *rule = &entry->body->rules.items[solving->next_rule];
            unsolved = apply_rule(demands, entry->body, solving->round, rule, slots).unsolved;
            solving->next_rule += !unsolved;
        }
        if (unsolved) {
            open_entry(demands, unsolved);
            continue;
        }
        update(demands, entry, slots);
        if (!entry->is_stable) {
            start_pass(demands, solving);
            continue;
        }
        entry->is_open = false;
        demands->innermost[body_index(demands, entry->body)] = entry->outer;
        demands->slots.count = vec_pop(&demands->solving).first_slot;
    }
}

Demand demands_of_parameter(Demands *demands, uint32_t body, const Round *round, uint32_t parameter,
                            Dfa result) {
    for (;;) {
        Answer answer =
            ask(demands, &demands->rules.bodies.items[body], round, false, parameter, result);
        if (!answer.unsolved) {
            return answer.demand;
        }
        solve(demands, answer.unsolved);
    }
}

void demands_evaluate(Demands *demands, const RuleSet *body, const Round *round, Demand result,
                      Demand *slots, Demand *uses) {
    round = open_round(demands, body, round);
    slots[SLOT_RUNS].paths = DFA_CELL;
    slots[SLOT_RESULT] = result;
    vec_each (rule, &body->rules) {
        Answer answer;
        while ((answer = apply_rule(demands, body, round, rule, slots)).unsolved) {
            solve(demands, answer.unsolved);
        }
        if (uses && rule->use != NO_USE) {
            uses[rule->use] = demand_join(demands->automata, uses[rule->use], answer.demand);
        }
    }
}

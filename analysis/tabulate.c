/* Runs a body's rules on a concrete demand.

   The summary of `copy` is cdr^n car pop(car) pop(cdr)^n, and its regular approximation forgets
   that the two n are equal: any demand on the copy asks for the whole spine. So where a summary is
   approximate, the body is solved for the demand at hand. An entry of the table holds the demands
   on the parameters for one body and one demand. Entries start empty and grow to a fixed point,
   each being solved again when one that it read has grown. A parameter that keeps growing, as under
   a demand on a whole list, is settled by its summary, and so is everything past a budget. */
#include "analysis/demands.h"

enum { MOST_GROWTHS = 2, MOST_ENTRIES_PER_BODY = 24, MOST_DEPTH = 200, SETTLED = 255 };

typedef struct Entry {
    const Body *body;
    Dfa result;
    Dfa *parameters;
    uint8_t *growths;
    bool is_stable, is_open;
    VEC(struct Entry *) readers;
} Entry;

static Dfa by_summary(Demands *demands, const Body *body, Slot slot, Dfa result) {
    return dfa_concatenate(demands->automata, demands_summary(demands, body, slot)->language,
                           result);
}

static bool is_spent(const Demands *demands) {
    return demands->steps >= demands->most_steps || demands->depth >= MOST_DEPTH ||
           automata_are_spent(demands->automata);
}

static void unsettle_readers(Arena *scratch, Entry *grown) {
    VEC(Entry *) pending = {0};
    vec_push(scratch, &pending, grown);
    while (pending.count) {
        Entry *entry = vec_pop(&pending);
        vec_each (reader, &entry->readers) {
            (*reader)->is_stable = false;
            vec_push(scratch, &pending, *reader);
        }
        entry->readers.count = 0;
    }
}

/* `slots` is NULL if the budget is spent. Gives whether anything changed. */
static bool update(Demands *demands, Entry *entry, const Dfa *slots) {
    bool changed = false;
    for (uint32_t i = 0; i < entry->body->parameters.count; i++) {
        if (entry->growths[i] == SETTLED) {
            continue;
        }
        Slot slot = entry->body->parameters.items[i];
        Dfa before = entry->parameters[i];
        Dfa after = slots ? dfa_union(demands->automata, before, slots[slot]) : before;
        if (!slots || (after != before && ++entry->growths[i] > MOST_GROWTHS)) {
            entry->growths[i] = SETTLED;
            after = by_summary(demands, entry->body, slot, entry->result);
        }
        entry->parameters[i] = after;
        changed |= after != before;
    }
    return changed;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MOST_DEPTH deep */
static void solve(Demands *demands, Entry *entry) {
    Entry *outer = demands->solving;
    demands->solving = entry;
    demands->depth++;
    entry->is_open = true;
    while (!entry->is_stable) {
        Arena scratch = {0};
        Dfa *slots = NULL;
        entry->is_stable = true;
        if (!is_spent(demands)) {
            slots = arena_array(&scratch, Dfa, entry->body->slot_count);
            demands->steps += entry->body->rules.count;
            demands_evaluate(demands, entry->body, entry->result, slots, NULL);
        }
        if (update(demands, entry, slots)) {
            unsettle_readers(&scratch, entry);
        }
        arena_free(&scratch);
    }
    entry->is_open = false;
    demands->depth--;
    demands->solving = outer;
}

/* NULL if there is none, and no budget for one. */
static Entry *find_entry(Demands *demands, uint32_t index, Dfa result) {
    uint32_t key[] = {index, result};
    const MapValue *known = map_find(&demands->entries, key, sizeof key);
    if (known) {
        return known->pointer;
    }
    if (is_spent(demands) || demands->entry_counts[index] == MOST_ENTRIES_PER_BODY) {
        return NULL;
    }
    demands->entry_counts[index]++;
    const Body *body = &demands->rules.bodies.items[index];
    Entry *entry = arena_new(demands->arena, Entry);
    *entry = (Entry){.body = body,
                     .result = result,
                     .parameters = arena_array(demands->arena, Dfa, body->parameters.count),
                     .growths = arena_array(demands->arena, uint8_t, body->parameters.count)};
    for (uint32_t i = 0; i < body->parameters.count; i++) {
        bool is_exact = !demands_summary(demands, body, body->parameters.items[i])->is_approximate;
        entry->growths[i] = is_exact ? SETTLED : 0;
    }
    map_insert(demands->arena, &demands->entries, key, sizeof key, NULL)->pointer = entry;
    return entry;
}

/* NOLINTNEXTLINE(misc-no-recursion): see solve */
Dfa demands_of_parameter(Demands *demands, uint32_t body, uint32_t parameter, Dfa result) {
    const Body *callee = &demands->rules.bodies.items[body];
    Slot slot = callee->parameters.items[parameter];
    bool tabulates = result != DFA_EMPTY && demands_summary(demands, callee, slot)->is_approximate;
    Entry *entry = tabulates ? find_entry(demands, body, result) : NULL;
    if (!entry) {
        return by_summary(demands, callee, slot, result);
    }
    if (!entry->is_open) {
        solve(demands, entry);
    }
    if (demands->solving && entry->growths[parameter] != SETTLED) {
        vec_push(demands->arena, &entry->readers, demands->solving);
    }
    return entry->parameters[parameter];
}

/* NOLINTNEXTLINE(misc-no-recursion): see solve */
void demands_evaluate(Demands *demands, const Body *body, Dfa result, Dfa *slots, Dfa *uses) {
    Automata *automata = demands->automata;
    slots[SLOT_RUNS] = DFA_CELL;
    slots[SLOT_RESULT] = result;
    vec_each (rule, &body->rules) {
        Dfa source = slots[rule->source];
        Dfa demand;
        if (rule->kind == RULE_OPERATION) {
            demand = dfa_concatenate(automata, rule->operation, source);
        } else if (rule->kind == RULE_ARGUMENT) {
            demand = demands_of_parameter(demands, rule->callee, rule->parameter, source);
        } else if (rule->kind == RULE_CYCLE) {
            demand = by_summary(demands, body, rule->target, result);
        } else {
            continue;
        }
        slots[rule->target] = dfa_union(automata, slots[rule->target], demand);
        if (uses && rule->use != NO_USE) {
            uses[rule->use] = dfa_union(automata, uses[rule->use], demand);
        }
    }
}

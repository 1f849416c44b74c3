/* Reads the rules as two grammars, and solves them.

   In the first, a slot derives its summary: the operations that turn a demand on the body's result
   into the demand on that slot. In the second the summaries are known, and a slot derives its
   demand over all the calls of the body. That one recurses only on the right, so it is solved
   exactly.

   Note [Bounds]
   Only tabulation counts, so a loop that falls back on its summary would lose the count of a call
   inside it. Once the grammars are solved, each such call has a bound: the most that it can ask of
   an argument. They are then solved again with each bound in place of the callee's summary. That
   knows the count but not the caller's demand, so both solutions are used together. */
#include "analysis/liveness/demands.h"

enum { BASE_WORK = 20000000, WORK_PER_RULE = 4000 };

Account demands_allowance(const Demands *demands, const RuleSet *body) {
    return automata_budget(demands->automata, BASE_WORK) +
           (Account)WORK_PER_RULE * body->rules.count;
}

static void add(Demands *demands, Grammar *grammar, uint32_t nonterminal, Production production) {
    vec_push(demands->arena, &grammar->nonterminals[nonterminal].productions, production);
}

static uint32_t parameter_of(const Demands *demands, const Rule *rule) {
    const RuleSet *callee = &demands->rules.bodies.items[rule->callee];
    return callee->first_slot + callee->parameters.items[rule->parameter];
}

static Production plain_production(Dfa operation, uint32_t rest) {
    return (Production){.operation = operation, .first = NO_NONTERMINAL, .rest = rest};
}

static void add_summaries(Demands *demands, Grammar *grammar, const RuleSet *body) {
    bool is_counted = body->function && counts_may_limit(demands->counts, body->function);
    vec_each (parameter, &body->parameters) {
        grammar->nonterminals[body->first_slot + *parameter].is_wanted = true;
        grammar->nonterminals[body->first_slot + *parameter].is_counted = is_counted;
    }
    add(demands, grammar, body->first_slot + SLOT_RUNS, plain_production(DFA_CELL, NO_NONTERMINAL));
    vec_each (rule, &body->rules) {
        uint32_t target = body->first_slot + rule->target;
        uint32_t rest =
            rule->source == SLOT_RESULT ? NO_NONTERMINAL : body->first_slot + rule->source;
        if (rule->kind == RULE_OPERATION || rule->is_bounded) {
            add(demands, grammar, target, plain_production(rule->operation, rest));
        } else if (rule->kind == RULE_ARGUMENT) {
            add(demands, grammar, target,
                (Production){.first = parameter_of(demands, rule), .rest = rest});
        } else if (rule->kind == RULE_CYCLE) {
            grammar->nonterminals[target].is_wanted = true;
        }
    }
}

/* Every result is at least touched, so that no frame that exists can have lost what it reads. */
static void add_totals(Demands *demands, Solution *solution, const RuleSet *body) {
    Grammar *grammar = &solution->totals;
    Production cell = plain_production(DFA_CELL, NO_NONTERMINAL);
    add(demands, grammar, body->first_slot + SLOT_RUNS, cell);
    add(demands, grammar, body->first_slot + SLOT_RESULT, cell);
    grammar->nonterminals[body->first_slot + SLOT_RESULT].is_wanted = true;
    vec_each (rule, &body->rules) {
        uint32_t target = body->first_slot + rule->target;
        Production production = plain_production(rule->operation, body->first_slot + rule->source);
        if (rule->kind == RULE_CYCLE) {
            continue;
        }
        if (rule->kind == RULE_ARGUMENT) {
            const Nonterminal *summary =
                &solution->summaries.nonterminals[parameter_of(demands, rule)];
            production.operation = rule->is_bounded ? rule->operation : summary->language;
            production.is_widened = !rule->is_bounded && summary->is_widened;
            production.label = rule;
        } else if (rule->kind == RULE_RESULT) {
            const RuleSet *callee = &demands->rules.bodies.items[rule->callee];
            production.operation = DFA_IDENTITY;
            target = callee->first_slot + SLOT_RESULT;
            demands->accounts[rule->callee] += WORK_PER_RULE;
        }
        add(demands, grammar, target, production);
    }
}

static Dfa apply_argument_rule(void *context, const void *label, Dfa result) {
    Demands *demands = context;
    const Rule *rule = label;
    Demand demand =
        demands_of_parameter(demands, rule->callee, rule->round, rule->parameter, result);
    demands->automata->widenings += demand.is_widened;
    return demand.paths;
}

static Grammar new_grammar(Demands *demands) {
    Grammar grammar = {arena_array(demands->arena, Nonterminal, demands->rules.slot_count),
                       demands->rules.slot_count, .apply = apply_argument_rule, .context = demands};
    for (uint32_t i = 0; i < demands->rules.bodies.count; i++) {
        const RuleSet *body = &demands->rules.bodies.items[i];
        for (Slot slot = 0; slot < body->slot_count; slot++) {
            grammar.nonterminals[body->first_slot + slot].account = &demands->accounts[i];
        }
    }
    return grammar;
}

static void solve(Demands *demands, Solution *solution) {
    Grammar summaries = new_grammar(demands);
    for (uint32_t i = 0; i < demands->rules.bodies.count; i++) {
        const RuleSet *body = &demands->rules.bodies.items[i];
        demands->accounts[i] = demands_allowance(demands, body);
        add_summaries(demands, &summaries, body);
    }
    grammar_solve(demands->automata, &summaries);
    *solution = (Solution){summaries, new_grammar(demands)};
    solution->totals.gives_demands = true;
    vec_each (body, &demands->rules.bodies) {
        add_totals(demands, solution, body);
    }
    grammar_solve(demands->automata, &solution->totals);
    automata_charge(demands->automata, NULL);
}

/* By body: whether a recursion may call it. Only such a call can fall back on a summary. */
static const bool *find_repeated(Demands *demands) {
    const CallGraph *graph = counts_graph(demands->counts);
    const Components *groups = &graph->groups;
    bool *may_repeat = arena_array(demands->arena, bool, demands->rules.bodies.count);
    vec_each (body, &demands->rules.bodies) {
        for (uint32_t i = 0; !body->function && i < body->rules.count; i++) {
            may_repeat[body->rules.items[i].callee] |= body->rules.items[i].kind == RULE_RESULT;
        }
    }
    for (uint32_t i = groups->start[groups->count]; i-- > 0;) {
        uint32_t function = groups->members[i];
        may_repeat[function] |= groups->is_cyclic[groups->of[function]];
        vec_each (callee, &graph->edges[function]) {
            may_repeat[*callee] |= may_repeat[function];
        }
    }
    return may_repeat;
}

static bool may_have_bounds(const Demands *demands, const RuleSet *body) {
    vec_each (rule, &body->rules) {
        if (rule->round &&
            demands->plain.summaries.nonterminals[parameter_of(demands, rule)].is_approximate) {
            return true;
        }
    }
    return false;
}

/* Gives whether it found any. */
static bool find_bounds(Demands *demands, uint32_t index) {
    Automata *automata = demands->automata;
    RuleSet *body = &demands->rules.bodies.items[index];
    Arena scratch = {0};
    Demand *slots = arena_array(&scratch, Demand, body->slot_count);
    automata_charge(automata, &demands->accounts[index]);
    demands_evaluate(demands, body, NULL, demands_result(demands, body), slots, NULL);
    bool found = false;
    vec_each (rule, &body->rules) {
        if (!rule->round) {
            continue;
        }
        Dfa result = slots[rule->source].paths;
        Demand bound =
            demands_of_parameter(demands, rule->callee, rule->round, rule->parameter, result);
        Demand unbounded =
            demands_of_parameter(demands, rule->callee, NULL, rule->parameter, result);
        if (bound.paths != unbounded.paths && bound.paths != DFA_EMPTY) {
            rule->operation = dfa_letter(automata, letter_give(bound.paths));
            rule->is_bounded = found = true;
        }
    }
    automata_charge(automata, NULL);
    arena_free(&scratch);
    return found;
}

void demands_solve(Demands *demands, Arena *arena, Automata *automata, Counts *counts, Rules rules,
                   bool tabulate) {
    *demands = (Demands){.arena = arena,
                         .automata = automata,
                         .counts = counts,
                         .rules = rules,
                         .accounts = arena_array(arena, Account, rules.bodies.count),
                         .tabulates = tabulate,
                         .large_entries = arena_array(arena, uint32_t, rules.bodies.count),
                         .innermost = arena_array(arena, struct Entry *, rules.bodies.count)};
    solve(demands, &demands->plain);
    bool has_bounds = false;
    const bool *may_repeat = find_repeated(demands);
    for (uint32_t i = 0; tabulate && i < rules.bodies.count; i++) {
        has_bounds |= may_repeat[i] && may_have_bounds(demands, &rules.bodies.items[i]) &&
                      find_bounds(demands, i);
    }
    if (has_bounds) {
        demands->era++;
        demands->large_entries = arena_array(arena, uint32_t, rules.bodies.count);
        solve(demands, &demands->bounded);
    }
}

Demand demand_join(Automata *automata, Demand first, Demand second) {
    uint32_t widenings = automata->widenings;
    Dfa paths = dfa_union(automata, first.paths, second.paths);
    bool is_exact = (paths == first.paths && !first.is_widened) ||
                    (paths == second.paths && !second.is_widened);
    return (Demand){paths, automata->widenings != widenings ||
                               (!is_exact && (first.is_widened || second.is_widened))};
}

/* Of two sound answers. */
static Demand both(Automata *automata, Demand plain, Demand bounded) {
    uint32_t widenings = automata->widenings;
    Dfa paths = demand_intersect(automata, plain.paths, bounded.paths);
    automata->widenings = widenings;
    return (Demand){paths, plain.is_widened && bounded.is_widened};
}

static Demand apply_summary(Automata *automata, const Nonterminal *summary, Dfa result) {
    uint32_t widenings = automata->widenings;
    Dfa paths = dfa_concatenate(automata, summary->language, result);
    return (Demand){paths,
                    paths > DFA_CELL && (summary->is_widened || automata->widenings != widenings)};
}

Demand demands_by_summary(Demands *demands, const RuleSet *body, Slot slot, Dfa result) {
    const Nonterminal *plain = demands_summary(demands, body, slot);
    const Nonterminal *bounded = demands->bounded.summaries.nonterminals;
    Demand demand = apply_summary(demands->automata, plain, result);
    if (!bounded || bounded[body->first_slot + slot].language == plain->language) {
        return demand;
    }
    return both(demands->automata, demand,
                apply_summary(demands->automata, &bounded[body->first_slot + slot], result));
}

Demand demands_result(Demands *demands, const RuleSet *body) {
    const Nonterminal *plain = &demands->plain.totals.nonterminals[body->first_slot + SLOT_RESULT];
    const Nonterminal *bounded = demands->bounded.totals.nonterminals;
    bounded = bounded ? &bounded[body->first_slot + SLOT_RESULT] : plain;
    return both(demands->automata, (Demand){plain->language, plain->is_widened},
                (Demand){bounded->language, bounded->is_widened});
}

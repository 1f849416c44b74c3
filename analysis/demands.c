/* Reads the rules as two grammars, and solves them.

   In the first, a slot derives its summary: the operations that turn a demand on the body's result
   into the demand on that slot. In the second the summaries are known, and a slot derives its
   demand over all the calls of the body. That one recurses only on the right, so it is solved
   exactly. */
#include "analysis/demands.h"

/* Tabulation may evaluate this many rules. */
enum { BASE_STEPS = 20000, STEPS_PER_RULE = 8 };

static void add(Demands *demands, Grammar *grammar, uint32_t nonterminal, Production production) {
    vec_push(demands->arena, &grammar->nonterminals[nonterminal].productions, production);
}

static uint32_t parameter_of(const Demands *demands, const Rule *rule) {
    const Body *callee = &demands->rules.bodies.items[rule->callee];
    return callee->first_slot + callee->parameters.items[rule->parameter];
}

static void add_summaries(Demands *demands, const Body *body) {
    Grammar *grammar = &demands->summaries;
    vec_each (parameter, &body->parameters) {
        grammar->nonterminals[body->first_slot + *parameter].is_wanted = true;
    }
    add(demands, grammar, body->first_slot + SLOT_RUNS,
        (Production){DFA_CELL, NO_NONTERMINAL, NO_NONTERMINAL, NULL});
    vec_each (rule, &body->rules) {
        uint32_t target = body->first_slot + rule->target;
        uint32_t rest =
            rule->source == SLOT_RESULT ? NO_NONTERMINAL : body->first_slot + rule->source;
        if (rule->kind == RULE_OPERATION) {
            add(demands, grammar, target,
                (Production){rule->operation, NO_NONTERMINAL, rest, NULL});
        } else if (rule->kind == RULE_ARGUMENT) {
            add(demands, grammar, target,
                (Production){.first = parameter_of(demands, rule), rest, NULL});
        } else if (rule->kind == RULE_CYCLE) {
            grammar->nonterminals[target].is_wanted = true;
        }
    }
}

/* Every result is at least touched, so that no frame that exists can have lost what it reads. */
static void add_totals(Demands *demands, const Body *body) {
    Grammar *grammar = &demands->totals;
    Production cell = {DFA_CELL, NO_NONTERMINAL, NO_NONTERMINAL, NULL};
    add(demands, grammar, body->first_slot + SLOT_RUNS, cell);
    add(demands, grammar, body->first_slot + SLOT_RESULT, cell);
    grammar->nonterminals[body->first_slot + SLOT_RESULT].is_wanted = true;
    vec_each (rule, &body->rules) {
        uint32_t target = body->first_slot + rule->target;
        Production production = {rule->operation, NO_NONTERMINAL, body->first_slot + rule->source,
                                 NULL};
        if (rule->kind == RULE_CYCLE) {
            continue;
        }
        if (rule->kind == RULE_ARGUMENT) {
            production.operation =
                demands->summaries.nonterminals[parameter_of(demands, rule)].language;
            production.label = rule;
        } else if (rule->kind == RULE_RESULT) {
            production.operation = DFA_IDENTITY;
            target = demands->rules.bodies.items[rule->callee].first_slot + SLOT_RESULT;
        }
        add(demands, grammar, target, production);
    }
}

static Dfa apply_argument_rule(void *demands, const void *label, Dfa result) {
    const Rule *rule = label;
    return demands_of_parameter(demands, rule->callee, rule->parameter, result);
}

void demands_solve(Demands *demands, Arena *arena, Automata *automata, Rules rules, bool tabulate) {
    *demands = (Demands){
        .arena = arena,
        .automata = automata,
        .rules = rules,
        .summaries = {.nonterminals = arena_array(arena, Nonterminal, rules.slot_count),
                      .count = rules.slot_count},
        .totals = {arena_array(arena, Nonterminal, rules.slot_count), rules.slot_count, true,
                   apply_argument_rule, demands},
        .entry_counts = arena_array(arena, uint32_t, rules.bodies.count),
        .most_steps = tabulate ? BASE_STEPS + (uint64_t)STEPS_PER_RULE * rules.rule_count : 0};
    vec_each (body, &rules.bodies) {
        add_summaries(demands, body);
    }
    grammar_solve(automata, &demands->summaries);
    vec_each (body, &rules.bodies) {
        add_totals(demands, body);
    }
    grammar_solve(automata, &demands->totals);
}

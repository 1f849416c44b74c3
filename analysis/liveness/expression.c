/* Writes an automaton as a regular expression, by eliminating its states one at a time, the
   deepest first, which makes the expression nest as the data does. */
#include "analysis/liveness/liveness-private.h"
#include "support/components.h"

#include <string.h>

enum { LONGEST_EXPRESSION = 400, MOST_ELIMINATED = 64, MOST_FOUND = 200, SHORTEST_RUN = 5 };

typedef enum { FORM_NOTHING, FORM_EMPTY_WORD, FORM_ATOM, FORM_SEQUENCE, FORM_CHOICE } Form;

typedef struct {
    Form form;
    const char *text;
} Expression;

typedef VEC(Expression) Labels;

typedef struct {
    Arena *arena;
    const LivenessDetail *detail;
    bool as_demand;
    bool is_too_long;
    VEC(Dfa) states;
    VEC(Indices) successors;
    VEC(Labels) labels; /* of the ways to the successors */
} Writer;

const char *field_name(Arena *arena, const Program *program, uint32_t field) {
    if (field == ANF_FIELD_ELEMENT || field == ANF_FIELD_RESULT) {
        return field == ANF_FIELD_ELEMENT ? "element" : "result";
    }
    uint32_t low = 0;
    for (uint32_t high = program->shapes.count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        *(program->shapes.items[middle]->first_field <= field ? &low : &high) = middle;
    }
    const Shape *shape = program->shapes.items[low];
    const char *name = shape->field_names[field - shape->first_field];
    bool says_shape = program->is_haskell && strchr(name, '-'); /* as Just-1 does */
    return shape == program->pair || says_shape ? name
                                                : arena_format(arena, "%s.%s", shape->name, name);
}

static Expression letter_expression(const Writer *writer, Letter letter) {
    if (letter_is_guard(letter)) {
        const char *all = writer->as_demand ? ".*" : "all";
        return (Expression){FORM_ATOM, letter == LETTER_ALL ? all : "touch"};
    }
    const char *name = field_name(writer->arena, writer->detail->program, letter_field(letter));
    return (Expression){
        FORM_ATOM, letter_is_pop(letter) ? arena_format(writer->arena, "pop(%s)", name) : name};
}

static const char *enclosed(const Writer *writer, Expression expression, Form loosest) {
    return expression.form > loosest ? arena_format(writer->arena, "(%s)", expression.text)
                                     : expression.text;
}

static Expression joined(Writer *writer, Form form, const char *first, const char *second) {
    writer->is_too_long |= strlen(first) + strlen(second) > LONGEST_EXPRESSION;
    return (Expression){form, writer->is_too_long
                                  ? ""
                                  : arena_format(writer->arena, "%s%s%s", first,
                                                 form == FORM_CHOICE ? " | " : " ", second)};
}

static Expression sequence(Writer *writer, Expression first, Expression second) {
    if (first.form == FORM_NOTHING || second.form == FORM_EMPTY_WORD) {
        return first;
    }
    if (second.form == FORM_NOTHING || first.form == FORM_EMPTY_WORD) {
        return second;
    }
    return joined(writer, FORM_SEQUENCE, enclosed(writer, first, FORM_SEQUENCE),
                  enclosed(writer, second, FORM_SEQUENCE));
}

static Expression choice(Writer *writer, Expression first, Expression second) {
    if (first.form == FORM_NOTHING || second.form == FORM_NOTHING) {
        return first.form == FORM_NOTHING ? second : first;
    }
    return joined(writer, FORM_CHOICE, first.text, second.text);
}

static Expression repetition(const Writer *writer, Expression body) {
    if (body.form <= FORM_EMPTY_WORD) {
        return (Expression){FORM_EMPTY_WORD, "ε"};
    }
    return (Expression){FORM_ATOM,
                        arena_format(writer->arena, "%s*", enclosed(writer, body, FORM_ATOM))};
}

static bool is_written(const Writer *writer, Letter letter) {
    return !writer->as_demand || letter != LETTER_TOUCH;
}

/* Whether `next` is `dfa` without the transitions that lead to it. */
static bool has_only_branches(const Automata *automata, Dfa dfa, Dfa next) {
    uint32_t count = 0;
    bool is_same = true;
    vec_each (transition, &dfa_state(automata, dfa)->transitions) {
        count += transition->target != next;
        is_same &= transition->target == next ||
                   dfa_follow(automata, next, transition->letter) == transition->target;
    }
    return is_same && count == dfa_state(automata, next)->transitions.count;
}

static void add_way(Writer *writer, Map *numbers, Expression label, Dfa target) {
    bool added;
    MapValue *number = map_insert(writer->arena, numbers, &target, sizeof target, &added);
    if (added) {
        number->number = writer->states.count;
        vec_push(writer->arena, &writer->states, target);
    }
    vec_push(writer->arena, &vec_last(&writer->successors), (uint32_t)number->number);
    vec_push(writer->arena, &vec_last(&writer->labels), label);
}

/* A run of like states is written with a count, as cdr{40} or cdr{0,999}. */
static void add_ways(Writer *writer, Map *numbers, Dfa dfa) {
    const Automata *automata = &writer->detail->automata;
    Dfa end = writer->as_demand ? dfa_state(automata, dfa)->run_end : dfa;
    uint32_t length = dfa_state(automata, dfa)->depth - dfa_state(automata, end)->depth;
    Dfa next = length >= SHORTEST_RUN ? dfa_state(automata, dfa)->deepest : DFA_EMPTY;
    Expression step = {FORM_NOTHING, NULL};
    bool has_branches = false;
    vec_each (transition, &dfa_state(automata, dfa)->transitions) {
        if (is_written(writer, transition->letter)) {
            Expression letter = letter_expression(writer, transition->letter);
            has_branches |= transition->target != next;
            step = transition->target == next ? choice(writer, step, letter) : step;
            if (!next) {
                add_way(writer, numbers, letter, transition->target);
            }
        }
    }
    if (next) {
        Dfa after = dfa_state(automata, end)->deepest;
        if (!has_branches || has_only_branches(automata, end, after)) {
            end = after;
            length++;
        }
        const char *text =
            arena_format(writer->arena, "%s{%s%u}", enclosed(writer, step, FORM_ATOM),
                         has_branches ? "0," : "", length);
        add_way(writer, numbers, (Expression){FORM_ATOM, text}, end);
    }
}

/* Numbers the states breadth first, as far as MOST_FOUND. */
static void find_states(Writer *writer, Dfa start) {
    Map numbers = {0};
    map_insert(writer->arena, &numbers, &start, sizeof start, NULL);
    vec_push(writer->arena, &writer->states, start);
    for (uint32_t i = 0; i < writer->states.count && i < MOST_FOUND; i++) {
        vec_push(writer->arena, &writer->successors, (Indices){0});
        vec_push(writer->arena, &writer->labels, (Labels){0});
        add_ways(writer, &numbers, writer->states.items[i]);
    }
}

/* Where words end. Every path of a demand can be continued to the first state of a component that
   has no way out, so those are enough. */
static const bool *find_ends(const Writer *writer) {
    uint32_t count = writer->states.count;
    bool *ends = arena_array(writer->arena, bool, count);
    Components components = components_find(writer->arena, writer->successors.items, count);
    bool *is_passed = arena_array(writer->arena, bool, components.count);
    for (uint32_t i = 0; i < count; i++) {
        vec_each (successor, &writer->successors.items[i]) {
            is_passed[components.of[i]] |= components.of[*successor] != components.of[i];
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        ends[i] = writer->as_demand
                      ? !is_passed[components.of[i]]
                      : dfa_state(&writer->detail->automata, writer->states.items[i])->accepts;
        is_passed[components.of[i]] = true;
    }
    return ends;
}

/* Row i holds the ways from state i to each state, and last to the end of the word. */
static Expression *first_table(Writer *writer) {
    size_t count = writer->states.count;
    Expression *table = arena_array(writer->arena, Expression, count * (count + 1));
    const bool *ends = find_ends(writer);
    for (size_t i = 0; i < count; i++) {
        Expression *row = table + i * (count + 1);
        for (uint32_t way = 0; way < writer->successors.items[i].count; way++) {
            Expression *ways = &row[writer->successors.items[i].items[way]];
            *ways = choice(writer, *ways, writer->labels.items[i].items[way]);
        }
        row[count] = (Expression){ends[i] ? FORM_EMPTY_WORD : FORM_NOTHING, "ε"};
    }
    return table;
}

static Expression eliminate_states(Writer *writer) {
    size_t count = writer->states.count;
    Expression *table = first_table(writer);
    for (size_t last = count; last-- > 0 && !writer->is_too_long;) {
        Expression *row = table + last * (count + 1);
        Expression loop = repetition(writer, row[last]);
        for (size_t to = 0; to <= count; to = to + 1 == last ? count : to + 1) {
            to = last == 0 ? count : to;
            row[to] = sequence(writer, loop, row[to]);
            for (size_t from = 0; from < last; from++) {
                Expression *other = table + from * (count + 1);
                other[to] = choice(writer, other[to], sequence(writer, other[last], row[to]));
            }
        }
    }
    return table[count];
}

/* For an automaton too large to read: the letters that it uses. */
static const char *bound(const Writer *writer) {
    if (writer->states.count > MOST_FOUND) {
        return arena_format(writer->arena, "an automaton of more than %d states", MOST_FOUND);
    }
    Map used = {0};
    Text text = {0};
    vec_each (state, &writer->states) {
        vec_each (transition, &dfa_state(&writer->detail->automata, *state)->transitions) {
            bool is_new;
            map_insert(writer->arena, &used, &transition->letter, sizeof(Letter), &is_new);
            if (is_new && is_written(writer, transition->letter)) {
                text_format(writer->arena, &text, "%s%s", text.count ? " | " : "",
                            letter_expression(writer, transition->letter).text);
            }
        }
    }
    return arena_format(writer->arena, "part of (%s)*, in %u states", text.items,
                        writer->states.count);
}

const char *dfa_expression(Arena *arena, const LivenessDetail *detail, Dfa dfa, bool as_demand) {
    if (dfa == DFA_EMPTY) {
        return "dead";
    }
    Arena scratch = {0};
    Writer writer = {.arena = &scratch, .detail = detail, .as_demand = as_demand};
    find_states(&writer, dfa);
    writer.is_too_long = writer.states.count > MOST_ELIMINATED;
    const char *text = writer.is_too_long ? "" : eliminate_states(&writer).text;
    text = arena_format(arena, "%s", writer.is_too_long ? bound(&writer) : text);
    arena_free(&scratch);
    return text;
}

const char *liveness_expression(Arena *arena, const Liveness *liveness, AnfState state) {
    const LivenessDetail *detail = liveness->detail;
    return state == ANF_STATE_UNUSED
               ? "unused"
               : dfa_expression(arena, detail, detail->states.demands.items[state], true);
}

/* Writes an automaton as a regular expression, by eliminating its states one at a time, the
   deepest first, which makes the expression nest as the data does. */
#include "analysis/liveness-private.h"
#include "compiler/support/components.h"

#include <string.h>

enum { LONGEST_EXPRESSION = 400, MOST_ELIMINATED = 64 };

typedef enum { FORM_NOTHING, FORM_EMPTY_WORD, FORM_ATOM, FORM_SEQUENCE, FORM_CHOICE } Form;

typedef struct {
    Form form;
    const char *text;
} Expression;

typedef struct {
    Arena *arena;
    const LivenessDetail *detail;
    bool as_demand;
    bool is_too_long;
    VEC(Dfa) states;
    Indices *successors;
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
    return shape == program->pair ? name : arena_format(arena, "%s.%s", shape->name, name);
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

/* Numbers the states breadth first. `successors` follows the transitions that are written. */
static void find_states(Writer *writer, Dfa start) {
    Map numbers = {0};
    VEC(Indices) successors = {0};
    map_insert(writer->arena, &numbers, &start, sizeof start, NULL);
    vec_push(writer->arena, &writer->states, start);
    for (uint32_t i = 0; i < writer->states.count; i++) {
        vec_push(writer->arena, &successors, (Indices){0});
        vec_each (transition,
                  &dfa_state(&writer->detail->automata, writer->states.items[i])->transitions) {
            if (!is_written(writer, transition->letter)) {
                continue;
            }
            bool added;
            MapValue *number =
                map_insert(writer->arena, &numbers, &transition->target, sizeof(Dfa), &added);
            if (added) {
                number->number = writer->states.count;
                vec_push(writer->arena, &writer->states, transition->target);
            }
            vec_push(writer->arena, &successors.items[i], (uint32_t)number->number);
        }
    }
    writer->successors = successors.items;
}

/* Where words end. Every path of a demand can be continued to the first state of a component that
   has no way out, so those are enough. */
static const bool *find_ends(const Writer *writer) {
    uint32_t count = writer->states.count;
    bool *ends = arena_array(writer->arena, bool, count);
    Components components = components_find(writer->arena, writer->successors, count);
    bool *is_passed = arena_array(writer->arena, bool, components.count);
    for (uint32_t i = 0; i < count; i++) {
        vec_each (successor, &writer->successors[i]) {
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
        const uint32_t *successor = writer->successors[i].items;
        vec_each (transition,
                  &dfa_state(&writer->detail->automata, writer->states.items[i])->transitions) {
            if (successor && is_written(writer, transition->letter)) {
                row[*successor] =
                    choice(writer, row[*successor], letter_expression(writer, transition->letter));
                successor++;
            }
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
    bool *is_used =
        arena_array(writer->arena, bool, letter_push(writer->detail->program->field_count));
    Text text = {0};
    vec_each (state, &writer->states) {
        vec_each (transition, &dfa_state(&writer->detail->automata, *state)->transitions) {
            if (is_written(writer, transition->letter) && !is_used[transition->letter]) {
                is_used[transition->letter] = true;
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

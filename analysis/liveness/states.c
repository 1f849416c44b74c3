/* Numbers the demands that the collector needs, and makes its tables. */
#include "analysis/liveness/states.h"

static AnfState *known(States *states, Dfa demand) {
    while (states->known.count <= demand) {
        vec_push(states->automata->arena, &states->known, ANF_STATE_UNUSED);
    }
    return &states->known.items[demand];
}

static void number(States *states, Dfa demand) {
    if (*known(states, demand) == ANF_STATE_UNUSED) {
        *known(states, demand) = states->demands.count;
        vec_push(states->automata->arena, &states->demands, demand);
    }
}

void states_start(States *states, Automata *automata) {
    *states = (States){.automata = automata, .most = ANF_STATE_UNUSED};
    _Static_assert(ANF_STATE_DEAD == 0 && ANF_STATE_EVERYTHING == 1 && ANF_STATE_CELL == 2,
                   "the fixed states come first, in this order");
    number(states, DFA_EMPTY);
    number(states, DFA_EVERYTHING);
    number(states, DFA_CELL);
}

bool states_has(States *states, Dfa demand) {
    return *known(states, demand) != ANF_STATE_UNUSED;
}

AnfState states_number(States *states, Dfa demand) {
    uint32_t first = states->demands.count;
    number(states, demand);
    for (uint32_t i = first; i < states->demands.count && i < states->most; i++) {
        vec_each (transition, &dfa_state(states->automata, states->demands.items[i])->transitions) {
            if (!letter_is_guard(transition->letter)) {
                number(states, transition->target);
            }
        }
    }
    if (states->demands.count <= states->most) {
        return *known(states, demand);
    }
    while (states->demands.count > first) {
        *known(states, vec_pop(&states->demands)) = ANF_STATE_UNUSED;
    }
    states->most = first;
    return ANF_STATE_EVERYTHING;
}

AnfState states_next(const States *states, AnfState state, uint32_t field) {
    return states->known
        .items[demand_of_field(states->automata, states->demands.items[state], field)];
}

typedef struct {
    Arena *arena;
    Arena scratch;
    const States *states;
    const Shape **shape_of; /* by field */
    StateTables tables;
    Map runs, lookups;
    Indices run;
    VEC(AnfBucket) listed;
} Writer;

/* Gives where the states of the writer's run start, after their number. */
static uint32_t add_run(Writer *writer) {
    MapValue *start = map_insert(&writer->scratch, &writer->runs, writer->run.items,
                                 writer->run.count * sizeof(AnfState), NULL);
    if (!start->number) {
        vec_push(writer->arena, &writer->tables.fields, writer->run.count);
        start->number = writer->tables.fields.count;
        vec_each (state, &writer->run) {
            vec_push(writer->arena, &writer->tables.fields, *state);
        }
    }
    writer->run.count = 0;
    return (uint32_t)start->number;
}

static uint32_t add_uniform_run(Writer *writer, AnfState state, uint32_t count) {
    while (writer->run.count < count) {
        vec_push(&writer->scratch, &writer->run, state);
    }
    return add_run(writer);
}

static void list_records(Writer *writer, AnfState state) {
    Dfa demand = writer->states->demands.items[state];
    const Shape *last = NULL;
    writer->listed.count = 0;
    vec_each (transition, &dfa_state(writer->states->automata, demand)->transitions) {
        Letter letter = transition->letter;
        const Shape *shape =
            letter_is_guard(letter) ? NULL : writer->shape_of[letter_field(letter)];
        if (shape && shape != last) {
            for (uint32_t i = 0; i < shape->field_count; i++) {
                vec_push(&writer->scratch, &writer->run,
                         states_next(writer->states, state, shape->first_field + i));
            }
            vec_push(&writer->scratch, &writer->listed,
                     (AnfBucket){shape->first_field, add_run(writer)});
            last = shape;
        }
    }
}

static void add_row(Writer *writer, AnfState state, uint32_t other_records) {
    list_records(writer, state);
    Lookup buckets =
        lookup_make(&writer->scratch, writer->listed.items, writer->listed.count, other_records);
    bool added;
    MapValue *first = map_insert(&writer->scratch, &writer->lookups, buckets.items,
                                 buckets.count * sizeof *buckets.items, &added);
    if (added) {
        first->number = writer->tables.buckets.count;
        vec_each (each, &buckets) {
            vec_push(writer->arena, &writer->tables.buckets, *each);
        }
    }
    AnfTransitions row = {.first_bucket = (uint32_t)first->number,
                          .bucket_count = buckets.start_count};
    for (uint32_t field = 0; field < ANF_ROW_FIELDS; field++) {
        row.next[field] = states_next(writer->states, state, field);
    }
    vec_push(writer->arena, &writer->tables.rows, row);
}

StateTables states_tables(const States *states, Arena *arena, const Program *program) {
    Writer writer = {.arena = arena, .states = states};
    writer.shape_of = arena_array(&writer.scratch, const Shape *, program->field_count);
    uint32_t widest = 0;
    vec_each (shape, &program->shapes) {
        for (uint32_t i = 0; *shape != program->pair && i < (*shape)->field_count; i++) {
            writer.shape_of[(*shape)->first_field + i] = *shape;
        }
        widest = (*shape)->field_count > widest ? (*shape)->field_count : widest;
    }
    uint32_t dead = add_uniform_run(&writer, ANF_STATE_DEAD, widest);
    uint32_t everything = add_uniform_run(&writer, ANF_STATE_EVERYTHING, widest);
    for (AnfState state = 0; state < states->demands.count; state++) {
        add_row(&writer, state, state == ANF_STATE_EVERYTHING ? everything : dead);
    }
    arena_free(&writer.scratch);
    return writer.tables;
}

/* The three ways to look at the analysis: its grammar, the states at each GC point, and a drawing
   of the automaton. */
#include "analysis/liveness/liveness-private.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Text *out;
    const Liveness *liveness;
    LivenessDetail *detail;
    Map expressions;
    const char **body_names;
    /* The function being written. */
    const Function *function;
    const char **variable_names;
    AnfState *current;
    Indices live;
} Dump;

/* The name, with the number after it if an earlier one in `seen` is the same. */
static const char *distinct_name(Arena *arena, Map *seen, const char *name, uint32_t number) {
    bool added = false;
    if (name) {
        map_insert(arena, seen, name, strlen(name), &added);
    }
    return added ? name : arena_format(arena, "%s#%u", name ? name : "", number);
}

static Dump dump_start(Arena *arena, Text *out, const Liveness *liveness) {
    const Rules *rules = &liveness->detail->demands.rules;
    Dump dump = {.arena = arena, .out = out, .liveness = liveness, .detail = liveness->detail};
    dump.body_names = arena_array(arena, const char *, rules->bodies.count);
    Map seen = {0};
    for (uint32_t i = 0; i < rules->bodies.count; i++) {
        const Function *function = rules->bodies.items[i].function;
        dump.body_names[i] = function ? distinct_name(arena, &seen, function->name, i)
                                      : arena_format(arena, "application#%u", i);
    }
    return dump;
}

static const char **name_variables(Arena *arena, const Function *function) {
    const char **names = arena_array(arena, const char *, function->variables.count);
    Map seen = {0};
    for (uint32_t i = 0; i < function->variables.count; i++) {
        names[i] = distinct_name(arena, &seen, function->variables.items[i].name, i);
    }
    return names;
}

static const char *expression(Dump *dump, Dfa dfa, bool as_demand) {
    uint32_t key[] = {dfa, as_demand};
    MapValue *known = map_insert(dump->arena, &dump->expressions, key, sizeof key, NULL);
    if (!known->pointer) {
        known->pointer = (void *)dfa_expression(dump->arena, dump->detail, dfa, as_demand);
    }
    return known->pointer;
}

static const char *state_expression(Dump *dump, AnfState state) {
    return expression(dump, dump->detail->states.demands.items[state], true);
}

static void write_position(Dump *dump, Position position) {
    if (position.source) {
        text_format(dump->arena, dump->out, "%s:%u:%u: ", position.source->name, position.line,
                    position.column);
    }
}

/* --dump=grammar */

static const char **name_slots(const Dump *dump) {
    const Rules *rules = &dump->detail->demands.rules;
    const char **names = arena_array(dump->arena, const char *, rules->slot_count);
    for (uint32_t i = 0; i < rules->bodies.count; i++) {
        const RuleSet *body = &rules->bodies.items[i];
        uint32_t named = body->function ? body->function->variables.count : 0;
        const char **variables = named ? name_variables(dump->arena, body->function) : NULL;
        for (uint32_t slot = 0; slot + SLOT_VARIABLES < body->slot_count; slot++) {
            names[body->first_slot + SLOT_VARIABLES + slot] =
                slot < named
                    ? arena_format(dump->arena, "<%s:%s>", dump->body_names[i], variables[slot])
                    : arena_format(dump->arena, "<%s:#%u>", dump->body_names[i], slot);
        }
    }
    return names;
}

/* Slots without a name are SLOT_RUNS, whose touch every operation that reads it already has. */
static void write_production(Dump *dump, const char **names, const Production *production) {
    const char *rest = production->rest == NO_NONTERMINAL ? NULL : names[production->rest];
    if (production->first != NO_NONTERMINAL) {
        text_format(dump->arena, dump->out, " %s", names[production->first]);
    } else if (production->operation != DFA_IDENTITY || !rest) {
        const char *operation = expression(dump, production->operation, false);
        text_format(dump->arena, dump->out, strchr(operation, '|') ? " (%s)" : " %s", operation);
    }
    if (rest) {
        text_format(dump->arena, dump->out, " %s", rest);
    }
}

static void write_body(Dump *dump, const char **names, uint32_t index) {
    Demands *demands = &dump->detail->demands;
    const RuleSet *body = &demands->rules.bodies.items[index];
    text_format(dump->arena, dump->out, "\n");
    write_position(dump, body->function ? body->function->position : (Position){0});
    text_format(dump->arena, dump->out, "%s\n", dump->body_names[index]);
    for (Slot slot = SLOT_VARIABLES; slot < body->slot_count; slot++) {
        const Nonterminal *summary = demands_summary(demands, body, slot);
        for (uint32_t i = 0; i < summary->productions.count; i++) {
            text_format(dump->arena, dump->out, i ? " |" : "  %s ->",
                        names[body->first_slot + slot]);
            write_production(dump, names, &summary->productions.items[i]);
        }
        text_format(dump->arena, dump->out, "%s", summary->productions.count ? "\n" : "");
    }
    vec_each (parameter, &body->parameters) {
        const Nonterminal *summary = demands_summary(demands, body, *parameter);
        text_format(dump->arena, dump->out, "  summary %s %s %s\n",
                    names[body->first_slot + *parameter], summary->is_approximate ? "~" : "=",
                    expression(dump, summary->language, false));
    }
    text_format(dump->arena, dump->out, "  result = %s\n",
                expression(dump, demands_result(demands, body).paths, true));
}

void liveness_dump_grammar(Arena *arena, Text *out, const Liveness *liveness) {
    Dump dump = dump_start(arena, out, liveness);
    const char **names = name_slots(&dump);
    text_format(arena, out,
                "; <f:x> derives the operations that turn a demand on the result of f into the\n"
                "; demand on x, from right to left. ~ marks a summary that is approximate.\n");
    for (uint32_t i = 0; i < dump.detail->demands.rules.bodies.count; i++) {
        write_body(&dump, names, i);
    }
}

/* --dump=liveness */

static void set_state(Dump *dump, Atom atom, AnfState state) {
    if (atom_is_variable(atom)) {
        dump->current[atom] = state;
    }
}

static void define(Dump *dump, Variable variable, AnfState state) {
    vec_push(dump->arena, &dump->live, variable);
    dump->current[variable] = state;
}

static void write_variable(Dump *dump, const char *verb, Variable variable, AnfState state) {
    bool is_widened = dump->liveness->functions[dump->function->index].widened[variable] &&
                      state != ANF_STATE_DEAD && state != ANF_STATE_CELL;
    text_format(dump->arena, dump->out, "    %s%s: %s%s\n", verb, dump->variable_names[variable],
                state_expression(dump, state), is_widened ? "  ; widened" : "");
}

static void write_variables(Dump *dump) {
    uint32_t kept = 0;
    vec_each (variable, &dump->live) {
        if (dump->current[*variable] != ANF_STATE_UNUSED) {
            write_variable(dump, "", *variable, dump->current[*variable]);
            dump->live.items[kept++] = *variable;
        }
    }
    dump->live.count = kept;
}

static bool evaluates(const Statement *statement) {
    if (statement->kind == STATEMENT_PRIMITIVE) {
        return primitives[statement->primitive].traits & TRAIT_FORCES;
    }
    return statement->kind == STATEMENT_FORCE || statement->kind >= STATEMENT_CALL;
}

static bool allocates(const Program *program, const Statement *statement) {
    return statement_allocates(statement) ||
           (statement->kind == STATEMENT_PRIMITIVE && !evaluates(statement) &&
            primitive_allocates(statement->primitive, program->is_unbounded));
}

static void write_point(Dump *dump, const char *when, const Statement *statement) {
    static const char *const verbs[] = {
        [STATEMENT_CELL] = "making a",        [STATEMENT_THUNK] = "suspending",
        [STATEMENT_CLOSURE] = "closing over", [STATEMENT_FORCE] = "forcing",
        [STATEMENT_PRIMITIVE] = "doing",      [STATEMENT_CALL] = "calling",
        [STATEMENT_APPLY] = "applying",       [STATEMENT_APPLY_LIST] = "applying",
        [STATEMENT_CATCH] = "guarding"};
    const char *object = "a constant";
    if (statement_has_callee(statement)) {
        object = dump->body_names[statement->callee->index];
    } else if (statement->kind == STATEMENT_CELL) {
        object = statement->shape->name;
    } else if (statement->kind == STATEMENT_PRIMITIVE) {
        object = primitives[statement->primitive].name;
    } else if (atom_is_variable(statement->operands.items[0])) {
        object = dump->variable_names[statement->operands.items[0]];
    }
    text_format(dump->arena, dump->out, "  ");
    write_position(dump, statement->origin.position.source ? statement->origin.position
                                                           : dump->function->position);
    text_format(dump->arena, dump->out, "%s %s %s\n", when, verbs[statement->kind], object);
    write_variables(dump);
}

static void write_statement(Dump *dump, const Statement *statement,
                            const StatementLiveness *after) {
    if (allocates(dump->detail->program, statement)) {
        write_point(dump, "before", statement);
    }
    if (statement->kind == STATEMENT_PRIMITIVE && primitive_makes_array(statement->primitive)) {
        text_format(dump->arena, dump->out, "    its elements: %s\n",
                    state_expression(dump, after->contents));
    }
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Atom operand = statement->operands.items[i];
        set_state(dump, operand, after->operands[i]);
        if (after->capture && atom_is_variable(operand)) {
            write_variable(dump, "captures ", operand, after->capture->states[i]);
        }
    }
    if (evaluates(statement)) {
        write_point(dump, "while", statement);
    }
    for (uint32_t i = 0; i < statement->result_count; i++) {
        define(dump, statement->results[i], after->results[i]);
    }
}

static void write_block(Dump *dump, uint32_t index) {
    const Block *block = dump->function->blocks.items[index];
    const BlockLiveness *liveness = &dump->liveness->functions[dump->function->index].blocks[index];
    dump->live.count = 0;
    vec_each (live, &liveness->on_entry) {
        define(dump, live->variable, live->state);
    }
    if (index == 0) {
        text_format(dump->arena, dump->out, "  on entry\n");
        write_variables(dump);
    }
    for (uint32_t i = 0; i < block->statements.count; i++) {
        write_statement(dump, &block->statements.items[i], &liveness->statements[i]);
    }
}

void liveness_dump_points(Arena *arena, Text *out, const Liveness *liveness) {
    Dump dump = dump_start(arena, out, liveness);
    text_format(
        arena, out,
        "; The access paths that may still be read from each variable. Every prefix of a path\n"
        "; is live too. ε is the cell alone, and .* is everything. %u states in all.\n",
        liveness->tables.rows.count);
    vec_each (global, &dump.detail->program->globals) {
        text_format(arena, out, "top-level %s: %s\n", (*global)->name,
                    state_expression(&dump, liveness->globals[(*global)->index]));
    }
    vec_each (each, &dump.detail->program->functions) {
        const Function *function = dump.function = *each;
        dump.variable_names = name_variables(arena, function);
        dump.current = arena_array(arena, AnfState, function->variables.count);
        text_format(arena, out, "\n");
        write_position(&dump, function->position);
        text_format(arena, out, "%s\n  result: %s\n", dump.body_names[function->index],
                    state_expression(&dump, liveness->functions[function->index].result));
        for (uint32_t i = 0; i < function->blocks.count; i++) {
            write_block(&dump, i);
        }
    }
}

/* --dump=dot */

typedef struct {
    Dump dump;
    const char *chosen;
    uint32_t start_count;
    bool *is_drawn;
    Indices drawn;
} Drawing;

static void write_escaped(Dump *dump, const char *text) {
    for (; *text; text++) {
        if (*text == '&') {
            text_format(dump->arena, dump->out, "&amp;");
        } else {
            text_format(dump->arena, dump->out, "%s%c", strchr("\"\\", *text) ? "\\" : "",
                        (unsigned char)*text < ' ' ? ' ' : *text);
        }
    }
}

static void reach_state(Drawing *drawing, AnfState state) {
    if (!drawing->is_drawn[state]) {
        drawing->is_drawn[state] = true;
        vec_push(drawing->dump.arena, &drawing->drawn, state);
    }
}

/* Draws an arrow to the state if this is the chosen variable. `owner` is NULL at top level. */
static void draw_start(Drawing *drawing, const char *owner, const char *name, AnfState state) {
    Dump *dump = &drawing->dump;
    if (!name) {
        return;
    }
    const char *full = owner ? arena_format(dump->arena, "%s:%s", owner, name) : name;
    if (strcmp(drawing->chosen, name) != 0 && strcmp(drawing->chosen, full) != 0) {
        return;
    }
    state = state == ANF_STATE_UNUSED ? ANF_STATE_DEAD : state;
    uint32_t start = drawing->start_count++;
    text_format(dump->arena, dump->out, "  start%u [shape=plaintext, label=\"", start);
    write_escaped(dump, full);
    text_format(dump->arena, dump->out, "\"];\n  start%u -> state%u;\n", start, state);
    reach_state(drawing, state);
}

/* Each variable is drawn in the state that it has where it is defined. */
static void draw_block_starts(Drawing *drawing, const Function *function, uint32_t index) {
    const Block *block = function->blocks.items[index];
    const BlockLiveness *liveness =
        &drawing->dump.liveness->functions[function->index].blocks[index];
    const VariableInfo *variables = function->variables.items;
    AnfState *on_entry = drawing->dump.current;
    vec_each (live, &liveness->on_entry) {
        on_entry[live->variable] = live->state;
    }
    vec_each (parameter, &block->parameters) {
        draw_start(drawing, function->name, variables[*parameter].name, on_entry[*parameter]);
    }
    for (uint32_t at = 0; at < block->statements.count; at++) {
        const Statement *statement = &block->statements.items[at];
        for (uint32_t i = 0; i < statement->result_count; i++) {
            draw_start(drawing, function->name, variables[statement->results[i]].name,
                       liveness->statements[at].results[i]);
        }
    }
}

static void draw_state(Drawing *drawing, AnfState state) {
    static const char *const labels[] = {[ANF_STATE_DEAD] = "dead",
                                         [ANF_STATE_EVERYTHING] = "everything",
                                         [ANF_STATE_CELL] = "cell only"};
    Dump *dump = &drawing->dump;
    const States *states = &dump->detail->states;
    if (state < COUNT_OF(labels)) {
        text_format(dump->arena, dump->out, "  state%u [shape=box, label=\"%s\"];\n", state,
                    labels[state]);
        return;
    }
    text_format(dump->arena, dump->out, "  state%u [label=\"%u\"];\n", state, state);
    vec_each (transition, &dfa_state(states->automata, states->demands.items[state])->transitions) {
        if (!letter_is_guard(transition->letter)) {
            uint32_t field = letter_field(transition->letter);
            AnfState next = states_next(states, state, field);
            text_format(dump->arena, dump->out, "  state%u -> state%u [label=\"", state, next);
            write_escaped(dump, field_name(dump->arena, dump->detail->program, field));
            text_format(dump->arena, dump->out, "\"];\n");
            reach_state(drawing, next);
        }
    }
}

bool liveness_dump_dot(Arena *arena, Text *out, const Liveness *liveness, const char *variable) {
    const Program *program = liveness->detail->program;
    Text text = {0};
    Drawing drawing = {.dump = dump_start(arena, &text, liveness),
                       .chosen = variable,
                       .is_drawn = arena_array(arena, bool, liveness->tables.rows.count)};
    text_format(arena, &text, "digraph liveness {\n  rankdir=LR;\n  node [shape=circle];\n");
    if (variable) {
        vec_each (global, &program->globals) {
            draw_start(&drawing, NULL, (*global)->name, liveness->globals[(*global)->index]);
        }
        vec_each (function, &program->functions) {
            /* Zeroed, so a parameter that is never mentioned is dead. */
            drawing.dump.current = arena_array(arena, AnfState, (*function)->variables.count);
            for (uint32_t i = 0; i < (*function)->blocks.count; i++) {
                draw_block_starts(&drawing, *function, i);
            }
        }
    }
    for (uint32_t state = ANF_STATE_EVERYTHING; !variable && state < liveness->tables.rows.count;
         state++) {
        reach_state(&drawing, (AnfState)state);
    }
    for (uint32_t i = 0; i < drawing.drawn.count; i++) {
        draw_state(&drawing, (AnfState)drawing.drawn.items[i]);
    }
    if (drawing.drawn.count) {
        text_format(arena, out, "%s}\n", text.items);
    }
    return drawing.drawn.count > 0;
}

/* Functions, lets and join points. */
#include "compiler/haskell/lower.h"

#include <string.h>

void later(Lowering *lowering, Task task) {
    vec_push(lowering->arena, &lowering->tasks, task);
}

const Datum *enter_positions(Lowering *lowering, const Datum *expression) {
    for (; core_kind(expression) == CORE_AT; expression = expression->items[AT_EXPRESSION]) {
        const char *name = core_text(expression, AT_FUNCTION);
        Origin *origin = &lowering->at.origin;
        /* The mark of a definition that GHC has put in line spreads over what stood around it. */
        if (core_number(expression, AT_COLUMN) == 1 && origin->position.line) {
            continue;
        }
        origin->position = linked_position(lowering->linker, expression);
        if (*name && (!origin->function || strcmp(origin->function, name) != 0)) {
            origin->function = arena_string(&lowering->program->arena, name, strlen(name));
        }
    }
    return expression;
}

Cursor add_inner_unit(Lowering *lowering, const char *name, const char *role) {
    Origin origin = lowering->at.origin;
    const char *full = arena_format(&lowering->program->arena, "%s/%s",
                                    origin.function ? origin.function : "top", name ? name : role);
    Unit *unit = lifter_add_unit(&lowering->lifter, lowering->at.unit, full, origin.position);
    unit->source_name = origin.function;
    unit->function->from_prelude = lowering->at.unit->function->from_prelude;
    return (Cursor){unit, unit->function->blocks.items[0], TO_RETURN, origin};
}

static uint32_t passed_count(const Datum *parameters) {
    return parameters->count - core_ends_with_token(parameters->items, parameters->count);
}

/* The cursor's block has the lambda's parameters, if it has any. */
static void enter_body(Lowering *lowering, const Task *task) {
    const Datum *body = enter_positions(lowering, task->datum);
    if (core_kind(body) == CORE_LAMBDA) {
        const Atoms *parameters = &lowering->at.block->parameters;
        for (uint32_t i = 0; i < parameters->count; i++) {
            bind_atom_to(lowering, body->items[1]->items[i], parameters->items[i]);
        }
        body = body->items[2];
    }
    evaluate(lowering, &(Task){.datum = body});
}

Task body_task(Program *program, Cursor cursor, const Datum *expression) {
    const Datum *bare = core_bare(expression);
    Function *function = cursor.unit->function;
    if (core_kind(bare) == CORE_LAMBDA) {
        function->is_effectful = passed_count(bare->items[1]) < bare->items[1]->count;
        for (uint32_t i = 0; i < passed_count(bare->items[1]); i++) {
            vec_push(&program->arena, &cursor.block->parameters,
                     function_add_variable(program, function, NULL, TYPE_LAZY));
        }
    }
    return (Task){enter_body, cursor, .datum = expression};
}

static Unit *add_function(Lowering *lowering, const Datum *expression, const char *name) {
    Origin outer = lowering->at.origin;
    bool is_lambda = core_kind(enter_positions(lowering, expression)) == CORE_LAMBDA;
    Cursor cursor = add_inner_unit(lowering, name, is_lambda ? "lambda" : "thunk");
    lowering->at.origin = outer;
    cursor.unit->procedure = is_lambda ? cursor.unit : cursor.unit->procedure;
    later(lowering, body_task(lowering->program, cursor, expression));
    return cursor.unit;
}

Atom suspend_in_function(Lowering *lowering, const Datum *expression, const char *name) {
    bool is_lambda = core_kind(core_bare(expression)) == CORE_LAMBDA;
    return add_mention(lowering, is_lambda ? STATEMENT_CLOSURE : STATEMENT_THUNK,
                       add_function(lowering, expression, name), (Atoms){0});
}

/* In a letrec, another name for a member is a thunk, as the names may go round in a circle. */
static Atom suspend(Lowering *lowering, const Datum *member, bool is_recursive) {
    Origin outer = lowering->at.origin;
    const Datum *value = enter_positions(lowering, member->items[1]);
    const char *name = binder_name(lowering, member->items[0]);
    Atom atom = 0;
    CoreKind kind = core_kind(value);
    if (kind == CORE_CELL &&
        linked_constructor(lowering->linker, value->items[1])->representation <= REPRESENT_FIELD) {
        atom = lower_cell(lowering, value, !is_recursive);
    } else if (core_is_atom(value) && !(is_recursive && kind == CORE_LOCAL)) {
        atom = lower_atom(lowering, value);
    } else if (kind != CORE_CALL || !suspend_call(lowering, value, name, &atom)) {
        atom = suspend_in_function(lowering, value, name);
    }
    lowering->at.origin = outer;
    return atom;
}

/* False if the member is no lambda. */
static bool declare_function(Lowering *lowering, const Datum *member) {
    const Datum *value = core_bare(member->items[1]);
    if (core_kind(value) != CORE_LAMBDA) {
        return false;
    }
    Unit *unit = add_function(lowering, member->items[1], binder_name(lowering, member->items[0]));
    bind_meaning(lowering, member->items[0],
                 (Meaning){.function = unit, .parameters = value->items[1]});
    return true;
}

/* Each value has a stand-in until it is allocated. Lifting puts the allocations in order. */
static void lower_letrec(Lowering *lowering, const Datum *members) {
    Atom *stand_ins = arena_array(lowering->arena, Atom, members->count);
    for (uint32_t i = 0; i < members->count; i++) {
        if (!declare_function(lowering, members->items[i])) {
            stand_ins[i] = add_variable(lowering, TYPE_LAZY);
            bind_atom_to(lowering, members->items[i]->items[0], stand_ins[i]);
        }
    }
    for (uint32_t i = 0; i < members->count; i++) {
        if (core_kind(core_bare(members->items[i]->items[1])) != CORE_LAMBDA) {
            Atom value = suspend(lowering, members->items[i], true);
            vec_push(lowering->arena, &lowering->at.unit->replacements, stand_ins[i]);
            vec_push(lowering->arena, &lowering->at.unit->replacements, value);
            bind_atom_to(lowering, members->items[i]->items[0], value);
        }
    }
}

/* A join point is a block, unless a loop jumps to it: a loop is a function, so then it is one too.
 */
static void finish_join(Lowering *lowering, const Task *task) {
    const Datum *lambda = task->datum;
    bool is_block = true;
    vec_each (jump, task->jumps) {
        is_block &= jump->from.unit == lowering->at.unit;
    }
    uint32_t count = passed_count(lambda->items[1]);
    if (is_block) {
        uint32_t target = add_block(lowering, count, TYPE_LAZY);
        vec_each (jump, task->jumps) {
            jump->from.block->exit = (Exit){
                EXIT_JUMP, atoms_copy(lowering->program, jump->arguments.items, count), {target}};
        }
        lowering->at.block = block_numbered(lowering, target);
        enter_body(lowering, task);
        return;
    }
    const Unit *function = add_function(lowering, lambda, "join");
    vec_each (jump, task->jumps) {
        lowering->at = jump->from;
        jump->arguments.count = count;
        deliver(lowering, add_mention(lowering, STATEMENT_CALL, function, jump->arguments));
    }
}

static void declare_join(Lowering *lowering, const Datum *member) {
    Jumps *jumps = arena_new(lowering->arena, Jumps);
    later(lowering, (Task){finish_join, lowering->at, member->items[1], .jumps = jumps});
    bind_meaning(lowering, member->items[0], (Meaning){.jumps = jumps});
}

static void finish_expression(Lowering *lowering, const Datum *expression) {
    Jumps *jumps = core_kind(expression) == CORE_CALL
                       ? atom_meaning(lowering, expression->items[1]).jumps
                       : NULL;
    if (jumps) {
        Atoms arguments = lower_atoms(lowering, expression->items + 2, expression->count - 2);
        vec_push(lowering->arena, jumps, (Jump){lowering->at, arguments});
    } else {
        deliver(lowering, lower_call(lowering, expression).atom);
    }
}

void evaluate(Lowering *lowering, const Task *task) {
    for (const Datum *expression = task->datum;; expression = expression->items[2]) {
        expression = enter_positions(lowering, expression);
        switch (core_kind(expression)) {
        case CORE_LET:
            if (!declare_function(lowering, expression->items[1])) {
                bind_atom_to(lowering, expression->items[1]->items[0],
                             suspend(lowering, expression->items[1], false));
            }
            break;
        case CORE_LETREC:
            lower_letrec(lowering, expression->items[1]);
            break;
        case CORE_JOIN:
            declare_join(lowering, expression->items[1]);
            break;
        case CORE_CASE:
            lower_case(lowering, expression);
            return;
        default:
            finish_expression(lowering, expression);
            return;
        }
    }
}

void lower_haskell(Linker *linker, const Datum *entry) {
    Program *program = linker->front->program;
    Arena *arena = linker->front->arena;
    Lowering lowering = {linker, program, arena, .lifter = {.program = program, .arena = arena}};
    Origin origin = {.position = {.source = linker->library}};
    Unit *main =
        lifter_add_unit(&lowering.lifter, &lowering.lifter.root, "top-level", origin.position);
    program->main = main->function;
    program->main->is_effectful = true;
    later(&lowering,
          body_task(program, (Cursor){main, main->function->blocks.items[0], TO_RETURN, origin},
                    entry));
    while (lowering.tasks.count || lowering.definitions.count) {
        Task task =
            lowering.tasks.count ? vec_pop(&lowering.tasks) : vec_pop(&lowering.definitions);
        lowering.at = task.cursor;
        task.run(&lowering, &task);
    }
    vec_each (function, &program->functions) {
        function_tidy(program, *function);
    }
    lift_functions(&lowering.lifter);
    program_prune(program);
    infer_effects(program, arena);
}

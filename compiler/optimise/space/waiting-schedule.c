/* Decides which values of a function must stand ready as thunks, and ahead of which point.

   A statement that may run long *walks* the streams that it is given. A short one, such as a load
   or a cell, walks them if its result is walked. A stream is *shared* if two statements on one path
   walk it, and the function does not keep it anyway, to return it or to loop with it. Every walk of
   a shared stream, or of a stream that is made from one, is wanted ahead of the first. */
#include "compiler/optimise/copy.h"
#include "compiler/optimise/space/waiting.h"
#include "form/effects.h"

/* These keep the work linear: how many uses of a variable each is compared with, and how many
   blocks may lie between a join point and the test that leads to it. */
enum { NEIGHBOURS = 8, WIDEST_JOIN = 32, MOST_ENTANGLED = 64 };

typedef struct {
    Variable origin; /* itself, or the variable whose forced value it is */
    bool holds_stream;
    bool may_walk;         /* a shared stream, if it or a part of it is forced */
    Indices walks, keeps;  /* the blocks that use it in those ways */
    uint32_t shared_since; /* the definition of the earliest shared stream that it is made from */
    uint32_t earliest;     /* the last point that a thunk for it would have to follow */
} Value;

typedef struct {
    const Survey *survey;
    Schedule schedule;
    const Habits *habits;
    const BlockReach *reach;
    Value *values;
    uint32_t floor;   /* the point that no stand-in for the block in hand may go ahead of */
    Variable globals; /* an extra variable, which stands for all the top-level streams */
} Scheduler;

static Value *value_of(const Scheduler *scheduler, Variable variable) {
    return &scheduler->values[scheduler->values[variable].origin];
}

Atom input_at_exit(const Function *function, const Block *from, Variable parameter) {
    for (uint32_t i = 0; from->exit.kind == EXIT_JUMP && i < from->exit.operands.count; i++) {
        if (function->blocks.items[from->exit.targets[0]]->parameters.items[i] == parameter) {
            return from->exit.operands.items[i];
        }
    }
    return from->exit.kind == EXIT_BRANCH ? from->exit.operands.items[0] : NO_ATOM;
}

Atoms schedule_inputs(Schedule *schedule, Variable variable) {
    const Point *point = &schedule->points.items[schedule->timings[variable].defined_at];
    if (point->statement) {
        return point->statement->operands;
    }
    Atoms inputs = {0};
    uint32_t top = schedule->tree[point->block].parent;
    for (uint32_t at = top; at < point->block; at++) {
        Atom input =
            input_at_exit(schedule->function, schedule->function->blocks.items[at], variable);
        if (input != NO_ATOM && block_dominates(schedule->tree, top, at)) {
            vec_push(&schedule->arena, &inputs, input);
        }
    }
    return inputs;
}

static void define(Scheduler *scheduler, Variable variable, const Statement *statement) {
    Schedule *schedule = &scheduler->schedule;
    Value *value = &scheduler->values[variable];
    schedule->timings[variable].defined_at = schedule->points.count - 1;
    value->holds_stream = may_hold_stream(scheduler->survey->streams, schedule->function, variable);
    for (uint32_t i = 0; statement && i < statement->operands.count; i++) {
        Atom operand = statement->operands.items[i];
        if (atom_is_variable(operand) && statement->kind == STATEMENT_FORCE) {
            value->origin = scheduler->values[operand].origin;
        } else if (atom_is_variable(operand) && statement->kind == STATEMENT_CLOSURE) {
            value->holds_stream |= value_of(scheduler, operand)->holds_stream;
        }
    }
}

static void list_points(Scheduler *scheduler) {
    Schedule *schedule = &scheduler->schedule;
    vec_push(&schedule->arena, &schedule->points, (Point){0});
    for (uint32_t at = 0; at < schedule->function->blocks.count; at++) {
        const Block *block = schedule->function->blocks.items[at];
        vec_push(&schedule->arena, &schedule->points, (Point){.block = at});
        vec_each (parameter, &block->parameters) {
            define(scheduler, *parameter, NULL);
        }
        vec_each (statement, &block->statements) {
            statement->waits = false;
            vec_push(&schedule->arena, &schedule->points, (Point){statement, at, 0});
            for (uint32_t i = 0; i < statement->result_count; i++) {
                define(scheduler, statement->results[i], statement);
            }
        }
        vec_push(&schedule->arena, &schedule->points, (Point){.block = at});
    }
}

/* Backwards: who walks and who keeps each stream. */

static void note_use(Scheduler *scheduler, Atom atom, uint32_t block, bool walks, bool keeps) {
    Value *value = atom_is_variable(atom) ? value_of(scheduler, atom) : NULL;
    if (value && value->holds_stream && (walks || keeps)) {
        vec_push(&scheduler->schedule.arena, keeps ? &value->keeps : &value->walks, block);
    }
}

static Habits habits_of(const Scheduler *scheduler, const Statement *statement) {
    return statement_habits(scheduler->survey, scheduler->schedule.function, statement);
}

static bool runs_long(const Statement *statement, const Habits *habits) {
    return habits->conduct & MAY_RUN_LONG && statement->kind != STATEMENT_CLOSURE;
}

static void note_statement(Scheduler *scheduler, const Statement *statement, uint32_t block) {
    Habits habits = habits_of(scheduler, statement);
    const Value *result = &scheduler->values[statement->results[0]];
    bool is_long = runs_long(statement, &habits);
    bool walks = is_long || result->walks.count;
    bool keeps = !is_long && result->keeps.count &&
                 (statement->kind != STATEMENT_FIELD ||
                  field_recurs(scheduler->survey->streams, statement->shape, statement->field));
    keeps |= habits.group == scheduler->habits->group;
    vec_each (operand, &statement->operands) {
        note_use(scheduler, *operand, block, walks, keeps);
    }
    note_use(scheduler, scheduler->globals, block, walks && habits.conduct & MAY_READ_GLOBAL_STREAM,
             false);
}

static void note_block(Scheduler *scheduler, uint32_t at) {
    Block *const *blocks = scheduler->schedule.function->blocks.items;
    const Exit *exit = &blocks[at]->exit;
    for (uint32_t i = 0; exit->kind != EXIT_BRANCH && i < exit->operands.count; i++) {
        const Value *next = exit->kind == EXIT_JUMP
                                ? &scheduler->values[blocks[exit->targets[0]]->parameters.items[i]]
                                : NULL;
        note_use(scheduler, exit->operands.items[i], at, next && next->walks.count,
                 !next || next->keeps.count);
    }
    for (uint32_t i = blocks[at]->statements.count; i-- > 0;) {
        note_statement(scheduler, &blocks[at]->statements.items[i], at);
    }
}

static bool meets_any(const Scheduler *scheduler, uint32_t block, const Indices *others,
                      uint32_t first) {
    for (uint32_t i = first; i < others->count && i < first + NEIGHBOURS; i++) {
        if (blocks_may_share_a_path(scheduler->reach, block, others->items[i])) {
            return true;
        }
    }
    return false;
}

static bool is_shared(const Scheduler *scheduler, const Value *value, bool is_entangled) {
    for (uint32_t i = 0; i < value->walks.count; i++) {
        uint32_t block = value->walks.items[i];
        if ((is_entangled || meets_any(scheduler, block, &value->walks, i + 1)) &&
            !meets_any(scheduler, block, &value->keeps, 0)) {
            return true;
        }
    }
    return false;
}

/* Forwards: the walks of shared streams, and how far up each can go. */

static uint32_t sooner(uint32_t a, uint32_t b) {
    return !a || (b && b < a) ? b : a;
}

/* What a value has from the atoms that it is computed from. */
static Value inherit(const Scheduler *scheduler, const Atoms *inputs) {
    Value heir = {0};
    vec_each (atom, inputs) {
        if (atom_is_variable(*atom)) {
            const Value *input = value_of(scheduler, *atom);
            uint32_t earliest = scheduler->values[*atom].earliest;
            heir.may_walk |= input->may_walk;
            heir.shared_since = sooner(heir.shared_since, input->shared_since);
            heir.earliest = earliest > heir.earliest ? earliest : heir.earliest;
        }
    }
    return heir;
}

static void settle(Scheduler *scheduler, Variable variable, Value heir, bool is_entangled) {
    Value *value = &scheduler->values[variable];
    uint32_t here = scheduler->schedule.timings[variable].defined_at;
    /* A thunk cannot hold an unboxed number, but it can compute that again. */
    const Statement *definition = scheduler->schedule.points.items[here].statement;
    bool is_stuck = is_unboxed(&scheduler->schedule, variable) &&
                    !(definition && definition->kind == STATEMENT_PRIMITIVE &&
                      !statement_has_effect(scheduler->survey->program, definition));
    value->earliest = is_stuck ? UINT32_MAX : heir.earliest;
    value->may_walk = heir.may_walk &&
                      (flow_type(scheduler->survey->flow, scheduler->schedule.function, variable) &
                       (TYPE_THUNK | TYPE_COMPOUND));
    value->shared_since = sooner(value->holds_stream ? heir.shared_since : 0,
                                 is_shared(scheduler, value, is_entangled) ? here : 0);
}

static void enter_block(Scheduler *scheduler, uint32_t here, uint32_t branch) {
    Schedule *schedule = &scheduler->schedule;
    uint32_t at = schedule->points.items[here].block;
    const Atoms *parameters = &schedule->function->blocks.items[at]->parameters;
    for (uint32_t i = 0; i < parameters->count; i++) {
        uint64_t bit = at == 0 && i < MOST_ENTANGLED ? (uint64_t)1 << i : 0;
        Value heir = {.may_walk = scheduler->habits->walking & bit, .earliest = here};
        if (at > 0 && at - schedule->tree[at].parent <= WIDEST_JOIN) {
            Atoms inputs = schedule_inputs(schedule, parameters->items[i]);
            heir = inherit(scheduler, &inputs);
            heir.earliest = heir.earliest < branch ? heir.earliest : here;
        }
        settle(scheduler, parameters->items[i], heir, scheduler->habits->entangled & bit);
    }
}

static void entangle(const Scheduler *scheduler, const Statement *statement) {
    uint64_t streams = 0;
    uint64_t walking = 0;
    for (uint32_t i = 0; i < statement->operands.count && i < MOST_ENTANGLED; i++) {
        Atom operand = statement->operands.items[i];
        if (atom_is_variable(operand)) {
            streams |= (uint64_t)(value_of(scheduler, operand)->shared_since != 0) << i;
            walking |= (uint64_t)value_of(scheduler, operand)->may_walk << i;
        }
    }
    uint64_t related = streams | walking;
    Habits *callee = &scheduler->survey->habits[statement->callee->index];
    bool is_given_global = streams && callee->conduct & MAY_READ_GLOBAL_STREAM &&
                           !callee->is_recursive &&
                           scheduler->values[scheduler->globals].shared_since;
    if (is_given_global || (streams && related & (related - 1))) {
        callee->entangled |= streams;
        callee->walking |= walking;
        callee->is_given_global |= is_given_global;
    }
}

static bool can_move(const Scheduler *scheduler, const Statement *statement, const Habits *habits) {
    if (statement->kind == STATEMENT_PRIMITIVE &&
        (primitive_has(statement->primitive, TRAIT_INPUT | TRAIT_ENDS) ||
         statement->primitive == PRIMITIVE_CACHED)) {
        return false;
    }
    if (statement->kind == STATEMENT_CALL &&
        (statement->callee->raw_result || statement->callee->returned_shape)) {
        return false;
    }
    return !statement->cycle && statement->kind != STATEMENT_CATCH &&
           habits->group != scheduler->habits->group &&
           (statement_allocates(statement) || !(habits->conduct & MAY_PRINT));
}

/* The first walk that comes after `limit` on every path to `here`, or 0. */
static uint32_t first_walk(const Schedule *schedule, uint32_t here, uint32_t limit) {
    uint32_t first = 0;
    for (uint32_t at = schedule->points.items[here].last_walk; at > limit;
         at = schedule->points.items[at].last_walk) {
        first = at;
    }
    return first;
}

/* Says whether the walk at `here` is to have a stand-in. */
static bool schedule_walk(Scheduler *scheduler, uint32_t here, const Habits *habits,
                          const Value *heir) {
    Schedule *schedule = &scheduler->schedule;
    Statement *walk = schedule->points.items[here].statement;
    uint32_t limit = heir->earliest > heir->shared_since ? heir->earliest : heir->shared_since;
    bool moves = walk->kind != STATEMENT_GLOBAL && can_move(scheduler, walk, habits);
    uint32_t wanted_at = moves ? first_walk(schedule, here, limit) : 0;
    if (statement_calls_or_suspends(walk) && habits->group != scheduler->habits->group) {
        bool is_blocked = wanted_at != first_walk(schedule, here, heir->shared_since);
        Block *block = schedule->function->blocks.items[schedule->points.items[here].block];
        vec_push(&schedule->arena, &schedule->walks, (Walk){walk, block, .is_blocked = is_blocked});
    }
    schedule->timings[walk->results[0]].wanted_at = wanted_at;
    return wanted_at;
}

/* Says whether running the statement may walk a shared stream. */
static bool pass_statement(Scheduler *scheduler, Statement *statement, uint32_t here) {
    const Habits *own = scheduler->habits;
    Habits habits = habits_of(scheduler, statement);
    Value heir = inherit(scheduler, &statement->operands);
    heir.earliest = heir.earliest > scheduler->floor ? heir.earliest : scheduler->floor;
    if (habits.conduct & MAY_READ_GLOBAL_STREAM) {
        heir.shared_since =
            sooner(heir.shared_since, scheduler->values[scheduler->globals].shared_since);
    }
    if (statement_has_callee(statement) && habits.group != own->group) {
        entangle(scheduler, statement);
    }
    bool is_walk = heir.shared_since && runs_long(statement, &habits);
    bool has_stand_in = is_walk && schedule_walk(scheduler, here, &habits, &heir);
    bool evaluates = runs_code(statement) || statement->kind == STATEMENT_FORCE ||
                     statement->kind == STATEMENT_CATCH;
    statement->waits = evaluates ? heir.may_walk && own->walking && !own->is_recursive
                                 : is_walk && statement->kind == STATEMENT_THUNK;
    heir.may_walk |= is_walk;
    /* Nothing gains by waiting for the result of the very walk that it would go ahead of. */
    if (!can_move(scheduler, statement, &habits) || (is_walk && evaluates && !has_stand_in)) {
        heir.earliest = here;
    }
    for (uint32_t i = 0; i < statement->result_count; i++) {
        settle(scheduler, statement->results[i], heir, false);
    }
    return evaluates && heir.may_walk;
}

static void pass_forwards(Scheduler *scheduler) {
    Schedule *schedule = &scheduler->schedule;
    Point *points = schedule->points.items;
    uint32_t *exits = arena_array(&schedule->arena, uint32_t, schedule->function->blocks.count);
    uint32_t *floors = arena_array(&schedule->arena, uint32_t, schedule->function->blocks.count);
    uint32_t here = floors[0] = 1;
    uint32_t latest = 0; /* walk, on any path */
    for (uint32_t at = 0; at < schedule->function->blocks.count; at++, here++) {
        uint32_t parent = schedule->tree[at].parent;
        uint32_t branch = at ? exits[parent] : 0;
        bool is_join = at && !exit_branches_to(&schedule->function->blocks.items[parent]->exit, at);
        /* A walk in the branches that meet here counts as one at the test. */
        uint32_t last_walk = is_join && latest > branch ? branch : points[branch].last_walk;
        scheduler->floor = floors[at];
        enter_block(scheduler, here, branch);
        for (here++; points[here].statement; here++) {
            points[here].last_walk = last_walk;
            if (statement_marks_proof(scheduler->survey->program, points[here].statement)) {
                scheduler->floor = here;
            }
            if (pass_statement(scheduler, points[here].statement, here)) {
                last_walk = latest = here;
            }
        }
        points[here].last_walk = last_walk;
        exits[at] = here;
        /* What one path reaches with no proof needs none. */
        const Exit *exit = &schedule->function->blocks.items[at]->exit;
        for (uint32_t i = 0; i < exit_target_count(exit); i++) {
            floors[exit->targets[i]] = sooner(floors[exit->targets[i]], scheduler->floor);
        }
    }
}

/* What a thunk is computed from must be there before it. */
static void want_inputs(Schedule *schedule, Variable variable) {
    uint32_t wanted_at = schedule->timings[variable].wanted_at;
    Atoms inputs = wanted_at ? schedule_inputs(schedule, variable) : (Atoms){0};
    schedule->moves_any |= wanted_at != 0;
    vec_each (input, &inputs) {
        Timing *timing = atom_is_variable(*input) ? &schedule->timings[*input] : NULL;
        if (timing && (timing->defined_at >= wanted_at || is_unboxed(schedule, *input))) {
            timing->wanted_at = sooner(timing->wanted_at, wanted_at);
        }
    }
}

static void pass_backwards(Schedule *schedule) {
    for (uint32_t at = schedule->function->blocks.count; at-- > 0;) {
        const Block *block = schedule->function->blocks.items[at];
        for (uint32_t i = block->statements.count; i-- > 0;) {
            want_inputs(schedule, block->statements.items[i].results[0]);
        }
        vec_each (parameter, &block->parameters) {
            want_inputs(schedule, *parameter);
        }
    }
}

/* A recursion would pay at every turn for thunks that most of its branches never force. */
static bool costs_too_much(const Scheduler *scheduler) {
    enum { MOST_GUESSES = 8 };
    const Schedule *schedule = &scheduler->schedule;
    const Point *points = schedule->points.items;
    uint32_t guesses = 0;
    for (Variable variable = 0; variable < schedule->function->variables.count; variable++) {
        Timing timing = schedule->timings[variable];
        guesses +=
            timing.wanted_at && points[timing.wanted_at].block != points[timing.defined_at].block;
    }
    return scheduler->habits->is_recursive && guesses > MOST_GUESSES;
}

static void cancel(Schedule *schedule) {
    vec_each (point, &schedule->points) {
        if (point->statement) {
            point->statement->waits = false;
        }
    }
    schedule->moves_any = false;
    schedule->walks.count = 0;
}

Schedule schedule_function(const Survey *survey, Function *function) {
    uint32_t count = function->variables.count;
    Scheduler scheduler = {.survey = survey,
                           .schedule = {.function = function},
                           .habits = &survey->habits[function->index],
                           .globals = count};
    Schedule *schedule = &scheduler.schedule;
    schedule->tree = function_dominators(&schedule->arena, function);
    schedule->timings = arena_array(&schedule->arena, Timing, count);
    scheduler.reach = function_reach(&schedule->arena, function);
    scheduler.values = arena_array(&schedule->arena, Value, count + 1);
    for (Variable variable = 0; variable <= count; variable++) {
        scheduler.values[variable].origin = variable;
    }
    /* Code that runs again and again keeps the top-level values that it reads. */
    Value *globals = &scheduler.values[count];
    globals->holds_stream = !scheduler.habits->is_repeated;
    list_points(&scheduler);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        note_block(&scheduler, at);
    }
    globals->shared_since = is_shared(&scheduler, globals, scheduler.habits->is_given_global);
    pass_forwards(&scheduler);
    pass_backwards(schedule);
    if (costs_too_much(&scheduler)) {
        cancel(schedule);
    }
    return *schedule;
}

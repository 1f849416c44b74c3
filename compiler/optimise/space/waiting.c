/* Turns calls that have yet to be made into thunks. In (/ (sum xs) (length xs)) the frame holds all
   of xs while `sum` runs. The runtime can evaluate a suspended `length` early, in step with `sum`,
   but it can do nothing about a frame. So each later walk of a shared stream gets a *stand-in*: a
   thunk that is made ahead of the first walk, and forced where the call stood. Whatever it needs
   that is not yet there gets a stand-in too. A helper that prints cannot be suspended, nor can one
   that needs the first walk's result. So it is put in line, and its walks get stand-ins of their
   own. Making a thunk evaluates nothing, so the order of evaluation stays as it was.

   A stand-in may go ahead of the tests that guard its call, so this must run before any pass that
   drops a callee's checks for what its callers know. */
#include "compiler/optimise/space/waiting.h"

#include "compiler/optimise/flow-passes.h"
#include "compiler/optimise/specialise/specialiser.h"

/* Each round reaches one helper deeper, or one loop further along a row of them. */
enum { MOST_ROUNDS = 16 };

typedef struct {
    Program *program;
    Schedule *schedule;
    Atom *stand_ins;   /* by variable */
    Statements *ahead; /* by point: what is put just before it */
} Rewriter;

static Atom available_at(const Rewriter *rewriter, Atom atom, uint32_t point) {
    return atom_is_variable(atom) && rewriter->schedule->timings[atom].defined_at >= point
               ? rewriter->stand_ins[atom]
               : atom;
}

static Atom append_value(const Rewriter *rewriter, Statements *out, Atom atom, Origin origin) {
    return append_force(rewriter->program, rewriter->schedule->function, out, atom, origin);
}

static Variable lazy_variable_like(const Rewriter *rewriter, Variable model) {
    Function *function = rewriter->schedule->function;
    return function_add_variable(rewriter->program, function, function->variables.items[model].name,
                                 TYPE_LAZY);
}

static Statement thunk_of_blocks(const Rewriter *rewriter, const Block *blocks, uint32_t count,
                                 Origin origin) {
    Statement thunk = {.kind = STATEMENT_THUNK, .result_count = 1, .origin = origin};
    thunk.callee = function_outline(rewriter->program, rewriter->schedule->function, blocks, count,
                                    &thunk.operands);
    function_tidy(rewriter->program, thunk.callee);
    return thunk;
}

static bool defines(const Statements *statements, Variable variable) {
    vec_each (statement, statements) {
        if (statement->results[0] == variable) {
            return true;
        }
    }
    return false;
}

/* A copy of the statement whose operands are as they are at the point. What it needs first goes
   into the stand-in's body, where each unboxed operand is computed again. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as one arithmetic expression */
static Statement copy_at(const Rewriter *rewriter, const Statement *original, uint32_t point,
                         Statements *body) {
    Program *program = rewriter->program;
    const Schedule *schedule = rewriter->schedule;
    Statement copy = *original;
    copy.operands = atoms_copy(program, original->operands.items, original->operands.count);
    copy.unchecked = false;
    vec_each (operand, &copy.operands) {
        if (!is_unboxed(schedule, *operand)) {
            bool may_be_lazy = copy.kind == STATEMENT_CELL ||
                               atom_type(program, schedule->function, *operand) & TYPE_THUNK;
            *operand = available_at(rewriter, *operand, point);
            *operand = may_be_lazy ? *operand : append_value(rewriter, body, *operand, copy.origin);
        } else if (!defines(body, *operand)) {
            const Point *definition =
                &schedule->points.items[schedule->timings[*operand].defined_at];
            Statement again = copy_at(rewriter, definition->statement, point, body);
            vec_push(&program->arena, body, again);
        }
    }
    return copy;
}

/* A statement that evaluates nothing, and whose result has the value of the original's. */
static Statement suspended(const Rewriter *rewriter, const Statement *original, uint32_t point) {
    Program *program = rewriter->program;
    Block body = {0};
    Statement copy = copy_at(rewriter, original, point, &body.statements);
    bool is_boxed = true;
    vec_each (operand, &copy.operands) {
        is_boxed &= !type_is_raw(atom_type(program, rewriter->schedule->function, *operand));
    }
    if (!body.statements.count && is_boxed &&
        (statement_allocates(&copy) || copy.kind == STATEMENT_GLOBAL ||
         copy.kind == STATEMENT_CALL)) {
        copy.kind = copy.kind == STATEMENT_CALL ? STATEMENT_THUNK : copy.kind;
        return copy;
    }
    copy.kind = copy.kind == STATEMENT_THUNK ? STATEMENT_CALL : copy.kind;
    copy.waits = false;
    copy.results[0] = lazy_variable_like(rewriter, original->results[0]);
    if (!statement_may_give_thunk(&copy)) {
        *variable_type(rewriter->schedule->function, copy.results[0]) = TYPE_VALUE;
    }
    vec_push(&program->arena, &body.statements, copy);
    Atom value = append_value(rewriter, &body.statements, copy.results[0], copy.origin);
    body.exit = (Exit){.kind = EXIT_RETURN, .operands = {&value, 1, 1}};
    return thunk_of_blocks(rewriter, &body, 1, copy.origin);
}

/* A block that fails. A made-up value would not do, since Haskell's code does not check what it is
   given, and the runtime may evaluate a stand-in that is never needed. */
static Block dead_end(const Rewriter *rewriter, Origin origin) {
    Program *program = rewriter->program;
    Atom nothing = constant_of_kind(program, CONSTANT_UNSPECIFIED);
    Variable result = function_add_variable(program, rewriter->schedule->function, NULL, TYPE_LAZY);
    Statement load = statement_make(program, STATEMENT_FIELD, result, &nothing, 1, origin);
    load.shape = program->pair;
    Block block = {.exit = {.kind = EXIT_UNREACHABLE}};
    vec_push(&program->arena, &block.statements, load);
    return block;
}

/* A thunk that makes the tests that lead to a join point, and gives what would be passed to it. It
   has a block for each from the first test on, and two more for each of those, for the ways out
   that miss the join point. */
static Statement suspended_choice(const Rewriter *rewriter, Variable parameter, uint32_t point) {
    Schedule *schedule = rewriter->schedule;
    const Function *function = schedule->function;
    Origin origin = function_origin(function);
    uint32_t join = schedule->points.items[schedule->timings[parameter].defined_at].block;
    uint32_t top = schedule->tree[join].parent;
    uint32_t count = join - top;
    Block *blocks = arena_array(&schedule->arena, Block, (size_t)3 * count);
    for (uint32_t i = 0; i < 3 * count; i++) {
        blocks[i] = dead_end(rewriter, origin);
    }
    for (uint32_t i = 0; i < count; i++) {
        const Block *block = function->blocks.items[top + i];
        if (!block_dominates(schedule->tree, top, top + i) || !exit_target_count(&block->exit)) {
            continue;
        }
        Atom input = input_at_exit(function, block, parameter);
        Exit *exit = &blocks[i].exit;
        blocks[i] = (Block){.exit = {.kind = block->exit.kind}};
        for (uint32_t t = 0; t < exit_target_count(exit); t++) {
            uint32_t target = block->exit.targets[t];
            exit->targets[t] = target < join ? target - top : count + 2 * i + t;
        }
        if (input != NO_ATOM) {
            input = append_value(rewriter, &blocks[i].statements,
                                 available_at(rewriter, input, point), origin);
            exit->operands = atoms_copy(rewriter->program, &input, 1);
            exit->kind = exit->kind == EXIT_JUMP ? EXIT_RETURN : EXIT_BRANCH;
        }
    }
    return thunk_of_blocks(rewriter, blocks, 3 * count, origin);
}

/* Loads, cells and the like are done again in their stand-ins. A call or a thunk is not. */
static void make_stand_in(Rewriter *rewriter, Variable variable, Statement *statement) {
    uint32_t point = rewriter->schedule->timings[variable].wanted_at;
    Atoms inputs = schedule_inputs(rewriter->schedule, variable);
    if (statement ? statement->kind == STATEMENT_FORCE : inputs.count == 1) {
        rewriter->stand_ins[variable] = available_at(rewriter, inputs.items[0], point);
        return;
    }
    Statement made = statement ? suspended(rewriter, statement, point)
                               : suspended_choice(rewriter, variable, point);
    bool is_moved = statement && statement->kind == STATEMENT_THUNK;
    made.results[0] = rewriter->stand_ins[variable] =
        is_moved ? variable : lazy_variable_like(rewriter, variable);
    made.waits = made.kind == STATEMENT_THUNK && (!is_moved || statement->waits);
    if (is_moved) {
        statement->result_count = 0;
    } else if (statement && runs_code(statement)) {
        *statement = statement_make(rewriter->program, STATEMENT_FORCE, variable, made.results, 1,
                                    statement->origin);
    }
    vec_push(&rewriter->schedule->arena, &rewriter->ahead[point], made);
}

static void make_stand_ins(Rewriter *rewriter) {
    const Schedule *schedule = rewriter->schedule;
    vec_each (block, &schedule->function->blocks) {
        vec_each (parameter, &(*block)->parameters) {
            if (schedule->timings[*parameter].wanted_at) {
                make_stand_in(rewriter, *parameter, NULL);
            }
        }
        vec_each (statement, &(*block)->statements) {
            if (schedule->timings[statement->results[0]].wanted_at &&
                !is_unboxed(schedule, statement->results[0])) {
                make_stand_in(rewriter, statement->results[0], statement);
            }
        }
    }
}

static void rewrite(Program *program, Schedule *schedule) {
    Function *function = schedule->function;
    Rewriter rewriter = {program, schedule,
                         arena_array(&schedule->arena, Atom, function->variables.count),
                         arena_array(&schedule->arena, Statements, schedule->points.count)};
    function_note_evaluated(function);
    make_stand_ins(&rewriter);
    Statements *rebuilt = arena_array(&schedule->arena, Statements, function->blocks.count);
    for (uint32_t at = 1; at < schedule->points.count; at++) {
        const Point *point = &schedule->points.items[at];
        vec_each (made, &rewriter.ahead[at]) {
            vec_push(&schedule->arena, &rebuilt[point->block], *made);
        }
        if (point->statement && point->statement->result_count) {
            vec_push(&schedule->arena, &rebuilt[point->block], *point->statement);
        }
    }
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        block_set_statements(program, function->blocks.items[at], &rebuilt[at]);
    }
}

/* The context has, for each variable, the body to put in the place of the call that defines it. */
static const Function *choose_helper(void *context, const Statement *call, bool is_tail) {
    (void)is_tail;
    return ((Function *const *)context)[call->results[0]];
}

/* Haskell's handles only write what they are given, so they have no walk that could wait. */
static bool is_library_internal(const Function *helper) {
    const Source *source = helper->position.source;
    return !helper->from_prelude && source && source->is_prelude && source->is_foreign;
}

static bool is_only_caller(const Mentions *mentions, const Walk *walk) {
    uint32_t others = 0;
    vec_each (site, &mentions->all) {
        others += site->caller != walk->statement->callee;
    }
    return others == 1 + walk->joined && !mentions->is_closed_over && !mentions->is_entry;
}

/* The code that, in the walk's place, would let more wait; or NULL. See Note [The budget]. */
static Function *open_walk(const Survey *survey, const Mentions *mentioned, const Function *caller,
                           const Walk *walk) {
    Statement *call = walk->statement;
    Function *helper = call->callee;
    uint32_t size = function_size(helper);
    bool is_blocked = walk->is_blocked && call->kind == STATEMENT_CALL;
    bool prints = statement_habits(survey, caller, call).conduct & MAY_PRINT;
    Function *body = NULL;
    if (is_library_internal(helper)) {
        return NULL;
    }
    if (!survey->habits[helper->index].is_recursive) {
        body = is_blocked && (prints || !helper->from_prelude) ? helper : NULL;
    } else {
        body = part_loop(survey, helper, is_blocked);
        if (!body && is_blocked && prints && can_split_scan(survey, helper)) {
            return mention_pays(survey->program, call, size) ? split_scan(survey, helper) : NULL;
        }
    }
    uint32_t growth = body && function_size(body) > size ? function_size(body) - size : 0;
    growth += is_only_caller(&mentioned[helper->index], walk) ? 0 : size;
    return body && mention_pays(survey->program, call, growth) ? body : NULL;
}

static bool open_walks(const Survey *survey, const Mentions *mentioned, Schedule *schedule) {
    Function **bodies =
        arena_array(&schedule->arena, Function *, schedule->function->variables.count);
    bool changed = join_walks(survey, schedule);
    vec_each (walk, &schedule->walks) {
        Statement *mention = walk->statement;
        Function *body = mention ? open_walk(survey, mentioned, schedule->function, walk) : NULL;
        if (body) {
            bodies[mention->results[0]] = body;
            mention->callee = mention->kind == STATEMENT_THUNK ? body : mention->callee;
            changed = true;
        }
    }
    if (changed) {
        function_expand_calls(survey->program, schedule->function, choose_helper, bodies, false);
    }
    return changed;
}

/* False if it put helpers in line, which outdates the survey. Otherwise all is done. */
static bool try_to_finish(Program *program, bool may_inline) {
    Arena arena = {0};
    Survey survey = survey_program(&arena, program);
    const Mentions *mentioned = program_mentions(&arena, program);
    VEC(Schedule) schedules = {0};
    bool grew = false;
    vec_each (index, &survey.order) {
        Schedule schedule = schedule_function(&survey, program->functions.items[*index]);
        grew |= may_inline && open_walks(&survey, mentioned, &schedule);
        if (schedule.moves_any) {
            vec_push(&arena, &schedules, schedule);
        } else {
            arena_free(&schedule.arena);
        }
    }
    vec_each (schedule, &schedules) {
        if (!grew) {
            rewrite(program, schedule);
        }
        arena_free(&schedule->arena);
    }
    arena_free(&arena);
    program_prune(program);
    return !grew;
}

void forget_proofs(Program *program) {
    program->marks_proofs = false;
}

bool suspend_waiting_calls(Program *program) {
    uint32_t round = 0;
    while (!try_to_finish(program, round < MOST_ROUNDS)) {
        round++;
    }
    return round > 0;
}

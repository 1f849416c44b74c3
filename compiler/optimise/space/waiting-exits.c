/* Parts a loop from the code that follows it. GHC puts whatever is done with a fold's result into
   the fold's last turn, so that in `sum xs / length xs` the first loop carries xs along for the
   second, and no statement stands where it could be given a stand-in. Here the loop returns a cell
   that says by which way it left, with the values that are needed there. Its caller does the rest.
 */
#include "compiler/optimise/copy.h"
#include "compiler/optimise/space/waiting.h"
#include "form/effects.h"

typedef struct {
    Arena arena;
    const Survey *survey;
    Program *program;
    Function *loop;
    Statement **definitions;
    /* By block. One that can only fail stays in the loop if the loop leads to it. */
    bool *may_loop, *may_return, *is_inside, *is_after;
    /* By variable: whether it is the same on every turn, as a parameter that is handed on, a
       top-level value, or the value of one of those; and whether a turn reads it. */
    bool *is_invariant, *is_read;
    Indices ways_out;
    const Dominator *tree;
    uint32_t *homes; /* by variable: the block that defines it */
} Parting;

static Variable unforced(const Parting *parting, Atom atom) {
    for (const Statement *force;
         (force = defined_as(parting->definitions, atom, STATEMENT_FORCE));) {
        atom = force->operands.items[0];
    }
    return atom;
}

static void sort_blocks(Parting *parting) {
    const Function *loop = parting->loop;
    for (uint32_t at = loop->blocks.count; at-- > 0;) {
        const Block *block = loop->blocks.items[at];
        parting->may_loop[at] = loop_next_turn(loop, block);
        parting->may_return[at] = block->exit.kind == EXIT_RETURN;
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            parting->may_loop[at] |= parting->may_loop[block->exit.targets[i]];
            parting->may_return[at] |= parting->may_return[block->exit.targets[i]];
        }
    }
    parting->is_inside[0] = true;
    for (uint32_t at = 0; at < loop->blocks.count; at++) {
        const Exit *exit = &loop->blocks.items[at]->exit;
        for (uint32_t i = 0; i < exit_target_count(exit); i++) {
            uint32_t next = exit->targets[i];
            bool leaves = !parting->may_loop[next] && parting->may_return[next];
            parting->is_inside[next] |= parting->is_inside[at] && !leaves;
            parting->is_after[next] |= parting->is_after[at] || leaves;
            if (leaves && parting->may_loop[at]) {
                vec_push(&parting->arena, &parting->ways_out, next);
            }
        }
    }
}

static void note_reads(Parting *parting, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            parting->is_read[*atom] = true;
        }
    }
}

static void sort_variables(Parting *parting) {
    const Function *loop = parting->loop;
    const Atoms *parameters = function_parameters(loop);
    vec_each (parameter, parameters) {
        parting->is_invariant[*parameter] = true;
    }
    for (uint32_t at = 0; at < loop->blocks.count; at++) {
        const Block *block = loop->blocks.items[at];
        const Statement *turn = loop_next_turn(loop, block);
        for (uint32_t i = 0; turn && i < parameters->count; i++) {
            Atom passed = turn->operands.items[i];
            parting->is_invariant[parameters->items[i]] &=
                unforced(parting, passed) == parameters->items[i];
            note_reads(parting, &(Atoms){&passed, passed != parameters->items[i], 1});
        }
        for (uint32_t i = 0; parting->is_inside[at] && i < block->statements.count; i++) {
            if (&block->statements.items[i] != turn) {
                note_reads(parting, &block->statements.items[i].operands);
            }
        }
        if (parting->is_inside[at]) {
            note_reads(parting, &block->exit.operands);
        }
    }
    for (Variable variable = 0; variable < loop->variables.count; variable++) {
        Atom origin = unforced(parting, variable);
        parting->is_invariant[variable] =
            atom_is_variable(origin) &&
            (parting->is_invariant[origin] ||
             defined_as(parting->definitions, origin, STATEMENT_GLOBAL));
    }
}

static void start_parting(Parting *parting, const Survey *survey, Function *loop) {
    *parting = (Parting){.survey = survey, .program = survey->program, .loop = loop};
    Arena *arena = &parting->arena;
    parting->definitions = function_definitions(arena, loop);
    parting->may_loop = arena_array(arena, bool, loop->blocks.count);
    parting->may_return = arena_array(arena, bool, loop->blocks.count);
    parting->is_inside = arena_array(arena, bool, loop->blocks.count);
    parting->is_after = arena_array(arena, bool, loop->blocks.count);
    parting->is_invariant = arena_array(arena, bool, loop->variables.count);
    parting->is_read = arena_array(arena, bool, loop->variables.count);
    sort_blocks(parting);
    sort_variables(parting);
}

static bool is_idle(const Parting *parting, Variable parameter) {
    return parting->is_invariant[parameter] && !parting->is_read[parameter];
}

/* What the statements of the loop, or those after it, may do. */
typedef struct {
    bool prints, runs_long, has_stream, is_unfit;
} Doings;

static bool is_steady_stream(const Parting *parting, Atom atom) {
    return atom_is_variable(atom) && parting->is_invariant[atom] &&
           may_hold_stream(parting->survey->streams, parting->loop, atom);
}

static void note_doings(const Parting *parting, const Statement *statement, Doings *doings) {
    Habits habits = statement_habits(parting->survey, parting->loop, statement);
    bool is_long = habits.conduct & MAY_RUN_LONG && statement->kind != STATEMENT_GLOBAL;
    doings->prints |= habits.conduct & MAY_PRINT;
    doings->runs_long |= is_long;
    doings->has_stream |= is_long && habits.conduct & MAY_READ_GLOBAL_STREAM;
    doings->is_unfit |= statement_opens_bracket(statement) ||
                        habits.group == parting->survey->habits[parting->loop->index].group;
    vec_each (operand, &statement->operands) {
        doings->has_stream |= is_steady_stream(parting, *operand);
    }
}

static Doings doings_of(const Parting *parting, const bool *blocks) {
    Doings doings = {0};
    for (uint32_t at = 0; at < parting->loop->blocks.count; at++) {
        const Block *block = parting->loop->blocks.items[at];
        for (uint32_t i = 0; blocks[at] && i < block->statements.count; i++) {
            if (&block->statements.items[i] != loop_next_turn(parting->loop, block)) {
                note_doings(parting, &block->statements.items[i], &doings);
            }
        }
    }
    return doings;
}

static bool is_worthwhile(const Parting *parting, bool is_blocked) {
    const Function *loop = parting->loop;
    Doings inside = doings_of(parting, parting->is_inside);
    Doings after = doings_of(parting, parting->is_after);
    bool fits = !inside.is_unfit && !after.is_unfit && !loop->returned_shape && !loop->raw_result &&
                parting->ways_out.count;
    bool carries = false;
    vec_each (parameter, function_parameters(loop)) {
        carries |= is_idle(parting, *parameter);
    }
    vec_each (way, &parting->ways_out) {
        fits &= !loop->blocks.items[*way]->parameters.count;
    }
    return fits && ((after.runs_long && after.has_stream) ||
                    (is_blocked && (carries || (after.prints && !inside.prints))));
}

static void find_homes(Parting *parting) {
    const Function *loop = parting->loop;
    parting->tree = function_dominators(&parting->arena, loop);
    parting->homes = arena_array(&parting->arena, uint32_t, loop->variables.count);
    for (uint32_t at = 0; at < loop->blocks.count; at++) {
        vec_each (parameter, &loop->blocks.items[at]->parameters) {
            parting->homes[*parameter] = at;
        }
        vec_each (statement, &loop->blocks.items[at]->statements) {
            for (uint32_t i = 0; i < statement->result_count; i++) {
                parting->homes[statement->results[i]] = at;
            }
        }
    }
}

static bool is_known_at(const Parting *parting, Variable variable, uint32_t way) {
    return block_dominates(parting->tree, parting->homes[variable], way);
}

/* Values that go into a cell of that shape, after a first field. */
typedef struct {
    Atoms variables;
    const Shape *shape;
} Parcel;

/* The loop's variables that the code after it reads. It finds the steady ones for itself, which
   evaluates nothing that the loop has not. The others are returned, and those that only one way out
   has go in an inner cell, whose shape tells the way. So a stand-in for another way just fails. */
typedef struct {
    Atoms steady;
    Parcel common, *own;
    bool *is_listed;
    bool is_tangled; /* some ways have one, but not all */
} Needs;

static void note_needs(Parting *parting, Needs *needs, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (!atom_is_variable(*atom) || parting->is_after[parting->homes[*atom]] ||
            needs->is_listed[*atom]) {
            continue;
        }
        uint32_t ways = 0;
        Atoms *list = NULL;
        for (uint32_t i = 0; i < parting->ways_out.count; i++) {
            if (is_known_at(parting, *atom, parting->ways_out.items[i])) {
                ways++;
                list = &needs->own[i].variables;
            }
        }
        if (ways == parting->ways_out.count) {
            list = parting->is_invariant[*atom] ? &needs->steady : &needs->common.variables;
        } else if (ways != 1) {
            needs->is_tangled = true;
            return;
        }
        needs->is_listed[*atom] = true;
        vec_push(&parting->arena, list, *atom);
    }
}

static Needs find_needs(Parting *parting) {
    const Function *loop = parting->loop;
    Needs needs = {.own = arena_array(&parting->arena, Parcel, parting->ways_out.count),
                   .is_listed = arena_array(&parting->arena, bool, loop->variables.count)};
    for (uint32_t at = 0; at < loop->blocks.count; at++) {
        if (parting->is_after[at]) {
            vec_each (statement, &loop->blocks.items[at]->statements) {
                note_needs(parting, &needs, &statement->operands);
            }
            note_needs(parting, &needs, &loop->blocks.items[at]->exit.operands);
        }
    }
    return needs;
}

static void add_shape(Program *program, Parcel *parcel) {
    uint32_t count = parcel->variables.count + 1;
    const char **names = arena_array(&program->arena, const char *, count);
    for (uint32_t i = 0; i < count; i++) {
        names[i] = arena_format(&program->arena, "outcome-%u", i + 1);
    }
    parcel->shape = program_add_shape(program, "outcome", names, count);
}

static Atom append_parcel(Program *program, Function *turns, Statements *out, const Parcel *parcel,
                          Atom first) {
    Variable result = function_add_variable(program, turns, NULL, TYPE_VALUE);
    Statement cell =
        statement_make(program, STATEMENT_CELL, result, &first, 1, function_origin(turns));
    cell.shape = parcel->shape;
    vec_each (variable, &parcel->variables) {
        Atom field = append_boxed(program, turns, out, *variable);
        vec_push(&program->arena, &cell.operands, field);
    }
    vec_push(&program->arena, out, cell);
    return result;
}

static void return_at(Program *program, Function *turns, Block *block, const Parcel *own,
                      const Parcel *common) {
    block->statements.count = 0;
    Atom inner = append_parcel(program, turns, &block->statements, own,
                               constant_of_kind(program, CONSTANT_NIL));
    Atom outcome = append_parcel(program, turns, &block->statements, common, inner);
    block->exit = (Exit){.kind = EXIT_RETURN, .operands = atoms_copy(program, &outcome, 1)};
}

static Atom append_steady(const Parting *parting, Function *whole, Statements *out,
                          Variable variable) {
    Variable origin = unforced(parting, variable);
    Atom value = origin;
    if (parting->definitions[origin]) {
        Statement load = *parting->definitions[origin];
        value = load.results[0] = variable_like(parting->program, whole, whole, origin);
        vec_push(&parting->program->arena, out, load);
    }
    return origin == variable ? value
                              : append_force(parting->program, whole, out, value,
                                             parting->definitions[variable]->origin);
}

/* Notes the new names of its variables, and gives its first field. */
static Atom open_parcel(Program *program, Function *whole, Statements *out, Atom cell,
                        const Parcel *parcel, Atom *renamed) {
    Atoms fields = {0};
    append_fields(program, whole, out, cell, parcel->shape, NULL, &fields);
    for (uint32_t i = 0; i < parcel->variables.count; i++) {
        Variable variable = parcel->variables.items[i];
        renamed[variable] = append_as(program, whole, out, fields.items[i + 1],
                                      *variable_type(whole, variable), function_origin(whole));
    }
    return fields.items[0];
}

/* Ends the block with a test, and gives the block for a match. `block` becomes the other. */
static Block *add_test(Program *program, Function *whole, Block **block, Atom cell,
                       const Shape *shape) {
    Variable matches = function_add_variable(program, whole, NULL, TYPE_BOOLEAN);
    Statement test =
        statement_make(program, STATEMENT_IS, matches, &cell, 1, function_origin(whole));
    test.shape = shape;
    vec_push(&program->arena, &(*block)->statements, test);
    uint32_t yes = function_add_block(program, whole);
    uint32_t no = function_add_block(program, whole);
    (*block)->exit = (Exit){EXIT_BRANCH, atoms_copy(program, &matches, 1), {yes, no}};
    *block = whole->blocks.items[no];
    return whole->blocks.items[yes];
}

/* Leads from the first block to the code after each way out, with what that needs. */
static void go_on_from(Parting *parting, Function *whole, Atom outcome, const Needs *needs) {
    Program *program = parting->program;
    Block *block = whole->blocks.items[0];
    Atom *renamed = arena_array(&parting->arena, Atom, parting->loop->variables.count);
    for (Variable variable = 0; variable < parting->loop->variables.count; variable++) {
        renamed[variable] = variable;
    }
    vec_each (variable, &needs->steady) {
        renamed[*variable] = append_steady(parting, whole, &block->statements, *variable);
    }
    Atom inner = open_parcel(program, whole, &block->statements, outcome, &needs->common, renamed);
    inner = append_force(program, whole, &block->statements, inner, function_origin(whole));
    for (uint32_t i = 0; i < parting->ways_out.count; i++) {
        Block *taken = i + 1 < parting->ways_out.count
                           ? add_test(program, whole, &block, inner, needs->own[i].shape)
                           : block;
        open_parcel(program, whole, &taken->statements, inner, &needs->own[i], renamed);
        taken->exit = (Exit){.kind = EXIT_JUMP, .targets = {parting->ways_out.items[i]}};
    }
    for (uint32_t at = 0; at < parting->loop->blocks.count; at++) {
        block = whole->blocks.items[at];
        if (parting->is_after[at]) {
            vec_each (statement, &block->statements) {
                statement->operands = atoms_renamed(program, &statement->operands, renamed);
            }
            block->exit.operands = atoms_renamed(program, &block->exit.operands, renamed);
        }
    }
}

static Atoms without_idle(const Parting *parting, const Atoms *atoms) {
    Atoms kept = {0};
    for (uint32_t i = 0; i < atoms->count; i++) {
        if (!is_idle(parting, function_parameters(parting->loop)->items[i])) {
            vec_push(&parting->program->arena, &kept, atoms->items[i]);
        }
    }
    return kept;
}

static void close_loop(const Parting *parting, Function *turns) {
    Block *entry = turns->blocks.items[0];
    entry->parameters = without_idle(parting, &entry->parameters);
    function_tidy(parting->program, turns);
    turns->is_effectful = false;
    vec_each (block, &turns->blocks) {
        Statement *turn = loop_next_turn(parting->loop, *block);
        if (turn) {
            turn->callee = turns;
            turn->operands = without_idle(parting, &turn->operands);
        }
        vec_each (statement, &(*block)->statements) {
            turns->is_effectful |= statement_has_effect(parting->program, statement);
        }
    }
}

static Function *part(Parting *parting) {
    Program *program = parting->program;
    function_note_evaluated(parting->loop);
    find_homes(parting);
    Needs needs = find_needs(parting);
    if (needs.is_tangled) {
        return NULL;
    }
    add_shape(program, &needs.common);
    Function *turns = loop_copy(program, parting->loop);
    for (uint32_t i = 0; i < parting->ways_out.count; i++) {
        add_shape(program, &needs.own[i]);
        return_at(program, turns, turns->blocks.items[parting->ways_out.items[i]], &needs.own[i],
                  &needs.common);
    }
    close_loop(parting, turns);

    Function *whole = loop_copy(program, parting->loop);
    Block *entry = whole->blocks.items[0];
    Atoms passed = without_idle(parting, &entry->parameters);
    Variable outcome = function_add_variable(program, whole, NULL, TYPE_VALUE);
    Statement call = statement_make(program, STATEMENT_CALL, outcome, passed.items, passed.count,
                                    function_origin(whole));
    call.callee = turns;
    entry->statements.count = 0;
    vec_push(&program->arena, &entry->statements, call);
    go_on_from(parting, whole, outcome, &needs);
    function_tidy(program, whole);
    return whole;
}

Function *part_loop(const Survey *survey, Function *loop, bool is_blocked) {
    Parting parting;
    start_parting(&parting, survey, loop);
    Function *whole = is_worthwhile(&parting, is_blocked) ? part(&parting) : NULL;
    arena_free(&parting.arena);
    return whole;
}

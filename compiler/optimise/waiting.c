/* Makes a call that waits for another traversal of the same list visible to the collector. In
   (/ (sum xs) (length xs)) the frame holds all of xs while `sum` runs. The collector can advance a
   suspended `length` down the part of the list that is evaluated, but not a call that the frame has
   yet to make. So the later call becomes a thunk, made before the first traversal, and a force
   where the call stood. The statements that feed only that call go into the thunk with it. Making
   a thunk evaluates nothing, so the order of evaluation is unchanged. */
#include "compiler/optimise/waiting.h"

#include "compiler/anf/dominators.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"

static void share_spine(Waiting *pass, Variable variable, Atom other) {
    if (atom_is_variable(other)) {
        pass->same_spine[variable] = list_of(pass, other) + 1;
    }
}

/* True if the statement's result is its last operand, a tail of that, or a pair in front of it. */
static bool extends_spine(const Program *program, const Statement *statement) {
    return statement->kind == STATEMENT_FORCE ||
           (statement->kind == STATEMENT_CELL && statement->shape == program->pair) ||
           (statement->kind == STATEMENT_FIELD && statement->shape == program->pair &&
            statement->field == 1);
}

/* The first `held` of the atoms outlive the statement. */
static void note_uses(Waiting *pass, const Atoms *atoms, uint32_t held) {
    vec_each (atom, atoms) {
        if (!atom_is_variable(*atom)) {
            continue;
        }
        pass->use_counts[*atom]++;
        if (atom < atoms->items + held) {
            uint32_t list = list_of(pass, *atom);
            map_insert(&pass->scratch, &pass->held_until, &list, sizeof list, NULL)->number =
                pass->places.count - 1;
        }
    }
}

static void note_statement(Waiting *pass, const Statement *statement, uint32_t at) {
    for (uint32_t i = 0; i < statement->result_count; i++) {
        pass->definitions[statement->results[i]] = at;
    }
    bool extends = extends_spine(pass->program, statement);
    if (extends) {
        share_spine(pass, statement->results[0], vec_last(&statement->operands));
    } else if (statement->kind == STATEMENT_GLOBAL) {
        pass->same_spine[statement->results[0]] =
            (statement->global->index | ATOM_CONSTANT_BIT) + 1;
    }
    bool holds = statement->kind == STATEMENT_CELL ||
                 (statement->kind == STATEMENT_CALL &&
                  pass->groups[statement->callee->index] == pass->group);
    note_uses(pass, &statement->operands, holds ? statement->operands.count - extends : 0);
}

static void list_places(Waiting *pass, const Block *block, uint32_t previous) {
    vec_push(&pass->scratch, &pass->places, (Place){.block = block, .previous = previous});
    uint32_t cycle_left = 0;
    vec_each (statement, &block->statements) {
        uint32_t at = pass->places.count;
        cycle_left = statement->cycle ? statement->cycle : cycle_left - (cycle_left > 0);
        vec_push(&pass->scratch, &pass->places,
                 (Place){.statement = statement, .previous = at - 1, .in_cycle = cycle_left > 0});
        note_statement(pass, statement, at);
    }
    const Exit *exit = &block->exit;
    note_uses(pass, &exit->operands, exit->kind == EXIT_RETURN ? exit->operands.count : 0);
    for (uint32_t i = 0; exit->kind == EXIT_JUMP && i < exit->operands.count; i++) {
        const Block *join = pass->function->blocks.items[exit->targets[0]];
        share_spine(pass, join->parameters.items[i], exit->operands.items[i]);
    }
}

void waiting_start(Waiting *pass, Function *function, uint32_t group) {
    Arena *scratch = &pass->scratch;
    uint32_t count = function->variables.count;
    function_note_evaluated(function);
    pass->function = function;
    pass->group = group;
    pass->analysed_variables = count;
    pass->definitions = arena_array(scratch, uint32_t, count);
    pass->same_spine = arena_array(scratch, uint32_t, count);
    pass->use_counts = arena_array(scratch, uint32_t, count);
    const Dominator *tree = function_dominators(scratch, function);
    uint32_t *last_places = arena_array(scratch, uint32_t, function->blocks.count);
    vec_push(scratch, &pass->places, (Place){0});
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        list_places(pass, function->blocks.items[i], i ? last_places[tree[i].parent] : 0);
        last_places[i] = pass->places.count - 1;
    }
    vec_push(scratch, &pass->places, (Place){0});
}

void waiting_finish(Waiting *pass) {
    uint32_t at = ENTRY_PLACE;
    vec_each (block, &pass->function->blocks) {
        Statements statements = {0};
        const Place *place;
        do {
            place = &pass->places.items[++at];
            vec_each (inserted, &place->inserted) {
                vec_push(&pass->program->arena, &statements, *inserted);
            }
            if (place->statement && !place->is_removed) {
                vec_push(&pass->program->arena, &statements, *place->statement);
            }
        } while (place->statement);
        (*block)->statements = statements;
    }
    arena_free(&pass->scratch);
}

/* A top-level value is passed in, since a thunk that had yet to read it would keep all of it. */
static void read_globals_ahead(Waiting *pass, Atoms *operands, Place *traversal) {
    vec_each (operand, operands) {
        const Statement *source = *operand < pass->analysed_variables
                                      ? pass->places.items[pass->definitions[*operand]].statement
                                      : NULL;
        if (source && source->kind == STATEMENT_GLOBAL) {
            VariableInfo info = pass->function->variables.items[*operand];
            Statement read = *source;
            *operand = read.results[0] =
                function_add_variable(pass->program, pass->function, info.name, info.type);
            vec_push(&pass->scratch, &traversal->inserted, read);
        }
    }
}

/* Sets the callee and operands of a thunk that does what the slice does. */
static void outline_slice(Waiting *pass, const Slice *slice, Statement *thunk) {
    Statement statements[MOST_FEEDERS + 1];
    uint32_t count = 0;
    for (uint32_t i = slice->count - 1; i > 0; i--) {
        Place *place = &pass->places.items[slice->places[i]];
        place->is_removed |= slice->is_moved[i];
        statements[count] = *place->statement;
        statements[count].unchecked = false; /* the collector may run it ahead of the test */
        count += place->statement->kind != STATEMENT_GLOBAL;
    }
    Statement *call = &statements[count++];
    *call = *thunk;
    call->kind = STATEMENT_CALL;
    if (call->callee->returns_raw_float) {
        Variable box = function_add_variable(pass->program, pass->function, NULL, TYPE_FLOAT);
        statements[count++] =
            primitive_make(pass->program, PRIMITIVE_BOX, box, call->results[0], call->origin);
    }
    Block body = {.statements = {statements, count, count},
                  .exit = {.kind = EXIT_RETURN, .operands = {statements[count - 1].results, 1, 1}}};
    thunk->callee = function_outline(pass->program, pass->function, &body, 1, &thunk->operands);
    vec_each (operand, &thunk->operands) {
        if (*operand < pass->analysed_variables) {
            pass->use_counts[*operand]++;
        }
    }
}

static bool uses_raw_floats(const Waiting *pass, const Statement *call) {
    bool found = call->callee->returns_raw_float;
    vec_each (operand, &call->operands) {
        found |= atom_type(pass->program, pass->function, *operand) == TYPE_RAW_FLOAT;
    }
    return found;
}

/* Replaces the call by a force of a new variable, and gives that. */
static Variable force_instead(Waiting *pass, Place *place) {
    Program *program = pass->program;
    Statement *call = place->statement;
    Variable result = call->results[0];
    VariableInfo info = pass->function->variables.items[result];
    Type type = is_raw(pass, result) ? TYPE_FLOAT : info.type;
    Variable thunk = function_add_variable(program, pass->function, info.name, type | TYPE_THUNK);
    *call = statement_make(program, STATEMENT_FORCE, result, &thunk, 1, call->origin);
    if (is_raw(pass, result)) {
        Variable box = call->results[0] =
            function_add_variable(program, pass->function, info.name, type);
        vec_push(&pass->scratch, &place->inserted, *call);
        *call = primitive_make(program, PRIMITIVE_UNBOX, result, box, call->origin);
    }
    return thunk;
}

void suspend(Waiting *pass, const Slice *slice, uint32_t traversal) {
    Place *place = &pass->places.items[slice->places[0]];
    Statement thunk = *place->statement;
    if (slice->count > 1 || uses_raw_floats(pass, &thunk)) {
        outline_slice(pass, slice, &thunk);
        read_globals_ahead(pass, &thunk.operands, &pass->places.items[traversal]);
    }
    if (thunk.kind == STATEMENT_THUNK) {
        place->is_removed = true;
    } else {
        thunk.kind = STATEMENT_THUNK;
        thunk.results[0] = force_instead(pass, place);
    }
    vec_push(&pass->scratch, &pass->places.items[traversal].inserted, thunk);
}

bool may_wait(const Waiting *pass, const Statement *statement) {
    if (!statement_calls_or_suspends(statement)) {
        return false;
    }
    const Function *callee = statement->callee;
    return pass->consumers[callee->index].consumes && !callee->returned_shape &&
           pass->groups[callee->index] != pass->group;
}

static bool suspend_in_function(Waiting pass, Function *function) {
    bool changed = false;
    waiting_start(&pass, function, pass.groups[function->index]);
    for (uint32_t at = ENTRY_PLACE; at < pass.places.count; at++) {
        const Place *place = &pass.places.items[at];
        if (place->statement && !place->in_cycle && may_wait(&pass, place->statement)) {
            Slice slice;
            uint32_t traversal = find_traversal(&pass, at, &slice);
            if (traversal) {
                suspend(&pass, &slice, traversal);
                changed = true;
            }
        }
    }
    waiting_finish(&pass);
    return changed;
}

static bool mentions_consumer(const Waiting *facts, const Indices *mentioned) {
    vec_each (callee, mentioned) {
        if (facts->consumers[*callee].consumes) {
            return true;
        }
    }
    return false;
}

static Waiting gather_facts(Arena *arena, Program *program, CallGraph *graph) {
    *graph = call_graph(arena, program, FOLLOW_MENTIONS);
    return (Waiting){.program = program,
                     .flow = flow_analyse(arena, program),
                     .consumers = find_consumers(arena, program, graph),
                     .groups = graph->groups.of};
}

static bool suspend_everywhere(const Waiting *facts, const CallGraph *graph) {
    bool changed = false;
    for (uint32_t i = 0, count = facts->program->functions.count; i < count; i++) {
        if (mentions_consumer(facts, &graph->edges[i])) {
            changed |= suspend_in_function(*facts, facts->program->functions.items[i]);
        }
    }
    return changed;
}

void suspend_waiting_calls(Program *program) {
    enum { MOST_ROUNDS = 4 };
    Arena arena = {0};
    CallGraph graph;
    Waiting facts = gather_facts(&arena, program, &graph);
    if (lift_inner_consumers(&arena, &facts, &graph)) {
        arena_free(&arena);
        program_prune(program);
        facts = gather_facts(&arena, program, &graph);
    }
    /* A consumer of what a suspended call gives, as of a `filter`, is found in the next round. */
    for (int round = 1; suspend_everywhere(&facts, &graph) && round < MOST_ROUNDS; round++) {
        arena_free(&arena);
        facts = gather_facts(&arena, program, &graph);
    }
    arena_free(&arena);
}

/* Makes a call that waits for another traversal of the same list visible to the collector. In
   (/ (sum xs) (length xs)) the frame holds all of xs while `sum` runs. The collector can advance a
   suspended `length` down the part of the list that is evaluated, but not a call that the frame has
   yet to make. So the later call becomes a thunk, made before the first traversal, and a force
   where the call stood. The statements that feed only that call go into the thunk with it. Making
   a thunk evaluates nothing, so the order of evaluation is unchanged. */
#include "analysis/flow.h"
#include "compiler/anf/dominators.h"
#include "compiler/optimise/consumers.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"

enum { FARTHEST = 256, MOST_LISTS = 16, MOST_FEEDERS = 16, MOST_NEEDS = 48 };

/* A statement, or the start of a block. Place 0 is nowhere. */
typedef struct {
    Statement *statement;
    const Block *block;
    uint32_t previous; /* the last place that every path here goes through */
    bool in_cycle, is_removed;
    Statements inserted; /* just before it, or at the end of the block before */
} Place;

typedef struct {
    Program *program;
    const Flow *flow;
    const Consumer *consumers;
    const uint32_t *groups;
    Function *function;
    uint32_t analysed_variables;
    Arena scratch;
    VEC(Place) places;
    uint32_t *definitions, *use_counts; /* by variable */
    uint32_t *same_spine; /* by variable: one more than its list, or 0 if it names that itself */
    Map held_until;       /* by list: the last place that stores it, returns it or loops with it */
} Waiting;

/* Lists that share their spine count as one, which is named by a variable or a top-level value. */
static uint32_t list_of(const Waiting *pass, Variable variable) {
    return pass->same_spine[variable] ? pass->same_spine[variable] - 1 : variable;
}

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

typedef struct {
    uint32_t items[MOST_LISTS], count;
} Lists;

static bool lists_have(const Lists *lists, uint32_t list) {
    for (uint32_t i = 0; i < lists->count; i++) {
        if (lists->items[i] == list) {
            return true;
        }
    }
    return false;
}

static void add_lists(const Waiting *pass, Lists *lists, const Statement *statement) {
    for (uint32_t i = 0; i < statement->operands.count && i < MOST_LISTS; i++) {
        Atom operand = statement->operands.items[i];
        if (operand < pass->analysed_variables && lists->count < MOST_LISTS &&
            flow_may_be_lazy_list(pass->flow, pass->function, operand) &&
            !lists_have(lists, list_of(pass, operand))) {
            lists->items[lists->count++] = list_of(pass, operand);
        }
    }
}

/* The lazily produced lists that a call is given, and those that they are made from. */
static Lists lists_read_by(const Waiting *pass, const Statement *call) {
    Lists lists = {0};
    add_lists(pass, &lists, call);
    for (uint32_t i = 0; i < lists.count; i++) {
        uint32_t list = lists.items[i];
        const Statement *source =
            atom_is_variable(list) ? pass->places.items[pass->definitions[list]].statement : NULL;
        if (source && statement_has_callee(source)) {
            add_lists(pass, &lists, source);
        }
    }
    return lists;
}

/* The call that a statement runs, if that may take long. */
static const Statement *long_call_at(const Waiting *pass, const Statement *statement) {
    if (statement->kind == STATEMENT_FORCE || statement->kind == STATEMENT_CATCH) {
        Atom operand = statement->operands.items[0];
        statement = operand < pass->analysed_variables
                        ? pass->places.items[pass->definitions[operand]].statement
                        : NULL;
        bool is_long = statement && statement->kind == STATEMENT_THUNK &&
                       pass->consumers[statement->callee->index].may_run_long;
        return is_long ? statement : NULL;
    }
    bool is_long = statement->kind == STATEMENT_APPLY || statement->kind == STATEMENT_APPLY_LIST ||
                   (statement->kind == STATEMENT_CALL &&
                    pass->consumers[statement->callee->index].may_run_long) ||
                   (statement->kind == STATEMENT_PRIMITIVE &&
                    primitives[statement->primitive].traits & TRAIT_FORCES);
    return is_long ? statement : NULL;
}

/* Whether the statement may walk down a list that only the waiting call holds afterwards. */
static bool traverses(const Waiting *pass, uint32_t at, const Lists *wanted) {
    const Statement *call = long_call_at(pass, pass->places.items[at].statement);
    Lists read = call ? lists_read_by(pass, call) : (Lists){0};
    for (uint32_t i = 0; i < read.count; i++) {
        const MapValue *held = map_find(&pass->held_until, &read.items[i], sizeof read.items[i]);
        if (lists_have(wanted, read.items[i]) && !(held && held->number > at)) {
            return true;
        }
    }
    return false;
}

/* The waiting call and its feeders, last first, as the search goes back through the function. */
typedef struct {
    uint32_t places[MOST_FEEDERS], count;
    bool is_moved[MOST_FEEDERS]; /* if not, it is repeated */
    struct {
        Variable variable;
        uint32_t moved_uses;
    } needs[MOST_NEEDS];
    uint32_t need_count;
    uint32_t
        open_floats; /* unboxed ones that it needs and does not define: no thunk can hold them */
} Slice;

static uint32_t find_need(const Slice *slice, Variable variable) {
    uint32_t i = 0;
    while (i < slice->need_count && slice->needs[i].variable != variable) {
        i++;
    }
    return i;
}

static bool needs_any(const Slice *slice, const Variable *variables, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (find_need(slice, variables[i]) < slice->need_count) {
            return true;
        }
    }
    return false;
}

static bool is_raw(const Waiting *pass, Variable variable) {
    return pass->function->variables.items[variable].type == TYPE_RAW_FLOAT;
}

static bool extend(const Waiting *pass, Slice *slice, uint32_t at, bool is_moved) {
    const Atoms *operands = &pass->places.items[at].statement->operands;
    if (slice->count == MOST_FEEDERS || slice->need_count + operands->count > MOST_NEEDS) {
        return false;
    }
    slice->is_moved[slice->count] = is_moved;
    slice->places[slice->count++] = at;
    vec_each (operand, operands) {
        if (atom_is_variable(*operand)) {
            uint32_t need = find_need(slice, *operand);
            slice->open_floats += need == slice->need_count && is_raw(pass, *operand);
            slice->need_count += need == slice->need_count;
            slice->needs[need].variable = *operand;
            slice->needs[need].moved_uses += is_moved;
        }
    }
    return true;
}

/* A feeder is moved if nothing else uses it and that changes no order of evaluation. Otherwise it
   is repeated, if that repeats no work. */
static bool take_feeder(const Waiting *pass, Slice *slice, uint32_t at, bool *is_adjacent) {
    const Statement *feeder = pass->places.items[at].statement;
    Variable result = feeder->results[0];
    if (pass->places.items[at].in_cycle || feeder->result_count != 1) {
        return false;
    }
    slice->open_floats -= is_raw(pass, result);
    bool is_private = result < pass->analysed_variables &&
                      slice->needs[find_need(slice, result)].moved_uses == pass->use_counts[result];
    bool is_ordered = feeder->kind == STATEMENT_PRIMITIVE &&
                      primitives[feeder->primitive].traits & (TRAIT_OUTPUT | TRAIT_INPUT);
    if (is_private && (statement_allocates(feeder) || (*is_adjacent && !is_ordered))) {
        return extend(pass, slice, at, true);
    }
    *is_adjacent &= feeder->kind == STATEMENT_GLOBAL;
    return (feeder->kind == STATEMENT_FORCE || feeder->kind == STATEMENT_FIELD ||
            feeder->kind == STATEMENT_GLOBAL) &&
           extend(pass, slice, at, false);
}

/* Whether a traversal lies in the branches between a join point and the block that dominates it. */
static bool branches_traverse(const Waiting *pass, uint32_t join, const Lists *lists) {
    uint32_t first = pass->places.items[join].previous + 1;
    for (uint32_t at = first; at < join && at < first + FARTHEST / 4; at++) {
        const Place *place = &pass->places.items[at];
        if (place->statement && !place->is_removed && traverses(pass, at, lists)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    Lists lists;
    Slice slice, best;
    uint32_t found;
    bool is_adjacent; /* nothing else is evaluated between here and the waiting call */
} Search;

static void note_traversal(Search *search, uint32_t at) {
    if (search->slice.open_floats == 0) {
        search->found = at;
        search->best = search->slice;
    }
}

/* False if the waiting call cannot be suspended any earlier. */
static bool step_back(const Waiting *pass, Search *search, uint32_t at) {
    const Place *place = &pass->places.items[at];
    const Statement *statement = place->statement;
    Slice *slice = &search->slice;
    if (!statement) {
        if (needs_any(slice, place->block->parameters.items, place->block->parameters.count)) {
            return false;
        }
        search->is_adjacent = false;
        if (branches_traverse(pass, at, &search->lists)) {
            note_traversal(search, place->previous + 1);
        }
    } else if (place->is_removed) {
        return true;
    } else if (needs_any(slice, statement->results, statement->result_count)) {
        return take_feeder(pass, slice, at, &search->is_adjacent);
    } else if (!statement_allocates(statement)) {
        search->is_adjacent = false;
        bool forces_input =
            statement->kind == STATEMENT_FORCE && needs_any(slice, statement->operands.items, 1);
        if (!forces_input && traverses(pass, at, &search->lists)) {
            note_traversal(search, at);
        }
    }
    return true;
}

static bool needs_inserted(const Slice *slice, const Place *place) {
    vec_each (statement, &place->inserted) {
        if (needs_any(slice, statement->results, 1)) {
            return true;
        }
    }
    return false;
}

/* The earliest traversal that the call at `start` can be suspended ahead of, or 0. */
static uint32_t find_traversal(const Waiting *pass, uint32_t start, Slice *slice) {
    const Place *places = pass->places.items;
    const Statement *call = places[start].statement;
    Search search = {.lists = lists_read_by(pass, call),
                     .is_adjacent = call->kind == STATEMENT_CALL};
    bool can_go_on = search.lists.count && extend(pass, &search.slice, start, true);
    uint32_t at = places[start].previous;
    for (uint32_t steps = 0; can_go_on && at && steps < FARTHEST; steps++) {
        can_go_on = !needs_inserted(&search.slice, &places[at + 1]) && step_back(pass, &search, at);
        at = places[at].previous;
    }
    *slice = search.best;
    return search.found;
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
    for (uint32_t i = slice->count; i-- > 0;) {
        Place *place = &pass->places.items[slice->places[i]];
        place->is_removed |= i > 0 && slice->is_moved[i];
        statements[count] = *place->statement;
        statements[count].unchecked = false; /* the collector may run it ahead of the test */
        count += i == 0 || place->statement->kind != STATEMENT_GLOBAL;
    }
    Statement *call = &statements[count - 1];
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

static void suspend(Waiting *pass, const Slice *slice, uint32_t traversal) {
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

static bool may_wait(const Waiting *pass, const Function *function, const Statement *statement) {
    if (statement->kind != STATEMENT_CALL && statement->kind != STATEMENT_THUNK) {
        return false;
    }
    const Function *callee = statement->callee;
    return pass->consumers[callee->index].consumes && !callee->returned_shape &&

           pass->groups[callee->index] != pass->groups[function->index];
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
                  pass->groups[statement->callee->index] == pass->groups[pass->function->index]);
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

static void rebuild(Waiting *pass) {
    uint32_t at = 1;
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
}

static void suspend_in_function(Waiting pass) {
    Function *function = pass.function;
    function_note_evaluated(function);
    const Dominator *tree = function_dominators(&pass.scratch, function);
    uint32_t *last_places = arena_array(&pass.scratch, uint32_t, function->blocks.count);
    pass.analysed_variables = function->variables.count;
    pass.definitions = arena_array(&pass.scratch, uint32_t, function->variables.count);
    pass.same_spine = arena_array(&pass.scratch, uint32_t, function->variables.count);
    pass.use_counts = arena_array(&pass.scratch, uint32_t, function->variables.count);
    vec_push(&pass.scratch, &pass.places, (Place){0});
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        list_places(&pass, function->blocks.items[i], i ? last_places[tree[i].parent] : 0);
        last_places[i] = pass.places.count - 1;
    }
    vec_push(&pass.scratch, &pass.places, (Place){0});
    for (uint32_t at = 1; at < pass.places.count; at++) {
        const Place *place = &pass.places.items[at];
        if (place->statement && !place->in_cycle && may_wait(&pass, function, place->statement)) {
            Slice slice;
            uint32_t traversal = find_traversal(&pass, at, &slice);
            if (traversal) {
                suspend(&pass, &slice, traversal);
            }
        }
    }
    rebuild(&pass);
    arena_free(&pass.scratch);
}

static bool has_waiting_call(const Waiting *pass, const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (may_wait(pass, function, statement)) {
                return true;
            }
        }
    }
    return false;
}

void suspend_waiting_calls(Program *program) {
    Arena arena = {0};
    CallGraph graph = call_graph(&arena, program, FOLLOW_MENTIONS);
    Waiting pass = {.program = program,
                    .flow = flow_analyse(&arena, program),
                    .consumers = find_consumers(&arena, program, &graph),
                    .groups = graph.groups.of};
    for (uint32_t i = 0, count = program->functions.count; i < count; i++) {
        pass.function = program->functions.items[i];
        if (has_waiting_call(&pass, pass.function)) {
            suspend_in_function(pass);
        }
    }
    arena_free(&arena);
}

/* Specialises functions for the values that they are given.

   - A closure that is applied, at once or through other functions. That removes the unknown call.
   - A dictionary, which is a cell that holds such closures and is handed round a loop unchanged.
   - A symbol or boolean that a loop tests and never changes. */
#include "analysis/calls.h"
#include "analysis/flow/flow.h"
#include "compiler/optimise/specialise/specialiser.h"

enum {
    DEEPEST = 6,     /* of closures within closures: combinators would unfold for ever */
    MOST_SWEEPS = 8, /* of a recursive group: each passes a use back through at least one call */
};

/* What is done with a variable. */
enum {
    APPLIED = 1 << 0, /* it, or a field of it */
    TESTED = 1 << 1,
    VARIES = 1 << 2, /* a parameter to which the recursion gives another value, */
    GROWS = 1 << 3,  /* and that is a new closure around one that is applied: a continuation */
};

typedef struct {
    uint8_t uses[MOST_PARAMETERS];
    uint32_t group, depth;
    bool loops;
} Habits;

typedef VEC(Habits) AllHabits; /* by function */

static Habits *habits_of(const Specialiser *specialiser, const Function *function) {
    return &((AllHabits *)specialiser->policy)->items[function->index];
}

static uint8_t use_by(const Specialiser *specialiser, const Statement *statement, uint32_t place,
                      const uint8_t *uses) {
    switch (statement->kind) {
    case STATEMENT_APPLY:
        return place == 0 ? APPLIED : 0;
    case STATEMENT_FORCE:
        return uses[statement->results[0]];
    case STATEMENT_FIELD:
        return uses[statement->results[0]] & APPLIED;
    case STATEMENT_PRIMITIVE:
        return primitive_has(statement->primitive, TRAIT_IDENTITY) ? TESTED : 0;
    default:
        return statement_has_callee(statement) && place < MOST_PARAMETERS
                   ? habits_of(specialiser, statement->callee)->uses[place] & (APPLIED | TESTED)
                   : 0;
    }
}

/* Notes what a function does with its parameters. True if that is news. */
static bool find_uses(const Specialiser *specialiser, const Function *function) {
    Arena scratch = {0};
    uint8_t *uses = arena_array(&scratch, uint8_t, function->variables.count);
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        const Block *block = function->blocks.items[at];
        if (block->exit.kind == EXIT_BRANCH && atom_is_variable(block->exit.operands.items[0])) {
            uses[block->exit.operands.items[0]] |= TESTED;
        }
        for (uint32_t s = block->statements.count; s-- > 0;) {
            const Statement *statement = &block->statements.items[s];
            for (uint32_t i = 0; i < statement->operands.count; i++) {
                if (atom_is_variable(statement->operands.items[i])) {
                    uses[statement->operands.items[i]] |= use_by(specialiser, statement, i, uses);
                }
            }
        }
    }
    bool is_news = false;
    const Atoms *parameters = function_parameters(function);
    for (uint32_t i = 0; i < parameters->count && i < MOST_PARAMETERS; i++) {
        uint8_t *known = &habits_of(specialiser, function)->uses[i];
        is_news |= uses[parameters->items[i]] & ~*known;
        *known |= uses[parameters->items[i]];
    }
    arena_free(&scratch);
    return is_news;
}

static uint8_t change_by(const Specialiser *specialiser, Statement *const *definitions, Atom atom) {
    const Statement *force = defined_as(definitions, atom, STATEMENT_FORCE);
    const Statement *closure = defined_as(definitions, atom, STATEMENT_CLOSURE);
    for (uint32_t i = 0; closure && i < closure->operands.count; i++) {
        if (use_by(specialiser, closure, i, NULL) & APPLIED) {
            return VARIES | GROWS;
        }
    }
    atom = force ? force->operands.items[0] : atom;
    return atom_is_variable(atom) && !definitions[atom] ? 0 : VARIES;
}

/* Copying for a parameter that changes would only unroll the recursion until the budget ran out. */
static void find_changes(const Specialiser *specialiser, const Function *function) {
    Arena scratch = {0};
    Statement **definitions = function_definitions(&scratch, function);
    vec_each (block, &function->blocks) {
        vec_each (mention, &(*block)->statements) {
            Habits *callee =
                statement_has_callee(mention) ? habits_of(specialiser, mention->callee) : NULL;
            bool recurs = callee && callee->group == habits_of(specialiser, function)->group;
            for (uint32_t i = 0; recurs && i < mention->operands.count && i < MOST_PARAMETERS;
                 i++) {
                callee->uses[i] |= change_by(specialiser, definitions, mention->operands.items[i]);
            }
        }
    }
    arena_free(&scratch);
}

static void find_habits(Specialiser *specialiser) {
    const Program *program = specialiser->program;
    Components groups = call_graph(&specialiser->arena, program, FOLLOW_MENTIONS).groups;
    for (uint32_t i = 0; i < program->functions.count; i++) {
        vec_push(&specialiser->arena, (AllHabits *)specialiser->policy,
                 (Habits){.group = groups.of[i], .loops = groups.is_cyclic[groups.of[i]]});
    }
    for (uint32_t group = 0; group < groups.count; group++) {
        for (uint32_t sweeps = groups.is_cyclic[group] ? MOST_SWEEPS : 1; sweeps > 0;) {
            bool is_news = false;
            for (uint32_t i = groups.start[group]; i < groups.start[group + 1]; i++) {
                is_news |= find_uses(specialiser, program->functions.items[groups.members[i]]);
            }
            sweeps = is_news ? sweeps - 1 : 0;
        }
    }
    vec_each (function, &program->functions) {
        find_changes(specialiser, *function);
    }
}

static const Function *known_function(const Specialiser *specialiser, const Known *known) {
    return known->constant ? closure_function(specialiser->program, known->constant)
           : known->made && known->made->kind == STATEMENT_CLOSURE ? known->made->callee
                                                                   : NULL;
}

static Known know_closure(const Specialiser *specialiser, Atom atom) {
    Known known = {.made = defined_as(specialiser->definitions, atom, STATEMENT_CLOSURE),
                   .constant = atom_is_variable(atom) ? 0 : atom};
    const Function *function = known_function(specialiser, &known);
    return function && habits_of(specialiser, function)->depth < DEEPEST ? known : (Known){0};
}

static Known know_dictionary(Specialiser *specialiser, Atom atom) {
    const Statement *force = defined_as(specialiser->definitions, atom, STATEMENT_FORCE);
    const Statement *load = defined_as(specialiser->definitions,
                                       force ? force->operands.items[0] : atom, STATEMENT_GLOBAL);
    if (load && global_cell(load->global)) {
        Known global = {.made = load};
        return force ? (Known){force,
                               .parts = arena_copy(&specialiser->arena, &global, sizeof global)}
                     : global;
    }
    const Statement *cell = defined_as(specialiser->definitions, atom, STATEMENT_CELL);
    Known *parts = cell ? arena_array(&specialiser->arena, Known, cell->operands.count) : NULL;
    bool has_closure = false;
    for (uint32_t i = 0; cell && i < cell->operands.count; i++) {
        parts[i] = know_closure(specialiser, cell->operands.items[i]);
        has_closure |= known_function(specialiser, &parts[i]) != NULL;
    }
    return has_closure ? (Known){cell, .parts = parts} : (Known){0};
}

static Known know(Specialiser *specialiser, const Habits *callee, uint32_t place, Atom atom) {
    uint8_t uses = callee->uses[place];
    Known closure = know_closure(specialiser, atom);
    if (uses & APPLIED && known_function(specialiser, &closure)) {
        return uses & GROWS ? (Known){0} : closure;
    }
    if (uses & VARIES || atom_is_variable(atom)) {
        return (uses & (APPLIED | VARIES)) == APPLIED ? know_dictionary(specialiser, atom)
                                                      : (Known){0};
    }
    bool is_mode = uses & TESTED && callee->loops &&
                   atom_type(specialiser->program, NULL, atom) & (TYPE_BOOLEAN | TYPE_SYMBOL);
    return (Known){.constant = is_mode ? atom : 0};
}

static void visit(Specialiser *specialiser, Statement *mention) {
    Known arguments[MOST_PARAMETERS] = {0};
    if (mention->operands.count <= MOST_PARAMETERS) {
        for (uint32_t i = 0; i < mention->operands.count; i++) {
            arguments[i] = know(specialiser, habits_of(specialiser, mention->callee), i,
                                mention->operands.items[i]);
        }
        specialise(specialiser, mention, arguments);
    }
}

static void prepare(Specialiser *specialiser, Function *copy, const Function *original,
                    const Known *arguments) {
    const Habits *old = habits_of(specialiser, original);
    Habits habits = {.group = old->group, .depth = old->depth, .loops = old->loops};
    for (uint32_t i = 0; i < MOST_PARAMETERS; i++) {
        const Function *closure = known_function(specialiser, &arguments[i]);
        uint32_t depth = closure ? habits_of(specialiser, closure)->depth + 1 : 0;
        habits.depth = depth > habits.depth ? depth : habits.depth;
    }
    vec_push(&specialiser->arena, (AllHabits *)specialiser->policy, habits);
    find_uses(specialiser, copy);
}

/* A variable that can only hold one closure, which captures nothing, is that constant. */
static bool name_only_targets(Program *program, const Flow *flow, const Function *function) {
    bool has_named = false;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            vec_each (operand, &statement->operands) {
                Function *target = atom_is_variable(*operand) &&
                                           flow_type(flow, function, *operand) == TYPE_CLOSURE
                                       ? flow_only_target(flow, function, *operand)
                                       : NULL;
                if (target && target->captured_count == 0) {
                    *operand = constant_closure(program, target);
                    has_named = true;
                }
            }
        }
    }
    return has_named;
}

static bool applies_closures(const Program *program) {
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement->kind == STATEMENT_APPLY) {
                    return true;
                }
            }
        }
    }
    return false;
}

bool specialise_for_values(Program *program, const Options *options) {
    AllHabits habits = {0};
    Specialiser specialiser = {program, options, .visit = visit, .prepare = prepare,
                               .policy = &habits};
    bool has_named = false;
    if (applies_closures(program)) {
        const Flow *flow = flow_analyse(&specialiser.arena, program);
        vec_each (function, &program->functions) {
            has_named |= name_only_targets(program, flow, *function);
        }
    }
    find_habits(&specialiser);
    return specialiser_run(&specialiser) || has_named;
}

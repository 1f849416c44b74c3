/* A function's own code says whether it may have a role, provided that the functions it hands the
   list to have theirs. Roles are then withdrawn until all such conditions hold. */
#include "compiler/optimise/specialise/fuse-plan.h"

enum { LARGEST_SOURCE = 80, LARGEST_CONSUMER = 160, LARGEST_SEARCHED = 600, SOURCE_ROLE = 31 };

/* A role is a bit of a function: that of a parameter, or SOURCE_ROLE. */
typedef struct {
    uint32_t function, bit;
} Role;
typedef VEC(Role) Roles;

typedef struct {
    const Program *program;
    Arena scratch;
    uint32_t *held;
    Map dependants; /* from a role to the Roles that rest on it */
    Roles withdrawn;
    /* Of the function at hand. */
    const Function *function;
    Statement **definitions;
    uint32_t *uses;
} Planner;

bool is_used_once(const Function *function, const uint32_t *uses, Variable variable) {
    if (uses[variable] <= 1 || function->variables.count > LARGEST_SEARCHED ||
        function->blocks.count > LARGEST_SEARCHED) {
        return uses[variable] <= 1;
    }
    bool may_be_used[LARGEST_SEARCHED] = {false}; /* on the way to each block */
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        uint32_t count = may_be_used[at] + atoms_occurrences(&block->exit.operands, variable);
        vec_each (statement, &block->statements) {
            count += atoms_occurrences(&statement->operands, variable);
        }
        if (count > 1) {
            return false;
        }
        for (uint32_t way = 0; way < exit_target_count(&block->exit); way++) {
            may_be_used[block->exit.targets[way]] |= count;
        }
    }
    return true;
}

static void rest_on(Planner *planner, uint32_t bit, const Function *other, uint32_t other_bit) {
    Role needed = {other->index, other_bit};
    MapValue *entry =
        map_insert(&planner->scratch, &planner->dependants, &needed, sizeof needed, NULL);
    entry->pointer = entry->pointer ? entry->pointer : arena_new(&planner->scratch, Roles);
    vec_push(&planner->scratch, (Roles *)entry->pointer, (Role){planner->function->index, bit});
}

static const Statement *fresh(const Planner *planner, Atom atom, StatementKind kind) {
    const Statement *definition = defined_as(planner->definitions, atom, kind);
    return definition && planner->uses[atom] == 1 ? definition : NULL;
}

/* Whether a source's next turn is given any cell that this turn was not. */
static bool walks_data(const Planner *planner, const Statement *next_turn) {
    vec_each (operand, &next_turn->operands) {
        const Statement *force = defined_as(planner->definitions, *operand, STATEMENT_FORCE);
        Atom origin = force ? force->operands.items[0] : *operand;
        if (atom_type(planner->program, planner->function, *operand) & (TYPE_PAIR | TYPE_RECORD) &&
            atom_is_variable(origin) &&
            !atoms_occurrences(function_parameters(planner->function), origin)) {
            return true;
        }
    }
    return false;
}

static bool may_be_source(Planner *planner) {
    uint32_t cells = 0;
    vec_each (block, &planner->function->blocks) {
        const Exit *exit = &(*block)->exit;
        if (exit->kind != EXIT_RETURN || !atom_is_variable(exit->operands.items[0]) ||
            (skips(planner->function, *block) && !walks_data(planner, block_tail_call(*block)))) {
            continue;
        }
        const Statement *cell = fresh(planner, exit->operands.items[0], STATEMENT_CELL);
        const Statement *rest = cell && cell->operands.count
                                    ? fresh(planner, vec_last(&cell->operands), STATEMENT_THUNK)
                                    : NULL;
        if (!rest || walks_data(planner, rest)) {
            return false;
        }
        rest_on(planner, SOURCE_ROLE, rest->callee, SOURCE_ROLE);
        cells++;
    }
    return cells == 1;
}

/* Follows one list, which is the parameter or a tail of it. Adds its own tails to `lists`, and
   gives the number of its uses that suit a consumer. */
static uint32_t follow_list(Planner *planner, uint32_t place, Variable list, Atoms *lists,
                            bool *hands_on) {
    uint32_t suitable = 0;
    bool is_evaluated = defined_as(planner->definitions, list, STATEMENT_FORCE);
    vec_each (block, &planner->function->blocks) {
        vec_each (statement, &(*block)->statements) {
            for (uint32_t i = 0; i < statement->operands.count; i++) {
                if (statement->operands.items[i] != list) {
                    continue;
                }
                bool takes_rest = statement->kind == STATEMENT_FIELD &&
                                  statement->field + 1 == statement->shape->field_count;
                if (takes_rest || statement->kind == STATEMENT_FORCE) {
                    vec_push(&planner->scratch, lists, statement->results[0]);
                }
                if (!is_evaluated && statement_calls_or_suspends(statement) &&
                    i < MOST_PARAMETERS) {
                    rest_on(planner, place, statement->callee, i);
                    *hands_on = true;
                    suitable++;
                }
                suitable += statement_inspects(statement);
            }
        }
    }
    return suitable;
}

static bool may_consume(Planner *planner, uint32_t place) {
    const Function *function = planner->function;
    Atoms lists = {0};
    bool hands_on = false;
    vec_push(&planner->scratch, &lists, function_parameters(function)->items[place]);
    for (uint32_t i = 0; i < lists.count; i++) {
        Variable list = lists.items[i];
        bool is_lazy = *variable_type(function, list) & TYPE_THUNK;
        if (follow_list(planner, place, list, &lists, &hands_on) != planner->uses[list] ||
            (is_lazy ? !is_used_once(function, planner->uses, list) : i == 0)) {
            return false;
        }
    }
    return hands_on;
}

static uint32_t possible_roles(Planner *planner, const Function *function) {
    uint32_t size = function_size(function);
    uint32_t count = function_parameters(function)->count;
    if (size > LARGEST_CONSUMER || count > MOST_PARAMETERS || function->returned_shape) {
        return 0;
    }
    planner->function = function;
    planner->definitions = function_definitions(&planner->scratch, function);
    planner->uses = function_use_counts(&planner->scratch, function);
    uint32_t roles = (uint32_t)(size <= LARGEST_SOURCE && may_be_source(planner)) << SOURCE_ROLE;
    for (uint32_t place = 0; place < count; place++) {
        roles |= (uint32_t)may_consume(planner, place) << place;
    }
    return roles;
}

static void withdraw_dependants(Planner *planner, Role lost) {
    const MapValue *entry = map_find(&planner->dependants, &lost, sizeof lost);
    const Roles *dependants = entry ? entry->pointer : &(Roles){0};
    vec_each (role, dependants) {
        if (planner->held[role->function] >> role->bit & 1) {
            planner->held[role->function] ^= 1U << role->bit;
            vec_push(&planner->scratch, &planner->withdrawn, *role);
        }
    }
}

FusionRole *fusion_roles(Arena *arena, const Program *program) {
    uint32_t count = program->functions.count;
    Planner planner = {.program = program};
    planner.held = arena_array(&planner.scratch, uint32_t, count);
    for (uint32_t index = 0; index < count; index++) {
        planner.held[index] = possible_roles(&planner, program->functions.items[index]);
    }
    for (uint32_t index = 0; index < count; index++) {
        for (uint32_t bit = 0; bit <= SOURCE_ROLE; bit++) {
            if (!(planner.held[index] >> bit & 1)) {
                withdraw_dependants(&planner, (Role){index, bit});
            }
        }
    }
    while (planner.withdrawn.count) {
        withdraw_dependants(&planner, vec_pop(&planner.withdrawn));
    }
    FusionRole *roles = arena_array(arena, FusionRole, count);
    for (uint32_t index = 0; index < count; index++) {
        roles[index] = (FusionRole){planner.held[index] >> SOURCE_ROLE,
                                    planner.held[index] & ~(1U << SOURCE_ROLE)};
    }
    arena_free(&planner.scratch);
    return roles;
}

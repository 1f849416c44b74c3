/* Passes the fields of a cell in its place, to a function or join point that only takes it apart,
   when a caller builds the cell for that alone. The callee starts by building the cell again, which
   the local simplifier then finds unused, or needed only where the callee returns it. */
#include "analysis/effects/risk.h"
#include "compiler/optimise/passes.h"

enum { MOST_FIELDS = 8, MOST_PARAMETERS = 12 };

typedef struct {
    Statement **definitions;
    uint32_t *uses;
    uint32_t *readings; /* the uses that only look into a cell */
} Usage;

static Usage find_usage(Arena *arena, const Function *function) {
    return (Usage){function_definitions(arena, function), function_use_counts(arena, function),
                   function_reading_counts(arena, function)};
}

/* The shape of a cell that is built for one use. */
static const Shape *fresh_shape(const Usage *usage, Atom atom) {
    const Statement *cell = defined_as(usage->definitions, atom, STATEMENT_CELL);
    return cell && usage->uses[atom] == 1 && cell->shape->field_count <= MOST_FIELDS ? cell->shape
                                                                                     : NULL;
}

static void unpack_parameter(Program *program, Function *function, Block *block, uint32_t place,
                             const Shape *shape, Origin origin) {
    Statement cell =
        cell_of_new_variables(program, function, block->parameters.items[place], shape, origin);
    atoms_splice(program, &block->parameters, place, &cell.operands);
    block_prepend(program, block, cell);
}

static void unpack_argument(Program *program, Function *function, Statements *out, Atoms *arguments,
                            uint32_t place, const Shape *shape, const Statement *check) {
    Atoms fields = {0};
    append_fields(program, function, out, arguments->items[place], shape, check, &fields);
    atoms_splice(program, arguments, place, &fields);
}

typedef struct {
    const Shape *shape; /* NULL if nothing is to be unpacked */
    uint32_t place;
    Origin origin;   /* of a cell that is no longer built */
    Statement check; /* the callee's first load, which the callers make if they must */
    bool is_checked;
} Plan;

static Plan plan_join(const Program *program, const Function *function, const Usage *usage,
                      const Block *join, const Indices *predecessors) {
    for (uint32_t place = 0; place < join->parameters.count && place < MOST_PARAMETERS; place++) {
        Plan plan = {.place = place};
        const Shape *common = NULL;
        bool fits = usage->readings[join->parameters.items[place]] > 0;
        vec_each (from, predecessors) {
            Atom atom = function->blocks.items[*from]->exit.operands.items[place];
            const Shape *shape = built_shape(program, usage->definitions, atom);
            fits &= shape && (!common || common == shape) &&
                    (!atom_is_variable(atom) || fresh_shape(usage, atom));
            common = shape;
            if (fresh_shape(usage, atom)) {
                plan.shape = shape;
                plan.origin = usage->definitions[atom]->origin;
            }
        }
        if (fits && plan.shape) {
            return plan;
        }
    }
    return (Plan){0};
}

bool unpack_joins(Program *program, Function *function) {
    if (function->blocks.count == 1) {
        return false;
    }
    Arena scratch = {0};
    Usage usage = find_usage(&scratch, function);
    const Indices *predecessors = function_predecessors(&scratch, function);
    Block **blocks = function->blocks.items;
    VEC(Plan) plans = {0};
    Indices joins = {0};
    for (uint32_t at = 1; at < function->blocks.count; at++) {
        Plan plan = plan_join(program, function, &usage, blocks[at], &predecessors[at]);
        if (plan.shape) {
            vec_push(&scratch, &plans, plan);
            vec_push(&scratch, &joins, at);
        }
    }
    for (uint32_t i = 0; i < joins.count; i++) {
        const Plan *plan = &plans.items[i];
        unpack_parameter(program, function, blocks[joins.items[i]], plan->place, plan->shape,
                         plan->origin);
        vec_each (from, &predecessors[joins.items[i]]) {
            unpack_argument(program, function, &blocks[*from]->statements,
                            &blocks[*from]->exit.operands, plan->place, plan->shape, NULL);
        }
    }
    arena_free(&scratch);
    return joins.count > 0;
}

/* The load from the parameter that comes before anything else that may fail, or NULL. */
static const Statement *first_load(const Program *program, const Function *function,
                                   Variable parameter) {
    vec_each (statement, &function->blocks.items[0]->statements) {
        if (statement->kind == STATEMENT_FIELD && statement->operands.items[0] == parameter) {
            return statement;
        }
        if (statement_risk(program, function, statement) != RISK_NONE) {
            break;
        }
    }
    return NULL;
}

static uint32_t count_returns(const Function *function, Variable variable) {
    uint32_t count = 0;
    vec_each (block, &function->blocks) {
        count += (*block)->exit.kind == EXIT_RETURN && (*block)->exit.operands.count == 1 &&
                 (*block)->exit.operands.items[0] == variable;
    }
    return count;
}

static Plan plan_parameter(const Program *program, const Function *function, const Usage *usages,
                           const Mentions *mentions, uint32_t place) {
    Variable parameter = function_parameters(function)->items[place];
    const Usage *usage = &usages[function->index];
    Plan plan = {.place = place};
    uint32_t harmless = usage->readings[parameter];
    bool loop_builds = false;
    vec_each (mention, &mentions->all) {
        Atom atom = mention->statement->operands.items[place];
        const Usage *caller = &usages[mention->caller->index];
        harmless += mention->caller == function && atom == parameter;
        if (fresh_shape(caller, atom)) {
            plan.shape = fresh_shape(caller, atom);
            plan.origin = caller->definitions[atom]->origin;
            loop_builds |= mention->caller == function;
        }
    }
    /* A loop may build the cell once at its end, in place of once a turn. */
    harmless += loop_builds ? count_returns(function, parameter) : 0;
    Type type = *variable_type(function, parameter);
    if (!plan.shape || (type & TYPE_THUNK) || !type || !usage->readings[parameter] ||
        harmless != usage->uses[parameter] ||
        function_parameters(function)->count + plan.shape->field_count > MOST_PARAMETERS) {
        return (Plan){0};
    }
    const Statement *load = first_load(program, function, parameter);
    if (load && load->shape == plan.shape) {
        plan.check = *load;
        plan.is_checked = !load->unchecked;
        return plan;
    }
    bool has_shape = true;
    vec_each (mention, &mentions->all) {
        Atom atom = mention->statement->operands.items[place];
        has_shape &=
            (mention->caller == function && atom == parameter) ||
            built_shape(program, usages[mention->caller->index].definitions, atom) == plan.shape;
    }
    return has_shape || type_proves_shape(program, type, plan.shape) ? plan : (Plan){0};
}

static void unpack_calls(Program *program, Function *function, const Plan *plans, Statements *out) {
    vec_each (block, &function->blocks) {
        out->count = 0;
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_CALL && plans[statement->callee->index].shape) {
                const Plan *plan = &plans[statement->callee->index];
                unpack_argument(program, function, out, &statement->operands, plan->place,
                                plan->shape, plan->is_checked ? &plan->check : NULL);
            }
            vec_push(&program->arena, out, *statement);
        }
        block_set_statements(program, *block, out);
    }
}

bool unpack_arguments(Program *program) {
    Arena scratch = {0};
    const Mentions *mentioned = program_mentions(&scratch, program);
    Usage *usages = arena_array(&scratch, Usage, program->functions.count);
    Plan *plans = arena_array(&scratch, Plan, program->functions.count);
    vec_each (function, &program->functions) {
        usages[(*function)->index] = find_usage(&scratch, *function);
    }
    bool changed = false;
    vec_each (function, &program->functions) {
        uint32_t index = (*function)->index;
        uint32_t count = function_parameters(*function)->count;
        bool may_change = is_only_called(&mentioned[index]) && count < MOST_PARAMETERS;
        for (uint32_t place = 0; may_change && place < count && !plans[index].shape; place++) {
            plans[index] = plan_parameter(program, *function, usages, &mentioned[index], place);
        }
        changed |= plans[index].shape != NULL;
    }
    Statements out = {0};
    for (uint32_t index = 0; changed && index < program->functions.count; index++) {
        Function *function = program->functions.items[index];
        unpack_calls(program, function, plans, &out);
        if (plans[index].shape) {
            unpack_parameter(program, function, function->blocks.items[0], plans[index].place,
                             plans[index].shape, plans[index].origin);
            function->captured_count = 0;
            function->takes_rest = function->is_dispatcher = false;
        }
    }
    arena_free(&scratch);
    return changed;
}

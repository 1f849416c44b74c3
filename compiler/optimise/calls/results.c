/* Returns the fields of a cell in its place: the constructed product result of Baker-Finch, Glynn
   and Peyton Jones. A function qualifies if each of its returns is a new or constant cell of one
   shape, or the result of another that qualifies. It changes if some caller only takes the result
   apart, and then so do those whose results it returns, so that no loop loses its tail call. Every
   caller builds the cell itself, and the local simplifier drops the cells that are not needed. */
#include "analysis/calls.h"
#include "compiler/optimise/passes.h"

typedef struct {
    const Shape *shape; /* of the results seen so far */
    bool is_mixed;      /* some result is not such a cell */
    bool is_wanted;
    Origin origin;
    Indices takers, sources; /* those that return its result, and whose results it returns */
    Function *worker;
} Plan;

typedef struct {
    Program *program;
    Arena scratch;
    Plan *plans;
    Indices pending;
} Planner;

/* Notes one more kind of result. NULL stands for any that does not qualify. */
static void add_result(Planner *planner, uint32_t index, const Shape *shape) {
    Plan *plan = &planner->plans[index];
    if (plan->is_mixed || (shape && shape == plan->shape)) {
        return;
    }
    plan->is_mixed =
        !shape || plan->shape || !shape->field_count || shape->field_count > MOST_RESULTS;
    plan->shape = plan->is_mixed ? NULL : shape;
    vec_push(&planner->scratch, &planner->pending, index);
}

static void note_return(Planner *planner, const Function *function, const Block *block,
                        Statement *const *definitions, const uint32_t *uses) {
    Atom result = block->exit.operands.items[0];
    const Statement *call = defined_as(definitions, result, STATEMENT_CALL);
    /* Building again a cell that is also kept elsewhere would make a second one. */
    bool is_shared = atom_is_variable(result) && uses[result] > 0;
    if (function->returned_shape || is_shared) {
        add_result(planner, function->index, NULL);
    } else if (call) {
        vec_push(&planner->scratch, &planner->plans[call->callee->index].takers, function->index);
        vec_push(&planner->scratch, &planner->plans[function->index].sources, call->callee->index);
    } else {
        add_result(planner, function->index, built_shape(planner->program, definitions, result));
        if (atom_is_variable(result) && definitions[result]) {
            planner->plans[function->index].origin = definitions[result]->origin;
        }
    }
}

static void survey_function(Planner *planner, const Function *function) {
    Statement **definitions = function_definitions(&planner->scratch, function);
    uint32_t *uses = function_use_counts(&planner->scratch, function);
    const uint32_t *readings = function_reading_counts(&planner->scratch, function);
    bool *is_returned = arena_array(&planner->scratch, bool, function->variables.count);
    /* Leaves in `uses` only those that put a cell somewhere. */
    for (Variable variable = 0; variable < function->variables.count; variable++) {
        uses[variable] -= readings[variable];
    }
    vec_each (block, &function->blocks) {
        const Exit *exit = &(*block)->exit;
        if (exit->kind == EXIT_RETURN && atom_is_variable(exit->operands.items[0])) {
            uses[exit->operands.items[0]]--;
            is_returned[exit->operands.items[0]] = true;
        }
    }
    vec_each (block, &function->blocks) {
        vec_each (call, &(*block)->statements) {
            Variable result = call->results[0];
            if (call->kind == STATEMENT_CALL && readings[result] && !uses[result] &&
                !is_returned[result]) {
                planner->plans[call->callee->index].is_wanted = true;
            }
        }
        if ((*block)->exit.kind == EXIT_RETURN) {
            note_return(planner, function, *block, definitions, uses);
        }
    }
}

/* A stream's producer is mostly entered through its thunks, which need the cell. */
static void rule_out_streams(Planner *planner) {
    const Program *program = planner->program;
    CallGraph graph = call_graph(&planner->scratch, program, FOLLOW_MENTIONS);
    const Mentions *mentioned = program_mentions(&planner->scratch, program);
    for (uint32_t index = 0; index < program->functions.count; index++) {
        vec_each (mention, &mentioned[index].all) {
            if (mention->statement->kind == STATEMENT_THUNK &&
                graph.groups.of[mention->caller->index] == graph.groups.of[index]) {
                add_result(planner, index, NULL);
            }
        }
    }
}

static void spread_shapes(Planner *planner) {
    while (planner->pending.count) {
        const Plan *plan = &planner->plans[vec_pop(&planner->pending)];
        vec_each (caller, &plan->takers) {
            add_result(planner, *caller, plan->shape);
        }
    }
}

/* A source that never returns has no shape, and cannot share its taker's. */
static void rule_out_endless(Planner *planner) {
    for (uint32_t index = 0; index < planner->program->functions.count; index++) {
        if (!planner->plans[index].shape) {
            add_result(planner, index, NULL);
        }
    }
}

static void spread_wants(Planner *planner) {
    for (uint32_t index = 0; index < planner->program->functions.count; index++) {
        planner->plans[index].is_wanted &= planner->plans[index].shape != NULL;
        if (planner->plans[index].is_wanted) {
            vec_push(&planner->scratch, &planner->pending, index);
        }
    }
    while (planner->pending.count) {
        const Plan *plan = &planner->plans[vec_pop(&planner->pending)];
        vec_each (callee, &plan->sources) {
            if (!planner->plans[*callee].is_wanted) {
                planner->plans[*callee].is_wanted = true;
                vec_push(&planner->scratch, &planner->pending, *callee);
            }
        }
    }
}

/* Makes the call return fields, and gives the statement that builds its old result from them. */
static Statement call_worker(Program *program, Function *function, Statement *call,
                             const Plan *plan) {
    Statement cell =
        cell_of_new_variables(program, function, call->results[0], plan->shape, plan->origin);
    call->callee = plan->worker;
    call->result_count = cell.operands.count;
    for (uint32_t i = 0; i < call->result_count; i++) {
        call->results[i] = cell.operands.items[i];
    }
    return cell;
}

static void rewrite_block(Planner *planner, Function *function, Block *block, bool is_new_worker,
                          Statements *out) {
    Program *program = planner->program;
    bool returns_fields = is_new_worker && block->exit.kind == EXIT_RETURN;
    const Statement *tail = returns_fields ? block_tail_call(block) : NULL;
    out->count = 0;
    vec_each (statement, &block->statements) {
        if (statement->kind != STATEMENT_CALL || !planner->plans[statement->callee->index].worker) {
            vec_push(&program->arena, out, *statement);
            continue;
        }
        Statement cell =
            call_worker(program, function, statement, &planner->plans[statement->callee->index]);
        vec_push(&program->arena, out, *statement);
        if (statement == tail) {
            block->exit.operands = cell.operands;
        } else {
            vec_push(&program->arena, out, cell);
        }
    }
    if (returns_fields && !tail) {
        Atoms fields = {0};
        append_fields(program, function, out, block->exit.operands.items[0],
                      function->returned_shape, NULL, &fields);
        block->exit.operands = fields;
    }
    block_set_statements(program, block, out);
}

bool unpack_results(Program *program) {
    Planner planner = {.program = program};
    uint32_t count = program->functions.count;
    planner.plans = arena_array(&planner.scratch, Plan, count);
    vec_each (function, &program->functions) {
        survey_function(&planner, *function);
    }
    rule_out_streams(&planner);
    spread_shapes(&planner);
    rule_out_endless(&planner);
    spread_shapes(&planner);
    spread_wants(&planner);
    for (uint32_t index = 0; index < count; index++) {
        Plan *plan = &planner.plans[index];
        if (plan->is_wanted) {
            plan->worker = function_split_off_worker(program, program->functions.items[index]);
            plan->worker->returned_shape = plan->shape;
        }
    }
    bool changed = program->functions.count > count;
    Statements out = {0};
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            rewrite_block(&planner, *function, *block, (*function)->index >= count, &out);
        }
    }
    arena_free(&planner.scratch);
    program_prune(program);
    return changed;
}

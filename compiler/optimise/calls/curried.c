/* Turns each curried application into plain ones, so that no later pass needs to know of it.

   This is eval/apply, written out for only the signatures that the flow analysis finds at each
   place. Most places meet one. A closure that takes fewer arguments than are left is applied, and
   so is its result. One that takes more goes, with all of them, into one closure of a new function
   that applies it to the rest. Those functions are not shared, so no analysis mixes two places. */
#include "analysis/flow/flow.h"
#include "compiler/optimise/passes.h"

/* The function that does the work of one application, and is then put in its place. */
typedef struct {
    Program *program;
    const Flow *flow;
    const Statement *call;
    Function *body;
    const Atom *arguments;
    uint32_t *stages; /* by the number of arguments taken: the block that goes on, or 0 */
} Expansion;

/* Its parameters are an evaluated procedure and `count` arguments. */
static Function *add_applier(Program *program, Position position, uint32_t count) {
    Function *function = program_add_function(program, "partial application", position);
    for (uint32_t i = 0; i <= count; i++) {
        vec_push(&program->arena, &function->blocks.items[0]->parameters,
                 function_add_variable(program, function, NULL, i ? TYPE_LAZY : TYPE_VALUE));
    }
    return function;
}

/* Ends the block with the statement, and a return of its result. */
static void end_with(Program *program, Block *block, Statement statement) {
    vec_push(&program->arena, &block->statements, statement);
    block->exit =
        (Exit){.kind = EXIT_RETURN, .operands = atoms_copy(program, statement.results, 1)};
}

/* An application to as many of the arguments as a closure of that signature takes. */
static Statement application(Program *program, Function *function, Atom procedure,
                             const Atom *arguments, uint32_t signature, Origin origin) {
    Variable result = function_add_variable(program, function, NULL, TYPE_VALUE);
    Statement apply = statement_make(program, STATEMENT_APPLY, result, &procedure, 1, origin);
    apply.performs = signature % 2;
    for (uint32_t i = 0; i < signature / 2; i++) {
        vec_push(&program->arena, &apply.operands, arguments[i]);
    }
    return apply;
}

static Function *add_partial(Program *program, uint32_t held, uint32_t signature, Origin origin) {
    Function *function = add_applier(program, origin.position, signature / 2);
    const Atom *parameters = function_parameters(function)->items;
    function->captured_count = 1 + held;
    function->is_effectful = signature % 2;
    end_with(program, function->blocks.items[0],
             application(program, function, parameters[0], parameters + 1, signature, origin));
    return function;
}

static uint32_t stage_block(Expansion *expansion, uint32_t taken) {
    Program *program = expansion->program;
    Function *body = expansion->body;
    if (!expansion->stages[taken]) {
        expansion->stages[taken] = function_add_block(program, body);
        vec_push(&program->arena, &vec_last(&body->blocks)->parameters,
                 function_add_variable(program, body, NULL, TYPE_VALUE));
    }
    return expansion->stages[taken];
}

static void write_arm(Expansion *expansion, Block *block, Atom procedure, uint32_t taken,
                      uint32_t signature) {
    Program *program = expansion->program;
    const Statement *call = expansion->call;
    Fit fit = curried_fit(call, taken, signature);
    Statement statement =
        application(program, expansion->body, procedure, expansion->arguments + taken,
                    fit == FIT_TOO_MANY ? signature : wanted_signature(call, taken), call->origin);
    if (fit == FIT_TOO_FEW) {
        statement.kind = STATEMENT_CLOSURE;
        statement.callee =
            add_partial(program, statement.operands.count - 1, signature, call->origin);
    }
    end_with(program, block, statement);
    if (fit == FIT_TOO_MANY) {
        block->exit.kind = EXIT_JUMP;
        block->exit.targets[0] = stage_block(expansion, taken + signature / 2);
    }
}

static Variable append_primitive(const Expansion *expansion, Block *block, Primitive primitive,
                                 const Atom *operands) {
    Program *program = expansion->program;
    const PrimitiveInfo *info = &primitives[primitive];
    Variable result = function_add_variable(program, expansion->body, NULL, info->result);
    Statement statement = statement_make(program, STATEMENT_PRIMITIVE, result, operands,
                                         info->arity, expansion->call->origin);
    statement.primitive = primitive;
    vec_push(&program->arena, &block->statements, statement);
    return result;
}

/* The signatures that need an arm at a stage. A last 0 stands for all that fit plainly. */
static Indices find_arms(const Expansion *expansion, Arena *scratch, uint32_t taken) {
    Indices found = flow_curried_signatures(expansion->flow, expansion->call, taken);
    Indices arms = {0};
    vec_each (signature, &found) {
        if (curried_fit(expansion->call, taken, *signature) != FIT_PLAIN) {
            vec_push(scratch, &arms, *signature);
        }
    }
    if (arms.count == 0 || arms.count < found.count) {
        vec_push(scratch, &arms, 0);
    }
    return arms;
}

/* The last arm needs no test. */
static void write_stage(Expansion *expansion, Indices arms, uint32_t taken) {
    Program *program = expansion->program;
    Function *body = expansion->body;
    Block *block = body->blocks.items[expansion->stages[taken]];
    Atom procedure = block->parameters.items[0];
    Atom actual =
        arms.count > 1 ? append_primitive(expansion, block, PRIMITIVE_SIGNATURE, &procedure) : 0;
    for (uint32_t i = 0; i + 1 < arms.count; i++) {
        Atom operands[] = {actual, constant_integer(program, arms.items[i])};
        Atom test = append_primitive(expansion, block, PRIMITIVE_EQV_ANF, operands);
        uint32_t arm = function_add_block(program, body);
        uint32_t next = function_add_block(program, body);
        block->exit = (Exit){EXIT_BRANCH, atoms_copy(program, &test, 1), {arm, next}};
        write_arm(expansion, body->blocks.items[arm], procedure, taken, arms.items[i]);
        block = body->blocks.items[next];
    }
    write_arm(expansion, block, procedure, taken, vec_last(&arms));
}

static void expand(Program *program, Arena *scratch, const Flow *flow, Statement *call) {
    Expansion expansion = {.program = program, .flow = flow, .call = call};
    uint32_t count = call->operands.count - 1;
    call->is_curried = false;
    if (find_arms(&expansion, scratch, 0).items[0] == 0) {
        return;
    }
    expansion.body = add_applier(program, call->origin.position, count);
    expansion.arguments = function_parameters(expansion.body)->items + 1;
    expansion.stages = arena_array(scratch, uint32_t, count + 1);
    for (uint32_t taken = 0; taken <= count; taken++) {
        if (taken == 0 || expansion.stages[taken]) {
            write_stage(&expansion, find_arms(&expansion, scratch, taken), taken);
        }
    }
    call->kind = STATEMENT_CALL;
    call->callee = expansion.body;
}

static const Function *choose_expansion(void *first_new, const Statement *call, bool is_tail) {
    (void)is_tail;
    return call->callee->index >= *(const uint32_t *)first_new ? call->callee : NULL;
}

void expand_curried_calls(Program *program) {
    Arena scratch = {0};
    VEC(Statement *) calls = {0};
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement->is_curried) {
                    vec_push(&scratch, &calls, statement);
                }
            }
        }
    }
    if (calls.count) {
        uint32_t first_new = program->functions.count;
        const Flow *flow = flow_analyse(&scratch, program);
        vec_each (call, &calls) {
            expand(program, &scratch, flow, *call);
        }
        for (uint32_t i = 0; i < first_new; i++) {
            function_expand_calls(program, program->functions.items[i], choose_expansion,
                                  &first_new, false);
        }
        program_prune(program);
    }
    arena_free(&scratch);
}

/* Keeps floats out of the heap: within functions, across join points, and in the parameters and
   results of functions that are called directly. A function that is also suspended or closed over
   is split into a worker and a wrapper. unbox-plan.c chooses the variables, and this file converts
   between the two forms wherever they meet. */
#include "compiler/anf/dominators.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"
#include "compiler/optimise/unbox-plan.h"

/* A variable's value in the other form. */
typedef struct {
    bool exists;
    Variable variable;
    uint32_t block;
} Twin;

typedef struct {
    Program *program;
    const UnboxPlan *plans;
    Function *function;
    const bool *is_raw;
    const Dominator *tree;
    Twin *twins;
    uint32_t block;
    Statements out;
} Unboxing;

static Atom raw_constant(Program *program, Atom atom) {
    const Constant *number = atom_constant(program, atom);
    double real = number->kind == CONSTANT_INTEGER ? (double)number->integer : number->real;
    return constant_atom(program, (Constant){.kind = CONSTANT_RAW_FLOAT, .real = real});
}

static void convert(Unboxing *pass, Atom *atom, bool wants_raw, Origin origin) {
    Program *program = pass->program;
    if (!atom_is_variable(*atom)) {
        *atom = wants_raw ? raw_constant(program, *atom) : *atom;
        return;
    }
    if (pass->is_raw[*atom] == wants_raw) {
        return;
    }
    Twin *twin = &pass->twins[*atom];
    if (!twin->exists || !block_dominates(pass->tree, twin->block, pass->block)) {
        Variable variable = function_add_variable(program, pass->function,
                                                  pass->function->variables.items[*atom].name,
                                                  wants_raw ? TYPE_RAW_FLOAT : TYPE_FLOAT);
        Primitive conversion = wants_raw ? PRIMITIVE_UNBOX : PRIMITIVE_BOX;
        vec_push(&program->arena, &pass->out,
                 primitive_make(program, conversion, variable, *atom, origin));
        *twin = (Twin){true, variable, pass->block};
    }
    *atom = twin->variable;
}

static void convert_arithmetic(Unboxing *pass, Statement *statement, Primitive raw) {
    Atom *operands = statement->operands.items;
    if (statement->primitive == PRIMITIVE_GREATER || statement->primitive == PRIMITIVE_AT_LEAST) {
        Atom first = operands[0];
        operands[0] = operands[1];
        operands[1] = first;
    }
    statement->primitive = raw;
    if (raw == PRIMITIVE_UNBOX && atom_is_variable(operands[0]) && pass->is_raw[operands[0]]) {
        /* There is no statement that only copies, and multiplying by one is exact. */
        statement->primitive = PRIMITIVE_RAW_MULTIPLY;
        vec_push(&pass->program->arena, &statement->operands, constant_integer(pass->program, 1));
    }
    vec_each (operand, &statement->operands) {
        convert(pass, operand, statement->primitive != PRIMITIVE_UNBOX, statement->origin);
    }
}

static void convert_operands(Unboxing *pass, Statement *statement) {
    Primitive raw = raw_primitive(pass->program, pass->function, statement);
    if (raw != PRIMITIVE_COUNT) {
        convert_arithmetic(pass, statement, raw);
        return;
    }
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        bool wants_raw = statement->kind == STATEMENT_CALL &&
                         pass->plans[statement->callee->index]
                             .is_raw[function_parameters(statement->callee)->items[i]];
        convert(pass, &statement->operands.items[i], wants_raw, statement->origin);
    }
}

static void convert_exit(Unboxing *pass, Exit *exit) {
    const Function *function = pass->function;
    Origin origin = function_origin(function);
    origin = pass->out.count ? vec_last(&pass->out).origin : origin;
    for (uint32_t i = 0; i < exit->operands.count; i++) {
        bool wants_raw = exit->kind == EXIT_RETURN && function->returns_raw_float;
        if (exit->kind == EXIT_JUMP) {
            wants_raw = pass->is_raw[function->blocks.items[exit->targets[0]]->parameters.items[i]];
        }
        convert(pass, &exit->operands.items[i], wants_raw, origin);
    }
}

static void convert_block(Unboxing *pass, Block *block) {
    pass->out = (Statements){0};
    Statement *statements = block->statements.items;
    for (uint32_t at = 0; at < block->statements.count;) {
        uint32_t end = at + statement_span(&statements[at]);
        for (uint32_t i = at; i < end; i++) {
            convert_operands(pass, &statements[i]);
        }
        for (; at < end; at++) {
            vec_push(&pass->program->arena, &pass->out, statements[at]);
        }
    }
    convert_exit(pass, &block->exit);
    block->statements = pass->out;
}

static void unbox_function(Program *program, const UnboxPlan *plans, Function *function) {
    Arena scratch = {0};
    uint32_t count = function->variables.count;
    bool *is_raw = plans[function->index].is_raw;
    Unboxing pass = {.program = program,
                     .plans = plans,
                     .function = function,
                     .is_raw = is_raw,
                     .tree = function_dominators(&scratch, function),
                     .twins = arena_array(&scratch, Twin, count)};
    function->returns_raw_float = plans[function->index].returns_raw;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_CALL) {
                is_raw[statement->results[0]] = plans[statement->callee->index].returns_raw;
            }
        }
    }
    for (; pass.block < function->blocks.count; pass.block++) {
        convert_block(&pass, function->blocks.items[pass.block]);
    }
    for (Variable variable = 0; variable < count; variable++) {
        if (is_raw[variable]) {
            function->variables.items[variable].type = TYPE_RAW_FLOAT;
        }
    }
    arena_free(&scratch);
}

/* What it returns, as far as its variables' types say. */
static Type result_type(const Program *program, const Function *function) {
    Type type = TYPE_NOTHING;
    vec_each (block, &function->blocks) {
        if ((*block)->exit.kind == EXIT_RETURN) {
            type |= atom_type(program, function, (*block)->exit.operands.items[0]);
        }
    }
    return type;
}

static bool takes_float(const Function *function) {
    vec_each (parameter, function_parameters(function)) {
        if (function->variables.items[*parameter].type == TYPE_FLOAT) {
            return true;
        }
    }
    return false;
}

static void call_workers(Program *program, Function *const *workers) {
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement->kind == STATEMENT_CALL && workers[statement->callee->index]) {
                    statement->callee = workers[statement->callee->index];
                }
            }
        }
    }
}

/* Gives the functions that must take and return boxes. */
static const bool *split_workers(Arena *arena, Program *program) {
    uint32_t count = program->functions.count;
    const Mentions *census = program_census(arena, program);
    Function **workers = arena_array(arena, Function *, count);
    bool *keeps_boxes = arena_array(arena, bool, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++) {
        Function *function = program->functions.items[i];
        Type result = result_type(program, function);
        keeps_boxes[i] = !is_only_called(&census[i]);
        if (keeps_boxes[i] && census[i].calls && (takes_float(function) || result == TYPE_FLOAT)) {
            workers[i] = function_split_off_worker(program, function);
            *variable_type(function, function->blocks.items[0]->exit.operands.items[0]) = result;
        }
    }
    call_workers(program, workers);
    return keeps_boxes;
}

/* True if there are floats, and none of them is raw yet. */
static bool is_worth_unboxing(const Program *program) {
    bool has_floats = false;
    vec_each (function, &program->functions) {
        if ((*function)->returns_raw_float) {
            return false;
        }
        vec_each (variable, &(*function)->variables) {
            if (variable->type == TYPE_RAW_FLOAT) {
                return false;
            }
            has_floats |= variable->type == TYPE_FLOAT;
        }
    }
    return has_floats;
}

void unbox_floats(Program *program) {
    if (!is_worth_unboxing(program)) {
        return;
    }
    Arena arena = {0};
    const UnboxPlan *plans = plan_unboxing(&arena, program, split_workers(&arena, program));
    vec_each (function, &program->functions) {
        unbox_function(program, plans, *function);
    }
    arena_free(&arena);
    program_prune(program);
}

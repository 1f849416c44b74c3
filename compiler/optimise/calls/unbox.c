/* Keeps floats and words unboxed: within functions, across join points, and in the parameters and
   results of functions that are called directly. A function that is also suspended or closed over
   is split into a worker and a wrapper. unbox-plan.c chooses the variables, and this file converts
   between the two forms wherever they meet. The conversions that the program had go if they are no
   longer needed, so a box is made only where it is used. */
#include "compiler/optimise/calls/unbox-plan.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"
#include "form/dominators.h"
#include "form/numbers.h"

/* A variable's value in another form. */
typedef struct {
    bool exists;
    Type raw;
    Variable variable;
    uint32_t block;
} Twin;

typedef struct {
    Program *program;
    const UnboxPlan *plans;
    Function *function;
    const Type *raw;
    const Dominator *tree;
    Twin *twins;
    Atom *stands_for; /* by variable: itself, unless the conversion that made it has gone */
    uint32_t block;
    Statements out;
} Unboxing;

static Atom resolve(const Unboxing *pass, Atom atom) {
    return atom_is_variable(atom) ? pass->stands_for[atom] : atom;
}

static Type raw_type_of(const Unboxing *pass, Atom atom) {
    return atom_is_variable(atom) ? pass->raw[atom]
                                  : atom_type(pass->program, NULL, atom) & TYPE_RAW;
}

static Atom add_conversion(Unboxing *pass, Atom atom, Type from, Type to, Origin origin) {
    Program *program = pass->program;
    const char *name = atom_is_variable(atom) ? pass->function->variables.items[atom].name : NULL;
    Variable variable =
        function_add_variable(program, pass->function, name, to ? to : type_boxed(from));
    vec_push(&program->arena, &pass->out,
             primitive_make(program, primitive_converting(from, to), variable, atom, origin));
    return variable;
}

static Atom converted(Unboxing *pass, Atom atom, Type to, Origin origin) {
    atom = resolve(pass, atom);
    Type from = raw_type_of(pass, atom);
    if (from == to || (!atom_is_variable(atom) && constant_convert(pass->program, &atom, to))) {
        return atom;
    }
    Twin *twin = atom_is_variable(atom) ? &pass->twins[atom] : &(Twin){0};
    if (!twin->exists || twin->raw != to ||
        !block_dominates(pass->tree, twin->block, pass->block)) {
        atom = from ? add_conversion(pass, atom, from, TYPE_NOTHING, origin) : atom;
        atom = to ? add_conversion(pass, atom, TYPE_NOTHING, to, origin) : atom;
        *twin = (Twin){true, to, atom, pass->block};
    }
    return twin->variable;
}

static void use_raw_primitive(const Unboxing *pass, Statement *statement) {
    Primitive raw = raw_primitive(pass->program, pass->function, statement);
    if (raw == PRIMITIVE_COUNT) {
        return;
    }
    Atom *operands = statement->operands.items;
    if (primitive_has(statement->primitive, TRAIT_SWAPS)) {
        Atom first = operands[0];
        operands[0] = operands[1];
        operands[1] = first;
    }
    statement->primitive = raw;
}

/* False if the statement is no longer needed. */
static bool convert_statement(Unboxing *pass, Statement *statement) {
    use_raw_primitive(pass, statement);
    Atom *operands = statement->operands.items;
    bool is_primitive = statement->kind == STATEMENT_PRIMITIVE;
    if (is_primitive &&
        (primitive_boxes(statement->primitive) || primitive_unboxes(statement->primitive))) {
        Atom operand = resolve(pass, operands[0]);
        if (raw_type_of(pass, operand) == pass->raw[statement->results[0]]) {
            pass->stands_for[statement->results[0]] = operand;
            return false;
        }
    }
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Type raw = is_primitive ? primitive_raw_operand(statement->primitive, i) : TYPE_NOTHING;
        if (statement->kind == STATEMENT_CALL) {
            const Function *callee = statement->callee;
            raw = pass->plans[callee->index].raw[function_parameters(callee)->items[i]];
        }
        operands[i] = converted(pass, operands[i], raw, statement->origin);
    }
    return true;
}

static void convert_exit(Unboxing *pass, Exit *exit) {
    const Function *function = pass->function;
    Origin origin = function_origin(function);
    origin = pass->out.count ? vec_last(&pass->out).origin : origin;
    for (uint32_t i = 0; i < exit->operands.count; i++) {
        Type raw = exit->kind == EXIT_RETURN ? function->raw_result : TYPE_NOTHING;
        if (exit->kind == EXIT_JUMP) {
            raw = pass->raw[function->blocks.items[exit->targets[0]]->parameters.items[i]];
        }
        exit->operands.items[i] = converted(pass, exit->operands.items[i], raw, origin);
    }
}

static void convert_block(Unboxing *pass, Block *block) {
    pass->out = (Statements){0};
    Statement *statements = block->statements.items;
    for (uint32_t at = 0, end; at < block->statements.count; at = end) {
        end = at + statement_span(&statements[at]);
        bool is_needed = true;
        for (uint32_t i = at; i < end; i++) {
            is_needed = convert_statement(pass, &statements[i]);
        }
        for (uint32_t i = at; is_needed && i < end; i++) {
            vec_push(&pass->program->arena, &pass->out, statements[i]);
        }
    }
    convert_exit(pass, &block->exit);
    block->statements = pass->out;
}

static void unbox_function(Program *program, const UnboxPlan *plans, Function *function) {
    Arena scratch = {0};
    uint32_t count = function->variables.count;
    Type *raw = plans[function->index].raw;
    Unboxing pass = {.program = program,
                     .plans = plans,
                     .function = function,
                     .raw = raw,
                     .tree = function_dominators(&scratch, function),
                     .twins = arena_array(&scratch, Twin, count),
                     .stands_for = arena_array(&scratch, Atom, count)};
    for (Variable variable = 0; variable < count; variable++) {
        pass.stands_for[variable] = variable;
    }
    function->raw_result = plans[function->index].raw_result;
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_CALL) {
                raw[statement->results[0]] = plans[statement->callee->index].raw_result;
            }
        }
    }
    for (; pass.block < function->blocks.count; pass.block++) {
        convert_block(&pass, function->blocks.items[pass.block]);
    }
    for (Variable variable = 0; variable < count; variable++) {
        if (raw[variable]) {
            function->variables.items[variable].type = raw[variable];
        }
    }
    arena_free(&scratch);
}

static bool takes_box(const Function *function) {
    vec_each (parameter, function_parameters(function)) {
        if (type_unboxed(function->variables.items[*parameter].type)) {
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
    const Mentions *mentioned = program_mentions(arena, program);
    Function **workers = arena_array(arena, Function *, count);
    bool *keeps_boxes = arena_array(arena, bool, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++) {
        Function *function = program->functions.items[i];
        Type result = returned_type(program, function);
        keeps_boxes[i] = !is_only_called(&mentioned[i]);
        if (keeps_boxes[i] && mentioned[i].calls && (takes_box(function) || type_unboxed(result))) {
            workers[i] = function_split_off_worker(program, function);
            *variable_type(function, function->blocks.items[0]->exit.operands.items[0]) = result;
        }
    }
    call_workers(program, workers);
    return keeps_boxes;
}

static bool has_boxes(const Program *program) {
    vec_each (function, &program->functions) {
        vec_each (variable, &(*function)->variables) {
            if (type_unboxed(variable->type)) {
                return true;
            }
        }
    }
    return false;
}

void unbox_numbers(Program *program) {
    if (!has_boxes(program)) {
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

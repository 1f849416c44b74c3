/* Checks the rules of anf.h, one function at a time, and stops at the first fault. It trusts no
   index or count, since the program may have been read from text.

   A variable counts as evaluated if its type says so, or if its definition can give no thunk. A
   variable of TYPE_NOTHING never holds a value, so it may stand anywhere. Blocks that cannot be
   reached are only checked for where their exits lead. */
#include "form/check.h"

#include "form/dominators.h"
#include "form/effects.h"
#include "runtime/abi/anfrt-layout.h"

#include <setjmp.h>

/* What a place accepts, or what a definition gives. */
typedef enum { FORM_LAZY, FORM_EVALUATED, FORM_RAW_FLOAT, FORM_RAW_WORD } Form;

static Form form_of_type(Type type) {
    return type == TYPE_RAW_FLOAT  ? FORM_RAW_FLOAT
           : type == TYPE_RAW_WORD ? FORM_RAW_WORD
           : type & TYPE_THUNK     ? FORM_LAZY
                                   : FORM_EVALUATED;
}

static bool is_raw(Form form) {
    return form >= FORM_RAW_FLOAT;
}

typedef struct {
    bool defined, may_be_thunk;
    uint32_t block;
} Definition;

typedef struct {
    const Program *program;
    Arena *messages;
    Arena scratch; /* for one function */
    jmp_buf stop;
    const char *fault;

    const Function *function; /* NULL outside one */
    uint32_t block;
    const Statement *statement; /* NULL outside one */
    bool is_at_exit;
    const Dominator *dominators;
    Definition *definitions;
} Checker;

PRINTF_LIKE(2, 3) static _Noreturn void fail(Checker *checker, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    checker->fault = arena_vformat(checker->messages, format, arguments);
    va_end(arguments);
    longjmp(checker->stop, 1);
}

/* The message is only computed if it is needed. */
#define REQUIRE(checker, condition, ...) ((condition) ? (void)0 : fail(checker, __VA_ARGS__))

static const char *describe_atom(const Checker *checker, Atom atom) {
    if (!atom_is_variable(atom)) {
        return "a constant here";
    }
    const char *name = checker->function->variables.items[atom].name;
    return name ? arena_format(checker->messages, "'%s'", name) : "an unnamed variable";
}

static void check_count(Checker *checker, const char *what, uint32_t actual, uint32_t wanted) {
    REQUIRE(checker, actual == wanted, "the number of %s is %u, and should be %u", what, actual,
            wanted);
}

static void check_shape(Checker *checker, const Shape *shape) {
    const Program *program = checker->program;
    REQUIRE(checker,
            shape && shape->index < program->shapes.count &&
                program->shapes.items[shape->index] == shape,
            "the shape is not among the program's");
}

static Type variable_type(Checker *checker, const Function *function, Variable variable) {
    REQUIRE(checker, variable < function->variables.count, "%s has no variable %u", function->name,
            variable);
    return function->variables.items[variable].type;
}

static Form parameter_form(Checker *checker, const Function *function, Variable parameter) {
    Type type = variable_type(checker, function, parameter);
    return type == TYPE_NOTHING ? FORM_LAZY : form_of_type(type);
}

static Form result_form(const Function *function) {
    if (function->raw_result) {
        return form_of_type(function->raw_result);
    }
    return function->returned_shape ? FORM_LAZY : FORM_EVALUATED;
}

static void check_callee(Checker *checker, const Function *callee) {
    REQUIRE(checker, callee, "a function is missing");
    REQUIRE(checker, program_has(checker->program, callee), "%s is not among the functions",
            callee->name);
    REQUIRE(checker, callee->blocks.count > 0, "%s has no entry block", callee->name);
}

/* For a function that the runtime enters: through a thunk or closure, or as the main one. */
static void check_boxed_callee(Checker *checker, const Function *callee) {
    check_callee(checker, callee);
    REQUIRE(checker, result_form(callee) == FORM_EVALUATED,
            "%s is suspended or closed over, so it must return one boxed value", callee->name);
    vec_each (parameter, function_parameters(callee)) {
        REQUIRE(checker, !is_raw(parameter_form(checker, callee, *parameter)),
                "%s is suspended or closed over, so it cannot take an unboxed number",
                callee->name);
    }
}

static void check_closure(Checker *checker, const Function *callee, uint32_t captured) {
    check_boxed_callee(checker, callee);
    check_count(checker, "captured variables", captured, callee->captured_count);
    REQUIRE(checker, captured + callee->takes_rest <= function_parameters(callee)->count,
            "%s has too few parameters for what it captures and its rest list", callee->name);
}

static bool may_be_thunk(const Checker *checker, Atom atom) {
    return atom_is_variable(atom) && checker->definitions[atom].may_be_thunk;
}

static void check_in_scope(Checker *checker, Atom atom) {
    if (atom_is_variable(atom)) {
        variable_type(checker, checker->function, atom);
        const Definition *definition = &checker->definitions[atom];
        REQUIRE(checker,
                definition->defined &&
                    block_dominates(checker->dominators, definition->block, checker->block),
                "%s is not defined on every path to this use", describe_atom(checker, atom));
        return;
    }
    REQUIRE(checker, atom_index(atom) < checker->program->constants.count,
            "there is no constant %u", atom_index(atom));
    const Constant *constant = atom_constant(checker->program, atom);
    if (constant->kind == CONSTANT_CLOSURE) {
        check_closure(checker, constant->function, 0);
    }
}

static void check_boxing(Checker *checker, Atom atom, Form form) {
    Type type = atom_type(checker->program, checker->function, atom);
    Form given = form_of_type(type);
    REQUIRE(checker, type == TYPE_NOTHING || given == form || !(is_raw(given) || is_raw(form)),
            "%s must %s an unboxed %s", describe_atom(checker, atom),
            is_raw(form) ? "be" : "not be",
            (is_raw(form) ? form : given) == FORM_RAW_WORD ? "word" : "float");
}

static void check_use(Checker *checker, Atom atom, Form form) {
    check_in_scope(checker, atom);
    check_boxing(checker, atom, form);
    REQUIRE(checker, form == FORM_LAZY || !may_be_thunk(checker, atom),
            "%s must be evaluated, but may be a thunk", describe_atom(checker, atom));
}

static void check_uses(Checker *checker, const Atoms *atoms, uint32_t count, Form form) {
    check_count(checker, "operands", atoms->count, count);
    vec_each (atom, atoms) {
        check_use(checker, *atom, form);
    }
}

/* The arguments are for the first of `parameters`, which belong to `owner`. */
static void check_arguments(Checker *checker, const Atoms *arguments, const Function *owner,
                            const Atoms *parameters) {
    for (uint32_t i = 0; i < arguments->count; i++) {
        check_use(checker, arguments->items[i],
                  parameter_form(checker, owner, parameters->items[i]));
    }
}

static void define(Checker *checker, Variable variable, Form form) {
    Type type = variable_type(checker, checker->function, variable);
    Definition *definition = &checker->definitions[variable];
    REQUIRE(checker, !definition->defined, "%s is defined twice", describe_atom(checker, variable));
    REQUIRE(checker, is_raw(form_of_type(type)) || !type_is_raw(type),
            "the type of %s mixes an unboxed number with other values",
            describe_atom(checker, variable));
    check_boxing(checker, variable, form);
    *definition = (Definition){true, form == FORM_LAZY && (type & TYPE_THUNK), checker->block};
}

static void define_results(Checker *checker, const Statement *statement) {
    uint32_t count = statement->kind == STATEMENT_CATCH ? 2 : 1;
    Form form = FORM_EVALUATED;
    if (statement->kind == STATEMENT_CALL) {
        count = function_result_count(statement->callee);
        form = result_form(statement->callee);
    } else if (statement->kind == STATEMENT_PRIMITIVE) {
        form = form_of_type(primitives[statement->primitive].result);
    } else if (statement->kind == STATEMENT_THUNK || statement->kind == STATEMENT_GLOBAL ||
               statement->kind == STATEMENT_FIELD) {
        form = FORM_LAZY;
    }
    check_count(checker, "results", statement->result_count, count);
    REQUIRE(checker, count <= MOST_RESULTS, "there are more than %d results", MOST_RESULTS);
    for (uint32_t i = 0; i < count; i++) {
        define(checker, statement->results[i], form);
    }
    if (statement->kind == STATEMENT_THUNK) {
        Variable thunk = statement->results[0];
        REQUIRE(checker, parameter_form(checker, checker->function, thunk) == FORM_LAZY,
                "%s holds a thunk, but its type says that it is evaluated",
                describe_atom(checker, thunk));
    }
}

static void check_call(Checker *checker, const Statement *statement) {
    const Function *callee = statement->callee;
    uint32_t count = statement->operands.count;
    if (statement->kind == STATEMENT_CLOSURE) {
        check_closure(checker, callee, count);
    } else {
        (statement->kind == STATEMENT_THUNK ? check_boxed_callee : check_callee)(checker, callee);
        REQUIRE(checker, count == function_parameters(callee)->count,
                "the number of arguments is %u, but %s takes %u", count, callee->name,
                function_parameters(callee)->count);
    }
    check_arguments(checker, &statement->operands, callee, function_parameters(callee));
}

static void check_primitive(Checker *checker, const Statement *statement) {
    REQUIRE(checker, statement->primitive < PRIMITIVE_COUNT, "there is no such primitive");
    const PrimitiveInfo *info = &primitives[statement->primitive];
    REQUIRE(checker, statement->operands.count == info->arity,
            "the number of operands is %u, but %%%s takes %u", statement->operands.count,
            info->name, info->arity);
    for (uint32_t i = 0; i < info->arity; i++) {
        Form boxed = primitive_takes_thunk(statement->primitive, i) ? FORM_LAZY : FORM_EVALUATED;
        Type raw = primitive_raw_operand(statement->primitive, i);
        check_use(checker, statement->operands.items[i], raw ? form_of_type(raw) : boxed);
    }
}

static void check_global(Checker *checker, const Global *global) {
    const Program *program = checker->program;
    REQUIRE(checker,
            global && global->index < program->globals.count &&
                program->globals.items[global->index] == global,
            "the top-level value is not among the program's");
}

static void check_operands(Checker *checker, const Statement *statement) {
    const Atoms *operands = &statement->operands;
    switch (statement->kind) {
    case STATEMENT_CELL:
        check_shape(checker, statement->shape);
        check_uses(checker, operands, statement->shape->field_count, FORM_LAZY);
        return;
    case STATEMENT_THUNK:
    case STATEMENT_CLOSURE:
    case STATEMENT_CALL:
        check_call(checker, statement);
        return;
    case STATEMENT_GLOBAL:
        check_global(checker, statement->global);
        check_uses(checker, operands, 0, FORM_LAZY);
        return;
    case STATEMENT_FORCE:
    case STATEMENT_CATCH:
        check_uses(checker, operands, 1, FORM_LAZY);
        return;
    case STATEMENT_FIELD:
    case STATEMENT_IS:
        check_shape(checker, statement->shape);
        REQUIRE(checker,
                statement->kind == STATEMENT_IS || statement->field < statement->shape->field_count,
                "%s has no field %u", statement->shape->name, statement->field);
        check_uses(checker, operands, 1, FORM_EVALUATED);
        return;
    case STATEMENT_PRIMITIVE:
        check_primitive(checker, statement);
        return;
    case STATEMENT_APPLY:
        REQUIRE(checker, operands->count > 0, "there is no procedure to apply");
        REQUIRE(checker, operands->count > 1 || !statement->is_curried || statement->performs,
                "apply-curried needs an argument");
        check_uses(checker, operands, operands->count, FORM_LAZY);
        check_use(checker, operands->items[0], FORM_EVALUATED);
        return;
    case STATEMENT_APPLY_LIST:
        check_uses(checker, operands, 2, FORM_EVALUATED);
        return;
    }
    fail(checker, "there is no such kind of statement");
}

/* The results of a cycle are all defined before any of its operands is used. */
static void check_cycle(Checker *checker, const Statement *first, uint32_t remaining) {
    REQUIRE(checker, first->cycle <= remaining, "the cycle runs past the end of its block");
    for (uint32_t i = 0; i < first->cycle; i++) {
        checker->statement = first + i;
        REQUIRE(checker, statement_allocates(first + i), "a cycle may hold only allocations");
        REQUIRE(checker, first[i].cycle == first->cycle - i, "the cycle does not count down");
        define_results(checker, first + i);
    }
    for (uint32_t i = 0; i < first->cycle; i++) {
        checker->statement = first + i;
        check_operands(checker, first + i);
    }
}

static void check_jump(Checker *checker, const Exit *exit) {
    const Atoms *parameters = &checker->function->blocks.items[exit->targets[0]]->parameters;
    check_count(checker, "values passed to the join point", exit->operands.count,
                parameters->count);
    check_arguments(checker, &exit->operands, checker->function, parameters);
    for (uint32_t i = 0; i < parameters->count; i++) {
        checker->definitions[parameters->items[i]].may_be_thunk |=
            may_be_thunk(checker, exit->operands.items[i]);
    }
}

static void check_exit(Checker *checker, const Exit *exit) {
    const Function *function = checker->function;
    switch (exit->kind) {
    case EXIT_RETURN:
        check_uses(checker, &exit->operands, function_result_count(function),
                   result_form(function));
        return;
    case EXIT_JUMP:
        check_jump(checker, exit);
        return;
    case EXIT_BRANCH:
        check_uses(checker, &exit->operands, 1, FORM_EVALUATED);
        return;
    case EXIT_UNREACHABLE:
        check_uses(checker, &exit->operands, 0, FORM_LAZY);
        return;
    }
    fail(checker, "there is no such kind of exit");
}

static void check_block(Checker *checker, const Block *block) {
    vec_each (parameter, &block->parameters) {
        Form form = parameter_form(checker, checker->function, *parameter);
        if (form == FORM_LAZY && checker->block > 0 && !may_be_thunk(checker, *parameter)) {
            form = FORM_EVALUATED; /* no jump passes it a thunk */
        }
        define(checker, *parameter, form);
    }
    for (uint32_t at = 0; at < block->statements.count;) {
        const Statement *statement = &block->statements.items[at];
        checker->statement = statement;
        if (statement->cycle) {
            check_cycle(checker, statement, block->statements.count - at);
            at += statement->cycle;
        } else {
            check_operands(checker, statement);
            define_results(checker, statement);
            at++;
        }
    }
    checker->statement = NULL;
    checker->is_at_exit = true;
    check_exit(checker, &block->exit);
    checker->is_at_exit = false;
}

static void check_edges(Checker *checker, const Function *function) {
    uint32_t count = function->blocks.count;
    bool *entered = arena_array(&checker->scratch, bool, count);
    bool *branched_to = arena_array(&checker->scratch, bool, count);
    for (checker->block = 0; checker->block < count; checker->block++) {
        const Exit *exit = &function->blocks.items[checker->block]->exit;
        for (uint32_t i = 0; i < exit_target_count(exit); i++) {
            uint32_t target = exit->targets[i];
            REQUIRE(checker, target > checker->block && target < count,
                    "an exit must lead to a later block");
            branched_to[target] |= exit->kind == EXIT_BRANCH;
            REQUIRE(checker, !(branched_to[target] && entered[target]),
                    "this leads to the target of an 'if', which has another predecessor");
            REQUIRE(checker,
                    !(branched_to[target] && function->blocks.items[target]->parameters.count),
                    "a target of this 'if' has parameters");
            entered[target] = true;
        }
    }
}

static void check_effects(Checker *checker, const Function *function) {
    EffectFault fault = effects_check(checker->messages, checker->program, function);
    checker->block = fault.block;
    checker->statement = fault.statement;
    REQUIRE(checker, !fault.message, "%s", fault.message);
}

static void check_function(Checker *checker, const Function *function) {
    checker->function = function;
    checker->block = 0;
    if (function->returned_shape) {
        check_shape(checker, function->returned_shape);
        REQUIRE(checker, function_result_count(function) <= MOST_RESULTS,
                "it returns more than %d fields", MOST_RESULTS);
        REQUIRE(checker, !function->raw_result, "it returns both fields and an unboxed number");
    }
    checker->is_at_exit = true;
    check_edges(checker, function);
    checker->is_at_exit = false;
    checker->dominators = function_dominators(&checker->scratch, function);
    checker->definitions = arena_array(&checker->scratch, Definition, function->variables.count);
    for (checker->block = 0; checker->block < function->blocks.count; checker->block++) {
        if (checker->dominators[checker->block].reachable) {
            check_block(checker, function->blocks.items[checker->block]);
        }
    }
    check_effects(checker, function);
    checker->function = NULL;
    arena_free(&checker->scratch);
}

static void check_constant(Checker *checker, uint32_t index) {
    const Constant *constant = &checker->program->constants.items[index];
    if (constant->kind == CONSTANT_INTEGER) {
        REQUIRE(checker,
                constant->integer >= ANF_SMALLEST_INTEGER &&
                    constant->integer <= ANF_LARGEST_INTEGER,
                "constant %u is too large for an integer", index);
    } else if (constant->kind == CONSTANT_CELL) {
        check_shape(checker, constant->shape);
        check_count(checker, "parts of a constant", constant->length, constant->shape->field_count);
    }
    for (uint32_t i = 0; constant_has_parts(constant) && i < constant->length; i++) {
        Atom part = constant->parts[i];
        REQUIRE(checker, !atom_is_variable(part) && atom_index(part) < index,
                "part %u of constant %u is not an earlier constant", i, index);
        REQUIRE(checker, !(atom_type(checker->program, NULL, part) & (TYPE_CLOSURE | TYPE_RAW)),
                "part %u of constant %u is a closure or an unboxed number", i, index);
    }
}

static void check_entry_point(Checker *checker, const Function *function) {
    check_callee(checker, function);
    checker->function = function;
    check_boxed_callee(checker, function);
    REQUIRE(checker, function_parameters(function)->count == 0,
            "%s is the entry or a top-level value, so it cannot have parameters", function->name);
    checker->function = NULL;
}

static void check_program(Checker *checker) {
    const Program *program = checker->program;
    REQUIRE(checker, program->main, "there is no main function");
    check_entry_point(checker, program->main);
    vec_each (global, &program->globals) {
        check_global(checker, *global);
        check_entry_point(checker, (*global)->function);
        checker->function = (*global)->function;
        REQUIRE(checker, !checker->function->is_effectful,
                "%s is effectful, so it cannot be a top-level value", checker->function->name);
        checker->function = NULL;
    }
    for (uint32_t i = 0; i < program->constants.count; i++) {
        check_constant(checker, i);
    }
    vec_each (function, &program->functions) {
        check_callee(checker, *function);
        check_function(checker, *function);
    }
}

static const Checker *run_checker(Arena *arena, const Program *program) {
    /* Not a local variable, whose changes longjmp might undo. */
    Checker *checker = arena_new(arena, Checker);
    checker->program = program;
    checker->messages = arena;
    if (!setjmp(checker->stop)) {
        check_program(checker);
    }
    arena_free(&checker->scratch);
    return checker;
}

Fault anf_find_fault(Arena *arena, const Program *program) {
    const Checker *checker = run_checker(arena, program);
    const Function *function = checker->function;
    return (Fault){checker->fault, function,
                   function ? function->blocks.items[checker->block] : NULL, checker->statement,
                   checker->is_at_exit};
}

const char *anf_check(Arena *arena, const Program *program) {
    const Checker *checker = run_checker(arena, program);
    const Function *function = checker->function;
    if (!checker->fault || !function) {
        return checker->fault;
    }
    Text place = {0};
    Position position = function->position;
    text_format(arena, &place, "in function %u (%s), block %u", function->index,
                function->name ? function->name : "unnamed", checker->block);
    if (checker->statement) {
        const Statement *first = function->blocks.items[checker->block]->statements.items;
        text_format(arena, &place, ", statement %td", checker->statement - first);
        if (checker->statement->origin.position.source) {
            position = checker->statement->origin.position;
        }
    }
    if (position.source) {
        text_format(arena, &place, ", from %s:%u:%u", position.source->name, position.line,
                    position.column);
    }
    return arena_format(arena, "%s: %s", place.items, checker->fault);
}

/* Checks the rules of anf.h, one function at a time, and stops at the first fault. It trusts no
   index or count, since the program may have been read from text.

   A variable counts as evaluated if its type says so, or if its definition can give no thunk. A
   variable of TYPE_NOTHING never holds a value, so it may stand anywhere. Blocks that cannot be
   reached are only checked for where their exits lead. */
#include "compiler/anf/check.h"

#include "compiler/anf/dominators.h"
#include "runtime/anfrt-layout.h"

#include <setjmp.h>

/* What a place accepts, or what a definition gives. */
typedef enum { FORM_LAZY, FORM_EVALUATED, FORM_RAW } Form;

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
    const Dominator *dominators;
    Definition *definitions;
} Checker;

static const char *describe_place(const Checker *checker) {
    const Function *function = checker->function;
    if (!function) {
        return "";
    }
    Arena *arena = checker->messages;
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
    text_format(arena, &place, ": ");
    return place.items;
}

PRINTF_LIKE(2, 3) static _Noreturn void fail(Checker *checker, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *what = arena_vformat(checker->messages, format, arguments);
    va_end(arguments);
    checker->fault = arena_format(checker->messages, "%s%s", describe_place(checker), what);
    longjmp(checker->stop, 1);
}

/* The message is only computed if it is needed. */
#define REQUIRE(checker, condition, ...) ((condition) ? (void)0 : fail(checker, __VA_ARGS__))

static const char *describe_atom(const Checker *checker, Atom atom) {
    if (!atom_is_variable(atom)) {
        return arena_format(checker->messages, "constant %u", atom_index(atom));
    }
    const char *name = checker->function->variables.items[atom].name;
    return arena_format(checker->messages, "variable %u (%s)", atom, name ? name : "unnamed");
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
    if (type == TYPE_RAW_FLOAT) {
        return FORM_RAW;
    }
    return type == TYPE_NOTHING || (type & TYPE_THUNK) ? FORM_LAZY : FORM_EVALUATED;
}

static Form result_form(const Function *function) {
    if (function->returns_raw_float) {
        return FORM_RAW;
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
        REQUIRE(checker, parameter_form(checker, callee, *parameter) != FORM_RAW,
                "%s is suspended or closed over, so it cannot take an unboxed float", callee->name);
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
    REQUIRE(checker, type == TYPE_NOTHING || (type == TYPE_RAW_FLOAT) == (form == FORM_RAW),
            "%s must %s an unboxed float", describe_atom(checker, atom),
            form == FORM_RAW ? "be" : "not be");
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
    REQUIRE(checker, type == TYPE_RAW_FLOAT || !(type & TYPE_RAW_FLOAT),
            "the type of %s mixes an unboxed float with other values",
            describe_atom(checker, variable));
    check_boxing(checker, variable, form);
    *definition = (Definition){true, form == FORM_LAZY && (type & TYPE_THUNK), checker->block};
}

static Form form_of_type(Type type) {
    return type == TYPE_RAW_FLOAT ? FORM_RAW : type & TYPE_THUNK ? FORM_LAZY : FORM_EVALUATED;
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
    Form boxed = statement->primitive == PRIMITIVE_KEEP ? FORM_LAZY : FORM_EVALUATED;
    for (uint32_t i = 0; i < info->arity; i++) {
        check_use(checker, statement->operands.items[i],
                  info->reads[i] == READS_RAW ? FORM_RAW : boxed);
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
        REQUIRE(checker, i == 0 || first[i].cycle == 0, "one cycle starts inside another");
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
    check_exit(checker, &block->exit);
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
                    "the exit leads to block %u, which is not a later block", target);
            branched_to[target] |= exit->kind == EXIT_BRANCH;
            REQUIRE(checker, !(branched_to[target] && entered[target]),
                    "block %u is the target of a branch, and has another predecessor", target);
            REQUIRE(checker,
                    !(branched_to[target] && function->blocks.items[target]->parameters.count),
                    "block %u is the target of a branch, and has parameters", target);
            entered[target] = true;
        }
    }
}

static void check_function(Checker *checker, const Function *function) {
    checker->function = function;
    checker->block = 0;
    if (function->returned_shape) {
        check_shape(checker, function->returned_shape);
        REQUIRE(checker, function_result_count(function) <= MOST_RESULTS,
                "it returns more than %d fields", MOST_RESULTS);
        REQUIRE(checker, !function->returns_raw_float,
                "it returns both fields and an unboxed float");
    }
    check_edges(checker, function);
    checker->dominators = function_dominators(&checker->scratch, function);
    checker->definitions = arena_array(&checker->scratch, Definition, function->variables.count);
    for (checker->block = 0; checker->block < function->blocks.count; checker->block++) {
        if (checker->dominators[checker->block].reachable) {
            check_block(checker, function->blocks.items[checker->block]);
        }
    }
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
        ConstantKind kind = atom_constant(checker->program, part)->kind;
        REQUIRE(checker, kind != CONSTANT_CLOSURE && kind != CONSTANT_RAW_FLOAT,
                "part %u of constant %u is a closure or an unboxed float", i, index);
    }
}

static void check_entry_point(Checker *checker, const Function *function) {
    check_boxed_callee(checker, function);
    REQUIRE(checker, function_parameters(function)->count == 0,
            "%s is the main function or a top-level value, so it cannot have parameters",
            function->name);
}

static void check_program(Checker *checker) {
    const Program *program = checker->program;
    REQUIRE(checker, program->main, "there is no main function");
    check_entry_point(checker, program->main);
    vec_each (global, &program->globals) {
        check_global(checker, *global);
        check_entry_point(checker, (*global)->function);
    }
    for (uint32_t i = 0; i < program->constants.count; i++) {
        check_constant(checker, i);
    }
    vec_each (function, &program->functions) {
        check_callee(checker, *function);
        check_function(checker, *function);
    }
}

const char *anf_check_at(Arena *arena, const Program *program, Position *position) {
    /* Not a local variable, whose changes longjmp might undo. */
    Checker *checker = arena_new(arena, Checker);
    checker->program = program;
    checker->messages = arena;
    if (!setjmp(checker->stop)) {
        check_program(checker);
    }
    arena_free(&checker->scratch);
    if (checker->fault && checker->function) {
        const Statement *statement = checker->statement;
        *position = statement ? statement->origin.position : checker->function->position;
    }
    return checker->fault;
}

const char *anf_check(Arena *arena, const Program *program) {
    Position unused;
    return anf_check_at(arena, program, &unused);
}

/* Finds the result of a statement from what is known of its operands. Arithmetic that would fail is
   left to fail at run time. */
#include "analysis/flow.h"
#include "compiler/optimise/reducer.h"
#include "runtime/anfrt-layout.h"

static bool integer_result(Primitive primitive, int64_t a, int64_t b, int64_t *result) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return !__builtin_add_overflow(a, b, result);
    case PRIMITIVE_SUBTRACT:
        return !__builtin_sub_overflow(a, b, result);
    case PRIMITIVE_MULTIPLY:
        return !__builtin_mul_overflow(a, b, result);
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_DIVIDE_ANF:
    case PRIMITIVE_QUOTIENT:
        *result = b ? a / b : 0;
        return b && (primitive != PRIMITIVE_DIVIDE || a % b == 0);
    case PRIMITIVE_REMAINDER:
    case PRIMITIVE_MODULO:
        *result = b ? a % b : 0;
        if (primitive == PRIMITIVE_MODULO && *result && (*result < 0) != (b < 0)) {
            *result += b;
        }
        return b;
    default:
        return false;
    }
}

Atom fold_integers(Program *program, Primitive primitive, int64_t a, int64_t b) {
    int64_t result = 0;
    switch (primitive) {
    case PRIMITIVE_TRUE_ANF:
        return constant_boolean(program, a != 0);
    case PRIMITIVE_EQUAL:
    case PRIMITIVE_EQV:
    case PRIMITIVE_EQV_ANF:
        return constant_boolean(program, a == b);
    case PRIMITIVE_LESS:
        return constant_boolean(program, a < b);
    case PRIMITIVE_AT_MOST:
        return constant_boolean(program, a <= b);
    case PRIMITIVE_GREATER:
        return constant_boolean(program, a > b);
    case PRIMITIVE_AT_LEAST:
        return constant_boolean(program, a >= b);
    default:
        return integer_result(primitive, a, b, &result) && result >= ANF_SMALLEST_INTEGER &&
                       result <= ANF_LARGEST_INTEGER
                   ? constant_integer(program, result)
                   : NO_ATOM;
    }
}

static Atom constant_float(Program *program, double real) {
    return constant_atom(program, (Constant){.kind = CONSTANT_FLOAT, .real = real});
}

static Atom fold_floats(Program *program, Primitive primitive, double a, double b) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return constant_float(program, a + b);
    case PRIMITIVE_SUBTRACT:
        return constant_float(program, a - b);
    case PRIMITIVE_MULTIPLY:
        return constant_float(program, a * b);
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_DIVIDE_ANF:
        return b != 0 ? constant_float(program, a / b) : NO_ATOM;
    default:
        return NO_ATOM;
    }
}

static Atom fold_unary(Program *program, Primitive primitive, Constant operand) {
    if (primitive == PRIMITIVE_CHAR_CODE && operand.kind == CONSTANT_CHAR) {
        return constant_integer(program, operand.integer);
    }
    if (primitive == PRIMITIVE_VECTOR_LENGTH && operand.kind == CONSTANT_VECTOR) {
        return constant_integer(program, operand.length);
    }
    if (primitive == PRIMITIVE_TRUE_ANF && operand.kind == CONSTANT_INTEGER) {
        return constant_boolean(program, operand.integer != 0);
    }
    if (primitive == PRIMITIVE_INEXACT && operand.kind == CONSTANT_INTEGER) {
        return constant_float(program, (double)operand.integer);
    }
    return NO_ATOM;
}

static Atom fold_constants(Program *program, const Statement *statement) {
    const Atom *operands = statement->operands.items;
    Primitive primitive = statement->primitive;
    if (statement->operands.count == 1) {
        return fold_unary(program, primitive, *atom_constant(program, operands[0]));
    }
    if (statement->operands.count != 2) {
        return NO_ATOM;
    }
    Constant a = *atom_constant(program, operands[0]);
    Constant b = *atom_constant(program, operands[1]);
    if (primitive == PRIMITIVE_EQV || primitive == PRIMITIVE_EQV_ANF) {
        return type_within(atom_type(program, NULL, operands[0]), TYPE_IMMEDIATE | TYPE_SYMBOL)
                   ? constant_boolean(program, operands[0] == operands[1])
                   : NO_ATOM;
    }
    if (a.kind == CONSTANT_INTEGER && b.kind == CONSTANT_INTEGER) {
        return fold_integers(program, primitive, a.integer, b.integer);
    }
    if (a.kind == CONSTANT_FLOAT && b.kind == CONSTANT_FLOAT) {
        return fold_floats(program, primitive, a.real, b.real);
    }
    return NO_ATOM;
}

static bool all_constant(const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom)) {
            return false;
        }
    }
    return true;
}

static Atom fold_test(Reducer *reducer, const Statement *statement) {
    TypeTest test;
    if (!statement_is_type_test(reducer->program, statement, &test)) {
        return NO_ATOM;
    }
    Fact subject = reducer_fact(reducer, test.subject);
    if (statement->kind == STATEMENT_IS && subject.shape) {
        return constant_boolean(reducer->program, subject.shape == statement->shape);
    }
    Type outcome = type_test_outcome(test, subject.type);
    if (outcome == TYPE_TRUE || outcome == TYPE_FALSE) {
        return constant_boolean(reducer->program, outcome == TYPE_TRUE);
    }
    bool is_identity = subject.type == TYPE_BOOLEAN && statement->kind == STATEMENT_PRIMITIVE &&
                       statement->primitive == PRIMITIVE_TRUE_ANF;
    return is_identity ? test.subject : NO_ATOM;
}

/* Adding 0 to an integer, or multiplying it by 1: a fold over operands starts with that. */
static Atom fold_identity(Reducer *reducer, const Statement *statement) {
    bool adds = statement->primitive == PRIMITIVE_ADD;
    if (!adds && statement->primitive != PRIMITIVE_MULTIPLY) {
        return NO_ATOM;
    }
    const Atom *operands = statement->operands.items;
    for (uint32_t i = 0; i < 2; i++) {
        const Constant *unit = atom_constant(reducer->program, operands[i]);
        if (unit && unit->kind == CONSTANT_INTEGER && unit->integer == (adds ? 0 : 1) &&
            reducer_fact(reducer, operands[1 - i]).type == TYPE_INTEGER) {
            return operands[1 - i];
        }
    }
    return NO_ATOM;
}

static Atom fold_primitive(Reducer *reducer, const Statement *statement) {
    Atom known = fold_test(reducer, statement);
    if (known != NO_ATOM) {
        return known;
    }
    return all_constant(&statement->operands) ? fold_constants(reducer->program, statement)
                                              : fold_identity(reducer, statement);
}

static Atom fold_cell(Program *program, const Statement *cell) {
    vec_each (part, &cell->operands) {
        const Constant *constant = atom_constant(program, *part);
        if (!constant || constant->kind == CONSTANT_CLOSURE) {
            return NO_ATOM;
        }
    }
    return constant_atom(program, (Constant){.kind = CONSTANT_CELL,
                                             .length = cell->operands.count,
                                             .parts = cell->operands.items,
                                             .shape = cell->shape});
}

static Atom fold_field(const Reducer *reducer, const Statement *load) {
    Atom cell = load->operands.items[0];
    if (built_shape(reducer->program, reducer->definitions.items, cell) != load->shape) {
        return NO_ATOM;
    }
    return atom_is_variable(cell) ? reducer->definitions.items[cell]->operands.items[load->field]
                                  : atom_constant(reducer->program, cell)->parts[load->field];
}

static Atom fold_global(const Global *global) {
    const Block *entry = global->function->blocks.items[0];
    bool is_constant = entry->statements.count == 0 && entry->exit.kind == EXIT_RETURN &&
                       all_constant(&entry->exit.operands);
    return is_constant ? entry->exit.operands.items[0] : NO_ATOM;
}

Atom fold_statement(Reducer *reducer, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_CELL:
        return fold_cell(reducer->program, statement);
    case STATEMENT_CLOSURE:
        return statement->operands.count ? NO_ATOM
                                         : constant_closure(reducer->program, statement->callee);
    case STATEMENT_GLOBAL:
        return fold_global(statement->global);
    case STATEMENT_FORCE: {
        Atom operand = statement->operands.items[0];
        return reducer_fact(reducer, operand).type & TYPE_THUNK ? NO_ATOM : operand;
    }
    case STATEMENT_FIELD:
        return fold_field(reducer, statement);
    case STATEMENT_IS:
        return fold_test(reducer, statement);
    case STATEMENT_PRIMITIVE:
        return fold_primitive(reducer, statement);
    default:
        return NO_ATOM;
    }
}

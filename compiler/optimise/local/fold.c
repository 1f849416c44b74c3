/* Finds the result of a statement from what is known of its operands. Arithmetic that would fail is
   left to fail at run time. */
#include "analysis/flow/flow.h"
#include "compiler/optimise/local/reducer.h"
#include "form/numbers.h"

#include <math.h>

static Atom constant_float(Program *program, double real) {
    return constant_atom(program, (Constant){.kind = CONSTANT_FLOAT, .real = real});
}

Atom fold_integers(Program *program, Primitive primitive, int64_t a, int64_t b) {
    const PrimitiveInfo *info = &primitives[primitive];
    bool swaps = info->traits & TRAIT_SWAPS;
    int64_t result = 0;
    if (!info->on_integers || !info->on_integers(swaps ? b : a, swaps ? a : b, &result) ||
        result < ANF_SMALLEST_INTEGER || result > ANF_LARGEST_INTEGER) {
        return NO_ATOM;
    }
    return info->result == TYPE_BOOLEAN ? constant_boolean(program, result)
           : info->result == TYPE_FLOAT ? constant_float(program, (double)result)
                                        : constant_integer(program, result);
}

/* A NaN is not folded, since its text would not say which one it is. */
static Atom fold_bits(Program *program, const PrimitiveInfo *info, const uint64_t *operands) {
    uint64_t bits = 0;
    if (!info->on_bits || !info->on_bits(operands, &bits)) {
        return NO_ATOM;
    }
    if (info->result != TYPE_RAW_FLOAT) {
        return info->result == TYPE_BOOLEAN ? constant_boolean(program, bits == ANF_TRUE)
                                            : constant_word(program, bits);
    }
    Constant real = {.kind = CONSTANT_RAW_FLOAT, .real = anf_double_of_bits(bits)};
    return isnan(real.real) ? NO_ATOM : constant_atom(program, real);
}

static Atom fold_raw(Program *program, const Statement *statement) {
    uint64_t operands[MOST_PRIMITIVE_OPERANDS] = {0};
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Atom atom = statement->operands.items[i];
        Type type = atom_type(program, NULL, atom);
        operands[i] = type_is_raw(type) ? constant_bits(atom_constant(program, atom))
                                        : anf_boolean(type != TYPE_FALSE);
    }
    return fold_bits(program, &primitives[statement->primitive], operands);
}

/* Of a constant, or of what the opposite conversion gave. */
static Atom fold_conversion(Reducer *reducer, const Statement *statement) {
    Atom atom = statement->operands.items[0];
    Type from = primitive_raw_operand(statement->primitive, 0);
    Type to = primitives[statement->primitive].result & TYPE_RAW;
    if (!atom_is_variable(atom)) {
        return constant_convert(reducer->program, &atom, to) ? atom : NO_ATOM;
    }
    const Statement *made = defined_as(reducer->definitions.items, atom, STATEMENT_PRIMITIVE);
    if (!made || made->primitive != primitive_converting(to, from)) {
        return NO_ATOM;
    }
    Atom original = made->operands.items[0];
    bool is_exact = to || type_within(reducer_fact(reducer, original).type, type_boxed(from));
    return is_exact ? original : NO_ATOM;
}

static Atom fold_constants(Program *program, Primitive primitive, Atom first, Atom last) {
    const PrimitiveInfo *info = &primitives[primitive];
    Constant a = *atom_constant(program, first);
    Constant b = *atom_constant(program, last);
    Type type = atom_type(program, NULL, first);
    if (info->traits & TRAIT_IDENTITY && type_within(type, TYPE_IMMEDIATE | TYPE_SYMBOL)) {
        return constant_boolean(program, first == last);
    }
    if (a.kind != b.kind || !(type & (info->needs ? info->needs : TYPE_INTEGER))) {
        return NO_ATOM;
    }
    if (type & TYPE_LARGE) {
        return NO_ATOM;
    }
    if (type == TYPE_FLOAT) {
        const PrimitiveInfo *raw = &primitives[info->raw];
        uint64_t operands[] = {anf_bits_of_double(a.real), anf_bits_of_double(b.real), 0};
        Atom real =
            raw->result == TYPE_RAW_FLOAT && (b.real != 0 || !(info->traits & TRAIT_DIVIDES))
                ? fold_bits(program, raw, operands)
                : NO_ATOM;
        return real != NO_ATOM && constant_convert(program, &real, TYPE_NOTHING) ? real : NO_ATOM;
    }
    return type & (TYPE_INTEGER | TYPE_CHAR)
               ? fold_integers(program, primitive, a.integer, b.integer)
               : fold_integers(program, primitive, a.length, b.length);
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

static Atom fold_signature(Reducer *reducer, Atom closure) {
    const Statement *made = defined_as(reducer->definitions.items, closure, STATEMENT_CLOSURE);
    const Function *function = made ? made->callee : closure_function(reducer->program, closure);
    return function ? constant_integer(reducer->program, closure_signature(function)) : NO_ATOM;
}

/* Comparing a boolean's word with 1 gives the boolean again, and with 0 its opposite. */
static Atom fold_word_test(Reducer *reducer, const Statement *test) {
    if (test->primitive != PRIMITIVE_WORD_EQUAL) {
        return NO_ATOM;
    }
    const Statement *made =
        defined_as(reducer->definitions.items, test->operands.items[0], STATEMENT_PRIMITIVE);
    const Constant *word = atom_constant(reducer->program, test->operands.items[1]);
    if (!made || made->primitive != PRIMITIVE_BOOLEAN_WORD || !word) {
        return NO_ATOM;
    }
    Atom truth = made->operands.items[0];
    if (word->integer == 0) {
        Variable opposite =
            function_add_variable(reducer->program, reducer->function, NULL, TYPE_BOOLEAN);
        reducer_add(reducer,
                    primitive_make(reducer->program, PRIMITIVE_NOT, opposite, truth, test->origin));
        return opposite;
    }
    return word->integer == 1 && type_within(reducer_fact(reducer, truth).type, TYPE_BOOLEAN)
               ? truth
               : NO_ATOM;
}

static Atom fold_primitive(Reducer *reducer, const Statement *statement) {
    if (statement->primitive == PRIMITIVE_SIGNATURE) {
        return fold_signature(reducer, statement->operands.items[0]);
    }
    Atom known = fold_test(reducer, statement);
    const Atoms *operands = &statement->operands;
    if (known != NO_ATOM || !operands->count) {
        return known;
    }
    if (primitive_boxes(statement->primitive) || primitive_unboxes(statement->primitive)) {
        return fold_conversion(reducer, statement);
    }
    if (primitive_has(statement->primitive, TRAIT_ON_RAW)) {
        return all_constant(operands) ? fold_raw(reducer->program, statement)
                                      : fold_word_test(reducer, statement);
    }
    return all_constant(operands) ? fold_constants(reducer->program, statement->primitive,
                                                   operands->items[0], vec_last(operands))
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

/* A field of a top-level dictionary may be a constant, or another top-level value. */
static Atom fold_global_field(Reducer *reducer, const Statement *load) {
    Statement *const *definitions = reducer->definitions.items;
    const Statement *force = defined_as(definitions, load->operands.items[0], STATEMENT_FORCE);
    const Statement *read =
        force ? defined_as(definitions, force->operands.items[0], STATEMENT_GLOBAL) : NULL;
    const Statement *cell =
        read && read->global->function != reducer->function ? global_cell(read->global) : NULL;
    if (!cell || cell->shape != load->shape) {
        return NO_ATOM;
    }
    Atom field = cell->operands.items[load->field];
    vec_each (other, &read->global->function->blocks.items[0]->statements) {
        if (other->results[0] == field && other->kind == STATEMENT_GLOBAL) {
            Statement again = *other;
            again.results[0] = function_add_variable(reducer->program, reducer->function, NULL,
                                                     TYPE_LAZY | TYPE_CACHED);
            reducer_add(reducer, again);
            return again.results[0];
        }
    }
    return atom_is_variable(field) ? NO_ATOM : field;
}

static Atom fold_field(Reducer *reducer, const Statement *load) {
    Atom cell = load->operands.items[0];
    if (built_shape(reducer->program, reducer->definitions.items, cell) != load->shape) {
        return fold_global_field(reducer, load);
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

/* Finds the words that are sure to fit an immediate integer, from the one step that made each.
   Boxing such a word needs no test, and the flow analysis carries that to all who unbox it. */
#include "compiler/optimise/local/reducer.h"

/* Whether the second operand is a constant within these bounds. */
static bool second_is_within(const Program *program, const Statement *made, int64_t least,
                             int64_t most) {
    const Constant *constant = atom_constant(program, made->operands.items[1]);
    return constant && constant->integer >= least && constant->integer <= most;
}

bool word_is_small(const Reducer *reducer, Atom word) {
    const Program *program = reducer->program;
    const Statement *made = defined_as(reducer->definitions.items, word, STATEMENT_PRIMITIVE);
    if (!made) {
        return false;
    }
    switch (made->primitive) {
    case PRIMITIVE_BOOLEAN_WORD:
    case PRIMITIVE_WORD_BIT_COUNT:
    case PRIMITIVE_WORD_LEADING_ZEROS:
    case PRIMITIVE_WORD_TRAILING_ZEROS:
    case PRIMITIVE_WORD_INT8:
    case PRIMITIVE_WORD_INT16:
    case PRIMITIVE_WORD_INT32:
    case PRIMITIVE_WORD_UINT8:
    case PRIMITIVE_WORD_UINT16:
    case PRIMITIVE_WORD_UINT32:
        return true;
    case PRIMITIVE_WORD_AND:
    case PRIMITIVE_WORD_REMAINDER:
    case PRIMITIVE_UNSIGNED_REMAINDER:
        return second_is_within(program, made, 0, ANF_LARGEST_INTEGER);
    case PRIMITIVE_WORD_SHIFT_RIGHT:
        return second_is_within(program, made, 1, INT64_MAX);
    case PRIMITIVE_UNSIGNED_SHIFT_RIGHT:
    case PRIMITIVE_WORD_QUOTIENT:
        return second_is_within(program, made, 2, INT64_MAX);
    default:
        return primitives[made->primitive].width &&
               primitives[made->primitive].width < sizeof(uint64_t);
    }
}

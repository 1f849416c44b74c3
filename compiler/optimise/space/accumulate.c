/* Gives an accumulator to a recursion such as `count (_ : xs) = 1 + count xs`, which would take a
   frame for each element. Sums and products of words, or of unbounded integers, are the same in any
   order. So the inner call becomes one of a loop that adds its result to what it is given. */
#include "analysis/effects/risk.h"
#include "compiler/optimise/passes.h"
#include "form/effects.h"

/* A block that ends by returning `other` combined with the result of the function's own call. */
typedef struct {
    Primitive operation;
    Atom other;
    uint32_t call;                /* the place of that among the statements */
    uint32_t unboxing, combining; /* of its result; the same place if that is no word */
} Ending;

typedef struct {
    Program *program;
    Function *function;
    const uint32_t *uses;
} Recursion;

static bool is_on_words(Primitive operation) {
    return operation == PRIMITIVE_WORD_ADD || operation == PRIMITIVE_WORD_MULTIPLY;
}

static bool is_integer(const Recursion *recursion, Atom atom) {
    return type_within(atom_type(recursion->program, recursion->function, atom), TYPE_ANY_INTEGER);
}

static bool is_associative(const Recursion *recursion, const Statement *statement) {
    Primitive operation = statement->primitive;
    const Atom *operands = statement->operands.items;
    return statement->kind == STATEMENT_PRIMITIVE &&
           (is_on_words(operation) ||
            ((operation == PRIMITIVE_ADD || operation == PRIMITIVE_MULTIPLY) &&
             recursion->program->is_unbounded && is_integer(recursion, operands[0]) &&
             is_integer(recursion, operands[1])));
}

static bool is_own_call(const Function *function, const Statement *statement) {
    return statement->kind == STATEMENT_CALL && statement->callee == function;
}

/* The place of the one use of a statement's result, or the block's length if it has no such use. */
static uint32_t only_use(const Recursion *recursion, const Block *block, uint32_t place) {
    const Statements *statements = &block->statements;
    if (place == statements->count || recursion->uses[statements->items[place].results[0]] != 1) {
        return statements->count;
    }
    Variable result = statements->items[place].results[0];
    while (place < statements->count &&
           !atoms_occurrences(&statements->items[place].operands, result)) {
        place++;
    }
    return place;
}

static bool has_primitive_at(const Block *block, uint32_t place, Primitive primitive) {
    return place < block->statements.count &&
           statement_is_primitive(&block->statements.items[place], primitive);
}

static bool find_ending(const Recursion *recursion, const Block *block, Ending *ending) {
    const Statement *statements = block->statements.items;
    uint32_t count = block->statements.count;
    uint32_t call = 0;
    while (call < count && !is_own_call(recursion->function, &statements[call])) {
        call++;
    }
    uint32_t first = only_use(recursion, block, call);
    bool unboxes = has_primitive_at(block, first, PRIMITIVE_UNBOX_WORD);
    uint32_t combining = unboxes ? only_use(recursion, block, first) : first;
    if (block->exit.kind != EXIT_RETURN || combining + 1 + unboxes != count ||
        !is_associative(recursion, &statements[combining]) ||
        block->exit.operands.items[0] != statements[count - 1].results[0] ||
        (unboxes &&
         !has_primitive_at(block, only_use(recursion, block, combining), PRIMITIVE_BOX_WORD))) {
        return false;
    }
    /* The rest goes ahead of the call. */
    for (uint32_t at = call + 1; at < combining; at++) {
        if (!has_primitive_at(block, at, PRIMITIVE_UNBOX_WORD) &&
            statement_risk(recursion->program, recursion->function, &statements[at]) != RISK_NONE) {
            return false;
        }
    }
    const Atom *operands = statements[combining].operands.items;
    Variable inner = statements[unboxes ? first : call].results[0];
    *ending = (Ending){statements[combining].primitive, operands[operands[0] == inner], call, first,
                       combining};
    return true;
}

/* Whether the block leaves by a tail call that could be the rest of some loop. */
static bool hands_over(const Recursion *recursion, const Block *block,
                       Statement *const *definitions) {
    const Statement *tail = block_tail_call(block);
    return tail && !is_own_call(recursion->function, tail) &&
           !(tail->kind == STATEMENT_FORCE &&
             defined_as(definitions, tail->operands.items[0], STATEMENT_GLOBAL));
}

/* The operation of all its endings, if every other mention of itself is a tail call. */
static bool find_operation(Arena *arena, const Recursion *recursion, Primitive *operation) {
    const Function *function = recursion->function;
    Statement **definitions = function_definitions(arena, function);
    bool has_ending = false;
    vec_each (block, &function->blocks) {
        Ending ending;
        bool ends = find_ending(recursion, *block, &ending);
        if ((ends && has_ending && ending.operation != *operation) ||
            hands_over(recursion, *block, definitions)) {
            return false;
        }
        vec_each (statement, &(*block)->statements) {
            if (statement_has_callee(statement) && statement->callee == function &&
                statement != block_tail_call(*block) &&
                !(ends && statement == &(*block)->statements.items[ending.call])) {
                return false;
            }
        }
        *operation = ends ? ending.operation : *operation;
        has_ending |= ends;
    }
    return has_ending;
}

/* The two are evaluated, and either may be boxed. So is the result. */
static Atom append_combined(Program *program, Function *function, Block *block, Primitive operation,
                            Atom first, Atom second) {
    Origin origin = function_origin(function);
    Type type = is_on_words(operation) ? TYPE_RAW_WORD : TYPE_ANY_INTEGER;
    Atom operands[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        if (!type_is_raw(atom_type(program, function, operands[i]))) {
            operands[i] =
                append_as(program, function, &block->statements, operands[i], type, origin);
        }
    }
    Variable result = function_add_variable(program, function, NULL, type);
    Statement combine = statement_make(program, STATEMENT_PRIMITIVE, result, operands, 2, origin);
    combine.primitive = operation;
    vec_push(&program->arena, &block->statements, combine);
    return append_boxed(program, function, &block->statements, result);
}

/* Takes the call, and all that follows from it, out of the block. */
static Statement cut_ending(Block *block, const Ending *ending) {
    Statement *statements = block->statements.items;
    Statement call = statements[ending->call];
    block->statements.count = ending->call;
    for (uint32_t at = ending->call + 1; at < ending->combining; at++) {
        if (at != ending->unboxing) {
            statements[block->statements.count++] = statements[at];
        }
    }
    return call;
}

static void go_round(Program *program, Function *function, Block *block, Function *loop,
                     Statement call, Atom total) {
    vec_push(&program->arena, &call.operands, total);
    block_end_with_call(program, function, block, loop, call.operands, call.origin);
}

static void accumulate(const Recursion *recursion, Primitive operation) {
    Program *program = recursion->program;
    Function *function = recursion->function;
    Function *loop = function_copy(program, function);
    Variable total = function_add_variable(program, loop, "total", TYPE_ANY_INTEGER);
    loop->captured_count = 0;
    loop->takes_rest = false;
    vec_push(&program->arena, &loop->blocks.items[0]->parameters, total);
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        Block *first = function->blocks.items[at];
        Block *later = loop->blocks.items[at];
        const Statement *tail = block_tail_call(later);
        Ending ending;
        if (find_ending(recursion, first, &ending)) {
            Statement call = cut_ending(first, &ending);
            go_round(program, function, first, loop, call,
                     append_boxed(program, function, &first->statements, ending.other));
            call = cut_ending(later, &ending);
            go_round(program, loop, later, loop, call,
                     append_combined(program, loop, later, operation, total, ending.other));
        } else if (tail && is_own_call(function, tail)) {
            go_round(program, loop, later, loop, vec_pop(&later->statements), total);
        } else if (later->exit.kind == EXIT_RETURN) {
            Atom *result = later->exit.operands.items;
            *result = append_combined(program, loop, later, operation, total, *result);
        }
    }
}

bool accumulate_results(Program *program) {
    uint32_t count = program->functions.count;
    for (uint32_t index = 0; index < count; index++) {
        Arena scratch = {0};
        Function *function = program->functions.items[index];
        Recursion recursion = {program, function, function_use_counts(&scratch, function)};
        Primitive operation = PRIMITIVE_WORD_ADD;
        if (!function->returned_shape && !function->raw_result && !function->is_effectful &&
            find_operation(&scratch, &recursion, &operation)) {
            accumulate(&recursion, operation);
        }
        arena_free(&scratch);
    }
    return program->functions.count > count;
}

#include "form/effects.h"

#define OUTSIDE UINT32_MAX /* as the variable of the innermost open bracket */

bool statement_has_effect(const Program *program, const Statement *statement) {
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return statement->kind == STATEMENT_CALL ? statement->callee->is_effectful
                                                 : statement->performs;
    }
    unsigned traits = primitives[statement->primitive].traits;
    return traits & TRAIT_EFFECTFUL ||
           (program->checks_output && (traits & (TRAIT_OUTPUT | TRAIT_INPUT)) == TRAIT_OUTPUT);
}

void block_append_bracketed(Program *program, Function *function, Block *block, Primitive enter,
                            Statement inner) {
    Statement bracket = {STATEMENT_PRIMITIVE, .primitive = enter, .origin = inner.origin};
    Atom outer = block_append(program, function, block, bracket, TYPE_INTEGER);
    vec_push(&program->arena, &block->statements, inner);
    bracket.primitive = PRIMITIVE_LEAVE;
    bracket.operands = atoms_copy(program, &outer, 1);
    block_append(program, function, block, bracket, TYPE_OTHER);
}

static bool function_uses(const Function *function, Primitive primitive) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement_is_primitive(statement, primitive)) {
                return true;
            }
        }
    }
    return false;
}

bool program_uses(const Program *program, Primitive primitive) {
    vec_each (function, &program->functions) {
        if (function_uses(*function, primitive)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    bool is_reached;
    Variable open;
} Arrival;

typedef struct {
    Arena *messages;
    const Program *program;
    const Function *function;
    EffectFault *unclosed; /* by variable: the fault if its bracket is not closed */
    Variable *outer;       /* by variable: the bracket that was open before it */
    Arrival *arrivals;     /* by block */
    uint32_t block;
} Walk;

static const char *describe_effect(Arena *arena, const Statement *statement) {
    if (statement->kind == STATEMENT_CALL) {
        return arena_format(arena, "the call of %s", statement->callee->name);
    }
    return statement->kind == STATEMENT_PRIMITIVE
               ? arena_format(arena, "%%%s", primitives[statement->primitive].name)
               : "perform";
}

static const char *pass_statement(const Walk *walk, const Statement *statement, Variable *open) {
    if (statement_opens_bracket(statement)) {
        walk->unclosed[statement->results[0]] =
            (EffectFault){"this needs a %leave on every path, before the function returns or the "
                          "path joins one that has left",
                          statement, walk->block};
        walk->outer[statement->results[0]] = *open;
        *open = statement->results[0];
    } else if (statement_is_primitive(statement, PRIMITIVE_LEAVE)) {
        if (statement->operands.items[0] != *open) {
            return "%leave must be given the result of the innermost %enter-private or "
                   "%enter-world of its function";
        }
        *open = walk->outer[*open];
    } else if (statement->kind == STATEMENT_THUNK && statement->callee->is_effectful) {
        return arena_format(walk->messages,
                            "%s is effectful, so it cannot be suspended; suspend a function that "
                            "calls it with private or unsafe",
                            statement->callee->name);
    } else if (*open == OUTSIDE && !walk->function->is_effectful &&
               statement_has_effect(walk->program, statement)) {
        return arena_format(walk->messages, "%s has an effect, but %s is not declared effectful",
                            describe_effect(walk->messages, statement), walk->function->name);
    }
    return NULL;
}

static EffectFault pass_block(const Walk *walk, const Block *block, Variable open) {
    vec_each (statement, &block->statements) {
        const char *fault = pass_statement(walk, statement, &open);
        if (fault) {
            return (EffectFault){fault, statement, walk->block};
        }
    }
    Variable unclosed = block->exit.kind == EXIT_RETURN ? open : OUTSIDE;
    for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
        Arrival *arrival = &walk->arrivals[block->exit.targets[i]];
        if (arrival->is_reached && arrival->open != open) {
            unclosed = open == OUTSIDE ? arrival->open : open;
        }
        *arrival = (Arrival){true, open};
    }
    return unclosed == OUTSIDE ? (EffectFault){0} : walk->unclosed[unclosed];
}

EffectFault effects_check(Arena *arena, const Program *program, const Function *function) {
    Arena scratch = {0};
    Walk walk = {arena,
                 program,
                 function,
                 arena_array(&scratch, EffectFault, function->variables.count),
                 arena_array(&scratch, Variable, function->variables.count),
                 arena_array(&scratch, Arrival, function->blocks.count),
                 0};
    EffectFault fault = {0};
    walk.arrivals[0] = (Arrival){true, OUTSIDE};
    for (uint32_t at = 0; at < function->blocks.count && !fault.message; at++) {
        if (walk.arrivals[at].is_reached) {
            walk.block = at;
            fault = pass_block(&walk, function->blocks.items[at], walk.arrivals[at].open);
        }
    }
    arena_free(&scratch);
    return fault;
}

/* The integers that may decide how long a recursion goes on. */
#ifndef LIVENESS_COUNTERS_H
#define LIVENESS_COUNTERS_H

#include "analysis/calls.h"
#include "analysis/flow/flow.h"
#include "runtime/abi/anfrt-layout.h"

/* The greatest distance from a counter to its limit that is followed. */
enum { LONGEST_COUNT = 16384 };

enum { TYPE_COUNT = TYPE_INTEGER | TYPE_RAW_WORD };

/* Whether it is an immediate integer, or a word that would be one. */
static inline bool constant_is_count(const Constant *constant) {
    return constant &&
           (constant->kind == CONSTANT_INTEGER || constant->kind == CONSTANT_RAW_WORD) &&
           anf_word_is_small((uint64_t)constant->integer);
}

typedef struct {
    bool *is_counter;  /* by variable: a test in some recursion depends on it */
    bool *may_recurse; /* by block: it, or one after it, mentions the function's own group */
    bool takes_counter;
} FunctionCounters;

/* One for each function. `graph` follows all mentions. Without `flow` it goes by the variables'
   own types. */
const FunctionCounters *counters_find(Arena *arena, const Program *program, const Flow *flow,
                                      const CallGraph *graph);

/* Whether a statement's result follows from its operands, if they are known integers. */
static inline bool statement_computes(const Statement *statement) {
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return statement->kind == STATEMENT_FORCE;
    }
    const PrimitiveInfo *info = &primitives[statement->primitive];
    bool is_on_words = info->on_bits && info->arity <= 2 && info->reads[0] != READS_RAW &&
                       info->result != TYPE_RAW_FLOAT;
    return info->on_integers || is_on_words || info->tests || info->traits & TRAIT_SAMENESS;
}

/* The function whose result is the statement's, or NULL. */
static inline const Function *statement_source(const Statement *statement) {
    return statement->kind == STATEMENT_GLOBAL      ? statement->global->function
           : statement_calls_or_suspends(statement) ? statement->callee
                                                    : NULL;
}

#endif

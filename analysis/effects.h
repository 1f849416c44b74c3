/* What running a statement may do besides giving its result. */
#ifndef ANALYSIS_EFFECTS_H
#define ANALYSIS_EFFECTS_H

#include "compiler/anf/anf.h"

typedef enum {
    RISK_NONE,     /* it gives its result, at once */
    RISK_OVERFLOW, /* it does that, or an integer overflows */
    RISK_ANY,
} Risk;

/* `types` are those of the statement's first operands, up to MOST_PRIMITIVE_OPERANDS. */
Risk statement_risk_given(const Program *program, const Statement *statement, const Type *types);
/* The same, going by the types of the function's variables. */
Risk statement_risk(const Program *program, const Function *function, const Statement *statement);

/* Code is loud if it may write output, handle an exception, or run an explicit `raise` or `error`.
   Code that is not can only give its result, loop, or fail with a built-in error. */
typedef struct Loudness Loudness;

Loudness *loudness_analyse(Arena *arena, const Program *program);
bool is_loud_to_force(const Loudness *loudness, const Function *function, Atom atom);
bool is_loud_to_run(const Loudness *loudness, const Function *function, const Statement *statement);
bool program_catches(const Loudness *loudness);

#endif

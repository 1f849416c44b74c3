/* What running a statement may do besides giving its result. */
#ifndef EFFECTS_RISK_H
#define EFFECTS_RISK_H

#include "form/anf.h"

typedef enum {
    RISK_NONE,     /* it gives its result, at once */
    RISK_OVERFLOW, /* it does that, or an integer overflows */
    RISK_ANY,
} Risk;

/* `types` are those of the statement's first operands, up to MOST_PRIMITIVE_OPERANDS. */
Risk statement_risk_given(const Program *program, const Statement *statement, const Type *types);
/* The same, going by the types of the function's variables. */
Risk statement_risk(const Program *program, const Function *function, const Statement *statement);

#endif

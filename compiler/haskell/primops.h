/* What GHC's primops, and the libraries' own primitives, are in the ANF form. */
#ifndef HASKELL_PRIMOPS_H
#define HASKELL_PRIMOPS_H

#include "compiler/haskell/core.h"

typedef enum {
    OPERATION_PRIMITIVE,
    /* A primitive whose boolean GHC wants as 0 or 1, */
    OPERATION_TEST,
    OPERATION_SWAPPED_TEST, /* with its operands in reverse, */
    OPERATION_NEGATED_TEST, /* or with the opposite answer. */
    OPERATION_SAME,
    OPERATION_IS_TRUE,
    OPERATION_RAISE_IN_ORDER,
    OPERATION_FORCE_IN_ORDER,
    OPERATION_CATCH,
    OPERATION_PRIVATE,
    OPERATION_UNSAFE,
} OperationKind;

typedef struct {
    OperationKind kind;
    Primitive primitive;
    uint32_t arity;   /* with the token */
    bool takes_token; /* last */
    bool gives_cell;  /* its result is an unboxed tuple of one value, which may be a thunk */
} Operation;

/* For a primop or primitive. False if we lack it. */
bool operation_find(const Program *program, const Datum *head, Operation *operation);

#endif

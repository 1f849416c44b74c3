/* The simplifiers: the ways in which the runtime makes the heap smaller than copying it would. */
#ifndef SIMPLIFY_SIMPLIFY_H
#define SIMPLIFY_SIMPLIFY_H

#include "runtime/abi/anfrt.h"

typedef enum {
    /* The collectors do these. */
    ANF_SIMPLIFY_INDIRECTIONS,
    ANF_SIMPLIFY_SELECTORS,
    /* Early evaluation, by the kind of holder. */
    ANF_SIMPLIFY_CHEAP,    /* its own code is short */
    ANF_SIMPLIFY_STEPPING, /* it holds evaluated cells */
    ANF_SIMPLIFY_CHAINS,   /* it holds other thunks */
    ANF_SIMPLIFY_CACHED,
    ANF_SIMPLIFIER_COUNT,
} AnfSimplifierKind;

typedef struct {
    const char *name;
    bool enabled;
    uint64_t count;
} AnfSimplifier;

extern AnfSimplifier anf_simplifiers[ANF_SIMPLIFIER_COUNT];

/* If the fields that a condemned selector thunk wants are there, makes it an indirection to the
   last of them, and gives true. Cells may have been forwarded. */
bool anf_select(AnfValue thunk, const AnfRange *condemned, size_t range_count);

#endif

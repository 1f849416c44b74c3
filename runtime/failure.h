/* Why the last primitive gave ANF_FAILED: see Note [Primitives]. */
#ifndef RUNTIME_FAILURE_H
#define RUNTIME_FAILURE_H

#include "runtime/machine.h"

enum { ANF_LONGEST_MESSAGE = 1024 };

typedef struct {
    enum { ANF_IS_ERROR, ANF_NEEDS_ROOM } reason;
    size_t words;
    AnfErrorKind kind;
    char message[ANF_LONGEST_MESSAGE];
    /* While the simplifier runs, no message is wanted, and the values at fault may have moved. */
    bool is_silent;
} AnfFailure;

extern AnfFailure anf_failure;

#endif

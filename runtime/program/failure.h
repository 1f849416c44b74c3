/* Why the last primitive gave ANF_FAILED: see Note [Primitives]. */
#ifndef RUNTIME_FAILURE_H
#define RUNTIME_FAILURE_H

#include "runtime/core/machine.h"

enum { ANF_LONGEST_MESSAGE = 1024 };

typedef struct {
    enum { ANF_IS_ERROR, ANF_NEEDS_ROOM, ANF_WAITS_FOR_NEED } reason;
    size_t words;
    AnfErrorKind kind;
    char message[ANF_LONGEST_MESSAGE];
    AnfValue at_fault; /* what the message ends by describing; it is stale after a collection */
} AnfFailure;

extern AnfFailure anf_failure;

#endif

/* Finds the code that runs only on the way to a failure, or after one.

   It is a guess about time, and nothing's meaning depends on it. A program may use an exception to
   leave a loop or to end, so a recursion that the user wrote is never taken for cold. */
#ifndef ANALYSIS_COLD_H
#define ANALYSIS_COLD_H

#include "form/anf.h"

/* Each is by function. */
typedef struct {
    bool *only_fails; /* it never returns, and has no effect but to raise */
    bool *is_cold;    /* only cold statements lead to it */
} Coldness;

Coldness coldness_analyse(Arena *arena, const Program *program);

/* For each block, the index from which its statements are cold even if the function is not: they
   make what a failure raises, or start a library's handler. The function may be newer than the
   analysis, if those that it calls are not. */
uint32_t *cold_starts(Arena *arena, const Program *program, const Coldness *coldness,
                      const Function *function);

#endif

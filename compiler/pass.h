/* What happens around every pass: --time-passes and --check-passes. */
#ifndef COMPILER_PASS_H
#define COMPILER_PASS_H

#include "compiler/options.h"
#include "form/anf.h"

/* Seconds on a clock that only goes forwards. */
double pass_start(void);

/* Reports the pass's time, and ends the compiler if it left `program` ill formed. `program` is
   NULL for a pass that does not change it. */
void pass_finish(const Options *options, const char *name, double start, const Program *program);

#endif

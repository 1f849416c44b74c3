/* The emitter: from the ANF form and its liveness to C. */
#ifndef EMIT_EMIT_H
#define EMIT_EMIT_H

#include "analysis/liveness.h"
#include "compiler/options.h"

/* What the C compiler must be given, last, for tail calls and floats to behave. */
extern const char *const emit_c_flags[];

void emit_program(Arena *arena, Text *out, const Program *program, const Liveness *liveness,
                  const Options *options);

#endif

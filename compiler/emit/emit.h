/* The emitter: from the ANF form and its liveness to C. */
#ifndef EMIT_EMIT_H
#define EMIT_EMIT_H

#include "analysis/liveness/liveness.h"
#include "compiler/options.h"

/* What the C compiler must be given, last, for tail calls and floats to behave. */
extern const char *const emit_c_flags[];

/* C files that make a program when they are linked. */
typedef VEC(Text) CFiles;

/* Gives one file, unless `may_cut`. */
CFiles emit_program(Arena *arena, const Program *program, const Liveness *liveness,
                    const Options *options, bool may_cut);

#endif

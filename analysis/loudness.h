/* Code is loud if it may write output, handle an exception, or run an explicit `raise` or `error`.
   Code that is not can only give its result, loop, or fail with a built-in error. */
#ifndef ANALYSIS_LOUDNESS_H
#define ANALYSIS_LOUDNESS_H

#include "compiler/anf/anf.h"

typedef struct Loudness Loudness;

Loudness *loudness_analyse(Arena *arena, const Program *program);
bool is_loud_to_force(const Loudness *loudness, const Function *function, Atom atom);
bool is_loud_to_run(const Loudness *loudness, const Function *function, const Statement *statement);
bool program_catches(const Loudness *loudness);

#endif

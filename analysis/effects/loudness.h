/* Code is loud if it may make any noise. Code that is not can only give its result, loop, or fail
   with a built-in error. */
#ifndef EFFECTS_LOUDNESS_H
#define EFFECTS_LOUDNESS_H

#include "form/anf.h"

typedef unsigned Noise;

enum {
    NOISE_OUTPUT = 1,
    NOISE_EXCEPTION = 2, /* it handles one, or runs an explicit `raise` or `error` */
    NOISE_ANY = NOISE_OUTPUT | NOISE_EXCEPTION,
};

typedef struct Loudness Loudness;

Loudness *loudness_analyse(Arena *arena, const Program *program);
Noise noise_of_force(const Loudness *loudness, const Function *function, Atom atom);
Noise noise_of_run(const Loudness *loudness, const Function *function, const Statement *statement);
bool program_catches(const Loudness *loudness);
/* Whether the function may run under a handler, so that its failure need not end the program. */
bool is_guarded(const Loudness *loudness, const Function *function);

#endif

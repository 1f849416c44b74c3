/* From C to a program: the C compiler, and the runtime that it links with. */
#ifndef DRIVER_TOOLCHAIN_H
#define DRIVER_TOOLCHAIN_H

#include "compiler/driver/process.h"
#include "compiler/emit/emit.h"

/* Builds the program as `executable`, a file in the scratch folder. */
Status toolchain_build(Arena *arena, const Command *command, const Scratch *scratch,
                       const CFiles *c, bool needs_gmp, const char *executable);

#endif

/* The front end: from source text to the ANF form. */
#ifndef FRONT_FRONT_H
#define FRONT_FRONT_H

#include "compiler/anf/anf.h"
#include "compiler/options.h"

#include <stdio.h>

enum { LARGEST_SOURCE = 64 << 20 };

typedef enum { FRONT_OK, FRONT_WRONG, FRONT_PAST_LIMIT } FrontStatus;

/* Adds `source`, and what it uses of the prelude, to an empty program. The source must outlive the
   program. Errors and warnings go to `diagnostics`, in colour if that is a terminal. */
FrontStatus front_compile(Program *program, const Source *source, const Options *options,
                          FILE *diagnostics);

#endif

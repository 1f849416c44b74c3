/* The front end: from source text to the ANF form. */
#ifndef SCHEME_FRONT_H
#define SCHEME_FRONT_H

#include "compiler/options.h"
#include "form/anf.h"
#include "support/diagnostics.h"

#include <stdio.h>

/* Adds `source`, and what it uses of the prelude, to an empty program. The source must outlive the
   program. Errors and warnings go to `diagnostics`, in colour if that is a terminal. */
FrontStatus front_compile(Program *program, const Source *source, const Options *options,
                          FILE *diagnostics);

#endif

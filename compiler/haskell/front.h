/* The Haskell front end: from the exporter's Core to the ANF form. */
#ifndef HASKELL_FRONT_H
#define HASKELL_FRONT_H

#include "form/anf.h"
#include "support/diagnostics.h"

#include <stdio.h>

/* Adds the program's modules, and what they use of the libraries in the folder `packages`, to an
   empty program. `main` is the name of the file that the user gave. */
FrontStatus haskell_compile(Program *program, const char *main, const Text *core,
                            const char *packages, FILE *diagnostics);

#endif

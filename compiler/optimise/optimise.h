/* The passes between the front end and the liveness analysis. */
#ifndef OPTIMISE_OPTIMISE_H
#define OPTIMISE_OPTIMISE_H

#include "compiler/options.h"
#include "form/anf.h"

/* Runs the passes that the options ask for. A few run at -O0 too. Leaves the program tidy and
   pruned. */
void optimise(Program *program, const Options *options);

#endif

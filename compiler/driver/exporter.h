/* Running the exporter, which has GHC turn a Haskell program into Core. */
#ifndef DRIVER_EXPORTER_H
#define DRIVER_EXPORTER_H

#include "compiler/driver/command.h"

/* Gives the Core of the program's modules, and the folder of the libraries that it refers to. */
Status exporter_run(Arena *arena, const Command *command, Text *core, const char **packages);

#endif

/* The first step of the pipeline, which the reference evaluator shares. */
#ifndef DRIVER_LOAD_H
#define DRIVER_LOAD_H

#include "compiler/driver/command.h"
#include "form/anf.h"

/* Reads the command's source, and adds it to an empty program. */
Status load_program(Program *program, const Command *command);

#endif

/* --min-heap: the smallest semispace heap in which a program finishes. */
#ifndef DRIVER_MIN_HEAP_H
#define DRIVER_MIN_HEAP_H

#include "compiler/driver/process.h"

/* Prints a line for each policy. Every run gets `input` on its standard input. */
Status min_heap_report(Arena *arena, const Command *command, const Scratch *scratch,
                       const char *executable, const Text *input);

#endif

/* The run-time options: +RTS ... -RTS and $ANFRTS. */
#ifndef RUNTIME_OPTIONS_H
#define RUNTIME_OPTIONS_H

#include <stddef.h>

typedef struct {
    size_t max_stack; /* bytes, for the frames and the C stack together */
    int argument_count;
    char **arguments; /* the program's own, without its name */
} AnfOptions;

extern AnfOptions anf_options;

/* Fills in anf_options. Exits after --help, and with code 2 after a bad option. */
void anf_options_parse(int argc, char **argv);

#endif

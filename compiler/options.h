/* How a program is to be compiled: what the command line tells the passes. */
#ifndef COMPILER_OPTIONS_H
#define COMPILER_OPTIONS_H

#include "support/vec.h"

#include <stdbool.h>

typedef enum { DIALECT_ANF, DIALECT_SCHEME, DIALECT_HASKELL } Dialect;

typedef enum { COLLECTOR_GENERATIONAL, COLLECTOR_SEMISPACE, COLLECTOR_INCREMENTAL } Collector;

/* Each is turned off by -fno-NAME. */
typedef enum {
#define TECHNIQUE(ID, name, help) TECHNIQUE_##ID,
#include "compiler/techniques.def"
#undef TECHNIQUE
    TECHNIQUE_COUNT
} Technique;

/* Zeroed options are -O0 with every technique on. */
typedef struct {
    bool optimise, eager, verify, profile;
    bool builds_quickly; /* -O1: with `optimise`, but for the smallest C */
    bool time_passes, check_passes, warns_of_widening;
    bool has_unbounded_integers;
    Dialect dialect;
    Collector collector;
    bool disabled[TECHNIQUE_COUNT];
    VEC(const char *) library_folders;
} Options;

#endif

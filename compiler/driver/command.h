/* The command line. */
#ifndef DRIVER_COMMAND_H
#define DRIVER_COMMAND_H

#include "compiler/driver/report.h"
#include "compiler/options.h"
#include "support/vec.h"

typedef VEC(const char *) Words;

typedef enum {
    GOAL_BUILD,
    GOAL_EMIT_C,
    GOAL_RUN,
    GOAL_MIN_HEAP,
    GOAL_DUMP,
    GOAL_HELP,
    GOAL_VERSION,
} Goal;

typedef enum { STAGE_ANF, STAGE_GRAMMAR, STAGE_LIVENESS, STAGE_DOT } Stage;

typedef struct {
    Options options;
    Goal goal;
    Stage stage;
    const char *source;   /* "-" is standard input */
    const char *stem;     /* the source without its extension */
    const char *output;   /* "-" is standard output; NULL if there is nothing to write */
    const char *variable; /* this and the next two are NULL unless given */
    const char *cc, *runtime;
    Words ghc_flags;
    Words arguments; /* for the program */
} Command;

Status command_parse(Arena *arena, Command *command, int argc, char **argv);
void command_help(Arena *arena, Text *out);

#endif

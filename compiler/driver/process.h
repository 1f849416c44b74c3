/* Other programs, their scratch files, and interrupts.

   Note [Interrupts]
   While a temporary file exists, interrupts are held back. One that arrives stops the program that
   is being waited for; the driver then takes its ordinary way out of a failure, which removes the
   files, and only after that does the signal end it. A handler that removed the files itself would
   need their names in global variables, and could race with the C compiler. */
#ifndef DRIVER_PROCESS_H
#define DRIVER_PROCESS_H

#include "compiler/driver/command.h"

#include <signal.h>

/* Makes a closed pipe and a file past its size limit into errors, and an interrupt say so. */
void signals_start(void);
/* Gives the mask to restore. */
sigset_t interrupts_hold(void);
void interrupts_release(const sigset_t *before);

/* A temporary folder, which the programs that are started meanwhile use as theirs too. */
typedef struct {
    const char *path;
    sigset_t signals_before;
} Scratch;

Status scratch_open(Arena *arena, Scratch *scratch);
const char *scratch_file(Arena *arena, const Scratch *scratch, const char *name);
void scratch_close(const Scratch *scratch);

typedef struct {
    const char *role; /* for messages, such as "the C compiler" */
    Words words;
    const char *input, *output, *errors; /* files; NULL shares the driver's own */
} Process;
typedef VEC(Process) Processes;

/* Runs the program to its end, without a shell. It fails if the program cannot start or dies of a
   signal, or after an interrupt; otherwise it sets the exit code. */
Status process_run(Arena *arena, const Scratch *scratch, Process process, int *code);
/* Runs as many at a time as there are processors. The first that fails, or has an exit code other
   than 0, stops them all. */
Status process_run_all(Arena *arena, const Scratch *scratch, const Process *processes,
                       size_t count);
/* Replaces the driver with the program in the open file. Returns only if that fails. */
Status process_become(Arena *arena, int file, Words words);

#endif

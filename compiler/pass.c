#include "compiler/pass.h"

#include "form/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double pass_start(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void pass_finish(const Options *options, const char *name, double start, const Program *program) {
    if (options->time_passes) {
        fprintf(stderr, "%s %.6f\n", name, pass_start() - start);
    }
    if (!options->check_passes || !program) {
        return;
    }
    Arena arena = {0};
    const char *fault = anf_check(&arena, program);
    if (fault) {
        fprintf(stderr, "anfc: internal error: ill-formed program after the pass %s: %s\n", name,
                fault);
        exit(EXIT_FAILURE);
    }
    arena_free(&arena);
}

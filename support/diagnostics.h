/* Errors and warnings about the source. They are collected, then printed in source order. */
#ifndef SUPPORT_DIAGNOSTICS_H
#define SUPPORT_DIAGNOSTICS_H

#include "support/source.h"
#include "support/vec.h"

#include <stdio.h>

typedef enum { FRONT_OK, FRONT_WRONG, FRONT_PAST_LIMIT } FrontStatus;

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR, SEVERITY_LIMIT } Severity;

typedef struct {
    Severity severity;
    Position position;
    const char *message;
} Diagnostic;

typedef struct {
    Arena *arena;
    VEC(Diagnostic) kept;
    uint32_t warning_count, error_count;
    FrontStatus status;
} Diagnostics;

/* Only this many errors are shown, and as many warnings. */
enum { MOST_DIAGNOSTICS = 20 };

void diagnose(Diagnostics *diagnostics, Severity severity, Position position, const char *format,
              ...) PRINTF_LIKE(4, 5);
void diagnostics_print(const Diagnostics *diagnostics, FILE *out);

#endif

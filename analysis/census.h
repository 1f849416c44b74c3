/* Where each function is mentioned, and how. */
#ifndef ANALYSIS_CENSUS_H
#define ANALYSIS_CENSUS_H

#include "compiler/anf/anf.h"

/* A statement that calls, suspends or closes over a function. */
typedef struct {
    Function *caller;
    Block *block;
    Statement *statement;
} Site;

typedef struct {
    VEC(Site) sites;
    uint32_t calls, thunks;
    bool is_closed_over;
    bool is_entry; /* main, or a top-level value */
} Mentions;

/* One for each function. */
Mentions *program_census(Arena *arena, const Program *program);

static inline bool is_only_called(const Mentions *mentions) {
    return !mentions->thunks && !mentions->is_closed_over && !mentions->is_entry;
}

#endif

/* Where each function is mentioned, and how. */
#ifndef ANALYSIS_MENTIONS_H
#define ANALYSIS_MENTIONS_H

#include "form/anf.h"

/* A statement that calls, suspends or closes over a function. */
typedef struct {
    Function *caller;
    Block *block;
    Statement *statement;
} Mention;

typedef struct {
    VEC(Mention) all;
    uint32_t calls, thunks;
    bool is_closed_over;
    bool is_entry; /* main, or a top-level value */
} Mentions;

/* One for each function. */
Mentions *program_mentions(Arena *arena, const Program *program);

static inline bool is_only_called(const Mentions *mentions) {
    return !mentions->thunks && !mentions->is_closed_over && !mentions->is_entry;
}

#endif

/* Checks that a program obeys the rules stated in anf.h. */
#ifndef FORM_CHECK_H
#define FORM_CHECK_H

#include "form/anf.h"

/* Each part of the place is NULL if the fault is in none. */
typedef struct {
    const char *message; /* NULL if the program is well formed */
    const Function *function;
    const Block *block;
    const Statement *statement;
    bool is_at_exit;
} Fault;

Fault anf_find_fault(Arena *arena, const Program *program);
/* For what a pass has made: NULL, or the message after the numbers of its place. */
const char *anf_check(Arena *arena, const Program *program);

#endif

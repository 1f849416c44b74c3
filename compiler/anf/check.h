/* Checks that a program obeys the rules stated in anf.h. */
#ifndef ANF_CHECK_H
#define ANF_CHECK_H

#include "compiler/anf/anf.h"

/* NULL if the program is well formed; otherwise what is wrong, and where. */
const char *anf_check(Arena *arena, const Program *program);
/* The same, and sets `position` if the fault is in a function. */
const char *anf_check_at(Arena *arena, const Program *program, Position *position);

#endif

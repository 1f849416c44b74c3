/* The ANF form as text that the front end reads back. */
#ifndef ANF_TEXT_H
#define ANF_TEXT_H

#include "compiler/anf/anf.h"

void anf_print(Arena *arena, Text *out, const Program *program);

#endif

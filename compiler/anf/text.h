/* The ANF form as text that the front end reads back. */
#ifndef ANF_TEXT_H
#define ANF_TEXT_H

#include "compiler/anf/anf.h"

/* The version that the text starts with. */
enum { ANF_FORMAT = 1 };

/* By StatementKind. A primitive is written as its name after a %. */
extern const char *const statement_keywords[STATEMENT_CATCH + 1];

void anf_print(Arena *arena, Text *out, const Program *program);

#endif

/* The ANF form as text that the front end reads back. */
#ifndef FORM_TEXT_H
#define FORM_TEXT_H

#include "form/anf.h"

/* The version that is written, and the latest that is read. */
enum { ANF_FORMAT = 2 };

/* By StatementKind. A primitive is written as its name after a %. */
extern const char *const statement_keywords[STATEMENT_CATCH + 1];

/* What the statement's errors are said to come from, unless the text gives another name. */
const char *usual_operation(const Statement *statement);

void anf_print(Arena *arena, Text *out, const Program *program);

#endif

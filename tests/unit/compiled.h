/* For suites that compile source text, run passes on it, and look at the ANF form. */
#ifndef UNIT_COMPILED_H
#define UNIT_COMPILED_H

#include "form/anf.h"

/* A tidy, pruned program from Scheme text, which must outlive it. */
Program *compiled(const char *text);

/* Runs a pass, and fails the test if it leaves the program ill formed. */
void run_pass(Program *program, void (*pass)(Program *));

/* The first function of that name that has a parameter of that name, and the parameter. */
Function *function_taking(const Program *program, const char *name, const char *parameter_name,
                          Variable *parameter);

/* These look in the functions of that name, or in all for NULL. */
uint32_t count_functions(const Program *program, const char *name);
uint32_t count_statements(const Program *program, const char *name, StatementKind kind);
uint32_t count_primitives(const Program *program, const char *name, Primitive primitive);

#endif

/* Small programs in the ANF form, written tersely, for testing one pass at a time.

     fun main : x = call f 1 ; ret x
     fun f a : b = force a ; br b 1 2 | : ret 0 | : jump 3 b | p : ret p

   Words are separated by spaces, and blocks by bars. The first function is the main one. A
   parameter that ends in ! is evaluated, and one that ends in # is an integer. */
#ifndef UNIT_SKETCH_H
#define UNIT_SKETCH_H

#include "form/anf.h"

/* Fails the test unless the program is well formed. */
Program *sketch_read(const char *text);

/* The last function of that name, or NULL. */
Function *sketch_function(const Program *program, const char *name);

/* The function in the same notation, with its variables named a, b, c ... in order of appearance.
   Fails the test unless the program is well formed. */
const char *sketch_write(Program *program, const char *name);

#endif

/* The constants that are numbers, in their boxed and unboxed forms, and what a program needs for
   its arithmetic. */
#ifndef FORM_NUMBERS_H
#define FORM_NUMBERS_H

#include "form/anf.h"
#include "runtime/library/limbs.h"
#include "runtime/library/numerals.h"

Atom constant_word(Program *program, uint64_t bits);
/* The integer with the word's signed value. */
Atom constant_boxed_word(Program *program, uint64_t bits);
/* The 64 bits of an unboxed constant. */
uint64_t constant_bits(const Constant *raw);

/* What unboxing the constant as `raw` gives, or boxing it if that is TYPE_NOTHING. False if the
   constant is of the wrong kind for that. */
bool constant_convert(Program *program, Atom *constant, Type raw);

/* An integer that is not immediate. Any text that it has is in `arena`. */
Constant large_constant(Arena *arena, const AnfDigits *digits);
/* The limbs of a CONSTANT_BIG. */
AnfInteger big_constant_value(Arena *arena, const Constant *big);

/* Whether it computes with unbounded integers. */
bool program_needs_gmp(const Program *program);

#endif

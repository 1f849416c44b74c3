/* Integers of every size as values: see Note [Integers] in anfrt-layout.h. */
#ifndef LIBRARY_INTEGERS_H
#define LIBRARY_INTEGERS_H

#include "runtime/library/limbs.h"
#include "runtime/library/numerals.h"

/* The magnitude of one that fits a word goes in `spare`. */
ANF_INLINE AnfInteger anf_integer_in(AnfValue value, uint64_t *spare) {
    if (anf_has_kind(value, ANF_BIG)) {
        return (AnfInteger){anf_object_words(value) + 2, anf_length(value),
                            anf_object_info(value) == &anf_negative_big_info};
    }
    uint64_t word = anf_word_of(value);
    *spare = (int64_t)word < 0 ? -word : word;
    return (AnfInteger){spare, word != 0, (int64_t)word < 0};
}

/* The words of its cell, or 0 if it is immediate. */
static inline size_t anf_integer_words(AnfInteger integer) {
    return !anf_fits_word(integer)                    ? 2 + integer.count
           : anf_word_is_small(anf_low_bits(integer)) ? 0
                                                      : ANF_SMALLEST_CELL;
}

/* Lays it out in that many words. */
static inline AnfValue anf_integer_start(AnfValue *cell, AnfInteger integer) {
    if (anf_fits_word(integer)) {
        return anf_box_word(cell, anf_low_bits(integer));
    }
    cell[0] = (AnfValue)(integer.is_negative ? &anf_negative_big_info : &anf_big_info);
    cell[1] = integer.count;
    __builtin_memcpy(cell + 2, integer.limbs, integer.count * sizeof *cell);
    return ANF_OBJECT_AT(cell);
}

/* The same in the heap: ANF_FAILED if there is no room. */
AnfValue anf_new_integer(AnfInteger integer);

/* Negative, zero or positive. */
int anf_compare_integers(AnfInteger first, AnfInteger second);

enum { ANF_LIMBS_OF_FLOAT = 18 };
/* Of a finite, whole float. */
AnfInteger anf_integer_of_real(double whole, uint64_t limbs[static ANF_LIMBS_OF_FLOAT]);

/* These work beyond the range of a float too. */
double anf_log_of_large(AnfValue large);
double anf_root_of_large(AnfValue large);

static inline bool anf_is_negative(AnfValue integer) {
    uint64_t spare;
    return anf_integer_in(integer, &spare).is_negative;
}

/* These two are for large integers, and give storage that is good until the next call of either.
   Only a program with unbounded integers may call the second. */
const char *anf_integer_text(AnfValue value, unsigned radix, size_t *length);
AnfInteger anf_integer_of_digits(const AnfDigits *digits);

#endif

/* What the rest of the runtime needs of the library of primitives. */
#ifndef LIBRARY_LIBRARY_H
#define LIBRARY_LIBRARY_H

#include "runtime/abi/anfrt.h"

void anf_library_start(void);
/* False if standard output could not be written; it has then said why. */
bool anf_output_flush(void);

/* Describes an evaluated value in a few words, reading none of its fields: 5, "abc", a pair. */
void anf_describe(AnfValue value, char *text, size_t size);
/* Writes a pair, vector or record, with _ for each part that is dead or has no value yet. The text
   is empty for any other value. */
void anf_glimpse(AnfValue value, char *text, size_t size);
/* A string from UTF-8, as a primitive would give it: ANF_FAILED if there is no room. */
AnfValue anf_string_from_utf8(const char *bytes, size_t length);
/* Whether two strings have the same characters. */
bool anf_same_string(AnfValue first, AnfValue second);
/* Writes what was raised and not caught to standard error, without a newline: an error object's
   message and irritants, or any other value. It forces them, so it may raise. The length is
   bounded. */
AnfResult anf_report_raised(AnfValue *sp, AnfValue *hp, AnfValue raised);

#endif

/* The source files of the prelude and the standard libraries, embedded in the compiler by embed.sh.
 */
#ifndef PRELUDE_PRELUDE_H
#define PRELUDE_PRELUDE_H

#include "form/anf.h"

/* Each text is followed by a NUL that its length does not count. */
extern const Source prelude_sources[], library_sources[];
extern const size_t prelude_source_count, library_source_count;

#endif

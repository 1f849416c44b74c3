/* Saying where the program is, from the frame descriptors. */
#ifndef RUNTIME_TRACE_H
#define RUNTIME_TRACE_H

#include "runtime/core/machine.h"

/* `site` if it is in the user's source; otherwise the nearest such site on the stack, or 0. */
uint32_t anf_nearest_site(const AnfValue *sp, uint32_t site);
/* Starts a line on standard error: the site's position, or else the program's name, and "error". */
void anf_print_error_head(uint32_t site);
/* Prints the innermost frames, with repeats folded. */
void anf_print_trace(const AnfValue *sp);

#endif

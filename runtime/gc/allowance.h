/* How much memory the process may use. */
#ifndef GC_ALLOWANCE_H
#define GC_ALLOWANCE_H

#include <stddef.h>

/* The least of physical memory, the resource limits and the control groups' limits, in bytes. */
size_t anf_memory_allowance(void);

#endif

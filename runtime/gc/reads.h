/* Finds the top-level values that code which can still run may read: see AnfReads. */
#ifndef GC_READS_H
#define GC_READS_H

#include "runtime/abi/anfrt.h"

/* Starts a full collection, with no set marked. */
void anf_reads_begin(void);
/* Takes NULL too. */
void anf_reads_mark(const AnfReads *reads);
/* Gives each marked set once, and marks its parts. NULL when none is waiting. */
const AnfReads *anf_reads_next(void);

#endif

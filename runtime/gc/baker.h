/* One cycle of the incremental collector: copying, the barriers, and the final overwrite. */
#ifndef GC_BAKER_H
#define GC_BAKER_H

#include "runtime/gc/visits.h"

/* The part of to-space that takes copies. Those that have fields grow up from its start, and the
   others down from its end, so that the final overwrite never meets raw data. */
typedef struct {
    AnfValue *start, *free, *leaves, *end;
    AnfVisitTable visits;
} AnfCopies;

/* Flips. */
void anf_cycle_begin(AnfValue *sp, AnfCopies *copies, AnfRange from_space);
/* Does about `work` words of work. True once nothing refers to from-space. */
bool anf_cycle_advance(size_t work);
/* Returns up to `words` of the work lists' memory. True once there is no more to return. */
bool anf_cycle_release(size_t words);

#endif

/* Values that the collector may drop, because they can be computed again.

   They are dropped only when the heap is about to run out. If the program then does little but
   compute them again, it is thrashing, and each value that is dropped gets a strike. One with too
   many is kept from then on, so the program runs out of heap rather than crawl. */
#ifndef GC_CACHED_H
#define GC_CACHED_H

#include "runtime/abi/anfrt.h"

/* Starts a collection. */
void anf_cached_begin(bool drops);
/* The collection is about to copy this cell. */
void anf_cached_found(AnfValue *cell);
/* Whether it has kept a value that it could have dropped. */
bool anf_cached_is_kept(void);

#endif

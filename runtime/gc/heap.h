/* What the rest of the runtime needs of a collector, beyond anfrt.h. */
#ifndef GC_HEAP_H
#define GC_HEAP_H

#include "runtime/abi/anfrt.h"

/* Sets up the heap and the thunks of the top-level values, and gives the first hp. */
AnfValue *anf_heap_start(void);
/* Reports the statistics and closes the log. anf_hp is the last hp. False if a write failed. */
bool anf_heap_finish(void);

/* For primitives: `words` from anf_hp, or NULL after anf_need_room. Never collects. */
AnfValue *anf_allocate(size_t words);
/* The same, for a single vector or string, which is kept apart and never copied if it is large. */
AnfValue *anf_allocate_array(size_t words);
/* Collects after anf_need_room(words), so that the same allocations succeed next time. They began
   at `hp`. */
AnfValue *anf_make_room(AnfValue *sp, AnfValue *hp, size_t words);
/* Collects the whole heap in one pause, whichever the collector. Tests use it. */
AnfValue *anf_collect_fully(AnfValue *sp, AnfValue *hp);

/* The words allocated so far, up to anf_hp; and those of them for computing cached values. */
uint64_t anf_heap_allocated(void);
extern uint64_t anf_cached_words;

/* Under --verify: stops the program, naming `site` and the table that dropped the reference. */
_Noreturn void anf_read_dead(AnfValue *sp, AnfValue dead, uint32_t site);

#endif

/* Minor collections of bounded length, between the cycles of the incremental collector. */
#ifndef GC_MINOR_H
#define GC_MINOR_H

#include "runtime/gc/verify.h"

/* The most that the program may allocate between two of them. */
size_t anf_nursery_words(void);
/* What opening a nursery takes from the old space. Neither one collection nor closing it adds more
   cells than this to the old space. */
size_t anf_nursery_extent(void);

bool anf_nursery_is_open(void);
/* Opens one at the free end of `old`. All the cells and frames that exist by then are old. */
void anf_nursery_open(AnfValue *sp, AnfSpace *old);
/* Where the program allocates while it is open. */
AnfSpace *anf_nursery_eden(void);
/* The words of its cells, survivors included. */
size_t anf_nursery_used(void);
/* Its cells become old where they lie. */
void anf_nursery_close(void);

/* Whether a collection now would take time in proportion to the nursery's size alone. */
bool anf_minor_is_short(const AnfValue *sp);
/* Promotes cells to `old`, and gives the survivors that stay young. */
AnfRange anf_minor_collect(AnfValue *sp, AnfSpace *old);

#endif

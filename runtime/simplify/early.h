/* Decides when thunks are evaluated early: see Note [One account]. The heap calls these, with the
   heap pointer in anf_hp, when the program has used up what it was allowed to allocate. */
#ifndef SIMPLIFY_EARLY_H
#define SIMPLIFY_EARLY_H

#include "runtime/abi/anfrt.h"

/* A thunk that holds fewer words is never a holder. */
enum { ANF_LEAST_HELD = 48 };

/* True if the program may go on without the collection, provided that it has room. */
bool anf_early_before_collection(AnfValue *sp);
/* True if it allocated or collected. */
bool anf_early_after_collection(AnfValue *sp);
/* How much of `room` the program may allocate before it calls the collector again. */
size_t anf_early_stride(size_t room);
/* Whether a full collection of `words` should find out how much only thunks hold. */
bool anf_early_wants_census(size_t words);

#endif

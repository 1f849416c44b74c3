/* The tracer of every collection but an incremental cycle. It stops the world, copies what the
   roots' states want, and overwrites every other reference to a condemned cell. */
#ifndef GC_TRACE_H
#define GC_TRACE_H

#include "runtime/gc/space.h"

typedef struct {
    AnfRange condemned[2];
    size_t condemned_words;
    /* The condemned cells in `fresh` are copied to `survivors`, which may be NULL if it is empty,
       and the others to `elders`. Each must have room for all of them. */
    AnfRange fresh;
    AnfSpace *survivors, *elders;
    bool is_full, drops_cached;
} AnfPlan;

/* Gives the words that were found only through thunks, or 0 if that was not measured. */
size_t anf_trace(AnfValue *sp, AnfPlan *plan);

/* The size of the remembered set. */
size_t anf_remembered_count(void);
/* Empties it, and returns up to `words` of its memory. True once there is no more to return. */
bool anf_remembered_release(size_t words);
/* Notes that no cell is young any more, while the stack ends at `sp`. */
void anf_trace_forget(AnfValue *sp);

#endif

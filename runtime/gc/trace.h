/* The tracer of every collection but an incremental cycle. It stops the world, copies what the
   roots' states want, and overwrites every other reference to a condemned cell. */
#ifndef GC_TRACE_H
#define GC_TRACE_H

#include "runtime/gc/space.h"
#include "runtime/simplify/simplify.h"

typedef struct {
    AnfWorkspace workspace; /* what is condemned, and the scratch space */
    /* The condemned cells in `fresh` are copied to `survivors`, which may be NULL if it is empty,
       and the others to `elders`. Each must have room for all of them. */
    AnfRange fresh;
    AnfSpace *survivors, *elders;
    bool drops_cached;
} AnfPlan;

typedef struct {
    bool wants_another; /* the simplifier asks for another full collection */
    bool kept_cached;   /* dropping cached values would have freed more */
} AnfOutcome;

AnfOutcome anf_trace(AnfValue *sp, AnfPlan *plan);

/* The size of the remembered set. */
size_t anf_remembered_count(void);
/* Empties it, and returns up to `words` of its memory. True once there is no more to return. */
bool anf_remembered_release(size_t words);
/* Notes that no cell is young any more, while the stack ends at `sp`. */
void anf_trace_forget(AnfValue *sp);

#endif

/* The one interface between the collectors and the simplifiers.

   Note [Simplifying before copying]
   A collector offers each suspended thunk to anf_simplify just before it would copy it. The
   simplifier updates only thunks that are condemned and not yet copied, and builds what it needs in
   scratch space that the collector treats as condemned too. So a simplified thunk is an ordinary
   indirection by the time it is traced, no copy is ever changed, and no barrier is needed. The
   alternative, to trace, simplify and trace again, doubles the cost of every collection. */
#ifndef SIMPLIFY_SIMPLIFY_H
#define SIMPLIFY_SIMPLIFY_H

#include "runtime/anfrt.h"

typedef enum {
    ANF_SIMPLIFY_INDIRECTIONS, /* done and counted by the collectors themselves */
    ANF_SIMPLIFY_SELECTORS,
    ANF_SIMPLIFY_CHEAP,
    ANF_SIMPLIFY_STEPPING,
    ANF_SIMPLIFY_CHAINS,
    ANF_SIMPLIFY_CACHED, /* done and counted by the collectors themselves */
    ANF_SIMPLIFIER_COUNT,
} AnfSimplifierKind;

typedef struct {
    const char *name;
    bool enabled;
    uint64_t count;
} AnfSimplifier;

extern AnfSimplifier anf_simplifiers[ANF_SIMPLIFIER_COUNT];

/* A thunk that could not be simplified has this bit set in its header, so that a long chain is
   tried once. The collector ignores the bit, and clears it in the copy. */
enum { ANF_TRIED = 1 };

/* What a collection lends the simplifier. A copied cell's first word has ANF_FORWARDED_BYTE, and
   its second is the tagged address of the copy. */
typedef struct {
    AnfRange condemned[2]; /* between them they cover the scratch space too */
    AnfValue *scratch, *scratch_end;
    size_t condemned_words;
    size_t fuel; /* the most thunks that one offer may go through, or 0 for no bound */
    bool is_full;
} AnfWorkspace;

/* Set while the simplifier runs a primitive, which must then allocate in scratch space. */
extern AnfWorkspace *anf_simplifying;

/* NULL if there is no room. */
ANF_INLINE AnfValue *anf_scratch_allocate(AnfWorkspace *workspace, size_t words) {
    if (words > (size_t)(workspace->scratch_end - workspace->scratch)) {
        return NULL;
    }
    workspace->scratch += words;
    return workspace->scratch - words;
}

/* Starts a collection. True if every suspended thunk is to be offered in it, and not only those
   marked ANF_CHEAP. */
bool anf_simplify_begin(AnfWorkspace *workspace);

/* Offers a condemned, suspended thunk that is not ANF_TRIED. Afterwards it is
   evaluated, an alias, or ANF_TRIED. */
void anf_simplify(AnfValue thunk);

/* Ends a collection that kept `live_words` of what was condemned. True, only after a full one, asks
   for another full collection at once: see Note [The safe phase]. */
bool anf_simplify_end(size_t live_words);

#endif

/* What a collector provides, and the limits that all of them respect. */
#ifndef GC_COLLECTOR_H
#define GC_COLLECTOR_H

#include "runtime/gc/heap.h"
#include "runtime/gc/space.h"

typedef struct {
    size_t words;       /* to be allocated next, from hp */
    size_t large_words; /* or as one large cell */
    bool is_full;       /* the whole heap must be collected before the program goes on */
    bool is_extra;      /* there is room, but --collect-every asks */
} AnfRequest;

/* Both functions leave room for the request in anf_heap, or end the program. */
struct AnfCollector {
    const char *name;
    /* Sets up an empty heap, and gives `words` of it for the thunks of the top-level values. */
    AnfValue *(*start)(size_t words);
    void (*collect)(AnfValue *sp, const AnfRequest *request);
    bool is_incremental; /* so it must not be asked for a full collection */
};

/* What the program may allocate before it calls the collector again. */
typedef struct {
    AnfValue *free, *end;
    size_t large_budget;
    /* What early evaluation has added in vain. Left out of the pacing, it cannot bring on a
       collection of a heap much larger than the program would have had one of. */
    size_t debt;
    bool copies_large; /* large cells go among the others */
} AnfHeap;

extern AnfHeap anf_heap;

/* The most words that the cells which are copied may take, beside the large ones and `more_large`.
   Under a cap, as much again is kept for their copies. */
size_t anf_heap_room(size_t more_large);
/* Whether a heap that keeps `live` words of such cells can go on to serve the request. */
bool anf_heap_fits(size_t live, const AnfRequest *request);
_Noreturn void anf_heap_exhausted(AnfValue *sp);

/* The roots that a full collection scans, which count towards its cost as live cells do. */
size_t anf_root_words(const AnfValue *sp);

/* For early evaluation. All use anf_hp. */

/* What the last evaluation that paused is waiting for. */
extern AnfRequest anf_heap_wanted;
/* A bound on the words that are live. */
size_t anf_heap_words(void);
/* Passes a GC point. True if the collector has to be called there. */
bool anf_heap_must_collect(const AnfRequest *request);
void anf_heap_collect(AnfValue *sp, const AnfRequest *request);
/* Lets the code that runs next allocate about this many words before it calls anf_collect. */
void anf_heap_open(size_t words);

#endif

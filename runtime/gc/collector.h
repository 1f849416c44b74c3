/* What a collector provides, and the limits that all of them respect. */
#ifndef GC_COLLECTOR_H
#define GC_COLLECTOR_H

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
};

/* What the program may allocate before it calls the collector again. */
typedef struct {
    AnfValue *free, *end;
    size_t large_budget;
    bool copies_large; /* large cells go among the others */
} AnfHeap;

extern AnfHeap anf_heap;

/* The most words that the cells which are copied may take, beside the large ones and `more_large`.
   Under a cap, as much again is kept for their copies. */
size_t anf_heap_room(size_t more_large);
/* Whether a heap that keeps `live` words of such cells can go on to serve the request. */
bool anf_heap_fits(size_t live, const AnfRequest *request);
/* Whether a full collection that expects to keep `live` words should drop cached values. */
bool anf_heap_is_pressed(size_t live);
_Noreturn void anf_heap_exhausted(AnfValue *sp);

/* The roots that a full collection scans, which count towards its cost as live cells do. */
size_t anf_root_words(const AnfValue *sp);

/* The scratch space that a collection lends the simplifier; and a bound on it. */
size_t anf_scratch_words(size_t condemned);
size_t anf_most_scratch_words(void);

#endif

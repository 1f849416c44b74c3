/* What --stats and --gc-log report. The collectors bump the counts, and announce each pause and
   each finished collection; anything else that watches the heap belongs on those two events. */
#ifndef GC_STATISTICS_H
#define GC_STATISTICS_H

#include "runtime/abi/anfrt.h"

typedef struct {
    uint64_t allocated_words, copied_words, copied_cells;
    uint64_t shared_arrivals; /* references followed to a cell that was copied already */
    uint64_t revisits;        /* those of them that scanned it again */
    uint64_t old_slots; /* that minor collections scanned: remembered, or in a new large cell */
    uint64_t most_remembered;
    uint64_t trials, paid_trials, rounds; /* of early evaluation */
    uint64_t early_work;                  /* the part of anf_work that it took */
} AnfCounts;

extern AnfCounts anf_counts;

typedef struct {
    bool is_full;
    size_t condemned_words;
    size_t kept_words; /* the whole heap afterwards; after a full collection, the live data */
    size_t stack_words;
    size_t held_words;        /* found only through thunks; 0 if that was not measured */
    uint64_t allocated_words; /* by then; anf_on_collection fills it in */
} AnfCollection;

extern AnfCollection anf_last_collection;

/* Opens the files that the options name. Exits with code 2 if one cannot be written. */
void anf_statistics_start(void);
/* In a process that was forked: it reports nothing, and leaves the files to its parent. */
void anf_statistics_disown(void);
void anf_on_pause_begin(void);
void anf_on_pause_end(void);
void anf_on_collection(const AnfCollection *collection);
/* False if a write failed; it has then said why. */
bool anf_statistics_finish(const char *collector);

#endif

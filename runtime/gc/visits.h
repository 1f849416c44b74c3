/* The states in which each copied cell has been visited.

   Note [Revisits]
   A cell that is reached in a second state keeps the union of what the two want, so it is scanned
   again, in the new state alone: the least state that includes both may be "everything". A revisit
   goes on through fields that already point to copies, so the record belongs to the copy. It is 32
   bits in a side table, which has an entry for every two words because no cell is smaller. The
   entry is a state, or, past ANF_STATE_UNUSED, the number of a short list of them. */
#ifndef GC_VISITS_H
#define GC_VISITS_H

#include "runtime/gc/space.h"

typedef uint32_t AnfVisits;
enum { ANF_UNVISITED = ANF_STATE_DEAD };

typedef struct {
    AnfRange cells;
    AnfSpace entries;
} AnfVisitTable;

ANF_INLINE size_t anf_visit_table_words(size_t words) {
    return words / (ANF_SMALLEST_CELL * sizeof(AnfValue) / sizeof(AnfVisits)) + 1;
}

/* Makes the table cover `words` from `start`. Its entries are undefined until they are written. */
void anf_visit_table_cover(AnfVisitTable *table, const AnfValue *start, size_t words);
/* Returns most of the memory that describing `words` of cells has used. */
void anf_visit_table_release(AnfVisitTable *table, size_t words);

ANF_INLINE AnfVisits *anf_visits_of(const AnfVisitTable *table, AnfValue cell) {
    return (AnfVisits *)table->entries.start +
           (cell - table->cells.start) / (ANF_SMALLEST_CELL * sizeof(AnfValue));
}

/* Starts a collection, forgetting the lists of the last one. */
void anf_visits_begin(void);

AnfState anf_visits_extend(AnfVisits *visits, AnfState state);

/* Notes a visit. Gives the state to scan the cell in, or ANF_STATE_DEAD if there is no need. */
ANF_INLINE AnfState anf_visits_add(AnfVisits *visits, AnfState state) {
    if (ANF_LIKELY(*visits == state || *visits == ANF_STATE_EVERYTHING)) {
        return ANF_STATE_DEAD;
    }
    return anf_visits_extend(visits, state);
}

#endif

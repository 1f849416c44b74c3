/* The states in which each copied cell has been visited.

   Note [Revisits]
   A cell that is reached in a second state keeps the union of what the two want, so it is scanned
   again, in the new state alone: the least state that includes both may be "everything". A revisit
   goes on through fields that already point to copies, so the record belongs to the copy. It is in
   a side table, which has an entry for every two words because no cell is smaller. The entry is a
   state or, past the last state, the number of a short list of them. It has 16 bits, unless the
   program has so many states that it needs 32. */
#ifndef GC_VISITS_H
#define GC_VISITS_H

#include "runtime/gc/space.h"

typedef uint32_t AnfVisits;
enum { ANF_UNVISITED = ANF_STATE_DEAD };

typedef struct {
    AnfRange cells;
    AnfSpace entries;
} AnfVisitTable;

extern bool anf_visits_are_wide;

/* Before any table is made. */
void anf_visits_start(void);

ANF_INLINE size_t anf_visit_table_words(size_t words) {
    size_t entry = anf_visits_are_wide ? sizeof(uint32_t) : sizeof(uint16_t);
    return words / ANF_SMALLEST_CELL * entry / sizeof(AnfValue) + 1;
}

/* Makes the table cover `words` from `start`. Its entries are undefined until they are written. */
void anf_visit_table_cover(AnfVisitTable *table, const AnfValue *start, size_t words);
/* Returns most of the memory that describing `words` of cells has used. */
void anf_visit_table_release(AnfVisitTable *table, size_t words);

ANF_INLINE size_t anf_visit_index(const AnfVisitTable *table, AnfValue cell) {
    return (cell - table->cells.start) / (ANF_SMALLEST_CELL * sizeof(AnfValue));
}

ANF_INLINE AnfVisits anf_visits_of(const AnfVisitTable *table, AnfValue cell) {
    size_t index = anf_visit_index(table, cell);
    return ANF_UNLIKELY(anf_visits_are_wide) ? ((const uint32_t *)table->entries.start)[index]
                                             : ((const uint16_t *)table->entries.start)[index];
}

ANF_INLINE void anf_visits_set(const AnfVisitTable *table, AnfValue cell, AnfVisits visits) {
    size_t index = anf_visit_index(table, cell);
    if (ANF_UNLIKELY(anf_visits_are_wide)) {
        ((uint32_t *)table->entries.start)[index] = visits;
    } else {
        ((uint16_t *)table->entries.start)[index] = (uint16_t)visits;
    }
}

/* Starts a collection, forgetting the lists of the last one. */
void anf_visits_begin(void);

AnfState anf_visits_extend(AnfVisits *visits, AnfState state);

ANF_INLINE bool anf_visits_plainly_cover(AnfVisits visits, AnfState state) {
    return visits == state || visits == ANF_STATE_EVERYTHING;
}

/* Notes a visit. Gives the state to scan the cell in, or ANF_STATE_DEAD if there is no need. */
ANF_INLINE AnfState anf_visits_add(AnfVisits *visits, AnfState state) {
    return anf_visits_plainly_cover(*visits, state) ? ANF_STATE_DEAD
                                                    : anf_visits_extend(visits, state);
}

/* The same, for a cell that has an entry in the table. */
ANF_INLINE AnfState anf_visit(const AnfVisitTable *table, AnfValue cell, AnfState state) {
    AnfVisits visits = anf_visits_of(table, cell);
    if (ANF_LIKELY(anf_visits_plainly_cover(visits, state))) {
        return ANF_STATE_DEAD;
    }
    state = anf_visits_extend(&visits, state);
    anf_visits_set(table, cell, visits);
    return state;
}

#endif

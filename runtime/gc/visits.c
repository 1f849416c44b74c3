/* The lists of states of Note [Revisits]. They form a trie, whose roots are the states themselves,
   so cells that were visited alike share one list. */
#include "runtime/gc/visits.h"

#include "runtime/gc/cells.h"
#include "runtime/gc/statistics.h"

/* A cell that needs more visits is scanned in "everything", which keeps the work linear. */
enum { MOST_VISITS = 6 };

typedef struct {
    AnfState last;
    AnfVisits earlier, first_child, next_sibling;
} List;

static List lists[ANF_STATE_UNUSED];
static size_t list_end;

void anf_visit_table_cover(AnfVisitTable *table, const AnfValue *start, size_t words) {
    size_t entries = anf_visit_table_words(words);
    table->cells = anf_range(start, words);
    if (entries > table->entries.capacity) {
        anf_space_reserve(&table->entries, entries, entries);
    }
}

void anf_visit_table_release(AnfVisitTable *table, size_t words) {
    table->entries.free = table->entries.start + anf_visit_table_words(words);
    anf_space_clear(&table->entries, ANF_KILOBYTES(256));
}

void anf_visits_begin(void) {
    for (size_t list = anf_tables.state_count; list < list_end; list++) {
        lists[lists[list].earlier].first_child = 0;
    }
    list_end = anf_tables.state_count;
}

static bool includes(AnfState larger, AnfState smaller) {
    size_t bit = (size_t)larger * anf_tables.state_count + smaller;
    return larger == smaller || (anf_tables.includes[bit / 8] >> bit % 8 & 1);
}

/* Gives ANF_STATE_EVERYTHING if the numbers have run out. */
static AnfVisits append(AnfVisits list, AnfState state) {
    for (AnfVisits child = lists[list].first_child; child; child = lists[child].next_sibling) {
        if (lists[child].last == state) {
            return child;
        }
    }
    if (list_end >= ANF_STATE_UNUSED) {
        return ANF_STATE_EVERYTHING;
    }
    lists[list_end] = (List){state, list, 0, lists[list].first_child};
    lists[list].first_child = (AnfVisits)list_end;
    return (AnfVisits)list_end++;
}

AnfState anf_visits_extend(AnfVisits *visits, AnfState state) {
    if (*visits == ANF_UNVISITED) {
        *visits = state;
        return state;
    }
    size_t length = 1;
    AnfVisits list = *visits;
    for (; list >= anf_tables.state_count; list = lists[list].earlier, length++) {
        if (includes(lists[list].last, state)) {
            return ANF_STATE_DEAD;
        }
    }
    if (includes(list, state)) {
        return ANF_STATE_DEAD;
    }
    anf_counts.revisits++;
    bool is_last = state == ANF_STATE_EVERYTHING || length == MOST_VISITS;
    *visits = is_last ? ANF_STATE_EVERYTHING : append(*visits, state);
    return *visits == ANF_STATE_EVERYTHING ? ANF_STATE_EVERYTHING : state;
}

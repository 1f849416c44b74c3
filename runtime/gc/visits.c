/* The lists of states of Note [Revisits]. Each is a state after a shorter list, and cells that
   were visited alike share one. */
#include "runtime/gc/visits.h"

#include "runtime/core/machine.h"
#include "runtime/gc/inclusion.h"
#include "runtime/gc/statistics.h"

#include <string.h>

/* A cell that needs more visits is scanned in "everything", which keeps the work linear. */
enum { MOST_VISITS = 6 };
enum { MOST_LISTS = 0xC000 - 1, MOST_NARROW_STATES = UINT16_MAX - MOST_LISTS };
enum { BUCKET_BITS = 10, ANSWER_COUNT = 256 };

typedef struct {
    AnfState last;
    AnfVisits earlier;
    uint16_t next_in_bucket;
} List;

typedef struct {
    AnfVisits before, after;
    AnfState state;
} Answer;

static List lists[MOST_LISTS + 1]; /* the first is not used */
static uint16_t buckets[1 << BUCKET_BITS];
static size_t list_count;
static AnfVisits first_list;
bool anf_visits_are_wide;

/* The last answers of `extended`. Few kinds of meeting occur, and each again and again. */
static Answer answers[ANSWER_COUNT];

void anf_visits_start(void) {
    uint32_t count = anf_program->state_count;
    anf_visits_are_wide = count == 0 || count > MOST_NARROW_STATES;
    first_list = anf_visits_are_wide ? ANF_STATE_UNUSED + 1 : MOST_NARROW_STATES;
}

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
    if (list_count) {
        memset(buckets, 0, sizeof buckets);
        memset(answers, 0, sizeof answers);
        list_count = 0;
    }
}

/* Gives ANF_STATE_EVERYTHING if the numbers have run out. */
static AnfVisits append(AnfVisits list, AnfState state) {
    uint16_t *bucket = &buckets[anf_first_bucket(1 << BUCKET_BITS, list << BUCKET_BITS ^ state)];
    for (size_t at = *bucket; at; at = lists[at].next_in_bucket) {
        if (lists[at].last == state && lists[at].earlier == list) {
            return (AnfVisits)(first_list + at);
        }
    }
    if (list_count == MOST_LISTS) {
        return ANF_STATE_EVERYTHING;
    }
    lists[++list_count] = (List){state, list, *bucket};
    *bucket = (uint16_t)list_count;
    return (AnfVisits)(first_list + list_count);
}

/* Gives the same visits if they cover the state already. */
static AnfVisits extended(AnfVisits visits, AnfState state) {
    size_t length = 1;
    AnfVisits list = visits;
    for (; list >= first_list; list = lists[list - first_list].earlier, length++) {
        if (anf_state_includes(lists[list - first_list].last, state)) {
            return visits;
        }
    }
    if (anf_state_includes(list, state)) {
        return visits;
    }
    bool is_last = state == ANF_STATE_EVERYTHING || length == MOST_VISITS;
    return is_last ? ANF_STATE_EVERYTHING : append(visits, state);
}

AnfState anf_visits_extend(AnfVisits *visits, AnfState state) {
    AnfVisits before = *visits;
    if (before == ANF_UNVISITED) {
        *visits = state;
        return state;
    }
    Answer *answer = &answers[anf_first_bucket(ANSWER_COUNT, before << BUCKET_BITS ^ state)];
    if (answer->before != before || answer->state != state) {
        *answer = (Answer){before, extended(before, state), state};
    }
    if (answer->after == before) {
        return ANF_STATE_DEAD;
    }
    anf_counts.revisits++;
    *visits = answer->after;
    return *visits == ANF_STATE_EVERYTHING ? ANF_STATE_EVERYTHING : state;
}

/* A table of inclusions would have a bit for every two states, though few ever meet at one cell. So
   the answer is worked out from the transitions when two do meet, and remembered.

   The search follows both states along the same fields, and assumes the answer for a pair that it
   has seen. If it finds nothing lacking, every pair that it saw is an inclusion. Otherwise none of
   those on the way to the lack is, which answers the questions about the cells further on. */
#include "runtime/gc/inclusion.h"

#include "runtime/gc/cells.h"

#include <string.h>

enum { KNOWN_BITS = 16, KNOWN_SIZE = 1 << KNOWN_BITS, LONGEST_SEARCH = KNOWN_SIZE / 2 };

typedef enum { UNKNOWN, INCLUDES, LACKS } Answer;

typedef struct {
    unsigned larger : ANF_STATE_BITS, answer : 2;
    AnfState smaller; /* dead in an empty place */
} Pair;

static Pair known[KNOWN_SIZE];
static size_t known_count;

static struct {
    uint16_t place; /* in `known` */
    uint16_t from;  /* the step that led to it */
} steps[LONGEST_SEARCH];
static size_t step_count;

static Pair *place_of(AnfState larger, AnfState smaller) {
    uint64_t hash = ((uint64_t)larger << ANF_STATE_BITS | smaller) * 0x9E3779B97F4A7C15U;
    uint16_t at = (uint16_t)(hash >> (64 - KNOWN_BITS));
    while (known[at].smaller && (known[at].larger != larger || known[at].smaller != smaller)) {
        at++;
    }
    return &known[at];
}

/* False if `larger` is known to lack something. A new pair becomes a step of the search. */
static bool may_include(AnfState larger, AnfState smaller, size_t from) {
    if (larger == smaller || larger == ANF_STATE_EVERYTHING || smaller == ANF_STATE_DEAD) {
        return true;
    }
    if (larger == ANF_STATE_DEAD || smaller == ANF_STATE_EVERYTHING) {
        return false;
    }
    Pair *pair = place_of(larger, smaller);
    if (pair->answer != UNKNOWN || step_count == LONGEST_SEARCH) {
        return pair->answer == INCLUDES;
    }
    known_count += !pair->smaller;
    *pair = (Pair){larger, INCLUDES, smaller};
    steps[step_count].place = (uint16_t)(pair - known);
    steps[step_count++].from = (uint16_t)from;
    return true;
}

static bool fields_may_include(size_t step) {
    Pair pair = known[steps[step].place];
    const AnfTransitions *row = &anf_tables.rows[pair.smaller];
    bool holds = true;
    for (size_t field = 0; holds && field < ANF_ROW_FIELDS; field++) {
        holds = may_include(anf_next_states(pair.larger)[field], row->next[field], step);
    }
    const AnfBucket *buckets = anf_tables.buckets + row->first_bucket;
    for (size_t i = 0; holds && (i < row->bucket_count || buckets[i].key); i++) {
        const AnfState *large = anf_record_states(pair.larger, buckets[i].key);
        const AnfState *small = anf_tables.fields + buckets[i].value;
        for (size_t field = 0; holds && buckets[i].key && field < small[-1]; field++) {
            holds = may_include(large[field], small[field], step);
        }
    }
    return holds;
}

static void note_lack(size_t step) {
    for (size_t i = 1; i < step_count; i++) {
        known[steps[i].place].answer = UNKNOWN;
    }
    for (; step; step = steps[step].from) {
        known[steps[step].place].answer = LACKS;
    }
    known[steps[0].place].answer = LACKS;
}

bool anf_state_includes(AnfState larger, AnfState smaller) {
    if (known_count > KNOWN_SIZE / 4) {
        memset(known, 0, sizeof known);
        known_count = 0;
    }
    step_count = 0;
    if (!may_include(larger, smaller, 0)) {
        return false;
    }
    for (size_t step = 0; step < step_count; step++) {
        if (!fields_may_include(step)) {
            note_lack(step);
            return false;
        }
    }
    return true;
}

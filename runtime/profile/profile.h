/* What the parts of the profiler share.

   Note [Profiling]
   The clock is the words allocated. Now and then a full collection takes a census, which gives the
   size of the live data exactly. A pair has no header to say where it was made or when it was read,
   so that is kept on the side for a sample of the cells, by address, and follows their copies. A
   sample stands for all the words that its maker has allocated since the one before.

   A cell was "used" at a census if it is read afterwards. So a sample waits for its first read
   after each census, and that read credits it to every census since its last credit. Later reads
   find nothing in the filter, and cost compiled code one load. Widening every cell instead would
   change the heap's size, the times of the collections, and so the leaks.

   The collector overwrites dead references, so what reachability would keep is not in this heap.
   A second process runs the same program under --gc=reach: see replay.c. */
#ifndef PROFILE_PROFILE_H
#define PROFILE_PROFILE_H

#include "runtime/abi/anfrt-profile.h"
#include "runtime/core/machine.h"

#define ANF_LIST(Item)                                                                             \
    struct {                                                                                       \
        Item *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, room;                                                                        \
    }
/* Gives the index of the new item. */
#define ANF_APPEND(list, ...)                                                                      \
    ((list)->items = anf_profile_grow((list)->items, (list)->count, &(list)->room,                 \
                                      sizeof(__typeof__(*(list)->items))),                         \
     (list)->items[(list)->count] = __VA_ARGS__, (uint32_t)(list)->count++)

/* These end the program if there is no memory. The first gives zeros. */
void *anf_profile_array(size_t count, size_t size);
void *anf_profile_grow(void *items, size_t count, size_t *room, size_t size);

/* The figures of one maker. An area is words kept times words allocated meanwhile. */
typedef struct {
    AnfMaker maker;
    uint32_t next_at_site;
    uint64_t allocated;
    int64_t stride; /* what its countdown started from */
    uint64_t sampled_now;
    double kept_area, used_area;
} AnfAccount;

typedef struct {
    uint32_t account;
    float words;
} AnfShare;

/* All in words. `scale` makes the samples add up to `kept`. */
typedef struct {
    uint64_t clock, kept, stack;
    uint64_t minor_collections, full_collections; /* so far, without those of the censuses */
    double scale;
    double scaled_time; /* the sum so far of each scale times the time since the census before */
    double used_change; /* from the census before, unscaled */
    double used, reachable; /* filled in at the end; the second is negative if it is unknown */
    size_t first_share, share_count;
} AnfCensus;

typedef struct {
    AnfValue cell;
    uint64_t weight;
    uint32_t account;
    uint32_t holder;    /* at the peak, or 0 */
    uint32_t last_site; /* of its latest read that was noticed */
    uint32_t words;     /* of a thunk, which shrinks; otherwise 0 */
    uint32_t credited;  /* the first census that it has not been credited to */
    bool is_armed, was_read;
} AnfSample;

/* Words, by some key: a list through anf_profile.tallies. */
typedef struct {
    uint32_t key, next;
    uint64_t words;
} AnfTally;

/* An access path, as a run of one field after a shorter path. */
typedef struct {
    uint32_t parent, child, sibling, holder, field;
    uint8_t runs;
    bool repeats;
    AnfState contents; /* if it ends at the elements of an array */
    uint64_t words;
} AnfPath;
enum { ANF_MOST_RUNS = 4, ANF_ANY_PATH = INT32_MAX };

typedef enum { ANF_IN_FRAME, ANF_IN_THUNK, ANF_IN_CLOSURE, ANF_IN_GLOBAL } AnfHolderKind;

/* One variable of all the frames, thunks or closures that have one descriptor. */
typedef struct {
    const void *descriptor;
    uint32_t slot, site;
    AnfHolderKind kind;
    AnfState state;
    uint32_t root_path, heaviest_path;
    uint32_t accounts, earlier_sites, later_sites; /* tallies */
    uint32_t depth; /* the most thunks, waiting or under evaluation, on the way to an instance */
    bool is_parked;
    const AnfValue *frame; /* where the first instance starts, if it is a frame */
    uint32_t waiting_call; /* that this frame went on to make, and which read the cells; or 0 */
    uint64_t words, instances, sampled, read_later, read_twice;
} AnfHolder;

/* The trials of early evaluation that began with the thunks of one site. */
typedef struct {
    uint32_t site;
    AnfVerdict last;
    uint64_t count, paid, freed;
} AnfTrials;

typedef struct {
    const AnfProfileTables *tables;
    ANF_LIST(AnfTrials) trials;
    ANF_LIST(AnfAccount) accounts; /* the makers come first */
    ANF_LIST(AnfCensus) censuses;
    ANF_LIST(AnfShare) shares;
    bool is_estimate; /* some cell was not sampled */
    uint64_t minor_collections, full_collections;
    /* The last census at which the holders were looked for. Item 0 of each list is unused. */
    size_t peak;
    ANF_LIST(AnfHolder) holders;
    ANF_LIST(AnfPath) paths;
    ANF_LIST(AnfTally) tallies;
} AnfProfile;

extern AnfProfile anf_profile;

/* samples.c */

void anf_samples_start(void);
/* Takes no more samples. */
void anf_samples_stop(void);
void anf_samples_finish(void);
/* For a cell that the runtime has made. */
void anf_sample_for_caller(AnfValue *cell, size_t words);
void anf_sample_at(AnfValue *cell, size_t words, AnfMaker maker);
void anf_samples_move(const AnfRange *condemned, bool is_full);
/* After a full collection: adds each sample to its account's sampled_now, and arms it. */
void anf_samples_count(void);
/* A thunk under evaluation is sure to be updated, which counts as a use. */
void anf_samples_credit_black_holes(void);
void anf_samples_forget_holders(void);
/* NULL unless the cell is a sample that is armed. */
AnfSample *anf_armed_sample(AnfValue value);

/* census.c */

/* Gives the time of the next one. */
uint64_t anf_census_take(AnfValue *sp, uint64_t clock, size_t kept, bool is_last);
/* The same, for the replay, which only keeps time. */
uint64_t anf_census_schedule(const AnfValue *sp, uint64_t clock, size_t kept);
/* The sample is needed at every census so far. */
void anf_census_credit(AnfSample *sample);
void anf_census_finish(void);

/* holders.c */

void anf_holders_find(AnfValue *sp);
/* A sample that had a holder at the peak is read for the first time since. */
void anf_holder_note_read(const AnfSample *sample, const AnfValue *sp, uint32_t site);
/* The entry with the most words. That of an empty list has the key 0. */
const AnfTally *anf_heaviest(uint32_t tally);

/* replay.c */

/* Returns twice, and gives true in the replay. */
bool anf_replay_start(void);
void anf_replay_record(uint64_t clock, size_t kept);
void anf_replay_feed(const char *bytes, size_t length);
/* Waits for it to reach the last census if `waits`, ends it, and fills in `reachable`. */
void anf_replay_finish(bool waits);
/* In the replay: the program has ended, or cannot be followed any further. */
_Noreturn void anf_replay_end(bool is_complete);

/* report.c */

/* Exits with code 2 if the page cannot be written. */
void anf_report_start(void);
/* False if a write failed; it has then said why. */
bool anf_report_write(const char *ending, uint64_t allocated);

#endif

/* Takes the censuses, decides when, and credits them with the cells that are read afterwards. */
#include "runtime/gc/space.h"
#include "runtime/profile/profile.h"

#include <stdlib.h>

enum {
    /* The gap is this share of the time so far, so their number grows with its logarithm. */
    RESOLUTION = 64,
    /* The gap is also what a census copies, times all that they have copied, over a budget that
       grows with the time. So they are frequent in a short run, and in a long one they copy a word
       for about every third that is allocated: the square root of THRIFT. */
    FIRST_BUDGET = 16 << 20,
    THRIFT = 9,
    /* Below this size, the holders are looked for at each new peak, and not only at a clear one. */
    SMALL_HEAP = 4096,
};

AnfProfile anf_profile;

static _Noreturn void run_out(void) {
    anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refuses the profiler's tables");
}

void *anf_profile_array(size_t count, size_t size) {
    void *items = calloc(count + 1, size);
    if (!items) {
        run_out();
    }
    return items;
}

void *anf_profile_grow(void *items, size_t count, size_t *room, size_t size) {
    if (count < *room) {
        return items;
    }
    size_t larger = count + count / 2 + 16;
    void *moved = realloc(items, larger * size);
    if (!moved) {
        run_out();
    }
    *room = larger;
    return moved;
}

uint64_t anf_census_schedule(const AnfValue *sp, uint64_t clock, size_t kept) {
    static uint64_t work;
    size_t cost = kept + (size_t)(sp - anf_stack_base) + anf_profile.tables->maker_count;
    work += cost;
    double affordable = (double)cost * (double)work / (FIRST_BUDGET + (double)clock / THRIFT);
    return clock + anf_most(clock / RESOLUTION, (size_t)affordable);
}

static void share_out(AnfCensus *census, double width) {
    uint64_t sampled = 0;
    for (size_t i = 0; i < anf_profile.accounts.count; i++) {
        sampled += anf_profile.accounts.items[i].sampled_now;
    }
    census->scale = sampled ? (double)census->kept / (double)sampled : 0;
    census->scaled_time += census->scale * width;
    census->first_share = anf_profile.shares.count;
    for (uint32_t i = 0; i < anf_profile.accounts.count; i++) {
        AnfAccount *account = &anf_profile.accounts.items[i];
        double words = (double)account->sampled_now * census->scale;
        if (account->sampled_now) {
            (void)ANF_APPEND(&anf_profile.shares, (AnfShare){i, (float)words});
            account->kept_area += words * width;
            account->sampled_now = 0;
        }
    }
    census->share_count = anf_profile.shares.count - census->first_share;
}

/* A thunk that held most of the heap while it waited explains a peak better than its frame does
   once it runs. */
static bool has_woken(uint64_t peak) {
    for (size_t i = 1; i < anf_profile.holders.count; i++) {
        const AnfHolder *holder = &anf_profile.holders.items[i];
        if (2 * holder->words > peak) {
            return holder->kind == ANF_IN_THUNK && holder->instances == 1 && holder->read_later;
        }
    }
    return false;
}

static bool is_new_peak(size_t kept, bool is_last) {
    if (!anf_profile.holders.count) {
        return true;
    }
    uint64_t peak = anf_profile.censuses.items[anf_profile.peak].kept;
    if (is_last || peak < SMALL_HEAP) {
        return kept > peak;
    }
    return kept > peak + (has_woken(peak) ? peak : peak / 4);
}

/* What has been credited to the latest census, and must not pass on to the next. */
static double credited_words;

uint64_t anf_census_take(AnfValue *sp, uint64_t clock, size_t kept, bool is_last) {
    size_t count = anf_profile.censuses.count;
    AnfCensus before = count ? anf_profile.censuses.items[count - 1] : (AnfCensus){0};
    AnfCensus census = {.clock = clock,
                        .kept = kept,
                        .stack = (size_t)(sp - anf_stack_base),
                        .minor_collections = anf_profile.minor_collections,
                        .full_collections = anf_profile.full_collections,
                        .scaled_time = before.scaled_time,
                        .used_change = -credited_words};
    credited_words = 0;
    anf_samples_count();
    share_out(&census, (double)(clock - before.clock));
    (void)ANF_APPEND(&anf_profile.censuses, census);
    anf_samples_credit_black_holes();
    if (is_new_peak(kept, is_last)) {
        anf_profile.peak = count;
        anf_holders_find(sp);
    }
    return anf_census_schedule(sp, clock, kept);
}

void anf_census_credit(AnfSample *sample) {
    size_t count = anf_profile.censuses.count;
    if (sample->credited == count) {
        return;
    }
    AnfCensus *censuses = anf_profile.censuses.items;
    double weight = (double)sample->weight;
    double since = sample->credited ? censuses[sample->credited - 1].scaled_time : 0;
    censuses[sample->credited].used_change += weight;
    credited_words += weight;
    anf_profile.accounts.items[sample->account].used_area +=
        weight * (censuses[count - 1].scaled_time - since);
    sample->credited = (uint32_t)count;
}

void anf_census_finish(void) {
    double sampled = 0;
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        AnfCensus *census = &anf_profile.censuses.items[i];
        sampled += census->used_change;
        /* With no sample there is no sign of drag. */
        census->used = census->share_count ? sampled * census->scale : (double)census->kept;
    }
}

/* Chooses the samples, finds them by address, and follows them through collections. */
#include "runtime/core/trace.h"
#include "runtime/gc/cells.h"
#include "runtime/gc/large.h"
#include "runtime/profile/profile.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* A maker's every cell is a sample until it has made this many words. The gaps then grow in
       proportion, up to an average of the second figure. */
    EXACT_WORDS = 8192,
    LONGEST_STRIDE = 192,
    SMALLEST_INDEX = 256,
};

typedef struct {
    ANF_LIST(AnfSample) samples;
    uint32_t *index; /* open addressing: one more than a sample's number, or 0 */
    size_t index_size;
} Generation;

uint8_t anf_profile_filter[ANF_FILTER_SIZE];
AnfCaller anf_profile_caller;

/* A minor collection goes through the young ones alone. */
static Generation young, old;
static uint32_t *first_at_site;      /* one more than the number of an account */
static ANF_LIST(int64_t) countdowns; /* of the accounts past the makers */
static bool is_stopped;

static uint32_t *index_slot(const Generation *generation, AnfValue cell) {
    size_t mask = generation->index_size - 1;
    size_t at = (size_t)(cell * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (generation->index[at] &&
           generation->samples.items[generation->index[at] - 1].cell != cell) {
        at = (at + 1) & mask;
    }
    return &generation->index[at];
}

static void reindex(Generation *generation, size_t expected) {
    size_t size = SMALLEST_INDEX;
    while (size < 3 * expected) {
        size *= 2;
    }
    uint32_t *index = anf_profile_array(size, sizeof *index);
    free(generation->index);
    generation->index = index;
    generation->index_size = size;
    for (uint32_t i = 0; i < generation->samples.count; i++) {
        *index_slot(generation, generation->samples.items[i].cell) = i + 1;
    }
}

static void add(Generation *generation, const AnfSample *sample) {
    if (2 * generation->samples.count >= generation->index_size) {
        reindex(generation, generation->samples.count);
    }
    uint32_t number = ANF_APPEND(&generation->samples, *sample);
    *index_slot(generation, sample->cell) = number + 1;
}

static void set_armed(AnfSample *sample, bool is_armed) {
    ANF_FILTER_OF(sample->cell) += (uint8_t)(is_armed - sample->is_armed);
    sample->is_armed = is_armed;
}

static AnfSample *find(AnfValue value) {
    AnfValue cell = (AnfValue)anf_cell(value);
    bool is_young = anf_range_has(&anf_young, cell);
    Generation *const both[] = {is_young ? &young : &old, is_young ? &old : &young};
    for (size_t i = 0; i < 2; i++) {
        uint32_t number = *index_slot(both[i], cell);
        if (number) {
            return &both[i]->samples.items[number - 1];
        }
    }
    return NULL;
}

AnfSample *anf_armed_sample(AnfValue value) {
    AnfSample *sample = ANF_FILTER_OF(value) ? find(value) : NULL;
    return sample && sample->is_armed ? sample : NULL;
}

static uint32_t add_account(AnfMaker maker) {
    uint32_t account =
        ANF_APPEND(&anf_profile.accounts,
                   (AnfAccount){.maker = maker, .next_at_site = first_at_site[maker.site]});
    first_at_site[maker.site] = account + 1;
    return account;
}

static uint32_t account_of(AnfMaker maker) {
    for (uint32_t next = first_at_site[maker.site]; next;) {
        const AnfAccount *account = &anf_profile.accounts.items[next - 1];
        if (account->maker.is_thunk == maker.is_thunk &&
            (account->maker.what == maker.what || strcmp(account->maker.what, maker.what) == 0)) {
            return next - 1;
        }
        next = account->next_at_site;
    }
    (void)ANF_APPEND(&countdowns, 0);
    return add_account(maker);
}

static int64_t *countdown_of(size_t account) {
    uint32_t makers = anf_profile.tables->maker_count;
    return account < makers ? &anf_profile.tables->countdowns[account]
                            : &countdowns.items[account - makers];
}

void anf_samples_start(void) {
    first_at_site = anf_profile_array(anf_program->site_count, sizeof *first_at_site);
    for (uint32_t i = 0; i < anf_profile.tables->maker_count; i++) {
        add_account(anf_profile.tables->makers[i]);
    }
    reindex(&young, 0);
    reindex(&old, 0);
}

void anf_samples_stop(void) {
    is_stopped = true;
}

void anf_samples_finish(void) {
    for (size_t i = 0; i < anf_profile.accounts.count; i++) {
        AnfAccount *account = &anf_profile.accounts.items[i];
        account->allocated += (uint64_t)(account->stride - *countdown_of(i));
    }
}

/* A fixed gap could keep step with a pattern in the program. The same run has the same gaps. */
static int64_t next_stride(uint64_t allocated) {
    static uint64_t seed = 1;
    if (allocated < EXACT_WORDS) {
        return 0;
    }
    anf_profile.is_estimate = true;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (int64_t)((seed >> 33) % (2 * anf_least(4 * allocated / EXACT_WORDS, LONGEST_STRIDE)));
}

/* Prelude code that was not cloned is charged to the nearest frame in the user's source. */
static uint32_t users_site(const AnfValue *sp, uint32_t site) {
    uint32_t nearest = sp ? anf_nearest_site(sp, site) : 0;
    return nearest ? nearest : site;
}

void anf_profile_sample(const AnfValue *sp, const AnfValue *cell, size_t words, uint32_t maker) {
    if (is_stopped) {
        *countdown_of(maker) = INT64_MAX;
        return;
    }
    AnfMaker charged = anf_profile.accounts.items[maker].maker;
    uint32_t site = users_site(sp, charged.site);
    bool is_own = site == charged.site;
    charged.site = site;
    uint32_t account = is_own ? maker : account_of(charged);
    AnfAccount *accounts = anf_profile.accounts.items;
    AnfSample sample = {.cell = (AnfValue)cell,
                        .weight = (uint64_t)(accounts[maker].stride - *countdown_of(maker)),
                        .account = account,
                        .words = charged.is_thunk ? (uint32_t)words : 0,
                        .credited = (uint32_t)anf_profile.censuses.count};
    accounts[account].allocated += sample.weight;
    *countdown_of(maker) = accounts[maker].stride = next_stride(accounts[account].allocated);
    set_armed(&sample, true);
    add(&young, &sample);
}

static void count_down(const AnfValue *sp, AnfValue *cell, size_t words, uint32_t account) {
    if ((*countdown_of(account) -= (int64_t)words) < 0) {
        /* The cell may never be filled in, and must not look like one that was copied. */
        cell[0] = anf_large_find(ANF_OBJECT_AT(cell)) ? cell[0] : ANF_NIL;
        anf_profile_sample(sp, cell, words, account);
    }
}

void anf_sample_for_caller(AnfValue *cell, size_t words) {
    count_down(anf_profile_caller.sp, cell, words, anf_profile_caller.maker);
}

void anf_sample_at(AnfValue *cell, size_t words, AnfMaker maker) {
    count_down(NULL, cell, words, account_of(maker));
}

void anf_profile_use(const AnfValue *sp, AnfValue value, uint32_t site) {
    AnfSample *sample = anf_armed_sample(value);
    if (!sample) {
        return;
    }
    set_armed(sample, false);
    anf_census_credit(sample);
    site = users_site(sp, site);
    if (sample->holder) {
        anf_holder_note_read(sample, sp, site);
        sample->holder = 0;
    }
    sample->last_site = site;
    sample->was_read = true;
}

/* Gives the cell's address after the collection, or 0 if it is dead. */
static AnfValue destination(AnfValue cell, const AnfRange *condemned) {
    if (anf_range_has(&condemned[0], cell) || anf_range_has(&condemned[1], cell)) {
        return anf_is_forwarded(anf_cell(cell)) ? (AnfValue)anf_cell(anf_cell(cell)[1]) : 0;
    }
    return anf_refers_to_doomed(ANF_OBJECT_AT(cell)) ? 0 : cell;
}

static void follow_copies(Generation *generation, const AnfRange *condemned) {
    size_t count = generation->samples.count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        AnfSample sample = generation->samples.items[i];
        bool was_armed = sample.is_armed;
        set_armed(&sample, false);
        sample.cell = destination(sample.cell, condemned);
        if (!sample.cell) {
            continue;
        }
        set_armed(&sample, was_armed);
        if (generation == &young && !anf_range_has(&anf_young, sample.cell) &&
            !anf_large_find(ANF_OBJECT_AT(sample.cell))) {
            add(&old, &sample);
        } else {
            generation->samples.items[kept++] = sample;
        }
    }
    generation->samples.count = kept;
    reindex(generation, generation == &young ? count : kept);
}

void anf_samples_move(const AnfRange *condemned, bool is_full) {
    if (is_full) {
        follow_copies(&old, condemned);
    }
    follow_copies(&young, condemned);
}

/* A thunk that has been entered has lost its variables. */
static void review_thunk(AnfSample *sample) {
    const AnfInfo *info = anf_header_info(anf_cell(sample->cell)[0]);
    uint32_t words = (uint32_t)anf_cell_size(info, 0);
    sample->weight = sample->weight * words / sample->words;
    sample->words = words;
}

static void each_sample(void (*visit)(AnfSample *)) {
    for (size_t i = 0; i < young.samples.count; i++) {
        visit(&young.samples.items[i]);
    }
    for (size_t i = 0; i < old.samples.count; i++) {
        visit(&old.samples.items[i]);
    }
}

static void count_sample(AnfSample *sample) {
    if (sample->words) {
        review_thunk(sample);
    }
    anf_profile.accounts.items[sample->account].sampled_now += sample->weight;
    set_armed(sample, true);
}

void anf_samples_count(void) {
    each_sample(count_sample);
}

static void credit_black_hole(AnfSample *sample) {
    if (sample->words && (anf_thunk_info(sample->cell) == &anf_black_hole_info ||
                          anf_thunk_info(sample->cell) == &anf_parked_info)) {
        anf_census_credit(sample);
    }
}

void anf_samples_credit_black_holes(void) {
    each_sample(credit_black_hole);
}

static void forget_holder(AnfSample *sample) {
    sample->holder = 0;
}

void anf_samples_forget_holders(void) {
    each_sample(forget_holder);
}

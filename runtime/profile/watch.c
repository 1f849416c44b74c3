/* Starts a profiling build and sees it to its end. The profiler stands between the program and its
   collector as a collector of its own, which shortens the free space so as to be called when a
   census is due. */
#include "runtime/core/options.h"
#include "runtime/core/trace.h"
#include "runtime/gc/collector.h"
#include "runtime/gc/statistics.h"
#include "runtime/library/library.h"
#include "runtime/profile/profile.h"

#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

enum { GRACE_MICROSECONDS = 200000 };

static const AnfCollector *collector;
static bool is_replay;
static uint64_t next_census, largest_census;
static volatile sig_atomic_t interruption, is_collecting, has_ended;

static struct {
    bool is_full, is_for_census;
    size_t kept;
    uint64_t clock;
} last = {.clock = UINT64_MAX};

static bool finish(const char *ending) {
    has_ended = true;
    anf_samples_finish();
    anf_census_finish();
    anf_replay_finish(!interruption);
    return anf_report_write(ending, anf_counts.allocated_words);
}

static void die_of_interruption(void) {
    finish("interrupted");
    signal(interruption, SIG_DFL);
    raise(interruption);
}

/* A program that has reached no collection by now is in a loop that allocates nothing, or is
   waiting for the system. So it is not in the middle of anything that the report needs. */
static void on_grace_over(ANF_UNUSED int number) {
    if (!is_collecting && !has_ended) {
        die_of_interruption();
    }
}

static void handle(int number, void (*handler)(int)) {
    sigaction(number,
              &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK},
              NULL);
}

/* Brings on a collection, which takes a last census and writes the report. */
static void on_interruption(int number) {
    interruption = number;
    anf_heap_limit = NULL;
    handle(SIGALRM, on_grace_over);
    struct timeval grace = {.tv_usec = GRACE_MICROSECONDS};
    setitimer(ITIMER_REAL, &(struct itimerval){grace, grace}, NULL);
}

static void catch_signals(void) {
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction before;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            handle(numbers[i], on_interruption);
        }
    }
}

static void take_census(AnfValue *sp, bool is_last) {
    uint64_t clock = anf_counts.allocated_words;
    largest_census = anf_most(largest_census, last.kept);
    if (is_replay) {
        anf_replay_record(clock, last.kept);
        next_census = anf_census_schedule(sp, clock, last.kept);
    } else {
        next_census = anf_census_take(sp, clock, last.kept, is_last);
    }
}

static void limit_free_space(size_t needed) {
    size_t until_due = anf_most(anf_excess(next_census, anf_counts.allocated_words), needed);
    anf_heap.end = anf_heap.free + anf_least(until_due, (size_t)(anf_heap.end - anf_heap.free));
}

static AnfValue *start(size_t words) {
    anf_report_start();
    anf_samples_start();
    is_replay = anf_replay_start();
    if (is_replay) {
        anf_samples_stop();
    } else {
        catch_signals();
    }
    if (collector == &anf_incremental) {
        /* A nursery would cost a whole cycle each time it filled. One this large never opens. */
        anf_options.nursery = anf_most(anf_options.max_heap, anf_options.heap);
    }
    AnfValue *thunks = collector->start(words);
    for (size_t i = 0; i < anf_program->global_count; i++) {
        anf_sample_at(thunks + i * ANF_SMALLEST_CELL, ANF_SMALLEST_CELL,
                      (AnfMaker){anf_program->global_thunks[i]->site, true, "thunk"});
    }
    limit_free_space(0);
    return thunks;
}

static void collect(AnfValue *sp, const AnfRequest *request) {
    is_collecting = true;
    uint64_t clock = anf_counts.allocated_words;
    bool is_repeat = clock == last.clock;
    bool is_due =
        interruption || (!is_repeat && clock + request->words + request->large_words > next_census);
    last.clock = clock;
    AnfRequest whole = *request;
    /* Samples cannot be found in the middle of an incremental cycle, so each takes one pause. */
    whole.is_full |= is_due || collector == &anf_incremental;
    last.is_for_census = is_due;
    collector->collect(sp, &whole);
    /* A full collection that finds a clear peak is too good to miss. */
    if (is_due || (last.is_full && last.kept > largest_census + largest_census / 8)) {
        take_census(sp, interruption);
    }
    if (interruption) {
        anf_output_flush();
        die_of_interruption();
    }
    /* A primitive that fails for lack of room starts again, so it must not be fed cell by cell. */
    limit_free_space(request->words * (is_repeat ? 2 : 1));
    is_collecting = false;
}

static void on_use(AnfValue value) {
    ANF_USE(NULL, value, anf_profile.tables->makers[anf_profile_caller.maker].site);
}

/* The last call that was charged may have returned long ago, and its frames with it. */
static void on_failure(ANF_UNUSED const AnfValue *sp) {
    anf_profile_caller = (AnfCaller){0};
}

static void on_walk(const AnfValue *base, AnfValue value) {
    static uint32_t site;
    site = base ? anf_nearest_site(base, 0) : site;
    ANF_USE(NULL, value, site);
}

static void on_collection(bool is_full, size_t kept_words) {
    last.is_full = is_full;
    last.kept = kept_words;
    if (!last.is_for_census) {
        ++*(is_full ? &anf_profile.full_collections : &anf_profile.minor_collections);
    }
}

static void on_trial(uint32_t site, AnfVerdict verdict, size_t freed_words) {
    size_t at = 0;
    while (at < anf_profile.trials.count && anf_profile.trials.items[at].site != site) {
        at++;
    }
    if (at == anf_profile.trials.count) {
        (void)ANF_APPEND(&anf_profile.trials, (AnfTrials){.site = site});
    }
    AnfTrials *trials = &anf_profile.trials.items[at];
    trials->last = verdict;
    trials->count++;
    trials->paid += verdict == ANF_PAID;
    trials->freed += freed_words;
}

static void on_exhaustion(AnfValue *sp) {
    if (sp && last.is_full) {
        take_census(sp, true);
    }
}

static void on_input(int descriptor, const char *bytes, size_t length) {
    if (descriptor == STDIN_FILENO) {
        anf_replay_feed(bytes, length);
    }
}

/* What the replay read from a pipe or a device, the program would never see. */
static void on_pipe(ANF_UNUSED const char *path) {
    if (is_replay) {
        anf_replay_end(false);
    }
}

static void on_end(int *code) {
    if (is_replay) {
        anf_replay_end(*code == 0);
    }
    char ending[sizeof "exit code -2147483648"];
    snprintf(ending, sizeof ending, "exit code %d", *code);
    if (!has_ended && !finish(*code ? ending : "finished") && *code == 0) {
        *code = ANF_EXIT_ERROR;
    }
}

int anf_profile_main_v2(const AnfProgram *program, const AnfProfileTables *tables, int argc,
                        char **argv) {
    static const AnfWatcher watcher = {.allocated = anf_sample_for_caller,
                                       .used = on_use,
                                       .failing = on_failure,
                                       .walked = on_walk,
                                       .traced = anf_samples_move,
                                       .collected = on_collection,
                                       .tried = on_trial,
                                       .exhausted = on_exhaustion,
                                       .read_input = on_input,
                                       .opening_pipe = on_pipe,
                                       .ending = on_end};
    static AnfCollector wrapper;
    static AnfProgram watched;
    collector = program->collector;
    wrapper = (AnfCollector){collector->name, start, collect, collector->is_incremental};
    watched = *program;
    watched.collector = &wrapper;
    anf_profile.tables = tables;
    anf_watcher = &watcher;
    return anf_main_v2(&watched, argc, argv);
}

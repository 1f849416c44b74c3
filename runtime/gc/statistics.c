/* Keeps the totals and writes the reports. The clocks are read only if a report was asked for.
   Pauses are measured in processor time, so that other processes do not lengthen them. */
#include "runtime/gc/statistics.h"

#include "runtime/core/options.h"
#include "runtime/core/parking.h"
#include "runtime/gc/space.h"
#include "runtime/simplify/session.h"
#include "runtime/simplify/simplify.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

AnfCounts anf_counts;
AnfCollection anf_last_collection;

/* The figures of which the log gives each collection's share. */
typedef struct {
    uint64_t copied_bytes, cells_copied, cells_touched, revisits, simplified_thunks;
    double gc_seconds;
} Totals;

static struct {
    bool is_timed, is_paused;
    FILE *summary, *log;
    uint64_t collections, full_collections, pauses;
    size_t peak_live_words, peak_heap_words;
    double start, pause_start, gc_seconds, max_pause_seconds;
    Totals logged;
} run;

static double seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static uint64_t bytes(uint64_t words) {
    return words * sizeof(AnfValue);
}

static FILE *create(const char *option, const char *path) {
    FILE *file = fopen(path, "w");
    if (!file) {
        anf_options_refuse("%s: cannot write %s: %s", option, path, strerror(errno));
    }
    return file;
}

void anf_statistics_start(void) {
    if (anf_options.stats) {
        run.summary = anf_options.stats_file ? create("--stats", anf_options.stats_file) : stderr;
    }
    if (anf_options.gc_log) {
        run.log = create("--gc-log", anf_options.gc_log);
        fputs("collection,kind,allocated_bytes,condemned_bytes,live_bytes,stack_bytes,copied_bytes,"
              "cells_copied,cells_touched,revisits,simplified_thunks,gc_seconds\n",
              run.log);
    }
    run.is_timed = run.summary || run.log;
    run.start = run.is_timed ? seconds(CLOCK_MONOTONIC) : 0;
}

void anf_statistics_disown(void) {
    run.summary = run.log = NULL;
    run.is_timed = false;
}

static double pause_so_far(void) {
    return run.is_paused ? seconds(CLOCK_THREAD_CPUTIME_ID) - run.pause_start : 0;
}

void anf_on_pause_begin(void) {
    run.pauses++;
    if (run.is_timed) {
        run.is_paused = true;
        run.pause_start = seconds(CLOCK_THREAD_CPUTIME_ID);
    }
}

void anf_on_pause_end(void) {
    double pause = pause_so_far();
    run.is_paused = false;
    run.gc_seconds += pause;
    run.max_pause_seconds = pause > run.max_pause_seconds ? pause : run.max_pause_seconds;
}

static Totals totals(void) {
    Totals now = {
        .copied_bytes = bytes(anf_counts.copied_words),
        .cells_copied = anf_counts.copied_cells,
        .cells_touched = anf_counts.copied_cells + anf_counts.shared_arrivals +
                         anf_simplifiers[ANF_SIMPLIFY_INDIRECTIONS].count,
        .revisits = anf_counts.revisits,
        .gc_seconds = run.gc_seconds + pause_so_far(),
    };
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT; i++) {
        bool evaluates = i != ANF_SIMPLIFY_INDIRECTIONS && i != ANF_SIMPLIFY_CACHED;
        now.simplified_thunks += evaluates ? anf_simplifiers[i].count : 0;
    }
    return now;
}

static void log_row(const AnfCollection *collection) {
    Totals now = totals();
    const uint64_t columns[] = {
        bytes(anf_counts.allocated_words),
        bytes(collection->condemned_words),
        bytes(collection->kept_words),
        bytes(collection->stack_words),
        now.copied_bytes - run.logged.copied_bytes,
        now.cells_copied - run.logged.cells_copied,
        now.cells_touched - run.logged.cells_touched,
        now.revisits - run.logged.revisits,
        now.simplified_thunks - run.logged.simplified_thunks,
    };
    fprintf(run.log, "%" PRIu64 ",%s", run.collections, collection->is_full ? "full" : "minor");
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        fprintf(run.log, ",%" PRIu64, columns[i]);
    }
    fprintf(run.log, ",%.6f\n", now.gc_seconds - run.logged.gc_seconds);
    run.logged = now;
}

void anf_on_collection(const AnfCollection *collection) {
    anf_last_collection = *collection;
    anf_last_collection.allocated_words = anf_counts.allocated_words;
    ANF_NOTIFY(collected, collection->is_full, collection->kept_words);
    run.collections++;
    if (collection->is_full) {
        run.full_collections++;
        run.peak_live_words = anf_most(run.peak_live_words, collection->kept_words);
    }
    run.peak_heap_words =
        anf_most(run.peak_heap_words, collection->condemned_words + collection->kept_words);
    if (run.log) {
        log_row(collection);
    }
}

/* Every entry follows another, so each starts by ending the line before it. */
static void put_name(const char *prefix, const char *name) {
    enum { NAME_COLUMN = 26 };
    if (anf_options.stats_file) {
        fprintf(run.summary, ",\n  \"%s%s\": ", prefix, name);
    } else {
        fprintf(run.summary, "\n%s%-*s", prefix, NAME_COLUMN - (int)strlen(prefix), name);
    }
}

static void put_count(const char *name, uint64_t count) {
    put_name("", name);
    fprintf(run.summary, "%" PRIu64, count);
}

static void put_seconds(const char *name, double time) {
    put_name("", name);
    fprintf(run.summary, "%.6f", time);
}

static void write_summary(const char *collector) {
    Totals now = totals();
    fprintf(run.summary,
            anf_options.stats_file ? "{\n  \"collector\": \"%s\",\n  \"policy\": \"%s\""
                                   : "%s collector, --gc=%s",
            collector, anf_policy_names[anf_options.policy]);
    put_count("collections", run.collections);
    put_count("full_collections", run.full_collections);
    put_count("pauses", run.pauses);
    put_count("allocated_bytes", bytes(anf_counts.allocated_words));
    put_count("copied_bytes", now.copied_bytes);
    put_count("peak_live_bytes", bytes(run.peak_live_words));
    put_count("peak_heap_bytes", bytes(run.peak_heap_words));
    put_count("peak_stack_bytes", anf_stack_peak());
    put_count("cells_copied", now.cells_copied);
    put_count("cells_touched", now.cells_touched);
    put_count("revisits", now.revisits);
    put_count("old_slots_scanned", anf_counts.old_slots);
    put_count("peak_remembered_slots", anf_counts.most_remembered);
    put_count("simplified_thunks", now.simplified_thunks);
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT; i++) {
        put_name("simplifier_", anf_simplifiers[i].name);
        fprintf(run.summary, "%" PRIu64, anf_simplifiers[i].count);
    }
    put_count("early_trials", anf_counts.trials);
    put_count("early_trials_paid", anf_counts.paid_trials);
    put_count("early_rounds", anf_counts.rounds);
    put_count("early_abandoned", anf_abandoned);
    put_count("early_work", anf_counts.early_work);
    put_count("total_work", anf_work());
    put_seconds("gc_seconds", run.gc_seconds);
    put_seconds("max_pause_seconds", run.max_pause_seconds);
    put_seconds("total_seconds", seconds(CLOCK_MONOTONIC) - run.start);
    fputs(anf_options.stats_file ? "\n}\n" : "\n", run.summary);
}

static bool close_report(FILE *file, const char *path) {
    if (!file || !path) {
        return true;
    }
    bool failed = ferror(file);
    if (fclose(file) != 0 || failed) {
        fprintf(stderr, "%s: cannot write %s: %s\n", anf_options.program_name, path,
                strerror(errno));
        return false;
    }
    return true;
}

bool anf_statistics_finish(const char *collector) {
    anf_on_pause_end();
    if (run.summary) {
        write_summary(collector);
    }
    bool has_summary = close_report(run.summary, anf_options.stats_file);
    bool has_log = close_report(run.log, anf_options.gc_log);
    run.summary = run.log = NULL;
    return has_summary && has_log;
}

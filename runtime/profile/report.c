/* Sums up the figures, writes the four files, and names the largest holders on standard error. */
#include "runtime/profile/report.h"

#include "runtime/core/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { HOLDERS_PRINTED = 3 };

static char *page_path;
static FILE *page;

static char *joined(const char *stem, size_t length, const char *suffix) {
    size_t size = length + strlen(suffix) + 1;
    char *path = anf_profile_array(size, 1);
    snprintf(path, size, "%.*s%s", (int)length, stem, suffix);
    return path;
}

void anf_report_start(void) {
    const char *given = anf_options.profile_out;
    const char *stem = given ? given : program_invocation_short_name;
    page_path = joined(stem, strlen(stem), given ? "" : ".profile.html");
    page = fopen(page_path, "w");
    if (!page) {
        anf_options_refuse("--profile-out: cannot write %s: %s", page_path, strerror(errno));
    }
}

static int compare_numbers(double first, double second) {
    return (first > second) - (first < second);
}

static int compare_makers(const AnfMaker *first, const AnfMaker *second) {
    const AnfSite *one = &anf_program->sites[first->site];
    const AnfSite *other = &anf_program->sites[second->site];
    int order = strcmp(one->file ? one->file : "", other->file ? other->file : "");
    order = order ? order : compare_numbers(one->line, other->line);
    order = order ? order : compare_numbers(one->column, other->column);
    return order ? order : strcmp(first->what, second->what);
}

static int by_position(const void *first, const void *second) {
    uint32_t one = *(const uint32_t *)first;
    uint32_t other = *(const uint32_t *)second;
    const AnfAccount *accounts = anf_profile.accounts.items;
    int order = compare_makers(&accounts[one].maker, &accounts[other].maker);
    return order ? order : compare_numbers(one, other);
}

static int by_area(const void *first, const void *second) {
    const AnfRow *one = first;
    const AnfRow *other = second;
    int order = compare_numbers(other->kept_area, one->kept_area);
    order = order ? order : compare_numbers(other->allocated, one->allocated);
    return order ? order : compare_makers(&one->maker, &other->maker);
}

/* Inlining makes several accounts of one place. `order` has those of each place together. */
static void merge_accounts(AnfReport *report, const uint32_t *order, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const AnfAccount *account = &anf_profile.accounts.items[order[i]];
        if (!i ||
            compare_makers(&account->maker, &report->rows.items[report->rows.count - 1].maker)) {
            (void)ANF_APPEND(&report->rows, (AnfRow){.maker = account->maker});
        }
        AnfRow *row = &report->rows.items[report->rows.count - 1];
        double drag = account->kept_area - account->used_area;
        row->allocated += anf_bytes((double)account->allocated);
        row->kept_area += anf_bytes(anf_bytes(account->kept_area));
        row->drag += anf_bytes(anf_bytes(drag > 0 ? drag : 0));
    }
}

static void find_peaks(AnfReport *report) {
    double *now = anf_profile_array(report->rows.count, sizeof *now);
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        anf_bands_at(report, i, now, report->rows.count);
        for (size_t row = 0; row < report->rows.count; row++) {
            double *peak = &report->rows.items[row].peak;
            *peak = now[row] > *peak ? now[row] : *peak;
        }
    }
    free(now);
}

static void make_rows(AnfReport *report) {
    uint32_t *order = anf_profile_array(anf_profile.accounts.count, sizeof *order);
    size_t count = 0;
    for (uint32_t i = 0; i < anf_profile.accounts.count; i++) {
        order[count] = i;
        count += anf_profile.accounts.items[i].allocated > 0;
    }
    qsort(order, count, sizeof *order, by_position);
    merge_accounts(report, order, count);
    if (count) {
        qsort(report->rows.items, report->rows.count, sizeof(AnfRow), by_area);
    }
    report->row_of = anf_profile_array(anf_profile.accounts.count, sizeof *report->row_of);
    for (uint32_t row = 0; row < report->rows.count; row++) {
        const AnfMaker *maker = &report->rows.items[row].maker;
        size_t at = 0;
        for (size_t end = count; at < end;) {
            size_t middle = (at + end) / 2;
            bool is_early =
                compare_makers(&anf_profile.accounts.items[order[middle]].maker, maker) < 0;
            *(is_early ? &at : &end) = middle + is_early;
        }
        for (; at < count && !compare_makers(&anf_profile.accounts.items[order[at]].maker, maker);
             at++) {
            report->row_of[order[at]] = row;
        }
    }
    free(order);
    find_peaks(report);
}

void anf_bands_at(const AnfReport *report, size_t census, double *bands, size_t count) {
    const AnfCensus *taken = &anf_profile.censuses.items[census];
    memset(bands, 0, count * sizeof *bands);
    bands[count] = taken->share_count ? 0 : anf_bytes((double)taken->kept);
    for (size_t i = 0; i < taken->share_count; i++) {
        const AnfShare *share = &anf_profile.shares.items[taken->first_share + i];
        size_t row = report->row_of[share->account];
        bands[row < count ? row : count] += anf_bytes(share->words);
    }
}

static void sum_curves(AnfReport *report) {
    double dead = 0;
    double freed = 0;
    report->has_all_reachable = true;
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        const AnfCensus *census = &anf_profile.censuses.items[i];
        double width = anf_bytes((double)census->clock) - report->span;
        double kept = anf_bytes((double)census->kept);
        report->span += width;
        report->peak_kept = kept > report->peak_kept ? kept : report->peak_kept;
        /* What is used is estimated from a sample, and may come out above what is kept. */
        double unused = kept - anf_bytes(census->used);
        report->drag += unused > 0 ? unused * width : 0;
        report->has_all_reachable &= census->reachable >= 0;
        if (census->reachable >= 0) {
            dead += anf_bytes(census->reachable - census->used) * width;
            freed += (anf_bytes(census->reachable) - kept) * width;
        }
    }
    report->dead = dead;
    report->precision = dead > 0 ? freed / dead : -1;
}

static void choose_holders(AnfReport *report) {
    for (size_t i = 1; i < anf_profile.holders.count; i++) {
        const AnfHolder *holder = &anf_profile.holders.items[i];
        if (!holder->words) {
            continue;
        }
        size_t at = ANF_APPEND(&report->holders, holder);
        for (; at > 0 && report->holders.items[at - 1]->words < holder->words; at--) {
            report->holders.items[at] = report->holders.items[at - 1];
        }
        report->holders.items[at] = holder;
        report->holders.count -= report->holders.count > ANF_MOST_HOLDERS;
    }
}

static bool write_file(FILE *file, const char *path, AnfWriter *write, const AnfReport *report) {
    if (file) {
        write(file, report);
        bool has_failed = ferror(file);
        if (fclose(file) == 0 && !has_failed) {
            return true;
        }
    }
    fprintf(stderr, "%s: cannot write %s: %s\n", anf_options.program_name, path, strerror(errno));
    return false;
}

static bool write_beside(const char *suffix, AnfWriter *write, const AnfReport *report) {
    size_t length = strlen(page_path);
    size_t html = strlen(".html");
    bool has_suffix = length > html && strcmp(page_path + length - html, ".html") == 0;
    char *path = joined(page_path, has_suffix ? length - html : length, suffix);
    bool is_written = write_file(fopen(path, "w"), path, write, report);
    free(path);
    return is_written;
}

static void print_trials(void) {
    for (size_t i = 0; i < anf_profile.trials.count && i < HOLDERS_PRINTED; i++) {
        fputs("profile: ", stderr);
        const AnfTrials *trials = &anf_profile.trials.items[anf_profile.trials.count - 1 - i];
        anf_escape_text(stderr, anf_explain_trials(trials).text, ANF_AS_PLAIN);
        fputc('\n', stderr);
    }
}

static void print_holders(const AnfReport *report) {
    for (size_t i = 0; i < report->holders.count && i < HOLDERS_PRINTED; i++) {
        AnfExplanation explanation;
        anf_explain(report, report->holders.items[i], &explanation);
        fprintf(stderr, "profile: %zu. ", i + 1);
        anf_escape_text(stderr, explanation.sentence.text, ANF_AS_PLAIN);
        fputc('\n', stderr);
    }
}

bool anf_report_write(const char *ending, uint64_t allocated) {
    static AnfReport report;
    report = (AnfReport){.program = program_invocation_short_name,
                         .ending = ending,
                         .allocated = anf_bytes((double)allocated)};
    make_rows(&report);
    sum_curves(&report);
    choose_holders(&report);
    struct stat status;
    /* Nothing belongs beside a device or a pipe. */
    bool is_file = fstat(fileno(page), &status) == 0 && S_ISREG(status.st_mode);
    bool is_written = write_file(page, page_path, anf_write_page, &report) &&
                      (!is_file || (write_beside(".json", anf_write_json, &report) &&
                                    write_beside(".hp", anf_write_hp, &report) &&
                                    write_beside(".svg", anf_write_svg, &report)));
    if (is_written) {
        fputs("profile: wrote ", stderr);
        anf_escape_text(stderr, page_path, ANF_AS_PLAIN);
        fprintf(stderr, "; the live data peaks at %s\n", anf_size_phrase(report.peak_kept).text);
    }
    print_holders(&report);
    print_trials();
    return is_written;
}

/* The report's data as JSON. docs/profiling.md states the format. */
#include "runtime/core/options.h"
#include "runtime/gc/collector.h"
#include "runtime/profile/report.h"

#include <inttypes.h>

enum { FORMAT_VERSION = 1 };

static void put_string(FILE *file, const char *before, const char *text) {
    fputs(before, file);
    if (text && *text) {
        fputc('"', file);
        anf_escape_text(file, text, ANF_AS_JSON);
        fputc('"', file);
    } else {
        fputs("null", file);
    }
}

/* A negative number is unknown. */
static void put_number(FILE *file, const char *key, int decimals, double number) {
    fprintf(file, number < 0 ? ", \"%s\": null" : ", \"%s\": %.*f", key, decimals, number);
}

static void put_site(FILE *file, const char *before, uint32_t site) {
    const AnfSite *place = &anf_program->sites[site];
    fputs(before, file);
    put_string(file, "{\"file\": ", place->file);
    fprintf(file, ", \"line\": %u, \"column\": %u", place->line, place->column);
    put_string(file, ", \"function\": ", place->function);
    put_string(file, ", \"operation\": ", place->operation);
    fputc('}', file);
}

static void put_censuses(FILE *file, const AnfReport *report) {
    size_t band_count = anf_least(report->rows.count, ANF_MOST_BANDS);
    fputs(",\n\"censuses\": [", file);
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        const AnfCensus *census = &anf_profile.censuses.items[i];
        fprintf(file, "%s\n  {\"time\": %.0f", i ? "," : "", anf_bytes((double)census->clock));
        put_number(file, "reachable", 0, anf_bytes(census->reachable));
        put_number(file, "kept", 0, anf_bytes((double)census->kept));
        put_number(file, "used", 0, anf_bytes(census->used));
        put_number(file, "stack", 0, anf_bytes((double)census->stack));
        fprintf(file, ", \"minor_collections\": %" PRIu64 ", \"full_collections\": %" PRIu64,
                census->minor_collections, census->full_collections);
        double bands[ANF_MOST_BANDS + 1];
        anf_bands_at(report, i, bands, band_count);
        for (size_t band = 0; band <= band_count; band++) {
            fprintf(file, "%s%.0f", band ? ", " : ", \"bands\": [", bands[band]);
        }
        fputs("]}", file);
    }
    fputs("\n]", file);
}

static void put_rows(FILE *file, const AnfReport *report) {
    fputs(",\n\"sites\": [", file);
    for (size_t i = 0; i < report->rows.count; i++) {
        const AnfRow *row = &report->rows.items[i];
        put_site(file, i ? ",\n  {\"site\": " : "\n  {\"site\": ", row->maker.site);
        put_string(file, ", \"what\": ", row->maker.what);
        fprintf(file, ", \"is_thunk\": %s", row->maker.is_thunk ? "true" : "false");
        put_number(file, "allocated", 0, row->allocated);
        put_number(file, "peak", 0, row->peak);
        put_number(file, "mean", 0, anf_mean(report, row->kept_area));
        put_number(file, "drag", 0, row->drag);
        fputc('}', file);
    }
    fputs("\n]", file);
}

static void put_holder(FILE *file, const AnfReport *report, const AnfHolder *holder) {
    AnfExplanation why;
    anf_explain(report, holder, &why);
    put_string(file, "\n  {\"kind\": ", why.kind);
    put_site(file, ", \"site\": ", holder->site);
    put_string(file, ", \"variable\": ", why.variable.text);
    put_number(file, "instances", 0, (double)holder->instances);
    put_number(file, "bytes", 0, anf_bytes((double)holder->words));
    put_string(file, ", \"path\": ", why.path.text);
    put_string(file, ", \"liveness\": ", why.liveness);
    put_string(file, ", \"elements\": ", why.elements);
    fprintf(file, ", \"widened\": %s", why.is_widened ? "true" : "false");
    if (why.cells) {
        put_site(file, ", \"made_at\": ", why.cells->site);
    }
    if (why.waiting_call) {
        put_site(file, ", \"waiting_call\": ", why.waiting_call);
    }
    if (why.is_read_later) {
        put_site(file, ", \"read_at\": ", why.reader);
    }
    put_string(file, ", \"hint\": ", why.hint_kind);
    put_string(file, ", \"text\": ", why.sentence.text);
    fputc('}', file);
}

static void put_trials(FILE *file) {
    static const char *const verdicts[] = {[ANF_PAID] = "paid",
                                           [ANF_FREED_LITTLE] = "freed-little",
                                           [ANF_COST_TOO_MUCH] = "cost-too-much",
                                           [ANF_GREW_TOO_MUCH] = "grew-too-much"};
    fputs(",\n\"early\": [", file);
    for (size_t i = 0; i < anf_profile.trials.count; i++) {
        const AnfTrials *trials = &anf_profile.trials.items[i];
        put_site(file, i ? ",\n  {\"site\": " : "\n  {\"site\": ", trials->site);
        put_number(file, "trials", 0, (double)trials->count);
        put_number(file, "paid", 0, (double)trials->paid);
        put_number(file, "freed", 0, anf_bytes((double)trials->freed));
        put_string(file, ", \"verdict\": ", verdicts[trials->last]);
        put_string(file, ", \"text\": ", anf_explain_trials(trials).text);
        fputc('}', file);
    }
    fputs("\n]", file);
}

void anf_write_json(FILE *file, const AnfReport *report) {
    fprintf(file, "{\"format\": \"anfc-profile\", \"version\": %d", FORMAT_VERSION);
    put_string(file, ",\n\"program\": ", report->program);
    put_string(file, ", \"ending\": ", report->ending);
    put_string(file, ", \"collector\": ", anf_program->collector->name);
    put_string(file, ", \"policy\": ", anf_policy_names[anf_options.policy]);
    fprintf(file, ",\n\"exact\": %s", anf_profile.is_estimate ? "false" : "true");
    put_number(file, "allocated", 0, report->allocated);
    put_number(file, "peak", 0, report->peak_kept);
    put_number(file, "drag", 0, report->drag);
    put_number(file, "precision", 6, report->precision);
    put_censuses(file, report);
    put_rows(file, report);
    put_trials(file);
    fprintf(file, ",\n\"holders_census\": %zu, \"holders\": [", anf_profile.peak);
    for (size_t i = 0; i < report->holders.count; i++) {
        fputs(i ? "," : "", file);
        put_holder(file, report, report->holders.items[i]);
    }
    fputs("\n]}\n", file);
}

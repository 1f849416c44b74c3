/* The page: one HTML file with no script, which fetches nothing. Every part has a bound on its
   size, whatever the program and however long it ran. */
#include "runtime/core/options.h"
#include "runtime/gc/collector.h"
#include "runtime/profile/report.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ROWS = 60,
    BAND_SHARE = 500, /* a thinner band cannot be seen, and has no key */
    LONGEST_LINE = 200,
    /* Of all the sources. Past either of the first two, only lines with figures are shown. */
    WHOLE_LINES = 3000,
    WHOLE_BYTES = 100000,
    MOST_EXCERPTS = 300,
};

static const char style[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1c2128;background:#fff;max-width:64rem;"
    "margin:0 auto;padding:1rem;overflow-wrap:anywhere}"
    "h1{font-size:1.5rem;margin:0}h2{font-size:1.15rem;margin:2rem 0 .4rem}"
    "p{margin:.4rem 0}.note{color:#57606a;font-size:.9rem}"
    "code,.source td:last-child{font:13px/1.45 ui-monospace,monospace}"
    ".figures{display:flex;flex-wrap:wrap;gap:.4rem 2rem;margin:1rem 0}"
    ".figures b{display:block;font-size:1.3rem}"
    ".key{list-style:none;padding:0;margin:.2rem 0;font-size:.9rem}"
    ".key svg{width:14px;height:14px;margin-right:.4rem;vertical-align:-2px}"
    ".holders{padding-left:1.5rem}.holders li{margin:.7rem 0}"
    "dl{display:grid;grid-template-columns:max-content 1fr;gap:0 1rem;margin:.2rem 0;"
    "font-size:.9rem}dt{color:#57606a}dd{margin:0}"
    ".scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;font-size:.9rem}"
    "th,td{text-align:right;padding:.1rem .5rem;white-space:nowrap;vertical-align:top}"
    "th{border-bottom:1px solid #ccd}tr:target,tr:hover{background:#fff3d6}"
    "th:last-child,td:last-child{text-align:left;width:100%}"
    ".source td{padding:0 .5rem;color:#57606a}"
    ".source td:last-child{white-space:pre;color:inherit}.hot{background:#fde8d4}";

static void put(FILE *file, const char *before, const char *text, const char *after) {
    fputs(before, file);
    anf_escape_text(file, text, ANF_AS_HTML);
    fputs(after, file);
}

static void put_figure(FILE *file, AnfPhrase figure, const char *name) {
    fprintf(file, "<div><b>%s</b>%s</div>", figure.text, name);
}

static void put_head(FILE *file, const AnfReport *report) {
    put(file,
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n<title>Heap profile of ",
        report->program, "</title>\n<style>");
    fputs(style, file);
    anf_plot_style(file);
    put(file, "</style></head>\n<body><h1>Heap profile of ", report->program, "</h1>\n");
    fprintf(file,
            "<p class=\"note\">Outcome: %s. The %s collector, <code>--gc=%s --simplify=%s</code>; "
            "%zu censuses. %s</p>\n<div class=\"figures\">",
            report->ending, anf_program->collector->name, anf_policy_names[anf_options.policy],
            anf_options.simplify ? "on" : "off", anf_profile.censuses.count,
            anf_profile.is_estimate ? "Sites, uses and drag are estimated from a sample of cells."
                                    : "Every cell was followed.");
    put_figure(file, anf_size_phrase(report->allocated), "allocated");
    put_figure(file, anf_size_phrase(report->peak_kept), "kept at the peak");
    put_figure(file, anf_size_phrase(anf_mean(report, report->drag)), "mean drag");
    put_figure(
        file,
        report->precision < 0 ? anf_phrase("none") : anf_phrase("%.1f%%", 100 * report->precision),
        anf_phrase("precision, of %s dead", anf_size_phrase(anf_mean(report, report->dead)).text)
            .text);
    fputs("</div>\n<p class=\"note\">Drag is what is kept after its last use. Precision is the "
          "share that was freed of what was reachable but never used again.</p>\n",
          file);
}

static void put_key(FILE *file, const char *class, bool is_hatched, const char *text) {
    fprintf(file, "<li><svg><rect class=\"%s\" width=\"14\" height=\"14\"/>%s</svg>", class,
            is_hatched ? "<rect class=\"hatch\" width=\"14\" height=\"14\"/>" : "");
    put(file, "", text, "</li>\n");
}

static void put_curves(FILE *file, const AnfReport *report) {
    fputs("<h2>Reachable, kept and used</h2>\n", file);
    anf_plot_curves(file, report);
    fputs("<ul class=\"key\">", file);
    put_key(file, "reachable", false,
            anf_options.policy == ANF_POLICY_REACH
                ? "Reachable: the same as kept, under this policy."
                : "Reachable: the live data of a second run on the same input, under --gc=reach.");
    put_key(file, "kept", false, "Kept: the live data of this run, after a full collection.");
    put_key(file, "used", false, "Used: the part of that which this run went on to read.");
    fputs("</ul>\n", file);
    if (!report->has_all_reachable) {
        fputs("<p class=\"note\">The second run stopped early, so its curve and the precision "
              "cover only the start.</p>\n",
              file);
    }
    if (strcmp(report->ending, "finished") != 0) {
        fputs("<p class=\"note\">The program did not finish, so what it had yet to read counts as "
              "drag.</p>\n",
              file);
    }
}

static void put_holder(FILE *file, const AnfReport *report, const AnfHolder *holder) {
    AnfExplanation why;
    anf_explain(report, holder, &why);
    fprintf(file, "<li><b>%s</b> is kept by ",
            anf_size_phrase(anf_bytes((double)holder->words)).text);
    put(file, "", why.who.text, "<dl>");
    if (why.cells) {
        put(file, "<dt>Mostly</dt><dd>", anf_maker_phrase(why.cells).text, "</dd>");
    }
    put(file, "<dt>Path</dt><dd><code>", why.path.text, "</code></dd>");
    put(file, "<dt>Liveness</dt><dd><code>", why.liveness,
        why.is_widened ? "</code>, which is widened</dd>" : "</code></dd>");
    put(file, "<dt>Read later by</dt><dd>",
        why.is_read_later ? anf_site_phrase(why.reader).text : "nothing that was seen", "</dd>");
    if (why.elements) {
        put(file, "<dt>Liveness of the array's elements</dt><dd><code>", why.elements,
            "</code></dd>");
    }
    if (why.hint_kind) {
        put(file, "<dt>Hint</dt><dd>", why.hint.text, ".</dd>");
    }
    fputs("</dl></li>\n", file);
}

static void put_holders(FILE *file, const AnfReport *report) {
    fputs("<h2>Why is this kept?</h2>\n", file);
    if (!report->holders.count) {
        fputs("<p>No census found anything in the heap.</p>\n", file);
        return;
    }
    const AnfCensus *peak = &anf_profile.censuses.items[anf_profile.peak];
    fprintf(file, "<p class=\"note\">After %s of allocation, ",
            anf_size_phrase(anf_bytes((double)peak->clock)).text);
    fprintf(file,
            "with %s kept and %s of frames. A cell is charged to the nearest variable that leads "
            "to it.</p>\n<ol class=\"holders\">\n",
            anf_size_phrase(anf_bytes((double)peak->kept)).text,
            anf_size_phrase(anf_bytes((double)peak->stack)).text);
    for (size_t i = 0; i < report->holders.count; i++) {
        const AnfHolder *holder = report->holders.items[i];
        if (i < 3 || 100 * holder->words >= peak->kept) {
            put_holder(file, report, holder);
        }
    }
    fputs("</ol>\n", file);
}

static void put_trials(FILE *file) {
    if (anf_profile.trials.count) {
        fputs("<h2>Early evaluation</h2>\n<ul>", file);
        for (size_t i = 0; i < anf_profile.trials.count; i++) {
            put(file, "<li>", anf_explain_trials(&anf_profile.trials.items[i]).text, "</li>\n");
        }
        fputs("</ul>\n", file);
    }
}

static void put_sites(FILE *file, const AnfReport *report) {
    fputs("<h2>The heap by allocation site</h2>\n", file);
    anf_plot_sites(file, report);
    fputs("<ul class=\"key\">", file);
    for (size_t i = 0; i < report->rows.count && i < ANF_MOST_BANDS; i++) {
        const AnfRow *row = &report->rows.items[i];
        if (BAND_SHARE * row->peak > report->peak_kept) {
            put_key(file, anf_phrase("b%zu", i).text, row->maker.is_thunk,
                    anf_maker_phrase(&row->maker).text);
        }
    }
    put_key(file, "b8", false, "other sites");
    fputs("</ul>\n<p class=\"note\">Thunks are striped, and lie above the values.</p>\n"
          "<h2>Collections so far</h2>\n",
          file);
    anf_plot_collections(file, report);
    fputs("<ul class=\"key\">", file);
    put_key(file, "minor", false,
            anf_phrase("%llu minor", (unsigned long long)anf_profile.minor_collections).text);
    put_key(file, "full", false,
            anf_phrase("%llu full, besides the censuses",
                       (unsigned long long)anf_profile.full_collections)
                .text);
    put_key(file, "reachable", false, "A mark for each census");
    fputs("</ul>\n", file);
}

static void put_cells(FILE *file, const AnfReport *report, const AnfRow *row) {
    const double figures[] = {row->allocated, row->peak, anf_mean(report, row->drag)};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        fprintf(file, "<td>%s", row->allocated > 0 ? anf_size_phrase(figures[i]).text : "");
    }
}

static void open_table(FILE *file, const char *class, const char *last_headings) {
    fprintf(file,
            "<div class=\"scroll\"><table class=\"%s\">\n"
            "<tr><th>Allocated<th>Peak<th>Mean drag%s\n",
            class, last_headings);
}

/* Those that keep most, and any other that allocates much. */
static void put_rows(FILE *file, const AnfReport *report) {
    fputs("<h2>Sites</h2>\n", file);
    open_table(file, "sites", "<th>Cells");
    size_t shown = 0;
    for (size_t i = 0; i < report->rows.count; i++) {
        const AnfRow *row = &report->rows.items[i];
        if (i < MOST_ROWS || row->allocated * MOST_ROWS > report->allocated) {
            fputs("<tr>", file);
            put_cells(file, report, row);
            put(file, "<td>", anf_maker_phrase(&row->maker).text, "\n");
            shown++;
        }
    }
    fputs("</table></div>\n", file);
    if (shown < report->rows.count) {
        fprintf(file, "<p class=\"note\">The JSON has %zu more.</p>\n", report->rows.count - shown);
    }
}

/* What is left of the page's room for source text. */
typedef struct {
    size_t lines, bytes, excerpts;
} Room;

/* A line's peak is the sum of its sites' peaks. */
static AnfRow *figures_by_line(const AnfReport *report, const AnfSource *source, size_t count) {
    AnfRow *lines = anf_profile_array(count, sizeof *lines);
    for (size_t i = 0; i < report->rows.count; i++) {
        const AnfRow *row = &report->rows.items[i];
        const AnfSite *place = &anf_program->sites[row->maker.site];
        if (place->file && place->line <= count && strcmp(place->file, source->name) == 0) {
            lines[place->line].allocated += row->allocated;
            lines[place->line].peak += row->peak;
            lines[place->line].drag += row->drag;
        }
    }
    return lines;
}

static void put_line(FILE *file, const AnfReport *report, const AnfRow *figures, size_t number,
                     const char *text) {
    size_t length = strcspn(text, "\n");
    fputs(10 * figures->peak > report->peak_kept ? "<tr class=\"hot\">" : "<tr>", file);
    put_cells(file, report, figures);
    fprintf(file, "<td>%zu<td>", number);
    anf_escape_bytes(file, text, anf_least(length, LONGEST_LINE), ANF_AS_HTML);
    fputs(length > LONGEST_LINE ? "…</td>\n" : "</td>\n", file);
}

static void put_source(FILE *file, const AnfReport *report, const AnfSource *source, Room *room) {
    const char *text = anf_source_text(source);
    size_t count = 1;
    for (const char *at = text; (at = strchr(at, '\n')); at++) {
        count++;
    }
    bool is_whole = count <= room->lines && strlen(text) <= room->bytes;
    room->lines -= is_whole ? count : 0;
    room->bytes -= is_whole ? strlen(text) : 0;
    AnfRow *lines = figures_by_line(report, source, count);
    put(file, "<h2>", anf_phrase("%.200s", source->name).text, "</h2>\n");
    fputs(is_whole ? ""
                   : "<p class=\"note\">Only lines that allocate or keep much are shown.</p>\n",
          file);
    open_table(file, "source", "<th>Line<th>");
    const char *at = text;
    for (size_t number = 1; *at; number++) {
        bool matters = lines[number].allocated * MOST_EXCERPTS > 2 * report->allocated ||
                       lines[number].peak * MOST_EXCERPTS > 2 * report->peak_kept;
        if (is_whole || (matters && room->excerpts)) {
            room->excerpts -= !is_whole;
            put_line(file, report, &lines[number], number, at);
        }
        at += strcspn(at, "\n");
        at += *at == '\n';
    }
    fputs("</table></div>\n", file);
    free(lines);
}

void anf_write_page(FILE *file, const AnfReport *report) {
    enum { MOST_SOURCES = 100 };
    put_head(file, report);
    put_curves(file, report);
    put_holders(file, report);
    put_trials(file);
    put_sites(file, report);
    put_rows(file, report);
    Room room = {WHOLE_LINES, WHOLE_BYTES, MOST_EXCERPTS};
    const AnfSource *sources = anf_profile.tables->sources;
    for (size_t i = 0; i < MOST_SOURCES && sources[i].name; i++) {
        put_source(file, report, &sources[i], &room);
    }
    fputs("</body></html>\n", file);
}

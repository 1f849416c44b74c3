/* The plots. The data is drawn in an inner SVG that stretches, and the labels outside it at shares
   of the width, so that they keep their size on a narrow screen. */
#include "runtime/gc/space.h"
#include "runtime/profile/report.h"

#include <math.h>
#include <stdlib.h>

enum { GRID = 1000, TOP = 22, HEIGHT = 220, LOW_HEIGHT = 90, FOOT = 40, MOST_TICKS = 4 };

typedef struct {
    FILE *file;
    const AnfReport *report;
    double top;     /* the value at the top edge */
    double *values; /* one for each census: the series in hand */
} Plot;

void anf_plot_style(FILE *file) {
    fputs("svg text{font:12px system-ui,sans-serif;fill:#444}"
          "text.y{paint-order:stroke;stroke:#fff;stroke-width:3px}"
          "svg line{stroke:#0002}svg path{vector-effect:non-scaling-stroke;stroke-width:2}"
          ".reachable{fill:#d9dde3;stroke:#7b8594}.kept{fill:#f7c08a;stroke:#d55e00}"
          ".used{fill:#a6cdec;stroke:#0072b2}"
          ".minor{fill:none;stroke:#0072b2}.full{fill:none;stroke:#d55e00}"
          ".b0{fill:#0072b2}.b1{fill:#e69f00}.b2{fill:#009e73}.b3{fill:#cc79a7}.b4{fill:#56b4e9}"
          ".b5{fill:#d55e00}.b6{fill:#d8c832}.b7{fill:#6a51a3}.b8{fill:#aab}"
          ".hatch{fill:url(#hatch)}",
          file);
}

/* 1, 2 or 5 times a power of ten. */
static double tick_step(double most) {
    double step = pow(10, floor(log10(most > MOST_TICKS ? most / MOST_TICKS : 1)));
    double needed = most / MOST_TICKS / step;
    return step * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
}

static Plot open_plot(FILE *file, const AnfReport *report, const char *label, double most,
                      int height) {
    double step = tick_step(most);
    Plot plot = {file, report, step * fmax(1, ceil(most / step)),
                 anf_profile_array(anf_profile.censuses.count, sizeof(double))};
    fprintf(file,
            "<svg class=\"plot\" role=\"img\" aria-label=\"%s\" width=\"100%%\" height=\"%d\">\n"
            "<svg y=\"%d\" width=\"100%%\" height=\"%d\" viewBox=\"0 0 %d %d\" "
            "preserveAspectRatio=\"none\">\n",
            label, TOP + height + FOOT, TOP, height, GRID, GRID);
    return plot;
}

static void put_axes(const Plot *plot, int height, bool is_size) {
    double step = tick_step(plot->top);
    for (int i = 0; i * step <= plot->top; i++) {
        double y = TOP + height * (1 - i * step / plot->top);
        AnfPhrase label = is_size ? anf_size_phrase(i * step) : anf_phrase("%.0f", i * step);
        fprintf(plot->file,
                "<line x2=\"100%%\" y1=\"%.0f\" y2=\"%.0f\"/>"
                "<text class=\"y\" x=\"2\" y=\"%.0f\">%s</text>\n",
                y, y, y - 4, i ? label.text : "");
    }
    double span = plot->report->span;
    step = tick_step(span);
    for (int i = 0; i * step < span * 0.95; i++) {
        double x = 100 * i * step / span;
        fprintf(plot->file,
                "<line x1=\"%.1f%%\" x2=\"%.1f%%\" y1=\"%d\" y2=\"%d\"/>"
                "<text x=\"%.1f%%\" y=\"%d\" text-anchor=\"%s\">%s</text>\n",
                x, x, TOP, TOP + height + 4, x, TOP + height + 17, i ? "middle" : "start",
                i ? anf_size_phrase(i * step).text : "0");
    }
    fprintf(plot->file, "<text x=\"50%%\" y=\"%d\" text-anchor=\"middle\">bytes allocated</text>\n",
            TOP + height + 34);
}

static void close_plot(Plot *plot, int height, bool is_size) {
    fputs("</svg>\n", plot->file);
    put_axes(plot, height, is_size);
    fputs("</svg>\n", plot->file);
    free(plot->values);
}

static long column_of(const AnfReport *report, size_t census) {
    double time = anf_bytes((double)anf_profile.censuses.items[census].clock);
    return lround(GRID * time / fmax(1, report->span));
}

/* Draws up to the first negative value. */
static void put_series(const Plot *plot, const char *class, const char *title, bool is_area) {
    fprintf(plot->file, "<path class=\"%s\" d=\"M0 %d", class, GRID);
    long last_x = 0;
    long last_y = GRID;
    for (size_t i = 0; i < anf_profile.censuses.count && plot->values[i] >= 0; i++) {
        long x = column_of(plot->report, i);
        long y = lround(GRID * (1 - plot->values[i] / plot->top));
        if (x != last_x || y != last_y) {
            fprintf(plot->file, " %ld %ld", x, y);
        }
        last_x = x, last_y = y;
    }
    /* The bottom edge lies outside the picture, so that it is not stroked. */
    fprintf(plot->file, is_area ? "V%dH-9Z\"><title>" : "\"><title>", 2 * GRID);
    anf_escape_text(plot->file, title, ANF_AS_HTML);
    fputs("</title></path>\n", plot->file);
}

static const struct {
    const char *class, *title;
} curves[] = {{"reachable", "reachability would keep"}, {"kept", "kept"}, {"used", "used again"}};

static double curve_at(size_t curve, size_t census) {
    const AnfCensus *taken = &anf_profile.censuses.items[census];
    return anf_bytes(curve == 0   ? taken->reachable
                     : curve == 1 ? (double)taken->kept
                                  : taken->used);
}

void anf_plot_curves(FILE *file, const AnfReport *report) {
    double most = report->peak_kept;
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        most = fmax(most, curve_at(0, i));
    }
    Plot plot = open_plot(file, report, "Reachable, kept and used bytes", most, HEIGHT);
    for (size_t curve = 0; curve < sizeof curves / sizeof *curves; curve++) {
        for (size_t i = 0; i < anf_profile.censuses.count; i++) {
            plot.values[i] = curve_at(curve, i);
        }
        put_series(&plot, curves[curve].class, curves[curve].title, true);
    }
    close_plot(&plot, HEIGHT, true);
}

/* Values lie at the bottom, then thunks, and then the other sites. */
static size_t layer_of(const AnfReport *report, size_t band, size_t count) {
    return band + (band == count || report->rows.items[band].maker.is_thunk ? count + 1 : 0);
}

static void put_band(Plot *plot, size_t band, size_t count) {
    const AnfReport *report = plot->report;
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        double bands[ANF_MOST_BANDS + 1];
        anf_bands_at(report, i, bands, count);
        plot->values[i] = 0;
        for (size_t below = 0; below <= count; below++) {
            bool is_below = layer_of(report, below, count) <= layer_of(report, band, count);
            plot->values[i] += is_below ? bands[below] : 0;
        }
    }
    const AnfMaker *maker = band < count ? &report->rows.items[band].maker : NULL;
    AnfPhrase title = maker ? anf_maker_phrase(maker) : anf_phrase("other sites");
    put_series(plot, anf_phrase("b%zu", maker ? band : ANF_MOST_BANDS).text, title.text, true);
    if (maker && maker->is_thunk) {
        put_series(plot, "hatch", title.text, true);
    }
}

void anf_plot_sites(FILE *file, const AnfReport *report) {
    size_t count = anf_least(report->rows.count, ANF_MOST_BANDS);
    Plot plot = open_plot(file, report, "The heap by allocation site", report->peak_kept, HEIGHT);
    fputs("<pattern id=\"hatch\" width=\"8\" height=\"8\" patternUnits=\"userSpaceOnUse\">"
          "<rect width=\"3\" height=\"8\" fill=\"#fff\" opacity=\".6\"/></pattern>\n",
          file);
    /* Each is drawn down to the axis, over those above it. */
    for (size_t layer = 2 * (count + 1); layer-- > 0;) {
        size_t band = layer % (count + 1);
        if (layer_of(report, band, count) == layer) {
            put_band(&plot, band, count);
        }
    }
    close_plot(&plot, HEIGHT, true);
}

static void put_census_marks(FILE *file, const AnfReport *report) {
    fputs("<path class=\"reachable\" d=\"M0 0", file);
    long last = -1;
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        long x = column_of(report, i);
        if (x != last) {
            fprintf(file, "M%ld %dv-%d", x, GRID, GRID / 10);
        }
        last = x;
    }
    fputs("\"><title>censuses</title></path>\n", file);
}

void anf_plot_collections(FILE *file, const AnfReport *report) {
    double most = (double)anf_most(anf_profile.minor_collections, anf_profile.full_collections);
    Plot plot = open_plot(file, report, "Collections so far", most, LOW_HEIGHT);
    for (int is_full = 0; is_full < 2; is_full++) {
        for (size_t i = 0; i < anf_profile.censuses.count; i++) {
            const AnfCensus *census = &anf_profile.censuses.items[i];
            plot.values[i] =
                (double)(is_full ? census->full_collections : census->minor_collections);
        }
        put_series(&plot, is_full ? "full" : "minor", is_full ? "full" : "minor", false);
    }
    put_census_marks(file, report);
    close_plot(&plot, LOW_HEIGHT, false);
}

void anf_write_svg(FILE *file, const AnfReport *report) {
    static const int columns[] = {150, 350, 430};
    fprintf(file, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"%d\">\n<style>",
            TOP + HEIGHT + FOOT);
    anf_plot_style(file);
    fputs("</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n", file);
    anf_plot_curves(file, report);
    for (size_t i = 0; i < sizeof curves / sizeof *curves; i++) {
        fprintf(file,
                "<rect class=\"%s\" x=\"%d\" y=\"5\" width=\"11\" height=\"11\"/>"
                "<text x=\"%d\" y=\"15\">%s</text>\n",
                curves[i].class, columns[i], columns[i] + 16, curves[i].title);
    }
    fputs("</svg>\n", file);
}

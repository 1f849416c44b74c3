/* What the writers of the report share. From here on, sizes are in bytes. */
#ifndef PROFILE_REPORT_H
#define PROFILE_REPORT_H

#include "runtime/profile/profile.h"

#include <stdio.h>

enum { ANF_MOST_BANDS = 8, ANF_MOST_HOLDERS = 10 };

/* The accounts of one position and one kind of cell. Drag is bytes kept after their last use, times
   the bytes allocated meanwhile. */
typedef struct {
    AnfMaker maker;
    double allocated, peak, kept_area, drag;
} AnfRow;

typedef struct {
    const char *program, *ending;
    double allocated, peak_kept, drag;
    double dead;      /* the area between reachable and used */
    double span;      /* the time of the last census */
    double precision; /* negative if it is unknown, or nothing was dead */
    bool has_all_reachable;
    ANF_LIST(AnfRow) rows; /* by kept_area, the largest first */
    uint32_t *row_of;      /* for each account */
    ANF_LIST(const AnfHolder *) holders;
} AnfReport;

ANF_INLINE double anf_bytes(double words) {
    return words * sizeof(AnfValue);
}

/* An area as an average size over the run. */
ANF_INLINE double anf_mean(const AnfReport *report, double area) {
    return report->span > 0 ? area / report->span : 0;
}

/* report.c */

/* The bytes at a census of each of the first `count` rows, and then of all the others. */
void anf_bands_at(const AnfReport *report, size_t census, double *bands, size_t count);

/* text.c. A phrase is a value, so that making one cannot fail; a long one is cut. */

typedef struct {
    char text[1024];
} AnfPhrase;

AnfPhrase anf_phrase(const char *format, ...) ANF_PRINTF_LIKE(1, 2);
/* Such as 1.5 MB. */
AnfPhrase anf_size_phrase(double bytes);
/* Whether the report is to use Haskell's words. */
bool anf_is_haskell(void);
/* FILE:LINE:COLUMN, or "the prelude". */
AnfPhrase anf_position_phrase(uint32_t site);
/* The start of the expression, and the position. */
AnfPhrase anf_site_phrase(uint32_t site);
/* What is made, and where. */
AnfPhrase anf_maker_phrase(const AnfMaker *maker);

/* Its pieces, joined, with every line end as LF. */
const char *anf_source_text(const AnfSource *source);

typedef enum { ANF_AS_HTML, ANF_AS_JSON, ANF_AS_PLAIN, ANF_AS_HP } AnfEscaping;
/* Writes any bytes as valid UTF-8 that means nothing but text. */
void anf_escape_bytes(FILE *file, const char *bytes, size_t length, AnfEscaping escaping);
void anf_escape_text(FILE *file, const char *text, AnfEscaping escaping);

/* explain.c */

typedef struct {
    const char *kind, *hint_kind; /* as the JSON names them; the second may be NULL */
    AnfPhrase variable, who, path, hint, sentence;
    const char *liveness;
    const char *elements; /* the liveness of those of the last array on its path, or NULL */
    bool is_widened;
    const AnfMaker *cells; /* the maker of most of what it holds, or NULL */
    bool is_read_later;
    uint32_t reader;
    uint32_t waiting_call; /* for which a frame keeps them, or 0 */
} AnfExplanation;

void anf_explain(const AnfReport *report, const AnfHolder *holder, AnfExplanation *out);

/* What early evaluation did there, or why it was given up. */
AnfPhrase anf_explain_trials(const AnfTrials *trials);

/* plot.c: SVG that fills the width that it is given. */

void anf_plot_style(FILE *file);
void anf_plot_curves(FILE *file, const AnfReport *report);
void anf_plot_sites(FILE *file, const AnfReport *report);
void anf_plot_collections(FILE *file, const AnfReport *report);

/* One for each file. */
typedef void AnfWriter(FILE *file, const AnfReport *report);
AnfWriter anf_write_page, anf_write_json, anf_write_hp, anf_write_svg;

#endif

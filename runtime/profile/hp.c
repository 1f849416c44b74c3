/* The heap by site, in the .hp format of GHC. A name is one word. */
#include "runtime/profile/report.h"

enum { MOST_ROWS = 100 };

static void put_sample(FILE *file, const AnfReport *report, size_t census) {
    double bands[MOST_ROWS + 1];
    double time = anf_bytes((double)anf_profile.censuses.items[census].clock) / 1e6;
    anf_bands_at(report, census, bands, MOST_ROWS);
    fprintf(file, "BEGIN_SAMPLE %.6f\n", time);
    for (size_t i = 0; i <= MOST_ROWS; i++) {
        if (bands[i] > 0) {
            const AnfMaker *maker = i < MOST_ROWS ? &report->rows.items[i].maker : NULL;
            AnfPhrase name =
                maker ? anf_phrase("%.60s@%s", maker->what, anf_position_phrase(maker->site).text)
                      : anf_phrase("OTHER");
            anf_escape_text(file, name.text, ANF_AS_HP);
            fprintf(file, "\t%.0f\n", bands[i]);
        }
    }
    fprintf(file, "END_SAMPLE %.6f\n", time);
}

void anf_write_hp(FILE *file, const AnfReport *report) {
    fputs("JOB \"", file);
    anf_escape_text(file, report->program, ANF_AS_HP);
    /* The same run gives the same file, so it has no date. */
    fputs("\"\nDATE \"\"\nSAMPLE_UNIT \"MB allocated\"\nVALUE_UNIT \"bytes\"\n"
          "BEGIN_SAMPLE 0.000000\nEND_SAMPLE 0.000000\n",
          file);
    for (size_t i = 0; i < anf_profile.censuses.count; i++) {
        put_sample(file, report, i);
    }
}

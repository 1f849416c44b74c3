#include "runtime/core/trace.h"

#include <errno.h>
#include <stdio.h>

enum { MOST_LINES = 12, LONGEST_PERIOD = 6, SEARCH_DEPTH = 64 };

/* The next site at or below `*sp` that is in the user's source, or 0. Moves `*sp` past it. */
static uint32_t next_site(const AnfValue **sp, size_t most_frames) {
    while (*sp > anf_stack_base && most_frames-- > 0) {
        const AnfFrame *frame = anf_frame_below(*sp);
        *sp -= frame->slots.count + 1;
        if (anf_program->sites[frame->site].file) {
            return frame->site;
        }
    }
    return 0;
}

uint32_t anf_nearest_site(const AnfValue *sp, uint32_t site) {
    /* The search is bounded because a program may raise and catch at any depth, many times. */
    return anf_program->sites[site].file ? site : next_site(&sp, SEARCH_DEPTH);
}

void anf_print_error_head(uint32_t site) {
    const AnfSite *place = &anf_program->sites[site];
    if (place->file) {
        fprintf(stderr, "%s:%u:%u: error: ", place->file, place->line, place->column);
    } else {
        fprintf(stderr, "%s: error: ", program_invocation_short_name);
    }
    if (place->macro) {
        fprintf(stderr, "in the macro '%s': ", place->macro);
    }
}

/* How many times in a row the first `period` sites occur from `*sp`. Moves `*sp` past them. */
static size_t count_repeats(const AnfValue **sp, const uint32_t *sites, size_t period) {
    for (size_t repeats = 0;; repeats++) {
        const AnfValue *ahead = *sp;
        for (size_t i = 0; i < period; i++) {
            if (!sites[i] || next_site(&ahead, SIZE_MAX) != sites[i]) {
                return repeats;
            }
        }
        *sp = ahead;
    }
}

static void print_frame(uint32_t site) {
    const AnfSite *place = &anf_program->sites[site];
    fprintf(stderr, "  in %s at %s:%u:%u\n", place->function ? place->function : "the top level",
            place->file, place->line, place->column);
}

/* Prints the next frame, or the next run of frames that repeats. Gives the lines that it took. */
static size_t print_run(const AnfValue **sp) {
    uint32_t sites[LONGEST_PERIOD];
    const AnfValue *ahead = *sp;
    for (size_t i = 0; i < LONGEST_PERIOD; i++) {
        sites[i] = next_site(&ahead, SIZE_MAX);
    }
    for (size_t period = 1; period <= LONGEST_PERIOD; period++) {
        ahead = *sp;
        size_t repeats = count_repeats(&ahead, sites, period);
        if (repeats > 2) {
            for (size_t i = 0; i < period; i++) {
                print_frame(sites[i]);
            }
            if (period == 1) {
                fprintf(stderr, "  (that frame %zu times in all)\n", repeats);
            } else {
                fprintf(stderr, "  (those %zu frames %zu times in all)\n", period, repeats);
            }
            *sp = ahead;
            return period + 1;
        }
    }
    if (next_site(sp, SIZE_MAX)) {
        print_frame(sites[0]);
    }
    return 1;
}

void anf_print_trace(const AnfValue *sp) {
    for (size_t lines = 0; lines < MOST_LINES && sp > anf_stack_base;) {
        lines += print_run(&sp);
    }
    size_t more = 0;
    while (next_site(&sp, SIZE_MAX)) {
        more++;
    }
    if (more) {
        fprintf(stderr, "  (and %zu more)\n", more);
    }
}

/* The tables that unicode.awk generates. They make case and class independent of the locale. */
#ifndef LIBRARY_UNICODE_H
#define LIBRARY_UNICODE_H

#include <stddef.h>
#include <stdint.h>

/* `count` code points, `stride` apart. Adding `offset` to one gives what it maps to. */
typedef struct {
    uint32_t first;
    uint16_t count, stride;
    int32_t offset;
} AnfCodeRun;

/* In order, and not overlapping. */
typedef struct {
    const AnfCodeRun *runs;
    size_t count;
} AnfCodeRuns;

enum { ANF_LONGEST_EXPANSION = 3 };

/* A character whose other case is several, padded with 0. */
typedef struct {
    uint16_t code, codes[ANF_LONGEST_EXPANSION];
} AnfExpansion;

typedef struct {
    const AnfCodeRuns *simple;
    const AnfExpansion *expansions; /* in order */
    size_t expansion_count;
} AnfCase;

extern const AnfCodeRuns anf_alphabetic_runs, anf_uppercase_runs, anf_lowercase_runs,
    anf_whitespace_runs, anf_digit_runs, anf_mark_runs;
extern const AnfCodeRuns anf_cased_runs, anf_case_ignorable_runs;
/* In these the offset is a value: the number of a category, or ten times a version. */
extern const AnfCodeRuns anf_category_runs, anf_age_runs;
extern const AnfCase anf_upper_case, anf_lower_case, anf_folded_case;

/* The run that holds the code point, or NULL. */
static inline const AnfCodeRun *anf_run_of(const AnfCodeRuns *table, uint32_t code) {
    const AnfCodeRun *run = table->runs;
    for (size_t count = table->count; count > 1; count -= count / 2) {
        if (run[count / 2].first <= code) {
            run += count / 2;
        }
    }
    uint32_t distance = code - run->first;
    return distance % run->stride == 0 && distance / run->stride < run->count ? run : NULL;
}

/* Unicode's full mapping of a character, whatever is beside it. Gives how many it becomes. */
static inline size_t anf_convert_case(const AnfCase *wanted, uint32_t code,
                                      uint32_t codes[static ANF_LONGEST_EXPANSION]) {
    const AnfExpansion *expansion = wanted->expansions;
    for (size_t count = wanted->expansion_count; count > 1; count -= count / 2) {
        expansion += expansion[count / 2].code <= code ? count / 2 : 0;
    }
    size_t count = 0;
    for (; expansion->code == code && count < ANF_LONGEST_EXPANSION && expansion->codes[count];
         count++) {
        codes[count] = expansion->codes[count];
    }
    if (!count) {
        const AnfCodeRun *run = anf_run_of(wanted->simple, code);
        codes[count++] = run ? code + (uint32_t)run->offset : code;
    }
    return count;
}

#endif

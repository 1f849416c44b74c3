/* The general category and the age of a code point. Their tables are large, so they are apart from
   those of classes.c. These take a number, since a surrogate is not a character. */
#include "runtime/library/primitive.h"
#include "runtime/library/unicode.h"

enum { LAST_CODE = 0x10FFFF, UNASSIGNED_CATEGORY = 29, UNASSIGNED_AGE = 0 };

static AnfValue look_up(AnfValue code, const AnfCodeRuns *table, int32_t if_absent) {
    if (!anf_is_integer(code) || (uint64_t)anf_integer_of(code) > LAST_CODE) {
        return anf_expected("a code point", code);
    }
    const AnfCodeRun *run = anf_run_of(table, (uint32_t)anf_integer_of(code));
    return ANF_INTEGER(run ? run->offset : if_absent);
}

ANF_PRIMITIVE_1(code_category, code) {
    return look_up(code, &anf_category_runs, UNASSIGNED_CATEGORY);
}

ANF_PRIMITIVE_1(code_age, code) {
    return look_up(code, &anf_age_runs, UNASSIGNED_AGE);
}

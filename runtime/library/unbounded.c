#include "runtime/library/unbounded.h"

#include "runtime/core/machine.h"
#include "runtime/library/library.h"
#include "runtime/library/numerals.h"

AnfValue anf_on_large(AnfOperation operation, AnfValue first, AnfValue second) {
    if (anf_program->unbounded) {
        return anf_program->unbounded->compute(operation, first, second);
    }
    if (operation >= ANF_SHIFT) {
        return anf_as_overflow(anf_fail("integer overflow"));
    }
    char texts[2][ANF_NUMERAL_SIZE];
    anf_describe(first, texts[0], sizeof texts[0]);
    anf_describe(second, texts[1], sizeof texts[1]);
    return anf_as_overflow(anf_fail("integer overflow on %s and %s", texts[0], texts[1]));
}

AnfValue anf_admit_large(AnfValue large) {
    return anf_program->unbounded ? large : anf_as_overflow(anf_fail("integer overflow"));
}

/* Selectors, after Wadler's "Fixing some space leaks with a garbage collector". The collector asks
   just before it would copy one, so only condemned cells change and no barrier is needed. */
#include "runtime/gc/cells.h"

/* A selector may select from another, up to this depth. Early evaluation takes longer chains. */
enum { DEEPEST = 8 };

AnfSimplifier anf_simplifiers[ANF_SIMPLIFIER_COUNT] = {
    [ANF_SIMPLIFY_INDIRECTIONS] = {"indirections", true, 0},
    [ANF_SIMPLIFY_SELECTORS] = {"selectors", true, 0},
    [ANF_SIMPLIFY_CHEAP] = {"cheap", true, 0},
    [ANF_SIMPLIFY_STEPPING] = {"stepping", true, 0},
    [ANF_SIMPLIFY_CHAINS] = {"chains", true, 0},
    [ANF_SIMPLIFY_CACHED] = {"cached", true, 0},
};

/* Where a value is now: past copies, and past thunks that have a value. */
static AnfValue current(AnfValue value) {
    while (anf_is_pointer(value)) {
        const AnfValue *cell = anf_cell(value);
        if (!anf_is_forwarded(cell) &&
            !(anf_is_thunk(value) && anf_is_indirection(anf_thunk_info(value)))) {
            break;
        }
        value = cell[1];
    }
    return value;
}

/* ANF_FAILED if the value has no such field. */
static AnfValue field_of(AnfValue value, uint32_t field) {
    if (field <= ANF_FIELD_CDR) {
        return anf_is_pair(value) ? anf_pair_words(value)[field] : ANF_FAILED;
    }
    if (!anf_has_kind(value, ANF_RECORD)) {
        return ANF_FAILED;
    }
    uint32_t index = field - anf_object_info(value)->first_field;
    return index < anf_object_info(value)->size ? anf_object_words(value)[1 + index] : ANF_FAILED;
}

/* True if the thunk has been updated. If not, `obstacle` is the value that it stopped at. */
static bool try_selector(AnfValue thunk, AnfValue *obstacle) {
    AnfValue *words = anf_thunk_words(thunk);
    AnfValue value = current(words[1]);
    for (uint64_t path = anf_thunk_info(thunk)->path; path; path >>= ANF_PATH_BITS) {
        *obstacle = value;
        value = field_of(value, (uint32_t)(path & ANF_PATH_MASK) - 1);
        if (value == ANF_FAILED) {
            return false;
        }
        value = current(value);
    }
    if (value == thunk) {
        return false;
    }
    words[0] = (AnfValue)(anf_is_thunk(value) ? &anf_alias_info : &anf_evaluated_info);
    words[1] = value;
    anf_simplifiers[ANF_SIMPLIFY_SELECTORS].count++;
    return true;
}

static bool is_condemned_selector(AnfValue value, const AnfRange *condemned, size_t range_count) {
    bool is_condemned = false;
    for (size_t i = 0; i < range_count; i++) {
        is_condemned |= anf_range_has(&condemned[i], value);
    }
    return is_condemned && anf_is_thunk(value) && anf_thunk_info(value)->path;
}

bool anf_select(AnfValue thunk, const AnfRange *condemned, size_t range_count) {
    AnfValue waiting[DEEPEST] = {thunk};
    size_t count = 1;
    for (unsigned tries = 0; count > 0 && tries < 4 * DEEPEST; tries++) {
        AnfValue obstacle = ANF_NIL;
        if (try_selector(waiting[count - 1], &obstacle)) {
            count--;
        } else if (count < DEEPEST && obstacle != waiting[count - 1] &&
                   is_condemned_selector(obstacle, condemned, range_count)) {
            waiting[count++] = obstacle;
        } else {
            break;
        }
    }
    return count == 0;
}

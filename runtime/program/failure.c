/* Notes why a primitive has no answer, and does what that calls for. */
#include "runtime/program/failure.h"

#include "runtime/core/parking.h"
#include "runtime/gc/heap.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    LONGEST_DESCRIPTION = 160,
    LONGEST_EARLY_STEP = 1 << 24, /* a quarter of the work that early evaluation may waste */
};

AnfFailure anf_failure;

ANF_PRINTF_LIKE(2, 0)
static void note_error(AnfErrorKind kind, const char *format, va_list arguments) {
    vsnprintf(anf_failure.message, sizeof anf_failure.message, format, arguments);
    anf_failure.reason = ANF_IS_ERROR;
    anf_failure.kind = kind;
    anf_failure.at_fault = ANF_UNSPECIFIED;
}

AnfValue anf_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    note_error(ANF_OTHER_ERROR, format, arguments);
    va_end(arguments);
    return ANF_FAILED;
}

AnfValue anf_fail_as(AnfErrorKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    note_error(kind, format, arguments);
    va_end(arguments);
    return ANF_FAILED;
}

static AnfValue fail_on(const char *complaint, AnfValue at_fault) {
    char description[LONGEST_DESCRIPTION];
    anf_describe(at_fault, description, sizeof description);
    anf_fail("%s %s", complaint, description);
    anf_failure.at_fault = at_fault;
    return ANF_FAILED;
}

AnfValue anf_expected(const char *what, AnfValue got) {
    char complaint[ANF_LONGEST_MESSAGE];
    snprintf(complaint, sizeof complaint, "expected %s, got", what);
    return fail_on(complaint, got);
}

AnfValue anf_expected_small(const char *what, AnfValue got) {
    return anf_expected(ANF_IS_LARGE(got) ? "an integer of at most 63 bits" : what, got);
}

AnfValue anf_as_overflow(AnfValue failed) {
    anf_failure.kind = ANF_OVERFLOW_ERROR;
    return failed;
}

bool anf_affords(uint64_t work) {
    if (!anf_is_early) {
        return true;
    }
    if (work > LONGEST_EARLY_STEP) {
        anf_failure.reason = ANF_WAITS_FOR_NEED;
        return false;
    }
    if (anf_fuel < 0) {
        anf_need_room(0); /* which ends its turn */
        return false;
    }
    anf_charge(work);
    return true;
}

AnfValue anf_need_room(size_t words) {
    anf_failure.reason = ANF_NEEDS_ROOM;
    anf_failure.words = words;
    return ANF_FAILED;
}

ANF_CODE(anf_run_primitive) {
    AnfPrimitive *primitive = (AnfPrimitive *)d;
    for (;;) {
        anf_hp = hp;
        AnfValue result = primitive(a, b, c);
        if (ANF_LIKELY(result != ANF_FAILED)) {
            return (AnfResult){result, anf_hp};
        }
        if (anf_failure.reason == ANF_IS_ERROR) {
            anf_raise_failure(sp, anf_hp, anf_frame_below(sp)->site);
        }
        if (anf_failure.reason == ANF_WAITS_FOR_NEED) {
            ANF_WAIT_UNTIL_NEEDED(a, b, c);
            continue;
        }
        AnfValue *top = anf_push_operands(sp, a, b, c);
        hp = anf_make_room(top, hp, anf_failure.words);
        anf_pop(top, 3);
        a = sp[0], b = sp[1], c = sp[2];
    }
}

ANF_CODE(anf_run_effect) {
    ANF_WAIT_UNTIL_NEEDED(a, b, c);
    return anf_run_primitive(sp, hp, a, b, c, d);
}

void anf_primitive_fails(AnfValue *sp, AnfValue *hp, AnfValue first, AnfValue second,
                         AnfPrimitive *primitive, uint32_t site) {
    anf_hp = hp;
    if (primitive(first, second, 0) != ANF_FAILED || anf_failure.reason != ANF_IS_ERROR) {
        anf_abandon_if_early();
        anf_die(sp, ANF_EXIT_ERROR, "internal error: a value is not of its inferred type");
    }
    anf_raise_failure(sp, hp, site);
}

void anf_wrong_shape(AnfValue *sp, AnfValue *hp, AnfValue value, const AnfInfo *record,
                     uint32_t site) {
    char what[LONGEST_DESCRIPTION] = "a pair";
    if (record == &anf_error_object_info) {
        snprintf(what, sizeof what, "an error object");
    } else if (record) {
        snprintf(what, sizeof what, "a record of type %s", record->name);
    }
    anf_expected(what, value);
    anf_raise_failure(sp, hp, site);
}

void anf_dead_operand(AnfValue *sp, AnfValue dead, uint32_t site) {
    anf_read_dead(sp, dead, site);
}

ANF_PRIMITIVE_2(fail, a, b) {
    static AnfBuffer buffer;
    if (!anf_is_string(a)) {
        return anf_expected("a string", a);
    }
    const char *text = anf_string_to_utf8(a, &buffer);
    return b == ANF_UNSPECIFIED ? anf_fail("%s", text) : fail_on(text, b);
}

/* Notes why a primitive has no answer, and does what that calls for. */
#include "runtime/failure.h"

#include "runtime/gc/heap.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_DESCRIPTION = 160 };

AnfFailure anf_failure;

ANF_PRINTF_LIKE(2, 0)
static void note_error(AnfErrorKind kind, const char *format, va_list arguments) {
    if (!anf_failure.is_silent) {
        vsnprintf(anf_failure.message, sizeof anf_failure.message, format, arguments);
    }
    anf_failure.reason = ANF_IS_ERROR;
    anf_failure.kind = kind;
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

AnfValue anf_expected(const char *what, AnfValue got) {
    char description[LONGEST_DESCRIPTION] = "";
    if (!anf_failure.is_silent) {
        anf_describe(got, description, sizeof description);
    }
    return anf_fail("expected %s, got %s", what, description);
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
        /* An operand that the primitive does not take is 0, which is no value. */
        AnfValue operands[] = {a ? a : ANF_NIL, b ? b : ANF_NIL, c ? c : ANF_NIL};
        AnfValue *top = anf_push(sp, operands, 3);
        hp = anf_make_room(top, anf_hp, anf_failure.words);
        anf_pop(top, 3);
        a = sp[0], b = sp[1], c = sp[2];
    }
}

void anf_primitive_fails(AnfValue *sp, AnfValue *hp, AnfValue first, AnfValue second,
                         AnfPrimitive *primitive, uint32_t site) {
    anf_hp = hp;
    if (primitive(first, second, 0) != ANF_FAILED || anf_failure.reason != ANF_IS_ERROR) {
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
    if (b == ANF_UNSPECIFIED) {
        return anf_fail("%s", text);
    }
    char description[LONGEST_DESCRIPTION];
    anf_describe(b, description, sizeof description);
    return anf_fail("%s %s", text, description);
}

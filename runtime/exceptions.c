/* Raising and catching. An exception in flight is a pair: what was raised, and an integer that
   packs the site of the operation with the nearest site in the user's source. */
#include "runtime/failure.h"
#include "runtime/gc/heap.h"
#include "runtime/library/library.h"
#include "runtime/thunks.h"
#include "runtime/trace.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

enum { SITE_BITS = 30, SITE_MASK = (1 << SITE_BITS) - 1, BUILT_IN_BIT = 2 * SITE_BITS };

typedef struct Handler {
    struct Handler *outer;
    AnfValue *sp;
    jmp_buf resume;
} Handler;

static Handler *innermost;
static AnfResult thrown;

/* Runs `code` on `argument`. True if it raised, and then `result` has the exception. */
static bool guard(AnfValue *sp, AnfValue *hp, AnfEntry *code, AnfValue argument,
                  AnfResult *result) {
    Handler handler = {.outer = innermost, .sp = sp};
    innermost = &handler;
    if (_setjmp(handler.resume)) {
        innermost = handler.outer;
        *result = thrown;
        return true;
    }
    *result = code(sp, hp, argument);
    innermost = handler.outer;
    return false;
}

ANF_CODE(anf_catch) {
    AnfResult result;
    anf_program->extra[0] = anf_boolean(guard(sp, hp, anf_force, a, &result));
    return result;
}

static _Noreturn void report_uncaught(AnfValue *sp, AnfValue *hp, AnfValue exception) {
    uint64_t where = (uint64_t)anf_integer_of(anf_load(anf_pair_words(exception) + 1));
    const char *operation = anf_program->sites[where & SITE_MASK].operation;
    anf_output_flush();
    anf_print_error_head(where >> SITE_BITS & SITE_MASK);
    AnfValue raised = anf_first(exception);
    if (!anf_has_info(raised, &anf_error_object_info)) {
        fputs("uncaught exception: ", stderr);
    } else if (operation && where >> BUILT_IN_BIT) {
        fprintf(stderr, "%s: ", operation);
    }
    AnfResult result;
    if (guard(sp, hp, anf_report_raised, raised, &result)) {
        fputs(" (the rest fails when it is evaluated)", stderr);
    }
    fputc('\n', stderr);
    anf_print_trace(sp);
    anf_hp = result.hp;
    anf_exit(ANF_EXIT_ERROR);
}

/* Every thunk under evaluation between here and the handler will raise the exception again. */
static _Noreturn void throw_exception(AnfValue *sp, AnfValue *hp, AnfValue exception) {
    if (!innermost) {
        report_uncaught(sp, hp, exception);
    }
    while (sp > innermost->sp) {
        const AnfFrame *frame = anf_frame_below(sp);
        sp = anf_pop(sp, frame->slots.count);
        if (anf_is_update_frame(frame)) {
            anf_overwrite(sp[0], &anf_raised_info, exception, ANF_STATE_EVERYTHING);
        }
    }
    thrown = (AnfResult){exception, hp};
    _longjmp(innermost->resume, 1);
}

static AnfValue *reserve(AnfValue *sp, AnfValue *hp, AnfValue *kept, size_t words) {
    if (ANF_HEAP_LACKS(words)) {
        AnfValue *top = anf_push(sp, kept, 1);
        hp = anf_collect(top, hp, words);
        *kept = *anf_pop(top, 1);
    }
    return hp;
}

static _Noreturn void raise_value(AnfValue *sp, AnfValue *hp, AnfValue raised, uint32_t site,
                                  bool is_built_in) {
    uint64_t nearest = anf_nearest_site(sp, site);
    hp = reserve(sp, hp, &raised, 2);
    hp[0] = raised;
    hp[1] = ANF_INTEGER((uint64_t)is_built_in << BUILT_IN_BIT | nearest << SITE_BITS | site);
    throw_exception(sp, hp + 2, ANF_PAIR_AT(hp));
}

void anf_raise_failure(AnfValue *sp, AnfValue *hp, uint32_t site) {
    char text[ANF_LONGEST_MESSAGE];
    memcpy(text, anf_failure.message, sizeof text);
    AnfErrorKind kind = anf_failure.kind; /* a collection may note failures of its own */
    ANF_NOTIFY(failing, sp);
    anf_hp = hp;
    AnfValue message;
    while ((message = anf_string_from_utf8(text, strlen(text))) == ANF_FAILED) {
        anf_hp = anf_make_room(sp, anf_hp, anf_failure.words);
    }
    hp = reserve(sp, anf_hp, &message, 4);
    hp[0] = (AnfValue)&anf_error_object_info;
    hp[1] = message;
    hp[2] = ANF_NIL;
    hp[3] = ANF_INTEGER(kind);
    raise_value(sp, hp + 4, ANF_OBJECT_AT(hp), site, true);
}

AnfCode anf_primitive_raise, anf_primitive_reraise;

ANF_CODE(anf_primitive_raise) {
    raise_value(sp, hp, a, (uint32_t)d, false);
}

ANF_CODE(anf_primitive_reraise) {
    /* The textual ANF form can hand this anything. */
    AnfValue where = anf_is_pair(a) ? anf_load(anf_pair_words(a) + 1) : ANF_NIL;
    if (!anf_is_integer(where) || (anf_integer_of(where) & SITE_MASK) >= anf_program->site_count ||
        (anf_integer_of(where) >> SITE_BITS & SITE_MASK) >= anf_program->site_count) {
        anf_expected("an exception that was caught", a);
        anf_raise_failure(sp, hp, (uint32_t)d);
    }
    throw_exception(sp, hp, a);
}

static ANF_ENTRY(enter_raised) {
    throw_exception(sp, hp, anf_load(anf_thunk_words(thunk) + 1));
}

const AnfInfo anf_raised_info = {
    .enter = enter_raised, .kind = ANF_RAISED, .size = 1, .name = "raised"};

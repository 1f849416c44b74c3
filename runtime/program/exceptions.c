/* Raising and catching. An exception in flight is a pair: what was raised, and an integer that
   packs the site of the operation with the nearest site in the user's source. */
#include "runtime/core/parking.h"
#include "runtime/core/thunks.h"
#include "runtime/core/trace.h"
#include "runtime/gc/heap.h"
#include "runtime/library/library.h"
#include "runtime/program/failure.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

enum { SITE_BITS = 30, SITE_MASK = (1 << SITE_BITS) - 1, BUILT_IN_BIT = 2 * SITE_BITS };

typedef struct AnfHandler {
    struct AnfHandler *outer;
    AnfValue *sp;
    AnfValue scope;
    jmp_buf resume;
} Handler;

static AnfResult thrown;

/* Of the value at fault in the built-in error that is being raised. It is forgotten once the error
   is caught or stored, since any other may be raised before that one is raised again. */
enum { LONGEST_GLIMPSE = 200 };
static char glimpse[LONGEST_GLIMPSE];

/* Runs `code` on `argument`. True if it raised, and then `result` has the exception. */
static bool guard(AnfValue *sp, AnfValue *hp, AnfEntry *code, AnfValue argument,
                  AnfResult *result) {
    Handler handler; /* an initialiser would clear the large jmp_buf too */
    handler.outer = anf_stack->handler;
    handler.sp = sp;
    handler.scope = anf_scope;
    anf_stack->handler = &handler;
    if (_setjmp(handler.resume)) {
        anf_stack->handler = handler.outer;
        anf_scope = handler.scope;
        *result = thrown;
        return true;
    }
    *result = code(sp, hp, argument);
    anf_stack->handler = handler.outer;
    return false;
}

ANF_CODE(anf_catch) {
    AnfResult result;
    anf_program->extra[0] = anf_boolean(guard(sp, hp, anf_force, a, &result));
    return result;
}

static _Noreturn void report_uncaught(AnfValue *sp, AnfValue *hp, AnfValue exception) {
    uint64_t where = (uint64_t)anf_integer_of(anf_load(anf_pair_words(exception) + 1));
    const AnfSite *site = &anf_program->sites[where & SITE_MASK];
    bool is_shared = !site->file && site->function && !site->operation; /* Note [Shared code] */
    const char *operation =
        is_shared ? anf_program->sites[where >> SITE_BITS & SITE_MASK].operation : site->operation;
    anf_output_flush();
    anf_print_error_head(where >> SITE_BITS & SITE_MASK);
    AnfValue raised = anf_first(exception);
    if (!anf_has_info(raised, &anf_error_object_info)) {
        fputs("uncaught exception: ", stderr);
    } else if (operation && where >> BUILT_IN_BIT) {
        fprintf(stderr, "%s: ", operation);
    }
    bool is_overflow = anf_has_info(raised, &anf_error_object_info) && where >> BUILT_IN_BIT &&
                       anf_load(anf_object_words(raised) + 3) == ANF_INTEGER(ANF_OVERFLOW_ERROR);
    AnfResult result;
    if (guard(sp, hp, anf_report_raised, raised, &result)) {
        fputs(" (the rest fails when it is evaluated)", stderr);
    }
    fprintf(stderr, "%s%s%s\n", *glimpse ? ": " : "", glimpse,
            is_overflow ? "; compile with --integers=unbounded for integers of any size" : "");
    anf_print_trace(sp);
    anf_hp = result.hp;
    anf_exit(ANF_EXIT_ERROR);
}

/* Every thunk under evaluation between here and the handler will raise the exception again. That
   is also how it gets from one stack to another. */
static _Noreturn void throw_exception(AnfValue *sp, AnfValue *hp, AnfValue exception) {
    Handler *innermost = anf_stack->handler;
    if (!innermost && !anf_evaluation) {
        report_uncaught(sp, hp, exception);
    }
    *glimpse = '\0';
    while (sp > (innermost ? innermost->sp : anf_stack_base)) {
        const AnfFrame *frame = anf_frame_below(sp);
        sp = anf_pop(sp, frame->slots.count);
        if (anf_is_update_frame(frame) && sp[0] == ANF_SEGMENT_MARK) {
            anf_overwrite(anf_segment_thunk(), &anf_raised_info, exception, ANF_STATE_EVERYTHING);
            anf_end_raised_segment(sp, &hp, &exception);
        } else if (anf_is_update_frame(frame)) {
            anf_overwrite(sp[0], &anf_raised_info, exception, ANF_STATE_EVERYTHING);
        }
    }
    if (!innermost) {
        anf_end_evaluation(hp);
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
    AnfErrorKind kind = anf_failure.kind; /* an early evaluation may note failures of its own */
    ANF_NOTIFY(failing, sp);
    anf_hp = hp;
    char seen[sizeof glimpse] = "";
    if (!anf_stack->handler && !anf_evaluation) {
        anf_glimpse(anf_failure.at_fault, seen, sizeof seen);
    }
    AnfValue message;
    while ((message = anf_string_from_utf8(text, strlen(text))) == ANF_FAILED) {
        anf_hp = anf_make_room(sp, anf_hp, anf_failure.words);
    }
    hp = reserve(sp, anf_hp, &message, 4);
    hp[0] = (AnfValue)&anf_error_object_info;
    hp[1] = message;
    hp[2] = ANF_NIL;
    hp[3] = ANF_INTEGER(kind);
    memcpy(glimpse, seen, sizeof glimpse);
    raise_value(sp, hp + 4, ANF_OBJECT_AT(hp), site, true);
}

AnfCode anf_primitive_raise, anf_primitive_reraise;

ANF_CODE(anf_primitive_raise) {
    raise_value(sp, hp, a, (uint32_t)d, false);
}

ANF_CODE(anf_primitive_reraise) {
    /* The textual ANF form can hand this anything. */
    bool is_whole = anf_is_pair(a) && !anf_is_thunk(anf_first(a));
    AnfValue where = is_whole ? anf_load(anf_pair_words(a) + 1) : ANF_NIL;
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

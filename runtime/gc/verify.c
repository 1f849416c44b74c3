/* Dead references that remember their origin, and the check of the whole heap. */
#include "runtime/gc/verify.h"

#include "runtime/core/parking.h"
#include "runtime/gc/heap.h"
#include "runtime/gc/large.h"

#include <stdio.h>
#include <string.h>

/* The payload of a dead reference, from its lowest bit: the dropper, the detail, and where. */
enum { DROPPER_BITS = 4, DETAIL_BITS = 20, WORD_BITS = 64, LONGEST_TEXT = 1024 };

AnfValue anf_dead_reference(AnfDropper dropper, uint32_t where, size_t detail) {
    if (!anf_program->verify) {
        return ANF_DEAD;
    }
    detail = anf_least(detail, ((size_t)1 << DETAIL_BITS) - 1);
    AnfValue payload = ((AnfValue)where << DETAIL_BITS | detail) << DROPPER_BITS | dropper;
    return ANF_IMMEDIATE(ANF_DEAD_BYTE, payload);
}

AnfValue anf_dead_field(const AnfShape *shape, size_t field, AnfState state, uint32_t root_site) {
    const AnfInfo *info = shape->info;
    if (info && (info->kind == ANF_SUSPENDED || info->kind == ANF_CLOSURE)) {
        return anf_dead_reference(ANF_DROPPED_BY_CAPTURE, info->site, field);
    }
    return anf_dead_reference(ANF_DROPPED_BY_STATE, root_site, state);
}

static void describe_site(uint32_t index, char *text) {
    if (!index || index >= anf_program->site_count) {
        snprintf(text, LONGEST_TEXT, "an unknown place");
        return;
    }
    const AnfSite *site = &anf_program->sites[index];
    snprintf(text, LONGEST_TEXT, "%s:%u:%u", site->file, site->line, site->column);
}

static void describe_dropper(AnfValue dead, char *text, size_t size) {
    AnfValue payload = dead >> ANF_PAYLOAD_SHIFT;
    unsigned detail = payload >> DROPPER_BITS & ((1U << DETAIL_BITS) - 1);
    uint32_t where = (uint32_t)(payload >> (DROPPER_BITS + DETAIL_BITS));
    char place[LONGEST_TEXT];
    describe_site(where, place);
    switch (payload & ((1U << DROPPER_BITS) - 1)) {
    case ANF_DROPPED_BY_FRAME:
        snprintf(text, size, "slot %u of the frame descriptor at %s", detail, place);
        break;
    case ANF_DROPPED_BY_CAPTURE:
        snprintf(text, size, "variable %u of the descriptor of the thunk or closure at %s", detail,
                 place);
        break;
    case ANF_DROPPED_BY_STATE:
        snprintf(text, size, "state %u of the transition table%s%s", detail,
                 where ? ", reached from the frame descriptor at " : "", where ? place : "");
        break;
    case ANF_DROPPED_BY_READS:
        snprintf(text, size, "the table of reads of top-level value %u", where);
        break;
    case ANF_DROPPED_BY_CYCLE:
        snprintf(text, size,
                 "the tables, in an incremental cycle (--collector=semispace tells which one)");
        break;
    case ANF_DROPPED_SPACE:
        snprintf(text, size, "no table: a pointer was kept across a collection outside any frame");
        break;
    default:
        snprintf(text, size, "a table that left no record");
    }
}

void anf_read_dead(AnfValue *sp, AnfValue dead, uint32_t site) {
    anf_abandon_if_early();
    char place[LONGEST_TEXT];
    char dropper[2 * LONGEST_TEXT];
    describe_site(site, place);
    describe_dropper(dead, dropper, sizeof dropper);
    anf_die(sp, ANF_EXIT_ERROR, "verify: a dead reference was read at %s; it was dropped by %s",
            place, dropper);
}

void anf_poison(AnfValue *start, size_t words) {
    AnfValue poison = anf_dead_reference(ANF_DROPPED_SPACE, 0, 0);
    for (size_t i = 0; i < words; i++) {
        start[i] = poison;
    }
}

static struct {
    AnfValue *sp;
    const AnfHeapMap *map;
    AnfSpace seen[ANF_MOST_CHECKED_SPACES]; /* a bit for each word */
    AnfWords waiting;
} check;

static void require(bool holds, const char *fault) {
    if (!holds) {
        anf_die(check.sp, ANF_EXIT_ERROR, "verify: after a collection, %s", fault);
    }
}

static void check_header(AnfValue value) {
    AnfValue header = anf_cell(value)[0];
    require(!anf_is_forwarded(anf_cell(value)), "a cell in use is forwarded");
    if (anf_is_pair(value)) {
        return;
    }
    require(header != 0 && header % _Alignof(AnfInfo) == 0, "a cell has no header");
    uint8_t kind = anf_header_info(header)->kind;
    require(kind <= ANF_FRESH_SYMBOL && anf_is_thunk(value) == (kind < ANF_RECORD),
            "a reference's tag does not match its cell");
}

static void check_cell(AnfValue value, size_t space) {
    const AnfRange *range = &check.map->spaces[space];
    size_t index = (value - range->start) / sizeof(AnfValue);
    AnfValue *seen = &check.seen[space].start[index / WORD_BITS];
    AnfValue bit = (AnfValue)1 << index % WORD_BITS;
    if (!(*seen & bit)) {
        *seen |= bit;
        check_header(value);
        size_t words = anf_shape(value, ANF_STATE_EVERYTHING).words;
        require(words <= range->bytes / sizeof(AnfValue) - index, "a cell overruns its space");
        anf_words_push(&check.waiting, value);
    }
}

static void check_value(AnfValue value) {
    require(!anf_has_byte(value, ANF_FORWARDED_BYTE), "a field holds a forwarding mark");
    if (!anf_is_reference(value)) {
        return;
    }
    for (size_t space = 0; space < ANF_MOST_CHECKED_SPACES; space++) {
        if (anf_range_has(&check.map->spaces[space], value)) {
            check_cell(value, space);
            return;
        }
    }
    require(!anf_range_has(&check.map->stale[0], value) &&
                !anf_range_has(&check.map->stale[1], value),
            "a reference still points into from-space");
    check_header(value);
}

static void check_fields(AnfValue value) {
    AnfShape shape = anf_shape(value, ANF_STATE_EVERYTHING);
    for (size_t i = 0; i < shape.count; i++) {
        check_value(anf_cell(value)[shape.first + i]);
    }
}

static void check_frames(const AnfStack *stack) {
    for (const AnfValue *sp = stack->sp; sp > stack->floor;) {
        const AnfFrame *frame = anf_frame_below(sp);
        require(frame && frame->slots.count < (size_t)(sp - stack->floor),
                "a frame overruns the stack");
        sp -= frame->slots.count + 1;
        for (uint32_t i = 0; i < frame->slots.count; i++) {
            if (anf_slot_state(&frame->slots, i) != ANF_STATE_UNUSED) {
                check_value(sp[i]);
            }
        }
    }
}

static void check_segments(const AnfEvaluation *evaluation) {
    for (size_t i = evaluation->first; i < evaluation->count; i++) {
        AnfValue thunk = evaluation->segments[i].thunk;
        check_value(thunk);
        require(anf_thunk_info(thunk) == &anf_parked_info && anf_evaluation_of(thunk) == evaluation,
                "a parked evaluation has lost its thunk");
    }
}

static void check_roots(void) {
    anf_stack->sp = check.sp;
    for (const AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        check_frames(stack);
    }
    for (size_t i = 0; i < anf_evaluation_count; i++) {
        check_segments(&anf_evaluations[i]);
    }
    for (uint32_t i = 0; i < anf_program->global_count; i++) {
        check_value(anf_program->globals[i]);
    }
    /* One that a cycle of the incremental collector saw born may be garbage, but it is sound. */
    for (AnfLarge *large = anf_large.newest; large; large = large->older) {
        check_fields((AnfValue)large->cell | ANF_OBJECT_TAG);
    }
}

void anf_check_heap(AnfValue *sp, const AnfHeapMap *map) {
    check.sp = sp;
    check.map = map;
    for (size_t space = 0; space < ANF_MOST_CHECKED_SPACES; space++) {
        size_t words = map->spaces[space].bytes / sizeof(AnfValue) / WORD_BITS + 1;
        anf_space_reserve(&check.seen[space], words, words);
        memset(check.seen[space].start, 0, words * sizeof(AnfValue));
    }
    check_roots();
    while (check.waiting.top != check.waiting.base) {
        check_fields(*--check.waiting.top);
    }
    anf_words_clear(&check.waiting);
}

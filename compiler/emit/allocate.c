/* Allocation in line: one heap check for a straight run of cells, and then plain stores. */
#include "compiler/emit/arrays.h"
#include "compiler/emit/profile.h"
#include "compiler/emit/statement.h"
#include "form/effects.h"

/* A longer run would ask a small heap for more than it needs at once. */
enum { LONGEST_RUN = 128 };

uint32_t allocated_words(const Body *body, const Statement *statement) {
    if (statement_allocates(statement)) {
        return cell_words(body->emitter, statement);
    }
    if (makes_ref_in_line(body, statement)) {
        return ANF_ARRAY_HEADER + 1;
    }
    return may_make_box(body, statement) ? ANF_SMALLEST_CELL : 0;
}

static bool boxes_word(const Statement *statement) {
    return statement_is_primitive(statement, PRIMITIVE_BOX_WORD);
}

static const char *attempt_for(Body *body, const Statement *statement) {
    bool is_lone_thunk = statement->kind == STATEMENT_THUNK && !statement->cycle;
    /* Code that runs once makes no chain of thunks. */
    bool may_repeat = body->emitter->uses[body->function->index].is_repeated &&
                      (!body->is_compact || is_all_compact(body->emitter));
    return is_lone_thunk && may_repeat ? attempt_of(body->emitter, statement->callee) : NULL;
}

typedef struct {
    uint32_t words, end;
    bool surely_allocates;
} Run;

static Run find_run(Body *body, const Block *block, uint32_t first) {
    Run run = {.end = first};
    while (run.end < block->statements.count && run.words < LONGEST_RUN) {
        const Statement *statement = &block->statements.items[run.end];
        if (statement_may_collect(body, statement)) {
            break;
        }
        run.surely_allocates |= allocated_words(body, statement) && !boxes_word(statement) &&
                                (!attempt_for(body, statement) ||
                                 body->emitter->uses[statement->callee->index].attempt_boxes);
        for (uint32_t left = statement_span(statement); left > 0; left--) {
            run.words += allocated_words(body, &block->statements.items[run.end++]);
        }
    }
    return run;
}

void write_collection(Body *body, const char *test, uint32_t words, Origin origin) {
    line(body, "if (%s) {", test);
    body->indent++;
    const char *frame = places_save(body, (GcPoint){.origin = origin});
    line(body, "ANF_COLLECT(%u, %s);", words, frame);
    places_restore(body);
    body->indent--;
    line(body, "}");
}

static void write_heap_check(Body *body, uint32_t words, Origin origin) {
    if (body->is_compact) {
        line(body, "ANF_RESERVE(%u, %s);", words, places_spill_before(body, origin));
        return;
    }
    write_collection(body, arena_format(body->arena, "ANF_HEAP_LACKS(%u)", words), words, origin);
}

static void write_address(Body *body, const Statement *statement, uint32_t offset) {
    uint32_t tag = cell_tag(body->emitter, statement);
    const char *kind = tag == ANF_PAIR_TAG ? "PAIR" : tag == ANF_THUNK_TAG ? "THUNK" : "OBJECT";
    line(body, "%s = ANF_%s_AT(hp + %u);", local(body, statement->results[0]), kind, offset);
}

static void write_words(Body *body, const Statement *statement, const Capture *capture,
                        uint32_t offset) {
    const char *header = cell_header(body->emitter, statement, capture);
    if (header) {
        line(body, "hp[%u] = (AnfValue)(%s);", offset++, header);
    }
    vec_each (atom, &statement->operands) {
        line(body, "hp[%u] = %s;", offset++, operand(body, *atom));
    }
}

static void write_cells(Body *body, const Statement *first, const StatementLiveness *after,
                        uint32_t count) {
    uint32_t offset = 0;
    for (uint32_t i = 0; i < count; offset += allocated_words(body, &first[i++])) {
        write_address(body, &first[i], offset);
    }
    offset = 0;
    for (uint32_t i = 0; i < count; offset += allocated_words(body, &first[i++])) {
        write_words(body, &first[i], after[i].capture, offset);
        profile_birth(body, &first[i], offset);
    }
    line(body, "hp += %u;", offset);
}

static void write_attempted(Body *body, const Statement *thunk, const StatementLiveness *after,
                            bool is_checked) {
    Text arguments = {0};
    const char *result = local(body, thunk->results[0]);
    text_format(body->arena, &arguments, "%s",
                body->is_compact ? "hp" : arena_format(body->arena, "&%s, &hp", result));
    vec_each (atom, &thunk->operands) {
        text_format(body->arena, &arguments, ", %s", operand(body, *atom));
    }
    if (body->is_compact) {
        line(body, "ANF_TAKE(%s, %s(%s));", result, attempt_for(body, thunk), arguments.items);
        line(body, "if (%s == ANF_FAILED) {", result);
    } else {
        line(body, "if (!%s(%s)) {", attempt_for(body, thunk), arguments.items);
    }
    body->indent++;
    if (!is_checked) {
        write_heap_check(body, allocated_words(body, thunk), thunk->origin);
    }
    write_cells(body, thunk, after, 1);
    body->indent--;
    line(body, "}");
}

static void write_boxing(Body *body, const Statement *box, bool is_checked) {
    if (boxes_word(box)) {
        open_word_box(body, box);
    }
    if (!is_checked) {
        write_heap_check(body, allocated_words(body, box), box->origin);
    }
    write_box(body, box);
    profile_box(body, box->origin, primitives[box->primitive].result);
    line(body, "hp += %u;", allocated_words(body, box));
    if (boxes_word(box)) {
        body->indent--;
        line(body, "}");
    }
}

uint32_t write_allocation(Body *body, const Block *block, uint32_t at,
                          const StatementLiveness *after, uint32_t *checked_until) {
    const Statement *first = &block->statements.items[at];
    uint32_t count = statement_span(first);
    /* Where attempts may leave nothing to allocate, each checks the heap only if it fails. */
    Run run = at < *checked_until ? (Run){0} : find_run(body, block, at);
    if (run.surely_allocates || (body->is_compact && run.words)) {
        write_heap_check(body, run.words, first->origin);
        *checked_until = run.end;
    }
    if (makes_ref_in_line(body, first)) {
        write_new_ref(body, first, after);
    } else if (first->kind == STATEMENT_PRIMITIVE) {
        write_boxing(body, first, at < *checked_until);
    } else if (attempt_for(body, first)) {
        write_attempted(body, first, after, at < *checked_until);
    } else {
        write_cells(body, first, after, count);
    }
    for (uint32_t i = 0; i < count; i++) {
        places_pass(body, &first[i], &after[i]);
    }
    return count;
}

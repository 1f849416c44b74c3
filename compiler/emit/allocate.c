/* Allocation in line: one heap check for a straight run of cells, and then plain stores. */
#include "compiler/emit/statement.h"

/* A longer run would ask a small heap for more than it needs at once. */
enum { LONGEST_RUN = 128 };

uint32_t allocated_words(const Body *body, const Statement *statement) {
    if (statement_allocates(statement)) {
        return cell_words(body->emitter, statement);
    }
    bool boxes = statement->kind == STATEMENT_PRIMITIVE && statement->primitive == PRIMITIVE_BOX;
    return boxes ? ANF_SMALLEST_CELL : 0;
}

uint32_t write_heap_check(Body *body, const Block *block, uint32_t first) {
    const Statement *statements = block->statements.items;
    uint32_t words = 0;
    uint32_t end = first;
    while (end < block->statements.count && words < LONGEST_RUN &&
           !statement_may_collect(body, &statements[end])) {
        for (uint32_t left = statements[end].cycle ? statements[end].cycle : 1; left > 0; left--) {
            words += allocated_words(body, &statements[end++]);
        }
    }
    line(body, "if (ANF_HEAP_LACKS(%u)) {", words);
    body->indent++;
    const char *frame = places_save(body, (GcPoint){.origin = statements[first].origin});
    line(body, "ANF_COLLECT(%u, %s);", words, frame);
    places_restore(body);
    body->indent--;
    line(body, "}");
    return end;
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
    }
    line(body, "hp += %u;", offset);
}

static void write_attempted(Body *body, const Statement *thunk, const StatementLiveness *after,
                            const char *attempt) {
    Text arguments = {0};
    text_format(body->arena, &arguments, "&%s, &hp", local(body, thunk->results[0]));
    vec_each (atom, &thunk->operands) {
        text_format(body->arena, &arguments, ", %s", operand(body, *atom));
    }
    line(body, "if (!%s(%s)) {", attempt, arguments.items);
    body->indent++;
    write_cells(body, thunk, after, 1);
    body->indent--;
    line(body, "}");
}

uint32_t write_allocation(Body *body, const Statement *first, const StatementLiveness *after) {
    uint32_t count = first->cycle ? first->cycle : 1;
    const char *attempt = first->kind == STATEMENT_THUNK && !first->cycle
                              ? attempt_of(body->emitter, first->callee)
                              : NULL;
    if (first->kind == STATEMENT_PRIMITIVE) {
        write_box(body, first, "hp");
        line(body, "hp += %u;", allocated_words(body, first));
    } else if (attempt) {
        write_attempted(body, first, after, attempt);
    } else {
        write_cells(body, first, after, count);
    }
    for (uint32_t i = 0; i < count; i++) {
        places_pass(body, &first[i], &after[i]);
    }
    return count;
}

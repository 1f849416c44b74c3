/* The data reader: a shift-reduce parser with its stacks in buffers, so that nesting is bounded by
   memory alone. */
#include "runtime/io/data.h"

#include "runtime/library/primitive.h"

/* A bracket, a quote, a datum comment or a dot, with where its items start. */
typedef struct {
    AnfToken token;
    size_t first_item;
} Opening;

static Opening *innermost(const AnfDataReader *data) {
    const AnfBuffer *openings = &data->openings;
    return openings->length ? (Opening *)(void *)(openings->bytes + openings->length) - 1 : NULL;
}

static size_t item_count(const AnfDataReader *data) {
    return data->items.length / sizeof(AnfValue);
}

static const AnfValue *items_from(const AnfDataReader *data, size_t first) {
    return (const AnfValue *)(const void *)data->items.bytes + first;
}

static void open_with(AnfDataReader *data, AnfToken token) {
    anf_buffer_add(&data->openings, &(Opening){token, item_count(data)}, sizeof(Opening));
}

static void drop_innermost(AnfDataReader *data) {
    data->items.length = innermost(data)->first_item * sizeof(AnfValue);
    data->openings.length -= sizeof(Opening);
}

static bool fail(const AnfDataReader *data, AnfToken at, const char *problem) {
    anf_reader_fail(data->scanner.reader, at.lines_before, problem);
    return false;
}

/* Hands a finished value to what is waiting for it. */
static void reduce(AnfDataReader *data, AnfValue value) {
    AnfImage *image = &data->scanner.image;
    const Opening *opening = innermost(data);
    for (; opening && opening->token.kind == ANF_TOKEN_QUOTE; opening = innermost(data)) {
        value = anf_image_pair(image, opening->token.value, anf_image_pair(image, value, ANF_NIL));
        drop_innermost(data);
    }
    if (!opening) {
        data->waiting = value;
    } else if (opening->token.kind == ANF_TOKEN_DATUM_COMMENT) {
        drop_innermost(data);
    } else {
        anf_buffer_add(&data->items, &value, sizeof value);
    }
}

static bool is_bracket(const Opening *opening) {
    return opening->token.kind == ANF_TOKEN_OPEN || opening->token.kind == ANF_TOKEN_OPEN_VECTOR;
}

static AnfValue build(AnfDataReader *data, const Opening *opening, AnfValue tail) {
    AnfImage *image = &data->scanner.image;
    const AnfValue *items = items_from(data, opening->first_item);
    size_t count = item_count(data) - opening->first_item;
    if (opening->token.kind == ANF_TOKEN_OPEN_VECTOR) {
        return anf_image_vector(image, items, count);
    }
    while (count > 0) {
        tail = anf_image_pair(image, items[--count], tail);
    }
    return tail;
}

static bool close_with(AnfDataReader *data, AnfToken token) {
    AnfValue tail = ANF_NIL;
    const Opening *opening = innermost(data);
    if (opening && opening->token.kind == ANF_TOKEN_DOT) {
        if (item_count(data) != opening->first_item + 1) {
            return fail(data, opening->token, "a dot needs exactly one datum after it");
        }
        tail = *items_from(data, opening->first_item);
        drop_innermost(data);
        opening = innermost(data);
    }
    if (!opening) {
        return fail(data, token, "this bracket closes nothing");
    }
    if (!is_bracket(opening)) {
        return fail(data, token, "expected a datum before the closing bracket");
    }
    if (opening->token.value != token.value) {
        return fail(data, token, "this bracket does not match the one that it closes");
    }
    AnfValue value = build(data, opening, tail);
    drop_innermost(data);
    reduce(data, value);
    return true;
}

static bool accept_dot(AnfDataReader *data, AnfToken token) {
    const Opening *opening = innermost(data);
    if (!opening || opening->token.kind != ANF_TOKEN_OPEN ||
        opening->first_item == item_count(data)) {
        return fail(data, token, "a dot belongs before the last datum of a list");
    }
    open_with(data, token);
    return true;
}

static bool accept_end(AnfDataReader *data) {
    const Opening *opening = innermost(data);
    if (!opening) {
        data->waiting = ANF_EOF;
        return true;
    }
    opening -= opening->token.kind == ANF_TOKEN_DOT;
    return fail(data, opening->token,
                is_bracket(opening) ? "this bracket is never closed"
                                    : "expected a datum before the end");
}

static bool accept_token(AnfDataReader *data, AnfToken token) {
    switch (token.kind) {
    case ANF_TOKEN_FAILED:
        return false;
    case ANF_TOKEN_END:
        return accept_end(data);
    case ANF_TOKEN_CLOSE:
        return close_with(data, token);
    case ANF_TOKEN_DOT:
        return accept_dot(data, token);
    case ANF_TOKEN_ATOM:
        reduce(data, token.value);
        return true;
    default:
        open_with(data, token);
        return true;
    }
}

AnfValue anf_read_datum(AnfDataReader *data) {
    anf_buffer_clear(&data->openings);
    anf_buffer_clear(&data->items);
    anf_buffer_grow(&data->items, sizeof(AnfValue));
    while (data->waiting == ANF_FAILED) {
        if (!accept_token(data, anf_next_token(&data->scanner))) {
            return ANF_FAILED;
        }
    }
    AnfValue datum = anf_image_install(&data->scanner.image, data->waiting);
    if (datum != ANF_FAILED) {
        data->waiting = ANF_FAILED;
    }
    return datum;
}

ANF_PRIMITIVE_1(read_datum, port) {
    static AnfDataReader data = {.scanner.reader = &anf_standard_input};
    return anf_read_datum(&data);
}

ANF_PRIMITIVE_1(is_eof, value) {
    return anf_boolean(value == ANF_EOF);
}

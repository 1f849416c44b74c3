/* Gathers the printer's text into a string: see Note [Printing to a string]. */
#include "runtime/io/printer.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <stdlib.h>

AnfPrimitive anf_primitive_join_reversed;

static void overflow(AnfSink *sink) {
    anf_buffer_add(&((AnfGathering *)sink)->overflow, sink->bytes, sink->filled);
    sink->filled = 0;
}

void anf_gathering_start(AnfGathering *gathering) {
    gathering->sink = (AnfSink){.bytes = gathering->latest,
                                .capacity = sizeof gathering->latest,
                                .drain = overflow,
                                .pause = anf_no_pause};
    gathering->overflow = (AnfBuffer){0};
    gathering->pieces = ANF_NIL;
}

/* The address of the bytes comes as an integer, which no collection changes. */
static AnfValue make_piece(AnfValue address, AnfValue length, AnfValue unused ANF_UNUSED) {
    return anf_string_from_utf8((const char *)anf_integer_of(address),
                                (size_t)anf_integer_of(length));
}

static AnfValue make_pair(AnfValue first, AnfValue rest, AnfValue unused ANF_UNUSED) {
    AnfValue *words = anf_allocate(2);
    if (!words) {
        return ANF_FAILED;
    }
    words[0] = first;
    words[1] = rest;
    return ANF_PAIR_AT(words);
}

static AnfValue run(AnfWalk *walk, AnfPrimitive *primitive, AnfValue first, AnfValue second) {
    AnfResult result = anf_run_primitive(walk->sp, walk->hp, first, second, 0, (AnfValue)primitive);
    anf_hp = walk->hp = result.hp;
    return result.value;
}

/* Makes a string of the text that is not in the heap yet. */
static AnfValue take_text(AnfGathering *gathering, AnfWalk *walk) {
    AnfBuffer text = {.bytes = gathering->latest, .length = gathering->sink.filled};
    if (gathering->overflow.length) {
        overflow(&gathering->sink);
        text = gathering->overflow;
    }
    anf_walk_push(walk, gathering->pieces, ANF_NIL);
    AnfValue piece = run(walk, make_piece, ANF_INTEGER(text.bytes), ANF_INTEGER(text.length));
    gathering->pieces = anf_walk_pop(walk).first;
    free(gathering->overflow.bytes);
    gathering->overflow = (AnfBuffer){0};
    gathering->sink.filled = 0;
    return piece;
}

static void add_piece(AnfGathering *gathering, AnfWalk *walk) {
    AnfValue piece = take_text(gathering, walk);
    gathering->pieces = run(walk, make_pair, piece, gathering->pieces);
}

AnfValue anf_gathering_force(AnfGathering *gathering, AnfWalk *walk, AnfValue value) {
    if (gathering->overflow.length) {
        anf_walk_push(walk, value, ANF_NIL);
        add_piece(gathering, walk);
        value = anf_walk_pop(walk).first;
    }
    anf_walk_push(walk, gathering->pieces, ANF_NIL);
    value = anf_walk_force(walk, value);
    gathering->pieces = anf_walk_pop(walk).first;
    return value;
}

AnfValue anf_gathering_finish(AnfGathering *gathering, AnfWalk *walk) {
    if (gathering->pieces == ANF_NIL) {
        return take_text(gathering, walk);
    }
    add_piece(gathering, walk);
    return run(walk, anf_primitive_join_reversed, gathering->pieces, 0);
}

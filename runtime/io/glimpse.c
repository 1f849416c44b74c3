/* Shows as much of a value as happens to be there, for the report of an error. It forces nothing,
   and no table keeps anything alive for it, so the text may depend on the collector. That is why it
   goes only to standard error, and never into an error object. */
#include "runtime/library/library.h"
#include "runtime/library/sink.h"
#include "runtime/library/walk.h"

#include <stdio.h>

static AnfValue field_of(AnfFields fields, size_t index) {
    return anf_follow(anf_load(fields.slots + index));
}

/* The optimiser leaves the unspecified value in a field that nothing reads. The dead value is also
   an integer, which is better hidden than made up. */
static bool is_missing(AnfValue value) {
    return anf_needs_forcing(value) || value == ANF_UNSPECIFIED || value == ANF_DEAD;
}

/* NOLINTBEGIN(misc-no-recursion): each level takes room in the sink, which is small */

static void put_value(AnfSink *sink, AnfValue value);

static void put_list(AnfSink *sink, AnfValue list) {
    for (char before = '('; anf_is_pair(list) && !sink->is_cut; before = ' ') {
        anf_put_byte(sink, before);
        put_value(sink, field_of(anf_fields_of(list), ANF_FIELD_CAR));
        list = field_of(anf_fields_of(list), ANF_FIELD_CDR);
    }
    if (list != ANF_NIL) {
        anf_put_text(sink, " . ");
        put_value(sink, list);
    }
    anf_put_byte(sink, ')');
}

static void put_fields(AnfSink *sink, AnfValue value) {
    AnfFields fields = anf_fields_of(value);
    bool is_vector = anf_is_vector(value);
    anf_put_text(sink, is_vector ? "#(" : "#<");
    anf_put_text(sink, is_vector ? "" : anf_object_info(value)->name);
    for (size_t i = 0; i < fields.count && !sink->is_cut; i++) {
        anf_put_text(sink, i || !is_vector ? " " : "");
        put_value(sink, field_of(fields, i));
    }
    anf_put_byte(sink, is_vector ? ')' : '>');
}

static void put_value(AnfSink *sink, AnfValue value) {
    if (sink->is_cut) {
        return;
    }
    if (is_missing(value)) {
        anf_put_byte(sink, '_');
    } else if (anf_is_pair(value)) {
        put_list(sink, value);
    } else if (anf_fields_of(value).slots) {
        put_fields(sink, value);
    } else {
        anf_put_atom(sink, value, ANF_WRITTEN);
    }
}

/* NOLINTEND(misc-no-recursion) */

void anf_glimpse(AnfValue value, char *text, size_t size) {
    static const char ellipsis[] = "...";
    AnfSink sink = {.bytes = text, .capacity = size - sizeof ellipsis};
    if (!is_missing(value) && anf_fields_of(value).slots) {
        put_value(&sink, value);
    }
    (void)snprintf(text + sink.filled, size - sink.filled, "%s", sink.is_cut ? ellipsis : "");
}

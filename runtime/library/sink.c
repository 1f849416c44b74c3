#include "runtime/library/sink.h"

void anf_no_pause(AnfSink *sink ANF_UNUSED) {
}

void anf_put_overflowing(AnfSink *sink, const char *bytes, size_t length) {
    size_t room = sink->capacity - sink->filled;
    if (!sink->drain) {
        while (room > 0 && anf_utf8_continues(bytes[room])) {
            room--;
        }
        anf_put_fitting(sink, bytes, room);
        sink->capacity = sink->filled;
        sink->is_cut = true;
        return;
    }
    for (; length > room; room = sink->capacity) {
        anf_put_fitting(sink, bytes, room);
        bytes += room;
        length -= room;
        sink->drain(sink);
    }
    anf_put_fitting(sink, bytes, length);
}

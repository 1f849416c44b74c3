/* Where the printer's text goes: a file, a string, or a message of bounded length. */
#ifndef LIBRARY_SINK_H
#define LIBRARY_SINK_H

#include "runtime/abi/anfrt.h"
#include "runtime/library/utf8.h"

#include <stdatomic.h>
#include <string.h>

typedef struct AnfSink {
    char *bytes;
    size_t capacity;
    volatile size_t filled; /* a signal handler may read this many bytes at any time */
    /* Empties a full sink. Without it, what does not fit is dropped and `is_cut` is set. */
    void (*drain)(struct AnfSink *sink);
    /* Called before anything that may be slow or may not return. */
    void (*pause)(struct AnfSink *sink);
    bool is_cut;
} AnfSink;

extern AnfSink anf_standard_output, anf_standard_error;
/* Writes all that is buffered for standard output, or ends the program. */
void anf_output_drain(void);

void anf_no_pause(AnfSink *sink);
void anf_put_overflowing(AnfSink *sink, const char *bytes, size_t length);

ANF_INLINE void anf_put_fitting(AnfSink *sink, const char *bytes, size_t length) {
    size_t filled = sink->filled;
    memcpy(sink->bytes + filled, bytes, length);
    atomic_signal_fence(memory_order_release);
    sink->filled = filled + length;
}

ANF_INLINE void anf_put(AnfSink *sink, const char *bytes, size_t length) {
    if (ANF_LIKELY(length <= sink->capacity - sink->filled)) {
        anf_put_fitting(sink, bytes, length);
    } else {
        anf_put_overflowing(sink, bytes, length);
    }
}

ANF_INLINE void anf_put_byte(AnfSink *sink, char byte) {
    anf_put(sink, &byte, 1);
}

ANF_INLINE void anf_put_text(AnfSink *sink, const char *text) {
    anf_put(sink, text, strlen(text));
}

ANF_INLINE void anf_put_code(AnfSink *sink, uint32_t code) {
    if (code < ANF_ASCII_END) {
        anf_put_byte(sink, (char)code);
    } else {
        char bytes[ANF_LONGEST_UTF8];
        anf_put(sink, bytes, anf_utf8_encode(code, bytes));
    }
}

typedef enum { ANF_DISPLAYED, ANF_WRITTEN } AnfStyle;

/* atoms.c: prints an evaluated value that is no pair, vector or record. */
void anf_put_atom(AnfSink *sink, AnfValue atom, AnfStyle style);

#endif

#include "runtime/library/buffer.h"

#include "runtime/core/machine.h"
#include "runtime/core/options.h"
#include "runtime/library/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { SMALLEST_CAPACITY = 64, LARGEST_IDLE_CAPACITY = 1 << 20 };

static void *granted(void *memory) {
    if (!memory) {
        anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refused room for text");
    }
    return memory;
}

void *anf_reserve(size_t bytes) {
    return granted(calloc(bytes, 1));
}

void anf_buffer_grow(AnfBuffer *buffer, size_t more) {
    if (buffer->bytes && buffer->capacity - buffer->length >= more) {
        return;
    }
    size_t needed = buffer->length + more;
    if (needed > LARGEST_IDLE_CAPACITY && anf_options.max_heap && needed > anf_options.max_heap) {
        anf_die(NULL, ANF_EXIT_LIMIT,
                "out of heap: one line or datum is larger than the cap; raise it with --max-heap");
    }
    size_t capacity = buffer->capacity ? buffer->capacity : SMALLEST_CAPACITY;
    while (capacity < needed) {
        capacity *= 2;
    }
    buffer->bytes = granted(realloc(buffer->bytes, capacity));
    buffer->capacity = capacity;
}

void anf_buffer_add(AnfBuffer *buffer, const void *bytes, size_t length) {
    anf_buffer_grow(buffer, length);
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
}

void anf_buffer_add_utf8(AnfBuffer *buffer, uint32_t code) {
    anf_buffer_grow(buffer, ANF_LONGEST_UTF8);
    buffer->length += anf_utf8_encode(code, buffer->bytes + buffer->length);
}

void anf_buffer_clear(AnfBuffer *buffer) {
    buffer->length = 0;
    if (buffer->capacity > LARGEST_IDLE_CAPACITY) {
        free(buffer->bytes);
        *buffer = (AnfBuffer){0};
    }
}

const char *anf_buffer_text(AnfBuffer *buffer) {
    anf_buffer_grow(buffer, 1);
    buffer->bytes[buffer->length] = '\0';
    return buffer->bytes;
}

/* A growable run of bytes outside the heap: the library's scratch space. */
#ifndef LIBRARY_BUFFER_H
#define LIBRARY_BUFFER_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
} AnfBuffer;

/* Zeroed memory. Like the functions below, it ends the program if the system refuses. */
void *anf_reserve(size_t bytes);

/* Makes room for `more` bytes after the length. */
void anf_buffer_grow(AnfBuffer *buffer, size_t more);
void anf_buffer_add(AnfBuffer *buffer, const void *bytes, size_t length);
void anf_buffer_add_utf8(AnfBuffer *buffer, uint32_t code);
/* Empties it, and frees its memory if one large use has swollen it. */
void anf_buffer_clear(AnfBuffer *buffer);
/* Puts a NUL after the bytes, which the length does not count. */
const char *anf_buffer_text(AnfBuffer *buffer);

#endif

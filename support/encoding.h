/* UTF-8, and the characters that editors slip into source files. */
#ifndef SUPPORT_ENCODING_H
#define SUPPORT_ENCODING_H

#include "support/vec.h"

#include <stdbool.h>

/* The length of the character at `at`, or 0 if it is not well-formed UTF-8. */
size_t utf8_decode(const char *at, const char *end, uint32_t *code);
void utf8_append(Arena *arena, Text *text, uint32_t code);
bool is_scalar_value(uint64_t code);
bool is_control_character(uint32_t code);
size_t byte_order_mark_length(const char *text, size_t length);
/* What is wrong with a character that looks like punctuation or space and is neither, or NULL. */
const char *misleading_character(uint32_t code);

#endif

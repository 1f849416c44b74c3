/* What the printer and the data reader must agree on. */
#ifndef LIBRARY_NOTATION_H
#define LIBRARY_NOTATION_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *name;
    uint32_t code;
} AnfCharName;

/* Ends with a NULL name. A character is written with the first name that it has. */
extern const AnfCharName anf_char_names[];

/* In a string, a backslash and one of the letters stands for the control at the same index. */
#define ANF_ESCAPE_LETTERS "abtnr"
#define ANF_ESCAPED_CONTROLS "\a\b\t\n\r"

/* Between data it counts as a space, so that files can be joined as they are. */
enum { ANF_BYTE_ORDER_MARK = 0xFEFF };

static inline bool anf_is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

/* Names a character that a word processor puts for a space or a quote. NULL for any other. */
static inline const char *anf_lookalike(uint32_t code) {
    if (code == 0xA0 || code == 0x2007 || code == 0x202F) {
        return "a no-break space";
    }
    return code >= 0x2018 && code <= 0x201F ? "a typographic quote" : (const char *)0;
}

#endif

/* The directives in a template of format and printf. The compiler uses this too, to check a literal
   template, so it needs nothing else of the runtime. */
#ifndef LIBRARY_DIRECTIVES_H
#define LIBRARY_DIRECTIVES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ANF_WIDEST_FIELD = 1000, ANF_MOST_DECIMALS = 100, ANF_LONGEST_COMPLAINT = 160 };

typedef struct {
    const void *codes; /* of one byte each, or four if it is wide */
    size_t length;
    bool is_wide;
} AnfTemplate;

typedef enum {
    ANF_PRINTS_DISPLAYED,
    ANF_PRINTS_WRITTEN,
    ANF_PRINTS_CHAR,
    ANF_PRINTS_NUMBER,
    ANF_PRINTS_DIGITS,
    /* These take no argument. */
    ANF_PRINTS_NEWLINE,
    ANF_PRINTS_TILDE,
    ANF_PRINTS_NOTHING,
} AnfPrinted;

typedef struct {
    AnfPrinted printed;
    unsigned radix; /* of digits */
    int width;
    int decimals; /* or -1 */
    uint32_t fill;
    bool pads_left;
} AnfDirective;

static inline bool anf_takes_argument(const AnfDirective *directive) {
    return directive->printed < ANF_PRINTS_NEWLINE;
}

/* Reads the directive whose tilde is at `*at`, and moves past it. Gives what is wrong, or NULL. */
const char *anf_read_directive(const AnfTemplate *template, size_t *at, AnfDirective *directive);
/* Whether the template is right for this many arguments. If it is not, the complaint says why. */
bool anf_check_template(const AnfTemplate *template, size_t given,
                        char complaint[static ANF_LONGEST_COMPLAINT]);

#endif

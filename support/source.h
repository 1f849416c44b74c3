/* Source files, and places in them. */
#ifndef SUPPORT_SOURCE_H
#define SUPPORT_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LARGEST_SOURCE_FILE = 64 << 20 };

typedef struct Source Source;

/* Lines and columns count from 1, and columns count characters. */
typedef struct {
    const Source *source; /* NULL if unknown */
    uint32_t line, column;
} Position;

struct Source {
    const char *name;
    const char *text; /* as it was read; NULL if another compiler's output only names it */
    size_t length;
    bool is_prelude, folds_case;
    bool is_foreign; /* another compiler read it, so its syntax is not known */

    /* Code that a macro makes lies at the macro's use, in a copy of the source that has these. */
    const char *macro;
    Position template; /* unknown if the user did not write it */
};

#endif

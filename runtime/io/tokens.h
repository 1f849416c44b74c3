/* The tokens of S-expression data. */
#ifndef IO_TOKENS_H
#define IO_TOKENS_H

#include "runtime/io/image.h"
#include "runtime/io/reader.h"

typedef enum {
    ANF_TOKEN_FAILED, /* the reason is noted */
    ANF_TOKEN_END,
    ANF_TOKEN_ATOM,        /* value: in the image */
    ANF_TOKEN_OPEN,        /* value: the character that closes it */
    ANF_TOKEN_OPEN_VECTOR, /* the same */
    ANF_TOKEN_CLOSE,       /* value: the character */
    ANF_TOKEN_DOT,
    ANF_TOKEN_QUOTE, /* value: the symbol that it stands for */
    ANF_TOKEN_DATUM_COMMENT,
    ANF_TOKEN_DIRECTIVE, /* the scanner obeys it, and goes on */
} AnfTokenKind;

typedef struct {
    AnfTokenKind kind;
    AnfValue value;
    uint64_t lines_before;
} AnfToken;

typedef struct {
    AnfReader *reader;
    AnfImage image;
    AnfBuffer text;
    uint64_t lines_before; /* the token that is being read */
    bool folds_case;
} AnfScanner;

/* It reads nothing past a closing bracket or quote, so a datum on a pipe is answered at once. */
AnfToken anf_next_token(AnfScanner *scanner);

#endif

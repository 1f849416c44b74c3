/* Buffered reading of UTF-8 text. A read consumes nothing until its result is allocated, so it can
   be run again after a collection. */
#ifndef IO_READER_H
#define IO_READER_H

#include "runtime/abi/anfrt.h"
#include "runtime/library/buffer.h"

/* How far a reader has come. */
typedef struct {
    uint64_t offset; /* in bytes */
    uint64_t lines;  /* that have ended */
    /* The last line ended in CR, so an LF that comes next is part of that end. Looking ahead for it
       would keep a line from a program until the next one arrives. */
    bool follows_return;
} AnfPlace;

typedef struct {
    const char *name;
    int descriptor;
    bool may_block;
    bool has_ended;
    int failure; /* the errno of the read that ended it, or 0 */
    AnfPlace place;
    AnfBuffer buffer;
    size_t start; /* of what is not yet consumed */
} AnfReader;

extern AnfReader anf_standard_input;

/* What anf_reader_peek gives in place of a character. ANF_READ_FAILED has noted why. */
enum { ANF_READ_ENDED = -1, ANF_READ_FAILED = -2 };

/* The next character, with every kind of line end as LF. */
int32_t anf_reader_peek(AnfReader *reader);
/* Consumes the character that anf_reader_peek has just given. */
void anf_reader_advance(AnfReader *reader);

/* These give a string, ANF_FALSE at the end, or ANF_FAILED. */
AnfValue anf_read_line(AnfReader *reader);
AnfValue anf_read_chars(AnfReader *reader);

/* Notes a fault in the text, naming the line. Gives ANF_FAILED. */
AnfValue anf_reader_fail(const AnfReader *reader, uint64_t lines_before, const char *problem);

#endif

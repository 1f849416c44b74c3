/* Reading S-expressions. */
#ifndef IO_DATA_H
#define IO_DATA_H

#include "runtime/io/tokens.h"

/* All zeros but for the scanner's reader at first. */
typedef struct {
    AnfScanner scanner;
    AnfBuffer openings; /* what has begun and not ended, outermost first */
    AnfBuffer items;    /* the values that they have so far */
    AnfValue waiting;   /* a whole datum for which the heap had no room, or ANF_FAILED */
} AnfDataReader;

/* Gives a datum, ANF_EOF or ANF_FAILED. It cannot go on after a fault in the data. */
AnfValue anf_read_datum(AnfDataReader *data);

#endif

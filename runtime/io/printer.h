/* The printer, for the primitives that are built on it. */
#ifndef IO_PRINTER_H
#define IO_PRINTER_H

#include "runtime/library/buffer.h"
#include "runtime/library/sink.h"
#include "runtime/library/walk.h"

/* Note [Printing to a string]
   An evaluation that the printer starts may raise, or may be abandoned, and then nothing would
   free the text so far. So across one, the text is only on the C stack and in the heap. It
   also moves to the heap as it grows, so that the heap's cap stops a cyclic value. */
enum { ANF_SHORT_TEXT = 512 };
typedef struct {
    AnfSink sink; /* fills `latest`, and drains into `overflow` */
    char latest[ANF_SHORT_TEXT];
    AnfBuffer overflow;
    AnfValue pieces; /* the list of the strings before those two, last first */
} AnfGathering;

typedef struct {
    AnfWalk walk;
    AnfSink *sink;
    AnfStyle style;
    AnfGathering *gathering; /* if the text ends up in a string */
} AnfPrinter;

/* print.c. After either, any value that is not in a frame is stale. */
AnfValue anf_printer_force(AnfPrinter *printer, AnfValue value);
/* Prints the first of two values, and gives the second as it then is. */
AnfValue anf_print_keeping(AnfPrinter *printer, AnfValue value, AnfValue kept);

/* gather.c */
void anf_gathering_start(AnfGathering *gathering);
AnfValue anf_gathering_force(AnfGathering *gathering, AnfWalk *walk, AnfValue value);
/* Gives the string. */
AnfValue anf_gathering_finish(AnfGathering *gathering, AnfWalk *walk);

#endif

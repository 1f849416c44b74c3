/* Where statements write. To the runtime a port is a number. */
#ifndef IO_PORTS_H
#define IO_PORTS_H

#include "runtime/library/sink.h"

/* Standard output, or the file of the innermost with-output-to-file. */
extern AnfSink *anf_current_output;
/* While it is set, what is written to a file goes nowhere, and no file is changed. */
extern bool anf_discards_files;

/* NULL after noting the failure. */
AnfSink *anf_sink_of(AnfValue port);
/* Completes every open file, or ends the program. */
void anf_close_outputs(void);

/* output.c. It gives an errno, or 0. */
int anf_write_fully(int descriptor, const char *bytes, size_t length);

#endif

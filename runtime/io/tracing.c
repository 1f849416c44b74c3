/* trace. Its line is written whole when it is complete, so those of the traces that it forces come
   before it. */
#include "runtime/io/printer.h"
#include "runtime/library/primitive.h"

enum { LONGEST_TRACE = 1000 };

ANF_FORCING_2(trace, label, value) {
    ANF_WAIT_UNTIL_NEEDED(label, value, no_third);
    char text[LONGEST_TRACE];
    AnfSink line = {.bytes = text, .capacity = sizeof text, .pause = anf_no_pause};
    AnfPrinter printer = {{sp, sp, hp}, &line, .style = ANF_DISPLAYED};
    anf_hp = hp; /* any write may end the program */
    value = anf_print_keeping(&printer, label, value);
    anf_put_text(&line, ": ");
    printer.style = ANF_WRITTEN;
    anf_print_keeping(&printer, value, ANF_NIL);
    anf_put(&anf_standard_error, text, line.filled);
    anf_put_text(&anf_standard_error, line.is_cut ? "...\n" : "\n");
    anf_standard_error.drain(&anf_standard_error);
    return (AnfResult){ANF_UNSPECIFIED, printer.walk.hp};
}

#include "compiler/driver/report.h"

#include <stdio.h>

Status report(Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("anfc: error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs(status == STATUS_USAGE ? "\nTry 'anfc --help'.\n" : "\n", stderr);
    va_end(arguments);
    return status;
}

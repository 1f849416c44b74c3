/* How the driver ends, and how it says why. */
#ifndef DRIVER_REPORT_H
#define DRIVER_REPORT_H

#include "support/arena.h"

/* The compiler's exit codes. */
typedef enum { STATUS_OK, STATUS_FAILED, STATUS_USAGE, STATUS_LIMIT } Status;

/* Prints "anfc: error: ..." and gives `status` back. */
Status report(Status status, const char *format, ...) PRINTF_LIKE(2, 3);

#endif

/* Reading the source and writing the output. Each function reports its own failure. */
#ifndef DRIVER_FILES_H
#define DRIVER_FILES_H

#include "compiler/driver/report.h"
#include "support/vec.h"

#include <sys/types.h>

enum { MODE_TEXT = 0666, MODE_PROGRAM = 0777 };

/* "-" is standard input. A file of more than `limit` bytes gives STATUS_LIMIT. */
Status file_read(Arena *arena, const char *path, size_t limit, Text *contents);
/* Writes in place, for a file that nothing else can see yet. */
Status file_write(const char *path, const Text *contents);

/* The folder that holds `path`. */
const char *folder_of(Arena *arena, const char *path);

/* Refuses an output that is `source` under any name. */
Status output_spares(const char *output, const char *source);
/* Refuses, before any work is done, an output that cannot be written. */
Status output_check(Arena *arena, const char *output);
/* "-" is standard output. A regular file is replaced whole or not at all. */
Status output_write(Arena *arena, const char *output, const Text *contents, mode_t mode);

/* Fills each closed standard file with one that fails in the same way, so that no file that this
   process or the C compiler opens can take its number. */
void standard_files_reserve(void);

#endif

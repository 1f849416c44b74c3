/* Standard error, and the files that statements write. A file is open for the length of one
   statement, so the open files are a stack.

   A lazy program may write a file from lines that it has yet to read from the same file. So a file
   that has contents is replaced only when the new ones are complete. */
#include "runtime/io/ports.h"

#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The prelude has these numbers too. */
enum { CURRENT_PORT = 1, ERROR_PORT = 2 };
enum { APPENDS = 1, BECOMES_CURRENT = 2 };

enum { ERROR_CAPACITY = 1 << 12, FILE_CAPACITY = 1 << 16, NEW_FILE_MODE = 0666 };

typedef struct OutputFile {
    AnfSink sink;
    struct OutputFile *outer;
    AnfSink *current_before;
    AnfValue port;
    int descriptor;
    char *replaced, *temporary; /* NULL if the file is written in place */
    char bytes[FILE_CAPACITY];
    char name[];
} OutputFile;

AnfSink *anf_current_output = &anf_standard_output;
bool anf_discards_files;
static OutputFile *innermost;

/* What is already printed goes first, in case both go to one place. There is nowhere to report a
   failure. */
static void write_errors(AnfSink *sink) {
    if (sink->filled) {
        anf_output_drain();
        anf_write_fully(STDERR_FILENO, sink->bytes, sink->filled);
        sink->filled = 0;
    }
}

static char error_bytes[ERROR_CAPACITY];
AnfSink anf_standard_error = {
    .bytes = error_bytes, .capacity = ERROR_CAPACITY, .drain = write_errors, .pause = write_errors};

static _Noreturn void fail_to_write(const OutputFile *file, int error) {
    anf_die(NULL, ANF_EXIT_ERROR, "cannot write %s: %s", file->name, strerror(error));
}

static void write_file(AnfSink *sink) {
    const OutputFile *file = (const OutputFile *)sink;
    int error = anf_write_fully(file->descriptor, sink->bytes, sink->filled);
    sink->filled = 0;
    if (error) {
        fail_to_write(file, error);
    }
}

/* Something may be waiting at the other end of a pipe or a device. */
static void write_promptly(AnfSink *sink) {
    if (sink->filled) {
        anf_output_drain();
        write_file(sink);
    }
}

/* After an error, a file that was to be replaced stays as it was. */
static void abandon_files(void) {
    for (const OutputFile *file = innermost; file; file = file->outer) {
        if (file->temporary) {
            unlink(file->temporary);
        } else {
            anf_write_fully(file->descriptor, file->bytes, file->sink.filled);
        }
    }
}

static void free_file(OutputFile *file) {
    free(file->replaced);
    free(file->temporary);
    free(file);
}

static void close_innermost(void) {
    OutputFile *file = innermost;
    write_file(&file->sink);
    if (close(file->descriptor) != 0 ||
        (file->temporary && rename(file->temporary, file->replaced) != 0)) {
        fail_to_write(file, errno);
    }
    innermost = file->outer;
    anf_current_output = file->current_before;
    free_file(file);
}

void anf_close_outputs(void) {
    while (innermost) {
        close_innermost();
    }
}

/* The standard output or error that a name such as /dev/stderr means, or -1. */
static int standard_descriptor(const struct stat *status) {
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat other;
        if (fstat(descriptor, &other) == 0 && other.st_dev == status->st_dev &&
            other.st_ino == status->st_ino && S_ISREG(other.st_mode)) {
            return descriptor;
        }
    }
    return -1;
}

/* Like the next function, it gives a descriptor, or -1 and sets errno. */
static int open_replacement(OutputFile *file, mode_t mode) {
    static const char suffix[] = ".XXXXXX";
    file->replaced = access(file->name, W_OK) == 0 ? realpath(file->name, NULL) : NULL;
    if (!file->replaced) {
        return -1;
    }
    size_t size = strlen(file->replaced) + sizeof suffix;
    file->temporary = anf_reserve(size);
    (void)snprintf(file->temporary, size, "%s%s", file->replaced, suffix);
    int descriptor = mkstemp(file->temporary);
    if (descriptor >= 0) {
        fchmod(descriptor, mode & (S_IRWXU | S_IRWXG | S_IRWXO)); /* some file systems have none */
    }
    return descriptor;
}

static int open_descriptor(OutputFile *file, bool appends) {
    struct stat status;
    if (anf_discards_files) {
        return open("/dev/null", O_WRONLY);
    }
    if (stat(file->name, &status) == 0) {
        int standard = standard_descriptor(&status);
        if (standard >= 0 || !S_ISREG(status.st_mode)) {
            anf_output_drain(); /* opening a pipe waits for its reader */
            file->sink.drain = file->sink.pause = write_promptly;
            return standard >= 0 ? dup(standard) : open(file->name, O_WRONLY);
        }
        if (!appends && status.st_size > 0) {
            return open_replacement(file, status.st_mode);
        }
    }
    return open(file->name, O_WRONLY | O_CREAT | (appends ? O_APPEND : O_TRUNC), NEW_FILE_MODE);
}

AnfSink *anf_sink_of(AnfValue port) {
    if (port == ANF_INTEGER(CURRENT_PORT) || port == ANF_INTEGER(ERROR_PORT)) {
        return port == ANF_INTEGER(CURRENT_PORT) ? anf_current_output : &anf_standard_error;
    }
    for (OutputFile *file = innermost; file; file = file->outer) {
        if (file->port == port) {
            return &file->sink;
        }
    }
    anf_fail("the port is not open");
    return NULL;
}

ANF_PRIMITIVE_0(new_port) {
    static int64_t last = ERROR_PORT;
    last++;
    return ANF_INTEGER(last);
}

ANF_PRIMITIVE_3(open_output, port, name, mode) {
    static AnfBuffer path;
    static bool has_opened;
    if (!anf_is_string(name) || strlen(anf_string_to_utf8(name, &path)) != path.length) {
        return anf_expected("a file name", name);
    }
    OutputFile *file = anf_reserve(sizeof *file + path.length + 1);
    memcpy(file->name, path.bytes, path.length + 1);
    file->sink = (AnfSink){.bytes = file->bytes,
                           .capacity = FILE_CAPACITY,
                           .drain = write_file,
                           .pause = anf_no_pause};
    file->descriptor = open_descriptor(file, anf_integer_of(mode) & APPENDS);
    if (file->descriptor < 0) {
        anf_fail_as(ANF_FILE_ERROR, "cannot %s %s: %s", file->temporary ? "replace" : "write",
                    file->name, strerror(errno));
        free_file(file);
        return ANF_FAILED;
    }
    has_opened = has_opened || atexit(abandon_files) == 0;
    file->port = port;
    file->outer = innermost;
    file->current_before = anf_current_output;
    innermost = file;
    if (anf_integer_of(mode) & BECOMES_CURRENT) {
        anf_current_output = &file->sink;
    }
    return ANF_UNSPECIFIED;
}

ANF_PRIMITIVE_0(close_output) {
    if (!innermost) {
        return anf_fail("no file is open");
    }
    close_innermost();
    return ANF_UNSPECIFIED;
}

ANF_PRIMITIVE_1(flush_output, port) {
    AnfSink *sink = anf_sink_of(port);
    if (!sink) {
        return ANF_FAILED;
    }
    sink->drain(sink);
    return ANF_UNSPECIFIED;
}

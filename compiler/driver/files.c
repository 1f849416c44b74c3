#include "compiler/driver/files.h"

#include "compiler/driver/process.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

void standard_files_reserve(void) {
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++) {
        if (fcntl(file, F_GETFD) < 0) {
            open("/dev/null", file == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

/* After a failed read or write: whether to try it again. Another process that shares the file may
   have made it non-blocking. */
static bool await(int file, short event) {
    return errno == EINTR ||
           (errno == EAGAIN &&
            (poll(&(struct pollfd){file, event, 0}, 1, -1) >= 0 || errno == EINTR));
}

/* The functions that give an int give 0, or the value of errno. */
static int read_all(Arena *arena, int file, size_t limit, Text *contents) {
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode)) {
        if ((size_t)status.st_size > limit) {
            return EFBIG;
        }
        vec_reserve(arena, contents, (size_t)status.st_size + 1);
    }
    for (;;) {
        char buffer[1 << 16];
        ssize_t count = read(file, buffer, sizeof buffer);
        if (count < 0 && await(file, POLLIN)) {
            continue;
        }
        if (count < 0) {
            return errno;
        }
        if (contents->count + (size_t)count > limit) {
            return EFBIG;
        }
        text_append(arena, contents, buffer, (size_t)count);
        if (count == 0) {
            return 0;
        }
    }
}

Status file_read(Arena *arena, const char *path, size_t limit, Text *contents) {
    int file = is_standard(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    int error = file < 0 ? errno : read_all(arena, file, limit, contents);
    if (file >= 0) {
        close(file);
    }
    const char *name = is_standard(path) ? "standard input" : arena_format(arena, "'%s'", path);
    if (error == EFBIG) {
        return report(STATUS_LIMIT, "%s is larger than the limit of %zu MB", name, limit >> 20);
    }
    return error ? report(STATUS_FAILED, "cannot read %s: %s", name, strerror(error)) : STATUS_OK;
}

static int write_and_close(int file, const Text *contents) {
    if (file < 0) {
        return errno;
    }
    int error = 0;
    for (size_t done = 0; !error && done < contents->count;) {
        ssize_t count = write(file, contents->items + done, contents->count - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (!await(file, POLLOUT)) {
            error = errno;
        }
    }
    return close(file) != 0 && !error ? errno : error;
}

static Status report_write(const char *path, int error) {
    if (!error || error == EPIPE) { /* a reader may stop when it has seen enough */
        return STATUS_OK;
    }
    if (is_standard(path)) {
        return report(STATUS_FAILED, "cannot write to standard output: %s", strerror(error));
    }
    return report(STATUS_FAILED, "cannot write '%s': %s", path, strerror(error));
}

static int write_in_place(const char *path, const Text *contents, mode_t mode) {
    return write_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC, mode), contents);
}

Status file_write(const char *path, const Text *contents) {
    return report_write(path, write_in_place(path, contents, MODE_TEXT));
}

const char *folder_of(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? arena_string(arena, path, slash == path ? 1 : (size_t)(slash - path)) : ".";
}

static bool is_regular(const char *path, int standard, struct stat *status) {
    int failed = is_standard(path) ? fstat(standard, status) : stat(path, status);
    return !failed && S_ISREG(status->st_mode);
}

/* Whether `output` is the regular file `other`, for which "-" means `standard`. */
static bool same_file(const char *output, const char *other, int standard) {
    struct stat first;
    struct stat second;
    return is_regular(output, STDOUT_FILENO, &first) && is_regular(other, standard, &second) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

Status output_spares(const char *output, const char *source) {
    if (!same_file(output, source, STDIN_FILENO)) {
        return STATUS_OK;
    }
    return report(STATUS_USAGE, "the output '%s' would overwrite the source; name another with -o",
                  output);
}

Status output_check(Arena *arena, const char *output) {
    struct stat status;
    if (is_standard(output)) {
        return STATUS_OK;
    }
    if (stat(output, &status) == 0) {
        return report_write(output, S_ISDIR(status.st_mode) ? EISDIR : 0);
    }
    bool can_create = errno == ENOENT && access(folder_of(arena, output), W_OK | X_OK) == 0;
    return report_write(output, can_create ? 0 : errno);
}

static int replace(Arena *arena, const char *path, const Text *contents, mode_t mode) {
    char *temporary = arena_format(arena, "%s/.anfc-XXXXXX", folder_of(arena, path));
    mode_t mask = umask(0);
    umask(mask);
    sigset_t before = interrupts_hold();
    int file = mkstemp(temporary);
    if (file >= 0) {
        fchmod(file, mode & ~mask); /* some file systems have no modes */
    }
    int error = write_and_close(file, contents);
    if (!error && rename(temporary, path) != 0) {
        error = errno;
    }
    if (error && file >= 0) {
        unlink(temporary);
    }
    interrupts_release(&before);
    return error;
}

Status output_write(Arena *arena, const char *output, const Text *contents, mode_t mode) {
    struct stat status;
    char target[PATH_MAX];
    int error;
    if (is_standard(output) || (mode == MODE_TEXT && same_file(output, "-", STDOUT_FILENO))) {
        error = write_and_close(dup(STDOUT_FILENO), contents);
    } else if (lstat(output, &status) != 0) {
        error = replace(arena, output, contents, mode);
    } else if (is_regular(output, STDOUT_FILENO, &status) && realpath(output, target)) {
        error = replace(arena, target, contents, mode);
    } else { /* a device, a pipe, or a link to a file that does not exist yet */
        error = write_in_place(output, contents, mode);
    }
    return report_write(output, error);
}

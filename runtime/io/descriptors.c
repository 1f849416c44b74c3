/* Files as bytes, without buffers, for a front end to build its own handles on. What the system
   refuses is no error: the primitive gives minus the errno. */
#include "runtime/io/descriptors.h"

#include "runtime/io/ports.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"
#include "runtime/state/arrays.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { REGULAR_FILE, FOLDER, TERMINAL, OTHER_FILE };

/* A byte for each descriptor: whether the program has it. The runtime's own are out of reach. */
static AnfBuffer owned;

static char *ownership(size_t descriptor) {
    while (owned.length <= descriptor) {
        anf_buffer_add(&owned, (char[]){(char)(owned.length <= STDERR_FILENO)}, 1);
    }
    return &owned.bytes[descriptor];
}

int anf_descriptor_of(AnfValue file) {
    size_t number = (size_t)anf_integer_of(file);
    bool is_known = number < owned.length || number <= STDERR_FILENO;
    return is_known && *ownership(number) ? (int)number : -1;
}

bool anf_expect_file(AnfValue file) {
    return anf_is_integer(file) || anf_expected("a file's number", file);
}

bool anf_expect_choice(AnfValue choice, size_t count, const char *what) {
    return (anf_is_integer(choice) && (size_t)anf_integer_of(choice) < count) ||
           anf_expected(what, choice);
}

AnfValue anf_outcome(int64_t result) {
    return ANF_INTEGER(result < 0 ? -errno : result);
}

int anf_open_descriptor(const char *path, int flags, unsigned permissions) {
    struct stat status;
    if (anf_discards_files && flags != O_RDONLY) {
        path = "/dev/null";
    } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        ANF_NOTIFY(opening_pipe, path);
        anf_output_drain(); /* opening a pipe waits for its other end */
    }
    int descriptor;
    do {
        descriptor = open(path, flags | O_CLOEXEC | O_NOCTTY, permissions);
    } while (descriptor < 0 && errno == EINTR);
    if (descriptor >= 0) {
        *ownership((size_t)descriptor) = true;
    }
    return descriptor;
}

ANF_PRIMITIVE_2(file_open, name, mode) {
    static const int modes[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC,
                                O_WRONLY | O_CREAT | O_APPEND, O_RDWR | O_CREAT};
    static AnfBuffer buffer;
    if (!anf_is_string(name)) {
        return anf_expected("a file name", name);
    }
    if (!anf_expect_choice(mode, sizeof modes / sizeof *modes, "a mode from 0 to 3")) {
        return ANF_FAILED;
    }
    const char *path = anf_string_to_utf8(name, &buffer);
    if (strlen(path) != buffer.length) {
        return ANF_INTEGER(-EINVAL);
    }
    return anf_outcome(anf_open_descriptor(path, modes[anf_integer_of(mode)], ANF_SHARED_FILE));
}

/* No other file may take a standard one's number, so what cannot be used stands in for it. */
static int close_standard(int descriptor) {
    int stand_in = open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    return stand_in < 0 || dup2(stand_in, descriptor) < 0 ? -1 : close(stand_in);
}

int anf_close_descriptor(int descriptor) {
    anf_output_drain();
    *ownership((size_t)descriptor) = false;
    return descriptor <= STDERR_FILENO ? close_standard(descriptor) : close(descriptor);
}

ANF_PRIMITIVE_1(file_close, file) {
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    int descriptor = anf_descriptor_of(file);
    if (descriptor < 0) {
        return ANF_INTEGER(-EBADF);
    }
    return anf_outcome(anf_close_descriptor(descriptor));
}

/* NULL after noting the failure. */
static char *run_of_bytes(AnfValue file, AnfValue bytes, AnfValue start, AnfAccess access) {
    bool is_valid = anf_expect_file(file) && anf_expect_array(bytes, ANF_BYTES) &&
                    anf_may_access(bytes, access, start, anf_program->extra[0]);
    return is_valid ? (char *)ANF_ELEMENTS(bytes) + anf_integer_of(start) : NULL;
}

int64_t anf_read_descriptor(int descriptor, char *into, size_t wanted) {
    anf_output_drain();
    ssize_t count;
    while ((count = read(descriptor, into, wanted)) < 0 && (errno == EINTR || errno == EAGAIN)) {
        poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, -1);
    }
    if (count >= 0 && wanted) {
        ANF_NOTIFY(read_input, descriptor, into, (size_t)count);
    }
    return count;
}

ANF_PRIMITIVE_3(file_read, file, bytes, start) {
    char *into = run_of_bytes(file, bytes, start, ANF_WRITING);
    if (!into) {
        return ANF_FAILED;
    }
    size_t wanted = (size_t)anf_integer_of(anf_program->extra[0]);
    return anf_outcome(anf_read_descriptor(anf_descriptor_of(file), into, wanted));
}

/* What has been printed goes first, in case both go to one place. */
static AnfValue write_all(AnfValue file, const char *bytes, size_t length) {
    int descriptor = anf_descriptor_of(file);
    anf_output_drain();
    int error = descriptor < 0 ? EBADF : anf_write_fully(descriptor, bytes, length);
    return ANF_INTEGER(error ? -error : (int64_t)length);
}

ANF_PRIMITIVE_3(file_write, file, bytes, start) {
    const char *from = run_of_bytes(file, bytes, start, ANF_READING);
    return from ? write_all(file, from, (size_t)anf_integer_of(anf_program->extra[0])) : ANF_FAILED;
}

ANF_PRIMITIVE_2(file_write_string, file, string) {
    static AnfBuffer buffer;
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    if (!anf_is_string(string)) {
        return anf_expected("a string", string);
    }
    const char *text = anf_string_to_utf8(string, &buffer);
    return write_all(file, text, buffer.length);
}

ANF_PRIMITIVE_3(file_seek, file, offset, origin) {
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    if (!anf_expect_file(file) ||
        !anf_expect_choice(origin, sizeof origins / sizeof *origins, "an origin from 0 to 2")) {
        return ANF_FAILED;
    }
    if (!anf_is_integer(offset)) {
        return anf_expected("an integer", offset);
    }
    anf_output_drain();
    off_t place =
        lseek(anf_descriptor_of(file), anf_integer_of(offset), origins[anf_integer_of(origin)]);
    return place > ANF_LARGEST_INTEGER ? ANF_INTEGER(-EOVERFLOW) : anf_outcome(place);
}

ANF_PRIMITIVE_1(file_kind, file) {
    struct stat status;
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    int descriptor = anf_descriptor_of(file);
    return anf_outcome(fstat(descriptor, &status) != 0 ? -1
                       : S_ISREG(status.st_mode)       ? REGULAR_FILE
                       : S_ISDIR(status.st_mode)       ? FOLDER
                       : isatty(descriptor)            ? TERMINAL
                                                       : OTHER_FILE);
}

ANF_PRIMITIVE_1(file_size, file) {
    struct stat status;
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    return anf_outcome(fstat(anf_descriptor_of(file), &status) != 0 ? -1 : status.st_size);
}

ANF_PRIMITIVE_2(file_resize, file, size) {
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    if (!anf_is_integer(size)) {
        return anf_expected("an integer", size);
    }
    return anf_outcome(
        anf_discards_files ? 0 : ftruncate(anf_descriptor_of(file), anf_integer_of(size)));
}

ANF_PRIMITIVE_1(error_text, number) {
    if (!anf_expect_choice(number, INT_MAX, "an error's number")) {
        return ANF_FAILED;
    }
    const char *text = strerror((int)anf_integer_of(number));
    return anf_string_from_utf8(text, strlen(text));
}

/* Reading the lines of files.

   Note [Files hold no descriptor]
   A program may drop a file's list half read, or read more files side by side than it may have
   open. So all that says where a reader is lives in its port, a string in the heap that is
   collected with the list, and the open descriptors are only a cache: the one that was used longest
   ago is closed when there are too many, or when the system has none left, and is opened again if
   its list is read further. Finalisers would need a full collection for each batch of files, and
   could not help a program that still needs them all.

   A pipe or a device cannot be opened again where it was left, so it stays open until it ends. */
#include "runtime/io/reader.h"
#include "runtime/library/primitive.h"
#include "runtime/library/sink.h"
#include "runtime/library/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_CACHED = 64 };

/* The bytes of a port are this, and then the path with a NUL. They are updated in place, which no
   collector minds: they hold no reference. */
typedef struct {
    uint64_t seal;   /* see `seal` */
    uint64_t serial; /* 0 until the file is first opened */
    uint64_t device, inode;
    AnfPlace place;
} Port;

typedef struct OpenFile {
    struct OpenFile *next;
    uint64_t serial;
    AnfReader reader;
    char path[];
} OpenFile;

static OpenFile *open_files; /* the most recently used first */
static size_t open_count;

/* A number that no program can know beforehand. So no literal, which may be read-only, is a port.
 */
static uint64_t seal(void) {
    static uint64_t number;
    if (!number && getentropy(&number, sizeof number) != 0) {
        number = (uintptr_t)&number;
    }
    return number;
}

static void close_file(OpenFile **link) {
    OpenFile *file = *link;
    *link = file->next;
    open_count--;
    close(file->reader.descriptor);
    free(file->reader.buffer.bytes);
    free(file);
}

static bool close_oldest(void) {
    OpenFile **oldest = NULL;
    for (OpenFile **link = &open_files; *link; link = &(*link)->next) {
        if (!(*link)->reader.may_block) {
            oldest = link;
        }
    }
    if (oldest) {
        close_file(oldest);
    }
    return oldest != NULL;
}

/* Gives -1 after noting the failure. */
static int open_descriptor(const char *path, struct stat *status) {
    if (open_count >= MOST_CACHED) {
        close_oldest();
    }
    if (stat(path, status) == 0 && !S_ISREG(status->st_mode)) {
        ANF_NOTIFY(opening_pipe, path);
        anf_output_drain(); /* opening a pipe waits for its writer */
    }
    int descriptor;
    do {
        descriptor = open(path, O_RDONLY | O_CLOEXEC);
    } while (descriptor < 0 &&
             (errno == EINTR || ((errno == EMFILE || errno == ENFILE) && close_oldest())));
    if (descriptor >= 0 && fstat(descriptor, status) == 0) {
        return descriptor;
    }
    anf_fail_as(ANF_FILE_ERROR, "cannot open %s: %s", path, strerror(errno));
    if (descriptor >= 0) {
        close(descriptor);
    }
    return -1;
}

static bool resume(int descriptor, const struct stat *status, const Port *port) {
    return status->st_dev == port->device && status->st_ino == port->inode &&
           lseek(descriptor, (off_t)port->place.offset, SEEK_SET) >= 0;
}

/* Gives NULL after noting the failure. */
static OpenFile *open_file(Port *port, const char *path) {
    static uint64_t last_serial;
    struct stat status;
    int descriptor = open_descriptor(path, &status);
    if (descriptor < 0) {
        return NULL;
    }
    if (!port->serial) {
        *port = (Port){seal(), .serial = ++last_serial, .device = status.st_dev,
                       .inode = status.st_ino};
    } else if (!resume(descriptor, &status, port)) {
        close(descriptor);
        anf_fail_as(ANF_FILE_ERROR, "%s was replaced while it was being read", path);
        return NULL;
    }
    size_t size = strlen(path) + 1;
    OpenFile *file = anf_reserve(sizeof *file + size);
    memcpy(file->path, path, size);
    file->serial = port->serial;
    file->reader = (AnfReader){.name = file->path,
                               .descriptor = descriptor,
                               .may_block = !S_ISREG(status.st_mode),
                               .place = port->place};
    open_count++;
    return file;
}

/* Takes the port's file out of the cache. NULL if it is not there. */
static OpenFile *take_cached(const Port *port) {
    OpenFile **link = &open_files;
    while (*link && (*link)->serial != port->serial) {
        link = &(*link)->next;
    }
    OpenFile *file = *link;
    if (file) {
        *link = file->next;
    }
    return file;
}

ANF_PRIMITIVE_1(open_file, name) {
    static AnfBuffer path;
    if (!anf_is_string(name) || strlen(anf_string_to_utf8(name, &path)) != path.length) {
        return anf_expected("a file name", name);
    }
    AnfValue port = anf_new_string((AnfStringShape){sizeof(Port) + path.length + 1, false});
    if (port != ANF_FAILED) {
        memcpy(anf_string_bytes(port), &(Port){.seal = seal()}, sizeof(Port));
        memcpy(anf_string_bytes(port) + sizeof(Port), path.bytes, path.length + 1);
    }
    return port;
}

ANF_PRIMITIVE_1(read_file_line, string) {
    Port port = {0};
    if (anf_has_kind(string, ANF_STRING) && anf_length(string) > sizeof port &&
        anf_string_at(string, anf_length(string) - 1) == 0) {
        memcpy(&port, anf_string_bytes(string), sizeof port);
    }
    if (port.seal != seal()) {
        return anf_expected("a port", string);
    }
    OpenFile *file = take_cached(&port);
    if (!file) {
        file = open_file(&port, anf_string_bytes(string) + sizeof port);
    }
    if (!file) {
        return ANF_FAILED;
    }
    file->next = open_files;
    open_files = file;
    AnfValue line = anf_read_line(&file->reader);
    port.place = file->reader.place;
    memcpy(anf_string_bytes(string), &port, sizeof port);
    if (line == ANF_FALSE || (line == ANF_FAILED && file->reader.failure)) {
        close_file(&open_files);
    }
    return line;
}

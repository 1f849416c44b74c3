/* Files with buffers and an encoding. The buffers are outside the heap, so standard output is still
   written when a program runs out of memory. */
#include "runtime/io/codecs.h"
#include "runtime/io/descriptors.h"
#include "runtime/io/ports.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"
#include "runtime/state/arrays.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUFFER_SIZE = 8192 };
/* Faults that have no errno. */
enum { LOCKED = 4096, IS_FOLDER, BAD_TEXT };
enum { READS_CRLF = 1, WRITES_CRLF = 2, NEWLINE_MODES = 4 };
enum { READ, WRITE, APPEND, READ_WRITE, NEW_PRIVATE, NEW_SHARED, OPEN_MODES };
typedef enum { TAKE_ALL, TAKE_LINE, PEEK, MANNERS } Manner;

typedef struct {
    int descriptor;
    enum { UNLOCKED, READER, WRITER } lock;
    dev_t device;
    ino_t inode;
    AnfCodec decoder, encoder;
    int newlines;
    size_t next, end; /* of the input that is unread */
    size_t waiting;   /* bytes of output */
    char input[BUFFER_SIZE];
    char output[BUFFER_SIZE + 3 * ANF_LONGEST_CHARACTER]; /* room for a mark, CR and LF */
} Stream;

/* By descriptor. Each is made at its first use. */
static Stream **streams;
static size_t stream_count;

/* This and the others give 0 or the number of a fault. */
static int write_waiting(Stream *stream) {
    anf_output_drain();
    int fault = anf_write_fully(stream->descriptor, stream->output, stream->waiting);
    if (!fault) {
        stream->waiting = 0;
    }
    return fault;
}

static void flush_standard_streams(void) {
    for (size_t i = STDOUT_FILENO; i <= STDERR_FILENO && i < stream_count; i++) {
        if (streams[i]) {
            anf_write_fully((int)i, streams[i]->output, streams[i]->waiting);
        }
    }
}

/* NULL, with an errno, if there can be none. */
static Stream *stream_for(int descriptor) {
    if (descriptor < 0) {
        errno = EBADF;
        return NULL;
    }
    size_t index = (size_t)descriptor;
    if (index >= stream_count) {
        Stream **more = realloc(streams, (index + 1) * sizeof *more);
        if (!more) {
            return NULL;
        }
        if (!stream_count) {
            atexit(flush_standard_streams);
        }
        for (streams = more; stream_count <= index; stream_count++) {
            streams[stream_count] = NULL;
        }
    }
    if (!streams[index] && (streams[index] = calloc(1, sizeof **streams))) {
        streams[index]->descriptor = descriptor;
    }
    return streams[index];
}

static int close_stream(Stream *stream) {
    int fault = write_waiting(stream);
    if (anf_close_descriptor(stream->descriptor) != 0 && !fault) {
        fault = errno;
    }
    streams[stream->descriptor] = NULL;
    free(stream);
    return fault;
}

/* A pipe or a terminal keeps its input. */
static void unread(Stream *stream) {
    off_t ahead = (off_t)(stream->end - stream->next);
    if (ahead && lseek(stream->descriptor, -ahead, SEEK_CUR) >= 0) {
        stream->next = stream->end = 0;
    }
}

/* A file is emptied only once it is known to have no reader. */
static int claim(Stream *stream, int64_t mode) {
    struct stat status;
    if (fstat(stream->descriptor, &status) != 0) {
        return errno;
    }
    if (!S_ISREG(status.st_mode)) {
        return S_ISDIR(status.st_mode) ? IS_FOLDER : 0;
    }
    for (size_t i = 0; i < stream_count; i++) {
        const Stream *other = streams[i];
        if (other && other->lock != UNLOCKED && other->device == status.st_dev &&
            other->inode == status.st_ino && (mode != READ || other->lock == WRITER)) {
            return LOCKED;
        }
    }
    stream->lock = mode == READ ? READER : WRITER;
    stream->device = status.st_dev;
    stream->inode = status.st_ino;
    return mode == WRITE && ftruncate(stream->descriptor, 0) != 0 ? errno : 0;
}

static int encode_path(AnfValue codes, char path[static PATH_MAX + ANF_LONGEST_CHARACTER]) {
    size_t length = 0;
    for (size_t i = 0; i < anf_length(codes) / ANF_CODE_SIZE; i++) {
        uint32_t code = anf_load_code((char *)ANF_ELEMENTS(codes), i);
        int width = anf_encode(ANF_SYSTEM_CODEC, code, path + length);
        if (width == ANF_REFUSED) {
            return BAD_TEXT;
        }
        if ((length += (size_t)width) >= PATH_MAX) {
            return ENAMETOOLONG;
        }
    }
    path[length] = '\0';
    return 0;
}

ANF_PRIMITIVE_2(stream_open, name, choice) {
    static const int flags[OPEN_MODES] = {
        [READ] = O_RDONLY,
        [WRITE] = O_WRONLY | O_CREAT,
        [APPEND] = O_WRONLY | O_CREAT | O_APPEND,
        [READ_WRITE] = O_RDWR | O_CREAT,
        [NEW_PRIVATE] = O_RDWR | O_CREAT | O_EXCL,
        [NEW_SHARED] = O_RDWR | O_CREAT | O_EXCL,
    };
    if (!anf_expect_array(name, ANF_BYTES) ||
        !anf_expect_choice(choice, OPEN_MODES, "a mode from 0 to 5")) {
        return ANF_FAILED;
    }
    char path[PATH_MAX + ANF_LONGEST_CHARACTER];
    int fault = encode_path(name, path);
    if (fault) {
        return ANF_INTEGER(-fault);
    }
    int64_t mode = anf_integer_of(choice);
    int descriptor = anf_open_descriptor(path, flags[mode],
                                         mode == NEW_PRIVATE ? ANF_PRIVATE_FILE : ANF_SHARED_FILE);
    if (descriptor < 0) {
        return anf_outcome(-1);
    }
    Stream *stream = stream_for(descriptor);
    if (!stream) {
        anf_close_descriptor(descriptor);
        return ANF_INTEGER(-ENOMEM);
    }
    *stream = (Stream){.descriptor = descriptor}; /* %file-close may have left one here */
    if ((fault = claim(stream, mode))) {
        close_stream(stream);
    }
    return ANF_INTEGER(fault ? -fault : descriptor);
}

ANF_PRIMITIVE_1(stream_close, file) {
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    Stream *stream = stream_for(anf_descriptor_of(file));
    return stream ? ANF_INTEGER(-close_stream(stream)) : anf_outcome(-1);
}

ANF_PRIMITIVE_1(stream_flush, file) {
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    Stream *stream = stream_for(anf_descriptor_of(file));
    if (!stream) {
        return anf_outcome(-1);
    }
    unread(stream);
    return ANF_INTEGER(-write_waiting(stream));
}

ANF_PRIMITIVE_3(stream_codec, file, encoding, recovery) {
    AnfValue newlines = anf_program->extra[0];
    if (!anf_expect_file(file) ||
        !anf_expect_choice(encoding, ANF_ENCODINGS + 1, "an encoding from 0 to 11") ||
        !anf_expect_choice(recovery, ANF_RECOVERIES, "a recovery from 0 to 3") ||
        !anf_expect_choice(newlines, NEWLINE_MODES, "a mode of newlines from 0 to 3")) {
        return ANF_FAILED;
    }
    Stream *stream = stream_for(anf_descriptor_of(file));
    if (!stream) {
        return anf_outcome(-1);
    }
    if (encoding != ANF_INTEGER(ANF_ENCODINGS)) {
        stream->decoder = stream->encoder = (AnfCodec){(AnfEncoding)anf_integer_of(encoding),
                                                       (AnfRecovery)anf_integer_of(recovery)};
    }
    stream->newlines = (int)anf_integer_of(newlines);
    return ANF_INTEGER(0);
}

ANF_PRIMITIVE_2(stream_wait, file, time) {
    if (!anf_expect_file(file)) {
        return ANF_FAILED;
    }
    if (!anf_is_integer(time)) {
        return anf_expected("an integer", time);
    }
    Stream *stream = stream_for(anf_descriptor_of(file));
    if (!stream) {
        return anf_outcome(-1);
    }
    int64_t wanted = anf_integer_of(time);
    int limit = wanted < 0 ? -1 : wanted > INT_MAX ? INT_MAX : (int)wanted;
    int ready = 1;
    while (stream->next == stream->end &&
           (ready = poll(&(struct pollfd){stream->descriptor, POLLIN, 0}, 1, limit)) < 0 &&
           errno == EINTR) {
    }
    return anf_outcome(ready);
}

/* NULL after noting the failure. */
static char *run_of_codes(AnfValue codes, AnfAccess access, AnfValue start, AnfValue count) {
    if (!anf_expect_array(codes, ANF_BYTES) || !anf_expect_choice(start, INT_MAX, "an index") ||
        !anf_expect_choice(count, INT_MAX, "a count")) {
        return NULL;
    }
    int64_t offset = anf_integer_of(start) * ANF_CODE_SIZE;
    AnfValue size = ANF_INTEGER(anf_integer_of(count) * ANF_CODE_SIZE);
    return anf_may_access(codes, access, ANF_INTEGER(offset), size)
               ? (char *)ANF_ELEMENTS(codes) + offset
               : NULL;
}

/* As anf_decode, but CR LF may be one character. */
static int decode_at(const Stream *stream, size_t at, bool is_last, uint32_t *code) {
    int width = anf_decode(stream->decoder, stream->input + at, stream->end - at, is_last, code);
    if (width <= 0 || *code != '\r' || !(stream->newlines & READS_CRLF)) {
        return width;
    }
    at += (size_t)width;
    if (at == stream->end) {
        return is_last ? width : ANF_NEEDS_MORE;
    }
    uint32_t second;
    int more = anf_decode(stream->decoder, stream->input + at, stream->end - at, is_last, &second);
    if (more > 0 && second == '\n') {
        *code = second;
        return width + more;
    }
    return more == ANF_NEEDS_MORE ? more : width;
}

/* Gives the count of codes from what is buffered, or -BAD_TEXT. A line is refused as a whole. */
static int64_t decode_buffered(Stream *stream, char *codes, size_t limit, Manner manner,
                               bool is_last) {
    AnfEncoding *encoding = &stream->decoder.encoding;
    if (*encoding != anf_unmarked(*encoding) && stream->next < stream->end) {
        stream->next += anf_read_mark(encoding, stream->input + stream->next,
                                      stream->end - stream->next, is_last);
    }
    if (*encoding != anf_unmarked(*encoding)) {
        return 0;
    }
    uint32_t plain_end = anf_extends_ascii(*encoding) ? ANF_ASCII_END : 0;
    size_t count = 0, at = stream->next, end = stream->end;
    while (count < limit && at < end) {
        uint32_t byte = (unsigned char)stream->input[at];
        if (byte > '\r' && byte < plain_end) {
            anf_store_code(codes, count++, byte);
            at++;
            continue;
        }
        uint32_t code;
        int width = decode_at(stream, at, is_last, &code);
        if (width == ANF_REFUSED && (count == 0 || manner == TAKE_LINE)) {
            return -BAD_TEXT;
        }
        if (width <= 0) {
            break;
        }
        at += (size_t)width;
        if (code != ANF_DROPPED) {
            anf_store_code(codes, count++, code);
        }
        if (code == '\n' && manner == TAKE_LINE) {
            break;
        }
    }
    if (manner != PEEK || count == 0) {
        stream->next = at;
    }
    return (int64_t)count;
}

ANF_PRIMITIVE_3(stream_read, file, array, limit) {
    AnfValue manner = anf_program->extra[0];
    char *codes = run_of_codes(array, ANF_WRITING, ANF_INTEGER(0), limit);
    if (!codes || !anf_expect_file(file) ||
        !anf_expect_choice(manner, MANNERS, "a manner from 0 to 2")) {
        return ANF_FAILED;
    }
    Stream *stream = stream_for(anf_descriptor_of(file));
    if (!stream) {
        return anf_outcome(-1);
    }
    int fault = stream->waiting ? write_waiting(stream) : 0;
    if (fault || limit == ANF_INTEGER(0)) {
        return ANF_INTEGER(-fault);
    }
    for (bool is_last = false;;) {
        int64_t count = decode_buffered(stream, codes, (size_t)anf_integer_of(limit),
                                        (Manner)anf_integer_of(manner), is_last);
        if (count || is_last) {
            return ANF_INTEGER(count);
        }
        stream->end -= stream->next;
        memmove(stream->input, stream->input + stream->next, stream->end);
        stream->next = 0;
        int64_t more = anf_read_descriptor(stream->descriptor, stream->input + stream->end,
                                           BUFFER_SIZE - stream->end);
        if (more < 0) {
            return anf_outcome(more);
        }
        stream->end += (size_t)more;
        is_last = more == 0;
    }
}

static int encode_one(Stream *stream, uint32_t code) {
    int width = anf_encode(stream->encoder, code, stream->output + stream->waiting);
    if (width == ANF_REFUSED) {
        return BAD_TEXT;
    }
    stream->waiting += (size_t)width;
    return 0;
}

/* Buffers the ASCII that there is room for, and gives how much that is. */
static size_t copy_plain(Stream *stream, const char *codes, size_t count) {
    if (!anf_extends_ascii(stream->encoder.encoding) || stream->newlines & WRITES_CRLF) {
        return 0;
    }
    size_t room = BUFFER_SIZE - stream->waiting, limit = count < room ? count : room, done = 0;
    char *into = stream->output + stream->waiting;
    for (uint32_t code; done < limit && (code = anf_load_code(codes, done)) < ANF_ASCII_END;) {
        into[done++] = (char)code;
    }
    stream->waiting += done;
    return done;
}

static int encode_all(Stream *stream, const char *codes, size_t count) {
    int fault = 0;
    for (size_t done = 0; done < count && !fault;) {
        if (stream->waiting >= BUFFER_SIZE) {
            fault = write_waiting(stream);
            continue;
        }
        size_t plain = copy_plain(stream, codes + done * ANF_CODE_SIZE, count - done);
        done += plain;
        if (plain) {
            continue;
        }
        if (stream->encoder.encoding != anf_unmarked(stream->encoder.encoding)) {
            stream->encoder.encoding = anf_unmarked(stream->encoder.encoding);
            encode_one(stream, ANF_ORDER_MARK);
        }
        uint32_t code = anf_load_code(codes, done++);
        if (code == '\n' && stream->newlines & WRITES_CRLF) {
            encode_one(stream, '\r');
        }
        fault = encode_one(stream, code);
    }
    return fault;
}

ANF_PRIMITIVE_3(stream_write, file, array, start) {
    AnfValue count = anf_program->extra[0], threshold = anf_program->extra[1];
    const char *codes = run_of_codes(array, ANF_READING, start, count);
    if (!codes || !anf_expect_file(file) ||
        !anf_expect_choice(threshold, BUFFER_SIZE + 1, "a threshold from 0 to 8192")) {
        return ANF_FAILED;
    }
    Stream *stream = stream_for(anf_descriptor_of(file));
    if (!stream) {
        return anf_outcome(-1);
    }
    unread(stream);
    int fault = encode_all(stream, codes, (size_t)anf_integer_of(count));
    if (!fault && stream->waiting >= (size_t)anf_integer_of(threshold)) {
        fault = write_waiting(stream);
    }
    return ANF_INTEGER(-fault);
}

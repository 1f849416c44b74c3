#include "runtime/io/reader.h"

#include "runtime/core/machine.h"
#include "runtime/core/watcher.h"
#include "runtime/library/sink.h"
#include "runtime/library/text.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

enum {
    /* Reads start small, because a program may want only the first lines of many files. */
    FIRST_READ = 1 << 12,
    LARGEST_READ = 1 << 16,
    /* The prelude makes a pair for each character of a run at once. */
    LONGEST_RUN = 256,
};

static const char *unread(const AnfReader *reader) {
    return reader->buffer.bytes + reader->start;
}

static size_t unread_length(const AnfReader *reader) {
    return reader->buffer.length - reader->start;
}

static void consume(AnfReader *reader, size_t count) {
    reader->start += count;
    reader->place.offset += count;
}

/* Moves what is unread to the front, and makes room after it. */
static void make_room(AnfReader *reader) {
    AnfBuffer *buffer = &reader->buffer;
    size_t room = buffer->capacity < FIRST_READ ? FIRST_READ : 2 * buffer->capacity;
    if (unread_length(reader) == 0) {
        anf_buffer_clear(buffer);
    } else if (reader->start) {
        buffer->length = unread_length(reader);
        memmove(buffer->bytes, unread(reader), buffer->length);
    }
    reader->start = 0;
    anf_buffer_grow(buffer, room < LARGEST_READ ? room : LARGEST_READ);
}

/* Waits for at least one more byte. False if none will come. */
static bool fill(AnfReader *reader) {
    if (reader->has_ended) {
        return false;
    }
    make_room(reader);
    if (reader->may_block) {
        anf_output_drain();
    }
    AnfBuffer *buffer = &reader->buffer;
    size_t room = buffer->capacity - buffer->length;
    for (;;) {
        ssize_t count = read(reader->descriptor, buffer->bytes + buffer->length,
                             room < LARGEST_READ ? room : LARGEST_READ);
        if (count >= 0) {
            ANF_NOTIFY(read_input, reader->descriptor, buffer->bytes + buffer->length,
                       (size_t)count);
        }
        if (count > 0) {
            buffer->length += (size_t)count;
            return true;
        }
        if (count < 0 && errno == EAGAIN) {
            poll(&(struct pollfd){reader->descriptor, POLLIN, 0}, 1, -1);
        } else if (count == 0 || errno != EINTR) {
            reader->failure = count ? errno : 0;
            reader->has_ended = true;
            return false;
        }
    }
}

/* It waits for a byte only while those before it match. */
static bool starts_with(AnfReader *reader, const char *bytes) {
    for (size_t i = 0; bytes[i]; i++) {
        if ((i == unread_length(reader) && !fill(reader)) || unread(reader)[i] != bytes[i]) {
            return false;
        }
    }
    return true;
}

AnfValue anf_reader_fail(const AnfReader *reader, uint64_t lines_before, const char *problem) {
    return anf_fail_as(ANF_READ_ERROR, "%s, line %llu: %s", reader->name,
                       (unsigned long long)lines_before + 1, problem);
}

static AnfValue fail_to_decode(AnfReader *reader, size_t at) {
    if (reader->place.offset == 0 &&
        (starts_with(reader, "\xFF\xFE") || starts_with(reader, "\xFE\xFF"))) {
        return anf_reader_fail(reader, 0, "the text is UTF-16; convert it to UTF-8");
    }
    char problem[80];
    (void)snprintf(problem, sizeof problem, "invalid UTF-8 at the byte 0x%02X (is it Latin-1?)",
                   (unsigned char)unread(reader)[at]);
    return anf_reader_fail(reader, reader->place.lines, problem);
}

/* What a read gives when there is nothing more. */
static AnfValue report_end(const AnfReader *reader) {
    return reader->failure ? anf_fail_as(ANF_FILE_ERROR, "cannot read %s: %s", reader->name,
                                         strerror(reader->failure))
                           : ANF_FALSE;
}

static void skip_byte_order_mark(AnfReader *reader) {
    static const char mark[] = "\xEF\xBB\xBF";
    if (reader->place.offset == 0 && starts_with(reader, mark)) {
        consume(reader, sizeof mark - 1);
    }
}

static void skip_padding(AnfReader *reader) {
    skip_byte_order_mark(reader);
    if (reader->place.follows_return) {
        consume(reader, starts_with(reader, "\n"));
        reader->place.follows_return = false;
    }
}

static void count_line_end(AnfPlace *place, char byte) {
    place->lines += byte == '\r' || (byte == '\n' && !place->follows_return);
    place->follows_return = byte == '\r';
}

/* The next character as it stands. It is whole in the buffer afterwards. */
static int32_t decode_next(AnfReader *reader) {
    uint32_t code = 0;
    int width = ANF_UTF8_CUT;
    do {
        if (unread_length(reader)) {
            width = anf_utf8_decode(unread(reader), unread_length(reader), &code);
        }
    } while (width == ANF_UTF8_CUT && fill(reader));
    if (width > 0) {
        return (int32_t)code;
    }
    AnfValue outcome = unread_length(reader) ? fail_to_decode(reader, 0) : report_end(reader);
    return outcome == ANF_FAILED ? ANF_READ_FAILED : ANF_READ_ENDED;
}

int32_t anf_reader_peek(AnfReader *reader) {
    skip_padding(reader);
    int32_t code = decode_next(reader);
    return code == '\r' ? '\n' : code;
}

void anf_reader_advance(AnfReader *reader) {
    uint32_t code;
    count_line_end(&reader->place, *unread(reader));
    consume(reader, (size_t)anf_utf8_decode(unread(reader), unread_length(reader), &code));
}

/* The index of the first CR or LF from `at` on, or `length`. */
static size_t find_line_end(const char *bytes, size_t at, size_t length) {
    const uint64_t ones = UINT64_C(0x0101010101010101);
    while (at < length && bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
        /* Passes whole words that have no byte as low as CR. */
        for (uint64_t word; length - at >= sizeof word; at += sizeof word) {
            memcpy(&word, bytes + at, sizeof word);
            if ((word - ones * ('\r' + 1)) & ~word & ones * 0x80) {
                break;
            }
        }
        while (at < length && (unsigned char)bytes[at] > '\r') {
            at++;
        }
    }
    return at;
}

AnfValue anf_read_line(AnfReader *reader) {
    skip_padding(reader);
    size_t length = 0;
    bool has_end = false;
    do {
        if (unread_length(reader)) {
            length = find_line_end(unread(reader), length, unread_length(reader));
            has_end = length < unread_length(reader);
        }
    } while (!has_end && fill(reader));
    if (!has_end && (length == 0 || reader->failure)) {
        return report_end(reader);
    }
    const char *bytes = unread(reader);
    bool is_ascii = anf_ascii_prefix(bytes, length) == length;
    size_t valid = is_ascii ? length : anf_utf8_prefix(bytes, length);
    if (valid < length) {
        return fail_to_decode(reader, valid);
    }
    AnfValue line = (is_ascii ? anf_new_narrow_string : anf_string_from_utf8)(bytes, length);
    if (line != ANF_FAILED) {
        if (has_end) {
            count_line_end(&reader->place, bytes[length++]);
        }
        consume(reader, length);
    }
    return line;
}

AnfValue anf_read_chars(AnfReader *reader) {
    skip_byte_order_mark(reader);
    int32_t first = decode_next(reader);
    if (first < 0) {
        return first == ANF_READ_ENDED ? ANF_FALSE : ANF_FAILED;
    }
    const char *bytes = unread(reader);
    size_t length = unread_length(reader);
    length = anf_utf8_prefix(bytes, length < LONGEST_RUN ? length : LONGEST_RUN);
    AnfValue run = anf_string_from_utf8(bytes, length);
    if (run != ANF_FAILED) {
        for (size_t at = 0; (at = find_line_end(bytes, at, length)) < length; at++) {
            reader->place.follows_return &= at == 0 || bytes[at - 1] == '\r';
            count_line_end(&reader->place, bytes[at]);
        }
        reader->place.follows_return = bytes[length - 1] == '\r';
        consume(reader, length);
    }
    return run;
}

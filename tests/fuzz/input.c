/* A libFuzzer target for the run-time readers of data, lines and characters. It stands in for the
   heap, refusing every other allocation so that each read is retried, and checks that an atom that
   is written reads back as itself. */
#include "runtime/core/options.h"
#include "runtime/core/watcher.h"
#include "runtime/io/data.h"
#include "runtime/library/primitive.h"
#include "runtime/library/sink.h"
#include "runtime/library/text.h"
#include "runtime/library/unbounded.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const symbols[] = {"quote", "a"};
static const AnfUnbounded unbounded = {NULL, anf_limbs_from_digits, anf_limbs_to_digits};
static const AnfProgram program = {.unbounded = &unbounded, .symbols = symbols, .symbol_count = 2};
const AnfProgram *anf_program = &program;
AnfOptions anf_options;
bool anf_is_early;
int64_t anf_fuel;
const AnfWatcher *anf_watcher;
AnfRange anf_from_space;
AnfReader anf_standard_input;
const AnfInfo anf_vector_info = {.kind = ANF_VECTOR}, anf_string_info = {.kind = ANF_STRING},
              anf_wide_string_info = {.kind = ANF_WIDE_STRING}, anf_long_info = {.kind = ANF_LONG},
              anf_big_info = {.kind = ANF_BIG}, anf_negative_big_info = {.kind = ANF_BIG},
              anf_float_info = {.kind = ANF_FLOAT},
              anf_fresh_symbol_info = {.kind = ANF_FRESH_SYMBOL, .size = 1},
              anf_error_object_info = {.kind = ANF_RECORD};

static AnfBuffer allocations;
static bool has_refused;

AnfValue *anf_allocate(size_t words) {
    has_refused = !has_refused;
    if (has_refused) {
        return NULL;
    }
    void *memory = anf_reserve(words * sizeof(AnfValue));
    anf_buffer_add(&allocations, &memory, sizeof memory);
    return memory;
}

AnfValue *anf_allocate_array(size_t words) {
    return anf_allocate(words);
}

AnfValue anf_fail_as(ANF_UNUSED AnfErrorKind kind, const char *format, ...) {
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return ANF_FAILED;
}

AnfValue anf_expected(ANF_UNUSED const char *what, ANF_UNUSED AnfValue got) {
    abort();
}

AnfValue anf_read_barrier(ANF_UNUSED AnfValue *slot) {
    abort();
}

void anf_die(ANF_UNUSED AnfValue *sp, ANF_UNUSED int code, ANF_UNUSED const char *format, ...) {
    abort();
}

void anf_output_drain(void) {
    abort();
}

static AnfReader reader_of(const void *bytes, size_t length) {
    AnfReader reader = {.name = "input", .has_ended = true};
    reader.buffer = (AnfBuffer){anf_reserve(length ? length : 1), length, length};
    memcpy(reader.buffer.bytes, bytes, length);
    return reader;
}

static void read_data(const void *bytes, size_t length, void (*visit)(AnfValue datum)) {
    AnfReader reader = reader_of(bytes, length);
    AnfDataReader data = {.scanner.reader = &reader};
    for (AnfValue datum; (datum = anf_read_datum(&data)) != ANF_EOF;) {
        if (datum != ANF_FAILED) {
            visit(datum);
        } else if (!has_refused) {
            break;
        }
    }
    free(reader.buffer.bytes);
    free(data.openings.bytes);
    free(data.items.bytes);
    free(data.scanner.text.bytes);
    free(data.scanner.image.words.bytes);
    free(data.scanner.image.pointers.bytes);
}

static char first_text[1 << 16], second_text[sizeof first_text];
static AnfSink first, second;

static void write_again(AnfValue atom) {
    anf_put_atom(&second, atom, ANF_WRITTEN);
}

static void check_round_trip(AnfValue datum) {
    if (anf_is_pair(datum) || anf_is_vector(datum)) {
        return;
    }
    first = (AnfSink){.bytes = first_text, .capacity = sizeof first_text};
    second = (AnfSink){.bytes = second_text, .capacity = sizeof second_text};
    anf_put_atom(&first, datum, ANF_WRITTEN);
    if (first.is_cut) {
        return;
    }
    read_data(first_text, first.filled, write_again);
    if (first.filled != second.filled || memcmp(first_text, second_text, first.filled) != 0) {
        abort();
    }
}

static void read_text(const void *bytes, size_t length, AnfValue (*next)(AnfReader *reader)) {
    AnfReader reader = reader_of(bytes, length);
    AnfValue text;
    do {
        text = next(&reader);
    } while (text == ANF_FAILED ? has_refused : text != ANF_FALSE);
    bool is_valid = anf_utf8_prefix(bytes, length) == length;
    if (is_valid != (text == ANF_FALSE) || (is_valid && reader.place.offset != length)) {
        abort();
    }
    free(reader.buffer.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    read_data(bytes, length, check_round_trip);
    read_text(bytes, length, anf_read_line);
    read_text(bytes, length, anf_read_chars);
    for (void *memory; allocations.length > 0; free(memory)) {
        allocations.length -= sizeof memory;
        memcpy(&memory, allocations.bytes + allocations.length, sizeof memory);
    }
    return 0;
}

/* What a program may ask about its own process. */
#include "runtime/core/options.h"
#include "runtime/io/codecs.h"
#include "runtime/io/descriptors.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"
#include "runtime/state/arrays.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

typedef enum { ARGUMENT, VARIABLE, PROGRAM_NAME, EXECUTABLE, TEXT_KINDS } TextKind;

ANF_PRIMITIVE_1(environment, name) {
    static AnfBuffer buffer;
    if (!anf_is_string(name)) {
        return anf_expected("a string", name);
    }
    const char *text = anf_string_to_utf8(name, &buffer);
    const char *value = strcspn(text, "=") == buffer.length ? getenv(text) : NULL;
    return value ? anf_string_from_utf8(value, strlen(value)) : ANF_FALSE;
}

ANF_PRIMITIVE_0(program_name) {
    const char *name = anf_options.program_name ? anf_options.program_name : "program";
    return anf_string_from_utf8(name, strlen(name));
}

ANF_PRIMITIVE_0(cpu_time) {
    struct timespec now;
    if (clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now) != 0) {
        return anf_fail("there is no clock of processor time");
    }
    return ANF_INTEGER((int64_t)now.tv_sec * 1000000000 + now.tv_nsec);
}

/* NULL if there is none. */
static const char *find_text(TextKind kind, size_t index) {
    static char path[PATH_MAX];
    switch (kind) {
    case ARGUMENT:
        return index < (size_t)anf_options.argument_count ? anf_options.arguments[index] : NULL;
    case VARIABLE:
        for (size_t i = 0; i < index; i++) {
            if (!environ[i]) {
                return NULL;
            }
        }
        return environ[index];
    case PROGRAM_NAME:
        return index ? NULL : anf_options.program_name;
    default: {
        ssize_t length = index ? -1 : readlink("/proc/self/exe", path, sizeof path - 1);
        path[length < 0 ? 0 : length] = '\0';
        return length < 0 ? NULL : path;
    }
    }
}

/* Gives the number of characters, and stores them unless `codes` is NULL. */
static size_t decode_text(const char *text, char *codes) {
    size_t count = 0;
    for (size_t at = 0, length = strlen(text); at < length; count++) {
        uint32_t code;
        at += (size_t)anf_decode(ANF_SYSTEM_CODEC, text + at, length - at, true, &code);
        if (codes) {
            anf_store_code(codes, count, code);
        }
    }
    return count;
}

ANF_PRIMITIVE_2(process_text, kind, index) {
    if (!anf_expect_choice(kind, TEXT_KINDS, "a kind of text from 0 to 3") ||
        !anf_expect_choice(index, INT_MAX, "an index")) {
        return ANF_FAILED;
    }
    const char *text = find_text((TextKind)anf_integer_of(kind), (size_t)anf_integer_of(index));
    if (!text) {
        return ANF_FALSE;
    }
    AnfValue codes = anf_new_bytes(decode_text(text, NULL) * ANF_CODE_SIZE);
    if (codes != ANF_FAILED) {
        decode_text(text, (char *)ANF_ELEMENTS(codes));
    }
    return codes;
}

ANF_PRIMITIVE_0(process_id) {
    return ANF_INTEGER(getpid());
}

ANF_PRIMITIVE_1(end_by_signal, number) {
    if (!anf_expect_choice(number, INT_MAX, "a signal's number")) {
        return ANF_FAILED;
    }
    int chosen = (int)anf_integer_of(number);
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, chosen);
    anf_output_flush();
    anf_restore_terminals();
    sigaction(chosen, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    return anf_outcome(raise(chosen) ? -1 : 0);
}

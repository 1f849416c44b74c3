#include "compiler/driver/toolchain.h"

#include "compiler/driver/configured.h"
#include "compiler/driver/files.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *headers, *library;
} Runtime;

/* Splits at white space. Quotes keep a word together, and nothing is expanded. */
static void add_words(Arena *arena, Words *words, const char *text) {
    while (text && *text) {
        if (isspace((unsigned char)*text)) {
            text++;
            continue;
        }
        char *end = arena_alloc(arena, strlen(text) + 1);
        vec_push(arena, words, end);
        for (char quote = 0; *text && (quote || !isspace((unsigned char)*text)); text++) {
            if (*text == quote) {
                quote = 0;
            } else if (!quote && (*text == '"' || *text == '\'')) {
                quote = *text;
            } else {
                *end++ = *text;
            }
        }
    }
}

static bool can_run(Arena *arena, const char *program) {
    if (strchr(program, '/')) {
        return access(program, X_OK) == 0;
    }
    for (const char *path = getenv("PATH"); path && *path; path += *path == ':') {
        int length = (int)strcspn(path, ":");
        if (access(arena_format(arena, "%.*s/%s", length, path, program), X_OK) == 0) {
            return true;
        }
        path += length;
    }
    return false;
}

/* With no word from the user, it is the compiler that built the runtime, or else a usual one. */
static Words c_compiler(Arena *arena, const Command *command) {
    static const char *const usual[] = {CONFIGURED_CC, "cc", "gcc", "clang"};
    const char *given = command->cc ? command->cc : getenv("CC");
    Words words = {0};
    if (given && can_run(arena, given) && strchr(given, '/')) {
        vec_push(arena, &words, given); /* a path, even if it has spaces */
    } else {
        add_words(arena, &words, given);
    }
    for (size_t i = 0; !words.count && i < COUNT_OF(usual); i++) {
        add_words(arena, &words, usual[i]);
        words.count = words.count && can_run(arena, words.items[0]) ? words.count : 0;
    }
    return words;
}

/* Where the installed `folder` is now, given that the installed programs are now in `bin`. */
static const char *relocate(Arena *arena, const char *bin, const char *folder) {
    const char *old_bin = arena_format(arena, "%s/", CONFIGURED_BINDIR);
    size_t shared = 0;
    for (size_t i = 0; old_bin[i] && old_bin[i] == folder[i]; i++) {
        shared = old_bin[i] == '/' ? i + 1 : shared;
    }
    Text path = {0};
    text_format(arena, &path, "%s/", bin);
    for (const char *at = old_bin + shared; *at; at++) {
        if (*at == '/' && at > old_bin && at[-1] != '/') {
            text_format(arena, &path, "../");
        }
    }
    text_format(arena, &path, "%s", folder + shared);
    return path.items;
}

/* Looks in the build tree, then in an installation that may have moved, then where it was put. */
static Status find_runtime(Arena *arena, const Command *command, Runtime *runtime) {
    char self[PATH_MAX];
    const char *bin = realpath("/proc/self/exe", self) ? folder_of(arena, self) : CONFIGURED_BINDIR;
    const char *built_headers = CONFIGURED_SRCDIR "/runtime";
    const Runtime installed = {CONFIGURED_INCLUDEDIR "/anfrt", CONFIGURED_LIBDIR "/libanfrt.a"};
    const Runtime places[] = {
        {*built_headers == '/' ? built_headers : arena_format(arena, "%s/%s", bin, built_headers),
         arena_format(arena, "%s/libanfrt.a", bin)},
        {relocate(arena, bin, installed.headers), relocate(arena, bin, installed.library)},
        installed,
    };
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        *runtime = places[i];
        if (access(arena_format(arena, "%s/anfrt.h", runtime->headers), R_OK) != 0 ||
            access(runtime->library, R_OK) != 0) {
            continue;
        }
        if (command->runtime && !(runtime->library = realpath(command->runtime, self))) {
            return report(STATUS_FAILED, "cannot read '%s': %s", command->runtime, strerror(errno));
        }
        runtime->library = arena_format(arena, "%s", runtime->library);
        return STATUS_OK;
    }
    return report(STATUS_FAILED,
                  "cannot find the runtime: libanfrt.a and anfrt.h are neither beside '%s' nor in "
                  "'%s' and '%s'",
                  bin, CONFIGURED_LIBDIR, installed.headers);
}

/* Past this, -O2 takes the C compiler more than half as long again, for code that is little
   faster. */
enum { LARGE_C_BYTES = 2 << 20 };

/* The C compiler with its flags, `more` among them. */
static Words compiler_command(Arena *arena, const Command *command, const Runtime *runtime,
                              const Units *c, const char *more) {
    Words words = c_compiler(arena, command);
    add_words(arena, &words, CONFIGURED_COMPILE_FLAGS);
    add_words(arena, &words, more);
    add_words(arena, &words, getenv("CFLAGS"));
    for (const char *const *flag = emit_c_flags; *flag; flag++) {
        vec_push(arena, &words, *flag);
    }
    size_t bytes = 0;
    vec_each (unit, c) {
        bytes += unit->count;
    }
    vec_push(arena, &words, bytes > LARGE_C_BYTES ? "-O1" : "-O2");
    vec_push(arena, &words, arena_format(arena, "-I%s", runtime->headers));
    return words;
}

static Process compiler_process(Arena *arena, Words words, const char *output) {
    vec_push(arena, &words, "-o");
    vec_push(arena, &words, output);
    return (Process){"the C compiler", words, .input = "/dev/null"};
}

Status toolchain_build(Arena *arena, const Command *command, const Scratch *scratch, const Units *c,
                       const char *executable) {
    Runtime runtime = {0};
    Status status = find_runtime(arena, command, &runtime);
    if (status) {
        return status;
    }
    if (!c_compiler(arena, command).count) {
        return report(STATUS_FAILED, "cannot find a C compiler: install gcc or clang, or name one "
                                     "with --cc or $CC");
    }
    /* A runtime built with sanitizers needs their flags to link. The program is compiled apart,
       without them, because they would take away its tail calls. */
    const char *instruments = CONFIGURED_INSTRUMENTS;
    if (command->runtime) {
        instruments = ""; /* they belong to the runtime that was built with the driver */
    }
    const char *link_flags = arena_format(arena, "%s %s", CONFIGURED_LINK_FLAGS, instruments);
    Words link = compiler_command(arena, command, &runtime, c, link_flags);
    Processes compilations = {0};
    for (uint32_t i = 0; i < c->count && !status; i++) {
        const char *input = scratch_file(arena, scratch, arena_format(arena, "program%u.c", i));
        status = file_write(input, &c->items[i]);
        if (c->count > 1 || *instruments) {
            /* $CFLAGS may hold flags for the linker. */
            Words words = compiler_command(arena, command, &runtime, c,
                                           "-c -Wno-unused-command-line-argument");
            vec_push(arena, &words, input);
            input = arena_format(arena, "%s.o", input);
            vec_push(arena, &compilations, compiler_process(arena, words, input));
        }
        vec_push(arena, &link, input);
    }
    vec_push(arena, &link, runtime.library);
    vec_push(arena, &link, "-lm");
    Process linking = compiler_process(arena, link, executable);
    status =
        status ? status : process_run_all(arena, scratch, compilations.items, compilations.count);
    return status ? status : process_run_all(arena, scratch, &linking, 1);
}

#include "compiler/driver/toolchain.h"

#include "compiler/driver/configured.h"
#include "compiler/driver/files.h"
#include "compiler/driver/installation.h"

#include <ar.h>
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

/* Its path, or NULL if it cannot be run. */
static const char *find_program(Arena *arena, const char *program) {
    if (strchr(program, '/')) {
        return access(program, X_OK) == 0 ? program : NULL;
    }
    for (const char *path = getenv("PATH"); path && *path; path += *path == ':') {
        int length = (int)strcspn(path, ":");
        const char *file = arena_format(arena, "%.*s/%s", length, path, program);
        if (access(file, X_OK) == 0) {
            return file;
        }
        path += length;
    }
    return NULL;
}

/* With no word from the user, it is the compiler that built the runtime, or else a usual one. */
static Words c_compiler(Arena *arena, const Command *command) {
    static const char *const usual[] = {CONFIGURED_CC, "cc", "gcc", "clang"};
    const char *given = command->cc ? command->cc : getenv("CC");
    Words words = {0};
    if (given && find_program(arena, given) && strchr(given, '/')) {
        vec_push(arena, &words, given); /* a path, even if it has spaces */
    } else {
        add_words(arena, &words, given);
    }
    for (size_t i = 0; !words.count && i < COUNT_OF(usual); i++) {
        add_words(arena, &words, usual[i]);
        words.count = words.count && find_program(arena, words.items[0]) ? words.count : 0;
    }
    return words;
}

/* Looks in the build tree, then in an installation that may have moved, then where it was put. */
static Status find_runtime(Arena *arena, const Command *command, Runtime *runtime) {
    char self[PATH_MAX];
    const char *bin = own_folder(arena);
    const char *built_headers = CONFIGURED_SRCDIR "/runtime/abi";
    const Runtime installed = {CONFIGURED_INCLUDEDIR "/anfrt", CONFIGURED_LIBDIR "/libanfrt.a"};
    const Runtime places[] = {
        {*built_headers == '/' ? built_headers : arena_format(arena, "%s/%s", bin, built_headers),
         arena_format(arena, "%s/libanfrt.a", bin)},
        {relocated(arena, installed.headers), relocated(arena, installed.library)},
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

/* Note [Few passes]
   Emitted code has been optimised already, and needs little more than registers and a good order of
   blocks. Most of gcc's time goes on passes that find next to nothing in it. Clang's does not, and
   it refuses these flags. */
static const char gcc_flags[] =
    "-O1 -fno-tree-pta -fno-tree-fre -fno-tree-dse -fno-dse -fno-tree-sra -fno-tree-loop-optimize "
    "-fno-tree-ch -fno-tree-sink -fno-tree-slsr -fno-tree-bit-ccp -fno-move-loop-invariants "
    "-fno-tree-reassoc -fno-tree-phiprop -fno-tree-copy-prop -fno-ipa-pure-const "
    "-fno-ipa-reference -ftrack-macro-expansion=0";
/* Without -fcaller-saves, a float stays in memory throughout any loop that may collect. */
static const char gcc_flags_for_speed[] =
    "-fcaller-saves -freorder-blocks-algorithm=stc -fpeephole2 -falign-functions -falign-jumps "
    "-falign-loops";
/* Threading jumps saves a twentieth of the instructions that are run, for an eighth more time to
   compile, and the other passes less for a fourteenth. That is seconds once the C is this large. */
enum { LARGE_C_BYTES = 1 << 20 };
static const char gcc_flags_for_size[] =
    "-fno-tree-dominator-opts -fno-tree-ccp -fno-cprop-registers -fno-dce -fno-if-conversion2 "
    "-fno-split-wide-types -fira-region=one";
static const char gcc_flags_for_haste[] =
    "-fno-tree-dominator-opts -fno-thread-jumps -fno-tree-forwprop -fno-forward-propagate "
    "-fno-if-conversion -fno-if-conversion2 -fno-ssa-phiopt -fno-cprop-registers -fno-tree-ccp "
    "-fno-reorder-blocks -fno-shrink-wrap -fno-combine-stack-adjustments -fno-compare-elim "
    "-fno-guess-branch-probability -fno-dce -fno-split-wide-types -fira-region=one "
    "-fno-asynchronous-unwind-tables -Wl,-S";

static bool is_named_gcc(const char *path) {
    const char *slash = strrchr(path, '/');
    return strstr(slash ? slash : path, "gcc") != NULL;
}

/* It goes by the name, or by where a link such as cc leads: asking would take another process. A
   wrapper such as ccache may stand first. */
static bool is_gcc(Arena *arena, const Words *compiler) {
    for (uint32_t i = 0; i < compiler->count && *compiler->items[i] != '-'; i++) {
        char target[PATH_MAX];
        const char *path = find_program(arena, compiler->items[i]);
        if (is_named_gcc(compiler->items[i]) ||
            (path && realpath(path, target) && is_named_gcc(target))) {
            return true;
        }
    }
    return false;
}

/* Code at a fixed address is a little faster, but the user's flags may ask for the opposite. */
static bool may_fix_address(Arena *arena, const Command *command) {
    static const char *const movable[] = {"-static-pie", "-pie",  "-fpie",
                                          "-fPIE",       "-fpic", "-fPIC"};
    Words words = c_compiler(arena, command);
    add_words(arena, &words, getenv("CFLAGS"));
    vec_each (word, &words) {
        for (size_t i = 0; i < COUNT_OF(movable); i++) {
            if (strcmp(*word, movable[i]) == 0) {
                return false;
            }
        }
    }
    return true;
}

/* The C compiler with its flags, `more` among them. */
static Words compiler_command(Arena *arena, const Command *command, const Runtime *runtime,
                              const CFiles *c, const char *more) {
    Words words = c_compiler(arena, command);
    add_words(arena, &words, CONFIGURED_COMPILE_FLAGS);
    if (may_fix_address(arena, command)) {
        add_words(arena, &words, CONFIGURED_FIXED_ADDRESS);
    }
    /* Some of the flags are for the linker. */
    add_words(arena, &words, "-DANF_BUILT_BY_DRIVER -Wno-unused-command-line-argument");
    add_words(arena, &words, more);
    add_words(arena, &words, getenv("CFLAGS"));
    for (const char *const *flag = emit_c_flags; *flag; flag++) {
        vec_push(arena, &words, *flag);
    }
    size_t bytes = 0;
    vec_each (file, c) {
        bytes += file->count;
    }
    bool is_hasty = command->options.builds_quickly;
    if (is_gcc(arena, &words)) {
        add_words(arena, &words, gcc_flags);
        add_words(arena, &words, is_hasty ? gcc_flags_for_haste : gcc_flags_for_speed);
        add_words(arena, &words, bytes > LARGE_C_BYTES ? gcc_flags_for_size : NULL);
    } else if (is_hasty) {
        vec_push(arena, &words, "-O1");
    }
    vec_push(arena, &words, arena_format(arena, "-I%s", runtime->headers));
    return words;
}

static Process compiler_process(Arena *arena, Words words, const char *output) {
    vec_push(arena, &words, "-o");
    vec_push(arena, &words, output);
    return (Process){"the C compiler", words, .input = "/dev/null"};
}

/* It looks for the symbol, since --runtime may name a library that was configured otherwise. The
   index of an archive is its first member. */
static Status check_for_gmp(Arena *arena, const Runtime *runtime) {
    static const char symbol[] = "anf_gmp";
    Text library = {0};
    Status status = file_read(arena, runtime->library, INT_MAX, &library);
    size_t start = SARMAG + sizeof(struct ar_hdr);
    if (status || library.count < start) {
        return status;
    }
    size_t size = strtoul(library.items + SARMAG + offsetof(struct ar_hdr, ar_size), NULL, 10);
    if (size > library.count - start ||
        memmem(library.items + start, size, symbol, sizeof symbol)) {
        return status;
    }
    return report(STATUS_FAILED,
                  "unbounded integers need GMP, and '%s' was built without it: install GMP "
                  "(Debian's libgmp-dev), then configure and build anfc again",
                  runtime->library);
}

Status toolchain_build(Arena *arena, const Command *command, const Scratch *scratch,
                       const CFiles *c, bool needs_gmp, const char *executable) {
    Runtime runtime = {0};
    Status status = find_runtime(arena, command, &runtime);
    if (!status && needs_gmp) {
        status = check_for_gmp(arena, &runtime);
    }
    if (status) {
        return status;
    }
    if (!c_compiler(arena, command).count) {
        return report(STATUS_FAILED, "cannot find a C compiler: install gcc or clang, or name one "
                                     "with --cc or $CC");
    }
    /* A runtime built with sanitizers needs their flags to link. The program is compiled apart,
       without them, because they do not understand its heap and would only slow it. */
    const char *instruments = CONFIGURED_INSTRUMENTS;
    if (command->runtime) {
        instruments = ""; /* they belong to the runtime that was built with the driver */
    }
    Words link = compiler_command(arena, command, &runtime, c, instruments);
    Processes compilations = {0};
    for (uint32_t i = 0; i < c->count && !status; i++) {
        const char *input = scratch_file(arena, scratch, arena_format(arena, "program%u.c", i));
        status = file_write(input, &c->items[i]);
        if (c->count > 1 || *instruments) {
            Words words = compiler_command(arena, command, &runtime, c, "-c");
            vec_push(arena, &words, input);
            input = arena_format(arena, "%s.o", input);
            vec_push(arena, &compilations, compiler_process(arena, words, input));
        }
        vec_push(arena, &link, input);
    }
    vec_push(arena, &link, runtime.library);
    if (needs_gmp) {
        const char *configured = CONFIGURED_GMP_LIBS;
        add_words(arena, &link, *configured && !command->runtime ? configured : "-lgmp");
    }
    vec_push(arena, &link, "-lm");
    Process linking = compiler_process(arena, link, executable);
    status =
        status ? status : process_run_all(arena, scratch, compilations.items, compilations.count);
    return status ? status : process_run_all(arena, scratch, &linking, 1);
}

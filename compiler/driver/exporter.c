#include "compiler/driver/exporter.h"

#include "compiler/driver/configured.h"
#include "compiler/driver/files.h"
#include "compiler/driver/installation.h"
#include "compiler/driver/process.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

static Status find_support(Arena *arena, const char **folder) {
    const char *ghc = CONFIGURED_GHC_LIBDIR;
    if (!*ghc) {
        return report(STATUS_FAILED,
                      "this anfc was built without Haskell support: install GHC 9.0 and GMP "
                      "(Debian's ghc and libgmp-dev), then configure and build anfc again");
    }
    if (access(arena_format(arena, "%s/settings", ghc), R_OK) != 0) {
        return report(
            STATUS_FAILED,
            "Haskell needs GHC 9.0, which is no longer in '%s': install it (Debian's ghc)", ghc);
    }
    const char *places[] = {arena_format(arena, "%s/haskell", own_folder(arena)),
                            relocated(arena, CONFIGURED_HASKELLDIR), CONFIGURED_HASKELLDIR};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        *folder = places[i];
        if (access(arena_format(arena, "%s/export", *folder), X_OK) == 0 &&
            access(arena_format(arena, "%s/packages/base.conf", *folder), R_OK) == 0) {
            return STATUS_OK;
        }
    }
    return report(STATUS_FAILED,
                  "cannot find the Haskell libraries in '%s' or '%s': run make, or install anfc "
                  "again",
                  places[0], CONFIGURED_HASKELLDIR);
}

/* Modules are sought where GHC seeks them, and then beside the source. */
static void add_arguments(Arena *arena, const Command *command, Words *words) {
    vec_each (flag, &command->ghc_flags) {
        vec_push(arena, words, *flag);
    }
    vec_each (folder, &command->options.library_folders) {
        vec_push(arena, words, arena_format(arena, "-i%s", *folder));
    }
    const char *source = command->source;
    if (strchr(source, '/')) {
        vec_push(arena, words, arena_format(arena, "-i%s", folder_of(arena, source)));
    }
    bool looks_like_flag = strchr("-*", *source) != NULL;
    vec_push(arena, words, looks_like_flag ? arena_format(arena, "./%s", source) : source);
}

Status exporter_run(Arena *arena, const Command *command, Text *core, const char **packages) {
    const char *folder = "";
    Scratch scratch;
    Status status = find_support(arena, &folder);
    if (status || (status = scratch_open(arena, &scratch))) {
        return status;
    }
    *packages = arena_format(arena, "%s/packages", folder);
    const char *output = scratch_file(arena, &scratch, "program.core");
    const char *fixed[] = {arena_format(arena, "%s/export", folder), "program",
                           CONFIGURED_GHC_LIBDIR, *packages, output};
    Words words = {0};
    for (size_t i = 0; i < COUNT_OF(fixed); i++) {
        vec_push(arena, &words, fixed[i]);
    }
    add_arguments(arena, command, &words);
    int code = 0;
    status = process_run(arena, &scratch, (Process){"GHC", words, .input = "/dev/null"}, &code);
    if (!status) {
        status = code ? STATUS_FAILED : file_read(arena, output, INT_MAX, core);
    }
    scratch_close(&scratch);
    return status;
}

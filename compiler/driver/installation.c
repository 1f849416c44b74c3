#include "compiler/driver/installation.h"

#include "compiler/driver/configured.h"
#include "compiler/driver/files.h"

#include <limits.h>
#include <stdlib.h>

const char *own_folder(Arena *arena) {
    char self[PATH_MAX];
    return realpath("/proc/self/exe", self) ? folder_of(arena, self) : CONFIGURED_BINDIR;
}

const char *relocated(Arena *arena, const char *folder) {
    const char *old_bin = arena_format(arena, "%s/", CONFIGURED_BINDIR);
    size_t shared = 0;
    for (size_t i = 0; old_bin[i] && old_bin[i] == folder[i]; i++) {
        shared = old_bin[i] == '/' ? i + 1 : shared;
    }
    Text path = {0};
    text_format(arena, &path, "%s/", own_folder(arena));
    for (const char *at = old_bin + shared; *at; at++) {
        if (*at == '/' && at > old_bin && at[-1] != '/') {
            text_format(arena, &path, "../");
        }
    }
    text_format(arena, &path, "%s", folder + shared);
    return path.items;
}

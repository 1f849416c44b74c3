#include "compiler/driver/load.h"

#include "compiler/driver/exporter.h"
#include "compiler/driver/files.h"
#include "compiler/haskell/front.h"
#include "compiler/pass.h"
#include "compiler/scheme/front.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A profile quotes the sources that another compiler's output names, if they are at hand. */
static Status load_named_sources(Program *program) {
    Status status = STATUS_OK;
    vec_each (each, &program->sources) {
        Source *source = (Source *)*each;
        struct stat file;
        if (!status && !source->text && strcmp(source->name, "-") != 0 &&
            stat(source->name, &file) == 0 && S_ISREG(file.st_mode) &&
            file.st_size <= LARGEST_SOURCE_FILE && access(source->name, R_OK) == 0) {
            Text text = {0};
            status = file_read(&program->arena, source->name, LARGEST_SOURCE_FILE, &text);
            source->text = text.items;
            source->length = text.count;
        }
    }
    return status;
}

static Status status_of(FrontStatus verdict) {
    return verdict == FRONT_OK           ? STATUS_OK
           : verdict == FRONT_PAST_LIMIT ? STATUS_LIMIT
                                         : STATUS_FAILED;
}

static Status load_haskell(Program *program, const Command *command, double *start) {
    Arena arena = {0};
    Text core = {0};
    const char *packages = NULL;
    Status status = exporter_run(&arena, command, &core, &packages);
    if (!status) {
        pass_finish(&command->options, "ghc", *start, NULL);
        *start = pass_start();
        status = status_of(haskell_compile(program, command->source, &core, packages, stderr));
    }
    arena_free(&arena);
    return status;
}

Status load_program(Program *program, const Command *command) {
    double start = pass_start();
    Text text = {0};
    Status status = file_read(&program->arena, command->source, LARGEST_SOURCE_FILE, &text);
    if (status) {
        return status;
    }
    Source *source = arena_new(&program->arena, Source);
    const char *name = strcmp(command->source, "-") == 0 ? "<stdin>" : command->source;
    *source = (Source){.name = name, .text = text.items, .length = text.count};
    status = command->options.dialect == DIALECT_HASKELL
                 ? load_haskell(program, command, &start)
                 : status_of(front_compile(program, source, &command->options, stderr));
    if (status) {
        return status;
    }
    pass_finish(&command->options, "front", start, program);
    return command->options.profile ? load_named_sources(program) : STATUS_OK;
}

#include "compiler/driver/load.h"

#include "compiler/driver/files.h"
#include "compiler/front/front.h"
#include "compiler/pass.h"

#include <string.h>

Status load_program(Program *program, const Command *command) {
    double start = pass_start();
    Text text = {0};
    Status status = file_read(&program->arena, command->source, LARGEST_SOURCE, &text);
    if (status) {
        return status;
    }
    Source *source = arena_new(&program->arena, Source);
    const char *name = strcmp(command->source, "-") == 0 ? "<stdin>" : command->source;
    *source = (Source){.name = name, .text = text.items, .length = text.count};
    FrontStatus verdict = front_compile(program, source, &command->options, stderr);
    if (verdict != FRONT_OK) {
        return verdict == FRONT_PAST_LIMIT ? STATUS_LIMIT : STATUS_FAILED;
    }
    pass_finish(&command->options, "front", start, program);
    return STATUS_OK;
}

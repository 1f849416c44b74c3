/* The pipeline: source, ANF form, optimiser, liveness, C, the C compiler. Nothing is written until
   all of it has been made. */
#include "analysis/liveness.h"
#include "compiler/anf/text.h"
#include "compiler/driver/configured.h"
#include "compiler/driver/files.h"
#include "compiler/driver/load.h"
#include "compiler/driver/min-heap.h"
#include "compiler/driver/toolchain.h"
#include "compiler/emit/emit.h"
#include "compiler/optimise/optimise.h"
#include "compiler/pass.h"

#include <fcntl.h>
#include <stdio.h>

enum { LARGEST_FILE = 1 << 30 };

/* Gives the C, or in `out` the stage that is to be dumped. */
static Status translate(Arena *arena, const Command *command, Program *program, Units *c,
                        Text *out) {
    const Options *options = &command->options;
    optimise(program, options);
    if (command->goal == GOAL_DUMP && command->stage == STAGE_ANF) {
        anf_print(arena, out, program);
        return STATUS_OK;
    }

    double start = pass_start();
    LivenessOptions precision = {.narrow = !options->disabled[TECHNIQUE_NARROW],
                                 .tabulate = !options->disabled[TECHNIQUE_TABULATE]};
    const Liveness *liveness = liveness_analyse(arena, program, precision);
    pass_finish(options, "liveness", start, NULL);
    if (options->time_passes && liveness->widenings) {
        fprintf(stderr, "anfc: note: the liveness analysis passed a budget; widenings: %u\n",
                liveness->widenings);
    }

    if (command->goal != GOAL_DUMP) {
        start = pass_start();
        *c = emit_program(arena, program, liveness, options, command->goal != GOAL_EMIT_C);
        pass_finish(options, "emit", start, NULL);
    } else if (command->stage == STAGE_GRAMMAR) {
        liveness_dump_grammar(arena, out, liveness);
    } else if (command->stage == STAGE_LIVENESS) {
        liveness_dump_points(arena, out, liveness);
    } else if (!liveness_dump_dot(arena, out, liveness, command->variable)) {
        return report(STATUS_USAGE, "there is no variable '%s'%s", command->variable,
                      options->optimise ? "; -O0 keeps those that the optimiser removes" : "");
    }
    return STATUS_OK;
}

static bool reads_input(const Program *program) {
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement->kind == STATEMENT_PRIMITIVE &&
                    (primitives[statement->primitive].traits & TRAIT_INPUT)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static Status deliver(Arena *arena, const char *executable, const char *output) {
    Text contents = {0};
    Status status = file_read(arena, executable, LARGEST_FILE, &contents);
    return status ? status : output_write(arena, output, &contents, MODE_PROGRAM);
}

static Status run(Arena *arena, const Command *command, int file) {
    Words words = {0};
    vec_push(arena, &words, command->stem);
    vec_each (argument, &command->arguments) {
        vec_push(arena, &words, *argument);
    }
    return process_become(arena, file, words);
}

/* `input` is for the runs of --min-heap. */
static Status build(Arena *arena, const Command *command, const Units *c, const Text *input) {
    Scratch scratch;
    Status status = scratch_open(arena, &scratch);
    if (status) {
        return status;
    }
    const char *executable = scratch_file(arena, &scratch, "program");
    double start = pass_start();
    status = toolchain_build(arena, command, &scratch, c, executable);
    pass_finish(&command->options, "cc", start, NULL);
    if (!status && command->output) {
        status = deliver(arena, executable, command->output);
    }
    if (!status && command->goal == GOAL_MIN_HEAP) {
        status = min_heap_report(arena, command, &scratch, executable, input);
    }
    /* An open file can still be run after its folder is gone, so nothing is left to clean up. */
    bool runs = !status && command->goal == GOAL_RUN;
    int file = runs ? open(executable, O_RDONLY | O_CLOEXEC) : -1;
    scratch_close(&scratch);
    return runs ? run(arena, command, file) : status;
}

static Status check_output(Arena *arena, const Command *command, const Program *program) {
    Status status = output_spares(command->output, command->source);
    vec_each (source, &program->sources) {
        if (!status && !(*source)->is_prelude) {
            status = output_spares(command->output, (*source)->name);
        }
    }
    return status ? status : output_check(arena, command->output);
}

static Status compile(Arena *arena, const Command *command, Program *program) {
    Units c = {0};
    Text dump = {0};
    Text input = {0};
    Status status = load_program(program, command);
    if (!status && command->output) {
        status = check_output(arena, command, program);
    }
    if (!status) {
        status = translate(arena, command, program, &c, &dump);
    }
    if (!status && command->goal == GOAL_MIN_HEAP && reads_input(program)) {
        status = file_read(arena, "-", LARGEST_FILE, &input);
    }
    if (status) {
        return status;
    }
    if (command->goal == GOAL_EMIT_C || command->goal == GOAL_DUMP) {
        return output_write(arena, command->output, c.count ? c.items : &dump, MODE_TEXT);
    }
    return build(arena, command, &c, &input);
}

static Status inform(Arena *arena, Goal goal) {
    Text text = {0};
    if (goal == GOAL_HELP) {
        command_help(arena, &text);
    } else {
        text_format(arena, &text, "anfc %s\n", CONFIGURED_VERSION);
    }
    return output_write(arena, "-", &text, MODE_TEXT);
}

int main(int argc, char **argv) {
    signals_start();
    Arena arena = {0};
    Program *program = program_new();
    Command command;
    Status status = command_parse(&arena, &command, argc, argv);
    if (!status) {
        bool informs = command.goal == GOAL_HELP || command.goal == GOAL_VERSION;
        status = informs ? inform(&arena, command.goal) : compile(&arena, &command, program);
    }
    program_free(program);
    arena_free(&arena);
    return (int)status;
}

/* The pipeline: source, ANF form, optimiser, liveness, C, the C compiler. Nothing is written until
   all of it has been made. */
#include "analysis/liveness/liveness.h"
#include "compiler/driver/configured.h"
#include "compiler/driver/files.h"
#include "compiler/driver/load.h"
#include "compiler/driver/min-heap.h"
#include "compiler/driver/toolchain.h"
#include "compiler/emit/emit.h"
#include "compiler/optimise/optimise.h"
#include "compiler/pass.h"
#include "form/effects.h"
#include "form/numbers.h"
#include "form/text.h"

#include <fcntl.h>
#include <fenv.h>
#include <stdio.h>

enum { LARGEST_FILE = 1 << 30 };

/* Gives the C, or in `out` the stage that is to be dumped. */
static Status translate(Arena *arena, const Command *command, Program *program, CFiles *c,
                        Text *out) {
    const Options *options = &command->options;
    optimise(program, options);
    if (command->goal == GOAL_DUMP && command->stage == STAGE_ANF) {
        anf_print(arena, out, program);
        return STATUS_OK;
    }

    double start = pass_start();
    LivenessOptions precision = {.starve = options->disabled[TECHNIQUE_SOLVE],
                                 .narrow = !options->disabled[TECHNIQUE_NARROW],
                                 .tabulate = !options->disabled[TECHNIQUE_TABULATE],
                                 .count = !options->disabled[TECHNIQUE_UNROLL]};
    const Liveness *liveness = liveness_analyse(arena, program, precision);
    pass_finish(options, "liveness", start, NULL);
    if (options->warns_of_widening) {
        Diagnostics warnings = {.arena = arena};
        liveness_warn(&warnings, liveness);
        diagnostics_print(&warnings, stderr);
    } else if (options->time_passes && liveness->widenings) {
        fprintf(stderr,
                "anfc: note: the liveness analysis passed a budget (-Wwiden says where); "
                "widenings: %u\n",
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

/* Mode 0 only reads. */
static bool may_change_file(const Program *program, const Statement *statement) {
    if (!statement_is_primitive(statement, PRIMITIVE_FILE_OPEN) &&
        !statement_is_primitive(statement, PRIMITIVE_STREAM_OPEN)) {
        return statement_is_primitive(statement, PRIMITIVE_OPEN_OUTPUT);
    }
    const Constant *mode = atom_constant(program, statement->operands.items[1]);
    return !mode || mode->kind != CONSTANT_INTEGER || mode->integer != 0;
}

static bool may_change_files(const Program *program) {
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (may_change_file(program, statement)) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* --min-heap runs the program many times, on one copy of standard input, which may also be read as
   a file. */
static Status prepare_runs(Arena *arena, const Program *program, Text *input) {
    if (may_change_files(program)) {
        return report(STATUS_USAGE, "--min-heap would write the program's files many times over");
    }
    bool reads =
        program_uses(program, PRIMITIVE_OPEN_INPUT) || program_uses(program, PRIMITIVE_OPEN_FILE) ||
        program_uses(program, PRIMITIVE_FILE_READ) || program_uses(program, PRIMITIVE_STREAM_READ);
    return reads ? file_read(arena, "-", LARGEST_FILE, input) : STATUS_OK;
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
static Status build(Arena *arena, const Command *command, const Program *program, const CFiles *c,
                    const Text *input) {
    Scratch scratch;
    Status status = scratch_open(arena, &scratch);
    if (status) {
        return status;
    }
    const char *executable = scratch_file(arena, &scratch, "program");
    double start = pass_start();
    status = toolchain_build(arena, command, &scratch, c, program_needs_gmp(program), executable);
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
    CFiles c = {0};
    Text dump = {0};
    Text input = {0};
    Status status = load_program(program, command);
    if (!status && command->output) {
        status = check_output(arena, command, program);
    }
    if (!status) {
        status = translate(arena, command, program, &c, &dump);
    }
    if (!status && command->goal == GOAL_MIN_HEAP) {
        status = prepare_runs(arena, program, &input);
    }
    if (status) {
        return status;
    }
    if (command->goal == GOAL_EMIT_C || command->goal == GOAL_DUMP) {
        return output_write(arena, command->output, c.count ? c.items : &dump, MODE_TEXT);
    }
    return build(arena, command, program, &c, &input);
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
    fesetenv(FE_DFL_ENV); /* as the runtime does, so that folded constants agree with it */
    standard_files_reserve();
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

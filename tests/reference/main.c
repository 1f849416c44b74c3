/* Usage: evaluate [OPTION...] SOURCE [-- ARGUMENT...]

   Takes anfc's options, and runs the program as the front end gives it, or with -O2 as the
   optimiser leaves it. The form is checked after every pass. */
#include "compiler/driver/configured.h"
#include "compiler/driver/load.h"
#include "compiler/optimise/optimise.h"
#include "form/numbers.h"
#include "tests/reference/reference.h"

static Machine machine;

static ANF_CODE(run_main) {
    anf_hp = hp;
    load_values(&machine);
    AnfValue thunk = make_cell(&machine.thunks[machine.program->main->index].info, 0);
    return library_enter(sp, anf_hp, thunk);
}

static void describe_program(const Program *program) {
    static AnfValue extra[MOST_RESULTS];
    VEC(const char *) symbols = {0};
    vec_each (constant, &program->constants) {
        if (constant->kind == CONSTANT_SYMBOL) {
            vec_push(&machine.arena, &symbols, constant->text);
        }
    }
    vec_push(&machine.arena, &machine.sites, (AnfSite){0});
    machine.program = program;
    machine.runtime = (AnfProgram){.main = run_main,
                                   .sites = machine.sites.items,
                                   .site_count = machine.sites.count,
                                   .symbols = symbols.items,
                                   .symbol_count = symbols.count,
                                   .extra = extra};
}

static char **argument_vector(Words words) {
    vec_push(&machine.arena, &words, NULL);
    return (char **)words.items;
}

int main(int argc, char **argv) {
    static const char *const defaults[] = {"evaluate", "-O0", "--run", "--check-passes"};
    Words words = {0};
    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        vec_push(&machine.arena, &words, defaults[i]);
    }
    for (int i = 1; i < argc; i++) {
        vec_push(&machine.arena, &words, argv[i]);
    }
    Command command;
    Program *program = program_new();
    machine.program = program;
    Status status =
        command_parse(&machine.arena, &command, (int)words.count, argument_vector(words));
    if (!status && command.goal != GOAL_RUN) {
        status = report(STATUS_USAGE, "the reference evaluator only runs programs");
    }
    status = status ? status : load_program(program, &command);
    if (status) {
        return (int)status;
    }
    if (command.options.optimise) {
        optimise(program, &command.options);
    }
    describe_program(program);
    if (program_needs_gmp(program)) {
#if CONFIGURED_HAS_GMP
        machine.runtime.unbounded = &anf_gmp;
#else
        return (int)report(STATUS_FAILED, "unbounded integers need GMP, which this build lacks");
#endif
    }

    words.count = 0;
    vec_push(&machine.arena, &words, command.stem);
    vec_each (argument, &command.arguments) {
        vec_push(&machine.arena, &words, *argument);
    }
    return anf_main_v2(&machine.runtime, (int)words.count, argument_vector(words));
}

/* Starts and ends a compiled program. */
#include "runtime/core/options.h"
#include "runtime/core/stack.h"
#include "runtime/core/trace.h"
#include "runtime/gc/heap.h"
#include "runtime/library/library.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

const AnfProgram *anf_program;
AnfValue *anf_hp;

static bool has_heap;

void anf_exit(int code) {
    bool is_written = anf_output_flush();
    if (has_heap) {
        has_heap = false;
        is_written &= anf_heap_finish();
        ANF_NOTIFY(ending, &code);
    }
    exit(code == 0 && !is_written ? ANF_EXIT_ERROR : code);
}

void anf_die(AnfValue *sp, int code, const char *format, ...) {
    anf_output_flush();
    anf_print_error_head(0);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    if (sp) {
        anf_print_trace(sp);
    }
    anf_exit(code);
}

static void run(void) {
    anf_hp = anf_heap_start();
    has_heap = true;
    AnfValue *sp = anf_push(anf_stack_base, NULL, 0);
    anf_hp = anf_program->main(sp, anf_hp, 0, 0, 0, 0).hp;
    anf_exit(0);
}

int anf_main_v2(const AnfProgram *program, int argc, char **argv) {
    anf_program = program;
    anf_options_parse(argc, argv);
    if (anf_options.profile_out && !anf_watcher) {
        fprintf(stderr, "%s: warning: --profile-out is ignored: build the program with --profile\n",
                anf_options.program_name);
    }
    anf_library_start();
    anf_stack_run(run);
}

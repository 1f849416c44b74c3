/* The pipeline: which passes run, and in what order. */
#include "compiler/optimise/optimise.h"

#include "compiler/pass.h"

void optimise(Program *program, const Options *options) {
    double start = pass_start();
    vec_each (function, &program->functions) {
        function_tidy(program, *function);
    }
    program_prune(program);
    pass_finish(options, "tidy", start, program);
}

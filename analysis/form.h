/* Small questions about the form that the analyses, the passes and the emitter all ask. */
#ifndef ANALYSIS_FORM_H
#define ANALYSIS_FORM_H

#include "compiler/anf/anf.h"

/* The number of its statements and blocks. */
static inline uint32_t function_size(const Function *function) {
    uint32_t size = function->blocks.count;
    vec_each (block, &function->blocks) {
        size += (*block)->statements.count;
    }
    return size;
}

static inline uint64_t program_size(const Program *program) {
    uint64_t size = 0;
    vec_each (function, &program->functions) {
        size += function_size(*function);
    }
    return size;
}

/* For code that stands for a function as a whole. */
static inline Origin function_origin(const Function *function) {
    return (Origin){.position = function->position, .function = function->name};
}

/* The arguments that an application of its closure must give, apart from a rest list. */
static inline uint32_t closure_arity(const Function *function) {
    return function_parameters(function)->count - function->captured_count - function->takes_rest;
}

static inline bool closure_accepts(const Function *function, uint32_t argument_count) {
    return function->takes_rest ? argument_count >= closure_arity(function)
                                : argument_count == closure_arity(function);
}

/* How many statements go together from this one on: its whole cycle, or itself alone. */
static inline uint32_t statement_span(const Statement *statement) {
    return statement->cycle ? statement->cycle : 1;
}

static inline bool exit_branches_to(const Exit *exit, uint32_t block) {
    return exit->kind == EXIT_BRANCH && (exit->targets[0] == block || exit->targets[1] == block);
}

#endif

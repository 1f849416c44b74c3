/* Small questions about the form that the analyses, the passes and the emitter all ask. */
#ifndef ANALYSIS_FORM_H
#define ANALYSIS_FORM_H

#include "form/anf.h"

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

/* As %signature gives it: twice the arity, plus one if it is effectful, and 0 with a rest list. */
static inline uint32_t closure_signature(const Function *function) {
    return function->takes_rest ? 0 : 2 * closure_arity(function) + function->is_effectful;
}

/* That of a closure which takes just what is left of an application, after `taken` arguments. */
static inline uint32_t wanted_signature(const Statement *application, uint32_t taken) {
    return 2 * (application->operands.count - 1 - taken) + application->performs;
}

/* How what is left of a curried application suits a closure. A plain application serves for an
   exact fit, for a rest list, and to report a mistake. */
typedef enum { FIT_PLAIN, FIT_TOO_MANY, FIT_TOO_FEW } Fit;

static inline Fit curried_fit(const Statement *application, uint32_t taken, uint32_t signature) {
    uint32_t wanted = wanted_signature(application, taken);
    if (signature > wanted) {
        return application->performs ? FIT_PLAIN : FIT_TOO_FEW;
    }
    return signature && signature < wanted && signature % 2 == 0 ? FIT_TOO_MANY : FIT_PLAIN;
}

static inline Type shape_type(const Program *program, const Shape *shape) {
    return shape == program->pair ? TYPE_PAIR : TYPE_RECORD;
}

/* Whether a value of the type must have the shape. Only the pair has a type to itself. */
static inline bool type_proves_shape(const Program *program, Type type, const Shape *shape) {
    return type == TYPE_PAIR && shape == program->pair;
}

/* How many statements go together from this one on: its whole cycle, or itself alone. */
static inline uint32_t statement_span(const Statement *statement) {
    return statement->cycle ? statement->cycle : 1;
}

static inline bool exit_branches_to(const Exit *exit, uint32_t block) {
    return exit->kind == EXIT_BRANCH && (exit->targets[0] == block || exit->targets[1] == block);
}

#endif

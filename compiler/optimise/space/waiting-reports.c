/* Puts the sections of a report in a row, so that each can have its stand-ins. A loop that prints a
   section for each of a few known keys keeps its stream from turn to turn, and so is unrolled:
   (for-each (lambda (kind) (print-total kind entries)) '(cash card)). */
#include "compiler/optimise/passes.h"
#include "compiler/optimise/space/waiting.h"

/* A turn takes a step for itself and one or two for its keys. A longer loop is no report. */
enum { MOST_TURNS = 32, MOST_STEPS = 3 * MOST_TURNS, MOST_GROWTH = 4000 };

typedef struct {
    const Survey *survey;
    const Function *loop;
    uint32_t room, turns;
} Unrolling;

static bool may_print(const Survey *survey, const Function *function) {
    return function->is_effectful || survey->habits[function->index].conduct & MAY_PRINT;
}

/* Whether the function calls itself with a stream that it was given, or reads a top-level one. */
static bool keeps_a_stream(const Survey *survey, const Function *loop) {
    Arena scratch = {0};
    Statement **definitions = function_definitions(&scratch, loop);
    bool reads = survey->habits[loop->index].conduct & MAY_READ_GLOBAL_STREAM;
    bool keeps = false;
    vec_each (block, &loop->blocks) {
        const Statement *call = block_tail_call(*block);
        bool recurs = call && call->kind == STATEMENT_CALL && call->callee == loop;
        for (uint32_t i = 0; recurs && i < call->operands.count; i++) {
            const Statement *force =
                defined_as(definitions, call->operands.items[i], STATEMENT_FORCE);
            Atom passed = force ? force->operands.items[0] : call->operands.items[i];
            keeps |= reads || (passed == function_parameters(loop)->items[i] &&
                               may_hold_stream(survey->streams, loop, passed));
        }
    }
    arena_free(&scratch);
    return keeps;
}

static const Function *paid_for(Unrolling *unrolling, const Function *callee) {
    uint32_t size = function_size(callee);
    if (size > unrolling->room) {
        return NULL;
    }
    unrolling->room -= size;
    return callee;
}

/* Whatever is computed from constants alone may be a key. */
static const Function *choose_keys(void *context, const Statement *call, bool is_tail) {
    (void)is_tail;
    Unrolling *unrolling = context;
    bool gives_keys = !may_print(unrolling->survey, call->callee);
    vec_each (operand, &call->operands) {
        gives_keys &= !atom_is_variable(*operand);
    }
    return gives_keys ? paid_for(unrolling, call->callee) : NULL;
}

static const Function *choose_turn(void *context, const Statement *call, bool is_tail) {
    (void)is_tail;
    Unrolling *unrolling = context;
    return call->callee == unrolling->loop && unrolling->turns++ < MOST_TURNS
               ? paid_for(unrolling, call->callee)
               : NULL;
}

/* If the turns so far may both end and go on, the loop's test could not be decided. */
enum { MAY_END = 1, MAY_GO_ON = 2 };

static unsigned prospects(const Function *turns, const Function *loop) {
    unsigned found = 0;
    vec_each (block, &turns->blocks) {
        const Statement *call = block_tail_call(*block);
        if ((*block)->exit.kind == EXIT_RETURN) {
            found |=
                call && call->kind == STATEMENT_CALL && call->callee == loop ? MAY_GO_ON : MAY_END;
        }
    }
    return found;
}

static bool only_makes_cells(const Function *function) {
    vec_each (statement, &function->blocks.items[0]->statements) {
        if (statement->kind != STATEMENT_CELL) {
            return false;
        }
    }
    return function->blocks.count == 1;
}

/* Adds what makes the operands of the first statement, if that can be moved or costs nothing. */
static void add_keys(Statements *out, Statement *const *definitions, const uint32_t *uses) {
    for (uint32_t at = 0; at < out->count; at++) {
        vec_each (operand, &out->items[at].operands) {
            const Statement *made = atom_is_variable(*operand) ? definitions[*operand] : NULL;
            if (!made || uses[*operand] > 1 || out->count == out->capacity) {
                continue;
            }
            if (statement_allocates(made) && !made->cycle && !made->waits) {
                out->items[out->count++] = *made;
            } else if (made->kind == STATEMENT_GLOBAL && only_makes_cells(made->global->function)) {
                Statement *call = &out->items[out->count++];
                *call = *made;
                call->kind = STATEMENT_CALL;
                call->callee = made->global->function;
            }
        }
    }
}

/* Makes the call one of a new function that does its turns in a row, if they come to an end. */
static bool unroll(const Survey *survey, const Options *options, const Function *caller,
                   Statement *call, const Statements *last_first) {
    Program *program = survey->program;
    Block body = {.exit = {.kind = EXIT_RETURN, .operands = {call->results, 1, 1}}};
    for (uint32_t at = last_first->count; at-- > 0;) {
        vec_push(&program->arena, &body.statements, last_first->items[at]);
    }
    Atoms arguments;
    Function *turns = function_outline(program, caller, &body, 1, &arguments);
    Unrolling unrolling = {survey, call->callee, .room = MOST_GROWTH};
    for (uint32_t step = 0; prospects(turns, call->callee) & MAY_GO_ON; step++) {
        if (step == MOST_STEPS ||
            !(function_expand_calls(program, turns, choose_keys, &unrolling, false) ||
              (prospects(turns, call->callee) == MAY_GO_ON &&
               function_expand_calls(program, turns, choose_turn, &unrolling, false)))) {
            return false;
        }
        clean_function(program, options, turns, NULL);
    }
    call->callee = turns;
    call->operands = arguments;
    return true;
}

/* A procedure that prints, used as a value, returns what it would do, and its callers test for
   that. Until those tests go, the rest of each report hides in a closure. */
static bool fold_shape_tests(const Survey *survey, const Function *function) {
    bool changed = false;
    vec_each (block, &function->blocks) {
        vec_each (test, &(*block)->statements) {
            if (test->kind != STATEMENT_IS || test->shape == survey->program->pair) {
                continue;
            }
            Type outcome = flow_type(survey->flow, function, test->results[0]);
            Atom subject = test->operands.items[0];
            bool passes = flow_type(survey->flow, function, subject) == TYPE_RECORD &&
                          flow_record_shape(survey->flow, function, subject) == test->shape;
            if (passes || outcome == TYPE_FALSE) {
                Atom known = constant_boolean(survey->program, passes);
                *test = statement_make(survey->program, STATEMENT_FORCE, test->results[0], &known,
                                       1, test->origin);
                changed = true;
            }
        }
    }
    return changed;
}

static bool unroll_in(const Survey *survey, const Options *options, const bool *keeps,
                      Function *function) {
    Arena scratch = {0};
    Statement **definitions = function_definitions(&scratch, function);
    const uint32_t *uses = function_use_counts(&scratch, function);
    const Habits *own = &survey->habits[function->index];
    bool changed = false;
    function_note_evaluated(function);
    vec_each (block, &function->blocks) {
        vec_each (call, &(*block)->statements) {
            if (call->kind == STATEMENT_CALL && keeps[call->callee->index] &&
                survey->habits[call->callee->index].group != own->group) {
                Statement keys[MOST_STEPS] = {*call};
                Statements last_first = {keys, 1, MOST_STEPS};
                add_keys(&last_first, definitions, uses);
                changed |= unroll(survey, options, function, call, &last_first);
            }
        }
    }
    arena_free(&scratch);
    return changed;
}

bool straighten_reports(Program *program, const Options *options) {
    Arena arena = {0};
    Survey survey = survey_program(&arena, program);
    bool *keeps = arena_array(&arena, bool, program->functions.count);
    vec_each (function, &program->functions) {
        keeps[(*function)->index] = may_print(&survey, *function) && !(*function)->returned_shape &&
                                    !(*function)->raw_result && keeps_a_stream(&survey, *function);
    }
    bool changed = false;
    vec_each (index, &survey.order) {
        if (may_print(&survey, program->functions.items[*index])) {
            changed |= fold_shape_tests(&survey, program->functions.items[*index]);
            changed |= unroll_in(&survey, options, keeps, program->functions.items[*index]);
        }
    }
    arena_free(&arena);
    program_prune(program);
    return changed;
}

/* Drops the parameters that are unused, or only passed on to others that are, and those that always
   get the same constant, which then stands in their place. That covers the variables of thunks and
   closures. A closure keeps the parameters that its applications supply. */
#include "compiler/optimise/passes.h"

#define MANY_VALUES (NO_ATOM - 1)

typedef struct {
    bool is_needed;
    Atom value;      /* a constant, MANY_VALUES, or NO_ATOM while no value has been seen */
    Indices sources; /* the parameters that are passed to it */
    Indices sinks;   /* those that it is passed to */
} Parameter;

typedef struct {
    Arena scratch;
    const Mentions *mentioned;
    uint32_t *first; /* each function's place in `parameters` */
    Parameter *parameters;
    uint32_t count;
} Survey;

static bool meet(Parameter *parameter, Atom value) {
    Atom before = parameter->value;
    parameter->value = before == NO_ATOM || before == value ? value : MANY_VALUES;
    return parameter->value != before;
}

/* For each variable, one more than its place in `parameters`, or 0. */
static uint32_t *parameter_numbers(Survey *survey, const Function *function) {
    uint32_t *numbers = arena_array(&survey->scratch, uint32_t, function->variables.count);
    const Atoms *parameters = function_parameters(function);
    for (uint32_t i = 0; i < parameters->count; i++) {
        numbers[parameters->items[i]] = survey->first[function->index] + i + 1;
    }
    return numbers;
}

static void note_needed(Survey *survey, const uint32_t *numbers, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom) && numbers[*atom]) {
            survey->parameters[numbers[*atom] - 1].is_needed = true;
        }
    }
}

static void note_passed(Survey *survey, const uint32_t *numbers, const Statement *mention) {
    for (uint32_t i = 0; i < mention->operands.count; i++) {
        Atom atom = mention->operands.items[i];
        uint32_t to = survey->first[mention->callee->index] + i;
        if (atom_is_variable(atom) && numbers[atom]) {
            vec_push(&survey->scratch, &survey->parameters[to].sources, numbers[atom] - 1);
            vec_push(&survey->scratch, &survey->parameters[numbers[atom] - 1].sinks, to);
        } else {
            meet(&survey->parameters[to], atom_is_variable(atom) ? MANY_VALUES : atom);
        }
    }
}

static void survey_function(Survey *survey, const Function *function) {
    const uint32_t *numbers = parameter_numbers(survey, function);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement_has_callee(statement)) {
                note_passed(survey, numbers, statement);
            } else {
                note_needed(survey, numbers, &statement->operands);
            }
        }
        note_needed(survey, numbers, &(*block)->exit.operands);
    }
    uint32_t count = function_parameters(function)->count;
    uint32_t fixed = survey->mentioned[function->index].is_closed_over ? function->captured_count
                     : function->is_dispatcher && count                ? count - 1
                                                                       : count;
    for (uint32_t i = fixed; i < count; i++) {
        Parameter *parameter = &survey->parameters[survey->first[function->index] + i];
        parameter->is_needed = true;
        parameter->value = MANY_VALUES;
    }
}

static bool is_constant(const Parameter *parameter) {
    return parameter->value < MANY_VALUES;
}

static bool is_kept(const Parameter *parameter) {
    return parameter->is_needed && !is_constant(parameter);
}

/* Values flow forwards and needs backwards. */
static void propagate(Survey *survey) {
    Indices pending = {0};
    for (uint32_t i = 0; i < survey->count; i++) {
        vec_push(&survey->scratch, &pending, i);
    }
    while (pending.count) {
        const Parameter *parameter = &survey->parameters[vec_pop(&pending)];
        vec_each (sink, &parameter->sinks) {
            if (parameter->value != NO_ATOM && meet(&survey->parameters[*sink], parameter->value)) {
                vec_push(&survey->scratch, &pending, *sink);
            }
        }
        vec_each (source, &parameter->sources) {
            if (parameter->is_needed && !survey->parameters[*source].is_needed) {
                survey->parameters[*source].is_needed = true;
                vec_push(&survey->scratch, &pending, *source);
            }
        }
    }
}

/* Keeps the atoms that stand for the kept parameters of `callee`. */
static void filter(const Survey *survey, const Function *callee, Atoms *atoms) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < atoms->count; i++) {
        if (is_kept(&survey->parameters[survey->first[callee->index] + i])) {
            atoms->items[kept++] = atoms->items[i];
        }
    }
    atoms->count = kept;
}

static void substitute(const Survey *survey, const uint32_t *numbers, Atoms *atoms) {
    vec_each (atom, atoms) {
        if (atom_is_variable(*atom) && numbers[*atom] &&
            is_constant(&survey->parameters[numbers[*atom] - 1])) {
            *atom = survey->parameters[numbers[*atom] - 1].value;
        }
    }
}

static void rewrite_function(Survey *survey, Function *function) {
    const uint32_t *numbers = parameter_numbers(survey, function);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            substitute(survey, numbers, &statement->operands);
            if (statement_has_callee(statement)) {
                filter(survey, statement->callee, &statement->operands);
            }
        }
        substitute(survey, numbers, &(*block)->exit.operands);
    }
    if (!survey->mentioned[function->index].is_closed_over) {
        function->captured_count = 0;
        function->takes_rest = false;
    }
    for (uint32_t i = function->captured_count; i-- > 0;) {
        function->captured_count -=
            !is_kept(&survey->parameters[survey->first[function->index] + i]);
    }
    filter(survey, function, &function->blocks.items[0]->parameters);
}

bool drop_arguments(Program *program) {
    Survey survey = {0};
    survey.mentioned = program_mentions(&survey.scratch, program);
    survey.first = arena_array(&survey.scratch, uint32_t, program->functions.count);
    vec_each (function, &program->functions) {
        survey.first[(*function)->index] = survey.count;
        survey.count += function_parameters(*function)->count;
    }
    survey.parameters = arena_array(&survey.scratch, Parameter, survey.count);
    for (uint32_t i = 0; i < survey.count; i++) {
        survey.parameters[i].value = NO_ATOM;
    }
    vec_each (function, &program->functions) {
        survey_function(&survey, *function);
    }
    propagate(&survey);
    bool changed = false;
    for (uint32_t i = 0; i < survey.count; i++) {
        changed |= !is_kept(&survey.parameters[i]);
    }
    if (changed) {
        vec_each (function, &program->functions) {
            rewrite_function(&survey, *function);
        }
        program_prune(program);
    }
    arena_free(&survey.scratch);
    return changed;
}

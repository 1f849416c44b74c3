#include "tests/unit/compiled.h"

#include "compiler/scheme/front.h"
#include "form/check.h"
#include "tests/unit/unit.h"

#include <string.h>

Program *compiled(const char *text) {
    Program *program = program_new();
    Source *source = arena_new(&program->arena, Source);
    *source = (Source){.name = "test.scm", .text = text, .length = strlen(text)};
    Options options = {.dialect = DIALECT_SCHEME};
    ck_assert_int_eq(front_compile(program, source, &options, stderr), FRONT_OK);
    vec_each (function, &program->functions) {
        function_tidy(program, *function);
    }
    program_prune(program);
    return program;
}

void run_pass(Program *program, void (*pass)(Program *)) {
    pass(program);
    const char *fault = anf_check(&program->arena, program);
    ck_assert_msg(!fault, "%s", fault);
}

static bool is_named(const char *actual, const char *wanted) {
    return !wanted || (actual && strcmp(actual, wanted) == 0);
}

Function *function_taking(const Program *program, const char *name, const char *parameter_name,
                          Variable *parameter) {
    vec_each (function, &program->functions) {
        vec_each (candidate, function_parameters(*function)) {
            if (is_named((*function)->name, name) &&
                is_named((*function)->variables.items[*candidate].name, parameter_name)) {
                *parameter = *candidate;
                return *function;
            }
        }
    }
    ck_abort_msg("no function %s takes %s", name, parameter_name);
    return program->main;
}

uint32_t count_functions(const Program *program, const char *name) {
    uint32_t count = 0;
    vec_each (function, &program->functions) {
        count += is_named((*function)->name, name);
    }
    return count;
}

static uint32_t count_matching(const Program *program, const char *name, StatementKind kind,
                               Primitive primitive) {
    uint32_t count = 0;
    vec_each (function, &program->functions) {
        vec_each (block, &(*function)->blocks) {
            vec_each (statement, &(*block)->statements) {
                count += is_named((*function)->name, name) && statement->kind == kind &&
                         (primitive == PRIMITIVE_COUNT || statement->primitive == primitive);
            }
        }
    }
    return count;
}

uint32_t count_statements(const Program *program, const char *name, StatementKind kind) {
    return count_matching(program, name, kind, PRIMITIVE_COUNT);
}

uint32_t count_primitives(const Program *program, const char *name, Primitive primitive) {
    return count_matching(program, name, STATEMENT_PRIMITIVE, primitive);
}

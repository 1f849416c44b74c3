/* Writes the statements that evaluate: forces, fields, primitives and calls. */
#include "compiler/emit/statement.h"
#include "compiler/emit/arrays.h"
#include "compiler/emit/profile.h"
#include "form/effects.h"

static bool is_raw(const Body *body, Atom atom) {
    return type_is_raw(type_of(body, atom));
}

static bool is_double(const Body *body, Atom atom) {
    return type_of(body, atom) == TYPE_RAW_FLOAT;
}

const char *as_word(Body *body, Atom atom) {
    const char *text = operand(body, atom);
    return is_double(body, atom) ? arena_format(body->arena, "anf_bits_of_double(%s)", text) : text;
}

void assign_word(Body *body, Variable variable, const char *word) {
    line(body, is_double(body, variable) ? "%s = anf_double_of_bits(%s);" : "%s = %s;",
         local(body, variable), word);
}

const char *extra_word(Body *body, uint32_t index) {
    if (index >= body->emitter->extra_count) {
        body->emitter->extra_count = index + 1;
    }
    return arena_format(body->arena, "extra[%u]", index);
}

void check_stack(Body *body) {
    if (!body->has_checked_stack) {
        line(body, body->is_compact ? "anf_compact_check_stack(sp);" : "ANF_CHECK_STACK(0);");
        body->has_checked_stack = true;
    }
}

void check_live(Body *body, Atom atom, Origin origin) {
    profile_use(body, atom, origin);
    if (body->emitter->options->verify && atom_is_variable(atom) && !is_raw(body, atom)) {
        line(body, "ANF_CHECK_LIVE(%s, %u);", operand(body, atom), site_of(body->emitter, origin));
    }
}

static unsigned traits_of(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE ? primitives[statement->primitive].traits : 0;
}

bool statement_is_call(const Body *body, const Statement *statement) {
    if (body->is_compact && statement->kind == STATEMENT_PRIMITIVE &&
        has_fast_path(body, statement)) {
        return otherwise_of(body, statement) == OTHERWISE_RUNS;
    }
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return statement->kind >= STATEMENT_CALL;
    }
    return (traits_of(statement) & (TRAIT_FORCES | TRAIT_INPUT | TRAIT_OUTPUT) ||
            primitive_allocates(statement->primitive, body->emitter->program->is_unbounded)) &&
           !has_fast_path(body, statement) && !primitive_boxes(statement->primitive) &&
           !makes_ref_in_line(body, statement);
}

bool statement_may_collect(Body *body, const Statement *statement) {
    if (statement->kind == STATEMENT_FORCE) {
        return type_of(body, statement->operands.items[0]) & TYPE_THUNK;
    }
    return statement_is_call(body, statement) ||
           (statement->kind == STATEMENT_PRIMITIVE && has_fast_path(body, statement) &&
            fast_path(body, statement, true).otherwise == OTHERWISE_RUNS);
}

/* The first `count` operands, with zeros for those that are missing. */
static const char *operand_list(Body *body, const Statement *statement, uint32_t count) {
    Text list = {0};
    for (uint32_t i = 0; i < count; i++) {
        text_format(body->arena, &list, "%s%s", i ? ", " : "",
                    i < statement->operands.count ? as_word(body, statement->operands.items[i])
                                                  : "0");
    }
    return list.items;
}

/* The three operands that a primitive's function takes. It finds any others in `extra`. */
static const char *pass_operands(Body *body, const Statement *statement) {
    for (uint32_t i = DIRECT_OPERANDS; i < statement->operands.count; i++) {
        line(body, "%s = %s;", extra_word(body, i - DIRECT_OPERANDS),
             as_word(body, statement->operands.items[i]));
    }
    return operand_list(body, statement, DIRECT_OPERANDS);
}

static const char *called_code(Body *body, const Statement *call) {
    if (call->kind == STATEMENT_CALL) {
        return body->emitter->uses[call->callee->index].name;
    }
    const char *closure = operand(body, call->operands.items[0]);
    if (call->unchecked) {
        return arena_format(body->arena, "anf_object_info(%s)->code", closure);
    }
    return arena_format(body->arena, "anf_code_for(%s, %u%s, %u)", closure,
                        call->operands.count - 1, call->performs ? " + ANF_PERFORMS" : "",
                        site_of(body->emitter, call->origin));
}

const char *prepare_call(Body *body, const Statement *statement) {
    Arena *arena = body->arena;
    const Atoms *operands = &statement->operands;
    profile_call(body, statement);
    if (body->emitter->has_private_scopes &&
        (traits_of(statement) & (TRAIT_OUTPUT | TRAIT_INPUT)) == TRAIT_OUTPUT &&
        statement_has_effect(body->emitter->program, statement)) {
        line(body, "ANF_CHECK_WORLD(%u);", site_of(body->emitter, statement->origin));
    }
    if (statement->kind == STATEMENT_CALL || statement->kind == STATEMENT_APPLY) {
        for (uint32_t i = ANF_REGISTER_ARGUMENTS; i < operands->count; i++) {
            line(body, "%s = %s;", extra_word(body, i - ANF_REGISTER_ARGUMENTS),
                 as_word(body, operands->items[i]));
        }
        return arena_format(arena, "%s, %s", called_code(body, statement),
                            operand_list(body, statement, ANF_REGISTER_ARGUMENTS));
    }
    const char *three = pass_operands(body, statement);
    if (statement->kind == STATEMENT_PRIMITIVE && !(traits_of(statement) & TRAIT_FORCES)) {
        bool has_effect = traits_of(statement) & (TRAIT_INPUT | TRAIT_OUTPUT) &&
                          statement->primitive != PRIMITIVE_ARGUMENT;
        return arena_format(arena, "anf_run_%s, %s, (AnfValue)%s",
                            has_effect ? "effect" : "primitive", three,
                            primitive_function(body->emitter, statement->primitive));
    }
    const char *code = statement->kind == STATEMENT_APPLY_LIST ? "anf_apply_list"
                       : statement->kind == STATEMENT_CATCH
                           ? "anf_catch"
                           : primitive_function(body->emitter, statement->primitive);
    return arena_format(arena, "%s, %s, %u", code, three,
                        site_of(body->emitter, statement->origin));
}

static void write_call(Body *body, GcPoint point) {
    const Statement *statement = point.statement;
    if (statement->kind == STATEMENT_CALL &&
        body->emitter->uses[statement->callee->index].is_shared) {
        point.origin = body->emitter->uses[statement->callee->index].origin;
    }
    if (statement->kind != STATEMENT_PRIMITIVE) {
        check_stack(body);
    }
    const char *call =
        statement->kind == STATEMENT_PRIMITIVE && primitive_makes_array(statement->primitive)
            ? prepare_new_array(body, point)
            : prepare_call(body, statement);
    const char *frame = places_spill(body, point);
    Variable result = statement->results[0];
    if (is_double(body, result)) {
        line(body, "ANF_CALL(a, %s, %s);", frame, call);
        assign_word(body, result, "a");
    } else {
        line(body, "ANF_CALL(%s, %s, %s);", local(body, result), frame, call);
    }
    for (uint32_t i = 1; i < statement->result_count; i++) {
        assign_word(body, statement->results[i], extra_word(body, i - 1));
    }
}

static void write_force(Body *body, GcPoint point) {
    const char *result = local(body, point.statement->results[0]);
    const char *thunk = operand(body, point.statement->operands.items[0]);
    if (!statement_may_collect(body, point.statement)) {
        line(body, "%s = %s;", result, thunk);
    } else if (body->is_compact) {
        profile_use(body, point.statement->operands.items[0], point.origin);
        line(body, "ANF_FORCE(%s, %s, %s);", result, thunk, places_spill(body, point));
    } else {
        profile_use(body, point.statement->operands.items[0], point.origin);
        line(body, "%s = %s;", result, thunk);
        line(body, "if (ANF_IS_SUSPENDED(%s)) {", result);
        body->indent++;
        const char *frame = places_save(body, point);
        line(body, "ANF_ENTER(%s, %s);", result, frame);
        places_restore(body);
        body->indent--;
        line(body, "}");
    }
    check_live(body, point.statement->results[0], point.origin);
}

static void write_field(Body *body, const Statement *statement) {
    Atom cell = statement->operands.items[0];
    bool is_pair = statement->shape == body->emitter->program->pair;
    if (!statement->unchecked && !(is_pair && type_of(body, cell) == TYPE_PAIR)) {
        const char *check = body->is_compact
                                ? "anf_compact_shape"
                                : arena_format(body->arena, "if (!%s) anf_wrong_shape",
                                               shape_test(body, statement->shape, cell, true));
        line(body, "%s(sp, hp, %s, %s, %u);", check, operand(body, cell),
             is_pair ? "NULL" : record_info(body->emitter, statement->shape),
             site_of(body->emitter, statement->origin));
    }
    line(body, "%s = %s;", local(body, statement->results[0]), field_load(body, statement));
}

void write_fast_result(Body *body, const FastPath *path, const char *result) {
    if (path->test) {
        line(body, "%s = anf_boolean(%s);", result, path->test);
    } else if (path->value) {
        line(body, "%s = %s;", result, path->value);
    }
}

static void write_failure(Body *body, const Statement *statement) {
    line(body, "anf_primitive_fails(sp, hp, %s, %s, %u);", operand_list(body, statement, 2),
         primitive_function(body->emitter, statement->primitive),
         site_of(body->emitter, statement->origin));
}

/* It has a frame even if it cannot collect, so that the common path saves no registers. */
static void write_slow_path(Body *body, GcPoint point) {
    const char *call = prepare_call(body, point.statement);
    const char *frame = places_save(body, point);
    line(body, "ANF_CALL(%s, %s, %s);", local(body, point.statement->results[0]), frame, call);
    places_restore(body);
}

/* For a primitive that has no code in line, and does not allocate. */
static void write_plain_primitive(Body *body, const Statement *statement) {
    const char *result = local(body, statement->results[0]);
    if (statement->primitive == PRIMITIVE_FAIL) {
        write_failure(body, statement);
        return;
    }
    const char *three = pass_operands(body, statement);
    line(body, "%s = %s(%s);", result, primitive_function(body->emitter, statement->primitive),
         three);
    if (traits_of(statement) & TRAIT_FAILS) {
        line(body, "if (%s == ANF_FAILED) anf_raise_failure(sp, hp, %u);", result,
             site_of(body->emitter, statement->origin));
    }
}

static const char *write_primitive(Body *body, GcPoint point, bool wants_test) {
    const Statement *statement = point.statement;
    const char *result = local(body, statement->results[0]);
    FastPath path = fast_path(body, statement, true);
    if (!path.exists) {
        write_plain_primitive(body, statement);
        return NULL;
    }
    if (path.guard && body->is_compact && !is_raw(body, statement->results[0])) {
        line(body, "%s = anf_compact_primitive(sp, hp, %s, %s, %u);", result,
             operand_list(body, statement, 2),
             primitive_function(body->emitter, statement->primitive),
             site_of(body->emitter, statement->origin));
        return NULL;
    }
    if (path.guard && path.otherwise != OTHERWISE_FAILS) {
        line(body, "if (ANF_LIKELY(%s)) {", path.guard);
        body->indent++;
        write_fast_result(body, &path, result);
        text_format(body->arena, &body->text, "%*s} else {\n", (int)body->indent * 4 - 4, "");
        write_slow_path(body, point);
        body->indent--;
        line(body, "}");
        return NULL;
    }
    if (path.guard) {
        line(body, "if (!(%s))", path.guard);
        body->indent++;
        write_failure(body, statement);
        body->indent--;
    }
    if (wants_test && path.test) {
        return path.test;
    }
    write_fast_result(body, &path, result);
    return NULL;
}

const char *write_statement(Body *body, const Statement *statement, const StatementLiveness *after,
                            bool wants_test) {
    GcPoint point = {statement, after, statement->origin};
    const char *test = NULL;
    if (statement->kind == STATEMENT_PRIMITIVE && statement->primitive == PRIMITIVE_KEEP) {
        line(body, "%s = ANF_UNSPECIFIED;", local(body, statement->results[0]));
        places_pass(body, statement, after);
        return NULL;
    }
    bool reads_all = statement->kind == STATEMENT_PRIMITIVE;
    bool reads_first = statement->kind != STATEMENT_CALL && statement->kind != STATEMENT_FORCE;
    for (uint32_t i = 0; i < statement->operands.count && (reads_all || (reads_first && !i)); i++) {
        if (!statement_stores(statement) || i + 1 < statement->operands.count) {
            check_live(body, statement->operands.items[i], statement->origin);
        }
    }
    if (statement_is_call(body, statement)) {
        write_call(body, point);
    } else if (statement->kind == STATEMENT_GLOBAL) {
        line(body, "%s = ANF_LOAD(globals[%u]); /* %s */", local(body, statement->results[0]),
             statement->global->index, c_comment(body->arena, statement->global->name));
        profile_global(body, statement);
    } else if (statement->kind == STATEMENT_FORCE) {
        write_force(body, point);
    } else if (statement->kind == STATEMENT_FIELD) {
        write_field(body, statement);
    } else if (statement->kind == STATEMENT_PRIMITIVE && primitives[statement->primitive].access) {
        check_access(body, statement);
        write_access(body, statement);
    } else {
        test = write_primitive(body, point, wants_test);
    }
    places_pass(body, statement, after);
    return test;
}

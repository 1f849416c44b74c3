#include "compiler/emit/arrays.h"

#include "compiler/emit/profile.h"
#include "form/effects.h"

#include <string.h>

static const struct {
    const char *name, *test, *adjective;
} accesses[] = {[ANF_READING] = {"ANF_READING", "ANF_MAY_READ", "readable"},
                [ANF_WRITING] = {"ANF_WRITING", "ANF_MAY_WRITE", "writable"},
                [ANF_INDEXING] = {"ANF_INDEXING", "ANF_MAY_INDEX", "indexable"}};

bool makes_ref_in_line(const Body *body, const Statement *statement) {
    return statement_is_primitive(statement, PRIMITIVE_REF_NEW) && !body->emitter->profile;
}

void write_new_ref(Body *body, const Statement *statement, const StatementLiveness *after) {
    line(body, "ANF_NEW_REF(%s, %s, %s);", local(body, statement->results[0]),
         array_info(body->emitter, after->contents, statement->origin),
         operand(body, statement->operands.items[0]));
}

/* The info goes as if it were an integer, since the collector may see it. */
const char *prepare_new_array(Body *body, GcPoint point) {
    const Statement *statement = point.statement;
    const Atoms *operands = &statement->operands;
    profile_call(body, statement);
    return arena_format(body->arena, "anf_run_primitive, %s, %s, (AnfValue)(%s) + 1, (AnfValue)%s",
                        operands->count > 1 ? operand(body, operands->items[0]) : "ANF_INTEGER(1)",
                        operand(body, vec_last(operands)),
                        array_info(body->emitter, point.after->contents, statement->origin),
                        primitive_function(body->emitter, PRIMITIVE_ARRAY_NEW));
}

static const char *index_of(Body *body, const Statement *statement) {
    bool writes = primitives[statement->primitive].access == ANF_WRITING;
    return statement->operands.count > 1U + writes ? operand(body, statement->operands.items[1])
                                                   : "0";
}

static const PrimitiveInfo *info_of(const Statement *statement) {
    return &primitives[statement->primitive];
}

/* Whether the array's kind and owner allow the access. */
static const char *permission(Body *body, const Statement *statement, const char *array,
                              bool trusts_types) {
    const PrimitiveInfo *info = info_of(statement);
    const char *owner = arena_format(body->arena, "%s(%s)", accesses[info->access].test, array);
    Type kind = info->width ? TYPE_BYTES : TYPE_ARRAY;
    return trusts_types && type_of(body, statement->operands.items[0]) == kind
               ? owner
               : arena_format(body->arena, "ANF_IS_%s(%s) && %s", info->width ? "BYTES" : "ARRAY",
                              array, owner);
}

static const char *is_within(Body *body, const Statement *statement, const char *length) {
    uint8_t width = info_of(statement)->width;
    return arena_format(body->arena, "%s < %s / %u", index_of(body, statement), length,
                        width ? width : 1U);
}

const char *access_guard(Body *body, const Statement *statement, bool trusts_types) {
    const char *array = operand(body, statement->operands.items[0]);
    return arena_format(
        body->arena, "%s && %s", permission(body, statement, array, trusts_types),
        is_within(body, statement, arena_format(body->arena, "anf_length(%s)", array)));
}

/* Note [Checks ahead of a loop]
   A store may alias anything, so the C compiler would load an array's length and owner in every
   turn. For an array that a loop hands on unchanged, they are read once, into an *extent*: the
   length, or 0 if the access is not allowed. An index within it needs no other check, and any other
   gets the full one. A permission is lost only with the scope, and that to write when the array is
   frozen, which any code that the loop runs might do. */
static const char *extent_name(Body *body, const Statement *access) {
    const PrimitiveInfo *info = info_of(access);
    return arena_format(body->arena, "%s_%s_%s%u", accesses[info->access].adjective,
                        info->width ? "bytes" : "values", body->label, access->operands.items[0]);
}

static bool is_next_turn(const Function *function, const Block *block, const Statement *statement) {
    return statement->kind == STATEMENT_CALL && statement->callee == function &&
           statement == block_tail_call(block);
}

static bool may_freeze(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE
               ? statement->primitive == PRIMITIVE_ARRAY_FREEZE ||
                     primitive_has(statement->primitive, TRAIT_FORCES)
               : statement->kind == STATEMENT_FORCE || statement->kind >= STATEMENT_CALL;
}

typedef struct {
    bool loops, changes_scope, may_freeze;
    bool *is_handed_on; /* by variable */
    VEC(const Statement *) accesses;
} Loop;

static void survey_statement(Body *body, Loop *loop, const Block *block,
                             const Statement *statement) {
    const Atoms *parameters = function_parameters(body->function);
    if (is_next_turn(body->function, block, statement)) {
        loop->loops = true;
        for (uint32_t i = 0; i < parameters->count; i++) {
            loop->is_handed_on[parameters->items[i]] &=
                statement->operands.items[i] == parameters->items[i];
        }
    } else if (statement->kind == STATEMENT_PRIMITIVE && info_of(statement)->access) {
        vec_push(body->arena, &loop->accesses, statement);
    } else {
        loop->changes_scope |= statement_opens_bracket(statement);
        loop->may_freeze |= may_freeze(statement);
    }
}

/* The array may be dead, if a count shows that this call ends before the access. */
void write_extents(Body *body) {
    Loop loop = {.is_handed_on = arena_array(body->arena, bool, body->function->variables.count)};
    vec_each (parameter, function_parameters(body->function)) {
        loop.is_handed_on[*parameter] = true;
    }
    vec_each (block, &body->function->blocks) {
        vec_each (statement, &(*block)->statements) {
            survey_statement(body, &loop, *block, statement);
        }
    }
    for (uint32_t i = 0; loop.loops && !loop.changes_scope && i < loop.accesses.count; i++) {
        const Statement *access = loop.accesses.items[i];
        Atom array = access->operands.items[0];
        const char *name = extent_name(body, access);
        bool is_new = false;
        if (atom_is_variable(array) && loop.is_handed_on[array] &&
            !(info_of(access)->access == ANF_WRITING && loop.may_freeze)) {
            map_insert(body->arena, &body->extents, name, strlen(name), &is_new);
        }
        if (is_new) {
            line(body, "size_t %s = %s ? anf_length(%s) : 0;", name,
                 permission(body, access, local(body, array), false), local(body, array));
        }
    }
}

void check_access(Body *body, const Statement *statement) {
    const PrimitiveInfo *info = info_of(statement);
    const char *guard = access_guard(body, statement, true);
    const char *extent = extent_name(body, statement);
    if (map_find(&body->extents, extent, strlen(extent))) {
        guard = arena_format(body->arena, "ANF_LIKELY(%s) || (%s)",
                             is_within(body, statement, extent), guard);
    }
    line(body, "ANF_CHECK_ACCESS(%s, %s, %s, %s, %u, %u);", guard,
         operand(body, statement->operands.items[0]), index_of(body, statement),
         accesses[info->access].name, info->width, site_of(body->emitter, statement->origin));
}

static const char *element_type(Arena *arena, const PrimitiveInfo *info) {
    if (info->result == TYPE_RAW_FLOAT || info->reads[2] == READS_RAW) {
        return info->width == sizeof(float) ? "float" : "double";
    }
    return arena_format(arena, "%sint%u_t", info->is_signed ? "" : "u", 8U * info->width);
}

void write_access(Body *body, const Statement *statement) {
    const PrimitiveInfo *info = &primitives[statement->primitive];
    const Atoms *operands = &statement->operands;
    bool writes = info->access == ANF_WRITING;
    const char *array = operand(body, operands->items[0]);
    const char *index = index_of(body, statement);
    const char *value = operand(body, vec_last(operands));
    const char *result = local(body, statement->results[0]);
    const char *type = info->width ? element_type(body->arena, info) : NULL;
    if (writes && type) {
        line(body, "((%s *)ANF_ELEMENTS(%s))[%s] = (%s)%s;", type, array, index, type, value);
    } else if (writes) {
        line(body, "ANF_STORE(%s, %s, %s, %s);", array, index, value,
             type_within(type_of(body, vec_last(operands)), TYPE_IMMEDIATE) ? "false" : "true");
    } else if (type) {
        line(body, "%s = ((const %s *)ANF_ELEMENTS(%s))[%s];", result, type, array, index);
    } else {
        line(body, "%s = ANF_LOAD(ANF_ELEMENTS(%s)[%s]);", result, array, index);
    }
    if (writes) {
        line(body, "%s = ANF_UNSPECIFIED;", result);
    }
}

/* Chooses the in-line code of each primitive from the types of its operands. */
#include "compiler/emit/fast.h"
#include "compiler/emit/statement.h"

#include <string.h>

typedef enum { NO_FORM, TEST, VALUE, ATTEMPT } Form;

/* In a pattern, @ and # stand for the operands. An attempt is the anf_fast_ function of the
   primitive's name. The operands must have the types given, or anything for 0. */
typedef struct {
    Form form;
    const char *pattern;
    Type needs[2];
} Recipe;

#define INTEGERS                                                                                   \
    { TYPE_INTEGER, TYPE_INTEGER }

enum { ANY_ARRAY = TYPE_ARRAY | TYPE_BYTES };

static const Recipe recipes[PRIMITIVE_COUNT] = {
    [PRIMITIVE_ADD] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_SUBTRACT] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_MULTIPLY] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_DIVIDE] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_DIVIDE_ANF] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_QUOTIENT] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_REMAINDER] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_MODULO] = {ATTEMPT, NULL, INTEGERS},
    [PRIMITIVE_BITWISE_AND] = {VALUE, "@ & #", INTEGERS},
    [PRIMITIVE_BITWISE_OR] = {VALUE, "@ | #", INTEGERS},
    [PRIMITIVE_BITWISE_XOR] = {VALUE, "(@ ^ #) | ANF_INTEGER(0)", INTEGERS},
    [PRIMITIVE_EQUAL] = {TEST, "@ == #", INTEGERS},
    [PRIMITIVE_LESS] = {TEST, "(int64_t)@ < (int64_t)#", INTEGERS},
    [PRIMITIVE_AT_MOST] = {TEST, "(int64_t)@ <= (int64_t)#", INTEGERS},
    [PRIMITIVE_GREATER] = {TEST, "(int64_t)@ > (int64_t)#", INTEGERS},
    [PRIMITIVE_AT_LEAST] = {TEST, "(int64_t)@ >= (int64_t)#", INTEGERS},
    [PRIMITIVE_EQV] = {TEST, "@ == #", {0}},
    [PRIMITIVE_EQV_ANF] = {TEST, "@ == #", {0}},
    [PRIMITIVE_NOT] = {TEST, "@ == ANF_FALSE", {0}},
    [PRIMITIVE_TRUE_ANF] = {TEST, "@ != ANF_FALSE && @ != ANF_INTEGER(0)", {0}},
    [PRIMITIVE_IS_NULL] = {TEST, "@ == ANF_NIL", {0}},
    [PRIMITIVE_IS_INTEGER] = {TEST, "anf_is_integer(@)", {0}},
    [PRIMITIVE_IS_FLOAT] = {TEST, "ANF_IS_FLOAT(@)", {0}},
    [PRIMITIVE_IS_BOOLEAN] = {TEST, "anf_has_byte(@, ANF_BOOLEAN_BYTE)", {0}},
    [PRIMITIVE_IS_CHAR] = {TEST, "anf_is_char(@)", {0}},
    [PRIMITIVE_IS_SYMBOL] = {TEST, "ANF_IS_SYMBOL(@)", {0}},
    [PRIMITIVE_IS_STRING] = {TEST, "ANF_IS_STRING(@)", {0}},
    [PRIMITIVE_IS_VECTOR] = {TEST, "ANF_IS_VECTOR(@)", {0}},
    [PRIMITIVE_IS_PROCEDURE] = {TEST, "ANF_IS_PROCEDURE(@)", {0}},
    [PRIMITIVE_IS_COMPOUND] = {TEST, "ANF_IS_COMPOUND(@)", {0}},
    [PRIMITIVE_IS_READY] = {TEST, "!anf_is_thunk(@)", {0}},
    [PRIMITIVE_SIGNATURE] = {VALUE, "ANF_INTEGER(ANF_SIGNATURE(@))", {0}},
    [PRIMITIVE_CHAR_CODE] = {VALUE, "ANF_INTEGER(anf_payload_of(@))", {TYPE_CHAR}},
    [PRIMITIVE_CODE_CHAR] = {ATTEMPT, NULL, {TYPE_INTEGER}},
    [PRIMITIVE_STRING_LENGTH] = {VALUE, "ANF_INTEGER(anf_length(@))", {TYPE_STRING}},
    [PRIMITIVE_STRING_REF] = {ATTEMPT, NULL, {TYPE_STRING, TYPE_INTEGER}},
    [PRIMITIVE_VECTOR_LENGTH] = {VALUE, "ANF_INTEGER(anf_length(@))", {TYPE_VECTOR}},
    [PRIMITIVE_VECTOR_REF] = {ATTEMPT, NULL, {TYPE_VECTOR, TYPE_INTEGER}},
    [PRIMITIVE_ARRAY_LENGTH] = {VALUE, "ANF_INTEGER(anf_length(@))", {ANY_ARRAY}},
    [PRIMITIVE_ARRAY_SAME] = {TEST, "@ == #", {ANY_ARRAY, ANY_ARRAY}},
    [PRIMITIVE_UNBOX] = {ATTEMPT, NULL, {0}},
    [PRIMITIVE_BOX_WORD] = {VALUE, "ANF_INTEGER(@)", {0}},
    [PRIMITIVE_UNBOX_WORD] = {VALUE, "anf_low_word(@)", {0}},
};

static const char *fill(Body *body, const char *pattern, const Statement *statement) {
    Text text = {0};
    for (; *pattern; pattern++) {
        if (*pattern == '@' || *pattern == '#') {
            const char *name = operand(body, statement->operands.items[*pattern == '#']);
            text_append(body->arena, &text, name, strlen(name));
        } else {
            text_append(body->arena, &text, pattern, 1);
        }
    }
    return text.items;
}

static const char *both(Body *body, const char *first, const char *second) {
    return first ? arena_format(body->arena, "%s && %s", first, second) : second;
}

static Type operand_type(const Body *body, const Statement *statement, uint32_t index) {
    return index < statement->operands.count ? type_of(body, statement->operands.items[index]) : 0;
}

bool may_make_box(const Body *body, const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE && primitive_boxes(statement->primitive) &&
           type_of(body, statement->results[0]) != TYPE_INTEGER;
}

bool has_fast_path(const Body *body, const Statement *statement) {
    const Recipe *recipe = &recipes[statement->primitive];
    for (uint32_t i = 0; i < COUNT_OF(recipe->needs); i++) {
        if (recipe->needs[i] && !(operand_type(body, statement, i) & recipe->needs[i])) {
            return false;
        }
    }
    return (recipe->form != NO_FORM && !may_make_box(body, statement)) ||
           primitive_has(statement->primitive, TRAIT_ON_RAW);
}

static const char *type_guard(Body *body, const Statement *statement, bool trusts_types) {
    const Recipe *recipe = &recipes[statement->primitive];
    const char *guard = NULL;
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Atom atom = statement->operands.items[i];
        Type needed = recipe->needs[i];
        bool is_known =
            (trusts_types || !atom_is_variable(atom)) && type_within(type_of(body, atom), needed);
        if (needed && !is_known) {
            const char *kind = needed == TYPE_INTEGER  ? "anf_is_integer"
                               : needed == TYPE_CHAR   ? "anf_is_char"
                               : needed == TYPE_STRING ? "ANF_IS_STRING"
                               : needed == ANY_ARRAY   ? "ANF_IS_ANY_ARRAY"
                                                       : "ANF_IS_VECTOR";
            guard =
                both(body, guard, arena_format(body->arena, "%s(%s)", kind, operand(body, atom)));
        }
    }
    return guard;
}

/* Whether being the same word is all there is to being the same as this atom. */
static bool is_its_word(const Body *body, Atom atom) {
    const Constant *constant = atom_constant(body->emitter->program, atom);
    return type_within(type_of(body, atom), TYPE_IMMEDIATE) ||
           (constant && constant->kind == CONSTANT_SYMBOL);
}

static bool is_positive(const Body *body, Atom atom) {
    const Constant *constant = atom_constant(body->emitter->program, atom);
    return constant && constant->kind == CONSTANT_INTEGER && constant->integer > 0;
}

static bool may_meet_large(const Body *body, const Statement *statement) {
    Primitive primitive = statement->primitive;
    Type types = operand_type(body, statement, 0) | operand_type(body, statement, 1);
    return body->emitter->program->is_unbounded &&
           primitive_has(primitive, types & TYPE_LARGE ? TRAIT_UNBOUNDED : TRAIT_GROWS);
}

Otherwise otherwise_of(const Body *body, const Statement *statement) {
    bool may_be_boxed = (operand_type(body, statement, 0) | operand_type(body, statement, 1)) &
                        (TYPE_FLOAT | TYPE_LARGE);
    const PrimitiveInfo *info = &primitives[statement->primitive];
    if ((may_be_boxed && info->traits & TRAIT_CONTAGIOUS) || may_meet_large(body, statement)) {
        return OTHERWISE_RUNS;
    }
    bool may_answer = info->traits & TRAIT_DIVIDES
                          ? !is_positive(body, statement->operands.items[1])
                          : info->traits & TRAIT_SAMENESS ||
                                statement->primitive == PRIMITIVE_CODE_CHAR ||
                                (may_be_boxed && info->result == TYPE_BOOLEAN);
    return may_answer ? OTHERWISE_ANSWERS : OTHERWISE_FAILS;
}

/* The comparisons whose guard depends on more than one type. */
static void refine_sameness(Body *body, const Statement *statement, FastPath *path) {
    Atom first = statement->operands.items[0];
    Atom second = statement->operands.items[1];
    Type types = type_of(body, first) | type_of(body, second);
    bool has_word = is_its_word(body, first) || is_its_word(body, second);
    if (primitive_has(statement->primitive, TRAIT_IDENTITY)) {
        path->guard = has_word ? NULL : fill(body, "ANF_EITHER_IS_WORD(@, #)", statement);
    } else if (has_word && !(types & TYPE_FLOAT)) {
        /* All that is left to go wrong is a compound operand. */
        Atom other = is_its_word(body, first) ? second : first;
        path->guard = NULL;
        if (types & TYPE_COMPOUND) {
            const char *name = operand(body, other);
            path->guard = arena_format(body->arena, "ANF_IS_ATOM(%s)", name);
            path->otherwise = OTHERWISE_FAILS;
        }
    }
}

static FastPath raw_path(Body *body, const Statement *statement) {
    const PrimitiveInfo *info = &primitives[statement->primitive];
    const char *operands[] = {"0", "0", "0"};
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        operands[i] = operand(body, statement->operands.items[i]);
    }
    const char *list =
        arena_format(body->arena, "(%s, %s, %s)", operands[0], operands[1], operands[2]);
    FastPath path = {.exists = true, .otherwise = OTHERWISE_FAILS};
    *(info->result == TYPE_BOOLEAN ? &path.test : &path.value) =
        arena_format(body->arena, "anf_%s%s", info->c_name, list);
    if (info->traits & TRAIT_FAILS) {
        path.guard = arena_format(body->arena, "anf_%s_allows%s", info->c_name, list);
    }
    body->emitter->computes_on_raw = true;
    return path;
}

/* It allows only for the forms of integer that the operand may have. */
static void unbox_word(Body *body, const Statement *statement, bool trusts_types, FastPath *path) {
    Type type = operand_type(body, statement, 0);
    const char *guard = "anf_is_integer(@)";
    const char *value = "(uint64_t)anf_integer_of(@)";
    if (type & TYPE_LARGE) {
        guard = type & TYPE_BIG ? "ANF_IS_ANY_INTEGER(@)" : "ANF_IS_WORD(@)";
        value = type & TYPE_BIG ? "anf_low_word(@)" : "anf_word_of(@)";
    }
    path->guard =
        trusts_types && type_within(type, TYPE_ANY_INTEGER) ? NULL : fill(body, guard, statement);
    path->value = fill(body, value, statement);
}

FastPath fast_path(Body *body, const Statement *statement, bool trusts_types) {
    if (statement->kind == STATEMENT_IS) {
        return (FastPath){
            .exists = true,
            .test = shape_test(body, statement->shape, statement->operands.items[0], trusts_types)};
    }
    if (!has_fast_path(body, statement)) {
        bool may_collect =
            primitive_allocates(statement->primitive, body->emitter->program->is_unbounded) ||
            primitive_has(statement->primitive, TRAIT_INPUT);
        return (FastPath){.otherwise = may_collect ? OTHERWISE_RUNS : OTHERWISE_ANSWERS};
    }
    Primitive primitive = statement->primitive;
    if (primitive_has(primitive, TRAIT_ON_RAW)) {
        return raw_path(body, statement);
    }
    const Recipe *recipe = &recipes[primitive];
    FastPath path = {.exists = true,
                     .guard = type_guard(body, statement, trusts_types),
                     .otherwise = otherwise_of(body, statement)};
    Type first = operand_type(body, statement, 0);
    if (primitive == PRIMITIVE_UNBOX && trusts_types && first == TYPE_FLOAT) {
        path.value = fill(body, "anf_float_of(@)", statement);
    } else if (primitive == PRIMITIVE_UNBOX && trusts_types && first & TYPE_LARGE) {
        path.guard = arena_format(body->arena, "anf_unbox_any(%s, &%s)", fill(body, "@", statement),
                                  local(body, statement->results[0]));
    } else if (primitive == PRIMITIVE_UNBOX_WORD) {
        unbox_word(body, statement, trusts_types, &path);
    } else if (primitive == PRIMITIVE_IS_INTEGER && first & TYPE_LARGE) {
        path.test = fill(body, "ANF_IS_ANY_INTEGER(@)", statement);
    } else if (primitive == PRIMITIVE_TRUE_ANF && !(first & TYPE_INTEGER)) {
        path.test = fill(body, "@ != ANF_FALSE", statement);
    } else if (recipe->form == ATTEMPT) {
        const char *operands = fill(body, statement->operands.count == 2 ? "@, #" : "@", statement);
        path.guard =
            both(body, path.guard,
                 arena_format(body->arena, "anf_fast_%s(%s, &%s)", primitives[primitive].c_name,
                              operands, local(body, statement->results[0])));
    } else {
        *(recipe->form == TEST ? &path.test : &path.value) = fill(body, recipe->pattern, statement);
    }
    if (primitive_has(primitive, TRAIT_SAMENESS)) {
        refine_sameness(body, statement, &path);
    }
    return path;
}

const char *shape_test(Body *body, const Shape *shape, Atom atom, bool trusts_types) {
    if (shape == body->emitter->program->pair) {
        return arena_format(body->arena, "anf_is_pair(%s)", operand(body, atom));
    }
    bool is_object = trusts_types && type_of(body, atom) == TYPE_RECORD;
    return arena_format(body->arena,
                        is_object ? "(anf_object_info(%s) == %s)" : "ANF_HAS_INFO(%s, %s)",
                        operand(body, atom), record_info(body->emitter, shape));
}

const char *field_load(Body *body, const Statement *statement) {
    const char *cell = operand(body, statement->operands.items[0]);
    if (statement->shape == body->emitter->program->pair) {
        return arena_format(body->arena, "ANF_%s(%s)", statement->field ? "CDR" : "CAR", cell);
    }
    return arena_format(body->arena, "ANF_FIELD(%s, %u)", cell, statement->field);
}

void write_box(Body *body, const Statement *statement) {
    line(body, "ANF_BOX(%s, hp, &anf_%s_info, %s);", local(body, statement->results[0]),
         statement->primitive == PRIMITIVE_BOX ? "float" : "long",
         as_word(body, statement->operands.items[0]));
}

void open_word_box(Body *body, const Statement *statement) {
    const char *word = operand(body, statement->operands.items[0]);
    line(body, "%s = ANF_INTEGER(%s);", local(body, statement->results[0]), word);
    line(body, "if (ANF_UNLIKELY(!anf_word_is_small(%s))) {", word);
    body->indent++;
}

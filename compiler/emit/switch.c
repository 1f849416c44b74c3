/* Writes a switch of the form as a C switch for each kind of label that it has enough of, and as
   tests for the others. Each kind has its own key, which is dense: see Note [Switches]. */
#include "compiler/emit/statement.h"

typedef enum { BY_SHAPE, BY_INTEGER, BY_CHAR, BY_SYMBOL, BY_WORD, BY_TEST } Method;

static const struct {
    Type type;
    const char *guard, *key; /* macros of a value */
} methods[BY_TEST] = {
    [BY_SHAPE] = {TYPE_RECORD, "anf_is_object", "ANF_SHAPE_OF"},
    [BY_INTEGER] = {TYPE_INTEGER, "anf_is_integer", "anf_integer_of"},
    [BY_CHAR] = {TYPE_CHAR, "anf_is_char", "ANF_PAYLOAD"},
    /* A symbol that was made at run time is of this type too, so the guard is always needed. */
    [BY_SYMBOL] = {TYPE_NOTHING, "ANF_IS_LISTED_SYMBOL", "ANF_PAYLOAD"},
    [BY_WORD] = {TYPE_RAW_WORD, "", ""},
};

/* A test for a constant is two instructions, and a guard and a jump through a table are nine. */
enum { SHORTEST_GUARDED_TABLE = 8 };

static Method method_for(const Body *body, const Case *arm) {
    if (arm->shape) {
        return shape_number(body->emitter->program, arm->shape) ? BY_SHAPE : BY_TEST;
    }
    Type type = type_of(body, arm->constant);
    return type == TYPE_INTEGER    ? BY_INTEGER
           : type == TYPE_CHAR     ? BY_CHAR
           : type == TYPE_SYMBOL   ? BY_SYMBOL
           : type == TYPE_RAW_WORD ? BY_WORD
                                   : BY_TEST;
}

static void write_case(Body *body, const Case *arm, Method method) {
    if (arm->shape) {
        line(body, "case %u: goto %s%u; /* %s */", arm->shape->index, body->label, arm->target,
             c_comment(body->arena, arm->shape->name));
    } else {
        line(body, "case %s(%s): goto %s%u;", methods[method].key, operand(body, arm->constant),
             body->label, arm->target);
    }
}

static bool needs_guard(const Body *body, const Switch *choice, Method method) {
    return method != BY_WORD && type_of(body, choice->subject) != methods[method].type;
}

static bool pays_for_table(const Body *body, const Switch *choice, Method method, uint32_t count) {
    bool is_dearer = method != BY_SHAPE && method != BY_TEST && needs_guard(body, choice, method);
    return method != BY_TEST && count >= (is_dearer ? SHORTEST_GUARDED_TABLE : SHORTEST_SWITCH);
}

static void write_table(Body *body, const Switch *choice, Method method) {
    const char *subject = operand(body, choice->subject);
    bool is_known = !needs_guard(body, choice, method);
    line(body, "%sswitch (%s(%s)) {",
         is_known ? "" : arena_format(body->arena, "if (%s(%s)) ", methods[method].guard, subject),
         methods[method].key, subject);
    vec_each (arm, &choice->cases) {
        if (method_for(body, arm) == method) {
            write_case(body, arm, method);
        }
    }
    line(body, "}");
}

static void write_test(Body *body, const Switch *choice, const Case *arm) {
    const char *test = arm->shape
                           ? shape_test(body, arm->shape, choice->subject, true)
                           : arena_format(body->arena, "%s == %s", operand(body, choice->subject),
                                          operand(body, arm->constant));
    line(body, "if (%s) goto %s%u;", test, body->label, arm->target);
}

void write_switch(Body *body, const Switch *choice) {
    uint32_t counts[BY_TEST + 1] = {0};
    bool is_written[BY_TEST] = {0};
    vec_each (arm, &choice->cases) {
        counts[method_for(body, arm)]++;
    }
    check_live(body, choice->subject, choice->cases.items[0].test->origin);
    vec_each (arm, &choice->cases) {
        Method method = method_for(body, arm);
        if (!pays_for_table(body, choice, method, counts[method])) {
            write_test(body, choice, arm);
        } else if (!is_written[method]) {
            is_written[method] = true;
            write_table(body, choice, method);
        }
    }
    line(body, "goto %s%u;", body->label, choice->otherwise);
}

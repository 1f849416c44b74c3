/* The procedures whose direct calls are built in. Used as a value, each is the prelude's procedure
   of the same name. */
#include "compiler/scheme/expand/expand.h"

#include <string.h>

static Primitive primitive_of(const Expander *expander, const Builtin *builtin) {
    return in_anf_dialect(expander) ? builtin->anf : builtin->scheme;
}

static Expr *call_plain(Expander *expander, const Builtin *builtin, Expr **arguments,
                        uint32_t count) {
    return make_primitive(expander->tree, primitive_of(expander, builtin), arguments, count);
}

static Expr *call_arithmetic(Expander *expander, const Builtin *builtin, Expr **arguments,
                             uint32_t count) {
    Tree *tree = expander->tree;
    Primitive primitive = primitive_of(expander, builtin);
    if (count == 0) {
        return make_integer(tree, primitive == PRIMITIVE_MULTIPLY);
    }
    if (count == 1) { /* multiplying keeps the sign of a float's zero right, and adding does not */
        bool negates = primitive == PRIMITIVE_SUBTRACT;
        Expr *unit = make_integer(tree, negates ? -1 : 1);
        return make_primitive(
            tree, negates || primitive == PRIMITIVE_ADD ? PRIMITIVE_MULTIPLY : primitive,
            PARTS(unit, arguments[0]));
    }
    Expr *result = arguments[0];
    for (uint32_t i = 1; i < count; i++) {
        result = make_primitive(tree, primitive, PARTS(result, arguments[i]));
    }
    return result;
}

static Expr *call_comparison(Expander *expander, const Builtin *builtin, Expr **arguments,
                             uint32_t count) {
    Tree *tree = expander->tree;
    if (count == 2) {
        return call_plain(expander, builtin, arguments, count);
    }
    Binding **values = arena_array(expander->arena, Binding *, count);
    for (uint32_t i = 0; i < count; i++) {
        values[i] = make_binding(tree, NULL);
    }
    Expr *result = make_boolean(tree, true);
    for (uint32_t i = count - 1; i > 0; i--) {
        Expr *pair[] = {make_variable(tree, values[i - 1]), make_variable(tree, values[i])};
        Expr *test = call_plain(expander, builtin, pair, 2);
        result = i == count - 1 ? test : make_if(tree, test, result, make_boolean(tree, false));
    }
    for (uint32_t i = count; i-- > 0;) {
        result = make_strict_let(tree, values[i], arguments[i], result);
    }
    return result;
}

static Expr *call_not(Expander *expander, const Builtin *builtin, Expr **arguments,
                      uint32_t count) {
    Expr *test = as_test(expander, arguments[0]);
    return call_plain(expander, builtin, &test, count);
}

static Expr *call_cons(Expander *expander, const Builtin *builtin, Expr **arguments,
                       uint32_t count) {
    (void)builtin;
    return make_construction(expander->tree, expander->tree->pair, arguments, count);
}

static Expr *call_list(Expander *expander, const Builtin *builtin, Expr **arguments,
                       uint32_t count) {
    (void)builtin;
    return make_list(expander->tree, arguments, count, make_nil(expander->tree));
}

static Expr *call_is_pair(Expander *expander, const Builtin *builtin, Expr **arguments,
                          uint32_t count) {
    (void)builtin;
    return make_access(expander->tree, EXPR_IS, expander->tree->pair, 0, arguments[count - 1]);
}

/* car, cdr and their compositions: the name is the access path. */
static Expr *call_selector(Expander *expander, const Builtin *builtin, Expr **arguments,
                           uint32_t count) {
    Expr *result = arguments[count - 1];
    for (size_t i = strlen(builtin->name) - 2; i > 0; i--) {
        result = make_access(expander->tree, EXPR_FIELD, expander->tree->pair,
                             builtin->name[i] == 'd', result);
    }
    return result;
}

static Expr *call_seq(Expander *expander, const Builtin *builtin, Expr **arguments,
                      uint32_t count) {
    (void)builtin;
    return make_strict_let(expander->tree, NULL, arguments[0], arguments[count - 1]);
}

static Expr *call_apply(Expander *expander, const Builtin *builtin, Expr **arguments,
                        uint32_t count) {
    (void)builtin;
    Tree *tree = expander->tree;
    Binding *list = make_binding(tree, NULL);
    Expr *walked = make_variable(tree, list);
    Binding *copy = make_binding(tree, NULL);
    Expr *passed = make_variable(tree, copy);
    Expr *call = make_expr(tree, EXPR_APPLY_LIST, PARTS(arguments[0], passed));
    call = make_strict_let(tree, copy, call_prelude(expander, "%copy-spine", PARTS(walked)), call);
    return make_strict_let(tree, list,
                           make_list(tree, arguments + 1, count - 2, arguments[count - 1]), call);
}

#define BY_DIALECT(name, call, least, most, scheme, anf)                                           \
    { name, NULL, "", least, most, call, PRIMITIVE_##scheme, PRIMITIVE_##anf }
#define BY_PRIMITIVE(name, call, least, most, id) BY_DIALECT(name, call, least, most, id, id)
#define BY_CODE(name, call, least, most) BY_PRIMITIVE(name, call, least, most, COUNT)

static const Builtin builtins[] = {
    BY_PRIMITIVE("+", call_arithmetic, 0, ANY_NUMBER, ADD),
    BY_PRIMITIVE("-", call_arithmetic, 1, ANY_NUMBER, SUBTRACT),
    BY_PRIMITIVE("*", call_arithmetic, 0, ANY_NUMBER, MULTIPLY),
    BY_DIALECT("/", call_arithmetic, 1, ANY_NUMBER, DIVIDE, DIVIDE_ANF),
    BY_PRIMITIVE("=", call_comparison, 1, ANY_NUMBER, EQUAL),
    BY_PRIMITIVE("<", call_comparison, 1, ANY_NUMBER, LESS),
    BY_PRIMITIVE(">", call_comparison, 1, ANY_NUMBER, GREATER),
    BY_PRIMITIVE("<=", call_comparison, 1, ANY_NUMBER, AT_MOST),
    BY_PRIMITIVE(">=", call_comparison, 1, ANY_NUMBER, AT_LEAST),
    BY_PRIMITIVE("quotient", call_plain, 2, 2, QUOTIENT),
    BY_PRIMITIVE("remainder", call_plain, 2, 2, REMAINDER),
    BY_PRIMITIVE("modulo", call_plain, 2, 2, MODULO),
    BY_DIALECT("mod", call_plain, 2, 2, MODULO, REMAINDER),
    BY_DIALECT("eq?", call_plain, 2, 2, EQV, EQV_ANF),
    BY_DIALECT("eqv?", call_plain, 2, 2, EQV, EQV_ANF),
    BY_PRIMITIVE("null?", call_plain, 1, 1, IS_NULL),
    BY_PRIMITIVE("not", call_not, 1, 1, NOT),
    BY_PRIMITIVE("raise", call_plain, 1, 1, RAISE),
    BY_CODE("cons", call_cons, 2, 2),
    BY_CODE("list", call_list, 0, ANY_NUMBER),
    BY_CODE("pair?", call_is_pair, 1, 1),
    BY_CODE("seq", call_seq, 2, 2),
    BY_CODE("format", call_formatter, 1, ANY_NUMBER),
    BY_CODE("printf", call_formatter, 1, ANY_NUMBER),
    BY_CODE("eprintf", call_formatter, 1, ANY_NUMBER),
    BY_CODE("fprintf", call_formatter, 2, ANY_NUMBER),
    BY_CODE("apply", call_apply, 2, ANY_NUMBER),
};

enum { LONGEST_SELECTOR = 4 };

void install_builtins(Front *front) {
    for (size_t i = 0; i < COUNT_OF(builtins); i++) {
        symbol_named(front, builtins[i].name)->builtin = &builtins[i];
    }
    /* The bits of `path` below its highest spell a selector. */
    for (uint32_t path = 2; path < 2U << LONGEST_SELECTOR; path++) {
        char name[LONGEST_SELECTOR + 2] = "c";
        size_t length = 1;
        for (uint32_t bits = path; bits > 1; bits >>= 1) {
            name[length++] = "ad"[bits & 1];
        }
        name[length++] = 'r';
        Symbol *symbol = symbol_intern(front, name, length);
        Builtin selector = BY_CODE(symbol->name, call_selector, 1, 1);
        symbol->builtin = arena_copy(front->arena, &selector, sizeof selector);
    }
}

/* Whether any evaluated values at all are safe as its operands. */
static bool checks_operands(Primitive primitive) {
    const PrimitiveInfo *info = &primitives[primitive];
    for (uint32_t i = 0; i < info->arity; i++) {
        if (info->reads[i] != READS_CELL && !(info->traits & TRAIT_FORCES)) {
            return false;
        }
    }
    return !type_is_raw(info->result) && primitive != PRIMITIVE_RERAISE &&
           primitive != PRIMITIVE_FAIL;
}

/* NULL if the name is no primitive's. */
Expr *call_primitive(Expander *expander, const Datum *name, Expr **arguments, uint32_t count) {
    Primitive primitive = primitive_named(name->symbol->name + 1);
    if (primitive == PRIMITIVE_COUNT || primitive_has(primitive, TRAIT_EFFECTFUL)) {
        return NULL;
    }
    if (!name->position.source->is_prelude && !checks_operands(primitive)) {
        return wrong(expander, name, "'%s' is for the prelude alone", name->symbol->name);
    }
    uint32_t arity = primitives[primitive].arity;
    if (count != arity) {
        return make_wrong_call(expander->tree, name->symbol->name, arity, arity, count);
    }
    Expr *call = make_primitive(expander->tree, primitive, arguments, count);
    call->operation = primitives[primitive].name;
    return call;
}

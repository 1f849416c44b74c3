/* Direct calls of format and printf. A literal template is checked now, since the call may be in a
   branch that seldom runs. */
#include "compiler/scheme/expand/expand.h"
#include "runtime/library/directives.h"
#include "support/encoding.h"

#include <string.h>

/* NULL unless the expression is a constant of this kind. */
static const Constant *literal(const Expander *expander, const Expr *expr, ConstantKind kind) {
    const Constant *constant = expr->kind == EXPR_CONSTANT
                                   ? atom_constant(expander->front->program, expr->constant)
                                   : NULL;
    return constant && constant->kind == kind ? constant : NULL;
}

static void check_template(Expander *expander, const Constant *string, uint32_t given) {
    uint32_t *codes = arena_array(expander->arena, uint32_t, string->length + 1);
    AnfTemplate template = {codes, 0, .is_wide = true};
    const char *end = string->text + string->length;
    for (const char *at = string->text; at < end; template.length++) {
        at += utf8_decode(at, end, &codes[template.length]);
    }
    char complaint[ANF_LONGEST_COMPLAINT];
    if (!anf_check_template(&template, given, complaint)) {
        diagnose(expander->front->diagnostics, SEVERITY_WARNING, expander->tree->position, "%s",
                 complaint);
    }
}

Expr *call_formatter(Expander *expander, const Builtin *builtin, Expr **arguments, uint32_t count) {
    const char *name = builtin->name;
    const Constant *prints = literal(expander, arguments[0], CONSTANT_BOOLEAN);
    if (prints && count > 1 && strcmp(name, "format") == 0) { /* as in SRFI 48 */
        name = prints->integer ? "printf" : name;
        arguments++, count--;
    }
    uint32_t before = builtin->least - 1; /* the template is the last that is required */
    const Constant *template = literal(expander, arguments[before], CONSTANT_STRING);
    if (template) {
        check_template(expander, template, count - before - 1);
    }
    return call_prelude(expander, name, arguments, count);
}

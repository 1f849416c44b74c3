/* Keeps output in statements.

   Note [Statements]
   Whether a procedure's body is a statement depends on its caller, so code is lowered in one of
   three modes. In statement mode output happens at once. In value mode, which every thunk is in, it
   is an error. A procedure that may write has two versions: a clone in statement mode, for the
   statements that call it by name, and an open one for all other calls. The open version does no
   output. On reaching some it returns an action: a record that holds a closure for the rest of its
   work. A statement runs the action that an unknown call gives, and a value refuses it. Tail calls
   in the open version pass actions on, so they stay tail calls.

   Actions alone would do, but each would cost a closure and an unknown call. This way a program
   meets them only if it uses a procedure that writes as a value, and code that cannot write is
   lowered the same in every mode. */
#include "compiler/scheme/tree/tree.h"

/* The parts from this one on are statements whenever the expression is. */
static uint32_t first_statement_part(const Expr *expr) {
    switch (expr->kind) {
    case EXPR_LAMBDA:
    case EXPR_LETREC:
    case EXPR_SEQUENCE:
    case EXPR_JOIN:
        return 0;
    case EXPR_IF:
    case EXPR_LET:
    case EXPR_STRICT_LET:
    case EXPR_CATCH:
        return 1;
    case EXPR_IN_MODE:
        return expr->mode == MODE_STATEMENT ? 0 : 1;
    default:
        return expr->count;
    }
}

static Lambda *lambda_of(const Expr *expr) {
    if (expr->kind == EXPR_VARIABLE) {
        return binding_lambda(expr->binding);
    }
    return expr->kind == EXPR_LAMBDA ? expr->lambda : NULL;
}

static void link_expr(Tree *tree, Expr *expr) {
    uint32_t end = expr->kind == EXPR_LAMBDA ? 1 : expr->count;
    for (uint32_t i = first_statement_part(expr); i < end; i++) {
        expr->parts[i]->parent = expr;
    }
    if (expr->kind == EXPR_CALL) {
        vec_push(tree->front->arena, &expr->lambda->calls, expr);
    } else if (lambda_of(expr) && !expr->is_only_called) {
        lambda_of(expr)->escapes = true;
    }
}

static Output output_of(const Lambda *lambda) {
    return lambda->expr->parts[0]->output;
}

static void warn_misplaced(Tree *tree, const Expr *origin) {
    if (!expr_in_prelude(origin)) {
        diagnose(tree->front->diagnostics, SEVERITY_WARNING, origin->position,
                 "'%s' does output, but a value is wanted here: output is done only by statements; "
                 "to look inside a value, use (trace label value)",
                 origin->operation ? origin->operation : "lambda");
    }
}

/* Marks the pending expressions, the statements around them, and the calls of procedures whose
   bodies those are. Says whether any of these procedures is used as a value. */
static bool spread(Tree *tree, Exprs pending, Output output) {
    bool escapes = false;
    while (pending.count) {
        Expr *origin = vec_pop(&pending);
        for (Expr *expr = origin; !expr->output; expr = expr->parent) {
            expr->output = output;
            if (!expr->parent) {
                if (output == OUTPUT_KNOWN) {
                    warn_misplaced(tree, origin);
                }
                break;
            }
            if (expr->parent->kind == EXPR_LAMBDA) {
                escapes |= expr->parent->lambda->escapes;
                vec_each (call, &expr->parent->lambda->calls) {
                    vec_push(tree->front->arena, &pending, *call);
                }
            }
            if (expr->parent->kind == EXPR_LAMBDA || expr->parent->kind == EXPR_IN_MODE) {
                break;
            }
        }
    }
    return escapes;
}

/* The likeliest mistake is (map display xs): the prelude takes a procedure first, for its values.
 */
static void warn_if_mapped(Tree *tree, const Expr *call) {
    if (call->kind == EXPR_CALL && call->count && !expr_in_prelude(call) &&
        expr_in_prelude(call->lambda->expr) && !output_of(call->lambda) &&
        lambda_of(call->parts[0]) && output_of(lambda_of(call->parts[0])) == OUTPUT_KNOWN) {
        diagnose(tree->front->diagnostics, SEVERITY_WARNING, call->parts[0]->position,
                 "this procedure does output, but '%s' wants its value: output is done only by "
                 "statements, such as for-each",
                 call->operation);
    }
}

void mark_output(Tree *tree) {
    Exprs outputs = {0};
    Exprs unknown_calls = {0};
    vec_each (expr, &tree->all) {
        link_expr(tree, *expr);
        if (expr_is_output(*expr)) {
            vec_push(tree->front->arena, &outputs, *expr);
        } else if ((*expr)->kind == EXPR_APPLY || (*expr)->kind == EXPR_APPLY_LIST) {
            vec_push(tree->front->arena, &unknown_calls, *expr);
        }
    }
    if (spread(tree, outputs, OUTPUT_KNOWN)) {
        spread(tree, unknown_calls, OUTPUT_BY_UNKNOWN_CALL);
        vec_each (expr, &tree->all) {
            warn_if_mapped(tree, *expr);
        }
    }
}

static Expr *make_refusal(Tree *tree) {
    return make_failure(tree, "output is done only by statements, but a value is wanted here",
                        NULL);
}

static Expr *make_action(Tree *tree, Expr *statement) {
    Expr *work =
        make_lambda(tree, (Bindings){0}, false, make_in_mode(tree, MODE_STATEMENT, statement));
    return make_construction(tree, tree->action, PARTS(work));
}

static Expr *run_action(Tree *tree, Binding *action) {
    Expr *work = make_access(tree, EXPR_PEEK, tree->action, 0, make_variable(tree, action));
    return make_apply(tree, work, NULL, 0);
}

static Expr *if_action(Tree *tree, Binding *result, Expr *open, Expr *yes, Expr *no) {
    Expr *test = make_access(tree, EXPR_IS, tree->action, 0, make_variable(tree, result));
    return make_strict_let(tree, result, make_in_mode(tree, MODE_OPEN, open),
                           make_if(tree, test, yes, no));
}

/* Calls an open version, and runs or refuses the action that it may give. */
static Expr *finish_call(Tree *tree, Expr *call, Mode mode) {
    Binding *result = make_binding(tree, NULL);
    Expr *reaction = mode == MODE_STATEMENT ? run_action(tree, result) : make_refusal(tree);
    return if_action(tree, result, call, reaction, make_variable(tree, result));
}

/* The rest of the sequence is needed with and without an action, so it becomes a procedure. */
static Expr *open_sequence(Tree *tree, const Expr *sequence) {
    Expr *rest = make_lambda(tree, (Bindings){0}, false, sequence->parts[1]);
    Expr *resume = make_expr(tree, EXPR_CALL, NULL, 0);
    resume->lambda = rest->lambda;
    Binding *result = make_binding(tree, NULL);
    Expr *both =
        make_sequence(tree, run_action(tree, result), finish_call(tree, resume, MODE_STATEMENT));
    return make_let(tree, make_binding(tree, NULL), rest,
                    if_action(tree, result, sequence->parts[0], make_action(tree, both), resume));
}

Expr *adapt_output(Tree *tree, Expr *expr, Mode mode, bool may_clone) {
    tree->position = expr->position;
    tree->operation = expr->operation;
    switch (expr->kind) {
    case EXPR_PRIMITIVE:
        if (mode == MODE_STATEMENT) {
            return NULL;
        }
        return mode == MODE_OPEN ? make_action(tree, expr) : make_refusal(tree);
    case EXPR_CALL:
    case EXPR_APPLY:
    case EXPR_APPLY_LIST:
        return mode == MODE_OPEN || (mode == MODE_STATEMENT && may_clone)
                   ? NULL
                   : finish_call(tree, expr, mode);
    case EXPR_SEQUENCE:
        if (mode != MODE_OPEN || !expr->parts[0]->output) {
            return NULL;
        }
        return expr_is_output(expr->parts[0]) ? make_action(tree, expr) : open_sequence(tree, expr);
    default:
        return NULL;
    }
}

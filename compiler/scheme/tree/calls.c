/* Finds the calls whose procedure is known, checks their number of arguments, and performs the
   intrinsics in place. An intrinsic is a record's or the prelude's procedure whose body is one
   operation on its parameters, so a direct call costs nothing and fails at the caller's position.
 */
#include "compiler/scheme/tree/tree.h"

/* How far to follow (define a b), and intrinsics that call intrinsics. */
enum { LONGEST_ALIAS_CHAIN = 8, INTRINSIC_ROUNDS = 2 };

static const char *describe_arity(Arena *arena, uint32_t least, uint32_t most) {
    const char *noun = least == 1 && (most == 1 || most == ANY_NUMBER) ? "argument" : "arguments";
    if (least == most || most == ANY_NUMBER) {
        return arena_format(arena, "%s%u %s", least == most ? "" : "at least ", least, noun);
    }
    return arena_format(arena, "%u %s %u %s", least, least + 1 == most ? "or" : "to", most, noun);
}

Expr *make_wrong_call(Tree *tree, const char *name, uint32_t least, uint32_t most, uint32_t given) {
    Arena *arena = tree->front->arena;
    const char *detail =
        given < least || given > most
            ? arena_format(arena, "takes %s, but is given %u", describe_arity(arena, least, most),
                           given)
            : arena_format(arena, "has no clause for %s", describe_arity(arena, given, given));
    diagnose(tree->front->diagnostics, SEVERITY_WARNING, tree->position,
             "wrong number of arguments: '%s' %s", name, detail);
    return make_failure(tree, arena_format(arena, "wrong number of arguments: it %s", detail),
                        NULL);
}

static void follow_alias(Expr *variable) {
    Binding *binding = variable->binding;
    for (int i = 0; i < LONGEST_ALIAS_CHAIN; i++) {
        if (binding->value && binding->value->kind == EXPR_VARIABLE) {
            binding = binding->value->binding;
        }
    }
    if (binding_lambda(binding)) {
        variable->binding = binding;
    }
}

static void name_lambda(const Binding *binding) {
    Lambda *lambda = binding_lambda(binding);
    if (!lambda) {
        return;
    }
    lambda->expr->is_only_called = true;
    lambda->name = binding->symbol ? binding->symbol->name : NULL;
    for (uint32_t i = 1; i < lambda->expr->count; i++) {
        lambda->expr->parts[i]->lambda->name = lambda->name;
    }
}

/* The clause that takes this many arguments. If there is none, the call becomes a failure. */
static Lambda *choose_clause(Tree *tree, Expr *call, Lambda *callee) {
    uint32_t given = call->count - 1;
    uint32_t least = ANY_NUMBER;
    uint32_t most = 0;
    bool has_clauses = callee->expr->count > 1;
    for (uint32_t i = has_clauses; i < callee->expr->count; i++) {
        Lambda *clause = has_clauses ? callee->expr->parts[i]->lambda : callee;
        uint32_t fixed = clause->parameters.count - clause->takes_rest;
        uint32_t limit = clause->takes_rest ? ANY_NUMBER : fixed;
        if (given >= fixed && given <= limit) {
            return clause;
        }
        least = fixed < least ? fixed : least;
        most = limit > most ? limit : most;
    }
    *call =
        *make_wrong_call(tree, call->operation ? call->operation : "lambda", least, most, given);
    return NULL;
}

static void resolve_call(Tree *tree, Expr *call) {
    Expr *procedure = call->parts[0];
    tree->position = call->position;
    tree->operation = call->operation;
    if (procedure->kind == EXPR_LAMBDA) { /* bind it, and resolve the new call in its turn */
        Binding *binding = make_binding(tree, NULL);
        procedure->is_only_called = true;
        Expr *named =
            make_apply(tree, make_variable(tree, binding), call->parts + 1, call->count - 1);
        Expr *let = make_let(tree, binding, procedure, named);
        *call = *let;
        let->kind = EXPR_HOLE;
        return;
    }
    Lambda *callee = procedure->kind == EXPR_VARIABLE ? binding_lambda(procedure->binding) : NULL;
    if (!callee) {
        return;
    }
    procedure->is_only_called = true;
    Lambda *clause = choose_clause(tree, call, callee);
    if (!clause) {
        return;
    }
    uint32_t fixed = clause->parameters.count - clause->takes_rest;
    Exprs arguments = {0};
    for (uint32_t i = 0; i < fixed; i++) {
        vec_push(tree->front->arena, &arguments, call->parts[i + 1]);
    }
    if (clause->takes_rest) {
        vec_push(tree->front->arena, &arguments,
                 make_list(tree, call->parts + 1 + fixed, call->count - 1 - fixed, make_nil(tree)));
    }
    call->kind = EXPR_CALL;
    call->lambda = clause;
    call->parts = arguments.items;
    call->count = arguments.count;
}

/* `apply` copies its list's spine and then calls. A case-lambda of the prelude checks the list
   as it goes, so it can have it as it is, and (apply + xs) does not hold the whole of it. */
static void resolve_list_call(Expr *walk) {
    Expr *apply = walk->parts[1];
    Expr *procedure = apply->parts[0];
    Lambda *callee = procedure->kind == EXPR_VARIABLE ? binding_lambda(procedure->binding) : NULL;
    if (callee && callee->expr->count > 1 && expr_in_prelude(callee->expr)) {
        const Expr *copying = walk->parts[0];
        apply->parts[1]->binding = copying->parts[copying->count - 1]->binding;
        procedure->is_only_called = true;
        *walk = *apply;
        walk->kind = EXPR_CALL;
        walk->lambda = callee;
        walk->parts = apply->parts + 1;
        walk->count = 1;
        apply->kind = EXPR_HOLE;
    }
}

/* The number of the parameter that an expression is, or the number of parameters. */
static uint32_t parameter_number(const Lambda *lambda, const Expr *expr) {
    uint32_t number = 0;
    while (number < lambda->parameters.count &&
           (expr->kind != EXPR_VARIABLE || expr->binding != lambda->parameters.items[number])) {
        number++;
    }
    return number;
}

static bool is_intrinsic(const Lambda *lambda) {
    const Expr *body = lambda->expr->parts[0];
    bool is_operation = body->kind == EXPR_PRIMITIVE || body->kind == EXPR_CELL ||
                        body->kind == EXPR_FIELD || body->kind == EXPR_IS;
    if (lambda->is_accessor || !is_operation || !expr_in_prelude(body)) {
        return lambda->is_accessor;
    }
    uint32_t next = 0;
    for (uint32_t i = 0; i < body->count; i++) {
        if (body->parts[i]->kind != EXPR_CONSTANT &&
            parameter_number(lambda, body->parts[i]) != next++) {
            return false;
        }
    }
    return next == lambda->parameters.count;
}

static void perform_in_place(Tree *tree, Expr *call) {
    const Lambda *callee = call->lambda;
    Expr operation = *callee->expr->parts[0];
    Expr **operands = arena_array(tree->front->arena, Expr *, operation.count);
    for (uint32_t i = 0; i < operation.count; i++) {
        uint32_t number = parameter_number(callee, operation.parts[i]);
        operands[i] = number < call->count ? call->parts[number] : operation.parts[i];
    }
    operation.parts = operands;
    operation.position = call->position;
    operation.operation = call->operation;
    *call = operation;
}

void resolve_calls(Tree *tree) {
    vec_each (binding, &tree->bindings) {
        name_lambda(*binding);
    }
    vec_each (expr, &tree->all) {
        if ((*expr)->kind == EXPR_VARIABLE) {
            follow_alias(*expr);
        }
    }
    for (uint32_t i = 0; i < tree->all.count; i++) {
        Expr *expr = tree->all.items[i];
        if (expr->kind == EXPR_APPLY) {
            resolve_call(tree, expr);
        } else if (expr->kind == EXPR_STRICT_LET && expr->parts[1]->kind == EXPR_APPLY_LIST) {
            resolve_list_call(expr);
        }
    }
    for (int round = 0; round < INTRINSIC_ROUNDS; round++) {
        vec_each (expr, &tree->all) {
            if ((*expr)->kind == EXPR_CALL && is_intrinsic((*expr)->lambda)) {
                perform_in_place(tree, *expr);
            }
        }
    }
}

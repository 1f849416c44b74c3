/* Decides which functions to make, and in what order. A procedure or top-level value is lowered
   only once lowered code mentions it.

   A binding remembers one place, though a procedure that writes output is lowered twice. That is
   safe because the units are taken depth first: all that lies inside one version is done before the
   other version starts. */
#include "compiler/scheme/lower/lower.h"

/* Nested procedures that each have two versions would grow exponentially. */
enum { DEEPEST_CLONE = 6 };

static Unit *add_unit(Lowering *lowering, Unit *parent, const char *name, Expr *body) {
    Unit *unit = lifter_add_unit(&lowering->lifter, parent, name, body->position);
    unit->function->from_prelude = expr_in_prelude(body);
    unit->body = arena_new(lowering->arena, Body);
    *unit->body = (Body){body, .clone_depth = parent->body->clone_depth};
    vec_push(lowering->arena, &parent->body->children, unit);
    return unit;
}

static Unit *add_nameless_unit(Lowering *lowering, Unit *parent, const char *role, Expr *body) {
    const char *outer = parent->source_name;
    const char *name =
        arena_format(&lowering->program->arena, "%s/%s", outer ? outer : "top", role);
    Unit *unit = add_unit(lowering, parent, name, body);
    unit->source_name = outer;
    return unit;
}

void declare_lambda(Lowering *lowering, Lambda *lambda) {
    const Expr *expr = lambda->expr;
    for (uint32_t i = 0; i < expr->count; i++) {
        Lambda *declared = i ? expr->parts[i]->lambda : lambda;
        declared->definer = lowering->unit;
        declared->versions[0] = declared->versions[1] = NULL;
    }
}

bool may_clone(const Expr *call) {
    return call->kind == EXPR_CALL &&
           (!call->lambda->definer || call->lambda->definer->body->clone_depth < DEEPEST_CLONE);
}

Unit *unit_for_lambda(Lowering *lowering, Lambda *lambda, Mode mode) {
    Unit **version = &lambda->versions[mode == MODE_STATEMENT];
    if (!*version) {
        Unit *parent = lambda->definer ? lambda->definer : &lowering->lifter.root;
        Expr *body = lambda->expr->parts[0];
        Unit *unit = lambda->name ? add_unit(lowering, parent, lambda->name, body)
                                  : add_nameless_unit(lowering, parent, "lambda", body);
        unit->body->lambda = lambda;
        unit->body->mode = mode;
        unit->procedure = lambda->definer ? unit : NULL;
        unit->body->clone_depth += body->output != OUTPUT_NONE;
        unit->function->position = lambda->expr->position;
        unit->function->takes_rest = lambda->takes_rest;
        unit->function->is_dispatcher = lambda->expr->count > 1;
        *version = unit;
    }
    return *version;
}

Unit *unit_for_thunk(Lowering *lowering, Expr *body, const Binding *binding) {
    const char *role = binding && binding->symbol ? binding->symbol->name : "thunk";
    return add_nameless_unit(lowering, lowering->unit, role, body);
}

const Global *global_for(Lowering *lowering, Binding *binding) {
    if (!binding->global) {
        const char *name = binding->symbol ? binding->symbol->name : "values";
        Expr *body = binding->value;
        if (body->kind == EXPR_CACHED) { /* boxed, or the top-level value would keep the data */
            lowering->tree->position = body->position;
            Expr *nothing = make_nil(lowering->tree);
            body = make_pair(lowering->tree, body, nothing);
        }
        Unit *unit = add_unit(lowering, &lowering->lifter.root, name, body);
        binding->global = program_add_global(lowering->program, name, unit->function);
    }
    return binding->global;
}

void lower_program(Tree *tree, Expr *top_level) {
    Body outermost = {0};
    Lowering lowering = {tree, tree->front->program, tree->front->arena,
                         .lifter = {.program = tree->front->program, .arena = tree->front->arena}};
    Unit *root = &lowering.lifter.root;
    root->body = &outermost;
    Unit *main = add_unit(&lowering, root, "top-level", top_level);
    main->source_name = NULL;
    lowering.program->main = main->function;
    vec_reserve(lowering.arena, &lowering.values, 1);
    Units path = {0};
    vec_push(lowering.arena, &path, root);
    while (path.count) {
        Body *parent = vec_last(&path)->body;
        if (parent->next_child == parent->children.count) {
            path.count--;
        } else {
            vec_push(lowering.arena, &path, parent->children.items[parent->next_child++]);
            lower_unit(&lowering, vec_last(&path));
        }
    }
    lift_functions(&lowering.lifter);
    program_prune(lowering.program);
}

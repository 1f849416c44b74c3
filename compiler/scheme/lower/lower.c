/* Lowers the body of one function. The work waits on a stack of steps, and the atoms that finished
   steps gave wait on a stack of values, so the depth of an expression costs no C stack.

   An expression is evaluated in place where its value is needed: as a test, as an operand of a
   primitive, or as the result. Elsewhere it is suspended, unless it is a constant, a variable, a
   lambda or a constructor, or the program is eager. */
#include "compiler/scheme/lower/lower.h"

/* Where a value goes: one of these, or the number of a join point. */
typedef uint32_t Destination;
#define TO_RETURN UINT32_MAX
#define TO_STACK (UINT32_MAX - 1)

typedef struct Step Step;
typedef void Action(Lowering *lowering, Step step);

struct Step {
    Action *action;
    Expr *expr;
    Binding *binding;
    Mode mode;
    Destination to;
    uint32_t block;
};

static Action evaluate, suspend;

static void later(Lowering *lowering, Action *action, Step step) {
    step.action = action;
    vec_push(lowering->arena, &lowering->steps, step);
}

/* Goes on with a part, whose value is the whole's. */
static void later_part(Lowering *lowering, Step step, uint32_t part) {
    step.expr = step.expr->parts[part];
    later(lowering, evaluate, step);
}

static void later_value(Lowering *lowering, Expr *expr) {
    later(lowering, evaluate, (Step){.expr = expr, .to = TO_STACK});
}

static void push_value(Lowering *lowering, Atom atom) {
    vec_push(lowering->arena, &lowering->values, atom);
}

static const Atom *pop_values(Lowering *lowering, uint32_t count) {
    lowering->values.count -= count;
    return lowering->values.items + lowering->values.count;
}

static Block *block_at(const Lowering *lowering, uint32_t index) {
    return lowering->unit->function->blocks.items[index];
}

/* The types of the parameters grow with each jump, and all jumps come before the block itself. */
static uint32_t add_block(Lowering *lowering, uint32_t parameter_count) {
    uint32_t index = function_add_block(lowering->program, lowering->unit->function);
    for (uint32_t i = 0; i < parameter_count; i++) {
        vec_push(&lowering->program->arena, &block_at(lowering, index)->parameters,
                 new_variable(lowering, TYPE_NOTHING));
    }
    return index;
}

static void jump(Lowering *lowering, uint32_t target, const Atom *arguments) {
    const Atoms *parameters = &block_at(lowering, target)->parameters;
    for (uint32_t i = 0; i < parameters->count; i++) {
        lowering->unit->function->variables.items[parameters->items[i]].type |=
            known_type(lowering, arguments[i]);
    }
    end_block(lowering, EXIT_JUMP, arguments, parameters->count, target);
}

static void deliver(Lowering *lowering, Destination to, Atom value) {
    if (to == TO_STACK) {
        push_value(lowering, value);
    } else if (to == TO_RETURN) {
        end_block(lowering, EXIT_RETURN, &value, 1, 0);
    } else {
        jump(lowering, to, &value);
    }
}

/* Continues in a block, with its parameters on the stack. */
static void enter_block(Lowering *lowering, Step step) {
    lowering->block = block_at(lowering, step.block);
    vec_each (parameter, &lowering->block->parameters) {
        push_value(lowering, *parameter);
    }
}

/* A destination that several paths can deliver to. */
static Destination shared_destination(Lowering *lowering, Destination to) {
    if (to == TO_STACK) {
        to = add_block(lowering, 1);
        later(lowering, enter_block, (Step){.block = to});
    }
    return to;
}

static void bind_value(Lowering *lowering, Step step) {
    Atom value = vec_pop(&lowering->values);
    if (step.binding) {
        bind_atom(lowering, step.binding, value);
    }
}

static bool is_simple(const Expr *expr) {
    return expr->kind == EXPR_CONSTANT || expr->kind == EXPR_VARIABLE || expr->kind == EXPR_LAMBDA;
}

static bool has_simple_parts(const Expr *expr) {
    for (uint32_t i = 0; i < expr->count; i++) {
        ExprKind kind = expr->parts[i]->kind;
        if (!is_simple(expr->parts[i]) && kind != EXPR_LAZY) {
            return false;
        }
    }
    return true;
}

static void force_and_keep(Lowering *lowering, Step step) {
    emit_force(lowering, step.expr, vec_last(&lowering->values));
}

/* An argument, a field or the value of a let. */
static void later_operand(Lowering *lowering, Expr *expr, Binding *binding) {
    bool is_eager = lowering->tree->options->eager;
    if (is_eager && expr->kind == EXPR_CACHED) {
        later(lowering, force_and_keep, (Step){.expr = expr});
    } else if (is_eager && !is_simple(expr) && expr->kind != EXPR_LAZY && expr->kind != EXPR_PEEK) {
        later_value(lowering, expr);
        return;
    }
    later(lowering, suspend, (Step){.expr = expr, .binding = binding});
}

static void finish_allocation(Lowering *lowering, Step step) {
    const Atom *operands = pop_values(lowering, step.expr->count);
    push_value(lowering, step.expr->kind == EXPR_CALL
                             ? emit_suspended_call(lowering, step.expr, operands)
                             : emit_operation(lowering, step.expr, operands, MODE_VALUE));
}

static bool needs_no_new_function(const Lowering *lowering, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_CELL:
        return !lowering->tree->options->eager || has_simple_parts(expr);
    case EXPR_CALL:
        return !expr->output && has_simple_parts(expr);
    default:
        return expr->kind == EXPR_PEEK || expr->kind == EXPR_CACHED;
    }
}

/* Gives an atom for an expression, and evaluates nothing. */
static void suspend(Lowering *lowering, Step step) {
    Expr *expr = step.expr;
    if (expr->kind == EXPR_LAZY) {
        later(lowering, suspend, (Step){.expr = expr->parts[0], .binding = step.binding});
    } else if (is_simple(expr)) {
        push_value(lowering, emit_simple(lowering, expr));
    } else if (needs_no_new_function(lowering, expr)) {
        later(lowering, finish_allocation, step);
        for (uint32_t i = expr->count; i-- > 0;) {
            later(lowering, suspend, (Step){.expr = expr->parts[i]});
        }
    } else {
        push_value(lowering, emit_thunk(lowering, expr, step.binding));
    }
}

/* Ends the block with a branch. Gives the block for #f, and continues in the other. */
static uint32_t branch(Lowering *lowering, Atom test) {
    uint32_t yes = add_block(lowering, 0);
    uint32_t no = add_block(lowering, 0);
    end_block(lowering, EXIT_BRANCH, &test, 1, yes);
    lowering->block->exit.targets[1] = no;
    lowering->block = block_at(lowering, yes);
    return no;
}

static void finish_if(Lowering *lowering, Step step) {
    Atom test = vec_pop(&lowering->values);
    if (!atom_is_variable(test)) {
        later_part(lowering, step, known_type(lowering, test) == TYPE_FALSE ? 2 : 1);
        return;
    }
    step.to = shared_destination(lowering, step.to);
    later_part(lowering, step, 2);
    later(lowering, enter_block, (Step){.block = branch(lowering, test)});
    later_part(lowering, step, 1);
}

static void finish_catch(Lowering *lowering, Step step) {
    Variable raised = new_variable(lowering, TYPE_BOOLEAN);
    Statement *catcher =
        emit(lowering, STATEMENT_CATCH, step.expr, pop_values(lowering, 1), 1, TYPE_VALUE);
    catcher->results[catcher->result_count++] = raised;
    Variable result = catcher->results[0];
    step.to = shared_destination(lowering, step.to);
    Block *finished = block_at(lowering, branch(lowering, raised));
    Block *handler = lowering->block;
    lowering->block = finished;
    deliver(lowering, step.to, result);
    lowering->block = handler;
    bind_atom(lowering, step.expr->binding, result);
    later_part(lowering, step, 1);
}

/* Goes on to where a label leads, with its arguments on the stack. */
static void enter_label(Lowering *lowering, Step step) {
    const Label *label = step.expr->label;
    const Atom *arguments = pop_values(lowering, label->parameters.count);
    for (uint32_t i = 0; i < label->parameters.count; i++) {
        bind_atom(lowering, label->parameters.items[i], arguments[i]);
    }
    step.expr = label->join;
    later_part(lowering, step, 1);
}

/* A label that is used once needs no block: its code goes where the jump is. */
static void evaluate_join(Lowering *lowering, Step step) {
    Label *label = step.expr->label;
    if (label->uses > 1) {
        step.to = shared_destination(lowering, step.to);
        label->block = add_block(lowering, label->parameters.count);
        later(lowering, enter_label, step);
        later(lowering, enter_block, (Step){.block = label->block});
    }
    later_part(lowering, step, 0);
}

static void finish_operation(Lowering *lowering, Step step) {
    const Expr *expr = step.expr;
    if (expr->kind != EXPR_JUMP) {
        Atom result = emit_operation(lowering, expr, pop_values(lowering, expr->count), step.mode);
        deliver(lowering, step.to, emit_force(lowering, expr, result));
    } else if (expr->label->uses > 1) {
        jump(lowering, expr->label->block, pop_values(lowering, expr->count));
    } else {
        enter_label(lowering, step);
    }
}

static void evaluate_operation(Lowering *lowering, Step step) {
    ExprKind kind = step.expr->kind;
    later(lowering, finish_operation, step);
    for (uint32_t i = step.expr->count; i-- > 0;) {
        if (kind == EXPR_CELL || kind == EXPR_CALL || kind == EXPR_JUMP ||
            (kind == EXPR_APPLY && i > 0)) {
            later_operand(lowering, step.expr->parts[i], NULL);
        } else {
            later_value(lowering, step.expr->parts[i]);
        }
    }
}

static void evaluate_let(Lowering *lowering, Step step) {
    Expr *value = step.expr->parts[0];
    later_part(lowering, step, 1);
    if (step.expr->kind == EXPR_LET && value->kind == EXPR_LAMBDA) {
        declare_lambda(lowering, value->lambda);
        return;
    }
    later(lowering, bind_value, (Step){.binding = step.expr->binding});
    if (step.expr->kind == EXPR_LET) {
        later_operand(lowering, value, step.expr->binding);
    } else {
        later(lowering, evaluate,
              (Step){.expr = value,
                     .to = TO_STACK,
                     .mode = step.expr->kind == EXPR_SEQUENCE ? step.mode : MODE_VALUE});
    }
}

static void replace_stand_in(Lowering *lowering, Step step) {
    vec_push(lowering->arena, &lowering->unit->replacements, step.binding->place.atom);
    vec_push(lowering->arena, &lowering->unit->replacements, vec_last(&lowering->values));
    bind_value(lowering, step);
}

/* Another name for a member of a letrec is a thunk, as the names may go round in a circle. */
static void suspend_member(Lowering *lowering, Step step) {
    const Expr *value = step.expr;
    while (value->kind == EXPR_LAZY) {
        value = value->parts[0];
    }
    if (value->kind == EXPR_VARIABLE) {
        push_value(lowering, emit_thunk(lowering, step.expr, step.binding));
    } else {
        suspend(lowering, step);
    }
}

/* Each member has a stand-in until it is allocated. Lifting puts the allocations in order. */
static void evaluate_letrec(Lowering *lowering, Step step) {
    later_part(lowering, step, 0);
    for (uint32_t i = step.expr->members->count; i-- > 0;) {
        Binding *member = step.expr->members->items[i];
        bind_atom(lowering, member, new_variable(lowering, TYPE_LAZY));
        later(lowering, replace_stand_in, (Step){.binding = member});
        later(lowering, suspend_member, (Step){.expr = member->value, .binding = member});
    }
}

static void evaluate(Lowering *lowering, Step step) {
    Expr *expr = step.expr;
    Expr *adapted =
        expr->output ? adapt_output(lowering->tree, expr, step.mode, may_clone(expr)) : NULL;
    step.expr = expr = adapted ? adapted : expr;
    switch (expr->kind) {
    case EXPR_CONSTANT:
    case EXPR_VARIABLE:
    case EXPR_LAMBDA:
        deliver(lowering, step.to, emit_force(lowering, expr, emit_simple(lowering, expr)));
        break;
    case EXPR_IF:
        later(lowering, finish_if, step);
        later_value(lowering, expr->parts[0]);
        break;
    case EXPR_LET:
    case EXPR_STRICT_LET:
    case EXPR_SEQUENCE:
        evaluate_let(lowering, step);
        break;
    case EXPR_LETREC:
        evaluate_letrec(lowering, step);
        break;
    case EXPR_CATCH:
        later(lowering, finish_catch, step);
        later(lowering, suspend, (Step){.expr = expr->parts[0]});
        break;
    case EXPR_JOIN:
        evaluate_join(lowering, step);
        break;
    case EXPR_LAZY:
    case EXPR_IN_MODE:
        step.mode = expr->kind == EXPR_LAZY ? MODE_VALUE : expr->mode;
        later_part(lowering, step, 0);
        break;
    default:
        evaluate_operation(lowering, step);
        break;
    }
}

void lower_unit(Lowering *lowering, Unit *unit) {
    const Body *body = unit->body;
    lowering->unit = unit;
    lowering->block = block_at(lowering, 0);
    for (uint32_t i = 0; body->lambda && i < body->lambda->parameters.count; i++) {
        Variable parameter = new_variable(lowering, TYPE_LAZY);
        vec_push(&lowering->program->arena, &lowering->block->parameters, parameter);
        bind_atom(lowering, body->lambda->parameters.items[i], parameter);
    }
    later(lowering, evaluate, (Step){.expr = body->expr, .mode = body->mode, .to = TO_RETURN});
    while (lowering->steps.count) {
        Step step = vec_pop(&lowering->steps);
        step.action(lowering, step);
    }
    function_tidy(lowering->program, unit->function);
}

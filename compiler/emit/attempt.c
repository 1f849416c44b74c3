/* Cheap eagerness. A thunk that would only do a few steps on its variables is computed on the spot
   if those turn out to be evaluated. The attempt gives up, and the thunk is built after all, at a
   thunk or at anything that would fail. It reads variables that the tables may have let the
   collector drop, so it checks every tag itself; what it computes from a dead value is dead too. */
#include "compiler/emit/fast.h"
#include "compiler/emit/profile.h"
#include "compiler/emit/statement.h"
#include "compiler/emit/units.h"

enum { MOST_STEPS = 12 };

static bool can_attempt(const Body *body, const Statement *statement, uint32_t *boxes) {
    switch (statement->kind) {
    case STATEMENT_FORCE:
    case STATEMENT_FIELD:
    case STATEMENT_IS:
    case STATEMENT_GLOBAL:
        return true;
    case STATEMENT_PRIMITIVE:
        /* The room that was checked for the thunk holds one float. */
        return statement->primitive == PRIMITIVE_BOX ? ++*boxes == 1
                                                     : has_fast_path(body, statement);
    default:
        return false;
    }
}

static bool is_worth_attempting(const Body *body) {
    uint32_t steps = 0;
    uint32_t boxes = 0;
    vec_each (block, &body->function->blocks) {
        /* A block that cannot return is not written. */
        if ((*block)->exit.kind == EXIT_UNREACHABLE) {
            continue;
        }
        vec_each (statement, &(*block)->statements) {
            steps += statement->kind != STATEMENT_FORCE;
            if (steps > MOST_STEPS || !can_attempt(body, statement, &boxes)) {
                return false;
            }
        }
    }
    return body->function->blocks.items[0]->exit.kind != EXIT_UNREACHABLE;
}

static void attempt_statement(Body *body, const Statement *statement, bool is_last) {
    const char *result = local(body, statement->results[0]);
    if (statement->kind == STATEMENT_GLOBAL) {
        line(body, "%s = ANF_LOAD(globals[%u]);", result, statement->global->index);
        return;
    }
    Atom first = statement->operands.items[0];
    vec_each (atom, &statement->operands) {
        profile_use(body, *atom, statement->origin);
    }
    if (statement->kind == STATEMENT_FORCE) {
        line(body, "%s = %s;", result, operand(body, first));
        /* A thunk that ends with a force may as well be the thunk that it would force. */
        if (!is_last) {
            line(body, "if (ANF_IS_SUSPENDED(%s)) return false;", result);
        }
    } else if (statement->kind == STATEMENT_FIELD) {
        line(body, "if (!%s) return false;", shape_test(body, statement->shape, first));
        line(body, "%s = %s;", result, field_load(body, statement));
    } else if (statement->kind == STATEMENT_PRIMITIVE && statement->primitive == PRIMITIVE_BOX) {
        body->emitter->uses[body->function->index].attempt_boxes = true;
        line(body, "boxed = true;");
        write_box(body, statement);
    } else {
        FastPath path = fast_path(body, statement, false);
        if (path.guard) {
            line(body, "if (!(%s)) return false;", path.guard);
        }
        write_fast_result(body, &path, result);
    }
}

static void attempt_block(Body *body, const Block *block) {
    const Exit *exit = &block->exit;
    if (exit->kind == EXIT_UNREACHABLE) {
        line(body, "return false;");
        return;
    }
    vec_each (statement, &block->statements) {
        attempt_statement(body, statement, statement == block_tail_call(block));
    }
    if (exit->kind == EXIT_RETURN) {
        profile_box(body, function_origin(body->function));
        line(body, "*result = %s, *heap += boxed ? ANF_SMALLEST_CELL : 0;",
             operand(body, exit->operands.items[0]));
        line(body, "return true;");
    } else if (exit->kind == EXIT_BRANCH) {
        line(body, "if (%s == ANF_FALSE) goto block%u;", operand(body, exit->operands.items[0]),
             exit->targets[1]);
        line(body, "goto block%u;", exit->targets[0]);
    } else {
        write_jump_arguments(body, exit);
        line(body, "goto block%u;", exit->targets[0]);
    }
}

static void write_attempt(Body *body, const char *name) {
    const Function *function = body->function;
    Emitter *emitter = body->emitter;
    const Atoms *parameters = function_parameters(function);
    for (uint32_t i = 0; i < parameters->count; i++) {
        line(body, "%s = p%u;", local(body, parameters->items[i]), i);
    }
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        if (at > 0) {
            text_format(body->arena, &body->text, "block%u: ANF_UNUSED;\n", at);
        }
        attempt_block(body, function->blocks.items[at]);
    }
    Text text = {0};
    Text *out = &text;
    text_format(emitter->arena, out,
                "\n/* %s, at once if its inputs are evaluated. */\n"
                "ANF_INLINE bool %s(AnfValue *result, AnfValue **heap",
                c_comment(body->arena, function->name), name);
    for (uint32_t i = 0; i < parameters->count; i++) {
        text_format(emitter->arena, out, ", AnfValue p%u", i);
    }
    text_format(emitter->arena, out,
                ") {\n    ANF_UNUSED AnfValue *hp = *heap;\n    ANF_UNUSED bool boxed = false;\n");
    write_locals(body, out);
    text_format(emitter->arena, out, "%s}\n", body->text.items);
    share_inline(emitter, name, text.items);
}

const char *attempt_of(Emitter *emitter, const Function *function) {
    const Options *options = emitter->options;
    if (!options->optimise || options->disabled[TECHNIQUE_EAGERNESS]) {
        return NULL;
    }
    FunctionUse *use = &emitter->uses[function->index];
    if (!use->is_attempt_decided) {
        Arena scratch = {0};
        Body body = body_start(emitter, &scratch, function);
        use->is_attempt_decided = true;
        if (is_worth_attempting(&body)) {
            use->attempt = arena_format(emitter->arena, "%s_attempt", use->name);
            write_attempt(&body, use->attempt);
        }
        arena_free(&scratch);
    }
    return use->attempt;
}

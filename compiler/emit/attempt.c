/* Cheap eagerness. A thunk that would only do a few steps on its variables is computed on the spot
   if those turn out to be evaluated. The attempt gives up, and the thunk is built after all, at a
   thunk or at anything that would fail. It reads variables that the tables may have let the
   collector drop, so it checks every tag itself; what it computes from a dead value is dead too. */
#include "compiler/emit/arrays.h"
#include "compiler/emit/fast.h"
#include "compiler/emit/profile.h"
#include "compiler/emit/statement.h"
#include "compiler/emit/units.h"

enum { MOST_STEPS = 12 };

static bool is_indexing(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE &&
           primitives[statement->primitive].access == ANF_INDEXING;
}

static bool can_attempt(const Body *body, const Statement *statement, uint32_t *boxes) {
    if (statement->kind != STATEMENT_PRIMITIVE) {
        return statement_is_cheap(statement);
    }
    /* The room that was checked for the thunk holds one number. Few words need it. */
    if (statement->primitive == PRIMITIVE_BOX) {
        return ++*boxes == 1;
    }
    return statement->primitive == PRIMITIVE_BOX_WORD || is_indexing(statement) ||
           has_fast_path(body, statement);
}

static bool is_step(const Statement *statement) {
    return statement->kind != STATEMENT_PRIMITIVE
               ? statement->kind != STATEMENT_FORCE
               : statement->primitive != PRIMITIVE_BOX_WORD &&
                     statement->primitive != PRIMITIVE_UNBOX_WORD;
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
            steps += is_step(statement);
            if (steps > MOST_STEPS || !can_attempt(body, statement, &boxes)) {
                return false;
            }
        }
    }
    return body->function->blocks.items[0]->exit.kind != EXIT_UNREACHABLE;
}

static void attempt_box(Body *body, const Statement *box) {
    body->emitter->uses[body->function->index].attempt_boxes = true;
    if (box->primitive == PRIMITIVE_BOX_WORD) {
        open_word_box(body, box);
    }
    line(body, "if (boxed) goto fail;");
    line(body, "boxed = true;");
    write_box(body, box);
    if (box->primitive == PRIMITIVE_BOX_WORD) {
        body->indent--;
        line(body, "}");
    }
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
            line(body, "if (ANF_IS_SUSPENDED(%s)) goto fail;", result);
        }
    } else if (statement->kind == STATEMENT_FIELD) {
        line(body, "if (!%s) goto fail;", shape_test(body, statement->shape, first, false));
        line(body, "%s = %s;", result, field_load(body, statement));
    } else if (may_make_box(body, statement)) {
        attempt_box(body, statement);
    } else if (is_indexing(statement)) {
        line(body, "if (!(%s)) goto fail;", access_guard(body, statement, false));
        write_access(body, statement);
    } else {
        FastPath path = fast_path(body, statement, false);
        if (path.guard) {
            line(body, "if (!(%s)) goto fail;", path.guard);
        }
        write_fast_result(body, &path, result);
    }
}

static void attempt_block(Body *body, const Block *block) {
    const Exit *exit = &block->exit;
    if (exit->kind == EXIT_UNREACHABLE) {
        line(body, "goto fail;");
        return;
    }
    vec_each (statement, &block->statements) {
        attempt_statement(body, statement, statement == block_tail_call(block));
    }
    if (exit->kind == EXIT_RETURN) {
        profile_box(body, function_origin(body->function), type_of(body, exit->operands.items[0]));
        line(body, "hp += boxed ? ANF_SMALLEST_CELL : 0;");
        line(body,
             is_all_compact(body->emitter) ? "ANF_RETURN(%s);"
                                           : "return *result = %s, *heap = hp, true;",
             operand(body, exit->operands.items[0]));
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
    bool is_called = is_all_compact(emitter); /* and otherwise put in line */
    text_format(emitter->arena, out, "\n/* %s, at once if its inputs are evaluated. */\n",
                c_comment(body->arena, function->name));
    text_format(emitter->arena, out,
                is_called ? "ANF_OUT_OF_LINE AnfResult %s(AnfValue *hp"
                          : "ANF_INLINE bool %s(AnfValue *result, AnfValue **heap",
                name);
    for (uint32_t i = 0; i < parameters->count; i++) {
        text_format(emitter->arena, out, ", AnfValue p%u", i);
    }
    text_format(emitter->arena, out, ") {\n%s    bool boxed ANF_UNUSED = false;\n",
                is_called ? "" : "    AnfValue *hp ANF_UNUSED = *heap;\n");
    write_locals(body, out);
    text_format(emitter->arena, out, "%sfail: ANF_UNUSED;\n    %s;\n}\n", body->text.items,
                is_called ? "ANF_RETURN(ANF_FAILED)" : "return false");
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

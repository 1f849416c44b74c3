/* Writes a function as C: its blocks as labels, its tail calls of itself as a loop, and the code by
   which a thunk or a closure reaches it. A function that is only ever suspended is written inside
   its thunk's code. */
#include "compiler/emit/arrays.h"
#include "compiler/emit/profile.h"
#include "compiler/emit/statement.h"

/* Slots past this many are more than the stack's margin can be trusted with. */
enum { WIDE_FRAME = 256, NAMES_ON_A_LINE = 6 };

static const char *const registers[ANF_REGISTER_ARGUMENTS] = {"a", "b", "c", "d"};

Body body_start(Emitter *emitter, Arena *arena, const Function *function) {
    return (Body){.emitter = emitter,
                  .arena = arena,
                  .function = function,
                  .liveness = &emitter->liveness->functions[function->index],
                  .names = arena_array(arena, const char *, function->variables.count),
                  .is_compact = emitter->uses[function->index].is_compact,
                  .label = "block",
                  .indent = 1};
}

void write_locals(Body *body, Text *out) {
    static const char *const heads[] = {"    ANF_UNUSED AnfValue ", "    ANF_UNUSED double ",
                                        "    ANF_UNUSED float "};
    Arena *arena = body->emitter->arena;
    const bool *is_single = single_parameters(body->arena, body->function);
    for (uint32_t kind = 0; kind < COUNT_OF(heads); kind++) {
        uint32_t count = 0;
        for (Variable v = 0; v < body->function->variables.count; v++) {
            uint32_t own_kind = is_single[v] ? 2 : type_of(body, v) == TYPE_RAW_FLOAT;
            if (body->names[v] && own_kind == kind) {
                const char *gap = count % NAMES_ON_A_LINE ? ", " : ",\n        ";
                text_format(arena, out, "%s%s", count++ ? gap : heads[kind], body->names[v]);
            }
        }
        text_format(arena, out, "%s", count ? ";\n" : "");
    }
}

void write_jump_arguments(Body *body, const Exit *exit) {
    const Atoms *parameters = &body->function->blocks.items[exit->targets[0]]->parameters;
    for (uint32_t i = 0; i < parameters->count; i++) {
        line(body, "%s = %s;", local(body, parameters->items[i]),
             operand(body, exit->operands.items[i]));
    }
}

static const char *incoming(Body *body, uint32_t index) {
    return index < ANF_REGISTER_ARGUMENTS ? registers[index]
                                          : extra_word(body, index - ANF_REGISTER_ARGUMENTS);
}

static void end_thunk(Body *body, bool may_be_thunk) {
    body->ends_thunk = true;
    body->may_end_with_thunk |= may_be_thunk;
    line(body, "goto update;");
}

static void write_loop(Body *body, const Statement *call) {
    const Atoms *parameters = function_parameters(body->function);
    line(body, "{");
    for (uint32_t i = 0; i < parameters->count; i++) {
        line(body, "    %s next%u = %s;",
             type_of(body, parameters->items[i]) == TYPE_RAW_FLOAT ? "double" : "AnfValue", i,
             operand(body, call->operands.items[i]));
    }
    for (uint32_t i = 0; i < parameters->count; i++) {
        line(body, "    %s = next%u;", local(body, parameters->items[i]), i);
    }
    line(body, "    goto %s0;", body->label);
    line(body, "}");
    body->loops = true;
}

static void write_last_force(Body *body, const Statement *force) {
    Atom atom = force->operands.items[0];
    bool may_be_thunk = type_of(body, atom) & TYPE_THUNK;
    check_live(body, atom, force->origin);
    line(body, "a = %s;", operand(body, atom));
    if (body->is_in_thunk) {
        if (may_be_thunk && !body->is_compact) {
            line(body, "(void)ANF_IS_SUSPENDED(a);");
        }
        end_thunk(body, may_be_thunk);
        return;
    }
    if (may_be_thunk) {
        line(body, "if (ANF_IS_SUSPENDED(a)) ANF_TAIL_CALL(anf_force_last, a, 0, 0, 0);");
    }
    line(body, "ANF_RETURN(a);");
}

static void write_tail_call(Body *body, const Statement *call) {
    if (call->kind == STATEMENT_FORCE) {
        write_last_force(body, call);
        return;
    }
    if (call->kind == STATEMENT_CALL && call->callee == body->function) {
        write_loop(body, call);
        return;
    }
    if (call->kind == STATEMENT_CALL && call->callee == body->follower) {
        for (uint32_t i = 0; i < call->operands.count; i++) {
            line(body, "passed%u = %s;", i, as_word(body, call->operands.items[i]));
        }
        line(body, "goto follower;");
        return;
    }
    if (call->kind != STATEMENT_CALL) {
        check_live(body, call->operands.items[0], call->origin);
    }
    const char *arguments = prepare_call(body, call);
    if (body->is_in_thunk) {
        line(body, "ANF_LAST_CALL(a, %s);", arguments);
        end_thunk(body, true);
    } else {
        line(body, "ANF_TAIL_CALL(%s);", arguments);
    }
}

static void write_return(Body *body, const Atoms *results) {
    for (uint32_t i = 1; i < results->count; i++) {
        line(body, "%s = %s;", extra_word(body, i - 1), as_word(body, results->items[i]));
    }
    const char *first = results->count ? as_word(body, results->items[0]) : "0";
    if (body->is_in_thunk) {
        line(body, "a = %s;", first);
        end_thunk(body, false);
    } else {
        line(body, "ANF_RETURN(%s);", first);
    }
}

typedef struct {
    ReadSet **reads;
    const Switch *switches;
    bool *is_labelled;
    bool *lacks_stack_check; /* on some way into the block */
} Blocks;

static void leave_for(Body *body, Blocks *blocks, uint32_t target) {
    places_leave_for(body, target);
    blocks->lacks_stack_check[target] |= !body->has_checked_stack;
}

static const char *jump_to(Body *body, Blocks *blocks, uint32_t target) {
    blocks->is_labelled[target] = true;
    return arena_format(body->arena, "goto %s%u;", body->label, target);
}

static void write_exit(Body *body, Blocks *blocks, uint32_t at, const char *test) {
    const Block *block = body->function->blocks.items[at];
    const Exit *exit = &block->exit;
    if (exit->kind == EXIT_RETURN) {
        write_return(body, &exit->operands);
        return;
    }
    if (exit->kind == EXIT_UNREACHABLE) {
        line(body, "__builtin_unreachable();");
        return;
    }
    if (exit->kind == EXIT_BRANCH) {
        if (!test) {
            Atom atom = exit->operands.items[0];
            check_live(body, atom, (Origin){body->function->position, "if", body->function->name});
            test = arena_format(body->arena, "%s != ANF_FALSE", operand(body, atom));
        }
        leave_for(body, blocks, exit->targets[1]);
        line(body, "if (!(%s)) %s", test, jump_to(body, blocks, exit->targets[1]));
    } else {
        write_jump_arguments(body, exit);
    }
    leave_for(body, blocks, exit->targets[0]);
    if (exit->targets[0] != at + 1) {
        line(body, "%s", jump_to(body, blocks, exit->targets[0]));
    }
}

/* Each target has no other way in, so it takes the variables where they are. */
static void leave_by_switch(Body *body, Blocks *blocks, const Switch *choice) {
    for (uint32_t i = 0; i <= choice->cases.count; i++) {
        uint32_t target =
            i < choice->cases.count ? choice->cases.items[i].target : choice->otherwise;
        leave_for(body, blocks, target);
        blocks->is_labelled[target] = true;
    }
    write_switch(body, choice);
}

static bool is_needed_by(const Body *body, uint32_t target, Variable variable) {
    vec_each (live, &body->liveness->blocks[target].on_entry) {
        if (live->variable == variable) {
            return true;
        }
    }
    return false;
}

/* Whether the statement's result serves only as the condition of the branch after it. */
static bool only_decides(const Body *body, const Block *block, const Statement *statement) {
    const Exit *exit = &block->exit;
    Variable result = statement->results[0];
    return statement == &vec_last(&block->statements) && exit->kind == EXIT_BRANCH &&
           exit->operands.items[0] == result && !is_needed_by(body, exit->targets[0], result) &&
           !is_needed_by(body, exit->targets[1], result);
}

static void write_block(Body *body, Blocks *blocks, uint32_t at) {
    const Block *block = body->function->blocks.items[at];
    const StatementLiveness *after = body->liveness->blocks[at].statements;
    const Statement *tail_call = block_tail_call(block);
    if (tail_call && tail_call->kind == STATEMENT_CALL && !body->emitter->shared &&
        body->emitter->uses[tail_call->callee->index].is_shared) {
        tail_call = NULL;
    }
    if (blocks->is_labelled[at]) {
        text_format(body->arena, &body->text, "%s%u:;\n", body->label, at);
    }
    places_enter_block(body, at);
    body->has_checked_stack = !blocks->lacks_stack_check[at];
    if (at == 0 && body->emitter->uses[body->function->index].polls) {
        places_relieve(body);
        body->reads_before = blocks->reads[0][0];
        write_collection(body, "ANF_LACKS_FUEL()", 0, function_origin(body->function));
    }
    const char *test = NULL;
    for (uint32_t i = 0, checked_until = 0; i < block->statements.count;) {
        const Statement *statement = &block->statements.items[i];
        if (tail_call && statement == tail_call) {
            write_tail_call(body, statement);
            return;
        }
        if (blocks->switches[at].cases.count && i + 1 == block->statements.count) {
            leave_by_switch(body, blocks, &blocks->switches[at]);
            return;
        }
        places_relieve(body);
        body->reads_before = blocks->reads[at][i];
        body->reads_after = blocks->reads[at][i + 1];
        if (allocated_words(body, statement)) {
            i += write_allocation(body, block, i, &after[i], &checked_until);
        } else {
            test =
                write_statement(body, statement, &after[i], only_decides(body, block, statement));
            i++;
        }
    }
    write_exit(body, blocks, at, test);
}

/* Whether a thunk with this code may wait for other code. */
static bool may_nest(Body *body) {
    vec_each (block, &body->function->blocks) {
        vec_each (statement, &(*block)->statements) {
            bool is_handed_back =
                statement == block_tail_call(*block) && statement->kind == STATEMENT_FORCE;
            if (!is_handed_back && statement_may_collect(body, statement)) {
                return true;
            }
        }
    }
    return false;
}

/* Appends the blocks to what the body has so far. */
static void write_blocks(Body *body) {
    uint32_t count = body->function->blocks.count;
    Blocks blocks = {reads_within(body->emitter, body->arena, body->function),
                     function_switches(body->arena, body->emitter->program, body->function),
                     arena_array(body->arena, bool, count), arena_array(body->arena, bool, count)};
    places_start(body, statement_is_call);
    if (places_widest_frame(body) > WIDE_FRAME) {
        line(body, "ANF_CHECK_STACK(%u);", places_widest_frame(body));
        body->has_checked_stack = true;
    }
    blocks.lacks_stack_check[0] = !body->has_checked_stack;
    write_extents(body);
    Text head = body->text;
    body->text = (Text){0};
    for (uint32_t at = 0; at < count; at++) {
        if (!blocks.switches[at].is_link) {
            write_block(body, &blocks, at);
        }
    }
    if (body->loops) {
        text_format(body->arena, &head, "%s0:;\n", body->label);
    }
    text_append(body->arena, &head, body->text.items, body->text.count);
    body->text = head;
}

static void finish(Body *body, const char *macro, const char *suffix, const char *locals) {
    Emitter *emitter = body->emitter;
    const Function *function = body->function;
    bool is_seldom_run = emitter->uses[function->index].is_compact && !is_all_compact(emitter);
    text_format(emitter->arena, &emitter->code, "\n/* %s, %s */\n%s%s(%s%s) {\n%s",
                c_comment(body->arena, function->name), c_position(body->arena, function->position),
                is_seldom_run ? "ANF_SELDOM_RUN\n" : "", macro, emitter->uses[function->index].name,
                suffix, locals);
    write_locals(body, &emitter->code);
    text_format(emitter->arena, &emitter->code, "%s}\n", body->text.items);
    vec_push(emitter->arena, &emitter->function_ends, emitter->code.count);
}

static void write_plain(Body *body) {
    const Atoms *parameters = function_parameters(body->function);
    for (uint32_t i = 0; i < parameters->count; i++) {
        assign_word(body, parameters->items[i], incoming(body, i));
    }
    write_blocks(body);
    finish(body, "ANF_CODE", "", "");
}

/* A call of the function on its own parameters, which the body has loaded. */
static const char *forwarded_call(Body *body) {
    Statement call = {.kind = STATEMENT_CALL,
                      .operands = *function_parameters(body->function),
                      .callee = body->emitter->program->functions.items[body->function->index]};
    return prepare_call(body, &call);
}

/* The follower's locals are in a scope of their own. */
static void write_follower(Body *body) {
    Body next = body_start(body->emitter, body->arena, body->follower);
    const Atoms *parameters = function_parameters(next.function);
    next.is_in_thunk = next.has_checked_stack = true;
    next.label = "follower_block";
    for (uint32_t i = 0; i < parameters->count; i++) {
        assign_word(&next, parameters->items[i], arena_format(body->arena, "passed%u", i));
    }
    write_blocks(&next);
    Text locals = {0};
    write_locals(&next, &locals);
    text_format(body->arena, &body->text, "follower: { /* %s */\n%s%s}\n",
                c_comment(body->arena, next.function->name), locals.count ? locals.items : "",
                next.text.items);
    body->ends_thunk |= next.ends_thunk;
    body->may_end_with_thunk |= next.may_end_with_thunk;
}

static void write_thunk(Body *body, const FunctionUse *use) {
    const Atoms *parameters = function_parameters(body->function);
    body->is_in_thunk = true;
    body->follower = use->follower;
    /* A force does not check the stack, so every thunk that forces has to. */
    if (!use->is_in_thunk || may_nest(body)) {
        line(body, "ANF_CHECK_DEPTH();");
        body->has_checked_stack = true;
    }
    line(body, "ANF_ENTERED(thunk);");
    profile_thunk_entry(body);
    for (uint32_t i = 0; i < parameters->count; i++) {
        line(body, "%s = ANF_VARIABLE(thunk, %u);", local(body, parameters->items[i]), i);
    }
    line(body, "ANF_BEGIN_THUNK();");
    if (!use->is_in_thunk) {
        const char *call = forwarded_call(body);
        line(body, "ANF_LAST_CALL(a, %s);", call);
        body->ends_thunk = body->may_end_with_thunk = true;
    } else {
        write_blocks(body);
        if (use->follower) {
            write_follower(body);
        }
        text_format(body->arena, &body->text, "%s", body->ends_thunk ? "update:\n" : "");
    }
    if (body->ends_thunk) {
        line(body, "ANF_END_THUNK(a, %s, %u);", body->may_end_with_thunk ? "true" : "false",
             body->liveness->result);
    } else {
        line(body, "ANF_RETURN(0);");
    }
    Text locals = {0};
    text_format(body->arena, &locals, "    ANF_UNUSED AnfValue a");
    for (uint32_t i = 0; use->follower && i < function_parameters(use->follower)->count; i++) {
        text_format(body->arena, &locals, ", passed%u", i);
    }
    text_format(body->arena, &locals, ";\n");
    finish(body, "ANF_ENTRY", "_thunk", locals.items);
}

static void write_closure(Body *body) {
    const Atoms *parameters = function_parameters(body->function);
    uint32_t captured = body->function->captured_count;
    for (uint32_t i = 0; i < parameters->count; i++) {
        line(body, "%s = %s;", local(body, parameters->items[i]),
             i < captured ? arena_format(body->arena, "ANF_FIELD(a, %u)", i)
                          : incoming(body, i - captured + 1));
    }
    if (body->emitter->uses[body->function->index].is_called) {
        const char *call = forwarded_call(body);
        line(body, "ANF_TAIL_CALL(%s);", call);
    } else {
        write_blocks(body);
    }
    finish(body, "ANF_CODE", "_closure", "");
}

void emit_function(Emitter *emitter, const Function *function) {
    const FunctionUse *use = &emitter->uses[function->index];
    Arena scratch = {0};
    emitter->shared = use->is_shared ? function : NULL;
    if (use->is_called) {
        Body body = body_start(emitter, &scratch, function);
        write_plain(&body);
    }
    if (use->has_own_entry) {
        Body body = body_start(emitter, &scratch, function);
        write_thunk(&body, use);
    }
    if (use->is_closed_over) {
        Body body = body_start(emitter, &scratch, function);
        write_closure(&body);
    }
    emitter->shared = NULL;
    arena_free(&scratch);
}

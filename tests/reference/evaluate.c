/* The machine: one statement or exit of the innermost call at a time. */
#include "runtime/core/options.h"
#include "runtime/gc/heap.h"
#include "tests/reference/reference.h"

#include <string.h>

static Frame *top(Machine *machine) {
    return &vec_last(&machine->frames);
}

static void push(Machine *machine, Frame frame, uint32_t slot_count) {
    frame.first_slot = machine->slots.count;
    if (machine->frames.count * sizeof(Frame) + machine->slots.count * sizeof(AnfValue) >
        anf_options.max_stack) {
        anf_die(NULL, ANF_EXIT_LIMIT, "out of stack: raise --max-stack");
    }
    vec_push(&machine->arena, &machine->frames, frame);
    vec_reserve(&machine->arena, &machine->slots, (size_t)machine->slots.count + slot_count);
    machine->slots.count += slot_count;
}

static Frame pop(Machine *machine) {
    Frame frame = vec_pop(&machine->frames);
    machine->slots.count = frame.first_slot;
    return frame;
}

static AnfValue value_of(Machine *machine, Atom atom) {
    return atom_is_variable(atom) ? machine->slots.items[top(machine)->first_slot + atom]
                                  : machine->constants[atom_index(atom)];
}

/* The emitter trusts a variable's type, so it is checked here. */
static void bind(Machine *machine, Variable variable, AnfValue value) {
    const Frame *frame = top(machine);
    const VariableInfo *info = &frame->function->variables.items[variable];
    if (!type_is_raw(info->type) && !(info->type & type_of(value))) {
        anf_die(NULL, EXIT_BROKEN, "variable %u (%s) of %s has type %#x but holds a value of %#x",
                variable, info->name ? info->name : "unnamed", frame->function->name, info->type,
                type_of(value));
    }
    machine->slots.items[frame->first_slot + variable] = value;
}

static AnfValue *gather(Machine *machine, const Atoms *atoms) {
    machine->arguments.count = 0;
    vec_reserve(&machine->arena, &machine->arguments, MOST_PRIMITIVE_OPERANDS);
    vec_each (atom, atoms) {
        vec_push(&machine->arena, &machine->arguments, value_of(machine, *atom));
    }
    return machine->arguments.items;
}

static void enter_block(Machine *machine, uint32_t index, const AnfValue *arguments) {
    Frame *frame = top(machine);
    frame->block = frame->function->blocks.items[index];
    frame->next = 0;
    for (uint32_t i = 0; i < frame->block->parameters.count; i++) {
        bind(machine, frame->block->parameters.items[i], arguments[i]);
    }
}

static void call(Machine *machine, const Function *function, const AnfValue *arguments) {
    push(machine, (Frame){.kind = FRAME_CALL, .function = function}, function->variables.count);
    enter_block(machine, 0, arguments);
}

static void update(AnfValue thunk, const AnfInfo *info, AnfValue content) {
    anf_thunk_words(thunk)[0] = (AnfValue)info;
    anf_thunk_words(thunk)[1] = content;
}

/* Gives its results to the statement of the innermost call. */
static void finish_statement(Machine *machine, const AnfValue *results) {
    Frame *frame = top(machine);
    const Statement *statement = &frame->block->statements.items[frame->next++];
    for (uint32_t i = 0; i < statement->result_count; i++) {
        bind(machine, statement->results[i], results[i]);
    }
}

/* What an application gives if it has entered a function, and has nothing to deliver yet. */
static const Outcome entered = {.value = ANF_FAILED, .raised = true}; /* no exception is that */

static Outcome apply_curried(Machine *machine, AnfValue closure, Arguments arguments);

/* Hands a value to whatever waits for it, or an exception to the innermost handler. */
static void deliver(Machine *machine, Outcome outcome) {
    while (!outcome.raised || outcome.value != entered.value) {
        if (top(machine)->kind == FRAME_CALL && !outcome.raised) {
            finish_statement(machine, (AnfValue[MOST_RESULTS]){outcome.value});
            return;
        }
        Frame frame = pop(machine);
        if (frame.kind == FRAME_UPDATE) {
            update(frame.thunk, outcome.raised ? &anf_raised_info : &anf_evaluated_info,
                   outcome.value);
        } else if (frame.kind == FRAME_APPLY && !outcome.raised) {
            outcome = apply_curried(machine, outcome.value, frame.left_over);
        } else if (frame.kind == FRAME_HANDLER) {
            anf_scope = frame.scope;
            finish_statement(machine,
                             (AnfValue[MOST_RESULTS]){outcome.value, anf_boolean(outcome.raised)});
            return;
        } else if (frame.kind == FRAME_BOTTOM) {
            anf_scope = frame.scope;
            machine->outcome = outcome;
            return;
        }
    }
}

static void give(Machine *machine, AnfValue value) {
    deliver(machine, (Outcome){.value = value});
}

/* Notes a failure if the closure cannot take that many arguments. */
static bool can_apply(AnfValue closure, uint32_t count, bool performs) {
    if (type_of(closure) != TYPE_CLOSURE) {
        return anf_expected("a procedure", closure);
    }
    const AnfInfo *info = anf_object_info(closure);
    if (info->flags & ANF_EFFECTFUL && !performs) {
        return anf_fail("%s is effectful, so it must be performed", info->name);
    }
    bool takes_rest = info->flags & ANF_TAKES_REST;
    return count == info->arity || (takes_rest && count > info->arity) ||
           anf_fail("%s takes %s%u argument%s, got %u", info->name, takes_rest ? "at least " : "",
                    info->arity, info->arity == 1 ? "" : "s", count);
}

static Outcome apply(Machine *machine, const Statement *statement, AnfValue closure,
                     const AnfValue *arguments, uint32_t count) {
    const Code *code;
    AnfValue *all;
    uint32_t captured;
    for (;; closure = all[0], arguments = all + 1, count += captured - 1) {
        if (!can_apply(closure, count, statement && statement->performs)) {
            return library_failure(machine, statement);
        }
        code = (const Code *)anf_object_info(closure);
        captured = code->info.size;
        all = anf_allocate(captured + code->info.arity + 1);
        for (uint32_t i = 0; i < captured + code->info.arity; i++) {
            all[i] = i < captured ? cell_fields(closure)[i] : arguments[i - captured];
        }
        if (code->function) {
            break;
        }
    }
    AnfValue rest = ANF_NIL;
    for (; count > code->info.arity; count--) {
        AnfValue pair = make_cell(NULL, 2);
        cell_fields(pair)[0] = arguments[count - 1];
        cell_fields(pair)[1] = rest;
        rest = pair;
    }
    all[captured + code->info.arity] = rest;
    call(machine, code->function, all);
    return entered;
}

static AnfValue partial_application(Machine *machine, AnfValue closure, Arguments held) {
    Code *code = arena_new(&machine->arena, Code);
    code->info = *anf_object_info(closure);
    code->info.name = "partial application";
    code->info.arity -= held.count;
    code->info.size = 1 + held.count;
    AnfValue partial = make_cell(&code->info, code->info.size);
    cell_fields(partial)[0] = closure;
    memcpy(cell_fields(partial) + 1, held.values, held.count * sizeof(AnfValue));
    return partial;
}

/* Running an effect counts as one more argument, the last. */
static Outcome apply_curried(Machine *machine, AnfValue closure, Arguments arguments) {
    const AnfInfo *info = type_of(closure) == TYPE_CLOSURE ? anf_object_info(closure) : NULL;
    bool performs = arguments.statement->performs;
    bool is_effectful = info && info->flags & ANF_EFFECTFUL;
    uint32_t takes = info && !(info->flags & ANF_TAKES_REST) ? info->arity + is_effectful : 0;
    if (takes > arguments.count && !performs) {
        return (Outcome){.value = partial_application(machine, closure, arguments)};
    }
    if (takes && takes < arguments.count + performs && !is_effectful) {
        size_t size = (arguments.count - takes) * sizeof(AnfValue);
        Arguments left = {arguments.statement,
                          arena_copy(&machine->arena, arguments.values + takes, size),
                          arguments.count - takes};
        push(machine, (Frame){.kind = FRAME_APPLY, .left_over = left}, 0);
        arguments.count = takes;
    }
    return apply(machine, arguments.statement, closure, arguments.values, arguments.count);
}

static void apply_list(Machine *machine, const Statement *statement, AnfValue closure,
                       AnfValue list) {
    size_t count;
    if (!anf_list_length(anf_follow(list), &count)) {
        deliver(machine, library_failure(machine, statement));
        return;
    }
    AnfValue *arguments = anf_allocate(count);
    for (size_t i = 0; i < count; i++) {
        arguments[i] = cell_fields(anf_follow(list))[0];
        list = cell_fields(anf_follow(list))[1];
    }
    deliver(machine, apply(machine, statement, closure, arguments, (uint32_t)count));
}

static void force(Machine *machine, const Statement *statement, AnfValue value) {
    if (!anf_is_thunk(value)) {
        give(machine, value);
        return;
    }
    const AnfInfo *info = anf_thunk_info(value);
    AnfValue *fields = cell_fields(value);
    if (info == &anf_evaluated_info || info == &anf_raised_info) {
        deliver(machine, (Outcome){fields[0], info == &anf_raised_info});
    } else if (info == &anf_black_hole_info) {
        anf_fail("<<loop>>: a value depends on itself");
        deliver(machine, library_failure(machine, statement));
    } else {
        const Function *function = ((const Code *)info)->function;
        anf_thunk_words(value)[0] = (AnfValue)&anf_black_hole_info;
        push(machine, (Frame){.kind = FRAME_UPDATE, .thunk = value}, 0);
        if (function) {
            call(machine, function, fields);
        } else {
            deliver(machine, apply(machine, statement, fields[0], fields, 0));
        }
    }
}

static const AnfInfo *info_for(const Machine *machine, const Statement *allocation) {
    if (allocation->kind == STATEMENT_CELL) {
        return machine->records[allocation->shape->index];
    }
    const Code *codes = allocation->kind == STATEMENT_THUNK ? machine->thunks : machine->closures;
    return &codes[allocation->callee->index].info;
}

/* All the cells of a cycle exist before any is filled in. */
static void allocate(Machine *machine, const Statement *first) {
    const Statement *end = first + (first->cycle ? first->cycle : 1);
    for (const Statement *statement = first; statement < end; statement++) {
        give(machine, make_cell(info_for(machine, statement), statement->operands.count));
    }
    for (const Statement *statement = first; statement < end; statement++) {
        AnfValue *fields = cell_fields(value_of(machine, statement->results[0]));
        for (uint32_t i = 0; i < statement->operands.count; i++) {
            fields[i] = value_of(machine, statement->operands.items[i]);
        }
    }
}

static void select_field(Machine *machine, const Statement *statement, AnfValue cell) {
    if (has_shape(machine, cell, statement->shape)) {
        give(machine, cell_fields(cell)[statement->field]);
    } else if (statement->unchecked) {
        anf_die(NULL, EXIT_BROKEN, "an unchecked field in %s is taken from what is no %s",
                top(machine)->function->name, statement->shape->name);
    } else {
        deliver(machine, library_wrong_shape(machine, statement, cell));
    }
}

static Outcome run_application(Machine *machine, const Statement *statement,
                               const AnfValue *operands) {
    Arguments arguments = {statement, operands + 1, statement->operands.count - 1};
    return statement->is_curried
               ? apply_curried(machine, operands[0], arguments)
               : apply(machine, statement, operands[0], arguments.values, arguments.count);
}

static void run_statement(Machine *machine, const Statement *statement) {
    if (statement_allocates(statement)) {
        allocate(machine, statement);
        return;
    }
    const AnfValue *operands = gather(machine, &statement->operands);
    if (statement == block_tail_call(top(machine)->block)) {
        pop(machine);
    }
    switch (statement->kind) {
    case STATEMENT_GLOBAL:
        give(machine, machine->globals[statement->global->index]);
        break;
    case STATEMENT_FORCE:
        force(machine, statement, operands[0]);
        break;
    case STATEMENT_FIELD:
        select_field(machine, statement, operands[0]);
        break;
    case STATEMENT_IS:
        give(machine, anf_boolean(has_shape(machine, operands[0], statement->shape)));
        break;
    case STATEMENT_PRIMITIVE:
        deliver(machine, run_primitive(machine, statement, operands));
        break;
    case STATEMENT_CALL:
        call(machine, statement->callee, operands);
        break;
    case STATEMENT_APPLY:
        deliver(machine, run_application(machine, statement, operands));
        break;
    case STATEMENT_APPLY_LIST:
        apply_list(machine, statement, operands[0], operands[1]);
        break;
    default:
        push(machine, (Frame){.kind = FRAME_HANDLER, .scope = anf_scope}, 0);
        force(machine, statement, operands[0]);
    }
}

static void run_exit(Machine *machine, const Exit *exit) {
    const AnfValue *operands = gather(machine, &exit->operands);
    switch (exit->kind) {
    case EXIT_RETURN:
        pop(machine);
        if (top(machine)->kind == FRAME_CALL) {
            finish_statement(machine, operands);
        } else {
            give(machine, operands[0]);
        }
        break;
    case EXIT_JUMP:
        enter_block(machine, exit->targets[0], operands);
        break;
    case EXIT_BRANCH:
        enter_block(machine, exit->targets[operands[0] == ANF_FALSE], operands);
        break;
    case EXIT_UNREACHABLE:
        anf_die(NULL, EXIT_BROKEN, "%s has reached an exit that is marked unreachable",
                top(machine)->function->name);
    }
}

Outcome evaluate_value(Machine *machine, AnfValue value) {
    uint32_t depth = machine->frames.count;
    push(machine, (Frame){.kind = FRAME_BOTTOM, .scope = anf_scope}, 0);
    force(machine, NULL, value);
    while (machine->frames.count > depth) {
        const Frame *frame = top(machine);
        if (frame->next < frame->block->statements.count) {
            run_statement(machine, &frame->block->statements.items[frame->next]);
        } else {
            run_exit(machine, &frame->block->exit);
        }
    }
    return machine->outcome;
}

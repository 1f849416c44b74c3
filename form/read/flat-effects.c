/* The operations of the text that stand for several statements with effects. */
#include "form/effects.h"
#include "form/read/flat.h"

/* The brackets get a pure function of their own, so that the call can wait as any pure one can. */
static Statement private_call(Program *program, const Function *caller, Statement call) {
    Function *function = program_add_function(program, call.origin.function, call.origin.position);
    Block *block = function->blocks.items[0];
    Statement inner = call;
    inner.operands = atoms_copy(program, call.operands.items, call.operands.count);
    vec_each (operand, &inner.operands) {
        Type raw = atom_type(program, caller, *operand) & TYPE_RAW;
        *operand = function_add_variable(program, function, NULL, raw ? raw : TYPE_LAZY);
    }
    for (uint32_t i = 0; i < call.result_count; i++) {
        inner.results[i] = function_add_variable(program, function, NULL,
                                                 atom_type(program, caller, call.results[i]));
    }
    function->returned_shape = call.callee->returned_shape;
    function->raw_result = call.callee->raw_result;
    block->parameters = atoms_copy(program, inner.operands.items, inner.operands.count);
    block_append_bracketed(program, function, block, PRIMITIVE_ENTER_PRIVATE, inner);
    block->exit = (Exit){.kind = EXIT_RETURN,
                         .operands = atoms_copy(program, inner.results, inner.result_count)};
    call.callee = function;
    return call;
}

/* Makes the statement a thunk that applies its operand to nothing, or performs it in the world. */
static void suspend_application(Program *program, Statement *statement, bool performs) {
    Origin origin = statement->origin;
    Function *function = program_add_function(program, origin.function, origin.position);
    Block *block = function->blocks.items[0];
    Atom lazy = function_add_variable(program, function, NULL, TYPE_LAZY);
    block->parameters = atoms_copy(program, &lazy, 1);
    Statement force = {STATEMENT_FORCE, .operands = atoms_copy(program, &lazy, 1),
                       .origin = origin};
    Atom closure = block_append(program, function, block, force, TYPE_VALUE);
    Statement apply = {STATEMENT_APPLY,
                       1,
                       .results = {function_add_variable(program, function, NULL, TYPE_VALUE)},
                       .operands = atoms_copy(program, &closure, 1),
                       .performs = performs,
                       .origin = origin};
    if (performs) {
        block_append_bracketed(program, function, block, PRIMITIVE_ENTER_WORLD, apply);
    } else {
        vec_push(&program->arena, &block->statements, apply);
    }
    block->exit = (Exit){.kind = EXIT_RETURN, .operands = atoms_copy(program, apply.results, 1)};
    statement->kind = STATEMENT_THUNK;
    statement->callee = function;
}

/* The %sequence shows that it is an effect, and keeps it out of private scopes. */
static void append_catch(FlatReader *reader, Statement catch) {
    Program *program = reader->program;
    Statement sequence = {STATEMENT_PRIMITIVE, .primitive = PRIMITIVE_SEQUENCE,
                          .origin = catch.origin};
    sequence.origin.operation = "catch-perform";
    block_append(program, reader->function, reader->block, sequence, TYPE_OTHER);
    Statement action = catch;
    suspend_application(program, &action, true);
    Atom thunk = block_append(program, reader->function, reader->block, action, TYPE_LAZY);
    catch.operands = atoms_copy(program, &thunk, 1);
    vec_push(&program->arena, &reader->block->statements, catch);
}

bool flat_read_effect_kind(FlatReader *reader, const Datum *head, Statement *statement) {
    if (datum_is_named(head, "perform")) {
        statement->kind = STATEMENT_APPLY;
        statement->performs = true;
    } else if (datum_is_named(head, "private") || datum_is_named(head, "unsafe")) {
        statement->kind = STATEMENT_CALL;
    } else if (datum_is_named(head, "catch-perform")) {
        statement->kind = STATEMENT_CATCH;
    } else {
        return false;
    }
    flat_needs_format(reader, head, 2, head->symbol->name);
    return true;
}

/* If not, it stays a plain call, for the checker to refuse. */
static bool fits_callee(const Statement *call) {
    return call->operands.count == function_parameters(call->callee)->count &&
           call->result_count == function_result_count(call->callee);
}

bool flat_append_effect(FlatReader *reader, const Datum *head, const Statement *statement) {
    Program *program = reader->program;
    if (datum_is_named(head, "private") && fits_callee(statement)) {
        vec_push(&program->arena, &reader->block->statements,
                 private_call(program, reader->function, *statement));
        return true;
    }
    if (datum_is_named(head, "unsafe")) {
        block_append_bracketed(program, reader->function, reader->block, PRIMITIVE_ENTER_WORLD,
                               *statement);
        return true;
    }
    if (datum_is_named(head, "catch-perform") && statement->operands.count == 1) {
        append_catch(reader, *statement);
        return true;
    }
    return false;
}

void flat_keep_cached_values(Program *program) {
    bool thunks_have_effects = program_uses(program, PRIMITIVE_ENTER_PRIVATE) ||
                               program_uses(program, PRIMITIVE_ENTER_WORLD);
    uint32_t count = thunks_have_effects ? program->functions.count : 0;
    for (uint32_t i = 0; i < count; i++) {
        vec_each (block, &program->functions.items[i]->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement_is_primitive(statement, PRIMITIVE_CACHED)) {
                    suspend_application(program, statement, false);
                }
            }
        }
    }
}

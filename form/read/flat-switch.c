/* Reads a switch as a chain of tests: see Note [Switches]. Each label has two blocks of its own,
   right after the switch's: one that jumps to its target, and one for the next test. So a target
   may have other predecessors. */
#include "form/numbers.h"
#include "form/read/flat.h"

uint32_t flat_switch_block_count(const Datum *exit) {
    uint32_t count = 0;
    for (uint32_t i = 2; datum_is_headed(exit, "switch", 1) && i < exit->count; i++) {
        count += datum_is_list(exit->items[i], 2) ? 2 * (exit->items[i]->count - 1) : 0;
    }
    return count;
}

static Exit read_jump(FlatReader *reader, const Datum *name, uint32_t from) {
    uint32_t target = flat_target(reader, name, from);
    if (target && reader->function->blocks.items[target]->parameters.count) {
        flat_error(reader, name, "a switch cannot lead to a block with parameters");
    }
    return (Exit){.kind = EXIT_JUMP, .targets = {target}};
}

static Statement read_test(FlatReader *reader, const Datum *label, Atom subject, Map *seen) {
    Program *program = reader->program;
    Statement test = {STATEMENT_IS, 1, .origin = flat_origin(reader, label, NULL)};
    test.results[0] = function_add_variable(program, reader->function, NULL, TYPE_BOOLEAN);
    Atom operands[] = {subject, 0};
    if (atom_type(program, reader->function, subject) == TYPE_RAW_WORD) {
        test.kind = STATEMENT_PRIMITIVE;
        test.primitive = PRIMITIVE_WORD_EQUAL;
        operands[1] = label->kind == DATUM_SYMBOL ? constant_of_kind(program, CONSTANT_NIL)
                                                  : flat_atom(reader, label);
        if (atom_type(program, NULL, operands[1]) != TYPE_RAW_WORD &&
            !constant_convert(program, &operands[1], TYPE_RAW_WORD)) {
            flat_error(reader, label, "the labels of a switch on a word are integers");
        }
    } else if (label->kind == DATUM_SYMBOL) {
        test.shape = flat_shape(reader, label);
        operands[1] = test.shape ? test.shape->index : 0;
    } else {
        test.kind = STATEMENT_PRIMITIVE;
        test.primitive = PRIMITIVE_EQV_ANF;
        operands[1] = flat_atom(reader, label);
        if (!type_within(atom_type(program, NULL, operands[1]), TYPE_IMMEDIATE | TYPE_SYMBOL)) {
            flat_error(reader, label,
                       "a label is a shape, an integer of 63 bits, a character, a boolean, a "
                       "quoted symbol or ()");
        }
    }
    bool is_new;
    map_insert(reader->front->arena, seen, &operands[1], sizeof(Atom), &is_new);
    if (!is_new && !reader->front->diagnostics->error_count) {
        flat_error(reader, label, "the switch has this label already");
    }
    test.operands = atoms_copy(program, operands, test.kind == STATEMENT_IS ? 1 : 2);
    return test;
}

void flat_read_switch(FlatReader *reader, const Datum *form, uint32_t index) {
    Program *program = reader->program;
    Block **blocks = reader->function->blocks.items;
    flat_needs_format(reader, form, 2, "a switch");
    bool is_word = form->count > 2 && datum_is_list(form->items[2], 2) &&
                   datum_is_headed(form->items[2]->items[0], "word", 1);
    Atom subject = flat_subject(reader, form->items[1], is_word);
    Map seen = {0};
    for (uint32_t i = 2; i < form->count; i++) {
        const Datum *arm = form->items[i];
        if (!datum_is_list(arm, 2)) {
            flat_error(reader, arm, "expected (label ... block) or (else block)");
            continue;
        }
        Exit jump = read_jump(reader, arm->items[arm->count - 1], index);
        if (datum_is_named(arm->items[0], "else")) {
            if (arm->count > 2 || i + 1 < form->count) {
                flat_error(reader, arm, "(else block) must be the last arm, and have no label");
            }
            reader->block->exit = jump;
            return;
        }
        for (uint32_t label = 0; label + 1 < arm->count; label++, index += 2) {
            Statement test = read_test(reader, arm->items[label], subject, &seen);
            vec_push(&program->arena, &reader->block->statements, test);
            reader->block->exit =
                (Exit){EXIT_BRANCH, atoms_copy(program, test.results, 1), {index + 1, index + 2}};
            blocks[index + 1]->exit = jump;
            reader->block = blocks[index + 2];
        }
    }
    Origin origin = flat_origin(reader, form, "switch");
    if (atom_type(program, reader->function, subject) == TYPE_RAW_WORD) {
        flat_append_failure(reader, origin, "no label matches the word",
                            constant_of_kind(program, CONSTANT_UNSPECIFIED));
    } else {
        flat_append_failure(reader, origin, "no label matches", subject);
    }
}

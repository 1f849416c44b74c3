/* The blocks of the ANF form's text. The text has no types, so wherever an operand must be
   evaluated and is not plainly so, a force is added. Format 2 adds boxing and unboxing too. */
#include "form/numbers.h"
#include "form/read/flat.h"
#include "form/text.h"

static Variable define_variable(FlatReader *reader, const Datum *name, Type type) {
    Variable variable =
        function_add_variable(reader->program, reader->function, flat_spelling(reader, name), type);
    flat_define(reader, NAMES_VARIABLE, name, variable);
    return variable;
}

void flat_read_parameters(FlatReader *reader, Block *block, const Datum *list, Type boxed) {
    if (!datum_is_list(list, 0)) {
        flat_error(reader, list, "expected a list of parameters");
        return;
    }
    for (uint32_t i = 0; i < list->count; i++) {
        const Datum *parameter = list->items[i];
        Type raw = datum_is_headed(parameter, "raw", 1) ? TYPE_RAW_FLOAT : TYPE_NOTHING;
        if (datum_is_headed(parameter, "word", 1)) {
            flat_needs_format(reader, parameter, 2, "a word");
            raw = TYPE_RAW_WORD;
        }
        vec_push(&reader->program->arena, &block->parameters,
                 define_variable(reader, raw ? parameter->items[1] : parameter, raw ? raw : boxed));
    }
}

static Atom evaluated(FlatReader *reader, const Datum *where, Atom atom) {
    Program *program = reader->program;
    if (!(atom_type(program, reader->function, atom) & TYPE_THUNK)) {
        return atom;
    }
    const char *name = reader->function->variables.items[atom].name;
    Statement force = {
        STATEMENT_FORCE, 1,
        .results = {function_add_variable(program, reader->function, name, TYPE_VALUE)},
        .operands = atoms_copy(program, &atom, 1), .origin = flat_origin(reader, where, NULL)};
    vec_push(&program->arena, &reader->block->statements, force);
    return force.results[0];
}

/* Gives the atom the raw type that is wanted, or a box if that is TYPE_NOTHING. A word is no float:
   the checker reports one in the other's place. */
static void convert(FlatReader *reader, const Datum *where, const char *operation, Atom *atom,
                    Type to) {
    Program *program = reader->program;
    if (reader->format < 2 || reader->front->diagnostics->error_count) {
        return;
    }
    Type from = atom_type(program, reader->function, *atom) & TYPE_RAW;
    if (!from == !to || (!atom_is_variable(*atom) && constant_convert(program, atom, to))) {
        return;
    }
    Atom operand = evaluated(reader, where, *atom);
    const char *name =
        atom_is_variable(operand) ? reader->function->variables.items[operand].name : NULL;
    *atom = function_add_variable(program, reader->function, name, to ? to : type_boxed(from));
    Statement conversion = {STATEMENT_PRIMITIVE,
                            1,
                            .results = {*atom},
                            .primitive = primitive_converting(from, to),
                            .operands = atoms_copy(program, &operand, 1),
                            .origin = flat_origin(reader, where, operation)};
    vec_push(&program->arena, &reader->block->statements, conversion);
}

static Type raw_parameter(const Function *function, uint32_t block, uint32_t index) {
    const Atoms *parameters = &function->blocks.items[block]->parameters;
    return index < parameters->count
               ? function->variables.items[parameters->items[index]].type & TYPE_RAW
               : TYPE_NOTHING;
}

static void convert_operands(FlatReader *reader, const Datum *where, Statement *statement) {
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Type raw = statement->kind == STATEMENT_CALL ? raw_parameter(statement->callee, 0, i)
                   : statement->kind == STATEMENT_PRIMITIVE
                       ? primitive_raw_operand(statement->primitive, i)
                       : TYPE_NOTHING;
        convert(reader, where, statement->origin.operation, &statement->operands.items[i], raw);
    }
}

static void convert_exit(FlatReader *reader, const Datum *where, Exit *exit) {
    for (uint32_t i = 0; i < exit->operands.count; i++) {
        Type raw = exit->kind == EXIT_JUMP ? raw_parameter(reader->function, exit->targets[0], i)
                   : exit->kind == EXIT_RETURN ? reader->function->raw_result
                                               : TYPE_NOTHING;
        convert(reader, where, NULL, &exit->operands.items[i], raw);
    }
}

Atom flat_subject(FlatReader *reader, const Datum *datum, bool is_word) {
    Atom atom = evaluated(reader, datum, flat_atom(reader, datum));
    if (is_word) {
        convert(reader, datum, "switch", &atom, TYPE_RAW_WORD);
    }
    return atom;
}

/* The items of a list from `first` on, of which the first `strict` are evaluated. */
static Atoms read_operands(FlatReader *reader, const Datum *list, uint32_t first, uint32_t strict) {
    Atoms operands = {0};
    for (uint32_t i = first; i < list->count; i++) {
        Atom atom = flat_atom(reader, list->items[i]);
        vec_push(&reader->program->arena, &operands,
                 i - first < strict ? evaluated(reader, list->items[i], atom) : atom);
    }
    return operands;
}

static bool read_kind(FlatReader *reader, const Datum *head, Statement *statement) {
    if (head->kind == DATUM_SYMBOL && head->symbol->name[0] == '%') {
        statement->kind = STATEMENT_PRIMITIVE;
        statement->primitive = primitive_named(head->symbol->name + 1);
        if (statement->primitive != PRIMITIVE_COUNT) {
            return flat_allows_primitive(reader, head, statement->primitive);
        }
        flat_error(reader, head, "there is no primitive '%s'", head->symbol->name);
        return false;
    }
    if (datum_is_named(head, "apply-curried") || datum_is_named(head, "perform-curried")) {
        statement->kind = STATEMENT_APPLY;
        statement->is_curried = true;
        statement->performs = datum_is_named(head, "perform-curried");
        return flat_needs_format(reader, head, 2, head->symbol->name);
    }
    if (flat_read_effect_kind(reader, head, statement)) {
        return true;
    }
    for (size_t kind = 0; kind < COUNT_OF(statement_keywords); kind++) {
        if (datum_is_named(head, statement_keywords[kind])) {
            statement->kind = (StatementKind)kind;
            return true;
        }
    }
    flat_error(reader, head, "expected an operation, such as cell, thunk, force, call or %%add");
    return false;
}

/* Where the operands start among the items of the operation. */
static uint32_t first_operand(const Statement *statement) {
    StatementKind kind = statement->kind;
    bool has_name = statement_has_shape(statement) || statement_has_callee(statement) ||
                    kind == STATEMENT_GLOBAL;
    return 1U + has_name + (kind == STATEMENT_FIELD);
}

/* Reads the function, shape, field or top-level value that an operation names. */
static bool read_subject(FlatReader *reader, const Datum *operation, Statement *statement) {
    if (operation->count < first_operand(statement)) {
        flat_error(reader, operation, "this operation is incomplete");
        return false;
    }
    if (statement_has_callee(statement)) {
        statement->callee = flat_function(reader, operation->items[1]);
        return statement->callee != NULL;
    }
    uint32_t index = 0;
    if (statement->kind == STATEMENT_GLOBAL) {
        if (!flat_find(reader, NAMES_GLOBAL, operation->items[1], &index)) {
            return false;
        }
        statement->global = reader->program->globals.items[index];
    } else if (statement_has_shape(statement)) {
        const Shape *shape = statement->shape = flat_shape(reader, operation->items[1]);
        if (!shape || statement->kind != STATEMENT_FIELD) {
            return shape != NULL;
        }
        return flat_count(reader, operation->items[2], shape->field_count, &statement->field);
    }
    return true;
}

static Type result_type(const FlatReader *reader, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_CELL:
        return statement->shape == reader->program->pair ? TYPE_PAIR : TYPE_RECORD;
    case STATEMENT_CLOSURE:
        return TYPE_CLOSURE;
    case STATEMENT_THUNK:
    case STATEMENT_GLOBAL:
    case STATEMENT_FIELD:
        return TYPE_LAZY;
    case STATEMENT_PRIMITIVE:
        return primitive_result(statement->primitive, reader->program->is_unbounded);
    case STATEMENT_CALL:
        if (statement->callee->raw_result) {
            return statement->callee->raw_result;
        }
        return statement->callee->returned_shape ? TYPE_LAZY : TYPE_VALUE;
    default:
        return TYPE_VALUE;
    }
}

static uint32_t strict_operand_count(const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_FIELD:
    case STATEMENT_IS:
    case STATEMENT_APPLY:
        return 1;
    case STATEMENT_APPLY_LIST:
        return 2;
    case STATEMENT_PRIMITIVE: {
        uint32_t last = primitives[statement->primitive].arity - 1;
        return primitive_takes_thunk(statement->primitive, last) ? last : MOST_PRIMITIVE_OPERANDS;
    }
    default:
        return 0;
    }
}

/* Reads all of (let result ... <- operation) but its operands. */
static bool start_statement(FlatReader *reader, const Datum *form, Statement *statement) {
    if (!datum_is_headed(form, "let", 3) || form->count - 3 > MOST_RESULTS ||
        !datum_is_arrow(form->items[form->count - 2]) ||
        !datum_is_list(form->items[form->count - 1], 1)) {
        flat_error(reader, form, "expected (let variable ... <- (operation operand ...))");
        return false;
    }
    const Datum *operation = form->items[form->count - 1];
    *statement = (Statement){.result_count = form->count - 3};
    bool is_known = read_kind(reader, operation->items[0], statement) &&
                    read_subject(reader, operation, statement);
    statement->origin =
        flat_origin(reader, operation, is_known ? usual_operation(statement) : NULL);
    for (uint32_t i = 0; i < statement->result_count; i++) {
        statement->results[i] = define_variable(
            reader, form->items[i + 1], is_known ? result_type(reader, statement) : TYPE_NOTHING);
    }
    return is_known;
}

/* Reads statements whose results are all defined before any of their operands is read. */
static void read_statements(FlatReader *reader, Datum *const *items, uint32_t item_count,
                            bool is_cycle) {
    Statement *statements = arena_array(reader->front->arena, Statement, item_count);
    Datum **forms = arena_array(reader->front->arena, Datum *, item_count);
    uint32_t count = 0;
    bool are_known = true;
    for (uint32_t i = 0; i < item_count; i++) {
        if (datum_is_headed(items[i], "at", 0)) {
            flat_read_mark(reader, items[i]);
        } else {
            forms[count] = items[i];
            are_known &= start_statement(reader, items[i], &statements[count++]);
        }
    }
    for (uint32_t i = 0; are_known && i < count; i++) {
        Statement *statement = &statements[i];
        const Datum *operation = forms[i]->items[forms[i]->count - 1];
        statement->operands = read_operands(reader, operation, first_operand(statement),
                                            is_cycle ? 0 : strict_operand_count(statement));
        statement->cycle = is_cycle ? count - i : 0;
        convert_operands(reader, operation, statement);
    }
    for (uint32_t i = 0; are_known && i < count; i++) {
        const Statement *statement = &statements[i];
        const Datum *operation = forms[i]->items[forms[i]->count - 1];
        if (is_cycle || !flat_append_effect(reader, operation->items[0], statement)) {
            vec_push(&reader->program->arena, &reader->block->statements, *statement);
        }
    }
}

uint32_t flat_target(FlatReader *reader, const Datum *name, uint32_t from) {
    uint32_t target = 0;
    if (!flat_find(reader, NAMES_BLOCK, name, &target)) {
        return 0;
    }
    if (target <= from) {
        flat_error(reader, name, "an exit must lead to a later block: the only loops are calls");
    }
    return target;
}

/* A parameter of a join point may be whatever is passed to it. */
static void note_arguments(const FlatReader *reader, const Datum *form, const Exit *jump) {
    Function *function = reader->function;
    const Atoms *parameters = &function->blocks.items[jump->targets[0]]->parameters;
    if (jump->targets[0] && parameters->count != jump->operands.count) {
        flat_error(reader, form, "that block has %u parameters", parameters->count);
    }
    for (uint32_t i = 0; i < parameters->count && i < jump->operands.count; i++) {
        Type *type = &function->variables.items[parameters->items[i]].type;
        if (!type_is_raw(*type)) {
            *type |= atom_type(reader->program, function, jump->operands.items[i]) & TYPE_LAZY;
        }
    }
}

void flat_append_failure(FlatReader *reader, Origin origin, const char *message, Atom at_fault) {
    Program *program = reader->program;
    Atom operands[] = {string_atom(program, message), at_fault};
    Statement failure = {
        STATEMENT_PRIMITIVE,
        1,
        .primitive = PRIMITIVE_FAIL,
        .results = {function_add_variable(program, reader->function, NULL, TYPE_NOTHING)},
        .operands = atoms_copy(program, operands, 2),
        .origin = origin};
    vec_push(&program->arena, &reader->block->statements, failure);
}

/* The text's word is not taken for it: what no statement ends gets one that fails. */
static void end_with_failure(FlatReader *reader, const Datum *form) {
    const Statement *last =
        reader->block->statements.count ? &vec_last(&reader->block->statements) : NULL;
    if (!last || last->kind != STATEMENT_PRIMITIVE || !primitive_has(last->primitive, TRAIT_ENDS)) {
        flat_append_failure(reader, flat_origin(reader, form, "unreachable"),
                            "this block has been reached",
                            constant_of_kind(reader->program, CONSTANT_UNSPECIFIED));
    }
}

static Exit read_exit(FlatReader *reader, const Datum *form, uint32_t block) {
    Exit exit = {.kind = EXIT_UNREACHABLE};
    if (datum_is_headed(form, "return", 1)) {
        exit.kind = EXIT_RETURN;
        exit.operands = read_operands(reader, form, 1, !reader->function->returned_shape);
    } else if (datum_is_headed(form, "jump", 1)) {
        exit = (Exit){EXIT_JUMP,
                      read_operands(reader, form, 2, 0),
                      {flat_target(reader, form->items[1], block)}};
    } else if (datum_is_headed(form, "if", 3) && form->count == 4) {
        Atom test = evaluated(reader, form, flat_atom(reader, form->items[1]));
        exit = (Exit){EXIT_BRANCH, atoms_copy(reader->program, &test, 1), {0}};
        exit.targets[0] = flat_target(reader, form->items[2], block);
        exit.targets[1] = flat_target(reader, form->items[3], block);
    } else if (datum_is_headed(form, "unreachable", 0)) {
        end_with_failure(reader, form);
    } else {
        flat_error(reader, form,
                   "a block must end with (return value ...), (jump block value ...), "
                   "(if test block block), (switch value arm ...) or (unreachable)");
    }
    convert_exit(reader, form, &exit);
    if (exit.kind == EXIT_JUMP) {
        note_arguments(reader, form, &exit);
    }
    return exit;
}

static void read_block(FlatReader *reader, const Datum *form, uint32_t index) {
    reader->block = reader->function->blocks.items[index];
    for (uint32_t i = 3; i + 1 < form->count; i++) {
        const Datum *statement = form->items[i];
        if (datum_is_headed(statement, "cycle", 1)) {
            read_statements(reader, statement->items + 1, statement->count - 1, true);
        } else {
            read_statements(reader, form->items + i, 1, false);
        }
    }
    Datum *exit = form->items[form->count - 1];
    for (uint32_t i = 0, count = flat_switch_block_count(exit); i <= count; i++) {
        Block *const *block = &reader->function->blocks.items[index + i];
        map_insert(reader->front->arena, &reader->exits, block, sizeof(Block *), NULL)->pointer =
            exit;
    }
    if (datum_is_headed(exit, "switch", 1)) {
        flat_read_switch(reader, exit, index);
    } else {
        reader->block->exit = read_exit(reader, exit, index);
    }
}

const Datum *flat_exit_of(const FlatReader *reader, const Block *block) {
    const MapValue *exit = map_find(&reader->exits, &block, sizeof(Block *));
    return exit ? exit->pointer : NULL;
}

void flat_read_blocks(FlatReader *reader, const Datum *form, uint32_t first) {
    Function *function = reader->function;
    uint32_t *places = arena_array(reader->front->arena, uint32_t, form->count);
    if (first == form->count) {
        flat_error(reader, form, "a function needs a block");
    }
    for (uint32_t i = first; i < form->count; i++) {
        const Datum *block = form->items[i];
        if (!datum_is_headed(block, "block", 3)) {
            flat_error(reader, block, "expected (block name (parameter ...) statement ... exit)");
            return;
        }
        uint32_t index = i == first ? 0 : function_add_block(reader->program, function);
        flat_define(reader, NAMES_BLOCK, block->items[1], index);
        if (index == 0 && block->items[2]->count) {
            flat_error(reader, block->items[2], "the first block's parameters are the function's");
        }
        flat_read_parameters(reader, function->blocks.items[index], block->items[2], TYPE_NOTHING);
        places[i] = index;
        for (uint32_t n = flat_switch_block_count(block->items[block->count - 1]); n > 0; n--) {
            function_add_block(reader->program, function);
        }
    }
    for (uint32_t i = first; i < form->count; i++) {
        read_block(reader, form->items[i], places[i]);
    }
}

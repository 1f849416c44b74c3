/* The blocks of the ANF form's text. The text has no types, so wherever an operand must be
   evaluated and is not plainly so, a force is added. */
#include "compiler/anf/text.h"
#include "compiler/front/flat.h"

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
        bool is_raw = datum_is_headed(parameter, "raw", 1);
        vec_push(&reader->program->arena, &block->parameters,
                 define_variable(reader, is_raw ? parameter->items[1] : parameter,
                                 is_raw ? TYPE_RAW_FLOAT : boxed));
    }
}

static Origin origin_of(const FlatReader *reader, const Datum *datum, const char *operation) {
    return (Origin){datum->position, operation, reader->function->name};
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
        .operands = atoms_copy(program, &atom, 1), .origin = origin_of(reader, where, NULL)};
    vec_push(&program->arena, &reader->block->statements, force);
    return force.results[0];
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
            statement->origin.operation = primitives[statement->primitive].name;
            return true;
        }
        flat_error(reader, head, "there is no primitive '%s'", head->symbol->name);
        return false;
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
        if (!flat_count(reader, operation->items[2], shape->field_count, &statement->field)) {
            return false;
        }
        statement->origin.operation = shape->field_names[statement->field];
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
        return primitives[statement->primitive].result;
    case STATEMENT_CALL:
        if (statement->callee->returns_raw_float) {
            return TYPE_RAW_FLOAT;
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
    case STATEMENT_PRIMITIVE:
        return statement->primitive == PRIMITIVE_KEEP ? 0 : MOST_PRIMITIVE_OPERANDS;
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
    statement->origin = origin_of(reader, operation, NULL);
    bool is_known = read_kind(reader, operation->items[0], statement) &&
                    read_subject(reader, operation, statement);
    for (uint32_t i = 0; i < statement->result_count; i++) {
        statement->results[i] = define_variable(
            reader, form->items[i + 1], is_known ? result_type(reader, statement) : TYPE_NOTHING);
    }
    return is_known;
}

/* Reads statements whose results are all defined before any of their operands is read. */
static void read_statements(FlatReader *reader, Datum *const *forms, uint32_t count,
                            bool is_cycle) {
    Statement *statements = arena_array(reader->front->arena, Statement, count);
    bool are_known = true;
    for (uint32_t i = 0; i < count; i++) {
        are_known &= start_statement(reader, forms[i], &statements[i]);
    }
    for (uint32_t i = 0; are_known && i < count; i++) {
        Statement *statement = &statements[i];
        statement->operands =
            read_operands(reader, forms[i]->items[forms[i]->count - 1], first_operand(statement),
                          is_cycle ? 0 : strict_operand_count(statement));
        statement->cycle = is_cycle && i == 0 ? count : 0;
        vec_push(&reader->program->arena, &reader->block->statements, *statement);
    }
}

static uint32_t read_target(FlatReader *reader, const Datum *name, uint32_t from) {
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
        if (*type != TYPE_RAW_FLOAT) {
            *type |= atom_type(reader->program, function, jump->operands.items[i]) & TYPE_LAZY;
        }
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
                      {read_target(reader, form->items[1], block)}};
        note_arguments(reader, form, &exit);
    } else if (datum_is_headed(form, "if", 3) && form->count == 4) {
        Atom test = evaluated(reader, form, flat_atom(reader, form->items[1]));
        exit = (Exit){EXIT_BRANCH, atoms_copy(reader->program, &test, 1), {0}};
        exit.targets[0] = read_target(reader, form->items[2], block);
        exit.targets[1] = read_target(reader, form->items[3], block);
    } else if (!datum_is_headed(form, "unreachable", 0)) {
        flat_error(reader, form,
                   "a block must end with (return value ...), (jump block value ...), "
                   "(if test block block) or (unreachable)");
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
    reader->block->exit = read_exit(reader, form->items[form->count - 1], index);
}

void flat_read_blocks(FlatReader *reader, const Datum *form, uint32_t first) {
    Function *function = reader->function;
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
    }
    for (uint32_t i = first; i < form->count; i++) {
        read_block(reader, form->items[i], i - first);
    }
}

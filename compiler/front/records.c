/* define-record-type. Each of a type's procedures is a lambda around one operation, so a direct
   call performs that operation in place. */
#include "compiler/front/expand.h"

/* Types have names of their own, so that a type and its constructor may be spelled alike. */
static Datum *type_name(Expander *expander, const Datum *name) {
    Datum *copy = arena_copy(expander->arena, name, sizeof *name);
    const char *spelling = arena_format(expander->arena, "record type %s", name->symbol->name);
    copy->symbol = symbol_named(expander->front, spelling);
    return copy;
}

Record *find_record(Expander *expander, const Datum *name) {
    if (name->kind != DATUM_SYMBOL) {
        return NULL;
    }
    const Datum *type = type_name(expander, name);
    const Binding *binding = own_binding(type) ? own_binding(type) : type->symbol->prelude;
    return binding ? binding->record : NULL;
}

static Datum *name_here(Expander *expander, const char *name) {
    Datum *datum = arena_new(expander->arena, Datum);
    *datum = (Datum){DATUM_SYMBOL, 0, expander->tree->position,
                     .symbol = symbol_named(expander->front, name)};
    return datum;
}

Record *prelude_record(Expander *expander, const char *name) {
    return type_name(expander, name_here(expander, name))->symbol->prelude->record;
}

static void define_procedure(Expander *expander, Group *group, const Datum *name,
                             Bindings parameters, Expr *body) {
    Expr *lambda = make_lambda(expander->tree, parameters, false, body);
    lambda->lambda->is_accessor = true;
    body->operation = name->kind == DATUM_SYMBOL ? name->symbol->name : NULL;
    group_define(expander, group, name, (Item){.value = lambda, .datum = name});
}

static void define_access(Expander *expander, Group *group, const Datum *name, ExprKind kind,
                          Record *record, uint32_t field) {
    Bindings parameters = one_parameter(expander->tree, make_binding(expander->tree, NULL));
    Expr *cell = make_variable(expander->tree, parameters.items[0]);
    define_procedure(expander, group, name, parameters,
                     make_access(expander->tree, kind, record, field, cell));
}

/* The number of the first field with this name, or the number of fields. */
static uint32_t field_named(const Record *record, const Datum *name) {
    uint32_t field = 0;
    while (field < record->field_count &&
           (name->kind != DATUM_SYMBOL || record->field_names[field] != name->symbol->name)) {
        field++;
    }
    return field;
}

/* The constructor is (name field ...), or a name alone that takes every field. */
static void define_constructor(Expander *expander, Group *group, const Datum *constructor,
                               Record *record) {
    Tree *tree = expander->tree;
    bool is_listed = datum_is_list(constructor, 1);
    Expr **fields = arena_array(expander->arena, Expr *, record->field_count);
    Bindings parameters = {0};
    for (uint32_t i = 0; i < (is_listed ? constructor->count - 1 : record->field_count); i++) {
        uint32_t field = is_listed ? field_named(record, constructor->items[i + 1]) : i;
        if (field == record->field_count || fields[field]) {
            wrong(expander, constructor->items[i + 1], "expected a field of %s, named once",
                  record->name);
            continue;
        }
        vec_push(expander->arena, &parameters, make_binding(tree, NULL));
        fields[field] = make_variable(tree, vec_last(&parameters));
    }
    for (uint32_t field = 0; field < record->field_count; field++) {
        fields[field] = fields[field] ? fields[field] : make_unspecified(tree);
    }
    define_procedure(expander, group, is_listed ? constructor->items[0] : constructor, parameters,
                     make_construction(tree, record, fields, record->field_count));
}

static void define_type(Expander *expander, Group *group, const Datum *name, Record *record) {
    Item item = {.value = make_unspecified(expander->tree), .datum = name};
    group_define(expander, group, type_name(expander, name), item)->record = record;
}

/* A type is printed without the <> or % that its name may have. */
static const char *printed_name(Program *program, const Symbol *name) {
    if (name->length > 2 && name->name[0] == '<' && name->name[name->length - 1] == '>') {
        return arena_string(&program->arena, name->name + 1, name->length - 2);
    }
    return name->name + (name->length > 1 && name->name[0] == '%');
}

enum { FIRST_FIELD_ITEM = 4 };

static void define_field(Expander *expander, Group *group, const Datum *form, Record *record) {
    const Datum *field = form->items[FIRST_FIELD_ITEM + record->field_count];
    const Datum *name = datum_is_list(field, 1) ? field->items[0] : field;
    if (name->kind != DATUM_SYMBOL) {
        malformed(expander, form, field);
    } else if (field_named(record, name) < record->field_count) {
        wrong(expander, name, "the field '%s' is declared twice", name->symbol->name);
    } else {
        record->field_names[record->field_count] = name->symbol->name;
    }
    if (datum_is_list(field, 2)) {
        define_access(expander, group, field->items[1], EXPR_FIELD, record, record->field_count);
    }
    if (datum_is_list(field, 3)) {
        Expr *error = wrong(expander, field->items[2],
                            "records are immutable: mutation is not part of the language");
        group_define(expander, group, field->items[2], (Item){.value = error, .datum = field});
    }
    record->field_count++;
}

void define_record_type(Expander *expander, Group *group, const Datum *form) {
    if (!datum_is_list(form, FIRST_FIELD_ITEM) || form->items[1]->kind != DATUM_SYMBOL) {
        malformed(expander, form, form);
        return;
    }
    Program *program = expander->front->program;
    uint32_t count = form->count - FIRST_FIELD_ITEM;
    Record *record = make_record(expander->tree, printed_name(program, form->items[1]->symbol),
                                 arena_array(&program->arena, const char *, count), 0);
    define_type(expander, group, form->items[1], record);
    while (record->field_count < count) {
        define_field(expander, group, form, record);
    }
    if (!datum_is_literal(form->items[2], CONSTANT_BOOLEAN)) {
        define_constructor(expander, group, form->items[2], record);
    }
    if (!datum_is_literal(form->items[3], CONSTANT_BOOLEAN)) {
        define_access(expander, group, form->items[3], EXPR_IS, record, 0);
    }
}

void define_error_object(Expander *expander, Group *group) {
    const Shape *shape = expander->front->program->error_object;
    Record *record =
        make_record(expander->tree, shape->name, shape->field_names, shape->field_count);
    record->shape = shape;
    define_type(expander, group, name_here(expander, "error-object"), record);
    define_constructor(expander, group, name_here(expander, "%make-error"), record);
    define_access(expander, group, name_here(expander, "error-object?"), EXPR_IS, record, 0);
    define_access(expander, group, name_here(expander, "error-object-message"), EXPR_FIELD, record,
                  0);
    define_access(expander, group, name_here(expander, "error-object-irritants"), EXPR_FIELD,
                  record, 1);
    define_access(expander, group, name_here(expander, "%error-kind"), EXPR_FIELD, record, 2);
}

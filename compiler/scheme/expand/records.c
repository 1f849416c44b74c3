/* define-record-type and record-update. Each of a type's procedures is a lambda around one
   operation, so a direct call performs that operation in place. */
#include "compiler/scheme/expand/expand.h"

typedef struct Field {
    const Symbol *name; /* a macro may make several that are spelled alike */
    bool is_strict;
} Field;

static Symbol *type_symbol(Expander *expander, Symbol *name) {
    if (!name->type) {
        name->type = symbol_twin(expander->front, name);
        name->type->macro = name->macro;
    }
    return name->type;
}

/* Types have names of their own, so that a type and its constructor may be spelled alike. */
static Datum *type_name(Expander *expander, const Datum *name) {
    Datum *copy = arena_copy(expander->arena, name, sizeof *name);
    copy->symbol = type_symbol(expander, name->symbol);
    copy->symbol->plain = type_symbol(expander, name->symbol->plain);
    return copy;
}

Record *find_record(const Datum *name) {
    return name->kind == DATUM_SYMBOL ? record_named(name->symbol) : NULL;
}

const char *why_no_record(Expander *expander, const Datum *name) {
    if (name->kind != DATUM_SYMBOL) {
        return "expected the name of a record type";
    }
    const char *spelling = name->symbol->name;
    Symbol *plain = symbol_named(expander->front, arena_format(expander->arena, "<%s>", spelling));
    bool is_near = record_named(library_symbol(expander, name->symbol->library, plain));
    return arena_format(
        expander->arena, "expected the name of a record type, and '%s' is none%s", spelling,
        is_near ? arena_format(expander->arena, "; did you mean '%s'?", plain->name) : "");
}

static Datum *name_here(Expander *expander, const char *name) {
    Datum *datum = arena_new(expander->arena, Datum);
    *datum = (Datum){DATUM_SYMBOL, 0, expander->tree->position,
                     .symbol = symbol_named(expander->front, name)};
    return datum;
}

Record *prelude_record(Expander *expander, const char *name) {
    return symbol_named(expander->front, name)->type->prelude->record;
}

static void define_procedure(Expander *expander, Group *group, const Datum *name,
                             Bindings parameters, Expr *body) {
    Expr *lambda = make_lambda(expander->tree, parameters, false, body);
    lambda->lambda->is_accessor = body->kind != EXPR_STRICT_LET;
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

/* The number of the field with this name, or else of the first with its spelling, or else the
   number of fields. */
static uint32_t field_named(const Record *record, const Datum *name) {
    uint32_t found = record->field_count;
    for (uint32_t field = found; name->kind == DATUM_SYMBOL && field-- > 0;) {
        if (record->fields && record->fields[field].name == name->symbol) {
            return field;
        }
        found = record->field_names[field] == name->symbol->name ? field : found;
    }
    return found;
}

static Expr *report_field(Expander *expander, const Record *record, const Datum *name) {
    Text names = {0};
    for (uint32_t field = 0; field < record->field_count; field++) {
        const char *spelling = record->field_names[field];
        text_format(expander->arena, &names, "%s%s", field ? " " : "", spelling ? spelling : "?");
    }
    return wrong(expander, name, "expected a field of %s, named once; its fields are (%s)",
                 record->name, names.count ? names.items : "");
}

/* Makes a record, once its strict fields are evaluated, from left to right. */
static Expr *construct(Tree *tree, Record *record, Expr **fields) {
    Expr *cell = make_construction(tree, record, fields, record->field_count);
    Expr *whole = cell;
    for (uint32_t field = record->fields ? record->field_count : 0; field-- > 0;) {
        if (record->fields[field].is_strict && fields[field]->kind != EXPR_PEEK) {
            Binding *value = make_binding(tree, NULL);
            cell->parts[field] = make_variable(tree, value);
            whole = make_strict_let(tree, value, fields[field], whole);
        }
    }
    return whole;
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
            report_field(expander, record, constructor->items[i + 1]);
            continue;
        }
        vec_push(expander->arena, &parameters, make_binding(tree, NULL));
        fields[field] = make_variable(tree, vec_last(&parameters));
    }
    for (uint32_t field = 0; field < record->field_count; field++) {
        fields[field] = fields[field] ? fields[field] : make_unspecified(tree);
    }
    define_procedure(expander, group, is_listed ? constructor->items[0] : constructor, parameters,
                     construct(tree, record, fields));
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
    if (datum_is_list(field, 2) && datum_is_named(field->items[field->count - 1], "#:strict")) {
        Datum *shorter = arena_copy(expander->arena, field, sizeof *field);
        shorter->count--;
        field = shorter;
        record->fields[record->field_count].is_strict = true;
    }
    const Datum *name = datum_is_list(field, 1) ? field->items[0] : field;
    uint32_t earlier = field_named(record, name);
    if (name->kind != DATUM_SYMBOL) {
        malformed(expander, form, field);
    } else if (earlier < record->field_count && record->fields[earlier].name == name->symbol) {
        wrong(expander, name, "the field '%s' is declared twice", name->symbol->name);
    } else {
        record->field_names[record->field_count] = name->symbol->name;
        record->fields[record->field_count].name = name->symbol;
    }
    if (datum_is_list(field, 2)) {
        define_access(expander, group, field->items[1], EXPR_FIELD, record, record->field_count);
    }
    if (datum_is_list(field, 3)) {
        Expr *error = wrong(expander, field->items[2],
                            datum_is_named(field->items[1], "#:strict")
                                ? "#:strict stands last in a field"
                                : "records are immutable: mutation is not part of the language");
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
    record->fields = arena_array(expander->arena, Field, count);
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

/* The fields that stay are copied as they are, so the new record does not hold the old. */
Expr *expand_record_update(Expander *expander, const Datum *form) {
    Tree *tree = expander->tree;
    Record *record = find_record(form->items[1]);
    const Datum *changes = datum_drop(expander->arena, form, 3);
    if (!record) {
        return wrong(expander, form->items[1], "%s", why_no_record(expander, form->items[1]));
    }
    if (!check_clauses(expander, form, changes, 2)) {
        return make_unspecified(tree);
    }
    Binding *old = make_binding(tree, NULL);
    Expr *subject = expand_here(expander, form->items[2]);
    Expr **fields = arena_array(expander->arena, Expr *, record->field_count);
    for (uint32_t i = 0; i < changes->count; i++) {
        Datum *const *change = changes->items[i]->items;
        uint32_t field = field_named(record, change[0]);
        if (field == record->field_count || fields[field]) {
            return report_field(expander, record, change[0]);
        }
        fields[field] = expand_here(expander, change[1]);
    }
    for (uint32_t field = 0; field < record->field_count; field++) {
        if (!fields[field]) {
            fields[field] = make_access(tree, EXPR_PEEK, record, field, make_variable(tree, old));
        }
    }
    Expr *test = make_access(tree, EXPR_IS, record, 0, make_variable(tree, old));
    Expr *failure = make_failure(
        tree, arena_format(expander->arena, "expected a record of type %s, got", record->name),
        make_variable(tree, old));
    return make_strict_let(tree, old, subject,
                           make_if(tree, test, construct(tree, record, fields), failure));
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

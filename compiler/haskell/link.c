#include "compiler/haskell/link.h"

#include "compiler/haskell/primops.h"

#include <stdio.h>
#include <string.h>

/* An expression to look through, or an alternative of a case. */
typedef struct Visit {
    const Datum *datum;
    Position needed_at;  /* the nearest place in the user's code */
    const Datum *binder; /* of the case, for an alternative */
} Visit;

static Source *source_named(Linker *linker, const char *name) {
    Program *program = linker->front->program;
    MapValue *known = map_insert(linker->front->arena, &linker->sources, name, strlen(name), NULL);
    if (!known->pointer) {
        Source *source = known->pointer = arena_new(&program->arena, Source);
        *source = (Source){arena_string(&program->arena, name, strlen(name)), .is_foreign = true};
        vec_push(&program->arena, &program->sources, source);
    }
    return known->pointer;
}

Position linked_position(Linker *linker, const Datum *at) {
    return (Position){source_named(linker, core_text(at, AT_FILE)),
                      (uint32_t)core_number(at, AT_LINE), (uint32_t)core_number(at, AT_COLUMN)};
}

/* A line is parsed only if it is needed, unless its name has escapes. */
static void index_line(Linker *linker, Source line, bool is_library) {
    static const char head[] = "(define \"";
    Arena *arena = linker->front->arena;
    bool is_definition = strncmp(line.text, head, strlen(head)) == 0;
    const char *name = is_definition ? line.text + strlen(head) : "\\";
    size_t length = strcspn(name, "\"\\");
    if (name[length] != '"') {
        const Datum *forms = read_source(linker->front, arena_copy(arena, &line, sizeof line));
        if (!forms || !forms->count || !datum_is_list(forms->items[0], 2)) {
            return;
        }
        name = core_text(forms->items[0], 1);
        length = strlen(name);
    }
    if (!is_definition) {
        source_named(linker, name);
        return;
    }
    Definition *definition = arena_new(arena, Definition);
    *definition = (Definition){.line = line, .is_library = is_library};
    map_insert(arena, &linker->definitions, name, length, NULL)->pointer = definition;
}

static void index_core(Linker *linker, const char *file, const Text *core, bool is_library) {
    for (size_t at = 0; at < core->count;) {
        const char *end = memchr(core->items + at, '\n', core->count - at);
        size_t length = end ? (size_t)(end - core->items) - at : core->count - at;
        index_line(linker, (Source){file, core->items + at, length, .is_foreign = true},
                   is_library);
        at += length + 1;
    }
}

/* "base:Data.List:sort" is in base/Data/List.core. */
static void load_module(Linker *linker, const char *global) {
    Arena *arena = linker->front->arena;
    size_t length = (size_t)(strchr(strchr(global, ':') + 1, ':') - global);
    bool is_new;
    map_insert(arena, &linker->modules, global, length, &is_new);
    if (!is_new) {
        return;
    }
    char *module = arena_string(arena, global, length);
    for (char *at = module; (at = strpbrk(at, ":."));) {
        *at = '/';
    }
    const char *path = arena_format(arena, "%s/%s.core", linker->packages, module);
    FILE *file = fopen(path, "rb");
    if (!file) {
        return;
    }
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    if (size > 0 && fseek(file, 0, SEEK_SET) == 0) {
        Text core = {.items = arena_alloc(arena, (size_t)size + 1)};
        core.count = (uint32_t)fread(core.items, 1, (size_t)size, file);
        index_core(linker, path, &core, true);
    }
    fclose(file);
}

Definition *linked_definition(Linker *linker, const Datum *global) {
    const Constant *name = &global->literal;
    if (!map_find(&linker->definitions, name->text, name->length)) {
        load_module(linker, name->text);
    }
    const MapValue *found = map_find(&linker->definitions, name->text, name->length);
    return found ? found->pointer : NULL;
}

static const struct {
    const char *name;
    Representation representation;
    bool is_matchable;
} special_constructors[] = {
    {"::unlifted", REPRESENT_FIELD, true},
    {"ghc-prim:GHC.Types:I#", REPRESENT_FIELD, true},
    {"ghc-prim:GHC.Types:W#", REPRESENT_FIELD, true},
    {"ghc-prim:GHC.Types:C#", REPRESENT_FIELD, true},
    {"ghc-prim:GHC.Types:D#", REPRESENT_FIELD, true},
    {"ghc-prim:GHC.Types:F#", REPRESENT_FIELD, true},
    {"base:GHC.Int:I8#", REPRESENT_FIELD, true},
    {"base:GHC.Int:I16#", REPRESENT_FIELD, true},
    {"base:GHC.Int:I32#", REPRESENT_FIELD, true},
    {"base:GHC.Int:I64#", REPRESENT_FIELD, true},
    {"base:GHC.Word:W8#", REPRESENT_FIELD, true},
    {"base:GHC.Word:W16#", REPRESENT_FIELD, true},
    {"base:GHC.Word:W32#", REPRESENT_FIELD, true},
    {"base:GHC.Word:W64#", REPRESENT_FIELD, true},
    {"ghc-bignum:GHC.Num.Integer:IS", REPRESENT_FIELD, false},
    {"ghc-bignum:GHC.Num.Integer:IP", REPRESENT_FIELD, false},
    {"ghc-bignum:GHC.Num.Integer:IN", REPRESENT_NEGATED, false},
    {"ghc-bignum:GHC.Num.Natural:NS", REPRESENT_UNSIGNED, false},
    {"ghc-bignum:GHC.Num.Natural:NB", REPRESENT_FIELD, false},
};

static Atom constant_for(Program *program, const char *name, int64_t tag) {
    if (strcmp(name, "ghc-prim:GHC.Types:[]") == 0) {
        return constant_of_kind(program, CONSTANT_NIL);
    }
    bool is_boolean = strcmp(name, "ghc-prim:GHC.Types:False") == 0 ||
                      strcmp(name, "ghc-prim:GHC.Types:True") == 0;
    return is_boolean ? constant_boolean(program, tag) : constant_integer(program, tag);
}

static Constructor describe_constructor(Linker *linker, const Datum *description) {
    Program *program = linker->front->program;
    const char *name = core_text(description, 1);
    uint32_t count = description->items[3]->count;
    Constructor constructor = {description,
                               count ? REPRESENT_CELL : REPRESENT_CONSTANT,
                               true,
                               constant_for(program, name, core_number(description, 2)),
                               .field_count = count,
                               .fields = arena_array(linker->front->arena, FieldUse, count)};
    for (size_t i = 0; i < COUNT_OF(special_constructors); i++) {
        if (strcmp(name, special_constructors[i].name) == 0) {
            constructor.representation = special_constructors[i].representation;
            constructor.is_matchable = special_constructors[i].is_matchable;
        }
    }
    if (strcmp(name, "ghc-prim:GHC.Types::") == 0) {
        constructor.shape = program->pair;
    } else if (strcmp(name, "ghc-prim:Anf.Primitive:BuiltIn") == 0) {
        constructor.shape = program->error_object;
    }
    for (uint32_t i = 0; i < count; i++) { /* primitives may read those that are not our own */
        constructor.fields[i].is_read =
            constructor.shape || constructor.representation != REPRESENT_CELL;
    }
    return constructor;
}

Constructor *linked_constructor(Linker *linker, const Datum *description) {
    Arena *arena = linker->front->arena;
    const char *name = core_text(description, 1);
    MapValue *known = map_insert(arena, &linker->constructors, name, strlen(name), NULL);
    if (!known->pointer) {
        Constructor constructor = describe_constructor(linker, description);
        known->pointer = arena_copy(arena, &constructor, sizeof constructor);
    }
    return known->pointer;
}

static void later(Linker *linker, Visit visit, const Datum *datum) {
    vec_push(linker->front->arena, &linker->visits, (Visit){datum, visit.needed_at, NULL});
}

static void refuse(Linker *linker, Visit visit, const char *kind, const char *what) {
    diagnose(linker->front->diagnostics, SEVERITY_ERROR, visit.needed_at,
             "%s%s is not supported yet", kind, what);
}

/* Another definition waits until this one is done, or it would hide the locals. */
static void visit_global(Linker *linker, Visit visit) {
    Definition *definition = linked_definition(linker, visit.datum);
    if (!definition) {
        refuse(linker, visit, "", core_short_name(linker->front->arena, visit.datum->literal.text));
        return;
    }
    if (definition->name) {
        return;
    }
    definition->name = visit.datum->literal.text;
    const Datum *forms = read_source(linker->front, &definition->line);
    if (forms) {
        definition->is_polymorphic = core_number(forms->items[0], 2);
        definition->value = forms->items[0]->items[3];
        vec_push(linker->front->arena, &linker->reached,
                 (Visit){definition->value, visit.needed_at, NULL});
    }
}

static void bind(Linker *linker, const Datum *binder, FieldUse *field) {
    if (binder->kind == DATUM_LIST) {
        uint32_t level = (uint32_t)core_number(binder, 0);
        vec_reserve(linker->front->arena, &linker->locals, (size_t)level + 1);
        linker->locals.items[level] = field;
    }
}

static void visit_local(Linker *linker, const Datum *local) {
    FieldUse *field = linker->locals.items[local->literal.integer];
    if (field && !field->is_read) {
        field->is_read = true;
        vec_each (waiting, &field->waiting) {
            later(linker, *waiting, waiting->datum);
        }
    }
}

static void visit_cell(Linker *linker, Visit visit) {
    Constructor *constructor = linked_constructor(linker, visit.datum->items[1]);
    for (uint32_t i = 0; i < constructor->field_count; i++) {
        const Datum *atom = visit.datum->items[2 + i];
        if (core_kind(atom) == CORE_GLOBAL && !constructor->fields[i].is_read) {
            vec_push(linker->front->arena, &constructor->fields[i].waiting,
                     (Visit){atom, visit.needed_at, NULL});
        } else {
            later(linker, visit, atom);
        }
    }
}

/* A case's binder is bound here, because the subject may have had locals of the same number. */
static void visit_alternative(Linker *linker, Visit visit) {
    const Datum *label = visit.datum->items[0];
    const Datum *binders = visit.datum->items[1];
    bind(linker, visit.binder, NULL);
    if (core_kind(label) == CORE_CONSTRUCTOR) {
        Constructor *constructor = linked_constructor(linker, label);
        if (!constructor->is_matchable) {
            refuse(linker, visit, "matching on ",
                   core_short_name(linker->front->arena, core_text(label, 1)));
        }
        for (uint32_t i = 0; i < binders->count; i++) {
            bind(linker, binders->items[i], &constructor->fields[i]);
        }
    }
    later(linker, visit, visit.datum->items[2]);
}

static void visit_expression(Linker *linker, Visit visit) {
    const Datum *datum = visit.datum;
    Operation operation;
    switch (core_kind(datum)) {
    case CORE_GLOBAL:
        visit_global(linker, visit);
        break;
    case CORE_LOCAL:
        visit_local(linker, datum);
        break;
    case CORE_CELL:
        visit_cell(linker, visit);
        break;
    case CORE_AT:
        visit.needed_at = linked_position(linker, datum);
        later(linker, visit, datum->items[AT_EXPRESSION]);
        break;
    case CORE_CALL:
        for (uint32_t i = 1; i < datum->count; i++) {
            later(linker, visit, datum->items[i]);
        }
        break;
    case CORE_CASE:
        for (uint32_t i = CASE_ALTERNATIVES; i < datum->count; i++) {
            vec_push(linker->front->arena, &linker->visits,
                     (Visit){datum->items[i], visit.needed_at, datum->items[CASE_BINDER]});
        }
        later(linker, visit, datum->items[CASE_SUBJECT]);
        break;
    case CORE_LAMBDA:
        for (uint32_t i = 0; i < datum->items[1]->count; i++) {
            bind(linker, datum->items[1]->items[i], NULL);
        }
        later(linker, visit, datum->items[2]);
        break;
    case CORE_LET:
    case CORE_JOIN:
        bind(linker, datum->items[1]->items[0], NULL);
        later(linker, visit, datum->items[1]->items[1]);
        later(linker, visit, datum->items[2]);
        break;
    case CORE_LETREC:
        for (uint32_t i = 0; i < datum->items[1]->count; i++) {
            bind(linker, datum->items[1]->items[i]->items[0], NULL);
            later(linker, visit, datum->items[1]->items[i]->items[1]);
        }
        later(linker, visit, datum->items[2]);
        break;
    case CORE_PRIMOP:
    case CORE_PRIMITIVE:
        if (!operation_find(linker->front->program, datum, &operation)) {
            refuse(linker, visit, "the primitive ", core_text(datum, 1));
        }
        break;
    case CORE_UNSUPPORTED:
        refuse(linker, visit, "", core_text(datum, 1));
        break;
    default:
        break;
    }
}

static const Datum *parse(Front *front, const char *text) {
    Source *source = arena_new(front->arena, Source);
    *source = (Source){"<linker>", text, .length = strlen(text)};
    return read_source(front, source)->items[0];
}

const Datum *link_program(Linker *linker, const char *main, const Text *core) {
    static const char entry[] = "main::Main:main"; /* GHC's wrapper round the user's main */
    Front *front = linker->front;
    Position start = {source_named(linker, main), 1, 1};
    linker->library = arena_new(&front->program->arena, Source);
    *linker->library = (Source){"<library>", .is_prelude = true, .is_foreign = true};
    index_core(linker, "<exported Core>", core, false);
    if (!map_find(&linker->definitions, entry, strlen(entry))) {
        diagnose(front->diagnostics, SEVERITY_ERROR, start,
                 "this is no program: there is no module Main");
        return NULL;
    }
    linker->result = linked_constructor(linker, parse(front, "(con \"::(#_#)\" 0 (\"\") ())"));
    linker->result->fields[0].is_read = true;
    const Datum *expression =
        parse(front, arena_format(front->arena, "(call \"%s\" token)", entry));
    vec_push(front->arena, &linker->reached, (Visit){expression, start, NULL});
    while (linker->visits.count || linker->reached.count) {
        Visit visit = linker->visits.count ? vec_pop(&linker->visits) : vec_pop(&linker->reached);
        (visit.binder ? visit_alternative : visit_expression)(linker, visit);
    }
    return front->diagnostics->error_count ? NULL : expression;
}

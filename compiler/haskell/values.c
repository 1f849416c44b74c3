/* What the atoms of Core stand for: variables, constants, constructors and top-level values. */
#include "compiler/haskell/lower.h"
#include "form/numbers.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

typedef enum { TOP_NEW, TOP_IN_HAND, TOP_CONSTANT, TOP_OTHER } TopState;

/* A lowered definition: a constant, a function, or a top-level value. */
typedef struct Top {
    TopState state;
    Atom constant;
    Unit *unit; /* NULL until it is mentioned */
    const Global *global;
    const char *name; /* the programmer's, or NULL */
} Top;

/* Longer rows of names for one thing are left to the optimiser: they may go round in a circle. */
enum { MOST_ALIASES = 8 };
/* A static list takes 16 bytes for each character, and no code. A longer one is made as it is read.
 */
enum { LONGEST_STATIC_STRING = 1000 };

/* Counting again costs a few instructions a cell, and keeping this many costs megabytes. */
enum { LONG_RANGE = 50000 };

static const char ranges[] = "base:Anf.Sequences:";
static const char lists[] = "base:Data.List:";

const char *binder_name(Lowering *lowering, const Datum *binder) {
    return binder->kind == DATUM_LIST
               ? core_source_name(&lowering->program->arena, core_text(binder, 1))
               : NULL;
}

static Meaning *local_meaning(Lowering *lowering, const Datum *local) {
    MapValue *entry = map_insert(lowering->arena, &lowering->locals, &local->literal.integer,
                                 sizeof local->literal.integer, NULL);
    entry->pointer = entry->pointer ? entry->pointer : arena_new(lowering->arena, Meaning);
    return entry->pointer;
}

void bind_meaning(Lowering *lowering, const Datum *binder, Meaning meaning) {
    if (binder->kind != DATUM_LIST) {
        return;
    }
    *local_meaning(lowering, binder->items[0]) = meaning;
    if (meaning.owner && atom_is_variable(meaning.value.atom)) {
        VariableInfo *variable = &meaning.owner->function->variables.items[meaning.value.atom];
        variable->name = variable->name ? variable->name : binder_name(lowering, binder);
    }
}

void bind_atom_to(Lowering *lowering, const Datum *binder, Atom atom) {
    bind_meaning(lowering, binder, (Meaning){.owner = lowering->at.unit, .value = {.atom = atom}});
}

static Definition *definition_of(Lowering *lowering, const Datum *global) {
    Definition *definition = linked_definition(lowering->linker, global);
    for (uint32_t i = 0; i < MOST_ALIASES && core_kind(core_bare(definition->value)) == CORE_GLOBAL;
         i++) {
        definition = linked_definition(lowering->linker, core_bare(definition->value));
    }
    if (!definition->lowered) {
        definition->lowered = arena_new(lowering->arena, Top);
    }
    return definition;
}

/* The first position within an expression, along its lets and the subjects of its cases; or NULL.
 */
static const Datum *first_position(const Datum *expression) {
    for (CoreKind kind; (kind = core_kind(expression)) != CORE_AT;) {
        const Datum *inner = kind == CORE_CASE  ? expression->items[CASE_SUBJECT]
                             : kind == CORE_LET ? expression->items[1]->items[1]
                                                : NULL;
        if (inner && core_kind(inner) == CORE_AT) {
            return inner;
        }
        if (kind == CORE_CASE && expression->count > CASE_ALTERNATIVES) {
            expression = expression->items[expression->count - 1]->items[2];
        } else if (kind == CORE_LET || kind == CORE_LETREC || kind == CORE_LAMBDA) {
            expression = expression->items[2];
        } else {
            return NULL;
        }
    }
    return expression;
}

/* What GHC has cut from the user's code with no position of its own stands where it is first used.
 */
static Origin definition_origin(Lowering *lowering, const Definition *definition) {
    Origin outer = lowering->at.origin;
    const Datum *position = first_position(definition->value);
    lowering->at.origin = (Origin){.position = {.source = lowering->linker->library}};
    if (position) {
        enter_positions(lowering, position);
    }
    Origin origin = lowering->at.origin;
    lowering->at.origin = outer;
    bool is_own = origin.function &&
                  (origin.position.column > 1 ||
                   strstr(core_short_name(lowering->arena, definition->name), origin.function));
    return definition->is_library || is_own || !outer.position.line ? origin : outer;
}

/* GHC calls a piece that it cuts from f either f12, or f_x if it was the local x. */
static void name_definition(Lowering *lowering, Definition *definition, Origin *origin) {
    Arena *arena = &lowering->program->arena;
    const char *own = core_short_name(arena, definition->name);
    const char *name = core_source_name(arena, own);
    const char *local = name ? strchr(name + 1, '_') : NULL;
    local = local && local[1] ? local : NULL;
    if (!origin->function) {
        const char *whole = name ? name : own;
        size_t length = local ? (size_t)(local - name) : strlen(whole);
        bool may_be_own = definition->is_library && definition->is_polymorphic; /* as zip3 is */
        while (!may_be_own && length > 1 && isdigit((unsigned char)whole[length - 1])) {
            length--;
        }
        origin->function = arena_string(arena, whole, length);
    }
    const char *inner = strrchr(origin->function, '.');
    if (name && strcmp(name, inner ? inner + 1 : origin->function) == 0) {
        definition->lowered->name = name;
    } else if (local) {
        definition->lowered->name = core_source_name(arena, local + 1);
    }
}

/* What these pass on goes through closures that all their callers share, so copies of them would
   keep little apart. */
static bool is_of_parsers(const Definition *definition) {
    static const char *const modules[] = {"base:Text.ParserCombinators.",
                                          "base:Text.Read.Lex:", "base:GHC.Read:"};
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        if (strncmp(definition->name, modules[i], strlen(modules[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* A polymorphic function of the libraries is copied for each caller, as the prelude is: its types
   and demands are its caller's. So are `lines`, `words` and ranges, whose lists may be long. */
static Unit *unit_of(Lowering *lowering, Definition *definition) {
    if (definition->lowered->unit) {
        return definition->lowered->unit;
    }
    const Datum *value = core_bare(definition->value);
    Origin origin = definition_origin(lowering, definition);
    name_definition(lowering, definition, &origin);
    Unit *unit = lifter_add_unit(&lowering->lifter, &lowering->lifter.root, origin.function,
                                 origin.position);
    bool is_on_lists = strstr(definition->name, lists) || strstr(definition->name, ranges);
    unit->function->from_prelude = definition->is_library && !is_of_parsers(definition) &&
                                   (definition->is_polymorphic || is_on_lists) &&
                                   core_kind(value) == CORE_LAMBDA;
    Cursor cursor = {unit, unit->function->blocks.items[0], TO_RETURN, origin};
    vec_push(lowering->arena, &lowering->definitions,
             body_task(lowering->program, cursor, definition->value));
    return definition->lowered->unit = unit;
}

Meaning atom_meaning(Lowering *lowering, const Datum *atom) {
    if (core_kind(atom) == CORE_LOCAL) {
        return *local_meaning(lowering, atom);
    }
    Definition *definition = core_kind(atom) == CORE_GLOBAL ? definition_of(lowering, atom) : NULL;
    if (!definition || core_kind(core_bare(definition->value)) != CORE_LAMBDA) {
        return (Meaning){0};
    }
    return (Meaning){.function = unit_of(lowering, definition),
                     .parameters = core_bare(definition->value)->items[1]};
}

const Shape *constructor_shape(Lowering *lowering, Constructor *constructor) {
    if (!constructor->shape) {
        Arena *arena = &lowering->program->arena;
        const char *name = core_short_name(arena, core_text(constructor->description, 1));
        const char **labels = arena_array(arena, const char *, constructor->field_count);
        for (uint32_t i = 0; i < constructor->field_count; i++) {
            const char *label = core_text(constructor->description->items[3], i);
            labels[i] = *label ? arena_string(arena, label, strlen(label))
                               : arena_format(arena, "%s-%u", name, i + 1);
        }
        constructor->shape =
            program_add_shape(lowering->program, name, labels, constructor->field_count);
    }
    return constructor->shape;
}

/* The text of a call that unpacks a literal of ASCII, or NULL for any other call. */
static const Constant *unpacked_text(Lowering *lowering, const Datum *call) {
    if (call->count != 3 || core_kind(call->items[1]) != CORE_GLOBAL ||
        strcmp(core_text(call, 1), "ghc-prim:GHC.CString:unpackCString#") != 0) {
        return NULL;
    }
    const Datum *bytes = call->items[2];
    if (core_kind(bytes) == CORE_GLOBAL) {
        bytes = core_bare(definition_of(lowering, bytes)->value);
    }
    const Constant *text = core_kind(bytes) == CORE_BYTES ? &bytes->items[1]->literal : NULL;
    for (uint32_t i = 0; text && i < text->length; i++) {
        text = (unsigned char)text->text[i] > SCHAR_MAX ? NULL : text;
    }
    return text && text->length <= LONGEST_STATIC_STRING ? text : NULL;
}

static bool string_constant(Lowering *lowering, const Constant *text, Atom *list) {
    Program *program = lowering->program;
    *list = constant_of_kind(program, CONSTANT_NIL);
    for (uint32_t i = text ? text->length : 0; i-- > 0;) {
        *list = add_cell(lowering, program->pair,
                         (Atom[]){constant_integer(program, text->text[i]), *list});
    }
    return text != NULL;
}

bool literal_constant(Lowering *lowering, const Datum *atom, Atom *constant) {
    Program *program = lowering->program;
    switch (core_kind(atom)) {
    case CORE_TOKEN:
    case CORE_VOID:
        *constant = constant_integer(program, 0);
        return true;
    case CORE_WORD:
    case CORE_BYTES:
        *constant = constant_atom(program, atom->items[1]->literal);
        return true;
    case CORE_FLOAT:
        *constant = constant_atom(
            program, (Constant){.kind = CONSTANT_FLOAT,
                                .real = anf_double_of_bits((uint64_t)core_number(atom, 1))});
        return true;
    case CORE_CELL:
        *constant = linked_constructor(lowering->linker, atom->items[1])->constant;
        return atom->count == 2;
    case CORE_CALL:
        return string_constant(lowering, unpacked_text(lowering, atom), constant);
    default:
        return false;
    }
}

/* Settles whether a definition is static data, or gives one that must be settled first. */
static Definition *try_constant(Lowering *lowering, Definition *definition) {
    Top *top = definition->lowered;
    const Datum *value = core_bare(definition->value);
    top->state = literal_constant(lowering, value, &top->constant) ? TOP_CONSTANT : TOP_OTHER;
    if (top->state == TOP_CONSTANT || core_kind(value) != CORE_CELL) {
        return NULL;
    }
    Constructor *constructor = linked_constructor(lowering->linker, value->items[1]);
    Atom *fields = arena_array(lowering->arena, Atom, constructor->field_count);
    for (uint32_t i = 0; i < constructor->field_count; i++) {
        const Datum *field = value->items[2 + i];
        fields[i] = constant_integer(lowering->program, 0);
        if (!constructor->fields[i].is_read || literal_constant(lowering, field, &fields[i])) {
            continue;
        }
        Definition *part = core_kind(field) == CORE_GLOBAL ? definition_of(lowering, field) : NULL;
        if (part && part->lowered->state == TOP_NEW) {
            top->state = TOP_IN_HAND;
            return part;
        }
        if (!part || part->lowered->state != TOP_CONSTANT) {
            return NULL;
        }
        fields[i] = part->lowered->constant;
    }
    if (constructor->representation == REPRESENT_CELL) {
        top->constant = add_cell(lowering, constructor_shape(lowering, constructor), fields);
        top->state = TOP_CONSTANT;
    } else if (constructor->representation == REPRESENT_FIELD) {
        top->constant = fields[0];
        top->state = TOP_CONSTANT;
    }
    return NULL;
}

static bool is_constant(Lowering *lowering, Definition *definition) {
    VEC(Definition *) path = {0};
    if (definition->lowered->state == TOP_NEW) {
        vec_push(lowering->arena, &path, definition);
    }
    while (path.count) {
        Definition *part = try_constant(lowering, vec_last(&path));
        if (part) {
            vec_push(lowering->arena, &path, part);
        } else {
            path.count--;
        }
    }
    return definition->lowered->state == TOP_CONSTANT;
}

/* Whether it is a range such as [1 .. 1000000] or [0 ..], with constant bounds. GHC moves these to
   the top level, where every cell would be kept for the next use. */
static bool is_long_range(Lowering *lowering, const Definition *definition) {
    const Datum *call = core_bare(definition->value);
    const Datum *head = core_kind(call) == CORE_CALL ? core_bare(call->items[1]) : call;
    if (head == call || core_kind(head) != CORE_GLOBAL || !strstr(head->literal.text, ranges)) {
        return false;
    }
    bool is_long = strstr(head->literal.text, "integersBy") && call->count == 4; /* endless */
    for (uint32_t i = 2; i < call->count; i++) {
        const Datum *bound = core_bare(call->items[i]);
        Definition *named = core_kind(bound) == CORE_GLOBAL ? definition_of(lowering, bound) : NULL;
        Atom atom = 0;
        if (named ? !is_constant(lowering, named) : !literal_constant(lowering, bound, &atom)) {
            return false;
        }
        const Constant *number =
            atom_constant(lowering->program, named ? named->lowered->constant : atom);
        is_long |= number->kind == CONSTANT_INTEGER &&
                   (number->integer >= LONG_RANGE || number->integer <= -LONG_RANGE);
    }
    return is_long;
}

static Atom lower_global(Lowering *lowering, Definition *definition) {
    Top *top = definition->lowered;
    if (is_constant(lowering, definition)) {
        return top->constant;
    }
    Function *function = unit_of(lowering, definition)->function;
    if (core_kind(core_bare(definition->value)) == CORE_LAMBDA) {
        return constant_atom(lowering->program,
                             (Constant){.kind = CONSTANT_CLOSURE, .function = function});
    }
    if (is_long_range(lowering, definition)) {
        return add_mention(lowering, STATEMENT_THUNK, top->unit, (Atoms){0});
    }
    if (!top->global) {
        top->global = program_add_global(lowering->program, function->name, function);
    }
    Statement *load = add_statement(lowering, STATEMENT_GLOBAL, NULL, 0, TYPE_LAZY);
    load->global = top->global;
    lowering->at.unit->function->variables.items[load->results[0]].name = top->name;
    return load->results[0];
}

Atom lower_atom(Lowering *lowering, const Datum *atom) {
    Atom result = 0;
    if (literal_constant(lowering, atom, &result)) {
        return result;
    }
    if (core_kind(atom) == CORE_GLOBAL) {
        return lower_global(lowering, definition_of(lowering, atom));
    }
    if (core_kind(atom) != CORE_LOCAL) {
        const Datum *lambda = completed_call(lowering, atom);
        return suspend_in_function(lowering, lambda ? lambda : atom, NULL);
    }
    Meaning meaning = *local_meaning(lowering, atom);
    return meaning.function ? add_mention(lowering, STATEMENT_CLOSURE, meaning.function, (Atoms){0})
                            : capture(&lowering->lifter, lowering->at.unit,
                                      (Place){meaning.owner, meaning.value.atom});
}

Atoms lower_atoms(Lowering *lowering, Datum *const *atoms, uint32_t count) {
    Atoms lowered = {0};
    for (uint32_t i = 0; i < count; i++) {
        vec_push(lowering->arena, &lowered, lower_atom(lowering, atoms[i]));
    }
    return lowered;
}

Atom lower_cell(Lowering *lowering, const Datum *cell, bool may_evaluate) {
    Constructor *constructor = linked_constructor(lowering->linker, cell->items[1]);
    Atom zero = constant_integer(lowering->program, 0);
    Atom *fields = arena_array(lowering->arena, Atom, constructor->field_count);
    for (uint32_t i = 0; i < constructor->field_count; i++) {
        fields[i] =
            constructor->fields[i].is_read ? lower_atom(lowering, cell->items[2 + i]) : zero;
    }
    /* GHC has evaluated a strict field already. This lets the analyses see that. */
    const Datum *strict = constructor->description->items[4];
    for (uint32_t i = 0; may_evaluate && i < strict->count; i++) {
        fields[core_number(strict, i)] = add_force(lowering, fields[core_number(strict, i)]);
    }
    switch (constructor->representation) {
    case REPRESENT_CELL:
        return add_cell(lowering, constructor_shape(lowering, constructor), fields);
    case REPRESENT_CONSTANT:
        return constructor->constant;
    case REPRESENT_NEGATED:
        return add_primitive(lowering, PRIMITIVE_SUBTRACT, (Atom[]){zero, fields[0]});
    case REPRESENT_UNSIGNED:
        return add_primitive(lowering, PRIMITIVE_UNSIGNED_INTEGER, fields);
    default:
        return fields[0];
    }
}

/* Applications. A function or operation whose arity is known is called directly if it has all of
   its arguments, and gets a lambda for the others if it has not. */
#include "compiler/haskell/lower.h"

typedef struct {
    const Datum *head;
    Datum *const *arguments;
    uint32_t count;
    Unit *function;
    bool is_operation;
    Operation operation;
    uint32_t arity; /* with the token */
    bool takes_token;
} Call;

static Call examine(Lowering *lowering, const Datum *datum) {
    Call call = {.head = datum};
    if (core_kind(datum) == CORE_CALL) {
        call = (Call){core_bare(datum->items[1]), datum->items + 2, .count = datum->count - 2};
    }
    CoreKind kind = core_kind(call.head);
    Meaning meaning = atom_meaning(lowering, call.head);
    if (kind == CORE_PRIMOP || kind == CORE_PRIMITIVE) {
        call.is_operation = operation_find(lowering->program, call.head, &call.operation);
        call.arity = call.operation.arity;
        call.takes_token = call.operation.takes_token;
    } else if (meaning.function) {
        call.function = meaning.function;
        call.arity = meaning.parameters->count;
        call.takes_token = core_ends_with_token(meaning.parameters->items, call.arity);
    }
    return call;
}

static Datum *make_datum(Lowering *lowering, Datum datum) {
    return arena_copy(lowering->arena, &datum, sizeof datum);
}

static Datum *make_symbol(Lowering *lowering, const char *name) {
    return make_datum(lowering,
                      (Datum){DATUM_SYMBOL, .symbol = symbol_named(lowering->linker->front, name)});
}

static Datum *make_list(Lowering *lowering, Datum *const *items, uint32_t count) {
    return make_datum(
        lowering, (Datum){DATUM_LIST, count,
                          .items = arena_copy(lowering->arena, items, count * sizeof(Datum *))});
}

/* The new parameters have negative numbers, which no local of the source has. */
const Datum *completed_call(Lowering *lowering, const Datum *datum) {
    Call call = examine(lowering, datum);
    if (call.count >= call.arity) {
        return NULL;
    }
    Datums parameters = {0};
    Datums items = {0};
    vec_push(lowering->arena, &items, make_symbol(lowering, "call"));
    vec_push(lowering->arena, &items, make_datum(lowering, *call.head));
    for (uint32_t i = 0; i < call.count; i++) {
        vec_push(lowering->arena, &items, call.arguments[i]);
    }
    Datum *name = make_datum(lowering, (Datum){.literal = {CONSTANT_STRING, .text = "eta"}});
    for (uint32_t i = call.count; i < call.arity - call.takes_token; i++) {
        Datum *local = make_datum(
            lowering, (Datum){.literal = {CONSTANT_INTEGER, .integer = -1 - (int64_t)i}});
        vec_push(lowering->arena, &items, local);
        vec_push(lowering->arena, &parameters, make_list(lowering, (Datum *[]){local, name}, 2));
    }
    if (call.takes_token) {
        vec_push(lowering->arena, &items, make_symbol(lowering, "token"));
        vec_push(lowering->arena, &parameters, vec_last(&items));
    }
    Datum *lambda[] = {make_symbol(lowering, "lambda"),
                       make_list(lowering, parameters.items, parameters.count),
                       make_list(lowering, items.items, items.count)};
    return make_list(lowering, lambda, COUNT_OF(lambda));
}

bool suspend_call(Lowering *lowering, const Datum *datum, const char *name, Atom *suspended) {
    if (literal_constant(lowering, datum, suspended)) {
        return true;
    }
    Call call = examine(lowering, datum);
    if (call.count < call.arity) {
        *suspended = suspend_in_function(lowering, completed_call(lowering, datum), name);
        return true;
    }
    if (!call.function || call.count > call.arity || call.takes_token) {
        return false;
    }
    *suspended = add_mention(lowering, STATEMENT_THUNK, call.function,
                             lower_atoms(lowering, call.arguments, call.count));
    return true;
}

/* The value of the head, on as many arguments as it is known to take. */
static Value lower_head(Lowering *lowering, const Call *call) {
    if (call->is_operation) {
        return lower_operation(lowering, call->operation, call->arguments);
    }
    if (call->function) {
        Atoms arguments = lower_atoms(lowering, call->arguments, call->arity - call->takes_token);
        return (Value){.atom = add_mention(lowering, STATEMENT_CALL, call->function, arguments)};
    }
    Meaning meaning = atom_meaning(lowering, call->head);
    if (meaning.value.has_truth && meaning.owner == lowering->at.unit) {
        return meaning.value;
    }
    CoreKind kind = core_kind(call->head);
    Atom atom = kind == CORE_CELL     ? lower_cell(lowering, call->head, true)
                : kind == CORE_LAMBDA ? suspend_in_function(lowering, call->head, NULL)
                                      : lower_atom(lowering, call->head);
    return (Value){.atom = add_force(lowering, atom)};
}

Value lower_call(Lowering *lowering, const Datum *datum) {
    Atom constant = 0;
    if (literal_constant(lowering, datum, &constant)) {
        return (Value){.atom = constant};
    }
    Call call = examine(lowering, datum);
    if (call.count < call.arity) {
        return (Value){.atom = call.count ? suspend_in_function(
                                                lowering, completed_call(lowering, datum), NULL)
                                          : lower_atom(lowering, call.head)};
    }
    Value value = lower_head(lowering, &call);
    if (call.count == call.arity) {
        return value;
    }
    bool performs = core_ends_with_token(call.arguments, call.count);
    Atoms rest =
        lower_atoms(lowering, call.arguments + call.arity, call.count - call.arity - performs);
    return (Value){.atom = add_application(lowering, value.atom, rest, performs)};
}

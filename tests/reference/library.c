/* The bridge to the runtime's library. Each call runs under one of the runtime's handlers, so that
   what it raises comes back as an Outcome, and the evaluator unwinds its own stack. */
#include "tests/reference/reference.h"

AnfCode anf_primitive_reraise;

/* A thunk, on the C stack, that makes one call. */
typedef struct {
    const AnfInfo *info;
    AnfCode *code;
    const AnfValue *operands;
    uint32_t site;
} Call;

static ANF_ENTRY(enter_call) {
    const Call *call = (const Call *)thunk;
    return call->code(sp, hp, call->operands[0], call->operands[1], call->operands[2], call->site);
}

static uint32_t site_of(Machine *machine, const Statement *statement) {
    if (!statement || !statement->origin.position.source) {
        return 0;
    }
    bool added;
    MapValue *number =
        map_insert(&machine->arena, &machine->site_numbers, &statement, sizeof statement, &added);
    if (added) {
        const Origin *origin = &statement->origin;
        number->number = machine->sites.count;
        vec_push(&machine->arena, &machine->sites,
                 (AnfSite){.file = origin->position.source->name,
                           .function = origin->function,
                           .operation = origin->operation,
                           .line = origin->position.line,
                           .column = origin->position.column,
                           .macro = origin->position.source->macro});
        machine->runtime.sites = machine->sites.items;
        machine->runtime.site_count = machine->sites.count;
    }
    return (uint32_t)number->number;
}

Outcome library_call(Machine *machine, const Statement *statement, AnfCode *code,
                     const AnfValue *operands) {
    static const AnfInfo call_info = {.kind = ANF_SUSPENDED, .enter = enter_call};
    Call call = {&call_info, code, operands, site_of(machine, statement)};
    AnfResult result = anf_catch(machine->sp, anf_hp, (AnfValue)&call, 0, 0, 0);
    anf_hp = result.hp;
    return (Outcome){result.value, machine->runtime.extra[0] == ANF_TRUE};
}

static ANF_CODE(raise_failure) {
    anf_raise_failure(sp, hp, (uint32_t)d);
}

Outcome library_failure(Machine *machine, const Statement *statement) {
    return library_call(machine, statement, raise_failure, (AnfValue[]){0, 0, 0});
}

static ANF_CODE(raise_wrong_shape) {
    anf_wrong_shape(sp, hp, a, (const AnfInfo *)b, (uint32_t)d);
}

Outcome library_wrong_shape(Machine *machine, const Statement *statement, AnfValue value) {
    AnfValue record = (AnfValue)machine->records[statement->shape->index];
    return library_call(machine, statement, raise_wrong_shape, (AnfValue[]){value, record, 0});
}

ANF_ENTRY(library_enter) {
    anf_stack_check(sp);
    Machine *machine = ((const Code *)anf_thunk_info(thunk))->machine;
    AnfValue *outer_sp = machine->sp;
    machine->sp = sp;
    anf_hp = hp;
    Outcome outcome = evaluate_value(machine, thunk);
    machine->sp = outer_sp;
    return outcome.raised ? anf_primitive_reraise(sp, anf_hp, outcome.value, 0, 0, 0)
                          : (AnfResult){outcome.value, anf_hp};
}

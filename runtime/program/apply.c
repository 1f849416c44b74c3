/* The calls that a closure's own code cannot take as they stand: those with a rest list, those with
   their arguments in a list, those that perform a pure closure, and those that are wrong. */
#define ANF_MAKES_TAIL_CALLS
#include "runtime/core/machine.h"

/* The closure takes the first register. */
enum { IN_REGISTERS = ANF_REGISTER_ARGUMENTS - 1 };

static struct { uint32_t argument_count, site; } pending;

static AnfValue *argument(AnfValue *registers, size_t index) {
    return index < IN_REGISTERS ? &registers[index] : &anf_program->extra[index - IN_REGISTERS];
}

static const AnfInfo *check_call(AnfValue *sp, AnfValue *hp, AnfValue closure, size_t count,
                                 bool performs, uint32_t site) {
    if (!anf_has_kind(closure, ANF_CLOSURE)) {
        anf_expected("a procedure", closure);
        anf_raise_failure(sp, hp, site);
    }
    const AnfInfo *info = anf_object_info(closure);
    if (info->flags & ANF_EFFECTFUL && !performs) {
        anf_fail("%s is effectful, so it must be performed", info->name);
        anf_raise_failure(sp, hp, site);
    }
    bool takes_rest = info->flags & ANF_TAKES_REST;
    if (takes_rest ? count < info->arity : count != info->arity) {
        anf_fail("%s takes %s%u argument%s, got %zu", info->name, takes_rest ? "at least " : "",
                 info->arity, info->arity == 1 ? "" : "s", count);
        anf_raise_failure(sp, hp, site);
    }
    return info;
}

static AnfValue *collect_around(AnfValue *sp, AnfValue *hp, AnfValue *closure, AnfValue *registers,
                                size_t count, size_t words) {
    sp = anf_push(sp, closure, 1);
    for (size_t i = 0; i < count; i++) {
        anf_stack_check(sp);
        sp = anf_push(sp, argument(registers, i), 1);
    }
    hp = anf_collect(sp, hp, words);
    while (count-- > 0) {
        sp = anf_pop(sp, 1);
        *argument(registers, count) = sp[0];
    }
    *closure = *anf_pop(sp, 1);
    return hp;
}

/* Static, so that no local's address stands in the way of the tail calls below. */
static AnfValue callee, registers[IN_REGISTERS];

static ANF_CODE(apply_to_arguments) {
    size_t count = pending.argument_count % ANF_PERFORMS;
    const AnfInfo *info =
        check_call(sp, hp, a, count, pending.argument_count & ANF_PERFORMS, pending.site);
    if (!(info->flags & ANF_TAKES_REST)) {
        ANF_TAIL_CALL(info->code, a, b, c, d);
    }
    callee = a, registers[0] = b, registers[1] = c, registers[2] = d;
    size_t words = (count - info->arity) * 2;
    if (ANF_HEAP_LACKS(words)) {
        hp = collect_around(sp, hp, &callee, registers, count, words);
    }
    AnfValue rest = ANF_NIL;
    for (; count > info->arity; hp += 2) {
        ANF_NOTIFY(allocated, hp, 2);
        hp[0] = *argument(registers, --count);
        hp[1] = rest;
        rest = ANF_PAIR_AT(hp);
    }
    *argument(registers, count) = rest;
    ANF_TAIL_CALL(info->code, callee, registers[0], registers[1], registers[2]);
}

AnfCode *anf_adapt_call(uint32_t argument_count, uint32_t site) {
    pending.argument_count = argument_count;
    pending.site = site;
    return apply_to_arguments;
}

static __attribute__((noinline)) size_t count_arguments(AnfValue *sp, AnfValue *hp, AnfValue list,
                                                        uint32_t site) {
    size_t count;
    if (!anf_list_length(list, &count)) {
        anf_raise_failure(sp, hp, site);
    }
    return count;
}

ANF_CODE(anf_apply_list) {
    AnfValue list = anf_follow(b);
    size_t count = count_arguments(sp, hp, list, (uint32_t)d);
    const AnfInfo *info = check_call(sp, hp, a, count, false, (uint32_t)d);
    for (size_t i = 0; i < info->arity; i++, list = anf_rest(list)) {
        *argument(registers, i) = anf_load(anf_pair_words(list));
    }
    if (info->flags & ANF_TAKES_REST) {
        *argument(registers, info->arity) = list;
    }
    ANF_TAIL_CALL(info->code, a, registers[0], registers[1], registers[2]);
}

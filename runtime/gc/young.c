#include "runtime/gc/young.h"

#include "runtime/gc/verify.h"

void anf_young_lay_out(AnfYoung *young, AnfSpace *whole, size_t part) {
    AnfSpace *parts[ANF_YOUNG_PARTS] = {&young->survivors[0], &young->eden, &young->survivors[1]};
    anf_young = anf_range(whole->free, ANF_YOUNG_PARTS * part);
    for (size_t i = 0; i < ANF_YOUNG_PARTS; i++, whole->free += part) {
        *parts[i] = anf_space_within(whole, anf_space_used(whole), part);
    }
}

AnfPlan anf_young_plan(AnfYoung *young, AnfSpace *elders) {
    AnfSpace *eden = &young->eden;
    AnfValue *first = young->side ? eden->start : young->survivors[0].start;
    size_t condemned = anf_space_used(eden) + anf_space_used(anf_survivors(young));
    return (AnfPlan){
        .condemned = {anf_range(first, 2 * eden->capacity)},
        .condemned_words = condemned,
        .fresh = anf_range(eden->start, eden->capacity),
        .survivors = &young->survivors[!young->side],
        .elders = elders,
    };
}

void anf_young_turn(AnfYoung *young, size_t kept) {
    AnfSpace *survivors = anf_survivors(young);
    if (anf_program->verify) {
        anf_poison(young->eden.start, anf_space_used(&young->eden));
        anf_poison(survivors->start, anf_space_used(survivors));
    }
    anf_space_clear(&young->eden, kept);
    anf_space_clear(survivors, kept / 2);
    young->side = !young->side;
}

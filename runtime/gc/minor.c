/* Note [A nursery between cycles]
   A minor collection stops the program, and its roots have no bound: a program can push any number
   of frames, update any number of old thunks or fill a vector of any size without filling the
   nursery. So the nursery is a window in the old space. If the roots are too many, it is closed
   instead of collected, which takes no time, and another is opened further on. A flip closes it
   too, so a cycle knows nothing of generations. The return barrier, which is idle between cycles,
   keeps anf_unscanned at the end of the frames that have not run since the last collection. */
#include "runtime/gc/minor.h"

#include "runtime/core/stack.h"
#include "runtime/gc/large.h"
#include "runtime/gc/young.h"

enum { QUANTA_IN_NURSERY = 4 };

static AnfYoung young;
static bool is_open;

size_t anf_nursery_words(void) {
    return anf_options.nursery ? anf_options.nursery / sizeof(AnfValue)
                               : anf_options.quantum / sizeof(AnfValue) * QUANTA_IN_NURSERY;
}

size_t anf_nursery_extent(void) {
    return ANF_YOUNG_PARTS * anf_nursery_words();
}

bool anf_nursery_is_open(void) {
    return is_open;
}

void anf_nursery_open(AnfValue *sp, AnfSpace *old) {
    anf_young_lay_out(&young, old, anf_nursery_words());
    anf_large_age();
    anf_trace_forget(sp);
    anf_stacks_mark_unscanned(sp);
    is_open = true;
}

AnfSpace *anf_nursery_eden(void) {
    return &young.eden;
}

size_t anf_nursery_used(void) {
    return anf_space_used(&young.eden) + anf_space_used(anf_survivors(&young));
}

void anf_nursery_close(void) {
    anf_young = ANF_ALL_ADDRESSES;
    anf_stacks_mark_unscanned(NULL);
    is_open = false;
}

bool anf_minor_is_short(const AnfValue *sp) {
    size_t frames = (size_t)(sp - (anf_unscanned ? anf_unscanned : anf_stack_base));
    for (const AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        const AnfValue *bottom = stack->unscanned ? stack->unscanned : stack->floor;
        frames += stack == anf_stack ? 0 : (size_t)(stack->sp - bottom);
    }
    return frames + anf_remembered_count() + anf_large.fresh_words <= 2 * anf_nursery_words();
}

AnfRange anf_minor_collect(AnfValue *sp, AnfSpace *old) {
    AnfSpace elders = anf_space_within(old, anf_space_used(old), anf_nursery_words());
    AnfPlan plan = anf_young_plan(&young, &elders);
    anf_trace(sp, &plan);
    old->free = elders.free;
    anf_young_turn(&young, 2 * anf_nursery_words());
    anf_stacks_mark_unscanned(sp);
    return anf_range(plan.survivors->start, anf_space_used(plan.survivors));
}

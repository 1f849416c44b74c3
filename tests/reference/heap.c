/* Stands in for runtime/gc/, none of which is linked: one region that is never collected. */
#include "runtime/gc/heap.h"

#include "runtime/core/options.h"
#include "tests/reference/reference.h"

#include <sys/mman.h>

AnfValue *anf_heap_limit, *anf_unscanned;
AnfRange anf_young, anf_from_space;

static _Noreturn void run_out(void) {
    anf_die(NULL, ANF_EXIT_LIMIT, "out of heap: raise --max-heap");
}

static _Noreturn void needs_collector(const char *function) {
    anf_die(NULL, EXIT_BROKEN, "%s was called, but there is no collector", function);
}

AnfValue *anf_heap_start(void) {
    size_t bytes = anf_options.max_heap / 2; /* the evaluator's stack needs room too */
    AnfValue *start = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        run_out();
    }
    anf_heap_limit = start + bytes / sizeof *start;
    anf_young = (AnfRange){(AnfValue)start, bytes};
    return start;
}

uint64_t anf_heap_allocated(void) {
    return (size_t)(anf_hp - (AnfValue *)anf_young.start);
}

bool anf_heap_finish(void) {
    return true;
}

AnfValue *anf_allocate(size_t words) {
    if (words > (size_t)(anf_heap_limit - anf_hp)) {
        run_out();
    }
    anf_hp += words;
    return anf_hp - words;
}

AnfValue *anf_allocate_array(size_t words) {
    return anf_allocate(words);
}

AnfValue *anf_collect(ANF_UNUSED AnfValue *sp, ANF_UNUSED AnfValue *hp, ANF_UNUSED size_t words) {
    run_out();
}

AnfValue *anf_make_room(AnfValue *sp, AnfValue *hp, size_t words) {
    return anf_collect(sp, hp, words);
}

void anf_remember(ANF_UNUSED AnfValue thunk, ANF_UNUSED AnfState state) {
    needs_collector(__func__);
}

AnfValue anf_read_barrier(ANF_UNUSED AnfValue *slot) {
    needs_collector(__func__);
}

void anf_enter_barrier(ANF_UNUSED AnfValue thunk) {
    needs_collector(__func__);
}

void anf_return_barrier(ANF_UNUSED AnfValue *sp) {
    needs_collector(__func__);
}

void anf_read_dead(ANF_UNUSED AnfValue *sp, ANF_UNUSED AnfValue dead, ANF_UNUSED uint32_t site) {
    needs_collector(__func__);
}

void anf_remember_element(ANF_UNUSED AnfValue array, ANF_UNUSED AnfValue *slot,
                          ANF_UNUSED AnfValue value) {
    needs_collector(__func__);
}

void anf_overwrite_barrier(ANF_UNUSED AnfValue array, ANF_UNUSED AnfValue *slot) {
    needs_collector(__func__);
}

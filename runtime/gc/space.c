/* Maps and unmaps memory. A page fault costs as much as copying the page several times over, so
   spaces keep their pages when they can, and large ones ask for huge pages. */
#include "runtime/gc/space.h"

#include "runtime/core/machine.h"
#include "runtime/core/options.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define HUGE_PAGE ANF_MEGABYTES(2)
#define LARGEST_KEPT_LIST ANF_KILOBYTES(256)

/* Huge pages start this far into a space: in a smaller heap they cost more than they save. */
static size_t small_paged = ANF_MEGABYTES(32);

void anf_avoid_huge_pages(void) {
    small_paged = SIZE_MAX;
}

size_t anf_round_to_pages(size_t words) {
    static size_t page;
    if (!page) {
        page = (size_t)sysconf(_SC_PAGESIZE) / sizeof(AnfValue);
    }
    return (words + page - 1) & ~(page - 1);
}

static AnfValue *map(size_t words) {
    void *start = mmap(NULL, words * sizeof(AnfValue), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

static _Noreturn void refused(size_t words) {
    anf_die(NULL, ANF_EXIT_LIMIT,
            "out of heap: the system refused %zu bytes; +RTS --max-heap=SIZE can raise the cap "
            "only as far as the process's own limits",
            words * sizeof(AnfValue));
}

static void choose_page_sizes(const AnfSpace *space) {
#ifdef MADV_HUGEPAGE
    if (space->capacity > HUGE_PAGE) {
        madvise(space->start, anf_least(space->capacity, small_paged) * sizeof(AnfValue),
                MADV_NOHUGEPAGE);
    }
    if (space->capacity > small_paged) {
        madvise(space->start + small_paged, (space->capacity - small_paged) * sizeof(AnfValue),
                MADV_HUGEPAGE);
    }
#else
    (void)space;
#endif
}

void anf_space_shrink(AnfSpace *space, size_t capacity) {
    capacity = anf_round_to_pages(capacity);
    if (capacity >= space->capacity) {
        return;
    }
    munmap(space->start + capacity, (space->capacity - capacity) * sizeof(AnfValue));
    space->capacity = capacity;
    space->touched = anf_least(space->touched, capacity);
    space->free = space->start = capacity ? space->start : NULL;
}

void anf_space_reserve(AnfSpace *space, size_t needed, size_t wanted) {
    needed = anf_round_to_pages(anf_most(needed, 1));
    wanted = anf_round_to_pages(anf_most(needed, wanted));
    anf_space_clear(space, space->capacity);
    if (wanted <= space->capacity) {
        anf_space_shrink(space, 4 * wanted + ANF_MEGABYTES(1));
        return;
    }
    anf_space_shrink(space, 0);
    /* The headroom lets a growing heap keep its mapping, and so its pages. */
    size_t headroom = anf_least(3 * wanted, anf_options.allowance / sizeof(AnfValue) / 32);
    size_t capacity = anf_round_to_pages(wanted + headroom);
    AnfValue *start = map(capacity);
    while (!start && capacity > needed) {
        capacity = anf_round_to_pages(anf_most(needed, capacity / 2));
        start = map(capacity);
    }
    if (!start) {
        refused(needed);
    }
    *space = (AnfSpace){.start = start, .free = start, .capacity = capacity};
    choose_page_sizes(space);
}

AnfSpace anf_space_within(const AnfSpace *whole, size_t offset, size_t capacity) {
    AnfSpace part = {whole->start + offset, whole->start + offset, capacity, 0};
    choose_page_sizes(&part);
    return part;
}

void anf_space_trim(AnfSpace *space, size_t kept) {
    kept = anf_round_to_pages(anf_most(kept, anf_space_used(space)));
    if (space->touched > kept) {
        /* Up to the end, since a huge page may reach past the last word that was touched. */
        madvise(space->start + kept, (space->capacity - kept) * sizeof(AnfValue), MADV_DONTNEED);
        space->touched = kept;
    }
}

void anf_space_clear(AnfSpace *space, size_t kept) {
    space->touched = anf_most(space->touched, anf_space_used(space));
    space->free = space->start;
    anf_space_trim(space, kept);
}

/* Moving the pages, and not their contents, keeps this short enough for an incremental step. */
static AnfValue *remap(AnfValue *start, size_t words, size_t new_words) {
#ifdef MREMAP_MAYMOVE
    void *moved = mremap(start, words * sizeof *start, new_words * sizeof *start, MREMAP_MAYMOVE);
    return moved == MAP_FAILED ? NULL : moved;
#else
    AnfValue *moved = map(new_words);
    if (moved) {
        memcpy(moved, start, words * sizeof *start);
        munmap(start, words * sizeof *start);
    }
    return moved;
#endif
}

void anf_words_grow(AnfWords *words, size_t more) {
    size_t count = anf_words_count(words);
    size_t capacity = words->base ? (size_t)(words->end - words->base) : 0;
    size_t larger = anf_round_to_pages(anf_most(2 * capacity, count + more + ANF_KILOBYTES(64)));
    AnfValue *base = capacity ? remap(words->base, capacity, larger) : map(larger);
    if (!base) {
        refused(larger);
    }
    *words = (AnfWords){base, base + count, base + larger};
}

bool anf_words_release(AnfWords *words, size_t most) {
    words->top = words->base;
    size_t capacity = words->base ? (size_t)(words->end - words->base) : 0;
    size_t kept = anf_round_to_pages(anf_most(anf_excess(capacity, most), LARGEST_KEPT_LIST));
    if (capacity > kept) {
        munmap(words->base + kept, (capacity - kept) * sizeof(AnfValue));
        words->end = words->base + kept;
    }
    return capacity <= kept;
}

void anf_words_clear(AnfWords *words) {
    anf_words_release(words, SIZE_MAX);
}

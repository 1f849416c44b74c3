#include "runtime/stack.h"

#include "runtime/machine.h"
#include "runtime/options.h"

#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#if defined(__SANITIZE_ADDRESS__)
#define UNDER_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UNDER_ADDRESS_SANITIZER
#endif
#endif
#ifdef UNDER_ADDRESS_SANITIZER
#include <sanitizer/common_interface_defs.h>
#endif

enum {
    SHALLOW_BYTES = 2 << 20, /* each end has twice this in small pages, and the rest in huge ones */
    SLACK_BYTES = 2 << 20,   /* kept above the frames in use, so that no page is freed too often */
    UNTOUCHED_RUN = 512,
};

AnfValue *anf_stack_base;
static size_t region_bytes, page_bytes, peak_bytes;
static void (*stack_body)(void);

static size_t round_to_page(size_t bytes) {
    return (bytes + page_bytes - 1) / page_bytes * page_bytes;
}

/* Frames are never cleared and their descriptors are never zero, so the used part ends at the
   first long run of zeros. Counting as the program runs would cost every call a comparison. */
static AnfValue *high_water(AnfValue *from) {
    AnfValue *end = (AnfValue *)(anf_c_stack() - ANF_STACK_MARGIN / 2);
    for (AnfValue *word = from; word < end && word < from + UNTOUCHED_RUN; word++) {
        if (*word) {
            from = word + 1;
        }
    }
    size_t bytes = (size_t)(from - anf_stack_base) * sizeof *from;
    peak_bytes = bytes > peak_bytes ? bytes : peak_bytes;
    return from;
}

size_t anf_stack_peak(void) {
    if (anf_stack_base) {
        high_water(anf_stack_base + peak_bytes / sizeof(AnfValue));
    }
    return peak_bytes;
}

void anf_stack_release(AnfValue *sp) {
    AnfValue from = round_to_page((AnfValue)sp + SLACK_BYTES);
    AnfValue to = round_to_page(anf_c_stack() - SHALLOW_BYTES);
    /* Nothing has been deep since last time unless the frames reached that far. */
    const AnfValue *probe = (const AnfValue *)from;
    if (region_bytes == 0 || from >= to || !(probe[0] | probe[1] | probe[2] | probe[3])) {
        return;
    }
    anf_stack_peak();
    madvise((void *)from, to - from, MADV_DONTNEED);
}

void anf_stack_check(AnfValue *sp) {
    ANF_CHECK_STACK(0);
}

void anf_stack_overflow(AnfValue *sp) {
    anf_die(sp, ANF_EXIT_LIMIT,
            "out of stack at %zu bytes; raise the cap with +RTS --max-stack=SIZE",
            region_bytes - ANF_STACK_MARGIN);
}

static void map_region(void) {
    page_bytes = (size_t)sysconf(_SC_PAGESIZE);
    size_t wanted = anf_options.max_stack < SIZE_MAX / 4 ? anf_options.max_stack : SIZE_MAX / 4;
    for (;; wanted /= 2) {
        region_bytes = round_to_page(wanted) + ANF_STACK_MARGIN;
        void *region = mmap(NULL, region_bytes, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
        if (region != MAP_FAILED) {
            anf_stack_base = region;
            break;
        }
        if (wanted < ANF_STACK_MARGIN) {
            anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refuses even a small stack");
        }
    }
    char *start = (char *)anf_stack_base;
    madvise(start, region_bytes, MADV_NOHUGEPAGE);
    if (region_bytes > (size_t)8 * SHALLOW_BYTES) {
        madvise(start + (size_t)2 * SHALLOW_BYTES, region_bytes - (size_t)4 * SHALLOW_BYTES,
                MADV_HUGEPAGE);
    }
}

static void arrive(void) {
#ifdef UNDER_ADDRESS_SANITIZER
    __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
#endif
    stack_body();
}

void anf_stack_run(void (*body)(void)) {
    static ucontext_t context;
    map_region();
    stack_body = body;
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = anf_stack_base, .ss_size = region_bytes};
    makecontext(&context, arrive, 0);
#ifdef UNDER_ADDRESS_SANITIZER
    __sanitizer_start_switch_fiber(NULL, anf_stack_base, region_bytes);
#endif
    setcontext(&context);
    anf_die(NULL, ANF_EXIT_ERROR, "cannot switch to the program's stack");
}

/* A region is reserved without access, so that it counts against no limit on committed memory. Each
   end is opened as it grows, by the handler of the fault. */
#include "runtime/core/stack.h"

#include "runtime/core/context.h"
#include "runtime/core/machine.h"
#include "runtime/core/options.h"

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__SANITIZE_ADDRESS__)
#define UNDER_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define UNDER_ADDRESS_SANITIZER
#endif
#endif
#ifdef UNDER_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#define ANNOUNCE_SWITCH(to) __sanitizer_start_switch_fiber(NULL, (to)->base, (to)->bytes)
#define ANNOUNCE_ARRIVAL() __sanitizer_finish_switch_fiber(NULL, NULL, NULL)
#define FORGET_C_FRAMES(start, bytes) __asan_unpoison_memory_region(start, bytes)
#else
#define ANNOUNCE_SWITCH(to) ((void)0)
#define ANNOUNCE_ARRIVAL() ((void)0)
#define FORGET_C_FRAMES(start, bytes) ((void)0)
#endif

enum {
    FIRST_OPEN_BYTES = ANF_STACK_MARGIN / 2,
    LARGEST_STEP = 64 << 20,
    SHALLOW_BYTES = 2 << 20, /* each end has twice this in small pages, and the rest in huge ones */
    SLACK_BYTES = 2 << 20,   /* kept above the frames in use, so that no page is freed too often */
    UNTOUCHED_RUN = 512,
    DEAD_REACH = 1 << 20, /* no field is further than this from the start of its cell */
};

AnfStack anf_main_stack, *anf_stack, *anf_newest_stack;
AnfValue *anf_stack_base;
AnfValue anf_stack_margin = ANF_STACK_MARGIN;
void (*anf_on_dead_load)(void);

static size_t page_bytes, peak_bytes;
static void (*stack_body)(void);
static struct sigaction earlier_action;

static size_t round_to_page(size_t bytes) {
    return (bytes + page_bytes - 1) / page_bytes * page_bytes;
}

static char *top_of(const AnfStack *stack) {
    return (char *)stack->base + stack->bytes;
}

/* Frames are never cleared and their descriptors are never zero, so the used part ends at the
   first long run of zeros. Counting as the program runs would cost every call a comparison. */
size_t anf_stack_peak(void) {
    const AnfStack *stack = &anf_main_stack;
    size_t end = (stack->low < stack->bytes - ANF_STACK_MARGIN / 2 ? stack->low
                                                                   : stack->bytes - stack->high) /
                 sizeof(AnfValue);
    size_t used = peak_bytes / sizeof(AnfValue);
    for (size_t word = used; word < end && word < used + UNTOUCHED_RUN; word++) {
        used = stack->base[word] ? word + 1 : used;
    }
    peak_bytes = used * sizeof(AnfValue);
    return peak_bytes;
}

void anf_stack_release(AnfValue *sp) {
    AnfValue from = round_to_page((AnfValue)sp + SLACK_BYTES);
    AnfValue to = round_to_page(anf_c_stack() - SHALLOW_BYTES);
    if (from >= to || to > (AnfValue)top_of(anf_stack) ||
        from >= (AnfValue)anf_stack->base + anf_stack->low) {
        return;
    }
    /* Nothing has been deep since last time unless the frames reached that far. */
    const AnfValue *probe = (const AnfValue *)from;
    if (probe[0] | probe[1] | probe[2] | probe[3]) {
        anf_stack_peak();
        madvise((void *)from, to - from, MADV_DONTNEED);
    }
}

void anf_stack_clear(AnfStack *stack) {
    /* An evaluation that is abandoned at a fault leaves from the signal handler's stack. */
    if ((AnfValue)stack->context - (AnfValue)stack->base > stack->bytes) {
        stack->context = top_of(stack) - stack->high;
    }
    FORGET_C_FRAMES(stack->context, (size_t)(top_of(stack) - (char *)stack->context));
    stack->context = top_of(stack);
    stack->sp = stack->floor = stack->base;
    stack->unscanned = NULL;
    stack->handler = NULL;
    if (stack->low + stack->high > (size_t)2 * SLACK_BYTES) {
        stack->low = stack->high = FIRST_OPEN_BYTES;
        char *middle = (char *)stack->base + stack->low;
        madvise(middle, stack->bytes - stack->low - stack->high, MADV_DONTNEED);
        mprotect(middle, stack->bytes - stack->low - stack->high, PROT_NONE);
    }
}

void anf_stacks_mark_unscanned(AnfValue *sp) {
    anf_stack->sp = sp ? sp : anf_stack->sp;
    for (AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        stack->unscanned = sp && stack->sp > stack->floor ? stack->sp : NULL;
    }
    anf_unscanned = anf_stack->unscanned;
}

size_t anf_stack_words(const AnfStack *stack) {
    size_t c_bytes = (size_t)(top_of(stack) - (char *)stack->context);
    return (size_t)(stack->sp - stack->base) + (c_bytes + 2 * page_bytes) / sizeof(AnfValue);
}

/* Opens the nearer end as far as `offset`, and as far again. */
static bool open_to(AnfStack *stack, size_t offset) {
    size_t closed = stack->bytes - stack->low - stack->high;
    bool is_low = offset - stack->low < closed / 2;
    size_t *end = is_low ? &stack->low : &stack->high;
    size_t needed = is_low ? offset + 1 : stack->bytes - offset;
    size_t more = round_to_page(needed + (needed < LARGEST_STEP ? needed : LARGEST_STEP)) - *end;
    more = more < closed ? more : closed;
    char *start = is_low ? (char *)stack->base + *end : top_of(stack) - *end - more;
    *end += more;
    return mprotect(start, more, PROT_READ | PROT_WRITE) == 0;
}

static void on_fault(int number, siginfo_t *fault, ANF_UNUSED void *context) {
    for (AnfStack *stack = anf_newest_stack; stack; stack = stack->older) {
        size_t offset = (AnfValue)fault->si_addr - (AnfValue)stack->base;
        if (offset >= stack->low && offset < stack->bytes - stack->high) {
            if (!open_to(stack, offset)) {
                anf_die(NULL, ANF_EXIT_LIMIT, "out of stack: the system refuses more memory");
            }
            return;
        }
    }
    if (anf_on_dead_load && (AnfValue)fault->si_addr - (ANF_DEAD - ANF_TAG_MASK) < DEAD_REACH) {
        anf_on_dead_load();
    }
    sigaction(number, &earlier_action, NULL);
    if (fault->si_code <= 0) {
        raise(number); /* it was sent, and so will not happen again by itself */
    }
}

static void catch_faults(void) {
    static _Alignas(16) char signal_stack[ANF_STACK_MARGIN];
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    struct sigaction action = {.sa_sigaction = on_fault,
                               .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
    sigaction(SIGSEGV, &action, &earlier_action);
    sigset_t faults;
    sigemptyset(&faults);
    sigaddset(&faults, SIGSEGV);
    sigprocmask(SIG_UNBLOCK, &faults, NULL);
}

bool anf_stack_map(AnfStack *stack, size_t bytes) {
    bytes = round_to_page(bytes) + ANF_STACK_MARGIN;
    char *start = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        return false;
    }
    madvise(start, bytes, MADV_NOHUGEPAGE);
    if (mprotect(start, FIRST_OPEN_BYTES, PROT_READ | PROT_WRITE) ||
        mprotect(start + bytes - FIRST_OPEN_BYTES, FIRST_OPEN_BYTES, PROT_READ | PROT_WRITE)) {
        munmap(start, bytes);
        return false;
    }
    AnfValue *base = (AnfValue *)start;
    *stack = (AnfStack){base,
                        base,
                        bytes,
                        FIRST_OPEN_BYTES,
                        FIRST_OPEN_BYTES,
                        anf_newest_stack,
                        .sp = base,
                        .context = start + bytes,
                        .traced = base};
    anf_newest_stack = stack;
    return true;
}

void anf_stack_start(void) {
    page_bytes = (size_t)sysconf(_SC_PAGESIZE);
    size_t wanted = anf_options.max_stack < SIZE_MAX / 4 ? anf_options.max_stack : SIZE_MAX / 4;
    for (; !anf_stack_map(&anf_main_stack, wanted); wanted /= 2) {
        if (wanted < ANF_STACK_MARGIN) {
            anf_die(NULL, ANF_EXIT_LIMIT, "out of memory: the system refuses even a small stack");
        }
    }
    anf_stack = &anf_main_stack;
    anf_stack_base = anf_stack->base;
    if (anf_stack->bytes > (size_t)8 * SHALLOW_BYTES) {
        madvise((char *)anf_stack_base + (size_t)2 * SHALLOW_BYTES,
                anf_stack->bytes - (size_t)4 * SHALLOW_BYTES, MADV_HUGEPAGE);
    }
    catch_faults();
}

static void arrive(void) {
    ANNOUNCE_ARRIVAL();
    stack_body();
}

void anf_stack_switch(AnfValue *sp, AnfStack *to, void (*body)(void)) {
    AnfStack *from = anf_stack;
    anf_stack_store(sp);
    anf_stack = to;
    anf_stack_base = to->base;
    anf_unscanned = to->unscanned;
    ANNOUNCE_SWITCH(to);
    if (body) {
        stack_body = body;
        anf_context_start(&from->context, top_of(to), arrive);
    } else {
        anf_context_resume(&from->context, to->context);
    }
    ANNOUNCE_ARRIVAL();
}

void anf_stack_run(void (*body)(void)) {
    anf_stack_start();
    anf_stack_switch(anf_stack_base, anf_stack, body);
    __builtin_unreachable();
}

/* The events that the profiler watches. In a normal build there is no watcher, so none of it is
   linked, and an event costs the runtime one test and compiled code nothing. */
#ifndef RUNTIME_WATCHER_H
#define RUNTIME_WATCHER_H

#include "runtime/abi/anfrt.h"

/* How a trial of early evaluation ended. */
typedef enum { ANF_PAID, ANF_FREED_LITTLE, ANF_COST_TOO_MUCH, ANF_GREW_TOO_MUCH } AnfVerdict;

typedef struct {
    /* Cells that the runtime makes and reads, for a primitive. */
    void (*allocated)(AnfValue *cell, size_t words);
    void (*used)(AnfValue value);
    /* The runtime is about to build the message of an error, which no call has asked for. */
    void (*failing)(const AnfValue *sp);
    /* A walk has come to a value. `base` is where its frames start, or NULL for the last walk. */
    void (*walked)(const AnfValue *base, AnfValue value);
    /* Every survivor has been copied, and the two condemned ranges can still be read. */
    void (*traced)(const AnfRange *condemned, bool is_full);
    void (*collected)(bool is_full, size_t kept_words);
    /* `site` is that of the first holder. */
    void (*tried)(uint32_t site, AnfVerdict verdict, size_t freed_words);
    void (*exhausted)(AnfValue *sp);
    /* A length of 0 is the end of the input. */
    void (*read_input)(int descriptor, const char *bytes, size_t length);
    void (*opening_pipe)(const char *path);
    void (*ending)(int *exit_code);
} AnfWatcher;

extern const AnfWatcher *anf_watcher;

#define ANF_NOTIFY(event, ...)                                                                     \
    (ANF_UNLIKELY(anf_watcher) ? anf_watcher->event(__VA_ARGS__) : (void)0)

ANF_INLINE AnfValue anf_used(AnfValue value) {
    ANF_NOTIFY(used, value);
    return value;
}

#endif

/* What a profiling build adds to the emitted C: see Note [Profiling] in runtime/profile. */
#ifndef ANFRT_PROFILE_H
#define ANFRT_PROFILE_H

#include "anfrt.h"

/* A place that allocates, and one kind of cell that it makes. */
typedef struct {
    uint32_t site;
    bool is_thunk;
    const char *what;
} AnfMaker;

/* The names of the slots of a frame descriptor, of the variables of an info, or of a top-level
   value. Each ends in a newline, and the list may stop short. */
typedef struct {
    const void *descriptor;
    const char *names;
    uint32_t widened; /* a bit for each */
} AnfNames;

typedef struct {
    const char *name;
    const char *const *pieces; /* of the text, up to a NULL */
    bool is_foreign;           /* another compiler read it, so only its name says its syntax */
} AnfSource;

/* The lists without a count end in an entry of zeros. */
typedef struct {
    const AnfMaker *makers;
    int64_t *countdowns; /* for each maker: the words until its next sample */
    uint32_t maker_count;
    const AnfNames *names;
    const char *const *expressions; /* for each state */
    const char *const *fields;
    const AnfSource *sources;
} AnfProfileTables;

int anf_profile_main_v2(const AnfProgram *program, const AnfProfileTables *tables, int argc,
                        char **argv);

/* For each 16 bytes of address, modulo the size: how many samples there await a use. */
enum { ANF_FILTER_SIZE = 1 << 22 };
extern uint8_t anf_profile_filter[ANF_FILTER_SIZE];
#define ANF_FILTER_OF(address) anf_profile_filter[(address) / 16 % ANF_FILTER_SIZE]

/* The call that the runtime is carrying out, which is charged with what that allocates. */
typedef struct {
    const AnfValue *sp;
    uint32_t maker;
} AnfCaller;
extern AnfCaller anf_profile_caller;

ANF_COLD void anf_profile_sample(const AnfValue *sp, const AnfValue *cell, size_t words,
                                 uint32_t maker);
ANF_COLD void anf_profile_use(const AnfValue *sp, AnfValue value, uint32_t site);

#define ANF_BORN(sp, cell, words, countdowns, maker)                                               \
    (ANF_UNLIKELY(((countdowns)[maker] -= (words)) < 0)                                            \
         ? anf_profile_sample(sp, cell, words, maker)                                              \
         : (void)0)
#define ANF_USE(sp, value, site)                                                                   \
    (anf_is_pointer(value) && ANF_UNLIKELY(ANF_FILTER_OF(value))                                   \
         ? anf_profile_use(sp, value, site)                                                        \
         : (void)0)
#define ANF_CHARGE(maker) (anf_profile_caller = (AnfCaller){sp, maker})

#endif

/* The run-time options: +RTS ... -RTS and $ANFRTS. */
#ifndef RUNTIME_OPTIONS_H
#define RUNTIME_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    ANF_POLICY_LIVE,  /* keep what the tables say may be read */
    ANF_POLICY_REACH, /* keep all that the slots in use can reach */
    ANF_POLICY_MIXED, /* liveness for evaluated data, reachability below thunks and closures */
} AnfPolicy;

/* Sizes are in bytes. */
typedef struct {
    AnfPolicy policy;
    bool simplify;
    size_t heap;      /* 0 unless it is fixed */
    size_t allowance; /* the memory that the process may use */
    size_t max_heap;
    size_t max_stack;     /* for the frames and the C stack together */
    size_t nursery;       /* 0 leaves it to the collector */
    size_t quantum;       /* the work in one incremental step */
    size_t collect_every; /* 0 for never */
    size_t provoke;       /* a seed, or 0 */
    bool stats;
    const char *stats_file, *gc_log, *profile_out; /* or NULL */
    const char *program_name;
    int argument_count;
    char **arguments; /* the program's own, without its name */
} AnfOptions;

extern AnfOptions anf_options;
extern const char *const anf_policy_names[];

/* Fills in anf_options, and switches the simplifiers. Exits after --help, and with code 2 after a
   bad option. */
void anf_options_parse(int argc, char **argv);

/* Reports a bad run-time option, and exits with code 2. */
_Noreturn void anf_options_refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif

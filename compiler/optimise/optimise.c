/* The pipeline: which passes run, in what order, and why. */
#include "compiler/optimise/optimise.h"

#include "compiler/optimise/flow-passes.h"
#include "compiler/optimise/passes.h"
#include "compiler/pass.h"
#include "form/effects.h"

/* The later repetitions find the least. No bound depends on the size of the program, or code would
   be compiled worse for what stands beside it. */
enum { MOST_ROUNDS = 3, MOST_REPEATS = 4, MOST_INLININGS = 6 };

enum {
    /* The lowest level at which it runs. */
    O0 = 0,
    O1 = 1 << 0,
    O2 = 1 << 1,
    OR_EAGER = 1 << 2,
    /* What follows it, if it may have changed anything. */
    CLEAN = 1 << 3,  /* the local passes */
    INLINE = 1 << 4, /* those and inlining, in turn */
    REPEAT = 1 << 5, /* itself again */
    /* Neighbours that have this mark run in rounds, while one of them reports a change. */
    ROUNDS = 1 << 6,
    FIRST_ROUND_ONLY = 1 << 7,
};

typedef struct {
    Technique technique;
    unsigned marks;
    /* One of these. Only the first does not say whether it changed anything. */
    void (*run)(Program *program);
    bool (*attempt)(Program *program);
    bool (*specialise)(Program *program, const Options *options);
} Step;

/* clang-format off */
static const Step steps[] = {
    /* First, so that no analysis ever mixes two callers of the prelude. */
    {TECHNIQUE_CLONE,      O0,                   .specialise = specialise_for_callers},
    /* While each expression is still in one piece, and before any callee relies on types. */
    {TECHNIQUE_WAITING,    O0,                   .attempt = suspend_waiting_calls},
    /* Lowering leaves a thunk for every operand, and they hide what the next passes look for. */
    {TECHNIQUE_INLINE,     O1 | INLINE,          .run = program_prune},
    /* Unknown calls blind every analysis. Each repeat sees the closures that the last one freed. */
    {TECHNIQUE_SPECIALISE, O1 | INLINE | REPEAT, .specialise = specialise_for_values},
    /* Before strictness, which would make a count that nothing reads look needed. */
    {TECHNIQUE_USELESS,    O1 | INLINE,          .attempt = drop_useless_values},
    /* A report's keys are constants by now. An outer loop may show those of an inner one. */
    {TECHNIQUE_WAITING,    O1 | INLINE | REPEAT, .specialise = straighten_reports},
    /* Again, to let go of the thunks whose streams have turned out to be strict, or kept anyway. */
    {TECHNIQUE_WAITING,    O1 | CLEAN | REPEAT,  .attempt = suspend_waiting_calls},
    /* No later pass moves code ahead of a test, so their marks become dead code. */
    {TECHNIQUE_WAITING,    O1,                   .run = forget_proofs},

    /* A worker's arguments have better types, which show more to be strict, and so on. */
    {TECHNIQUE_TYPES,      O1 | ROUNDS,          .run = infer_types},
    /* A thunk that has sunk to its one force becomes a call. */
    {TECHNIQUE_SINK,       O1 | ROUNDS | INLINE, .run = sink_allocations},
    /* It needs types, and it looks for thunks that strictness would remove. */
    {TECHNIQUE_FUSE,       O2 | ROUNDS | FIRST_ROUND_ONLY | INLINE | REPEAT, .specialise = fuse_sources},
    {TECHNIQUE_STRICTNESS, O1 | ROUNDS | INLINE, .attempt = make_workers},
    /* Only a cell that is evaluated by now can be passed or returned as its fields. */
    {TECHNIQUE_UNPACK,     O1 | ROUNDS | INLINE, .attempt = unpack_arguments},
    {TECHNIQUE_RESULTS,    O1 | ROUNDS | INLINE, .attempt = unpack_results},

    /* These copy loops, so they wait until the loops are as small as they will get. */
    {TECHNIQUE_TYPES,      O1 | CLEAN,           .run = infer_types},
    {TECHNIQUE_ACCUMULATE, O1 | INLINE,          .attempt = accumulate_results},
    {TECHNIQUE_UNROLL,     O1,                   .specialise = specialise_for_counts},
    {TECHNIQUE_SPECIALISE, O2,                   .specialise = specialise_for_floats},
    {TECHNIQUE_BASE_CASE,  O2,                   .attempt = hoist_base_cases},
    {TECHNIQUE_RECURSION,  O2,                   .attempt = double_recursions},
    /* Late, because an unboxed number cannot go into a thunk or cell that a later pass makes. */
    {TECHNIQUE_TYPES,      O2,                   .run = infer_types},
    {TECHNIQUE_UNBOX,      O1 | CLEAN,           .run = unbox_numbers},
    /* Boxes, too, belong in the branch that needs them. */
    {TECHNIQUE_SINK,       O1,                   .run = sink_allocations},

    /* For the emitter. Eager code forces each field in case it is a stream's tail, and without
       types liveness would see a read. */
    {TECHNIQUE_TYPES,      O1 | OR_EAGER,        .run = infer_types},
    /* Last, or inlining would put the pieces together again. */
    {TECHNIQUE_SPLIT,      O0,                   .run = split_functions},
};
/* clang-format on */

typedef struct {
    Program *program;
    const Options *options;
    bool flags_cached;
} Pipeline;

static const char *const technique_names[] = {
#define TECHNIQUE(ID, name, help) name,
#include "compiler/techniques.def"
#undef TECHNIQUE
};

static void finish(const Pipeline *pipeline, const char *name, double start) {
    if (pipeline->flags_cached) {
        flag_cached_variables(pipeline->program);
    }
    pass_finish(pipeline->options, name, start, pipeline->program);
}

/* True if the pass says that it changed something. */
static bool run_pass(const Pipeline *pipeline, const Step *step) {
    const bool *off = pipeline->options->disabled;
    if (off[step->technique] || (step->technique == TECHNIQUE_UNBOX && off[TECHNIQUE_TYPES])) {
        return false;
    }
    double start = pass_start();
    if (step->run) {
        step->run(pipeline->program);
    }
    bool changed = (step->attempt && step->attempt(pipeline->program)) ||
                   (step->specialise && step->specialise(pipeline->program, pipeline->options));
    finish(pipeline, technique_names[step->technique], start);
    return changed;
}

static void clean_up(const Pipeline *pipeline, unsigned marks) {
    static const Step inlining = {TECHNIQUE_INLINE, .attempt = inline_calls};
    static const Step dropping = {TECHNIQUE_ARGUMENTS, .attempt = drop_arguments};
    bool changed = marks & (CLEAN | INLINE);
    for (uint32_t round = 0; changed; round++) {
        double start = pass_start();
        clean_program(pipeline->program, pipeline->options);
        finish(pipeline, "local", start);
        bool may_inline = marks & INLINE && round < MOST_INLININGS;
        changed = may_inline && run_pass(pipeline, &inlining);
        changed |= may_inline && run_pass(pipeline, &dropping);
    }
}

static bool run_step(const Pipeline *pipeline, const Step *step) {
    const Options *options = pipeline->options;
    unsigned level = !options->optimise ? O0 : options->builds_quickly ? O1 : O1 | O2;
    if (step->marks & (O1 | O2) & ~level && !(step->marks & OR_EAGER && options->eager)) {
        return false;
    }
    uint32_t changes = 0;
    for (bool again = true; again;) {
        bool changed = run_pass(pipeline, step);
        clean_up(pipeline, changed || step->run ? step->marks : 0);
        changes += changed;
        again = changed && step->marks & REPEAT && changes < MOST_REPEATS;
    }
    return changes > 0;
}

/* Gives the step after the rounds. */
static const Step *run_rounds(const Pipeline *pipeline, const Step *first) {
    const Step *step = first;
    bool changed = true;
    for (uint32_t round = 0; changed && round < MOST_ROUNDS; round++) {
        for (step = first, changed = false; step->marks & ROUNDS; step++) {
            changed |=
                (round == 0 || !(step->marks & FIRST_ROUND_ONLY)) && run_step(pipeline, step);
        }
    }
    return step;
}

void optimise(Program *program, const Options *options) {
    Pipeline pipeline = {program, options,
                         options->optimise && program_uses(program, PRIMITIVE_CACHED)};
    double start = pass_start();
    vec_each (function, &program->functions) {
        function_tidy(program, *function);
    }
    program_prune(program);
    expand_curried_calls(program);
    finish(&pipeline, "tidy", start);
    for (const Step *step = steps; step < steps + COUNT_OF(steps);) {
        if (step->marks & ROUNDS) {
            step = run_rounds(&pipeline, step);
        } else {
            run_step(&pipeline, step++);
        }
    }
    if (options->disabled[TECHNIQUE_TRIM]) {
        start = pass_start();
        keep_variables_in_scope(program);
        finish(&pipeline, "no-trim", start);
    }
}

/* The pipeline: which passes run, and in what order. Each pass makes work for the others, so they
   are repeated while they find any, but a bounded number of times. */
#include "compiler/optimise/optimise.h"

#include "analysis/calls.h"
#include "compiler/optimise/flow-passes.h"
#include "compiler/optimise/passes.h"
#include "compiler/pass.h"

enum { MOST_LOCAL_ROUNDS = 6, LARGE_PROGRAM = 50000 };

/* How often each group of passes may run. */
typedef struct {
    uint32_t inlining, specialising, fusing, workers;
} Rounds;

/* The later rounds find the least, and a large program cannot afford them. */
static const Rounds usual_rounds = {6, 3, 4, 3};
static const Rounds few_rounds = {2, 2, 1, 2};

typedef struct {
    Program *program;
    const Options *options;
    Rounds rounds;
    bool flags_cached;
} Pipeline;

static const char *const technique_names[] = {
#define TECHNIQUE(ID, name, help) name,
#include "compiler/techniques.def"
#undef TECHNIQUE
};

static bool is_on(const Pipeline *pipeline, Technique technique) {
    return !pipeline->options->disabled[technique];
}

static void finish(const Pipeline *pipeline, const char *name, double start) {
    if (pipeline->flags_cached) {
        flag_cached_variables(pipeline->program);
    }
    pass_finish(pipeline->options, name, start, pipeline->program);
}

static void run(const Pipeline *pipeline, Technique technique, void (*pass)(Program *)) {
    if (is_on(pipeline, technique)) {
        double start = pass_start();
        pass(pipeline->program);
        finish(pipeline, technique_names[technique], start);
    }
}

/* For a pass that says whether it changed anything. */
static bool attempt(const Pipeline *pipeline, Technique technique, bool (*pass)(Program *)) {
    if (!is_on(pipeline, technique)) {
        return false;
    }
    double start = pass_start();
    bool changed = pass(pipeline->program);
    finish(pipeline, technique_names[technique], start);
    return changed;
}

static bool simplify_function(const Pipeline *pipeline, Function *function,
                              const Mentions *census) {
    Program *program = pipeline->program;
    uint32_t round = 0;
    for (; round < MOST_LOCAL_ROUNDS; round++) {
        bool changed = is_on(pipeline, TECHNIQUE_REDUCE) &&
                       reduce_function(program, function,
                                       is_on(pipeline, TECHNIQUE_SPECULATE) ? census : NULL);
        changed |= is_on(pipeline, TECHNIQUE_DEAD_CODE) && drop_dead_code(program, function);
        changed |= is_on(pipeline, TECHNIQUE_THREAD) && merge_blocks(program, function);
        changed |= is_on(pipeline, TECHNIQUE_THREAD) && thread_jumps(program, function);
        changed |= is_on(pipeline, TECHNIQUE_UNPACK) && unpack_joins(program, function);
        changed |= is_on(pipeline, TECHNIQUE_UNSUSPEND) && unsuspend_thunks(program, function);
        if (!changed) {
            break;
        }
    }
    return round > 0;
}

/* Runs the passes over single functions, on each function after those that it mentions. */
static bool simplify(const Pipeline *pipeline) {
    Program *program = pipeline->program;
    double start = pass_start();
    Arena scratch = {0};
    CallGraph graph = call_graph(&scratch, program, FOLLOW_MENTIONS);
    const Mentions *census = program_census(&scratch, program);
    bool changed = false;
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[graph.groups.members[i]];
        changed |= simplify_function(pipeline, function, census);
    }
    arena_free(&scratch);
    program_prune(program);
    finish(pipeline, "local", start);
    return changed;
}

static void simplify_and_inline(const Pipeline *pipeline) {
    simplify(pipeline);
    for (uint32_t round = 0; round < pipeline->rounds.inlining; round++) {
        bool changed = attempt(pipeline, TECHNIQUE_INLINE, inline_calls);
        changed |= attempt(pipeline, TECHNIQUE_ARGUMENTS, drop_arguments);
        if (!changed) {
            break;
        }
        simplify(pipeline);
    }
}

static bool has_closures(const Program *program) {
    Arena scratch = {0};
    const Mentions *census = program_census(&scratch, program);
    bool found = false;
    for (uint32_t index = 0; index < program->functions.count; index++) {
        found |= census[index].is_closed_over;
    }
    arena_free(&scratch);
    return found;
}

static void remove_closures(const Pipeline *pipeline) {
    simplify_and_inline(pipeline);
    for (uint32_t round = 0; round < pipeline->rounds.specialising; round++) {
        if (!has_closures(pipeline->program)) {
            break;
        }
        run(pipeline, TECHNIQUE_SPECIALISE, specialise_closures);
        simplify_and_inline(pipeline);
    }
}

static void clean_fused(const void *pipeline, Function *function) {
    simplify_function(pipeline, function, NULL);
}

static void fuse_lists(const Pipeline *pipeline) {
    bool changed = is_on(pipeline, TECHNIQUE_FUSE);
    for (uint32_t round = 0; changed && round < pipeline->rounds.fusing; round++) {
        double start = pass_start();
        changed = fuse_sources(pipeline->program, (Cleaner){clean_fused, pipeline});
        finish(pipeline, technique_names[TECHNIQUE_FUSE], start);
        if (changed) {
            simplify_and_inline(pipeline);
        }
    }
}

static void remove_thunks_and_cells(const Pipeline *pipeline) {
    for (uint32_t round = 0; round < pipeline->rounds.workers; round++) {
        run(pipeline, TECHNIQUE_TYPES, infer_types);
        if (round == 0) {
            run(pipeline, TECHNIQUE_UNROLL, unroll_producers);
        }
        run(pipeline, TECHNIQUE_SINK, sink_allocations);
        simplify_and_inline(pipeline);
        if (round == 0) {
            fuse_lists(pipeline);
        }
        if (attempt(pipeline, TECHNIQUE_STRICTNESS, make_workers)) {
            simplify_and_inline(pipeline);
        }
        bool changed = attempt(pipeline, TECHNIQUE_UNPACK, unpack_arguments);
        if (attempt(pipeline, TECHNIQUE_RESULTS, unpack_results) || changed) {
            simplify_and_inline(pipeline);
        }
    }
}

static void speed_up(const Pipeline *pipeline) {
    remove_closures(pipeline);
    remove_thunks_and_cells(pipeline);
    run(pipeline, TECHNIQUE_TYPES, infer_types);
    simplify(pipeline);
    attempt(pipeline, TECHNIQUE_BASE_CASE, hoist_base_cases);
    attempt(pipeline, TECHNIQUE_RECURSION, double_recursions);
    if (is_on(pipeline, TECHNIQUE_TYPES)) {
        run(pipeline, TECHNIQUE_TYPES, infer_types);
        run(pipeline, TECHNIQUE_UNBOX, unbox_floats);
    }
    simplify(pipeline);
    run(pipeline, TECHNIQUE_SINK, sink_allocations);
}

void optimise(Program *program, const Options *options) {
    Pipeline pipeline = {program, options,
                         program_size(program) < LARGE_PROGRAM ? usual_rounds : few_rounds,
                         options->optimise && program_uses_cached(program)};
    double start = pass_start();
    vec_each (function, &program->functions) {
        function_tidy(program, *function);
    }
    program_prune(program);
    finish(&pipeline, "tidy", start);
    run(&pipeline, TECHNIQUE_CLONE, clone_prelude);
    if (options->optimise) {
        speed_up(&pipeline);
    }
    run(&pipeline, TECHNIQUE_WAITING, suspend_waiting_calls);
    /* Eager code forces each field in case it is a stream's tail, and liveness would see a read. */
    if (options->optimise || options->eager) {
        run(&pipeline, TECHNIQUE_TYPES, infer_types);
    }
    run(&pipeline, TECHNIQUE_SPLIT, split_functions);
    if (!is_on(&pipeline, TECHNIQUE_TRIM)) {
        start = pass_start();
        keep_variables_in_scope(program);
        finish(&pipeline, "no-trim", start);
    }
}

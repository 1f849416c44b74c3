/* Writes a program as C: prototypes, then the static tables, then the code, then the description of
   the program that main hands to the runtime. units.c spreads that over files. */
#include "compiler/emit/profile.h"
#include "compiler/emit/units.h"
#include "form/effects.h"
#include "form/numbers.h"

/* The first five are for correctness. Vector instructions only slow down the building of cells. */
const char *const emit_c_flags[] = {"-O2",
                                    "-fno-fast-math",
                                    "-foptimize-sibling-calls",
                                    "-ffp-contract=off",
                                    "-fno-strict-aliasing",
                                    "-fno-tree-vectorize",
                                    "-fno-math-errno",
                                    NULL};

static void write_head(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    const Options *options = emitter->options;
    text_format(arena, out,
                "/* Written by anfc. To build it:\n"
                "   cc THIS_FILE.c $(pkg-config --cflags --libs anfrt)%s */\n"
                "#define ANF_EMITTED\n%s%s#include <anfrt.h>\n#include <anfrt-compact.h>\n%s%s%s\n",
                program_needs_gmp(emitter->program) ? " -lgmp" : "",
                options->collector == COLLECTOR_INCREMENTAL ? "#define ANF_INCREMENTAL\n" : "",
                options->disabled[TECHNIQUE_BLACKHOLE] ? "#define ANF_NO_BLACK_HOLES\n" : "",
                emitter->computes_on_raw ? "#include <anfrt-raw.h>\n" : "",
                options->profile ? "#include <anfrt-profile.h>\n" : "",
                emitter->unit_count > 1 ? "#pragma GCC visibility push(hidden)\n" : "");
    for (Primitive primitive = 0; primitive < PRIMITIVE_COUNT; primitive++) {
        if (emitter->primitive_used[primitive]) {
            text_format(arena, out, "%s anf_primitive_%s;\n",
                        primitives[primitive].traits & TRAIT_FORCES ? "AnfCode" : "AnfPrimitive",
                        primitives[primitive].c_name);
        }
    }
    text_format(arena, out, "\n");
}

static void write_prototype(Emitter *emitter, Text *out, const char *type, const char *stem,
                            const char *suffix) {
    const char *name = arena_format(emitter->arena, "%s%s", stem, suffix);
    const char *declarator = arena_format(emitter->arena, "%s %s", type, name);
    text_format(emitter->arena, out, "%s;\n", shared(emitter, name, declarator));
}

static void write_prototypes(Emitter *emitter, Text *out) {
    for (uint32_t i = 0; i < emitter->program->functions.count; i++) {
        const FunctionUse *use = &emitter->uses[i];
        if (use->written->index != i) {
            continue;
        }
        if (use->is_called) {
            write_prototype(emitter, out, "AnfCode", use->name, "");
        }
        if (use->has_own_entry) {
            write_prototype(emitter, out, "AnfEntry", use->name, "_thunk");
        }
        if (use->is_closed_over) {
            write_prototype(emitter, out, "AnfCode", use->name, "_closure");
        }
    }
    text_format(emitter->arena, out, "\n%s;\n%s;\n",
                shared_array(emitter, "AnfValue", "extra", emitter->extra_count),
                shared_array(emitter, "AnfValue", "globals", emitter->program->globals.count + 1));
}

static void write_compact_thunks(Emitter *emitter, Text *out) {
    if (emitter->compact_thunks.count) {
        text_format(emitter->arena, out,
                    "\n/* The thunks that share one entry: their functions, and the states of "
                    "their results. */\n"
                    "static const AnfCompactThunk compact_thunks[] = {\n%s};\n"
                    "ANF_COMPACT_ENTRY(enter_compact, compact_thunks, extra)\n",
                    emitter->compact_thunks.text.items);
    }
}

static void write_globals(Emitter *emitter, Text *out) {
    Arena *arena = emitter->arena;
    text_format(arena, out,
                "\n/* The top-level values, as thunks. */\n"
                "static const AnfInfo *const global_thunks[] = {\n");
    vec_each (global, &emitter->program->globals) {
        const Function *function = (*global)->function;
        Origin origin = {.position = function->position, .function = (*global)->name};
        text_format(arena, out, "    %s, /* %s */\n", thunk_info(emitter, function, NULL, origin),
                    c_comment(arena, (*global)->name));
    }
    text_format(arena, out, "    NULL,\n};\n");
}

static void write_main(Emitter *emitter, Text *out, uint32_t symbol_count, uint32_t reads_count) {
    static const char *const collectors[] = {[COLLECTOR_GENERATIONAL] = "generational",
                                             [COLLECTOR_SEMISPACE] = "semispace",
                                             [COLLECTOR_INCREMENTAL] = "incremental"};
    const Options *options = emitter->options;
    text_format(emitter->arena, out,
                "\nstatic const AnfProgram program = {\n"
                "    .main = %s,\n"
                "    .collector = &anf_%s,\n%s"
                "    .verify = %s, .keeps_thunks = %s,\n"
                "    .tables = {transitions, record_buckets, record_states}, .state_count = %u,\n"
                "    .sites = sites, .site_count = %u,\n"
                "    .symbols = symbols, .symbol_count = %u,\n"
                "    .globals = globals, .global_thunks = global_thunks,\n"
                "    .global_count = %u, .reads_count = %u,\n"
                "    .extra = extra,\n"
                "};\n\n"
                "int main(int argc, char **argv) {\n"
                "    return %s, argc, argv);\n"
                "}\n",
                emitter->uses[emitter->program->main->index].name, collectors[options->collector],
                program_needs_gmp(emitter->program) ? "    .unbounded = &anf_gmp,\n" : "",
                options->verify ? "true" : "false",
                options->disabled[TECHNIQUE_BLACKHOLE] ? "true" : "false",
                emitter->liveness->tables.rows.count, emitter->sites.count, symbol_count,
                emitter->program->globals.count, reads_count,
                options->profile ? "anf_profile_main_v2(&program, &profile_tables"
                                 : "anf_main_v2(&program");
}

CFiles emit_program(Arena *arena, const Program *program, const Liveness *liveness,
                    const Options *options, bool may_cut) {
    Arena scratch = {0};
    Emitter emitter = {.arena = &scratch,
                       .program = program,
                       .liveness = liveness,
                       .options = options,
                       .cheapness = cheapness_analyse(&scratch, program),
                       .has_private_scopes = program_uses(program, PRIMITIVE_ENTER_PRIVATE),
                       .extra_count = 1};
    site_of(&emitter, (Origin){.function = NULL});
    find_uses(&emitter);
    constants_start(&emitter);
    reads_start(&emitter);
    profile_start(&emitter);
    find_polls(&emitter);
    if (may_share(&emitter) && program->is_preoptimised) {
        merge_alike(&emitter);
    }
    vec_each (function, &program->functions) {
        if (emitter.uses[(*function)->index].written == *function) {
            emit_function(&emitter, *function);
        }
    }
    units_plan(&emitter, may_cut);
    /* Each of these may still add to the tables that the next ones write. */
    Text rest = {0};
    Text data = {0};
    Text head = {0};
    Text tables = {0};
    write_globals(&emitter, &rest);
    uint32_t symbol_count = write_constants(&emitter, &data);
    write_head(&emitter, &head);
    write_prototypes(&emitter, &tables);
    write_compact_thunks(&emitter, &tables);
    uint32_t reads_count = write_reads(&emitter, &tables);
    write_tables(&emitter, &tables);
    write_profile_counters(&emitter, &tables);
    text_append(&scratch, &tables, data.items, data.count);
    write_profile_tables(&emitter, &rest);
    write_main(&emitter, &rest, symbol_count, reads_count);
    CFiles units = units_write(arena, &emitter, &head, &tables, &rest);
    arena_free(&scratch);
    return units;
}

#include "compiler/haskell/front.h"

#include "compiler/haskell/lower.h"

FrontStatus haskell_compile(Program *program, const char *main, const Text *core,
                            const char *packages, FILE *diagnostics) {
    static const char *list_fields[] = {"head", "tail"};
    Arena arena = {0};
    Diagnostics reported = {.arena = &arena};
    Front front = {.arena = &arena, .program = program, .diagnostics = &reported};
    Linker linker = {.front = &front, .packages = packages};
    program->checks_output = program->is_unbounded = program->is_preoptimised = true;
    program->is_haskell = true;
    program->shapes.items[program->pair->index]->field_names = list_fields;
    const Datum *entry = link_program(&linker, main, core);
    if (entry) {
        lower_haskell(&linker, entry);
    }
    diagnostics_print(&reported, diagnostics);
    arena_free(&arena);
    return reported.status;
}

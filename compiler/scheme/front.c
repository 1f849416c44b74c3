/* The front end: text -> datums -> syntax tree -> the ANF form. Text that is already in the ANF
   form skips the tree. */
#include "compiler/scheme/front.h"

#include "compiler/scheme/tree/tree.h"
#include "form/read/flat.h"

static void compile_source(Front *front, Datum *forms, const Options *options) {
    static const char *action_fields[] = {"work"};
    const Shape *pair = front->program->pair;
    Tree tree = {.front = front, .options = options};
    tree.pair = make_record(&tree, pair->name, pair->field_names, pair->field_count);
    tree.pair->shape = pair;
    tree.action = make_record(&tree, "action", action_fields, COUNT_OF(action_fields));
    Expr *top_level = expand_program(&tree, forms);
    if (top_level) {
        resolve_calls(&tree);
        mark_output(&tree);
        lower_program(&tree, top_level);
    }
}

FrontStatus front_compile(Program *program, const Source *source, const Options *options,
                          FILE *diagnostics) {
    Arena arena = {0};
    Diagnostics reported = {.arena = &arena};
    Front front = {.arena = &arena, .program = program, .diagnostics = &reported};
    vec_push(&program->arena, &program->sources, source);
    program->is_unbounded = options->has_unbounded_integers;
    Datum *forms = read_source(&front, source);
    if (forms && is_flat_form(forms)) {
        read_flat_form(&front, forms);
    } else if (forms) {
        compile_source(&front, forms, options);
    }
    diagnostics_print(&reported, diagnostics);
    arena_free(&arena);
    return reported.status;
}

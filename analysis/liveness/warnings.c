/* -Wwiden: says where the analysis passed a budget, and what is kept as a result. */
#include "analysis/liveness/liveness-private.h"

static const char *describe(Arena *arena, const Liveness *liveness, AnfState state) {
    return state == ANF_STATE_EVERYTHING
               ? "all that it reaches"
               : arena_format(arena, "the paths %s", liveness_expression(arena, liveness, state));
}

static void warn(Diagnostics *diagnostics, const Liveness *liveness, const Function *function,
                 Variable variable) {
    Arena *arena = diagnostics->arena;
    const char *name = function->variables.items[variable].name;
    Position position = function->position;
    if (!position.line) {
        position = (Position){liveness->detail->program->sources.items[0], 1, 1};
    }
    diagnose(diagnostics, SEVERITY_WARNING, position,
             "the liveness of %s in '%s' is widened, so it keeps %s",
             name ? arena_format(arena, "'%s'", name) : "a temporary",
             function->name ? function->name : "lambda",
             describe(arena, liveness, liveness->functions[function->index].widened[variable]));
}

/* A temporary is named only where no variable of the user's is. */
void liveness_warn(Diagnostics *diagnostics, const Liveness *liveness) {
    vec_each (each, &liveness->detail->program->functions) {
        const Function *function = *each;
        const AnfState *widened = liveness->functions[function->index].widened;
        bool has_warned = false;
        for (int takes_any = 0; takes_any < 2; takes_any++) {
            for (Variable variable = 0; variable < function->variables.count; variable++) {
                if (widened[variable] &&
                    (takes_any ? !has_warned : function->variables.items[variable].name != NULL)) {
                    warn(diagnostics, liveness, function, variable);
                    has_warned = true;
                }
            }
        }
    }
}

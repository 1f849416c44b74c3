/* Evaluates a thunk during a collection, or gives up: see Note [Bytecode]. */
#ifndef SIMPLIFY_INTERPRETER_H
#define SIMPLIFY_INTERPRETER_H

#include "runtime/machine.h"
#include "runtime/simplify/simplify.h"

/* The limits of one or more attempts, and what they did. */
typedef struct {
    AnfWorkspace *workspace;
    bool runs_loops; /* otherwise only cheap code runs */
    /* An attempt may go on for as long as it keeps reaching thunks and cells that are not in
       [fresh, workspace->scratch), but only for this many of them. */
    size_t reach;
    const AnfValue *fresh;
    /* If not 0: loops are allowed after all, with a new reach, once this many calls are waiting. */
    size_t loop_depth, loop_reach;
    size_t cells_passed, thunks_evaluated, steps_kept;
    /* The thunks that were built and are not cheap, as far as there is room. */
    AnfValue *built;
    size_t built_count, built_room;
} AnfAttempt;

/* `thunk` is suspended, condemned and not ANF_TRIED. Afterwards it is evaluated, an alias or
   ANF_TRIED, and so is every thunk that it needed. Gives whether the attempt reached a value. */
bool anf_attempt(AnfAttempt *attempt, AnfValue thunk);

/* Frees what a deep attempt needed. */
void anf_interpreter_rest(void);

ANF_INLINE bool anf_workspace_condemns(const AnfWorkspace *workspace, AnfValue pointer) {
    return anf_range_has(&workspace->condemned[0], pointer) ||
           anf_range_has(&workspace->condemned[1], pointer);
}

/* Where a value is now: past copies, and past thunks that have a value. */
ANF_INLINE AnfValue anf_current(AnfValue value) {
    while (anf_is_pointer(value)) {
        const AnfValue *cell = anf_cell(value);
        bool leads_on = anf_has_byte(cell[0], ANF_FORWARDED_BYTE) ||
                        (anf_is_thunk(value) && (cell[0] == (AnfValue)&anf_evaluated_info ||
                                                 cell[0] == (AnfValue)&anf_alias_info));
        if (!leads_on) {
            break;
        }
        value = cell[1];
    }
    return value;
}

/* A cheap thunk that calls a closure is only as cheap as that closure. */
ANF_INLINE bool anf_is_surely_cheap(const AnfInfo *info) {
    return info->flags & ANF_CHEAP &&
           !anf_program->bytecode->routines[info->routine].calls_closures;
}

/* The info of a current value that is a thunk which may be attempted, or NULL. */
ANF_INLINE const AnfInfo *anf_open_thunk(const AnfWorkspace *workspace, AnfValue value) {
    if (!anf_is_thunk(value) || !anf_workspace_condemns(workspace, value) ||
        anf_thunk_words(value)[0] & ANF_TRIED) {
        return NULL;
    }
    return anf_thunk_info(value)->routine ? anf_thunk_info(value) : NULL;
}

#endif

/* Shares the copies of a prelude function that have turned out alike.

   Note [Shared code]
   Each caller of the prelude has its own copy, so that its types and demands are its own. Two
   copies with the same statements, types and states would be the same C but for their sites, and
   only one is written, with sites that name no place. An error in it is reported at the nearest
   frame that has one. So a call of shared code is never a tail call, and its frame has the site of
   the caller's own copy; and code is shared only if it leaves no thunk or closure behind, recurses
   only by looping, and ends in no call that could go on for ever. Sharing before the analyses would
   be less work, but one caller's demand would then make another leak. */
#include "analysis/calls.h"
#include "compiler/emit/likeness.h"

typedef struct {
    Emitter *emitter;
    Arena scratch;
    bool *may_share;
} Sharing;

static bool has_closure(const Program *program, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (closure_function(program, *atom)) {
            return true;
        }
    }
    return false;
}

/* Whether one origin, which is noted, can stand for all of the function's. */
static bool agrees(Origin *own, Origin other) {
    *own = own->position.source ? *own : other;
    return !other.position.source ||
           (other.position.source == own->position.source &&
            other.position.line == own->position.line &&
            other.position.column == own->position.column && other.operation == own->operation);
}

static bool suits(const Sharing *sharing, const Function *function, const Statement *statement,
                  bool is_tail) {
    FunctionUse *uses = sharing->emitter->uses;
    Origin origin = statement->kind == STATEMENT_CALL ? uses[statement->callee->index].origin
                                                      : statement->origin;
    if (!agrees(&uses[function->index].origin, origin) ||
        has_closure(sharing->emitter->program, &statement->operands)) {
        return false;
    }
    if (statement->kind == STATEMENT_CALL) {
        return statement->callee == function ? is_tail
                                             : sharing->may_share[statement->callee->index];
    }
    return !is_tail && (statement->kind == STATEMENT_CELL || statement_inspects(statement));
}

static bool can_share(const Sharing *sharing, const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (!suits(sharing, function, statement, statement == block_tail_call(*block))) {
                return false;
            }
        }
        if (has_closure(sharing->emitter->program, &(*block)->exit.operands)) {
            return false;
        }
    }
    return true;
}

/* Its callees have been shared already. */
static Indices key_of(Sharing *sharing, const Function *function) {
    Likeness likeness = likeness_of(&sharing->scratch, sharing->emitter, function);
    vec_each (callee, &likeness.mentions) {
        vec_push(&sharing->scratch, &likeness.key,
                 *callee == function->index ? UINT32_MAX
                                            : sharing->emitter->uses[*callee].written->index);
    }
    return likeness.key;
}

void share_functions(Emitter *emitter) {
    const Program *program = emitter->program;
    Sharing sharing = {.emitter = emitter};
    sharing.may_share = arena_array(&sharing.scratch, bool, program->functions.count);
    const uint32_t *callees_first =
        call_graph(&sharing.scratch, program, FOLLOW_CALLS).groups.members;
    Map seen = {0};
    for (uint32_t i = 0; i < program->functions.count; i++) {
        Function *function = program->functions.items[callees_first[i]];
        FunctionUse *use = &emitter->uses[function->index];
        use->written = function;
        if (function->from_prelude && !use->is_suspended && !use->is_closed_over &&
            may_share(emitter) && !program->is_preoptimised && can_share(&sharing, function)) {
            Indices key = key_of(&sharing, function);
            sharing.may_share[function->index] = true;
            MapValue *first =
                map_insert(&sharing.scratch, &seen, key.items, key.count * sizeof(uint32_t), NULL);
            use->written = first->pointer = first->pointer ? first->pointer : function;
            use->is_shared = emitter->uses[use->written->index].is_shared |=
                use->written != function;
            use->name = emitter->uses[use->written->index].name;
        }
    }
    arena_free(&sharing.scratch);
}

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
#include "compiler/emit/emitter.h"

typedef struct {
    Emitter *emitter;
    Arena scratch;
    bool *may_share;
    Indices key;
} Sharing;

static void note(Sharing *sharing, uint32_t word) {
    vec_push(&sharing->scratch, &sharing->key, word);
}

static void note_atoms(Sharing *sharing, const Atoms *atoms) {
    note(sharing, atoms->count);
    vec_each (atom, atoms) {
        note(sharing, *atom);
    }
}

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

static void note_statement(Sharing *sharing, const Function *function, const Statement *statement,
                           const StatementLiveness *after) {
    note(sharing, statement->kind << 1 | statement->unchecked);
    note(sharing, statement->field);
    note(sharing, statement->cycle);
    if (statement->kind == STATEMENT_CALL) {
        const Function *callee = sharing->emitter->uses[statement->callee->index].written;
        note(sharing, statement->callee == function ? UINT32_MAX : callee->index);
    } else if (statement->kind != STATEMENT_FORCE) {
        note(sharing,
             statement_has_shape(statement) ? statement->shape->index : statement->primitive);
    }
    note_atoms(sharing, &statement->operands);
    for (uint32_t i = 0; i < statement->operands.count; i++) {
        Type type = atom_type(sharing->emitter->program, function, statement->operands.items[i]);
        note(sharing, statement_inspects(statement) ? type : 0);
        note(sharing, after->operands[i]);
    }
    for (uint32_t i = 0; i < statement->result_count; i++) {
        note(sharing, statement->results[i]);
        note(sharing, after->results[i]);
    }
}

/* Spells out all that the function's C depends on. False if it may not be shared. */
static bool describe(Sharing *sharing, const Function *function) {
    const BlockLiveness *liveness = sharing->emitter->liveness->functions[function->index].blocks;
    sharing->key.count = 0;
    note(sharing, sharing->emitter->uses[function->index].is_compact);
    note(sharing, function->variables.count);
    vec_each (variable, &function->variables) {
        note(sharing, type_is_raw(variable->type) ? variable->type
                                                  : type_within(variable->type, TYPE_IMMEDIATE));
    }
    for (uint32_t at = 0; at < function->blocks.count; at++) {
        const Block *block = function->blocks.items[at];
        note_atoms(sharing, &block->parameters);
        note(sharing, liveness[at].on_entry.count);
        vec_each (live, &liveness[at].on_entry) {
            note(sharing, live->variable);
            note(sharing, live->state);
        }
        note(sharing, block->statements.count);
        for (uint32_t i = 0; i < block->statements.count; i++) {
            const Statement *statement = &block->statements.items[i];
            if (!suits(sharing, function, statement, statement == block_tail_call(block))) {
                return false;
            }
            note_statement(sharing, function, statement, &liveness[at].statements[i]);
        }
        note(sharing, block->exit.kind);
        for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
            note(sharing, block->exit.targets[i]);
        }
        note_atoms(sharing, &block->exit.operands);
        if (has_closure(sharing->emitter->program, &block->exit.operands)) {
            return false;
        }
    }
    return true;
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
            may_share(emitter) && !program->is_preoptimised && describe(&sharing, function)) {
            sharing.may_share[function->index] = true;
            MapValue *first = map_insert(&sharing.scratch, &seen, sharing.key.items,
                                         sharing.key.count * sizeof(uint32_t), NULL);
            use->written = first->pointer = first->pointer ? first->pointer : function;
            use->is_shared = emitter->uses[use->written->index].is_shared |=
                use->written != function;
            use->name = emitter->uses[use->written->index].name;
        }
    }
    arena_free(&sharing.scratch);
}

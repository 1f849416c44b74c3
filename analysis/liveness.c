/* Walks each function backwards, and records which variables later code mentions. */
#include "analysis/liveness.h"

typedef struct {
    Arena *arena;
    Liveness *liveness;
    const Function *function;
    AnfState *current;
    Indices live;
    Map captures;
} Walk;

static AnfState whole(const Function *function, Atom atom) {
    bool is_raw = atom_is_variable(atom) && function->variables.items[atom].type == TYPE_RAW_FLOAT;
    return is_raw ? ANF_STATE_CELL : ANF_STATE_EVERYTHING;
}

static void mention(Walk *walk, Atom atom) {
    if (atom_is_variable(atom) && walk->current[atom] == ANF_STATE_UNUSED) {
        walk->current[atom] = whole(walk->function, atom);
        vec_push(walk->arena, &walk->live, atom);
    }
}

static const Capture *capture(Walk *walk, uint32_t size) {
    MapValue *known = map_insert(walk->arena, &walk->captures, &size, sizeof size, NULL);
    if (!known->pointer) {
        AnfState *states = arena_array(walk->arena, AnfState, size);
        for (uint32_t i = 0; i < size; i++) {
            states[i] = ANF_STATE_EVERYTHING;
        }
        Capture made = {walk->liveness->capture_count++, size, 1, states, NULL};
        known->pointer = arena_copy(walk->arena, &made, sizeof made);
    }
    return known->pointer;
}

static void walk_block(Walk *walk, BlockLiveness *blocks, uint32_t index) {
    const Block *block = walk->function->blocks.items[index];
    for (uint32_t i = 0; i < exit_target_count(&block->exit); i++) {
        vec_each (live, &blocks[block->exit.targets[i]].on_entry) {
            mention(walk, live->variable);
        }
        vec_each (parameter, &walk->function->blocks.items[block->exit.targets[i]]->parameters) {
            walk->current[*parameter] = ANF_STATE_UNUSED;
        }
    }
    vec_each (atom, &block->exit.operands) {
        mention(walk, *atom);
    }
    StatementLiveness *all = arena_array(walk->arena, StatementLiveness, block->statements.count);
    for (uint32_t at = block->statements.count; at-- > 0;) {
        const Statement *statement = &block->statements.items[at];
        AnfState *operands = arena_array(walk->arena, AnfState, statement->operands.count);
        for (uint32_t i = 0; i < statement->operands.count; i++) {
            Atom atom = statement->operands.items[i];
            operands[i] = atom_is_variable(atom) ? walk->current[atom] : ANF_STATE_UNUSED;
        }
        all[at].operands = operands;
        for (uint32_t i = 0; i < statement->result_count; i++) {
            all[at].results[i] = walk->current[statement->results[i]];
        }
        if (statement->kind == STATEMENT_THUNK || statement->kind == STATEMENT_CLOSURE) {
            all[at].capture = capture(walk, statement->operands.count);
        }
        vec_each (atom, &statement->operands) {
            mention(walk, *atom);
        }
    }
    blocks[index].statements = all;
    vec_each (statement, &block->statements) {
        for (uint32_t i = 0; i < statement->result_count; i++) {
            walk->current[statement->results[i]] = ANF_STATE_UNUSED;
        }
    }
    vec_each (variable, &walk->live) {
        if (walk->current[*variable] != ANF_STATE_UNUSED) {
            vec_push(walk->arena, &blocks[index].on_entry,
                     (LiveVariable){*variable, walk->current[*variable]});
            walk->current[*variable] = ANF_STATE_UNUSED;
        }
    }
    walk->live.count = 0;
}

Liveness *liveness_analyse(Arena *arena, const Program *program, LivenessOptions options) {
    (void)options;
    static const uint8_t includes[] = {0x79, 0x01};
    Liveness *liveness = arena_new(arena, Liveness);
    AnfState *next = arena_array(arena, AnfState, 3 * program->field_count);
    for (uint32_t i = 0; i < program->field_count; i++) {
        next[program->field_count + i] = ANF_STATE_EVERYTHING;
    }
    liveness->tables = (AnfTables){3, program->field_count, next, includes};
    AnfState *globals = arena_array(arena, AnfState, program->globals.count);
    for (uint32_t i = 0; i < program->globals.count; i++) {
        globals[i] = ANF_STATE_EVERYTHING;
    }
    liveness->globals = globals;
    FunctionLiveness *functions = arena_array(arena, FunctionLiveness, program->functions.count);
    liveness->functions = functions;
    Walk walk = {.arena = arena, .liveness = liveness};
    vec_each (each, &program->functions) {
        const Function *function = walk.function = *each;
        BlockLiveness *blocks = arena_array(arena, BlockLiveness, function->blocks.count);
        functions[function->index] = (FunctionLiveness){blocks, ANF_STATE_EVERYTHING, NULL};
        walk.current = arena_array(arena, AnfState, function->variables.count);
        for (uint32_t i = 0; i < function->variables.count; i++) {
            walk.current[i] = ANF_STATE_UNUSED;
        }
        for (uint32_t index = function->blocks.count; index-- > 0;) {
            walk_block(&walk, blocks, index);
            const Statement *tail = block_tail_call(function->blocks.items[index]);
            if (tail && tail->kind == STATEMENT_CALL && tail->callee == function) {
                functions[function->index].suspended = capture(&walk, tail->operands.count);
            }
        }
    }
    return liveness;
}

const char *liveness_expression(Arena *arena, const Liveness *liveness, AnfState state) {
    (void)arena, (void)liveness;
    return state == ANF_STATE_DEAD ? "dead" : state == ANF_STATE_CELL ? "cell" : "everything";
}

void liveness_dump_grammar(Arena *arena, Text *out, const Liveness *liveness) {
    (void)liveness;
    text_format(arena, out, "; every variable is live in everything\n");
}

void liveness_dump_points(Arena *arena, Text *out, const Liveness *liveness) {
    liveness_dump_grammar(arena, out, liveness);
}

bool liveness_dump_dot(Arena *arena, Text *out, const Liveness *liveness, const char *variable) {
    (void)liveness, (void)variable;
    text_format(arena, out, "digraph liveness { everything -> everything }\n");
    return true;
}

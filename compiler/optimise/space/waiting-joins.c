/* Makes one call of the calls with which several branches end. A join point that a loop jumps to is
   a function, and once the loop is parted from it, it can be a block again. Put in line for each
   branch, its walks would have a stand-in for each, and the runtime would run them all. */
#include "compiler/optimise/edit.h"
#include "compiler/optimise/space/waiting.h"

static bool ends_alike(const Block *one, const Block *other) {
    return one->exit.kind == other->exit.kind &&
           (one->exit.kind == EXIT_RETURN || one->exit.targets[0] == other->exit.targets[0]);
}

/* Whether the walk is a call whose block only passes the result on. */
static bool ends_block(const Walk *walk) {
    const Exit *exit = &walk->block->exit;
    return walk->statement == &vec_last(&walk->block->statements) &&
           walk->statement->kind == STATEMENT_CALL && walk->statement->result_count == 1 &&
           (exit->kind == EXIT_RETURN || exit->kind == EXIT_JUMP) && exit->operands.count == 1 &&
           exit->operands.items[0] == walk->statement->results[0];
}

static bool can_join(const Survey *survey, const Function *function, const Walk *one,
                     const Walk *other) {
    bool can = other->statement && other->statement->callee == one->statement->callee &&
               ends_block(other) && ends_alike(one->block, other->block);
    for (uint32_t i = 0; can && i < one->statement->operands.count; i++) {
        Atom first = one->statement->operands.items[i];
        Atom second = other->statement->operands.items[i];
        can = first == second || !(may_hold_stream(survey->streams, function, first) ||
                                   may_hold_stream(survey->streams, function, second));
    }
    return can;
}

/* The first walk's call moves to a new block, and the others are dropped. */
static void join(Program *program, Function *function, Walk *const *walks, uint32_t count) {
    uint32_t target = function_add_block(program, function);
    Block *meeting = function->blocks.items[target];
    Statement call = *walks[0]->statement;
    call.operands = atoms_copy(program, call.operands.items, call.operands.count);
    meeting->exit = walks[0]->block->exit;
    for (uint32_t w = 0; w < count; w++) {
        walks[w]->block->exit = (Exit){.kind = EXIT_JUMP, .targets = {target}};
    }
    for (uint32_t i = 0; i < call.operands.count; i++) {
        bool differs = false;
        for (uint32_t w = 0; w < count; w++) {
            differs |= walks[w]->statement->operands.items[i] != call.operands.items[i];
        }
        for (uint32_t w = 0; differs && w < count; w++) {
            vec_push(&program->arena, &walks[w]->block->exit.operands,
                     walks[w]->statement->operands.items[i]);
        }
        if (differs) {
            call.operands.items[i] = variable_like(program, function, call.callee,
                                                   function_parameters(call.callee)->items[i]);
            vec_push(&program->arena, &meeting->parameters, call.operands.items[i]);
        }
    }
    for (uint32_t w = 0; w < count; w++) {
        walks[w]->block->statements.count--;
        walks[0]->is_blocked |= walks[w]->is_blocked;
        walks[w]->statement = NULL;
    }
    vec_push(&program->arena, &meeting->statements, call);
    *walks[0] = (Walk){meeting->statements.items, meeting, walks[0]->is_blocked, count - 1};
}

bool join_walks(const Survey *survey, Schedule *schedule) {
    bool changed = false;
    VEC(Walk *) alike = {0};
    vec_each (walk, &schedule->walks) {
        bool may_join = walk->statement && ends_block(walk);
        alike.count = 0;
        for (Walk *other = walk; may_join && other <= &vec_last(&schedule->walks); other++) {
            if (can_join(survey, schedule->function, walk, other)) {
                vec_push(&schedule->arena, &alike, other);
            }
        }
        if (alike.count > 1) {
            join(survey->program, schedule->function, alike.items, alike.count);
            changed = true;
        }
    }
    if (changed) {
        function_tidy(survey->program, schedule->function);
    }
    return changed;
}

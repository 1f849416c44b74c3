/* Turns the force of a thunk made in the same function into a call, if nothing else can have seen
   the thunk by then, and all that may see it afterwards can be given the value. The work stays
   where it was, so no failure changes its place.

   Two steps prepare for that. What a thunk would force first is forced just before it, so that a
   whole chain of thunks goes in one pass. And an allocation that holds a thunk waits until the
   block has forced that thunk. */
#include "compiler/optimise/passes.h"
#include "form/dominators.h"

enum { MOST_FORCES = 16 };

typedef struct {
    uint32_t block, place; /* the exit's place is after the statements' */
    Atom *operand;
} Use;

typedef VEC(Use) Uses;

typedef struct {
    Program *program;
    Function *function;
    Arena scratch;
    uint32_t variable_count; /* at first: later ones are not thunks */
    Statement **thunks;   /* a copy of each thunk's definition, unless it is in a cycle or waits */
    bool *is_anticipated; /* or must not be */
    bool *awaits_force;   /* later in the block at hand */
    bool *is_delayed;
    const Dominator *tree;
    const BlockReach *reach;
    Uses *uses;
} Unsuspender;

static const Statement *thunk_of(const Unsuspender *unsuspender, Atom atom) {
    return atom < unsuspender->variable_count ? unsuspender->thunks[atom] : NULL;
}

static const Statement *forced_thunk(const Unsuspender *unsuspender, const Statement *statement) {
    return statement->kind == STATEMENT_FORCE ? thunk_of(unsuspender, statement->operands.items[0])
                                              : NULL;
}

/* A thunk that may have been forced elsewhere is not anticipated: that would keep its variables
   after it has let go of them. */
static void note_escapes(Unsuspender *unsuspender, const Atoms *atoms) {
    vec_each (atom, atoms) {
        if (thunk_of(unsuspender, *atom)) {
            unsuspender->is_anticipated[*atom] = true;
        }
    }
}

/* Notes the thunks, and says whether any is forced. */
static bool find_thunks(Unsuspender *unsuspender) {
    bool any_forced = false;
    vec_each (block, &unsuspender->function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_THUNK && !statement->cycle && !statement->waits) {
                unsuspender->thunks[statement->results[0]] =
                    arena_copy(&unsuspender->scratch, statement, sizeof *statement);
            }
            any_forced |= forced_thunk(unsuspender, statement) != NULL;
        }
    }
    return any_forced;
}

/* The operand that the thunk's code forces in its first statements, by number. NO_ATOM if that
   statement is something else, or a tail call, which takes no stack where it is. */
static Atom forced_first(const Statement *thunk, uint32_t number) {
    const Block *entry = thunk->callee->blocks.items[0];
    const Statement *force = number < entry->statements.count && number < MOST_FORCES
                                 ? &entry->statements.items[number]
                                 : NULL;
    if (force && force->kind == STATEMENT_FORCE && force != block_tail_call(entry)) {
        for (uint32_t i = 0; i < entry->parameters.count; i++) {
            if (entry->parameters.items[i] == force->operands.items[0]) {
                return thunk->operands.items[i];
            }
        }
    }
    return NO_ATOM;
}

typedef struct {
    const Statement *thunk;
    uint32_t next, end; /* among its first forces */
} Visit;

/* Goes as far as the last of the first forces that is of another thunk made here. */
static Visit start_visit(Unsuspender *unsuspender, const Statement *thunk) {
    Visit visit = {thunk, 0, 0};
    unsuspender->is_anticipated[thunk->results[0]] = true;
    for (uint32_t i = 0; forced_first(thunk, i) != NO_ATOM; i++) {
        visit.end = thunk_of(unsuspender, forced_first(thunk, i)) ? i + 1 : visit.end;
    }
    return visit;
}

static void anticipate(Unsuspender *unsuspender, const Statement *root, Statements *out) {
    VEC(Visit) path = {0};
    vec_push(&unsuspender->scratch, &path, start_visit(unsuspender, root));
    while (path.count) {
        Visit *visit = &vec_last(&path);
        if (visit->next == visit->end) {
            path.count--;
            continue;
        }
        Atom operand = forced_first(visit->thunk, visit->next);
        const Statement *inner = thunk_of(unsuspender, operand);
        if (inner && !unsuspender->is_anticipated[operand]) {
            vec_push(&unsuspender->scratch, &path, start_visit(unsuspender, inner));
        } else {
            Origin origin =
                visit->thunk->callee->blocks.items[0]->statements.items[visit->next++].origin;
            append_force(unsuspender->program, unsuspender->function, out, operand, origin);
        }
    }
}

static void anticipate_in_block(Unsuspender *unsuspender, Block *block, Statements *out) {
    out->count = 0;
    vec_each (statement, &block->statements) {
        const Statement *thunk = forced_thunk(unsuspender, statement);
        if (thunk && !unsuspender->is_anticipated[thunk->results[0]]) {
            Statements forces = {0};
            anticipate(unsuspender, thunk, &forces);
            vec_each (force, &forces) {
                vec_push(&unsuspender->scratch, out, *force);
            }
        }
        if (statement->kind != STATEMENT_FORCE && statement->kind != STATEMENT_THUNK) {
            note_escapes(unsuspender, &statement->operands);
        }
        vec_push(&unsuspender->scratch, out, *statement);
    }
    if (block->exit.kind == EXIT_JUMP) {
        note_escapes(unsuspender, &block->exit.operands);
    }
}

static bool mentions_any(const Unsuspender *unsuspender, const Statement *statement,
                         const bool *set) {
    vec_each (operand, &statement->operands) {
        if (*operand < unsuspender->variable_count && set[*operand]) {
            return true;
        }
    }
    return false;
}

static void release(Unsuspender *unsuspender, Statements *delayed, Block *block) {
    vec_each (statement, delayed) {
        unsuspender->is_delayed[statement->results[0]] = false;
        vec_push(&unsuspender->program->arena, &block->statements, *statement);
    }
    delayed->count = 0;
}

/* Fills the block with the statements, delaying the allocations that hold a thunk to be forced. */
static void schedule(Unsuspender *unsuspender, Block *block, const Statements *statements) {
    vec_each (statement, statements) {
        if (forced_thunk(unsuspender, statement)) {
            unsuspender->awaits_force[statement->operands.items[0]] = true;
        }
    }
    Statements delayed = {0};
    bool ends_in_call = block_tail_call(block) || block->exit.kind == EXIT_UNREACHABLE;
    block->statements.count = 0;
    vec_each (statement, statements) {
        bool follows_delayed = mentions_any(unsuspender, statement, unsuspender->is_delayed);
        if (statement_allocates(statement) && !statement->cycle && !statement->waits &&
            (follows_delayed || mentions_any(unsuspender, statement, unsuspender->awaits_force))) {
            unsuspender->is_delayed[statement->results[0]] = true;
            vec_push(&unsuspender->scratch, &delayed, *statement);
            continue;
        }
        if (follows_delayed || statement->cycle ||
            (ends_in_call && statement == &vec_last(statements))) {
            release(unsuspender, &delayed, block);
        }
        if (forced_thunk(unsuspender, statement)) {
            unsuspender->awaits_force[statement->operands.items[0]] = false;
        }
        vec_push(&unsuspender->program->arena, &block->statements, *statement);
    }
    release(unsuspender, &delayed, block);
}

static bool comes_before(const Unsuspender *unsuspender, const Use *first, const Use *second) {
    return first->block == second->block
               ? first->place < second->place
               : block_dominates(unsuspender->tree, first->block, second->block);
}

static void note_uses(Unsuspender *unsuspender, Atoms *atoms, uint32_t block, uint32_t place) {
    vec_each (atom, atoms) {
        if (thunk_of(unsuspender, *atom)) {
            vec_push(&unsuspender->scratch, &unsuspender->uses[*atom], (Use){block, place, atom});
        }
    }
}

/* The force that the use is, or NULL. */
static Statement *force_at(const Unsuspender *unsuspender, const Use *use) {
    Statements *statements = &unsuspender->function->blocks.items[use->block]->statements;
    return use->place < statements->count && statements->items[use->place].kind == STATEMENT_FORCE
               ? &statements->items[use->place]
               : NULL;
}

/* Uses that have been given a value are passed over. */
static bool has_thunk_to_itself(const Unsuspender *unsuspender, const Use *force, Variable thunk) {
    vec_each (use, &unsuspender->uses[thunk]) {
        if (use != force && *use->operand == thunk && !comes_before(unsuspender, force, use) &&
            blocks_may_share_a_path(unsuspender->reach, force->block, use->block)) {
            return false;
        }
    }
    return true;
}

static void call_in_place(Unsuspender *unsuspender, const Statement *thunk, const Use *force) {
    Variable variable = thunk->results[0];
    Statement *call = force_at(unsuspender, force);
    vec_each (use, &unsuspender->uses[variable]) {
        if (use == force || comes_before(unsuspender, force, use)) {
            *use->operand = call->results[0];
        }
    }
    call->kind = STATEMENT_CALL;
    call->callee = thunk->callee;
    call->origin = thunk->origin;
    call->operands = atoms_copy(unsuspender->program, thunk->operands.items, thunk->operands.count);
    note_uses(unsuspender, &call->operands, force->block, force->place);
}

/* All the thunk's uses have been noted. Says whether any of them is left. */
static bool unsuspend(Unsuspender *unsuspender, const Statement *thunk, bool *changed) {
    Variable variable = thunk->results[0];
    const Uses *uses = &unsuspender->uses[variable];
    uint32_t tries = 0;
    for (uint32_t i = uses->count; i-- > 0 && tries < MOST_FORCES;) {
        const Use *use = &uses->items[i];
        if (*use->operand == variable && force_at(unsuspender, use)) {
            tries++;
            if (has_thunk_to_itself(unsuspender, use, variable)) {
                call_in_place(unsuspender, thunk, use);
                *changed = true;
            }
        }
    }
    vec_each (use, uses) {
        if (*use->operand == variable) {
            return true;
        }
    }
    return false;
}

/* Goes backwards, so that a thunk's variables are used where it was called, not where it stood. A
   thunk with no uses left is marked by having no results, and dropped at the end. */
static bool unsuspend_all(Unsuspender *unsuspender) {
    const Function *function = unsuspender->function;
    bool changed = false;
    for (uint32_t at = function->blocks.count; at-- > 0;) {
        Block *block = function->blocks.items[at];
        note_uses(unsuspender, &block->exit.operands, at, block->statements.count);
        for (uint32_t place = block->statements.count; place-- > 0;) {
            Statement *statement = &block->statements.items[place];
            if (thunk_of(unsuspender, statement->results[0]) &&
                !unsuspend(unsuspender, statement, &changed)) {
                statement->result_count = 0;
            } else {
                note_uses(unsuspender, &statement->operands, at, place);
            }
        }
    }
    vec_each (block, &function->blocks) {
        uint32_t kept = 0;
        vec_each (statement, &(*block)->statements) {
            if (statement->result_count) {
                (*block)->statements.items[kept++] = *statement;
            }
        }
        (*block)->statements.count = kept;
    }
    return changed;
}

bool unsuspend_thunks(Program *program, Function *function) {
    uint32_t count = function->variables.count;
    Unsuspender unsuspender = {.program = program, .function = function, .variable_count = count};
    Arena *scratch = &unsuspender.scratch;
    unsuspender.thunks = arena_array(scratch, Statement *, count);
    unsuspender.is_anticipated = arena_array(scratch, bool, count);
    bool changed = false;
    if (find_thunks(&unsuspender)) {
        unsuspender.awaits_force = arena_array(scratch, bool, count);
        unsuspender.is_delayed = arena_array(scratch, bool, count);
        unsuspender.uses = arena_array(scratch, Uses, count);
        unsuspender.tree = function_dominators(scratch, function);
        unsuspender.reach = function_reach(scratch, function);
        Statements statements = {0};
        vec_each (block, &function->blocks) {
            anticipate_in_block(&unsuspender, *block, &statements);
            schedule(&unsuspender, *block, &statements);
        }
        changed = unsuspend_all(&unsuspender) || function->variables.count > count;
    }
    arena_free(scratch);
    return changed;
}

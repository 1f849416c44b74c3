/* Fuses a list that is made from nothing, such as a range, with the one loop that reads it.

   A consumer that is given a new thunk of a source is specialised for it, and has the source's code
   where the thunk was forced. The cell then goes, and the next turn is given a new thunk of a
   source too. A `map` that has been fused is a source itself, for the next run of the pass.

   A source that skips elements, as a fused `filter` does, calls itself. That call becomes one of
   the copy, so the consumer must have done nothing before the force.

   Each thunk is used at most once, so no work is repeated, and none changes its place. */
#include "compiler/optimise/specialise/fuse-plan.h"

typedef struct {
    const FusionRole *roles;
    uint32_t count; /* later functions are copies, and have no role */
} Roles;

static FusionRole role_of(const Specialiser *specialiser, const Function *function) {
    const Roles *roles = specialiser->policy;
    return function->index < roles->count ? roles->roles[function->index] : (FusionRole){0};
}

/* The operands of a statement in a cycle may be defined after it. */
static const Statement *unshared(const Specialiser *specialiser, Atom atom, StatementKind kind) {
    const Statement *made = defined_as(specialiser->definitions, atom, kind);
    return made && !made->cycle && is_used_once(specialiser->caller, specialiser->uses, atom)
               ? made
               : NULL;
}

static Known know_source(const Specialiser *specialiser, Atom atom) {
    const Statement *thunk = unshared(specialiser, atom, STATEMENT_THUNK);
    return (Known){.made = thunk && role_of(specialiser, thunk->callee).is_source ? thunk : NULL};
}

static bool ever_skips(const Function *source) {
    vec_each (block, &source->blocks) {
        if (skips(source, *block)) {
            return true;
        }
    }
    return false;
}

static bool forces_first(const Function *consumer, uint32_t place) {
    const Block *entry = consumer->blocks.items[0];
    return entry->statements.count && entry->statements.items[0].kind == STATEMENT_FORCE &&
           entry->statements.items[0].operands.items[0] == entry->parameters.items[place];
}

/* A copy of the source whose skips call `mark`, to tell them from every other call. */
static Function *with_marked_skips(Program *program, const Function *source, Function *mark) {
    Function *marked = function_copy(program, source);
    vec_each (block, &marked->blocks) {
        if (skips(source, *block)) {
            vec_last(&(*block)->statements).callee = mark;
        }
    }
    return marked;
}

static const Function *choose_source(void *source, const Statement *call, bool is_tail) {
    (void)is_tail;
    return call->callee == source ? source : NULL;
}

static void inline_forces(Program *program, Function *copy, const Statement *thunk) {
    Function *source = with_marked_skips(program, thunk->callee, copy);
    vec_each (block, &copy->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_FORCE &&
                statement->operands.items[0] == thunk->results[0]) {
                statement->kind = STATEMENT_CALL;
                statement->callee = source;
                statement->operands =
                    atoms_copy(program, thunk->operands.items, thunk->operands.count);
            }
        }
    }
    function_expand_calls(program, copy, choose_source, source, false);
    source->blocks.count = 0; /* it has served, and will be pruned */
}

/* `arguments` are the consumer's parameters. Nothing else calls the copy yet. */
static void restart_at_skips(Program *program, Function *copy, Atoms arguments, uint32_t place) {
    vec_each (block, &copy->blocks) {
        Statements *statements = &(*block)->statements;
        if (statements->count && vec_last(statements).kind == STATEMENT_CALL &&
            vec_last(statements).callee == copy) {
            Statement skip = vec_pop(statements);
            Atoms operands = arguments;
            atoms_splice(program, &operands, place, &skip.operands);
            block_end_with_call(program, copy, *block, copy, operands, skip.origin);
        }
    }
    function_tidy(program, copy);
}

static void prepare(Specialiser *specialiser, Function *copy, const Function *consumer,
                    const Known *arguments) {
    uint32_t place = 0;
    while (!arguments[place].made) {
        place++;
    }
    Statement thunk = copy->blocks.items[0]->statements.items[0];
    inline_forces(specialiser->program, copy, &thunk);
    restart_at_skips(specialiser->program, copy, *function_parameters(consumer), place);
}

/* The list is a thunk of a source, or a cell that has one as its last field. */
static void visit(Specialiser *specialiser, Statement *mention) {
    uint32_t consumed =
        statement_calls_or_suspends(mention) ? role_of(specialiser, mention->callee).consumed : 0;
    for (uint32_t place = 0; consumed >> place; place++) {
        Atom list = mention->operands.items[place];
        const Statement *cell = unshared(specialiser, list, STATEMENT_CELL);
        uint32_t width = cell ? cell->operands.count : 0;
        Known rest = know_source(specialiser, width ? vec_last(&cell->operands) : list);
        if (consumed >> place & 1 && rest.made && width <= MOST_PARAMETERS &&
            (width || !ever_skips(rest.made->callee) || forces_first(mention->callee, place))) {
            Known arguments[MOST_PARAMETERS] = {0};
            Known fields[MOST_PARAMETERS] = {0};
            fields[width ? width - 1 : 0] = rest;
            arguments[place] = width ? (Known){cell, .parts = fields} : rest;
            specialise(specialiser, mention, arguments);
            return;
        }
    }
}

bool fuse_sources(Program *program, const Options *options) {
    Roles roles = {.count = program->functions.count};
    Specialiser specialiser = {program, options, .visit = visit, .prepare = prepare,
                               .policy = &roles};
    roles.roles = fusion_roles(&specialiser.arena, program);
    return specialiser_run(&specialiser);
}

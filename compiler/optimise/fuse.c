/* Fuses a list that is made from nothing, such as a range, with the one loop that reads it.

   A consumer that is given a new thunk of a source is copied. The copy takes the thunk's variables
   in its place, and has the source's code where the thunk was forced. Once that is simplified the
   pair is gone, and the next turn is given a new thunk of a source too. Copies are memoised, so the
   loop closes. A `map` that has been fused is a source itself, for the next run of the pass.

   A source that skips elements, as a fused `filter` does, calls itself. That call becomes one of
   the copy, so the consumer must have done nothing before the force.

   Each thunk is used at most once, so no work is repeated, and none changes its place. */
#include "compiler/optimise/fuse-plan.h"
#include "compiler/optimise/passes.h"

enum { BASE_BUDGET = 1500 };

/* An argument: a thunk of a source, or a pair that has one as its cdr. */
typedef struct {
    const Statement *thunk, *pair;
} Argument;

typedef struct {
    Program *program;
    Arena scratch;
    Cleaner cleaner;
    const FusionRole *roles;
    uint32_t original_count; /* later functions are copies, and have no role */
    Map copies;
    uint64_t budget;
    /* Of the caller at hand. */
    Function *caller;
    Statement **definitions;
    uint32_t *uses;
} Fuser;

static FusionRole role_of(const Fuser *fuser, const Function *function) {
    return function->index < fuser->original_count ? fuser->roles[function->index]
                                                   : (FusionRole){0};
}

/* Forgets the members of cycles, whose operands may be defined after them. */
static Statement **acyclic_definitions(Arena *arena, const Function *function) {
    Statement **definitions = function_definitions(arena, function);
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            for (uint32_t i = 0; i < statement->cycle; i++) {
                definitions[statement[i].results[0]] = NULL;
            }
        }
    }
    return definitions;
}

static const Statement *unshared(const Fuser *fuser, Atom atom, StatementKind kind) {
    const Statement *definition = defined_as(fuser->definitions, atom, kind);
    return definition && is_used_once(fuser->caller, fuser->uses, atom) ? definition : NULL;
}

static Argument find_argument(const Fuser *fuser, Atom atom) {
    const Statement *pair = unshared(fuser, atom, STATEMENT_CELL);
    if (pair && pair->shape == fuser->program->pair) {
        atom = pair->operands.items[1];
    }
    const Statement *thunk = unshared(fuser, atom, STATEMENT_THUNK);
    return thunk && role_of(fuser, thunk->callee).is_source ? (Argument){thunk, pair}
                                                            : (Argument){0};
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

/* The copy starts by building the argument again, out of its new parameters. */
static Function *make_copy(Fuser *fuser, const Function *consumer, uint32_t place,
                           Argument argument) {
    Program *program = fuser->program;
    Function *copy = function_copy(program, consumer);
    copy->captured_count = 0;
    copy->takes_rest = copy->is_dispatcher = false;
    Block *entry = copy->blocks.items[0];
    Variable list = entry->parameters.items[place];
    Statement thunk = *argument.thunk;
    thunk.results[0] = argument.pair ? function_add_variable(program, copy, NULL, TYPE_LAZY) : list;
    thunk.operands = (Atoms){0};
    vec_each (parameter, function_parameters(thunk.callee)) {
        vec_push(&program->arena, &thunk.operands,
                 variable_like(program, copy, thunk.callee, *parameter));
    }
    Atoms parameters = atoms_copy(program, thunk.operands.items, thunk.operands.count);
    if (argument.pair) {
        Atom fields[] = {function_add_variable(program, copy, NULL, TYPE_LAZY | TYPE_CACHED),
                         thunk.results[0]};
        Statement pair =
            statement_make(program, STATEMENT_CELL, list, fields, 2, argument.pair->origin);
        pair.shape = program->pair;
        block_prepend(program, entry, pair);
        vec_push(&program->arena, &parameters, fields[0]);
    }
    block_prepend(program, entry, thunk);
    atoms_splice(program, &entry->parameters, place, &parameters);
    inline_forces(program, copy, &thunk);
    restart_at_skips(program, copy, *function_parameters(consumer), place);
    fuser->cleaner.clean(fuser->cleaner.context, copy);
    return copy;
}

/* NULL if there can be none. */
static Function *copy_for(Fuser *fuser, const Function *consumer, uint32_t place,
                          Argument argument) {
    const Function *source = argument.thunk->callee;
    if (!argument.pair && ever_skips(source) && !forces_first(consumer, place)) {
        return NULL;
    }
    uint32_t key[] = {consumer->index, place, source->index, argument.pair != NULL};
    MapValue *known = map_insert(&fuser->scratch, &fuser->copies, key, sizeof key, NULL);
    uint32_t cost = function_size(consumer) + function_size(source);
    if (!known->pointer && cost <= fuser->budget) {
        fuser->budget -= cost;
        known->pointer = make_copy(fuser, consumer, place, argument);
    }
    return known->pointer;
}

static void fuse_site(Fuser *fuser, Statement *site) {
    uint32_t consumed = role_of(fuser, site->callee).consumed;
    for (uint32_t place = 0; consumed >> place; place++) {
        Argument argument = consumed >> place & 1
                                ? find_argument(fuser, site->operands.items[place])
                                : (Argument){0};
        if (!argument.thunk ||
            site->operands.count + argument.thunk->operands.count > MOST_FUSED_PARAMETERS) {
            continue;
        }
        Function *copy = copy_for(fuser, site->callee, place, argument);
        if (copy) {
            const Atoms *variables = &argument.thunk->operands;
            Atoms operands = atoms_copy(fuser->program, variables->items, variables->count);
            if (argument.pair) {
                vec_push(&fuser->program->arena, &operands, argument.pair->operands.items[0]);
            }
            atoms_splice(fuser->program, &site->operands, place, &operands);
            site->callee = copy;
        }
        return;
    }
}

bool fuse_sources(Program *program, Cleaner cleaner) {
    Fuser fuser = {.program = program,
                   .cleaner = cleaner,
                   .original_count = program->functions.count,
                   .budget = BASE_BUDGET + program_size(program) / 8};
    fuser.roles = fusion_roles(&fuser.scratch, program);
    /* The list grows as copies are made. */
    for (uint32_t index = 0; index < program->functions.count; index++) {
        fuser.caller = program->functions.items[index];
        fuser.definitions = acyclic_definitions(&fuser.scratch, fuser.caller);
        fuser.uses = function_use_counts(&fuser.scratch, fuser.caller);
        vec_each (block, &fuser.caller->blocks) {
            vec_each (statement, &(*block)->statements) {
                if (statement_calls_or_suspends(statement)) {
                    fuse_site(&fuser, statement);
                }
            }
        }
    }
    bool changed = program->functions.count > fuser.original_count;
    arena_free(&fuser.scratch);
    program_prune(program);
    return changed;
}

/* Gives each place where the program mentions a prelude function its own copy of that function,
   with its helpers, thunks and lambdas. The copy's origins are the user's call, so that errors and
   profiles point there, and the analyses keep the callers of a shared `map` or `fold` apart.

   Copies cost C compilation time. Tiny ones are always made, and so is the first of each function,
   which usually replaces it. The rest share a budget, which goes first to those that are small,
   higher-order, or used inside recursion. */
#include "analysis/calls.h"
#include "compiler/optimise/copy.h"
#include "compiler/optimise/flow-passes.h"

#include <stdlib.h>

enum { TINY = 16, BASE_BUDGET = 3000, PREFERENCE = 4 };

/* A prelude function, and all the others that it mentions, itself first. */
typedef struct {
    Indices members;
    uint32_t size;
    bool is_higher_order, was_copied;
} Family;

typedef struct {
    Function *target;
    Function **callee; /* where it is mentioned: here, */
    Atom *closure;     /* or else here */
    Origin origin;
    uint32_t cost, order;
} Mention;

typedef struct {
    Program *program;
    Arena arena;
    CallGraph graph;
    Family *families;
    uint32_t *seen_from; /* one more than the index of the last family that listed a function */
    Function **copies;   /* for the mention in hand */
    VEC(Mention) mentions;
} Cloning;

static bool applies_closures(const Function *function) {
    vec_each (block, &function->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement->kind == STATEMENT_APPLY || statement->kind == STATEMENT_APPLY_LIST) {
                return true;
            }
        }
    }
    return false;
}

static Family *family_of(Cloning *cloning, const Function *head) {
    Family *family = &cloning->families[head->index];
    if (family->members.count) {
        return family;
    }
    vec_push(&cloning->arena, &family->members, head->index);
    cloning->seen_from[head->index] = head->index + 1;
    for (uint32_t i = 0; i < family->members.count; i++) {
        const Function *member = cloning->program->functions.items[family->members.items[i]];
        family->size += function_size(member);
        family->is_higher_order |= applies_closures(member);
        vec_each (next, &cloning->graph.edges[member->index]) {
            if (cloning->seen_from[*next] != head->index + 1) {
                cloning->seen_from[*next] = head->index + 1;
                vec_push(&cloning->arena, &family->members, *next);
            }
        }
    }
    return family;
}

static void note_mention(Cloning *cloning, const Function *user, Mention mention) {
    if (!mention.target || !mention.target->from_prelude) {
        return;
    }
    const Family *family = family_of(cloning, mention.target);
    mention.cost = family->size * (family->is_higher_order ? 1 : PREFERENCE) *
                   (call_graph_is_recursive(&cloning->graph, user) ? 1 : PREFERENCE);
    mention.order = cloning->mentions.count;
    mention.origin.operation = mention.target->name;
    if (!mention.origin.position.source) {
        mention.origin.position = user->position;
        mention.origin.function = user->name;
    }
    vec_push(&cloning->arena, &cloning->mentions, mention);
}

static void note_closures(Cloning *cloning, const Function *user, Atoms *atoms, Origin origin) {
    vec_each (atom, atoms) {
        Function *target = closure_function(cloning->program, *atom);
        note_mention(cloning, user, (Mention){.target = target, .closure = atom, .origin = origin});
    }
}

static void note_mentions(Cloning *cloning, const Function *user) {
    vec_each (block, &user->blocks) {
        vec_each (statement, &(*block)->statements) {
            if (statement_has_callee(statement)) {
                note_mention(cloning, user,
                             (Mention){.target = statement->callee,
                                       .callee = &statement->callee,
                                       .origin = statement->origin});
            }
            note_closures(cloning, user, &statement->operands, statement->origin);
        }
        note_closures(cloning, user, &(*block)->exit.operands, (Origin){0});
    }
}

static void redirect_closures(const Cloning *cloning, Atoms *atoms) {
    vec_each (atom, atoms) {
        const Function *target = closure_function(cloning->program, *atom);
        if (target) {
            *atom = constant_closure(cloning->program, cloning->copies[target->index]);
        }
    }
}

static void adopt(const Cloning *cloning, Function *copy, Origin origin) {
    copy->position = origin.position;
    vec_each (block, &copy->blocks) {
        vec_each (statement, &(*block)->statements) {
            statement->origin = origin;
            if (statement_has_callee(statement)) {
                statement->callee = cloning->copies[statement->callee->index];
            }
            redirect_closures(cloning, &statement->operands);
        }
        redirect_closures(cloning, &(*block)->exit.operands);
    }
}

static void copy_family(Cloning *cloning, const Family *family, const Mention *mention) {
    Program *program = cloning->program;
    vec_each (member, &family->members) {
        cloning->copies[*member] = function_copy(program, program->functions.items[*member]);
    }
    vec_each (member, &family->members) {
        adopt(cloning, cloning->copies[*member], mention->origin);
    }
    Function *copy = cloning->copies[mention->target->index];
    if (mention->callee) {
        *mention->callee = copy;
    } else {
        *mention->closure = constant_closure(program, copy);
    }
}

static int cheaper_first(const void *first, const void *second) {
    const Mention *a = first;
    const Mention *b = second;
    if (a->cost != b->cost) {
        return a->cost < b->cost ? -1 : 1;
    }
    return (a->order > b->order) - (a->order < b->order);
}

void clone_prelude(Program *program) {
    Cloning cloning = {.program = program};
    uint32_t count = program->functions.count;
    cloning.graph = call_graph(&cloning.arena, program, FOLLOW_MENTIONS);
    cloning.families = arena_array(&cloning.arena, Family, count);
    cloning.seen_from = arena_array(&cloning.arena, uint32_t, count);
    cloning.copies = arena_array(&cloning.arena, Function *, count);
    vec_each (function, &program->functions) {
        if (!(*function)->from_prelude) {
            note_mentions(&cloning, *function);
        }
    }
    if (cloning.mentions.count) {
        qsort(cloning.mentions.items, cloning.mentions.count, sizeof(Mention), cheaper_first);
    }
    uint64_t budget = BASE_BUDGET + program_size(program) / 4;
    vec_each (mention, &cloning.mentions) {
        Family *family = family_of(&cloning, mention->target);
        bool is_free = family->size <= TINY || (!family->was_copied && family->size <= budget);
        if (is_free || family->size <= budget) {
            budget -= is_free ? 0 : family->size;
            family->was_copied = true;
            copy_family(&cloning, family, mention);
        }
    }
    arena_free(&cloning.arena);
    program_prune(program);
}

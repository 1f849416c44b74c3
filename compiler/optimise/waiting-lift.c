/* Lifts consumers out of the thunks and helpers that hide them. The collector can step a suspended
   (length xs), but not a suspended (* 2 (length xs)) or (mean xs). So where a list is handed to
   such a function and to another that may walk it, the function is copied, with its small helpers
   in line. Each consumer of the list in the copy becomes a thunk that the caller makes and passes
   in. The copy is used only if it then has no other need of the list's spine. */
#include "compiler/optimise/passes.h"
#include "compiler/optimise/waiting.h"

enum { LARGEST_HELPER = 64, LARGEST_COPY = 200, BASE_BUDGET = 1000 };

/* A copy of a function, with one more parameter for each statement of `ahead`. */
typedef struct {
    Function *copy; /* NULL if lifting failed */
    Statements ahead;
} Lifted;

typedef struct {
    Arena *arena;
    const Waiting *facts;
    bool *hides_consumer; /* by function */
    Map lifted;           /* by function and parameter */
    Map sites;            /* by the address of a statement */
    uint64_t budget;
    uint32_t copy_size;
} Lifting;

static bool hides_consumer(const Lifting *lifting, const Function *function) {
    vec_each (block, &function->blocks) {
        const Statement *tail_call = block_tail_call(*block);
        vec_each (statement, &(*block)->statements) {
            if (statement_calls_or_suspends(statement) &&
                (lifting->hides_consumer[statement->callee->index] ||
                 (statement != tail_call &&
                  lifting->facts->consumers[statement->callee->index].consumes))) {
                return true;
            }
        }
    }
    return false;
}

static const Function *choose_helper(void *context, const Statement *call, bool is_tail) {
    (void)is_tail;
    Lifting *lifting = context;
    if (!lifting->hides_consumer[call->callee->index] || lifting->copy_size > LARGEST_COPY) {
        return NULL;
    }
    lifting->copy_size += function_size(call->callee);
    return call->callee;
}

static bool mentions_list(const Waiting *pass, const Atoms *atoms, Variable list) {
    vec_each (atom, atoms) {
        if (*atom < pass->analysed_variables && list_of(pass, *atom) == list) {
            return true;
        }
    }
    return false;
}

static bool still_walks(const Waiting *pass, Variable list) {
    vec_each (place, &pass->places) {
        const Statement *statement = place->is_removed ? NULL : place->statement;
        if (statement && may_take_long(pass, statement) &&
            mentions_list(pass, &statement->operands, list)) {
            return true;
        }
    }
    return map_find(&pass->held_until, &list, sizeof list) != NULL;
}

/* Several consumers may share such a value, so it is lifted on its own. */
static bool may_feed_consumers(const Waiting *pass, const Statement *statement) {
    Type type = pass->function->variables.items[statement->results[0]].type;
    return statement->kind == STATEMENT_THUNK ||
           (statement->kind == STATEMENT_CALL && !statement->callee->returned_shape &&
            type & TYPE_PAIR && type_within(type, TYPE_PAIR | TYPE_NIL));
}

/* True if a consumer is among what it suspended at the entry. */
static bool suspend_at_entry(Waiting *pass, Variable list) {
    bool found_consumer = false;
    for (uint32_t at = ENTRY_PLACE; at < pass->places.count; at++) {
        const Statement *statement =
            pass->places.items[at].in_cycle ? NULL : pass->places.items[at].statement;
        Slice slice;
        if (statement && (may_wait(pass, statement) || may_feed_consumers(pass, statement)) &&
            can_wait_from_entry(pass, at, list, &slice)) {
            found_consumer |= may_wait(pass, statement);
            suspend(pass, &slice, ENTRY_PLACE);
        }
    }
    return found_consumer;
}

static Lifted lift(Lifting *lifting, const Function *original, uint32_t position) {
    Waiting pass = *lifting->facts;
    Program *program = pass.program;
    uint32_t function_count = program->functions.count;
    Function *copy = function_copy(program, original);
    copy->captured_count = 0;
    copy->takes_rest = false;
    lifting->copy_size = function_size(copy);
    if (function_expand_calls(program, copy, choose_helper, lifting, true)) {
        merge_blocks(program, copy);
    }
    Variable list = function_parameters(copy)->items[position];
    pass.flow = NULL;
    waiting_start(&pass, copy, pass.groups[original->index]);
    bool found_consumer = suspend_at_entry(&pass, list);
    Lifted lifted = {.copy = copy};
    vec_each (statement, &pass.places.items[ENTRY_PLACE].inserted) {
        vec_push(lifting->arena, &lifted.ahead, *statement);
        vec_push(&program->arena, &copy->blocks.items[0]->parameters, statement->results[0]);
    }
    bool pays =
        found_consumer && !still_walks(&pass, list) && lifting->copy_size <= lifting->budget;
    waiting_finish(&pass);
    if (!pays) {
        program->functions.count = function_count;
        return (Lifted){0};
    }
    lifting->budget -= lifting->copy_size;
    return lifted;
}

static void try_site(Lifting *lifting, const Statement *site, uint32_t position) {
    uint32_t key[] = {site->callee->index, position};
    MapValue *known = map_insert(lifting->arena, &lifting->lifted, key, sizeof key, NULL);
    if (!known->pointer) {
        Lifted lifted = lift(lifting, site->callee, position);
        known->pointer = arena_copy(lifting->arena, &lifted, sizeof lifted);
    }
    if (((const Lifted *)known->pointer)->copy) {
        uintptr_t address = (uintptr_t)site;
        map_insert(lifting->arena, &lifting->sites, &address, sizeof address, NULL)->pointer =
            known->pointer;
    }
}

/* How many statements may walk each list. */
static Map count_walkers(Waiting *pass) {
    Map walkers = {0};
    vec_each (place, &pass->places) {
        const Statement *statement = place->statement;
        if (!statement || !may_take_long(pass, statement)) {
            continue;
        }
        vec_each (operand, &statement->operands) {
            if (atom_is_variable(*operand)) {
                uint32_t list = list_of(pass, *operand);
                map_insert(&pass->scratch, &walkers, &list, sizeof list, NULL)->number++;
            }
        }
    }
    return walkers;
}

static void choose_sites(Lifting *lifting, Function *function) {
    Waiting pass = *lifting->facts;
    waiting_start(&pass, function, pass.groups[function->index]);
    Map walkers = count_walkers(&pass);
    vec_each (place, &pass.places) {
        const Statement *site = place->in_cycle ? NULL : place->statement;
        if (!site || !statement_calls_or_suspends(site) ||
            !lifting->hides_consumer[site->callee->index]) {
            continue;
        }
        for (uint32_t i = 0; i < site->operands.count; i++) {
            Atom operand = site->operands.items[i];
            uint32_t list = atom_is_variable(operand) ? list_of(&pass, operand) : 0;
            const MapValue *count = map_find(&walkers, &list, sizeof list);
            if (count && count->number > 1 && may_be_lazy_list(&pass, operand) &&
                !map_find(&pass.held_until, &list, sizeof list)) {
                try_site(lifting, site, i);
                break;
            }
        }
    }
    arena_free(&pass.scratch);
}

static void call_lifted(Lifting *lifting, Function *function, const Lifted *lifted, Statement *site,
                        Statements *out) {
    Program *program = lifting->facts->program;
    Atom *renamed = arena_array(lifting->arena, Atom, lifted->copy->variables.count);
    for (uint32_t i = 0; i < site->operands.count; i++) {
        renamed[function_parameters(lifted->copy)->items[i]] = site->operands.items[i];
    }
    site->callee = lifted->copy;
    vec_each (ahead, &lifted->ahead) {
        vec_push(&program->arena, out,
                 statement_renamed(program, function, lifted->copy, ahead, renamed));
        vec_push(&program->arena, &site->operands, vec_last(out).results[0]);
    }
}

static void rewrite_block(Lifting *lifting, Function *function, Block *block) {
    Statements out = {0};
    vec_each (statement, &block->statements) {
        uintptr_t address = (uintptr_t)statement;
        const MapValue *lifted = map_find(&lifting->sites, &address, sizeof address);
        if (lifted) {
            call_lifted(lifting, function, lifted->pointer, statement, &out);
        }
        vec_push(&lifting->facts->program->arena, &out, *statement);
    }
    block->statements = out;
}

bool lift_inner_consumers(Arena *arena, const Waiting *facts, const CallGraph *graph) {
    Program *program = facts->program;
    uint32_t count = program->functions.count;
    Lifting lifting = {.arena = arena,
                       .facts = facts,
                       .hides_consumer = arena_array(arena, bool, count),
                       .budget = BASE_BUDGET + program_size(program) / 8};
    for (uint32_t i = 0; i < count; i++) {
        Function *function = program->functions.items[graph->groups.members[i]];
        bool mentions_hider = false;
        vec_each (callee, &graph->edges[function->index]) {
            mentions_hider |= lifting.hides_consumer[*callee];
        }
        if (mentions_hider) {
            choose_sites(&lifting, function);
        }
        lifting.hides_consumer[function->index] = !call_graph_is_recursive(graph, function) &&
                                                  function_size(function) <= LARGEST_HELPER &&
                                                  hides_consumer(&lifting, function);
    }
    for (uint32_t i = 0; lifting.sites.count && i < count; i++) {
        vec_each (block, &program->functions.items[i]->blocks) {
            rewrite_block(&lifting, program->functions.items[i], *block);
        }
    }
    return lifting.sites.count > 0;
}

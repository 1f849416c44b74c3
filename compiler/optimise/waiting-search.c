/* Finds the traversal that a call waits for, and the statements that must be suspended with it, by
   going back from the call along the dominators. */
#include "compiler/optimise/waiting.h"

enum { FARTHEST = 256, MOST_LISTS = 16 };

typedef struct {
    uint32_t items[MOST_LISTS], count;
} Lists;

static bool lists_have(const Lists *lists, uint32_t list) {
    for (uint32_t i = 0; i < lists->count; i++) {
        if (lists->items[i] == list) {
            return true;
        }
    }
    return false;
}

bool may_be_lazy_list(const Waiting *pass, Atom atom) {
    return atom < pass->analysed_variables &&
           (pass->flow ? flow_may_be_lazy_list(pass->flow, pass->function, atom)
                       : pass->function->variables.items[atom].type & TYPE_PAIR);
}

/* Two lists may come from one cell, as those of `partition` do. */
static bool may_be_source(const Waiting *pass, const Statement *statement, Atom operand) {
    if (operand >= pass->analysed_variables) {
        return false;
    }
    Type type = pass->flow ? flow_type(pass->flow, pass->function, operand) : TYPE_NOTHING;
    return statement->kind == STATEMENT_FIELD ||
           (type & TYPE_THUNK && type & (TYPE_PAIR | TYPE_RECORD));
}

static void add_lists(const Waiting *pass, Lists *lists, const Statement *statement,
                      bool makes_list) {
    for (uint32_t i = 0; i < statement->operands.count && i < MOST_LISTS; i++) {
        Atom operand = statement->operands.items[i];
        if (lists->count < MOST_LISTS &&
            (may_be_lazy_list(pass, operand) ||
             (makes_list && may_be_source(pass, statement, operand))) &&
            !lists_have(lists, list_of(pass, operand))) {
            lists->items[lists->count++] = list_of(pass, operand);
        }
    }
}

/* The lazily produced lists that a call is given, and those that they are made from. */
static Lists lists_read_by(const Waiting *pass, const Statement *call) {
    Lists lists = {0};
    add_lists(pass, &lists, call, false);
    for (uint32_t i = 0; i < lists.count; i++) {
        uint32_t list = lists.items[i];
        const Statement *source =
            atom_is_variable(list) ? pass->places.items[pass->definitions[list]].statement : NULL;
        if (source && (statement_has_callee(source) || source->kind == STATEMENT_FIELD)) {
            add_lists(pass, &lists, source, true);
        }
    }
    return lists;
}

bool may_take_long(const Waiting *pass, const Statement *statement) {
    if (statement_has_callee(statement)) {
        return pass->consumers[statement->callee->index].may_run_long;
    }
    return statement->kind == STATEMENT_APPLY || statement->kind == STATEMENT_APPLY_LIST ||
           (statement->kind == STATEMENT_PRIMITIVE &&
            primitives[statement->primitive].traits & TRAIT_FORCES);
}

/* The call that a statement runs, if that may take long. */
static const Statement *long_call_at(const Waiting *pass, const Statement *statement) {
    if (statement->kind != STATEMENT_FORCE && statement->kind != STATEMENT_CATCH) {
        return !statement_allocates(statement) && may_take_long(pass, statement) ? statement : NULL;
    }
    Atom operand = statement->operands.items[0];
    const Statement *thunk = operand < pass->analysed_variables
                                 ? pass->places.items[pass->definitions[operand]].statement
                                 : NULL;
    return thunk && thunk->kind == STATEMENT_THUNK && may_take_long(pass, thunk) ? thunk : NULL;
}

/* Whether the statement may walk down a list that only the waiting call holds afterwards. */
static bool traverses(const Waiting *pass, uint32_t at, const Lists *wanted) {
    const Statement *call = long_call_at(pass, pass->places.items[at].statement);
    Lists read = call ? lists_read_by(pass, call) : (Lists){0};
    for (uint32_t i = 0; i < read.count; i++) {
        const MapValue *held = map_find(&pass->held_until, &read.items[i], sizeof read.items[i]);
        if (lists_have(wanted, read.items[i]) && !(held && held->number > at)) {
            return true;
        }
    }
    return false;
}

static uint32_t find_need(const Slice *slice, Variable variable) {
    uint32_t i = 0;
    while (i < slice->need_count && slice->needs[i].variable != variable) {
        i++;
    }
    return i;
}

static bool needs_any(const Slice *slice, const Variable *variables, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (find_need(slice, variables[i]) < slice->need_count) {
            return true;
        }
    }
    return false;
}

static bool extend(const Waiting *pass, Slice *slice, uint32_t at, bool is_moved) {
    const Atoms *operands = &pass->places.items[at].statement->operands;
    if (slice->count == MOST_FEEDERS || slice->need_count + operands->count > MOST_NEEDS) {
        return false;
    }
    slice->is_moved[slice->count] = is_moved;
    slice->places[slice->count++] = at;
    vec_each (operand, operands) {
        if (atom_is_variable(*operand)) {
            uint32_t need = find_need(slice, *operand);
            slice->open_floats += need == slice->need_count && is_raw(pass, *operand);
            slice->need_count += need == slice->need_count;
            slice->needs[need].variable = *operand;
            slice->needs[need].moved_uses += is_moved;
        }
    }
    return true;
}

/* A feeder is moved if nothing else uses it and that changes no order of evaluation. Otherwise it
   is repeated, if that repeats no work. */
static bool take_feeder(const Waiting *pass, Slice *slice, uint32_t at, bool *is_adjacent) {
    const Statement *feeder = pass->places.items[at].statement;
    Variable result = feeder->results[0];
    if (pass->places.items[at].in_cycle || feeder->result_count != 1) {
        return false;
    }
    slice->open_floats -= is_raw(pass, result);
    bool is_private = result < pass->analysed_variables &&
                      slice->needs[find_need(slice, result)].moved_uses == pass->use_counts[result];
    bool is_ordered = feeder->kind == STATEMENT_PRIMITIVE &&
                      primitives[feeder->primitive].traits & (TRAIT_OUTPUT | TRAIT_INPUT);
    if (is_private && (statement_allocates(feeder) || (*is_adjacent && !is_ordered))) {
        return extend(pass, slice, at, true);
    }
    *is_adjacent &= feeder->kind == STATEMENT_GLOBAL || feeder->kind == STATEMENT_CELL;
    return (feeder->kind == STATEMENT_FORCE || feeder->kind == STATEMENT_FIELD ||
            feeder->kind == STATEMENT_GLOBAL || feeder->kind == STATEMENT_CELL) &&
           extend(pass, slice, at, false);
}

/* Whether a traversal lies in the branches between a join point and the block that dominates it. */
static bool branches_traverse(const Waiting *pass, uint32_t join, const Lists *lists) {
    uint32_t first = pass->places.items[join].previous + 1;
    for (uint32_t at = first; at < join && at < first + FARTHEST / 4; at++) {
        const Place *place = &pass->places.items[at];
        if (place->statement && !place->is_removed && traverses(pass, at, lists)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    Lists lists;
    Slice slice, best;
    uint32_t found;
    bool is_adjacent; /* nothing else is evaluated between here and the waiting call */
} Search;

static void note_traversal(Search *search, uint32_t at) {
    if (search->slice.open_floats == 0) {
        search->found = at;
        search->best = search->slice;
    }
}

/* False if the waiting call cannot be suspended any earlier. */
static bool step_back(const Waiting *pass, Search *search, uint32_t at) {
    const Place *place = &pass->places.items[at];
    const Statement *statement = place->statement;
    Slice *slice = &search->slice;
    if (!statement) {
        if (needs_any(slice, place->block->parameters.items, place->block->parameters.count)) {
            return false;
        }
        search->is_adjacent = false;
        if (branches_traverse(pass, at, &search->lists)) {
            note_traversal(search, place->previous + 1);
        }
    } else if (place->is_removed) {
        return true;
    } else if (needs_any(slice, statement->results, statement->result_count)) {
        return take_feeder(pass, slice, at, &search->is_adjacent);
    } else if (!statement_allocates(statement)) {
        search->is_adjacent = false;
        bool forces_input =
            statement->kind == STATEMENT_FORCE && needs_any(slice, statement->operands.items, 1);
        if (!forces_input && traverses(pass, at, &search->lists)) {
            note_traversal(search, at);
        }
    }
    return true;
}

static bool needs_inserted(const Slice *slice, const Place *place) {
    vec_each (statement, &place->inserted) {
        if (needs_any(slice, statement->results, 1)) {
            return true;
        }
    }
    return false;
}

/* Gives the place that the search has come to. */
static uint32_t search_back(const Waiting *pass, uint32_t start, Search *search) {
    const Place *places = pass->places.items;
    const Statement *call = places[start].statement;
    *search =
        (Search){.lists = lists_read_by(pass, call), .is_adjacent = call->kind == STATEMENT_CALL};
    if ((pass->flow && search->lists.count == 0) || !extend(pass, &search->slice, start, true)) {
        return start;
    }
    uint32_t at = places[start].previous;
    for (uint32_t steps = 0; at > ENTRY_PLACE && steps < FARTHEST; steps++) {
        if (needs_inserted(&search->slice, &places[at + 1]) || !step_back(pass, search, at)) {
            break;
        }
        at = places[at].previous;
    }
    return at;
}

uint32_t find_traversal(const Waiting *pass, uint32_t start, Slice *slice) {
    Search search;
    search_back(pass, start, &search);
    *slice = search.best;
    return search.found;
}

bool can_wait_from_entry(const Waiting *pass, uint32_t start, Variable list, Slice *slice) {
    const Place *entry = &pass->places.items[ENTRY_PLACE];
    Search search;
    bool reaches_entry = search_back(pass, start, &search) == ENTRY_PLACE;
    *slice = search.slice;
    return reaches_entry && (needs_any(slice, &list, 1) || needs_inserted(slice, entry)) &&
           slice->open_floats == 0 && !needs_inserted(slice, entry + 1);
}

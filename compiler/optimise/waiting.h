/* What the parts of the pass in waiting.c share. */
#ifndef OPTIMISE_WAITING_H
#define OPTIMISE_WAITING_H

#include "analysis/flow.h"
#include "compiler/optimise/consumers.h"

enum { ENTRY_PLACE = 1, MOST_FEEDERS = 16, MOST_NEEDS = 48 };

/* A statement, or the start of a block. Place 0 is nowhere. */
typedef struct {
    Statement *statement;
    const Block *block;
    uint32_t previous; /* the last place that every path here goes through */
    bool in_cycle, is_removed;
    Statements inserted; /* just before it, or at the end of the block before */
} Place;

typedef struct {
    Program *program;
    const Flow *flow; /* NULL for a function that was made since the analysis */
    const Consumer *consumers;
    const uint32_t *groups;
    Function *function;
    uint32_t group, analysed_variables;
    Arena scratch;
    VEC(Place) places;
    uint32_t *definitions, *use_counts; /* by variable */
    uint32_t *same_spine; /* by variable: one more than its list, or 0 if it names that itself */
    Map held_until;       /* by list: the last place that stores it, returns it or loops with it */
} Waiting;

/* The waiting call and its feeders, last first, as the search goes back through the function. */
typedef struct {
    uint32_t places[MOST_FEEDERS], count;
    bool is_moved[MOST_FEEDERS]; /* if not, it is repeated */
    struct {
        Variable variable;
        uint32_t moved_uses;
    } needs[MOST_NEEDS];
    uint32_t need_count;
    /* The unboxed ones that it needs and does not define: no thunk can hold them. */
    uint32_t open_floats;
} Slice;

/* Lists that share their spine count as one, which is named by a variable or a top-level value. */
static inline uint32_t list_of(const Waiting *pass, Variable variable) {
    return pass->same_spine[variable] ? pass->same_spine[variable] - 1 : variable;
}

static inline bool is_raw(const Waiting *pass, Variable variable) {
    return pass->function->variables.items[variable].type == TYPE_RAW_FLOAT;
}

/* waiting.c */

/* Lists the places of a function, which stands in that recursive group. */
void waiting_start(Waiting *pass, Function *function, uint32_t group);
/* Writes the places back into the function. */
void waiting_finish(Waiting *pass);
bool may_wait(const Waiting *pass, const Statement *statement);
/* Replaces the slice by a thunk that is inserted at `traversal`. */
void suspend(Waiting *pass, const Slice *slice, uint32_t traversal);

/* waiting-search.c */

bool may_be_lazy_list(const Waiting *pass, Atom atom);
/* Whether the statement runs, suspends or closes over something that may be long. */
bool may_take_long(const Waiting *pass, const Statement *statement);
/* The earliest traversal that the call at `start` can be suspended ahead of, or 0. */
uint32_t find_traversal(const Waiting *pass, uint32_t start, Slice *slice);
/* Whether the call at `start` depends on the parameter `list`, and needs only parameters and what
   is inserted at the entry. */
bool can_wait_from_entry(const Waiting *pass, uint32_t start, Variable list, Slice *slice);

/* waiting-lift.c: true if it changed the program. */
bool lift_inner_consumers(Arena *arena, const Waiting *facts, const CallGraph *graph);

#endif

/* What the parts of the pass in waiting.c share. */
#ifndef SPACE_WAITING_H
#define SPACE_WAITING_H

#include "analysis/flow/streams.h"
#include "form/dominators.h"

/* What running a function may do, itself or through anything that it mentions or applies. Any
   effect counts as printing. Running it twice may differ from sharing one result if it reads input,
   or makes arrays in private. */
enum { MAY_RUN_LONG = 1, MAY_PRINT = 2, MAY_DIFFER = 4, MAY_READ_GLOBAL_STREAM = 8 };

typedef struct {
    unsigned conduct;
    uint32_t group;    /* functions that may run each other have the same */
    bool is_recursive; /* in that sense */
    bool is_repeated;  /* something recursive may run it */
    /* The parameters that one caller makes of the same stream, as the sum and the list in
       (average (sum xs) xs), and those of them that may walk it when they are forced. */
    uint64_t entangled, walking;
    bool is_given_global; /* a caller gives it a top-level stream, and it reads one too */
} Habits;

typedef struct {
    Program *program;
    Flow *flow;
    const Streams *streams;
    Habits *habits; /* by function */
    Indices order;  /* of the functions, callers first */
    Map sets;       /* from the id of a set of targets to its place in `habits` */
} Survey;

/* A point in a function. Each block has one for its start, each statement, and its exit. They are
   numbered in that order from 1, and 0 is nowhere. */
typedef struct {
    Statement *statement; /* or NULL */
    uint32_t block;
    uint32_t last_walk; /* the nearest earlier one that every path here goes through */
} Point;

typedef struct {
    uint32_t defined_at;
    uint32_t wanted_at; /* the point ahead of which a thunk must stand for it, or 0 */
} Timing;

/* A call or thunk that walks a shared stream. */
typedef struct {
    Statement *statement; /* NULL once it has been joined to another */
    Block *block;
    /* It follows another walk, and cannot go ahead of that: it prints, or needs a later value. */
    bool is_blocked;
    uint32_t joined; /* how many others it stands for */
} Walk;

/* What is to be done in one function. */
typedef struct {
    Arena arena;
    Function *function;
    const Dominator *tree;
    VEC(Point) points;
    Timing *timings; /* by variable */
    bool moves_any;
    VEC(Walk) walks;
} Schedule;

static inline bool is_unboxed(const Schedule *schedule, Atom atom) {
    return atom_is_variable(atom) && type_is_raw(schedule->function->variables.items[atom].type);
}

static inline bool runs_code(const Statement *statement) {
    return statement->kind == STATEMENT_PRIMITIVE
               ? primitive_has(statement->primitive, TRAIT_FORCES)
               : statement->kind == STATEMENT_CALL || statement_applies(statement);
}

/* waiting-survey.c */

Survey survey_program(Arena *arena, Program *program);
/* Those of the code that the statement runs, suspends or closes over. */
Habits statement_habits(const Survey *survey, const Function *function, const Statement *statement);

/* waiting-schedule.c */

/* Also sets `waits` on the function's statements, and tells its callees what is entangled. */
Schedule schedule_function(const Survey *survey, Function *function);
/* What the variable is computed from. For the parameter of a join point, that is what each jump
   passes to it, and the conditions that choose among the jumps. */
Atoms schedule_inputs(Schedule *schedule, Variable variable);
/* One of those: the block's condition, or what it passes for the parameter. Otherwise NO_ATOM. */
Atom input_at_exit(const Function *function, const Block *from, Variable parameter);

/* waiting-exits.c */

/* A function to take the place of the loop, which calls the turns and then does what follows them.
   NULL if that would let no walk wait. */
Function *part_loop(const Survey *survey, Function *loop, bool is_blocked);

/* waiting-joins.c */

/* If it changes the function, only the walks of the schedule stay true. */
bool join_walks(const Survey *survey, Schedule *schedule);

/* waiting-scans.c */

/* The loop's tail call of itself that ends the block, or NULL. */
Statement *loop_next_turn(const Function *loop, const Block *block);
/* A copy that is only ever called. */
Function *loop_copy(Program *program, const Function *loop);

/* Whether the loop has silent turns, and they can be run apart from the others. */
bool can_split_scan(const Survey *survey, Function *loop);
/* A function to put in line for a call of the loop, in which the silent turns are a thunk. */
Function *split_scan(const Survey *survey, Function *loop);

#endif

/* A hand-built program for the collectors' tests: its tables, and a mutator that keeps the rules
   that compiled code keeps. Check runs each test in a process of its own, with one heap. */
#ifndef UNIT_TOY_HEAP_H
#define UNIT_TOY_HEAP_H

#include "runtime/core/machine.h"

enum { SEMISPACE, GENERATIONAL, INCREMENTAL, COLLECTOR_COUNT };
enum { CAR, CDR };

enum {
    DEAD = ANF_STATE_DEAD,
    ALL = ANF_STATE_EVERYTHING,
    CELL = ANF_STATE_CELL,
    SPINE, /* cdr* */
    FIRST, /* car, the cell alone */
    CAAR,  /* car car */
    CAADR, /* cdr car car */
    STATE_COUNT,
    GLOBAL_COUNT = 2,
};

extern AnfProgram toy_program;
extern AnfValue *toy_sp;
/* A thunk of two variables. Its site wants all of both, but in CELL it wants only the first. */
extern const AnfInfo toy_thunk_info;

/* Starts a --verify heap. `options` is as in $ANFRTS. */
void toy_start(int collector, const char *options);

/* These never collect: there must be room, as there is in a new or newly collected heap. */
AnfValue toy_pair(AnfValue car, AnfValue cdr);
AnfValue toy_thunk(const AnfInfo *info, AnfValue first, AnfValue second);
/* Conses `count` integers onto a root, collecting as needed. */
void toy_extend(AnfValue *root, size_t count);
/* A vector of zeros. It may collect. */
AnfValue toy_vector(size_t length);

/* Pushes a frame of one slot, and gives the slot. */
AnfValue *toy_push(AnfValue value, AnfState state);
/* Returns to the innermost frame, pops it, and gives its first slot. */
AnfValue toy_pop(void);
AnfValue toy_field(AnfValue pair, int field);
void toy_update(AnfValue thunk, AnfValue value, AnfState state);

/* One call of the collector: a collection, a minor one, a flip or a step. */
void toy_collect(void);
void toy_collect_fully(void);
/* Steps until the incremental cycle has ended. */
void toy_finish_cycle(void);

bool toy_includes(AnfState larger, AnfState smaller);
bool toy_is_dead(AnfValue value);
size_t toy_length(AnfValue list);

#endif

/* The regions that hold frames and a C stack: see Note [Two stacks in one]. The program has one,
   and so has each early evaluation. */
#ifndef RUNTIME_STACK_H
#define RUNTIME_STACK_H

#include "runtime/abi/anfrt.h"

typedef struct AnfStack {
    AnfValue *base;
    AnfValue *floor; /* the frames below this are garbage */
    size_t bytes;
    size_t low, high;       /* the bytes at each end that may be touched without a fault */
    struct AnfStack *older; /* in the list of all */
    /* What anf_stack_switch keeps of a stack that is not in use. */
    AnfValue *sp, *unscanned;
    void *context;
    struct AnfHandler *handler; /* the innermost */
    AnfValue *traced;           /* its sp at the last collection */
} AnfStack;

extern AnfStack anf_main_stack, *anf_stack, *anf_newest_stack;

/* Lets a collector treat the current stack as it does the others. */
ANF_INLINE void anf_stack_store(AnfValue *sp) {
    anf_stack->sp = sp;
    anf_stack->unscanned = anf_unscanned;
}

/* Puts the return barrier at the top of every stack, or takes it away if `sp` is NULL. */
void anf_stacks_mark_unscanned(AnfValue *sp);

/* Reserves addresses for `bytes` and the margin. False if the system refuses. */
bool anf_stack_map(AnfStack *stack, size_t bytes);
/* Maps the program's own, and makes it anf_stack. */
void anf_stack_start(void);
/* Runs `body`, which must not return, with its C stack in the program's region. */
_Noreturn void anf_stack_run(void (*body)(void));

/* Leaves the current stack, whose frames end at `sp`, until another switch comes back to it. Goes
   on where `to` left off or, if `body` is given, starts that there. */
void anf_stack_switch(AnfValue *sp, AnfStack *to, void (*body)(void));
/* Forgets what is on a stack that is not in use, and returns its pages if they are many. */
void anf_stack_clear(AnfStack *stack);
/* The words that both ends of a stack that is not in use take. */
size_t anf_stack_words(const AnfStack *stack);

/* Called, if set, when a load from ANF_DEAD faults. It need not return. */
extern void (*anf_on_dead_load)(void);

#endif

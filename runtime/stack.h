/* The region that holds both stacks: see Note [Two stacks in one]. */
#ifndef RUNTIME_STACK_H
#define RUNTIME_STACK_H

/* Maps the region, and runs `body`, which must not return, with its C stack there. */
_Noreturn void anf_stack_run(void (*body)(void));

#endif

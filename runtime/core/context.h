/* Moves the processor from one C stack to another. A context is the stack pointer of a C stack
   that is not in use, with the callee-saved registers on top. */
#ifndef RUNTIME_CONTEXT_H
#define RUNTIME_CONTEXT_H

/* Both store the caller's context in `saved`, and return when that is resumed. */
void anf_context_resume(void **saved, void *context);
/* `top` is aligned to 16 bytes, and `body` must not return. */
void anf_context_start(void **saved, void *top, void (*body)(void));

#endif

/* libc's swapcontext makes a system call at each switch, and musl has none. */
#include "runtime/core/context.h"

/* clang-format off */
#if defined(__x86_64__)

#define SAVE_AND_SWITCH                                                                            \
    "push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15\n"                           \
    "mov %rsp, (%rdi); mov %rsi, %rsp\n"
#define RESTORE "pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp; ret\n"
#define CALL_BODY ".cfi_undefined rip; xor %ebp, %ebp; call *%rdx; ud2\n"

#elif defined(__aarch64__)

#define REGISTERS(op)                                                                              \
    op " x19, x20, [sp]; "       op " x21, x22, [sp, #16]; "  op " x23, x24, [sp, #32]\n"          \
    op " x25, x26, [sp, #48]; "  op " x27, x28, [sp, #64]; "  op " x29, x30, [sp, #80]\n"          \
    op " d8, d9, [sp, #96]; "    op " d10, d11, [sp, #112]; " op " d12, d13, [sp, #128]\n"         \
    op " d14, d15, [sp, #144]\n"
#define SAVE_AND_SWITCH                                                                            \
    "sub sp, sp, #160\n" REGISTERS("stp") "mov x3, sp; str x3, [x0]; mov sp, x1\n"
#define RESTORE REGISTERS("ldp") "add sp, sp, #160; ret\n"
#define CALL_BODY ".cfi_undefined x30; mov x29, #0; blr x2; brk #0\n"

#else
#error "the runtime can switch stacks only on x86-64 and aarch64"
#endif

#define FUNCTION(name, code)                                                                       \
    __asm__(".pushsection .text; .p2align 4; .globl " name "; .type " name ", %function\n"         \
            name ": .cfi_startproc\n" code ".cfi_endproc; .size " name ", . - " name "\n"          \
            ".popsection")

FUNCTION("anf_context_resume", SAVE_AND_SWITCH RESTORE);
FUNCTION("anf_context_start", SAVE_AND_SWITCH CALL_BODY);
/* clang-format on */

/* Copying and measuring functions, for the passes that make new ones from old. */
#ifndef OPTIMISE_COPY_H
#define OPTIMISE_COPY_H

#include "compiler/anf/anf.h"

/* Adds a copy that shares nothing with the original, and has the same numbers for its variables
   and blocks. Its recursive calls still go to the original. */
Function *function_copy(Program *program, const Function *original);

/* The number of its statements and blocks. */
uint32_t function_size(const Function *function);
uint64_t program_size(const Program *program);

/* A statement with one result and a copy of the operands. The caller sets its callee, shape or
   primitive. */
Statement statement_make(Program *program, StatementKind kind, Variable result,
                         const Atom *operands, uint32_t count, Origin origin);

Statement primitive_make(Program *program, Primitive primitive, Variable result, Atom operand,
                         Origin origin);

Atom constant_closure(Program *program, Function *function);

/* Takes TYPE_THUNK from each variable whose definition cannot give one. */
void function_note_evaluated(Function *function);

/* Makes a function of copies of some blocks of `from`, whose exits already name each other by
   their place in `blocks`. Its parameters are their free variables, which are put in `arguments`.
   The first block must have no parameters, and function_note_evaluated must have run. */
Function *function_outline(Program *program, const Function *from, const Block *blocks,
                           uint32_t count, Atoms *arguments);

/* Ends a block with a tail call. */
void block_end_with_call(Program *program, Function *function, Block *block, Function *callee,
                         Atoms operands, Origin origin);

#endif

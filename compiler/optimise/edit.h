/* What the optimiser's passes share: finding definitions and uses, and building statements. */
#ifndef OPTIMISE_EDIT_H
#define OPTIMISE_EDIT_H

#include "analysis/form.h"
#include "analysis/mentions.h"
#include "form/effects.h"

#define NO_ATOM UINT32_MAX

static inline Type *variable_type(const Function *function, Variable variable) {
    return &function->variables.items[variable].type;
}

/* The statement that defines each variable, or NULL for a parameter. */
Statement **function_definitions(Arena *arena, const Function *function);
/* For each block, the blocks that lead to it. */
Indices *function_predecessors(Arena *arena, const Function *function);

/* The atom's definition, if it has one of that kind. */
static inline Statement *defined_as(Statement *const *definitions, Atom atom, StatementKind kind) {
    Statement *definition = atom_is_variable(atom) ? definitions[atom] : NULL;
    return definition && definition->kind == kind ? definition : NULL;
}

static inline bool statement_marks_proof(const Program *program, const Statement *statement) {
    return program->marks_proofs && statement_is_primitive(statement, PRIMITIVE_KEEP);
}

/* The shape of a constant cell, or of a variable that is defined as a cell. Otherwise NULL. */
const Shape *built_shape(const Program *program, Statement *const *definitions, Atom atom);

/* The statement that makes a top-level value, if that is a cell which is made at once. */
const Statement *global_cell(const Global *global);

Statement primitive_make(Program *program, Primitive primitive, Variable result, Atom operand,
                         Origin origin);

/* What it returns first, as far as its variables' types say. */
Type returned_type(const Program *program, const Function *function);

Atom constant_closure(Program *program, Function *function);

/* A new variable with the name and type of one of `owner`'s. */
Variable variable_like(Program *program, Function *function, const Function *owner, Variable model);
/* A copy of the atoms in which each variable v is renamed[v]. */
Atoms atoms_renamed(Program *program, const Atoms *atoms, const Atom *renamed);
uint32_t atoms_occurrences(const Atoms *atoms, Variable variable);
/* Replaces one of the atoms with several. */
void atoms_splice(Program *program, Atoms *atoms, uint32_t place, const Atoms *replacement);
/* A copy of one of `owner`'s statements, with new results, which are noted in `renamed`. */
Statement statement_renamed(Program *program, Function *function, const Function *owner,
                            const Statement *statement, Atom *renamed);

void block_set_statements(Program *program, Block *block, const Statements *statements);
void block_prepend(Program *program, Block *block, Statement statement);
/* Ends a block with a tail call. */
void block_end_with_call(Program *program, Function *function, Block *block, Function *callee,
                         Atoms operands, Origin origin);

/* Appends a force of the atom to `out`, unless it is evaluated, and gives its value. */
Atom append_force(Program *program, Function *function, Statements *out, Atom atom, Origin origin);
/* Appends to `out` a box for the atom, if it is an unboxed number, and gives what a cell can hold.
 */
Atom append_boxed(Program *program, Function *function, Statements *out, Atom atom);
/* The reverse: forces and unboxes the atom as far as the type requires. */
Atom append_as(Program *program, Function *function, Statements *out, Atom atom, Type type,
               Origin origin);
/* Appends to `out` a load of each field of an evaluated cell, and to `fields` their results. Unless
   `check` is NULL, a cell of another shape fails as that statement would. */
void append_fields(Program *program, Function *function, Statements *out, Atom cell,
                   const Shape *shape, const Statement *check, Atoms *fields);
/* Appends to `out` the cells of the rest list that the application gives `callee`, and gives it. */
Atom append_rest_list(Program *program, Function *function, Statements *out,
                      const Statement *application, const Function *callee);
/* A statement that makes a cell out of new variables, which the caller must define. */
Statement cell_of_new_variables(Program *program, Function *function, Variable result,
                                const Shape *shape, Origin origin);

#endif

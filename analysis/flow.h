/* Whole-program flow analysis: what each variable may hold, and which closures each application
   may call. The result describes the program as it was when it was analysed. Code that can never
   run is not analysed: its variables have TYPE_NOTHING and no targets. */
#ifndef ANALYSIS_FLOW_H
#define ANALYSIS_FLOW_H

#include "compiler/anf/anf.h"

typedef struct Flow Flow;

/* Equal sets are the same pointer, and their ids are dense, so that work can be shared. */
typedef struct {
    uint32_t id, count;
    Function *const *functions; /* in the order of their indices */
} Targets;

Flow *flow_analyse(Arena *arena, const Program *program);

/* The functions of all the closures that the atom may evaluate to. Never NULL. */
const Targets *flow_targets(Flow *flow, const Function *function, Atom atom);

/* The function of every closure that the atom may evaluate to, if there is just one. Unlike
   flow_targets, it takes constant time. */
Function *flow_only_target(const Flow *flow, const Function *function, Atom atom);

Type flow_type(const Flow *flow, const Function *function, Atom atom);

/* The shape of every record that the atom may evaluate to, if there is just one. */
const Shape *flow_record_shape(const Flow *flow, const Function *function, Atom atom);

/* Whether the atom may be a thunk, or a list with a thunk in its spine. */
bool flow_may_be_lazy_list(const Flow *flow, const Function *function, Atom atom);

/* A statement that asks what kind of value its subject is. */
typedef struct {
    Atom subject;
    Type passing, failing; /* the kinds for which it may give #t, and #f */
} TypeTest;

bool statement_is_type_test(const Program *program, const Statement *statement, TypeTest *test);

/* The booleans that the test may give for a subject of that type. */
static inline Type type_test_outcome(TypeTest test, Type subject) {
    return (subject & test.passing ? TYPE_TRUE : 0) | (subject & test.failing ? TYPE_FALSE : 0);
}

/* What a primitive gives for operands of these types. `second` repeats `first` if there is one. */
Type primitive_result_type(Primitive primitive, Type first, Type second);

#endif

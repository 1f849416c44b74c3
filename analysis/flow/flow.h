/* Whole-program flow analysis: what each variable may hold, and which closures each application
   may call. The result describes the program as it was when it was analysed. Code that can never
   run is not analysed: its variables have TYPE_NOTHING and no targets. */
#ifndef FLOW_FLOW_H
#define FLOW_FLOW_H

#include "analysis/flow/flow-graph.h"

typedef struct Flow Flow;

/* Equal sets are the same pointer, and their ids are dense, so that work can be shared. */
typedef struct {
    uint32_t id, count;
    Function *const *functions; /* in the order of their indices */
} Targets;

Flow *flow_analyse(Arena *arena, const Program *program);

const FlowGraph *flow_graph_of(const Flow *flow);
FlowNode flow_node(const Flow *flow, const Function *function, Variable variable);

/* The functions of all the closures that the atom may evaluate to. Never NULL. */
const Targets *flow_targets(Flow *flow, const Function *function, Atom atom);

/* The function of every closure that the atom may evaluate to, if there is just one. Unlike
   flow_targets, it takes constant time. */
Function *flow_only_target(const Flow *flow, const Function *function, Atom atom);

/* True if all that the variable may hold has one signature. What is no closure has 0. */
bool flow_only_signature(const Flow *flow, const Function *function, Variable variable,
                         uint32_t *signature);

/* The signatures, in order, of what a curried application may apply once it has given away `taken`
   arguments. Its partial applications have no functions yet, so flow_targets leaves them out. */
Indices flow_curried_signatures(const Flow *flow, const Statement *statement, uint32_t taken);

/* Whether the block can ever run. */
bool flow_reaches(const Flow *flow, const Function *function, uint32_t block);

Type flow_type(const Flow *flow, const Function *function, Atom atom);

/* The node of the elements of one site's arrays or vectors, or 0. */
FlowNode flow_elements(const Flow *flow, FlowSite site);

/* The shape of every record that the atom may evaluate to, if there is just one. */
const Shape *flow_record_shape(const Flow *flow, const Function *function, Atom atom);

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

#endif

/* What is read from arrays.

   Note [Contents]
   A value that is stored may come back through any reference to its array, so the state in which
   the collector reaches an array says nothing about its elements. Instead each allocation site has
   one demand on them, its *contents*: all that any read which may see them asks. A store asks that
   of its operand, a read asks only for the array's cell, and the array's info has the state.

   The contents are constants in the rules, but follow from the rules' solution. So they start small
   and grow, and the rules are solved again each time. Those that keep growing get their floor. */
#ifndef LIVENESS_CONTENTS_H
#define LIVENESS_CONTENTS_H

#include "analysis/automata/automata.h"
#include "analysis/flow/flow.h"

/* Of all the arrays that the atom may be. `contents` is by the node of each site's elements. */
Dfa contents_of(Automata *automata, const Flow *flow, const Dfa *contents, const Function *function,
                Atom array);

#endif
